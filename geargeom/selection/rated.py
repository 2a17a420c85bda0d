"""The rating of a unit that is named, not searched for."""

from typing import NamedTuple

from geargeom.catalog.bands import Band
from geargeom.catalog.folder import UnitType
from geargeom.catalog.ratings import POWER_UNITS, column_of
from geargeom.catalog.table import key_text
from geargeom.catalog.thermal import ThermalLimit, thermal_limits
from geargeom.selection.procedure import Rating, procedure_of


class Rated(NamedTuple):
    """A rating with the printed ratio and the input speed that it holds for. `rating` is None if none is printed."""

    ratio: float | None
    speed_rpm: float
    rating: Rating | None
    thermal: tuple[ThermalLimit, ...] = ()


def rating_of(unit_type: UnitType, size: str, ratio: float | None = None, speed_rpm: float | None = None) -> Rated:
    """With no ratio, the lowest; with no speed, the maker's reference speed."""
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
    return max((row.number("input_rpm") or 0 for row in rows if row.text(power)), default=0) or None


def _mechanical(unit_type: UnitType, size: str, ratio: float | None, speed_rpm: float | None) -> Rated:
    procedure = procedure_of(unit_type)
    speed = speed_rpm or procedure.reference_speed(unit_type)
    if unit_type.kind == "coupling":
        return Rated(None, speed, procedure.rating(unit_type, size, 1, speed))
    ratio = ratio or min(procedure.ratios(unit_type, size), default=None)
    return Rated(ratio, speed, None if ratio is None else procedure.rating(unit_type, size, ratio, speed))


def strongest(unit_type: UnitType, size: str, band: Band | None, speed_rpm: float | None = None) -> Rated:
    """The ratio of a band with the highest rated torque: the loads that hold for any unit of that band."""
    ratios = [ratio for ratio in procedure_of(unit_type).ratios(unit_type, size) if band is None or ratio in band]
    rated = [_mechanical(unit_type, size, ratio, speed_rpm) for ratio in ratios or [0]]
    return with_thermal(unit_type, size, max(rated, key=lambda one: (one.rating and one.rating.torque_nm) or 0))
