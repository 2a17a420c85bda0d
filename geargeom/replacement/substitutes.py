"""Every type's sizes that carry the load, each in the form and the place that ask the least of the site."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from itertools import product
from typing import Any, NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.replacement.base_work import gap, room_work, support_work
from geargeom.replacement.difference import Difference, Pair, effort
from geargeom.replacement.fixture import Fixture, fixture_of, misfit, shifts, turns
from geargeom.replacement.installed import Installed
from geargeom.replacement.plate import Plate, design_plate
from geargeom.replacement.shaft_work import input_work, output_work
from geargeom.selection.common import figure
from geargeom.selection.duty import COOLINGS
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
_SAME_SPEED = 0.005
_COOLING_WORK = {
    "fan": ("keep the fan's air path clear", "fan"),
    "coil": ("pipe cooling water", "water"),
    "fan+coil": ("pipe cooling water", "water"),
    "external": ("install an oil cooler", "cooler"),
}


class Placing(NamedTuple):
    """A new unit on the old site. `spec` is turned as it stands there, and `shift` moves it into place."""

    spec: Spec[Any]
    shift: Vec
    pair: Pair
    plate: Plate | str  # or why there is none
    compared: tuple[Difference, ...]

    @property
    def effort(self) -> float:
        return round(sum(one._effort for one in self.compared), 2)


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


def _forms(old: Installed, unit: Unit, unit_type: UnitType) -> Iterator[Unit]:
    """The unit in each mounting, with and without each of the old one's options. Most will not be offered."""
    fixture, was = old._fixture, old._spec.unit if old._spec else None
    hollow, level = fixture.output.hollow, not fixture.output.out.z and (was is None or was.position in (None, 1))
    choices: dict[str, list[dict[str, Any]]] = {
        "mounting": [{"mounting": mounting} for mounting in unit_type.mountings],
        "position": [{"position": position} for position in _POSITIONS if not level],
        "bores": [{"bores": fixture.output.seats[:1]}] * hollow,
    }
    if was:
        usual = {"output_side": "right", "input_side": "left", "hollow": None, "arm_angle": 0}
        choices |= {
            name: [{name: getattr(was, name)}] for name in usual if getattr(was, name) not in (None, usual[name])
        }
    if was and fixture.motor:
        inputs = ("motor",) if was.input == "motor" else ("lantern", "compact")
        choices["input"] = [{"input": kind, "motor_frame": was.motor_frame} for kind in inputs]
    for chosen in product(*([*options, {}] for options in choices.values())):
        options = {name: value for one in chosen for name, value in one.items()}
        yield replace(unit, output="hollow" if hollow else "solid", **options)


def _placings(old: Fixture, spec: Spec[Any]) -> Iterator[Placing | str]:
    for turn in turns(old, fixture_of(spec)):
        turned = spec.turned(turn)
        standing = fixture_of(turned)
        if reason := misfit(old, standing):
            yield reason
            continue
        for shift in shifts(old, standing):
            pair = Pair(old, fixture_of(turned, shift))
            plate = design_plate(old, pair.new, gap(pair))
            support = support_work(pair, plate if isinstance(plate, Plate) else None)
            yield Placing(
                turned, shift, pair, plate, (*support, *output_work(pair), *input_work(pair), *room_work(pair))
            )


def _best_placing(catalogs: Catalogs, old: Installed, request: Request, carrier: Carrier) -> Placing | str:
    """Or why the size cannot stand there."""
    unit = offered_unit(catalogs, request, carrier.type, carrier.size, carrier.ratio, carrier.assessment)
    made = [spec_or_reason(catalogs, form) for form in _forms(old, unit, carrier.type)]
    specs = {spec.unit: spec for spec in made if not isinstance(spec, str)}
    tried = [placing for spec in specs.values() for placing in _placings(old._fixture, spec)]
    placings = [placing for placing in tried if isinstance(placing, Placing)]
    return min(placings, key=lambda placing: placing.effort) if placings else str((tried or made[::-1])[0])


def _running(old: Installed, request: Request, carrier: Carrier) -> Iterator[Difference]:
    """Speed, cooling and sense of rotation. The speed is judged against what is asked, which is as a rule the old."""
    rpm = old.speed_rpm / carrier.rating.ratio
    change, error = rpm / old.output_rpm - 1, rpm / request.duty.output_rpm - 1
    work = f"the machine runs {abs(change):.1%} {'faster' if change > 0 else 'slower'}" * (abs(change) > _SAME_SPEED)
    yield Difference("output speed", old.output_rpm, rpm, work, _effort=effort("speed", 100 * error))
    cooling = carrier.assessment.cooling
    if COOLINGS.index(cooling) > COOLINGS.index(old.cooling):
        work, kind = _COOLING_WORK[cooling]
        yield Difference("cooling", old.cooling, cooling, work, _effort=effort(kind))
    was, new = old._type, carrier.type
    alike = was and (was.template, was.stages) == (new.template, new.stages)
    if not (
        was and alike and (was.catalog is new.catalog or new.layout != "right-angle")
    ):  # a bevel or worm has a hand
        yield Difference("rotation", None, None, "check the sense of rotation", _effort=effort("check"))


def _warnings(old: Installed, one: Candidate, by_rating: bool) -> Iterator[str]:
    tolerance = old._type and procedure_of(old._type).ratio_tolerance(old._type)
    if tolerance and one.ratio_tolerance:
        yield (
            f"Both ratios are nominal (±{tolerance:.0%} and ±{one.ratio_tolerance:.0%}), so the real speeds may"
            f" differ by {tolerance + one.ratio_tolerance:.0%} more than is shown. Ask for the exact ratio."
        )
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
        for carrier in carriers:
            if old._spec and (unit_type, carrier.size, carrier.ratio) == (old._type, old._spec.unit.size, old.ratio):
                continue
            placing = _best_placing(catalogs, old, request, carrier) if output in unit_type.outputs else None
            if not isinstance(placing, Placing):
                reason = reason or placing or f"It has no {output} output."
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
