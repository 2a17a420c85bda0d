"""The output through a housing's side walls: solid ends or a hollow shaft, with their covers and the flange."""

import math
from dataclasses import replace

from geargeom.errors import NotOffered
from geargeom.messages import mention
from geargeom.spec.features import fitted_seat, proposed_machine_shaft, shaft_end
from geargeom.spec.interface import Bore, KeepOut, Seat, ShrinkDisc
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z, assumed, bounds

from ..dims import ours, require
from ..drafting import SIDES
from ..shafts import hub_room, machine_shaft_classes, through_key
from .block import Block
from .body import Piece, Shape, chamfered, overlap
from .draft import Draft
from .flanges import add_output_flange, seal_gap
from .forms import hollow_kinds

_HUB = 1.35  # a hollow shaft's outside, in bores
_DISC = 1.75  # a shrink disc's outside, in diameters of the hollow shaft


def settle_sides(draft: Draft, double: bool = True) -> tuple[Vec, ...]:
    """The ways that the output points, the machine's first."""
    both = double and draft.options["output"] == "solid" and draft.options["mounting"] == "foot"
    side = draft.choose("output_side", ("right", "left", "both") if both else ("right", "left"))
    return tuple(Y * sign for sign in SIDES[side])


def add_output(draft: Draft, block: Block, ways: tuple[Vec, ...], cover: float, octagonal: bool = False) -> None:
    """Call it after the input, which an assumed shrink disc yields to. `cover` is the radius of the covers."""
    dims = draft.dims
    flanged = draft.options["mounting"] == "flange"
    solid = draft.options["output"] == "solid"
    shoulder = (dims.get("flange_shoulder") if flanged and solid else None) or block.shoulder
    require(dims, shoulder.value >= block.wall, "the output would end inside the housing", shoulder)
    gap = seal_gap(shoulder.value - block.wall)
    if flanged:
        level = dims["flange_face"]
        add_output_flange(draft, ways[0], block.wall, level, block.boss, shoulder.value - gap)
    claimed = draft.claimed
    draft.claimed = [one for one in claimed if one[0] != "flange"]  # the output passes through it
    hub = _add_solid(draft, block, ways, shoulder, gap) if solid else _add_hollow(draft, block, ways[0])
    draft.claimed += [one for one in claimed if one[0] == "flange"]
    for way in (Y, -Y):
        side = "right" if way == Y else "left"
        if not (flanged and way == ways[0]):
            height = block.shoulder.value - block.wall - seal_gap(block.shoulder.value - block.wall)
            blanks = _cover(way, block.wall, height, max(cover, 0.58 * hub), hub, octagonal)
            draft.pieces += [Piece(f"output cover {side}", blanks)] if height else []
        elif solid and shoulder.value - gap > block.wall:
            draft.casting.append(Cylinder(way * block.wall, way * (shoulder.value - gap), 1.15 * hub))


def _cover(way: Vec, wall: float, height: float, radius: float, hub: float, octagonal: bool) -> tuple[Shape, ...]:
    """A plate, and on it the boss that holds the seal."""
    face = way * (wall + 0.6 * height)
    corner = (X + Z) * radius
    plate: Shape = Cylinder(way * wall, face, 2 * radius)
    if octagonal:
        plate = chamfered("y", Box(way * wall - corner, face + corner), 0.55 * radius)
    return plate, Cylinder(face, way * (wall + height), (2 * radius + hub) / 2)


def _add_solid(draft: Draft, block: Block, ways: tuple[Vec, ...], shoulder: Dim, gap: float) -> float:
    """Returns the diameter that the seals run on."""
    dims = draft.dims
    diameter = dims["output_diameter"]
    length = dims["output_length"]
    require(dims, diameter.value < 2 * block.boss, "the output is thicker than the housing", diameter)
    for name, way in zip(("output shaft", "second output shaft"), ways, strict=False):
        end = shaft_end(dims, name, "output", way * shoulder, way, diameter, length, shoulder.grade)
        draft.add_end(end, shoulder, gap)
        draft.claim(name, "output_side", Cylinder(end.shoulder, end.tip, diameter.value))
        draft.measure(name.replace("shaft", "shoulder"), shoulder, ORIGIN, end.shoulder, Y)
        draft.keep_outs.append(hub_room(end))
    return 1.2 * diameter.value


