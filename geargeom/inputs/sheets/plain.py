"""A table of ours that a user keeps, such as a catalogue's or the confirmed values, as lines of text."""

from pathlib import Path

from geargeom.errors import InputError
from geargeom.files import read_text
from geargeom.inputs import delimited
from geargeom.inputs.sheets.grid import XLS, ZIP, Cell


def _is_workbook(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(4) in (ZIP, XLS)
    except OSError:  # read_text says why
        return False


def read_lines(path: Path) -> tuple[str, list[delimited.Line]]:
    """The separator, and the rows that are not blank. Nothing here can carry a note, so nothing may be hidden."""
    if not (path.is_file() and _is_workbook(path)):
        return delimited.split(read_text(path), str(path))
    from geargeom.inputs.sheets.workbook import read_grids

    grids = [grid for grid in read_grids(path, None) if grid.lines]
    if len(grids) > 1:
        raise InputError(f"{path} has {len(grids)} worksheets with cells. Keep one, or hide the others.")
    if grids and grids[0].notes:
        raise InputError(f"{grids[0].name}: {grids[0].notes[0]} Leave only what counts in the table.")
    lines = grids[0].lines if grids else []
    width = max((len(line.cells) for line in lines), default=0)
    return ",", [delimited.Line(line.number, [_text(cell) for cell in line.with_width(width).cells]) for line in lines]


def _text(cell: Cell) -> str:
    """A stored number can be read one way only."""
    return cell.text if cell.number is None else delimited.one_way(cell.text)
