"""The picture of a type's housing family with the user's letters, and the roles that the legend still lacks."""

import io
import math
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.errors import GeargeomError
from geargeom.messages import mention, terminal_only
from geargeom.plugins import template_module
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.make import band_of, make_spec
from geargeom.spec.roles import missing_roles
from geargeom.spec.unit import Unit

NO_ROLE = "printed_"  # begins the role of a letter that is only shown
_KEY_COLUMNS = 5
_KEY_PITCH = 20  # pixels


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


def _cells(sample: UnitType) -> dict[str, str]:
    """By role, the letters of a unit of the family."""
    size = _unit(sample).size
    return {role: cell.name for role, cell in Dimensions(sample, size, band_of(sample, size, None)).cells.items()}


def roles_of(unit_type: UnitType) -> tuple[list[str], list[str]]:
    """The roles that its family still needs, and the others that the family knows."""
    missing = missing_roles(unit_type, _unit(unit_type).size)
    sample = _sample(unit_type.template)
    known = _cells(sample) if sample else {}
    return missing, [role for role in known if role not in missing and not role.startswith(NO_ROLE)]


def picture_name(series: str) -> str:
    return f"{series}-letters.png"


def _with_key(picture: bytes, entries: Sequence[str]) -> bytes:
    """The picture, with the entries in columns under it."""
    image = Image.open(io.BytesIO(picture))
    rows = math.ceil(len(entries) / _KEY_COLUMNS)
    sheet = Image.new("RGB", (image.width, image.height + (rows + 1) * _KEY_PITCH), "white")
    sheet.paste(image)
    draw = ImageDraw.Draw(sheet)
    font = ImageFont.load_default(14)
    for at, entry in enumerate(entries):
        column, row = divmod(at, rows)
        place = (_KEY_PITCH + column * image.width // _KEY_COLUMNS, image.height + row * _KEY_PITCH)
        draw.text(place, entry, fill="#1c2530", font=font)
    data = io.BytesIO()
    sheet.save(data, "PNG")
    return data.getvalue()


def _on_sample(sample: UnitType, own: Mapping[str, str], missing: Sequence[str]) -> bytes:
    """A bundled unit of the family. A dimension shows the user's letter, or a number if its role has none yet."""
    from geargeom.output.letters import lettered_measures, picture

    unit = _unit(sample)
    spec = make_spec(Catalogs(only={unit.catalog: sample.catalog}), unit)
    cells = _cells(sample)
    roles = {letter: role for role, letter in cells.items()}
    drawn = {roles[letter]: letter for measure in lettered_measures(spec) if (letter := measure.dim.letter) in roles}
    ordered = [role for role in cells if role in drawn]
    labels = {role: own.get(role, str(number)) for number, role in enumerate(ordered, 1)}
    entries = [
        f"{label}  {role}{'' if role in own or role in missing else ' (optional)'}" for role, label in labels.items()
    ]
    entries += [f"not drawn: {role}" for role in missing if role not in drawn]
    title = f"The {sample.template} family, not to your sizes"
    return _with_key(picture(spec, {drawn[role]: label for role, label in labels.items()}, title), entries)


class _Painter:
    """Types that lack the same roles share a note, and those with the same letters a drawing."""

    def __init__(self) -> None:
        self.lacking: dict[tuple[str, ...], list[str]] = {}
        self._drawn: dict[object, bytes | None] = {}

    def picture(self, unit_type: UnitType) -> bytes | None:
        unit = _unit(unit_type)
        if roles := tuple(missing_roles(unit_type, unit.size)):
            self.lacking.setdefault(roles, []).append(unit_type.id)
            letters = (one for table in unit_type.dimensions for one in unit_type.catalog.legends.get(table, ()))
            own = {one.role: one.letter for one in letters if not one.role.startswith(NO_ROLE)}
            key = (unit_type.template, roles, *own.items())
            if key not in self._drawn:
                sample = _sample(unit_type.template)
                self._drawn[key] = _on_sample(sample, own, roles) if sample else None
            return self._drawn[key]
        from geargeom.output.letters import picture

        return picture(make_spec(Catalogs(only={unit.catalog: unit_type.catalog}), unit))


def pictures(folder: Path, files: Mapping[str, bytes], types: Sequence[str], notes: list[str]) -> dict[str, bytes]:
    """By type. They are drawn from a copy of the folder as it will be, so that nothing is written before all is."""
    drawn = {}
    painter = _Painter()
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
                elif picture := painter.picture(unit_type):
                    drawn[name] = picture
            except GeargeomError as error:
                notes.append(f"{name} cannot be drawn yet. {error.message.replace(str(copy), str(folder))}")
    for roles, names in painter.lacking.items():
        where = terminal_only(" in legend.csv")
        notes.append(f"To build {', '.join(names)}, give these roles to letters{where}: {', '.join(roles)}.")
    if painter.lacking:
        how = terminal_only(
            ' For other than feet and a solid shaft, give it outputs = ["hollow"], or mountings such as'
            ' ["flange", "torque-arm"], in catalog.toml, and import again.'
        )
        notes.append(f"The roles are those of a type's first form.{how}")
    if bare:
        notes.append(f"To build {', '.join(bare)}, import again with {mention('template')} for its housing family.")
    return drawn
