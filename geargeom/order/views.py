"""Orders and misses as results show them. Nothing reads these back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from geargeom.catalog.folder import UnitType
from geargeom.findings import Finding
from geargeom.messages import counted, terminal_only
from geargeom.numbers import figure
from geargeom.order.enquiry import ordered_as
from geargeom.order.model import Miss, Order, Verdict
from geargeom.order.request import Request
from geargeom.order.rotation import input_sense
from geargeom.order.search import Outcome
from geargeom.records import Record
from geargeom.selection import machines
from geargeom.selection.duty import Rotation, torque_nm
from geargeom.selection.procedure import Check, Step, procedure_of

DAYS_A_YEAR = 365
Reason = Literal["too-weak", "not-judged"]


@dataclass(frozen=True)
class Candidate(Record):
    """Margins, errors, tolerances and efficiency are fractions. None is a figure that the maker does not print."""

    unit: str
    verdict: Verdict
    conditions: tuple[str, ...]  # what to ask the maker
    not_checked: tuple[str, ...]  # the other checks with no printed limit, which bear on nothing that was given
    designation: str  # with every option
    catalog: str
    type: str
    size: str
    description: str
    ratio: float | None  # nominal; None for a coupling
    rating_kw: float
    required_kw: float
    rated_torque_nm: float | None
    torques_nm: dict[str, float]  # a coupling's limits by name, such as nominal and maximum
    required_torque_nm: float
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
    input_rotation: Rotation | None  # seen from the input's end; None if none was given, or the maker must tell
    checks: tuple[Check, ...]
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    errata: tuple[str, ...]  # of the rating
    damaged_cells: tuple[str, ...]  # every note on a damaged cell, those among the warnings included


@dataclass(frozen=True)
class Rejection(Record):
    """A size that does not carry the duty; or, with no `size`, a whole type that could not be judged."""

    unit: str
    catalog: str
    type: str
    size: str | None
    reason: str


def condition_texts(conditions: Iterable[Finding]) -> tuple[str, ...]:
    texts = (f"{one.name.capitalize()}: {one.text_and_fix}" for one in conditions)
    return tuple(dict.fromkeys(texts))


def candidate_of(order: Order) -> Candidate:
    asked = order.request.duty
    duty = order.duty
    rating = order.rating
    unit = order.unit
    spec = order.spec
    reserves = (one for one in order.checks if one.reserve and one.status == "passed" and one.margin is not None)
    governing = min(reserves, key=lambda one: one.margin or 0)
    unprinted = (one for one in order.checks if one.status == "not-published" and one not in order.conditions)
    running_hours = duty.hours * DAYS_A_YEAR * duty.duty_cycle / 100
    # Below the speed that was asked, a given torque stays as it is, and a given power makes more of it.
    stays = "torque" in asked.given and not rating.by_torque  # against a rated torque, the duty has it already
    load_rpm = max(duty.output_rpm, asked.output_rpm) if stays else duty.output_rpm
    return Candidate(
        unit=unit.name,
        verdict=order.verdict,
        conditions=condition_texts(order.conditions),
        not_checked=tuple(one.name for one in unprinted),
        designation=ordered_as(order),
        catalog=unit.catalog,
        type=unit.type,
        size=unit.size,
        description=order.type.description,
        ratio=unit.ratio,
        rating_kw=rating.power_kw or 0,
        required_kw=order.demand.required_kw,
        rated_torque_nm=rating.torque_nm,
        torques_nm=dict(rating.torques_nm),
        required_torque_nm=torque_nm(order.demand.required_kw, load_rpm),
        service_factor=order.demand.service_factor,
        machine=machines.label(order.machine) if order.machine else None,
        cooling=order.cooling,
        output_rpm=duty.output_rpm,
        speed_error=duty.output_rpm / asked.output_rpm - 1,
        ratio_tolerance=procedure_of(order.type).ratio_tolerance(order.type),
        margin=governing.margin or 0,
        governed_by=governing.name,
        efficiency=rating.efficiency,
        loss_kwh_per_year=(order.drawn_kw - duty.power_kw) * running_hours if rating.efficiency else None,
        mass_kg=spec.mass_kg.value if spec and spec.mass_kg else None,
        envelope_mm=spec.bounds.size.xyz if spec else None,
        motor_kw=order.motor.power_kw,
        motor_frame=order.motor.frame,
        input_rotation="both" if duty.rotation == "both" else input_sense(order.turnings),
        checks=tuple(map(Check.of, order.checks)),
        steps=order.steps,
        warnings=tuple(dict.fromkeys((*order.warnings, *order.damaged))),
        errata=rating.errata,
        damaged_cells=order.damaged_cells,
    )


def rejection_of(request: Request, miss: Miss) -> Rejection:
    rating = miss.offer.rating
    margin = f" with a margin of {request.min_margin:.0%}" if request.min_margin else ""
    at_ratio = f" at i = {miss.offer.ratio:g}" if miss.type.kind == "reducer" else ""
    rated = f"{figure(rating.power_kw or 0)} kW"
    required = f"{figure(miss.required_kw)} kW"
    if rating.by_torque and rating.torque_nm and rating.power_kw:
        rated = f"{figure(rating.torque_nm)} N·m"
        required = f"{figure(rating.torque_nm * miss.required_kw / rating.power_kw)} N·m"
    reason = miss.reason or f"Rated {rated}{at_ratio}, below the {required} required{margin} ({rating.source})."
    return Rejection(miss.type.name(miss.offer.size), miss.type.catalog.id, miss.type.id, miss.offer.size, reason)


def whole_type(unit_type: UnitType, reason: str) -> Rejection:
    return Rejection(unit_type.id, unit_type.catalog.id, unit_type.id, None, reason)


def unjudged_types(outcome: Outcome) -> list[Rejection]:
    reasons = outcome.unjudged | {one: str(one.settings["not_selected"]) for one in outcome.unrated}
    reasons |= dict.fromkeys(outcome.hopeless, "No size serves, even with a service factor of 1.")
    return [whole_type(unit_type, reason) for unit_type, reason in reasons.items()]


def rejections(request: Request, outcome: Outcome) -> tuple[Rejection, ...]:
    return (*(rejection_of(request, miss) for miss in outcome.misses), *unjudged_types(outcome))


def why_none(request: Request, outcome: Outcome) -> str:
    """Why there is no candidate. What was not judged comes first, since the answer may be among it."""
    sentences = []
    if outcome.unjudged:
        makers = dict.fromkeys(one.catalog.maker for one in outcome.unjudged)
        sentences.append(f"{counted(len(makers), 'maker')} could not be judged ({', '.join(makers)}).")
        sentences += dict.fromkeys(outcome.unjudged.values())
    if miss := outcome.nearest_miss:
        nearest = rejection_of(request, miss)
        lead = "Of the others, no size" if outcome.unjudged else "No size"
        sentences.append(f"{lead} carries this duty. The nearest miss is {nearest.unit}. {nearest.reason}")
    elif not outcome.unjudged:
        sentences.append("Nothing can be selected for this duty:")
        sentences += dict.fromkeys(one.reason for one in unjudged_types(outcome))
    return " ".join(sentences)


def verdict_line(subject: str, verdict: Verdict, conditions: Sequence[str]) -> str:
    """The verdict, and what to do about it."""
    if verdict == "failed":
        return f"FAILED: {subject}. It fails its checks: do not build it."
    if verdict == "conditional":
        return f"CONDITIONAL: {subject}. Settle {counted(len(conditions), 'condition')} before you order:"
    return f"PASSED: {subject}. Every load and condition that you gave is within a limit."


def cautions(candidate: Candidate) -> list[str]:
    """What to read beside the verdict. The damaged cells take one line."""
    lines = [one for one in candidate.warnings if one not in candidate.damaged_cells]
    if candidate.not_checked:
        lines.append(f"Not checked, as the maker prints no limit: {', '.join(candidate.not_checked)}.")
    return [*lines, damage_line(candidate.damaged_cells)] if candidate.damaged_cells else lines


def damage_line(notes: Sequence[str]) -> str:
    """All notes on damaged cells, folded into one."""
    if not notes:
        return ""
    where = f"the report{terminal_only(' or the JSON')}"
    return f"Some figures rest on damaged catalogue cells: see {counted(len(notes), 'note')} in {where}."
