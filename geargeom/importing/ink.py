"""Where a picture has ink: its skew, and a tight box around each cell's text."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import Any, NamedTuple

import numpy as np
from PIL import Image, ImageFilter

from geargeom.importing.page import Box

_MAX_SKEW = 8  # degrees
_CELL_GAP = 0.75  # of the text's height; a space between words is narrower
_CONTRAST = 45
_FAINT = 20  # of a thin rule, where a scan has blurred it
_DARK = 150  # on a ground below this grey level, text may be light


class Piece(NamedTuple):
    """Text on one line. `gaps` are the spaces in it. A `stray` was found by its ink alone, and may be no text."""

    box: Box
    gaps: tuple[Box, ...] = ()
    initial: float = 0  # the height of its first letter
    stray: bool = False


def upright(image: Image.Image) -> Image.Image:
    """Turned by the angle at which its lines of text and its rules lie level."""
    small = image.reduce(max(max(image.size) // 1000, 1))
    dark = np.array(small.filter(ImageFilter.BoxBlur(8)), dtype=int) - np.array(small) > 25
    ys, xs = np.nonzero(dark)
    if not len(ys):
        return image
    dither = np.random.default_rng(0).random(len(ys))  # without it, the pixel grid itself favours no turn

    def sharpness(degrees: float) -> float:
        levels = ys + dither - xs * np.tan(np.radians(degrees))
        return float(np.square(np.bincount((levels - levels.min()).astype(int)).astype(float)).sum())

    rough = max(np.arange(-_MAX_SKEW, _MAX_SKEW + 0.1, 0.25), key=sharpness)
    angle = float(max(rough + np.arange(-0.25, 0.26, 0.025), key=sharpness))
    if abs(angle) < 0.06:
        return image
    return image.rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=int(np.median(np.array(small))))


def _runs(marked: Any) -> list[tuple[int, int]]:
    edges = np.flatnonzero(np.diff(np.concatenate([[0], marked.astype(int), [0]])))
    return list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True))


def _letters(grey: Any, line: Box) -> Any:
    """The ink of a line's box, light or dark, without the rules and the neighbours that reach into it."""
    import cv2

    reach = 3
    left, top, right, bottom = map(int, line)
    above = min(reach, top)
    before = min(reach, left)
    patch = grey[top - above : bottom + reach, left - before : right + reach].astype(int)
    inner = np.s_[above : above + bottom - top, before : before + right - left]
    paper = np.median(patch[inner])
    core = patch[inner][(bottom - top) // 4 : -((bottom - top) // 4) or None]
    depth = patch - paper if core.mean() > paper and paper < _DARK else paper - patch
    marks = (depth > max(0.4 * np.percentile(depth[inner][:, 2:-2], 99), _CONTRAST / 2)).astype(np.uint8)
    rules = (marks.mean(axis=1) > 0.92)[:, None] | (marks.mean(axis=0) > 0.92)[None, :]
    marks[rules] = 0
    _, labels, stats, _ = cv2.connectedComponentsWithStats(marks)
    tops = stats[:, cv2.CC_STAT_TOP]
    ends = tops + stats[:, cv2.CC_STAT_HEIGHT]
    foreign = ((tops == 0) & (ends < 0.4 * len(marks))) | ((ends == len(marks)) & (tops > 0.6 * len(marks)))
    is_thin = stats[:, cv2.CC_STAT_WIDTH] < 0.25 * len(marks)
    foreign |= is_thin & ((tops == 0) | (ends == len(marks))) & (ends - tops > 0.65 * len(marks))  # a short rule
    keep = ~foreign & (stats[:, cv2.CC_STAT_AREA] > 1)
    keep[0] = False
    return keep[labels][inner]


def _cut(grey: Any, line: Box, usual: float) -> Iterator[Piece]:
    """A line's box, cut where a gap is too wide for a space, and between figures that stand one over the other."""
    left = int(line.left)
    top = int(line.top)
    marks = _letters(grey, line)
    bands = _runs(marks.any(axis=1))
    tall = [band for band in bands if band[1] - band[0] > 0.35 * usual]
    if len(tall) < 2:
        tall = [(bands[0][0], bands[-1][1])] if bands else []
    for start, end in tall:
        groups: list[list[tuple[int, int]]] = []
        for run in _runs(marks[start:end].any(axis=0)):
            if not groups or run[0] - groups[-1][-1][1] > _CELL_GAP * (end - start):
                groups.append([])
            groups[-1].append(run)
        for group in groups:
            rows = np.flatnonzero(marks[start:end, group[0][0] : group[-1][1]].any(axis=1)) + top + start
            box = Box(left + group[0][0], int(rows[0]), left + group[-1][1], int(rows[-1]) + 1)
            gaps = tuple(box._replace(left=left + a[1], right=left + b[0]) for a, b in pairwise(group))
            if box.height > 0.25 * usual:
                yield Piece(box, gaps, int(marks[start:end, group[0][0] : group[0][1]].any(axis=1).sum()))


def _strays(grey: Any, found: list[Piece]) -> Iterator[Piece]:
    """Marks of a figure's height, in line with other text, that the detector passed over, as it does a lone digit."""
    import cv2

    height = median(piece.box.height for piece in found)
    paper = cv2.medianBlur(grey, 2 * int(height) + 1).astype(int)
    depth = np.where(paper < _DARK, grey - paper, paper - grey)
    marks = (depth > _CONTRAST).astype(np.uint8)
    for across, down in ((int(2.5 * height), 1), (1, int(1.8 * height))):
        along = cv2.blur(depth.astype(np.float32), (3 if across > 1 else 1, 3 if down > 1 else 1))  # evens out grain
        rules = cv2.morphologyEx((along > _FAINT).astype(np.uint8), cv2.MORPH_OPEN, np.ones((down, across), np.uint8))
        marks[cv2.dilate(rules, np.ones((3, 3), np.uint8)) > 0] = 0
    for piece in found:
        left, top, right, bottom = map(int, piece.box)
        marks[max(top - 2, 0) : bottom + 2, max(left - 2, 0) : right + 2] = 0
    reach = 2 * int(height / 4) + 1
    joined = cv2.morphologyEx(marks, cv2.MORPH_CLOSE, np.ones((1, reach), np.uint8))
    tops = np.array([piece.box.top for piece in found])
    for left, top, width, tall, _ in cv2.connectedComponentsWithStats(joined)[2][1:].tolist():
        is_sized = 0.7 * height < tall < 1.8 * height and 0.25 * height < width < 5 * height
        if is_sized and (abs(tops - top) < 0.2 * height).sum() >= 2:
            yield Piece(Box(left, top, left + width, top + tall), initial=tall, stray=True)


def _is_within(box: Box, other: Box) -> bool:
    return other.left <= box.x <= other.right and other.top <= box.y <= other.bottom


def pieces(grey: Any, lines: list[Box]) -> list[Piece]:
    """What to recognise, from the boxes in which the detector saw text."""
    lines = [line for line in lines if line.width >= 6 and line.height >= 4]
    if not lines:
        return []
    usual = median(line.height for line in lines)
    cut = [piece for line in lines for piece in _cut(grey, line, usual)]
    found: list[Piece] = []
    for piece in sorted(cut, key=lambda piece: -piece.box.width * piece.box.height):
        if not any(_is_within(piece.box, other.box) for other in found):  # the detector's boxes may overlap
            found.append(piece)
    return [*found, *_strays(grey, found)] if found else []
