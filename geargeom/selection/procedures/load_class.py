"""A service factor by load class, hours and starts. The class follows from the machine or from the inertia ratio."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import positive
from geargeom.catalog.table import Row
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.common import GIVE_FACTOR, ServiceFactor, hour_columns
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import NotApplicable, Step
from geargeom.selection.start import machine_inertia_kgm2

SERVICE_TABLE = "factors/service"
CLASS_TABLE = "factors/load_classes"


class Further(NamedTuple):
    """A table of further factors: the column of its bands, the Duty's figure for it, and that figure's unit."""

    column: str
    attribute: str
    unit: str


FURTHER = {
    "starts": Further("up_to_starts", "starts", "starts an hour"),
    "ambient": Further("up_to_ambient_c", "ambient_c", "°C"),
    "duty_cycle": Further("up_to_duty_percent", "duty_cycle", "% of the hour"),
    "driver": Further("up_to_cylinders", "cylinders", "cylinders"),
}


class _Base(NamedTuple):
    """The factor for one load class, and the inputs that it allows for."""

    steps: tuple[Step, ...]
    inputs: tuple[str, ...]

    @property
    def value(self) -> float:
        return self.steps[-1].value or 0


def _hour_columns(machine: Row) -> dict[float, str]:
    return {hours: column for hours, column in hour_columns(machine.table).items() if machine.text(column)}


class LoadClasses:
    """Reads factors/service, machines and load_classes, and the further factors."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._rows = cache(catalog.rows)

    def describe(self, machine: Row) -> str:
        if columns := _hour_columns(machine):
            return ", ".join(f"{machine.text(column)} up to {hours:g} h" for hours, column in columns.items())
        return f"class {machine.text('load_class')}"

    def further_of(self, unit_type: UnitType) -> list[str]:
        """The further factors that a type takes."""
        named = unit_type.settings.get("further_factors", list(FURTHER))
        if not isinstance(named, list) or not all(isinstance(name, str) and name in FURTHER for name in named):
            kind = f"a list of some of {', '.join(FURTHER)}"
            raise Constants(self._catalog, unit_type.settings).refusal("further_factors", kind)
        return [name for name in FURTHER if name in named and self._rows(f"factors/service_{name}")]

    def factor(self, unit_type: UnitType, duty: Duty, machine: Row | None) -> ServiceFactor:
        """Raises NotApplicable where the maker's tables do not reach."""
        if duty.service_factor is not None:
            return ServiceFactor.given(duty.service_factor)
        bases = [*self._by_machine(duty, machine), *self._by_inertia(duty)]
        if not bases:
            inertias = f" It goes by {mention('inertia')} with {mention('motor_inertia')}."
            hint = inertias if self._rows(CLASS_TABLE) else ""
            raise NotApplicable(f"{self._catalog.maker} has no factor for this driven machine.{hint} {GIVE_FACTOR}")
        harshest = max(bases, key=lambda base: base.value)
        steps = [step for base in bases if base is not harshest for step in base.steps[:-1]]
        steps += harshest.steps
        inputs = [name for base in bases for name in base.inputs]
        for name in self.further_of(unit_type):
            if step := self._further(name, duty):
                steps.append(step)
                inputs.append(name)
        if steps[-1] is harshest.steps[-1]:
            alone = replace(steps[-1], name="service factor")
            return ServiceFactor(harshest.value, (*steps[:-1], alone), tuple(dict.fromkeys(inputs)))
        return ServiceFactor.product(steps, self._catalog.source, dict.fromkeys(inputs), ())

    def _beyond(self, what: str) -> NotApplicable:
        return NotApplicable(f"{self._catalog.maker} has no usable service factor for {what}. {GIVE_FACTOR}")

    def _band(self, rows: list[Row], column: str, value: float, what: str) -> list[Row]:
        """The rows of the first band that reaches the value. An empty cell has no upper end."""
        ends = {row: row.number(column) if row.text(column) else float("inf") for row in rows}
        reaching = [end for end in ends.values() if end is not None and value <= end * (1 + 1e-9)]
        if not reaching or None in ends.values():
            raise self._beyond(what)
        return [row for row, end in ends.items() if end == min(reaching)]

    def _factor_in(self, row: Row, column: str, what: str) -> float:
        if row.number(column) is None:
            raise self._beyond(what)
        return positive(row, column)

    def _by_machine(self, duty: Duty, machine: Row | None) -> Iterator[_Base]:
        if machine is None:
            return
        name = machine.text("name_en") or machine.key[0]
        if columns := _hour_columns(machine):
            what = f"{name} at {duty.hours:g} h a day"
            hours = next((hours for hours in columns if duty.hours <= hours), None)
            if hours is None:
                raise self._beyond(what)
            factor = self._factor_in(machine, columns[hours], what)
            step = Step("factor for the load", factor, "", f"{name}, up to {hours:g} h a day", machine.source)
            yield _Base((step,), ("machine", "hours"))
            return
        load_class = machine.text("load_class")
        step = Step("load class", None, "", f"{load_class}: {name}", machine.source)
        yield self._of_class(load_class, duty, step, "machine")

    def _by_inertia(self, duty: Duty) -> Iterator[_Base]:
        rows = self._rows(CLASS_TABLE)
        if not (rows and duty.inertia_kgm2 and duty.motor_inertia_kgm2):
            return
        rows[0].table.require("load_class", "up_to_inertia_ratio")
        ratio = machine_inertia_kgm2(duty) / duty.motor_inertia_kgm2
        row = self._band(list(rows), "up_to_inertia_ratio", ratio, f"an inertia ratio of {figure(ratio)}")[0]
        working = (
            f"{row.text('load_class')}: the inertia ratio is {figure(duty.inertia_kgm2)} kg·m² / {figure(duty.ratio)}²"
            f" / {figure(duty.motor_inertia_kgm2)} kg·m² = {figure(ratio)}"
        )
        step = Step("load class by inertia", None, "", working, row.source)
        yield self._of_class(row.text("load_class"), duty, step, "inertia")

    def _of_class(self, load_class: str, duty: Duty, found: Step, by: str) -> _Base:
        rows = [row for row in self._rows(SERVICE_TABLE) if row.text("load_class") == load_class]
        what = f"load class {load_class} at {duty.hours:g} h a day and {duty.starts:g} starts an hour"
        if rows:
            rows[0].table.require("up_to_hours", "factor")
        rows = self._band(rows, "up_to_hours", duty.hours, what)
        row = self._band(rows, "up_to_starts", duty.starts, what)[0]
        working = f"class {load_class}, up to {row.text('up_to_hours') or 24} h a day"
        inputs = [by, "hours"]
        if "up_to_starts" in row.table.index:
            working += f", {duty.starts:g} starts an hour"
            inputs.append("starts")
        step = Step("factor for the load", self._factor_in(row, "factor", what), "", working, row.source)
        return _Base((found, step), tuple(inputs))

    def _further(self, name: str, duty: Duty) -> Step | None:
        """None for a driver that the table does not list."""
        further = FURTHER[name]
        rows = list(self._rows(f"factors/service_{name}"))
        value = getattr(duty, further.attribute) or 0
        what = f"{value:g} {further.unit}"
        rows[0].table.require("driver" if name == "driver" else further.column, "factor")
        if name == "driver":
            rows = [row for row in rows if row.text("driver") == duty.driver]
            what = f"an engine of {what}" if duty.cylinders else duty.driver
        if not rows:
            return None
        row = self._band(rows, further.column, value, what)[0]
        return Step(
            f"factor for the {name.replace('_', ' ')}", self._factor_in(row, "factor", what), "", what, row.source
        )
