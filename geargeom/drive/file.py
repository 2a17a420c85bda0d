"""The drive file: a duty, the machine's shaft, and whatever is already fixed."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, get_args

from geargeom.catalog.registry import Catalogs
from geargeom.checks.sizes import KeySize, Size, parse_key, parse_seats
from geargeom.checks.strength import Steel, steel
from geargeom.drawing.options import SheetOptions
from geargeom.drive.motor import MOTOR_KEYS, MotorOrder, read_motor
from geargeom.errors import InputError, did_you_mean
from geargeom.files import PathLike, read_toml
from geargeom.inputs import quantities as q
from geargeom.messages import spelt
from geargeom.output.arguments import read_unit_options
from geargeom.selection.request import DUTY_FIELDS, Request, read_request
from geargeom.spec.make import find_unit
from geargeom.spec.unit import Unit
from geargeom.standards import methods

FORMAT = 1
Arrangement = Literal["base-frame", "shaft-mounted", "flange-motor"]

_FORM = ("output_side", "input_side", "position", "cooling", "hollow", "bore", "input", "arm_angle")
_NARROWING = ("catalog", "type", "layout", "mounting", "output")  # duty keys that read as well under [reducer]
KEYS: dict[str, tuple[str, ...]] = {
    "": ("format", "title", "arrangement"),
    "duty": tuple(name for name in DUTY_FIELDS if name != "shaft_diameter"),
    "machine": ("shaft", "shaft_length", "key", "shoulder", "fillet", "material", "axis", "axis_height"),
    "reducer": ("unit", "ratio", *_NARROWING, *_FORM, "confirmed"),
    "motor": MOTOR_KEYS,
    "couplings": ("input", "output", "service_factor"),
}
_SHAFT_LENGTH = q.LENGTH.within(10, 1400)
_FILLET = q.LENGTH.within(0, 100)
_HEIGHT = q.LENGTH.within(20, 20_000)


@dataclass(frozen=True)
class Machine:
    """The driven machine's shaft; None is not known. Seats run from the tip."""

    seats: tuple[Size, ...]
    length_mm: float | None
    key: KeySize | None
    shoulder_mm: float | None
    fillet_mm: float | None
    material: Steel
    axis: str | None  # "level", or which way the reducer's output points: "down" or "up"
    axis_height_mm: float | None  # over the floor


@dataclass(frozen=True)
class CouplingOrder:
    """The series to choose from, and the size if that is fixed too. With no series, any that suits."""

    types: tuple[str, ...] = ()
    size: str | None = None
    service_factor: float | None = None


@dataclass(frozen=True)
class DriveFile:
    path: Path
    title: str
    arrangement: Arrangement | None
    request: Request
    machine: Machine
    unit: Unit | None
    ratio: float | None
    form: Mapping[str, Any]  # Unit's fields
    confirmed: Path | None
    motor: MotorOrder
    input_coupling: CouplingOrder
    output_coupling: CouplingOrder | None  # None leaves a solid output bare
    notes: tuple[str, ...]


def as_keys(text: str) -> str:
    """A message of the command line, with the file's keys in place of its flags."""
    known = {name for names in KEYS.values() for name in names}
    text = spelt(text).replace("--motor-frame", "[motor] frame").replace("--hub-length", "--shaft-length")
    return re.sub(r"--([a-z-]*[a-z])", lambda m: key if (key := m[1].replace("-", "_")) in known else m[0], text)


@contextmanager
def blamed_on(path: Path, section: str = "") -> Iterator[None]:
    """Say of any refusal which file and section it is about."""
    try:
        yield
    except InputError as error:
        place = f"{path}, [{section}]" if section else str(path)
        raise type(error)(f"{place}: {as_keys(str(error))}", error.field) from None


def _spelt(name: str) -> str:
    return q.folded(name[:80]).replace(" ", "_")


def _unknown(key: str, section: str) -> InputError:
    homes = [f"under [{home}]" if home else "at the top, before any section" for home in KEYS if key in KEYS[home]]
    hint = f" It goes {' or '.join(homes)}." if homes else did_you_mean(key, KEYS[section])
    hint = hint or did_you_mean(key, (f"[{home}] {name}".replace("[] ", "") for home in KEYS for name in KEYS[home]))
    return InputError(f"There is no key '{key[:40]}' here.{hint} The keys are: {', '.join(KEYS[section])}.", key)


