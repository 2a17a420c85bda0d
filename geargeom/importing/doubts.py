"""A doubt, with its crop of the page."""

import base64
import io
from dataclasses import dataclass

from PIL import Image, ImageDraw

from geargeom.importing.page import Box, Page
from geargeom.records import Record

_REACH = (22, 3.2)  # of a crop around its cell, across and down, in heights of the cell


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


def crop(page: Page, box: Box) -> str:
    """The cell, ringed, among its neighbours, as a PNG in base 64. Empty for a worksheet."""
    if page.grey is None:
        return ""
    height = min(max(box.height, 12), 30)
    left = max(box.left - _REACH[0] * height, 0)
    top = max(box.top - _REACH[1] * height, 0)
    right = min(box.right + _REACH[0] * height, page.grey.shape[1])
    bottom = min(box.bottom + _REACH[1] * height, page.grey.shape[0])
    if right - left < 2 or bottom - top < 2:
        return ""
    image = Image.fromarray(page.grey[int(top) : int(bottom), int(left) : int(right)]).convert("RGB")
    ring = (box.left - left - 5, box.top - top - 4, box.right - left + 5, box.bottom - top + 4)
    ImageDraw.Draw(image).rectangle(ring, outline="#d92b04", width=2)
    data = io.BytesIO()
    image.quantize(32).save(data, "PNG")
    return base64.b64encode(data.getvalue()).decode()
