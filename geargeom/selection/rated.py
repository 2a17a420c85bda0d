"""The rating of a unit that is named, not searched for."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from geargeom.catalog.bands import Band
from geargeom.catalog.folder import UnitType
from geargeom.catalog.ratings import POWER_UNITS, TORQUE_UNITS, column_of
from geargeom.catalog.table import key_text
from geargeom.catalog.thermal import ThermalLimit, thermal_limits
from geargeom.selection.procedure import Rating, procedure_of


class Rated(NamedTuple):
    """A rating with the printed ratio and the input speed that it holds for. `rating` is None if none is printed."""

    ratio: float | None
    speed_rpm: float
    rating: Rating | None
    thermal: tuple[ThermalLimit, ...] = ()


def _of_coupling(unit_type: UnitType, size: str, asked_rpm: float | None, options: Mapping[str, Any]) -> Rated:
    """It is never rated above its speed limit."""
    procedure = procedure_of(unit_type)
    limit = speed_limit(unit_type, size, None)
    speed = asked_rpm or procedure.reference_speed(unit_type)
    speed = min(speed, limit or speed)
    rating = procedure.rating(unit_type, size, 1, speed)
    if rating is None:
        return Rated(None, speed, None)
    rating = procedure.rating_with(unit_type, size, rating, speed, options)
    if asked_rpm and asked_rpm > speed:
        text = f"It may not run at {asked_rpm:g} rpm. The rating is for its limit, {speed:g} rpm."
        rating = replace(rating, warnings=(text, *rating.warnings))
    elif limit is None and rating.power_kw:
        text = f"No speed limit is printed: the torque holds, but have the maker confirm {speed:g} rpm."
        rating = replace(rating, warnings=(text, *rating.warnings))
    return Rated(None, speed, rating)


def rating_of(
    unit_type: UnitType,
    size: str,
    ratio: float | None = None,
    speed_rpm: float | None = None,
    options: Mapping[str, Any] | None = None,
) -> Rated:
    """With no ratio, the lowest; with no speed, the maker's reference speed."""
    if unit_type.kind == "coupling":
        return _of_coupling(unit_type, size, speed_rpm, options or {})
    return with_thermal(unit_type, size, _mechanical(unit_type, size, ratio, speed_rpm))


def with_thermal(unit_type: UnitType, size: str, rated: Rated) -> Rated:
    return rated._replace(thermal=thermal_limits(unit_type, size, rated.ratio, rated.speed_rpm))


def speed_limit(unit_type: UnitType, size: str, ratio: float | None) -> float | None:
    """The printed limit; for a reducer without one, the highest input speed at which the size is rated."""
    rows = [row for row in unit_type.catalog.rows(unit_type.ratings_name) if key_text(row.text("size")) == size]
    rows = [row for row in rows if row.number("ratio") == ratio] or rows
    printed = [limit for row in rows if (limit := row.number("max_rpm"))]
    if printed or not rows:
        return min(printed, default=None)
    power = column_of(rows[0].table, "power", POWER_UNITS).name
    torque = column_of(rows[0].table, "torque", TORQUE_UNITS).name
    rated = (row for row in rows if row.text(power) or row.text(torque))
    return max((row.number("input_rpm") or 0 for row in rated), default=0) or None


def _mechanical(unit_type: UnitType, size: str, ratio: float | None, speed_rpm: float | None) -> Rated:
    if unit_type.kind == "coupling":
        return _of_coupling(unit_type, size, speed_rpm, {})
    procedure = procedure_of(unit_type)
    speed = speed_rpm or procedure.reference_speed(unit_type)
    ratio = ratio or min(procedure.ratios(unit_type, size), default=None)
    return Rated(ratio, speed, None if ratio is None else procedure.rating(unit_type, size, ratio, speed))


def strongest(unit_type: UnitType, size: str, band: Band | None, speed_rpm: float | None = None) -> Rated:
    """The ratio of a band with the highest rated torque: the loads that hold for any unit of that band."""
    ratios = [ratio for ratio in procedure_of(unit_type).ratios(unit_type, size) if band is None or ratio in band]
    rated = [_mechanical(unit_type, size, ratio, speed_rpm) for ratio in ratios or [0]]
    return with_thermal(unit_type, size, max(rated, key=lambda one: (one.rating and one.rating.torque_nm) or 0))
