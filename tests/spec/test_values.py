import pytest

from geargeom.spec.values import Box, Cylinder, Dim, Turn, Vec, X, Y, Z, assumed


def test_arithmetic_keeps_the_weakest_grade_and_the_formula():
    top = (Dim(580, "inferred", "H", "line 816") - Dim(280, "printed", "h", "line 816")) / 2
    assert top == Dim(150, "inferred", "(H−h)/2", "line 816")
    assert (Dim(1, "confirmed", "A") + assumed(2, "a rule")).grade == "assumed"


@pytest.mark.parametrize("up", [X, -X, Y, -Y, Z, -Z])
def test_an_upright_turn_is_a_rotation_that_lifts_the_axis(up):
    turn = Turn.upright(up)
    assert turn(up) == Z
    assert turn(X).cross(turn(Y)) == turn(Z)
    assert turn.inverse(turn(Vec(1, 2, 3))) == Vec(1, 2, 3)


def test_the_bounds_of_a_cylinder():
    assert Cylinder(Vec(0, 50, 0), Vec(0, 10, 0), 20).bounds == Box(Vec(-10, 10, -10), Vec(10, 50, 10))
