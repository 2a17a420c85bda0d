"""The drive file: a duty, the machine's shaft, and whatever is already fixed."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.checks.arguments import shaft_steel
from geargeom.checks.hollow import GivenShaft
from geargeom.checks.strength import Steel
from geargeom.drawing.options import TITLE_BLOCK
from geargeom.drive.entries import entries_of, tables_of
from geargeom.drive.items.wanted import WantedItems, read_items
from geargeom.drive.keys import COUPLING_OPTIONS, FORMAT, NARROWING_KEYS, Arrangement, sections
from geargeom.drive.wanted_motor import WantedMotor, read_motor
from geargeom.errors import InputError
from geargeom.files import PathLike, read_toml
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Given, fields_of
from geargeom.messages import Front, flag, mention, spelt
from geargeom.order.request import Request, RequestArguments, read_request
from geargeom.order.typed_duty import REDUCTIONS
from geargeom.selection.procedure import procedure_of
from geargeom.selection.procedures.coupling_options import options_offered
from geargeom.spec.arguments import given_options
from geargeom.spec.make import find_unit, type_of
from geargeom.spec.unit import Unit


def _key(field: str) -> str:
    """A mention of `machine.axis` names the section too, and one of `[machine]` only that."""
    if field.startswith("["):
        return field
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
    rigid: bool = False
    options: tuple[tuple[str, Any], ...] = ()  # such as the hubs' material


@dataclass(frozen=True)
class DriveFile:
    path: Path | None  # None for a row of a list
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
    coupling_options: tuple[str, ...]  # the names of those that were given
    items: WantedItems
    notes: tuple[str, ...]


@contextmanager
def blamed_on(path: Path | None, section: str = "") -> Iterator[None]:
    """Say of any refusal which file and section it is about."""
    try:
        yield
    except InputError as error:
        if path is None:
            raise
        place = f"{path}, [{section}]" if section else str(path)
        raise type(error)(f"{place}: {spelt(error.message, DRIVE_FILE)}", error.field) from None


def entries_in(document: Mapping[str, Any], path: Path) -> dict[str, dict[str, Any]]:
    """The entries of a parsed drive file, by section. `path` only names it in a refusal."""
    with blamed_on(path):
        tables = tables_of(document)
    entries = {}
    for name in sections():
        with blamed_on(path, name):
            entries[name] = entries_of(tables.get(name, {}), name)
    if "format" not in entries[""]:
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
        material=shaft_steel(given),
        axis=given["axis"],
        axis_height_mm=given["axis_height"],
    )


def _coupling(catalogs: Catalogs, name: object, factor: float | None, field: str) -> WantedCoupling:
    """`name` is a series, several with commas, or one size."""
    if name is None:
        return WantedCoupling(service_factor=factor)
    if q.folded(str(name)) in ("rigid", "rigido"):
        if field != "output":
            raise InputError("Only output can be rigid: a motor has bearings of its own. Name a series.", field)
        return WantedCoupling(rigid=True)
    if q.folded(str(name)) == "fluid":
        fix = f'Leave {field} out, and give {mention("duty.start")} = "fluid".'
        raise InputError(f"A fluid coupling is a way to start. {fix}", field)
    try:
        types = catalogs.types(None, str(name))
        size = None
    except InputError:
        unit_type, size = catalogs.units(str(name))[0]
        types = [unit_type]
    for unit_type in types:
        if unit_type.kind != "coupling":
            raise InputError(f"{field} is {name}, which is a reducer. Name a coupling or its series.", field)
        if why := _why_not_in_a_drive(unit_type):
            rated = (t.id for t in catalogs.types() if t.kind == "coupling" and not _why_not_in_a_drive(t))
            fix = f"Use one of: {', '.join(rated)}."
            raise InputError(f"{field} is {name}, which a drive cannot take: {why}. {fix}", field)
    return WantedCoupling(tuple(unit_type.id for unit_type in types), size, factor)


def _with_options(catalogs: Catalogs, wanted: WantedCoupling, given: Given) -> WantedCoupling:
    """They are for both couplings, but for one that is rigid, or of a named series that has no such choice."""
    types = catalogs.types(None, ",".join(wanted.types))
    offered = {name for one in types for name in options_offered(one) if not wanted.rigid}
    return replace(wanted, options=tuple((name, given[name]) for name in sorted(offered) if name in given))


def _why_not_in_a_drive(coupling: UnitType) -> str:
    if procedure_of(coupling).chosen_by:
        return "it is for shafts at an angle, and those of a drive are in line"
    return str(coupling.settings.get("not_selected", ""))


def _reducer(catalogs: Catalogs, given: Given) -> Unit | None:
    if "unit" not in given:
        if "confirmed" in given:
            raise InputError(f"Confirmed values are those of one unit. Name it with {mention('unit')}.", "unit")
        return None
    unit = find_unit(catalogs, given["unit"], given["ratio"])
    if type_of(catalogs, unit).kind != "reducer":
        raise InputError(f"{unit.name} is a coupling. Name it under {mention('[couplings]')}.", "unit")
    return unit


def _request(
    catalogs: Catalogs, path: Path | None, duty: dict[str, Any], reducer: Given, motor: WantedMotor
) -> Request:
    """The duty, with all that [reducer] and [motor] say of it. The input is settled later, with the arrangement."""
    typed = {"speed": motor.speed_rpm, **duty, "motor_power": motor.power_kw}
    for key in reducer.keys() - {"unit", "ratio", "input"}:
        value = reducer.typed[key]
        if q.folded(str(typed.setdefault(key, value))) != q.folded(str(value)):
            other = mention(f"reducer.{key}")
            raise InputError(f"{mention(key)} is {typed[key]}, and {other} says {value}. Keep one.", key)
    if "confirmed" in reducer:
        typed["confirmed"] = (path.parent if path else Path()) / reducer["confirmed"]
    if typed.keys().isdisjoint(REDUCTIONS):
        typed["ratio"] = reducer["ratio"]
    request = read_request(catalogs, Given(fields_of(RequestArguments), dict(sorted(typed.items()))))
    if request.duty.driver != "electric":
        raise InputError("A drive is built around an electric motor. For another driver use `design`.", "driver")
    if request.types[0].kind != "reducer":
        problem = f"{mention('catalog')} or {mention('type')} names couplings only."
        raise InputError(f"{problem} Name those under {mention('[couplings]')}.", "type")
    return replace(
        request, printed_ratio=reducer["ratio"], needs_model=True, screens_machine_shaft=False, fits_backstop=True
    )


def read_drive(catalogs: Catalogs, file: PathLike, enquiry_lang: str | None = None) -> DriveFile:
    """Read and check all of a drive file, before any slow work starts. `enquiry_lang` replaces the file's."""
    path = Path(file)
    typed = entries_in(read_toml(path), path)
    if enquiry_lang:
        typed["duty"]["enquiry_lang"] = enquiry_lang
    return drive_of(catalogs, path, typed)


