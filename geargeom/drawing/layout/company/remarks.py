"""What the user should know about how a company's form was filled."""

from collections.abc import Iterable
from pathlib import Path

from geargeom.drawing.layout.company.fill import PRINTED, kept_text, placed_keys
from geargeom.drawing.layout.company.slots import places_in
from geargeom.drawing.layout.company.template import read_template
from geargeom.drawing.layout.entries import TYPED, typed_values
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.title_inputs import value_name
from geargeom.inputs.quantities import folded
from geargeom.messages import mention

_MOST = 8


def _some(items: Iterable[str]) -> str:
    distinct = [item[:60] for item in dict.fromkeys(items)]
    more = f" and {len(distinct) - _MOST} more" if len(distinct) > _MOST else ""
    return "; ".join(distinct[:_MOST]) + more


def own_texts(path: Path, options: SheetOptions) -> list[str]:
    """The file's texts that reach the sheet."""
    places = places_in(read_template(path, options.sheet), options.title_block_map)
    return [*(text.text for text in places.texts), *(kept_text(slot, {}) or slot.text for slot in places.slots)]


def remarks(path: Path, options: SheetOptions) -> list[str]:
    template = read_template(path, options.sheet)
    places = places_in(template, options.title_block_map)
    typed = typed_values(options)
    cure = mention("title_block_map")
    absent = {name.upper() for name in TYPED} - {*typed, "TITLE"}
    notes = []
    if homeless := [key for key in PRINTED if key not in placed_keys(places) | absent]:
        names = ", ".join(map(value_name, homeless))
        notes.append(
            f"Your title block has no place that we know for: {names}. "
            f"They are printed in a table next to it. {cure} gives a value its place."
        )
    kept = []
    removed = []
    for slot in places.slots:
        own = kept_text(slot, typed)
        old = slot.own_text
        if own and slot.attribute and not slot.mapped:
            kept.append(f"{slot.attribute.tag} = {own}")
        elif own is None and folded(old) and not slot.mapped:
            removed.append(f"'{old}'")
    if kept:
        notes.append(f"These attributes of your title block keep their text: {_some(kept)}. {cure} changes that.")
    if removed:
        notes.append(f"These texts of your title block are taken for old values, and not printed: {_some(removed)}.")
    if template.left_out:
        kinds = ", ".join(template.left_out)
        notes.append(f"We cannot draw these parts of your title block: {kinds}. Redraw them as lines or hatches.")
    if template.space and options.sheet and options.sheet != template.paper:
        notes.append(f"{mention('sheet')} changes nothing, as your title block is a whole sheet of {template.paper}.")
    return notes
