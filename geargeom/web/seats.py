"""`check`, with the tolerance zones that its findings speak of."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, get_args

from geargeom import api
from geargeom.catalog.registry import Catalogs
from geargeom.checks.hollow import accepted_zones
from geargeom.checks.hub import USUAL_HUB_CLASS
from geargeom.checks.needed import fitted, hollow_parts
from geargeom.checks.sizes import Size, parse_seats, parse_size
from geargeom.commands.check import CheckResult
from geargeom.inputs.quantities import choice
from geargeom.spec.interface import Role
from geargeom.spec.make import make_spec, type_of
from geargeom.spec.model import Spec
from geargeom.standards import iso286
from geargeom.standards.iso286 import Limits
from geargeom.web.units import unit_of


@dataclass(frozen=True)
class SeatZones:
    """One fit: the unit's own zone, those that are accepted for the mating part, and the user's.

    `given` is None unless the user's part has this nominal size and a class, limits or a measured size.
    """

    name: str
    unit: Limits
    accepted: tuple[Limits, ...]
    given: Limits | None
    assumed: bool  # the maker gives no class for the mating part, and `accepted` is ours


@dataclass(frozen=True)
class Checked(CheckResult):
    zones: tuple[SeatZones, ...]


def _given(size: Size | None, nominal_mm: float) -> Limits | None:
    near = size.near(nominal_mm) if size else None
    return near.zone if near and near.nominal_mm == nominal_mm else None


def _shaft_zones(spec: Spec[Any], typed: str | None) -> Iterator[SeatZones]:
    bore, shaft = hollow_parts(spec)
    seats, sizes = fitted(shaft.seats), parse_seats(typed) if typed else ()
    holes = {hole.diameter.value: hole.tolerance for hole in fitted(bore.seats)}
    fits = []
    for seat in seats:
        nominal = seat.diameter.value
        zones: list[Limits | None] = [zone for size in sizes if (zone := _given(size, nominal))]
        if nominal in holes:
            hole, accepted = iso286.limits(nominal, holes[nominal]), tuple(accepted_zones(shaft, seat))
            fits += [SeatZones("seat", hole, accepted, zone, not shaft.tolerances) for zone in zones or [None]]
    named = zip(fits, ("tip seat", "shoulder seat"), strict=True) if len(fits) == 2 else ((f, f.name) for f in fits)
    return (replace(fit, name=name) for fit, name in named)


def _hub_zones(spec: Spec[Any], on: str, typed: str | None) -> Iterator[SeatZones]:
    end = spec.interface.shaft(choice(on, get_args(Role), "on"))
    if end:
        nominal, size = end.diameter.value, parse_size(typed, "hole", "hub") if typed else None
        accepted = (iso286.limits(nominal, end.hub_tolerance or USUAL_HUB_CLASS),)
        own = iso286.limits(nominal, end.tolerance)
        yield SeatZones(end.name, own, accepted, _given(size, nominal), not end.hub_tolerance)


def check(catalogs: Catalogs, arguments: dict[str, Any]) -> Checked:
    result: CheckResult = api.check(catalogs=catalogs, **arguments)
    unit, on = unit_of(catalogs, arguments), arguments.get("on", "output")
    output = "hollow" if result.needed_shaft else "solid"
    if unit.output is None and output in type_of(catalogs, unit).outputs:
        unit = replace(unit, output=output)
    spec = make_spec(catalogs, unit)
    hollow = result.needed_shaft is not None
    zones = _shaft_zones(spec, arguments.get("shaft")) if hollow else _hub_zones(spec, on, arguments.get("hub"))
    return Checked(**vars(result), zones=tuple(zones))
