"""Reads pages one after another into proofread tables."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import NamedTuple

from geargeom.errors import InputError, did_you_mean
from geargeom.importing import dimensions, factors, forces, physics, ratings, titles
from geargeom.importing.columns import TEXTS, Column
from geargeom.importing.drafts import rating_keys
from geargeom.importing.grids import Grid, find_grids
from geargeom.importing.headings import header_box
from geargeom.importing.model import Row, Table, Value
from geargeom.importing.naming import name_columns
from geargeom.importing.numbers import text_value, usual_mark
from geargeom.importing.page import Page, Word
from geargeom.importing.proofread import proofread
from geargeom.importing.side_by_side import tables_in
from geargeom.importing.transposed import turned
from geargeom.importing.unfolding import unfolded
from geargeom.importing.vocabulary import remarks_in
from geargeom.messages import counted, mention

TABLE_KEYS = ("size", "input_rpm", "motor_kw")  # one figure of these may hold for a whole table


class _Headed(NamedTuple):
    grid: Grid
    columns: list[Column]


@dataclass
class Reader:
    """`choices`, `size` and `input_rpm` are the user's word for what a page does not say."""

    choices: Mapping[str, str] = field(default_factory=dict)
    size: str | None = None
    input_rpm: float | None = None
    check: Callable[[Table], None] = proofread
    tables: list[Table] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    used_choices: set[str] = field(default_factory=set)
    headings: dict[str, None] = field(default_factory=dict)  # of all columns, in order
    _last: _Headed | None = None

    def read(self, page: Page) -> None:
        place = page.place
        grids = find_grids(page)
        if not grids:
            self._last = None
            self.notes.append(f"{place} has no table.")
        for grid in (part for whole in grids for part in tables_in(whole)):
            if table := self._table(turned(grid) or unfolded(grid), place):
                table.page = page
                table.header = header_box(grid)
                self.check(table)
                self.tables.append(table)

    def refuse_unused_choices(self) -> None:
        if unused := [header for header in self.choices if header not in self.used_choices]:
            hint = did_you_mean(unused[0], self.headings) or f" The headings are: {', '.join(self.headings)[:400]}."
            raise InputError(f"No column is headed '{unused[0][:60]}', as {mention('column')} says.{hint}", "column")

    def _inherited(self, grid: Grid, columns: list[Column]) -> list[Column]:
        """A table with no header of its own continues the last, if their columns line up."""
        if self._last is None or sum(column.name not in ("", *TEXTS) for column in columns) > 1:
            return columns
        if sum(bool(column.letter) for column in columns) > 1:
            return columns
        before = self._last.grid
        known = self._last.columns
        numeric = [column for column in columns if column.is_numeric]
        shift = grid.columns[numeric[0].index].x if numeric else 0
        shift -= next((before.columns[one.index].x for one in known if one.is_numeric), 0)
        for offset in (0, shift):
            matched = [
                replace(old, index=new.index, cells=new.cells)
                for new in columns
                for old in known
                if abs(grid.columns[new.index].x - offset - before.columns[old.index].x) < 2 * grid.height
            ]
            found = {one.index for one in matched}
            is_whole = len(found) == len(matched) and found >= {column.index for column in numeric}
            if is_whole and len(numeric) >= 0.8 * sum(one.is_numeric for one in known):
                return matched
        return columns

    def _repeats_header(self, grid: Grid, columns: list[Column]) -> bool:
        """Whether it is the first table of its page, with a column of sizes, and headed as the last one was."""
        if self._last is None or self._last.grid.page.number != grid.page.number - 1 or grid.page.grey is None:
            return False
        names = [column.name for column in columns]
        return "size" in names and names == [column.name for column in self._last.columns]

    def _table(self, grid: Grid, place: str) -> Table | None:
        own = name_columns(grid, self.choices, self.used_choices)
        columns = self._inherited(grid, own)
        continues = columns is not own or self._repeats_header(grid, own)
        if continues and self._last and columns is own:
            for column, before in zip(own, self._last.columns, strict=True):
                column.from_top = column.from_top or before.from_top
        mark = usual_mark(cell for column in columns for cell in column.cells) or usual_mark(grid.page.words)
        speed = titles.stated(titles.speed_in, grid.above)
        physics.settle(grid, columns, mark, float(speed.text) if speed else self.input_rpm)
        named = [replace(column) for column in columns]
        if ratings.is_ratings(columns):
            table = Table(grid.page, "ratings", ratings.rows_of(grid, columns, mark), {})
            if continues and self._follows(grid.page):
                self._continue(table.rows, place)
            self._complete(table, place)
        elif rows := factors.rows_of(grid, columns, mark):
            table = Table(grid.page, "factors", rows, {})
        elif rows := forces.rows_of(grid, columns, mark):
            table = Table(grid.page, "loads", rows, {})
        else:
            dimensions.name_letters(columns, grid.page.scanned)
            dimensions.name_unread(grid, columns)
            letters = dimensions.letters_of(columns)
            is_told = len(letters) >= 2 and len(letters) >= 0.2 * sum(column.is_numeric for column in columns)
            rows = dimensions.rows_of(grid, columns, mark) if is_told and not _has_ratios(named) else []
            table = Table(grid.page, "dimensions", rows, {}, letters)
            if 0 < len(rows) < len(grid.levels):
                self.notes.append(f"{place}: {counted(len(grid.levels) - len(rows), 'row')} left out, with no size.")
            if rows and dimensions.length_unit(grid) == "in":
                self.notes.append(f"{place} gives its dimensions in inches. They are stored in millimetres.")
        if sums := [row for row in table.rows if _is_sum(row)]:
            table.rows = [row for row in table.rows if row not in sums]
            self.notes.append(f"{place}: the row '{sums[0].text('size')}' is taken for a sum, and left out.")
        labels = ratings.labels_of(columns)
        self.headings |= dict.fromkeys(column.label for column in columns)
        if not table.rows:
            headings = ", ".join(f"'{label[:30]}'" for label in list(labels.values())[:8])
            self.notes.append(
                f"{place}: a table of {counted(len(grid.levels), 'row')} ({headings}) was left out, as it shows neither"
                " ratios with a torque or a power in a known unit, nor sizes with letters."
                f' If it does, name its columns with {mention("column")} "HEADER=NAME".'
            )
            self._last = None
            return None
        table.columns = {labels[column.index]: column.name or None for column in columns}
        self._last = _Headed(grid, named) if table.kind in ("ratings", "dimensions") else None
        return table

    def _follows(self, page: Page) -> bool:
        last = self.tables[-1].page
        return last.file == page.file and 0 <= page.number - last.number <= 1

    def _continue(self, rows: list[Row], place: str) -> None:
        """The first rows of a continued table are of the size, and at the speed, with which it broke off."""
        last = dict(self.tables[-1].rows[-1].values)
        if self._last and (title := titles.stated(titles.size_in, self._last.grid.below[:1])):
            last["size"] = text_value(title)  # a title at the foot of a page, whose rows are on the next
        for name in ("size", "input_rpm", "ratio", "motor_kw"):
            lacking = list(takewhile(lambda row, name=name: name not in row.values, rows))  # type: ignore[misc]
            is_key = name in ("size", "input_rpm") or len(lacking) < len(rows)
            if lacking and is_key and name in last and last[name].sure:
                for row in lacking:
                    row.values[name] = last[name]
                self.notes.append(f"{place} continues the table before it, with {name} {last[name].word.text}.")

    def _complete(self, table: Table, place: str) -> None:
        """Fills in the size and the input speed where the page states none. A key that stays open has a doubt."""
        rows = table.rows
        bare = [row for row in rows if "input_rpm" not in row.values and "motor_kw" not in row.values]
        implied = None if self.input_rpm else ratings.implied_speed(bare)
        if implied:
            self.notes.append(
                f"{place} states no input speed. Ratio times output speed gives {implied.word.text} rpm, which is"
                f" used; {mention('speed')} sets another."
            )
        for row in rows:
            box = next(iter(row.values.values())).word.box
            is_bare = "input_rpm" not in row.values and "motor_kw" not in row.values
            if is_bare and self.input_rpm:
                row.values["input_rpm"] = Value(Word(f"{self.input_rpm:g}", box), float(self.input_rpm))
            elif is_bare and implied:
                row.values["input_rpm"] = implied
            if self.size and not (row.values.get("size") and row.values["size"].sure):
                row.values["size"] = Value(Word(self.size, box), self.size)
        for name in rating_keys(table):
            lacking = [row for row in rows if name not in row.values]
            is_shared = name in TABLE_KEYS or len(lacking) == len(rows)
            for row in lacking:
                box = next(row.values[load] for load in ratings.OWN_CELLS if load in row.values).word.box
                absent = Value(Word("", box), None, doubt=f"The page gives no {name} for this row.")
                row.values[name] = lacking[0].values.get(name, absent) if is_shared else absent


def _is_sum(row: Row) -> bool:
    return not any(map(str.isdigit, row.text("size"))) and "total" in remarks_in(row.text("size"))


def _has_ratios(columns: list[Column]) -> bool:
    """Whether it looks like ratings whose loads were not told. Letters such as i and n2 have no unit of speed."""
    names = {column.name for column in columns if not column.is_ranges}
    speeds = [column for column in columns if column.name in ("input_rpm", "output_rpm")]
    is_all_known = "torque_nm" in names and len(names) > 0.7 * len(columns)
    return "ratio" in names and any(is_all_known or column.unit for column in speeds)
