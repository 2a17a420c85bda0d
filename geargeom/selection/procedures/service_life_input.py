"""The input side of a modular reducer: the maker's flange motor, or a free shaft that has a limit of its own."""

import re
from functools import cached_property
from typing import NamedTuple

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row, key_text
from geargeom.findings import failed, not_published, passed, suffices
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.common import NOTHING
from geargeom.selection.duty import Duty, power_kw, torque_nm
from geargeom.selection.procedure import LOAD, Assessment, Motor, Step

SLIP = 0.9  # a loaded motor runs at no less than this share of its synchronous speed
_SYNCHRONOUS_RPM = (750, 1000, 1500, 3000)
_RULE = "input-module"


class InputModule(NamedTuple):
    """A free input shaft. It carries `power_kw` at the speed of the table of ratings."""

    frame: str
    torque_nm: float
    power_kw: float
    source: str


def _bare(frame: object) -> str:
    """`IEC 132-m` is 132M."""
    return re.sub(r"^IEC|[\s_-]", "", str(frame).strip().upper())


def _is_gearmotor(duty: Duty) -> bool:
    """A frame alone asks for a gearmotor."""
    return (duty.options.get("input") or ("motor" if duty.options.get("motor_frame") else "shaft")) != "shaft"


class InputSide:
    """One type's modules and motors. Their powers are printed for `table_rpm`."""

    def __init__(self, unit_type: UnitType, constants: Constants, table_rpm: float) -> None:
        self._type = unit_type
        self._constants = constants
        self._table_rpm = table_rpm
        self._rated_from_rpm = min(table_rpm, constants.value("rated_from_rpm") or table_rpm)
        self._loss_allowance = constants.value("loss_allowance") or 1

    def _rows(self, setting: str) -> tuple[Row, ...]:
        name = self._type.settings.get(setting)
        return self._type.catalog.table(f"dimensions/{name}").rows if name else ()

    def _share(self, speed_rpm: float) -> float:
        """The share of a printed power that holds at this speed: constant torque below the table, never more above."""
        return 1 if speed_rpm >= self._rated_from_rpm else speed_rpm / self._table_rpm

    def _capacity_kw(self, module: InputModule, speed_rpm: float) -> float:
        """A module's limit is a torque, so its power follows the speed above the table too."""
        return module.power_kw * max(self._share(speed_rpm), speed_rpm / self._table_rpm)

    @cached_property
    def _motors(self) -> list[Row]:
        rows = (row for row in self._rows("motors") if row.number("power_kw"))
        return sorted(rows, key=lambda row: row.required("power_kw"))

    @cached_property
    def _modules(self) -> list[InputModule]:
        """The weakest first. A printed torque is that of the frame's largest motor, rounded down: both count."""
        largest = {key_text(row.text("frame")): row.required("power_kw") for row in self._motors}
        modules = []
        for row in self._rows("input_modules"):
            if not row.unusable("torque_nm"):
                frame = key_text(row.text("frame"))
                torque = row.required("torque_nm")
                power = max(power_kw(torque, self._table_rpm), largest.get(frame, 0))
                modules.append(InputModule(frame, torque, power, row.source))
        return sorted(modules, key=lambda module: module.power_kw)

    def motors(self, speed_rpm: float) -> tuple[Motor, ...]:
        share = self._share(speed_rpm)
        return tuple(Motor(row.required("power_kw") * share, _bare(row.key[0]), row.source) for row in self._motors)

    def assess(self, duty: Duty) -> Assessment:
        if not _is_gearmotor(duty):
            return self._free_shaft(duty) if self._modules else NOTHING
        if SLIP * self._table_rpm <= duty.speed_rpm <= self._table_rpm or not self._motors:
            return NOTHING
        text = f"Motors are printed for four poles only: ask for the power and frame at {figure(duty.speed_rpm)} rpm."
        return Assessment((not_published("motor-speed", text, self._constants.cite("motor_rpm"), LOAD),))

    def _input_power(self, duty: Duty) -> tuple[float, str]:
        """What the module must take, and in words: the motor's power if that was named or its start is given."""
        if duty.motor_kw and ("motor_power" in duty.given or duty.start_torque):
            return max(duty.motor_kw, duty.power_kw), f"a {duty.motor_kw:g} kW motor"
        return duty.power_kw * self._loss_allowance, f"{figure(duty.power_kw)} kW × {self._loss_allowance:g} for losses"

    def _module(self, duty: Duty) -> InputModule | None:
        """The module that is asked for; else the weakest that takes the power, if any does."""
        if asked := duty.options.get("motor_frame"):
            frame = re.sub(r"\D+$", "", _bare(asked))
            return next((module for module in self._modules if module.frame == frame), None)
        power, _ = self._input_power(duty)
        return next((one for one in self._modules if suffices(self._capacity_kw(one, duty.speed_rpm), power)), None)

    def _free_shaft(self, duty: Duty) -> Assessment:
        asked = duty.options.get("motor_frame")
        found = self._module(duty)
        if asked and found is None:
            frames = ", ".join(module.frame for module in self._modules)
            return Assessment((failed(_RULE, f"No input module of frame {asked} is rated. Choose from: {frames}."),))
        module = found or self._modules[-1]
        power, basis = self._input_power(duty)
        capacity = self._capacity_kw(module, duty.speed_rpm)
        named = f"{module.frame} ({module.torque_nm:g} N·m, {figure(capacity)} kW at {duty.speed_rpm:g} rpm)"
        inputs = (*LOAD, "motor_power")
        if suffices(capacity, power):
            text = (
                f"Input module {named} {'takes' if asked else 'is the smallest that takes'} {basis}."
                " No table says which modules fit which size: have the maker confirm it."
            )
            check = passed(_RULE, text, module.source, inputs)
        elif asked:
            text = f"Input module {named} is too weak for {basis}. Give a larger {mention('motor_frame')}, or none."
            check = failed(_RULE, text, module.source, inputs=inputs)
        else:
            text = (
                f"The largest input module, {named}, is too weak for {basis}."
                " No stronger one is printed: ask the maker for a special input."
            )
            check = not_published(_RULE, text, module.source, LOAD)
        working = f"{basis}, at {duty.speed_rpm:g} rpm"
        step = Step("input torque", torque_nm(power, duty.speed_rpm), "N·m", working, "our rule: no service factor")
        return Assessment((check,), (step,), options=(("input", "shaft"), ("motor_frame", module.frame)))

    def _motor(self, duty: Duty) -> Row | None:
        """Of the frame that is asked for, or of all, the weakest motor that has the duty's power."""
        asked = _bare(duty.options.get("motor_frame") or "")
        rows = [row for row in self._motors if _bare(row.key[0]).startswith(asked)]
        if asked:
            return rows[-1] if rows else None  # a whole frame is built with its strongest motor
        power = (duty.motor_kw or duty.power_kw * self._loss_allowance) / self._share(duty.speed_rpm)
        return next((row for row in rows if suffices(row.required("power_kw"), power)), None)

    def order_code(self, size: str, ratio: float, duty: Duty) -> str:
        """By the pattern in catalog.toml; empty without one."""
        settings = self._constants.section
        fields = {"size": size, "train": str(self._type.settings.get("train", "")), "ratio": f"{ratio:g}"}
        if _is_gearmotor(duty):
            code = str(settings.get("gearmotor_designation", ""))
            motor = self._motor(duty)
            rpm = min(_SYNCHRONOUS_RPM, key=lambda speed: abs(speed - duty.speed_rpm))
            fields["frame"] = motor.text("frame") if motor else "(special)"
            fields["power"] = f"{motor.required('power_kw'):g}" if motor and rpm == self._table_rpm else "(kW)"
            fields["speed"] = str(rpm)
        else:
            code = str(settings.get("designation", "")) if self._modules else ""
            module = self._module(duty)
            fields["frame"] = module.frame if module else "(special)"
        for name, value in fields.items():
            code = code.replace(f"{{{name}}}", value)
        note = settings.get("designation_note")
        return f"{code} ({note})" if code and note else code
