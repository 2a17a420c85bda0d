"""The fields of a duty. A new one needs its line here, and a rule that reads it from `Duty.given`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, TypedDict

from geargeom.catalog.folder import LAYOUTS
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import LOAD, MOTOR, NARROWING, SERVICE, SHAFTS, Field, Typed, grouped
from geargeom.inputs.values import Bounded, Choice, Parsed, Quantity, Several, Switch, Text, sides
from geargeom.messages import mention, terminal_only
from geargeom.selection.cooling import COOLING

CATALOG = Field(Text(metavar="ID"), "only this maker; several with commas", "Maker / catálogo / catálogo")
TYPE = Field(Text(), "only this type; several with commas", "Type / tipo / tipo")
_DRUM = Quantity(q.LENGTH.within(10, 20_000))
_DRIVERS = {
    "electric": ("electric", "electric motor", "motor", "electrico", "motor electrico", "eletrico", "motor eletrico"),
    "steam-turbine": ("steam turbine", "turbina de vapor", "turbina a vapor"),
    "water-turbine": ("water turbine", "hydraulic turbine", "turbina hidraulica"),
}
_START = Choice(
    ("dol", "soft", "vfd"),
    {
        "dol": "direct on line, direct, directo, directa, direto, direta",
        "soft": "soft starter, soft start, suave",
        "vfd": "inverter, vsd, variador, inversor",
    },
    labelled=True,
)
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
_ENGINES = {f"engine-{cylinders}": f"{cylinders}-cylinder engine" for cylinders in (1, 2, 3, 4, 6, 8)}


def _driver(typed: object, name: str) -> str:
    words = q.folded(str(typed)[:100]) or "electric"
    for driver, spellings in _DRIVERS.items():
        if words in spellings:
            return driver
    digits = (
        re.sub(r"\b(single|one|mono)\b", "1", words).replace("multi", "4").replace("two", "2").replace("three", "3")
    )
    engine = re.fullmatch(r"(?:engine ?)?([1-9][0-9]?)(?: ?(?:cylinders?|cyl|cilindros?))?(?: engine)?", digits)
    if not engine:
        choices = f"{', '.join(_DRIVERS)}, or engine-N for an engine of N cylinders, such as engine-4"
        raise InputError(f"{mention(name)} is '{words[:40]}'. Choose from: {choices}.", name)
    return f"engine-{engine[1]}"


@dataclass(frozen=True)
class _Percent(Quantity):
    """A bare 0.2 may be a fraction or a small percentage. The stricter reading is taken, and a note says so."""

    fraction_is_stricter: bool = False

    def read(self, typed: Any, name: str, notes: list[str]) -> float:
        value: float = super().read(typed, name, notes)
        if not 0 < value < 1 or "%" in str(typed):
            return value
        taken, other = sorted((value, value * 100), reverse=self.fraction_is_stricter)
        notes.append(f"{mention(name)} {value:g} was read as {taken:g} %; write {other:g}% to mean that.")
        return taken


@grouped(LOAD)
class _Load(TypedDict, total=False):
    power: Annotated[
        Typed,
        Field(Quantity(q.POWER), "absorbed by the machine", "Absorbed power / potencia / potência", either="Load by"),
    ]
    torque: Annotated[
        Typed, Field(Quantity(q.TORQUE), "at the output", "Output torque / par / binário", instead_of="power")
    ]
    speed: Annotated[Typed, Field(Bounded(q.INPUT_SPEED), "at the input", "Input speed / velocidad / rotação")]
    ratio: Annotated[
        Typed, Field(Quantity(q.RATIO), "input over output speed", "Ratio / relación / relação", either="Reduction by")
    ]
    output_speed: Annotated[
        Typed, Field(Bounded(q.SPEED), "", "Output speed / velocidad de salida / rotação de saída", instead_of="ratio")
    ]
    belt_speed: Annotated[
        Typed,
        Field(
            Quantity(q.VELOCITY),
            "",
            "Belt speed / velocidad de banda / velocidade da correia",
            instead_of="ratio",
            needs=("drum_diameter",),
        ),
    ]
    drum_diameter: Annotated[
        Typed, Field(_DRUM, "", "Drum diameter / diámetro del tambor / diâmetro do tambor", needs=("belt_speed",))
    ]
    shaft_diameter: Annotated[
        Typed | Sequence[float | str],
        Field(
            Several(q.DIAMETER, repeated=True, form="it once or twice: a coupling joins two shafts"),
            "selects a coupling: once, or the driving and the driven shaft's",
            "Shaft diameters / diámetro de eje / diâmetro do eixo",
            instead_of="ratio",
            judged=True,
        ),
    ]


@grouped(SERVICE)
class _Service(TypedDict, total=False):
    machine: Annotated[
        str | None,
        Field(
            Text(words=True, metavar="NAME"),
            f"in English, Spanish or Portuguese{terminal_only('; see `geargeom machines`')}",
            "Driven machine / máquina accionada / máquina acionada",
            either="Service by",
        ),
    ]
    service_factor: Annotated[
        Typed,
        Field(
            Quantity(q.SERVICE_FACTOR),
            "the total, taken as given",
            "Service factor / factor de servicio / fator de serviço",
            instead_of="machine",
            judged=False,
        ),
    ]
    hours: Annotated[Typed, Field(Quantity(q.HOURS_A_DAY), "", "Hours a day / horas / horas", default=24)]
    starts: Annotated[Typed, Field(Quantity(q.STARTS), "", "Starts an hour / arranques / partidas", default=1)]
    driver: Annotated[
        str | None,
        Field(
            Parsed(_driver, {driver: driver.replace("-", " ") for driver in _DRIVERS} | _ENGINES),
            "engine-N has N cylinders",
            "Driver / máquina motriz / acionador",
            default="electric",
            harmless="electric",
        ),
    ]
    ambient: Annotated[
        Typed,
        Field(
            Quantity(q.TEMPERATURE.within(-60, 100)),
            "of the air",
            "Ambient temperature / temperatura ambiente / temperatura ambiente",
            default=20,
            harmless=20,
            sets="ambient_c",
        ),
    ]
    duty_cycle: Annotated[
        Typed,
        Field(
            Quantity(q.PERCENT.within(2, 100)),
            "the running share of each hour",
            "Duty cycle / ciclo de trabajo / ciclo de trabalho",
            default=100,
            harmless=100,
        ),
    ]
    life: Annotated[Typed, Field(Quantity(q.LIFE), "", "Required life / vida / vida útil", sets="life_h")]


@grouped(NARROWING)
class _Narrowing(TypedDict, total=False):
    catalog: Annotated[str | None, CATALOG]
    type: Annotated[str | None, TYPE]
    layout: Annotated[str | None, Field(LAYOUT, "of the shafts", "Layout / disposición / disposição")]
    max_cooling: Annotated[
        str | None, Field(COOLING, "allow no other", "Max cooling / refrigeración máxima / refrigeração máxima")
    ]
    min_margin: Annotated[
        Typed,
        Field(
            _Percent(q.PERCENT, fraction_is_stricter=True),
            "on every capacity",
            "Min margin / margen mínimo / margem mínima",
            default=0,
        ),
    ]
    speed_tolerance: Annotated[
        Typed,
        Field(
            _Percent(q.PERCENT.within(0, 50)),
            "how far the output speed may be off",
            "Speed tolerance / tolerancia de velocidad / tolerância de rotação",
            default=10,
        ),
    ]
    machine_shaft: Annotated[
        Typed,
        Field(
            Quantity(q.DIAMETER), "that a hollow shaft must take", "Machine shaft / eje de máquina / eixo da máquina"
        ),
    ]
    max_envelope: Annotated[
        str | None,
        Field(
            sides(_DRUM.kind, "length x width x height", 3, 3),
            "the room for the unit",
            "Max envelope / espacio disponible / espaço disponível",
        ),
    ]


@grouped(MOTOR)
class _Motor(TypedDict, total=False):
    motor_power: Annotated[
        Typed,
        Field(
            Quantity(q.POWER),
            "by default the next standard motor",
            "Motor power / potencia del motor / potência do motor",
            sets="motor_kw",
        ),
    ]
    start: Annotated[str | None, Field(_START, "", "Start / arranque / partida")]
    start_torque: Annotated[
        Typed,
        Field(
            Quantity(q.START_TORQUE),
            "times the motor's rated torque",
            "Start torque / par de arranque / torque de partida",
            instead_of="start",
        ),
    ]
    min_speed: Annotated[
        Typed,
        Field(
            Bounded(q.SPEED),
            "an inverter's lowest input speed, at full torque",
            "Min speed / velocidad mínima / rotação mínima",
        ),
    ]
    double_input: Annotated[
        bool | None, Field(Switch(), "the input shaft runs through", "Double input / doble entrada / entrada dupla")
    ]


@grouped(SHAFTS)
class _ShaftLoads(TypedDict, total=False):
    radial_load: Annotated[
        Typed,
        Field(Quantity(q.FORCE), "", "Radial load / carga radial / carga radial", harmless=0, sets="radial_load_n"),
    ]
    axial_load: Annotated[
        Typed, Field(Quantity(q.FORCE), "", "Axial load / empuje / empuxo", harmless=0, sets="axial_load_n")
    ]
    element: Annotated[
        str | None,
        Field(
            _ELEMENT,
            "what the shaft carries",
            "Element / elemento / elemento",
            instead_of="radial_load",
            needs=("pitch_diameter",),
            harmless="coupling",
        ),
    ]
    pitch_diameter: Annotated[
        Typed,
        Field(
            _DRUM,
            "of the element",
            "Pitch diameter / diámetro primitivo / diâmetro primitivo",
            needs=("element",),
            sets="pitch_diameter_mm",
        ),
    ]
    load_distance: Annotated[
        Typed,
        Field(
            Quantity(q.LENGTH.within(0, 5000)),
            "from the shoulder; by default half the shaft end",
            "Load distance / distancia de carga / distância da carga",
            needs=("radial_load", "element"),
            sets="load_distance_mm",
        ),
    ]


class DutyArguments(_Load, _Service, _Narrowing, _Motor, _ShaftLoads, total=False):
    """Bare numbers are kW, rpm, mm, N, N·m and °C; text may carry a unit."""
