"""What is welded to a frame's members: machined pads, stools, ribs and lifting lugs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from geargeom.drawing.proposals import proposed
from geargeom.drawing.sheets.anchors import mating_hole
from geargeom.drive.steel.blanks import Bar, Blank, Lug, Plate, shared_plan, stretch
from geargeom.drive.steel.ladder import Ladder, Spot, nut_gauge, spanner_mm
from geargeom.drive.steelwork import Steelwork, between_levels, bolt_for, plates, welded
from geargeom.numbers import rounded_up
from geargeom.spec import space
from geargeom.spec.interface import Hole, Mount
from geargeom.spec.values import Box, Cylinder, Vec, Volume, X, Y, Z, bounds
from geargeom.standards import steel
from geargeom.standards.steel import Channel

Run = tuple[float, float]

_LUG_WIDTH = 3  # of a lifting lug, in diameters of its hole
_LUG_HOLE = 0.16  # in heights of the channel


def _needs_tapping(hole: Hole) -> bool:
    """Whether no channel has room for its nut."""
    return not hole.tapped and nut_gauge(steel.channels()[-1], hole.diameter.value) is None


def as_fastened(mount: Mount) -> Mount:
    """The mount with the holes that the frame has for it."""
    holes = [replace(hole, diameter=mating_hole(hole), tapped=False) for hole in mount.holes]
    for index, hole in enumerate(mount.holes):
        if _needs_tapping(hole):
            holes[index] = replace(hole, diameter=proposed(bolt_for(hole)), tapped=True)
    return replace(mount, holes=tuple(holes))


def pad_mm(mount: Mount) -> float:
    """The least thickness of the pads under a machine."""
    rules = steel.rules()
    threads = [rules.tapped_depth_factor * hole.diameter.value for hole in as_fastened(mount).holes if hole.tapped]
    return rounded_up(max([rules.pad_mm, *threads]), 5)


def _foot_at(mount: Mount, at: Vec) -> Box:
    probe = Cylinder(at - Z, at + Z, 1)
    return next((pad for pad in mount.pads if space.meet(probe, pad)), bounds(mount.pads))


def bolt_spots(mount: Mount) -> list[Spot]:
    middle = space.middle(bounds(mount.pads))
    spots = []
    for hole in as_fastened(mount).holes:
        size = hole.diameter.value
        spots.append(Spot(hole.centre, spanner_mm(size), middle, size, _foot_at(mount, hole.centre), not hole.tapped))
    return spots


def rib_mm(channel: Channel) -> float:
    return steel.stock_plate(channel.web_mm)


def highest_top(parts: Iterable[Box], faces: Iterable[float], overhead: Sequence[Volume]) -> float:
    """The highest level under all `faces` to which `parts` can be lifted from level 0 and stay under `overhead`."""
    lowest = min(faces)
    limit = lowest
    for part in parts:
        column = between_levels(part, -1e6, 1e6)
        limit = min([limit, *(one.bounds.low.z - part.high.z for one in overhead if space.meet(one, column))])
    return lowest - rounded_up(lowest - limit, 5)


def lifting_lugs(ladder: Ladder, thickness: float) -> list[Lug]:
    """One closes each end of each side member, and stands out past its toes."""
    channel = ladder.channel
    hole = max(steel.rules().lifting_hole_mm, rounded_up(_LUG_HOLE * channel.height_mm, 5))
    width = _LUG_WIDTH * hole
    lugs = []
    for side in ladder.sides:
        for end, way in ((side.start, -side.run), (side.end, side.run)):
            root = end + way * (thickness / 2) - Z * (width / 2)
            lugs.append(Lug("lifting lug", root + side.toes * (channel.width_mm + hole), root, way, width, thickness))
    return lugs


def lifting_hole(lug: Lug) -> Cylinder:
    reach = lug.normal * (lug.thickness_mm / 2 + 1)
    return Cylinder(lug.eye - reach, lug.eye + reach, lug.width_mm / _LUG_WIDTH)


def _stool(spots: Sequence[Spot], ladder: Ladder, rise: float) -> Bar | None:
    """The tallest channel that fits under one foot's row of bolts, with room for their nuts."""
    first = spots[0]
    run = next((axis for axis in (X, Y) if all(abs((s.at - first.at).dot(X + Y - axis)) < 0.01 for s in spots)), None)
    tall = [channel for channel in steel.channels() if channel.height_mm <= rise]
    gauge = nut_gauge(tall[-1], max(spot.hole_mm for spot in spots)) if tall and first.nut else None
    if not (run and gauge and first.foot) or len(spots) < 2:
        return None
    side = X + Y - run
    toes = side if (first.at - first.middle).dot(side) >= 0 else -side
    below = [bar.bounds for spot in spots if (bar := ladder.under(spot.at)).run.dot(side)]
    low, high = stretch(bounds((first.foot, *below)), run)
    back = side * first.at.dot(side) - toes * gauge.usual + Z * (ladder.top + tall[-1].height_mm)
    return Bar("stool", tall[-1], back + run * low, back + run * (low + rounded_up(high - low, 5)), toes)


def _open_runs(wanted: Sequence[Run], taken: Sequence[Run]) -> list[Run]:
    """The stretches that lie in any of `wanted` and in none of `taken`."""
    runs: list[Run] = []
    for start, end in pairwise(sorted({round(place, 3) for run in (*wanted, *taken) for place in run})):
        middle = (start + end) / 2
        if any(low < middle < high for low, high in wanted) and not any(low < middle < high for low, high in taken):
            runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
    return runs


