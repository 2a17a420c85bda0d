"""Which column holds the tags, where several could."""

import re
from collections.abc import Sequence

from geargeom.batch.columns import Column
from geargeom.batch.words import is_among
from geargeom.inputs.sheets.grid import Line

_CODE = re.compile(r"(?=.*\d)(?=.*[^\W\d])([A-Z]{1,4} )?\S+")
_MOUNTING_POSITION = re.compile(r"(IM ?)?[BHMPV]\d{1,2}[A-Z]?", re.I)


def _holds_codes(place: int, lines: Sequence[Line]) -> bool:
    """Mostly the likes of `CT-1`, and no two alike."""
    cells = [line.cells[place] for line in lines if place < len(line.cells) and len(line.texts) > 2]
    texts = [cell.text[:60] for cell in cells if not cell.blank]
    codes = {text for text in texts if _CODE.fullmatch(text) and not _MOUNTING_POSITION.fullmatch(text)}
    return 2 * len(codes) > len(texts)


def with_one_tag(columns: Sequence[Column], lines: Sequence[Line]) -> list[Column]:
    """The best name wins; but `Equipment` may hold descriptions and `Position` anything, so there the cells decide."""
    order = {}
    for k, one in enumerate(columns):
        if one.field == "tag":
            is_weak = one.rank >= 0 and is_among(one.header, "tags_or_not") and not _holds_codes(k, lines)
            order[k] = (2 if is_weak else 0, one.rank)
        elif not one.field and one.rank >= 0 and is_among(one.header, "positions") and _holds_codes(k, lines):
            order[k] = (1, 0)
    tag = min(order, key=order.__getitem__, default=None)
    others = [one._replace(field=None) if one.field == "tag" else one for one in columns]
    return [one._replace(field="tag", option=None) if k == tag else one for k, one in enumerate(others)]
