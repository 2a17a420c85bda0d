"""Views of any parts, and the choice of which view carries each dimension."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import product

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.projection import Camera, project
from geargeom.drawing.layout.room import Side, sides
from geargeom.drawing.plane import Point
from geargeom.drawing.shapes import Line, Shape, points_of, touches
from geargeom.drawing.sheet import Cell
from geargeom.drawing.words import Words
from geargeom.geometry.part import Part
from geargeom.spec.holes import face_axes
from geargeom.spec.interface import Interface, Measure
from geargeom.spec.values import Box, Dim, Vec, X, Y, Z

_UNSEEN = 0.6  # cost of an end that lies on nothing in a view


class View(Board):
    """A board with parts that are seen through `camera`."""

    def __init__(
        self, name: str, camera: Camera, shapes: Iterable[Shape], words: Words, oriented: bool = False
    ) -> None:
        """The caption of a plan, or of an `oriented` view, says how it lies: it may be turned from sheet to sheet."""
        super().__init__(name, words, shapes)
        self.camera = camera
        self.outline = tuple(self.shapes)  # what was projected, before anything was added
        if oriented or camera.end_on(Z):
            self.caption = words(
                "seen with", view=self.caption, right=direction_name(camera.right), up=direction_name(camera.up)
            )

    def shows(self, point: Point, side: Side) -> bool:
        """Whether a dimension on `side` would end on something at `point`."""
        return touches(self._centres_across(side), point) or touches(self.shapes, point)

    def seen(self, point: Point, side: Side) -> Point:
        """`point`; or if it is on nothing in this view, the nearest drawn point that gives the same dimension.

        With none, the point is on a face inside the parts, and a hidden line is drawn for that face.
        """
        if self.shows(point, side):
            return point
        t, n = side.split(point)
        drawn = (*self.shapes, *self._centres_across(side))
        corners = (side.split(at) for shape in drawn for at in points_of(shape, 90))
        level = [v for u, v in corners if abs(u - t) < 0.02]
        if level:
            return side.point(t, min(level, key=lambda v: abs(v - n)))
        half = min(self.skyline.extent.width, self.skyline.extent.height) / 8
        self.shapes.append(Line(side.point(t, n - half), side.point(t, n + half), "HIDDEN"))
        return point

    def _centres_across(self, side: Side) -> list[Line]:
        """The centre lines that a dimension on `side` can end on: all but those that run its own way."""
        return [line for line in self.centres if abs(side.split(line.a)[1] - side.split(line.b)[1]) > 1e-6]


def three_cameras(bounds: Box, interfaces: Sequence[Interface], projection: str) -> dict[str, tuple[Cell, Camera]]:
    """Front, plan and side with their cells, so that as many shafts as can be face us.

    What stands on a floor has its plan with X to the right, as its foundation plan has: a crew that compares the two
    must not mirror the holes. Only what lies all on one axis is turned, to show its length in front.
    """
    first = projection == "first"
    ends = [end for interface in interfaces for end in interface.shafts]
    motors = [mount for interface in interfaces for mount in interface.mounts if mount.use == "motor"]
    facing = [(end.direction, 2 if end.role == "output" else 1.5) for end in ends] + [(m.normal, 1.5) for m in motors]
    facing += [(-bore.direction, 1) for interface in interfaces for bore in interface.bores]
    places = (*(end.tip for end in ends), *(mount.origin for mount in motors))
    off_axis = any(abs(place.x) + abs(place.z) > 1 for place in places)

    def merit(right: Vec) -> float:
        eyes = (right.cross(Z), -right if first else right)
        return sum(worth for direction, worth in facing for eye in eyes if direction.dot(eye) > 0.9)

    right = max((X, -X) if off_axis or bounds.size.x > 1.6 * bounds.size.y else (Y, -Y), key=merit)
    if off_axis and any(one.support and abs(one.support.normal.z) > 0.9 for one in interfaces):
        right = X
    return cameras_along(right, projection)


def cameras_along(right: Vec, projection: str) -> dict[str, tuple[Cell, Camera]]:
    """Front, plan and side with their cells, for a front view in which `right` points to the right."""
    first = projection == "first"
    eye = right.cross(Z)
    return {
        "front": ((0, 0 if first else 1), Camera(right, Z)),
        "plan": ((0, 1 if first else 0), Camera(right, -eye)),
        "side": ((1, 0 if first else 1), Camera(eye if first else -eye, Z)),
    }


def projected(parts: Sequence[Part], cameras: Mapping[str, tuple[Cell, Camera]], words: Words) -> dict[Cell, View]:
    """A view of `parts` for each named camera, in the same order."""
    outlines = project(parts, [camera for _, camera in cameras.values()])
    return {
        cell: View(name, camera, shapes, words)
        for (name, (cell, camera)), shapes in zip(cameras.items(), outlines, strict=True)
    }


def facing_camera(normal: Vec) -> Camera:
    """Looking along `normal`: a floor with X to the right, a wall with Z up."""
    return Camera(*face_axes(normal))


def direction_name(direction: Vec) -> str:
    """`+X`, `-Y` …"""
    value, name = max(zip(direction.xyz, "XYZ", strict=True), key=lambda pair: abs(pair[0]))
    return ("+" if value > 0 else "-") + name


def square_to(direction: Vec) -> list[Vec]:
    """The axes that are square to `direction`."""
    return [axis for axis in (Z, X, Y) if abs(axis.dot(direction)) < 1e-6]


def _is_across(length: Measure, circle: Measure) -> bool:
    """Whether `length` only spans the circle of a diameter again, as the overall height of a flange does."""
    if length.kind != "length" or circle.kind != "diameter" or abs(length.dim.value - circle.dim.value) > 0.005:
        return False
    is_central = abs((length.a + length.b - circle.a - circle.b).dot(length.axis)) < 0.01
    return is_central and length.name.startswith("overall")


class Dimensioner:
    """Hands dimensions in space to the views that suit them, and never gives one length twice."""

    def __init__(self, views: Iterable[View]) -> None:
        self.views = list(views)
        self.lengths: set[tuple[str, float, float]] = set()  # an axis, and two places along it

    def looking(self, direction: Vec, end_on: bool) -> "Dimensioner":
        """One for just the views that see `direction` end on, or just those that do not."""
        return Dimensioner(view for view in self.views if view.camera.end_on(direction) == end_on)

    def measures(self, measures: Iterable[Measure], fits: Mapping[Dim, str] | None = None) -> list[Measure]:
        """Place them, shortest first, with `fits` after those diameters. Returns those that no view can show."""
        unplaced = []
        listed = sorted(measures, key=lambda one: one.dim.value)
        for one in listed:
            if any(_is_across(one, other) for other in listed):
                continue
            signs = ("Ø", (fits or {}).get(one.dim, "")) if one.kind == "diameter" else ()
            if not self.between(one.name, one.dim, [(one.a, one.b, one.axis)], *signs):
                unplaced.append(one)
        return unplaced

    def diameter(
        self, name: str, dim: Dim, centres: Iterable[Vec], normal: Vec, prefix: str = "Ø", suffix: str = ""
    ) -> None:
        """Across whichever of some equal circles draws best."""
        radius = dim.value / 2
        choices = [(at - axis * radius, at + axis * radius, axis) for at in centres for axis in square_to(normal)]
        self.between(name, dim, choices, prefix, suffix)

    def between(
        self, name: str, dim: Dim, choices: Sequence[tuple[Vec, Vec, Vec]], prefix: str = "", suffix: str = ""
    ) -> bool:
        """One dimension, between whichever of `choices` (two points and an axis) draws best. False if none can."""
        a, b, axis = choices[0]
        axis = axis if sum(axis.xyz) > 0 else -axis
        low, high = sorted(round(point.dot(axis), 2) + 0.0 for point in (a, b))
        key = (direction_name(axis)[1], low, high)
        if not prefix + suffix and key in self.lengths:
            return True
        costs = self._costs(choices)
        if not costs:
            return False
        view, ends, side = min(costs, key=costs.__getitem__)
        for end in ends:
            if abs(side.split(end)[0]) < 0.01 and not touches(view.outline, end):  # a plane through the origin
                view.axis(end, not side.vertical)
        view.dimension(name, dim, view.seen(ends[0], side), view.seen(ends[1], side), side, prefix, suffix)
        if not prefix + suffix:
            self.lengths.add(key)
        return True

    def _costs(self, choices: Sequence[tuple[Vec, Vec, Vec]]) -> dict[tuple[View, tuple[Point, Point], Side], float]:
        """Of each choice, on the better side of each view that shows its axis at its true length."""
        costs = {}
        for view, (a, b, axis) in product(self.views, choices):
            u, v = view.camera(axis)
            if max(abs(u), abs(v)) > 0.9999:
                ends = (view.camera(a), view.camera(b))
                cost, side = min((view.cost(*ends, side), side) for side in sides(abs(v) > 0.5))
                unseen = sum(not view.shows(end, side) and abs(side.split(end)[0]) > 0.01 for end in ends)
                costs[view, ends, side] = round(cost + _UNSEEN * unseen, 6)
        return costs
