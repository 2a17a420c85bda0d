"""The search over types, sizes and ratios, the same for every maker's procedure."""

import math
from bisect import insort
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.errors import InputError, NotOffered
from geargeom.messages import mention, terminal_only
from geargeom.numbers import figure
from geargeom.order.demand import Service, machine_matches, service_of
from geargeom.order.form import must_be_built
from geargeom.order.model import Miss, Order
from geargeom.order.request import Request
from geargeom.order.resolve import resolve
from geargeom.selection import machines
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import NotApplicable, Offer, procedure_of, speed_share, speed_up
from geargeom.spec.make import no_template

Obstacle = Callable[[Order], str | None]  # a caller's own reason why an Order does not serve
_NEAR_SPEED = 0.05 + 1e-9
_LOW_EFFICIENCY = 0.9
_DIGITS = 9  # of the oversize, so that types with the same ratings tie


class Rank(NamedTuple):
    """Less is better, and the first field counts most."""

    conditional: bool = False
    oil_cooler: bool = False
    no_model: bool = False  # its dimensions are damaged
    off_speed: bool = False
    lossy: bool = False
    conditions: int = 0
    oversize: float = math.inf


_LAST = Rank(True, True, True, True, True, 1000)


@dataclass
class Outcome:
    """`by_type` has the best type first, with its smallest size and, if that is cooled, the next that is not."""

    by_type: list[tuple[Order, ...]] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)
    unrated: list[UnitType] = field(default_factory=list)  # they are listed and built, and never selected
    unjudged: dict[UnitType, str] = field(default_factory=dict)  # the maker's method does not reach this duty
    chosen: Order | None = None  # stands in for the best one, once more has been checked on that
    hopeless: list[UnitType] = field(default_factory=list)  # they await a service factor, and none would help

    @property
    def orders(self) -> list[Order]:
        """The best first. A type's later size follows its first, unless its verdict differs."""
        ranked = []
        for first, *later in self.by_type:
            ranked += [(rank(first if one.verdict == first.verdict else one), one) for one in (first, *later)]
        orders = [order for _, order in sorted(ranked, key=lambda pair: pair[0])]
        return [self.chosen, *orders[1:]] if self.chosen else orders

    @property
    def nearest_miss(self) -> Miss | None:
        return nearest_of(self.misses)


def nearest_of(misses: Sequence[Miss]) -> Miss | None:
    """Types that merely lack an option that was asked for come last."""
    judged = {miss.type for miss in misses if miss.reason and not miss.field and miss.margin > -math.inf}
    lacking = {miss.type for miss in misses if miss.field} - judged
    telling = [miss for miss in misses if miss.type not in lacking and not miss.field]
    return max(telling or misses, key=lambda miss: miss.margin, default=None)


def _by_rating(duty: Duty, offer: Offer, oversize: float) -> Rank:
    return Rank(
        off_speed=abs(speed_share(duty, offer) - 1) > _NEAR_SPEED,
        lossy=(offer.rating.efficiency or 1) < _LOW_EFFICIENCY,
        oversize=round(oversize, _DIGITS),
    )


def rank(order: Order) -> Rank:
    oversize = (order.rating.power_kw or 0) / order.demand.required_kw
    return _by_rating(order.request.duty, order.offer, oversize)._replace(
        conditional=bool(order.conditions),
        oil_cooler=order.cooling == "external",
        no_model=order.spec is None and bool(order.type.template),
        conditions=len(order.conditions),
    )


def _best_possible_rank(service: Service, offers: Sequence[Offer]) -> Rank:
    """By the ratings alone. Whatever the other checks say, no size of the type can rank better."""
    duty = service.request.duty
    required_kw = service.demand.required_kw
    best = _LAST
    for offer in offers:
        rating = offer.rating
        if rating.power_kw and (rating.by_torque or rating.power_kw >= required_kw * (1 - 1e-6)):
            oversize = rating.power_kw / (required_kw * speed_up(duty, offer))
            if oversize > 1 - 1e-5:
                best = min(best, _by_rating(duty, offer, oversize))
    return best


