"""The files of a maker's folder, from a plan and from what the folder already holds."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from geargeom.catalog.bands import split_column
from geargeom.catalog.erratum import CONFIRMED
from geargeom.catalog.table import UNUSABLE, RowKey, key_text
from geargeom.files import read_text, read_toml
from geargeom.importing import family, settings
from geargeom.importing.corrections import csv_bytes, merge, read_rows
from geargeom.importing.drafts import REDUCER_KEY, SOURCE, Cells, Draft, key_of, plain_text
from geargeom.importing.model import Value
from geargeom.importing.plan import Plan
from geargeom.messages import counted
from geargeom.numbers import trimmed

_FORMAT = 2
_ERRATA = ("table", "row", "column", "printed", "used", "status", "evidence")
LEGEND = ("tables", "letter", "role", "meaning", "grade", "evidence")
_ROLES = {"mass_kg": ("mass", "mass"), "oil_l": ("oil", "oil quantity")}
_CHANGED = "Changed from what was read at its import."
_NO_RATINGS = "no ratings have been imported"


def _filled(rows: Mapping[RowKey, Cells]) -> dict[RowKey, Cells]:
    return {key: {column: text for column, text in cells.items() if text} for key, cells in rows.items()}


def _erratum(value: Value, read: str, used: str) -> tuple[str, str, str, str] | None:
    """Printed, used, status and evidence. `read` is the cell as this import gives it, and `used` as it will stand."""
    printed = plain_text(value.word.text)
    if used in ("", UNUSABLE):
        return (printed, used, "unusable", value.doubt) if used and value.doubt else None
    is_edited = key_text(used) != key_text(read)
    if value.caution and not is_edited:
        return printed if value.is_changed else used, used, "disputed", f"{CONFIRMED} {value.caution}"
    is_as_read = isinstance(value.read, float) and key_text(used) == key_text(trimmed(value.read, 4))
    return (printed, used, "repaired", _CHANGED) if value.is_changed or (is_edited and not is_as_read) else None


def legend_of(folder: Path) -> list[Cells]:
    return list(read_rows(folder / "legend.csv", "legend", LEGEND[:2]).values())


@dataclass
class Folder:
    """`files` is filled with what is to be written, by name within the folder."""

    path: Path
    plan: Plan
    files: dict[str, bytes] = field(default_factory=dict)
    tables: dict[str, Draft] = field(default_factory=dict)  # each imported table as it will be, by name

    def merge_tables(self) -> None:
        history = self.plan.history
        kept = 0
        for name, keys in history.keys.items():
            path = self.path / f"{name}.csv"
            current = read_rows(path, name, keys)
            if name not in self.plan.drafts:
                if current:
                    self.tables[name] = Draft(tuple(keys), current)
                continue
            read = history.rows.get(name, []) if current else []
            last = {key_of(cells, keys): cells for cells in read}
            merged = merge(self.plan.drafts[name], last, current, self.plan.pages)
            table = merged.table
            kept += merged.kept
            if merged.replaced:
                rows = counted(merged.replaced, "row")
                self.plan.notes.append(f"In {name}.csv, the figures of {rows} take the place of an earlier page's.")
            history.rows[name] = list(last.values())
            self.tables[name] = table
            if _filled(current) != _filled(table.rows):
                self.files[f"{name}.csv"] = csv_bytes(table.columns, table.rows.values())
        if kept:
            self.plan.notes.append(f"Kept {counted(kept, 'correction')} of yours.")

    def is_open(self, file: str, row: str, column: str) -> bool:
        """Whether the cell is still `?`."""
        table = self.tables.get(file.removesuffix(".csv"), Draft(()))
        return any("/".join(key) == row and cells.get(column) == UNUSABLE for key, cells in table.rows.items())

    def _write(self, name: str, columns: tuple[str, ...], held: list[Cells], rows: list[Cells]) -> None:
        if rows != held:
            named = dict.fromkeys([*columns, *(column for cells in rows for column in cells)])
            self.files[f"{name}.csv"] = csv_bytes(list(named), rows)

    def write_errata(self) -> None:
        """Each `?` gets its erratum, and so does each figure that the user changed, or stands by against a check."""
        held = list(read_rows(self.path / "errata.csv", "errata", _ERRATA[:3]).values())
        rows = {
            (cells["table"], cells["row"], cells["column"]): cells
            for cells in held
            if cells["table"] not in self.tables
            or cells.get("used") != UNUSABLE
            or self.is_open(cells["table"], cells["row"], cells["column"])
        }
        for name, draft in self.plan.drafts.items():
            for (key, column), value in draft.values.items():
                used = self.tables[name].rows.get(key, {}).get(column, "")
                place = (name, "/".join(key), column)
                earlier = rows.get(place, {})
                is_ours = earlier.get("evidence", "").startswith((CONFIRMED, _CHANGED))
                if is_ours and (value.is_answered or key_text(earlier.get("used", "")) != key_text(used)):
                    del rows[place]
                if texts := _erratum(value, draft.rows.get(key, {}).get(column, used), used):
                    rows.setdefault(place, dict(zip(_ERRATA, (*place, *texts), strict=True)))
        self._write("errata", _ERRATA, held, list(rows.values()))

    def write_legend(self) -> None:
        """A new letter gets a role that no template knows, so that it is only shown until the user names it."""
        held = legend_of(self.path)
        known = {(table, cells["letter"]) for cells in held for table in cells["tables"].split()}
        rows = list(held)
        for name, table in self.tables.items():
            kind, _, short = name.partition("/")
            letters = dict.fromkeys(split_column(column)[0] for column in table.columns[1:] if column not in SOURCE)
            for letter in letters if kind == "dimensions" else ():
                role, meaning = _ROLES.get(letter, (family.NO_ROLE + letter, f"{letter} of the maker's table"))
                marks = self.plan.marks.get((name, letter))
                texts = (short, letter, role, meaning, "printed", f"printed with {' '.join(marks)}" if marks else "")
                if (short, letter) not in known:
                    rows.append(dict(zip(LEGEND, texts, strict=True)))
        self._write("legend", LEGEND, held, rows)

    def _named(self, kind: str) -> dict[str, list[str]]:
        """The names of the tables of one kind, by type."""
        found: dict[str, list[str]] = {}
        for name in (name for name in self.tables if name.startswith(kind)):
            found.setdefault(self.plan.history.series[name], []).append(name.partition("/")[2])
        return found

    def _section(self, series: str, tables: list[str], ratings: str | None, has_template: bool) -> dict[str, Any]:
        rated = self.tables[f"ratings/{ratings}"] if ratings else None
        sizes = [cells["size"] for cells in (rated or self.tables[f"dimensions/{tables[0]}"]).rows.values()]
        padded = next((f":0>{len(size)}" for size in sizes if re.fullmatch(r"0\d{1,8}", size)), "")
        is_named = any(re.match(r"\d?[^\W\d_]", size) and not re.fullmatch(r"\d\D", size) for size in sizes)
        return {
            "name": "{size}" if is_named else f"{series} {{size{padded}}}",
            "procedure": "gearmotor" if rated and "motor_kw" in rated.keys else None,
            "gears": "",  # the stages are not known, so the enquiry asks for the input's sense
            "ratings": ratings if ratings != series else None,
            "dimensions": tables
            if tables and (has_template or not rated)
            else None,  # else they would narrow the sizes
            "not_selected": None if rated else _NO_RATINGS,
        }

    def write_settings(self, layout: str, given: Mapping[str, Any]) -> dict[str, list[str]]:
        """Gives the dimension tables of each type that was imported now. `given` has the user's layout and template.

        Rows with a type of their own, such as a form of the output shaft, add to the tables of the series.
        """
        path = self.path / "catalog.toml"
        current = read_toml(path) if path.exists() else {}
        ratings = self._named("ratings/")
        dimensions = self._named("dimensions/")
        if not (ratings or dimensions):
            return {}  # with no type it would be a faulty catalogue; without the file it is none yet
        base = self.plan.series if self.plan.series else self.plan.fallback
        base = next((name for name in (*ratings, *dimensions) if name.replace("_", ".") == base or name == base), base)
        touched = {self.plan.history.series[name] for name in self.plan.drafts}
        fresh: settings.Sections = {
            "": {"format": _FORMAT, "maker": self.path.absolute().name, "procedure": "output-torque"}
        }
        chosen: settings.Sections = {"": {"format": _FORMAT}}
        types = {}
        for series in dict.fromkeys([*ratings, *dimensions]):
            is_form = series != base and series not in ratings and series.startswith(base)
            tables = dimensions.get(series, []) + (dimensions.get(base, []) if is_form else [])
            rated = series if series in ratings else base if is_form and base in ratings else None
            held = current.get("types", {}).get(series, {})
            is_touched = series in touched or (is_form and base in touched)
            chosen[series] = {key: value for key, value in given.items() if is_touched and (tables or key == "layout")}
            has_template = "template" in chosen[series] or "template" in held
            fresh[series] = {"layout": held.get("layout", layout)} | self._section(series, tables, rated, has_template)
            if current.get("procedure", "output-torque") != "output-torque":
                fresh[series]["procedure"] = fresh[series]["procedure"] or "output-torque"
            if not rated and not (self.path / f"ratings/{series}.csv").exists():
                self.files[f"ratings/{series}.csv"] = csv_bytes((*REDUCER_KEY, "torque_nm"), ())
            if is_touched:
                types[series] = tables
        text = read_text(path) if path.exists() else ""
        self.files[path.name] = settings.updated(text, current, self.plan.history.settings, fresh, chosen).encode()
        return types
