"""Every type's sizes that carry the load, each in the form and the place that ask the least of the site."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from itertools import product
from typing import Any, NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.numbers import figure
from geargeom.replacement.base_work import gap, room_work, support_work
from geargeom.replacement.difference import Difference, Pair, effort
from geargeom.replacement.fixture import Fixture, fixture_of, misfit, shifts, turns
from geargeom.replacement.installed import Installed
from geargeom.replacement.plate import Plate, design_plate
from geargeom.replacement.shaft_work import input_work, output_work
from geargeom.selection.cooling import COOLINGS
from geargeom.selection.procedure import procedure_of
from geargeom.selection.request import Request
from geargeom.selection.search import Carrier, search
from geargeom.shortlist.candidate import Candidate, candidate_of
from geargeom.shortlist.enquiry import designation
from geargeom.shortlist.form import obstacle_for, offered_unit, spec_or_reason
from geargeom.shortlist.selection import Rejection, rejection_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Vec

_POSITIONS = range(2, 7)
_FAR_TOO_STRONG = 4  # times the old rating: no larger size of a type that does not fit is tried
_SAME_SPEED = 0.005
_COOLING_WORK = {
    "fan": ("keep the fan's air path clear", "fan"),
    "coil": ("pipe cooling water", "water"),
    "fan+coil": ("pipe cooling water", "water"),
    "external": ("install an oil cooler", "cooler"),
}

Options = tuple[tuple[str, Any], ...]  # fields of a Unit


class Placing(NamedTuple):
    """A new unit on the old site. `spec` is turned as it stands there, and `shift` moves it into place."""

    spec: Spec[Any]
    shift: Vec
    pair: Pair
    plate: Plate | str  # or why there is none
    compared: tuple[Difference, ...]

    @property
    def effort(self) -> float:
        return round(sum(one.effort for one in self.compared), 2)


@dataclass(frozen=True)
class Substitute(Candidate):
    """A candidate of `select`, and what it takes to put it in. `unchanged` lists what was compared and agrees."""

    designation: str
    site_work: str  # all of it in one line; * marks what rests on an inferred dimension, ** on an assumed one
    effort: float  # our own points, by which candidates are ranked
    differences: tuple[Difference, ...]
    unchanged: tuple[Difference, ...]
    plate: str | None  # "adapter" or "packer", where one can be drawn
    _placing: Placing = field(repr=False, compare=False)


def _combined(choices: Iterable[list[Options]]) -> Iterator[Options]:
    return (sum(chosen, ()) for chosen in product(*choices))


def _stances(old: Installed, plain: Unit, unit_type: UnitType) -> Iterator[Options]:
    """The options that decide whether a unit can stand there at all. `plain` shows which the type has."""
    was = old._spec.unit if old._spec else None
    level = not old._fixture.output.out.z and (was is None or was.position in (None, 1))
    side = was.output_side if was and plain.output_side and was.output_side != plain.output_side else None
    mountings: list[Options] = [(("mounting", mounting),) for mounting in unit_type.mountings]
    positions: list[Options] = [(("position", position),) for position in _POSITIONS if plain.position and not level]
    sides: list[Options] = [(("output_side", side),)] if side else []
    return _combined([mountings or [()], [(), *positions], [*sides, ()]])


def _trimmings(old: Installed, plain: Unit) -> Iterator[Options]:
    """With and without each of the old unit's other options. Many will not be offered."""
    fixture, was = old._fixture, old._spec.unit if old._spec else None
    choices: list[list[Options]] = [[(("bores", fixture.output.seats[:1]),), ()]] * fixture.output.hollow
    for name in ("input_side", "hollow", "arm_angle") if was else ():
        if getattr(plain, name) is not None and getattr(was, name) not in (None, getattr(plain, name)):
            choices.append([((name, getattr(was, name)),), ()])
    if was and fixture.motor:
        inputs = ("motor",) if was.input == "motor" else dict.fromkeys((was.input, "lantern", "compact"))
        choices.append([*((("input", kind), ("motor_frame", was.motor_frame)) for kind in inputs), ()])
    return _combined(choices)


