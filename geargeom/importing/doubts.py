"""A doubt, with its crop of the page."""

import base64
import io
from dataclasses import dataclass

from PIL import Image, ImageDraw

from geargeom.importing.page import Box, Page
from geargeom.records import Record

_ACROSS = 22  # the reach of a crop around its cell, in heights of the cell
_DOWN = 3.2
_GREYS = 15  # and the ring's red
_GREY_STEP = 18
_PALETTE = [*(round(255 * grey / (_GREYS - 1)) for grey in range(_GREYS) for _ in "rgb"), 0xF0, 0x2B, 0x04]


@dataclass(frozen=True)
class Doubt(Record):
    """A cell that is not used. `row` is its place in its table's `rows`, from 0; None for a column's heading.

    `stored` is its place in the folder: file, row and column. It is None where the doubt keeps the whole row out.
    """

    file: str
    page: int
    table: int
    row: int | None
    size: str | None
    ratio: float | None
    column: str
    printed: str
    reason: str
    stored: tuple[str, str, str] | None


def crop(page: Page, box: Box, across: float = _ACROSS) -> str:
    """The cell, ringed, among its neighbours."""
    height = min(max(box.height, 12), 30)
    left = max(box.left - across * height, 0)
    top = max(box.top - _DOWN * height, 0)
    view = Box(left, top, box.right + across * height, box.bottom + _DOWN * height)
    return cut_out(page, view, (box.left - left - 5, box.top - top - 4, box.right - left + 5, box.bottom - top + 4))


def cut_out(page: Page, view: Box | None, ring: tuple[float, float, float, float] | None = None) -> str:
    """A part of the page, as a PNG in base 64. Empty for a worksheet."""
    if page.grey is None or view is None:
        return ""
    left, top, right, bottom = (max(int(edge), 0) for edge in view)
    patch = page.grey[top:bottom, left:right]
    if not patch.size:
        return ""
    image = Image.fromarray(patch // _GREY_STEP)
    image.putpalette(_PALETTE)
    if ring:
        ImageDraw.Draw(image).rectangle(ring, outline=_GREYS, width=2)
    data = io.BytesIO()
    image.save(data, "PNG", bits=4)
    return base64.b64encode(data.getvalue()).decode()
