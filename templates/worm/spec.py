"""From a worm unit's dimension rows to its Spec."""

from dataclasses import replace
from typing import Any

from geargeom.errors import NotOffered
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import fitted_seat, proposed_machine_shaft, standard_key, swept
from geargeom.spec.interface import Bore, KeepOut, MachineShaft, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z, bounds

from . import housing, inputs, mountings, options
from .body import COLLAR, Casting, WormBody
from .draft import Draft

_OIL_GROUP = {1: "1", 2: "2", 3: "3_4", 4: "3_4", 5: "5_6", 6: "5_6"}
FREE_PADS = ("foot", "side feet")  # the mounts whose solids are their pads, which may thus grow round a moved hole


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    """Each mounting, output and kind of input, but for compact flanges that would cut into their mounting."""
    bare = Unit(dims.type.catalog.id, dims.type.id, dims.size, dims.type.name(dims.size))

    def fits(variant: dict[str, Any]) -> bool:
        if variant["input"] != "compact" or variant["mounting"] == "housing":
            return True
        try:
            make_spec(replace(bare, **variant), dims)
        except NotOffered:
            return False
        return True

    return list(filter(fits, options.variants(dims)))


def make_spec(unit: Unit, dims: Dimensions) -> Spec[WormBody]:
    draft = Draft(unit, dims, options.settled(unit, dims))
    _note_choices(draft)
    body = housing.casting(dims)
    _casting_extents(draft, body)
    accessory = mountings.accessory(draft, body)
    housing.faces(draft, body, accessory.taken)
    drive = inputs.worm(draft, body)
    bore = _hollow_shaft(draft) if draft.unit.output == "hollow" else None
    draft.shafts += [] if bore else _output_ends(draft)
    draft.arm = accessory.arm
    if accessory.body:
        draft.extra_masses.append((str(draft.unit.mounting), accessory.mass))
    motor = None
    if draft.unit.input == "shaft":
        draft.shafts.append(inputs.input_shaft(draft, drive))
    else:
        motor, flange_mass = inputs.motor_flange(draft, drive, accessory.room)
        draft.extra_masses.append(("motor flange", flange_mass))
    draft.overall()
    if bore:
        draft.bores.append(bore)
        draft.machine_shaft = _machine_shaft(dims, bore)
        draft.keep_outs.append(_room_to_pull(draft, bore))

    mass = draft.total_mass(_own_mass(draft))
    oil = _oil(draft)
    interface = draft.interface()
    cover = housing.cover(draft, body)
    whole = WormBody(body, cover, drive.cap, drive.rear_ends, drive.first_stage, accessory.body, motor)
    spec = Spec(
        draft.unit, interface, whole, tuple(draft.envelope), tuple(draft.measures), mass, oil, tuple(draft.notes)
    )
    return spec.turned(draft.turn)


def _note_choices(draft: Draft) -> None:
    unit = draft.unit
    if unit.motor_frame and draft.asked.motor_frame is None:
        draft.note(f"No motor frame was given, so the flange is for the largest, {unit.motor_frame}.")
    if unit.position in (3, 4):
        end = "right" if unit.position == 3 else "left"
        draft.note(
            f"Which way up positions 3 and 4 stand is lost: the {end} side is taken as up. Send the maker a sketch.",
            about_support=True,
        )
    if unit.position != 1 and draft.dims.type.stages > 1:
        draft.note("The work position is that of the main stage.", about_support=True)


def _casting_extents(draft: Draft, body: Casting) -> None:
    dims = draft.dims
    cover = housing.cover_reach(draft)
    width = max(cover.value, body.drum_width / 2)
    draft.envelope.append(Box(Vec(-body.length / 2, -width, -body.bottom), Vec(body.length / 2, width, body.top)))
    edge = -X * (body.length / 2)
    draft.reach(Z, dims["axis_to_top"], edge + Z * body.top)
    draft.reach(-Z, housing.depth(dims), edge - Z * body.bottom)
    for side in (Y, -Y):
        draft.reach(side, cover, side * cover)


def _output_ends(draft: Draft) -> list[ShaftEnd]:
    tip = draft.dims["output_tip"]
    ends = []
    sides = (draft.side, -draft.side) if draft.unit.output_side == "both" else (draft.side,)
    for name, side in zip(("output shaft", "second output shaft"), sides, strict=False):
        end = inputs.keyed_end(draft.dims, name, "output", ORIGIN, side, tip)
        draft.envelope += [swept(end), Cylinder(ORIGIN, end.shoulder, COLLAR * end.diameter.value)]
        draft.reach(side, tip, end.tip)
        ends.append(end)
    draft.measure("output tip", tip, ORIGIN, ends[0].tip, Y)
    return ends


def _hollow_shaft(draft: Draft) -> Bore:
    dims = draft.dims
    side = draft.side
    diameter = dims["bore"]
    outer = dims["hollow_diameter"]
    length = dims.get("hollow_length")
    if length is None:
        length = dims["cover_width"].at_best("assumed")
        clear = (dims["output_tip"] - dims["output_length"]).value
        draft.note(
            f"The hollow shaft's length is not printed: it is taken as the width over the covers, {length.value:g} mm."
            f" Keep {2 * clear:g} mm clear."
        )
    else:
        clear = length.value / 2
    draft.envelope.append(Cylinder(-Y * clear, Y * clear, outer.value))
    for end in (Y, -Y):
        draft.reach(end, length / 2, end * (length / 2) + Z * (outer / 2))
    seat = fitted_seat(diameter, length, dims.fit("bore", diameter), "H7")
    key = standard_key(diameter, length, length=length)
    return Bore("hollow shaft", "output", side * (length / 2), -side, length, (seat,), outer, length.grade, key)


def _machine_shaft(dims: Dimensions, bore: Bore) -> MachineShaft:
    """The maker prints only its classes: one for ordinary duty, and a closer one for shocks."""
    duties = {"machine_shaft": "uniform load or moderate shocks", "machine_shaft_shock": "heavy shocks or reversing"}
    diameter = bore.seats[0].diameter.value
    rows = [(row, duty) for what, duty in duties.items() if (row := dims.type.catalog.fit(what, diameter))]
    note = "; ".join(f"{row.text('class')} for {duty} ({row.source})" for row, duty in rows)
    return proposed_machine_shaft(bore, tuple(row.text("class") for row, _ in rows), note)


def _room_to_pull(draft: Draft, bore: Bore) -> KeepOut:
    whole = bounds(tuple(draft.envelope))
    back = whole.low.y if bore.direction.y < 0 else whole.high.y
    far = back + bore.direction.y * bore.length.value
    volume = Box(Vec(whole.low.x, back, whole.low.z), Vec(whole.high.x, far, whole.high.z))
    return KeepOut("removal", volume, "the unit slides off by the length of its hollow shaft")


def _own_mass(draft: Draft) -> Dim | None:
    unit = draft.unit
    role = "mass_hollow" if unit.output == "hollow" else "mass_double" if unit.output_side == "both" else "mass"
    return draft.dims.optional(role) or draft.dims.optional("mass")


def _oil(draft: Draft) -> Dim | None:
    """For the work position and the kind of output, both stages together."""
    dims = draft.dims
    group = _OIL_GROUP[draft.unit.position or 1]
    role = f"oil_hollow_{group}" if draft.unit.output == "hollow" else "oil" if group == "1" else f"oil_{group}"
    main = dims.optional(role)
    first = dims.optional("oil_first_stage")
    if main and first:
        draft.note(f"The stages are filled apart: {main.value:g} l in the main one, {first.value:g} l in the first.")
        return main + first
    return main
