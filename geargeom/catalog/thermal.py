"""A size's printed thermal limits, before any factor for the site."""

from functools import lru_cache
from typing import NamedTuple

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import BY_TORQUE, UnitType
from geargeom.catalog.ratings import POWER_UNITS, Curve, PowerTable, column_of
from geargeom.catalog.table import Row, Table

COOLING_WORDS = {
    "none": "natural cooling",
    "fan": "a fan",
    "coil": "a water coil",
    "fan+coil": "a fan and a water coil",
}

_BESIDE_RATINGS = {"none": "thermal", "fan": "thermal_fan", "coil": "thermal_coil", "fan+coil": "thermal_fan_coil"}

_power_table = lru_cache(maxsize=64)(PowerTable)


class ThermalLimit(NamedTuple):
    cooling: str
    power_kw: float
    ambient_c: float
    source: str
    warnings: tuple[str, ...]


def reference_ambient_c(constants: Constants) -> float:
    """The ambient that the limits are printed for."""
    printed = constants.value("thermal_ambient_c", above=-60)
    return 20 if printed is None else printed


def cooling_of(row: Row) -> str:
    cooling = row.text("cooling").lower() or "none"
    if cooling not in COOLING_WORDS:
        raise row.error(f"{row.place('cooling')}: '{cooling[:40]}' is no cooling. Use {', '.join(COOLING_WORDS)}.")
    return cooling


def thermal_columns(table: Table) -> dict[str, str]:
    """Those of a table of ratings, by cooling."""
    columns = {cooling: column_of(table, stem, POWER_UNITS).name for cooling, stem in _BESIDE_RATINGS.items()}
    return {cooling: column for cooling, column in columns.items() if column in table.index}


@lru_cache(maxsize=256)
def _beside_ratings(unit_type: UnitType) -> dict[str, PowerTable]:
    if unit_type.procedure != BY_TORQUE[0]:
        return {}
    table = unit_type.catalog.table(unit_type.ratings_name)
    return {cooling: _power_table(table, stem=_BESIDE_RATINGS[cooling]) for cooling in thermal_columns(table)}


def has_thermal(unit_type: UnitType) -> bool:
    return bool(_beside_ratings(unit_type)) or unit_type.catalog.has(unit_type.thermal_name)


def thermal_curves(unit_type: UnitType, size: str, ratio: float) -> dict[str, Curve]:
    """By cooling, the cheapest first. Columns of the ratings go before a table of its own."""
    beside = _beside_ratings(unit_type)
    if not beside:
        return _of_own_table(unit_type.catalog.table(unit_type.thermal_name), size, ratio)
    curves = {}
    for cooling, powers in beside.items():
        own = (row for row in powers.by_size.get(size, ()) if row.number("ratio") == ratio)
        if rows := [row for row in own if not row.unusable("input_rpm")]:
            curves[cooling] = Curve(powers, rows)
    return curves


def _of_own_table(table: Table, size: str, ratio: float) -> dict[str, Curve]:
    powers = _power_table(table)
    rows: dict[str, list[Row]] = {cooling: [] for cooling in COOLING_WORDS}
    for row in powers.by_size.get(size, ()):
        if (row.number("ratio_from") or ratio) <= ratio <= (row.number("ratio_to") or ratio):
            rows[cooling_of(row)].append(row)
    return {cooling: Curve(powers, cells) for cooling, cells in rows.items() if cells}


def thermal_limits(unit_type: UnitType, size: str, ratio: float | None, speed_rpm: float) -> tuple[ThermalLimit, ...]:
    """One for each cooling that has a usable cell."""
    if not ratio or not has_thermal(unit_type):
        return ()
    ambient_c = reference_ambient_c(Constants(unit_type.catalog))
    limits = []
    for cooling, curve in thermal_curves(unit_type, size, ratio).items():
        reading = curve.at(speed_rpm, thermal=True)
        if reading.power_kw is not None:
            what = f"The thermal limit with {COOLING_WORDS[cooling]}"
            beyond = (f"{what} is not printed for this speed; used: {reading.working}.",) if reading.beyond else ()
            warnings = beyond + reading.damaged(what)
            limits.append(ThermalLimit(cooling, reading.power_kw, ambient_c, reading.source, warnings))
    return tuple(limits)
