"""What the user should know about the frames of the sheets that were written. Only a company's form needs ezdxf."""

from collections.abc import Collection, Iterable

from geargeom.drawing.layout.entries import TYPED
from geargeom.drawing.options import SheetOptions
from geargeom.messages import mention

_EXAMPLES = 5


def _lettering(label: str, text: str) -> list[str]:
    """The letters of one text that a PDF may not show."""
    if text.isascii():
        return []
    from geargeom.drawing.scripts import is_east_asian, is_embedded

    foreign = [one for one in dict.fromkeys(text) if not is_embedded(one)]
    notes = []
    if asian := "".join(filter(is_east_asian, foreign))[:_EXAMPLES]:
        notes.append(
            f"Warning: {label} has letters ({asian}) whose font is not embedded in the PDF. A viewer with no Chinese, "
            "Japanese or Korean font shows them as empty boxes or not at all. The DXF and the SVG have them as typed."
        )
    if missing := "".join(one for one in foreign if not is_east_asian(one))[:_EXAMPLES]:
        notes.append(
            f"Warning: {label} has letters ({missing}) that the PDF's fonts lack, so it shows empty boxes for them. "
            "Print the DXF or the SVG, which have them as typed."
        )
    return notes


def _issue(options: SheetOptions) -> list[str]:
    notes = []
    if options.status == "for-construction":
        notes.append(
            "A sheet with a proposal or a figure marked * or **, or with a conditional verdict, is stamped "
            "for construction with holds. One whose design fails is stamped not for construction."
        )
        if not options.approved_by:
            notes.append(f"The sheets are for construction, and name no one as {mention('approved_by')}.")
    if options.revisions and options.revision not in ("", options.revisions[-1].mark):
        last = options.revisions[-1].mark
        notes.append(f"{mention('revision')} is {options.revision}, but the last {mention('revision_row')} is {last}.")
    if "{tag}" in options.drawing_number and not options.tag:
        notes.append(f"{mention('drawing_number')} has {{tag}} in it, but there is no {mention('tag')}.")
    return notes


def sheet_remarks(options: SheetOptions, formats: Collection[str], others: Iterable[str] = ()) -> list[str]:
    """`others` are further texts of the user's that reach a sheet."""
    texts = {mention(name): getattr(options, name) for name in TYPED}
    texts[mention("revision_row")] = "".join(part for row in options.revisions for part in row)
    texts["a text on the sheets"] = "".join(others)
    notes = _issue(options)
    if options.title_block:
        from geargeom.drawing.layout.company.remarks import own_texts, remarks

        notes += remarks(options.title_block, options)
        texts[mention("title_block")] = "".join(own_texts(options.title_block, options))
    if "pdf" in formats:
        notes += (note for label, text in texts.items() for note in _lettering(label, text))
    return notes
