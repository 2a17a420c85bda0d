"""The base frame: a ladder of channel under the reducer and the motor, on foot plates for the anchors."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from geargeom.drive.steel.blanks import Plate, extent, stretch
from geargeom.drive.steel.fittings import Weldment, as_fastened, bolt_spots, highest_top, lifting_lugs, pad_mm
from geargeom.drive.steel.ladder import Ladder, NoRoom, plan_ladder, spanner_mm
from geargeom.drive.steelwork import Frame, Site, Support, anchor_holes, between_levels, bolt_for, through
from geargeom.errors import NotOffered
from geargeom.numbers import rounded_up
from geargeom.spec import space
from geargeom.spec.interface import Mount
from geargeom.spec.values import Box, Vec, Volume, X, Y, Z
from geargeom.standards import iso273, steel
from geargeom.standards.steel import Channel

_FOOT_WIDTH = 4  # of a foot plate, in diameters of its hole
_NUT_HEIGHT = 2  # of an anchor's end over its plate, in the same


def motor_axis(motor: Mount) -> Vec:
    """X or Y: the way in which the two bolts of one foot lie apart."""
    first, second, *_ = motor.holes
    return X if abs((second.centre - first.centre).x) > 1 else Y


def loaded_soles(carried: Sequence[Mount]) -> list[Box]:
    """Those of a brake or a backstop, which must stand within the members. A guard may stand on a ledge."""
    return [pad for foot in carried if foot.name != "guard" for pad in foot.pads]


def lightest_ladder(plan: Callable[[Channel], Ladder], least: Channel | None) -> Ladder:
    """Of the first channel, from `least` on, that has room for every nut."""
    channels = steel.channels()
    for channel in channels[channels.index(least) if least else 0 :]:
        try:
            return plan(channel)
        except NoRoom:
            continue
    raise NotOffered("No standard channel lies under all the foot bolts with room for their nuts. Take another unit.")


def _anchor_stations(ladder: Ladder) -> list[float]:
    """At cross members, which keep the side members from twisting: at both ends, and between where there is room."""
    first, *between, last = (round(ladder.station(cross)) for cross in ladder.crosses)
    stations: list[float] = [first]
    for station in between:
        if min(station - stations[-1], last - station) >= steel.rules().anchor_pitch_mm:
            stations.append(station)
    return [*stations, last]


def _foot_plates(ladder: Ladder, feet: Sequence[Box], hole: float, thickness: float) -> dict[Vec, Box]:
    """By the anchor's place on the underside: outside the toes and the machines' feet, where a socket reaches."""
    sole = ladder.top - ladder.channel.height_mm - thickness
    half = ladder.along * (rounded_up(_FOOT_WIDTH * hole) / 2)
    stations = _anchor_stations(ladder)
    runs = {foot: stretch(foot, ladder.along) for foot in feet}
    room = spanner_mm(hole)
    over = [foot for foot, (low, high) in runs.items() if any(low - room < at < high + room for at in stations)]
    found = {}
    for side in ladder.sides:
        out = side.toes
        line = rounded_up(space.reach((side.bounds, *over), Z, out) + room, 5)
        width = rounded_up(line + room - side.start.dot(out), 5)
        for station in stations:
            at = ladder.along * station + Z * sole
            back = at + out * side.start.dot(out)
            found[at + out * line] = Box(back - half, back + half + out * width + Z * thickness)
    return found


def base_frame(
    reducer: Mount, motor: Mount, overhead: Sequence[Volume], site: Site, carried: Sequence[Mount] = ()
) -> Support:
    """One frame under both machines, which stays under everything `overhead`.

    `carried` are the feet of a brake, a backstop or a guard. They get a shelf at the top of the members, and no
    packing, as their legs are made to reach that.
    """
    sizes = site.sizes
    thread = site.anchor or max(steel.rules().least_anchor_mm, *map(bolt_for, (*reducer.holes, *motor.holes)))
    hole = iso273.clearance_hole(thread)
    feet = [pad for mount in (reducer, motor, *carried) for pad in mount.pads]
    spots = (*bolt_spots(reducer), *bolt_spots(motor))
    end_mm = rounded_up(_FOOT_WIDTH * hole) / 2 + 1
    plan = partial(plan_ladder, spots, motor_axis(motor), soles=loaded_soles(carried), end_mm=end_mm)
    ladder = lightest_ladder(plan, sizes.channel)
    ladder = ladder.reaching(pad for foot in carried for pad in foot.pads)
    channel = ladder.channel
    thickness = steel.stock_plate(max(sizes.sole_mm, channel.flange_mm, thread / 2))
    lug_mm = steel.stock_plate(max(sizes.lifting_lug_mm, channel.flange_mm))
    nuts = _NUT_HEIGHT * hole - channel.height_mm
    parts = [between_levels(box, box.low.z, nuts) for box in _foot_plates(ladder, feet, hole, thickness).values()]
    parts += [extent(ladder.bars), *(lug.bounds for lug in lifting_lugs(ladder, lug_mm))]
    faces = [mount.origin.z - pad_mm(mount) for mount in (reducer, motor)]
    over_floor = min(volume.bounds.low.z for volume in overhead) + channel.height_mm
    ladder = ladder.at_level(highest_top(parts, (*faces, rounded_up(over_floor, 5) - 5), overhead))

    frame = Weldment(ladder)
    frame.seat(motor, "motor packing", overhead, ribbed=False)
    frame.seat(reducer, "reducer packing", overhead, ribbed=True)
    frame.add_shelves(carried)
    soles = _foot_plates(ladder, feet, hole, thickness)
    anchors = anchor_holes(soles, thread, thickness)
    frame.blanks += [Plate("foot plate", box) for box in soles.values()]
    frame.holes += through(anchors, Z)
    for at in soles:
        side = max(ladder.sides, key=lambda bar: at.dot(bar.toes) - bar.start.dot(bar.toes))
        frame.add_rib(side, at, [hand * 5 * step for step in range(round(hole)) for hand in (1, -1)])
    level = ladder.top - channel.height_mm - thickness
    footing = Mount("base frame", Z * level, -Z, anchors, "assumed", tuple(soles.values()))
    return Support(
        frame.finished("base frame", lug_mm),
        footing,
        (extent(ladder.bars),),
        frame=Frame(ladder, as_fastened(reducer), as_fastened(motor)),
        sizes=replace(sizes, channel=channel, sole_mm=thickness, lifting_lug_mm=lug_mm),
    )