@dataclass
class Weldment:
    """A frame while its fittings are added."""

    ladder: Ladder
    blanks: list[Blank] = field(default_factory=list)
    holes: list[Cylinder] = field(default_factory=list)
    packing: list[Steelwork] = field(default_factory=list)
    nuts: list[Cylinder] = field(default_factory=list)  # the room that their spanners need

    def add_rib(self, bar: Bar, near: Vec, offsets: Sequence[float]) -> None:
        """A plate between the flanges, at the first of `offsets` along the bar that leaves every nut its room."""
        channel = bar.channel
        thickness = rib_mm(channel)
        ribs = [blank.bounds for blank in self.blanks if blank.name == "rib"]
        for offset in offsets:
            place = (near - bar.start).dot(bar.run) + offset
            at = bar.start + bar.run * place
            inner = at + bar.toes * channel.web_mm - Z * channel.flange_mm
            outer = at + bar.toes * channel.width_mm - Z * (channel.height_mm - channel.flange_mm)
            rib = Box(inner - bar.run * (thickness / 2), outer + bar.run * (thickness / 2))
            gap = bar.run * steel.rules().weld_gap_mm
            if space.any_meet([Box(rib.low - gap, rib.high + gap)], ribs):
                return  # one is there already
            if thickness <= place <= bar.length_mm - thickness and not space.any_meet([rib], self.nuts):
                self.blanks.append(Plate("rib", rib))
                return

    def _drill(self, spot: Spot, bar: Bar) -> Cylinder:
        under = replace(spot.at, z=bar.start.z - bar.channel.flange_mm)
        self.holes.append(Cylinder(spot.at + Z, under - Z, spot.hole_mm))
        self.nuts.append(Cylinder(under, under - Z * spot.hole_mm, 2 * spot.room_mm))
        return self.holes[-1]

    def _carriers(self, mount: Mount, overhead: Sequence[Volume]) -> dict[Bar, list[Spot]]:
        """The member under each of a machine's bolts. A foot gets a stool where one fits under it."""
        spots = bolt_spots(mount)
        rise = mount.origin.z - pad_mm(mount) - self.ladder.top
        carried: dict[Bar, list[Spot]] = {}
        for foot in dict.fromkeys(spot.foot for spot in spots):
            own = [spot for spot in spots if spot.foot == foot]
            stool = _stool(own, self.ladder, rise)
            if stool and space.any_meet([stool.bounds], overhead):
                stool = None
            if stool:
                self.blanks.append(stool)
            for spot in own:
                carried.setdefault(stool or self.ladder.under(spot.at), []).append(spot)
        return carried

    def _add_ribs_beside(self, bar: Bar, spots: Sequence[Spot]) -> None:
        """One for each bolt, toward the middle of its machine if there is room."""
        for spot in spots:
            inward = 1 if (spot.middle - spot.at).dot(bar.run) >= 0 else -1
            offset = inward * rounded_up(spot.room_mm + rib_mm(bar.channel) / 2, 5)
            self.add_rib(bar, spot.at, (offset, -offset))

    def seat(self, mount: Mount, packing_name: str, overhead: Sequence[Volume], ribbed: bool) -> None:
        """Bring the frame up to a machine's feet: by pads alone, by stools under the pads, or by packing on them."""
        face = mount.origin.z
        pad = pad_mm(mount)
        blocks = []
        for bar, own in self._carriers(mount, overhead).items():
            top = bar.start.z
            packed = bar.name != "stool" and face - top >= pad + steel.rules().pad_mm and own[0].nut
            for foot in dict.fromkeys(spot.foot for spot in own if spot.foot):
                holes = [self._drill(spot, bar) for spot in own if spot.foot == foot]
                plate = Plate("pad", shared_plan(foot, bar.bounds, top, top + pad if packed else face))
                self.blanks.append(plate)
                if packed:
                    blocks.append(welded([Plate(packing_name, between_levels(plate.bounds, top + pad, face))], holes))
            if ribbed or bar.name == "stool":
                self._add_ribs_beside(bar, own)
        if blocks:
            self.packing.append(plates(packing_name, *blocks))

    def add_shelves(self, feet: Sequence[Mount]) -> None:
        """Plates that are flush with the top of the members, and fill what those leave open under `feet`."""
        ladder = self.ladder
        thickness = max(plate for plate in steel.plates() if plate <= ladder.channel.flange_mm)
        pads = [pad for foot in feet for pad in foot.pads]
        left, right = (stretch(side.bounds, ladder.across) for side in ladder.sides)
        crosses = [stretch(cross.bounds, ladder.along) for cross in ladder.crosses]
        strips = [((left[1], right[0]), pads, crosses)]
        for side, toe, hand in zip(ladder.sides, (left[0], right[1]), (-1, 1), strict=True):
            if beyond := [pad for pad in pads if stretch(pad, side.toes)[1] > hand * toe]:
                strips.append(((toe, hand * space.reach(beyond, Z, side.toes)), beyond, []))
        for (near, far), over, taken in strips:
            for start, end in _open_runs([stretch(pad, ladder.along) for pad in over], taken):
                low = ladder.along * start + ladder.across * near + Z * (ladder.top - thickness)
                high = ladder.along * end + ladder.across * far + Z * ladder.top
                self.blanks.append(Plate("shelf", Box(low, high)))

    def finished(self, name: str, lug_mm: float) -> tuple[Steelwork, ...]:
        """The frame with its lifting lugs, and then the loose packing."""
        lugs = lifting_lugs(self.ladder, lug_mm)
        piece = welded((*self.ladder.bars, *self.blanks, *lugs), (*self.holes, *map(lifting_hole, lugs)))
        return (plates(name, piece), *self.packing)
