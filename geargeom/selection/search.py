"""The search over types and sizes, the same for every maker's procedure."""

import math
from bisect import bisect, insort
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.catalog.table import Row
from geargeom.errors import InputError, NotOffered
from geargeom.findings import suffices
from geargeom.numbers import figure
from geargeom.selection import machines
from geargeom.selection.cooling import COOLINGS
from geargeom.selection.duty import Duty
from geargeom.selection.motor import MotorChoice, motor_for
from geargeom.selection.procedure import Assessment, Check, Demand, NotApplicable, Rating, procedure_of
from geargeom.selection.request import Request

# Why a size that carries the duty cannot be had in the form that was asked: (type, size, ratio, its checks).
Obstacle = Callable[[UnitType, str, float, Assessment], str | None]
_Rank = tuple[bool, bool, bool, bool, float]
_WORST: _Rank = (True, True, True, True, math.inf)


class Carrier(NamedTuple):
    """A size that carries the duty, with all that the procedure said of it."""

    type: UnitType
    size: str
    ratio: float
    rating: Rating
    demand: Demand
    assessment: Assessment
    motor: MotorChoice
    machine: Row | None


class Miss(NamedTuple):
    """A size that does not. `margin` says how near it came; without a `reason`, its rating is too low."""

    type: UnitType
    size: str
    ratio: float
    rating: Rating
    demand: Demand
    margin: float
    reason: str = ""


class _Trial(NamedTuple):
    """A type at its nearest ratio, with what the duty asks of it."""

    type: UnitType
    ratio: float
    demand: Demand
    machine: Row | None


@dataclass
class Outcome:
    """Per type, its smallest size and, if that needs cooling, the next that needs none; the best type first."""

    carriers: list[tuple[Carrier, ...]] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)
    unjudged: dict[UnitType, str] = field(default_factory=dict)  # the maker's method does not reach this duty


@lru_cache(maxsize=1024)
def _ratios(unit_type: UnitType) -> tuple[float, ...]:
    return (1,) if unit_type.kind == "coupling" else procedure_of(unit_type).ratios(unit_type)


def _nearest_ratio(unit_type: UnitType, wanted: float) -> float | None:
    ratios = _ratios(unit_type)
    if len(ratios) < 2:
        return ratios[0] if ratios else None
    above = bisect(ratios, wanted, 1, len(ratios) - 1)
    low, high = ratios[above - 1], ratios[above]
    return low if abs(wanted / low - 1) <= abs(wanted / high - 1) else high


@lru_cache(maxsize=8192)
def _ratings(unit_type: UnitType, ratio: float, speed_rpm: float) -> tuple[tuple[str, Rating], ...]:
    procedure = procedure_of(unit_type)
    rated = ((size, procedure.rating(unit_type, size, ratio, speed_rpm)) for size in unit_type.sizes)
    return tuple((size, rating) for size, rating in rated if rating is not None)


@lru_cache(maxsize=1024)
def machine_matches(catalogs: Catalogs, unit_type: UnitType, name: str) -> tuple[machines.Match, ...]:
    """The rows of this type's list that `name` can mean."""
    rows, catalog_id = procedure_of(unit_type).machine_rows(unit_type), unit_type.catalog.id
    found = machines.find(name, catalog_id, rows)
    if found:
        return found
    others = tuple((c.id, c.table("factors/machines").rows) for c in catalogs if c.has("factors/machines"))
    return machines.find(name, catalog_id, rows, others)


def _demand(catalogs: Catalogs, unit_type: UnitType, ratio: float, duty: Duty) -> tuple[Demand, Row | None]:
    """The demand by the machine's row; of several rows, the harshest."""
    procedure, maker = procedure_of(unit_type), unit_type.catalog.maker
    if duty.service_factor is not None or duty.machine is None:
        return procedure.demand(unit_type, ratio, duty, None), None
    matches = machine_matches(catalogs, unit_type, duty.machine)
    refusal = NotApplicable(f"{maker} lists no machine like '{duty.machine}'. Give --service-factor instead.")
    demands = []
    for match in matches:
        try:
            demands.append((procedure.demand(unit_type, ratio, duty, match.row), match))
        except NotApplicable as error:
            refusal = error
    if not demands:
        raise refusal
    demand, match = max(demands, key=lambda pair: pair[0].required_kw)
    taken, remarks = machines.label(match.row), []
    if any(other.required_kw < demand.required_kw for other, _ in demands):
        remarks.append(
            f"'{duty.machine}' fits {len(matches)} rows of {maker}'s list, so the harshest was taken: {taken}."
            " `geargeom machines` shows the rows; name one to use it."
        )
    if match.nearest:
        remarks.append(f"{maker} does not list '{duty.machine}' as such. We took the nearest row: {taken}.")
    return replace(demand, warnings=(*remarks, *demand.warnings)) if remarks else demand, match.row


