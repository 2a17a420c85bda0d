"""Where a frame's fittings are welded: a table that the shop can mark out from, with no need of the model."""

from collections.abc import Iterable, Mapping, Sequence

from geargeom.drawing.layout.tables import Table, side_by_side
from geargeom.drawing.layout.views import View, direction_name
from geargeom.drawing.plane import around
from geargeom.drawing.shapes import rectangle
from geargeom.drawing.words import Words
from geargeom.drive.steel.blanks import Bar, Blank, Plate
from geargeom.drive.steel.cut_list import Cut
from geargeom.spec import space


def _is_fitting(blank: Blank) -> bool:
    """Members and lugs have dimensions on the views."""
    return isinstance(blank, Plate) or blank.name == "stool"


def draw_ribs(plan: View, blanks: Iterable[Blank]) -> None:
    """The flanges hide them."""
    for box in (blank.bounds for blank in blanks if blank.name == "rib"):
        plan.shapes += rectangle(around((plan.camera(box.low), plan.camera(box.high))), "HIDDEN")


def _label(cut: Cut, blank: Blank, words: Words) -> str:
    return words("toes toward", position=cut.position, way=direction_name(blank.toes)) if isinstance(blank, Bar) else ""


def places_table(lines: Mapping[Cut, Sequence[Blank]], work: str, words: Words) -> Table:
    """The middles of the fittings of `work`. A row has those of a position that lie on one line along X."""
    found: dict[tuple[str, str, str], list[str]] = {}
    for cut, blanks in lines.items():
        fittings = [blank for blank in blanks if cut.part_of == work and _is_fitting(blank)]
        for blank in sorted(fittings, key=lambda one: space.middle(one.bounds).xyz):
            x, y, z = (words.number(round(value, 1) + 0.0, 1) for value in space.middle(blank.bounds).xyz)
            found.setdefault((_label(cut, blank, words) or str(cut.position), y, z), []).append(x)
    rows: list[tuple[str, ...]] = [(label, "; ".join(xs), y, z) for (label, y, z), xs in found.items()]
    header = (words("position no"), "X", "Y", "Z") * 2
    return Table(words("fitting places"), [header, *side_by_side(rows)] if rows else [], halves=True)
