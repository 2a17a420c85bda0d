"""A duty as people type it, read into a Duty and the limits that narrow the search."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypedDict, get_args

from geargeom.catalog.common import common_table
from geargeom.catalog.folder import LAYOUTS, UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import InputError, NotOffered, did_you_mean
from geargeom.inputs import quantities as q
from geargeom.inputs.quantities import Kind, Number
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.cooling import COOLINGS
from geargeom.selection.duty import Driver, Duty, Element, Start, power_kw

MOUNTINGS = ("housing", "foot", "base", "side-foot", "torque-arm", "flange", "extender")
OUTPUTS = ("solid", "hollow")

_DUTY_CYCLE = q.PERCENT.within(2, 100)
_TOLERANCE = q.PERCENT.within(0, 50)
_AMBIENT = q.TEMPERATURE.within(-60, 100)
_DISTANCE = q.LENGTH.within(0, 5000)
_DRUM = q.LENGTH.within(10, 20_000)
_DRIVER_WORDS: dict[Driver, tuple[str, ...]] = {
    "electric": ("electric", "electric motor", "motor", "electrico", "motor electrico", "eletrico", "motor eletrico"),
    "steam-turbine": ("steam turbine", "turbina de vapor", "turbina a vapor"),
    "water-turbine": ("water turbine", "hydraulic turbine", "turbina hidraulica"),
}


class DutyArguments(TypedDict, total=False):
    """The flags of a duty, with underscores. Bare numbers are kW, rpm, mm, N, N·m and °C; text may carry a unit."""

    power: Number | None
    torque: Number | None
    speed: Number | None
    ratio: Number | None
    output_speed: Number | None
    belt_speed: Number | None
    drum_diameter: Number | None
    service_factor: Number | None
    machine: str | None
    hours: Number | None
    starts: Number | None
    driver: str | None
    ambient: Number | None
    duty_cycle: Number | None
    life: Number | None
    catalog: str | None
    type: str | None
    layout: str | None
    output: str | None
    mounting: str | None
    max_cooling: str | None
    min_margin: Number | None
    max_envelope: str | None
    machine_shaft: Number | None
    speed_tolerance: Number | None
    motor_power: Number | None
    start: str | None
    start_torque: Number | None
    min_speed: Number | None
    double_input: bool | None
    radial_load: Number | None
    element: str | None
    pitch_diameter: Number | None
    load_distance: Number | None
    axial_load: Number | None
    shaft_diameter: Number | Sequence[Number] | None


DUTY_FIELDS = tuple(DutyArguments.__annotations__)


@dataclass(frozen=True)
class Request:
    """A duty, the types to try for it, and the user's limits. Margin and tolerance are fractions."""

    duty: Duty
    types: tuple[UnitType, ...]
    output: str | None = None
    mounting: str | None = None
    min_margin: float = 0
    max_envelope_mm: tuple[float, ...] = ()
    machine_shaft_mm: float | None = None
    speed_tolerance: float = 0.1


class _Reader:
    def __init__(self, arguments: Mapping[str, Any]) -> None:
        for name in arguments:
            if name not in DUTY_FIELDS:
                raise InputError(f"A duty has no '{name[:40]}'.{did_you_mean(name, DUTY_FIELDS)}", name)
        self.given = {name: value for name, value in arguments.items() if value is not None}
        self.notes: list[str] = []

    def number(self, field: str, kind: Kind) -> float | None:
        return q.optional(self.given.get(field), kind, field, self.notes)

    def number_or(self, field: str, kind: Kind, default: float) -> float:
        value = self.number(field, kind)
        return default if value is None else value

    def choice(self, field: str, choices: Sequence[Any]) -> Any:
        return q.choice(self.given[field], choices, field) if field in self.given else None

    def text(self, field: str) -> str | None:
        text = str(self.given.get(field, "")).strip()
        if len(text) > 200:
            raise InputError(f"{mention(field)} has {len(text)} characters. Keep it under 200.", field)
        return text or None

    def one_of(self, *fields: str) -> str:
        present = [field for field in fields if field in self.given]
        flags = [mention(field) for field in present or fields]
        if not present:
            raise InputError(f"The duty needs {' or '.join(flags)}. Add {'one' if fields[1:] else 'it'}.", fields[0])
        if len(present) > 1:
            raise InputError(f"{' and '.join(flags)} say the same thing. Give only one.", present[1])
        return present[0]

    def needs(self, field: str, *companions: str) -> None:
        if field in self.given and not any(companion in self.given for companion in companions):
            wanted = " or ".join(map(mention, companions))
            raise InputError(f"{mention(field)} needs {wanted} with it. Add that, or leave it out.", companions[0])


