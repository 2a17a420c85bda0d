"""The service factor of the power-thermal method: driven machine (f1) × driver (f2) × starts (f3)."""

import re

from geargeom.catalog.folder import Catalog
from geargeom.catalog.ratings import positive
from geargeom.catalog.table import Row, Table
from geargeom.errors import CatalogError
from geargeom.selection.common import GIVE_FACTOR, Service, ServiceFactor, band_over
from geargeom.selection.procedure import SERVICE, NotApplicable, Step


def hour_columns(table: Table) -> list[tuple[float, str]]:
    """The machine table's bands of daily hours, shortest first."""
    matches = (re.fullmatch(r"up_to_(\d+(?:\.\d+)?)h", column) for column in table.columns)
    bands = sorted((float(match[1]), match[0]) for match in matches if match)
    if not bands:
        raise CatalogError(f"{table.path} has no column of factors. Add one per band of hours, such as up_to_24h.")
    return bands


def service_factor(catalog: Catalog, machine: Row, service: Service) -> ServiceFactor:
    f1 = _machine_factor(catalog, machine, service.hours)
    f2 = _driver_factor(catalog, service.driver, service.cylinders)
    if not catalog.has("factors/starts"):
        warning = f"{catalog.maker} gives no factor for starts, so the {service.starts:g} an hour are not allowed for."
        return ServiceFactor.product((f1, f2), catalog.source, ("machine", "hours", "driver"), (warning,))
    f3 = _starts_factor(catalog.table("factors/starts"), service.starts, f1.value or 0)
    return ServiceFactor.product((f1, f2, f3), catalog.source, SERVICE, ())


def _machine_factor(catalog: Catalog, machine: Row, hours: float) -> Step:
    name = machine.text("name_en") or machine.text("name") or machine.key[0]
    covering = [(limit, column) for limit, column in hour_columns(machine.table) if hours <= limit]
    for limit, column in covering:
        if machine.unusable(column):
            raise NotApplicable(f"The factor for '{name}' is lost ({machine.source}). {GIVE_FACTOR}")
        if machine.text(column):
            printed = f" ({machine.text('name')})" if machine.text("name") not in ("", name) else ""
            rule = "" if (limit, column) == covering[0] else "; none is printed for fewer hours (our rule)"
            working = f"{name}{printed}, up to {limit:g} h a day{rule}"
            return Step("f1 driven machine", positive(machine, column), "", working, machine.source)
    raise NotApplicable(f"{catalog.maker} has no factor for '{name}' at {hours:g} h a day. {GIVE_FACTOR}")


def _driver_factor(catalog: Catalog, driver: str, cylinders: int | None) -> Step:
    if not catalog.has("factors/drivers"):
        if driver == "electric":
            return Step("f2 driver", 1, "", "electric", "our rule: ratings are for an electric motor")
        raise NotApplicable(f"{catalog.maker} has no factors for drivers other than an electric motor. {GIVE_FACTOR}")
    table = catalog.table("factors/drivers")
    table.require("driver", "factor")
    rows = [row for row in table if row.text("driver").lower() == driver]
    rows = [row for row in rows if (row.number("cylinders_from") or 0) <= (cylinders or 1)]
    working = f"{cylinders}-cylinder {driver}" if cylinders else driver
    if not rows:
        raise NotApplicable(f"{catalog.maker} has no factor for this driver ({working}). {GIVE_FACTOR}")
    row = max(rows, key=lambda row: row.number("cylinders_from") or 0)
    most = row.number("cylinders_to")
    if cylinders and most and cylinders > most:
        working += f", taken as {most:g} cylinders, where the table ends (our rule)"
    return Step("f2 driver", positive(row, "factor"), "", working, row.source)


def _starts_factor(table: Table, starts: float, f1: float) -> Step:
    """An f1 between two bands takes the lower band, whose factor is the harsher."""
    table.require("starts_over", "factor")
    over = band_over(table, "starts_over", starts).required("starts_over")
    cells = {row.number("machine_factor_from") or 0: row for row in table if row.required("starts_over") == over}
    band = max((band for band in cells if band <= f1), default=min(cells))
    working = f"{starts:g} an hour" + (f", in the column for f1 from {band:g}" if band else "")
    return Step("f3 starts", positive(cells[band], "factor"), "", working, cells[band].source)
