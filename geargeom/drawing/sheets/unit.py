"""From a unit's Spec and parts to its sheets."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from geargeom.drawing.layout.compose import bare, compose
from geargeom.drawing.layout.views import View, facing_camera, projected, three_cameras
from geargeom.drawing.options import RatingData, SheetKind, SheetOptions, sheet_kinds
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
from geargeom.spec.model import Spec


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

    @cache
    def views() -> dict[Cell, View]:
        found = projected(parts, three_cameras(spec.bounds, [interface], options.projection), words)
        for view in found.values():
            draw_features(view, [interface])
        return found

    def sheet(kind: SheetKind) -> Sheet:
        support = interface.support
        if kind == "drilling" and support:  # the outline and the holes of a matching plate, and nothing else
            camera = facing_camera(support.normal)
            drilled = [replace(hole, diameter=mating_hole(hole)) for hole in support.holes]
            shapes = [*face_outline(camera, support), *hole_circles(camera, drilled)]
            return bare(shapes, f"{spec.unit.name} - {words('drilling template')}", options)
        framed = [one for one in sheet_kinds(spec) if one != "drilling"]
        numbered = options.in_set(kind, [*framed, "installation"] if fitted else framed)
        if kind == "installation":
            return installation(fitted, title_fields(spec, rating, "", words), numbered)
        if kind == "machine_shaft" and interface.machine_shaft:
            return compose(
                with_confirmed(machine_shaft(spec, interface.machine_shaft, rating, words), spec, words), numbered
            )
        if kind == "mounting":
            return compose(with_confirmed(mounting(spec, views(), rating, words), spec, words), numbered)
        if support and support.holes:
            return compose(with_confirmed(foundation.bolted(spec, support, rating, options), spec, words), numbered)
        return compose(with_confirmed(foundation.shaft_mounted(spec, views(), rating, words), spec, words), numbered)

    return {kind: sheet(kind) for kind in kinds}
