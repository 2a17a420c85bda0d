"""What `batch` prints."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from geargeom.commands import text
from geargeom.commands.batch_result import Batch, Row
from geargeom.messages import counted, first_few, mention, spelt
from geargeom.numbers import figure
from geargeom.order.views import cautions, damage_line

if TYPE_CHECKING:
    from geargeom.plant.spares import Sharing

_TAG_WIDTH = 32
_SAID_ELSEWHERE = ("selection", "unconfirmed", "erratum")  # with the reducer, or at length in the tag's report


def _short(tag: str) -> str:
    return tag if len(tag) <= _TAG_WIDTH else f"{tag[: _TAG_WIDTH - 1]}…"


def _line(row: Row) -> tuple[object, ...]:
    one = row.selected
    if one is None:
        return (row.row, _short(row.tag), row.verdict, *[None] * 7)
    figures = map(figure, (one.output_rpm, one.required_kw, one.rating_kw))
    margin = f"{one.margin:.0%} {one.governed_by}"
    return (row.row, _short(row.tag), row.verdict, one.unit, one.ratio, *figures, margin, one.cooling)


def _grouped(remarks: Iterable[tuple[str, str]]) -> list[str]:
    """Each remark once, after the tags that have it."""
    tags = defaultdict(list)
    for tag, remark in remarks:
        tags[remark].append(_short(tag))
    return [f"{first_few(named, 8)}: {remark}" for remark, named in tags.items()]


def row_warnings(row: Row) -> list[str]:
    """What to read beside its verdict and conditions, less the line on damaged cells."""
    one = row.selected
    lines = [line for line in cautions(one) if line != damage_line(one.damaged_cells)] if one else []
    return [*lines, *(finding.text_and_fix for finding in row.warnings if finding.rule not in _SAID_ELSEWHERE)]


def row_errors(row: Row) -> list[str]:
    return [*filter(None, [row.error]), *(one.message for one in row.findings if one.severity == "error")]


def _warnings(rows: Sequence[Row]) -> Iterator[tuple[str, str]]:
    """The damaged cells of the whole list take one line."""
    chosen = [(row.tag, row.selected) for row in rows if row.selected]
    yield from ((row.tag, line) for row in rows for line in row_warnings(row))
    damage = damage_line(list({note for _, one in chosen for note in one.damaged_cells}))
    yield from ((tag, damage) for tag, one in chosen if one.damaged_cells)


def sharing_line(one: "Sharing") -> str:
    tags, hosts = (first_few(list(names), 8) for names in (one.tags, one.with_tags))
    own, shared = (name.split(", ")[0] for name in (one.own, one.shared))
    verb = "takes" if one.taken else "could take"
    return f"{tags} {verb} the {shared} of {hosts}: {one.oversize:.0%} stronger than its own {own}."


def _plant(result: Batch) -> Iterator[str]:
    sharings = result.sharing
    advice = spelt(f"{mention('share')} PERCENT takes those up to that oversize.")
    is_settled = all(one.taken for one in sharings)
    yield text.listed("Fewer spares", [*map(sharing_line, sharings), "" if is_settled else advice])
    if result.revision:
        from geargeom.plant.changes import summaries

        made = (
            f"Files were made for {first_few(list(result.built), 8)}." if result.built else "No tag needed new files."
        )
        yield text.listed(f"The plant is at revision {result.revision}", [*summaries(result.changes), made])


def batch_text(result: Batch) -> str:
    rows = result.rows
    if not rows:
        return text.paragraphs(
            text.files(result.files), "Fill in a row for each drive, and run `geargeom batch` on it."
        )
    notes = result.notes[len(result.warnings) :]
    verdicts = Counter(row.verdict for row in rows)
    header = ("row", "tag", "verdict", "unit", "i", "rpm", "needs kW", "rated kW", "margin", "cooling")
    errors = [(_short(row.tag), error) for row in rows for error in row_errors(row)]
    conditions = _grouped((row.tag, condition) for row in rows for condition in row.conditions)
    spares = [(one.count, one.designation, first_few(list(map(_short, one.tags)), 8)) for one in result.spares]
    read = ", ".join(f"'{header}' as {field.replace('_', '-')}" for header, field in result.columns.items() if field)
    carried = ", ".join(f"'{header}'" for header, field in result.columns.items() if not field)
    folders = sum(bool(row.files) for row in rows)
    return text.paragraphs(
        f"{counted(len(rows), 'row')}: {', '.join(f'{count} {name.upper()}' for name, count in verdicts.items())}.",
        text.listed("Warnings about the list", result.warnings),
        text.table(header, map(_line, rows)),
        text.section("Errors", text.table((), errors, "  ")),
        text.listed("Conditions, to settle before you order", conditions),
        text.listed("Warnings", _grouped(_warnings(rows))),
        text.section("Distinct units, for spares", text.table((), spares, "  ")),
        *_plant(result),
        text.listed("Columns", [f"Read {read}.", carried and f"Carried through: {carried}."]),
        text.listed("Defaults taken", result.defaults),
        text.listed("Notes", [*notes, *_grouped((row.tag, note) for row in rows for note in row.notes)]),
        text.files(result.files) + (f"\n  and a folder for each of {counted(folders, 'tag')}" if folders else ""),
        f"Selected for {sum(bool(row.selected) for row in rows)} of {len(rows)} rows. Distinct units: {len(spares)}.",
    )
