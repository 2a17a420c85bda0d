"""A library's front page: every geometry with links to its files."""

import re
from collections.abc import Mapping
from html import escape
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

from geargeom.library.manifest import Listing
from geargeom.output.report import page
from geargeom.output.report.page import Html

NAMES = ("index.html", "geargeom-index.html")  # the second, where the folder has an index of someone else's
_TITLE = "Reducer and coupling library"
_CAUTION = (
    "The catalogues' illustrations are lost. Each file marks its inferred and assumed dimensions: confirm them with"
    " the maker's certified drawing. A file serves a whole ratio band, and its sheets give the loads of that band's"
    " highest rated torque."
)


def free_name(root: Path) -> str:
    usual, other = NAMES
    try:
        return usual if f"<title>{_TITLE}</title>".encode() in (root / usual).read_bytes() else other
    except OSError:
        return other if (root / usual).exists() else usual


def _natural(text: str) -> list[tuple[float, str]]:
    return [(float(number or -1), rest) for number, rest in re.findall(r"(\d+(?:\.\d+)?)?(\D*)", text)]


def _label(key: str) -> str:
    sheet, _, kind = key.rpartition("_")
    return "interface" if key == "interface" else f"{sheet.replace('_', ' ')} {kind.upper()}".strip()


def _row(listing: Listing, files: Mapping[str, str] | None) -> str:
    """A plain string, because `page.tag` is too slow for the thousands of rows of a library."""
    unit, band, form, mass = map(escape, (listing.unit, listing.band, listing.form, listing.mass))
    cells = f'<td>{unit}</td><td class="figure">{band}</td><td>{form}</td><td class="figure">{mass}</td>'
    if files is None:
        return f"<tr>{cells}<td>{page.badge('failed')}</td></tr>\n"
    order = sorted(files, key=lambda key: (key != "step", key.rpartition("_")[2], not key.startswith("mount"), key))
    links = (f'<a class="figure" href="{quote(files[key])}">{escape(_label(key))}</a>' for key in order)
    return f"<tr>{cells}<td>{' · '.join(links)}</td></tr>\n"


def index_page(listings: Mapping[str, Listing], files: Mapping[str, Mapping[str, str] | None]) -> bytes:
    """`files` are each geometry's paths by key; None for one that failed."""
    series = {name: (listings[name].catalog, listings[name].type) for name in files}
    head = page.tag("thead", page.tag("tr", *(page.tag("th", h) for h in ("Unit", "Ratios", "Form", "Mass", "Files"))))
    contents = []
    sections = []
    for _, group in groupby(sorted(files, key=lambda name: (series[name], _natural(name), name)), series.get):
        names = list(group)
        first = listings[names[0]]
        anchor = quote(names[0].rpartition("/")[0])
        link = Html(f'<a href="#{anchor}">{escape(first.type)}</a>')
        contents.append((first.maker, link, first.description, len({listings[n].size for n in names}), len(names)))
        title = escape(f"{first.maker} {first.type}: {first.description}".rstrip(": "))
        rows = "".join(_row(listings[name], files[name]) for name in names)
        sections.append(Html(f'<h2 id="{anchor}">{title}</h2>\n<table>{head}<tbody>\n{rows}</tbody></table>\n'))
    overview = page.table(("Maker", "Type", "Description", "Sizes", "Geometries"), contents)
    return page.page(_TITLE, page.tag("p", _CAUTION, css="caution"), overview, *sections)
