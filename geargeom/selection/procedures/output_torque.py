"""Selection on output torque: the rated torque must cover the load's times the service factor."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import Column
from geargeom.catalog.table import Row
from geargeom.catalog.torque_tables import TorqueTable, efficiency_from, printed, quantity
from geargeom.findings import Finding, against, failed, not_published
from geargeom.numbers import figure
from geargeom.selection.common import NO_RANGE, STAGE_EFFICIENCY, joined, unpublished_double_input, unpublished_speed
from geargeom.selection.duty import Duty, is_flanged, power_kw
from geargeom.selection.procedure import LOAD, Assessment, Demand, Offer, Rating, Step
from geargeom.selection.procedures.adapters import adapter_check, adapter_for, adapter_steps, fitted_adapters
from geargeom.selection.procedures.torque_curve import TorqueCurve
from geargeom.selection.procedures.torque_rated import TorqueRated, reading_of, start_check

_RANGE = ("min_speed",)
_BEYOND_ROUNDING = 1.5  # output over input power; a nominal ratio and a power of one digit explain less
_NO_EFFICIENCY = "No efficiency is printed. If it is a worm, it needs a much stronger motor than is stated."
_NO_WORM_EFFICIENCY = "No efficiency is printed, and a worm needs a much stronger motor than is stated: ask for it."


def _is_worm(unit_type: UnitType) -> bool:
    return str(unit_type.settings.get("gears", "")).endswith("worm")


class OutputTorque(TorqueRated):
    """Needs only a table of ratings; each further column, table or constant turns on one more check."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._table = cache(lambda name, may_be_empty: TorqueTable(catalog.table(name), may_be_empty))
        self._curve = cache(self._read_curve)
        self._rating = lru_cache(maxsize=32_768)(self._rate)

    def table(self, unit_type: UnitType) -> TorqueTable:
        return self._table(unit_type.ratings_name, "not_selected" in unit_type.settings)

    def _read_curve(self, unit_type: UnitType, size: str, ratio: float) -> TorqueCurve:
        fallback = self.efficiency_of(unit_type) or STAGE_EFFICIENCY**unit_type.stages
        return TorqueCurve(self.table(unit_type), size, ratio, fallback)

    def reference_speed(self, unit_type: UnitType) -> float:
        """The printed speed nearest to a four-pole motor's."""
        return min(self.table(unit_type).speeds, key=lambda speed: abs(speed - 1500), default=1500)

    def offers(self, unit_type: UnitType, speed_rpm: float, lowest: float, highest: float) -> Iterable[Offer]:
        table = self.table(unit_type)
        return [
            Offer(size, ratio, self._rating(unit_type, size, ratio, speed_rpm))
            for size in unit_type.sizes
            for ratio in table.rows.get(size, ())
            if lowest <= (table.exact_ratio(size, ratio) or ratio) <= highest
        ]

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        is_offered = ratio in self.table(unit_type).rows.get(size, ())
        return self._rating(unit_type, size, ratio, speed_rpm) if is_offered else None

    def _rate(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating:
        table = self.table(unit_type)
        curve = self._curve(unit_type, size, ratio)
        torque = curve.at(speed_rpm)
        reading = reading_of(
            torque.rows, (table.torque.name, table.power.name, table.peak_torque.name, "effective_ratio")
        )
        errata = tuple(map(str, reading.errata))
        if torque.torque_nm is None:
            return Rating(None, None, curve.ratio, reading.source, torque.working, errata=errata, by_torque=True)
        efficiency = curve.efficiency(speed_rpm) or self.efficiency_of(unit_type)
        warnings = []
        if torque.is_doubtful:
            warnings.append(f"No rating can be read at {figure(speed_rpm)} rpm; used: {torque.working}.")
        if not curve.exact_ratio and any(row.unusable("effective_ratio") for row in torque.rows):
            warnings.append(f"The exact ratio is unusable, so the nominal {ratio:g} is taken.")
        if efficiency is None and unit_type.layout == "right-angle" and "gears" not in unit_type.settings:
            warnings.append(_NO_EFFICIENCY)
        return Rating(
            power_kw=power_kw(torque.torque_nm, speed_rpm / curve.ratio),
            torque_nm=torque.torque_nm,
            ratio=curve.ratio,
            source=reading.source,
            working=f"output power, from {torque.working}",
            warnings=tuple(warnings),
            errata=errata,
            efficiency=efficiency,
            peak_factor=self.peak_factor(unit_type, torque.rows, torque.torque_nm),
            damaged=reading.damaged("The rating"),
            by_torque=True,
        )

    def takes_motor(self, unit_type: UnitType, size: str, ratio: float, frame: str | None, speed_rpm: float) -> bool:
        table = self.table(unit_type)
        rows = table.by_speed(size, ratio) if ratio in table.rows.get(size, ()) else {}
        adapter = adapter_for(fitted_adapters(table, rows, speed_rpm), frame)
        return adapter.is_usable if adapter else not table.adapters

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        table = self.table(unit_type)
        curve = self._curve(unit_type, size, ratio)
        torque = curve.at(duty.speed_rpm)
        required_nm = duty.torque_nm * demand.service_factor
        rated_nm = rating.torque_nm or 0
        fitted = fitted_adapters(table, curve.rows, duty.speed_rpm)
        steps = [Step("rated torque", rated_nm, "N·m", torque.working, rating.source), *adapter_steps(fitted)]
        if curve.exact_ratio:
            steps.append(Step("exact ratio", curve.ratio, "", f"for the nominal {ratio:g}", rating.source))
        checks = [*_speed_checks(curve, duty, rating), _speed_range(curve, duty, required_nm)]
        if is_flanged(duty):
            frame = duty.options.get("motor_frame")
            checks.append(adapter_check(table, fitted, frame, required_nm))
            if (adapter := adapter_for(fitted, frame)) and adapter.torque_nm:
                rated_nm = min(rated_nm, adapter.torque_nm)
        checks += (start_check(duty, rating, rated_nm), *unpublished_double_input(duty))
        if curve.is_by_power(torque) and rating.efficiency is None:
            text = (
                f"Only an input power is printed, so {STAGE_EFFICIENCY} a stage is assumed: ask for the rated torque."
            )
            checks.append(not_published("efficiency", text, rating.source, LOAD))
        elif rating.efficiency is None and _is_worm(unit_type):
            checks.append(not_published("efficiency", _NO_WORM_EFFICIENCY, rating.source, LOAD))
        checks += _overrated(table, torque.rows, curve.ratio)
        shared = self.shared_checks(unit_type, size, ratio, duty, demand, rating, curve.rows)
        return joined(Assessment(tuple(checks), tuple(steps)), shared, cooling=shared.cooling)


def _overrated(table: TorqueTable, rows: Iterable[Row], ratio: float) -> Iterator[Finding]:
    """A torque that the power of its own row cannot give, and that no erratum speaks for."""
    for row in rows:
        torque = quantity(row, table.torque)
        power = quantity(row, table.power)
        errata = (row.erratum(table.torque.name), row.erratum(table.power.name))
        if not torque or not power or any(one and one.status == "disputed" for one in errata):
            continue
        share = efficiency_from(torque, row.required("input_rpm") / ratio, power)
        if share > _BEYOND_ROUNDING:
            figures = f"{printed(row, table.torque)} is disputed: it takes {figure(share, 2)} times"
            text = f"The rating of {figures} the {printed(row, table.power)} of its row. Have the maker confirm it."
            yield not_published("disputed-figure", text, row.source, inputs=LOAD)


def _speed_checks(curve: TorqueCurve, duty: Duty, rating: Rating) -> Iterator[Finding]:
    limits = (quantity(row, Column("max_rpm")) for row in curve.rows.values())
    if limit := min(filter(None, limits), default=None):
        what = "The input speed"
        yield against("input-speed", what, duty.speed_rpm, limit, "rpm", rating.source, LOAD, reserve=False)
    elif duty.speed_rpm > curve.speeds[-1]:
        yield unpublished_speed(duty, curve.speeds[-1], rating.source)


def _speed_range(curve: TorqueCurve, duty: Duty, required_nm: float) -> Finding:
    """An inverter holds the torque down to its lowest speed, and the rated torque may sag at any printed one."""
    lowest = duty.min_speed_rpm
    if lowest is None:
        return NO_RANGE
    rule = "speed-range"
    checks = []
    for rpm in (lowest, *(speed for speed in curve.speeds if lowest < speed < duty.speed_rpm)):
        torque = curve.at(rpm)
        source = reading_of(torque.rows, ()).source
        if torque.torque_nm is None:
            return failed(rule, torque.working, source, inputs=_RANGE)
        what = f"The required torque at {figure(rpm)} rpm"
        checks.append(against(rule, what, required_nm, torque.torque_nm, "N·m", source, _RANGE, reserve=False))
    return min(checks, key=lambda check: check.margin or 0)
