"""The rated output torque of one size and ratio, at any input speed."""

from typing import NamedTuple

from geargeom.catalog.ratings import next_to, positive
from geargeom.catalog.table import Row
from geargeom.catalog.torque_tables import TorqueTable, printed, quantity, with_losses
from geargeom.numbers import figure
from geargeom.selection.duty import torque_nm
from geargeom.selection.procedures.torque_rated import in_newton_metres, why_unusable


class Torque(NamedTuple):
    """Without a torque, `working` says why."""

    torque_nm: float | None
    working: str
    rows: tuple[Row, ...]
    is_doubtful: bool = False  # the speed is above the table, or next to an unusable cell


class TorqueCurve:
    """`fallback` is the efficiency for rows that print only a power, where the table gives none."""

    def __init__(self, table: TorqueTable, size: str, ratio: float, fallback: float) -> None:
        self.table = table
        self.rows = table.by_speed(size, ratio)
        self.speeds = list(self.rows)
        self.exact_ratio = table.exact_ratio(size, ratio)
        self.ratio = self.exact_ratio or ratio
        efficiencies = {rpm: table.efficiency(row, self.ratio) for rpm, row in self.rows.items()}
        self.efficiencies = {rpm: value for rpm, value in efficiencies.items() if value}
        self._fallback = fallback
        cells = {rpm: self._cell(rpm, row) for rpm, row in self.rows.items()}
        self._sound = {rpm: cell for rpm, cell in cells.items() if cell.torque_nm}
        self._cells = cells

    def _least_efficiency(self, rpm: float) -> float | None:
        return min((self.efficiencies[near] for near in next_to(list(self.efficiencies), rpm)), default=None)

    def efficiency(self, rpm: float) -> float | None:
        """The lesser of those at the printed speeds next to this one."""
        return with_losses(self._least_efficiency(rpm))

    def is_by_power(self, torque: Torque) -> bool:
        """Whether the torque rests on the `fallback`."""
        return not self.efficiencies and not all(row.text(self.table.torque.name) for row in torque.rows)

    def _cell(self, rpm: float, row: Row) -> Torque:
        table = self.table
        column = table.torque if row.text(table.torque.name) else table.power
        value = quantity(row, column)
        if value is None:
            return Torque(None, why_unusable(row, column.name), (row,))
        if column is table.torque:
            output = f", {positive(row, 'output_rpm'):g} rpm out" if row.number("output_rpm") else ""
            return Torque(value, f"{in_newton_metres(row, column)} at {rpm:g} rpm{output}", (row,))
        efficiency = min(self._least_efficiency(rpm) or self._fallback, 1)
        torque = torque_nm(value * efficiency, rpm / self.ratio)
        working = f"{figure(torque)} N·m at {rpm:g} rpm, from {printed(row, column)} × efficiency {figure(efficiency)}"
        return Torque(torque, working, (row,))

    def at(self, rpm: float) -> Torque:
        """A gear's rated torque does not rise with speed, so that of a faster speed is safe."""
        if rpm in self._sound:
            return self._sound[rpm]
        near = next_to(self.speeds, rpm)
        high = next((speed for speed in self._sound if speed > rpm), None)
        if high is None:
            top = self._cells[near[-1]]
            if top.torque_nm is None:
                return top
            working = f"{top.working}, × {near[-1]:g} / {figure(rpm)}: the power is not raised (our rule)"
            return Torque(top.torque_nm * near[-1] / rpm, working, top.rows, is_doubtful=True)
        fast = self._sound[high]
        low = near[0]
        if low > rpm or low not in self._sound:
            working = f"{fast.working}, which holds at {figure(rpm)} rpm"
            return Torque(fast.torque_nm, working, fast.rows, is_doubtful=high != self.speeds[0])
        slow = self._sound[low]
        share = (rpm - low) / (high - low)
        torque = ((slow.torque_nm or 0) * low * (1 - share) + (fast.torque_nm or 0) * high * share) / rpm
        working = f"between {slow.working} and {fast.working}, by power (our rule)"
        return Torque(torque, working, slow.rows + fast.rows, is_doubtful=high != near[-1])
