"""The property class that the bolts of a support need. It is no anchor design: concrete and threads are left out."""

import math
from typing import NamedTuple

from geargeom.checks.wording import Criterion
from geargeom.findings import Finding, suffices
from geargeom.loads.support import SupportCase, SupportLoads
from geargeom.standards import methods
from geargeom.standards.methods import BoltClass, Figures

RULE = "bolt-class"
_SOURCE = "our screen of bolts, whose limits are from memory"


class BoltStress(NamedTuple):
    """On the thread's stress area. A bolt's greatest tension and its greatest shear are taken to act together."""

    case: str
    tension_mpa: float
    shear_mpa: float
    factor: float  # the share of the yield strength that is allowed in this case

    @property
    def equivalent_mpa(self) -> float:
        return math.hypot(self.tension_mpa, math.sqrt(3) * self.shear_mpa)

    @property
    def yield_mpa(self) -> float:
        """The least that serves."""
        return self.equivalent_mpa / self.factor

    @property
    def least_class(self) -> BoltClass | None:
        return next((one for one in methods.bolt_classes() if suffices(one.yield_mpa, self.yield_mpa)), None)


def stress_area_mm2(thread_mm: float, figures: Figures) -> float:
    return figures.bolt_stress_area_factor * math.pi / 4 * thread_mm**2


def _stresses(case: SupportCase, area_mm2: float, figures: Figures) -> list[BoltStress]:
    factor = figures.bolt_running_factor if case.torque.judged == "running" else figures.bolt_peak_factor
    return [BoltStress(case.name, bolt.tension_n / area_mm2, bolt.shear_n / area_mm2, factor) for bolt in case.bolts]


def worst_bolt(loads: SupportLoads, thread_mm: float) -> BoltStress | None:
    """Over all cases, as each sizes the support. None where the bolts' loads are not known."""
    figures = loads.body.loading.figures
    area_mm2 = stress_area_mm2(thread_mm, figures)
    stresses = (one for case in loads.cases for one in _stresses(case, area_mm2, figures))
    return max(stresses, key=lambda one: one.yield_mpa, default=None)


def bolt_findings(loads: SupportLoads, thread_mm: float, name: str) -> tuple[Finding, ...]:
    """Where no class suffices it is a condition, as keys in the concrete or a clamped base may still hold the unit."""
    worst = worst_bolt(loads, thread_mm)
    if worst is None:
        return ()
    bolts = f"The {name}, M{thread_mm:g},"
    taken = worst.least_class or methods.bolt_classes()[-1]
    fix = "lessen the load, take a larger unit, or have the fixing designed with more bolts and shear keys"
    check = Criterion(RULE, _SOURCE, worst.equivalent_mpa, worst.factor * taken.yield_mpa, fix, "MPa")
    working = (
        f"in the {worst.case} case σ = {worst.tension_mpa:.0f} and τ = {worst.shear_mpa:.0f} MPa give"
        f" √(σ² + 3τ²) = {worst.equivalent_mpa:.0f} MPa, and {worst.factor:g} × {taken.yield_mpa:g} is allowed."
    )
    if worst.least_class:
        return (check.passed(f"{bolts} need property class {taken.name} or better: {working}"),)
    return (check.marginal(f"{bolts} are overloaded even in property class {taken.name}: {working}"),)
