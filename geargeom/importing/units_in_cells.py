"""Takes the unit off figures that each carry one, as in a column of `45 Nm`, `48 Nm` and `52 Nm`."""

import re
from dataclasses import replace

from geargeom.importing.cells import Line, figure_in
from geargeom.importing.page import Word
from geargeom.importing.vocabulary import unit_in

_WITH_UNIT = re.compile(r"(\d[\d.,' ]{0,12}?)\s*(1/min|[^\W\d_][^\d\s]{0,6}(?:[ -]\w{1,2})?)")
_FEWEST = 3  # one over the other; fewer may be titles or headings


def _parted(word: Word) -> Word | None:
    found = _WITH_UNIT.fullmatch(word.text)
    unit = found and (found[2] if found[2] == "mm" else unit_in(f"[{found[2]}]"))
    return replace(word, text=found[1], suffix=unit) if found and unit and figure_in(found[1]) else None


def without_units(lines: list[Line]) -> list[Line]:
    """The unit becomes the cell's `suffix`."""
    runs: list[dict[Word, Word]] = []
    last: dict[Word, dict[Word, Word]] = {}
    for line in lines:
        reached = {}
        for cell in line.cells:
            if parted := _parted(cell):
                run = next((run for above, run in last.items() if above.box.overlap(cell.box) > 0), None)
                if run is None:
                    runs.append(run := {})
                run[cell] = parted
                reached[cell] = run
        last = reached
    bare = {cell: parted for run in runs if len(run) >= _FEWEST for cell, parted in run.items()}
    return [Line(line.y, tuple(bare.get(cell, cell) for cell in line.cells)) for line in lines] if bare else lines
