"""Seeded properties of the free body, on bodies and bolt patterns of any shape."""

import math
import random
from dataclasses import replace

import pytest

from geargeom.loads.body import Arm, FreeBody, Loading, Output
from geargeom.loads.bolts import BoltPattern
from geargeom.loads.statics import Mass, Wrench, longest
from geargeom.loads.support import support_loads
from geargeom.loads.torques import CaseTorque
from geargeom.selection.pull import Pull
from geargeom.spec.interface import Hole, Mount
from geargeom.spec.values import ORIGIN, Turn, Vec, X, Y, Z, assumed

G = 9.80665
SEEDS = range(25)


def mount(centres, normal=-Z):
    holes = tuple(Hole(centre, assumed(20, ""), assumed(20, "")) for centre in centres)
    return Mount("foot", centres[0], normal, holes, "printed")


def anywhere(rng, reach=600):
    return Vec(*(rng.uniform(-reach, reach) for _ in range(3)))


def some_body(seed, **loading):
    rng = random.Random(seed)
    normal = rng.choice((-Z, Z, X, -Y))
    points = [anywhere(rng) for _ in range(rng.randint(3, 8))]
    footing = mount([point - normal * (point.dot(normal) - 300) for point in points], normal)
    torque = rng.uniform(100, 20_000)
    cases = (
        CaseTorque("running", torque, torque / 20, "running", ""),
        CaseTorque("holding", -2 * torque, -torque / 10, "peak", ""),
    )
    radial = {"radial_n": rng.uniform(0, 30_000)} if seed % 2 else {"pull": Pull("sprocket", 1.4, 300)}
    loads = Loading(cases, distance_mm=rng.uniform(0, 400), axial_n=rng.uniform(0, 9000), **radial)
    masses = tuple(Mass("part", rng.uniform(10, 900), anywhere(rng)) for _ in range(3))
    return FreeBody(replace(loads, **loading), masses, Output(Y * 200, Y, 50), rng.choice((None, X, -Y)), footing)


