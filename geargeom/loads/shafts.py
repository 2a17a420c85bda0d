"""Bending, torsion and thrust in the shafts of a free body."""

from dataclasses import dataclass

from geargeom.loads.actions import all_actions, on_machine_shaft
from geargeom.loads.body import FreeBody
from geargeom.loads.statics import across, longest, weight_of
from geargeom.loads.torques import CaseName, CaseTorque, Judged
from geargeom.spec.interface import Role
from geargeom.spec.values import Vec


@dataclass(frozen=True, slots=True)
class ShaftCase:
    """Magnitudes at one section of a shaft. `basis` says in words where a peak torque comes from."""

    name: CaseName
    judged: Judged
    torque_nm: float
    bending_nm: float = 0
    radial_n: float = 0
    axial_n: float = 0
    basis: str = ""


def _overhung_nm(body: FreeBody, role: Role, section: Vec, axis: Vec) -> float:
    """The bending at `section` from the weight of what sits on that shaft beyond it."""
    beyond = (mass for mass in body.masses if mass.shaft == role and (mass.centre - section).dot(axis) > 0)
    return across(weight_of(beyond).moment_about(section), axis).length


def input_cases(body: FreeBody) -> tuple[ShaftCase, ...]:
    """At its shoulder. It is coupled, so only the weight of a brake drum or the like bends it."""
    end = body.input_end
    bending_nm = _overhung_nm(body, "input", end.shoulder, end.direction) if end else 0
    return tuple(ShaftCase(case.name, case.judged, abs(case.input_nm), bending_nm) for case in body.loading.torques)


def output_cases(body: FreeBody, past_shoulder_mm: float = 0) -> tuple[ShaftCase, ...]:
    """At the output's shoulder, or that far from it toward the machine. In a hollow unit the shaft is the machine's."""
    return tuple(_output_case(body, case, past_shoulder_mm) for case in body.loading.torques)


def _output_case(body: FreeBody, case: CaseTorque, past_shoulder_mm: float) -> ShaftCase:
    radial_n = body.loading.radial_in(case)
    axial_n = body.loading.axial_n
    bending_nm = radial_n * max(0.0, body.distance_mm - past_shoulder_mm) / 1000
    axis = body.output.direction
    section = body.output.shoulder + axis * past_shoulder_mm
    bending_nm += _overhung_nm(body, "output", section, axis)  # taken in line with the radial load
    if body.hangs:
        bending_nm = radial_n = axial_n = 0.0
        for actions in all_actions(body, case):
            loads = (actions.weight + actions.fixed, actions.cosine, actions.sine)
            carried = [on_machine_shaft(body, load) for load in loads]
            bending_nm = max(bending_nm, longest(*(across(one.moment_about(section), axis) for one in carried))[0])
            radial_n = max(radial_n, longest(*(across(one.force, axis) for one in carried))[0])
            axial_n = max(axial_n, abs(carried[0].force.dot(axis)))
    return ShaftCase(case.name, case.judged, abs(case.output_nm), bending_nm, radial_n, axial_n)
