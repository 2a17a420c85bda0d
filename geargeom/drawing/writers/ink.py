"""What the writers share about pens: line weights, dashes, and the lines of a hatch."""

import math
from collections.abc import Iterator
from itertools import pairwise

from geargeom.drawing.shapes import Hatch, Point, points_of
from geargeom.drawing.sheet import LAYERS, LINETYPES, Sheet

_WEIGHTS = (0.09, 0.13, 0.18, 0.25, 0.35, 0.5, 0.7, 1.0)  # ISO 128-2, and all are DXF line weights


def weight(sheet: Sheet, layer: str) -> float:
    """A layer's line weight on this paper, in millimetres."""
    wanted = LAYERS[layer].weight_mm * (1 if layer in ("FRAME", "TITLE") else sheet.pen)
    return min(_WEIGHTS, key=lambda standard: abs(standard - wanted))


def dashes(sheet: Sheet, layer: str) -> list[float]:
    return [length * sheet.pen for length in LINETYPES.get(LAYERS[layer].linetype, ())]


def hatch_lines(hatch: Hatch) -> Iterator[tuple[Point, Point]]:
    outline = points_of(hatch, 3)
    for angle in hatch.angles:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        turned = [(x * cos + y * sin, y * cos - x * sin) for x, y in (*outline, outline[0])]
        levels = [v / hatch.spacing for _, v in turned]
        for v in (k * hatch.spacing for k in range(math.ceil(min(levels)), math.ceil(max(levels)))):
            cuts = sorted(a + (c - a) * (v - b) / (d - b) for (a, b), (c, d) in pairwise(turned) if (b > v) != (d > v))
            for start, end in zip(cuts[::2], cuts[1::2], strict=True):
                yield (start * cos - v * sin, start * sin + v * cos), (end * cos - v * sin, end * sin + v * cos)
