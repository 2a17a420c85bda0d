"""The torque of each load case."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from geargeom.selection.duty import Duty, torque_nm
from geargeom.selection.procedure import Rating
from geargeom.standards import methods

CaseName = Literal["running", "starting", "stall", "holding"]

# What a case means for shafts, keys and hubs. Every case sizes the support.
Judged = Literal[
    "running",  # by the limits for a running load: the running case, and a frequent start
    "peak",  # by the limits for a rare peak
    "condition",  # likewise, but beyond them it is only a condition: the stall of a machine that can jam
    "never",
]


@dataclass(frozen=True)
class CaseTorque:
    """Torques are signed: positive drives the machine forward, and a holding torque is negative."""

    name: CaseName
    output_nm: float
    input_nm: float
    judged: Judged
    basis: str  # the rule that gave it, as a code; its phrase takes `figures`
    figures: Mapping[str, float] = field(default_factory=dict)


def _starting(duty: Duty, rating: Rating, running: CaseTorque) -> CaseTorque:
    if duty.start_torque and duty.motor_kw:
        input_nm = duty.start_torque * torque_nm(duty.motor_kw, duty.speed_rpm)
        figures = {"factor": duty.start_torque}
        return CaseTorque("starting", input_nm * duty.ratio, input_nm, "peak", "motor start", figures)
    factor = rating.peak_factor or methods.figures().peak_torque_factor
    output_nm = factor * (rating.torque_nm or running.output_nm)
    basis = "maker's peak" if rating.peak_factor else "assumed peak"
    return CaseTorque("starting", output_nm, output_nm / duty.ratio, "never", basis, {"factor": factor})


def case_torques(duty: Duty, rating: Rating, drawn_kw: float) -> tuple[CaseTorque, ...]:
    """The cases that the duty has, the running one first. `duty` is at the real speed, with its motor."""
    running = CaseTorque("running", duty.torque_nm, torque_nm(drawn_kw, duty.speed_rpm), "running", "absorbed power")
    return (running, _starting(duty, rating, running))
