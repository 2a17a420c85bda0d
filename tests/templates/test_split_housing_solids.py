"""One size of every other helical and bevel type, and each option. Figures are typed from the catalogues' rows."""

import pytest

from geargeom.spec.make import find_unit, make_spec
from geargeom.spec.values import X, Y, Z
from support.housed import Housed, near, pattern
from support.model_faults import faults_of

# Feet: hole diameter, level of the sole, rows, spacing across, thickness.
TT200 = (22, -225, (-150, 60, 270, 480), 300, 40)
TT225 = (22, -250, (-165, 70, 305, 540), 335, 40)
TT280 = (26, -315, (-200, 85, 370, 655), 430, 50)
FLAT200 = (22, -180, (-110, 140, 390), 420, 40)
FLAT225 = (22, -200, (-125, 155, 435), 470, 45)
RL2 = (20, -260, (-225, 130, 485), 380, 30)
RL3 = (26, -280, (-222.5, 67.5, 357.5, 647.5), 380, 50)

# unit, ratio, source line, feet or eye (diameter, x, z, width), solid output (diameter, length, shoulder) or bore,
# input (shoulder, direction, diameter, length), and the housing's (rear, top, bottom)
UNITS = [
    ("TDT 180", 20, 887, (25, 415, -130, 35), 100, ((305, -155, 0), -Y, 28, 50), (215, 215, 220)),
    ("TDV 225", 14, 928, FLAT225, (100, 180, 190), ((385, 0, 190), Z, 48, 80), (265, None, 200)),
    ("TTN 200", 50, 1037, TT200, (90, 160, 170), ((440, -170, 0), -Y, 28, 50), (240, 240, 225)),
    ("TTA 225", 80, 1069, TT225, 120, ((497, -190, 0), -Y, 24, 40), (265, 260, 250)),
    ("TTT 200", 25, 1102, (30, 535, -150, 45), 110, ((440, -170, 0), -Y, 32, 60), (240, 240, 245)),
    ("TTV 200", 25, 1138, FLAT200, (90, 160, 170), ((440, 0, 170), Z, 32, 60), (240, None, 180)),
    ("TCN 280", 250, 1214, TT280, (120, 220, 225), ((620, -225, -100), -Y, 24, 40), (330, 330, 315)),
    (
        "TCA 250",
        125,
        1243,
        (26, -280, (-195, 75, 345, 615), 380, 50),
        140,
        ((555, -200, -90), -Y, 24, 40),
        (305, 290, 280),
    ),
    ("TCT 200", 125, 1273, (30, 535, -150, 45), 110, ((440, -170, -70), -Y, 19, 35), (240, 240, 245)),
    (
        "CDN 180",
        12.5,
        1353,
        (19, -200, (-135, 115, 365), 290, 32),
        (80, 140, 165),
        ((525, 0, 0), X, 38, 60),
        (215, 215, 200),
    ),
    ("CDA 280", 10, 1390, (26, -315, (-205, 175, 555), 480, 50), 150, ((775, 0, 0), X, 70, 120), (330, 330, 315)),
    ("CDT 180", 10, 1421, (25, 445, -130, 35), 100, ((525, 0, 0), X, 42, 70), (215, 215, 220)),
    (
        "CDV 200",
        10,
        1457,
        (22, -225, (-155, 125, 405), 330, 40),
        (90, 160, 185),
        ((200, 0, 375), Z, 48, 80),
        (240, 240, 225),
    ),
    ("CTN 200", 40, 1540, TT200, (90, 160, 170), ((625, 0, 0), X, 28, 50), (240, 240, 225)),
    ("CTA 225", 80, 1573, TT225, 120, ((700, 0, 0), X, 28, 50), (265, 260, 250)),
    ("CTT 200", 20, 1608, (30, 555, -160, 45), 110, ((625, 0, 0), X, 38, 60), (240, 240, 245)),
    ("CTV 200", 20, 1639, TT200, (90, 160, 170), ((340, 0, 285), Z, 38, 60), (240, 240, 225)),
    ("CCN 225", 250, 1712, TT225, (100, 180, 190), ((700, 0, -90), X, 22, 35), (265, 260, 250)),
    ("CCA 280", 100, 1745, TT280, 150, ((855, 0, -112), X, 32, 60), (330, 330, 315)),
    ("RL2 250", 10, 454, RL2, (110, 180, 210), ((410, -210, 0), -Y, 60, 100), (280, 245, 260)),
    ("RLH2 280", 14, 479, (20, -300, (-250, 157.5, 565), 430, 35), 145, ((485, -230, 0), -Y, 60, 100), (310, 295, 300)),
    ("RLHP2 280", 22.4, 509, (35, 635, -180, 55), 145, ((485, -230, 0), -Y, 48, 80), (310, 295, 295)),
    ("RL3 250", 45, 592, RL3, (110, 180, 210), ((555, -210, 0), -Y, 42, 80), (310, 245, 280)),
    ("RLH3 250", 50, 616, RL3, 125, ((555, -210, 0), -Y, 38, 60), (310, 245, 280)),
    ("RLHP3 250", 90, 647, (32, 755, -170, 50), 125, ((555, -210, 0), -Y, 28, 50), (310, 245, 245)),
    ("RL4 250", 250, 733, RL3, (110, 180, 210), ((555, -210, -90), -Y, 24, 40), (310, 245, 280)),
    ("RLH4 250", 280, 757, RL3, 125, ((555, -210, -90), -Y, 22, 36), (310, 245, 280)),
    ("RLHP4 250", 280, 788, (32, 755, -170, 50), 125, ((555, -210, -90), -Y, 22, 36), (310, 245, 245)),
    ("CRL2 250", 10, 868, RL2, (110, 180, 210), ((785, 0, 0), X, 60, 140), (280, 245, 260)),
    ("CRLH2 250", 11.2, 890, RL2, 125, ((785, 0, 0), X, 55, 110), (280, 245, 260)),
    ("CRLHP2 250", 10, 919, (32, 570, -170, 50), 125, ((785, 0, 0), X, 60, 140), (280, 245, 245)),
    ("CRL3 250", 45, 1008, RL3, (110, 180, 210), ((815, 0, 0), X, 42, 110), (310, 245, 280)),
    ("CRLH3 250", 50, 1032, RL3, 125, ((815, 0, 0), X, 40, 110), (310, 245, 280)),
    ("CRLHP3 250", 50, 1063, (32, 755, -170, 50), 125, ((815, 0, 0), X, 40, 110), (310, 245, 245)),
    ("CRL4 250", 250, 1147, RL3, (110, 180, 210), ((815, 0, -100), X, 24, 40), (310, 245, 280)),
    ("CRLH4 250", 280, 1170, RL3, 125, ((815, 0, -100), X, 22, 36), (310, 245, 280)),
]
QUICK = {"TDV 225", "TCT 200", "CDV 200", "CCA 280", "RL2 250", "RLHP4 250", "CRLHP3 250", "CRL4 250"}


