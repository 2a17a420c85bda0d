"""The input module of a coaxial unit: a free shaft, or an IEC flange motor. Both go by the motor's frame size."""

import re
from dataclasses import dataclass

from geargeom.catalog.table import Row, key_text
from geargeom.errors import CatalogError, NotOffered
from geargeom.messages import mention
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import shaft_end, swept
from geargeom.spec.interface import KeepOut, Measure
from geargeom.spec.model import Note
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Y, Z, assumed

from ..shafts import hub_room
from .body import BearingSupport, Motor, Reach, Share, on_axis, round_reaches
from .housings import Housing

_MOTOR_GIRTH = 1.2  # the envelope of a motor, in flange diameters


@dataclass(frozen=True)
class Drive:
    shape: BearingSupport | Motor
    frame: str
    length: Dim  # from the housing's input face to the far end
    share: Share


def kinds(dims: Dimensions) -> tuple[str, ...]:
    """The inputs that the type's catalogue entry has tables for."""
    return ("shaft", "motor") if "motors" in dims.type.settings else ("shaft",)


def _table(dims: Dimensions, setting: str) -> str:
    if setting not in dims.type.settings:
        raise CatalogError(f"{dims.type.catalog.path}: {dims.type.id} needs {setting}, a table under dimensions/.")
    return str(dims.type.settings[setting])


def _bare(name: str) -> str:
    return re.sub(r"^IEC|[\s_-]", "", name.strip().upper())


def _motors(dims: Dimensions, name: str) -> list[Row]:
    """The motors that go by `name`, weakest first: a whole frame (132), or one length of it (132M)."""
    rows = list(dims.rows(_table(dims, "motors"))) if "motor" in kinds(dims) else []
    wanted = _bare(name)
    return [
        row for row in rows if wanted.startswith(key_text(row.text("frame"))) and _bare(row.key[0]).startswith(wanted)
    ]


def frames(dims: Dimensions) -> list[str]:
    return [row.key[0] for row in dims.rows(_table(dims, "input_modules"))]


def motor_names(dims: Dimensions) -> list[str]:
    """The maker's motors, each a frame with its length: 71A, 100LB, 132M."""
    return [_bare(row.key[0]) for frame in frames(dims) for row in _motors(dims, frame)]


def default_frame(dims: Dimensions) -> tuple[str, Note]:
    """The frame taken when none is asked for, and the note that says why."""
    share = float(dims.type.settings.get("input_shaft_share", 1))
    table = dims.type.catalog.table(f"dimensions/{_table(dims, 'input_modules')}")
    letters = {
        letter.role: letter.letter for letter in dims.type.catalog.legends.get(_table(dims, "input_modules"), ())
    }
    letter = letters.get("input_diameter", "input_diameter")
    shafts = {row.key[0]: row.metric(letter) or row.required(letter) for row in table}
    fitting = [frame for frame in shafts if shafts[frame] <= share * dims["output_diameter"].value]
    frame = max(fitting, key=shafts.__getitem__) if fitting else min(shafts, key=shafts.__getitem__)
    return frame, Note.with_advice(
        f"No table says which input module fits which size. Frame {frame} is our rule: the thickest input shaft"
        f" within {share:.0%} of the output shaft.",
        f"Set another with {mention('motor_frame')}.",
    )


def _unknown(dims: Dimensions, name: str) -> NotOffered:
    motors = motor_names(dims)
    lengths = f", or one motor: {', '.join(motors)}" if motors else ""
    return NotOffered(
        f"{dims.type.name(dims.size)} has no input module of frame '{name[:40]}'."
        f" Choose from: {', '.join(frames(dims))}{lengths}.",
        "motor_frame",
    )


def free_shaft(dims: Dimensions, housing: Housing, name: str) -> Drive:
    motors = _motors(dims, name)
    frame = key_text(motors[0].text("frame")) if motors else _bare(name)
    if frame not in frames(dims):
        raise _unknown(dims, name)
    module = dims.of(_table(dims, "input_modules"), frame)
    diameter = module["input_diameter"]
    end_length = module["input_length"]
    length = module["module_length"]
    face = on_axis(housing.input_face_y)
    shoulder = face - Y * (length - end_length)
    grade = (housing.tip_to_input_face + length).grade
    end = shaft_end(dims, "input shaft", "input", shoulder, -Y, diameter, end_length, grade)

    # No diameter is printed for the module: that of the motor flange which it stands in for bounds it.
    girth = (
        dims.of(_table(dims, "motors"), *motors[-1].key)["motor_flange_diameter"].value if motors else housing.diameter
    )
    torque = module.optional("module_torque")
    reason = f"room to draw off a hub; it also holds the shaft end, if {length.letter} does not include it"
    share = Share(
        envelope=(Cylinder(face + Y, shoulder, girth), swept(end)),
        measures=(Measure("input module length", length, end.tip, face, Y),),
        notes=(Note(f"Input module {frame} is rated {torque.value:g} N·m, whatever the gears carry."),)
        if torque
        else (),
        shafts=(end,),
        keep_outs=(hub_room(end, reason),),
    )
    return Drive(BearingSupport(min(girth, 0.8 * housing.diameter)), frame, length, share)


def flange_motor(dims: Dimensions, housing: Housing, name: str) -> Drive:
    motors = _motors(dims, name)
    if not motors:
        raise _unknown(dims, name)
    row = motors[-1]  # of several, the strongest is also the longest
    motor = dims.of(_table(dims, "motors"), *row.key)
    adapter = motor["adapter_length"]
    length = motor["motor_length"]
    flange = motor["motor_flange_diameter"]
    housing_face = on_axis(housing.input_face_y)
    face = housing_face - Y * adapter
    end = face - Y * length

    axis_height = row.required("frame")  # an IEC frame is named for its axis height
    diameter = min(1.95 * axis_height, flange.value)
    box_top = assumed(5 * round(0.3 * axis_height) + 25, "a terminal box, 1.5 frame sizes and 25 mm above the axis")
    box_top = dims.unlettered("terminal box height", box_top)
    shape = Motor(min(0.8 * housing.diameter, 0.8 * flange.value), flange.value, face.y, end.y, diameter, box_top.value)
    side, top, bottom = round_reaches(flange, face.y)
    power = motor.optional("motor_power")
    rated = f" ({power.value:g} kW with four poles)" if power else ""
    # The adapter is longer than the motor's shaft, so its length is enough to pull the motor.
    behind = Cylinder(end, end - Y * adapter, _MOTOR_GIRTH * flange.value)
    share = Share(
        envelope=(
            Cylinder(housing_face + Y, face, flange.value),
            Cylinder(face + Y, end, _MOTOR_GIRTH * flange.value),
            Box(Vec(-diameter / 2, end.y, 0), Vec(diameter / 2, face.y, box_top.value)),
        ),
        measures=(
            Measure("adapter length", adapter, face, housing_face, Y, interface=False),
            Measure("motor length", length, end, face, Y, interface=False),
            Measure("motor flange diameter", flange, bottom.at, top.at, Z, "diameter", interface=False),
        ),
        notes=(Note(f"Motor {row.key[0]}{rated}: its length is a guide, and its girth and terminal box are assumed."),),
        sides=(side,),
        tops=(top, Reach(box_top, Vec(0, face.y - 0.3 * length.value, box_top.value))),
        bottoms=(bottom,),
        keep_outs=(KeepOut("motor", behind, "air for the motor's fan, and room to pull the motor off its adapter"),),
    )
    return Drive(shape, _bare(row.key[0]), adapter + length, share)
