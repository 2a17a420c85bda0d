"""The motor that goes with a selection."""

from functools import lru_cache
from typing import NamedTuple

from geargeom.errors import InputError
from geargeom.selection.duty import Duty
from geargeom.standards import iec60072

STAGE_EFFICIENCY = 0.97  # sizes the motor where the maker prints no efficiency; on the low side for helical gears


class MotorChoice(NamedTuple):
    """`needed_kw` is what the load draws; `power_kw` is the user's motor or the next standard one."""

    needed_kw: float
    power_kw: float
    frame: str | None  # None beyond the IEC table, or where the input is not a motor's speed


@lru_cache(maxsize=4096)
def _standard(power_kw: float, speed_rpm: float) -> tuple[float, str | None]:
    try:
        motor = iec60072.motor_for_power(power_kw, iec60072.poles_for_speed(speed_rpm))
    except InputError:
        return next((m.power_kw for m in iec60072.motors(4) if m.power_kw >= power_kw), power_kw), None
    return motor.power_kw, motor.frame.name


def motor_for(duty: Duty, efficiency: float | None, stages: int) -> MotorChoice:
    needed = duty.power_kw / (efficiency or STAGE_EFFICIENCY**stages)
    power, frame = _standard(duty.motor_kw or needed, duty.speed_rpm)
    return MotorChoice(needed, duty.motor_kw or power, frame if duty.driver == "electric" else None)
