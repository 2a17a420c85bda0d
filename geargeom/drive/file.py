"""The drive file: a duty, the machine's shaft, and whatever is already fixed."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any, Literal, TypedDict, get_args

from geargeom.catalog.registry import Catalogs
from geargeom.checks.arguments import FILLET, KEY, MATERIAL, SEATS, SHOULDER
from geargeom.checks.hollow import GivenShaft
from geargeom.checks.strength import Steel, steel
from geargeom.drawing.options import TITLE_BLOCK, title_keys
from geargeom.drive.motor import MotorKeys, WantedMotor, read_motor
from geargeom.errors import InputError, did_you_mean
from geargeom.files import PathLike, read_toml
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import DUTY_GROUPS, FORM, Field, Fields, Given, Typed, fields_of, in_groups
from geargeom.inputs.values import Choice, Quantity, Text, Value
from geargeom.messages import Front, flag, spelt
from geargeom.order.request import Request, RequestArguments, read_request
from geargeom.spec.arguments import RATIO, UNIT, options_of
from geargeom.spec.make import find_unit
from geargeom.spec.unit import Unit

FORMAT = 1
Arrangement = Literal["base-frame", "shaft-mounted", "flange-motor"]

_NARROWING = ("catalog", "type", "layout", "mounting", "output")  # these may stand under [duty] or [reducer]
# Of couplings, or the [motor]'s own.
_NO_KEYS = ("shaft_diameter", "motor_frame", "bore_profile", "length", "elastomer", "hub_material")


class _TopKeys(TypedDict):
    format: Annotated[int, Field(Value(), f"the file's version, {FORMAT}")]
    title: Annotated[str, Field(Text(120), "for the sheets and the report")]
    tag: Annotated[str, Field(Text(60), "the equipment's number in the plant, such as CV-101")]
    arrangement: Annotated[str, Field(Choice(get_args(Arrangement)), "by default the first that can be made")]


class _MachineKeys(TypedDict):
    shaft: Annotated[Typed, SEATS]
    shaft_length: Annotated[Typed, Field(Quantity(q.LENGTH.within(10, 1400)), "from shoulder to tip", needs=("shaft",))]
    key: Annotated[str, replace(KEY, needs=("shaft",))]
    shoulder: Annotated[Typed, SHOULDER]
    fillet: Annotated[Typed, FILLET]
    material: Annotated[str, MATERIAL]
    axis: Annotated[str, Field(Choice(("level", "down", "up")), "which way the reducer's output points")]
    axis_height: Annotated[Typed, Field(Quantity(q.LENGTH.within(20, 20_000)), "over the floor")]


class _ReducerKeys(TypedDict):
    unit: Annotated[str, UNIT]
    ratio: Annotated[Typed, RATIO]


class _CouplingKeys(TypedDict):
    input: Annotated[str, Field(Text(), "a series, several with commas, or one size")]
    output: Annotated[str, Field(Text(), "the same; none leaves the shaft bare")]
    service_factor: Annotated[Typed, Field(Quantity(q.SERVICE_FACTOR), "for both, in place of their series' own")]


def sections() -> dict[str, Fields]:
    """The keys of each section; "" is the top of the file."""
    fields = {name: one for name, one in fields_of(RequestArguments).items() if name not in _NO_KEYS}
    narrowing = {name: fields[name] for name in _NARROWING}
    return {
        "": {**title_keys(), **fields_of(_TopKeys)},
        "duty": {**in_groups(fields, *DUTY_GROUPS), **narrowing},
        "machine": fields_of(_MachineKeys),
        "reducer": {**fields_of(_ReducerKeys), **narrowing, **in_groups(fields, FORM)},
        "motor": fields_of(MotorKeys),
        "couplings": fields_of(_CouplingKeys),
    }


def _key(field: str) -> str:
    """A mention of `machine.axis` names the section too."""
    section, _, key = {"motor_frame": "motor.frame", "hub_length": "shaft_length"}.get(field, field).rpartition(".")
    if section:
        return f"[{section}] {key}"
    return key if any(key in keys for keys in sections().values()) else flag(key)


DRIVE_FILE = Front(_key)


@dataclass(frozen=True, kw_only=True)
class Machine(GivenShaft):
    """The driven machine's shaft, and how it lies."""

    material: Steel
    axis: str | None  # "level", or which way the reducer's output points: "down" or "up"
    axis_height_mm: float | None  # over the floor


@dataclass(frozen=True)
class WantedCoupling:
    """The series to choose from, and the size if that is fixed too. With no series, any that suits."""

    types: tuple[str, ...] = ()
    size: str | None = None
    service_factor: float | None = None


