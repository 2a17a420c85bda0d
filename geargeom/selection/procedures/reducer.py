"""What the methods for reducers share: offers and ratings from a table, and the checks that follow from a rating."""

from abc import abstractmethod
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import Curve, RatingTable, Reading, positive
from geargeom.catalog.table import Row
from geargeom.findings import Finding, against, failed, not_asked, not_published, suffices
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.common import (
    GIVE_FACTOR,
    NO_RANGE,
    Service,
    ServiceFactor,
    starting_at,
    unpublished_axial,
    unpublished_double_input,
    unpublished_speed,
)
from geargeom.selection.duty import Duty, power_kw, torque_nm
from geargeom.selection.procedure import START, Assessment, Demand, Motor, NotApplicable, Offer, Procedure, Rating
from geargeom.selection.procedures.radial_load import RadialLoad, ShaftLimits
from geargeom.selection.start import start_of

_RANGE = ("min_speed",)
_NO_START = not_asked("starting-torque", "No start was given, and the maker prints no starting limit.")


class _Series(NamedTuple):
    """A type's ratings, and what it adds to each. Types that are alike in these share their Ratings."""

    table: RatingTable
    efficiency: float | None
    warnings: tuple[str, ...]


class ReducerProcedure(Procedure):
    """Needs only a table of ratings; each further column, table or constant turns on one more step or check."""

    rated_side = ""  # leads the working of a rating, where it matters which power is meant
    asks_below_table = False  # whether an inverter's range below the printed speeds is a question for the maker

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self.constants = Constants(catalog)
        self.cite = cache(self.constants.cite)
        self.rated_from_rpm = self.constants.value("rated_from_rpm")
        self._peak = self.constants.get("peak_factor")
        self._tolerance = self.constants.value("ratio_tolerance", at_most=0.5)
        self._radial_load = RadialLoad(catalog, self.cite)
        interpolation = "" if (cited := self.cite("interpolation")) == catalog.source else cited
        self._table = cache(lambda name: RatingTable(catalog.table(name), interpolation))
        self._series = cache(self._read_series)
        self._offers = lru_cache(maxsize=16_384)(self._offers_at)
        self._rating = lru_cache(maxsize=32_768)(self._rate)
        self._machine_factor = lru_cache(maxsize=1024)(self.machine_factor)

    @abstractmethod
    def machine_factor(self, machine: Row, service: Service) -> ServiceFactor:
        """The service factor by the maker's tables. Raises NotApplicable where they do not reach."""

    def service_factor(self, duty: Duty, machine: Row | None) -> ServiceFactor:
        if duty.service_factor is not None:
            return ServiceFactor.given(duty.service_factor)
        if machine is None:
            raise NotApplicable(f"{self.catalog.maker} has no factor for this driven machine. {GIVE_FACTOR}")
        return self._machine_factor(machine, Service.of(duty))

    def table(self, unit_type: UnitType) -> RatingTable:
        return self._series(unit_type).table

    def offers(self, unit_type: UnitType, speed_rpm: float, lowest: float, highest: float) -> Iterable[Offer]:
        """Every size at each ratio whose real value lies from `lowest` to `highest`: by ratio, then by size."""
        return [
            offer
            for ratio in self.table(unit_type).ratios_within(lowest, highest)
            for offer in self._offers(unit_type, ratio, speed_rpm)
            if lowest <= offer.rating.ratio <= highest
        ]

    def motors(self, unit_type: UnitType, speed_rpm: float) -> tuple[Motor, ...]:
        """Those that the maker fits to make a gearmotor."""
        return ()

    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        table = self.table(unit_type)
        sizes = unit_type.sizes if size is None else (size,)
        return tuple(ratio for ratio in table.ratios if not table.sizes_at(ratio).keys().isdisjoint(sizes))

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        series = self._series(unit_type)
        return self._rating(series, size, ratio, speed_rpm) if size in series.table.sizes_at(ratio) else None

    def reference_speed(self, unit_type: UnitType) -> float:
        """The printed speed nearest to a four-pole motor's."""
        return min(self.table(unit_type).speeds, key=lambda speed: abs(speed - 1500))

    def ratio_tolerance(self, unit_type: UnitType) -> float | None:
        """An effective ratio is a count of teeth, so it is exact."""
        return 0.0 if self.table(unit_type).has_effective_ratios else self._tolerance

    def speed_warnings(self, reading: Reading, speed_rpm: float) -> tuple[str, ...]:
        """What the user must know of a rating at this speed."""
        if not reading.beyond:
            return ()
        return (f"No rating can be read at {figure(speed_rpm)} rpm; used: {reading.working}.",)

    def _offers_at(self, unit_type: UnitType, ratio: float, speed_rpm: float) -> list[Offer]:
        series = self._series(unit_type)
        motors = self.motors(unit_type, speed_rpm)
        sizes = filter(series.table.sizes_at(ratio).get, unit_type.sizes)
        return [Offer(size, ratio, self._rating(series, size, ratio, speed_rpm), motors) for size in sizes]

    def _read_series(self, unit_type: UnitType) -> _Series:
        warnings = (str(warning),) if (warning := unit_type.settings.get("rating_warning")) else ()
        return _Series(self._table(unit_type.ratings_name), catalogue_efficiency(unit_type), warnings)

    def _rate(self, series: _Series, size: str, ratio: float, speed_rpm: float) -> Rating:
        table = series.table
        curve = table.curve(size, ratio)
        reading = curve.at(speed_rpm, held_from_rpm=self.rated_from_rpm)
        real_ratio = table.real_ratio(size, ratio)
        errata = tuple(map(str, reading.errata))
        if reading.power_kw is None:
            why = reading.working + _nearest_rated(table, size, ratio)
            return Rating(None, None, real_ratio, reading.source, why, series.warnings, errata, series.efficiency)
        torque = (reading.value(table.torque) or 0) * min(1, curve.speeds[-1] / speed_rpm)
        return Rating(
            power_kw=reading.power_kw,
            torque_nm=torque or torque_nm(reading.power_kw, speed_rpm / real_ratio),
            ratio=real_ratio,
            source=reading.source,
            working=self.rated_side + reading.working,
            warnings=series.warnings + self.speed_warnings(reading, speed_rpm),
            errata=errata,
            efficiency=table.efficiency(reading) or series.efficiency,
            peak_factor=self._peak.value if self._peak else None,
            damaged=reading.damaged("The rating") if errata else (),
        )

    def rated_checks(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        """The start, the loads on the output shaft, the speeds, and a double input that the demand left out."""
        curve = self.table(unit_type).curve(size, ratio)
        limits = ShaftLimits(curve.rows, curve.table.radial_load)
        radial = self._radial_load.assess(unit_type, size, limits, duty, rating)
        checks = [
            self._start_check(duty, rating),
            *radial.checks,
            unpublished_axial(duty, self.cite("shaft_loads")),
            self._speed_range(curve, duty, demand),
        ]
        if duty.speed_rpm > curve.speeds[-1]:
            checks.append(unpublished_speed(duty, curve.speeds[-1], rating.source))
        if "double_input" not in (demand.inputs or ()):
            checks += unpublished_double_input(duty)
        damaged = curve.at(duty.min_speed_rpm).damaged("The rating at the lowest speed") if duty.min_speed_rpm else ()
        return Assessment(tuple(checks), radial.steps, radial.warnings, damaged=damaged + radial.damaged)

    def _start_check(self, duty: Duty, rating: Rating) -> Finding:
        """The motor's starting torque against the maker's limit, both as power at the running speed."""
        rule = "starting-torque"
        start = start_of(duty)
        if self._peak is None or rating.power_kw is None or rating.torque_nm is None:
            return start_without_limit(duty, rating)
        peak, source = self._peak
        allowed_kw = peak * rating.power_kw
        if start is None or duty.motor_kw is None:
            motor = f", which is {allowed_kw / duty.motor_kw:.2f} × the motor's torque" if duty.motor_kw else ""
            text = (
                f"Starting torque may reach {peak:g} × rated, {figure(peak * rating.torque_nm)} N·m at the"
                f" output{motor}. Give {mention('start')} or {mention('motor_start_torque')} to check it."
            )
            return not_asked(rule, text, source)
        what = starting_at(duty, duty.motor_kw, start.share)
        starting_kw = power_kw(start.input_nm, duty.speed_rpm)
        return against(rule, what, starting_kw, allowed_kw, "kW", source, (*START, "motor_power"))

    def _speed_range(self, curve: Curve, duty: Duty, demand: Demand) -> Finding:
        """An inverter holds the torque down to its lowest speed, and the rated torque may sag at any printed one."""
        lowest = duty.min_speed_rpm
        if lowest is None:
            return NO_RANGE
        rule = "speed-range"
        checks = []
        for rpm in (lowest, *(speed for speed in curve.speeds if lowest < speed < duty.speed_rpm)):
            reading = curve.at(rpm, held_from_rpm=self.rated_from_rpm)
            if reading.power_kw is None:
                checks.append(failed(rule, reading.working, reading.source, inputs=_RANGE))
                continue
            what = f"The required power at {figure(rpm)} rpm and constant torque"
            required = demand.required_kw * rpm / duty.speed_rpm
            checks.append(against(rule, what, required, reading.power_kw, "kW", reading.source, _RANGE, reserve=False))
        worst = min(checks, key=lambda check: -1 if check.margin is None else check.margin)
        if worst.status == "failed" or lowest >= curve.speeds[0] or not self.asks_below_table:
            return worst
        text = (
            f"No rating is printed below {curve.speeds[0]:g} rpm. The torque suffices if it holds there (our rule):"
            f" ask about the lubrication at {figure(lowest)} rpm."
        )
        return not_published(rule, text, worst.source, _RANGE).about(None, "rpm", curve.speeds[0])


def catalogue_efficiency(unit_type: UnitType) -> float | None:
    """What the maker says of a whole type."""
    catalog = unit_type.catalog
    of_maker = Constants(catalog)
    of_type = Constants(catalog, unit_type.settings)
    if own := of_type.value("efficiency", at_most=1):
        return own
    for row in catalog.rows("factors/efficiency"):
        if row.text("layout") == unit_type.layout and row.number("stages") == unit_type.stages:
            return positive(row, "efficiency_percent") / 100
    stage = of_type.value("stage_efficiency", at_most=1) or of_maker.value("stage_efficiency", at_most=1)
    return stage**unit_type.stages if stage else of_maker.value("efficiency", at_most=1)


def start_without_limit(duty: Duty, rating: Rating) -> Finding:
    """Where no peak limit is printed, only a start within the rating itself passes."""
    rule = "starting-torque"
    start = start_of(duty)
    if start is None:
        return _NO_START
    if rating.torque_nm and suffices(rating.torque_nm, start.output_nm):
        what = "No peak limit is needed. The starting torque"
        return against(rule, what, start.output_nm, rating.torque_nm, "N·m", rating.source, START, False)
    text = f"No limit is printed: ask about {duty.start_torque:g} × motor torque"
    text += f", {figure(start.output_nm)} N·m at the output."
    return not_published(rule, text, inputs=START).about(start.output_nm, "N·m")


def _nearest_rated(table: RatingTable, size: str, ratio: float) -> str:
    """A sentence that names the nearest other ratio at which the size has no unusable cell."""
    for other in sorted(table.ratios, key=lambda other: abs(other - ratio)):
        rows = table.sizes_at(other).get(size)
        if rows and not any(row.unusable(table.power.name) for row in rows):
            return f" The nearest ratio at which this size is rated is {other:g}."
    return ""
