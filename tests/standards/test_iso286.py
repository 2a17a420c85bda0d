import pytest
from hypothesis import given
from hypothesis import strategies as st

from geargeom.errors import InputError
from geargeom.standards import iso286

# The couplings catalogue, lines 512-519. Its column "K6" stands among the holes, but is the shaft class k6.
PRINTED_CLASSES = ("H7", "H8", "k6", "j6", "g6", "h7")
PRINTED = {
    (6, 10): ((15, 0), (22, 0), (10, 1), (7, -2), (-5, -14), (0, -15)),
    (10, 18): ((18, 0), (27, 0), (12, 1), (8, -3), (-6, -17), (0, -18)),
    (18, 30): ((21, 0), (33, 0), (15, 2), (9, -4), (-7, -20), (0, -21)),
    (30, 50): ((25, 0), (39, 0), (18, 2), (11, -5), (-9, -25), (0, -25)),
    (50, 80): ((30, 0), (46, 0), (21, 2), (12, -7), (-10, -29), (0, -30)),
    (80, 120): ((35, 0), (54, 0), (25, 3), (13, -9), (-12, -34), (0, -35)),
    (120, 180): ((40, 0), (63, 0), (28, 3), (14, -11), (-14, -39), (0, -40)),
    (180, 250): ((46, 0), (72, 0), (33, 4), (16, -13), (-15, -44), (0, -46)),
}


def zone(size, name):
    limits = iso286.limits(size, name)
    return limits.upper_um, limits.lower_um


@pytest.mark.parametrize(("span", "row"), PRINTED.items())
def test_limits_equal_the_printed_table_at_both_ends_of_each_range(span, row):
    for size in (span[0] + 0.001, span[1]):
        assert tuple(zone(size, name) for name in PRINTED_CLASSES) == row


@pytest.mark.parametrize(
    ("size", "name", "expected"),
    [
        (55, "m6", (30, 11)),  # these five are printed in the MAGMA catalogue's table of shaft ends
        (130, "m6", (40, 15)),
        (8, "P9", (-15, -51)),
        (36, "P9", (-26, -88)),
        (22, "h9", (0, -52)),
        (100, "K7", (10, -25)),  # the delta rule
        (100, "M7", (0, -35)),
        (100, "N7", (-10, -45)),
        (100, "P7", (-24, -59)),
        (100, "K8", (16, -38)),
        (8, "K6", (2, -7)),
        (100, "P8", (-37, -91)),  # no delta past grade 7
        (3, "N7", (-4, -14)),  # nor up to 3 mm
        (3, "N9", (-4, -29)),
        (20, "N9", (0, -52)),
        (300, "M6", (-9, -41)),  # the standard's one special case
        (50, "k7", (27, 2)),
        (50, "k8", (39, 0)),
        (25, "js7", (10.5, -10.5)),
        (25, "Js6", (6.5, -6.5)),
        (350, "E7", (182, 125)),
        (140, "f6", (-43, -68)),
        (24, "u6", (54, 41)),
        (25, "u6", (61, 48)),
        (500, "D11", (630, 230)),
    ],
)
def test_known_limits(size, name, expected):
    assert zone(size, name) == expected


@given(st.floats(3.001, 500), st.sampled_from("kmnprsu"))
def test_a_shaft_basis_fit_equals_its_hole_basis_twin(size, letter):
    one = iso286.fit(size, "H7", f"{letter}6")
    twin = iso286.fit(size, f"{letter.upper()}7", "h6")
    assert one.min_clearance_um == pytest.approx(twin.min_clearance_um, abs=0.002)
    assert one.max_clearance_um == pytest.approx(twin.max_clearance_um, abs=0.002)


@pytest.mark.parametrize(("shaft", "kind"), [("h6", "clearance"), ("m6", "transition"), ("p6", "interference")])
def test_kind(shaft, kind):
    assert iso286.fit(95, "H7", shaft).kind == kind


@pytest.mark.parametrize(
    ("size", "name"),
    [(500.001, "H7"), (0, "H7"), (-5, "h6"), (float("nan"), "h6"), (251, "j6"), (6, "j6"), (50, "K9"), (50, "J6")]
    + [(50, name) for name in ("h4", "h12", "c11", "t6", "z6", "j7", "", "7H")],
)
def test_beyond_the_tables_is_refused(size, name):
    with pytest.raises(InputError):
        iso286.limits(size, name)
