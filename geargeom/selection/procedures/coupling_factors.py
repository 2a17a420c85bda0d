"""The service factor of a coupling series: by machine and driver, and where the series has them by hours and starts."""

from geargeom.catalog.folder import Catalog
from geargeom.catalog.table import Row
from geargeom.errors import CatalogError
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import NotApplicable, Step
from geargeom.selection.procedures.coupling_method import Method

_INSTEAD = "Give --service-factor."


def load_row(catalog: Catalog, method: Method, machine: Row) -> Row:
    """The factors of the machine's class, one column per driver."""
    table = catalog.table(f"factors/{method.load_factors}")
    row = table.get(machine.text("class"))
    if row is None:
        raise CatalogError(f"{machine.place('class')}: {table.path} has no such class. Correct one of them.")
    return row


def _driver_column(method: Method, duty: Duty) -> str | None:
    if duty.driver != "engine":
        return method.drivers.get(duty.driver)
    keys = (f"engine-{cylinders}" for cylinders in range(duty.cylinders or 1, 0, -1))
    return next((method.drivers[key] for key in keys if key in method.drivers), None)


def _factor(row: Row, column: str, warnings: list[str]) -> float:
    row.table.require(column)
    value = row.number(column)
    if value is None:
        raise NotApplicable(f"The factor for this duty is lost or not printed ({row.source}). {_INSTEAD}")
    if erratum := row.erratum(column):
        warnings.append(str(erratum))
    return value


def factor_steps(catalog: Catalog, method: Method, duty: Duty, machine: Row | None) -> tuple[list[Step], list[str]]:
    """One step for each factor, whose product is the service factor, and the warnings that go with them."""
    if machine is None or not method.load_factors:
        raise NotApplicable(f"The series has no factor for this machine. {_INSTEAD}")
    warnings: list[str] = []
    row, column = load_row(catalog, method, machine), _driver_column(method, duty)
    if column is None:
        column = method.drivers.get("unlisted")
        if column is None:
            raise NotApplicable(f"The series has no factor for the driver '{duty.driver}'. {_INSTEAD}")
        warnings.append(f"No factor is printed for the driver '{duty.driver}'; our rule takes the column '{column}'.")
    name = machine.text("name_en") or machine.text("name")
    working = f"{name}: class {machine.text('class')} ({machine.source}); driver column '{column}'"
    steps = [Step("machine factor", _factor(row, column, warnings), "", working, row.source)]

    if method.hours_factors:
        rows = catalog.table(f"factors/{method.hours_factors}")
        band = next((row for row in rows if duty.hours <= row.required("up_to_hours")), None)
        if band is None:
            raise NotApplicable(f"The series has no factor for {duty.hours:g} hours a day. {_INSTEAD}")
        working = f"{duty.hours:g} h a day: up to {band.text('up_to_hours')}"
        steps.append(Step("hours factor", _factor(band, "factor", warnings), "", working, band.source))
    if method.starts_factors:
        rows = catalog.table(f"factors/{method.starts_factors}")
        passed = [row for row in rows if duty.starts > row.required("over_starts")] or rows.rows[:1]
        if not passed:
            raise CatalogError(f"{rows.path} has no rows. Add one for each band of starts.")
        working = f"{duty.starts:g} an hour: the band from {passed[-1].text('over_starts')}"
        steps.append(Step("starts factor", _factor(passed[-1], "factor", warnings), "", working, passed[-1].source))
    return steps, warnings
