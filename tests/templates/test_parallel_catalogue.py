"""Every TSN, TDN and TDA size: the STEP against the printed letters, read here from the CSV files."""

import csv
from importlib.resources import files

import pytest

from geargeom.spec.values import Y
from support.housed import Housed, near, pattern

QUICK = {("TSN", "80"), ("TSN", "500"), ("TDN", "250"), ("TDN", "560"), ("TDA", "112"), ("TDA", "450")}


def table(name):
    text = (files("geargeom.catalogs") / "soteco" / "dimensions" / f"{name}.csv").read_text(encoding="utf-8")
    rows = csv.DictReader(text.splitlines())
    return {row["size"]: {k: float(v) for k, v in row.items() if v and k != "source_line"} for row in rows}


def cases():
    """Each size in each ratio band."""
    for name in ("TSN", "TDN", "TDA"):
        for size, row in table(name).items():
            for i, band in enumerate(column[3:] for column in row if column.startswith("d1@")):
                marks = () if (name, size) in QUICK and i == 1 else pytest.mark.sweep
                yield pytest.param(name, size, band, marks=marks)


def test_no_size_is_left_out():
    assert [len(table(name)) for name in ("TSN", "TDN", "TDA")] == [16, 15, 15]


@pytest.mark.parametrize(("name", "size", "band"), list(cases()))
def test_step_meets_the_printed_letters(name, size, band, tmp_path):
    row = table(name)[size]
    ratio = max(float(band.split("-")[0]), 2)  # the large single-stage sizes start at 2
    unit = Housed(f"{name} {size}", tmp_path, ratio=ratio)
    h = row["h"]
    m = row["M"]
    input_length = row[f"l1@{band}"]

    rows = [0, *(row[letter] for letter in "RKT" if letter in row)]
    assert unit.holes(row["O"], -h) == pattern([x - row["P"] for x in rows], row["F"], row["S"])
    assert unit.has_shaft((row["A"], -m, 0), -Y, row[f"d1@{band}"], input_length)
    if name == "TDA":
        hollow = table("hollow")[size]
        far = -row.get("U", m)
        seat = hollow["l"]
        assert unit.box("hollow shaft")[2:4] == near((far, m)) and m - far == hollow["L"]
        if "D2" in row:
            assert unit.bore(row["D1"]) == [(far, far + seat)]
            assert unit.bore(row["D2"]) == [(m - hollow["l1"], m)]
            assert unit.box("shrink disc")[1] == near(table("disc")[size]["D"] / 2)
        else:
            assert unit.bore(row["D1"]) == [(far, far + seat), (m - seat, m)]
        left = max(m + input_length, -far)
        right = m
    else:
        assert unit.has_shaft((0, m, 0), Y, row["d2"], row["l2"])
        left = m + input_length
        right = m + row["l2"]
    foot = row["E"] / 2
    assert unit.box() == near((-row["C"], row["J"] - row["C"], -max(left, foot), max(right, foot), -h, row["H"] - h))
    soles = [face.BoundingBox() for face in unit.model.solids["lower housing"].Faces()]
    soles = [(box.xmin, box.xlen, max(box.ymax, -box.ymin)) for box in soles if box.zmax == near(-h)]
    assert soles == [near((-row["P"] - row["N"], row["B"], foot))] * 2
