"""The plant's own sheets, the foundation layout and the register, and the one PDF of all sheets."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from pypdf import PdfReader, PdfWriter

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.compose import Content, bare, compose
from geargeom.drawing.layout.room import sides
from geargeom.drawing.layout.tables import Notes, Table
from geargeom.drawing.layout.text_page import Item, text_page
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.plane import Point, Rect
from geargeom.drawing.shapes import Arc, Line, Shape, Text, extent, polyline
from geargeom.drawing.sheet import Sheet
from geargeom.drawing.words import Words
from geargeom.drawing.writers.pdf import to_pdf
from geargeom.errors import InputError
from geargeom.plant.design import Footing
from geargeom.plant.making import drawing_of
from geargeom.plant.state import Drawing, Meeting, Store, Tag
from geargeom.plant.wanted import Place
from geargeom.spec.values import ORIGIN, Box, Dim, Vec, X, Y, Z

_AXIS_MM = 250  # each way from a drive's origin
_BARE_TEXT_MM = 200
_LINES_A_PAGE = 84  # of the register
_READABLE = 200.0
_MOST_STATIONS = 20  # of a chain of dimensions; more would crowd the plan, and the table has them all


def _plan(place: Place, point: Vec) -> Point:
    x, y, _ = place(point).xyz
    return (x, y)


def _outline(place: Place, box: Box, layer: str) -> list[Shape]:
    corners = Rect(box.low.x, box.low.y, box.high.x, box.high.y).corners
    return polyline([_plan(place, Vec(x, y, 0)) for x, y in corners], layer, closed=True)


def _foundation(place: Place, footing: Footing) -> list[Shape]:
    shapes: list[Shape] = []
    for box in footing.bodies:
        shapes += _outline(place, box, "REFERENCE")
    for box in filter(None, (footing.plinth, footing.opening)):
        shapes += _outline(place, box, "PROPOSED")
    bolts = dict.fromkeys(_plan(place, bolt) for bolt in footing.bolts)
    shapes += [Arc(at, footing.thread_mm / 2, layer="HOLES") for at in bolts]
    for centre, reach in ((ORIGIN, _AXIS_MM), *((bolt, 2.5 * footing.thread_mm) for bolt in footing.bolts)):
        ends = ((centre - axis * reach, centre + axis * reach) for axis in (X, Y))
        shapes += [Line(_plan(place, a), _plan(place, b), "CENTRE") for a, b in ends]
    return shapes


def _placed(tags: Sequence[Tag]) -> Iterator[tuple[Tag, Place, Footing]]:
    for tag in tags:
        if tag.place and (footing := tag.entry.design.footing):
            yield tag, tag.place, footing


def _tables(tags: Sequence[Tag], words: Words) -> tuple[Table, Table]:
    header = (words("TAG"), words("REVISION"), "X", "Y", "Z", words("plant turn"), words("plant top"), words("bolt"))
    drives: list[tuple[str, ...]] = [header]
    bolts: list[tuple[str, ...]] = [(words("TAG"), words("hole"), "X", "Y", "Z")]
    for tag, place, footing in _placed(tags):
        is_level = len({round(bolt.dot(Z), 3) for bolt in footing.bolts}) == 1
        top = words.number(place.z + footing.plinth.high.z, 1) if footing.plinth and is_level else "-"
        drives.append((tag.name, tag.entry.revision, *(words.number(value, 1) for value in place), top, footing.size))
        for number, bolt in enumerate(footing.bolts, 1):
            bolts.append((tag.name, str(number), *(words.number(value, 1) + footing.mark for value in place(bolt).xyz)))
    return Table(words("plant places"), drives, range(2, 7)), Table(words("hole table"), bolts, range(1, 5))


def _dimension_origins(board: Board, origins: Sequence[Point]) -> None:
    """A chain along X and one along Y, from each drive's origin to the next."""
    for axis, name in enumerate("xy"):
        side = sides(bool(axis))[0]
        stations = {round(at[axis], 1): at for at in origins}
        if len(stations) > _MOST_STATIONS:
            continue
        for low, high in pairwise(sorted(stations)):
            board.dimension(
                f"origins {name}", Dim(high - low, "derived"), stations[low], stations[high], side, decimals=1
            )


