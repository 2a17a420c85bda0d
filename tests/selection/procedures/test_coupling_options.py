"""Type A's elastomers and hub materials (lines 355-358, 410-423), and the ratings that couplings are shown with."""

import ezdxf
import pytest

from geargeom import api
from geargeom.errors import NotOffered
from geargeom.spec.make import find_unit, make_spec


def select(**duty):
    return api.select(**{"type": "A", "torque": 500, "speed": 1000, "service_factor": 1} | duty)


def sheet_words(unit, out, **options):
    """Row by row, so that a figure follows its label."""
    drawing = ezdxf.readfile(api.build(unit, out=out, formats="dxf", **options).files["mounting_dxf"])
    texts = [one for layout in drawing.layouts for one in layout.query("TEXT MTEXT")]
    texts.sort(key=lambda one: (-round(one.dxf.insert.y), one.dxf.insert.x))
    return " ".join(one.plain_text() for one in texts)


@pytest.mark.parametrize(
    ("elastomer", "unit", "nominal", "maximum", "verdict"),
    [
        (None, "A45", 700, 1750, "passed"),
        ("ht", "A45", 700, 1750, "passed"),
        ("HD", "A4", 560, 1400, "conditional"),
        ("hdt", "A4", 560, 1000, "conditional"),
        ("hr", "A45", 700, 1750, "conditional"),
    ],
)
def test_the_elastomer_sets_the_torques(elastomer, unit, nominal, maximum, verdict):
    best = select(elastomer=elastomer).candidates[0]
    assert (best.unit, best.verdict) == (unit, verdict)
    assert best.torques_nm == pytest.approx({"nominal": nominal, "maximum": maximum})
    assert best.rated_torque_nm == pytest.approx(maximum)


def test_the_raised_maximum_meets_the_factored_torque_and_the_start():
    for duty in ({"service_factor": 2.7}, {"start_torque": 2.4, "motor_power": 55}):  # 1350 and 1261 N·m
        assert [select(elastomer=name, **duty).candidates[0].unit for name in ("hd", "hdt")] == ["A4", "A45"]


def test_a_soft_elastomer_has_no_rating():
    result = select(elastomer="std-80a")
    assert not result.candidates
    assert "No torque is printed with STD, 80 Shore A" in result.explanation


def test_heat_brings_the_high_temperature_elastomer():
    result = select(ambient=95)
    assert result.candidates[0].designation == "A45, elastomer ht"
    assert "Flexible element: HT, 95 Shore A, orange" in result.enquiry
    assert select(ambient=80).candidates[0].designation == "A45"
    assert not select(ambient=95, elastomer="hd").candidates


def test_aluminium_hubs_end_at_a4():
    result = select(torque=390, hub_material="aluminio", type=None, shaft_diameter=60)
    assert [one.designation for one in result.candidates] == [
        "A4, bore 60 and 60 mm, bore profile keyed, hub material aluminium"
    ]
    assert "Hub material: C135 aluminium alloy" in result.enquiry
    assert not select(hub_material="aluminium").candidates


@pytest.mark.parametrize(("asked", "material"), [(None, "grey-iron"), ("cast-steel", "cast-steel")])
def test_each_bore_says_what_its_hub_is_made_of(catalogs, asked, material):
    spec = make_spec(catalogs, find_unit(catalogs, "A4", bores=(60,)).with_options({"hub_material": asked}))
    assert [bore.material for bore in spec.interface.bores] == [material] * 2


@pytest.mark.parametrize(("unit", "option"), [("M-5", "elastomer"), ("HA-10", "hub_material"), ("X32", "elastomer")])
def test_a_series_with_no_choice_refuses_the_option(catalogs, unit, option):
    with pytest.raises(NotOffered, match="no meaning"):
        make_spec(catalogs, find_unit(catalogs, unit).with_options({option: "hd"}))


@pytest.mark.parametrize(("elastomer", "nominal", "maximum"), [(None, 400, 1000), ("hd", 560, 1400)])
def test_the_sheet_gives_each_torque_under_its_name(tmp_path, elastomer, nominal, maximum):
    words = sheet_words("A4", tmp_path, elastomer=elastomer)
    assert f"Nominal torque {nominal} N·m" in words
    assert f"Maximum torque {maximum} N·m" in words
    assert f"Power at max. torque {maximum * 1500 / 9550:.3g} kW" in words
    assert "Rated" not in words


@pytest.mark.parametrize(("unit", "limit", "torque"), [("M-13", 800, 1250 * 9.80665), ("A10", 1250, 40_000)])
def test_no_coupling_is_rated_above_its_speed_limit(unit, limit, torque):
    for speed in (None, 1500):
        shown = api.show(unit, speed=speed)
        assert shown.speed_rpm == limit
        assert shown.rating_kw == pytest.approx(torque * limit / 9550, rel=1e-3)
        assert any("may not run at 1500" in one for one in shown.warnings) == bool(speed)
    assert api.show(unit, speed=500).speed_rpm == 500
