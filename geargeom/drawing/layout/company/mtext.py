"""An MTEXT as lines of plain text, with the heights, widths and line breaks that its codes ask for."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from ezdxf.tools.text import MTextContext, MTextParser, TokenType

from geargeom.drawing.plane import polar
from geargeom.drawing.shapes import ALIGNS, Text

_PITCH = 5 / 3  # of lines, in heights
_DEPTH = 1 / 3  # the part of that which is under a line
_SPARE = 1.1  # our font is often wider than the one that the text was wrapped in
# LibreCAD ends a line with \p. To AutoCAD that opens a paragraph's settings, which a semicolon closes.
_BARE_BREAK = re.compile(r"(\\\\)|\\p(?![xilrqtcjdabsmez*\d.,\- ]*;)")
_BLANKS = {TokenType.SPACE: " ", TokenType.NBSP: "\u00a0", TokenType.TABULATOR: "    "}
_COLUMNS = {1: 0, 2: 2, 3: 1}  # by ezdxf's paragraph alignment


@dataclass
class _Line:
    column: int  # an index of ALIGNS
    height: float  # if it is empty
    runs: list[Text] = field(default_factory=list)

    @property
    def length(self) -> float:
        return sum(run.length for run in self.runs)

    @property
    def tallest(self) -> float:
        return max((run.height for run in self.runs), default=self.height)

    def add(self, word: Text) -> None:
        if self.runs and self.runs[-1]._replace(text="") == word._replace(text=""):
            word = word._replace(text=self.runs.pop().text + word.text)
        self.runs.append(word)

    def strip(self) -> None:
        if self.runs:
            self.runs[-1] = self.runs[-1]._replace(text=self.runs[-1].text.rstrip(" "))


def _lines(entity: Any, stretch: float, column: int) -> list[_Line]:
    context = MTextContext()
    context.cap_height = entity.dxf.char_height
    context.width_factor = stretch
    room = entity.dxf.get("width", 0) * _SPARE or math.inf
    lines = [_Line(column, context.cap_height)]
    may_break = False
    for token in MTextParser(_BARE_BREAK.sub(lambda found: found[1] or r"\P", entity.text), context):
        if token.type in (TokenType.NEW_PARAGRAPH, TokenType.NEW_COLUMN):
            lines.append(_Line(column, token.ctx.cap_height))
            may_break = False
            continue
        text = token.data if token.type == TokenType.WORD else _BLANKS.get(token.type, "")
        if token.type == TokenType.STACK:
            text = "/".join(part for part in token.data[:2] if part.strip())
        word = Text((0, 0), text.replace("\u00a0", " "), token.ctx.cap_height, stretch=token.ctx.width_factor)
        if may_break and token.type != TokenType.SPACE and lines[-1].length + word.length > room:
            lines.append(_Line(column, word.height))
        lines[-1].column = _COLUMNS.get(token.ctx.paragraph.align, column)
        lines[-1].add(word)
        may_break = token.type == TokenType.SPACE
    for line in lines:
        line.strip()
    return lines


def paragraph(entity: Any, stretch: float) -> Iterator[Text]:
    """`stretch` is the width factor of its style. An empty MTEXT gives one empty line, which keeps its place."""
    row, column = divmod(entity.dxf.attachment_point - 1, 3)
    lines = _lines(entity, stretch, column)
    angle = entity.get_rotation()
    drops = [lines[0].tallest]
    for over, line in pairwise(lines):
        pitch = _DEPTH * over.tallest + (_PITCH - _DEPTH) * line.tallest
        drops.append(drops[-1] + pitch * entity.dxf.get("line_spacing_factor", 1))
    wide = entity.dxf.get("width", 0) or max(line.length for line in lines)
    for line, drop in zip(lines, drops, strict=True):
        anchor = polar(tuple(entity.dxf.insert.vec2), drop - row / 2 * drops[-1], angle - 90)
        anchor = polar(anchor, (line.column - column) * wide / 2, angle)
        if len(line.runs) < 2:
            (run,) = line.runs or [Text(anchor, "", line.height, stretch=stretch)]
            yield run._replace(at=anchor, align=ALIGNS[line.column], angle=angle)
            continue
        along = -line.length * line.column / 2
        for run in line.runs:
            yield run._replace(at=polar(anchor, along, angle), angle=angle)
            along += run.length
