"""The review page: each open doubt beside its crop, and how each column was read. It is one file, with no script."""

import base64
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from typing import Any

from geargeom.messages import counted

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2530; margin: 2em auto; max-width: 75em; padding: 0 1em }
table { border-collapse: collapse; margin: .6em 0 }
td, th { border: 1px solid #c9d0d7; padding: .3em .7em; text-align: left; vertical-align: top }
div { overflow-x: auto }
th { background: #eef1f4 }
img { max-width: 100%; display: block }
.unused { color: #6b7580 }
"""
_HOW = (
    "Where the crop shows the right figure, type it over the <code>?</code> and delete that cell's line in"
    " <code>errata.csv</code>; importing again also deletes the line. Importing again keeps what you typed."
)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells of `rows` are HTML."""
    head = "".join(f"<th>{name}</th>" for name in header)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>\n" for row in rows)
    return f"<div><table><tr>{head}</tr>\n{body}</table></div>"


def _picture(data: str, words: str) -> str:
    return f'<img alt="{escape(words)}" src="data:image/png;base64,{escape(data)}">' if data else ""


def _doubt(doubt: Mapping[str, Any]) -> list[str]:
    ratio = f", i = {doubt['ratio']:g}" if doubt["ratio"] else ""
    size = f"size {doubt['size']}{ratio}: " if doubt["size"] else ""
    what = (
        f"<b>{escape(size + doubt['column'])}</b>, read as “{escape(doubt['printed'])}”.<br>{escape(doubt['reason'])}"
    )
    if doubt["stored"]:
        where = escape("{}, row {}, column {}".format(*doubt["stored"]))
    else:
        where = "Check the letter." if doubt["row"] is None else "The row is left out: add it to the table."
    place = escape(f"{doubt['file']}, page {doubt['page']}")
    return [_picture(doubt["crop"], "the cell on the page") + place, what, where]


def _columns(table: Mapping[str, Any]) -> Iterator[str]:
    title = f"{table['file']}, page {table['page']}: {table['kind']}, {counted(table['rows'], 'row')}"
    names = [escape(name) if name else '<span class="unused">not used</span>' for name in table["columns"].values()]
    yield f"<h3>{escape(title)}</h3>"
    yield _picture(table.get("crop", ""), "the header on the page")
    yield _table([escape(heading) for heading in table["columns"]], [names])


def page(
    maker: str,
    doubts: Sequence[Mapping[str, Any]],
    tables: Sequence[Mapping[str, Any]],
    notes: Sequence[str],
    pictures: Mapping[str, bytes],
) -> bytes:
    parts = [f"<h1>{escape(maker)}: {counted(len(doubts), 'open doubt')}</h1>"]
    if doubts:
        parts += [f"<p>{_HOW}</p>", _table(("On the page", "Doubt", "In the folder"), map(_doubt, doubts))]
    if notes:
        parts += ["<h2>Notes</h2><ul>", *(f"<li>{escape(note)}</li>" for note in notes), "</ul>"]
    for data in dict.fromkeys(pictures.values()):
        names = ", ".join(name for name in pictures if pictures[name] == data)
        parts += [f"<h2>Letters of {escape(names)}</h2>", _picture(base64.b64encode(data).decode(), names)]
    parts += ["<h2>How the columns were read</h2>", *(part for table in tables for part in _columns(table))]
    head = f'<meta charset="utf-8"><title>Import review: {escape(maker)}</title><style>{_STYLE}</style>'
    return "\n".join(["<!doctype html>", f'<html lang="en">{head}', *parts, "</html>\n"]).encode()
