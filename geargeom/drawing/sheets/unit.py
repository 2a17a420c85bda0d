"""From a unit's Spec and parts to its sheets."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from geargeom.drawing.layout.compose import Content, bare, compose
from geargeom.drawing.layout.views import View, facing_camera, projected, three_cameras
from geargeom.drawing.options import RatingData, SheetKind, SheetOptions, sheet_kinds
from geargeom.drawing.shapes import Shape
from geargeom.drawing.sheet import Cell, Sheet
from geargeom.drawing.sheets import foundation
from geargeom.drawing.sheets.anchors import mating_hole
from geargeom.drawing.sheets.confirmed import with_confirmed
from geargeom.drawing.sheets.features import draw_features, hole_circles
from geargeom.drawing.sheets.footprint import face_outline
from geargeom.drawing.sheets.installation import installation
from geargeom.drawing.sheets.machine_shaft import machine_shaft
from geargeom.drawing.sheets.mounting import mounting
from geargeom.drawing.sheets.notes import title_fields
from geargeom.drawing.words import Words
from geargeom.geometry.part import Part
from geargeom.order.printed import Fitted
from geargeom.spec.interface import Mount
from geargeom.spec.model import Spec


def _drilling(support: Mount) -> list[Shape]:
    """The outline and the holes of a matching plate, and nothing else."""
    camera = facing_camera(support.normal)
    drilled = [replace(hole, diameter=mating_hole(hole)) for hole in support.holes]
    return [*face_outline(camera, support), *hole_circles(camera, drilled)]


def make_sheets(
    spec: Spec[Any],
    parts: Sequence[Part],
    options: SheetOptions,
    rating: RatingData,
    kinds: Iterable[SheetKind],
    fitted: Sequence[Fitted] = (),
) -> dict[SheetKind, Sheet]:
    """`kinds` are some of the unit's `sheet_kinds`. With `fitted`, the set ends with an installation sheet."""
    words = Words(options.lang)
    interface = spec.interface
    support = interface.support

    @cache
    def views() -> dict[Cell, View]:
        found = projected(parts, three_cameras(spec.bounds, [interface], options.projection), words)
        for view in found.values():
            draw_features(view, [interface])
        return found

    def content(kind: SheetKind) -> Content:
        if kind == "machine_shaft" and interface.machine_shaft:
            return machine_shaft(spec, interface.machine_shaft, rating, words)
        if kind == "mounting":
            return mounting(spec, views(), rating, words)
        if support and support.holes:
            return foundation.bolted(spec, support, rating, options)
        return foundation.shaft_mounted(spec, views(), rating, words)

    def sheet(kind: SheetKind) -> Sheet:
        if kind == "drilling" and support:
            return bare(_drilling(support), f"{spec.unit.name} - {words('drilling template')}", options)
        framed = [one for one in sheet_kinds(spec) if one != "drilling"]
        numbered = options.in_set(kind, [*framed, "installation"] if fitted else framed)
        if kind == "installation":
            return installation(fitted, title_fields(spec, rating, "", words), numbered)
        return compose(with_confirmed(content(kind), spec, words), numbered)

    return {kind: sheet(kind) for kind in kinds}
