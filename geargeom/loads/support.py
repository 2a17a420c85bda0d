"""What a free body puts on its support, and on each bolt, case by case."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geargeom.loads.actions import Actions, actions_on, actions_reversed, on_support
from geargeom.loads.body import FreeBody
from geargeom.loads.bolts import BoltForce, BoltPattern
from geargeom.loads.shafts import ShaftCase, input_cases, output_cases
from geargeom.loads.statics import Wrench, longest
from geargeom.loads.torques import CaseTorque
from geargeom.spec.values import Vec

_TIE_DIGITS = 3  # loads that agree to a thousandth of a newton are equally bad


class Range(NamedTuple):
    least: float
    most: float


class BoltLoad(NamedTuple):
    """The most that one bolt takes, in any direction that is open. The weight never relieves its tension."""

    centre: Vec
    tension_n: float
    shear_n: float


@dataclass(frozen=True)
class SupportCase:
    """`force_n`, `moment_nm` and `shares` act together, in the senses and the direction that pull hardest on a bolt.

    With an arm they are those of its greatest force. They act on the support, and the moment is about the point.
    """

    torque: CaseTorque
    force_n: Vec
    moment_nm: Vec
    shares: tuple[BoltForce, ...]
    ranges: tuple[Range, ...]  # of Fx, Fy, Fz, Mx, My and Mz, over every direction that is open
    bolts: tuple[BoltLoad, ...]
    arm_force_n: float | None
    shaft: ShaftCase  # at the output's shoulder
    input_shaft: ShaftCase

    @property
    def name(self) -> str:
        return self.torque.name

    @property
    def bolt_tension_n(self) -> float | None:
        return max((bolt.tension_n for bolt in self.bolts), default=None)

    @property
    def bolt_shear_n(self) -> float | None:
        return max((bolt.shear_n for bolt in self.bolts), default=None)


@dataclass(frozen=True)
class SupportLoads:
    """`point` is the centroid of the bolts on the support's face; else the arm's eye; else the output's shoulder."""

    body: FreeBody
    point: Vec
    pattern: BoltPattern | None
    cases: tuple[SupportCase, ...]


class _Trial(NamedTuple):
    """One bolt under one choice of senses, with the radial load in the direction that is worst for it."""

    bolt: BoltLoad
    load: Wrench


def support_loads(body: FreeBody) -> SupportLoads:
    pattern = BoltPattern.of(body.footing) if body.footing and body.footing.holes else None
    if pattern:
        point = pattern.centroid
    elif body.footing:
        point = body.footing.origin
    else:
        point = body.arm.point if body.arm else body.output.shoulder
    shafts = zip(body.loading.torques, output_cases(body), input_cases(body), strict=True)
    return SupportLoads(body, point, pattern, tuple(_case(body, point, pattern, *each) for each in shafts))


def _case(
    body: FreeBody,
    point: Vec,
    pattern: BoltPattern | None,
    torque: CaseTorque,
    shaft: ShaftCase,
    input_shaft: ShaftCase,
) -> SupportCase:
    shown = [_supported(body, one) for one in actions_on(body, torque)]
    choices = shown + [_supported(body, one) for one in actions_reversed(body, torque)]
    load = max(map(_heaviest, shown), key=lambda one: _size(one, point))
    arm_force_n = max(_heaviest(one).force.length for one in choices) if body.arm else None
    bolts: list[BoltLoad] = []
    if pattern and not pattern.in_line:
        by_choice = [list(_trials(pattern, one)) for one in choices]
        bolts = [_envelope([trial.bolt for trial in trials]) for trials in zip(*by_choice, strict=True)]
        if not body.arm:
            tried = (trial for trials in by_choice[: len(shown)] for trial in trials)
            load = max(tried, key=lambda one: _severity(one, point)).load
    shares = pattern.share(load) if pattern and bolts else ()
    ranges = _ranges(choices, point)
    moment = load.moment_about(point)
    return SupportCase(torque, load.force, moment, shares, ranges, tuple(bolts), arm_force_n, shaft, input_shaft)


def _supported(body: FreeBody, actions: Actions) -> Actions:
    return Actions(*(on_support(body, part) for part in actions.parts))


def _heaviest(actions: Actions) -> Wrench:
    _, angle = longest(actions.weight.force + actions.fixed.force, actions.cosine.force, actions.sine.force)
    return actions.at(angle)


def _size(load: Wrench, point: Vec) -> tuple[float, float]:
    return round(load.force.length, _TIE_DIGITS), round(load.moment_about(point).length, _TIE_DIGITS)


def _severity(trial: _Trial, point: Vec) -> tuple[float, ...]:
    return round(trial.bolt.tension_n, _TIE_DIGITS), round(trial.bolt.shear_n, _TIE_DIGITS), *_size(trial.load, point)


def _envelope(loads: Sequence[BoltLoad]) -> BoltLoad:
    tension_n = max(0.0, *(one.tension_n for one in loads))
    return BoltLoad(loads[0].centre, tension_n, max(one.shear_n for one in loads))


def _trials(pattern: BoltPattern, actions: Actions) -> Iterator[_Trial]:
    for weight, fixed, cosine, sine in zip(*map(pattern.share, actions.parts), strict=True):
        swing_n = math.hypot(cosine.tension_n, sine.tension_n)
        tension_n = max(0.0, weight.tension_n) + fixed.tension_n + swing_n
        shear_n, angle = longest(weight.shear + fixed.shear, cosine.shear, sine.shear)
        if round(swing_n, _TIE_DIGITS):
            angle = math.atan2(sine.tension_n, cosine.tension_n)
        yield _Trial(BoltLoad(weight.centre, tension_n, shear_n), actions.at(angle))


def _ranges(choices: Sequence[Actions], point: Vec) -> tuple[Range, ...]:
    def components(load: Wrench) -> tuple[float, ...]:
        return (*load.force.xyz, *load.moment_about(point).xyz)

    extremes: list[list[float]] = [[] for _ in range(6)]
    for actions in choices:
        for found, weight, fixed, cosine, sine in zip(extremes, *map(components, actions.parts), strict=True):
            swing = math.hypot(cosine, sine)
            found += [weight + fixed - swing, weight + fixed + swing]
    return tuple(Range(min(found), max(found)) for found in extremes)
