"""A sheet with one plain view, for tests of what is around the views."""

import io
from xml.etree import ElementTree

from pypdf import PdfReader

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.compose import Content, compose
from geargeom.drawing.remarks import sheet_remarks
from geargeom.drawing.shapes import Rect, rectangle
from geargeom.drawing.words import Words
from geargeom.drawing.writers.pdf import to_pdf
from geargeom.drawing.writers.svg import to_svg
from geargeom.messages import spelt
from support.drawn import sheet_options


def plate(**flags):
    board = Board("plate", Words(), rectangle(Rect(0, 0, 200, 100)))
    return compose(Content({(0, 0): board}), sheet_options(**flags))


def pdf_text(sheet):
    return PdfReader(io.BytesIO(to_pdf([sheet]))).pages[0].extract_text()


def svg_texts(sheet):
    return [element.text for element in ElementTree.fromstring(to_svg(sheet)).iter() if element.tag.endswith("text")]


def remarks(sheet):
    return spelt(" ".join(sheet_remarks(sheet.options, ["pdf"])))
