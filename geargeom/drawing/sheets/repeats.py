"""No dimension stands twice on a sheet."""

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.views import View
from geargeom.spec.values import Vec


def leave_to_section(view: Board, section: Board) -> None:
    """Take off `view` what `section` gives too: the same catalogue cell, as a diameter or as a length alike."""
    given = {(one.dim, one.prefix) for one in (*section.dimensions, *section.seats) if one.dim.letter}
    view.dimensions = [one for one in view.dimensions if (one.dim, one.prefix) not in given]


def spans(view: View, a: Vec, b: Vec) -> bool:
    """Whether `view` has the length from `a` to `b` already."""
    for one in view.dimensions:
        wanted = sorted(one.side.split(view.camera(point))[0] for point in (a, b))
        if not one.prefix and all(abs(end - other) < 0.005 for end, other in zip(one.ends, wanted, strict=True)):
            return True
    return False
