"""Selecting a star coupling. It has no printed method, and two ratings that disagree: a torque, and power per rpm."""

from dataclasses import replace

from geargeom.catalog.folder import UnitType
from geargeom.catalog.ratings import POWER_UNITS, TORQUE_UNITS
from geargeom.catalog.table import Row
from geargeom.numbers import figure
from geargeom.selection.common import GIVE_FACTOR
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import Demand, NotApplicable, Rating
from geargeom.selection.procedures.coupling_bores import bush_of
from geargeom.selection.procedures.coupling_torque import CouplingTorque


class StarCoupling(CouplingTorque):
    """The user's service factor, on the lower of the two ratings."""

    lists_machines = False

    def rating_by_element(self, unit_type: UnitType, size: str, speed_rpm: float, element: Row | None) -> Rating | None:
        by_torque = super().rating_by_element(unit_type, size, speed_rpm, element)
        row = self.row(unit_type, size)
        if row is None or by_torque is None or by_torque.power_kw is None:
            return by_torque
        suffix = next((name for name in POWER_UNITS if f"{name}_per_rpm" in row.table.index), "kw")
        column = f"{suffix}_per_rpm"
        row.table.require(column)
        per_rpm = row.number(column)
        erratum = row.erratum(column)
        errata = (*by_torque.errata, *([str(erratum)] if erratum else []))
        if per_rpm is None:
            why = "Its power per rpm is lost, and that may be the lower of its two ratings."
            return Rating(None, None, 1, row.source, why, errata=errata)
        method = self.method(unit_type)
        unit = POWER_UNITS[suffix]
        power_kw = min(by_torque.power_kw, per_rpm * unit.scale * speed_rpm)
        torque_nm = power_kw * method.constant / speed_rpm * TORQUE_UNITS[method.torque_unit].scale
        working = (
            f"the lower of two printed ratings (our rule): {per_rpm:g} {unit.symbol}/rpm × {speed_rpm:g} is"
            f" {figure(per_rpm * unit.scale * speed_rpm)} kW, and {by_torque.working} is"
            f" {figure(by_torque.power_kw)} kW"
        )
        if bush := bush_of(unit_type, size, ()):
            working += f"; its taper bush is {bush}"
        peak = {"maximum": by_torque.torque_nm} if method.starting_limit and by_torque.torque_nm else {}
        torques = (("rated", torque_nm), *peak.items())
        damaged = by_torque.damaged
        if power_kw < by_torque.power_kw:  # only the cell that governs bears on the rating
            damaged = (str(erratum),) if erratum and erratum.status != "repaired" else ()
        return Rating(power_kw, torque_nm, 1, row.source, working, errata=errata, damaged=damaged, torques_nm=torques)

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        if duty.service_factor is None:
            raise NotApplicable(f"No service factors are printed for star couplings. {GIVE_FACTOR}")
        demand = super().demand(unit_type, ratio, duty, machine)
        *steps, last = demand.steps
        working = f"{figure(steps[0].value or 0)} × {figure(demand.service_factor)}, against the lower rating"
        return replace(demand, steps=(*steps, replace(last, working=working, source="our rule")))
