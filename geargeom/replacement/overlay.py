"""The overlay drawing: the new unit in full lines over the old one in dashes, with the table of differences."""

from collections.abc import Iterator, Sequence

from geargeom.drawing.layout.compose import Content, Detail
from geargeom.drawing.layout.projection import Camera, project
from geargeom.drawing.layout.tables import Notes, Table
from geargeom.drawing.layout.views import Dimensioner, View, facing_camera, three_cameras
from geargeom.drawing.shapes import Shape, on_layer, points_of, touches
from geargeom.drawing.sheets.features import draw_axis, hole_circles, pad_outlines, tube
from geargeom.drawing.sheets.footprint import face_outline
from geargeom.drawing.words import Words
from geargeom.geometry.part import Part
from geargeom.replacement.difference import Pair
from geargeom.replacement.fixture import Fixture, Shaft
from geargeom.replacement.plate import Plate
from geargeom.replacement.substitutes import Placing
from geargeom.spec.interface import Mount
from geargeom.spec.values import ORIGIN, Dim, X, Y, Z, bounds

Parts = Sequence[Part]
_WORDS = Words()  # site work is worded in English only


def _placed_input(old: Fixture) -> Shaft | None:
    return old.input if old.unmeasured.isdisjoint(("input position", "centre distance", "input height")) else None


def _sketch(camera: Camera, old: Fixture) -> list[Shape]:
    """All that is known of a measured unit: its shaft ends and the span of its feet."""
    shapes = []
    for shaft in (old.output, _placed_input(old)):
        if shaft and shaft.diameter:
            length = (shaft.length or shaft.diameter).value
            tip = shaft.place + shaft.out * (-length if shaft.hollow else length)
            shapes += tube(camera, shaft.place, tip, shaft.diameter.value, "OLD")
    return shapes + (pad_outlines(camera, old.support, "OLD") if old.support else [])


def _holes(camera: Camera, face: Mount | None, layer: str, drawn: Sequence[Shape] = ()) -> list[Shape]:
    """Those that do not lie on what is `drawn`, so that no dash is drawn over a full line."""
    circles = hole_circles(camera, face.holes, layer) if face and camera.end_on(face.normal) else []
    return [one for one in circles if not (drawn and all(touches(drawn, at) for at in points_of(one, 120)))]


def _views(new: Placing, old_parts: Parts, new_parts: Parts, projection: str) -> dict[tuple[int, int], View]:
    pair = new.pair
    interface = (new.old.spec or new.spec).interface
    cameras = three_cameras(bounds(pair.old.volumes + pair.new.volumes), [interface], projection)
    eyes = [camera for _, camera in cameras.values()]
    before = project(old_parts, eyes) if old_parts else [_sketch(camera, pair.old) for camera in eyes]
    views = {}
    for (name, (cell, camera)), was, shapes in zip(cameras.items(), before, project(new_parts, eyes), strict=True):
        shapes += _holes(camera, pair.new.support, "HIDDEN", shapes)
        was += _holes(camera, pair.old.support, "OLD", was)
        views[cell] = View(name, camera, [*on_layer(was, "OLD"), *shapes], _WORDS)
        for shaft in (pair.new.output, pair.new.input, _placed_input(pair.old)):
            if shaft:
                draw_axis(views[cell], shaft.place, shaft.out, shaft.diameter.value / 2 if shaft.diameter else 10)
    return views


def _dimension(dimensioner: Dimensioner, pair: Pair) -> None:
    """The heights of both axes over their faces, and the places of both inputs."""
    for unit, age in ((pair.old, "old"), (pair.new, "new")):
        height = unit.measures.get("axis height")
        face = unit.support
        if height and face and face.pads and abs(face.origin.dot(face.normal) - height.value) < 0.01:
            corners = [corner for pad in face.pads for corner in (pad.low, pad.high)]
            feet = [corner + face.normal * (face.origin - corner).dot(face.normal) for corner in corners]
            dimensioner.between(f"{age} axis height", height, [(at, ORIGIN, face.normal) for at in feet], "", f" {age}")
        shaft = _placed_input(unit)
        if shaft is None:
            continue
        distance = unit.measures.get("centre distance")
        for axis in (X, Y, Z):
            along = abs(shaft.out.dot(axis)) > 0.9
            start = unit.output.tip if abs(unit.output.out.dot(axis)) > 0.9 else ORIGIN
            span = abs((shaft.tip - start).dot(axis))
            if span > 0.01:
                is_printed = distance and not along and abs(distance.value - span) < 0.01
                known = distance if distance and is_printed else Dim(span, shaft.grade)
                name = f"{age} {'input reach' if along else 'input offset'}"
                dimensioner.between(name, known, [(start, shaft.tip, axis)], "", f" {age}")


def _footprints(pair: Pair) -> Iterator[Detail]:
    old, new = (unit.support for unit in pair)
    if old and new and old.holes and new.holes:
        camera = facing_camera(new.normal)
        shapes = [*on_layer(face_outline(camera, old), "OLD"), *_holes(camera, old, "OLD")]
        shapes += [*face_outline(camera, new), *_holes(camera, new, "HOLES")]
        board = View("Hole patterns", camera, shapes, _WORDS, oriented=True)
        board.datum_axes()
        yield Detail(board, 100, least=40)


def overlay(new: Placing, old_parts: Parts, new_parts: Parts, projection: str) -> Content:
    """`new_parts` stand in their place, with the plate if there is one. A measured unit has no `old_parts`."""
    old = new.old
    views = _views(new, old_parts, new_parts, projection)
    _dimension(Dimensioner(views.values()), new.pair)
    rows = [("", f"Old: {old.unit}", f"New: {new.unit}", "Site work")]
    compared = (one.row() for one in (*new.site.differences, *new.site.unchanged))
    rows += [(what.capitalize(), before, after, work) for what, before, after, work in compared]
    notes = [
        f"Full lines: {new.designation}. Dashed lines: {old.unit}"
        f"{'' if old_parts else ', as far as it was measured'}. The driven machine stays where it is.",
        _WORDS("marks"),
        _WORDS("housing"),
        "Places are taken from the old unit's origin, on its output axis; Z is up.",
    ]
    if isinstance(new.plate, Plate):
        notes.insert(1, f"The new unit stands on its {new.plate.thickness.value:g} mm {new.plate.kind} plate.")
    fields = {
        "TITLE": f"{new.unit} in place of {old.unit}",
        "MAKER": new.spec.maker,
        "UNIT": new.unit,
        "DESCRIPTION": f"Ratio {new.order.unit.ratio:g}; the old unit's is {old.ratio:g}",
        "DOCUMENT_TYPE": "Replacement overlay",
    }
    return Content(views, (Notes("Notes", notes), Table("Differences", rows)), fields, list(_footprints(new.pair)))
