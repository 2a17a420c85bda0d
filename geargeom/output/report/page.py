"""HTML from text. Whatever is not already `Html` is escaped, so users' text stays text."""

import base64
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files
from urllib.parse import quote

from geargeom import __version__
from geargeom.messages import COMMAND_LINE, Front, spelt


class Html(str):
    """Markup that is safe as it stands."""


def _markup(value: object) -> str:
    if isinstance(value, Html):
        return value
    return "–" if value is None else f"{value:.6g}" if isinstance(value, float) else escape(str(value))


def joined(*children: object) -> Html:
    return Html("".join(map(_markup, children)))


def tag(name: str, *children: object, css: str = "") -> Html:
    attribute = f' class="{escape(css)}"' if css else ""
    return Html(f"<{name}{attribute}>{joined(*children)}</{name}>")


def badge(word: str) -> Html:
    """A status or a grade. The word carries the meaning; its colour only helps."""
    return tag("span", word, css=f"badge {word}")


def source_note(text: str) -> Html:
    return tag("span", text, css="source")


def link(file_name: str) -> Html:
    """A link to a file beside the report."""
    return Html(f'<a href="{quote(file_name)}">{escape(file_name)}</a>')


def picture(png: bytes, description: str) -> Html:
    return Html(f'<img alt="{escape(description)}" src="data:image/png;base64,{base64.b64encode(png).decode()}">')


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Html:
    """Nothing if there are no rows."""
    body = [tag("tr", *(tag("td", cell) for cell in row)) for row in rows]
    head = tag("thead", tag("tr", *(tag("th", name) for name in header))) if header else Html()
    return tag("table", head, tag("tbody", *body)) if body else Html()


def bullets(items: Iterable[object]) -> Html:
    listed = [tag("li", item) for item in items]
    return tag("ul", *listed) if listed else Html()


def section(title: str, *blocks: Html) -> Html:
    """Nothing if all its blocks are empty."""
    return Html(tag("section", tag("h2", title), *blocks) + "\n") if any(blocks) else Html()


def page(title: str, *blocks: Html, front: Front = COMMAND_LINE) -> bytes:
    """A whole document that loads nothing from outside itself and runs no script."""
    style = files(__package__).joinpath("report.css").read_text(encoding="utf-8")
    footer = tag("footer", f"Made by geargeom {__version__}. No maker has checked this report.")
    document = (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; """
        """style-src 'unsafe-inline'">"""
        f"{tag('title', title)}<style>{style}</style></head>\n"
        f"{tag('body', tag('h1', title), *blocks, footer)}</html>\n"
    )
    return spelt(document, front).encode()
