"""What couplings and joints have in common: the power that sizes them, and the checks of speed and start."""

from dataclasses import replace

from geargeom.catalog.table import Row
from geargeom.findings import Finding, against, failed, not_published, passed
from geargeom.messages import mention
from geargeom.selection.common import NO_RANGE
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import LOAD

GIVE_MOTOR = f"This series is sized on the motor: give {mention('motor_power')} if it is above the power given."
SMALLEST_BORE = f"No shaft was given, so it is named with its smallest bore. Give {mention('shaft_diameter')}."


def motor_sizing_power(duty: Duty) -> tuple[float, str]:
    """The motor's power, and in words. It is never less than the absorbed power."""
    if not duty.motor_kw:
        return duty.power_kw, "the power given, taken as the motor's"
    if duty.motor_kw < duty.power_kw:
        return duty.power_kw, "the absorbed power, which is above the motor's"
    return duty.motor_kw, "the motor's power"


def speed_check(row: Row, duty: Duty, advice: str) -> Finding:
    """`advice` follows a speed that is too high, or that has no printed limit."""
    limit = row.number("max_rpm")
    if row.unusable("max_rpm"):
        return failed("speed", "Its speed limit is unusable.", row.source)
    if limit is None:
        text = f"No speed limit is printed: ask about {duty.speed_rpm:g} rpm. {advice}".strip()
        return not_published("speed", text, row.source, LOAD)
    source = row.cell_source("max_rpm")
    check = against("speed", "The speed", duty.speed_rpm, limit, "rpm", source, ("speed",), reserve=False)
    advice = advice if check.status == "failed" else ""
    return replace(check, text=f"{check.text} {advice}".strip(), margin=None)  # margins rank strength, not speed


def speed_range_check(duty: Duty) -> Finding:
    if duty.min_speed_rpm is None:
        return NO_RANGE
    text = f"The limits are torques, which hold down to {duty.min_speed_rpm:g} rpm."
    return passed("speed-range", text, inputs=("min_speed",))