def offers_of(request: Request, unit_type: UnitType) -> list[Offer]:
    """Those whose real output speed is within the tolerance."""
    duty = request.duty
    tolerance = request.speed_tolerance + 1e-9
    lowest = duty.ratio / (1 + tolerance)
    highest = duty.ratio / (1 - tolerance)
    procedure = procedure_of(unit_type)
    offers = (
        procedure.offer_for(unit_type, offer, duty)
        for offer in procedure.offers(unit_type, duty.speed_rpm, lowest, highest)
        if request.size in (None, offer.size) and request.printed_ratio in (None, offer.ratio)
    )
    return [offer for offer in offers if abs(speed_share(duty, offer) - 1) <= tolerance]


def _each_size(service: Service, offers: Sequence[Offer], obstacle: Obstacle | None) -> Iterator[Order | Miss]:
    """Sizes from the smallest, each at its nearest ratio that serves. Printed ratios near the one asked go first."""
    asked = service.request.duty.ratio
    place = {size: number for number, size in enumerate(service.type.sizes)}

    def precedence(offer: Offer) -> tuple[bool, int, float]:
        share = speed_share(service.request.duty, offer) if offer.rating.by_torque else asked / offer.ratio
        error = abs(share - 1)
        return error > _NEAR_SPEED, place[offer.size], error

    served = set()
    for offer in sorted(offers, key=precedence):
        if offer.size in served:
            continue
        result = resolve(service, offer)
        if isinstance(result, Order) and obstacle and (reason := obstacle(result)):
            result = Miss(service.type, offer, result.demand.required_kw, 0, reason)
        if isinstance(result, Order):
            served.add(offer.size)
        yield result


def orders_of(request: Request, unit_type: UnitType) -> Iterator[Order]:
    """Every size of one type that serves, each worked out only when it is asked for."""
    for trial in _trials(replace(request, types=(unit_type,)), Outcome()):
        yield from (one for one in _each_size(trial.service, trial.offers, None) if isinstance(one, Order))


def _smallest_sizes(
    results: Iterator[Order | Miss], sizes_wanted: int, only_best: bool
) -> tuple[tuple[Order, ...], list[Miss]]:
    """The Orders of one type, and why each smaller size fails. A larger size may rate lower, so none is skipped."""
    orders: list[Order] = []
    misses: dict[str, Miss] = {}
    for result in results:
        if isinstance(result, Miss):
            misses.setdefault(result.offer.size, result)
        elif sizes_wanted:
            orders.append(result)
            if len(orders) == sizes_wanted:
                break
        elif not orders or result.cooling == "none":
            orders.append(result)
            is_unbeaten = only_best and not result.conditions  # a later size goes first only by a better verdict
            if is_unbeaten or result.cooling == "none" or "cooling" in result.request.duty.options:
                break
    if not orders:
        return (), list(misses.values())
    sizes = orders[0].type.sizes
    return tuple(orders), [misses[size] for size in sizes[: sizes.index(orders[0].offer.size)] if size in misses]


def _no_ratio(request: Request) -> NotOffered:
    wanted = request.duty.ratio
    offered = [(ratio, one.id) for one in request.types for ratio in procedure_of(one).ratios(one, request.size)]
    ratio, name = min(offered, key=lambda pair: abs(math.log(pair[0] / wanted)), default=(0, ""))
    if offered and abs(wanted / ratio - 1) <= request.speed_tolerance:
        listed = (one for one in request.types if one.id == name and procedure_of(one).own_motor(one, "", None))
        if gearmotor := next(listed, None):
            usual = f"most run at about {procedure_of(gearmotor).reference_speed(gearmotor):g} rpm"
            problem = (
                f"{name} has no gearmotor for this output speed whose motor runs near {request.duty.speed_rpm:g} rpm"
            )
            return NotOffered(f"{problem}: {usual}. Change {mention('speed')}, or try other types.", "speed")
    nearest = f" The nearest is {ratio:g} ({name})." if offered else ""
    return NotOffered(
        f"No ratio is within {figure(100 * request.speed_tolerance)}% of {figure(wanted)}.{nearest}"
        f" Change the ratio, try other types, or widen {mention('speed_tolerance')}.",
        "ratio",
    )


