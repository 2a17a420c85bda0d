"""The input module of a modular reducer: it has its own limit, whatever the gears behind it carry."""

from collections.abc import Sequence
from dataclasses import dataclass

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import key_text
from geargeom.findings import suffices
from geargeom.numbers import figure
from geargeom.selection.duty import Duty, power_kw, torque_nm
from geargeom.selection.procedure import Check, Step


@dataclass(frozen=True)
class InputModule:
    """A free input shaft. It carries `power_kw` at `speed_rpm`, the speed of the rating table."""

    frame: str
    torque_nm: float
    power_kw: float
    speed_rpm: float
    source: str


def read_modules(unit_type: UnitType, speed_rpm: float) -> tuple[InputModule, ...]:
    """The type's modules, weakest first.

    A printed torque is that of the frame's largest motor, rounded down (55 kW is 350.1 N·m), so that motor counts too.
    """
    catalog, settings = unit_type.catalog, unit_type.settings
    if "input_modules" not in settings:
        return ()
    largest: dict[str, float] = {}
    for row in catalog.table(f"dimensions/{settings['motors']}") if "motors" in settings else ():
        frame = key_text(row.text("frame"))
        largest[frame] = max(largest.get(frame, 0), row.number("power_kw") or 0)
    modules = []
    for row in catalog.table(f"dimensions/{settings['input_modules']}"):
        if not row.unusable("torque_nm"):
            frame, torque = key_text(row.text("frame")), row.required("torque_nm")
            power = max(power_kw(torque, speed_rpm), largest.get(frame, 0))
            modules.append(InputModule(frame, torque, power, speed_rpm, row.source))
    return tuple(sorted(modules, key=lambda module: module.power_kw))


def choose_module(
    modules: Sequence[InputModule], duty: Duty, share: float, loss_allowance: float
) -> tuple[InputModule, Check, Step]:
    """The weakest module that takes the motor, else the strongest. `share` derates them for the duty's speed."""
    if duty.motor_kw:
        power, basis = max(duty.motor_kw, duty.power_kw), f"a {duty.motor_kw:g} kW motor"
    else:
        power, basis = duty.power_kw * loss_allowance, f"{figure(duty.power_kw)} kW × {loss_allowance:g} for losses"
    module = next((m for m in modules if suffices(m.power_kw * share, power)), modules[-1])
    capacity = module.power_kw * share
    limit = f"{module.torque_nm:g} N·m, {figure(capacity)} kW at {duty.speed_rpm:g} rpm"
    if suffices(capacity, power):
        message = (
            f"Input module {module.frame} ({limit}) is the smallest that takes {basis}. No table says which modules"
            " fit which size: have the maker confirm it."
        )
        check = Check("input module", "passed", message, source=module.source)
    else:
        message = (
            f"The largest input module, {module.frame} ({limit}), is too weak for {basis}."
            " No stronger one is printed: ask the maker for a special input."
        )
        check = Check("input module", "not-published", message, source=module.source)
    working = f"{basis}, at {duty.speed_rpm:g} rpm"
    step = Step("input torque", torque_nm(power, duty.speed_rpm), "N·m", working, "our rule: no service factor")
    return module, check, step
