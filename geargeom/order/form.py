"""The form in which a size is built: its options settled, and what keeps it from the form that was asked for."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import DamagedData, GeargeomError, NotOffered
from geargeom.order.request import Request
from geargeom.selection.procedure import Offer, procedure_of
from geargeom.spec.certified import Confirmed
from geargeom.spec.make import bands_of, bare_unit, make_spec, type_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit

Built = Spec[Any] | GeargeomError  # a Spec, or why there is none
_bands = lru_cache(maxsize=2048)(bands_of)


@lru_cache(maxsize=8192)
def spec_or_refusal(catalogs: Catalogs, unit: Unit) -> Built:
    """One Spec is made for a whole ratio band."""
    try:
        bands = _bands(type_of(catalogs, unit), unit.size)
        band = next((band for band in bands if unit.ratio and unit.ratio in band), None)
        if band and band.low != unit.ratio:
            return spec_or_refusal(catalogs, replace(unit, ratio=band.low))
        return make_spec(catalogs, unit)
    except (NotOffered, DamagedData) as error:
        return error.with_traceback(None)


def unit_of(unit_type: UnitType, offer: Offer, options: Mapping[str, Any]) -> Unit:
    ratio = None if unit_type.kind == "coupling" else offer.ratio
    return bare_unit(unit_type, offer.size, ratio).with_options(options)


def confirmed_for(request: Request, unit: Unit) -> Confirmed | None:
    return request.confirmed_file.of(unit) if request.confirmed_file else None


def _spec(request: Request, unit: Unit) -> Built:
    file = request.confirmed_file
    return file.spec_or_refusal(unit) if file and file.of(unit) else spec_or_refusal(request.catalogs, unit)


def _seats_mm(spec: Built) -> set[float]:
    bore = spec.interface.bore("output") if isinstance(spec, Spec) else None
    return {seat.diameter.value for seat in bore.seats if seat.tolerance} if bore else set()


def build(request: Request, unit: Unit) -> Built:
    """The unit's Spec; with a through input shaft and bored for the machine's shaft, where it can be had so."""
    if request.duty.double_input and unit.input_side is None:
        through = replace(unit, input_side="both")
        unit = through if isinstance(_spec(request, through), Spec) else unit
    spec = _spec(request, unit)
    wanted_mm = request.machine_shaft_mm
    if wanted_mm and not unit.bores and wanted_mm not in _seats_mm(spec):
        bored = _spec(request, replace(unit, bores=(wanted_mm,)))
        return bored if wanted_mm in _seats_mm(bored) else spec
    return spec


def must_be_built(request: Request, unit_type: UnitType) -> bool:
    """Whether a size with no Spec is of no use. Mounting and output are known from the type alone."""
    if request.needs_model or request.max_envelope_mm or request.machine_shaft_mm:
        return True
    asked = set(request.duty.options) - ({"bores"} if unit_type.kind == "coupling" else set())
    judged = procedure_of(unit_type).judged_options
    return bool(asked if unit_type.template else asked - {"mounting", "output", "cooling", *judged})


def misfit(request: Request, spec: Spec[Any]) -> str | None:
    """Why the unit does not suit the machine's shaft or the room."""
    seats = _seats_mm(spec)
    if request.machine_shaft_mm and request.machine_shaft_mm not in seats:
        bore = " and ".join(f"{diameter:g}" for diameter in sorted(seats))
        return f"Its bore is {bore} mm, and it cannot be had for a {request.machine_shaft_mm:g} mm machine shaft."
    room = request.max_envelope_mm
    if room:
        size = spec.bounds.size.xyz
        pairs = zip((*sorted(size[:2]), size[2]), (*sorted(room[:2]), room[2]), strict=True)
        if any(needed > allowed for needed, allowed in pairs):  # it may stand either way round on the floor
            needs, has = (" × ".join(f"{side:.0f}" for side in box) for box in (size, room))
            return f"Its envelope, {needs} mm, does not fit in {has} mm."
    return None
