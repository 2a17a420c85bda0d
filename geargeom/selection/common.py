"""What every procedure shares: a service factor and its bands, loads that have no printed limit, and questions."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

from geargeom.catalog.table import Row, Table
from geargeom.errors import CatalogError
from geargeom.findings import Finding, not_asked, not_published
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import LOAD, RADIAL, Assessment, Step

STAGE_EFFICIENCY = 0.97  # sizes the motor where the maker prints no efficiency; on the low side for helical gears
GIVE_FACTOR = f"Give {mention('service_factor')} instead."
NOTHING = Assessment(())
NO_RANGE = not_asked("speed-range", "No lowest inverter speed was given.")
NO_RADIAL_LOAD = not_asked("radial-load", "No radial load was given.")
_NO_AXIAL_LOAD = not_asked("axial-load", "No axial load was given.")
_HOURS_COLUMN = re.compile(r"up_to_(\d+(?:\.\d+)?)h")
_LISTS = attrgetter("checks", "steps", "warnings", "options", "damaged")

# What a maker's question may ask for: figures that every duty states, and others with the inputs that give them.
_ALWAYS_STATED = ("power", "torque", "input_speed", "output_speed", "ratio")
_INPUTS = ("machine", "driver", "motor_power", "hours", "starts", "duty_cycle", "ambient", "element", "life")
_STATED_BY: dict[str, tuple[str, ...]] = {name: (name,) for name in (*_INPUTS, "rotation", "inertia")}
_STATED_BY |= {"shaft_loads": ("radial_load", "axial_load"), "": ()}
ANSWERS = (*_ALWAYS_STATED, *_STATED_BY)


class Service(NamedTuple):
    """The part of a duty that a service factor goes by. It is the same for every size and ratio."""

    hours: float
    starts: float
    driver: str
    cylinders: int | None
    life_h: float | None

    @staticmethod
    def of(duty: Duty) -> "Service":
        return Service(duty.hours, duty.starts, duty.driver, duty.cylinders, duty.life_h)

    @property
    def driver_words(self) -> str:
        return f"{self.cylinders}-cylinder {self.driver}" if self.cylinders else self.driver


class ServiceFactor(NamedTuple):
    value: float
    steps: tuple[Step, ...]
    inputs: tuple[str, ...] = ()  # the fields that it allows for
    warnings: tuple[str, ...] = ()
    damaged: tuple[str, ...] = ()

    @staticmethod
    def given(value: float) -> "ServiceFactor":
        return ServiceFactor(value, (Step("service factor", value, "", "as given"),))

    @staticmethod
    def product(steps: Sequence[Step], source: str, inputs: Iterable[str], warnings: Iterable[str]) -> "ServiceFactor":
        """The product of those steps that have a value."""
        factors = [step.value for step in steps if step.value is not None]
        total = round(math.prod(factors), 9)
        step = Step("service factor", total, "", " × ".join(map(figure, factors)), source)
        return ServiceFactor(total, (*steps, step), tuple(inputs), tuple(warnings))


def joined(*parts: Assessment, cooling: str = "none", motor_kw: float | None = None) -> Assessment:
    """Several assessments as one."""
    checks, steps, warnings, options, damaged = (sum(column, ()) for column in zip(*map(_LISTS, parts), strict=True))
    return Assessment(checks, steps, warnings, cooling, motor_kw, options, damaged)


def band_up_to(rows: Iterable[Row], column: str, value: float) -> Row | None:
    """The first band whose upper end, in `column`, reaches the value. Bands are steps, so nothing is interpolated."""
    reaching = (row for row in rows if value <= row.required(column))
    return min(reaching, key=lambda row: row.required(column), default=None)


def band_over(table: Table, column: str, value: float) -> Row:
    """The last band whose lower end, in `column`, the value is over; the first band if there is none."""
    rows = sorted(table, key=lambda row: row.required(column))
    if not rows:
        raise CatalogError(f"{table.path} has no rows. Add one for each band.", table.location)
    return next((row for row in reversed(rows) if value > row.required(column)), rows[0])


def hour_columns(table: Table) -> dict[float, str]:
    """The columns of a table of machines that hold a factor, such as `up_to_10h`, by their hours, shortest first."""
    found = filter(None, map(_HOURS_COLUMN.fullmatch, table.columns))
    return dict(sorted((float(match[1]), match[0]) for match in found))


def starting_at(duty: Duty, motor_kw: float, share: float | None = None) -> str:
    """The subject of a check of the start. `share` is set where the rotor keeps part of the torque."""
    what = f"Starting at {duty.start_torque:g} × the torque of a {figure(motor_kw)} kW motor"
    return what if share is None else f"{what}, the share that reaches the reducer"


def unpublished_speed(duty: Duty, fastest_rpm: float, source: str) -> Finding:
    """The input-speed check above the fastest speed that is rated."""
    text = f"Ratings end at {fastest_rpm:g} rpm: ask whether {figure(duty.speed_rpm)} rpm is allowed."
    return not_published("input-speed", text, source, LOAD).about(None, "rpm", fastest_rpm)


def unpublished_double_input(duty: Duty) -> tuple[Finding, ...]:
    text = "No rating is printed for a through input shaft."
    return (not_published("double-input", text, inputs=("double_input",)),) if duty.double_input else ()


def unpublished_radial(duty: Duty, source: str = "") -> Finding:
    """The radial-load check where no capacity is printed."""
    if duty.radial_load_n:
        load = f"{figure(duty.radial_load_n)} N"
    elif duty.has_wheel:
        load = f"a {duty.element} of {duty.pitch_diameter_mm:g} mm at {figure(duty.torque_nm)} N·m"
    else:
        return NO_RADIAL_LOAD
    if duty.load_distance_mm is not None:
        load += f", {duty.load_distance_mm:g} mm from the shoulder"
    return not_published("radial-load", f"No radial capacity is printed: ask about {load}.", source, RADIAL)


def unpublished_axial(duty: Duty, source: str = "") -> Finding:
    """The axial-load check where no capacity is printed."""
    if not duty.axial_load_n:
        return _NO_AXIAL_LOAD
    text = f"No thrust capacity is printed: ask about {figure(duty.axial_load_n)} N."
    return not_published("axial-load", text, source, ("axial_load",))


def open_questions(questions: Mapping[str, str], duty: Duty) -> tuple[tuple[str, str], ...]:
    """Those of a maker's questions that the duty does not answer, as blanks. Each question names one of ANSWERS."""
    asked = ((question, _STATED_BY[answer]) for question, answer in questions.items() if answer not in _ALWAYS_STATED)
    stated = {*duty.given, *(["motor_power"] if duty.motor_kw else [])}  # the motor may be our choice
    return tuple((question, "") for question, inputs in asked if stated.isdisjoint(inputs))
