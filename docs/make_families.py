"""Writes families.md from the catalogues' legends. With `--pictures` it also draws families/*.png."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import open_catalogs
from geargeom.spec.interface import Measure
from geargeom.spec.make import find_unit, make_spec
from geargeom.spec.model import Spec
from geargeom.spec.values import X, Y, Z

DOCS = Path(__file__).parent
FAMILIES = {
    "parallel": ("Parallel-shaft helical", "TDN 250"),
    "bevel": ("Bevel-helical", "CDN 250"),
    "worm": ("Worm", "MAGMA 10"),
    "coaxial": ("Coaxial helical", "RALPE 5D"),
    "coupling": ("Couplings", "A4"),
    "joint": ("Universal joints and telescopic shafts", "X40"),
}
MARKS = {"inferred": "*", "assumed": "**"}
INTRODUCTION = """\
# Housing families

<!-- Written by `python docs/make_families.py --pictures`. Edit the catalogues' legend.csv, not this page. -->

The catalogues' illustrations are lost, so each letter has a printed value and a meaning that was worked out from the
text and the numbers. These readings are model-labelled; no maker has checked them. `geargeom show UNIT` gives one
unit's values, and each catalogue's `legend.csv` the evidence. The pictures show one unit of each family, with its
letters.

| grade | means | mark in the pictures |
|---|---|---|
| `printed` | the text says what the letter is | |
| `derived` | forced by an identity that holds over all sizes | |
| `inferred` | the best reading; another is possible | `*` |
| `assumed` | not in the catalogue; a conservative rule gives it | `**` |
"""
PANEL = (520, 520)
PITCH = 17
FONT_SIZE = 13
SHARP = 2


def _row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _letters(types: list[UnitType]) -> Iterator[str]:
    """The legend rows of one maker's types, less those of tables that only another family's types name."""
    catalog = types[0].catalog
    own = {name for unit_type in types for name in unit_type.dimensions}
    foreign = {name for unit_type in catalog.types.values() for name in unit_type.dimensions} - own
    yield from (f"<details><summary>{catalog.maker}: letters and grades</summary>", "")
    yield from (_row("letter", "meaning", "grade", "tables"), "|---|---|---|---|")
    for row in catalog.table("legend"):
        if tables := [name for name in row.text("tables").split() if name not in foreign]:
            yield _row(f"`{row.text('letter')}`", row.text("meaning"), row.text("grade"), " ".join(tables))
    yield from ("", "</details>", "")


def page() -> str:
    lines = [INTRODUCTION]
    for family, (title, unit) in FAMILIES.items():
        types = [unit_type for unit_type in open_catalogs().types() if unit_type.template == family]
        lines += [f"## {title}", "", f"![{unit} with its letters](families/{family}.png)", ""]
        lines += [_row("catalogue", "type", "what it is", "sizes"), "|---|---|---|---|"]
        lines += [_row(t.catalog.id, t.id, t.description, f"{t.sizes[0]} to {t.sizes[-1]}") for t in types] + [""]
        for catalog in dict.fromkeys(unit_type.catalog for unit_type in types):
            lines += _letters([unit_type for unit_type in types if unit_type.catalog is catalog])
    return "\n".join(lines)


def _measures(spec: Spec[Any]) -> list[Measure]:
    """The sheets' dimensions that one letter gives, and the shaft ends; shortest first, so that lines do not cross."""
    found = list(spec.measures)
    for end in spec.interface.shafts:
        along = X if end.direction.x else Y if end.direction.y else Z
        radius = Z * (end.diameter.value / 2)
        found.append(Measure("", end.length, end.shoulder, end.tip, along))
        found.append(Measure("", end.diameter, end.tip - radius, end.tip + radius, Z, "diameter"))
    lettered = {(m.dim.letter, m.axis): m for m in reversed(found) if m.dim.letter.isalnum()}
    return sorted(lettered.values(), key=lambda measure: measure.dim.value)


def _dimension(draw: Any, font: Any, measure: Measure, ends: list[Any], level: float) -> None:
    """One dimension line at `level`: a row below the view, or for an upright measure a column beside it."""
    upright = measure.axis == Z
    colour = "#b3401a" if measure.dim.uncertain else "#1c2530"
    feet = [(level, end[1]) if upright else (end[0], level) for end in ends]
    for end, foot in zip(ends, feet, strict=True):
        draw.line([tuple(end[:2]), foot], fill="#9aa3ad", width=1)
        draw.circle(foot, 2 * SHARP, fill=colour)
    draw.line(feet, fill=colour, width=SHARP)
    text = measure.dim.letter + MARKS.get(measure.dim.grade, "")
    middle = [(a + b) / 2 for a, b in zip(*feet, strict=True)]
    draw.text(middle, text, fill=colour, font=font, anchor="mm", stroke_width=3 * SHARP, stroke_fill="white")


def picture(spec: Spec[Any], path: Path) -> None:
    import numpy as np
    from PIL import Image, ImageDraw, ImageFont

    from geargeom.geometry.model import build_parts
    from geargeom.output.png import render

    parts = build_parts(spec)
    measures = _measures(spec)
    font = ImageFont.load_default(FONT_SIZE * SHARP)
    width = PANEL[0] * SHARP
    height = PANEL[1] * SHARP
    pitch = PITCH * SHARP
    sheet = Image.new("RGB", (3 * width - width // 4, height), "white")
    sheet.paste(render(parts, (3 * width // 4, height)).image)
    draw = ImageDraw.Draw(sheet)
    upright = [m for m in measures if m.axis == Z]
    sideways = [m for m in upright if m.kind == "diameter" and abs(m.a.y) > abs(m.a.x)]
    views = (((0.0, -1.0, 0.0), X, [m for m in upright if m not in sideways]), ((1.0, 0.0, 0.0), Y, sideways))
    for index, (eye, across, columns) in enumerate(views):
        rows = [m for m in measures if m.axis == across]
        size = (width - int(1.6 * pitch) * (len(columns) + 1), height - pitch * (len(rows) + 1))
        view = render(parts, size, eye, 0.02)
        left = 3 * width // 4 + index * width
        sheet.paste(view.image, (left, 0))
        bottom = np.nonzero((np.array(view.image) < 255).any(axis=(1, 2)))[0].max()
        levels = [bottom + pitch * (i + 1) for i in range(len(rows))]
        levels += [left + size[0] + 1.6 * pitch * (i + 0.4) for i in range(len(columns))]
        for measure, level in reversed(list(zip(rows + columns, levels, strict=True))):
            ends = list(view.camera(np.array([measure.a.xyz, measure.b.xyz])) + np.array([left, 0, 0]))
            _dimension(draw, font, measure, ends, level)
    draw.text((pitch, pitch), spec.unit.name, fill="#1c2530", font=font)
    sheet.reduce(SHARP).quantize(256, dither=Image.Dither.NONE).save(path, optimize=True)


if __name__ == "__main__":
    (DOCS / "families.md").write_text(page(), encoding="utf-8", newline="\n")
    for name, (_, shown) in FAMILIES.items() if "--pictures" in sys.argv else ():
        picture(make_spec(open_catalogs(), find_unit(open_catalogs(), shown)), DOCS / f"families/{name}.png")
