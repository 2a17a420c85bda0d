"""A motor's start and its stall: the torque that reaches the reducer, and how long the run-up takes."""

import math
from dataclasses import dataclass

from geargeom.selection.duty import Duty, torque_nm
from geargeom.standards.methods import starter

_MEAN_OF_SQUARE = 1 / 3  # of a torque that rises with the square of the speed, over the run-up


@dataclass(frozen=True)
class StartTorque:
    """Torques and inertias are at the input shaft, with no credit for the losses."""

    motor_nm: float  # the motor's greatest during the start
    load_nm: float
    share: float | None  # of the torque that accelerates, the part that goes to the machine; None is all
    ratio: float

    @property
    def input_nm(self) -> float:
        share = 1 if self.share is None else self.share
        return self.load_nm + max(0, self.motor_nm - self.load_nm) * share

    @property
    def output_nm(self) -> float:
        return self.input_nm * self.ratio


@dataclass(frozen=True)
class RunUp:
    """Mean torques from rest to full speed, and the whole inertia, at the input shaft."""

    factor: float  # the motor's mean torque over its rated one
    motor_nm: float
    load_nm: float
    inertia_kgm2: float
    speed_rad_s: float

    @property
    def seconds(self) -> float | None:
        """None if the motor does not overcome the load."""
        spare_nm = self.motor_nm - self.load_nm
        return self.inertia_kgm2 * self.speed_rad_s / spare_nm if spare_nm > 0 else None


def motor_torque_nm(duty: Duty) -> float:
    """The motor's rated torque. With no motor, that of the load."""
    return torque_nm(duty.motor_kw or duty.power_kw, duty.speed_rpm)


def machine_inertia_kgm2(duty: Duty) -> float:
    """Referred to the input shaft."""
    return (duty.inertia_kgm2 or 0) / duty.ratio**2


def start_of(duty: Duty) -> StartTorque | None:
    """None if the duty gives no start. The rotor turns ahead of a fluid coupling, so it then takes no share."""
    if duty.start_torque is None:
        return None
    share = None
    if duty.inertia_kgm2 and duty.motor_inertia_kgm2 and duty.start != "fluid":
        machine = machine_inertia_kgm2(duty)
        share = machine / (machine + duty.motor_inertia_kgm2)
    return StartTorque(duty.start_torque * motor_torque_nm(duty), duty.torque_nm / duty.ratio, share, duty.ratio)


def transmitted_factor(duty: Duty) -> float | None:
    """The starting torque that passes the rotor, over the motor's rated torque: what a coupling has to carry."""
    start = start_of(duty)
    if start is None or start.share is None:
        return duty.start_torque
    return math.ceil(100 * start.input_nm / motor_torque_nm(duty)) / 100


def run_up_of(duty: Duty) -> RunUp:
    """With no start given, as if it were direct."""
    usual = min(starter(duty.start).run_up_factor, duty.start_torque or math.inf)
    factor = duty.given.get("run_up_torque", usual)
    load_nm = duty.torque_nm / duty.ratio * (_MEAN_OF_SQUARE if duty.torque_law == "square" else 1)
    inertia = machine_inertia_kgm2(duty) + (duty.motor_inertia_kgm2 or 0)
    return RunUp(factor, factor * motor_torque_nm(duty), load_nm, inertia, duty.speed_rpm * math.pi / 30)


def starts_often(duty: Duty) -> bool:
    """Whether a start is given, and is so frequent that it is a running load."""
    return duty.start_torque is not None and duty.starts > duty.figures.frequent_starts


def slip_of(duty: Duty) -> float:
    """The share of the motor's speed and power that a fluid coupling takes. 0 without one."""
    return duty.figures.fluid_slip_percent / 100 if duty.start == "fluid" else 0


def limits_stall(duty: Duty) -> bool:
    """An inverter or a fluid coupling does. A soft starter is bypassed once the motor runs."""
    return starter(duty.start).limits_stall


def stall_factor(duty: Duty) -> float:
    """The torque into a jammed machine, over the motor's rated torque."""
    if duty.stall_torque:
        return duty.stall_torque
    breakdown = starter("dol").torque_factor
    if duty.start_torque and (limits_stall(duty) or duty.start in ("dol", "star-delta")):
        return duty.start_torque
    return max(breakdown, duty.start_torque or 0)
