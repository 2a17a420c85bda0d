"""A candidate: one size that carries the duty, with its calculation."""

from dataclasses import dataclass, field

from geargeom.catalog.registry import Catalogs
from geargeom.findings import suffices
from geargeom.numbers import figure
from geargeom.records import Record
from geargeom.selection import machines
from geargeom.selection.common import limit_check
from geargeom.selection.duty import Duty
from geargeom.selection.motor import STAGE_EFFICIENCY
from geargeom.selection.procedure import Check, Step, procedure_of
from geargeom.selection.request import Request
from geargeom.selection.search import Carrier, counts_for_margin
from geargeom.shortlist.form import offered_unit, spec_or_reason
from geargeom.spec.unit import Unit

DAYS_A_YEAR = 365


@dataclass(frozen=True)
class Candidate(Record):
    """Margins, errors, tolerances and efficiency are fractions. None is a figure that the maker does not print."""

    unit: str
    catalog: str
    type: str
    size: str
    description: str
    ratio: float | None  # nominal; None for a coupling
    rating_kw: float
    required_kw: float
    rated_torque_nm: float | None
    service_factor: float
    machine: str | None  # the row of the maker's list that was taken
    cooling: str
    output_rpm: float
    speed_error: float
    ratio_tolerance: float | None
    margin: float  # the least of the checks' margins
    governed_by: str  # the check that has it
    efficiency: float | None
    loss_kwh_per_year: float | None
    mass_kg: float | None
    envelope_mm: tuple[float, float, float] | None  # along X, Y and Z
    motor_kw: float
    motor_frame: str | None
    checks: tuple[Check, ...]
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    errata: tuple[str, ...]
    _unit: Unit = field(repr=False)
    _carrier: Carrier = field(repr=False, compare=False)


def _motor_step(duty: Duty, carrier: Carrier) -> Step:
    motor, efficiency = carrier.motor, carrier.rating.efficiency
    divisor = f"efficiency {figure(efficiency)}" if efficiency else f"an assumed {STAGE_EFFICIENCY} a stage"
    taken = "as given" if duty.motor_kw else "the next standard motor"
    working = f"{figure(duty.power_kw)} kW ÷ {divisor} = {figure(motor.needed_kw)} kW; {taken}"
    return Step("motor", motor.power_kw, "kW", working, "our rule")


def _motor_warnings(carrier: Carrier) -> list[str]:
    motor, by_maker = carrier.motor, carrier.assessment.motor_kw
    warnings = []
    if not suffices(motor.power_kw, motor.needed_kw):
        warnings.append(
            f"The load draws {figure(motor.needed_kw)} kW, more than the {motor.power_kw:g} kW motor gives."
        )
    if by_maker and not suffices(motor.power_kw, by_maker):
        warnings.append(
            f"{carrier.type.catalog.maker}'s own rule asks for a motor of at least {figure(by_maker)} kW;"
            f" the load draws {figure(motor.needed_kw)} kW."
        )
    return warnings


def candidate_of(catalogs: Catalogs, request: Request, carrier: Carrier) -> Candidate:
    duty, unit_type, rating, demand = request.duty, carrier.type, carrier.rating, carrier.demand
    assert rating.power_kw is not None  # the search passes no unusable rating
    reducer, output_rpm = unit_type.kind == "reducer", duty.speed_rpm / rating.ratio
    unit = offered_unit(catalogs, request, unit_type, carrier.size, carrier.ratio, carrier.assessment)
    spec = spec_or_reason(catalogs, unit)
    mechanical = limit_check(
        "mechanical", "The required power", demand.required_kw, rating.power_kw, "kW", rating.source
    )
    checks = (mechanical, *carrier.assessment.checks)
    governing = min(filter(counts_for_margin, checks), key=lambda check: check.margin or 0)
    rated = Step("rating", rating.power_kw, "kW", rating.working or f"{unit.name} as printed", rating.source)
    steps = [*demand.steps, rated, *carrier.assessment.steps]
    warnings = [*demand.warnings, *demand.damaged, *rating.warnings, *rating.damaged, *carrier.assessment.warnings]
    if reducer:
        working = f"{figure(duty.speed_rpm)} rpm ÷ {rating.ratio:g}; {figure(duty.output_rpm)} rpm was asked"
        steps += [Step("output speed", output_rpm, "rpm", working, rating.source), _motor_step(duty, carrier)]
        warnings += _motor_warnings(carrier)
    if isinstance(spec, str):
        warnings.append(spec)
    hours = duty.hours * DAYS_A_YEAR * duty.duty_cycle / 100
    return Candidate(
        unit=unit.name,
        catalog=unit.catalog,
        type=unit.type,
        size=unit.size,
        description=unit_type.description,
        ratio=unit.ratio,
        rating_kw=rating.power_kw,
        required_kw=demand.required_kw,
        rated_torque_nm=rating.torque_nm,
        service_factor=demand.service_factor,
        machine=machines.label(carrier.machine) if carrier.machine else None,
        cooling=carrier.assessment.cooling,
        output_rpm=output_rpm,
        speed_error=output_rpm / duty.output_rpm - 1,
        ratio_tolerance=procedure_of(unit_type).ratio_tolerance(unit_type),
        margin=governing.margin or 0,
        governed_by=governing.name,
        efficiency=rating.efficiency,
        loss_kwh_per_year=(carrier.motor.needed_kw - duty.power_kw) * hours if rating.efficiency else None,
        mass_kg=None if isinstance(spec, str) or spec.mass_kg is None else spec.mass_kg.value,
        envelope_mm=None if isinstance(spec, str) else spec.bounds.size.xyz,
        motor_kw=carrier.motor.power_kw,
        motor_frame=carrier.motor.frame,
        checks=checks,
        steps=tuple(steps),
        warnings=tuple(dict.fromkeys(warnings)),
        errata=rating.errata,
        _unit=unit,
        _carrier=carrier,
    )
