"""Parts two tables with the same header that stand side by side."""

from dataclasses import replace

from geargeom.importing.grids import Grid, find_grids
from geargeom.importing.naming import name_columns


def halves(grid: Grid) -> list[Grid]:
    """The grid alone if its header does not repeat. Each half keeps only the titles on its own side."""
    named = [column for column in name_columns(grid, {}, set()) if column.name]
    half = len(named) // 2
    names = [column.name for column in named]
    if half < 3 or names[:half] != names[half:] or not {"ratio", "size"} & set(names):
        return [grid]
    gaps = range(named[half - 1].index, named[half].index)
    last = max(gaps, key=lambda index: -grid.columns[index].overlap(grid.columns[index + 1]))
    middle = (grid.columns[last].right + grid.columns[last + 1].left) / 2
    top = min(line.y for line in grid.header) - grid.height
    words = [word for word in grid.page.words if top < word.box.y < grid.levels[-1] + grid.height]
    left = tuple(word for word in words if word.box.x < middle)
    right = tuple(word for word in words if word.box.x >= middle)
    return [part for side in (left, right) for part in find_grids(replace(grid.page, words=side))] or [grid]
