"""The words of a picture, by RapidOCR. Its models come with its package, so nothing is fetched."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise
from statistics import median
from typing import Any, NamedTuple

import numpy as np
from PIL import Image

from geargeom.errors import MissingDependency, how_to_install
from geargeom.importing import ink
from geargeom.importing.cells import figure_in
from geargeom.importing.page import Box, Word
from geargeom.messages import terminal_only

_VIEWS = ((1.15, 0.15), (1.5, 0.3), (1.3, 0.05))  # of a crop: how much it is widened, and its margin in heights
_SURE = 0.985
_LEGIBLE = 0.8
_NOISE = 0.5
_LETTER = re.compile(r"[^\W\d_]\w?")
_SMALL = 0.87  # of a digit's height: a letter under this is a small one
_SMALL_OR_CAPITAL = 0.04  # either side of that
_SETTINGS = {
    "Global.log_level": "critical",
    "Global.use_cls": False,
    "Global.max_side_len": 2400,
    "Det.max_candidates": 6000,
    "Rec.rec_img_shape": [3, 48, 64],  # cells are short, and padding them to a whole line takes most of the time
    "EngineConfig.onnxruntime.intra_op_num_threads": 1,
    "EngineConfig.onnxruntime.inter_op_num_threads": 1,
}


class Reading(NamedTuple):
    text: str
    score: float


@cache
def _engine() -> Any:
    try:
        import onnxruntime
        from rapidocr import RapidOCR
    except ImportError:
        cause = "Pictures and scanned pages need text recognition, which is an extra. Install that first."
        raise MissingDependency(cause + terminal_only(f" {how_to_install('ocr')}")) from None
    onnxruntime.disable_telemetry_events()
    return RapidOCR(params=_SETTINGS)


def _text_lines(grey: Any) -> list[Box]:
    found = _engine()(np.dstack([grey] * 3), use_det=True, use_cls=False, use_rec=False).boxes
    corners = [] if found is None else found
    return [Box(*map(float, one.min(axis=0)), *map(float, one.max(axis=0))) for one in corners]


def _crop(grey: Any, box: Box, stretch: float, border: float) -> Any:
    """The box alone, dark on light, with a clean margin in place of its neighbours and rules."""
    left, top, right, bottom = map(int, box)
    patch = grey[max(top - 1, 0) : bottom + 1, max(left - 1, 0) : right + 1]
    paper = np.median(np.concatenate([patch[0], patch[-1], patch[:, 0], patch[:, -1]]))
    depth = patch - paper if patch.mean() > paper else paper - patch
    clean = (255 - 255 * np.clip(depth / max(depth.max(), 1), 0, 1)).astype(np.uint8)
    margin = max(round(border * box.height), 1)
    image = Image.fromarray(np.pad(clean, ((margin, margin), (margin + 3, margin + 3)), constant_values=255))
    width = max(round(48 * stretch * image.width / image.height), 8)
    return np.array(image.resize((width, 48), Image.Resampling.BICUBIC).convert("RGB"))


def _recognise(grey: Any, boxes: list[Box], stretch: float, border: float) -> list[Reading]:
    if not boxes:
        return []
    result = _engine().recognize_txt([_crop(grey, box, stretch, border) for box in boxes])
    return [Reading(text.strip(), score) for text, score in zip(result.txts, result.scores, strict=True)]


def _split(piece: ink.Piece, word: Word) -> Iterator[Word]:
    """Figures that were read in one go are parted at the widest gaps in their ink."""
    parts = word.text.split()
    if len(parts) < 2 or len(piece.gaps) < len(parts) - 1 or not all(part[0].isdigit() for part in parts):
        yield word
        return
    widest = sorted(sorted(piece.gaps, key=lambda gap: -gap.width)[: len(parts) - 1])
    start = piece.box._replace(right=piece.box.left)
    end = piece.box._replace(left=piece.box.right)
    for part, (before, after) in zip(parts, pairwise([start, *widest, end]), strict=True):
        yield Word(part, piece.box._replace(left=before.right, right=after.left), word.doubt)


def _plain(text: str) -> str:
    """What two readings must agree on."""
    return re.sub(r"[^\w.]|\.+$|(?<!\d)\.", "", unicodedata.normalize("NFKC", text).replace(",", ".")).lower()


def _is_weak(piece: ink.Piece, reading: Reading) -> bool:
    """A low score, fewer letters than there are marks of ink, or a title or a letter, which nothing else checks."""
    is_short = len(reading.text.replace(" ", "")) <= len(piece.gaps)
    is_title = len(reading.text) > 5 and not figure_in(reading.text)
    has_digit = bool(re.search(r"\d", reading.text))
    is_letter = bool(_LETTER.fullmatch(reading.text))
    return is_letter or ((has_digit or len(reading.text) < 4) and (reading.score < _SURE or is_short or is_title))


def _with_case(text: str, piece: ink.Piece, height: float) -> str:
    """Letters such as c and C differ only in height, and l and I hardly at all."""
    if re.fullmatch(r"[1|Il][1₁]", text) and piece.box.height > 1.2 * piece.initial:
        return "l1"  # the second stroke hangs below the line, so it is no eleven
    if not re.fullmatch(r"[cosuvwxzCOSUVWXZ|I][\d₀-₉]?", text):
        return text
    if text[0] in "|I":
        return f"l{text[1:]}" if text[1:] else text
    return text.lower() if piece.initial < _SMALL * height else text.upper()


def _rival(text: str, readings: list[Reading], piece: ink.Piece, height: float) -> str:
    """What else a dimension's letter may be. Here case counts, as it does not in words."""
    if not _LETTER.fullmatch(text):
        return ""
    if text[0].lower() in "cosuvwxz" and abs(piece.initial - _SMALL * height) < _SMALL_OR_CAPITAL * height:
        return text.swapcase()
    others = (_with_case(one.text, piece, height) for one in readings if one.score > _NOISE)
    return next((one for one in others if _plain(one) != _plain(text) or one[0] != text[0]), "")


