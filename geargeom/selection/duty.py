"""A duty as procedures see it: read, checked, and in kW, rpm, mm, N, N·m and °C."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from geargeom.standards.methods import Figures, figures_in

Driver = Literal["electric", "steam-turbine", "water-turbine", "engine"]
Element = Literal["coupling", "sprocket", "gear", "v-belt", "flat-belt"]
Start = Literal["dol", "star-delta", "soft", "vfd", "fluid"]
Rotation = Literal["cw", "ccw", "both"]
TorqueLaw = Literal["constant", "square"]


def torque_nm(power_kw: float, speed_rpm: float) -> float:
    return power_kw * 30_000 / math.pi / speed_rpm


def power_kw(torque_nm: float, speed_rpm: float) -> float:
    return torque_nm * speed_rpm * math.pi / 30_000


@dataclass(frozen=True)
class Duty:
    """What the drive must do. None means that the user did not say."""

    power_kw: float  # absorbed by the driven machine
    speed_rpm: float  # at the input
    ratio: float  # as asked; 1 for a coupling
    service_factor: float | None = None  # the total, taken as given; without it there is a machine, hours and starts
    min_service_factor: float | None = None  # a client's
    machine: str | None = None
    traits: frozenset[str] = frozenset()  # of the machine; selection/traits.py names them
    torque_law: TorqueLaw = "constant"  # as given, else the machine's
    hours: float = 24
    starts: float = 1  # an hour
    driver: Driver = "electric"
    cylinders: int | None = None  # of an engine, and then always given
    ambient_c: float = 20
    duty_cycle: float = 100  # per cent of each hour
    motor_kw: float | None = None
    motor_reserve: float = 0  # per cent over the power drawn
    start: Start | None = None
    start_torque: float | None = None  # times the motor's rated torque; set from `start` if that alone was given
    stall_torque: float | None = None  # likewise, and only as given
    min_speed_rpm: float | None = None  # an inverter's lowest input speed, at constant torque
    inertia_kgm2: float | None = None  # of the machine, at the output
    motor_inertia_kgm2: float | None = None  # of the rotor
    rotation: Rotation | None = None  # of the output, seen from its end
    backstop: bool = False
    brake_torque_nm: float | None = None  # at the input
    radial_load_n: float | None = None  # on the output shaft
    element: Element | None = None
    pitch_diameter_mm: float | None = None
    load_distance_mm: float | None = None  # from the shoulder
    load_angle_deg: float | None = None  # of the radial load, from +X toward +Z; None: the worst
    axial_load_n: float | None = None
    life_h: float | None = None
    shaft_diameters_mm: tuple[float, ...] = ()  # for a coupling: none, or two
    double_input: bool = False  # the input shaft runs through, and drives something else as well
    max_cooling: str = "external"  # the cooling that is ordered, or the most that may be
    notes: tuple[str, ...] = ()  # how the input was read, and the defaults that were taken
    given: Mapping[str, Any] = field(default_factory=dict, compare=False)  # each input that the user gave, as read
    options: Mapping[str, Any] = field(default_factory=dict, compare=False)  # the Unit's options that are asked for

    @property
    def figures(self) -> Figures:
        """Those of our rules, with the user's own."""
        return figures_in(self.given)

    @property
    def has_wheel(self) -> bool:
        """Whether a sprocket, a pinion or a pulley pulls on the output."""
        return self.element not in (None, "coupling")

    @property
    def output_rpm(self) -> float:
        return self.speed_rpm / self.ratio

    @property
    def torque_nm(self) -> float:
        """At the output, at the speed that was asked."""
        return torque_nm(self.power_kw, self.output_rpm)


def named_frame(duty: Duty) -> str | None:
    """Beside a free input shaft a frame names the input module, and no motor."""
    return None if duty.options.get("input") == "shaft" else duty.options.get("motor_frame")


def is_flanged(duty: Duty) -> bool:
    """Whether the motor is bolted to the unit, so that its frame is part of what is built."""
    return duty.options.get("input", "shaft") != "shaft" or named_frame(duty) is not None


def in_frame(motor_frame: str | None, frame: str) -> bool:
    """132 holds 132S and 132M, and 13 holds neither."""
    return bool(re.fullmatch(rf"{re.escape(frame)}\D*", motor_frame or ""))
