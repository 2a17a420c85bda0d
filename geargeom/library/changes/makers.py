"""All the changes between two states of one maker's folder."""

from collections.abc import Collection, Iterator

from geargeom.catalog.folder import UnitType
from geargeom.library.changes.cells import RowChange, cell_changes, rating_changes, row_changes, setting_changes
from geargeom.library.changes.change import Change
from geargeom.library.changes.shapes import VAGUE, Pair, pairs, size_changes
from geargeom.library.geometries import Geometry, Maker, Unbuilt


def _by_size(maker: Maker, unit_type: UnitType) -> dict[str, list[Geometry | Unbuilt]]:
    sizes: dict[str, list[Geometry | Unbuilt]] = {size: [] for size in unit_type.sizes}
    for found in maker.geometries(unit_type):
        sizes[found.size if isinstance(found, Unbuilt) else found.unit.size].append(found)
    return sizes


def _whole(unit_type: UnitType, size: str, gone: bool) -> Change:
    what, old, new = ("removed", "offered", None) if gone else ("added", None, "offered")
    summary = "removed from the catalogue" if gone else "added to the catalogue"
    return Change(unit_type.name(size), unit_type.catalog.id, what, old, new, summary=summary, breaks_interface=gone)


def _dimensioned_by(unit_type: UnitType) -> set[str]:
    return {f"dimensions/{table}" for table in unit_type.dimensions}


def _rated_by(unit_type: UnitType) -> tuple[str, str]:
    ratings = unit_type.settings.get("ratings", unit_type.id)
    return f"ratings/{ratings}", f"thermal/{unit_type.settings.get('thermal', ratings)}"


class Comparison:
    """`changes` between `old` and `new`, either of which may be missing. `pairs` are the geometries that differ."""

    def __init__(self, old: Maker | None, new: Maker | None, type_ids: Collection[str] | None = None) -> None:
        self.changes: list[Change] = []
        self.pairs: list[Pair] = []
        self._told: set[tuple[str, tuple[str, ...]]] = set()  # table and key of rows that a unit's change explains
        before, after = (maker.catalog.types if maker else {} for maker in (old, new))
        self._rows: list[RowChange] = []
        if old and new:
            for name in sorted(old.files.keys() | new.files.keys()):
                if name.endswith(".csv") and old.files.get(name) != new.files.get(name):
                    self._rows += row_changes(old.catalog, new.catalog, name.removesuffix(".csv"))
        for name in {**before, **after}:
            if type_ids is not None and name not in type_ids:
                continue
            if old and new and name in before and name in after:
                self.changes += self._type(old, new, name)
            else:
                unit_type = after.get(name) or before[name]
                self.changes += (_whole(unit_type, size, gone=name in before) for size in unit_type.sizes)
                self._explain({*_dimensioned_by(unit_type), *_rated_by(unit_type)})
        if old and new:
            self.changes += setting_changes(old.catalog, new.catalog)
            for found in self._rows:
                shared = type_ids is None or not found.table.startswith(("dimensions/", "ratings/", "thermal/"))
                if shared and (found.table, found.row.key) not in self._told:
                    self.changes += cell_changes(new.catalog.maker, new.id, found)

    def _explain(self, tables: Collection[str], size: str | None = None) -> None:
        """Rows that came or went with a unit need no words of their own."""
        rows = (found for found in self._rows if found.table in tables and size in (None, found.size))
        self._told.update((found.table, found.row.key) for found in rows if not (found.old and found.new))

    def _type(self, old: Maker, new: Maker, name: str) -> Iterator[Change]:
        first, second = (maker.catalog.types[name] for maker in (old, new))
        new.watch()
        after = _by_size(new, second)
        tables = [*new.tables_read(), *_rated_by(second)]
        if old.stamp(tables) == new.stamp(tables):
            return
        before = _by_size(old, first)
        for size in {**before, **after}:
            if size not in before or size not in after:
                yield _whole(first if size in before else second, size, gone=size in before)
                self._explain(tables, size)
                continue
            unit = second.name(size)
            was, built = ([one for one in side[size] if isinstance(one, Geometry)] for side in (before, after))
            matched = pairs(was, built)
            self.pairs += [pair for pair in matched if pair.old.spec != pair.new.spec]
            found = list(_refusals(unit, new.id, before[size], after[size]))
            if built or not after[size]:
                found += size_changes(was, built)
            found += _discontinuation(first, second, size)
            yield from found
            for row in (row for row in self._rows if row.table in tables and row.size in (size, "")):
                if row.table in _rated_by(second) and row.size:
                    shown = [b for a, b in matched if _shows(row, b) and old.rating(a.spec) != new.rating(b.spec)]
                    yield from rating_changes(first, second, row, shown)
                elif row.size and row.table in _dimensioned_by(second) and all(one.what in VAGUE for one in found):
                    yield from cell_changes(unit, new.id, row)
                elif not (found and row.table.startswith("dimensions/")):
                    continue  # nothing here explains the row, so it is told at the end, in its table's terms
                self._told.add((row.table, row.row.key))


def _discontinuation(old: UnitType, new: UnitType, size: str) -> Iterator[Change]:
    now = size in new.discontinued
    if now != (size in old.discontinued):
        summary = "discontinued: it still builds, but is never selected" if now else "no longer discontinued"
        answers = ("no", "yes") if now else ("yes", "no")
        yield Change(new.name(size), new.catalog.id, "discontinued", *answers, summary=summary)


def _refusals(unit: str, catalog: str, *sides: list[Geometry | Unbuilt]) -> Iterator[Change]:
    """The new reasons, if more of a size's variants are refused on the second side than on the first."""
    before, after = ([one.reason for one in side if isinstance(one, Unbuilt)] for side in sides)
    if len(after) > len(before):
        for reason in dict.fromkeys(reason for reason in after if reason not in before):
            summary = f"can no longer be built: {reason.rstrip('.')}"
            yield Change(unit, catalog, "buildable", "yes", "no", summary=summary, breaks_interface=True)


def _shows(row: RowChange, geometry: Geometry) -> bool:
    """Whether a row of ratings or thermal limits may be on a geometry's sheets."""
    ratio = row.row.number("ratio")
    band = geometry.spec.band
    if row.table.startswith("thermal/"):
        return (row.row.text("cooling").lower() or "none") == (geometry.spec.unit.cooling or "none")
    return ratio is None or band is None or ratio in band
