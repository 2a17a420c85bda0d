"""The fields that name a unit and give its form, and the unit that they stand for."""

import re
from collections.abc import Sequence
from typing import Annotated, Any, TypedDict, get_args

from geargeom.catalog.registry import Catalogs
from geargeom.errors import NotOffered
from geargeom.files import PathLike
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import FORM, Field, Given, Typed, grouped
from geargeom.inputs.values import Bounded, Choice, File, Parsed, Quantity, Several, Text, one_word, whole_number
from geargeom.messages import mention, terminal_only
from geargeom.selection.cooling import COOLING
from geargeom.selection.procedure import procedure_of
from geargeom.spec.make import find_unit, type_of
from geargeom.spec.unit import Side, Unit

UNIT = Field(Text(words=True), f"a unit's name, such as TDN 250{terminal_only('; see `geargeom list`')}")
RATIO = Field(Quantity(q.RATIO), "a printed ratio")
SPEED = Field(Bounded(q.INPUT_SPEED), "at the input, for the rating; by default the maker's", "Input speed")
CONFIRMED = Field(File(), "a CSV of values and holes from a certified drawing")
SIDES: tuple[str, ...] = get_args(Side)

_MOUNTING = Choice(
    ("housing", "foot", "base", "side-foot", "torque-arm", "flange", "extender"),
    {
        "foot": "feet, foot mounted, patas, pies, pes",
        "flange": "flange mounted, brida",
        "torque-arm": "shaft mounted, pendular, brazo de reaccion, braco de torcao",
    },
    open=True,
)
_OUTPUT = Choice(
    ("solid", "hollow"),
    {
        "solid": "solid shaft, macizo, maciza, eje macizo, macico, macica, eixo macico",
        "hollow": "hollow shaft, hueco, hueca, eje hueco, oco, oca, vazado, vazada, eixo oco, eixo vazado",
    },
)
_HOLLOW = Choice(("keyed", "disc"), {"disc": "shrink disc, shrink disk, disk"}, labelled=True)
_INPUT = Choice(("shaft", "lantern", "compact", "motor"))
_PROFILE = Choice(("round", "keyed", "square", "hexagon"), open=True)
_BORES = Several(q.LENGTH.within(2, 999), repeated=True, form="no more than two: the input's and the output's")


def _motor_frame(typed: object, name: str) -> str:
    return re.sub(r"^IEC|[\s-]", "", one_word(typed, name).upper())


@grouped(FORM)
class UnitArguments(TypedDict, total=False):
    """The options that any template may settle. A family's own option stands in its template's `FIELDS`."""

    mounting: Annotated[str | None, Field(_MOUNTING, ""), "Mounting / montaje / montagem"]
    output: Annotated[str | None, Field(_OUTPUT, ""), "Output shaft / salida / saída"]
    hollow: Annotated[str | None, Field(_HOLLOW, ""), "Hollow shaft / eje hueco / eixo oco"]
    output_side: Annotated[
        str | None,
        Field(Choice(SIDES), "by default right, which is +Y"),
        "Output side / lado de salida / lado de saída",
    ]
    input: Annotated[str | None, Field(_INPUT, ""), "Input kind / tipo de entrada / tipo de entrada"]
    motor_frame: Annotated[
        Typed, Field(Parsed(_motor_frame), "an IEC frame, such as 132M"), "Motor frame / carcasa / carcaça"
    ]
    input_side: Annotated[
        str | None, Field(Choice(SIDES), "by default left"), "Input side / lado de entrada / lado de entrada"
    ]
    position: Annotated[
        Typed,
        Field(whole_number(1, 99), "by the maker's number"),
        "Work position / posición de trabajo / posição de trabalho",
    ]
    cooling: Annotated[str | None, Field(COOLING, ""), "Cooling / refrigeración / refrigeração"]
    arm_angle: Annotated[
        Typed, Field(Quantity(q.ANGLE), "of a torque arm"), "Arm angle / ángulo del brazo / ângulo do braço"
    ]
    bore_profile: Annotated[
        str | None, Field(_PROFILE, "two as keyed+square"), "Bore profile / perfil del agujero / perfil do furo"
    ]
    bore: Annotated[
        Typed | Sequence[float | str],
        Field(_BORES, "as ordered; twice for a coupling's two hubs", sets="bores"),
        "Bore / agujero / furo",
    ]
    length: Annotated[
        Typed,
        Field(Quantity(q.LENGTH.within(2, 20_000)), "of a telescopic shaft or a spacer"),
        "Spacer length / longitud del espaciador / comprimento do espaçador",
    ]
    confirmed: Annotated[PathLike | None, CONFIRMED]


def given_options(given: Given) -> dict[str, Any]:
    """The options that were given, under the names that a Unit has for them."""
    return {name: value for name, value in given.of(FORM).items() if name != "confirmed"}


def named_unit(catalogs: Catalogs, name: str, given: Given) -> Unit:
    """The unit called `name`, with the ratio and the options that were given."""
    unit = find_unit(catalogs, name, given["ratio"]).with_options(given_options(given))
    if unit.ratio and unit.motor_frame and unit.input != "shaft":
        unit_type = type_of(catalogs, unit)
        procedure = procedure_of(unit_type)
        speed_rpm = procedure.reference_speed(unit_type)
        if not procedure.takes_motor(unit_type, unit.size, unit.ratio, unit.motor_frame, speed_rpm):
            pair = f"{mention('motor_frame')} {unit.motor_frame} at ratio {unit.ratio:g}"
            raise NotOffered(f"{unit.name} is not listed with {pair}. Choose another frame or ratio.", "motor_frame")
    return unit


def input_speed(catalogs: Catalogs, unit: Unit, given: Given) -> float | None:
    """A coupling may turn far more slowly than a reducer's input."""
    return given.within("speed", q.SPEED if type_of(catalogs, unit).kind == "coupling" else q.INPUT_SPEED)
