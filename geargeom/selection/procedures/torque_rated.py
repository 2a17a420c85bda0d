"""What the two methods that rate by output torque share: the demand, the peak, the heat and the shaft loads."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import Column, Reading, source_of
from geargeom.catalog.table import Row
from geargeom.catalog.torque_tables import GearmotorTable, TorqueTable, quantity
from geargeom.findings import Finding, against, not_asked, not_published
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.common import STAGE_EFFICIENCY, joined, open_questions, starting_at
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import HEAT, START, Assessment, Demand, NotApplicable, Procedure, Rating, Step
from geargeom.selection.procedures.axial_load import axial_check
from geargeom.selection.procedures.load_class import CLASS_TABLE, LoadClasses
from geargeom.selection.procedures.power_thermal_heat import Heat
from geargeom.selection.procedures.radial_load import RadialLoad, ShaftLimits
from geargeom.selection.procedures.reducer import catalogue_efficiency, start_without_limit
from geargeom.selection.start import start_of

_QUESTIONS = {"Driven machine": "machine", "Hours a day": "hours", "Starts an hour": "starts"}


def reading_of(rows: Iterable[Row], columns: Iterable[str], working: str = "") -> Reading:
    """Rows with their citation, and the errata of those columns."""
    rows = tuple(rows)
    errata = (erratum for name in columns for row in rows if (erratum := row.erratum(name)))
    return Reading(None, working, rows, source_of(rows), tuple(errata))


def why_unusable(row: Row, column: str) -> str:
    erratum = row.erratum(column)
    return f"Its {column} is unusable. {erratum.evidence if erratum else 'The table has ? for it.'}"


class TorqueRated(Procedure):
    """A Rating's power is at the output, so that it stands for the rated torque."""

    judged_options = ("input", "motor_frame")

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self.constants = Constants(catalog)
        self.cite = cache(self.constants.cite)
        self.classes_by_inertia = catalog.has(CLASS_TABLE)
        self.lists_machines = catalog.has("factors/machines")
        self.classes = LoadClasses(catalog)
        self.constants_of = cache(self._read_constants)
        self.efficiency_of = cache(catalogue_efficiency)
        self._heat = Heat(self.constants, "input power")
        self._radial_load = RadialLoad(catalog, self.cite)

    @abstractmethod
    def table(self, unit_type: UnitType) -> TorqueTable | GearmotorTable:
        """The type's ratings."""

    def _read_constants(self, unit_type: UnitType) -> Constants:
        """The type's own figures over the maker's."""
        keys = ("peak_factor", "axial_share", "combined_loads", "ratio_tolerance", "motor_rpm")
        own = {key: unit_type.settings.get(key, self.catalog.selection.get(key)) for key in keys}
        return Constants(self.catalog, own)

    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        rows = self.table(unit_type).rows
        sizes = unit_type.sizes if size is None else (size,)
        return tuple(sorted({ratio for one in sizes for ratio in rows.get(one, ())}))

    def ratio_tolerance(self, unit_type: UnitType) -> float | None:
        """An effective ratio is a count of teeth, so it is exact."""
        table = self.table(unit_type).table
        if all(row.number("effective_ratio") for row in table):
            return 0.0
        return self.constants_of(unit_type).value("ratio_tolerance", at_most=0.5)

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        return self.classes.describe(machine)

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        position = {} if "position" in duty.options else {"Mounting position": ""}
        return open_questions(_QUESTIONS | position, duty)

    def peak_factor(self, unit_type: UnitType, rows: Iterable[Row], rated_nm: float) -> float | None:
        """By the least peak torque of the rows, else the maker's factor. None stands in for an unusable cell."""
        column = self.table(unit_type).peak_torque
        peaks = [quantity(row, column) for row in rows if row.text(column.name)]
        if None in peaks:
            return None
        return min(filter(None, peaks)) / rated_nm if peaks else self.constants_of(unit_type).value("peak_factor")

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        hottest = self._heat.hottest
        if hottest and duty.ambient_c > hottest.value:
            raise NotApplicable(f"The thermal factors end at {hottest.value:g} °C ({hottest.source}). Ask the maker.")
        factor = self.classes.factor(unit_type, duty, machine)
        working = f"{figure(duty.torque_nm)} N·m × {figure(factor.value)}"
        step = Step("required torque", duty.torque_nm * factor.value, "N·m", working, self.cite("formula"))
        return Demand(factor.value, duty.power_kw * factor.value, (*factor.steps, step), inputs=factor.inputs)

    def shared_checks(
        self,
        unit_type: UnitType,
        size: str,
        ratio: float,
        duty: Duty,
        demand: Demand,
        rating: Rating,
        rows: Mapping[float, Row],
    ) -> Assessment:
        """The heat, and the loads on the output shaft. `rows` hold the shaft's limits, by input speed."""
        table = self.table(unit_type)
        radial = ShaftLimits(rows, table.radial_load)
        axial = ShaftLimits(rows, table.axial_load)
        heat = self._heat_check(unit_type, size, ratio, duty, demand, rating)
        return joined(
            heat,
            self._heat.climate(duty.ambient_c),
            self._radial_load.assess(unit_type, size, radial, duty, rating),
            axial_check(unit_type, self.constants_of(unit_type), axial, radial, duty),
            cooling=heat.cooling,
        )

    def _heat_check(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        efficiency = rating.efficiency or STAGE_EFFICIENCY**unit_type.stages
        found = self._heat.assess(unit_type, size, ratio, replace(duty, power_kw=duty.power_kw / efficiency))
        check = found.checks[0]
        assert isinstance(check, Finding)
        position = duty.options.get("position", 1)
        if check.status == "passed" and position != 1:
            text = f"{check.text} That limit is for the first work position: ask about position {position}."
            check = not_published("thermal", text, check.source, (*HEAT, "power"))
        elif check.status == "not-published":  # the service factor may have allowed for the site instead
            check = replace(check, inputs=tuple(name for name in check.inputs if name not in (demand.inputs or ())))
        return replace(found, checks=(check,))


def start_check(duty: Duty, rating: Rating, rated_nm: float) -> Finding:
    """The start against the peak limit. `rated_nm` is less than the rating's where an adapter limits it."""
    start = start_of(duty)
    if rating.peak_factor is None:
        return start_without_limit(duty, replace(rating, torque_nm=rated_nm))
    rule = "starting-torque"
    allowed_nm = rating.peak_factor * rated_nm
    if start is None or duty.motor_kw is None:
        give = f"Give {mention('start')} or {mention('motor_start_torque')} to check it."
        return not_asked(
            rule, f"Starting torque may reach {figure(allowed_nm)} N·m at the output. {give}", rating.source
        )
    what = starting_at(duty, duty.motor_kw, start.share)
    return against(rule, what, start.output_nm, allowed_nm, "N·m", rating.source, (*START, "motor_power"))


def in_newton_metres(row: Row, column: Column) -> str:
    """A cell as it is printed, and converted if need be."""
    value = row.required(column.name)
    converted = "" if column.scale == 1 else f" ({figure(value * column.scale, 4)} N·m)"
    return f"{value:g} {column.symbol}{converted}"