@dataclass(frozen=True)
class DriveFile:
    path: Path
    title: str
    tag: str
    title_values: Mapping[str, Any]  # the other SheetOptions that it gives
    arrangement: Arrangement | None
    request: Request
    machine: Machine
    unit: Unit | None
    form: Mapping[str, Any]  # the Unit's options that it fixes, less mounting and output
    motor: WantedMotor
    input_coupling: WantedCoupling
    output_coupling: WantedCoupling | None  # None leaves a solid output bare
    notes: tuple[str, ...]


@contextmanager
def blamed_on(path: Path, section: str = "") -> Iterator[None]:
    """Say of any refusal which file and section it is about."""
    try:
        yield
    except InputError as error:
        place = f"{path}, [{section}]" if section else str(path)
        raise type(error)(f"{place}: {spelt(error.message, DRIVE_FILE)}", error.field) from None


def _key_spelling(name: str) -> str:
    return q.folded(name[:80]).replace(" ", "_")


def _unknown(key: str, section: str) -> InputError:
    keys = sections()
    homes = [f"under [{home}]" if home else "at the top, before any section" for home in keys if key in keys[home]]
    hint = f" It goes {' or '.join(homes)}." if homes else did_you_mean(key, keys[section])
    hint = hint or did_you_mean(key, (f"[{home}] {name}".replace("[] ", "") for home in keys for name in keys[home]))
    return InputError(f"There is no key '{key[:40]}' here.{hint} The keys are: {', '.join(keys[section])}.", key)


def _entries(table: Mapping[str, Any], section: str) -> dict[str, Any]:
    """A section's values by their proper keys. An empty text is a value left out."""
    entries: dict[str, Any] = {}
    for typed, value in table.items():
        key = _key_spelling(typed)
        if key not in sections()[section]:
            raise _unknown(key or typed, section)
        if key in entries:
            raise InputError(f"{key} is given twice. Keep one.", key)
        is_list = key == "revision_row" and isinstance(value, list)
        if not is_list and not isinstance(value, (str, int, float)):
            raise InputError(f'{key} must be one number, or text in quotes such as "55 kW".', key)
        if isinstance(value, str) and len(value) > 1000:
            raise InputError(f"{key} has over 1000 characters. Shorten it.", key)
        entries[key] = value.strip() if isinstance(value, str) else value
    return {key: value for key, value in entries.items() if value != ""}


def _typed(path: Path) -> dict[str, dict[str, Any]]:
    document = read_toml(path)
    top = {name: value for name, value in document.items() if not isinstance(value, dict)}
    tables: dict[str, Mapping[str, Any]] = {"": top}
    with blamed_on(path):
        version = next((value for name, value in top.items() if _key_spelling(name) == "format"), None)
        if version is not None and str(version).strip() not in (str(FORMAT), f"{FORMAT}.0"):
            problem = f"It has format {str(version)[:20]}, and this release reads format {FORMAT}."
            raise InputError(f"{problem} Upgrade geargeom, or correct that line.", "format")
        known = [f"[{section}]" for section in sections() if section]
        for typed, value in document.items():
            name = _key_spelling(typed)
            if f"[{name}]" in known:
                if typed in top or name in tables:
                    raise InputError(f"{name} must be one section, headed [{name}].", name)
                tables[name] = value
            elif typed not in top:
                hint = did_you_mean(f"[{name}]", known)
                raise InputError(f"There is no section [{typed[:40]}].{hint} They are: {', '.join(known)}.", name)
    entries = {}
    for name in sections():
        with blamed_on(path, name):
            entries[name] = _entries(tables.get(name, {}), name)
    if version is None:
        raise InputError(f"{path} does not give its format. Make its first line: format = {FORMAT}", "format")
    return entries


def _machine(given: Given) -> Machine:
    return Machine(
        seats=given["shaft"] or (),
        length_mm=given["shaft_length"],
        key=given["key"],
        keyway_length_mm=given["key"] and given["key"].length_mm,
        shoulder_mm=given["shoulder"],
        fillet_mm=given["fillet"],
        material=steel(given["material"]),
        axis=given["axis"],
        axis_height_mm=given["axis_height"],
    )


