"""Columns that limit the output torque for each motor adapter."""

from geargeom.importing.columns import Column
from geargeom.importing.designations import FRAMES
from geargeom.importing.grids import Grid
from geargeom.importing.numbers import value_of
from geargeom.importing.vocabulary import topics_in


def name_adapters(grid: Grid, columns: list[Column], mark: str) -> None:
    """They are headed by IEC frames, on a page that speaks of adapters, and just reach the rated torque."""
    torque = next((column for column in columns if column.name == "torque_nm" and not column.holds_for), None)
    words = " ".join(cell.text for line in grid.above for cell in line.cells)
    free = (column for column in columns if not column.name and not column.is_given and grid.cells[column.index])
    frames = {word.text: column for column in free for word in column.heading.own[-1:] if word.text in FRAMES}
    if torque is None or len(frames) < 2 or "adapter" not in topics_in(words):
        return
    shares = []
    for column in frames.values():
        for row, cell in grid.cells[column.index].items():
            limit = value_of(cell, mark)
            rated = value_of(grid.cells[torque.index][row], mark) if row in grid.cells[torque.index] else None
            if limit and rated and limit.number and rated.number:
                shares.append(limit.number / rated.number)
    if 1 in shares and sum(share > 1 for share in shares) < 0.05 * len(shares):
        for frame, column in frames.items():
            column.name = f"adapter_{frame}_nm"
            column.unit = torque.unit
