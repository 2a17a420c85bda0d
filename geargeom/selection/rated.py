"""The rating of a unit that is named, not searched for."""

from typing import NamedTuple

from geargeom.catalog.bands import Band
from geargeom.catalog.folder import UnitType
from geargeom.selection.procedure import Rating, procedure_of


class Rated(NamedTuple):
    """A rating with the printed ratio and the input speed that it holds for. `rating` is None if none is printed."""

    ratio: float | None
    speed_rpm: float
    rating: Rating | None


def rating_of(unit_type: UnitType, size: str, ratio: float | None = None, speed_rpm: float | None = None) -> Rated:
    """With no ratio, the lowest; with no speed, the maker's reference speed."""
    procedure = procedure_of(unit_type)
    speed = speed_rpm or procedure.reference_speed(unit_type)
    if unit_type.kind == "coupling":
        return Rated(None, speed, procedure.rating(unit_type, size, 1, speed))
    ratio = ratio or min(procedure.ratios(unit_type, size), default=None)
    return Rated(ratio, speed, None if ratio is None else procedure.rating(unit_type, size, ratio, speed))


def strongest(unit_type: UnitType, size: str, band: Band | None, speed_rpm: float | None = None) -> Rated:
    """The ratio of a band with the highest rated torque: the loads that hold for any unit of that band."""
    ratios = [ratio for ratio in procedure_of(unit_type).ratios(unit_type, size) if band is None or ratio in band]
    rated = [rating_of(unit_type, size, ratio, speed_rpm) for ratio in ratios or [0]]
    return max(rated, key=lambda one: (one.rating and one.rating.torque_nm) or 0)
