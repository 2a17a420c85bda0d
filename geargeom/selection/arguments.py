"""The fields of a duty. A new one needs its line here, and a rule that reads it from `Duty.given`."""

import re
from collections.abc import Mapping, Sequence
from typing import Annotated, TypedDict

from geargeom.catalog.folder import LAYOUTS
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import LOAD, NARROWING, SERVICE, SHAFTS, Field, Typed, grouped
from geargeom.inputs.figures import named_figures
from geargeom.inputs.values import Bounded, Choice, Parsed, Percent, Quantity, Several, Text, sides
from geargeom.messages import mention, terminal_only
from geargeom.selection.cooling import COOLING
from geargeom.selection.motor_arguments import MotorArguments
from geargeom.standards.methods import LOAD_FIGURES

CATALOG = Field(Text(metavar="ID"), "only this maker; several with commas", "Maker / catálogo / catálogo")
TYPE = Field(Text(), "only this type; several with commas", "Type / tipo / tipo")
_DRUM = Quantity(q.LENGTH.within(10, 20_000))
_SHAFTS = Several(q.DIAMETER, repeated=True, form="it once or twice: a coupling joins two shafts")
_DRIVERS = {
    "electric": ("electric", "electric motor", "motor", "electrico", "motor electrico", "eletrico", "motor eletrico"),
    "steam-turbine": ("steam turbine", "turbina de vapor", "turbina a vapor"),
    "water-turbine": ("water turbine", "hydraulic turbine", "turbina hidraulica"),
}
_ELEMENT = Choice(
    ("coupling", "sprocket", "gear", "v-belt", "flat-belt"),
    {
        "coupling": "acoplamiento, acoplamento",
        "sprocket": "chain, cadena, corrente",
        "gear": "engranaje, engrenagem",
        "v-belt": "correa trapecial, correa en v, correia em v",
        "flat-belt": "correa plana, correia plana",
    },
)
LAYOUT = Choice(
    LAYOUTS,
    {
        "parallel": "parallel shaft, parallel shafts, parallel helical, paralelo, paralela, ejes paralelos,"
        " eixos paralelos",
        "right-angle": "bevel, bevel helical, helical bevel, worm, orthogonal, ortogonal, angular, angulo recto,"
        " angulo reto",
        "coaxial": "inline, in line, inline helical, helical inline, concentric, en linea, em linha",
    },
)
_TORQUE_LAW = Choice(
    ("constant", "square"),
    {
        "constant": "constant torque, constante, par constante, torque constante",
        "square": "square law, quadratic, variable torque, cuadratico, cuadratica, quadratico, quadratica",
    },
)
_ENGINES = {f"engine-{cylinders}": f"{cylinders}-cylinder engine" for cylinders in (1, 2, 3, 4, 6, 8)}
_USUAL_DRIVERS = {driver: driver.replace("-", " ") for driver in _DRIVERS} | _ENGINES


def _driver(typed: object, name: str) -> str:
    words = q.folded(str(typed)[:100]) or "electric"
    for driver, spellings in _DRIVERS.items():
        if words in spellings:
            return driver
    digits = re.sub(r"\b(single|one|mono)\b", "1", words)
    digits = digits.replace("multi", "4").replace("two", "2").replace("three", "3")
    engine = re.fullmatch(r"(?:engine ?)?([1-9][0-9]?)(?: ?(?:cylinders?|cyl|cilindros?))?(?: engine)?", digits)
    if not engine:
        choices = f"{', '.join(_DRIVERS)}, or engine-N for an engine of N cylinders, such as engine-4"
        raise InputError(f"{mention(name)} is '{words[:40]}'. Choose from: {choices}.", name)
    return f"engine-{engine[1]}"


@grouped(LOAD)
class _Load(TypedDict, total=False):
    power: Annotated[
        Typed,
        Field(Quantity(q.POWER), "absorbed by the machine", either="Load by"),
        "Absorbed power / potencia / potência",
    ]
    torque: Annotated[
        Typed, Field(Quantity(q.TORQUE), "at the output", instead_of="power"), "Output torque / par / binário"
    ]
    speed: Annotated[Typed, Field(Bounded(q.INPUT_SPEED), "at the input"), "Input speed / velocidad / rotação"]
    ratio: Annotated[
        Typed, Field(Quantity(q.RATIO), "input over output speed", either="Reduction by"), "Ratio / relación / relação"
    ]
    output_speed: Annotated[
        Typed, Field(Bounded(q.SPEED), "", instead_of="ratio"), "Output speed / velocidad de salida / rotação de saída"
    ]
    belt_speed: Annotated[
        Typed,
        Field(Quantity(q.VELOCITY), "", instead_of="ratio", needs=("drum_diameter",)),
        "Belt speed / velocidad de banda / velocidade da correia",
    ]
    drum_diameter: Annotated[
        Typed, Field(_DRUM, "", needs=("belt_speed",)), "Drum diameter / diámetro del tambor / diâmetro do tambor"
    ]
    shaft_diameter: Annotated[
        Typed | Sequence[float | str],
        Field(
            _SHAFTS, "selects a coupling: once, or the driving and the driven shaft's", instead_of="ratio", judged=True
        ),
        "Shaft diameters / diámetro de eje / diâmetro do eixo",
    ]


