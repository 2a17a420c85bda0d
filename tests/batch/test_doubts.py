"""What may change a figure's meaning is read, or else gets a warning."""

import pytest

HEADER = "Tag,Torque (Nm),Speed (rpm),Ratio,SF,Ambient,Remarks"
ROW = "A-1,2000,1480,25,1.5,35,"


@pytest.mark.parametrize(
    ("title", "remark"), [("Motor", ""), ("Temperatures in °F", ""), ("", "torque is in daNm"), ("", "site at 95 °F")]
)
def test_words_that_may_change_a_figure_get_a_warning(run, title, remark):
    (warning,) = run(f"{title}\n{HEADER}\n{ROW}{remark}\n").warnings
    assert f"'{title or remark}'" in warning


def test_the_driven_shaft_heads_its_power_and_speed(run, asked):
    run("Tag,Motor,Motor,Driven shaft,Driven shaft,SF,Regime (h/dia)\n,kW,rpm,kW,rpm,,\nA-1,55,1500,44,50,1.5,16\n")
    assert (asked[0].power_kw, asked[0].motor_kw, asked[0].ratio, asked[0].hours) == (44, 55, 30, 16)
