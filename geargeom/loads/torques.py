"""The torque of each load case."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from geargeom.selection.duty import Duty, torque_nm
from geargeom.selection.procedure import Rating
from geargeom.selection.start import limits_stall, motor_torque_nm, stall_factor, start_of, starts_often
from geargeom.selection.traits import JAMS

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


def _unknown_start(duty: Duty, rating: Rating) -> CaseTorque:
    """All that the reducer may take."""
    factor = rating.peak_factor or duty.figures.peak_torque_factor
    output_nm = factor * (rating.torque_nm or duty.torque_nm)
    basis = "maker's peak" if rating.peak_factor else "assumed peak"
    return CaseTorque("starting", output_nm, output_nm / duty.ratio, "never", basis, {"factor": factor})


def _starting(duty: Duty, rating: Rating) -> CaseTorque:
    start = start_of(duty)
    if start is None or duty.start_torque is None:
        return _unknown_start(duty, rating)
    judged: Judged = "running" if starts_often(duty) else "peak"
    figures = {"factor": duty.start_torque}
    basis = "motor start"
    if start.share is not None:
        figures["share"] = 100 * start.share
        basis = "shared start"
    return CaseTorque("starting", start.output_nm, start.input_nm, judged, basis, figures)


def _stall(duty: Duty) -> CaseTorque:
    """With no start given, nothing is known to limit the motor's torque."""
    factor = stall_factor(duty)
    input_nm = max(factor * motor_torque_nm(duty), duty.torque_nm / duty.ratio)
    judged: Judged = "condition" if JAMS in duty.traits else "never"
    basis = "stall as given" if duty.stall_torque else "limited stall" if limits_stall(duty) else "breakdown torque"
    return CaseTorque("stall", input_nm * duty.ratio, input_nm, judged, basis, {"factor": factor})


def backstop_torque_nm(duty: Duty) -> float:
    """What a backstop must hold, at the output."""
    return duty.figures.holding_factor * duty.torque_nm


def _holding(duty: Duty) -> Iterator[CaseTorque]:
    if brake_nm := duty.brake_torque_nm:
        figures = {"torque": brake_nm, "ratio": duty.ratio}
        yield CaseTorque("holding", -brake_nm * duty.ratio, -brake_nm, "peak", "brake holds", figures)
    if duty.backstop:
        factor = duty.figures.holding_factor
        output_nm = -backstop_torque_nm(duty)
        yield CaseTorque("holding", output_nm, output_nm / duty.ratio, "peak", "backstop holds", {"factor": factor})


def case_torques(duty: Duty, rating: Rating, drawn_kw: float) -> tuple[CaseTorque, ...]:
    """The cases that the duty has, the running one first. `duty` is at the real speed, with its motor.

    There is no stall without a motor. With both a brake and a backstop, the greater torque is the holding one.
    """
    running = CaseTorque("running", duty.torque_nm, torque_nm(drawn_kw, duty.speed_rpm), "running", "real load")
    cases = [running, _starting(duty, rating)]
    if duty.motor_kw:
        cases.append(_stall(duty))
    if holding := min(_holding(duty), key=lambda case: case.output_nm, default=None):
        cases.append(holding)
    return tuple(cases)
