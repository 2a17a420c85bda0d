"""Every type's sizes that carry the load, each in the form and the place that ask the least of the site."""

from collections import ChainMap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

from geargeom.catalog.folder import UnitType
from geargeom.order.enquiry import ordered_as
from geargeom.order.model import Order
from geargeom.order.request import Request
from geargeom.order.resolve import in_form
from geargeom.order.search import orders_of, rank, search
from geargeom.order.views import Rejection, rejection_of, unjudged_types, whole_type
from geargeom.replacement.difference import Difference, Pair, Work, work
from geargeom.replacement.fixture import fixture_of, misfit, shifts, turns
from geargeom.replacement.installed import OldUnit
from geargeom.replacement.plate import Plate, design_plate
from geargeom.replacement.site_work import SiteWork, site_work
from geargeom.replacement.support import gap
from geargeom.selection.cooling import includes
from geargeom.selection.procedure import LOAD
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Vec

_POSITIONS = range(2, 7)
_FAR_TOO_STRONG = 4  # times the old rating: no larger size of a type that does not fit is tried
_SAME_SPEED = 0.005
_COOLING_WORK = {
    "fan": work("fan", "keep the fan's air path clear"),
    "coil": work("water", "pipe cooling water"),
    "external": work("cooler", "install an oil cooler"),
}

Options = dict[str, Any]  # of a Unit


@dataclass(frozen=True)
class Placing:
    """An Order on the old site. `spec` is turned as it stands there, and `shift` moves it into place."""

    old: OldUnit
    order: Order
    spec: Spec[Any]
    shift: Vec
    pair: Pair
    plate: Plate | str  # or why there is none
    site: SiteWork

    @property
    def unit(self) -> str:
        return self.order.unit.name

    @property
    def designation(self) -> str:
        return ordered_as(self.order)


def _combined(choices: Iterable[list[Options]]) -> Iterator[Options]:
    return (dict(ChainMap(*chosen)) for chosen in product(*choices))


def _mountings(old: OldUnit, plain: Order) -> Iterator[Options]:
    """Mounting, work position and output side: the options that decide whether a unit can stand there at all."""
    was = old.spec.unit if old.spec else None
    unit = plain.unit
    level = not old.fixture.output.out.z and (was is None or was.position in (None, 1))
    side = was.output_side if was and unit.output_side and was.output_side != unit.output_side else None
    mountings: list[Options] = [{"mounting": mounting} for mounting in plain.type.mountings]
    positions = [{"position": position} for position in _POSITIONS if unit.position and not level]
    return _combined([mountings or [{}], [{}, *positions], [{"output_side": side}, {}] if side else [{}]])


def _other_options(old: OldUnit, plain: Unit) -> Iterator[Options]:
    """With and without each of the old unit's other options. Many will not be offered."""
    was = old.spec.unit if old.spec else None
    choices: list[list[Options]] = []
    if old.fixture.output.hollow:
        choices.append([{"bores": old.fixture.output.seats[:1]}, {}])
    for name in ("input_side", "hollow", "arm_angle") if was else ():
        if getattr(plain, name) is not None and getattr(was, name) not in (None, getattr(plain, name)):
            choices.append([{name: getattr(was, name)}, {}])
    if was and old.fixture.motor:
        inputs = dict.fromkeys((was.input, "lantern", "compact"))
        choices.append([*({"input": kind, "motor_frame": was.motor_frame} for kind in inputs), {}])
    return _combined(choices)


def _running(old: OldUnit, order: Order) -> Iterator[Difference]:
    """Speed, cooling and sense of rotation. The speed is judged against what is asked, which is as a rule the old."""
    rpm = order.duty.output_rpm
    change = rpm / old.output_rpm - 1
    runs = f"the machine runs {abs(change):.1%} {'faster' if change > 0 else 'slower'}"
    error = rpm / order.request.duty.output_rpm - 1
    speed = work("speed", runs if abs(change) > _SAME_SPEED else "", 100 * error)
    yield speed.for_change("output speed", old.output_rpm, rpm)
    if added := [_COOLING_WORK[kind] for kind in order.cooling.split("+") if not includes(old.cooling, kind)]:
        texts, efforts = zip(*added, strict=True)
        yield Work(" and ".join(texts), max(efforts)).for_change("cooling", old.cooling, order.cooling)
    new = order.type
    alike = old.type and (old.type.template, old.type.stages) == (new.template, new.stages)
    has_a_hand = new.layout == "right-angle"  # a bevel or a worm may be cut either way
    if not alike or (old.type and has_a_hand and old.type.catalog is not new.catalog):
        yield work("check", "check the sense of rotation").for_change("rotation")


