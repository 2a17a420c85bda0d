"""The page's routes on a maker whose sizes each have their own ratios."""

import pytest

from support.editing import EXAMPLE
from support.served import serving


def test_the_chart_has_every_size_and_a_gearmotor_only_its_motors():
    pytest.importorskip("fastapi")
    with serving("--catalogs", EXAMPLE) as server:
        answer = server.api("select", type="MR", torque=300, speed=1400, ratio=20, service_factor=1).json
        options = server.api("unit", unit="MG 30", ratio=19.7).json["options"]
    (curve,) = answer["curves"]
    printed = ((200, 20.4), (400, 19.7), (800, 20.2), (1600, 19.9))
    powers = [torque * 1400 / ratio / 9549.3 for torque, ratio in printed]
    assert [size["rating_kw"] for size in curve["sizes"]] == pytest.approx(powers, rel=1e-5)
    frames = next(option for option in options if option["name"] == "motor_frame")
    assert "90L" in str(frames)
    assert "132" not in str(frames)
