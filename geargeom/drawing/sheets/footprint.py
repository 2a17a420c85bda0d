"""The plan of what bolts to a support: pads, numbered holes, shaft axes, plinth, and the sizes for setting out."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from geargeom.catalog.legend import Grade
from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.projection import Camera
from geargeom.drawing.layout.room import BOTTOM, LEFT, RIGHT, TOP
from geargeom.drawing.layout.tables import side_by_side
from geargeom.drawing.layout.views import Dimensioner, View, direction_name, facing_camera, square_to
from geargeom.drawing.plane import Rect, around
from geargeom.drawing.proposals import proposed
from geargeom.drawing.shapes import Arc, Shape, rectangle
from geargeom.drawing.sheets import features
from geargeom.drawing.sheets.anchors import flange_opening
from geargeom.drawing.sheets.flanges import draw_pitch, pitch_angles
from geargeom.drawing.sheets.hole_grades import grade_along, tied_to_origin
from geargeom.drawing.words import MARKS, Words
from geargeom.loads.body import output_of
from geargeom.numbers import rounded_up
from geargeom.spec.holes import bolt_circle, by_number
from geargeom.spec.interface import Hole, Interface, Measure, Mount
from geargeom.spec.values import ORIGIN, Dim, Vec, X, Y, Z, weakest

_PAST_PADS = 50  # mm that a plinth reaches past a foot at least, for the grout
CLEAR_MM = 25  # around whatever reaches into a plinth


def numbered(mounts: Sequence[Mount]) -> list[Hole]:
    """The holes in the order of their numbers: row by row on feet, in turn on a flange."""
    return [hole for mount in mounts for hole in by_number(mount).values()]


def _with_numbers(holes: Sequence[Hole]) -> dict[int, Hole]:
    return {hole.number or place: hole for place, hole in enumerate(holes, 1)}


def diagonals(holes: Sequence[Hole]) -> dict[tuple[int, int], float]:
    """The two longest distances between holes that share no hole, by the holes' numbers."""
    if len(holes) < 3:
        return {}
    lengths = {(i, k): (a.centre - b.centre).length for (i, a), (k, b) in combinations(_with_numbers(holes).items(), 2)}
    first, *rest = sorted(lengths, key=lambda pair: -round(lengths[pair], 3))
    apart = [pair for pair in rest if {*pair}.isdisjoint(first)]
    return {pair: lengths[pair] for pair in (first, *apart[:1])}


def base_outline(camera: Camera, mounts: Sequence[Mount]) -> Rect:
    """Around all pads; with none, around the holes with room for their nuts."""
    corners = [camera(corner) for mount in mounts for pad in mount.pads for corner in (pad.low, pad.high)]
    if corners:
        return around(corners)
    holes = [hole for mount in mounts for hole in mount.holes]
    return around(camera(hole.centre) for hole in holes).grown(1.5 * max(hole.diameter.value for hole in holes))


def face_outline(camera: Camera, mount: Mount) -> list[Shape]:
    """The edge of a one-piece plate that matches `mount`."""
    if mount.flange is None:
        return rectangle(base_outline(camera, [mount]))
    diameters = (mount.flange.outer_diameter, flange_opening(mount.flange, mount.holes[0]))
    return [Arc(camera(mount.origin), diameter.value / 2) for diameter in diameters]


def plinth_outline(camera: Camera, mounts: Sequence[Mount], edge: float) -> Rect:
    """At least `edge` from every bolt and clear of every foot, a whole centimetre from the outer bolts."""
    bolts = around(camera(h.centre) for m in mounts for h in m.holes)
    base = base_outline(camera, mounts)
    margins = [rounded_up(max(edge, abs(pad - bolt) + _PAST_PADS)) for pad, bolt in zip(base, bolts, strict=True)]
    return Rect(*(bolt + sign * margin for bolt, sign, margin in zip(bolts, (-1, -1, 1, 1), margins, strict=True)))


