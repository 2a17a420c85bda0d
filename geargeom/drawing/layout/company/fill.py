"""A company's form with our values in it. What has no place there stands in a table next to its title block."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import Path

from geargeom.drawing.layout.company.cells import middle
from geargeom.drawing.layout.company.places import Places, Slot
from geargeom.drawing.layout.company.slots import places_in
from geargeom.drawing.layout.company.template import Template, read_template, refusal
from geargeom.drawing.layout.company.vocabulary import OLD
from geargeom.drawing.layout.entries import Entries
from geargeom.drawing.layout.frame import frame
from geargeom.drawing.layout.title_block import LABEL, WIDTH, Stack
from geargeom.drawing.lettering import wrapped
from geargeom.drawing.options import PAPERS, SheetOptions
from geargeom.drawing.plane import Point, Rect, enclosing
from geargeom.drawing.shapes import Shape, Text, extent, moved, rectangle
from geargeom.drawing.sheet import Field, Form, TitleBlock, drawing_space
from geargeom.drawing.title_inputs import KEEP, VALUES, Assignment
from geargeom.drawing.words import Words

# These are printed even where the form has no place for them. The status has its stamp.
PRINTED = tuple(key for key in VALUES if key not in ("STATUS", "PAPER", "LANGUAGE", "SHEET_NUMBER", "SHEET_COUNT"))
_PITCH = 1.5  # of a value's lines, in heights
_MARGIN = 0.6  # between a text and a rule
_NARROWEST = 0.5  # the least width factor that we give a text
_LEAST_ANNEX = 100  # its width


def kept_text(slot: Slot, values: Mapping[str, str]) -> str | None:
    """The file's own text, if the slot keeps it: we do not know the place, or it names the company."""
    own = slot.own_text
    if slot.key in ("", KEEP) or (slot.key == "OWNER" and not values.get("OWNER")):
        return own
    return own if slot.key == OLD and slot.attribute and own == slot.attribute.default.strip() else None


def placed_keys(places: Places) -> set[str]:
    keys = {slot.key for slot in places.slots}
    return keys | {"SHEET"} if {"SHEET_NUMBER", "SHEET_COUNT"} <= keys else keys


def _value(slot: Slot, entries: Entries) -> str:
    if slot.revision_row is None:
        return slot.text or entries.values.get(slot.key, "")
    rows = entries.revisions[slot.revision_row :]
    return rows[0]._asdict().get(slot.key, "") if rows else ""


def _span(text: Text, room: Rect) -> float:
    """The length that `text` may have, as it is aligned."""
    before = text.at[0] - room.left - _MARGIN
    after = room.right - text.at[0] - _MARGIN
    return max(1, {"left": after, "centre": 2 * min(before, after), "right": before}[text.align]) / 1.05


def _free_room(slot: Slot, places: Places) -> Rect | None:
    """The slot's room, short of the other text in it."""
    if slot.room is None or slot.form.angle:
        return None
    left, bottom, right, top = slot.room
    x, y = slot.form.at
    others = [*places.texts, *(other.form for other in places.slots if other is not slot)]
    for box in (extent([text._replace(text=text.text or "n")]) for text in others):
        if not box.meets(slot.room):
            continue
        if box.centre[1] > y + slot.form.height:
            top = min(top, box.bottom)
        elif box.centre[1] < y:
            bottom = max(bottom, box.top)
        elif box.left > x:
            right = min(right, box.left)
        elif box.right < x:
            left = max(left, box.right)
    return Rect(left, bottom, right, top)


def _lettered(value: str, form: Text, room: Rect | None) -> tuple[Text, ...]:
    """`value` as large as fits: as the form has it, else smaller or on several lines."""
    text = form._replace(text=value)
    if room is None or text.length <= _span(text, room):
        return (text,)
    span = _span(text, room)
    single = text.height * span / text.length
    if " " not in value and single < LABEL:  # a date or a number reads better narrowed than cut
        factor = max(_NARROWEST, single / LABEL)
        return (text._replace(height=single / factor, stretch=text.stretch * factor),)
    height = text.height
    while height > single and single < 0.8 * text.height:
        lines = wrapped(value, height, span / text.stretch)
        high = height * (1 + _PITCH * (len(lines) - 1))
        if high + 0.6 * height + _MARGIN <= room.height:
            first = room.centre[1] + high / 2 - height
            ys = (first - n * _PITCH * height for n in range(len(lines)))
            return tuple(
                text._replace(at=(text.at[0], y), text=line, height=height) for y, line in zip(ys, lines, strict=True)
            )
        height *= 0.93
    return (text._replace(height=single),)


@lru_cache(maxsize=8)
def _fixed_shapes(template: Template, mapping: tuple[Assignment, ...]) -> list[Shape]:
    """The form's lines and the text that stays. Our font is wider than many, so a text is narrowed to its cell."""
    places = places_in(template, mapping)
    shapes: list[Shape] = [shape for shape in template.shapes if not isinstance(shape, Text)]
    for text in places.texts:
        cell = None if text.angle else places.cell(middle(text))
        share = _span(text, cell.grown(_MARGIN - 0.2)) * 1.05 / text.length if cell else 1
        shapes.append(text._replace(stretch=text.stretch * share) if _NARROWEST <= share < 1 else text)
    return shapes