@grouped(SERVICE)
class _Service(TypedDict, total=False):
    machine: Annotated[
        str | None,
        Field(
            Text(words=True, metavar="NAME"),
            f"in English, Spanish or Portuguese{terminal_only('; see `geargeom machines`')}",
            either="Service by",
        ),
        "Driven machine / máquina accionada / máquina acionada",
    ]
    service_factor: Annotated[
        Typed,
        Field(Quantity(q.SERVICE_FACTOR), "the total, taken as given", instead_of="machine", judged=False),
        "Service factor / factor de servicio / fator de serviço",
    ]
    hours: Annotated[Typed, Field(Quantity(q.HOURS_A_DAY), "", default=24), "Hours a day / horas / horas"]
    starts: Annotated[Typed, Field(Quantity(q.STARTS), "", default=1), "Starts an hour / arranques / partidas"]
    driver: Annotated[
        str | None,
        Field(Parsed(_driver, _USUAL_DRIVERS), "engine-N has N cylinders", default="electric", harmless="electric"),
        "Driver / máquina motriz / acionador",
    ]
    ambient: Annotated[
        Typed,
        Field(Quantity(q.TEMPERATURE.within(-60, 100)), "of the air", default=20, harmless=20, sets="ambient_c"),
        "Ambient temperature / temperatura ambiente / temperatura ambiente",
    ]
    duty_cycle: Annotated[
        Typed,
        Field(Quantity(q.PERCENT.within(2, 100)), "the running share of each hour", default=100, harmless=100),
        "Duty cycle / ciclo de trabajo / ciclo de trabalho",
    ]
    life: Annotated[Typed, Field(Quantity(q.LIFE), "", sets="life_h"), "Required life / vida / vida útil"]


@grouped(NARROWING)
class _Narrowing(TypedDict, total=False):
    catalog: Annotated[str | None, CATALOG]
    type: Annotated[str | None, TYPE]
    layout: Annotated[str | None, Field(LAYOUT, "of the shafts"), "Layout / disposición / disposição"]
    max_cooling: Annotated[
        str | None, Field(COOLING, "allow no other"), "Max cooling / refrigeración máxima / refrigeração máxima"
    ]
    min_service_factor: Annotated[
        Typed,
        Field(Quantity(q.SERVICE_FACTOR), "a client's least; the greater of it and the maker's is used"),
        "Min service factor / factor de servicio mínimo / fator de serviço mínimo",
    ]
    min_margin: Annotated[
        Typed,
        Field(Percent(q.PERCENT, fraction_is_stricter=True), "on every capacity", default=0),
        "Min margin / margen mínimo / margem mínima",
    ]
    speed_tolerance: Annotated[
        Typed,
        Field(Percent(q.PERCENT.within(0, 50)), "how far the output speed may be off", default=10),
        "Speed tolerance / tolerancia de velocidad / tolerância de rotação",
    ]
    torque_law: Annotated[
        str | None,
        Field(_TORQUE_LAW, "how the torque follows the speed; square for fans, centrifugal pumps and agitators"),
        "Torque law / ley de par / lei de torque",
    ]
    machine_shaft: Annotated[
        Typed,
        Field(Quantity(q.DIAMETER), "that a hollow shaft must take"),
        "Machine shaft / eje de máquina / eixo da máquina",
    ]
    angle: Annotated[
        Typed,
        Field(Quantity(q.ANGLE.within(0, 90)), "selects a universal joint that works at it", judged=True, harmless=0),
        "Working angle / ángulo de trabajo / ângulo de trabalho",
    ]
    max_envelope: Annotated[
        str | None,
        Field(sides(_DRUM.kind, "length x width x height", 3, 3), "the room for the unit"),
        "Max envelope / espacio disponible / espaço disponível",
    ]


@grouped(SHAFTS)
class _ShaftLoads(TypedDict, total=False):
    radial_load: Annotated[
        Typed,
        Field(Quantity(q.FORCE), "", harmless=0, sets="radial_load_n"),
        "Radial load / carga radial / carga radial",
    ]
    axial_load: Annotated[
        Typed, Field(Quantity(q.FORCE), "", harmless=0, sets="axial_load_n"), "Axial load / empuje / empuxo"
    ]
    element: Annotated[
        str | None,
        Field(
            _ELEMENT, "what the shaft carries", instead_of="radial_load", needs=("pitch_diameter",), harmless="coupling"
        ),
        "Element / elemento / elemento",
    ]
    pitch_diameter: Annotated[
        Typed,
        Field(_DRUM, "of the element", needs=("element",), sets="pitch_diameter_mm"),
        "Pitch diameter / diámetro primitivo / diâmetro primitivo",
    ]
    load_distance: Annotated[
        Typed,
        Field(
            Quantity(q.LENGTH.within(0, 5000)),
            "from the shoulder; by default half the shaft end",
            needs=("radial_load", "element"),
            sets="load_distance_mm",
        ),
        "Load distance / distancia de carga / distância da carga",
    ]
    load_angle: Annotated[
        Typed,
        Field(
            Quantity(q.ANGLE),
            "of the radial load, from +X toward +Z in the unit's own frame; by default the worst",
            needs=("radial_load", "element"),
            judged=False,
            sets="load_angle_deg",
        ),
        "Load angle / ángulo de carga / ângulo da carga",
    ]
    figure: Annotated[
        Mapping[str, q.Number] | Sequence[str],
        Field(
            named_figures(LOAD_FIGURES),
            "replace a figure of our rules for loads and strength",
            judged=False,
        ),
        "Rule figures / cifras de las reglas / valores das regras",
    ]


class DutyArguments(_Load, _Service, _Narrowing, MotorArguments, _ShaftLoads, total=False):
    """Bare numbers are kW, rpm, mm, N, N·m and °C; text may carry a unit."""
