"""Changes cell by cell: ratings in their own words, and whatever shows in no geometry."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.table import Row, key_text
from geargeom.drawing.options import sheet_kinds
from geargeom.inputs import delimited
from geargeom.library.changes.change import Change, Value, shown
from geargeom.library.geometries import Geometry
from geargeom.selection.rated import rating_of

_DIGITS = 5  # significant, for a rating that was converted from the printed unit


class RowChange(NamedTuple):
    """`row` is the new row, or else the old. `cells` are the columns that differ, with both values."""

    table: str
    row: Row
    old: Row | None
    new: Row | None
    cells: dict[str, tuple[Value, Value]]

    @property
    def size(self) -> str:
        return key_text(self.row.text("size"))


def _value(row: Row | None, column: str) -> Value:
    """A number however it is spelt, so that saving a table with decimal commas changes nothing."""
    text = row.text(column) if row else ""
    if row and (found := delimited.readings(text)):
        return found.get(row.table.decimal_mark or "", next(iter(found.values())))
    return " ".join(text.split()) or None


def row_changes(old: Catalog, new: Catalog, table: str) -> Iterator[RowChange]:
    before, after = ({row.key: row for row in c.table(table)} if c.has(table) else {} for c in (old, new))
    for key, latest in (before | after).items():
        was, now = (rows.get(key) for rows in (before, after))
        columns = dict.fromkeys(column for row in (was, now) if row for column in row.table.columns)
        if cells := {c: (_value(was, c), _value(now, c)) for c in columns if _value(was, c) != _value(now, c)}:
            yield RowChange(table, latest, was, now, cells)


def cell_changes(unit: str, catalog: str, found: RowChange) -> Iterator[Change]:
    """In the table's own terms."""
    place = f"{found.table}.csv row {'/'.join(found.row.key)[:80]}"
    if found.old and found.new:
        for column, (old, new) in found.cells.items():
            yield Change(unit, catalog, f"{place}, {column}", old, new)
    else:
        old, new = (", ".join(filter(None, row.cells)) if row else None for row in (found.old, found.new))
        yield Change(unit, catalog, place, old, new, summary=f"{place} {'removed' if found.old else 'added'}")


def _moved(name: str, old: Value, new: Value) -> str:
    if isinstance(old, float) and isinstance(new, float):
        return f"{name} {'lowered' if new < old else 'raised'} {shown(old)} → {shown(new)} kW"
    if new is None:
        return f"{name} withdrawn, was {shown(old)}{' kW' if isinstance(old, float) else ''}"
    if isinstance(new, float):
        return f"{name} {'added' if old is None else 'now usable'}: {shown(new)} kW"
    return f"{name} now unusable, was {shown(old)} kW" if isinstance(old, float) else f"{name} now unusable"


def _power_kw(unit_type: UnitType, row: Row | None) -> Value:
    """What selection compares with, at the row's own ratio and speed."""
    if row is None:
        return None
    rating = rating_of(unit_type, key_text(row.text("size")), row.number("ratio"), row.number("input_rpm")).rating
    return None if rating is None else float(f"{rating.power_kw:.{_DIGITS}g}") if rating.power_kw else "?"


def rating_changes(old: UnitType, new: UnitType, found: RowChange, showing: Sequence[Geometry]) -> Iterator[Change]:
    """For a row of the type's rating or thermal table. `showing` are the geometries whose sheets show the row."""
    row = found.row
    unit = new.name(found.size)
    catalog = new.catalog.id
    thermal = found.table.startswith("thermal/")
    if thermal:
        before, after = found.cells.get("power_kw", (None, None))
    else:
        before = _power_kw(old, found.old)
        after = _power_kw(new, found.new)
    if before == after:
        yield from cell_changes(unit, catalog, found)
        return
    ratios = row.text("ratio") or "-".join(filter(None, (row.text("ratio_from"), row.text("ratio_to"))))
    speed = row.text("input_rpm")
    if not speed and not thermal:
        speed = shown(rating_of(new, found.size, row.number("ratio")).speed_rpm)
    where = (ratios and f"i {ratios}", speed and f"{speed} rpm", thermal and f"cooling {row.text('cooling') or 'none'}")
    name = "thermal rating" if thermal else "rating"
    at = f" at {', '.join(word for word in where if word)}"
    summary = _moved(name, before, after) + at
    drawings = tuple(dict.fromkeys(kind for one in showing for kind in sheet_kinds(one.spec) if kind != "drilling"))
    geometries = tuple(one.name for one in showing)
    yield Change(unit, catalog, name + at, before, after, summary=summary, drawings=drawings, geometries=geometries)
    if found.old and found.new and len(found.cells) > 1:
        others = {column: pair for column, pair in found.cells.items() if not column.startswith("power_")}
        yield from cell_changes(unit, catalog, found._replace(cells=others))


def _flat(settings: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Value]]:
    for key, value in settings.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            number = isinstance(value, (int, float)) and not isinstance(value, bool)
            yield f"{prefix}{key}", float(value) if number else str(value)


def setting_changes(old: Catalog, new: Catalog) -> Iterator[Change]:
    """Of catalog.toml, less whole types, which are told as their units."""
    before, after = (dict(_flat(catalog.settings)) for catalog in (old, new))
    whole = tuple(f"types.{name}." for name in old.types.keys() ^ new.types.keys())
    for key in {**before, **after}:
        if before.get(key) != after.get(key) and not key.startswith(whole):
            yield Change(new.maker, new.id, f"catalog.toml {key}", before.get(key), after.get(key))
