import pytest

from geargeom.errors import InputError
from geargeom.standards import din332, din6885, iec60072, iso273, methods


@pytest.mark.parametrize(
    ("diameter", "key", "t1", "t2"),  # the couplings catalogue, lines 485-504
    [(130, "32x18", 11, 7.4), (130.1, "36x20", 12, 8.4), (170, "40x22", 13, 9.4), (230, "50x28", 17, 11.4)],
)
def test_key_sections(diameter, key, t1, t2):
    section = din6885.section(diameter)
    assert (f"{section.width_mm:g}x{section.height_mm:g}", section.shaft_depth_mm, section.hub_depth_mm) == (
        key,
        t1,
        t2,
    )


def test_a_standard_length_never_exceeds_the_room():
    assert [din6885.standard_length(room) for room in (6, 205, 220, 999)] == [6, 200, 220, 400]


def test_centre_holes_end_with_their_table():
    assert (din332.centre_hole(85).thread, din332.centre_hole(130).thread_depth_mm) == ("M20", 50)
    assert din332.centre_hole(131) is None


def test_the_largest_bolt_that_a_hole_clears():
    assert [iso273.bolt_for_hole(hole) for hole in (14, 25.9, 26, 35)] == [12, 22, 24, 30]
    assert iso273.clearance_hole(24, "coarse") == 28


def test_motors():
    motor = next(one for one in iec60072.motors() if one.power_kw >= 50)
    assert (motor.power_kw, motor.frame.name, motor.frame.shaft_diameter_mm) == (55, "250M", 65)
    assert [one.frame.shaft_diameter_mm for one in iec60072.motors(2) if one.power_kw == 55] == [60]
    assert iec60072.frame(132).flange == iec60072.Flange(265, 230, 300, 14.5, 4)
    assert iec60072.frame("225", poles=2).name == "225M"
    assert [iec60072.poles_for_speed(rpm) for rpm in (2900, 1450, 960, 730)] == [2, 4, 6, 8]


def test_the_motor_table_ends_at_315_kw():
    assert iec60072.motors()[-1].power_kw == 315


def test_materials_are_found_however_they_are_spelled():
    assert methods.material("42 crmo4").yield_mpa == 500
    assert methods.material("Grey Iron").expansion_um_per_m_k == 10.5


@pytest.mark.parametrize(
    "call",
    [
        lambda: din6885.section(501),
        lambda: din6885.standard_length(5),
        lambda: iso273.bolt_for_hole(3),
        lambda: iso273.clearance_hole(7),
        lambda: iec60072.frame("400"),
        lambda: iec60072.motors(8),
        lambda: methods.material("oak"),
    ],
)
def test_nothing_is_extrapolated(call):
    with pytest.raises(InputError):
        call()
