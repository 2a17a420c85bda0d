"""Writes families.md from the catalogues' legends. With `--pictures` it also draws families/*.png."""

import sys
from collections.abc import Iterator
from pathlib import Path

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import open_catalogs
from geargeom.spec.make import find_unit, make_spec, type_of

DOCS = Path(__file__).parent
FAMILIES = {
    "parallel": ("Parallel-shaft helical", "TDN 250"),
    "bevel": ("Bevel-helical", "CDN 250"),
    "worm": ("Worm", "MAGMA 10"),
    "coaxial": ("Coaxial helical", "RALPE 5D"),
    "coupling": ("Couplings", "A4"),
    "joint": ("Universal joints and telescopic shafts", "X40"),
}
ONE_PIECE = {  # no bundled maker has these, so the example stands in
    "industrial": ("Industrial helical, one-piece", "HP 20", {}),
    "industrial-bevel": ("Industrial bevel-helical, one-piece", "HB 20", {}),
    "square-worm": ("Square worm", "HW 60", {}),
    "inline": ("Inline helical gearmotor", "HI 5", {"motor_frame": "90S"}),
    "helical-bevel": ("Helical-bevel gearmotor", "HK 5", {"motor_frame": "90S"}),
    "shaft-mounted": ("Parallel shaft-mounted gearmotor", "HF 5", {"motor_frame": "90S"}),
}
EXAMPLES = open_catalogs(DOCS.parent / "examples" / "catalogs")
INTRODUCTION = """\
# Housing families

<!-- Written by `python docs/make_families.py --pictures`. Edit the catalogues' legend.csv, not this page. -->

The catalogues' illustrations are lost, so each letter has a printed value and a meaning that was worked out from the
text and the numbers. These readings are [model-labelled](glossary.md#model-labelled), and no maker has checked them.
`geargeom show UNIT` gives one unit's values, and each catalogue's `legend.csv` the evidence.

A family is a shape of housing. The pictures show one unit of each family, with its letters. Each letter has a
[grade](confirmed.md#grades); an inferred one is marked `*`, and an assumed one `**`.
"""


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


def _one_piece(family: str, title: str, unit: str) -> Iterator[str]:
    unit_type = type_of(EXAMPLES, find_unit(EXAMPLES, unit))
    named = (unit_type.settings.get(key) for key in ("motor_dimensions", "lantern", "compact"))
    legends = (unit_type.catalog.legends[table] for table in (*unit_type.dimensions, *filter(None, named)))
    yield from (f"## {title}", "", f"![{unit} with its letters](families/{family}.png)", "")
    yield f'`template = "{family}"` is a [one-piece housing](families-one-piece.md). {unit} is an invented unit.'
    yield from ("", f"<details><summary>{unit_type.id}: letters and roles</summary>", "")
    yield from (_row("letter", "role", "meaning"), "|---|---|---|")
    yield from (_row(f"`{one.letter}`", f"`{one.role}`", one.meaning) for legend in legends for one in legend)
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
    for family, (title, unit, _) in ONE_PIECE.items():
        lines += _one_piece(family, title, unit)
    return "\n".join(lines)


if __name__ == "__main__":
    (DOCS / "families.md").write_text(page(), encoding="utf-8", newline="\n")
    forms = {name: (shown, {}) for name, (_, shown) in FAMILIES.items()}
    forms |= {name: (shown, form) for name, (_, shown, form) in ONE_PIECE.items()}
    for name, (shown, form) in forms.items() if "--pictures" in sys.argv else ():
        from geargeom.output.letters import picture

        spec = make_spec(EXAMPLES, find_unit(EXAMPLES, shown, **form))
        (DOCS / f"families/{name}.png").write_bytes(picture(spec))
