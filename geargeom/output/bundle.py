"""A unit's files as bytes. Each library is imported, and each solid built, only if a wanted file needs it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from geargeom.drawing.options import RatingData, sheet_kinds
from geargeom.geometry.part import Part
from geargeom.output import metadata
from geargeom.output.assembler import MAIN, File, Model, assemble
from geargeom.output.callouts import machine_shaft_diameters, unit_callouts
from geargeom.output.formats import INTERFACE, PREVIEW, format_names
from geargeom.output.plan import FileOptions, file_stem, unit_files
from geargeom.spec.model import Spec

if TYPE_CHECKING:
    from geargeom.output.equipment import Equipment


def machine_shaft_model(spec: Spec[Any], options: FileOptions) -> Model:
    from geargeom.geometry.model import machine_shaft_parts

    name = f"{spec.unit.name} machine shaft"
    properties = metadata.machine_shaft_properties(spec)
    callouts = machine_shaft_diameters(spec.interface)
    return Model(name, machine_shaft_parts(spec), properties, callouts, options.step_schema)


@dataclass(frozen=True)
class Job:
    """Some files of one unit. Call it, here or in a worker, for their bytes by key."""

    spec: Spec[Any]
    rating: RatingData
    options: FileOptions
    keys: tuple[str, ...]

    @cached_property
    def _parts(self) -> tuple[Part, ...]:
        from geargeom.geometry.model import checked_parts

        return checked_parts(self.spec)

    def _model(self, key: str) -> Model:
        from geargeom.geometry.model import envelope_part, keep_out_parts
        from geargeom.geometry.presentation import presentation_parts

        if key != MAIN:
            return machine_shaft_model(self.spec, self.options)
        parts = (envelope_part(self.spec),) if self.options.detail == "envelope" else self._parts
        if self.options.detail == "presentation":
            parts = presentation_parts(self.spec, parts)
        if self.options.keep_out:
            parts += keep_out_parts(self.spec)
        properties = metadata.properties(self.spec, self.options.detail)
        callouts = () if self.options.detail == "envelope" else unit_callouts(self.spec.interface)
        return Model(self.spec.unit.name, parts, properties, callouts, self.options.step_schema, self._equipment)

    def _equipment(self) -> "Equipment":
        from geargeom.output.equipment import unit_equipment

        return unit_equipment(self.spec, self.rating, self.options.sheets)

    def _draw(self, wanted: set[str]) -> dict[Any, Any]:
        parts = self._parts  # first, so that a missing kernel is reported as such
        from geargeom.drawing.sheets.unit import make_sheets

        kinds = [kind for kind in sheet_kinds(self.spec) if kind in wanted]
        kinds += ["installation"] if "installation" in wanted else []
        return dict(make_sheets(self.spec, parts, self.options.sheets, self.rating, kinds, self.options.fitted))

    def __call__(self) -> dict[str, bytes]:
        offered = unit_files(self.spec, replace(self.options, formats=format_names()))
        offered[PREVIEW.name] = File("", PREVIEW, (MAIN,))
        wanted = {key: offered[key] for key in self.keys if key != INTERFACE.name}
        made = assemble(wanted, self._model, self._draw, file_stem(self.spec))
        return {key: INTERFACE.write(self.spec) if key == INTERFACE.name else made[key] for key in self.keys}


def make_files(
    spec: Spec[Any], rating: RatingData, options: FileOptions, keys: Iterable[str] | None = None
) -> dict[str, bytes]:
    """The files of `options.formats`, or just those of `keys`, by key. Nothing is written.

    A file's bytes do not depend on which others are made with it. The key `preview` is a small PNG for a page.
    """
    return Job(spec, rating, options, tuple(unit_files(spec, options) if keys is None else keys))()