def _placings(old: Fixture, spec: Spec[Any]) -> Iterator[Placing]:
    for turn in turns(old, fixture_of(spec)):
        turned = spec.turned(turn)
        standing = fixture_of(turned)
        for shift in () if misfit(old, standing) else shifts(old, standing):
            pair = Pair(old, fixture_of(turned, shift))
            plate = design_plate(old, pair.new, gap(pair))
            support = support_work(pair, plate if isinstance(plate, Plate) else None)
            compared = (*support, *output_work(pair), *input_work(pair), *room_work(pair))
            yield Placing(turned, shift, pair, plate, compared)


class _Fitter:
    """Places the sizes of one type. A stance that fails for one size fails for all, and is not tried again."""

    def __init__(self, catalogs: Catalogs, old: Installed, request: Request) -> None:
        self._catalogs, self._old, self._request = catalogs, old, request
        self._misfits: dict[Options, str] = {}

    def _specs(self, unit: Unit, stance: Options) -> Iterator[Spec[Any]]:
        old, posed = self._old, replace(unit, **dict(stance))
        spec = None if stance in self._misfits else spec_or_reason(self._catalogs, posed)
        if not isinstance(spec, Spec):
            return
        if reason := misfit(old._fixture, fixture_of(spec.turned(turns(old._fixture, fixture_of(spec))[0]))):
            self._misfits[stance] = reason
            return
        for options in _trimmings(old, spec.unit):
            if isinstance(trimmed := spec_or_reason(self._catalogs, replace(posed, **dict(options))), Spec):
                yield trimmed

    def place(self, carrier: Carrier) -> Placing | str:
        """The form and place that ask the least, or why the size cannot stand there."""
        output = "hollow" if self._old._fixture.output.hollow else "solid"
        if output not in carrier.type.outputs:
            return f"It has no {output} output."
        unit = offered_unit(
            self._catalogs, self._request, carrier.type, carrier.size, carrier.ratio, carrier.assessment
        )
        unit = replace(unit, output=output)
        plain = spec_or_reason(self._catalogs, unit)
        if isinstance(plain, str):
            return plain
        stances = list(_stances(self._old, plain.unit, carrier.type))
        if all(stance in self._misfits for stance in stances):
            return self._misfits[stances[0]]
        specs = {spec.unit: spec for stance in stances for spec in self._specs(unit, stance)}
        placings = [placing for spec in specs.values() for placing in _placings(self._old._fixture, spec)]
        if placings:
            return min(placings, key=lambda placing: placing.effort)
        return next(iter(self._misfits.values()), "It is not offered in the old unit's form.")


def _running(old: Installed, request: Request, carrier: Carrier) -> Iterator[Difference]:
    """Speed, cooling and sense of rotation. The speed is judged against what is asked, which is as a rule the old."""
    rpm = old.speed_rpm / carrier.rating.ratio
    change, error = rpm / old.output_rpm - 1, rpm / request.duty.output_rpm - 1
    work = f"the machine runs {abs(change):.1%} {'faster' if change > 0 else 'slower'}" * (abs(change) > _SAME_SPEED)
    yield Difference("output speed", old.output_rpm, rpm, work, effort=effort("speed", 100 * error))
    cooling = carrier.assessment.cooling
    if COOLINGS.index(cooling) > COOLINGS.index(old.cooling):
        work, kind = _COOLING_WORK[cooling]
        yield Difference("cooling", old.cooling, cooling, work, effort=effort(kind))
    was, new = old._type, carrier.type
    alike = was and (was.template, was.stages) == (new.template, new.stages)
    if not (
        was and alike and (was.catalog is new.catalog or new.layout != "right-angle")
    ):  # a bevel or worm has a hand
        yield Difference("rotation", None, None, "check the sense of rotation", effort=effort("check"))


