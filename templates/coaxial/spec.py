"""From a coaxial unit's rows to its Spec: a housing and an input module, joined on one axis."""

from dataclasses import replace
from typing import Any

from geargeom.catalog.folder import BY_TORQUE
from geargeom.errors import NotOffered
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import shaft_end, swept
from geargeom.spec.interface import Interface, Measure, ShaftEnd
from geargeom.spec.model import Note, Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Turn, X, Y, Z

from ..shafts import hub_room
from . import housings, inputs
from .body import Body, Reach, on_axis

_HOUSINGS = {"foot": housings.on_feet, "flange": housings.on_flange, "extender": housings.with_extender}
_FRAME_NOTE = Note("No table says which input module fits which size: have the maker confirm this pair.")

# Work positions 1 to 6 are IEC 60034-7's B3, B6, B7, B8, V5 and V6. Each gives the unit's own direction that is up.
_POSITIONS = {
    1: (Z, "level"),
    2: (X, "on a wall, underside to the left as seen from the output"),
    3: (-X, "on a wall, underside to the right as seen from the output"),
    4: (-Z, "upside down"),
    5: (-Y, "output shaft down"),
    6: (Y, "output shaft up"),
}
FREE_PADS = ("foot",)  # the mounts whose solids are their pads, which may thus grow round a moved hole


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    return [{"mounting": mounting, "input": kind} for mounting in dims.type.mountings for kind in inputs.kinds(dims)]


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    mounting = unit.choose("mounting", dims.type.mountings)
    if mounting not in _HOUSINGS:
        raise NotOffered(f"A coaxial unit has no mounting '{mounting}'. Use {', '.join(_HOUSINGS)}.", "mounting")
    kinds = inputs.kinds(dims)
    kind = unit.choose("input", kinds[::-1] if unit.motor_frame else kinds)  # a frame alone asks for a gearmotor
    unit.offer("motor_frame", inputs.motor_names(dims) if kind == "motor" else inputs.frames(dims))
    position = unit.choose("position", tuple(_POSITIONS))

    housing = _HOUSINGS[mounting](dims)
    frame, why = (unit.motor_frame, _FRAME_NOTE) if unit.motor_frame else inputs.default_frame(dims)
    whys = () if why is _FRAME_NOTE and kind == "motor" and dims.type.procedure in BY_TORQUE else (why,)
    drive = (inputs.flange_motor if kind == "motor" else inputs.free_shaft)(dims, housing, frame)
    diameter = dims["output_diameter"]
    length = housing.shaft_length
    output = shaft_end(dims, "output shaft", "output", ORIGIN, Y, diameter, length, length.grade)
    hub = hub_room(output, "room to draw off a hub")
    front = housing.share
    rear = drive.share
    notes = (*front.notes, *whys, *rear.notes, *_sole_note(housing, drive), *_position_note(dims, mounting, position))
    spec = Spec(
        unit=unit.with_only(mounting=mounting, output="solid", position=position, input=kind, motor_frame=drive.frame),
        interface=Interface(shafts=(output, *rear.shafts), mounts=front.mounts, keep_outs=(hub, *rear.keep_outs)),
        body=Body(housing.shape, housing.input_face_y, drive.shape),
        envelope=(*front.envelope, swept(output), *rear.envelope),
        measures=_with_overall_sizes(housing, drive, output),
        mass_kg=dims.optional("mass"),
        oil_l=dims.optional("oil"),
        notes=notes,
    )
    return spec.turned(Turn.upright(_POSITIONS[position][0]))


def _farthest(*reaches: Reach) -> Reach:
    return max(reaches, key=lambda reach: reach.dim.value)


def _with_overall_sizes(housing: housings.Housing, drive: inputs.Drive, output: ShaftEnd) -> tuple[Measure, ...]:
    """All measures. An overall size that is one printed dimension takes its letter and, in the body, its place."""
    front = housing.share
    rear = drive.share
    side = _farthest(*front.sides, *rear.sides)
    top = _farthest(*front.tops, *rear.tops)
    bottom = _farthest(*front.bottoms, *rear.bottoms)
    measures = [*front.measures, *rear.measures]
    if housing.overall_height:
        sole = front.bottoms[0].at
        case = front.tops[0].at
        measures.append(Measure("housing height", housing.overall_height, sole, case, Z, interface=False))
    length = housing.tip_to_input_face + drive.length
    far = on_axis(housing.input_face_y - drive.length.value)
    for overall in (
        Measure("overall length", length, far, output.tip, Y, interface=False),
        Measure("overall width", side.dim * 2, replace(side.at, x=-side.at.x), side.at, X, interface=False),
        Measure("overall height", top.dim + bottom.dim, bottom.at, top.at, Z, interface=False),
    ):
        twins = [m for m in measures if m.dim.value == overall.dim.value and _spans_alike(m, overall)]
        measures = [m for m in measures if m.interface or m not in twins]
        measures.append(replace(overall, dim=twins[0].dim) if twins else overall)
    return tuple(measures)


def _spans_alike(measure: Measure, overall: Measure) -> bool:
    return (measure.a, measure.b) == (overall.a, overall.b) or (measure.kind == "diameter" and overall.axis == X)


def _sole_note(housing: housings.Housing, drive: inputs.Drive) -> tuple[Note, ...]:
    """A motor's flange may hang below the feet, and then a flat floor will not do."""
    feet = next((mount for mount in housing.share.mounts if mount.pads), None)
    below = _farthest(*drive.share.bottoms).dim.value + feet.origin.z if feet and drive.share.bottoms else 0
    text = f"The motor flange reaches {below:g} mm below the feet: raise the unit on a plinth."
    return (Note(text, about_support=True),) if below > 0 else ()


def _position_note(dims: Dimensions, mounting: str, position: int) -> tuple[Note, ...]:
    if position == 1:
        return ()
    codes = dims.type.settings.get("positions" if mounting == "foot" else "flange_positions", ())
    code = f" Order it as {codes[position - 1]}, which we read as in IEC 60034-7." if len(codes) >= position else ""
    return (Note(f"Position {position} is {_POSITIONS[position][1]}.{code}", about_support=True),)
