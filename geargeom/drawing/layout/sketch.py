"""A table with a sketch beside it, which is not to scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.tables import Table
from geargeom.drawing.shapes import moved
from geargeom.drawing.sheet import Panel

_GAP = 3.0


@dataclass(frozen=True)
class SketchedTable:
    """The sketch's board is drawn in layout units."""

    table: Table
    sketch: Board

    @property
    def rows(self) -> Sequence[Sequence[str]]:
        return self.table.rows

    def parted(self) -> tuple["SketchedTable | Table", ...]:
        """In two, with the sketch beside the first."""
        parts = self.table.parted()
        return (SketchedTable(parts[0], self.sketch), parts[1]) if parts else ()

    @cached_property
    def _drawn(self) -> Panel:
        return self.sketch.panel(1, self.sketch.caption)

    def panel(self, room: float) -> Panel:
        """Exactly `room` wide, with the sketch at the right."""
        sketch = self._drawn
        table = self.table.panel(room - sketch.extent.width - _GAP)
        shift = (room - sketch.extent.right, table.extent.top - sketch.extent.top)
        return Panel(table.name, marks=(*table.marks, *moved(sketch.drawn(), shift)))
