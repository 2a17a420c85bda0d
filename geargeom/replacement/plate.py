"""The plate that brings a lower unit up to the old axis. Its proportions are our proposal, not a strength design.

An *adapter* is held by the old bolts and has tapped holes for the new unit, so nothing is drilled on site. Where it
is too thin for that, or too many holes would run into each other, it is a plain *packer* with the new unit's holes.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from geargeom.catalog.legend import Grade
from geargeom.drawing.layout.projection import Camera
from geargeom.drawing.layout.views import facing_camera
from geargeom.drawing.plane import Point, Rect, around, enclosing
from geargeom.drawing.sheets.anchors import bolt_thread, mating_hole
from geargeom.drawing.sheets.footprint import base_outline
from geargeom.messages import mention
from geargeom.numbers import rounded_up
from geargeom.replacement.fixture import Fixture
from geargeom.spec.interface import Hole, Mount
from geargeom.spec.values import Box, Dim, weakest
from geargeom.standards import iso273

THINNEST_MM = 3  # less is made up with shims
THICKEST_MM = 150  # more is a stool, to be fabricated
SAME_PLACE_MM = 1  # within which a bolt still passes two clearance holes
_OPENING_GAP_MM = 10
# In thread diameters:
_PILOT = 0.8  # under the tapping size of every coarse thread from M5, so that the shop drills out and taps
_ENGAGEMENT = 1.0
_RECESS_WIDTH = 2.2  # for a socket around an ISO 4032 nut
_RECESS_DEPTH = 1.2  # for the nut on its washer
_GRIP = 0.5  # the least plate under a recess
_WEB = 0.25  # the least metal between two holes
_EDGE = 1.5


@dataclass(frozen=True)
class PlateHole:
    """`diameter` is what is cut: for a tapped hole, its pilot. A recess is sunk from above, or else from below."""

    at: Point
    serves: Literal["old", "new", "both"]
    thread: float
    diameter: float
    tapped: bool = False
    recess_depth: float = 0
    from_below: bool = False

    @property
    def recess_diameter(self) -> float:
        return rounded_up(_RECESS_WIDTH * self.thread, 1)

    @property
    def radius(self) -> float:
        """Of all that it takes out of the plate."""
        return (self.recess_diameter if self.recess_depth else max(self.diameter, self.thread)) / 2

    @property
    def least_thickness(self) -> float:
        return _ENGAGEMENT * self.thread if self.tapped else self.recess_depth + _GRIP * self.thread

    def collides(self, other: "PlateHole") -> bool:
        return math.dist(self.at, other.at) < self.radius + other.radius + _WEB * max(self.thread, other.thread)


@dataclass(frozen=True)
class Plate:
    """Points are those of `camera`, which looks down on the plate from the site's origin."""

    kind: Literal["adapter", "packer"]
    thickness: Dim
    outline: Rect
    holes: tuple[PlateHole, ...]
    opening: Rect | None  # for what reaches through the mounting face
    camera: Camera
    face: Mount  # the old one, on which it lies
    grade: Grade  # of the holes' places
    why: str = ""  # it is no adapter

    @property
    def old_bolts(self) -> int:
        return sum(hole.serves != "new" for hole in self.holes)


def shares_bolt(old: Hole, new: Hole, camera: Camera) -> bool:
    """Whether the old hole's bolt serves the new one as it is."""
    if math.dist(camera(old.centre), camera(new.centre)) > SAME_PLACE_MM or old.tapped != new.tapped:
        return False
    if new.tapped:
        return old.diameter.value == new.diameter.value
    thread = bolt_thread(old).value
    return thread < new.diameter.value <= iso273.clearance_hole(thread, "coarse")


def _lower_than(height: float, boxes: Iterable[Box], face: Mount, camera: Camera) -> list[Rect]:
    """The plans of those boxes that come down to less than `height` above the face."""
    low = (box for box in boxes if min((face.origin - corner).dot(face.normal) for corner in box.corners) < height)
    return [around(map(camera, box.corners)) for box in low]


def _tapped(at: Point, serves: Literal["old", "new"], thread: float) -> PlateHole:
    return PlateHole(at, serves, thread, math.floor(2 * _PILOT * thread) / 2, tapped=True)


def _for_new(hole: Hole, camera: Camera) -> PlateHole:
    """A foot is bolted down into the plate. A housing with tapped holes is screwed to it from below."""
    at = camera(hole.centre)
    thread = bolt_thread(hole).value
    if not hole.tapped:
        return _tapped(at, "new", thread)
    depth = rounded_up(_RECESS_DEPTH * thread, 1)
    return PlateHole(at, "new", thread, iso273.clearance_hole(thread), recess_depth=depth, from_below=True)