def _types(read: _Reader, catalogs: Catalogs, output: str | None, mounting: str | None) -> tuple[UnitType, ...]:
    types = catalogs.types(read.text("catalog"), read.text("type"))
    coupling = all(t.kind == "coupling" for t in types) or "shaft_diameter" in read.given
    types = [t for t in types if (t.kind == "coupling") == coupling]
    if not types:
        raise InputError("--shaft-diameter is for couplings. For a hollow shaft use --machine-shaft.", "shaft_diameter")
    layout = read.choice("layout", LAYOUTS)
    kept = tuple(
        t
        for t in types
        if layout in (None, t.layout) and output in (None, *t.outputs) and mounting in (None, *t.mountings)
    )
    if not kept:
        narrowing = ("catalog", "type", "layout", "output", "mounting", "machine_shaft")
        fields = [field for field in narrowing if field in read.given]
        flags = ", ".join(f"{mention(field)} {read.given[field]}" for field in fields)
        raise NotOffered(f"No type meets all of {flags}. Drop one of them.", fields[-1])
    return kept


def _ratio(read: _Reader, speed: float, coupling: bool) -> float:
    fields = ("ratio", "output_speed", "belt_speed")
    if coupling:
        for field in fields:
            if field in read.given:
                raise InputError(f"A coupling has no {mention(field)}. Leave it out; --speed is its own speed.", field)
        return 1
    read.needs("belt_speed", "drum_diameter")
    read.needs("drum_diameter", "belt_speed")
    field = read.one_of(*fields)
    if field == "ratio":
        return read.number_or(field, q.RATIO, 1)
    if field == "output_speed":
        return speed / read.number_or(field, q.SPEED.within(q.SPEED.low, speed), speed)
    belt, drum = read.number_or(field, q.VELOCITY, 1), read.number_or("drum_diameter", _DRUM, 1)
    output_rpm = belt * 60_000 / (math.pi * drum)
    read.notes.append(f"{belt:g} m/s on a {drum:g} mm drum is {figure(output_rpm)} rpm.")
    return speed / output_rpm


def _driver(read: _Reader) -> tuple[Driver, int | None]:
    typed = q.folded(read.text("driver") or "electric")
    for driver, spellings in _DRIVER_WORDS.items():
        if typed in spellings:
            return driver, None
    spelt = re.sub(r"\b(single|one|mono)\b", "1", typed).replace("multi", "4").replace("two", "2").replace("three", "3")
    cylinders = re.fullmatch(r"(?:engine ?)?([1-9][0-9]?)(?: ?(?:cylinders?|cyl|cilindros?))?(?: engine)?", spelt)
    if not cylinders:
        raise InputError(
            f"--driver is '{typed[:40]}'. Choose from: {', '.join(_DRIVER_WORDS)}, or engine-N for an engine of"
            " N cylinders, such as engine-4.",
            "driver",
        )
    return "engine", int(cylinders[1])


def _start(read: _Reader) -> tuple[Start | None, float | None]:
    start: Start | None = read.choice("start", get_args(Start))
    torque = read.number("start_torque", q.START_TORQUE)
    if torque is None and start and (row := common_table("motor_starts").get(start)):
        torque = row.required("torque_factor")
        read.notes.append(
            f"Assumed {torque:g} × the motor's torque for a {row.text('meaning')}; --start-torque sets it."
        )
    return start, torque


def _shaft_diameters(read: _Reader) -> tuple[float, ...]:
    given = read.given.get("shaft_diameter", ())
    typed = given if isinstance(given, (list, tuple)) else [given]
    diameters = tuple(q.quantity(value, q.DIAMETER, "shaft_diameter", read.notes) for value in typed)
    if len(diameters) > 2:
        raise InputError("A coupling joins two shafts. Give --shaft-diameter once or twice.", "shaft_diameter")
    return diameters * 2 if len(diameters) == 1 else diameters


