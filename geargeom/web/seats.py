"""`check`, with the tolerance zones that its findings speak of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from geargeom.catalog.registry import Catalogs
from geargeom.checks.hollow import accepted_zones
from geargeom.checks.hub import USUAL_HUB_CLASS
from geargeom.checks.needed import hollow_parts, toleranced_seats
from geargeom.checks.sizes import Size
from geargeom.checks.solids.model_file import lone_files
from geargeom.commands import check as command
from geargeom.commands.clash import picture
from geargeom.files import safe_name
from geargeom.inputs.fields import Given, fields_of
from geargeom.spec.arguments import UNIT, UnitArguments
from geargeom.spec.model import Spec
from geargeom.standards import iso286
from geargeom.standards.iso286 import Limits
from geargeom.web.answers import Attachment
from geargeom.web.clashes import PICTURE
from geargeom.web.query import Query

_RATIO, _SHAFT_STEP = (fields_of(command.check)[name] for name in ("ratio", "shaft_step"))
CHECK = Query(command.check)
FILE = Query(keywords=UnitArguments, optional=[_RATIO], unit=UNIT, shaft_step=_SHAFT_STEP, file=PICTURE)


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
class Checked(command.CheckResult):
    zones: tuple[SeatZones, ...]


def _given(size: Size | None, nominal_mm: float) -> Limits | None:
    near = size.near(nominal_mm) if size else None
    return near.zone if near and near.nominal_mm == nominal_mm else None


def _shaft_zones(spec: Spec[Any], sizes: Sequence[Size]) -> list[SeatZones]:
    bore, shaft = hollow_parts(spec)
    holes = {hole.diameter.value: hole.tolerance for hole in toleranced_seats(bore.seats)}
    fits = []
    for seat in toleranced_seats(shaft.seats):
        nominal = seat.diameter.value
        zones: list[Limits | None] = [zone for size in sizes if (zone := _given(size, nominal))]
        if nominal in holes:
            hole = iso286.limits(nominal, holes[nominal])
            accepted = tuple(accepted_zones(shaft, seat))
            fits += [SeatZones("seat", hole, accepted, zone, not shaft.tolerances) for zone in zones or [None]]
    return [replace(fits[0], name="tip seat"), replace(fits[1], name="shoulder seat")] if len(fits) == 2 else fits


def _hub_zones(spec: Spec[Any], given: Given) -> Iterator[SeatZones]:
    if end := spec.interface.shaft(given["on"]):
        nominal = end.diameter.value
        accepted = (iso286.limits(nominal, end.hub_tolerance or USUAL_HUB_CLASS),)
        own = iso286.limits(nominal, end.tolerance)
        yield SeatZones(end.name, own, accepted, _given(given["hub"], nominal), not end.hub_tolerance)


def check(catalogs: Catalogs, given: Given) -> Checked:
    """A machine shaft against a hollow shaft, or a hub against a shaft end"""
    with lone_files():
        result, spec = command.judge(catalogs, given)
    zones = _shaft_zones(spec, given["shaft"] or ()) if result.needed_shaft else _hub_zones(spec, given)
    return Checked(**vars(result), zones=tuple(zones))


def shaft_picture(catalogs: Catalogs, given: Given) -> Attachment:
    """A modelled shaft in the unit's hollow shaft and envelope: where it first overlaps them, or else home"""
    with lone_files():
        found = command.shaft_in_unit(catalogs, given)
    kind = given["file"]
    return Attachment(picture(found, kind), f"{safe_name(given['unit'])}_shaft.{kind}")