def plinth_opening(interface: Interface, camera: Camera, plinth: Rect, passing_mm: float = 0) -> Rect | None:
    """The passage for the machine's shaft, and for `passing_mm` on it, if the output points into the plinth."""
    output = output_of(interface)
    if output.direction.dot(camera.eye) > -0.9:
        return None
    sizes = [end.diameter for end in interface.shafts if end.role == "output"]
    sizes += [bore.outer_diameter for bore in interface.bores if bore.role == "output"]
    opening = around([camera(output.shoulder)]).grown(max([passing_mm, *map(float, sizes)]) / 2 + CLEAR_MM)
    return opening if opening.meets(plinth) else None


def concrete_to_opening(mount: Mount, interface: Interface, edge: float, passing_mm: float) -> float | None:
    """From the plinth's opening, if it has one, to the middle of the nearest anchor."""
    camera = facing_camera(mount.normal)
    opening = plinth_opening(interface, camera, plinth_outline(camera, [mount], edge), passing_mm)
    if opening is None:
        return None
    left, bottom, right, top = opening
    bolts = (camera(hole.centre) for hole in mount.holes)
    return min(math.hypot(max(left - x, x - right, 0), max(bottom - y, y - top, 0)) for x, y in bolts)


def footprint(
    name: str,
    mounts: Sequence[Mount],
    interface: Interface,
    measures: list[Measure],
    words: Words,
    edge: Dim | None,
    passing_mm: float = 0,
) -> tuple[View, list[Measure]]:
    """The plan of parallel `mounts`, and the measures that lie out of its plane. With `edge` it shows a plinth."""
    camera = facing_camera(mounts[0].normal)
    holes = numbered(mounts)
    view = View(name, camera, features.hole_circles(camera, holes), words, oriented=True)
    _draw_faces(view, mounts)
    plinth = plinth_outline(camera, mounts, edge.value) if edge else None
    view.shapes += rectangle(plinth, "PROPOSED") if plinth else []
    opening = plinth_opening(interface, camera, plinth, passing_mm) if plinth else None
    view.shapes += rectangle(opening, "PROPOSED") if opening else []
    view.outline = tuple(view.shapes)
    shafts = [(end.name, end.shoulder, end.tip, end.diameter) for end in interface.shafts]
    shafts += [(b.name, b.entry + b.direction * b.length, b.entry, b.seats[0].diameter) for b in interface.bores]
    for _, start, tip, diameter in shafts[:1] if mounts[0].flange else shafts:
        view.shapes += features.tube(camera, start, tip, diameter.value, "REFERENCE")
    view.datum_axes()
    for axis in features.axes_of(replace(interface, mounts=())) if not mounts[0].flange else ():
        features.draw_axis(view, *axis)
    for number, hole in _with_numbers(holes).items():
        view.cross(camera(hole.centre), hole.diameter.value / 2)
        view.label(str(number), camera(hole.centre), hole.diameter.value / 2, arrow=False)

    dimensioner = Dimensioner([view])
    unplaced = dimensioner.measures(measures)
    grade = weakest(*(mount.grade for mount in mounts))
    if angles := pitch_angles(view, mounts[0]):
        draw_pitch(view, mounts[0], *angles)
    else:
        for direction in square_to(mounts[0].normal):
            _tie_holes(dimensioner, holes, direction, grade)
    for mount in mounts:
        _size_holes(dimensioner, mount)
    if plinth:
        _size_plinth(view, plinth, [camera(hole.centre) for hole in holes])
    if opening:
        _size_opening(view, opening)
    if not mounts[0].flange:
        spans = [measure.dim.grade for measure in measures if measure.name.startswith("hole span")] or [grade]
        for numbers, length in diagonals(holes).items():
            view.diagonal(
                "diagonal", Dim(length, weakest(*spans)), *(camera(_with_numbers(holes)[n].centre) for n in numbers)
            )
        for shaft, start, tip, diameter in shafts:
            view.label(words.name(shaft), camera(tip), diameter.value / 2 if camera.end_on(tip - start) else 0)
    return view, unplaced


def _draw_faces(view: View, mounts: Sequence[Mount]) -> None:
    camera = view.camera
    view.solid = []
    for mount in mounts:
        view.shapes += face_outline(camera, mount) if mount.flange else features.pad_outlines(camera, mount)
        view.solid += [around((camera(pad.low), camera(pad.high))) for pad in mount.pads]
        if radius := bolt_circle(mount):
            view.shapes.append(Arc(camera(mount.origin), radius, layer="CENTRE"))
            view.solid = None
            break


