"""What acts on a free body in one case, for each sense that the duty leaves open, and who carries it."""

import math
from dataclasses import dataclass, replace
from itertools import product

from geargeom.loads.body import FreeBody, Loading
from geargeom.loads.statics import Wrench, weight_of
from geargeom.loads.torques import CaseTorque
from geargeom.spec.values import Vec, X, Z

_EITHER = (1, -1)
_SPIN = {"ccw": (1,), "cw": (-1,)}  # along the output's direction, as it is seen from its end


@dataclass(frozen=True, slots=True)
class Actions:
    """All the loads for one choice of senses. A radial load of open direction θ adds cosine·cos θ + sine·sin θ."""

    weight: Wrench
    fixed: Wrench
    cosine: Wrench
    sine: Wrench

    def at(self, angle: float) -> Wrench:
        return self.weight + self.fixed + self.cosine * math.cos(angle) + self.sine * math.sin(angle)

    @property
    def parts(self) -> tuple[Wrench, Wrench, Wrench, Wrench]:
        return self.weight, self.fixed, self.cosine, self.sine


def input_torques(loading: Loading, case: CaseTorque, axis: Vec) -> list[Wrench]:
    """On the input, which lies along `axis`. A holding torque may act inside the unit, so its sense stays open."""
    spins = (loading.input_spin,) if loading.input_spin and case.name != "holding" else (axis, -axis)
    return [Wrench(moment=spin * case.input_nm) for spin in spins]


def actions_on(body: FreeBody, case: CaseTorque) -> list[Actions]:
    """The machine resists the output's turning. The input is driven the way it turns."""
    loading = body.loading
    axis = body.output.direction
    weight = weight_of(body.masses)
    radial_n = loading.radial_in(case)
    cosine = Wrench.of_force(body.turn(X) * radial_n, body.load_point)
    sine = Wrench.of_force(body.turn(Z) * radial_n, body.load_point)
    aimed = Wrench()
    if loading.angle_deg is not None:
        angle = math.radians(loading.angle_deg)
        aimed = cosine * math.cos(angle) + sine * math.sin(angle)
        cosine = sine = Wrench()
    outputs = [Wrench(moment=axis * (-spin * case.output_nm)) for spin in _SPIN.get(loading.rotation or "", _EITHER)]
    inputs = input_torques(loading, case, body.input_axis) if body.input_axis else [Wrench()]
    thrusts = [Wrench()]
    if loading.axial_n:
        thrusts = [Wrench.of_force(axis * (sense * loading.axial_n), body.load_point) for sense in _EITHER]
    return [Actions(weight, sum(chosen, aimed), cosine, sine) for chosen in product(outputs, inputs, thrusts)]


def actions_reversed(body: FreeBody, case: CaseTorque) -> list[Actions]:
    """A holding torque in its other sense: it stops a moving mass one way, and holds a hanging load the other."""
    if case.name != "holding" or body.loading.rotation not in _SPIN:
        return []
    return actions_on(body, replace(case, output_nm=-case.output_nm))


def all_actions(body: FreeBody, case: CaseTorque) -> list[Actions]:
    """What a part must be sized for."""
    return actions_on(body, case) + actions_reversed(body, case)


def on_support(body: FreeBody, load: Wrench) -> Wrench:
    """The part of `load` that goes to the support. A body that hangs gives it only the moment about the output axis."""
    if not body.hangs:
        return load
    axis = body.output.direction
    torque_nm = load.moment_about(body.output.shoulder).dot(axis)
    if body.arm is None:
        return Wrench(moment=axis * torque_nm)
    per_newton = Wrench.of_force(body.arm.direction, body.arm.point)
    return per_newton * (torque_nm / per_newton.moment_about(body.output.shoulder).dot(axis))


def on_machine_shaft(body: FreeBody, load: Wrench) -> Wrench:
    """The rest of `load`, which a body that hangs puts on the machine's shaft."""
    return load + on_support(body, load) * -1
