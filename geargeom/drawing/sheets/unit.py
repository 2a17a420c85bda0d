"""From a unit's Spec and parts to its sheets."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from geargeom.drawing.layout.compose import bare, compose
from geargeom.drawing.layout.views import View, facing_camera, projected, three_cameras
from geargeom.drawing.options import RatingData, SheetKind, SheetOptions, sheet_kinds
from geargeom.drawing.sheet import Cell, Sheet
from geargeom.drawing.sheets import foundation
from geargeom.drawing.sheets.features import draw_features
from geargeom.drawing.sheets.footprint import drilled, face_outline
from geargeom.drawing.sheets.machine_shaft import machine_shaft
from geargeom.drawing.sheets.mounting import mounting
from geargeom.drawing.words import Words
from geargeom.geometry.part import Part
from geargeom.spec.model import Spec


def make_sheets(
    spec: Spec[Any],
    parts: Sequence[Part],
    options: SheetOptions | None = None,
    rating: RatingData | None = None,
    kinds: Iterable[SheetKind] | None = None,
) -> dict[SheetKind, Sheet]:
    """The unit's sheets, or those of them that are among `kinds`."""
    options = options or SheetOptions()
    rating = rating or RatingData()
    words = Words(options.lang)
    interface = spec.interface
    wanted = sheet_kinds(spec) if kinds is None else set(kinds)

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
            shapes = [*face_outline(camera, support), *drilled(camera, support.holes)]
            return bare(shapes, f"{spec.unit.name} - {words('drilling template')}", options)
        if kind == "machine_shaft" and interface.machine_shaft:
            return compose(machine_shaft(spec, interface.machine_shaft, rating, words), options)
        if kind == "mounting":
            return compose(mounting(spec, views(), rating, words), options)
        if support and support.holes:
            return compose(foundation.bolted(spec, support, rating, options), options)
        return compose(foundation.shaft_mounted(spec, views(), rating, words), options)

    return {kind: sheet(kind) for kind in sheet_kinds(spec) if kind in wanted}
