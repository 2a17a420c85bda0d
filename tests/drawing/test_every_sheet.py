"""Sheets of every type and form have none of the faults that `support.drawn.sheet_faults` knows."""

import random
from dataclasses import replace

import pytest

from geargeom.drawing.shapes import Text
from geargeom.drawing.sheet import Placed
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.spec.make import variants
from support.drawn import CATALOGS, delivered_sheet_faults, sheet_faults, sheets, unit
from support.sheet_reader import ReadSheet

EVERY_SIZE = ("TSN", "TDN", "TDA")
STANDARD_SCALES = (10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100)
SAMPLE = [
    (unit("TDN 250", 14), {}),
    (unit("CDA 500"), {"sheet": "A4", "lang": "pt", "projection": "third"}),
    (unit("MAGMA 10", 100, mounting="torque-arm", input="lantern"), {"frame": "model", "lang": "es"}),
    (unit("RALPE 5D", mounting="flange", input="motor"), {"sheet": "A0"}),
    (unit("A4", bores=(40, 50)), {"sheet": "A1"}),
    (unit("Z13"), {}),
]


@pytest.mark.parametrize(("chosen", "flags"), SAMPLE, ids=[chosen.name for chosen, _ in SAMPLE])
def test_a_sample_of_each_family(chosen, flags):
    assert sheet_faults(chosen, **flags) == []
    assert all(sheet.scale in STANDARD_SCALES for sheet in sheets(chosen, **flags).values())


def _sizes():
    for unit_type in CATALOGS.types():
        sizes = unit_type.sizes
        for size in (
            sizes if unit_type.id in EVERY_SIZE else dict.fromkeys((sizes[0], sizes[len(sizes) // 2], sizes[-1]))
        ):
            yield pytest.param(unit_type, size, id=f"{unit_type.id}-{size}")


@pytest.mark.sweep
@pytest.mark.parametrize(("unit_type", "size"), list(_sizes()))
def test_every_type(unit_type, size):
    chosen = random.Random(unit_type.id + size).choice(list(variants(unit_type, size)))
    assert delivered_sheet_faults(chosen) == []


@pytest.mark.sweep
@pytest.mark.parametrize("paper", ["A4", "A3", "A2", "A1", "A0"])
@pytest.mark.parametrize("name", ["TCA 560", "CDV 160", "MAGMA 34", "RALPE 13T", "F16"])
def test_every_paper_and_language(name, paper):
    pick = random.Random(name + paper).choice
    flags = {"lang": pick(["es", "pt"]), "projection": pick(["first", "third"]), "frame": pick(["layout", "model"])}
    assert sheet_faults(unit(name), against_step=False, sheet=paper, **flags) == []


def _spoilt(change):
    sheet = sheets(unit("TDN 250", 14))["mounting"]
    (panel, at), *others = sheet.panels
    return ReadSheet(to_dxf(replace(sheet, panels=(Placed(change(panel), at), *others)))).faults()


def _with_text(*places):
    return lambda panel: replace(panel, marks=(*panel.marks, *(Text(at, "planted", 2.5) for at in places)))


def _with_first_dimension(**changes):
    def change(panel):
        first = panel.dimensions[0]
        return replace(panel, dimensions=(first._replace(request=first.request._replace(**changes)),))

    return change


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (_with_text((-4, 0)), "a line crosses 'planted'"),
        (_with_text((-20, -17)), "'planted' is on FRONT"),
        (_with_text((60, 30), (63, 31)), "text lies over 'planted'"),
        (_with_text((0, 400)), "no viewport"),
        (_with_first_dimension(a=(2000, 2000)), "from any geometry"),
        (_with_first_dimension(a=(0, 0)), "and measures"),
    ],
)
def test_the_checks_catch_planted_faults(change, fault):
    assert any(fault in found for found in _spoilt(change))