def _entries(table: Mapping[str, Any], section: str) -> dict[str, Any]:
    """A section's values by their proper keys. An empty text is a value left out."""
    entries: dict[str, Any] = {}
    for typed, value in table.items():
        key = _spelt(typed)
        if key not in KEYS[section]:
            raise _unknown(key or typed, section)
        if key in entries:
            raise InputError(f"{key} is given twice. Keep one.", key)
        if not isinstance(value, (str, int, float)):
            raise InputError(f'{key} must be one number, or text in quotes such as "55 kW".', key)
        if isinstance(value, str) and len(value) > 1000:
            raise InputError(f"{key} has over 1000 characters. Shorten it.", key)
        entries[key] = value.strip() if isinstance(value, str) else value
    return {key: value for key, value in entries.items() if value != ""}


def _sections(path: Path) -> dict[str, dict[str, Any]]:
    document = read_toml(path)
    top = {name: value for name, value in document.items() if not isinstance(value, dict)}
    tables: dict[str, Mapping[str, Any]] = {}
    with blamed_on(path):
        version = next((value for name, value in top.items() if _spelt(name) == "format"), None)
        if version is not None and str(version).strip() not in (str(FORMAT), f"{FORMAT}.0"):
            raise InputError(
                f"It has format {str(version)[:20]}, and this release reads format {FORMAT}."
                " Upgrade geargeom, or correct that line.",
                "format",
            )
        for typed, value in document.items():
            name, known = _spelt(typed), [f"[{section}]" for section in KEYS if section]
            if f"[{name}]" in known and (typed in top or name in tables):
                raise InputError(f"{name} must be one section, headed [{name}].", name)
            if typed not in top:
                if f"[{name}]" not in known:
                    hint = did_you_mean(f"[{name}]", known)
                    raise InputError(f"There is no section [{typed[:40]}].{hint} They are: {', '.join(known)}.", name)
                tables[name] = value
    sections = {}
    for name in KEYS:
        with blamed_on(path, name):
            sections[name] = _entries(tables.get(name, {}) if name else top, name)
    if version is None:
        raise InputError(f"{path} does not give its format. Make its first line: format = {FORMAT}", "format")
    return sections


def _machine(given: Mapping[str, Any], notes: list[str]) -> Machine:
    if "shaft" not in given and (sizes := [key for key in ("shaft_length", "key") if key in given]):
        raise InputError(f'{sizes[0]} needs the diameter with it. Add it: shaft = "110m6".', "shaft")
    return Machine(
        seats=parse_seats(given["shaft"]) if "shaft" in given else (),
        length_mm=q.optional(given.get("shaft_length"), _SHAFT_LENGTH, "shaft_length", notes),
        key=parse_key(str(given["key"])) if "key" in given else None,
        shoulder_mm=q.optional(given.get("shoulder"), q.DIAMETER, "shoulder", notes),
        fillet_mm=q.optional(given.get("fillet"), _FILLET, "fillet", notes),
        material=steel(str(given.get("material", methods.SHAFT_MATERIAL))[:40]),
        axis=q.choice(given["axis"], ("level", "down", "up"), "axis") if "axis" in given else None,
        axis_height_mm=q.optional(given.get("axis_height"), _HEIGHT, "axis_height", notes),
    )


def _coupling(catalogs: Catalogs, name: object, factor: float | None, field: str) -> CouplingOrder:
    """`name` is a series, several with commas, or one size."""
    if name is None:
        return CouplingOrder(service_factor=factor)
    try:
        types, size = catalogs.types(None, str(name)), None
    except InputError:
        unit_type, size = catalogs.units(str(name))[0]
        types = [unit_type]
    for unit_type in types:
        if unit_type.kind != "coupling":
            raise InputError(f"{field} is {name}, which is a reducer. Name a coupling or its series.", field)
        if why := unit_type.settings.get("not_selected"):
            rated = (t.id for t in catalogs.types() if t.kind == "coupling" and "not_selected" not in t.settings)
            raise InputError(
                f"{field} is {name}, which cannot be checked for a duty: {why}. Use one of: {', '.join(rated)}.", field
            )
    return CouplingOrder(tuple(unit_type.id for unit_type in types), size, factor)


