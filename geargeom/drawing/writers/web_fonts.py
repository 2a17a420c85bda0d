"""Our fonts inside an SVG, cut down to the letters that it needs."""

import base64
import io
from functools import lru_cache

from fontTools import subset
from fontTools.ttLib import TTFont

from geargeom.drawing.scripts import FONTS, font_file, font_of

_FAMILIES = dict(zip(FONTS, ("geargeom", "geargeom-other"), strict=True))
FAMILY = ", ".join((*_FAMILIES.values(), "'Liberation Sans'", "Arial", "Helvetica", "sans-serif"))
# Always embedded, so that nearly all sheets share one subset, and their text can be edited.
_USUAL = frozenset(bytes(range(32, 256)).decode("cp1252", "ignore")) - {"\x7f"}


@lru_cache(maxsize=8)
def _face(name: str, letters: frozenset[str]) -> str:
    options = subset.Options(hinting=False, name_IDs=[0, 1, 2, 13, 14])  # the names hold the licence
    options.drop_tables += ["FFTM", "GPOS", "kern", "MATH"]  # text is measured with no kerning
    cutter = subset.Subsetter(options)
    cutter.populate(text="".join(letters))
    stream = io.BytesIO()
    with TTFont(font_file(name), recalcTimestamp=False) as face:
        cutter.subset(face)
        face.flavor = "woff"
        face.save(stream)
    data = base64.b64encode(stream.getvalue()).decode()
    return f"@font-face{{font-family:{_FAMILIES[name]};src:url(data:font/woff;base64,{data})}}"


def font_faces(text: str) -> str:
    """The CSS rules that embed the fonts of `text`."""
    letters = _USUAL.union(text)
    shares = {name: frozenset(one for one in letters if font_of(one) == name) for name in FONTS}
    return "".join(_face(name, own) for name, own in shares.items() if own)