def _agreed(readings: list[Reading]) -> Word:
    """The best of a piece's readings, without its box. A figure needs them all to agree; other text needs two."""
    plain = [_plain(reading.text) for reading in readings]
    best = max(readings, key=lambda reading: (plain.count(_plain(reading.text)), reading.score))
    rivals = [one for one in readings if _plain(one.text) != _plain(best.text) and one.score > _NOISE]
    nowhere = Box(0, 0, 0, 0)
    if not best.text or best.score < _NOISE:
        return Word("?", nowhere, "It is not legible.")
    if rivals and (len(rivals) > 1 or (figure_in(best.text) and rivals[0].score > _LEGIBLE)):
        return Word(best.text, nowhere, f"It reads as '{best.text}' and as '{rivals[0].text}'.", other=rivals[0].text)
    return Word(best.text, nowhere, "It is hardly legible." if best.score < _LEGIBLE else "")


def read_words(grey: Any) -> tuple[Word, ...]:
    """The words of an upright page. What is weakly read is read twice more, and has a doubt unless they agree."""
    pieces = ink.pieces(grey, _text_lines(grey))
    readings = [[first] for first in _recognise(grey, [piece.box for piece in pieces], *_VIEWS[0])]
    weak = [at for at, piece in enumerate(pieces) if _is_weak(piece, readings[at][0])]
    for view in _VIEWS[1:]:
        for at, reading in zip(weak, _recognise(grey, [pieces[at].box for at in weak], *view), strict=True):
            readings[at].append(reading)
    digits = [piece.initial for piece, found in zip(pieces, readings, strict=True) if found[0].text.isdigit()]
    height = median(digits or [0])
    words: list[Word] = []
    for piece, found in zip(pieces, readings, strict=True):
        word = _agreed(found)
        if word.text != "?" or not piece.stray:
            text = _with_case(word.text, piece, height)
            other = word.other or _rival(text, found, piece, height)
            words += _split(piece, replace(word, text=text, box=piece.box, other=other))
    return tuple(words)
