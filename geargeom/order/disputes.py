"""Figures that were confirmed at an import although their own table contradicts them. None gives a plain pass."""

from collections.abc import Iterator, Sequence

from geargeom.catalog.erratum import Erratum
from geargeom.catalog.folder import UnitType
from geargeom.catalog.ratings import POWER_UNITS, column_of, next_to
from geargeom.catalog.table import Row, key_text
from geargeom.findings import Finding, not_published
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import LOAD, RADIAL, START, Offer

_BEARS_ON = {"radial_load": RADIAL, "axial_load": ("axial_load",), "peak_torque": START, "adapter": ("motor_frame",)}


def _rated_rows(unit_type: UnitType, offer: Offer, duty: Duty) -> Sequence[Row]:
    """Those of the size and ratio: a gearmotor's with its motor, a reducer's around the speeds at which it runs."""
    table = unit_type.catalog.table(unit_type.ratings_name)
    rows = [row for row in table if key_text(row.text("size")) == offer.size]
    rows = [row for row in rows if row.number("ratio") in (offer.ratio, None)]
    if offer.motor_rpm:
        motor = column_of(table, "motor", POWER_UNITS)
        kw = offer.motors[0].power_kw
        return [row for row in rows if abs((row.number(motor.name) or 0) * motor.scale - kw) < 0.01 * kw]
    speeds = sorted({row.number("input_rpm") or 0 for row in rows})
    used = [*next_to(speeds, duty.min_speed_rpm or duty.speed_rpm), *next_to(speeds, duty.speed_rpm)]
    return [row for row in rows if min(used) <= (row.number("input_rpm") or 0) <= max(used)]


def row_errata(unit_type: UnitType, offer: Offer, duty: Duty) -> list[Erratum]:
    """Of every cell in the rows that rate an offer."""
    rows = _rated_rows(unit_type, offer, duty)
    return [erratum for row in rows for column in row.table.columns if (erratum := row.erratum(column))]


def disputed_figures(unit_type: UnitType, offer: Offer, duty: Duty) -> Iterator[Finding]:
    """A table of factors counts as a whole, unless the service factor is given."""
    contradicted = unit_type.catalog.contradicted
    if not contradicted:
        return
    errata = [one for one in row_errata(unit_type, offer, duty) if one.is_contradicted]
    errata += (one for one in contradicted if one.table.startswith("factors/") and duty.service_factor is None)
    for one in errata:
        inputs = next((names for stem, names in _BEARS_ON.items() if one.column.startswith(stem)), LOAD)
        text = f"The figure {one.used} for {one.column} in row {one.row} of {one.table} is disputed. {one.evidence}"
        yield not_published("disputed-figure", f"{text} Have the maker confirm it.", inputs=inputs)
