"""The input's sense from the output's, and the arrows that show both."""

import math

import pytest

from geargeom import api
from support.sheet_reader import ReadSheet

DUTY = {"power": 2, "speed": 1450, "service_factor": 1.5}
OTHER = {"cw": "ccw", "ccw": "cw"}


@pytest.mark.parametrize("rotation", ["cw", "ccw"])
@pytest.mark.parametrize(
    ("form", "same"),
    [
        # Two meshes turn both shafts alike. Seen from opposite sides, they then seem to differ.
        ({"type": "TDN", "ratio": 14, "output_side": "right", "input_side": "right"}, True),
        ({"type": "TDN", "ratio": 14, "output_side": "right", "input_side": "left"}, False),
        ({"type": "TSN", "ratio": 4, "output_side": "left", "input_side": "left"}, False),
        ({"type": "RL3", "ratio": 40, "output_side": "left", "input_side": "right"}, True),
        ({"type": "TDA", "ratio": 14, "output_side": "left", "input_side": "left"}, True),
        ({"type": "RALPE-D", "ratio": 14}, False),
        ({"type": "RALPE-T", "ratio": 60, "input": "motor"}, True),
        # The worm lies under the wheel, its end at +X. Turning about +X, a right-hand thread pushes the teeth to -X,
        # and so turns the wheel about +Y. However the unit stands, that holds.
        ({"type": "MAGMA-1", "ratio": 30, "output_side": "right"}, True),
        ({"type": "MAGMA-1", "ratio": 30, "output_side": "left"}, False),
        ({"type": "MAGMA-1", "ratio": 30, "output_side": "right", "position": 5}, True),
    ],
)
def test_the_input_follows_from_the_gear_train(form, same, rotation):
    one = api.select(**DUTY, **form, rotation=rotation).candidates[0]
    assert one.input_rotation == (rotation if same else OTHER[rotation])


@pytest.mark.parametrize("form", [{"type": "CDN", "ratio": 10}, {"type": "MAGMA-2", "ratio": 200, "power": 0.2}])
def test_a_hand_that_is_lost_is_asked_in_the_enquiry(form):
    found = api.select(**DUTY | form, rotation="cw")
    assert (found.candidates[0].input_rotation, found.candidates[0].verdict) == (None, "passed")
    assert "which way the input must turn for the output to turn clockwise" in found.enquiry


def test_no_sense_is_made_up():
    duty = DUTY | {"type": "TDN", "ratio": 14}
    assert api.select(**duty).candidates[0].input_rotation is None
    assert api.select(**duty, rotation="both").candidates[0].input_rotation == "both"


def drawn_sense(sheet, name):
    """Of the round arrow under a name: the tip of its head is at the arc's end, or at its start."""
    label = next(text for text in sheet.texts if text.text == name)
    arcs = [one for one in sheet.in_model if one.dxftype() == "ARC"]
    arc = min(arcs, key=lambda one: math.dist(one.dxf.center.vec2, label.corners.mean(axis=0)))
    tips = [one.dxf.vtx0 for one in sheet.in_model if one.dxftype() == "SOLID"]
    ends = {"ccw": arc.end_point, "cw": arc.start_point}
    return [sense for sense, end in ends.items() if any(tip.isclose(end, abs_tol=0.01) for tip in tips)]


def test_the_mounting_sheet_has_the_arrows_as_its_view_sees_them(tmp_path):
    form = {"type": "TSN", "ratio": 4, "output_side": "left", "input_side": "left"}  # both face the front view
    design = api.design(**DUTY, **form, rotation="cw", backstop=True, formats="dxf", out=tmp_path)
    sheet = ReadSheet(design.files["mounting_dxf"].read_bytes())
    assert drawn_sense(sheet, "Output rotation") == ["cw"]
    assert drawn_sense(sheet, "Input rotation") == ["ccw"]
    assert "Input rotation counter-clockwise" in sheet.words
    assert "Backstop free in the sense shown" in sheet.words
