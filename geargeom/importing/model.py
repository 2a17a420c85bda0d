"""What was read: tables of rows, in which each value knows its place on the page."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from geargeom.importing.page import Box, Page, Word

Kind = Literal["ratings", "dimensions", "loads", "factors"]


@dataclass(eq=False)
class Value:
    """A cell in our units. Rows that share a printed cell share its Value, and so its doubt."""

    word: Word
    read: float | str | None
    slack: float = 0  # half a step of its last printed digit
    doubt: str = ""
    scale: float = 1  # its printed unit, in ours
    caution: str = ""  # what a check has against a figure that the user stands by
    is_answered: bool = False
    is_changed: bool = False  # the user's answer is not what was read

    @property
    def number(self) -> float | None:
        """None if it is in doubt."""
        return self.read if isinstance(self.read, float) and not self.doubt else None

    @property
    def sure(self) -> float | str | None:
        return None if self.doubt else self.read


@dataclass(eq=False)
class Row:
    """`printed` has the text of each cell on its line, by heading, whether we know the column or not."""

    values: dict[str, Value]
    printed: dict[str, str] = field(default_factory=dict)

    def number(self, name: str) -> float | None:
        return self.values[name].number if name in self.values else None

    def text(self, name: str) -> str:
        """What was read, even if in doubt."""
        read = self.values[name].read if name in self.values else None
        return f"{read:.10g}" if isinstance(read, float) else read or ""


@dataclass
class Table:
    """`columns` says what each heading was read as; None for one that is not used."""

    page: Page
    kind: Kind
    rows: list[Row]
    columns: dict[str, str | None]
    letters: dict[str, Word] = field(default_factory=dict)  # of a dimension table, with their header cells
    header: Box | None = None  # its place on the page, with the first row

    @cached_property
    def is_gearmotor(self) -> bool:
        return any("motor_kw" in row.values for row in self.rows)
