"""The factors on a universal joint's torque: for its angle, its driver and its safety."""

import math

from geargeom.catalog.constants import Constant, Constants
from geargeom.catalog.folder import UnitType
from geargeom.catalog.ratings import positive
from geargeom.errors import CatalogError
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.common import GIVE_FACTOR, Service, band_up_to
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import NotApplicable, Step


def has_two_joints(unit_type: UnitType) -> bool:
    return unit_type.settings.get("form") in ("double", "telescopic")


class JointMethod:
    """A `[selection.NAME]` section of catalog.toml."""

    def __init__(self, unit_type: UnitType) -> None:
        self.catalog = unit_type.catalog
        name = str(unit_type.settings.get("method", unit_type.id))
        self._place = f"{self.catalog.path}, [selection.{name}]"
        section = self.catalog.selection.get(name)
        if not isinstance(section, dict):
            raise CatalogError(f"{self._place} is missing. Add it, or name another with the type's `method` key.")
        self.constants = Constants(self.catalog, section)
        self.safety = self._constant("safety_factor")
        self.severe_safety = self._constant("safety_factor_reversing_or_continuous")
        self.severest_safety = self._constant("safety_factor_reversing_and_continuous")
        self.continuous_over_hours = self._constant("continuous_over_hours", 24).value
        self.double_capacity = self._constant("double_capacity", 1)
        self.uniform_angle = self._constant("uniform_angle_deg", 90)
        self.max_angle = self._constant("max_angle_deg", 90)
        self.angles = self.catalog.table("factors/joint_angle")
        self.drivers = self.catalog.table("factors/joint_driver")

    def _constant(self, key: str, at_most: float = math.inf) -> Constant:
        constant = self.constants.get(key, at_most=at_most)
        if constant is None:
            raise CatalogError(f"{self._place} has no {key}. Add it.")
        return constant

    def angle_factor(self, angle_deg: float | None, two_joints: bool) -> Step:
        """K, which divides the torque. It is read at the next printed angle, and is never above 1."""
        each = self.max_angle.value
        if angle_deg and angle_deg > each * (2 if two_joints else 1):
            limits = f"{each:g}° for one joint, and {2 * each:g}° for a double joint or a telescopic shaft"
            raise NotApplicable(f"{mention('angle')} is {angle_deg:g}°, and the limit is {limits}.")
        taken = self.uniform_angle.value if angle_deg is None else min(angle_deg, each)
        row = band_up_to(self.angles, "angle_deg", taken)
        if row is None:
            raise NotApplicable(f"No factor is printed for {taken:g}° ({self.angles.path.name}). Lessen the angle.")
        printed = positive(row, "factor")
        working = "no angle was given" if angle_deg is None else f"{angle_deg:g}°"
        working += f": the column for {row.text('angle_deg')}°"
        if printed > 1:
            working += f" has {printed:g}, and our rule takes no credit for it"
        elif angle_deg and two_joints:
            working += "; our rule takes no credit for sharing the angle between two joints"
        return Step("angle factor K", min(printed, 1), "", working, row.source)

    def driver_factor(self, duty: Duty) -> Step | None:
        """K′: the harshest row that fits, as a duty names no fuel. None where only the user's factor covers it."""
        cylinders = duty.cylinders or 1
        rows = [
            row
            for row in self.drivers
            if row.text("kind") == duty.driver
            and (row.number("from_cylinders") or 1) <= cylinders <= (row.number("to_cylinders") or math.inf)
        ]
        words = Service.of(duty).driver_words
        if not rows:
            if duty.service_factor is None:
                raise NotApplicable(f"No factor is printed for a joint that is driven by a {words}. {GIVE_FACTOR}")
            return None
        row = max(rows, key=lambda one: positive(one, "factor"))
        if len(rows) > 1:
            printed = ", ".join(f"{one.text('driver').replace('_', ' ')}: {one.text('factor')}" for one in rows)
            words += f": our rule takes the harshest of {printed}"
        return Step("driver factor K′", positive(row, "factor"), "", words, row.source)

    def safety_factor(self, duty: Duty) -> Step:
        """On the static torque."""
        causes = []
        if duty.rotation == "both":
            causes.append("reversing")
        if duty.hours > self.continuous_over_hours:
            causes.append(f"continuous work (our rule: over {self.continuous_over_hours:g} h a day)")
        factor = (self.safety, self.severe_safety, self.severest_safety)[len(causes)]
        working = " and ".join(causes) or f"{figure(duty.hours)} h a day, and no reversing was given"
        return Step("safety factor", factor.value, "", working, factor.source)
