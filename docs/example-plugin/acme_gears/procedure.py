"""A unit carries its rated torque at any speed."""

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row
from geargeom.findings import against, not_published
from geargeom.inputs.fields import Field
from geargeom.inputs.quantities import Kind
from geargeom.inputs.values import Quantity
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import HEAT, Assessment, Demand, Procedure, Rating, Step

METRES = Kind("m", {"m": 1, "ft": 0.3048}, 0, 6000)
ALTITUDE = Field(Quantity(METRES), "of the site", "Altitude / altitud / altitude", name="altitude")


class FlatTorque(Procedure):
    fields = (ALTITUDE,)

    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        rows = self.catalog.table(f"ratings/{unit_type.settings['ratings']}")
        return tuple(sorted({row.required("ratio") for row in rows if size in (None, row.text("size"))}))

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        row = self.catalog.table(f"ratings/{unit_type.settings['ratings']}").get(size, ratio)
        if row is None:
            return None
        torque = row.number("torque_nm")
        return Rating(torque and torque * speed_rpm / ratio / 9550, torque, ratio, row.source)

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        factor = duty.service_factor or 1
        required = Step("required power", duty.power_kw * factor, "kW", f"{duty.power_kw:g} × {factor:g}")
        return Demand(factor, duty.power_kw * factor, (required,))

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        checks = [not_published("thermal", "ACME prints no thermal limit.", inputs=HEAT)]
        if "altitude" in duty.given:
            highest = self.catalog.selection["highest_site_m"]
            altitude = duty.given["altitude"]
            checks.append(against("altitude", "The site", altitude, highest, "m", "ACME", ("altitude",), reserve=False))
        return Assessment(tuple(checks))

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        return ""  # ACME lists no driven machines
