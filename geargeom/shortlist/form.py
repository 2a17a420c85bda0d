"""The form in which a selected size is offered, and what keeps it from the form that the user asked for."""

from dataclasses import replace
from functools import lru_cache
from typing import Any, cast

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import DamagedData, NotOffered
from geargeom.selection.procedure import Assessment
from geargeom.selection.request import Request
from geargeom.selection.search import Obstacle
from geargeom.spec.make import bands_of, make_spec, type_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Cooling, Unit

_bands = lru_cache(maxsize=2048)(bands_of)


@lru_cache(maxsize=8192)
def spec_or_reason(catalogs: Catalogs, unit: Unit) -> Spec[Any] | str:
    """The unit's Spec, or why it has none. One is made for a whole ratio band."""
    try:
        bands = _bands(type_of(catalogs, unit), unit.size)
        band = next((band for band in bands if unit.ratio and unit.ratio in band), None)
        if band and band.low != unit.ratio:
            return spec_or_reason(catalogs, replace(unit, ratio=band.low))
        return make_spec(catalogs, unit)
    except (NotOffered, DamagedData) as error:
        return str(error)


def _entry_diameters(spec: Spec[Any] | str) -> set[float]:
    bore = None if isinstance(spec, str) else spec.interface.bore("output")
    return {seat.diameter.value for seat in bore.seats if seat.tolerance} if bore else set()


def offered_unit(
    catalogs: Catalogs, request: Request, unit_type: UnitType, size: str, ratio: float, assessment: Assessment
) -> Unit:
    """The size with the mounting, output, cooling and bores that the request calls for."""
    identity = (unit_type.catalog.id, unit_type.id, size, unit_type.name(size))
    if unit_type.kind == "coupling":
        return Unit(*identity, bores=request.duty.shaft_diameters_mm)
    options: dict[str, Any] = {"mounting": request.mounting, "output": request.output, **dict(assessment.options)}
    unit = Unit(
        *identity, ratio, cooling=None if assessment.cooling == "none" else cast(Cooling, assessment.cooling), **options
    )
    wanted = request.machine_shaft_mm
    if wanted and wanted not in _entry_diameters(spec_or_reason(catalogs, unit)):
        bored = replace(unit, bores=(wanted,))
        return bored if wanted in _entry_diameters(spec_or_reason(catalogs, bored)) else unit
    return unit


def obstacle_for(catalogs: Catalogs, request: Request) -> Obstacle | None:
    """The test of mounting, machine shaft and envelope; None if the request sets none of them."""
    if not (request.mounting or request.output or request.max_envelope_mm):
        return None

    def obstacle(unit_type: UnitType, size: str, ratio: float, assessment: Assessment) -> str | None:
        if not unit_type.template and not (request.max_envelope_mm or request.machine_shaft_mm):
            return None
        spec = spec_or_reason(catalogs, offered_unit(catalogs, request, unit_type, size, ratio, assessment))
        if isinstance(spec, str):
            return spec
        seats = _entry_diameters(spec)
        if request.machine_shaft_mm and request.machine_shaft_mm not in seats:
            bore = " and ".join(f"{diameter:g}" for diameter in sorted(seats))
            return f"Its bore is {bore} mm, and it cannot be had for a {request.machine_shaft_mm:g} mm machine shaft."
        if request.max_envelope_mm:
            size_mm, room = spec.bounds.size.xyz, request.max_envelope_mm
            turned = zip((*sorted(size_mm[:2]), size_mm[2]), (*sorted(room[:2]), room[2]), strict=True)
            if any(needed > allowed for needed, allowed in turned):  # it may stand either way round on the floor
                needs, has = (" × ".join(f"{side:.0f}" for side in box) for box in (size_mm, room))
                return f"Its envelope, {needs} mm, does not fit in {has} mm."
        return None

    return obstacle