def _none_judged(request: Request, outcome: Outcome) -> InputError:
    name = request.duty.machine
    by_machine = request.duty.service_factor is None and any(procedure_of(one).lists_machines for one in request.types)
    if name and by_machine and not any(machine_matches(request.catalogs, one, name) for one in request.types):
        rows = [row for one in request.types for row in procedure_of(one).machine_rows(one)]
        makers = " or ".join(dict.fromkeys(one.catalog.maker for one in request.types))
        return InputError(
            f"No machine like '{name}' is listed by {makers}.{machines.suggestions(name, rows)}"
            f"{terminal_only(' See `geargeom machines`.')} Name another, or give {mention('service_factor')}.",
            "machine",
        )
    return InputError(" ".join(dict.fromkeys(outcome.unjudged.values())))


class _Trial(NamedTuple):
    bound: Rank
    number: int  # the type's place in the catalogues, which settles ties
    service: Service
    offers: list[Offer]


def _trials(request: Request, outcome: Outcome) -> Iterator[_Trial]:
    for number, unit_type in enumerate(request.types):
        if "not_selected" in unit_type.settings:
            outcome.unrated.append(unit_type)
        elif offers := offers_of(request, unit_type):
            nearest = min({offer.ratio for offer in offers}, key=lambda ratio: abs(request.duty.ratio / ratio - 1))
            try:
                service = service_of(request, unit_type, nearest)
            except NotApplicable as error:
                outcome.unjudged[unit_type] = str(error)
            else:
                yield _Trial(_best_possible_rank(service, offers), number, service, offers)


def _is_hopeless(request: Request, unit_type: UnitType) -> bool:
    """Whether a type that has no service factors of its own fails even on the bare load."""
    if request.duty.service_factor is not None or procedure_of(unit_type).lists_machines:
        return False
    bare = replace(request, duty=replace(request.duty, service_factor=1), types=(unit_type,))
    try:
        tried = [one for trial in _trials(bare, Outcome()) for one in _each_size(trial.service, trial.offers, None)]
    except NotApplicable:
        return False
    return bool(tried) and all(isinstance(one, Miss) for one in tried)


def search(
    request: Request, obstacle: Obstacle | None = None, only_best: bool = False, sizes_wanted: int = 0
) -> Outcome:
    """Try every offer within the speed tolerance. A duty that no type can even be tried for is refused.

    With `only_best`, types that cannot come first are left untried. With `sizes_wanted`, a type gives so many.
    """
    if request.types and all(not one.template and must_be_built(request, one) for one in request.types):
        raise no_template(request.types[0], request.types[0].id)
    outcome = Outcome()
    ranked: list[tuple[Rank, int, tuple[Order, ...]]] = []
    misses: dict[int, list[Miss]] = {}
    for trial in sorted(_trials(request, outcome)):
        if only_best and ranked and ranked[0][:2] < (trial.bound, trial.number):
            break
        results = _each_size(trial.service, trial.offers, obstacle)
        try:
            orders, misses[trial.number] = _smallest_sizes(results, sizes_wanted, only_best)
        except NotApplicable as error:
            outcome.unjudged[trial.service.type] = str(error)
            continue
        if orders:
            insort(ranked, (rank(orders[0]), trial.number, orders))
    outcome.by_type = [orders for _, _, orders in ranked]
    outcome.misses = [miss for number in sorted(misses) for miss in misses[number]]
    if not ranked and outcome.misses:
        outcome.hopeless = [one for one in outcome.unjudged if _is_hopeless(request, one)]
        outcome.unjudged = {one: why for one, why in outcome.unjudged.items() if one not in outcome.hopeless}
    if not ranked and not outcome.misses:
        if outcome.unjudged:
            raise _none_judged(request, outcome)
        if not outcome.unrated:
            raise _no_ratio(request)
    return outcome
