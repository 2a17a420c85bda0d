"""The steps of an Order's calculation that are ours: those before its maker's procedure, and those after it."""

from collections.abc import Iterator

from geargeom.numbers import figure
from geargeom.order.request import Request
from geargeom.selection.common import STAGE_EFFICIENCY
from geargeom.selection.duty import Duty, is_flanged
from geargeom.selection.procedure import Motor, Rating, Step
from geargeom.selection.start import slip_of


def load_steps(request: Request, duty: Duty, speed_up: float) -> Iterator[Step]:
    """From the load as it was typed to that of `duty`, which is at the real speed."""
    yield from request.steps
    if speed_up == 1:
        return
    asked = request.duty
    speeds = f"{figure(duty.output_rpm)} / {figure(asked.output_rpm)} rpm"
    law = "constant torque"
    if duty.torque_law == "square" and speed_up > 1:
        speeds = f"({speeds})³"
        law = "the square law"
    working = f"{figure(asked.power_kw)} kW × {speeds}"
    yield Step("power at the real speed", duty.power_kw, "kW", working, f"our rule: {law}")


def rating_step(rating: Rating) -> Step:
    return Step("rating", rating.power_kw, "kW", rating.working or "as printed", rating.source)


def reducer_steps(asked: Duty, duty: Duty, rating: Rating, motor: Motor, drawn_kw: float) -> Iterator[Step]:
    """The real output speed, and the motor."""
    working = f"{figure(duty.speed_rpm)} rpm ÷ {rating.ratio:g}; {figure(asked.output_rpm)} rpm was asked"
    yield Step("output speed", duty.output_rpm, "rpm", working, rating.source)
    printed = rating.efficiency
    losses = f"efficiency {figure(printed)}" if printed else f"an assumed {STAGE_EFFICIENCY} a stage"
    if slip := slip_of(asked):
        losses += f" ÷ {1 - slip:g} for the fluid coupling's slip"
    taken = "as given" if asked.motor_kw else "the next standard motor"
    if is_flanged(duty):
        taken = f"frame {motor.frame}"
    reserve = f", and {asked.motor_reserve:g} % in reserve" if asked.motor_reserve else ""
    working = f"{figure(duty.power_kw)} kW ÷ {losses} = {figure(drawn_kw)} kW{reserve}; {taken}"
    yield Step("motor", motor.power_kw, "kW", working, motor.source or "our rule")