def _tie_holes(dimensioner: Dimensioner, holes: Sequence[Hole], axis: Vec, grade: Grade) -> None:
    """Add what the measures leave out: the overall span, and a chain that ties every row to the origin."""
    rows: dict[float, list[Vec]] = {0.0: [ORIGIN]}
    for hole in holes:
        rows.setdefault(round(hole.centre.dot(axis), 2) + 0.0, []).append(hole.centre)
    places = sorted(place for place, points in rows.items() if place or len(points) > 1)
    letter = direction_name(axis)[1]

    def join(name: str, low: float, high: float) -> None:
        choices = [(a, b, axis) for a in rows[low] for b in rows[high]]
        dimensioner.between(name, Dim((choices[0][1] - choices[0][0]).dot(axis), grade), choices)

    join("hole span", places[0], places[-1])
    while True:
        tied = tied_to_origin([{low, high} for along, low, high in dimensioner.lengths if along == letter])
        loose = [(abs(a - b), a, b) for a in places if a not in tied for b in rows if b in tied]
        if not loose:
            return
        _, a, b = min(loose)
        join("hole pitch" if b else "hole offset", min(a, b), max(a, b))


def _size_holes(dimensioner: Dimensioner, mount: Mount) -> None:
    for holes in features.hole_groups(mount):
        features.dimension_group(dimensioner, mount, holes)
    shown = {one.dim.value for one in dimensioner.views[0].dimensions if one.prefix == "Ø"}
    if mount.flange:
        for name, size in (("flange diameter", mount.flange.outer_diameter), ("bolt circle", mount.flange.bolt_circle)):
            if size.value not in shown:
                dimensioner.diameter(name, size, [mount.origin], mount.normal)


def _size_plinth(board: Board, plinth: Rect, bolts: Sequence[tuple[float, float]]) -> None:
    low_left, low_right, high_right, high_left = plinth.corners
    for name, size, ends in (
        ("plinth length", plinth.width, {BOTTOM: (low_left, low_right), TOP: (high_left, high_right)}),
        ("plinth width", plinth.height, {LEFT: (low_left, high_left), RIGHT: (low_right, high_right)}),
    ):
        side = min(ends, key=lambda one: board.cost(*ends[one], one))
        corner = ends[side][0]
        bolt = min(bolts, key=lambda at: (round(side.split(at)[0], 3), math.dist(at, corner)))
        board.dimension("edge distance", proposed(side.split(bolt)[0] - side.split(corner)[0]), corner, bolt, side)
        board.dimension(name, proposed(size), *ends[side], side)


def _size_opening(board: Board, opening: Rect) -> None:
    low_left, low_right, high_right, _ = opening.corners
    board.dimension("plinth opening", proposed(opening.width), low_left, low_right, BOTTOM)
    board.dimension("plinth opening", proposed(opening.height), low_right, high_right, RIGHT)
    board.label(board.words("opening"), high_right)


def coordinate_rows(mounts: Sequence[Mount], words: Words, measures: Sequence[Measure] = ()) -> list[tuple[str, ...]]:
    """Each hole in the frame of the STEP file, in two halves side by side."""
    grades = (weakest(*(grade_along(mount, measures, axis) for mount in mounts)) for axis in (X, Y, Z))
    marks = [MARKS.get(grade, "") for grade in grades]
    holes = _with_numbers(numbered(mounts))
    by_hole = any(hole.drawing for hole in holes.values())  # the mark is then on the holes that are not confirmed
    rows: list[tuple[str, ...]] = []
    for number, hole in holes.items():
        places = zip(map(words.number, hole.centre.xyz), marks, strict=True)
        rows.append((str(number), *(at + mark if by_hole and not hole.drawing else at for at, mark in places)))
    names = (name if by_hole else name + mark for name, mark in zip("XYZ", marks, strict=True))
    return [(words("hole"), *names) * 2, *side_by_side(rows)]