def test_every_type_has_its_sample(catalogs):
    types = {*catalogs["soteco"].types, *catalogs["tandem"].types}
    assert types == {"TSN", "TDN", "TDA", *(case[0].split()[0] for case in UNITS)}


@pytest.mark.parametrize(
    "case",
    [pytest.param(c, id=f"{c[0]}, line {c[2]}", marks=() if c[0] in QUICK else pytest.mark.sweep) for c in UNITS],
)
def test_step_meets_the_printed_row(case, tmp_path):
    name, ratio, _, support, output, input_end, (rear, top, bottom) = case
    unit = Housed(name, tmp_path, ratio=ratio)
    if len(support) == 5:
        diameter, floor, *rest = support
        assert unit.holes(diameter, floor) == pattern(*rest)
    else:
        diameter, x, z, width = support
        assert unit.bore(diameter, x, z) == [(-width / 2, width / 2)]
    if isinstance(output, tuple):
        diameter, length, shoulder = output
        way = Y if top else -Z
        assert unit.has_shaft((way * shoulder).xyz, way, diameter, length)
    else:
        assert unit.bore(output)[0][0] == near(unit.box("hollow shaft")[2])
    assert unit.has_shaft(*input_end)
    box = unit.housing_box()
    assert (box[0], box[4]) == near((-rear, -bottom))
    assert top is None or box[5] == near(top)