def _merge(duty: dict[str, Any], key: str, value: object, other: str) -> None:
    if value is not None and q.folded(str(duty.setdefault(key, value))) != q.folded(str(value)):
        raise InputError(f"{key} is {duty[key]}, and {other} says {value}. Keep one.", key)


def _reducer(catalogs: Catalogs, given: Mapping[str, Any], ratio: float | None) -> Unit | None:
    if "unit" not in given:
        return None
    unit = find_unit(catalogs, str(given["unit"]), ratio)
    if catalogs[unit.catalog].types[unit.type].kind != "reducer":
        raise InputError(f"{unit.name} is a coupling. Name it under [couplings].", "unit")
    return unit


def read_drive(catalogs: Catalogs, file: PathLike) -> DriveFile:
    """Read and check all of a drive file, before any slow work starts."""
    path, notes = Path(file), list[str]()
    sections = _sections(path)
    top, duty, reducer, couplings = (sections[name] for name in ("", "duty", "reducer", "couplings"))
    with blamed_on(path):
        title = SheetOptions.parse(title=str(top.get("title", ""))).title
        typed = top.get("arrangement")
        arrangement = None if typed is None else q.choice(typed, get_args(Arrangement), "arrangement")
    with blamed_on(path, "machine"):
        machine = _machine({**({"shaft": d} if (d := duty.get("machine_shaft")) else {}), **sections["machine"]}, notes)
    with blamed_on(path, "reducer"):
        ratio = q.optional(reducer.get("ratio"), q.RATIO, "ratio", notes)
        unit = _reducer(catalogs, reducer, ratio)
        form = read_unit_options({key: reducer[key] for key in _FORM if key in reducer}, notes)
    with blamed_on(path, "duty"):
        speed = q.optional(duty.get("speed"), q.INPUT_SPEED, "speed")
        if "motor_power" in duty and "power" in sections["motor"]:
            raise InputError("motor_power and [motor] power say the same thing. Keep one.", "motor_power")
        motor_kw = q.optional(duty.get("motor_power"), q.POWER, "motor_power", notes)
    with blamed_on(path, "motor"):
        motor = read_motor(sections["motor"], speed, motor_kw, notes)
    with blamed_on(path, "duty"):
        for key in _NARROWING:
            _merge(duty, key, reducer.get(key), f"[reducer] {key}")
        if ratio and not {"ratio", "output_speed", "belt_speed"} & set(duty):
            duty["ratio"] = ratio
        request = read_request(catalogs, {"speed": motor.speed_rpm, **duty, "motor_power": motor.power_kw})
        if request.duty.driver != "electric":
            raise InputError("A drive is built around an electric motor. For another driver use `design`.", "driver")
        if request.types[0].kind != "reducer":
            raise InputError("catalog or type names couplings only. Name those under [couplings].", "type")
    with blamed_on(path, "couplings"):
        factor = q.optional(couplings.get("service_factor"), q.SERVICE_FACTOR, "service_factor", notes)
        by_element = "none" if request.duty.element not in (None, "coupling") else None
        output = couplings.get("output", by_element)
        bare = q.folded(str(output)) == "none" and output is not None
        output_coupling = None if bare else _coupling(catalogs, output, factor, "output")
        input_coupling = _coupling(catalogs, couplings.get("input"), factor, "input")
    confirmed = path.parent / str(reducer["confirmed"]) if "confirmed" in reducer else None
    if confirmed and unit is None:
        raise InputError(f"{path}, [reducer]: confirmed values are those of one unit. Name it with unit.", "unit")
    return DriveFile(
        path=path,
        title=title,
        arrangement=arrangement,
        request=request,
        machine=machine,
        unit=unit,
        ratio=ratio,
        form=form,
        confirmed=confirmed,
        motor=motor,
        input_coupling=input_coupling,
        output_coupling=output_coupling,
        notes=tuple(map(as_keys, (*notes, *request.duty.notes))),
    )
