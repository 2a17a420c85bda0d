"""Delimited text as spreadsheets save it: any separator, either decimal mark, stray blanks."""

import csv
import io
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from geargeom.errors import InputError

_BLANKS = " \t\xa0\u202f\u200b\ufeff\x1a"
_PLAIN = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]{1,2})?")
_TWO_WAYS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,' \xa0\u202f’])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]*)?")


class Line(NamedTuple):
    number: int
    cells: list[str]


def _separator(text: str) -> str:
    """The one that splits the most lines into the same number of cells; a comma may also be a decimal mark."""
    sample = [line for line in text[:20_000].splitlines()[:30] if line.strip()]

    def score(separator: str) -> tuple[int, int]:
        widths = [len(row) for row in csv.reader(sample, delimiter=separator) if len(row) > 1]
        return max(((widths.count(width), width) for width in widths), default=(0, 0))

    present = [separator for separator in ";\t|," if any(separator in line for line in sample)]
    return max(present, key=score) if len(present) > 1 else (present or [","])[0]


def split(text: str, name: str) -> tuple[str, list[Line]]:
    """The separator, and each row that is not blank with its line number."""
    hint = re.match(r'"?sep=(.)"?[^\r\n]*', text)
    text = text[hint.end() :] if hint else text
    separator = hint[1] if hint else _separator(text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=False)
    lines = []
    try:
        for row in reader:
            cells = [cell.strip(_BLANKS) for cell in row]
            if any(cells):
                lines.append(Line(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: {error}. Look for an unclosed quote.") from None
    return separator, lines


@lru_cache(maxsize=65536)
def readings(text: str) -> Mapping[str, float]:
    """What a written number can mean, by the decimal mark that each reading supposes ("" if it supposes none).

    Empty if it is no number; two entries for the likes of `1.500`.
    """
    text = text.replace("−", "-")
    if two_ways := _TWO_WAYS.fullmatch(text):
        mark = two_ways[1]
        return {mark: float(text.replace(",", ".")), "," if mark == "." else ".": float(text.replace(mark, ""))}
    if _PLAIN.fullmatch(text):
        return {"," if "," in text else "." if "." in text else "": float(text.replace(",", "."))}
    if grouped := _GROUPED.fullmatch(text):
        return {(grouped[3] or " ")[0].strip(): float(text.replace(grouped[1], "").replace(",", "."))}
    return {}


def one_way(number: str) -> str:
    """A stored number's text, which has a decimal point if any, so that `1.500` cannot be taken for thousands."""
    return f"{number}0" if len(readings(number)) > 1 else number


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that the unambiguous numbers among `cells` agree on, if they show one."""
    marks = {next(iter(found)) for cell in set(cells) if len(found := readings(cell)) == 1} - {""}
    return marks.pop() if len(marks) == 1 else None
