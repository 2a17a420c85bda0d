"""The output: solid ends, or a hollow shaft with the machine shaft that it needs."""

import math
from dataclasses import replace
from functools import partial

from geargeom.errors import NotOffered
from geargeom.messages import mention
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import fitted_seat, proposed_machine_shaft, shaft_end, standard_key
from geargeom.spec.interface import Bore, KeepOut, MachineShaft, Seat, ShrinkDisc
from geargeom.spec.model import Note
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, X, Y, Z, assumed

from ..dims import as_ordered, ours, require
from ..drafting import SIDES
from ..shafts import hub_room, machine_shaft_classes, through_key
from .draft import Draft

_HUB = 1.3  # a hollow shaft's outside, in bores
_DISC = 2.4  # a shrink disc's outside, in bores: just over the widest that is printed
_LEAST_BORE = 0.5  # of the largest: a shaft that thin has an eighth of the strength
_POINTS_DOWN = (
    "The output shaft is taken to point down, through the support, which needs an opening for it and its hub."
)


def hollow_kinds(dims: Dimensions) -> tuple[str, ...]:
    """The disc comes first where a size has both, because it is the longer."""
    if "disc_end" not in dims:
        return ("keyed",)
    last = str(dims.type.settings.get("keyed_up_to_size", ""))
    sizes = dims.type.sizes
    return ("disc", "keyed") if last in sizes and sizes.index(dims.size) <= sizes.index(last) else ("disc",)


def add_output(draft: Draft) -> None:
    (_add_hollow if draft.choose("output", draft.dims.type.outputs) == "hollow" else _add_solid)(draft)


def _add_solid(draft: Draft) -> None:
    dims = draft.dims
    shoulder = draft.housing.shoulder
    flat = draft.housing.flat
    diameter = dims["output_diameter"]
    length = dims["output_length"]
    sides = SIDES[draft.choose("output_side", ("left", "right", "both") if flat else ("right", "left", "both"))]
    for name, side in zip(("output shaft", "second output shaft"), sides, strict=False):
        way = Y * side
        end = shaft_end(dims, name, "output", way * shoulder, way, diameter, length, shoulder.grade)
        draft.add_shaft(end, shoulder)
        draft.measure(name.replace("shaft", "shoulder"), shoulder, ORIGIN, end.shoulder, Y)
        draft.keep_outs.append(hub_room(end))
        if flat and side < 0:
            # The rival reading hangs the shoulder below the mounting face by the stand-off.
            drop = dims["input_shoulder_height"].value - shoulder.value + float(dims.get("stand_off") or 0)
            draft.envelope.append(Cylinder(ORIGIN, way * (drop + length.value), 1.5 * diameter.value))
            advice = f"{mention('output_side')} right turns it up."
            draft.notes.append(Note.with_advice(_POINTS_DOWN, advice, about_support=True))
    if len(sides) > 1:
        draft.note("The catalogue does not show a double-ended output. Ask the maker whether it is offered.")


def _bore_diameter(draft: Draft) -> tuple[Dim, Dim]:
    """The bore as ordered, and the largest that the hollow shaft takes."""
    dims = draft.dims
    name = draft.asked.name
    asked = draft.asked.bores
    if len(asked) > 1:
        raise NotOffered(f"{name} has one bore. Give {mention('bore')} once.", "bore")
    draft.options["bores"] = asked
    if "largest_bore" not in dims:
        bore = dims["bore"]
        if asked and asked[0] != bore.value:
            raise NotOffered(
                f"{name} is made with a bore of {bore.value:g} mm only. Leave {mention('bore')} out.", "bore"
            )
        return bore, bore
    draft.asked.offer("bores")
    largest = dims["largest_bore"]
    if not asked:
        advice = f"Give {mention('bore')} for a smaller one."
        draft.notes.append(Note.with_advice(f"The bore is the largest offered, {largest.value:g} mm.", advice))
        return largest, largest
    least = math.ceil(largest.value * _LEAST_BORE)
    if not least <= asked[0] <= largest.value:
        raise NotOffered(
            f"{name} takes a bore of at most {largest.value:g} mm, and we build none under {least} mm, whose shaft"
            f" would be far too weak for it. Give a {mention('bore')} in that range, not {asked[0]:g}.",
            "bore",
        )
    return (largest if asked[0] == largest.value else as_ordered(asked[0])), largest


def _entry(draft: Draft) -> Dim:
    """Centre plane to the machine end. Where two tables disagree, the one that the machine shaft fits decides."""
    dims = draft.dims
    shoulder = draft.housing.shoulder
    cell = dims.cells.get("hollow_entry")
    other = dims.dim(cell) if cell else None
    if other is None or other.value == shoulder.value or shoulder.grade == "confirmed":
        return shoulder
    draft.note(
        f"The hollow shaft ends {other.value:g} mm from the centre plane by its own table, and {shoulder.value:g} mm by"
        " the unit's. The bore follows the first and the envelope the second: have the maker confirm it."
    )
    return replace(dims["hollow_entry"].at_best("inferred"), note=shoulder.note)


def _stepped(dims: Dimensions, first: Seat, relief: Dim, last: Seat, length: Dim, what: str) -> tuple[Seat, Seat, Seat]:
    """Two seats with a relief over what is left of `length`."""
    between = length - first.length - last.length
    require(dims, between.value > 0, f"the seats are longer than the {what}", length, first.length, last.length)
    return first, Seat(relief, between), last