def test_tdn_250(tmp_path):
    unit = Housed("TDN 250", tmp_path, ratio=14)
    assert unit.holes(26, -280) == pattern((-190, 160, 510), 380, 50)
    assert unit.has_shaft((0, 200, 0), Y, 110, 180)
    assert unit.has_shaft((430, -200, 0), -Y, 55, 90)


def test_both_sides_get_an_end(tmp_path):
    unit = Housed("TDN 250", tmp_path, ratio=14, output_side="both", input_side="both")
    for way in (Y, -Y):
        assert unit.has_shaft((way * 200).xyz, way, 110, 180)
        assert unit.has_shaft((430, 200 * way.y, 0), way, 55, 90)


def test_the_disc_is_opposite_the_machine(tmp_path):
    unit = Housed("TDA 280", tmp_path, output_side="left")
    assert unit.bore(155) == [(-225, -90)]
    assert unit.box("shrink disc")[2:4] == near((240, 325))
    assert unit.box("shrink disc guard")[2:4] == near((225, 325))


def test_a_keyed_bore_as_ordered(tmp_path):
    unit = Housed("RLH2 225", tmp_path, hollow="keyed", bore=100)
    assert unit.bore(100) == [(-190, 190)]
    assert unit.measured.has_flat(Z * 56.4, Z)  # DIN 6885: 6.4 deep in the hub
    assert "shrink disc" not in unit.model.solids


def test_the_cowl_is_opposite_a_parallel_input(tmp_path):
    assert Housed("TDN 250", tmp_path, cooling="fan").box("fan cowl") == near((275, 585, 200, 290, -155, 155))


def test_a_single_stage_has_its_cowl_clear_of_the_output(tmp_path):
    unit = Housed("TSN 225", tmp_path, ratio=3.15, cooling="fan")
    assert unit.box("fan cowl")[2:4] == near((-250, -160))
    assert unit.has_shaft((225, -250, 0), -Y, 70, 120)


def test_a_fan_moves_a_bevel_input_out(tmp_path):
    unit = Housed("CDN 180", tmp_path, ratio=12.5, cooling="fan")
    assert unit.has_shaft((625, 0, 0), X, 38, 60)
    assert unit.box("fan cowl")[1:4] == near((625, -155, 155))


def test_the_lantern_takes_an_iec_flange(tmp_path):
    unit = Housed("CDV 200", tmp_path, ratio=10, motor_frame="225M")
    xmin, xmax, _, _, floor, face = unit.box("lantern flange")
    assert (xmin, xmax) == near((-25, 425))
    assert face > 375 + 80 + 140  # both shaft ends fit under it
    holes = unit.holes(18.5, floor)
    assert [abs(complex(x - 200, y)) for x, y, _ in holes] == [near(200)] * 8


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("TSN 160", {"cooling": "fan"}),
        ("TSN 250", {"cooling": "fan", "output_side": "left", "input_side": "both"}),
        ("TDN 180", {"cooling": "fan", "output_side": "both", "input_side": "both"}),
        ("TDT 280", {"cooling": "fan", "output_side": "left"}),
        ("TTA 320", {"cooling": "fan", "input_side": "right"}),
        ("TDV 160", {"input": "lantern", "output_side": "both"}),
        ("CTA 140", {"output_side": "left"}),
        ("CDT 160", {"cooling": "fan"}),
        ("CRLHP3 200", {"cooling": "fan", "bores": (60,)}),
        ("RLH3 225", {"cooling": "fan", "hollow": "keyed"}),
    ],
)
def test_options_make_a_sound_model(catalogs, name, options):
    assert list(faults_of(make_spec(catalogs, find_unit(catalogs, name, **options)))) == []
