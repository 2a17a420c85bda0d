"""The picture of a type's housing family with the user's letters, and the roles that the legend still lacks."""

import shutil
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.errors import GeargeomError
from geargeom.messages import mention
from geargeom.plugins import template_module
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.make import band_of, make_spec
from geargeom.spec.roles import missing_roles
from geargeom.spec.unit import Unit


def _sample(template: str) -> UnitType | None:
    """A bundled type of the family, or else one from the folder that its template brings along."""
    folder = getattr(template_module(template, "spec"), "SAMPLES", None)
    types = (*open_catalogs().types(), *(Catalog(folder).types.values() if folder else ()))
    return next((one for one in types if one.template == template), None)


def layout_of(template: str) -> str:
    """That of a bundled type of this family; empty if there is none."""
    sample = _sample(template)
    return sample.layout if sample else ""


def _unit(unit_type: UnitType) -> Unit:
    size = unit_type.sizes[len(unit_type.sizes) // 2]
    return Unit(unit_type.catalog.id, unit_type.id, size, unit_type.name(size), None)


def _on_sample(unit_type: UnitType, sample: UnitType, notes: list[str]) -> bytes:
    """A bundled unit of the family. A dimension shows the user's letter, or a number if its role has none yet."""
    from geargeom.output.letters import lettered_measures, picture

    unit = _unit(sample)
    spec = make_spec(Catalogs(only={unit.catalog: sample.catalog}), unit)
    cells = Dimensions(sample, unit.size, band_of(sample, unit.size, None)).cells
    roles = {cell.name: role for role, cell in cells.items()}
    legends = unit_type.catalog.legends
    own = {one.role: one.letter for table in unit_type.dimensions for one in legends.get(table, ())}
    drawn = [letter for measure in lettered_measures(spec) if (letter := measure.dim.letter) in roles]
    unnamed = dict.fromkeys(roles[letter] for letter in drawn if roles[letter] not in own)
    numbers = {role: str(number) for number, role in enumerate(unnamed, 1)}
    if numbers:
        key = ", ".join(f"{number} is {role}" for role, number in numbers.items())
        notes.append(f"In the picture of {unit_type.id}, {key}.")
    labels = {letter: (own | numbers)[roles[letter]] for letter in drawn}
    return picture(spec, labels, f"The {sample.template} family, not to your sizes")


def _picture(unit_type: UnitType, notes: list[str]) -> bytes | None:
    unit = _unit(unit_type)
    if roles := missing_roles(unit_type, unit.size):
        notes.append(f"To build {unit_type.id}, give these roles to letters in legend.csv: {', '.join(roles)}.")
        sample = _sample(unit_type.template)
        return _on_sample(unit_type, sample, notes) if sample else None
    from geargeom.output.letters import picture

    return picture(make_spec(Catalogs(only={unit.catalog: unit_type.catalog}), unit))


def pictures(folder: Path, files: Mapping[str, bytes], types: Sequence[str], notes: list[str]) -> dict[str, bytes]:
    """By type. They are drawn from a copy of the folder as it will be, so that nothing is written before all is."""
    drawn = {}
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch) / "maker"
        for path in (path for pattern in ("*.csv", "*/*.csv") for path in folder.glob(pattern) if types):
            (copy / path.relative_to(folder)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy / path.relative_to(folder))
        for name, data in files.items():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            (copy / name).write_bytes(data)
        bare = []
        for name in types:
            try:
                unit_type = Catalog(copy).types[name]
                if not unit_type.template:
                    bare.append(name)
                elif picture := _picture(unit_type, notes):
                    drawn[name] = picture
            except GeargeomError as error:
                notes.append(f"{name} cannot be drawn yet. {error.message.replace(str(copy), str(folder))}")
    if bare:
        notes.append(f"To build {', '.join(bare)}, import again with {mention('template')} for its housing family.")
    return drawn