def _filled(places: Places, entries: Entries) -> Iterator[tuple[Slot, Field]]:
    for slot in places.slots:
        tag = slot.attribute.tag if slot.attribute else slot.key.upper()
        if slot.revision_row is not None and not slot.attribute:
            tag = f"REVISION_{slot.revision_row + 1}_{tag}"
        if (kept := kept_text(slot, entries.values)) is not None:
            yield slot, Field(tag, kept, slot.attribute.lines if slot.attribute else slot.old or (slot.form,))
        else:
            value = _value(slot, entries)
            yield slot, Field(tag, value, _lettered(value, slot.form, _free_room(slot, places)))


def _annex_corner(size: Rect, space: Rect, taken: list[Rect]) -> Point | None:
    """The free place for its bottom right corner that is nearest the right side, and then lowest."""
    xs = [space.right, *(rect.left for rect in taken)]
    ys = [space.bottom, *(rect.top + 2 for rect in taken)]
    for x, y in sorted(((x, y) for x in xs for y in ys), key=lambda at: at[1] - 3 * at[0]):
        rect = size.moved((x, y))
        if rect.left >= space.left - 0.1 and rect.top <= space.top and not any(map(rect.grown(-0.5).meets, taken)):
            return x, y
    return None


def _annex(places: Places, fields: list[tuple[Slot, Field]], entries: Entries, stack: Stack, in_table: bool) -> None:
    """Fill `stack` with all that the form does not show, or shows too small to read."""
    cramped = {slot.key for slot, field in fields if field.lines[0].height < min(LABEL, slot.form.height) - 0.1}
    shown = placed_keys(places) - cramped
    stack.flow({key: entries.values[key] for key in PRINTED if entries.values.get(key) and key not in shown})
    stack.outline("TITLE")
    if not in_table or cramped & {"mark", "date", "description"}:
        stack.revisions(entries.revisions)
    stack.stamp(entries.stamp)


def _holds_revisions(places: Places, entries: Entries) -> bool:
    """Whether the form's own table has a cell for each part of each row."""
    cells = {(slot.revision_row, slot.key) for slot in places.slots}
    parts = ((n, name) for n, row in enumerate(entries.revisions) for name, text in row._asdict().items() if text)
    return cells.issuperset(parts)


def _shifted(field: Field, by: Point) -> Field:
    return field._replace(lines=tuple(line for line in moved(field.lines, by) if isinstance(line, Text)))


def company_form(path: Path, paper: str, entries: Entries, options: SheetOptions) -> Form:
    """A title block alone goes in our frame on `paper`."""
    template = read_template(path, options.sheet)
    places = places_in(template, options.title_block_map)
    size = template.size if template.space else PAPERS[paper]
    space = template.space or drawing_space(size)
    corner = space.corners[1]
    back = (-corner[0], -corner[1])
    taken = [rect if template.space else rect.moved(corner) for rect in template.taken]
    if taken and taken[0].width > space.width + 10:
        raise refusal(path, f"is {taken[0].width:.0f} mm wide, and does not fit on {paper}. Choose a larger paper.")
    in_table = _holds_revisions(places, entries)
    values = {**entries.values, "PAPER": template.paper or paper}
    fields = list(_filled(places, entries._replace(values=values, revisions=entries.revisions if in_table else ())))
    wide = taken[0].width if taken and _LEAST_ANNEX <= taken[0].width <= WIDTH + 10 else min(WIDTH, space.width)
    stack = Stack(wide, Words(options.lang), options.projection)
    _annex(places, fields, entries, stack, in_table)
    at = _annex_corner(stack.extent, space, taken)
    if at is None:
        raise refusal(path, "has no free area for a drawing. Give an empty drawing sheet, or its title block alone.")
    lines = (line for field in stack.fields for line in field.lines)
    annex = moved([*stack.shapes, *lines], (at[0] - corner[0], at[1] - corner[1]))
    own = _fixed_shapes(template, options.title_block_map)
    attributes = tuple(field for slot, field in fields if slot.attribute or slot.key != OLD)
    border = frame(size)
    if template.space:
        near = taken[0].grown(0.5) if taken else Rect(0, 0, 0, 0)
        in_block = [enclosing([near, extent([shape])]) == near for shape in own]
        outside = (shape for shape, inside in zip(own, in_block, strict=True) if not inside)
        border = (*rectangle(space, "FRAME"), *outside)
        own = moved((shape for shape, inside in zip(own, in_block, strict=True) if inside), back)
        attributes = tuple(_shifted(field, back) for field in attributes)
    taken = [stack.extent.moved(at), *taken]
    block = TitleBlock((*own, *annex), attributes, enclosing(taken[:2]).moved(back))
    return Form(template.paper or paper, size, space, border, block, tuple(taken))
