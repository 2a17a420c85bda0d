"""The text of the DXF entities that a sheet has most of, and its place in the file that ezdxf writes.

A sheet has hundreds of lines and texts, and ezdxf takes ten times as long to make and export an object for each. So it
gets one POINT for a run of them, and their records take the place of that POINT in its output.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

from geargeom.drawing.plane import Point

STYLE = "GEARGEOM"
APPLICATION = "GEARGEOM"  # of extended data
_STAND_IN = re.compile(r"  0\nPOINT\n  5\n(\w+)\n(?:.*\n)+?100\nAcDbPoint\n 10\n0\.0\n 20\n0\.0\n 30\n0\.0\n")
_BLOCK_END = re.compile(r"  0\nENDBLK\n  5\n(\w+)\n")
_PLACED_BY_US = 128 + 32  # a dimension's flags: its text stays where it is, and its block is its own
_CHUNK = re.compile(r".{1,250}(?<!\^)")  # of an MTEXT; a caret stays with the character that it escapes
_kept = lru_cache(maxsize=4096)  # frames and views recur from sheet to sheet, and spelling a number is slow


class Record(NamedTuple):
    """An entity less its handle and its owner. `tags` are those of its own kind."""

    kind: str
    layer: str
    tags: str


class Lettering(NamedTuple):
    """The place and form of a TEXT. `align` is the DXF's own number."""

    start: Point
    end: Point
    align: int
    height: float
    angle: float
    stretch: float


def _number(code: int, value: float, default: float | None = None) -> str:
    value = round(value, 6) + 0.0
    return "" if value == default else f"{code:3}\n{value}\n"


def _point(code: int, point: Point) -> str:
    return f" 1{code}\n{round(point[0], 6) + 0.0}\n 2{code}\n{round(point[1], 6) + 0.0}\n 3{code}\n0.0\n"


def _one_line(text: str) -> str:
    """A line break would end the tag, and a caret would make a control character of the next letter."""
    return text.replace("\r", "").replace("\n", "").replace("^", "^ ")


@_kept
def line(layer: str, a: Point, b: Point) -> Record:
    return Record("LINE", layer, f"100\nAcDbLine\n{_point(0, a)}{_point(1, b)}")


def circle(layer: str, centre: Point, radius: float) -> Record:
    return Record("CIRCLE", layer, f"100\nAcDbCircle\n{_point(0, centre)}{_number(40, radius)}")


@_kept
def arc(layer: str, centre: Point, radius: float, start: float, end: float) -> Record:
    angles = f"100\nAcDbArc\n{_number(50, start)}{_number(51, end)}"
    return Record("ARC", layer, circle(layer, centre, radius).tags + angles)


@_kept
def solid(layer: str, corners: tuple[Point, ...]) -> Record:
    """A triangle repeats its last corner."""
    return Record("SOLID", layer, "100\nAcDbTrace\n" + "".join(map(_point, range(4), (*corners, corners[-1]))))


def _lettered(value: str, form: Lettering) -> str:
    place = f"{_point(0, form.start)}{_number(40, form.height)}"
    style = f"{_number(50, form.angle, 0)}  7\n{STYLE}\n{_number(41, form.stretch, 1)}"
    align = f" 72\n{form.align}\n" if form.align else ""
    return f"100\nAcDbText\n{place}  1\n{_one_line(value)}\n{style}{align}{_point(1, form.end)}"


@_kept
def text(layer: str, value: str, form: Lettering) -> Record:
    return Record("TEXT", layer, f"{_lettered(value, form)}100\nAcDbText\n")


@_kept
def mtext(layer: str, value: str, at: Point, height: float, corner: int, direction: Point) -> Record:
    """`value` is already escaped."""
    *first, last = _CHUNK.findall(value.replace("\r", "").replace("\n", "\\P")) or [""]
    content = "".join(f"  3\n{chunk}\n" for chunk in first) + f"  1\n{last}\n"
    place = f"{_point(0, at)}{_number(40, height)} 41\n0.0\n 71\n{corner:d}\n"
    turn = "" if _point(1, direction) == _point(1, (1, 0)) else _point(1, direction)
    return Record("MTEXT", layer, f"100\nAcDbMText\n{place}{content}  7\n{STYLE}\n{turn}")


class Linear(NamedTuple):
    """A rotated dimension between `a` and `b`, whose line passes `through` a point. Its text is at `middle`."""

    a: Point
    b: Point
    through: Point
    middle: Point
    angle: float
    measurement: float


def dimension(layer: str, value: str, form: Linear, block: str, style: str, facts: Sequence[str]) -> Record:
    """`block` holds what is drawn, and `facts` become its extended data."""
    place = f"{_point(0, form.through)}{_point(1, form.middle)} 70\n{_PLACED_BY_US}\n 71\n5\n"
    common = f"280\n0\n  2\n{block}\n  3\n{style}\n{place}{_number(42, form.measurement)}  1\n{_one_line(value)}\n"
    angle = round(form.angle, 9) + 0.0
    ends = f"{_point(3, form.a)}{_point(4, form.b)} 50\n{angle}\n"
    kinds = f"100\nAcDbDimension\n{common}100\nAcDbAlignedDimension\n{ends}100\nAcDbRotatedDimension\n"
    data = "".join(f"1000\n{' '.join(fact.split())[:200]}\n" for fact in facts)
    return Record("DIMENSION", layer, f"{kinds}1001\n{APPLICATION}\n{data}")


class Records:
    """Those of one document."""

    def __init__(self, document: Any) -> None:
        self._next_handle = document.entitydb.next_handle
        self._runs: dict[str, str] = {}  # by the handle of their stand-in, or of the end of their block

    def add(self, layout: Any, records: Iterable[Record], dashes: float = 1) -> None:
        """Add `records` to a layout or a block, after what it holds. `dashes` scales their line types."""
        records = list(records)
        if not records:
            return
        is_new = not len(layout) or layout[-1].dxf.handle not in self._runs
        stand_in = (layout.add_point((0, 0)) if is_new else layout[-1]).dxf
        first = [stand_in.handle] if is_new else []
        text = self._text(records, first, stand_in.owner, bool(stand_in.paperspace), dashes)
        self._runs[stand_in.handle] = self._runs.get(stand_in.handle, "") + text

    def fill(self, block: Any, records: Iterable[Record]) -> None:
        """For a block that gets nothing else, and so needs no stand-in."""
        self._runs[block.endblk.dxf.handle] = self._text(records, (), block.block_record_handle, False, 1)

    def _text(self, records: Iterable[Record], first: Iterable[str], owner: str, on_paper: bool, dashes: float) -> str:
        """`first` are handles that are already taken for them."""
        handles = chain(first, iter(self._next_handle, None))
        owned = f"330\n{owner}\n100\nAcDbEntity\n" + (" 67\n1\n" if on_paper else "")
        scale = _number(48, dashes, 1)
        return "".join(
            f"  0\n{kind}\n  5\n{handle}\n{owned}  8\n{layer}\n{scale}{tags}"
            for (kind, layer, tags), handle in zip(records, handles, strict=False)
        )

    def placed_in(self, written: str) -> str:
        """The whole file, from what ezdxf wrote."""
        waiting = dict(self._runs)
        whole = _STAND_IN.sub(lambda found: waiting.pop(found[1]), written)
        whole = _BLOCK_END.sub(lambda found: waiting.pop(found[1], "") + found[0], whole)
        if waiting:
            raise RuntimeError("this version of ezdxf writes its entities in a form that we do not know")
        return whole
