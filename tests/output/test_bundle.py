import json
import os
import subprocess
import sys
from dataclasses import replace

import pytest

from geargeom.drawing.options import RatingData
from geargeom.output.bundle import make_files
from geargeom.output.formats import format_names
from geargeom.output.plan import FileOptions, file_names, file_stem
from geargeom.spec.make import make_spec, variants
from support.families import FAMILIES, spec_of

HASHES = """
import hashlib, json, random, sys
from geargeom.catalog.registry import open_catalogs
from geargeom.drawing.options import RatingData
from geargeom.output.bundle import make_files
from geargeom.output.formats import format_names
from geargeom.output.plan import FileOptions, file_names
from geargeom.spec.make import find_unit, make_spec

random.seed(sys.argv[1])
found, names = {}, sys.argv[2:]
for name in random.sample(names, len(names)):
    spec = make_spec(open_catalogs(), find_unit(open_catalogs(), name))
    options = FileOptions(format_names(), keep_out=True)
    keys = list(file_names(spec, options))
    for key, data in make_files(spec, RatingData(), options, random.sample(keys, len(keys))).items():
        found[f"{name} {key}"] = hashlib.sha256(data).hexdigest()
print(json.dumps(found))
"""


@pytest.mark.sweep
def test_five_fresh_processes_give_the_same_bytes_in_any_order():
    runs = []
    for seed in "12345":
        command = [sys.executable, "-c", HASHES, seed, *FAMILIES.values()]
        done = subprocess.run(command, env={**os.environ, "PYTHONHASHSEED": seed}, stdout=subprocess.PIPE, check=True)
        runs.append(json.loads(done.stdout))
    assert [key for key in runs[0] if len({run[key] for run in runs}) > 1] == []


def test_a_file_is_the_same_whatever_was_made_before_it():
    spec = spec_of("RALPE 5D")
    alone = make_files(spec, RatingData(), FileOptions(), ["step"])
    assert make_files(spec, RatingData(), FileOptions(), ["glb", "stl", "step"])["step"] == alone["step"]


def test_names_and_the_interface_need_no_kernel():
    script = """
import sys
from geargeom.catalog.registry import open_catalogs
from geargeom.drawing.options import RatingData
from geargeom.output.bundle import make_files
from geargeom.output.formats import format_names
from geargeom.output.plan import FileOptions, file_names
from geargeom.spec.make import find_unit, make_spec
spec = make_spec(open_catalogs(), find_unit(open_catalogs(), "TDA 250"))
assert file_names(spec, FileOptions(format_names())) and make_files(spec, RatingData(), FileOptions(), ["interface"])
print(sorted({"cadquery", "OCP", "ezdxf", "trimesh", "numpy"} & set(sys.modules)))
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "[]\n"


def test_a_hollow_unit_gets_every_kind_of_file_under_its_band_or_its_ratio():
    spec = spec_of("TDA 250", 14)
    names = file_names(spec, FileOptions(format_names()))
    assert {"step", "interface", "machine_shaft_step", "machine_shaft_dxf", "foundation_dxf", "pdf"} <= set(names)
    assert len(set(names.values())) == len(names)
    assert all(name.startswith("TDA-250_i12.5-16_") for name in names.values())
    assert file_stem(spec, 14).startswith("TDA-250_i14_")


def test_other_sides_get_other_names():
    sides = ("left", "right", "both")
    assert len({file_stem(spec_of("TDN 250", output_side=a, input_side=b)) for a in sides for b in sides}) == 9


def test_no_two_variants_share_a_name_even_where_case_is_ignored(catalogs):
    units = [unit for t in catalogs.types(type="MAGMA") for unit in variants(t, "10")]
    assert len({file_stem(make_spec(catalogs, unit)).lower() for unit in units}) == len(units) > 20


def test_the_interface_json_of_tdn_250():
    found = json.loads(make_files(spec_of("TDN 250", 14), RatingData(), FileOptions(), ["interface"])["interface"])
    assert list(found) == [
        *("format", "unit", "catalog", "length_unit", "options", "ratio_band", "mass_kg", "shafts", "bores", "mounts"),
        *("arm", "machine_shaft", "keep_outs", "turn", "motor", "envelope", "bounds", "notes"),
    ]
    output = next(shaft for shaft in found["shafts"] if shaft["role"] == "output")
    assert (found["format"], output["shoulder"], output["tip"]) == (1, [0, 200, 0], [0, 380, 0])
    assert (output["diameter"]["value"], output["tolerance"]) == (110, "n6")
    assert output["limits"] == {"upper_um": 45, "lower_um": 23}
    foot = found["mounts"][0]
    assert (foot["normal"], len(foot["holes"]), foot["holes"][0]["centre"][2]) == ([0, 0, -1], 6, -280)
    assert set(foot["holes"][0]["diameter"]) == {"value", "grade", "letter", "source", "note"}


def test_a_templates_own_option_is_in_the_name_and_the_interface():
    spec = spec_of("TDN 250", 14)
    sealed = replace(spec, unit=spec.unit.with_options({"shaft_seal": "viton", "shims": (1.0, 2.5)}))
    assert file_stem(sealed) == "TDN-250_i12.5-16_foot_shaft-seal-viton_shims-1-2.5"
    options = json.loads(make_files(sealed, RatingData(), FileOptions(), ["interface"])["interface"])["options"]
    assert (options["shaft_seal"], options["shims"]) == ("viton", [1, 2.5])