def _duty(read: _Reader, coupling: bool) -> Duty:
    load = read.one_of("power", "torque")
    amount = read.number_or(load, q.POWER if load == "power" else q.TORQUE, 0)
    speed = read.number_or(read.one_of("speed"), q.SPEED if coupling else q.INPUT_SPEED, 0)
    ratio = _ratio(read, speed, coupling)
    factor, machine = read.number("service_factor", q.SERVICE_FACTOR), read.text("machine")
    if factor is None and machine is None:
        raise InputError(
            "The duty needs --service-factor, or --machine with --hours and --starts. `geargeom machines` lists them.",
            "service_factor",
        )
    if factor is None:
        for field, default in (("hours", "24 h a day"), ("starts", "one start an hour")):
            if field not in read.given:
                read.notes.append(f"Assumed {default}; {mention(field)} sets it.")
    elif machine:
        read.notes.append(f"The service factor {factor:g} is taken as given: no factor comes from the machine.")
    element: Element | None = read.choice("element", get_args(Element))
    if element not in (None, "coupling"):
        read.one_of("radial_load", "element")
        read.needs("element", "pitch_diameter")
    read.needs("pitch_diameter", "element")
    read.needs("load_distance", "radial_load", "element")
    (driver, cylinders), (start, start_torque) = _driver(read), _start(read)
    return Duty(
        power_kw=amount if load == "power" else power_kw(amount, speed / ratio),
        speed_rpm=speed,
        ratio=ratio,
        service_factor=factor,
        machine=machine,
        hours=read.number_or("hours", q.HOURS_A_DAY, 24),
        starts=read.number_or("starts", q.STARTS, 1),
        driver=driver,
        cylinders=cylinders,
        ambient_c=read.number_or("ambient", _AMBIENT, 20),
        duty_cycle=read.number_or("duty_cycle", _DUTY_CYCLE, 100),
        motor_kw=read.number("motor_power", q.POWER),
        start=start,
        start_torque=start_torque,
        min_speed_rpm=read.number("min_speed", q.SPEED.within(speed / 200, speed)),
        radial_load_n=read.number("radial_load", q.FORCE),
        element=element,
        pitch_diameter_mm=read.number("pitch_diameter", _DRUM),
        load_distance_mm=read.number("load_distance", _DISTANCE),
        axial_load_n=read.number("axial_load", q.FORCE),
        life_h=read.number("life", q.LIFE),
        shaft_diameters_mm=_shaft_diameters(read),
        double_input=q.yes_or_no(read.given.get("double_input", False), "double_input"),
        max_cooling=read.choice("max_cooling", COOLINGS) or "external",
        notes=tuple(read.notes),
        given=read.given,
    )


def _envelope(read: _Reader) -> tuple[float, ...]:
    text = read.text("max_envelope")
    sides = re.split(r"[x×*]", text.lower()) if text else []
    if text and len(sides) != 3:
        raise InputError(
            f"--max-envelope is '{text}'. Write length x width x height in mm: 1200x800x700.", "max_envelope"
        )
    return tuple(q.quantity(side, _DRUM, "max_envelope", read.notes) for side in sides)


def _fraction(read: _Reader, field: str, kind: Kind, default: float) -> float:
    """A percentage. A bare 0.2 could be a fraction or a very small percentage; the latter is of no use to anyone."""
    value = read.number_or(field, kind, default)
    if 0 < value < 1 and "%" not in str(read.given[field]):
        read.notes.append(f"{mention(field)} {value:g} was read as {value * 100:g} %; write {value:g}% to mean that.")
        return value
    return value / 100


def read_request(catalogs: Catalogs, arguments: Mapping[str, Any]) -> Request:
    """Read and check a duty. `arguments` are DutyArguments; None is the same as leaving one out."""
    read = _Reader(arguments)
    machine_shaft = read.number("machine_shaft", q.DIAMETER)
    output, mounting = read.choice("output", OUTPUTS), read.choice("mounting", MOUNTINGS)
    if machine_shaft and output == "solid":
        raise InputError("--machine-shaft is for a hollow output. Drop it, or --output solid.", "machine_shaft")
    output = "hollow" if machine_shaft else output
    types = _types(read, catalogs, output, mounting)
    margin, envelope = _fraction(read, "min_margin", q.PERCENT, 0), _envelope(read)
    tolerance = _fraction(read, "speed_tolerance", _TOLERANCE, 10)
    duty = _duty(read, types[0].kind == "coupling")
    return Request(duty, types, output, mounting, margin, envelope, machine_shaft, tolerance)