def _for_old(hole: Hole, camera: Camera, new: Fixture, face: Mount, thickness: float) -> PlateHole:
    """An old bolt's nut is sunk where the new unit stands over it, or where the bolt is too short for the plate."""
    at = camera(hole.centre)
    thread = bolt_thread(hole).value
    if hole.tapped:
        return _tapped(at, "old", thread)
    nut = around([at]).grown(_RECESS_WIDTH * thread / 2)
    covered = any(map(nut.meets, _lower_than(2 * thread, (*new.volumes, *face.pads), face, camera)))
    depth = max(_RECESS_DEPTH * thread if covered else 0, thickness - hole.depth.value)
    return PlateHole(at, "old", thread, hole.diameter.value, recess_depth=rounded_up(depth, 1))


def _spans_half(some: list[PlateHole], every: list[PlateHole]) -> bool:
    kept, whole = (around(hole.at for hole in holes) for holes in (some, every))
    return kept.width >= whole.width / 2 and kept.height >= whole.height / 2


def _adapter_holes(
    old: Mount, new: Fixture, face: Mount, camera: Camera, thickness: float, opening: Rect | None
) -> list[PlateHole] | str:
    """The holes, or why the plate cannot be an adapter. An old bolt that is in the way is left out."""
    pairs = [(a, b) for a in old.holes for b in face.holes if shares_bolt(a, b, camera)]
    shared = [PlateHole(camera(b.centre), "both", bolt_thread(a).value, mating_hole(a).value) for a, b in pairs]
    news = [_for_new(hole, camera) for hole in face.holes if all(hole is not b for _, b in pairs)]
    olds = [_for_old(hole, camera, new, face, thickness) for hole in old.holes if all(hole is not a for a, _ in pairs)]
    if not news:
        return "the old bolts serve the new unit"
    clear = [hole for hole in olds if not any(hole.collides(other) for other in news + shared)]
    clear = [hole for hole in clear if not (opening and opening.meets(around([hole.at]).grown(hole.radius)))]
    if len(clear + shared) < min(4, len(old.holes)) or not _spans_half(clear + shared, olds + shared):
        return "too many of the old bolts would run into the new holes"
    if thickness < (needed := max(hole.least_thickness for hole in clear + news)):
        return f"its threads and sunk nuts would need a thickness of {math.ceil(needed)} mm"
    return shared + clear + news


def design_plate(old: Fixture, new: Fixture, thickness: Dim) -> Plate | str:
    """The plate between the old face and the new, or why there is none."""
    below = old.support
    face = new.support
    if not (below and face and below.holes and face.holes and face.pads) or below.flange or face.flange:
        return "a plate needs the holes of two units on feet"
    if "output position" in old.unmeasured:
        return f"the new unit's place on the base is not known without {mention('output_shoulder')}"
    if thickness.value < THINNEST_MM:
        return "the new axis is not low enough"
    if thickness.value > THICKEST_MM:
        return f"more than {THICKEST_MM} mm calls for a fabricated stool"
    camera = facing_camera(below.normal)
    through = _lower_than(-0.5, new.volumes, face, camera)
    opening = enclosing(through).grown(_OPENING_GAP_MM) if through else None
    found = _adapter_holes(below, new, face, camera, thickness.value, opening)
    plain = [PlateHole(camera(h.centre), "new", bolt_thread(h).value, mating_hole(h).value) for h in face.holes]
    holes = plain if isinstance(found, str) else found
    rims = [around([hole.at]).grown(max(_EDGE * hole.thread, hole.radius + hole.thread / 2)) for hole in holes]
    if opening and any(opening.meets(around([hole.at]).grown(hole.radius)) for hole in holes):
        return "the new unit reaches through its mounting face between its holes"
    rims += [base_outline(camera, [face]), *([opening.grown(2 * _OPENING_GAP_MM)] if opening else [])]
    sides = zip(enclosing(rims), (-1, -1, 1, 1), strict=True)
    outline = Rect(*(sign * rounded_up(sign * side, 5) for side, sign in sides))
    ordered = tuple(sorted(holes, key=lambda hole: (hole.serves, round(hole.at[1], 3), hole.at[0])))
    grade = weakest(below.grade, face.grade, old.output.grade, new.output.grade)
    why = found if isinstance(found, str) else ""
    return Plate("packer" if why else "adapter", thickness, outline, ordered, opening, camera, below, grade, why)
