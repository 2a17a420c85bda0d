"""What is left out before the kernel removes hidden lines must be what could not be seen."""

import pytest

from geargeom.drawing.layout.projection import Camera, project
from geargeom.drawing.plane import Rect
from geargeom.drawing.shapes import Arc, Line, rectangle, touches
from geargeom.geometry.part import Part
from geargeom.geometry.solids import box, cut, revolved, stepped
from geargeom.spec.values import ORIGIN, Box, Vec, X, Y, Z

FROM_THE_FRONT = Camera(X, Z)  # the eye is at -Y
FROM_ABOVE = Camera(X, Y)
TUBE = stepped(ORIGIN, X, [(40, 100)], bore=20)


def seen(camera, *shapes):
    return project([Part("part", shape) for shape in shapes], [camera])[0]


def ends(lines):
    return {frozenset((line.a, line.b)) for line in lines}


def block(left, right, y, top=10):
    return box(Box(Vec(left, y, 0), Vec(right, y + 5, top)))


def test_a_tube_shows_its_bore_from_the_end_and_not_from_the_side():
    assert ends(seen(FROM_THE_FRONT, TUBE)) == ends(rectangle(Rect(0, -20, 100, 20)))
    assert seen(Camera(Y, Z), TUBE) == [Arc((0, 0), 10), Arc((0, 0), 20)]


def test_a_bore_shows_through_a_window_in_its_wall():
    stepped_bore = revolved(ORIGIN, X, [(0, 20), (0, 40), (100, 40), (100, 30), (50, 30), (50, 20)], seam=Y)
    opened = cut(stepped_bore, box(Box(Vec(30, -30, -5), Vec(70, 0, 5))))
    assert touches(seen(FROM_THE_FRONT, opened), (50, 0))


@pytest.mark.parametrize(("camera", "radii"), [(FROM_ABOVE, [10, 20]), (Camera(-X, Y), [20])])
def test_a_cone_shows_its_small_end_only_from_that_side(camera, radii):
    cone = revolved(ORIGIN, Z, [(0, 0), (0, 40), (30, 20), (30, 0)])
    assert seen(camera, cone) == [Arc((0, 0), radius) for radius in radii]


def test_a_part_that_was_seen_whole_is_hidden_by_the_next_one_in_front_of_it():
    behind = block(0, 30, 20)
    beside = block(30, 50, 0, top=20)
    assert Line((0, 10), (30, 10)) in seen(FROM_THE_FRONT, behind, beside)
    covered = seen(FROM_THE_FRONT, behind, block(29.9, 50, 0, top=20))
    assert Line((0, 10), (29.9, 10)) in covered
    assert not touches(covered, (30, 5))


def test_a_third_part_joins_two_that_stand_apart():
    lines = seen(FROM_THE_FRONT, block(0, 10, 20), block(20, 30, 20), block(5, 25, 0, top=20))
    assert not touches(lines, (10, 5))
    assert not touches(lines, (20, 5))