def _seats(draft: Draft, length: Dim, with_disc: bool) -> tuple[Seat, ...]:
    """One seat, or under a shrink disc two if the bore at the machine's end is another."""
    dims = draft.dims
    last = (dims.get("disc_seat_bore") if with_disc else None) or dims["bore"]
    first = (dims.get("entry_bore") if with_disc else None) or last
    asked = draft.options["bores"] = draft.asked.bores
    if asked and asked != (last.value,):
        only = f"{draft.asked.name} is made with one bore, of {last.value:g} mm, in this form."
        raise NotOffered(f"{only} Leave {mention('bore')} out.", "bore")
    if first.value == last.value:
        return (fitted_seat(last, length, dims.fit("bore", last), "H7"),)
    require(dims, first.value > last.value, "the machine's shaft could not pass its entry", first, last)
    entry = dims.get("entry_seat_length") or ours(round(length.value / 4))
    require(dims, entry.value < length.value, "the seat is longer than the hollow shaft", entry, length)
    return tuple(fitted_seat(d, run, dims.fit("bore", d), "H7") for d, run in ((first, entry), (last, length - entry)))


def _disc(draft: Draft, far_end: Vec, way: Vec, hub: float, room: float) -> ShrinkDisc:
    """As printed; or else as large as is usual, and as the input leaves room for."""
    dims = draft.dims
    width = dims.get("disc_width") or dims.unlettered("shrink disc width", ours(0.8 * room))
    outer = dims.get("disc_diameter")
    if outer is None:
        sizes = [math.ceil(hub + (_DISC - 1) * hub * share / 10) for share in range(10, 0, -1)]
        spaces = (Cylinder(far_end, far_end + way * width, size) for size in sizes)
        free = (one.diameter for one in spaces if not any(overlap(one, taken) for _, taken in draft.claimed))
        usual = assumed(next(free, sizes[-1]), "a usual shrink disc: the catalogue does not give it")
        outer = dims.unlettered("shrink disc diameter", usual)
    fits = 0 < width.value <= room and outer.value > hub
    require(dims, fits, "the shrink disc has no room", dims["disc_end"], width, outer)
    space = Cylinder(far_end, far_end + way * width, outer.value)
    if not outer.uncertain:
        draft.claim("shrink disc", "hollow", space)
    draft.cutters.append(space)
    draft.envelope.append(Cylinder(far_end, far_end + way * room, outer.value))
    for side in (X, -X, Z, -Z):
        draft.reach(side, outer / 2, far_end + side * (outer.value / 2))
    return ShrinkDisc(outer, width, dims.optional("disc_torque"))


def _add_hollow(draft: Draft, block: Block, way: Vec) -> float:
    """Returns its outer diameter."""
    dims = draft.dims
    with_disc = draft.choose("hollow", hollow_kinds(dims)) == "disc"
    near = block.shoulder
    far = dims["disc_end"] if with_disc else near
    length = near + far if with_disc else near * 2
    seats = _seats(draft, length, with_disc)
    widest = seats[0].diameter
    require(dims, widest.value < 2 * block.boss, "the bore is wider than the housing", widest)
    over_keyway = min(widest.value + 12, 1.6 * widest.value)
    usual = ours(math.ceil(max(over_keyway, min(_HUB * widest.value, widest.value + 40))))
    outer = dims.get("hollow_diameter") or dims.unlettered("hollow shaft outer diameter", usual)
    require(dims, widest.value < outer.value, "the bore is wider than the hollow shaft", widest, outer)
    entry = way * near
    far_end = -way * far
    bore = Bore("hollow shaft", "output", entry, -way, length, seats, outer, near.grade)
    disc = _disc(draft, far_end, way, outer.value, far.value - near.value) if with_disc else None
    draft.claim("hollow shaft", "output", Cylinder(entry, far_end, widest.value))
    bore = replace(bore, disc=disc, key=None if disc else through_key(widest, length))
    draft.bores.append(bore)
    shaft = proposed_machine_shaft(bore, *machine_shaft_classes(dims, bore))
    steps = tuple(replace(shaft.seats[0], diameter=seat.diameter, length=seat.length) for seat in seats)
    draft.machine_shaft = replace(shaft, seats=steps) if len(seats) > 1 else shaft
    draft.note("The catalogue gives no machine shaft: the one that is drawn is our proposal.")

    space = Cylinder(entry, far_end, outer.value)
    draft.cutters.append(replace(space, start=entry + way * length))  # and the way in, for the machine's shaft
    draft.envelope.append(space)
    draft.reach(way, near, entry + Z * (outer.value / 2))
    draft.reach(-way, far, far_end + Z * (outer.value / 2))
    draft.measure("output shoulder", near, ORIGIN, entry, Y)
    if with_disc:
        draft.measure("shrink disc end", far, ORIGIN, far_end, Y)
    back = max(-corner.dot(way) for corner in bounds(draft.envelope).corners)
    pulled = block.between(-way.y * back, -way.y * (back + length.value))
    draft.keep_outs.append(KeepOut("pull-off", pulled, "room to pull the unit off the machine shaft: one bore length"))
    return outer.value
