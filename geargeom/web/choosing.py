"""`select` and `machines`, with what the page shows beside them."""

from dataclasses import dataclass
from functools import partial
from typing import cast

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs, common_table
from geargeom.citations import LANGUAGES
from geargeom.commands.machines import Machines, machines
from geargeom.commands.select import Selection, select, selection_of
from geargeom.errors import InputError
from geargeom.inputs.fields import LOAD, Field, Given, fields_of
from geargeom.inputs.values import Quantity
from geargeom.messages import mention
from geargeom.order.enquiry import enquiry
from geargeom.order.form import confirmed_for
from geargeom.order.model import Order
from geargeom.order.options import typed_options
from geargeom.order.request import Request, read_request
from geargeom.order.search import search
from geargeom.order.views import Candidate, cautions, damage_line, verdict_line
from geargeom.output.delivery import report_name
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import procedure_of
from geargeom.web.query import Query

SECOND_SHAFT = Field(
    Quantity(cast(Quantity, fields_of(select)["shaft_diameter"].value).kind),
    "a coupling's other shaft, if it differs",
    "Driven shaft",
    name="second_shaft",
    group=LOAD,
    needs=("shaft_diameter",),
)
SOUND_DUTY = {
    "power": "1",
    "torque": "100",
    "speed": "1500",
    "service_factor": "1",
    "shaft_diameter": "30",
    "ratio": "20",
    "output_speed": "50",
    "belt_speed": "1",
    "drum_diameter": "400",
    "machine": "belt conveyor",
}
DUTY = Query(select, optional=[SECOND_SHAFT], stand_ins=SOUND_DUTY)
MACHINES = Query(machines)

_SAME_RATIO = 0.05


@dataclass(frozen=True)
class Offer(Candidate):
    """A candidate with its own enquiry, and the `options` that name its form to the other routes."""

    enquiry: str
    options: dict[str, str]
    start_torque_nm: float | None  # the motor's, at the output, if the duty gives a start
    verdict_line: str
    cautions: tuple[str, ...]
    damage_line: str  # stands for all of `damaged_cells`
    report_name: str | None  # None if it cannot be built, and so has no report
    has_confirmed: bool  # the file of confirmed values has some for it


@dataclass(frozen=True)
class SizeRating:
    unit: str
    size: str
    rating_kw: float | None  # None if it is unusable


@dataclass(frozen=True)
class Curve:
    """Every size of one type at the duty's ratio and speed."""

    catalog: str
    type: str
    ratio: float | None
    required_kw: float
    sizes: tuple[SizeRating, ...]


@dataclass(frozen=True)
class Choice(Selection):
    """`curves` has each type with a candidate; with no candidate, each type that was tried."""

    candidates: tuple[Offer, ...]
    curves: tuple[Curve, ...]
    readings: dict[str, str]  # by argument, how it was read where that is not plain


@dataclass(frozen=True)
class MachineNames(Machines):
    """`common` is the machines that are known across makers: the names of each, by language."""

    common: tuple[dict[str, tuple[str, ...]], ...]


def _own_ratio(printed: tuple[float, ...], ratio: float) -> float:
    """Where each size has its own ratios, the one that stands for this."""
    near = (own for own in printed if abs(own / ratio - 1) < _SAME_RATIO)
    return min(near, key=lambda own: abs(own - ratio), default=ratio)


def _curve(unit_type: UnitType, ratio: float, required_kw: float, duty: Duty) -> Curve:
    procedure = procedure_of(unit_type)
    own_ratios = {size: _own_ratio(procedure.ratios(unit_type, size), ratio) for size in unit_type.sizes}
    rated = ((size, procedure.rating(unit_type, size, own, duty.speed_rpm)) for size, own in own_ratios.items())
    ordered = (
        (size, procedure.rating_with(unit_type, size, one, duty.speed_rpm, duty.options)) for size, one in rated if one
    )
    sizes = tuple(SizeRating(unit_type.name(size), size, rating.power_kw) for size, rating in ordered)
    reduction = None if unit_type.kind == "coupling" else ratio
    return Curve(unit_type.catalog.id, unit_type.id, reduction, required_kw, sizes)


def _offer(request: Request, candidate: Candidate, order: Order) -> Offer:
    damage = damage_line(candidate.damaged_cells)
    return Offer(
        **vars(candidate),
        enquiry=enquiry(order),
        options=typed_options(order.unit.options),
        start_torque_nm=order.start_torque_nm,
        verdict_line=verdict_line(candidate.unit, candidate.verdict, candidate.conditions),
        cautions=tuple(line for line in cautions(candidate) if line != damage),
        damage_line=damage,
        report_name=report_name(order) if order.spec else None,
        has_confirmed=confirmed_for(request, order.unit) is not None,
    )


def with_both_shafts(given: Given) -> Given:
    """The page has a field for each of a coupling's shafts, and `select` one for both."""
    if "second_shaft" not in given:
        return given
    if len(given["shaft_diameter"]) > 1:
        problem = f"{mention('shaft_diameter')} has two sizes, and {mention('second_shaft')} a third."
        raise InputError(f"{problem} Give one in each.", "shaft_diameter")
    both = [*given["shaft_diameter"], given["second_shaft"]]
    return Given(given.fields, {**given.typed, "shaft_diameter": both, "second_shaft": None})


def _readings(given: Given) -> dict[str, str]:
    found = DUTY.readings(given)
    if len(given["shaft_diameter"] or ()) == 1 and "second_shaft" not in given:
        found["second_shaft"] = f"Both shafts are taken as {given.shown('shaft_diameter')}."
    return found


def choose(catalogs: Catalogs, given: Given) -> Choice:
    """The sizes that carry a duty, best first"""
    request = read_request(catalogs, with_both_shafts(given))
    outcome = search(request)
    found = selection_of(request, outcome)
    offers = tuple(map(partial(_offer, request), found.candidates, outcome.orders))
    tried = {one.type: (one.offer.ratio, one.demand.required_kw) for one in outcome.orders}
    tried = tried or {miss.type: (miss.offer.ratio, miss.required_kw) for miss in outcome.misses}
    curves = tuple(_curve(unit_type, *demand, request.duty) for unit_type, demand in tried.items())
    return Choice(**{**vars(found), "candidates": offers}, curves=curves, readings=_readings(given))


def machine_names(catalogs: Catalogs, given: Given) -> MachineNames:
    """Driven machines, with each maker's row and factor"""
    common = tuple(
        {language: tuple(entry.text(language).split(" / ")) for language in LANGUAGES}
        for entry in common_table("machines")
    )
    return MachineNames(**vars(machines(catalogs=catalogs, **given)), common=common)
