"""The user's answers to doubts. Each takes the place of its cell before the table is proofread."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from geargeom.catalog.table import UNUSABLE
from geargeom.errors import InputError
from geargeom.importing.cells import figure_in, pair_in, range_in
from geargeom.importing.columns import TEXTS
from geargeom.importing.dimensions import BAND
from geargeom.importing.drafts import plain_text
from geargeom.importing.factors import CLASS
from geargeom.importing.forces import VARIANT
from geargeom.importing.model import Row, Table, Value
from geargeom.importing.proofread import proofread
from geargeom.importing.reader import TABLE_KEYS
from geargeom.importing.run import LETTER
from geargeom.inputs.delimited import one_way, readings
from geargeom.messages import mention
from geargeom.numbers import trimmed

_WORDED = (*TEXTS, CLASS, VARIANT)
_LONGEST = 40
_LARGEST = 1e9


@dataclass
class Cell:
    """A printed cell, on the first row that has it; with no row, a column's letter. Each reading gives the same id."""

    id: str
    table: Table
    row: Row | None
    name: str
    value: Value
    answer: str = ""

    @property
    def is_text(self) -> bool:
        return self.row is None or self.name in _WORDED

    @property
    def is_range(self) -> bool:
        return not self.is_text and (self.name == BAND or isinstance(self.value.read, str))

    @property
    def is_column(self) -> bool:
        """Whether it stands for a column that was not found, which no one figure can replace."""
        is_in_all = len(self.table.rows) > 1 and all(row.values.get(self.name) is self.value for row in self.table.rows)
        return is_in_all and not self.value.word.text and self.name not in TABLE_KEYS

    def proposals(self) -> list[str]:
        """What it may have been read as, in its printed unit. Nothing is calculated."""
        word = self.value.word
        read = self.value.read
        if self.row is None:
            return [text for text in dict.fromkeys((word.text, word.other)) if LETTER.fullmatch(text)]
        if self.is_text or self.is_range:
            return [text for text in dict.fromkeys((str(read or ""), word.other)) if text]
        texts = [word.other, *(() if read else (word.text, *(pair_in(word.text) or ())))]
        figures = (one for one in map(figure_in, texts) if one and not one.rest)
        numbers = [number for one in figures for number in readings(one.number).values()]
        numbers = [float(read) / self.value.scale, *numbers] if read else numbers
        return list(dict.fromkeys(one_way(trimmed(float(f"{number:.6g}"), 6)) for number in numbers if number > 0))

    def refusal(self, fault: str) -> InputError:
        return InputError(f"'{self.answer[:_LONGEST]}' {fault}", f"answer.{self.id}")

    def _number(self) -> float:
        found = list(readings(self.answer).values())
        if len(found) > 1:
            raise self.refusal(f"could be two numbers. Write {max(found):g}, or {self.answer}0.")
        is_letter = self.name in self.table.letters
        if not found or not 0 <= found[0] < _LARGEST or not (found[0] or is_letter):
            raise self.refusal("is no figure for this cell. Type a number above zero, with no unit.")
        return float(f"{found[0] * self.value.scale:.7g}")

    def take_answer(self) -> None:
        if self.is_column:
            raise self.refusal(f"cannot hold for every row. Name its column with {mention('column')}.")
        before = self.value.read
        if self.is_range:
            ends = range_in(self.answer)
            if not ends or not all(map(readings, ends)):
                raise self.refusal("is no range. Write it like 8-12.5.")
            self.value.read = "-".join(ends)
        elif not self.is_text:
            self.value.read = self._number()
        elif len(self.answer) > _LONGEST or not self.answer.isprintable() or not plain_text(self.answer):
            raise self.refusal(f"is no name. Type up to {_LONGEST} letters and digits.")
        else:
            self.value.read = self.answer
        self.value.doubt = ""
        self.value.is_answered = True
        self.value.is_changed = bool(self.value.word.text) and self.value.read != before


def _cells(table: Table) -> Iterator[Cell]:
    letters = [(None, name, Value(word, name, doubt=word.doubt)) for name, word in table.letters.items()]
    values = [(row, name, value) for row in table.rows for name, value in row.values.items()]
    for row, name, value in (*letters, *values):
        place = (table.page.file, table.page.number, table.header, value.word.box, value.word.text, name)
        yield Cell(hashlib.sha256(repr(place).encode()).hexdigest()[:10], table, row, name, value)


def _rename_letters(cells: list[Cell]) -> None:
    """All at once, as two columns may swap their letters."""
    named: dict[str, str] = {}
    for cell in sorted((one for one in cells if one.row is None), key=lambda one: one.value.read != one.name):
        letter = str(cell.value.read)
        if letter != cell.name and not LETTER.fullmatch(letter):
            raise cell.refusal("is no letter of a dimension. Write it like H, d1 or LB.")
        if letter in named.values():
            raise cell.refusal("heads another column of this table already. Letters differ by case, as h and H.")
        named[cell.name] = letter
        cell.table.letters[cell.name] = replace(cell.value.word, text=letter, doubt=cell.value.doubt)
    if any(old != new for old, new in named.items()):
        table = cells[0].table
        table.letters = {named[name]: word for name, word in table.letters.items()}
        table.columns = {heading: name and named.get(name, name) for heading, name in table.columns.items()}
        for row in table.rows:
            row.values = {named.get(name, name): value for name, value in row.values.items()}
        for cell in (one for one in cells if one.row):
            cell.name = named.get(cell.name, cell.name)


@dataclass
class Answers:
    """`typed` is by a cell's id: the figure as it is printed, or `?` to leave it unusable."""

    typed: Mapping[str, str]
    cells: dict[Value, Cell] = field(default_factory=dict)

    def proofread(self, table: Table) -> None:
        """An answered cell is not doubted again, but the others of its row are checked against it."""
        own = [cell for cell in _cells(table) if self.cells.setdefault(cell.value, cell) is cell]
        for cell in own:
            cell.answer = self.typed.get(cell.id, "")
            if cell.answer not in ("", UNUSABLE):
                cell.take_answer()
        _rename_letters(own)
        proofread(table)
        for value in (value for row in table.rows for value in row.values.values() if value.doubt):
            if self.cells[value].answer not in ("", UNUSABLE):
                value.caution = value.doubt
                value.doubt = ""
