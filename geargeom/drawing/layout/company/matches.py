"""Each place of a company's form with the value that it gets, named so that a mapping can give it another."""

from collections import Counter
from collections.abc import Iterator

from geargeom.drawing.layout.company.cells import middle
from geargeom.drawing.layout.company.places import Places, Slot, is_in
from geargeom.drawing.layout.company.slots import places_in
from geargeom.drawing.layout.company.template import Template
from geargeom.drawing.layout.company.vocabulary import OLD
from geargeom.drawing.plane import Point
from geargeom.drawing.title_inputs import Assignment, Match, value_name
from geargeom.inputs.quantities import folded
from geargeom.numbers import trimmed

_LONGEST_PLACE = 60


class _Namer:
    def __init__(self, template: Template, places: Places) -> None:
        self._template = template
        olds = (text for slot in places.slots for text in slot.old)
        self._counts = Counter(folded(text.text) for text in (*places.texts, *olds))
        self._counts.update(folded(one.tag) for one in template.attributes)

    def place(self, text: str, at: Point) -> str:
        """The text, if a mapping could mean no other by it; else the point, in the file's own units."""
        if folded(text) and self._counts[folded(text)] == 1 and "=" not in text and len(text) <= _LONGEST_PLACE:
            return text.strip()
        pairs = zip(at, self._template.origin, strict=True)
        return ",".join(trimmed((own - origin) / self._template.scale, 3) for own, origin in pairs)


def _match(slot: Slot, namer: _Namer) -> Match:
    old = slot.own_text
    if slot.attribute:
        place = slot.attribute.tag
    else:
        place = namer.place(slot.label or ("" if slot.room else old), slot.room.centre if slot.room else slot.form.at)
    value = f"text:{slot.text}" if slot.text else "" if slot.key in ("", OLD) else value_name(slot.key)
    label = slot.label or (slot.attribute.prompt if slot.attribute else "")
    return Match(slot.mapped or place, label, old, value, slot.key == OLD, bool(slot.mapped))


def _unknown_labels(template: Template, places: Places, namer: _Namer) -> Iterator[tuple[Point, Match]]:
    """The title block's texts that no rule reaches, in cells that hold no value."""
    for text in places.texts:
        cell = places.cell(middle(text))
        is_in_block = not template.space or any(is_in(text, rect.grown(1)) for rect in template.taken[:1])
        is_free = cell and text not in places.settled and not any(is_in(slot.form, cell) for slot in places.slots)
        if is_in_block and is_free and folded(text.text) and namer.place(text.text, text.at) == text.text.strip():
            yield text.at, Match(text.text.strip(), text.text, "", "", False, False)


def matches(template: Template, mapping: tuple[Assignment, ...]) -> tuple[Match, ...]:
    """From the top left. The cells of a revision table are left out."""
    places = places_in(template, mapping)
    namer = _Namer(template, places)
    found = [(slot.form.at, _match(slot, namer)) for slot in places.slots if slot.revision_row is None]
    found += _unknown_labels(template, places, namer)
    found.sort(key=lambda one: (-round(one[0][1] / 5), one[0][0]))
    return tuple({match.place: match for _, match in found}.values())