def _warnings(old: Installed, one: Candidate, by_rating: bool) -> Iterator[str]:
    tolerance = old._type and procedure_of(old._type).ratio_tolerance(old._type)
    if tolerance and one.ratio_tolerance:
        yield (
            f"Both ratios are nominal (±{tolerance:.0%} and ±{one.ratio_tolerance:.0%}), so the real speeds may"
            f" differ by {tolerance + one.ratio_tolerance:.0%} more than is shown. Ask for the exact ratio."
        )
    frame = old._fixture.motor and old._spec and old._spec.unit.motor_frame
    if frame and not by_rating and one.motor_frame and not frame.startswith(one.motor_frame.rstrip("SML")):
        yield f"The duty takes a {one.motor_kw:g} kW motor, frame {one.motor_frame}, and the old frame is {frame}."
    if by_rating and old.torque_nm and one.rated_torque_nm and one.rated_torque_nm < old.torque_nm * (1 - 1e-6):
        yield (
            f"It matches the old power at a higher speed: its rated torque is {figure(one.rated_torque_nm)} N·m,"
            f" against {figure(old.torque_nm)} N·m."
        )


def _substitute(
    catalogs: Catalogs, old: Installed, request: Request, carrier: Carrier, placing: Placing, by_rating: bool
) -> Substitute:
    one, spec = candidate_of(catalogs, request, carrier), placing.spec
    differences = tuple(found for found in placing.compared if found.work)
    base = {item.name: getattr(one, item.name) for item in fields(one)}
    base |= {
        "mass_kg": spec.mass_kg.value if spec.mass_kg else None,
        "envelope_mm": spec.bounds.size.xyz,
        "warnings": (*one.warnings, *_warnings(old, one, by_rating)),
        "errata": (*one.errata, *spec.errata),
    }
    return Substitute(
        **base,
        designation=designation(spec.unit, one.ratio),
        site_work="; ".join(found.work + found.mark for found in differences) or "none",
        effort=placing.effort,
        differences=differences,
        unchanged=tuple(found for found in placing.compared if not found.work),
        plate=placing.plate.kind if isinstance(placing.plate, Plate) else None,
        _placing=placing,
    )


def _outgrown(old: Fixture, new: Fixture) -> bool:
    """Whether larger sizes of the type can only be further from the old unit."""
    sizes = [
        (old.output.diameter, new.output.diameter),
        (old.measures.get("axis height"), new.measures.get("axis height")),
    ]
    return all(after.value > before.value for before, after in sizes if before and after)


def find_substitutes(
    catalogs: Catalogs, old: Installed, request: Request, by_rating: bool
) -> tuple[list[Substitute], list[Rejection]]:
    """Per type, the smallest size that carries the load and the one with the least work; and why others fail."""
    outcome = search(catalogs, request, obstacle_for(catalogs, request), every_size=True)
    output = "hollow" if old._fixture.output.hollow else "solid"
    found, rejected, unfit = [], [], set()
    for carriers in outcome.carriers:
        unit_type, reason, placed = carriers[0].type, "", []
        fitter = _Fitter(catalogs, old, request)
        for carrier in carriers:
            if old._spec and (unit_type, carrier.size, carrier.ratio) == (old._type, old._spec.unit.size, old.ratio):
                continue
            placing = fitter.place(carrier)
            if isinstance(placing, str):
                reason = reason or placing
                if (carrier.rating.power_kw or 0) > _FAR_TOO_STRONG * max(
                    old.rating_kw or 0, carrier.demand.required_kw
                ):
                    break
                continue
            placing = placing._replace(compared=(*placing.compared, *_running(old, request, carrier)))
            placed.append((carrier, placing))
            if _outgrown(old._fixture, placing.pair.new):
                break
        easiest = min(placed, key=lambda pair: pair[1].effort, default=None)
        kept = [pair for pair in placed if pair is placed[0] or pair is easiest]
        found += [_substitute(catalogs, old, request, *pair, by_rating) for pair in kept]
        if reason and not placed:
            unfit.add(unit_type)
            rejected.append(Rejection(unit_type.id, unit_type.catalog.id, unit_type.id, None, reason))
    misses = [miss for miss in outcome.misses if miss.type not in unfit and output in miss.type.outputs]
    rejected += [rejection_of(request, miss) for miss in misses]
    rejected += [Rejection(t.id, t.catalog.id, t.id, None, reason) for t, reason in outcome.unjudged.items()]
    return sorted(found, key=lambda one: (one.effort, one.rating_kw / one.required_kw)), rejected
