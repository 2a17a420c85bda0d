"""What the page shows of an import: its doubts, its tables as they were read, and its types with their letters."""

import base64
import shutil
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from geargeom.catalog.bands import split_column
from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import UNUSABLE

if TYPE_CHECKING:
    from geargeom.importing.answers import Cell
    from geargeom.importing.model import Table

Kind = Literal["figure", "range", "name", "letter", "column"]
_CROP_REACH = 13  # heights of the cell to each side, so that it is legible on a phone


@dataclass(frozen=True)
class Question:
    """A doubt. Its figure is typed as it is printed, and stored times `scale`. A letter stands in no row."""

    id: str
    state: Literal["open", "unusable", "settled"]
    kind: Kind
    file: str
    page: int
    size: str
    ratio: float | None
    column: str
    rows: int
    printed: str
    reason: str
    proposals: tuple[str, ...]
    scale: float
    answer: str
    crop: str | None  # a file of the task
    line: dict[str, str]  # the cells of its row by heading, where no picture shows the cell


@dataclass(frozen=True)
class TableRead:
    """`columns` says what each heading was read as. The `rows` have a cell for each of `names`, in our units."""

    file: str
    page: int
    kind: str
    columns: tuple[tuple[str, str | None], ...]
    names: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    header: str | None  # a file of the task


@dataclass(frozen=True)
class LetterRead:
    table: str
    letter: str
    role: str | None
    grade: str
    example: str  # its figure for the first size that has one


@dataclass(frozen=True)
class TypeRead:
    """`missing` are the roles that its family still needs, and `roles` the others that it knows."""

    id: str
    units: tuple[str, ...]
    is_rated: bool
    is_built: bool
    settings: dict[str, str]
    letters: tuple[LetterRead, ...]
    missing: tuple[str, ...]
    roles: tuple[str, ...]
    picture: str | None  # a file of the task


def _saved(picture: str, path: Path) -> str | None:
    if picture:
        path.write_bytes(base64.b64decode(picture))
    return path.name if picture else None


def _kind(cell: "Cell") -> Kind:
    if cell.is_text:
        return "name" if cell.row else "letter"
    return "column" if cell.is_column else "range" if cell.is_range else "figure"


def questions(cells: "list[Cell]", tables: "list[Table]", downloads: Path) -> Iterator[Question]:
    from geargeom.importing.doubts import crop

    uses = Counter(value for table in tables for row in table.rows for value in row.values.values())
    for cell in (one for one in cells if one.value.doubt or one.answer not in ("", UNUSABLE)):
        value = cell.value
        page = cell.table.page
        row = cell.row
        picture = _saved(
            crop(page, value.word.box, _CROP_REACH * (1 if value.word.text else 2)), downloads / f"doubt-{cell.id}.png"
        )
        yield Question(
            id=cell.id,
            state="settled" if not value.doubt else "unusable" if cell.answer == UNUSABLE else "open",
            kind=_kind(cell),
            file=page.file,
            page=page.number,
            size=row.text("size") if row else "",
            ratio=row.number("ratio") if row else None,
            column=cell.name,
            rows=uses[value],
            printed=value.word.text,
            reason=value.doubt or value.caution,
            proposals=tuple(cell.proposals()) if value.doubt else (),
            scale=value.scale,
            answer=cell.answer,
            crop=picture,
            line=row.printed if row and not (picture and value.word.text) else {},
        )


def tables_read(tables: "list[Table]", downloads: Path) -> Iterator[TableRead]:
    from geargeom.importing.doubts import cut_out
    from geargeom.importing.drafts import cell_text

    for number, table in enumerate(tables):
        names = tuple(dict.fromkeys(["size", *(name for row in table.rows for name in row.values)]))
        names = tuple(name for name in names if any(name in row.values for row in table.rows))
        rows = tuple(tuple(cell_text(row.values[n]) if n in row.values else "" for n in names) for row in table.rows)
        header = _saved(cut_out(table.page, table.header), downloads / f"header-{number}.png")
        yield TableRead(table.page.file, table.page.number, table.kind, (*table.columns.items(),), names, rows, header)


def _letters(unit_type: UnitType, names: list[str]) -> Iterator[LetterRead]:
    from geargeom.importing.family import NO_ROLE

    catalog = unit_type.catalog
    for name in names:
        table = catalog.table(f"dimensions/{name}")
        for one in catalog.legends.get(name, ()):
            columns = [column for column in table.columns if split_column(column)[0] == one.letter]
            cells = ((row.text(column), row.label) for row in table for column in columns)
            example = next((f"{text} at size {size}" for text, size in cells if text), "")
            yield LetterRead(name, one.letter, None if one.role.startswith(NO_ROLE) else one.role, one.grade, example)


def type_read(unit_type: UnitType, dimensions: list[str], downloads: Path) -> TypeRead:
    """`dimensions` names the tables that were read for it, which it takes up only once it has a family."""
    from geargeom.importing import family

    picture = unit_type.catalog.folder / family.picture_name(unit_type.id)
    missing, roles = family.roles_of(unit_type) if unit_type.template and unit_type.dimensions else ([], [])
    return TypeRead(
        id=unit_type.id,
        units=tuple(map(unit_type.name, unit_type.sizes)),
        is_rated="not_selected" not in unit_type.settings,
        is_built=bool(unit_type.template) and not missing and picture.exists(),
        settings={
            "layout": unit_type.layout,
            "stages": str(unit_type.settings.get("stages", "")),
            "template": unit_type.template,
            "outputs": ",".join(unit_type.outputs),
            "mountings": ",".join(unit_type.mountings),
        },
        letters=tuple(_letters(unit_type, list(unit_type.dimensions) or dimensions)),
        missing=tuple(missing),
        roles=tuple(roles),
        picture=Path(shutil.copy(picture, downloads)).name if picture.exists() else None,
    )
