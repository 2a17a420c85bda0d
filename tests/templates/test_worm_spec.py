"""The worm template's options and Interface, against figures typed from the MAGMA catalogue."""

import re
import shutil

import pytest

from geargeom.catalog.registry import open_catalogs
from geargeom.errors import NotOffered
from geargeom.spec.make import find_unit, make_spec, variants
from geargeom.spec.values import X, Y, Z
from support.editing import set_cells


@pytest.fixture(scope="module")
def spec(catalogs):
    return lambda size, ratio=None, **options: make_spec(
        catalogs, find_unit(catalogs, f"MAGMA {size}", ratio, **options)
    )


def measures(made):
    return {measure.name: measure.dim.value for measure in made.measures}


def test_the_ratio_settles_the_number_of_stages(spec):
    assert [spec(10, ratio).unit.type for ratio in (None, 80, 100)] == ["MAGMA-1", "MAGMA-1", "MAGMA-2"]


def test_the_foot_gives_the_input_height_not_the_outputs(spec):
    found = measures(spec(10, mounting="foot"))
    assert (found["input height"], found["axis height"], found["overall height"]) == (135, 235, 360)


@pytest.mark.parametrize("ratio", [30, 300])
def test_with_the_worm_on_top_the_foot_moves_to_the_wheel_side(spec, ratio):
    support = spec(10, ratio, mounting="foot", position=2).interface.support
    assert (support.normal, support.origin.z) == (-Z, -155)


@pytest.mark.parametrize(
    ("position", "output", "input_", "oil"),
    [(1, Y, X, 2.5), (2, -Y, X, 5.0), (3, Z, X, 3.7), (4, -Z, X, 3.7), (5, Y, Z, 4.2), (6, Y, -Z, 4.2)],
)
def test_work_positions(spec, position, output, input_, oil):
    made = spec(12, position=position)
    assert (made.interface.shaft("output").direction, made.interface.shaft("input").direction) == (output, input_)
    assert made.oil_l.value == oil


def test_mass_and_oil_follow_the_options(spec):
    assert spec(10, output_side="both", mounting="foot").mass_kg.value == pytest.approx(57 + 4.2)
    two_stages = spec(14, 300, mounting="torque-arm", position=2)
    assert two_stages.mass_kg.value == pytest.approx(134 + 8.5)
    assert two_stages.oil_l.value == pytest.approx(7.0 + 1.1)
    assert "leaves out the motor flange" in " ".join(spec(10, input="compact").notes)


def test_each_part_that_the_mass_leaves_out_is_named(catalogs, tmp_path):
    folder = shutil.copytree(catalogs["magma"].path.parent, tmp_path / "magma")
    set_cells(folder, "dimensions/foot", "10", foot_kg="?")
    own = open_catalogs(tmp_path)
    made = make_spec(own, find_unit(own, "MAGMA 10", mounting="foot", input="compact"))
    assert re.findall(r"The mass leaves out the ([a-z ]+)", " ".join(made.notes)) == ["foot", "motor flange"]


def test_the_hollow_shaft_asks_for_the_makers_classes(spec):
    interface = spec(8, output="hollow").interface
    seat = interface.bore("output").seats[0]
    assert (seat.diameter.value, seat.length.value, seat.tolerance) == (50, 165, "H7")
    assert interface.machine_shaft.tolerances == ("k7", "k6")
    assert not interface.machine_shaft.printed


def test_a_length_that_is_not_printed_is_graded_assumed(spec):
    assert spec(24, output="hollow").interface.bore("output").length.grade == "assumed"
    assert spec(3).interface.shaft("output").key.length.grade == "assumed"


@pytest.mark.parametrize(
    ("size", "ratio", "options", "flange", "face"),
    [
        (12, 30, {"motor_frame": "160M"}, "lantern", 382),  # printed under size 14
        (17, 30, {"motor_frame": "100", "input": "compact"}, "compact", 230),
        (24, 30, {"motor_frame": "132S"}, "compact", 310),
        (12, 300, {"motor_frame": "71", "input": "compact"}, "compact", 112),  # printed as frame 80
    ],
)
def test_motor_flanges_are_found_despite_their_drifted_labels(spec, size, ratio, options, flange, face):
    made = spec(size, ratio, **options)
    assert (made.unit.input, measures(made)["motor face"]) == (flange, face)


def test_a_motor_flange_below_the_sole_is_pointed_out(spec):
    assert "by 25 mm" in " ".join(spec(3, mounting="foot", motor_frame="71").notes)  # 160/2 - 55


@pytest.mark.parametrize(
    ("size", "ratio", "options", "words"),
    [
        (20, None, {"mounting": "foot"}, "Choose from: housing"),
        (3, None, {"mounting": "side-foot"}, "not offered"),
        (10, 300, {"mounting": "side-foot"}, "not offered"),
        (10, None, {"mounting": "torque-arm", "output": "solid"}, "needs the hollow shaft"),
        (10, None, {"output": "hollow", "output_side": "both"}, "right, left"),
        (10, None, {"mounting": "torque-arm", "arm_angle": 60}, "0, 45, 90, 135"),
        (10, None, {"arm_angle": 45}, "no meaning"),
        (10, None, {"input_side": "both"}, "double input"),
        (10, None, {"position": 7}, "1, 2, 3, 4, 5, 6"),
        (4, None, {"motor_frame": "132"}, "lantern 63, 71"),
        (3, None, {"mounting": "base", "input": "compact"}, "run into the base"),
        (3, None, {"mounting": "foot", "input": "compact"}, "run into the foot"),
        (10, 300, {"mounting": "base", "input": "lantern", "input_side": "right"}, "other side"),
    ],
)
def test_what_is_not_made_is_refused(spec, size, ratio, options, words):
    with pytest.raises(NotOffered, match=words):
        spec(size, ratio, **options)


@pytest.mark.parametrize(
    ("type_id", "size"), [("MAGMA-1", "3"), ("MAGMA-1", "28"), ("MAGMA-2", "8"), ("MAGMA-2", "20")]
)
def test_every_measure_spans_its_value(catalogs, type_id, size):
    for unit in variants(catalogs["magma"].types[type_id], size):
        made = make_spec(catalogs, unit)
        assert len(measures(made)) == len(made.measures)
        for measure in made.measures:
            assert (measure.b - measure.a).dot(measure.axis) == pytest.approx(measure.dim.value), (unit, measure.name)
