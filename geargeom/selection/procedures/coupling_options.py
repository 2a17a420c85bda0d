"""What a coupling can be ordered with. Its procedure and its template read these tables, so they cannot disagree."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row

ELASTOMER = "elastomer"
HUB_MATERIAL = "hub_material"


def _rows(unit_type: UnitType, key: str, *columns: str) -> tuple[Row, ...]:
    """Of the table that the type names with `key`, if it names one."""
    name = unit_type.settings.get(key)
    if not name:
        return ()
    table = unit_type.catalog.table(str(name))
    table.require(*columns)
    return table.rows


def elastomers(unit_type: UnitType) -> dict[str, Row]:
    """The flexible elements on offer, the standard one first."""
    return {row.text("id").lower(): row for row in _rows(unit_type, "elastomers", "id", "name", "min_c", "max_c")}


def hub_materials(unit_type: UnitType, size: str) -> dict[str, Row]:
    """The materials in which this size's hubs are made, the standard one first."""
    rows = _rows(unit_type, "hub_materials", "id", "name")
    return {row.text("id").lower(): row for row in rows if size in (row.text("only_sizes").split() or [size])}


def options_offered(unit_type: UnitType) -> list[str]:
    """Those of the two options in which the type has a choice."""
    keys = {ELASTOMER: "elastomers", HUB_MATERIAL: "hub_materials"}
    return [option for option, key in keys.items() if key in unit_type.settings]


def ordered(offered: Mapping[str, Row], options: Mapping[str, Any], option: str) -> Row | None:
    """The row that is asked for, or else the standard. The template refuses one that is not on offer."""
    return offered.get(options.get(option, "")) or next(iter(offered.values()), None)


def bush_rows(unit_type: UnitType, size: str) -> dict[float, Row]:
    """A taper bush's bores; empty for a hub that is bored to order."""
    rows = _rows(unit_type, "bush_bores", "size", "bore_mm")
    return {row.required("bore_mm"): row for row in rows if row.text("size") == size}


def has_din_keyway(bush: Row) -> bool:
    return bush.text("din_keyway") != "no"


def bush_name(bush: Row) -> str:
    """Such as `1210, with 3/8 in set screws`; empty if the table gives no number."""
    screw_inch = bush.number("screw_inch")
    if not bush.text("bush") or not screw_inch:
        return bush.text("bush")
    return f"{bush.text('bush')}, with {Fraction(screw_inch).limit_denominator(64)} in set screws"