def _coupling(catalogs: Catalogs, name: object, factor: float | None, field: str) -> WantedCoupling:
    """`name` is a series, several with commas, or one size."""
    if name is None:
        return WantedCoupling(service_factor=factor)
    try:
        types = catalogs.types(None, str(name))
        size = None
    except InputError:
        unit_type, size = catalogs.units(str(name))[0]
        types = [unit_type]
    for unit_type in types:
        if unit_type.kind != "coupling":
            raise InputError(f"{field} is {name}, which is a reducer. Name a coupling or its series.", field)
        if why := unit_type.settings.get("not_selected"):
            rated = (t.id for t in catalogs.types() if t.kind == "coupling" and "not_selected" not in t.settings)
            fix = f"Use one of: {', '.join(rated)}."
            raise InputError(f"{field} is {name}, which cannot be checked for a duty: {why}. {fix}", field)
    return WantedCoupling(tuple(unit_type.id for unit_type in types), size, factor)


def _reducer(catalogs: Catalogs, given: Given) -> Unit | None:
    if "unit" not in given:
        if "confirmed" in given:
            raise InputError("confirmed values are those of one unit. Name it with unit.", "unit")
        return None
    unit = find_unit(catalogs, given["unit"], given["ratio"])
    if catalogs[unit.catalog].types[unit.type].kind != "reducer":
        raise InputError(f"{unit.name} is a coupling. Name it under [couplings].", "unit")
    return unit


def _request(catalogs: Catalogs, path: Path, duty: dict[str, Any], reducer: Given, motor: WantedMotor) -> Request:
    """The duty, with all that [reducer] and [motor] say of it. The input is settled later, with the arrangement."""
    typed = {"speed": motor.speed_rpm, **duty, "motor_power": motor.power_kw}
    for key in reducer.keys() - {"unit", "ratio", "input"}:
        value = reducer.typed[key]
        if q.folded(str(typed.setdefault(key, value))) != q.folded(str(value)):
            raise InputError(f"{key} is {typed[key]}, and [reducer] {key} says {value}. Keep one.", key)
    if "confirmed" in reducer:
        typed["confirmed"] = path.parent / reducer["confirmed"]
    if typed.keys().isdisjoint(("ratio", "output_speed", "belt_speed")):
        typed["ratio"] = reducer["ratio"]
    request = read_request(catalogs, Given(fields_of(RequestArguments), dict(sorted(typed.items()))))
    if request.duty.driver != "electric":
        raise InputError("A drive is built around an electric motor. For another driver use `design`.", "driver")
    if request.types[0].kind != "reducer":
        raise InputError("catalog or type names couplings only. Name those under [couplings].", "type")
    return replace(request, printed_ratio=reducer["ratio"], needs_model=True, screens_machine_shaft=False)


def read_drive(catalogs: Catalogs, file: PathLike) -> DriveFile:
    """Read and check all of a drive file, before any slow work starts."""
    path = Path(file)
    typed = _typed(path)
    duty = typed.pop("duty")
    if "machine_shaft" in duty:
        typed["machine"].setdefault("shaft", duty["machine_shaft"])
    notes: list[str] = []
    given = {}
    for name, entries in typed.items():
        with blamed_on(path, name):
            given[name] = Given(sections()[name], entries, notes)
    with blamed_on(path, "machine"):
        machine = _machine(given["machine"])
    with blamed_on(path, "reducer"):
        unit = _reducer(catalogs, given["reducer"])
    with blamed_on(path, "duty"):
        speed_rpm = q.optional(duty.get("speed"), q.INPUT_SPEED, "speed")
        if "motor_power" in duty and "power" in given["motor"]:
            raise InputError("motor_power and [motor] power say the same thing. Keep one.", "motor_power")
        motor_kw = q.optional(duty.get("motor_power"), q.POWER, "motor_power", notes)
    with blamed_on(path, "motor"):
        motor = read_motor(given["motor"], speed_rpm, motor_kw)
    with blamed_on(path, "duty"):
        request = _request(catalogs, path, duty, given["reducer"], motor)
    with blamed_on(path, "couplings"):
        couplings = given["couplings"]
        factor = couplings["service_factor"]
        output = couplings["output"] or ("none" if request.duty.element not in (None, "coupling") else None)
        output_coupling = None if q.folded(output or "") == "none" else _coupling(catalogs, output, factor, "output")
        input_coupling = _coupling(catalogs, couplings["input"], factor, "input")
    return DriveFile(
        path=path,
        title=given[""]["title"] or "",
        tag=given[""]["tag"] or "",
        title_values=given[""].of(TITLE_BLOCK),
        arrangement=given[""]["arrangement"],
        request=request,
        machine=machine,
        unit=unit,
        form={name: value for name, value in options_of(given["reducer"]).items() if name not in _NARROWING},
        motor=motor,
        input_coupling=input_coupling,
        output_coupling=output_coupling,
        notes=tuple(dict.fromkeys((*notes, *request.duty.notes))),
    )
