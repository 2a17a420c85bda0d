"""Sorts the rows that were read into the folder's tables, and lists their doubts."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from geargeom.catalog.table import RowKey, key_text
from geargeom.importing import drafts, factors, fits, shaft_limits
from geargeom.importing.doubts import Doubt
from geargeom.importing.drafts import Cells, CitedPage, Draft
from geargeom.importing.model import Row, Table, Value
from geargeom.importing.page import Box
from geargeom.importing.record import History
from geargeom.importing.spellings import size_number, usual_spellings
from geargeom.messages import counted, mention

_CURES = {"size": f" Give it with {mention('size')}.", "input_rpm": f" Give it with {mention('speed')}."}


@dataclass
class Plan:
    """`series` is the user's name for the type, and `fallback` the one for sizes that name none."""

    history: History
    series: str | None
    fallback: str
    drafts: dict[str, Draft] = field(default_factory=dict)  # by the table's name in the folder
    marks: dict[tuple[str, str], list[str]] = field(default_factory=lambda: defaultdict(list))  # such as m6, by letter
    notes: list[str] = field(default_factory=list)
    pages: set[CitedPage] = field(default_factory=set)  # those that were read now

    def add_all(self, tables: Sequence[Table]) -> None:
        """Ratings go first, as the other tables find their type by them."""
        sizes = [row.values["size"] for table in tables for row in table.rows if "size" in row.values]
        held = (cells["size"] for rows in self.history.rows.values() for cells in rows if "size" in cells)
        spellings = usual_spellings((str(size.read) for size in sizes), dict.fromkeys(held))
        for size in sizes:
            size.read = size.read and spellings[str(size.read)]
        names = (drafts.series_of(row, self.series, "") for table in tables for row in table.rows)
        spellings = usual_spellings(names, self.history.series.values())
        for table in sorted(tables, key=lambda table: table.kind != "ratings"):
            self._add(table, spellings)
        limits = [
            one for table in tables if table.kind == "loads" for one in shaft_limits.limits_of(table, self.series)
        ]
        self.pages = {drafts.cited(drafts.source_of(table)) for table in tables}
        self.notes += shaft_limits.apply(self.history, self.drafts, limits, self.pages)

    def _add(self, table: Table, spellings: Mapping[str, str]) -> None:
        groups = defaultdict(list)
        usual = self._usual_series(table)
        for row in table.rows:
            series = drafts.series_of(row, self.series, usual)
            groups[spellings.get(series, series)].append(row)
        lacking: Counter[str] = Counter()
        if table.kind == "factors":
            lacking.update(filter(None, self._add_factors(table)))
        elif table.kind == "loads":
            lacking.update("size" for row in table.rows if not row.values["size"].sure)
        else:
            add = self._add_ratings if table.kind == "ratings" else self._add_dimensions
            lacking.update(name for series, rows in groups.items() for name in add(table, series, rows) if name)
        place = table.page.place
        for name, count in lacking.items():
            self.notes.append(
                f"{place}: {counted(count, 'row')} left out, for want of a sure {name}.{_CURES.get(name, '')}"
            )
        is_stored = {name: table.kind != "ratings" or name not in drafts.NOT_STORED for name in table.columns.values()}
        if unused := [f"'{heading}'" for heading, name in table.columns.items() if not (name and is_stored[name])]:
            self.notes.append(f"{place}: not stored are {', '.join(unused)}.")
        if list(table.columns.values()).count("thermal_kw") > 1 and not table.is_gearmotor:
            self.notes.append(f"{place}: of a row's thermal limits, the lowest is stored as that with no cooling.")

    def _usual_series(self, table: Table) -> str:
        """Dimensions of bare sizes belong to the rated type that has such sizes, if just one does."""
        sizes = {key_text(row.text("size")) for row in table.rows}
        rated = {series for name, series in self.history.series.items() if name.startswith("ratings/")}
        fitting = [series for series in rated if len(sizes & set(self._sizes(series))) > len(sizes) / 2]
        return fitting[0] if len(fitting) == 1 and table.kind == "dimensions" else self.fallback

    def _draft(self, name: str, series: str, keys: tuple[str, ...]) -> Draft:
        self.history.keys[name] = list(keys)
        self.history.series[name] = series
        return self.drafts.setdefault(name, Draft(keys))

    def _add_ratings(self, table: Table, series: str, rows: list[Row]) -> list[str]:
        """A type has one kind of ratings, so those of another kind make a type of their own."""
        keys = drafts.rating_keys(table)
        names = (series, f"{series}-{'motor' if table.is_gearmotor else 'gear'}", f"{series}-{len(keys)}")
        name = next((one for one in names if self.history.keys.get(f"ratings/{one}", list(keys)) == list(keys)), "")
        probe = Draft(keys)
        lacking = [drafts.add_rating(probe, table, row) for row in rows]
        if not probe.rows:
            return lacking
        draft = self._draft(f"ratings/{name or names[-1] + 'b'}", name or names[-1] + "b", keys)
        before = draft.repeats
        for row in rows:
            drafts.add_rating(draft, table, row)
        if repeats := draft.repeats - before:
            self.notes.append(
                f"{table.page.place}: {counted(repeats, 'row')} with the same"
                f" {', '.join(keys)} as another. The weaker of each pair is stored."
            )
        return lacking

    def _add_factors(self, table: Table) -> list[str]:
        """A folder has one table of service factors, for all its types."""
        place = table.page.place
        keys = factors.keys_of(table)
        if self.history.keys.get(factors.SERVICE, list(keys)) != list(keys):
            self.notes.append(f"{place}: its factors are not stored, as only some of the folder's would go by starts.")
            return []
        draft = self._draft(factors.SERVICE, "", keys)
        before = draft.repeats
        lacking = [factors.add_factor(draft, table, row) for row in table.rows]
        machines: dict[RowKey, Cells] = {
            (cells["id"],): cells for cells in map(factors.machine_for, draft.rows.values())
        }
        self._draft(factors.MACHINES, "", ("id",)).rows.update(machines)
        if draft.repeats > before:
            self.notes.append(f"{place}: where a class has several factors for one duty, the highest is stored.")
        self.notes.append(
            f"{place}: its service factors hold for all types, and {mention('machine')} names a class, such as"
            f" {''.join(next(iter(machines), ()))}. Further factors, as for the ambient, are for you to add."
        )
        return lacking

    def _rows(self, name: str) -> list[Cells]:
        """Of one table: those read earlier, and those read now."""
        return [*self.history.rows.get(name, ()), *(self.drafts[name].rows.values() if name in self.drafts else ())]

    def _columns(self, name: str) -> set[str]:
        return {re.sub(r"(_min|_max)?(@.*)?$", "", column) for cells in self._rows(name) for column in cells}

    def _sizes(self, series: str) -> dict[str, str]:
        return {size_number(cells["size"]): cells["size"] for cells in self._rows(f"ratings/{series}")}

    def _add_dimensions(self, table: Table, series: str, rows: list[Row]) -> list[str]:
        """Further sizes join the table that has their letters. Other letters make a table, which cites its own page."""
        own = [name for name, owner in self.history.series.items() if owner == series and name.startswith("dim")]
        alike = (name for name in own if len(self._columns(name) & set(table.letters)) > 0.7 * len(table.letters))
        name = next(alike, f"dimensions/{series}-{len(own) + 1}" if own else f"dimensions/{series}")
        draft = self._draft(name, series, ("size",))
        banded = drafts.banded_letters(rows)
        sizes = self._sizes(series)
        for letter, _, mark in fits.marks(table, rows):
            if mark not in self.marks[name, letter]:
                self.marks[name, letter].append(mark)
        if classes := fits.rows_of(table, name.partition("/")[2], rows, self.notes).rows:
            self._draft(fits.NAME, "", fits.KEYS).rows.update(classes)
        return [drafts.add_dimensions(draft, table, row, banded, sizes) for row in rows]

    def doubts(self, number: int, table: Table) -> Iterator[tuple[Doubt, Box]]:
        """One for each cell in doubt, on the first row that has it."""
        places = {
            value: (f"{name}.csv", "/".join(key), column)
            for name, draft in self.drafts.items()
            for (key, column), value in draft.values.items()
            if value.doubt
        }
        page = table.page
        for letter, word in table.letters.items():
            if word.doubt:
                yield (
                    Doubt(page.file, page.number, number, None, None, None, letter, letter, word.doubt, None),
                    word.box,
                )
        seen: set[Value] = set()
        for at, row in enumerate(table.rows):
            for name, value in row.values.items():
                if value.doubt and value not in seen:
                    seen.add(value)
                    about = (at, row.text("size") or None, row.number("ratio"), name)
                    doubt = Doubt(
                        page.file, page.number, number, *about, value.word.text, value.doubt, places.get(value)
                    )
                    yield doubt, value.word.box
