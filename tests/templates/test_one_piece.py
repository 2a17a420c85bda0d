"""The one-piece housings, on the example maker. Expected figures are worked out from its tables."""

import random
import shutil

import pytest

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.errors import DamagedData, NotOffered
from geargeom.geometry.kernel import cq
from geargeom.geometry.model import build_parts
from geargeom.geometry.presentation import presentation_parts
from geargeom.loads.masses import motor_mass, reducer_mass
from geargeom.output.step import step_bytes
from geargeom.spec.make import find_unit, make_spec, type_of, variants
from geargeom.spec.values import Vec, X, Y, Z
from support import drawn
from support.editing import EXAMPLE, set_cells
from support.model_faults import Measured, faults_of
from support.one_piece import ONE_PIECE, example_spec, examples
from support.step_reader import read_step

# unit, options; its box as x, y and z from and to; and round faces as a point, a direction, a diameter and a length
MEASURED = [
    (
        "HP 20",
        {"ratio": 16, "cooling": "fan"},
        (-200, 445, -260, 320, -210, 230),
        [((0, 150, 0), Y, 90, 168), ((285, -200, 0), -Y, 35, 59), ((285, 95, -210), Z, 19, 28)],
    ),
    (
        "HB 20",
        {"mounting": "torque-arm", "hollow": "disc"},
        (-200, 600, -220, 150, -210, 230),
        [((0, 150, 0), -Y, 95, 90), ((0, -220, 0), Y, 90, 270), ((370, 83, -165), Y, 24, 32)],
    ),
    (
        "HW 60",
        {"input": "compact", "motor_frame": "80"},
        (-73, 99, -100, 100, -73, 160),
        [((0, 56, 0), -Y, 25, 112), ((-49, 42, -73), Z, 9, 9), ((99, 0, 60), -X, 130, 4)],
    ),
    (
        "HI 5",
        {"motor_frame": "90S"},
        (-95, 95, -488, 70, -118, 132),
        [((0, 0, 0), Y, 35, 69), ((72.5, -32, -118), Z, 12, 22), ((-72.5, -200, -118), Z, 12, 22)],
    ),
    (
        "HK 5",
        {"mounting": "flange", "output_side": "left", "motor_frame": "90L"},
        (-100, 484, -182, 88, -131, 128),
        [((0, -112, 0), -Y, 35, 69), ((0, -112, 0), -Y, 130, 3), ((58.336, -112, 58.336), Y, 11, 12)],
    ),
    (
        "HFR 5",
        {"input": "lantern", "motor_frame": "100"},
        (-125, 125, -200, 78, -92, 281),
        [((0, 78, 0), -Y, 35, 156), ((0, -8, 260), Y, 14, 16), ((0, -200, 156), Y, 180, 5)],
    ),
]


@pytest.fixture
def edited(tmp_path):
    return shutil.copytree(EXAMPLE / "halcyon", tmp_path / "catalogs" / "halcyon")


def spec_in(folder, name, **options):
    catalogs = open_catalogs(folder.parent)
    return make_spec(catalogs, find_unit(catalogs, name, **options))


def test_the_industrial_housing_is_as_long_as_printed():
    spec = example_spec("HP 20", ratio=16)
    solids = read_step(step_bytes("unit", build_parts(spec))).solids.values()
    (length,) = (measure.dim for measure in spec.measures if measure.name == "overall length")
    assert cq.Compound.makeCompound(solids).BoundingBox().xlen == pytest.approx(600, abs=0.01)
    assert (length.value, length.grade) == (600, "printed")


def test_the_example_has_each_family():
    assert {example_spec(name).template: name for name in ONE_PIECE.values()} == ONE_PIECE


