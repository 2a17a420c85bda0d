"""Ratings by output torque: a reducer's at each input speed, and a gearmotor's with each motor."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from geargeom.catalog.ratings import FORCE_UNITS, POWER_UNITS, TORQUE_UNITS, Column, column_of, positive, rows_by_speed
from geargeom.catalog.table import Row, Table, key_text
from geargeom.errors import CatalogError

_ADAPTER = re.compile(rf"adapter_(\d+[a-z]*)(?:_({'|'.join(TORQUE_UNITS)}))?", re.IGNORECASE)
_LOSSLESS = 0.99  # a maker whose figures give this efficiency has left the losses out


def quantity(row: Row, column: Column) -> float | None:
    """A cell in kW, N·m or N; None if it is empty or unusable."""
    return None if row.number(column.name) is None else positive(row, column.name) * column.scale


def printed(row: Row, column: Column) -> str:
    """A cell with its own unit."""
    return f"{row.required(column.name):g} {column.symbol}"


def efficiency_from(torque_nm: float, output_rpm: float, input_kw: float) -> float:
    return torque_nm * output_rpm * math.pi / 30_000 / input_kw


def with_losses(efficiency: float | None) -> float | None:
    return efficiency if efficiency and efficiency < _LOSSLESS else None


def _require_one(table: Table, *columns: Column) -> None:
    if not any(column.name in table.index for column in columns):
        table.require(columns[0].name)


class _ByRatio:
    """What both tables have: rows by size and ratio, and the limits beside the torque."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.torque = column_of(table, "torque", TORQUE_UNITS)
        self.peak_torque = column_of(table, "peak_torque", TORQUE_UNITS)
        self.radial_load = column_of(table, "radial_load", FORCE_UNITS)
        self.axial_load = column_of(table, "axial_load", FORCE_UNITS)

    def _grouped(self, rated: Iterable[tuple[float, Row]]) -> dict[str, dict[float, list[Row]]]:
        found: dict[str, dict[float, list[Row]]] = {}
        for ratio, row in sorted(rated, key=lambda pair: pair[0]):
            found.setdefault(key_text(row.text("size")), {}).setdefault(ratio, []).append(row)
        if not found:
            raise CatalogError(f"{self.table.path} holds no ratings. Add a row for each unit.", self.table.location)
        return found


class Adapter(NamedTuple):
    """A motor adapter's column. With no `limited`, its cells only say where it is offered."""

    frame: str
    column: Column
    limited: bool


class TorqueTable(_ByRatio):
    """A row for each size, ratio and input speed. `rows` has them by size, and then by rising ratio."""

    def __init__(self, table: Table, may_be_empty: bool = False) -> None:
        super().__init__(table)
        self.power = column_of(table, "power", POWER_UNITS)
        table.require("size", "ratio", "input_rpm")
        _require_one(table, self.torque, self.power)
        rated = [(positive(row, "ratio"), row) for row in table if self._is_rated(row)]
        self.rows = self._grouped(rated) if rated or not may_be_empty else {}

    def _is_rated(self, row: Row) -> bool:
        is_placed = not any(map(row.unusable, ("size", "ratio", "input_rpm")))
        return is_placed and bool(row.text(self.torque.name) or row.text(self.power.name))

    @cached_property
    def speeds(self) -> list[float]:
        rows = (row for ratios in self.rows.values() for own in ratios.values() for row in own)
        return sorted({positive(row, "input_rpm") for row in rows})

    @cached_property
    def adapters(self) -> tuple[Adapter, ...]:
        found = []
        for match in filter(None, map(_ADAPTER.fullmatch, self.table.columns)):
            unit = TORQUE_UNITS[match[2].lower()] if match[2] else None
            column = Column(match[0], *unit) if unit else Column(match[0])
            found.append(Adapter(match[1].upper(), column, unit is not None))
        return tuple(found)

    def by_speed(self, size: str, ratio: float) -> dict[float, Row]:
        """The slowest first."""
        return rows_by_speed(self.rows[size][ratio])

    def exact_ratio(self, size: str, ratio: float) -> float | None:
        """The `effective_ratio`, where a sound one is printed."""
        exact = (quantity(row, Column("effective_ratio")) for row in self.rows[size][ratio])
        return next(filter(None, exact), None)

    def efficiency(self, row: Row, real_ratio: float) -> float | None:
        """As printed, or else by the row's torque and power, which may be 1 or a little more."""
        for column in (Column("efficiency"), Column("efficiency_percent", scale=0.01)):
            if stated := quantity(row, column):
                return stated
        torque = quantity(row, self.torque)
        power = quantity(row, self.power)
        return efficiency_from(torque, positive(row, "input_rpm") / real_ratio, power) if torque and power else None


@dataclass(frozen=True)
class Pairing:
    """One row of a gearmotor table. A figure is None where its cell is unusable."""

    row: Row
    ratio: float  # as it is ordered
    real_ratio: float
    input_rpm: float
    is_assumed: bool  # only the output speed is printed, so the motor's speed and the ratio are assumed
    motor_kw: float | None
    torque_nm: float | None
    service_factor: float | None

    @property
    def output_rpm(self) -> float:
        return self.input_rpm / self.real_ratio

    @property
    def rated_nm(self) -> float | None:
        return (
            self.torque_nm * self.service_factor if self.torque_nm and self.service_factor and self.motor_kw else None
        )


class GearmotorTable(_ByRatio):
    """A row for each size, ratio and motor. `pairings` has them by size and ratio, the weakest motor first."""

    def __init__(self, table: Table, usual_rpm: float) -> None:
        super().__init__(table)
        self.motor = column_of(table, "motor", POWER_UNITS)
        table.require("size", self.motor.name, self.torque.name)
        if "ratio" not in table.index or "input_rpm" not in table.index:
            table.require("output_rpm")
        self._usual_rpm = usual_rpm
        found = sorted(self._read(), key=lambda one: one.motor_kw or math.inf)
        self.by_row = {one.row: one for one in found}
        self.rows = self._grouped((one.ratio, one.row) for one in found)

    def pairings(self, size: str, ratio: float) -> list[Pairing]:
        return [self.by_row[row] for row in self.rows.get(size, {}).get(ratio, ())]

    def _read(self) -> Iterator[Pairing]:
        for row in self.table:
            if row.text(self.torque.name) and not row.unusable("size") and (pairing := self._pairing(row)):
                yield pairing

    def _pairing(self, row: Row) -> Pairing | None:
        """None if the row's ratio is unusable, or its speed cannot be had."""
        ratio = quantity(row, Column("ratio"))
        exact = quantity(row, Column("effective_ratio"))
        input_rpm = quantity(row, Column("input_rpm"))
        output_rpm = quantity(row, Column("output_rpm"))
        is_assumed = not row.text("ratio") and not row.text("input_rpm")
        if is_assumed:
            input_rpm = self._usual_rpm
        if input_rpm and output_rpm and not row.text("ratio"):
            exact = input_rpm / output_rpm
            ratio = float(f"{exact:.3g}")
        if ratio and output_rpm and not input_rpm:
            input_rpm = output_rpm * (exact or ratio)
        if not ratio or not input_rpm:
            return None
        factor = quantity(row, Column("service_factor")) if row.text("service_factor") else 1
        motor_kw = quantity(row, self.motor)
        return Pairing(row, ratio, exact or ratio, input_rpm, is_assumed, motor_kw, quantity(row, self.torque), factor)