def layout_sheet(tags: Sequence[Tag], meetings: Sequence[Meeting], options: SheetOptions) -> Sheet:
    """In the plant's coordinates. A plant that no paper holds is drawn with no frame."""
    words = Words(options.lang)
    board = Board("foundation layout", words, caption=words("plant layout"))
    board.solid = []
    named = {}
    for tag, place, footing in _placed(tags):
        shapes = _foundation(place, footing)
        board.shapes += shapes
        board.solid.append(extent(shapes))
        named[tag.name] = _plan(place, ORIGIN)
        board.label(tag.name, named[tag.name])
        board.label("1", _plan(place, footing.bolts[0]), footing.thread_mm / 2, arrow=False)
    _dimension_origins(board, list(named.values()))
    failing = [tag.name for tag, _, _ in _placed(tags) if tag.entry.design.verdict == "failed"]
    absent = [tag.name for tag in tags if not tag.is_placed]
    notes = [
        *(words("plant clash", a=one.tags[0], b=one.tags[1]) for one in meetings),
        *([words("plant failing", tags=", ".join(failing))] if failing else []),
        *([words("plant absent", tags=", ".join(absent))] if absent else []),
        words("plant coordinates"),
        words("plant proposal"),
        words("marks"),
    ]
    fields = {"TITLE": words("plant drives"), "DOCUMENT_TYPE": words("plant layout")}
    places, bolts = _tables(tags, words)
    for tables in ((places, bolts), (places,)):
        try:
            content = Content({(0, 0): board}, (Notes(words("notes"), notes), *tables), fields, readable=_READABLE)
            return compose(content, options)
        except (InputError, ValueError):  # the paper is too small, or a label has no room
            continue
    texts = [Text(at, name, _BARE_TEXT_MM) for name, at in named.items()]
    return bare([*board.shapes, *texts], words("plant layout"), options)


def _register_lines(
    groups: Sequence[tuple[str, str, Sequence[Drawing]]], page: int, words: Words
) -> Iterator[list[Item]]:
    """Of each group, whose first drawing is on `page`."""
    for heading, revision, drawings in groups:
        lines = [Item(heading, kind="heading")]
        for one in drawings:
            where = words("plant page", revision=revision, paper=one.paper or "-", page=page)
            lines.append(Item(f"{one.number}   {one.title.rpartition(' - ')[2]}", where))
            page += one.pages
        yield lines if drawings else [*lines, Item(words("plant no drive"))]


def _register(tags: Sequence[Tag], layout: Sheet | None, options: SheetOptions) -> list[Sheet]:
    words = Words(options.lang)
    groups: list[tuple[str, str, Sequence[Drawing]]] = []
    if layout:
        groups.append((words("plant drives"), options.revision, [drawing_of(layout)]))
    for tag in tags:
        design = tag.entry.design
        fails = words("plant fails") if design.selected and design.verdict == "failed" else ""
        heading = "  ".join(filter(None, (tag.name, design.selected.unit if design.selected else "", fails)))
        groups.append((heading, tag.entry.revision, tag.entry.drawings))

    def paged(first_page: int) -> list[list[Item]]:
        pages: list[list[Item]] = [[]]
        for lines in _register_lines(groups, first_page, words):
            if len(pages[-1]) + len(lines) > _LINES_A_PAGE:
                pages.append([])
            pages[-1] += lines
        return pages

    pages = paged(len(paged(1)) + 1)
    fields = {"TITLE": words("plant drives"), "DOCUMENT_TYPE": words("plant register")}
    title = Item(words("plant register"), kind="title")
    own = (replace(options, sheet_number=number, sheet_count=len(pages)) for number in range(1, len(pages) + 1))
    return [text_page([title, *lines], fields, one) for lines, one in zip(pages, own, strict=True)]


def all_sheets(store: Store, tags: Sequence[Tag], layout: Sheet | None, options: SheetOptions) -> bytes:
    """The register, the layout, and then each tag's pages as they were issued, under its bookmark."""
    writer = PdfWriter(
        clone_from=io.BytesIO(to_pdf([*_register(tags, layout, options), *([layout] if layout else [])]))
    )
    for tag in (tag for tag in tags if tag.entry.kit):
        reader = PdfReader(io.BytesIO(store.member(tag.entry, "pdf")))
        writer.append(reader, tag.name)
        writer.reset_translation(reader)
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()