@pytest.mark.parametrize(("name", "options", "box", "rounds"), MEASURED, ids=[case[0] for case in MEASURED])
def test_the_step_has_the_printed_sizes(name, options, box, rounds):
    solids = read_step(step_bytes(name, build_parts(example_spec(name, **options)))).solids.values()
    found = cq.Compound.makeCompound(solids).BoundingBox()
    assert (found.xmin, found.xmax, found.ymin, found.ymax, found.zmin, found.zmax) == pytest.approx(box, abs=0.01)
    measured = Measured(solids)
    lacking = [face for face in rounds if not measured.has_round(Vec(*face[0]), face[1], face[2], 0, face[3])]
    assert lacking == []


def covering(name):
    """Few forms that between them have every mounting, output and input; each of another size, side and position."""
    unit_type = type_of(examples(), find_unit(examples(), name))
    pick = random.Random(name).choice
    seen = set()
    while True:
        forms = list(variants(unit_type, pick(unit_type.sizes)))
        unit = max(random.Random(len(seen)).sample(forms, len(forms)), key=lambda u: len(u.options.items() - seen))
        if unit.options.items() <= seen:
            return
        seen |= unit.options.items()
        side = None if unit_type.layout == "coaxial" else pick(["left", "right"])
        position = None if unit_type.template.startswith("industrial") else pick(range(1, 7))
        yield unit.with_options({"output_side": side, "position": position})


@pytest.mark.sweep
@pytest.mark.parametrize("name", [*ONE_PIECE.values(), "HKR 5"])
def test_every_option_is_true_to_its_spec_and_its_sheets(name, monkeypatch):
    monkeypatch.setattr(drawn, "CATALOGS", examples())
    faults = {unit: [*faults_of(make_spec(examples(), unit)), *drawn.sheet_faults(unit)] for unit in covering(name)}
    assert {str(unit.options): found for unit, found in faults.items() if found} == {}


# Seen from each shaft's end, with the output turning clockwise on the right (+Y), so that its spin is -Y.
@pytest.mark.parametrize(
    ("kind", "ratio", "options", "sense"),
    [
        ("HP", 10, {}, "ccw"),  # two stages keep the spin, -Y, and the input is seen from -Y
        ("HP", 10, {"input_side": "right"}, "cw"),
        ("HI", 19.4, {}, "ccw"),
        ("HF", 21.7, {}, "ccw"),
        # The wheel spins as the output does, so its teeth toward the input (+X) rise. The pinion rises on the
        # wheel's side: at -Y that is a spin of -X, and at +Y one of +X.
        ("HB", 25, {}, "cw"),
        ("HB", 25, {"output_side": "left"}, "ccw"),
        ("HK", 24.3, {}, "ccw"),
        ("HK", 24.3, {"position": 4}, "ccw"),
        ("HW", 20, {}, "ccw"),  # the wheel's top runs to -X, as a nut does on a right-hand screw that spins +X
    ],
)
def test_the_sense_of_the_input(kind, ratio, options, sense):
    duty = {"power": 0.3, "speed": 1450, "service_factor": 1, "rotation": "cw"}
    found = api.select(catalogs=EXAMPLE, catalog="halcyon", type=kind, ratio=ratio, **duty, **options)
    assert found.to_dict()["candidates"][0]["input_rotation"] == sense


def test_the_gears_and_the_motor_each_weigh_what_is_printed():
    spec = example_spec("HK 5", motor_frame="90L")
    motor = motor_mass(spec)
    assert (reducer_mass(spec).kg, motor.kg, motor.estimated) == (27, 18, False)
    assert any("leaves out the flange" in note for note in example_spec("HK 5", mounting="flange").notes)


def test_a_frame_finds_its_row():
    forms = [example_spec("HK 7", motor_frame="100").unit, example_spec("HKR 7", motor_frame="132M").unit]
    assert [(unit.input, unit.motor_frame) for unit in forms] == [("motor", "100L"), ("lantern", "132")]
    with pytest.raises(NotOffered, match="lantern 71, 80, 90"):
        example_spec("HKR 3", motor_frame="132")


