"""Modelled shafts with what a plain one lacks. TDA 250 needs Ø140 × 398 with a keyway 36 wide and 12 deep."""

import math
import re

import cadquery as cq
import pytest

from geargeom import api
from support.shafts import saved, turned
from support.verdicts import failures, message, statuses

PLAIN = {"steps": [(140, 398)], "shoulder": 170}


def slot(width, depth, start, length, aside=0, turn=0):
    floor = cq.Workplane("YZ", origin=(70 - depth, aside, start + length / 2))
    return floor.slot2D(length, width, 90).extrude(40).val().rotate((0, 0, 0), (0, 0, 1), turn)


@pytest.fixture
def check(tmp_path):
    def cut_and_check(*cuts, keyway=None):
        shape = turned(**PLAIN).cut(keyway or slot(36, 12, 14, 370))
        for cut in cuts:
            shape = shape.cut(cut)
        return api.check("TDA 250", shaft_step=saved(shape, tmp_path / "shaft.step"), torque="10kNm")

    return cut_and_check


def torsion_mpa(result):
    return next(one.value for one in result.findings if one.rule == "shaft-torsion")


def by_hand(least, hole=0):
    return pytest.approx(16e7 / (math.pi * least**3) / (1 - (hole / least) ** 4), rel=1e-3)


def test_a_keyway_off_centre_keeps_its_width(check):
    result = check(keyway=slot(36, 12, 14, 370, aside=0.2))
    assert (statuses(result)["key-size"], statuses(result)["keyway-centre"]) == ("passed", "marginal")
    assert "36 wide, and 0.2 mm off centre" in message(result, "keyway-centre")
    assert torsion_mpa(result) == by_hand(128)


@pytest.mark.parametrize("turn", [180, 120, 90])
def test_a_second_keyway_weakens_the_section(check, turn):
    result = check(slot(20, 25, 100, 200, turn=turn))
    assert torsion_mpa(result) == by_hand(140 - 12 - 25)
    assert (statuses(result)["key-size"], statuses(result)["keyway-count"]) == ("passed", "marginal")


@pytest.mark.parametrize(
    "cut",
    [
        cq.Solid.makeCylinder(25, 200, (0, -100, 340), (0, 1, 0)),
        cq.Solid.makeBox(30, 200, 60, (-75, -100, 200)),
        cq.Solid.makeSphere(30, cq.Vector(-70, 0, 250), angleDegrees1=-90),
    ],
    ids=["cross hole", "flat", "dimple"],
)
def test_other_cuts_leave_the_stress_open(check, cut):
    result = check(cut)
    assert "shaft-torsion" in result.not_judged
    assert re.search(r"between \d+ and \d+ mm", message(result, "shaft-torsion"))


def test_a_retainers_holes_weaken_nothing(check):
    result = check(*(cq.Solid.makeCylinder(10, 50, (0, y, 0)) for y in (-35, 35)))
    assert torsion_mpa(result) == by_hand(128)


def test_a_rounded_groove_and_a_deep_hole_count(check):
    groove = cq.Solid.makeTorus(70, 10, cq.Vector(0, 0, 200))
    assert torsion_mpa(check(groove, cq.Solid.makeCylinder(40, 250))) == by_hand(120, 80)


def test_no_unit_is_recommended_that_fails_the_same_rule(check):
    result = check(cq.Workplane(origin=(0, 0, 386)).circle(80).circle(50).extrude(6).val())
    assert failures(result) == {"seat-engagement"}
    assert result.alternatives == ()


def test_a_flanged_stub_enters_by_its_thin_end(tmp_path):
    stub = cq.Workplane().circle(60).extrude(20).faces(">Z").workplane().circle(20).extrude(500).findSolid()
    result = api.check("MAGMA 08", ratio=30, output="hollow", shaft_step=saved(stub, tmp_path / "stub.step"))
    assert "Ø40 from 0 to 500" in message(result, "shaft-model")
    assert "pass-through" not in failures(result)
