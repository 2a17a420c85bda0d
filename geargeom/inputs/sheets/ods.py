"""Reads ods. A cell stores its text as it is shown, so a unit in its format is taken from there."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from geargeom.inputs.delimited import readings
from geargeom.inputs.sheets import shown
from geargeom.inputs.sheets.grid import MAX_COLUMNS, Cell
from geargeom.inputs.sheets.markup import attributes, elements
from geargeom.inputs.sheets.shown import Merged, Run, Worksheet

_FIGURE = re.compile(r"(?:1:)?(\D*?)(-?[0-9][0-9.,\s]*(?:E[+-][0-9]+)?)(.*)", re.S)
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def _within(element: Element, name: str) -> Iterator[dict[str, str]]:
    return map(attributes, element.iter(name))


def _number(value: float, text: str) -> Cell:
    match = _FIGURE.fullmatch(text[:100])
    if not match:
        return shown.number_cell(value)
    figure = match[2].strip()
    unit = (match[1] + match[3]).replace('"', "").strip()
    seen = readings(figure).values()
    in_thousands = abs(value) >= 1000 and seen and all(abs(one) < abs(value) / 500 for one in seen)
    code = "0" * len(figure) if re.fullmatch("0[0-9]+", figure) else "0.0," if in_thousands else "0.0"
    return shown.number_cell(value, f'{code}"{unit}"' if unit else code)


class OdsBook:
    def __init__(self, archive: ZipFile) -> None:
        self._content = archive.read("content.xml")
        self._styles: dict[str, dict[str, str]] = {}
        self.visible = {}
        common = [archive.read("styles.xml")] if "styles.xml" in archive.namelist() else []
        for part in (*common, self._content):
            for element in elements(part, "style", "table", "table-row"):
                own = attributes(element)
                if element.tag == "style":
                    properties = {key: value for child in element for key, value in attributes(child).items()}
                    self._styles[own.get("name", "")] = self._style(own.get("parent-style-name")) | properties
                elif element.tag == "table":
                    self.visible[own["name"]] = self._style(own.get("style-name")).get("display") != "false"

    def _style(self, name: str | None) -> dict[str, str]:
        return self._styles.get(name or "", {})

    def _font(self, style_name: str | None, outer: Run) -> Run:
        style = self._style(style_name)
        line = style.get("text-line-through-style")
        position = style.get("text-position")
        raised = outer.raised if position is None else bool(re.match(r"super|[1-9]", position))
        return Run("", outer.struck if line is None else line != "none", raised)

    def _runs(self, element: Element, font: Run) -> Iterator[Run]:
        yield font._replace(text=_SPACES.get(element.tag, element.text or ""))
        for child in element:
            yield from self._runs(child, self._font(attributes(child).get("style-name"), font))
            yield font._replace(text=child.tail or "")

    def _cell(self, element: Element, style_name: str | None) -> Cell:
        own = attributes(element)
        font = self._font(own.get("style-name", style_name), Run(""))
        cell = shown.text_cell(run for line in element.findall("p") for run in (*self._runs(line, font), Run("\n")))
        kind = own.get("value-type")
        if font.struck and not cell.text:
            return cell
        if kind == "error" or ("formula" in own and cell.text.startswith(("#", "Err:"))):
            return shown.error_cell(cell.text)
        if kind in ("float", "currency"):
            return _number(float(own["value"]), cell.text)
        if kind == "percentage":
            return shown.number_cell(float(own["value"]), "0%")
        if kind == "boolean":
            return shown.switch_cell(own.get("boolean-value") == "true")
        if kind in ("date", "time"):
            return shown.date_cell(cell.text)
        is_unsaved = "formula" in own and kind is None and element.find("p") is None
        return Cell(own["formula"], fault=shown.UNSAVED) if is_unsaved else cell

    def _fill_row(self, sheet: Worksheet, element: Element, rows: range, styles: list[str | None]) -> None:
        row = attributes(element)
        column = 0
        for child in element:
            own = attributes(child)
            count = int(own.get("number-columns-repeated", 1))
            style = row.get("default-cell-style-name") or (styles[column] if column < len(styles) else None)
            cell = self._cell(child, style) if child.tag == "table-cell" else Cell()
            for number in rows if cell.text or cell.struck else ():
                sheet.hidden_rows.update([number] if row.get("visibility", "visible") != "visible" else ())
                for place in range(column, column + count):
                    sheet.put(number, place, cell)
            down = int(own.get("number-rows-spanned", 1))
            across = int(own.get("number-columns-spanned", 1))
            if down * across > 1:
                sheet.merged.append(Merged(rows.start, column, rows.start + down - 1, column + across - 1))
            column += count

    def fill(self, sheet: Worksheet) -> None:
        for table in elements(self._content, "table"):
            if attributes(table)["name"] != sheet.title:
                continue
            styles: list[str | None] = []
            for own in _within(table, "table-column"):
                count = min(int(own.get("number-columns-repeated", 1)), MAX_COLUMNS - len(styles))
                if own.get("visibility", "visible") != "visible":
                    sheet.hidden_columns.update(range(len(styles), len(styles) + count))
                styles += [own.get("default-cell-style-name")] * count
            rows = range(1, 1)
            for element in table.iter("table-row"):
                rows = range(rows.stop, rows.stop + int(attributes(element).get("number-rows-repeated", 1)))
                self._fill_row(sheet, element, rows, styles)
            return
