"""`select` and `machines`, with what the page shows beside them."""

from dataclasses import dataclass

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs, common_table
from geargeom.citations import LANGUAGES
from geargeom.commands.machines import Machines, machines
from geargeom.commands.select import Selection, select, selection_of
from geargeom.inputs.fields import Given
from geargeom.order.enquiry import enquiry
from geargeom.order.model import Order
from geargeom.order.options import typed_options
from geargeom.order.request import read_request
from geargeom.order.search import search
from geargeom.order.views import Candidate, cautions, damage_line, verdict_line
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import procedure_of
from geargeom.web.query import Query

DUTY = Query(select)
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


def _offer(candidate: Candidate, order: Order) -> Offer:
    damage = damage_line(candidate.damaged_cells)
    return Offer(
        **vars(candidate),
        enquiry=enquiry(order),
        options=typed_options(order.unit.options),
        start_torque_nm=order.start_torque_nm,
        verdict_line=verdict_line(candidate.unit, candidate.verdict, candidate.conditions),
        cautions=tuple(line for line in cautions(candidate) if line != damage),
        damage_line=damage,
    )


def choose(catalogs: Catalogs, given: Given) -> Choice:
    """The sizes that carry a duty, best first"""
    request = read_request(catalogs, given)
    outcome = search(request)
    found = selection_of(request, outcome)
    offers = tuple(map(_offer, found.candidates, outcome.orders))
    tried = {one.type: (one.offer.ratio, one.demand.required_kw) for one in outcome.orders}
    tried = tried or {miss.type: (miss.offer.ratio, miss.required_kw) for miss in outcome.misses}
    curves = tuple(_curve(unit_type, *demand, request.duty) for unit_type, demand in tried.items())
    return Choice(**{**vars(found), "candidates": offers}, curves=curves)


def machine_names(catalogs: Catalogs, given: Given) -> MachineNames:
    """Driven machines, with each maker's row and factor"""
    common = tuple(
        {language: tuple(entry.text(language).split(" / ")) for language in LANGUAGES}
        for entry in common_table("machines")
    )
    return MachineNames(**vars(machines(catalogs=catalogs, **given)), common=common)
