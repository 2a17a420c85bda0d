"""A sheet as SVG, at its size on paper. It holds no script or id, and its only style is its embedded font."""

from collections import defaultdict
from functools import partial
from html import escape

from geargeom.drawing.lettering import CAPITAL
from geargeom.drawing.plane import Point
from geargeom.drawing.scripts import is_right_to_left
from geargeom.drawing.shapes import Arc, Hatch, Line, Text, hatch_lines, moved, points_of
from geargeom.drawing.sheet import LAYERS, Sheet
from geargeom.drawing.writers.web_fonts import FAMILY, font_faces
from geargeom.numbers import trimmed

_ANCHORS = {"left": "", "centre": ' text-anchor="middle"', "right": ' text-anchor="end"'}
_n = partial(trimmed, decimals=3)


def _content(text: str) -> str:
    """Right-to-left text is isolated, so that it takes its direction from its first letter as it does in the PDF."""
    return f"\u2068{escape(text)}\u2069" if is_right_to_left(text) else escape(text)


def to_svg(sheet: Sheet) -> bytes:
    """Its further pages stand below it."""
    wide, page_height = sheet.size
    high = page_height * len(sheet.pages)
    shapes = [
        shape for below, page in enumerate(sheet.pages[::-1]) for shape in moved(page.drawn(), (0, below * page_height))
    ]

    def xy(point: Point) -> str:
        return f"{_n(point[0])} {_n(high - point[1])}"

    strokes: dict[str, list[str]] = defaultdict(list)
    fills: dict[str, list[str]] = defaultdict(list)
    texts = []
    for shape in shapes:
        if isinstance(shape, Line):
            strokes[shape.layer].append(f"M{xy(shape.a)}L{xy(shape.b)}")
        elif isinstance(shape, Arc):
            start, middle, end = (xy(shape.at(shape.start + shape.sweep * k / 2)) for k in range(3))
            bend = f"A{_n(shape.radius)} {_n(shape.radius)} 0 0 0 "
            strokes[shape.layer].append(f"M{start}{bend}{middle}{bend}{end}")
        elif isinstance(shape, Text):
            turn = f" rotate({_n(-shape.angle)})" if shape.angle else ""
            turn += f" scale({_n(shape.stretch)} 1)" if shape.stretch != 1 else ""
            texts.append(
                f'<text transform="translate({xy(shape.at)}){turn}" font-size="{_n(shape.height / CAPITAL)}"'
                f'{_ANCHORS[shape.align]} fill="{LAYERS[shape.layer].ink}">{_content(shape.text)}</text>'
            )
        elif isinstance(shape, Hatch) and shape.spacing:
            strokes[shape.layer] += [f"M{xy(a)}L{xy(b)}" for a, b in hatch_lines(shape)]
        else:
            fills[shape.layer].append(f"M{'L'.join(map(xy, points_of(shape, 3)))}Z")
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_n(wide)}mm" height="{_n(high)}mm"'
        f' viewBox="0 0 {_n(wide)} {_n(high)}" font-family="{FAMILY}"'
        ' stroke-linecap="round" stroke-linejoin="round" xml:space="preserve" role="img">',
        f"<title>{escape(sheet.title)}</title>",
        f"<style>{font_faces(''.join(shape.text for shape in shapes if isinstance(shape, Text)))}</style>",
        f'<rect width="{_n(wide)}" height="{_n(high)}" fill="#ffffff"/>',
    ]
    for layer, paths in strokes.items():
        pattern = " ".join(map(_n, sheet.dashes(layer)))
        dashed = f' stroke-dasharray="{pattern}"' if pattern else ""
        pen = f'stroke="{LAYERS[layer].ink}" stroke-width="{_n(sheet.weight(layer))}"{dashed}'
        lines.append(f'<path fill="none" {pen} d="{"".join(paths)}"/>')
    for layer, paths in fills.items():
        lines.append(f'<path fill="{LAYERS[layer].ink}" fill-rule="evenodd" d="{"".join(paths)}"/>')
    return "\n".join([*lines, *texts, "</svg>", ""]).encode()
