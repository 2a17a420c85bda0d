"""What a sheet's title block says, whoever's block it is."""

from collections.abc import Mapping
from typing import NamedTuple

from geargeom.drawing.options import SheetOptions
from geargeom.drawing.title_inputs import Revision
from geargeom.drawing.words import Words

TYPED = ("title", "project", "tag", "drawing_number", "revision", "drawn_by", "approved_by", "owner", "date")


class Entries(NamedTuple):
    values: Mapping[str, str]  # by the tags of `title_inputs.VALUES`; the paper is not yet among them
    stamp: tuple[str, ...]  # the status, then what holds it back
    revisions: tuple[Revision, ...]

    @property
    def title(self) -> str:
        """Of the sheet as a document."""
        return " - ".join(filter(None, (self.values["TITLE"], self.values.get("DOCUMENT_TYPE"))))


def _stamp(options: SheetOptions, marked: bool) -> tuple[str, ...]:
    """A sheet is released for construction only as far as its figures and its verdict allow."""
    words = Words(options.lang)
    if not options.status:
        return ()
    if options.status != "for-construction":
        return (words(f"status {options.status}"),)
    if options.verdict == "failed":
        return (words("status withheld"), words("hold failed"))
    holds = [words("hold marks")] if marked else []
    if options.verdict == "conditional":
        holds.append(words("hold conditional"))
    return (words("status with holds" if holds else "status for-construction"), *holds)


def typed_values(options: SheetOptions) -> dict[str, str]:
    """Those that the user gave. The current row of the revision table supplies its revision and its date."""
    values = {name.upper(): getattr(options, name) for name in TYPED if getattr(options, name)}
    if options.revisions:
        values.setdefault("REVISION", options.revisions[-1].mark)
    for row in options.revisions:
        if row.mark == values["REVISION"] and row.date:
            values.setdefault("DATE", row.date)
    if number := options.drawing_number or options.tag:
        number = number.replace("{sheet}", str(options.sheet_number))
        values["DRAWING_NUMBER"] = number.replace("{tag}", options.tag) if options.tag else number
    return values


def entries_of(fields: Mapping[str, str], options: SheetOptions, scale: str, marked: bool, part: str = "") -> Entries:
    """`fields` are the sheet's own values, which the user's replace. It is `marked` if a figure on it is in doubt.

    `part` is the letter of one page of a sheet that has several.
    """
    number = f"{options.sheet_number}{part}"
    stamp = _stamp(options, marked)
    values = {
        "TITLE": "",
        **fields,
        **typed_values(options),
        "STATUS": stamp[0] if stamp else "",
        "SCALE": scale,
        "UNITS": "mm",
        "LANGUAGE": options.lang,
        "SHEET": Words(options.lang)("sheet of", number=number, count=options.sheet_count),
        "SHEET_NUMBER": number,
        "SHEET_COUNT": str(options.sheet_count),
    }
    return Entries(values, stamp, options.revisions)
