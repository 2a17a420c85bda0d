"""The checks that hold for any family: on every variant of every catalogue, and on a quick sample."""

from dataclasses import replace

import pytest

from geargeom.catalog.registry import open_catalogs
from geargeom.geometry.model import build_parts, placed
from geargeom.order.enquiry import designation
from geargeom.output.step import step_bytes
from geargeom.spec.make import variants
from geargeom.spec.values import Box, Turn, Vec, X, Y
from support import model_faults
from support.delivered import LIBRARY, library_files
from support.families import FAMILIES, spec_of
from support.model_faults import checks_for, faults_of, input_faults_of, spec_unless_lost, unit_faults

TYPES = [unit_type for unit_type in open_catalogs().types() if unit_type.template]
SIZES = [
    pytest.param(unit_type, size, id=f"{unit_type.catalog.id}-{unit_type.id}-{size}")
    for unit_type in TYPES
    for size in unit_type.sizes
]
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


@pytest.mark.sweep
@pytest.mark.parametrize(("unit_type", "size"), SIZES)
def test_every_variant_is_true_to_its_spec(unit_type, size):
    units = list(variants(unit_type, size))
    results = zip(units, map(unit_faults, units, checks_for(units)), strict=True)
    assert {designation(unit, unit.ratio): faults for unit, faults in results if faults} == {}


@pytest.mark.sweep
def test_the_sweep_reaches_every_type_and_the_whole_library():
    count = 0
    for unit_type in TYPES:
        specs = [spec_unless_lost(unit) for size in unit_type.sizes for unit in variants(unit_type, size)]
        assert any(specs), f"every size of {unit_type.id} is refused for a lost cell"
        count += len(specs) - specs.count(None)
    if LIBRARY:
        assert count == len(library_files())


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


@pytest.mark.parametrize("check", [faults_of, input_faults_of])
def test_the_checks_measure_the_delivered_file(check, tmp_path):
    files = {"step": tmp_path / "another band.step"}
    files["step"].write_bytes(step_bytes("TDN 250", build_parts(spec_of("TDN 250", 8))))
    assert any("input" in fault and "from its shoulder" in fault for fault in check(spec_of("TDN 250", 20), files))


def test_a_motor_flange_covers_one_spare_hole_and_says_so():
    spec = spec_of("MAGMA 6", 100, input="compact")
    counts = {mount.name: len(mount.holes) for mount in spec.interface.mounts}
    assert (counts["left flange"], counts["right flange"]) == (5, 6)  # six are printed, lines 846-848
    assert any("covers 1 of its holes" in note for note in spec.notes)
