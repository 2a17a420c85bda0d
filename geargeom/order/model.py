"""An Order, and a Miss: what becomes of an offer."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row
from geargeom.findings import Finding, no_errors, not_published
from geargeom.inputs.fields import Given
from geargeom.loads.body import FreeBody, Loading, loading_of, unit_body
from geargeom.loads.torques import CaseTorque, case_torques
from geargeom.order.disputes import row_errata
from geargeom.order.holding import offers_backstop
from geargeom.order.request import Request
from geargeom.order.rotation import Turning, input_spin, turnings
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import LOAD, SERVICE, Demand, Motor, Offer, Rating, Step
from geargeom.selection.rated import Rated, with_thermal
from geargeom.selection.start import start_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit

Verdict = Literal["passed", "conditional", "failed"]
_OPEN = ("not-published", "not-judged", "marginal")


@dataclass(frozen=True)
class Order:
    """A unit with all its options, its motor, and every check made on just that.

    None of its checks fails, unless the request `keeps_weak_keys`.
    """

    request: Request
    type: UnitType
    offer: Offer
    unit: Unit  # settled as far as it can be, with its printed ratio
    spec: Spec[Any] | None  # None only if nothing that was asked for needs it
    duty: Duty  # at the real output speed, with the motor
    demand: Demand
    machine: Row | None  # the row of the maker's list that was taken
    motor: Motor
    drawn_kw: float  # from the motor
    cooling: str
    checks: tuple[Finding, ...]  # of the maker's procedure, the motor, and the inputs that no rule judged
    strength: tuple[Finding, ...]  # of shafts and keys, by our own rules
    conditions: tuple[Finding, ...]  # those of both that leave open something that was given
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    damaged: tuple[str, ...]  # warnings about the catalogue's cells

    @property
    def rating(self) -> Rating:
        return self.offer.rating

    @property
    def rated(self) -> Rated:
        return with_thermal(self.type, self.unit.size, Rated(self.unit.ratio, self.duty.speed_rpm, self.rating))

    @property
    def model(self) -> Spec[Any]:
        """The Spec, for a request that needs one."""
        assert self.spec is not None
        return self.spec

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.strength, self.conditions)

    @property
    def torques(self) -> tuple[CaseTorque, ...]:
        return case_torques(self.duty, self.rating, self.drawn_kw)

    @property
    def loading(self) -> Loading:
        loading = loading_of(self.duty, self.torques, self.type.catalog)
        return replace(loading, input_spin=input_spin(self.turnings))

    @property
    def body(self) -> FreeBody:
        """The free body of the unit alone."""
        return unit_body(self.model, self.loading)

    @property
    def start_torque_nm(self) -> float | None:
        """At the output, if the duty gives a start."""
        start = start_of(self.duty)
        return start.output_nm if start else None

    @property
    def turnings(self) -> tuple[Turning, ...]:
        """The output and the input with their senses, if the duty gives a rotation."""
        return turnings(self.type, self.spec, self.duty)

    @property
    def has_backstop(self) -> bool:
        """Whether the maker builds one into the unit. `duty.backstop` without it means a separate one."""
        return self.duty.backstop and offers_backstop(self.type)

    @property
    def damaged_cells(self) -> tuple[str, ...]:
        """Every note on a damaged cell behind the rating or the dimensions."""
        of_rows = map(str, row_errata(self.type, self.offer, self.duty)) if self.type.catalog.is_imported else ()
        of_shape = self.spec.errata if self.spec else ()
        return tuple(dict.fromkeys((*self.damaged, *self.rating.errata, *of_rows, *of_shape)))


class Miss(NamedTuple):
    """An offer that does not serve. `margin` says how near it came; without a `reason`, its rating is too low."""

    type: UnitType
    offer: Offer
    required_kw: float
    margin: float
    reason: str = ""
    field: str | None = None  # the option that it cannot be had with


def conditions_among(findings: Iterable[Finding], duty: Duty) -> tuple[Finding, ...]:
    """The findings that leave open something that the user gave."""
    asked = {*LOAD, *demanding_inputs(duty), *duty.given.keys() & {"motor_frame", "rotation", "stall_torque"}}
    if duty.double_input:
        asked.add("double_input")
    return tuple(one for one in findings if one.status in _OPEN and not asked.isdisjoint(one.inputs))


def demanding_inputs(duty: Duty) -> list[str]:
    """The loads and conditions that were given, less those whose value asks nothing of a unit."""
    given = duty.given
    if not isinstance(given, Given):
        return []
    return [name for name, value in given.items() if given.fields[name].judged and value != given.fields[name].harmless]


def unjudged_inputs(request: Request, demand: Demand, checks: Iterable[Finding]) -> Iterator[Finding]:
    """A finding for each load or condition that was given and that no rule took into account."""
    duty = request.duty
    by_machine = SERVICE if duty.service_factor is None else ()
    judged = {name for one in checks if one.status != "not-asked" for name in one.inputs}
    judged.update(by_machine if demand.inputs is None else demand.inputs)
    for name in demanding_inputs(duty):
        if name not in judged:
            field = request.given.fields[name]
            if duty.service_factor is not None and name in (*SERVICE, "life"):
                why = "the service factor was given as a total. Have the maker confirm that it covers this."
            else:
                why = "the maker's method has no rule for it. Ask the maker."
            text = f"{field.label} ({field.shown(duty.given[name])}) is not checked: {why}"
            yield not_published(name.replace("_", "-"), text, inputs=(name,))


def verdict_of(findings: Iterable[Finding], conditions: Iterable[object]) -> Verdict:
    if not no_errors(findings):
        return "failed"
    return "conditional" if any(conditions) else "passed"
