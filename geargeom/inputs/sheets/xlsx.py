"""Reads xlsx, plain or Strict.

openpyxl shows hidden rows and the fonts within a cell only by loading a whole workbook, empty cells included, and it
refuses Strict files and styles that Excel opens. So the few parts that decide what is shown are read here.
"""

import posixpath
import re
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from geargeom.inputs.sheets import shown
from geargeom.inputs.sheets.grid import MAX_COLUMNS, Cell
from geargeom.inputs.sheets.markup import attributes, elements
from geargeom.inputs.sheets.shown import Merged, Run, Worksheet

_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
_BUILT_IN = {"9": "0%", "10": "0.00%"} | {str(number): "d" for number in _DATES}
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_DIGITS = "0123456789"
_TRUE = ("1", "true")


class _Style(NamedTuple):
    number_format: str = ""
    struck: bool = False


class _Text(NamedTuple):
    text: str
    struck: bool | None = None  # None if it has the cell's font
    raised: bool = False


class _Relation(NamedTuple):
    kind: str
    part: str


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum(26**k * (ord(letter) - ord("A") + 1) for k, letter in enumerate(reversed(letters[:3].upper()))) - 1


def _merged(reference: str) -> Merged:
    first, _, last = reference.partition(":")
    corners = [(int(place[len(name := place.rstrip(_DIGITS)) :]), _column(name)) for place in (first, last or first)]
    return Merged(*corners[0], *corners[1])


def _is_struck(font: Element) -> bool:
    strike = font.find("strike")
    return strike is not None and strike.get("val", "1") in _TRUE


def _texts(item: Element) -> list[_Text]:
    texts = []
    for run in (item, *item.findall("r")):
        text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), run.findtext("t") or "")
        text = text.encode(errors="ignore").decode()
        font = run.find("rPr")
        if font is None:
            texts.append(_Text(text))
        else:
            texts.append(_Text(text, _is_struck(font), font.find("vertAlign[@val='superscript']") is not None))
    return texts


def _styles(data: bytes) -> dict[str, _Style]:
    formats = dict(_BUILT_IN)
    struck = {}
    styles = {}
    for group in elements(data, "numFmts", "fonts", "cellXfs"):
        for number, one in enumerate(group):
            if group.tag == "numFmts":
                formats[one.get("numFmtId", "")] = one.get("formatCode", "")
            elif group.tag == "fonts":
                struck[str(number)] = _is_struck(one)
            else:
                number_format = formats.get(one.get("numFmtId", ""), "")
                styles[str(number)] = _Style(number_format, struck.get(one.get("fontId", ""), False))
    return styles


def _relations(archive: ZipFile, part: str) -> dict[str, _Relation]:
    folder, name = posixpath.split(part)
    found = {}
    for one in elements(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")), "Relationship"):
        target = posixpath.normpath(posixpath.join(folder, one.attrib["Target"])).lstrip("/")
        found[one.attrib["Id"]] = _Relation(posixpath.basename(one.attrib["Type"]), target)
    return found


class XlsxBook:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        main = next(one.part for one in _relations(archive, "").values() if one.kind == "officeDocument")
        relations = _relations(archive, main)
        parts = {one.kind: one.part for one in relations.values() if one.part in archive.namelist()}
        self._styles = _styles(archive.read(parts["styles"])) if "styles" in parts else {}
        strings = elements(archive.read(parts["sharedStrings"]), "si") if "sharedStrings" in parts else ()
        self._strings = list(map(_texts, strings))
        self._parts = {}
        self.visible = {}
        for sheet in map(attributes, elements(archive.read(main), "sheet")):
            relation = relations.get(sheet.get("id", ""))
            if relation and relation.kind == "worksheet":
                self._parts[sheet["name"]] = relation.part
                self.visible[sheet["name"]] = sheet.get("state", "visible") == "visible"

    def _cell(self, element: Element) -> Cell:
        kind = element.get("t", "n")
        value = element.findtext("v") or ""
        style = self._styles.get(element.get("s", "0"), _Style())
        inline = element.find("is")
        if inline is not None or (kind == "s" and value):
            texts = self._strings[int(value)] if inline is None else _texts(inline)
            runs = (Run(one.text, style.struck if one.struck is None else one.struck, one.raised) for one in texts)
            return shown.text_cell(runs)
        if not value:
            formula = element.findtext("f") if kind == "n" else None
            cell = Cell() if formula is None else Cell(f"={formula}", fault=shown.UNSAVED)
        elif kind == "n":
            cell = shown.number_cell(float(value), style.number_format)
        elif kind == "b":
            cell = shown.switch_cell(value in _TRUE)
        else:
            cell = {"e": shown.error_cell, "d": shown.date_cell}.get(kind, Cell)(value.strip())
        return Cell(struck=cell.text) if style.struck else cell

    def fill(self, sheet: Worksheet) -> None:
        row = 0
        for element in elements(self._archive.read(self._parts[sheet.title]), "row", "col", "mergeCell"):
            is_hidden = element.get("hidden") in _TRUE or float(element.get("ht") or element.get("width") or 1) == 0
            if element.tag == "mergeCell":
                sheet.merged.append(_merged(element.attrib["ref"]))
            elif element.tag == "col":
                columns = range(int(element.attrib["min"]) - 1, min(int(element.attrib["max"]), MAX_COLUMNS))
                sheet.hidden_columns.update(columns if is_hidden else ())
            else:
                row = int(element.get("r", row + 1))
                sheet.hidden_rows.update([row] if is_hidden else ())
                column = -1
                for cell in element:
                    letters = cell.get("r", "").rstrip(_DIGITS)
                    column = _column(letters) if letters else column + 1
                    if len(cell):
                        sheet.put(row, column, self._cell(cell))
