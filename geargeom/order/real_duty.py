"""Our own checks of a reducer under the duty as it really runs, starts, stalls and stands."""

from geargeom.catalog.folder import UnitType
from geargeom.loads.torques import case_torques
from geargeom.order.holding import holding_findings, holding_steps, holding_warnings
from geargeom.order.peaks import peak_steps, reversing_findings, stall_findings, start_findings
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import Assessment, Demand, Rating


def assess_duty(
    unit_type: UnitType, duty: Duty, demand: Demand, rating: Rating, drawn_kw: float, fits_backstop: bool
) -> Assessment:
    """`duty` is at the real speed, with its motor. Of these rules only reversing bears on a coupling."""
    reversing = tuple(reversing_findings(unit_type, duty, demand))
    if unit_type.kind != "reducer":
        return Assessment(reversing)
    cases = {case.name: case for case in case_torques(duty, rating, drawn_kw)}
    checks = (
        *start_findings(duty),
        *stall_findings(duty, rating, cases.get("stall")),
        *reversing,
        *holding_findings(unit_type, duty, rating, fits_backstop),
    )
    steps = (*peak_steps(duty, cases.get("stall")), *holding_steps(duty, cases.get("holding")))
    return Assessment(checks, steps, tuple(holding_warnings(duty)))
