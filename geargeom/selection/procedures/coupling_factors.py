"""The service factor of a coupling series: by machine and driver, and where the series has them by hours and starts."""

from geargeom.catalog.folder import Catalog
from geargeom.catalog.table import Row
from geargeom.errors import CatalogError
from geargeom.selection.common import GIVE_FACTOR, Service, ServiceFactor, band_over, band_up_to
from geargeom.selection.procedure import NotApplicable, Step
from geargeom.selection.procedures.coupling_method import Method


def load_row(catalog: Catalog, method: Method, classed: Row) -> Row:
    """The factors of the class that a machine or a band of starts is in, one column per driver."""
    table = catalog.table(f"factors/{method.load_factors}")
    row = table.get(classed.text("class"))
    if row is None:
        raise CatalogError(f"{classed.place('class')}: {table.path} has no such class. Correct one of them.")
    return row


def _driver_column(method: Method, service: Service) -> str | None:
    if service.driver != "engine":
        return method.drivers.get(service.driver)
    keys = (f"engine-{cylinders}" for cylinders in range(service.cylinders or 1, 0, -1))
    return next((method.drivers[key] for key in keys if key in method.drivers), None)


def _factor(row: Row, column: str) -> float:
    row.table.require(column)
    value = row.number(column)
    if value is None:
        raise NotApplicable(f"The factor for this duty is lost or not printed ({row.source}). {GIVE_FACTOR}")
    return value


def service_factor(catalog: Catalog, method: Method, service: Service, machine: Row | None) -> ServiceFactor:
    if machine is None or not method.load_factors:
        raise NotApplicable(f"The series has no factor for this machine. {GIVE_FACTOR}")
    inputs = ["machine", "driver"]
    warnings = []
    column = _driver_column(method, service)
    if column is None:
        column = method.drivers.get("unlisted")
        if column is None:
            raise NotApplicable(f"The series has no factor for the driver '{service.driver}'. {GIVE_FACTOR}")
        warnings.append(
            f"No factor is printed for the driver '{service.driver}'; our rule takes the column '{column}'."
        )
    row = load_row(catalog, method, machine)
    working = f"{machine.text('name_en') or machine.text('name')}: class {machine.text('class')} ({machine.source})"
    if method.starts_classes:
        inputs.append("starts")
        band = band_over(catalog.table(f"factors/{method.starts_classes}"), "over_starts", service.starts)
        least = load_row(catalog, method, band)
        if _factor(least, column) > _factor(row, column):
            row = least
            working += (
                f", raised to class {band.text('class')} by {service.starts:g} starts an hour"
                f" ({band.source}: printed for lifting gear, and our rule for any machine)"
            )
    working += f"; driver column '{column}' ({service.driver_words})"
    steps = [Step("machine factor", _factor(row, column), "", working, row.source)]
    errata = [row.erratum(column)]
    if method.hours_factors:
        inputs.append("hours")
        hours = band_up_to(catalog.table(f"factors/{method.hours_factors}"), "up_to_hours", service.hours)
        if hours is None:
            raise NotApplicable(f"The series has no factor for {service.hours:g} hours a day. {GIVE_FACTOR}")
        working = f"{service.hours:g} h a day: up to {hours.text('up_to_hours')}"
        steps.append(Step("hours factor", _factor(hours, "factor"), "", working, hours.source))
        errata.append(hours.erratum("factor"))
    if method.starts_factors:
        inputs.append("starts")
        band = band_over(catalog.table(f"factors/{method.starts_factors}"), "over_starts", service.starts)
        working = f"{service.starts:g} an hour: the band from {band.text('over_starts')}"
        steps.append(Step("starts factor", _factor(band, "factor"), "", working, band.source))
        errata.append(band.erratum("factor"))
    factor = ServiceFactor.product(steps, row.source, inputs, warnings)
    return factor._replace(damaged=tuple(str(erratum) for erratum in errata if erratum))