def drive_of(catalogs: Catalogs, path: Path | None, entries_by_section: Mapping[str, Mapping[str, Any]]) -> DriveFile:
    """The drive that these entries describe, wherever they were typed. Refusals name the `path`, if there is one."""
    typed = {name: dict(entries_by_section.get(name, {})) for name in sections()}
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
            both = f"{mention('motor_power')} and {mention('motor.power')}"
            raise InputError(f"{both} say the same thing. Keep one.", "motor_power")
        motor_kw = q.optional(duty.get("motor_power"), q.POWER, "motor_power", notes)
    with blamed_on(path, "motor"):
        motor = read_motor(given["motor"], speed_rpm, motor_kw)
    with blamed_on(path, "duty"):
        request = _request(catalogs, path, duty, given["reducer"], motor)
    with blamed_on(path, "couplings"):
        couplings = given["couplings"]
        factor = couplings["service_factor"]
        output = couplings["output"] or ("none" if request.duty.has_wheel else None)
        output_coupling = None if q.folded(output or "") == "none" else _coupling(catalogs, output, factor, "output")
        input_coupling = _coupling(catalogs, couplings["input"], factor, "input")
        input_coupling = _with_options(catalogs, input_coupling, couplings)
        output_coupling = output_coupling and _with_options(catalogs, output_coupling, couplings)
    return DriveFile(
        path=path,
        title=given[""]["title"] or "",
        tag=given[""]["tag"] or "",
        title_values=given[""].of(TITLE_BLOCK),
        arrangement=given[""]["arrangement"],
        request=request,
        machine=machine,
        unit=unit,
        form={name: value for name, value in given_options(given["reducer"]).items() if name not in NARROWING_KEYS},
        motor=motor,
        input_coupling=input_coupling,
        output_coupling=output_coupling,
        coupling_options=tuple(name for name in COUPLING_OPTIONS if name in couplings),
        items=read_items(given),
        notes=tuple(dict.fromkeys((*notes, *request.duty.notes))),
    )
