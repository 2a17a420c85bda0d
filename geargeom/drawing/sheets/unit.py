"""From a unit's Spec and parts to its sheets."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from geargeom.drawing.layout.compose import bare, compose
from geargeom.drawing.layout.views import View, facing_camera, projected, three_cameras
from geargeom.drawing.options import RatingData, SheetKind, SheetOptions, sheet_kinds
from geargeom.drawing.sheet import Cell, Panel, Sheet
from geargeom.drawing.sheets import foundation
from geargeom.drawing.sheets.features import draw_features
from geargeom.drawing.sheets.footprint import drilled, face_outline
from geargeom.drawing.sheets.machine_shaft import machine_shaft
from geargeom.drawing.sheets.mounting import mounting
from geargeom.drawing.words import Words
from geargeom.geometry.part import Part
from geargeom.spec.interface import Mount
from geargeom.spec.model import Spec


def drilling_template(mount: Mount, title: str, options: SheetOptions) -> Sheet:
    """The outline and the holes of a plate that matches `mount`, and nothing else."""
    camera = facing_camera(mount.normal)
    return bare(Panel("template", 1, (*face_outline(camera, mount), *drilled(camera, mount.holes))), title, options)


def make_sheets(
    spec: Spec[Any],
    parts: Sequence[Part],
    options: SheetOptions | None = None,
    rating: RatingData | None = None,
    kinds: Iterable[SheetKind] | None = None,
) -> dict[SheetKind, Sheet]:
    """The unit's sheets, or those of them that are among `kinds`."""
    chosen, data = options or SheetOptions(), rating or RatingData()
    words, interface, support = Words(chosen.lang), spec.interface, spec.interface.support
    wanted = sheet_kinds(spec) if kinds is None else set(kinds)

    @cache
    def views() -> dict[Cell, View]:
        found = projected(parts, three_cameras(spec.bounds, [interface], chosen.projection), words)
        for view in found.values():
            draw_features(view, [interface])
        return found

    def sheet(kind: SheetKind) -> Sheet:
        if kind == "drilling" and support:
            return drilling_template(support, f"{spec.unit.name} - {words('drilling template')}", chosen)
        if kind == "machine_shaft" and interface.machine_shaft:
            return compose(machine_shaft(spec, interface.machine_shaft, data, words), chosen)
        if kind == "mounting":
            return compose(mounting(spec, views(), data, words), chosen)
        if support and support.holes:
            return compose(foundation.bolted(spec, support, data, chosen), chosen)
        return compose(foundation.shaft_mounted(spec, views(), data, words), chosen)

    return {kind: sheet(kind) for kind in sheet_kinds(spec) if kind in wanted}