def _placings(old: OldUnit, order: Order) -> Iterator[Placing]:
    for turn in turns(old.fixture, fixture_of(order.model)):
        turned = order.model.turned(turn)
        standing = fixture_of(turned)
        for shift in () if misfit(old.fixture, standing) else shifts(old.fixture, standing):
            pair = Pair(old.fixture, fixture_of(turned, shift))
            plate = design_plate(old.fixture, pair.new, gap(pair))
            yield Placing(old, order, turned, shift, pair, plate, site_work(pair, plate, _running(old, order)))


def _forms(old: OldUnit, plain: Order, misfits: dict[str, str]) -> Iterator[Order]:
    """A mounting that cannot stand there in one size cannot in any: `misfits` keeps why, and it is not tried again."""
    for mounting in _mountings(old, plain):
        mounted = None if str(mounting) in misfits else in_form(plain, mounting)
        if not isinstance(mounted, Order):
            continue
        turned = mounted.model.turned(turns(old.fixture, fixture_of(mounted.model))[0])
        if reason := misfit(old.fixture, fixture_of(turned)):
            misfits[str(mounting)] = reason
        else:
            formed = (in_form(mounted, options) for options in _other_options(old, mounted.unit))
            yield from (order for order in formed if isinstance(order, Order))


def _of_type(old: OldUnit, orders: Iterable[Order]) -> list[Placing] | str:
    """The smallest size that can stand there and the one with the least work; or why none can."""
    misfits: dict[str, str] = {}
    placed: list[Placing] = []
    reasons = []
    for order in orders:
        if old.spec and (order.type, order.unit.size, order.unit.ratio) == (old.type, old.spec.unit.size, old.ratio):
            continue
        forms = {one.unit: one for one in _forms(old, order, misfits)}
        if placings := [placing for one in forms.values() for placing in _placings(old, one)]:
            placed.append(min(placings, key=lambda placing: placing.site.effort))
            diameters = [unit.output.diameter for unit in placed[-1].pair]
            heights = [unit.measures.get("axis height") for unit in placed[-1].pair]
            if all(after.value > before.value for before, after in (diameters, heights) if before and after):
                break  # larger sizes can only be further from the old unit
        else:
            reasons.append(next(iter(misfits.values()), "It is not offered in the old unit's form."))
            if (order.rating.power_kw or 0) > _FAR_TOO_STRONG * max(old.rating_kw or 0, order.demand.required_kw):
                break
    easiest = min(placed, key=lambda placing: placing.site.effort, default=None)
    return reasons[0] if reasons and not placed else [one for one in placed if one is placed[0] or one is easiest]


def _rank(placing: Placing) -> tuple[bool, float, float]:
    """A question about the load itself stands with any substitute, and is no reason to rebuild the site."""
    unchecked = any(set(LOAD).isdisjoint(one.inputs) for one in placing.order.conditions)
    return unchecked, placing.site.effort, rank(placing.order).oversize


def find_substitutes(old: OldUnit, request: Request) -> tuple[list[Placing], list[Rejection]]:
    """Those on which all that was given is checked come first, then those that ask the least of the site."""
    output = "hollow" if old.fixture.output.hollow else "solid"
    outcome = search(request, sizes_wanted=1)
    found: list[Placing] = []
    unfit: dict[UnitType, str] = {}
    for smallest, *_ in outcome.by_type:
        unit_type = smallest.type
        sizes = orders_of(request.with_options({"output": output}), unit_type)
        placed = _of_type(old, sizes) if output in unit_type.outputs else f"It has no {output} output."
        if isinstance(placed, str):
            unfit[unit_type] = placed
        else:
            found += placed
    misses = (miss for miss in outcome.misses if miss.type not in unfit and output in miss.type.outputs)
    rejected = [whole_type(unit_type, reason) for unit_type, reason in unfit.items()]
    rejected += [*(rejection_of(request, miss) for miss in misses), *unjudged_types(outcome)]
    return sorted(found, key=_rank), rejected