def near(vector):
    return pytest.approx(vector.xyz, abs=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_support_balances_every_load(seed):
    body = replace(some_body(seed, angle_deg=30, rotation="cw", axial_n=0), input_axis=None)
    loads = support_loads(body)
    for case in loads.cases:
        torque = case.torque.output_nm
        radial = body.loading.radial_n or 2 * abs(torque) * 1.4 / 0.3
        forces = [(Vec(math.sqrt(3) / 2, 0, 0.5) * radial, Y * (200 + body.loading.distance_mm))]
        forces += [(Z * (-G * mass.kg), mass.centre) for mass in body.masses]
        # Clockwise from the end of +Y is a spin about -Y, which the machine resists about +Y.
        moment = sum(((at - loads.point).cross(force) * 0.001 for force, at in forces), Y * torque)
        assert case.force_n.xyz == near(sum((force for force, _ in forces), ORIGIN))
        assert case.moment_nm.xyz == near(moment)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_bolts_sum_to_the_support(seed):
    body = some_body(seed)
    loads = support_loads(body)
    for case in loads.cases:
        forces = [(one.shear - body.footing.normal * one.tension_n, one.centre - loads.point) for one in case.shares]
        assert case.force_n.xyz == near(sum((force for force, _ in forces), ORIGIN))
        assert case.moment_nm.xyz == near(sum((at.cross(force) * 0.001 for force, at in forces), ORIGIN))
        assert all(one.tension_n <= bolt.tension_n + 1e-6 for one, bolt in zip(case.shares, case.bolts, strict=True))


def turned(body, turn):
    return replace(
        body,
        masses=tuple(replace(mass, centre=turn(mass.centre)) for mass in body.masses),
        output=Output(turn(body.output.shoulder), turn(body.output.direction), 50),
        input_axis=body.input_axis and turn(body.input_axis),
        footing=mount([turn(hole.centre) for hole in body.footing.holes], turn(body.footing.normal)),
        turn=turn,
    )


def magnitudes(body):
    cases = support_loads(body).cases
    bolts = [value for case in cases for bolt in case.bolts for value in (bolt.tension_n, bolt.shear_n)]
    return [*bolts, *(value for c in cases for value in (c.force_n.length, c.moment_nm.length, c.shaft.bending_nm))]


@pytest.mark.parametrize("seed", SEEDS)
def test_turning_the_unit_and_its_loads_changes_no_magnitude(seed):
    body = some_body(seed, angle_deg=seed * 17 if seed % 3 else None)
    cosine = math.cos(seed + 1)
    sine = math.sin(seed + 1)
    about_the_vertical = Turn(Vec(cosine, sine, 0), Vec(-sine, cosine, 0), Z)
    assert magnitudes(turned(body, about_the_vertical)) == pytest.approx(magnitudes(body), rel=1e-5, abs=1e-3)
    weightless = replace(body, masses=())
    bolts = 4 * len(body.footing.holes)
    upended = magnitudes(turned(weightless, Turn.upright(Y)))
    assert upended[:bolts] == pytest.approx(magnitudes(weightless)[:bolts], rel=1e-5, abs=1e-3)


@pytest.mark.parametrize("seed", SEEDS[:6])
def test_the_worst_direction_is_the_worst_of_those_that_can_be_given(seed):
    worst = support_loads(some_body(seed)).cases[0]
    aimed = [some_body(seed, angle_deg=angle) for angle in range(0, 360, 6)]
    cases = [support_loads(body).cases[0] for body in aimed]
    for name in ("bolt_tension_n", "bolt_shear_n"):
        most = max(getattr(case, name) for case in cases)
        assert most - 1e-6 <= getattr(worst, name) <= most * 1.002
    assert worst.ranges[0].most == pytest.approx(max(case.ranges[0].most for case in cases))


@pytest.mark.parametrize("seed", SEEDS)
def test_an_arm_and_the_shaft_share_a_hung_body(seed):
    body = some_body(seed, radial_n=0, pull=None, axial_n=0, rotation="ccw")
    body = replace(body, input_axis=None, footing=None, arm=Arm(Vec(500, 40, -700), -Z))
    case = support_loads(body).cases[0]
    weights = [(G * mass.kg, mass.centre) for mass in body.masses]
    down = (sum(weight * at.x / 1000 for weight, at in weights) - case.torque.output_nm) / 0.5
    bending = sum(weight * (at.y - 200) / 1000 for weight, at in weights) - down * (40 - 200) / 1000
    assert case.force_n.xyz == near(-Z * down)
    assert case.shaft.radial_n == pytest.approx(abs(sum(weight for weight, _ in weights) - down))
    assert case.shaft.bending_nm == pytest.approx(abs(bending))


def test_the_weight_pulls_on_a_bolt_and_never_relieves_one():
    square = [Vec(x, y, 0) for x in (-100, 100) for y in (-100, 100)]
    loading = Loading((CaseTorque("running", 400, 0, "running", ""),))
    body = FreeBody(loading, (Mass("unit", 1000, ORIGIN),), Output(ORIGIN, Y, 0), None, mount(square))
    assert support_loads(body).cases[0].bolt_tension_n == pytest.approx(400 / 0.2 / 2)
    on_ceiling = replace(body, footing=mount(square, Z))
    assert support_loads(on_ceiling).cases[0].bolt_tension_n == pytest.approx(400 / 0.2 / 2 + 1000 * G / 4)


def test_bolts_take_a_holding_torque_in_both_senses():
    feet = mount([Vec(x, y, 0) for x in (0, 100, 500) for y in (-100, 100)])
    loading = Loading((CaseTorque("holding", -700, 0, "peak", ""),))
    body = FreeBody(loading, (), Output(ORIGIN, Y, 0), None, feet)
    for rotation, moment in (("cw", -700), ("ccw", 700)):
        (case,) = support_loads(replace(body, loading=replace(loading, rotation=rotation))).cases
        assert case.moment_nm.y == pytest.approx(moment)
        assert case.bolt_tension_n == pytest.approx(700_000 * 300 / (2 * (200**2 + 100**2 + 300**2)))


def test_holes_in_one_line_get_no_figure():
    line = mount([X * x for x in (0, 100, 200)])
    assert BoltPattern.of(line).in_line
    assert support_loads(replace(some_body(1), footing=line)).cases[0].bolt_tension_n is None


def test_the_farthest_point_of_an_ellipse():
    assert longest(Vec(0, 1, 0), X * 2, Y)[0] == pytest.approx(math.sqrt(16 / 3))  # at sin θ = 1/3
    assert Wrench.of_force(Z * 10, X * 1000).moment_about(X * 500).xyz == (0, -5, 0)
