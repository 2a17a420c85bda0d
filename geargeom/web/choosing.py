"""`select` and `machines`, with what the page shows beside them."""

from dataclasses import dataclass
from typing import Any

from geargeom import api
from geargeom.api._machines import Machines
from geargeom.catalog.common import common_table
from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.selection.duty import torque_nm
from geargeom.selection.machines import LANGUAGES
from geargeom.selection.procedure import procedure_of
from geargeom.selection.search import Carrier, Miss, search
from geargeom.shortlist.candidate import Candidate
from geargeom.shortlist.enquiry import enquiry
from geargeom.shortlist.selection import Selection
from geargeom.web.options import typed_options


@dataclass(frozen=True)
class Offer(Candidate):
    """A candidate with its own enquiry, and the `options` that name its form to the other routes."""

    enquiry: str
    options: dict[str, str]
    start_torque_nm: float | None  # the motor's, at the output, if the duty gives a start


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


def _curve(tried: Carrier | Miss, speed_rpm: float) -> Curve:
    unit_type, procedure = tried.type, procedure_of(tried.type)
    rated = ((size, procedure.rating(unit_type, size, tried.ratio, speed_rpm)) for size in unit_type.sizes)
    sizes = tuple(SizeRating(unit_type.name(size), size, rating.power_kw) for size, rating in rated if rating)
    ratio = None if unit_type.kind == "coupling" else tried.ratio
    return Curve(unit_type.catalog.id, unit_type.id, ratio, tried.demand.required_kw, sizes)


def choose(catalogs: Catalogs, arguments: dict[str, Any]) -> Choice:
    found: Selection = api.select(catalogs=catalogs, **arguments)
    duty = found._request.duty
    offers = tuple(
        Offer(
            **vars(one),
            enquiry=enquiry(catalogs, duty, one),
            options=typed_options(one._unit),
            start_torque_nm=duty.start_torque and duty.start_torque * torque_nm(one.motor_kw, one.output_rpm),
        )
        for one in found.candidates
    )
    tried: dict[UnitType, Carrier | Miss] = {one._carrier.type: one._carrier for one in offers}
    tried = tried or {miss.type: miss for miss in search(catalogs, found._request).misses}
    curves = tuple(_curve(one, duty.speed_rpm) for one in tried.values())
    return Choice(**{**vars(found), "candidates": offers}, curves=curves)


def machine_names(catalogs: Catalogs, arguments: dict[str, Any]) -> MachineNames:
    common = tuple(
        {language: tuple(entry.text(language).split(" / ")) for language in LANGUAGES}
        for entry in common_table("machines")
    )
    return MachineNames(**vars(api.machines(catalogs=catalogs, **arguments)), common=common)