def _failure(request: Request, assessment: Assessment) -> tuple[float, str] | None:
    """How near a size came, and why it fails, if it does."""
    failed = [check for check in assessment.checks if check.status == "failed"]
    if failed:
        return min(check.margin or -1e-6 for check in failed), " ".join(map(_explained, failed))
    allowed = request.duty.max_cooling
    if COOLINGS.index(assessment.cooling) > COOLINGS.index(allowed):
        return 0, f"Thermal: it needs cooling ({assessment.cooling}), and --max-cooling is {allowed}."
    for check in assessment.checks if request.min_margin else ():
        if (
            counts_for_margin(check)
            and check.margin is not None
            and not suffices(1 + check.margin, 1 + request.min_margin)
        ):
            return 0, f"Its {check.name} margin is {check.margin:.1%}, under the {request.min_margin:.0%} asked."
    return None


def counts_for_margin(check: Check) -> bool:
    """A bore or a speed range fits or does not: room to spare there is no reserve of strength."""
    return check.status == "passed" and check.margin is not None and not check.name.endswith(("bore", "speed", "range"))


def _explained(check: Check) -> str:
    return f"Fails on {check.name}: {check.message[:1].lower()}{check.message[1:]}"


def _sizes(request: Request, trial: _Trial, obstacle: Obstacle | None) -> Iterator[Carrier | Miss]:
    """Every size from the smallest: a larger one may rate lower, so none is skipped."""
    unit_type, ratio, demand, machine = trial
    procedure, duty = procedure_of(unit_type), request.duty
    wanted_kw = demand.required_kw * (1 + request.min_margin)
    for size, rating in _ratings(unit_type, ratio, duty.speed_rpm):
        failure: tuple[float, str] | None
        if rating.power_kw is None:
            failure = -math.inf, f"Its rating is unusable, so it is never selected. {rating.working}"
        elif not suffices(rating.power_kw, wanted_kw):
            failure = rating.power_kw / wanted_kw - 1, ""
        elif size in unit_type.discontinued:
            failure = -math.inf, "It is discontinued."
        else:
            motor = motor_for(duty, rating.efficiency, unit_type.stages if unit_type.kind == "reducer" else 0)
            started = replace(duty, motor_kw=motor.power_kw) if duty.start_torque and not duty.motor_kw else duty
            assessment = procedure.assess(unit_type, size, ratio, started, demand, rating)
            listed = tuple(one if isinstance(one, Check) else Check.of(one) for one in assessment.checks)
            assessment = replace(assessment, checks=listed, warnings=assessment.warnings + assessment.damaged)
            failure = _failure(request, assessment)
            if not failure and obstacle and (reason := obstacle(unit_type, size, ratio, assessment)):
                failure = 0, reason
            if not failure:
                yield Carrier(unit_type, size, ratio, rating, demand, assessment, motor, machine)
        if failure:
            yield Miss(unit_type, size, ratio, rating, demand, *failure)


def _climb(sizes: Iterator[Carrier | Miss], misses: list[Miss], every_size: bool) -> tuple[Carrier, ...]:
    found: list[Carrier] = []
    for tried in sizes:
        if isinstance(tried, Miss):
            if not found:
                misses.append(tried)
        elif every_size or not found or tried.assessment.cooling == "none":
            found.append(tried)
            if tried.assessment.cooling == "none" and not every_size:
                break
    return tuple(found)


def _rank(duty: Duty, rating: Rating, demand: Demand, cooling: str = "none") -> _Rank:
    """No oil cooler; speed within 5 %; under a tenth of the power lost; the start checked; the least oversized."""
    return (
        cooling == "external",
        abs(duty.ratio / rating.ratio - 1) > 0.05,
        (rating.efficiency or 1) < 0.9,
        duty.start_torque is not None and rating.peak_factor is None,
        round((rating.power_kw or 0) / demand.required_kw, 9),
    )


