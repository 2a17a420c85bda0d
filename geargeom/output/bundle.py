"""A unit's files as bytes. Each library is imported, and each solid built, only if a wanted file needs it."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from geargeom.drawing.options import RatingData, sheet_kinds
from geargeom.geometry.part import Part
from geargeom.output import metadata
from geargeom.output.plan import FileOptions, file_names, is_sheet
from geargeom.spec.model import Spec


class _Maker:
    def __init__(self, spec: Spec[Any], rating: RatingData, options: FileOptions, keys: tuple[str, ...]) -> None:
        self.spec, self.rating, self.options, self.keys = spec, rating, options, keys

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        from geargeom.geometry.model import checked_parts

        return checked_parts(self.spec)

    @cached_property
    def model(self) -> tuple[Part, ...]:
        from geargeom.geometry.model import envelope_part, keep_out_parts

        parts = (envelope_part(self.spec),) if self.options.detail == "envelope" else self.parts
        return parts + keep_out_parts(self.spec) if self.options.keep_out else parts

    @cached_property
    def sheets(self) -> dict[Any, Any]:
        parts = self.parts  # first, so that a missing kernel is reported as such
        from geargeom.drawing.sheets.unit import make_sheets

        named = {key.rpartition("_")[0] for key in self.keys if is_sheet(key)}
        kinds = [k for k in sheet_kinds(self.spec) if k in named or ("pdf" in self.keys and k != "drilling")]
        return dict(make_sheets(self.spec, parts, self.options.sheets, self.rating, kinds))

    def _drawing(self, key: str) -> bytes:
        kind, _, suffix = key.rpartition("_")
        sheets = self.sheets
        if suffix == "dxf":
            from geargeom.drawing.writers.dxf import to_dxf

            return to_dxf(sheets[kind])
        if suffix == "svg":
            from geargeom.drawing.writers.svg import to_svg

            return to_svg(sheets[kind])
        from geargeom.drawing.writers.pdf import to_pdf

        return to_pdf([sheet for name, sheet in sheets.items() if name != "drilling"])

    def _machine_shaft(self) -> bytes:
        from geargeom.geometry.model import machine_shaft_parts
        from geargeom.output.step import step_bytes

        properties = metadata.machine_shaft_properties(self.spec)
        return step_bytes(f"{self.spec.unit.name} machine shaft", machine_shaft_parts(self.spec), properties)

    def file(self, key: str) -> bytes:
        if key == "interface":
            return metadata.interface_json(self.spec)
        if key == "machine_shaft_step":
            return self._machine_shaft()
        if key == "preview":
            model = self.model
            from geargeom.output.png import PREVIEW_SIZE, png_bytes

            return png_bytes(model, PREVIEW_SIZE)
        if is_sheet(key):
            return self._drawing(key)
        return model_file(key, self.spec.unit.name, self.model, metadata.properties(self.spec, self.options.detail))


def model_file(key: str, name: str, parts: tuple[Part, ...], properties: dict[str, str]) -> bytes:
    """Any parts as `step`, `stl`, `glb` or `png`."""
    if key == "step":
        from geargeom.output.step import step_bytes

        return step_bytes(name, parts, properties)
    if key == "png":
        from geargeom.output.png import png_bytes

        return png_bytes(parts)
    from geargeom.output.meshes import glb_bytes, stl_bytes

    return stl_bytes(parts) if key == "stl" else glb_bytes(name, parts, properties)


def make_files(
    spec: Spec[Any], rating: RatingData, options: FileOptions, keys: Iterable[str] | None = None
) -> dict[str, bytes]:
    """The files of `options.formats`, or just those of `keys`, by key. Nothing is written.

    A file's bytes do not depend on which others are made with it. The key `preview` is a small PNG for a page.
    """
    wanted = tuple(file_names(spec, options) if keys is None else keys)
    maker = _Maker(spec, rating, options, wanted)
    return {key: maker.file(key) for key in wanted}
