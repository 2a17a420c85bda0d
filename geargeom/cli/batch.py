"""`geargeom batch`."""

import argparse
from collections.abc import Iterable, Sequence

from geargeom.api._batch import Batch
from geargeom.batch.grid import MAX_BYTES, MAX_ROWS
from geargeom.batch.rows import Row
from geargeom.cli import text
from geargeom.cli.duty import add_duty
from geargeom.cli.file_flags import add_sheet_options
from geargeom.numbers import figure

EXAMPLES = """
geargeom batch examples/lists/quarry.csv
geargeom batch examples/lists/fabrica.csv --speed 1750 --ambient 35 --out outputs/fabrica
geargeom batch examples/lists/planta.xlsx --catalog soteco,tandem --out outputs/planta --lists-only
"""
_TAG_WIDTH, _TAGS_NAMED = 32, 8


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help=f"CSV or xlsx, of at most {MAX_ROWS} rows and {MAX_BYTES / 1e6:g} MB. Its columns are tag and the"
        " duty's flags below; a flag given here is the default for empty cells",
    )
    parser.add_argument("--worksheet", metavar="NAME", help="default: the first that holds a list")
    parser.add_argument(
        "--column", metavar="HEADER=FLAG", action="append", help="read a column as that flag; HEADER= leaves it unread"
    )
    files = parser.add_argument_group("the files")
    files.add_argument("--out", metavar="DIR", help="write the list with its selections, spares, and a folder per tag")
    files.add_argument("--lists-only", action="store_true", help="no folders: no models, drawings or reports")
    files.add_argument("--formats", metavar="LIST", help="for each tag, of step,dxf,pdf,svg,stl,glb,png (step,dxf)")
    files.add_argument("--detail", help="full (the default), or envelope: one light, conservative solid")
    files.add_argument("--keep-out", action="store_true", help="add the assumed service spaces to the models")
    add_duty(parser)
    add_sheet_options(parser)


def _short(tag: str) -> str:
    return tag if len(tag) <= _TAG_WIDTH else f"{tag[: _TAG_WIDTH - 1]}…"


def _tags(tags: Sequence[str]) -> str:
    more = f" and {len(tags) - _TAGS_NAMED} more" if len(tags) > _TAGS_NAMED else ""
    return ", ".join(map(_short, tags[:_TAGS_NAMED])) + more


def _line(row: Row) -> tuple[object, ...]:
    one = row.selected
    if one is None:
        return (row.row, _short(row.tag), *[None] * 7, "error, see below")
    return (
        row.row,
        _short(row.tag),
        one.unit,
        one.ratio,
        figure(one.output_rpm),
        figure(one.required_kw),
        figure(one.rating_kw),
        f"{one.margin:.0%} {one.governed_by}",
        one.cooling,
        ", ".join(check.name for check in one.checks if check.status == "not-published"),
    )


def _grouped(remarks: Iterable[tuple[str, str]]) -> list[str]:
    """Each remark once, after the tags that have it."""
    tags: dict[str, list[str]] = {}
    for tag, remark in remarks:
        tags.setdefault(remark, []).append(tag)
    return [f"{_tags(named)}: {remark}" for remark, named in tags.items()]


def _columns(result: Batch) -> str:
    read = [f"'{header}' as {field.replace('_', '-')}" for header, field in result.columns.items() if field]
    carried = [f"'{header}'" for header, field in result.columns.items() if not field]
    return text.bullets([f"Read {', '.join(read)}.", *([f"Carried through: {', '.join(carried)}."] if carried else [])])


def render(result: Batch) -> str:
    rows = result.rows
    header = ("row", "tag", "unit", "i", "rpm", "needs kW", "rated kW", "margin", "cooling", "ask the maker about")
    errors = [(_short(row.tag), row.error) for row in rows if row.error]
    errors += [(_short(row.tag), one.message) for row in rows for one in row.findings if one.severity == "error"]
    warnings = _grouped((row.tag, warning) for row in rows if row.selected for warning in row.selected.warnings)
    notes = [*result.notes, *_grouped((row.tag, note) for row in rows for note in row.notes)]
    spares = [(spare.count, spare.designation, _tags(spare.tags)) for spare in result.spares]
    files, folders = [f"  {path}" for path in result.files.values()], sum(bool(row.files) for row in rows)
    selected = sum(bool(row.selected) for row in rows)
    return text.paragraphs(
        text.table(header, map(_line, rows)),
        text.section("Distinct units, for spares", text.table((), spares, "  ")),
        text.section("Columns", _columns(result)),
        text.section("Warnings", text.bullets(warnings)),
        text.section("Notes", text.bullets(notes)),
        text.section("Errors", text.table((), errors, "  ")),
        text.section("Files", "\n".join(files + [f"  and a folder for each of {folders} tags"] * bool(folders))),
        f"Selected for {selected} of {len(rows)} rows. Distinct units: {len(result.spares)}.",
    )