def _seats(dims: Dimensions, diameter: Dim, length: Dim, disc: bool) -> tuple[Seat, ...]:
    seat = partial(fitted_seat, printed=dims.fit("bore", diameter), usual="H7")
    if "bore_relief" not in dims:
        return (seat(diameter, length),)
    first = last = seat(diameter, dims["bore_seat_length"])
    if disc and "entry_bore" in dims:
        first = seat(dims["entry_bore"], dims["entry_seat_length"])
    return _stepped(dims, first, dims["bore_relief"], last, length, "hollow shaft")


def _disc(dims: Dimensions, largest: Dim, room: float) -> ShrinkDisc:
    if "disc_diameter" not in dims:
        outer = assumed(math.ceil(_DISC * largest.value), f"{_DISC:g} times the largest bore")
        width = dims.unlettered("shrink disc width", ours(round(0.8 * room)))
        return ShrinkDisc(dims.unlettered("shrink disc diameter", outer), width)
    torque = dims.optional("disc_torque_danm")
    thread = dims.optional("disc_bolt")
    tightening = dims.optional("disc_bolt_torque_danm")
    bolts = f"M{thread.value:g}" if thread else ""
    bolts += f" at {10 * tightening.value:g} N·m" if thread and tightening else ""
    torque_nm = replace(torque, value=10 * torque.value, letter="") if torque else None
    return ShrinkDisc(dims["disc_diameter"], dims["disc_width"], torque_nm, bolts)


def _machine_shaft(dims: Dimensions, bore: Bore) -> MachineShaft:
    tolerances, note = machine_shaft_classes(dims, bore)
    if "machine_length" not in dims:
        return proposed_machine_shaft(bore, tolerances, note)
    length = dims["machine_length"]
    seat = partial(fitted_seat, printed=next(iter(tolerances), None), usual="h6")
    first = last = seat(dims["machine_seat"], dims["machine_seat_length"])
    key = None
    if bore.key:
        key = standard_key(last.diameter, length, bore.key.side, dims.get("machine_key_length"))
        key = replace(key, start=dims.get("machine_key_margin") or key.start)
    elif "machine_entry_seat" in dims:
        first = seat(dims["machine_entry_seat"], dims["machine_entry_seat_length"])
    return MachineShaft(
        _stepped(dims, first, dims["machine_relief"], last, length, "machine shaft"),
        length,
        dims["machine_shoulder"],
        dims["machine_fillet"],
        dims["machine_chamfer"],
        key,
        printed=True,
        tolerances=tolerances,
        tolerance_note=note,
    )


def _add_hollow(draft: Draft) -> None:
    dims = draft.dims
    housing = draft.housing
    way = Y * SIDES[draft.choose("output_side", ("right", "left"))][0]
    with_disc = draft.choose("hollow", hollow_kinds(dims)) == "disc"
    diameter, largest = _bore_diameter(draft)
    near = _entry(draft)
    far = dims["disc_end"] if with_disc else near
    length = near + far if with_disc else near * 2
    entry = way * near
    far_end = -way * far

    hub = max(5 * math.ceil(_HUB * largest.value / 5), float(dims.optional("machine_shoulder") or 0))
    outer = (dims.get("disc_bore") if with_disc else None) or dims.unlettered("hollow shaft outer diameter", ours(hub))
    seats = _seats(dims, diameter, length, with_disc)
    widest = max((seat.diameter for seat in seats), key=float)
    require(dims, widest.value < outer.value, "the bore is wider than the hollow shaft", widest, outer)
    bore = Bore("hollow shaft", "output", entry, -way, length, seats, outer, near.grade)
    if with_disc:
        room = far - housing.shoulder
        disc = _disc(dims, largest, room.value)
        fits = 0 < disc.width.value <= room.value and disc.outer_diameter.value > outer.value
        require(dims, fits, "the shrink disc has no room", far, housing.shoulder, disc.width, disc.outer_diameter)
        bore = replace(bore, disc=disc)
        _add_guard(draft, bore, disc)
    else:
        bore = replace(bore, key=through_key(diameter, length))
    draft.bores.append(bore)
    draft.machine_shaft = _machine_shaft(dims, bore)
    if not draft.machine_shaft.printed:
        parts = "a plain bore, the disc" if with_disc else "a plain bore"
        draft.note(
            f"The catalogue gives no detail of the hollow shaft: {parts} and the machine shaft are our proposal."
        )

    draft.envelope.append(Cylinder(entry, far_end, outer.value))
    draft.reach(way, near, entry)
    draft.reach(-way, far, far_end)
    draft.measure("output shoulder", near, ORIGIN, entry, Y)
    if with_disc:
        draft.measure("shrink disc end", far, ORIGIN, far_end, Y)
    pulled = Box(*housing.corners(far_end.y, far_end.y - way.y * length.value))
    draft.keep_outs.append(KeepOut("pull-off", pulled, "room to pull the unit off the machine shaft: one bore length"))


def _add_guard(draft: Draft, bore: Bore, disc: ShrinkDisc) -> None:
    """A sleeve round the disc. It ends with the hollow shaft, so that the printed width holds."""
    start = bore.direction * draft.housing.shoulder
    end = bore.entry + bore.direction * bore.length
    draft.guard = Cylinder(start, end, round(1.03 * disc.outer_diameter.value + 12))
    draft.envelope.append(draft.guard)
    radius = ours(draft.guard.diameter / 2)
    for way in (X, -X, Z, -Z):
        draft.reach(way, radius, end + way * radius)
    draft.note("The shrink disc's guard is not dimensioned in the catalogue. Its size is assumed.")
