"""The checks that hold for any family: on every variant of every catalogue, and on a quick sample."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import pytest

from geargeom.catalog.registry import open_catalogs
from geargeom.geometry.model import build_parts, placed
from geargeom.shortlist.enquiry import designation
from geargeom.spec.make import variants
from geargeom.spec.values import Box, Turn, Vec, X, Y
from support import model_faults
from support.families import FAMILIES, spec_of
from support.model_faults import checks_for, faults_of, unit_faults

TYPES = [unit_type for unit_type in open_catalogs().types() if unit_type.template]
OPTIONS = [
    ("TDN 250", 14, {"output_side": "both", "input_side": "both"}),
    ("TDN 112", None, {"output_side": "left", "input_side": "right", "cooling": "fan"}),
    ("TDA 320", 14, {"output_side": "left", "cooling": "fan"}),
    ("CDN 250", None, {"output_side": "both", "cooling": "fan"}),
    ("CTT 200", None, {"output_side": "left", "cooling": "fan"}),
    ("RLH2 200", None, {"bores": (80,), "cooling": "fan"}),
    *(("MAGMA 10", 40, {"position": position, "output_side": "left"}) for position in range(1, 7)),
    *(("RALPE 5D", None, {"position": position, "input": "motor"}) for position in range(1, 7)),
    ("A4", None, {"bores": (28, 38)}),
    ("M-5", None, {"bores": (30, 38)}),
    ("X40", None, {"bores": (20, 19), "bore_profile": "keyed+square"}),
]


@pytest.fixture(scope="module")
def workers():
    count = min(os.cpu_count() or 1, 8)
    with ProcessPoolExecutor(count, multiprocessing.get_context("spawn")) as pool:
        yield pool


@pytest.mark.sweep
@pytest.mark.parametrize("unit_type", TYPES, ids=lambda unit_type: f"{unit_type.catalog.id}-{unit_type.id}")
def test_every_variant_is_true_to_its_spec(unit_type, workers):
    units = [unit for size in unit_type.sizes for unit in variants(unit_type, size)]
    results = dict(zip(units, workers.map(unit_faults, units, checks_for(units), timeout=1800), strict=True))
    assert {designation(unit, unit.ratio): faults for unit, faults in results.items() if faults} == {}
    assert any(faults is not None for faults in results.values()), "every size is refused for a lost cell"


@pytest.mark.sweep
@pytest.mark.parametrize(("name", "ratio", "options"), OPTIONS, ids=str)
def test_sides_positions_fans_and_bores(name, ratio, options):
    assert list(faults_of(spec_of(name, ratio, **options))) == []


def test_the_sample_has_every_family():
    assert {spec_of(name).template for name in FAMILIES.values()} >= {unit_type.template for unit_type in TYPES}


@pytest.mark.parametrize("name", FAMILIES.values())
def test_a_unit_of_each_family(name):
    assert list(faults_of(spec_of(name))) == []


def test_the_checks_catch_planted_faults(monkeypatch):
    spec = spec_of("RALPE 5D")
    parts, foot = build_parts(spec), spec.interface.support
    sunk = [placed([part], Turn(), Y * -3)[0] if part.name == "output shaft" else part for part in parts]
    monkeypatch.setattr(model_faults, "build_parts", lambda _: sunk)
    holes = (replace(foot.holes[0], centre=foot.holes[0].centre + X * 0.05), *foot.holes[1:])
    wrong = replace(
        spec,
        interface=replace(spec.interface, mounts=(replace(foot, holes=holes),)),
        envelope=(Box(spec.bounds.low, spec.bounds.high - Vec(0, 0, 100)),),
    )
    found = " | ".join(faults_of(wrong))
    for fault in ("parts overlap", "output shaft: no end face", "foot hole at", "leaves its envelope"):
        assert fault in found


def test_a_motor_flange_covers_one_spare_hole_and_says_so():
    spec = spec_of("MAGMA 6", 100, input="compact")
    counts = {mount.name: len(mount.holes) for mount in spec.interface.mounts}
    assert (counts["left flange"], counts["right flange"]) == (5, 6)  # six are printed, lines 846-848
    assert any("covers 1 of its holes" in note for note in spec.notes)
