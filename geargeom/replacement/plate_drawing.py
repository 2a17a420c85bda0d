"""The plate's workshop drawing, and its bare profile for a cutting machine."""

from collections.abc import Iterator

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.compose import Content
from geargeom.drawing.layout.room import BOTTOM, LEFT, RIGHT, TOP
from geargeom.drawing.layout.tables import Notes, Table
from geargeom.drawing.layout.views import View
from geargeom.drawing.plane import Rect
from geargeom.drawing.shapes import Arc, Line, Shape, rectangle
from geargeom.drawing.words import MARKS, Words
from geargeom.replacement.difference import Pair
from geargeom.replacement.plate import Plate, PlateHole
from geargeom.spec.values import Dim

_WORDS = Words()
_SERVES = {"old": "old bolt", "new": "new unit", "both": "old bolt, through the new unit"}


def profile(plate: Plate) -> list[Shape]:
    """What is cut right through, and nothing else. A tapped hole is its pilot."""
    holes = [Arc(hole.at, hole.diameter / 2, layer="HOLES") for hole in plate.holes]
    return [*rectangle(plate.outline), *(rectangle(plate.opening) if plate.opening else ()), *holes]


def _plan(plate: Plate) -> Board:
    shapes = profile(plate)
    outline = plate.outline
    for hole in plate.holes:
        if hole.tapped:
            shapes.append(Arc(hole.at, hole.thread / 2, 100, 270, "THIN"))
        if hole.recess_depth:
            shapes.append(Arc(hole.at, hole.radius, layer="HIDDEN" if hole.from_below else "OUTLINE"))
    board = View("plan", plate.camera, shapes, _WORDS, oriented=True)
    board.name = "plate"  # its block in a DXF
    board.solid = []
    board.datum_axes()
    for number, hole in enumerate(plate.holes, 1):
        board.cross(hole.at, hole.radius)
        board.label(str(number), hole.at, hole.radius, arrow=False)
    corner, low_right, _, high_left = outline.corners
    board.dimension("plate length", Dim(outline.width, "derived"), corner, low_right, BOTTOM)
    board.dimension("plate width", Dim(outline.height, "derived"), corner, high_left, LEFT)
    if outline.left < 0 < outline.right:
        board.dimension("datum along", Dim(-outline.left, plate.grade), corner, (0, outline.bottom), BOTTOM)
    if outline.bottom < 0 < outline.top:
        board.dimension("datum across", Dim(-outline.bottom, plate.grade), corner, (outline.left, 0), LEFT)
    for serves in dict.fromkeys(hole.serves for hole in plate.holes):
        places = [hole.at for hole in plate.holes if hole.serves == serves]
        a = min(places, key=lambda at: (at[0], -at[1]))
        b = max(places)
        board.dimension(f"{serves} span", Dim(b[0] - a[0], plate.grade), a, b, TOP)
        a = min(places, key=lambda at: (at[1], -at[0]))
        b = max(places, key=lambda at: at[::-1])
        board.dimension(f"{serves} span across", Dim(b[1] - a[1], plate.grade), a, b, RIGHT)
    return board


def _walls(hole: PlateHole, thickness: float) -> Iterator[Shape]:
    """A hole seen from the plate's edge."""
    face, sense = (0, 1) if hole.from_below else (thickness, -1)
    x = hole.at[0]
    floor = face + sense * hole.recess_depth
    for side in (-1, 1):
        yield Line((x + side * hole.diameter / 2, floor), (x + side * hole.diameter / 2, thickness - face), "HIDDEN")
        if hole.recess_depth:
            yield Line((x + side * hole.radius, face), (x + side * hole.radius, floor), "HIDDEN")
    if hole.recess_depth:
        yield Line((x - hole.radius, floor), (x + hole.radius, floor), "HIDDEN")


def _edge(plate: Plate) -> Board:
    thickness = plate.thickness.value
    outline = plate.outline
    walls = dict.fromkeys(wall for hole in plate.holes for wall in _walls(hole, thickness))
    board = Board("edge", _WORDS, [*rectangle(Rect(outline.left, 0, outline.right, thickness)), *walls], "Front")
    for hole in plate.holes:
        board.centre_line((hole.at[0], 0), (hole.at[0], thickness))
    board.dimension("thickness", plate.thickness, (outline.left, 0), (outline.left, thickness), LEFT)
    return board


def _machining(hole: PlateHole) -> str:
    if hole.tapped:
        return f"M{hole.thread:g} through; pilot Ø{hole.diameter:g}"
    recess = f"; Ø{hole.recess_diameter:g} × {hole.recess_depth:g} deep from {'below' if hole.from_below else 'above'}"
    return f"Ø{hole.diameter:g} through{recess if hole.recess_depth else ''}"


def _notes(plate: Plate, pair: Pair) -> Iterator[str]:
    new = pair.new.name
    if plate.kind == "packer":
        yield f"A packer under {new}, whose bolts pass through it into the base. It is no adapter, as {plate.why}."
        yield "Cut off flush any old bolt that has no hole in the plate."
    else:
        yield f"The bolts of {pair.old.name} hold the plate, and {new} is bolted to the plate."
        if unused := len(plate.face.holes) - plate.old_bolts:
            yield f"No hole is made for {unused} of the old bolts, for want of room. Cut such a bolt off flush."
        if any(hole.recess_depth and not hole.from_below for hole in plate.holes):
            yield "Trim any old bolt that would stand above the plate."
    if opening := plate.opening:
        x, y = opening.left - plate.outline.left, opening.bottom - plate.outline.bottom
        size = f"{_WORDS.number(opening.width)} × {_WORDS.number(opening.height)}"
        yield f"The opening is {size}, with its bottom left corner at X {_WORDS.number(x)}, Y {_WORDS.number(y)}."
    yield "X and Y run from the plate's bottom left corner. The centre lines cross on the old unit's origin."
    yield "The thickness is the whole difference in height. Take off what you want to make up with shims."
    yield "The plate is a proposal, not a strength design: structural steel, both faces machined flat and parallel."
    if plate.grade in MARKS or plate.thickness.uncertain:
        yield "Measure the old base, and get the new unit's certified drawing, before the plate is cut."
    yield _WORDS("marks")


def plate_content(plate: Plate, pair: Pair, projection: str) -> Content:
    mark = MARKS.get(plate.grade, "")
    outline = plate.outline
    rows = [("Hole", f"X{mark}", f"Y{mark}", "Size", "For")]
    for number, hole in enumerate(plate.holes, 1):
        x, y = _WORDS.number(hole.at[0] - outline.left), _WORDS.number(hole.at[1] - outline.bottom)
        rows.append((str(number), x, y, _machining(hole), _SERVES[hole.serves]))
    plan_row = int(projection == "first")
    fields = {
        "TITLE": f"{plate.kind.capitalize()} plate, {pair.old.name} to {pair.new.name}",
        "UNIT": pair.new.name,
        "DESCRIPTION": f"Plate {outline.width:g} × {outline.height:g} × {_WORDS.marked(plate.thickness)}",
        "DOCUMENT_TYPE": "Workshop drawing",
    }
    tables = (Notes("Notes", list(_notes(plate, pair))), Table("Holes", rows, numeric=(0, 1, 2)))
    return Content({(0, plan_row): _plan(plate), (0, 1 - plan_row): _edge(plate)}, tables, fields)
