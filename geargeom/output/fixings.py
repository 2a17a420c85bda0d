"""What holds a unit or drive down, as its foundation sheet proposes it. Levels run from the mounting face upward."""

from dataclasses import dataclass

from geargeom.drawing.layout.projection import Camera
from geargeom.drawing.layout.views import facing_camera
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.plane import Point, Rect, around
from geargeom.drawing.sheets import anchors
from geargeom.drawing.sheets.footprint import base_outline, numbered, plinth_opening, plinth_outline
from geargeom.spec.interface import Interface, Mount
from geargeom.spec.values import Dim, Vec


@dataclass(frozen=True)
class Plinth:
    outline: Rect
    top: float
    bottom: float
    beds: tuple[Rect, ...]  # of grout, from its top to the mounting face
    anchor: anchors.Anchor
    passage: Rect | None  # of the machine's shaft, if the output points into the plinth


@dataclass(frozen=True)
class Fixing:
    """A bolt at each of `places`, from the level `foot`. With no `plinth` they hold the unit to the user's steel."""

    origin: Vec
    camera: Camera  # gives a point's place on the face; its eye is upward
    places: tuple[Point, ...]  # in the order of the sheet's hole numbers
    thread: Dim
    length: Dim
    foot: float
    plinth: Plinth | None


def fixing_of(mount: Mount, interface: Interface, options: SheetOptions, floor_z: float | None = None) -> Fixing:
    """For a mount with holes. A plinth reaches down to `floor_z`, if that is known."""
    camera = facing_camera(mount.normal)
    origin = camera.eye * mount.origin.dot(camera.eye)
    places = tuple(camera(hole.centre) for hole in numbered([mount]))
    hole = anchors.bolt_hole(mount)
    if mount.flange or hole.tapped:
        thread = anchors.bolt_thread(hole, options.anchor)
        plate = anchors.plate_thickness(thread)
        inside = anchors.engagement(hole) if hole.tapped else hole.depth + thread * anchors.NUT_ALLOWANCE
        return Fixing(origin, camera, places, thread, plate + inside, -plate.value, None)
    anchor = anchors.propose_anchor(hole, options)
    top = -anchor.grout.value
    bottom = top - anchor.plinth_depth
    if floor_z is not None and camera.eye.z > 0:
        bottom = min(bottom, floor_z - origin.z)
    beds = [around((camera(pad.low), camera(pad.high))) for pad in mount.pads] or [base_outline(camera, [mount])]
    outline = plinth_outline(camera, [mount], anchor.edge.value)
    plinth = Plinth(outline, top, bottom, tuple(beds), anchor, plinth_opening(interface, camera, outline))
    return Fixing(origin, camera, places, anchor.thread, anchor.length, top - anchor.embedment.value, plinth)
