"""A unit carries its rated torque at any speed."""

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import Assessment, Check, Demand, Procedure, Rating, Step


class FlatTorque(Procedure):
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
        return Assessment((Check("thermal", "not-published", "ACME prints no thermal limit."),))

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        return ""  # ACME lists no driven machines