@pytest.mark.parametrize("name", ["HB 20", "HK 5"])
@pytest.mark.sweep
def test_the_presentation_model_has_fittings(name):
    spec = example_spec(name)
    names = " ".join(part.name for part in presentation_parts(spec, build_parts(spec)))
    assert [kind for kind in ("output cover right bolt", "oil plug", "nameplate") if kind not in names] == []


@pytest.mark.parametrize(
    ("name", "options", "field"),
    [
        ("HK 5", {"mounting": "torque-arm", "output": "solid"}, "output"),
        ("HK 5", {"bores": (30,)}, "bore"),
        ("HP 20", {"input": "lantern", "cooling": "fan"}, "cooling"),
        ("HP 20", {"position": 2}, "position"),
        ("HI 5", {"output_side": "left"}, "output_side"),
        ("HF 5", {"arm_angle": 90}, "arm_angle"),
    ],
)
def test_a_form_that_is_not_made_is_refused(name, options, field):
    with pytest.raises(NotOffered) as refusal:
        example_spec(name, **options)
    assert refusal.value.field == field


def test_printed_figures_that_disagree_are_named(edited):
    set_cells(edited, "dimensions/HK", "5", W=170)
    with pytest.raises(DamagedData, match=r"inside the housing \(G = 80, W = 170\)"):
        spec_in(edited, "HK 5")


def test_our_shrink_disc_yields_to_the_motor_and_the_hollow_shaft_does_not(edited):
    set_cells(edited, "dimensions/HF", "5", a=135, Gd=150)
    assert spec_in(edited, "HFR 5", hollow="disc").interface.bores[0].disc.outer_diameter.value == 84
    beside_motor = spec_in(edited, "HF 5", hollow="disc", motor_frame="100L").interface.bores[0].disc
    assert 48 < beside_motor.outer_diameter.value <= 2 * 135 - 196
    set_cells(edited, "dimensions/HF", "5", a=110)
    with pytest.raises(NotOffered, match="hollow shaft of HF 5 would run into the motor"):
        spec_in(edited, "HF 5", hollow="disc", motor_frame="100L")


def test_a_lug_for_rubber_buffers_lies_across_the_output():
    spec = example_spec("HF 5")
    assert (abs(spec.interface.arm.direction.x), spec.interface.arm.centre.xyz) == (1, (0, 0, 260))
    assert list(faults_of(spec)) == []


def test_the_industrial_arm_takes_the_lug_on_the_machines_side_unless_a_foot_is_in_the_way(edited):
    assert example_spec("HP 20", mounting="torque-arm", output_side="left").interface.arm.centre.xyz == (370, -99, -165)
    set_cells(edited, "dimensions/housing", "20", p=440)
    arm = spec_in(edited, "HP 20", mounting="torque-arm").interface.arm
    assert (arm.centre.y, arm.width.value, arm.width.grade) == (0, 230, "inferred")


def test_a_gearmotor_is_lifted_with_its_motor(tmp_path):
    built = api.build("HI 5", ratio=19.4, motor_frame="90L", catalogs=EXAMPLE, formats="svg", out=tmp_path)
    assert "Lifting: 39 kg with its motor" in built.files["mounting_svg"].read_text(encoding="utf-8")  # 21 and 18


def test_a_confirmed_hole_is_drilled_where_the_drawing_has_it(tmp_path):
    holes = tmp_path / "holes.csv"
    holes.write_text("unit,hole,x,y\nHK 5,1,-60,-64\n", encoding="utf-8")
    built = api.build("HK 5", catalogs=EXAMPLE, confirmed=holes, formats="step", out=tmp_path)
    measured = Measured(read_step(built.files["step"]).solids.values())
    assert measured.has_round(Vec(-60, -64, -131), Z, 12, 0, 19)
    assert not measured.has_round(Vec(-40, -60, -131), Z, 12, 0, 19)
