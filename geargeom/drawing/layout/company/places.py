"""A company's form while its values are given their places: its cells, its labels, and the room beside each."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from geargeom.drawing.layout.company.cells import Grid, middle
from geargeom.drawing.layout.company.entities import Attribute
from geargeom.drawing.layout.company.vocabulary import label_key
from geargeom.drawing.layout.title_block import LABEL, VALUE
from geargeom.drawing.plane import Point, Rect
from geargeom.drawing.shapes import Align, Text, extent
from geargeom.inputs.quantities import folded

_TALLEST_CELL = 60  # a taller one is the drawing's area
_LOWEST_ROOM = 3.4  # that holds a line of text
_LARGE = ("TITLE", "DRAWING_NUMBER")
PAD = 1.2


@dataclass
class Slot:
    """The place of one value. `key` is the value's tag, KEEP, BLANK or OLD; it is empty if we do not know."""

    key: str
    form: Text  # where the value stands, and how it is lettered
    room: Rect | None
    attribute: Attribute | None = None
    old: tuple[Text, ...] = ()  # the plain text that it replaces
    text: str = ""  # the user's own, in place of a value
    mapped: str = ""  # the user's name for the place, if a mapping gives its value
    label: str = ""  # the text that it was found by
    revision_row: int | None = None  # `key` is then a part of a Revision

    @property
    def own_text(self) -> str:
        """What the file has here."""
        return self.attribute.text if self.attribute else " ".join(text.text for text in self.old)


def is_in(text: Text, room: Rect) -> bool:
    x, y = middle(text)
    return room.left < x < room.right and room.bottom < y < room.top


@dataclass
class Places:
    grid: Grid
    texts: list[Text]  # those of the form that stay
    slots: list[Slot] = field(default_factory=list)
    settled: list[Text] = field(default_factory=list)  # labels that need no further place

    def has(self, key: str) -> bool:
        return any(slot.key == key for slot in self.slots)

    def cell(self, point: Point) -> Rect | None:
        found = self.grid.cell(point)
        return found if found and found.height <= _TALLEST_CELL else None

    def is_label(self, text: Text) -> bool:
        return bool(label_key(text.text)) or text.text.rstrip().endswith(":") or text in self.settled

    def labels(self, room: Rect) -> list[Text]:
        return [text for text in self.texts if is_in(text, room) and self.is_label(text)]

    def take(self, text: Text, key: str) -> Slot:
        """Give `key` the place of `text`."""
        self.texts.remove(text)
        self.slots.append(Slot(key, text, self.cell(middle(text)), old=(text,)))
        return self.slots[-1]

    def put(self, key: str, room: Rect, align: Align = "left", clear: bool = True) -> Slot:
        """Give `key` the attribute in `room`, else the place of the text there, else the empty room.

        A slot that is there already and has a key keeps it.
        """
        if held := [slot for slot in self.slots if is_in(slot.form, room)]:
            slot = min(held, key=lambda slot: bool(slot.key))
            slot.key = slot.key or key
            return slot
        there = [text for text in self.texts if is_in(text, room) and not self.is_label(text)]
        old = [text for text in there if clear or not folded(text.text)]
        self.texts = [text for text in self.texts if text not in old]
        worded = [text for text in old if folded(text.text) and not text.angle]  # a row of dashes has no useful form
        height = max(LABEL, min(3.5 if key in _LARGE else VALUE, room.height - 1.6))
        x = {"left": room.left + PAD, "centre": room.centre[0], "right": room.right - PAD}[align]
        form = Text((x, room.centre[1] - height / 2), "", height, align, layer="TITLE")
        self.slots.append(Slot(key, worded[0] if worded else form, room, old=tuple(old)))
        return self.slots[-1]

    def _is_unlabelled(self, cell: Rect, label: Text) -> bool:
        """Small text at the top of a cell is a label too, if it is lettered like `label`."""
        texts = (text for text in self.texts if is_in(text, cell) and text.height < 1.05 * label.height)
        captioned = any(text.at[1] - cell.bottom > max(_LOWEST_ROOM, cell.height / 2) for text in texts)
        return cell.height <= _TALLEST_CELL and not captioned and not self.labels(cell)

    def _rooms(self, label: Text, cell: Rect) -> Iterator[Rect]:
        """Where a label's value may be, the likeliest first: in its own cell, in the next, or in the one under it."""
        box = extent([label])
        others = [extent([text]) for text in self.labels(cell) if text != label]
        right = min((one.left for one in others if one.left > box.right), default=cell.right)
        bottom = max((one.top for one in others if one.top < box.centre[1] and one.left < right), default=cell.bottom)
        is_flush = box.left - cell.left < 5 or any(one.right < box.left for one in others)
        left = max(cell.left, box.left - PAD) if is_flush else cell.left
        under = Rect(left, bottom, right, label.at[1] - 0.2 * label.height)
        level = [one.left for one in others if one.left > box.left and one.bottom < box.centre[1] < one.top]
        y = label.at[1] + label.height / 2
        reach = min(cell.top - y, y - cell.bottom, label.height / 2 + 1.5)
        beside = Rect(box.right, y - reach, min(level, default=cell.right), y + reach)
        neighbours = [] if others else [self.grid.right_of(cell), self.grid.stacked(cell, up=False)]
        free = [near for near in neighbours if near and self._is_unlabelled(near, label)]
        is_centred = abs(y - cell.centre[1]) < 0.15 * cell.height
        if under.height >= _LOWEST_ROOM and not is_centred:
            yield under
        if beside.width >= max(20, box.width) and label.text.rstrip().endswith(":"):
            yield beside
        yield from free
        if beside.width >= 4:
            yield beside
        if under.height >= _LOWEST_ROOM:
            yield under

    def beside(self, label: Text, key: str) -> Slot | None:
        """The label's own cell if that shows a value; else a room with an unknown attribute; else the likeliest."""
        self.settled.append(label)
        cell = self.cell(middle(label))
        if cell is None:
            return None
        rooms = list(self._rooms(label, cell))
        shown = [*(slot.form for slot in self.slots), *(text for text in self.texts if not self.is_label(text))]
        own = [room for room in rooms if room.meets(cell.grown(-0.1))]
        own += [cell] if len(self.labels(cell)) == 1 else []
        used = [room for room in own if any(is_in(text, room) for text in shown)]
        waiting = [room for room in rooms if any(is_in(slot.form, room) for slot in self.slots if not slot.key)]
        chosen = [*used, *waiting, *rooms]
        if not chosen:
            return None
        slot = self.put(key, chosen[0])
        slot.label = slot.label or label.text
        return slot
