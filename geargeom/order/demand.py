"""What a duty asks of one type, by its maker's row for the driven machine and at the speed that an offer gives."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.catalog.table import Row
from geargeom.findings import Finding, not_published, passed, suffices
from geargeom.messages import mention, terminal_only
from geargeom.numbers import figure
from geargeom.order.request import Request
from geargeom.selection import machines
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import SERVICE, Demand, NotApplicable, Step, procedure_of


@lru_cache(maxsize=1024)
def machine_matches(catalogs: Catalogs, unit_type: UnitType, name: str) -> tuple[machines.Match, ...]:
    """The rows of this type's list that `name` can mean."""
    rows = procedure_of(unit_type).machine_rows(unit_type)
    if found := machines.find(name, unit_type.catalog.id, rows):
        return found
    others = tuple((c.id, c.table("factors/machines").rows) for c in catalogs if c.has("factors/machines"))
    return machines.find(name, unit_type.catalog.id, rows, others)


def _raised(demand: Demand, unit_type: UnitType, ratio: float, duty: Duty, step: Step) -> Demand:
    """The demand at the greater service factor of `step`. The steps that led to the lesser one stay."""
    raised = procedure_of(unit_type).demand(unit_type, ratio, replace(duty, service_factor=step.value), None)
    factors = (one for one in demand.steps if not one.unit)
    loads = (one for one in raised.steps if one.unit)
    return replace(
        demand, service_factor=raised.service_factor, required_kw=raised.required_kw, steps=(*factors, step, *loads)
    )


def demand_of(unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
    """By the maker's procedure, with its factor for reversing if it has one, and no less than the client's factor."""
    demand = procedure_of(unit_type).demand(unit_type, ratio, duty, machine)
    reversing = Constants(unit_type.catalog).get("reversing_factor") if duty.rotation == "both" else None
    if reversing and duty.service_factor is None:
        working = f"{figure(demand.service_factor)} × {reversing.value:g}"
        step = Step("service factor, reversing", demand.service_factor * reversing.value, "", working, reversing.source)
        demand = _raised(demand, unit_type, ratio, duty, step)
        demand = replace(demand, inputs=(*(SERVICE if demand.inputs is None else demand.inputs), "rotation"))
    least = duty.min_service_factor
    if least is None:
        return demand
    working = f"the greater of {figure(demand.service_factor)} and the client's least, {least:g}"
    step = Step("service factor used", max(least, demand.service_factor), "", working)
    if least > demand.service_factor:
        return _raised(demand, unit_type, ratio, duty, step)
    return replace(demand, steps=(*demand.steps, step))


@dataclass(frozen=True)
class Service:
    """A request put to one type. `demand` is at the speed that was asked."""

    request: Request
    type: UnitType
    ratio: float
    demand: Demand
    machine: Row | None = None
    remarks: tuple[str, ...] = ()  # on how the machine's row was chosen

    @cached_property
    def factor_findings(self) -> tuple[Finding, ...]:
        """A service factor that was given beside a machine is compared with the maker's own for that machine."""
        duty = self.request.duty
        if duty.service_factor is None or duty.machine is None:
            return ()
        try:
            by_maker = replace(duty, service_factor=None, min_service_factor=None)
            own = _by_machine(self.request, self.type, self.ratio, by_maker)
        except NotApplicable:
            return ()
        assert own.machine is not None
        asks = (
            f"the {figure(own.demand.service_factor)} that {self.type.catalog.maker} asks for"
            f" {machines.label(own.machine)} at {duty.hours:g} h a day and {duty.starts:g} starts an hour"
        )
        inputs = SERVICE if own.demand.inputs is None else own.demand.inputs
        factor = max(duty.service_factor, duty.min_service_factor or 0)
        given = f"The service factor given, {factor:g},"
        if suffices(factor, own.demand.service_factor):
            return (passed("service-factor", f"{given} covers {asks}.", own.machine.source, inputs),)
        text = f"{given} is below {asks}: ask the maker to accept it."
        low = not_published("service-factor", text, own.machine.source, inputs)
        return (low.about(None, "", own.demand.service_factor),)


def _by_machine(request: Request, unit_type: UnitType, ratio: float, duty: Duty) -> Service:
    """Of several rows that the machine's name can mean, the harshest."""
    maker = unit_type.catalog.maker
    matches = machine_matches(request.catalogs, unit_type, duty.machine or "")
    refusal = f"{maker} lists no machine like '{duty.machine}'. Give {mention('service_factor')} instead."
    demands: dict[machines.Match, Demand] = {}
    for match in matches:
        try:
            demands[match] = procedure_of(unit_type).demand(unit_type, ratio, duty, match.row)
        except NotApplicable as error:
            refusal = str(error)
    if not demands:
        raise NotApplicable(refusal)
    match = max(demands, key=lambda one: demands[one].required_kw)
    taken = machines.label(match.row)
    remarks = []
    if any(other.required_kw < demands[match].required_kw for other in demands.values()):
        remarks.append(
            f"'{duty.machine}' fits {len(matches)} rows of {maker}'s list, so the harshest was taken: {taken}."
            f"{terminal_only(' `geargeom machines` shows the rows.')} Name one to use it."
        )
    if match.nearest:
        remarks.append(f"{maker} does not list '{duty.machine}' as such. We took the nearest row: {taken}.")
    return Service(request, unit_type, ratio, demand_of(unit_type, ratio, duty, match.row), match.row, tuple(remarks))


def service_of(request: Request, unit_type: UnitType, ratio: float) -> Service:
    """Raises NotApplicable where the maker's method does not reach the duty."""
    duty = request.duty
    if duty.service_factor is None and duty.machine and procedure_of(unit_type).lists_machines:
        return _by_machine(request, unit_type, ratio, duty)
    return Service(request, unit_type, ratio, demand_of(unit_type, ratio, duty, None))
