"""The load cases on a foundation sheet: their table, their rules, and a sketch of the axes and points."""

import math

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.sketch import SketchedTable
from geargeom.drawing.layout.tables import Table
from geargeom.drawing.load_rows import LoadRows
from geargeom.drawing.plane import Point, around, scaled
from geargeom.drawing.shapes import Arc, Line, arrowhead, polyline
from geargeom.drawing.words import Words
from geargeom.loads.bolts import BoltPattern
from geargeom.loads.support import SupportLoads
from geargeom.spec.values import Vec, X, Y, Z

# In layout units.
_SPAN = 34.0
_AXIS = 13.0
_DOT = 0.6


def load_panels(loads: SupportLoads, words: Words) -> tuple[Table, SketchedTable]:
    rows = LoadRows(loads, words)
    cases = rows.cases()
    table = Table(rows.title, cases, numeric=range(1, len(cases[0])))
    return table, SketchedTable(Table(words("load rules"), rows.rules(), header=False), _sketch(loads, words))


def _pictured(point: Vec) -> Point:
    """In cabinet projection: X to the right, Z up, and Y away at half its length."""
    depth = point.y / 2
    return point.x + depth * math.cos(math.radians(35)), point.z + depth * math.sin(math.radians(35))


def _outline(pattern: BoltPattern) -> list[Vec]:
    """The bolts in turn around their centroid."""
    first, second = pattern.axes
    offsets = (centre - pattern.centroid for centre in pattern.centres)
    return [pattern.centroid + one for one in sorted(offsets, key=lambda r: math.atan2(r.dot(second), r.dot(first)))]


def _sketch(loads: SupportLoads, words: Words) -> Board:
    """The axes at P, with the bolts, the output's axis, the centre of gravity G and the shaft loads' point R."""
    body = loads.body
    loading = body.loading
    is_loaded = loading.radial_n or loading.pull or loading.axial_n
    named = {"P": loads.point, "R" if is_loaded else "T2": body.load_point}
    if centre := body.centre_of_gravity:
        named["G"] = centre
    bolts = _outline(loads.pattern) if loads.pattern else []
    behind = body.output.shoulder - body.output.direction * (2 * body.output.usual_distance_mm)
    size = around(_pictured(point) for point in (*named.values(), *bolts, behind)).size

    def on_paper(point: Vec) -> Point:
        return scaled(_pictured(point - loads.point), _SPAN / (size or 1))

    board = Board("load sketch", words)
    board.solid = []
    if bolts:
        board.shapes += polyline([on_paper(bolt) for bolt in bolts], "THIN", closed=True)
    board.shapes += [Arc(on_paper(bolt), _DOT / 2, layer="THIN") for bolt in bolts]
    board.shapes.append(Line(on_paper(behind), on_paper(body.load_point), "CENTRE"))
    if body.arm:
        eye = body.arm.point - body.arm.direction * (body.arm.point - body.output.shoulder).dot(body.arm.direction)
        axis = body.output.shoulder + body.output.direction * (eye - body.output.shoulder).dot(body.output.direction)
        board.shapes += polyline([on_paper(point) for point in (axis, eye, loads.point)], "REFERENCE")
    board.shapes += [Arc(on_paper(point), _DOT) for point in named.values()]
    tips = {}
    for letter, axis in zip("XYZ", (X, Y, Z), strict=True):
        tips[letter] = scaled(_pictured(axis), _AXIS / math.hypot(*_pictured(axis)))
        board.shapes += [Line((0, 0), tips[letter]), arrowhead(tips[letter], (0, 0), 2.5, "OUTLINE")]
    for letter, tip in tips.items():
        board.label(letter, tip, arrow=False)
    for name, point in named.items():
        board.label(name, on_paper(point), _DOT, arrow=False)
    return board
