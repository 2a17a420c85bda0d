"""Layouts, with no solids."""

import math
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geargeom.drawing.options import SheetOptions
from geargeom.drive.bill import bill
from geargeom.drive.choice import choose
from geargeom.drive.file import read_drive
from geargeom.drive.loads import drive_body
from geargeom.errors import InputError
from geargeom.findings import failed
from geargeom.loads.support import support_loads
from geargeom.spec import space
from geargeom.spec.values import Box, Cylinder, Vec, X, Y, Z
from support.drives import EXAMPLES, choice_of, drive_file, edited, said

CONVEYOR = EXAMPLES / "belt-conveyor.toml"
COMPRESSOR = {"power": 80, "ratio": 4}


def test_a_layout_needs_no_cad_kernel():
    code = """
import sys
import geargeom.commands.drive
from geargeom.catalog.registry import open_catalogs
from geargeom.drive.choice import choose
from geargeom.drive.file import read_drive
assert choose(read_drive(open_catalogs(), sys.argv[1])).layout
assert "cadquery" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", code, EXAMPLES / "compressor.toml"], check=True)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_names_its_start_and_passes_as_its_reducer_does(path):
    choice = choice_of(path)
    assert choice.layout.order.duty.start
    assert (choice.verdict, choice.layout.order.verdict) == ("passed", "passed")


def test_started_direct_on_line_the_conveyor_cannot_have_its_unit(tmp_path):
    choice = choice_of(edited(CONVEYOR, tmp_path, 'start = "soft"', 'start = "dol"\ntype = "CTT"'))
    assert choice.layout.spec.unit.name == "CTT 320"
    assert any(one.unit == "CTT 280" and "starting" in one.reason for one in choice.rejected)


def test_the_link_takes_the_torque_over_its_lever(tmp_path):
    either_way = choice_of(edited(CONVEYOR, tmp_path, 'rotation = "cw"', ""))
    running, starting, *_ = support_loads(drive_body(either_way.layout)).cases
    radians_a_second = 1480 / 45 * math.tau / 60
    assert 4 * running.bolt_tension_n == pytest.approx(62_000 / radians_a_second / 0.760)
    assert 4 * starting.bolt_tension_n == pytest.approx(1.5 * 75_000 / radians_a_second / 0.760)


def test_a_fixed_input_side_sends_the_output_to_the_other(chosen_drive):
    choice = chosen_drive(duty=COMPRESSOR, reducer={"type": "TSN", "input_side": "right"})
    assert (choice.layout.spec.unit.output_side, said(choice)) == ("left", {})
    assert "opposite sides" in choice.notes[0]


def test_a_motor_fixed_beside_the_output_is_said_to_foul(chosen_drive):
    choice = chosen_drive(duty=COMPRESSOR, reducer={"unit": "TSN 200", "input_side": "right", "output_side": "right"})
    assert "opposite sides" in said(choice)["fouling"]


def test_a_clash_of_solids_sends_the_search_on(catalogs, tmp_path):
    def verify(layout):
        return [failed("clash", "Planted.")] if layout.spec.unit.output_side == "right" else []

    choice = choose(read_drive(catalogs, drive_file(tmp_path, reducer={"type": "TDN"})), verify=verify)
    assert (choice.layout.spec.unit.output_side, said(choice)) == ("left", {})


@pytest.mark.parametrize(
    ("power", "speed", "kw", "frame"), [(55, 1450, 75, "280S"), (50, 1750, 55, "250M"), (50, 980, 55, "280M")]
)
def test_the_motor_is_the_next_standard_one(chosen_drive, power, speed, kw, frame):
    motor = chosen_drive(duty={"power": power, "speed": speed}, reducer={"type": "TDN"}).layout.motor
    assert (motor.power_kw, motor.frame.name) == (kw, frame)


def test_what_is_fixed_is_kept(chosen_drive):
    choice = chosen_drive(
        duty={"ratio": 19},
        reducer={"unit": "TDN 280", "ratio": 18},
        motor={"power": 90, "frame": "315S", "mass": 800},
        couplings={"input": "M-10", "output": "none"},
    )
    items = {item.name: item for item in bill(choice.layout, SheetOptions())}
    assert (items["reducer"].designation, items["input coupling"].designation) == ("TDN 280, i = 18", "M-10")
    assert (items["motor"].mass_kg, items["motor"].mass_assumed) == (800, False)
    assert items["input coupling"].bores == "Ø80 H7** / Ø48 H7**"  # IEC 315S; SOTECO line 816
    assert "output coupling" not in items


@pytest.mark.parametrize(
    ("sections", "rule"),
    [
        ({"machine": {"shaft": "110m6", "key": "22x14"}}, "key-size"),
        ({"machine": {"axis_height": 200}}, "axis-height"),
        ({"machine": {"shaft": "130h6"}, "reducer": {"unit": "TDA 250"}}, "seat-diameter"),
    ],
)
def test_a_fault_in_what_is_fixed_is_an_error(chosen_drive, sections, rule):
    assert rule in said(chosen_drive(**{"reducer": {"unit": "TDN 250"}} | sections))


@pytest.mark.parametrize(
    ("arrangement", "sections", "words"),
    [
        (None, {"reducer": {"unit": "TDN 112"}}, "TDN 112 does not carry this duty"),
        (None, {"reducer": {"unit": "TDN 250"}, "couplings": {"input": "A1"}}, "A1 cannot be the input coupling"),
        (None, {"reducer": {"unit": "TDN 250"}, "motor": {"power": 45}}, "more than the 45 kW motor gives"),
        ("flange-motor", {"reducer": {"unit": "TDN 250"}}, "no motor lantern"),
        ("base-frame", {"reducer": {"unit": "TDV 250"}}, "needs both its shafts level"),
        (None, {"reducer": {"unit": "TDT 250"}, "machine": {"axis_height": 300}}, "Sink the anchor"),
    ],
)
def test_with_no_drive_a_finding_says_why(chosen_drive, arrangement, sections, words):
    choice = chosen_drive(arrangement, **sections)
    assert choice.layout is None
    assert words in said(choice)["selection"]


@pytest.mark.parametrize(
    ("arrangement", "sections", "words"),
    [
        ("shaft-mounted", {"reducer": {"unit": "TDN 250"}}, "cannot be made with TDN 250"),
        ("base-frame", {"motor": {"attitude": "upright"}}, "Make it flange-motor"),
        (None, {"reducer": {"ratio": 40}}, "gives 36.25 rpm"),
    ],
)
def test_a_file_that_contradicts_itself_is_refused(chosen_drive, arrangement, sections, words):
    with pytest.raises(InputError, match=words):
        chosen_drive(arrangement, **sections)


def test_a_hollow_unit_is_found_for_the_machines_shaft(chosen_drive):
    choice = chosen_drive("shaft-mounted", duty={"power": 20}, machine={"shaft": "140h6"}, couplings={"output": "HA"})
    assert choice.layout.spec.interface.bore("output").seats[0].diameter.value == 140
    assert "[couplings] output is not used" in said(choice, "warning")["unused"]
    assert choice.verdict == "conditional" and any(text.startswith("Unused") for text in choice.conditions)
    assert choice.warnings and all(one.rule != "unused" for one in choice.warnings)


def test_a_sprocket_leaves_the_output_bare(chosen_drive):
    choice = chosen_drive(duty={"power": 1, "catalog": "magma", "element": "sprocket", "pitch_diameter": 300})
    assert (choice.layout.output_coupling, said(choice)) == (None, {})


@given(st.integers(-30, 30), st.integers(-30, 30))
def test_volumes_meet_where_their_distance_says(x, z):
    along_y = Cylinder(Y * -50, Y * 50, 20)
    assert space.meet(along_y, Cylinder(Vec(x, 0, z), Vec(x, 9, z), 30)) == (math.hypot(x, z) < 25)
    assert space.meet(along_y, Cylinder(X * -50 + Z * z, X * 50 + Z * z, 30)) == (abs(z) < 25)
    assert space.meet(Box(Vec(x, 0, z), Vec(99, 9, 99)), along_y) == (math.hypot(max(x, 0), max(z, 0)) < 10)