def _best_possible(duty: Duty, trial: _Trial) -> _Rank:
    """By the ratings alone. Whatever the other checks say, no size of the type can rank better."""
    least_kw = trial.demand.required_kw * (1 - 1e-6)
    weakest: dict[tuple[float, float | None], Rating] = {}  # of sizes alike in all else, the one that ranks best
    for _, rating in _ratings(trial.type, trial.ratio, duty.speed_rpm):
        if rating.power_kw and rating.power_kw >= least_kw:
            alike = rating.ratio, rating.efficiency
            if rating.power_kw < (weakest.setdefault(alike, rating).power_kw or 0):
                weakest[alike] = rating
    return min((_rank(duty, rating, trial.demand) for rating in weakest.values()), default=_WORST)


def _no_ratio(request: Request) -> NotOffered:
    wanted = request.duty.ratio
    offered = [(ratio, t.id) for t in request.types if (ratio := _nearest_ratio(t, wanted))]
    ratio, name = min(offered, key=lambda pair: abs(math.log(pair[0] / wanted)), default=(0, ""))
    nearest = f" The nearest is {ratio:g} ({name})." if offered else ""
    return NotOffered(
        f"No printed ratio is within {request.speed_tolerance:.0%} of {figure(wanted)}.{nearest}"
        " Change the ratio, try other types, or widen --speed-tolerance.",
        "ratio",
    )


def _unjudged(catalogs: Catalogs, request: Request, reasons: list[str]) -> InputError:
    name = request.duty.machine
    if (
        name
        and request.duty.service_factor is None
        and not any(machine_matches(catalogs, t, name) for t in request.types)
    ):
        rows = [row for t in request.types for row in procedure_of(t).machine_rows(t)]
        makers = " or ".join(dict.fromkeys(t.catalog.maker for t in request.types))
        return InputError(
            f"No machine like '{name}' is listed by {makers}.{machines.suggestions(name, rows)}"
            " See `geargeom machines`, or give --service-factor.",
            "machine",
        )
    return InputError(" ".join(dict.fromkeys(reasons)))


def search(
    catalogs: Catalogs,
    request: Request,
    obstacle: Obstacle | None = None,
    most: int | None = None,
    every_size: bool = False,
) -> Outcome:
    """Try each type at its nearest printed ratio. A duty that no type can even be tried for is refused.

    With `most`, types that cannot be among that many best are left untried. With `every_size`, a type gives all its
    sizes that carry the duty.
    """
    duty, outcome, refusals, trials = request.duty, Outcome(), [], list[tuple[_Rank, int, _Trial]]()
    for unit_type in request.types:
        if "not_selected" in unit_type.settings:
            outcome.unjudged[unit_type] = str(unit_type.settings["not_selected"])
            continue
        ratio = _nearest_ratio(unit_type, duty.ratio)
        if ratio is None or abs(duty.ratio / ratio - 1) > request.speed_tolerance + 1e-9:
            continue
        try:
            trial = _Trial(unit_type, ratio, *_demand(catalogs, unit_type, ratio, duty))
            trials.append((_best_possible(duty, trial), len(trials), trial))
        except NotApplicable as error:
            outcome.unjudged[unit_type] = str(error)
            refusals.append(str(error))
    ranked: list[tuple[_Rank, int, tuple[Carrier, ...]]] = []
    misses: list[list[Miss]] = [[] for _ in trials]
    for bound, order, trial in sorted(trials):
        if most and len(ranked) >= most and ranked[most - 1][:2] < (bound, order):
            break
        try:
            if found := _climb(_sizes(request, trial, obstacle), misses[order], every_size):
                insort(ranked, (_rank(duty, found[0].rating, trial.demand, found[0].assessment.cooling), order, found))
        except NotApplicable as error:
            outcome.unjudged[trial.type] = str(error)
            refusals.append(str(error))
    outcome.carriers, outcome.misses = [found for *_, found in ranked], list(chain.from_iterable(misses))
    if not outcome.carriers and not outcome.misses:
        if refusals:
            raise _unjudged(catalogs, request, refusals)
        if not outcome.unjudged:
            raise _no_ratio(request)
    return outcome
