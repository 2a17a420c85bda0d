"""Where each value goes in a company's form.

The user's mapping comes first, then attributes' tags, a standard form's cells, labels and placeholders.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from geargeom.drawing.layout.company.cells import Grid, middle, same_column, same_row
from geargeom.drawing.layout.company.places import Places, Slot, is_in
from geargeom.drawing.layout.company.template import Template
from geargeom.drawing.layout.company.vocabulary import OLD, label_key, placeholder_key, split_label, tag_key, vocabulary
from geargeom.drawing.plane import Point, Rect, scaled
from geargeom.drawing.shapes import Text
from geargeom.drawing.title_inputs import BLANK, KEEP, VALUES, Assignment
from geargeom.errors import InputError, did_you_mean
from geargeom.inputs.quantities import folded
from geargeom.messages import mention

_ROLES = ("DRAWN_BY", "APPROVED_BY", OLD)  # the labels of rows that may have a name, a date and a signature
_POINT = re.compile(r"(-?\d+(?:\.\d+)?)\s*,\s*(-?\d+(?:\.\d+)?)")
_HEADINGS = {  # of a revision table, and the part of a Revision that each column shows
    "REVISION": "mark",
    "DRAWING_NUMBER": "mark",
    "DATE": "date",
    "DESCRIPTION": "description",
    "CHANGE": "description",
    "BY": "drawn_by",
    "NAME": "drawn_by",
    "DRAWN_BY": "drawn_by",
    "APPROVED_BY": "approved_by",
}


@lru_cache(maxsize=8)
def places_in(template: Template, mapping: tuple[Assignment, ...]) -> Places:
    places = Places(Grid(template.shapes), [shape for shape in template.shapes if isinstance(shape, Text)])
    for attribute in template.attributes:
        first = attribute.lines[0]
        key = tag_key(attribute.tag) or label_key(attribute.prompt) or placeholder_key(attribute.text)
        places.slots.append(Slot(key if key in (*VALUES, OLD) else "", first, places.cell(middle(first)), attribute))
    _split_labels(places)
    _named_placeholders(places)
    for assignment in mapping:
        for slot in _mapped(places, template, assignment):
            slot.key = assignment.key
            slot.text = assignment.text
            slot.mapped = assignment.place
    _standard_form(places, _corners(places, template))
    _revision_table(places)
    _rows_of_people(places)
    _labelled(places)
    for text in list(places.texts):
        if (key := placeholder_key(text.text)) in VALUES and (key != "SCALE" or places.cell(middle(text))):
            places.take(text, key)
    _settle(places)
    return places


def _split_labels(places: Places) -> None:
    """Part `Scale 1:1` into its label and its old value."""
    for text in list(places.texts):
        label, value = split_label(text.text)
        if label and not text.angle:
            start = text._replace(at=(text.at[0] + text.start, text.at[1]), text=label, align="left")
            after = start.at[0] + start._replace(text=f"{label} ").length
            rest = start._replace(at=(after, text.at[1]), text=value)
            places.texts.remove(text)
            places.texts += [start, rest]
            if (key := label_key(label)) in (*VALUES, OLD):
                places.settled.append(start)
                places.take(rest, key).label = label


def _named_placeholders(places: Places) -> None:
    """A value's name that is lettered as a value, as a large `DRAWING TITLE` under a small `Title`, stands for it."""
    labels = list(_known_labels(places))
    heights = sorted(label.height for label, _, _ in labels)
    for text, key, cell in labels:
        beside = [other for other in places.texts if other != text and is_in(other, cell)]
        is_captioned = any(places.is_label(other) and 1.2 * other.height < text.height for other in beside)
        is_large = text.height >= max(2.8, 1.5 * heights[len(heights) // 4]) and all(map(places.is_label, beside))
        if (is_captioned or is_large) and key in (*VALUES, OLD) and not text.text.rstrip().endswith(":"):
            places.take(text, key)


def _mapped(places: Places, template: Template, assignment: Assignment) -> list[Slot]:
    """The slots that the user means."""
    place = assignment.place
    wanted = folded(place)
    tags = [(slot, slot.attribute.tag) for slot in places.slots if slot.attribute]
    tags += [(slot, text.text) for slot in places.slots for text in slot.old]
    if named := [slot for slot, tag in tags if wanted in (folded(tag), folded(tag.partition("{")[0]))]:
        return named
    texts = [text for text in places.texts if folded(text.text) == wanted]
    found = None
    if point := _POINT.fullmatch(place):
        cell = places.cell(scaled((float(point[1]), float(point[2])), template.scale, template.origin))
        if cell:
            labels = places.labels(cell)
            found = places.beside(labels[0], assignment.key) if labels else places.put(assignment.key, cell)
    elif not texts:
        known = [*(tag for _, tag in tags), *(text.text for text in places.texts)]
        problem = f"{mention('title_block_map')} names '{place[:40]}', and the title block has no such tag or text."
        raise InputError(f"{problem}{did_you_mean(place, known)} Give one that it has, or x,y.", "title_block_map")
    elif _is_no_label(places, texts[0], assignment):
        return [places.take(text, assignment.key) for text in texts]
    else:
        after = (slot for slot in places.slots if texts[0] in places.settled and slot.form.at[1] == texts[0].at[1])
        following = [slot for slot in after if slot.form.at[0] > texts[0].at[0]]
        found = min(following, key=lambda slot: slot.form.at[0]) if following else None
        found = found or places.beside(texts[0], assignment.key)
    if found is None:
        problem = f"{mention('title_block_map')} names '{place[:40]}', and the title block has no ruled cell there."
        raise InputError(f"{problem} Give a point inside a cell as x,y, in the file's own units.", "title_block_map")
    return [found]


def _is_no_label(places: Places, text: Text, assignment: Assignment) -> bool:
    """Whether the user means the text itself, and not the room beside it."""
    has_no_value = assignment.key in (KEEP, BLANK) and not assignment.text
    return bool(placeholder_key(text.text)) or (has_no_value and not places.is_label(text))


def _corners(places: Places, template: Template) -> list[Point]:
    """Where the title block's bottom right corner may be. One as wide as the border lies under the free area."""
    if template.space is None:
        return [(0, 0)]
    lower = (rule.place for rule in places.grid.horizontals if rule.place < template.space.bottom + 1)
    return [(template.space.right, y) for y in dict.fromkeys(lower)]


def _standard_form(places: Places, corners: list[Point]) -> None:
    def is_ruled(cell: Rect) -> bool:
        found = places.cell(cell.centre)
        return found is not None and all(abs(a - b) < 1.5 for a, b in zip(found, cell, strict=True))

    for form, corner in product(vocabulary()["forms"], corners):
        if all(is_ruled(Rect(*cell).moved(corner)) for cell in form["cells"]):
            for key, point in {**form["in_cell"], **form.get("after_label", {})}.items():
                if not places.has(key) and (cell := places.cell(scaled(point, 1, corner))):
                    alone = key in form["in_cell"]
                    places.put(key, cell, "centre" if alone else "right", clear=alone)
            return


def _known_labels(places: Places) -> Iterator[tuple[Text, str, Rect]]:
    """Those that have no place yet, from the top, with their keys and their cells."""
    for text in sorted(places.texts, key=lambda text: -text.at[1]):
        key = "" if text in places.settled or text.angle else label_key(text.text)
        if key and (cell := places.cell(middle(text))):
            yield text, key, cell


def _column(places: Places, heading: Rect, up: bool) -> list[Rect]:
    """The cells that follow a heading, as far as they are like it and have no label."""
    cells = [heading]
    while (cell := places.grid.stacked(cells[-1], up)) and cell.height < 2.1 * heading.height:
        if places.labels(cell):
            break
        cells.append(cell)
    return cells[1:]


def _revision_table(places: Places) -> None:
    """Headings side by side, with those for a revision, a date and a description among them."""
    rows: dict[int, list[tuple[Text, str, Rect]]] = defaultdict(list)
    for label, key, cell in _known_labels(places):
        rows[round(cell.bottom)].append((label, key, cell))
    for row in rows.values():
        columns = {_HEADINGS.get(key, key): cell for _, key, cell in row}
        if not {"mark", "date", "description"} <= columns.keys():
            continue
        for up in (True, False):
            if all(_column(places, columns[part], up) for part in ("mark", "date", "description")):
                places.settled += (label for label, _, _ in row)
                for part, heading in columns.items():
                    for number, cell in enumerate(_column(places, heading, up)):
                        slot = places.put(part, cell)
                        if not slot.mapped:
                            slot.key = part
                            slot.revision_row = number
                break


def _rows_of_people(places: Places) -> None:
    """Rows for those who drew, checked and approved, under headings for the name and the date."""
    labels = list(_known_labels(places))
    headings = [(label, key, cell) for label, key, cell in labels if key in ("NAME", "DATE", "SIGNATURE")]
    for label, role, own in labels:
        cell = own if role in _ROLES else None
        while cell and (cell := places.grid.right_of(cell)) and same_row(cell, own) and not places.labels(cell):
            over = next((one for one in headings if same_column(one[2], cell)), None)
            if over is None:
                break
            heading, kind, _ = over
            places.settled += [heading, label]
            key = role if kind == "NAME" else "DATE" if (kind, role) == ("DATE", "DRAWN_BY") else OLD
            places.put(OLD if places.has(key) else key, cell)


def _labelled(places: Places) -> None:
    """Of several dates, that on the row of who drew it is ours."""
    labels = [one for one in _known_labels(places) if one[1] in (*VALUES, OLD)]
    drawn = [cell for _, key, cell in labels if key == "DRAWN_BY"]
    labels.sort(key=lambda one: not (drawn and same_row(one[2], drawn[0])))
    for label, key, cell in labels:
        if label not in places.texts or (key == "SHEET_COUNT" and len(label.text) < 4 and not _has_sheet(places)):
            continue
        if not places.has(key) or key == OLD:
            places.beside(label, key)
        elif not any(slot.key == key and is_in(slot.form, cell.grown(cell.height)) for slot in places.slots):
            places.beside(label, OLD if key in ("DATE", "DESCRIPTION") else key)


def _has_sheet(places: Places) -> bool:
    return places.has("SHEET") or places.has("SHEET_NUMBER")


def _rename(slots: Sequence[Slot], old: str, new: str) -> None:
    for slot in slots:
        if slot.key == old and not slot.mapped:
            slot.key = new


def _settle(places: Places) -> None:
    """What a word means may depend on the other places."""
    if places.has("SHEET_COUNT"):
        _rename(places.slots, "SHEET", "SHEET_NUMBER")
    if not places.has("TITLE"):
        _rename(places.slots, "DESCRIPTION", "TITLE")
