"""The service factor of the power-thermal method: driven machine (f1) × driver (f2) × starts (f3)."""

import math
import re
from dataclasses import dataclass

from geargeom.catalog.folder import Catalog
from geargeom.catalog.table import Row, Table
from geargeom.errors import CatalogError
from geargeom.numbers import figure
from geargeom.selection.procedure import NotApplicable, Step
from geargeom.selection.procedures.power_thermal_tables import positive

_INSTEAD = "Give --service-factor instead."


@dataclass(frozen=True, slots=True)
class ServiceFactor:
    value: float
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()


def hour_columns(table: Table) -> list[tuple[float, str]]:
    """The machine table's bands of daily hours, shortest first."""
    matches = (re.fullmatch(r"up_to_(\d+(?:\.\d+)?)h", column) for column in table.columns)
    bands = sorted((float(match[1]), match[0]) for match in matches if match)
    if not bands:
        raise CatalogError(f"{table.path} has no column of factors. Add one per band of hours, such as up_to_24h.")
    return bands


def service_factor(
    catalog: Catalog, machine: Row | None, hours: float, starts: float, driver: str, cylinders: int | None
) -> ServiceFactor:
    if machine is None:
        raise NotApplicable(f"{catalog.maker} has no factor for this driven machine. {_INSTEAD}")
    f1, first = _machine_factor(catalog, machine, hours)
    factors = [(f1, first), _driver_factor(catalog, driver, cylinders)]
    warnings: tuple[str, ...] = ()
    if catalog.has("factors/starts"):
        factors.append(_starts_factor(catalog.table("factors/starts"), starts, f1))
    else:
        warnings = (f"{catalog.maker} gives no factor for starts, so the {starts:g} an hour are not allowed for.",)
    total = round(math.prod(value for value, _ in factors), 9)
    product = Step("service factor", total, "", " × ".join(figure(value) for value, _ in factors), catalog.source)
    return ServiceFactor(total, (*(step for _, step in factors), product), warnings)


def _machine_factor(catalog: Catalog, machine: Row, hours: float) -> tuple[float, Step]:
    name = machine.text("name_en") or machine.text("name") or machine.key[0]
    covering = [(limit, column) for limit, column in hour_columns(machine.table) if hours <= limit]
    for limit, column in covering:
        if machine.unusable(column):
            raise NotApplicable(f"The factor for '{name}' is lost ({machine.source}). {_INSTEAD}")
        if machine.text(column):
            printed = f" ({machine.text('name')})" if machine.text("name") not in ("", name) else ""
            rule = "" if limit == covering[0][0] else "; none is printed for fewer hours (our rule)"
            factor = positive(machine, column)
            working = f"{name}{printed}, up to {limit:g} h a day{rule}"
            return factor, Step("f1 driven machine", factor, "", working, machine.source)
    raise NotApplicable(f"{catalog.maker} has no factor for '{name}' at {hours:g} h a day. {_INSTEAD}")


def _driver_factor(catalog: Catalog, driver: str, cylinders: int | None) -> tuple[float, Step]:
    name = "f2 driver"
    if not catalog.has("factors/drivers"):
        if driver != "electric":
            raise NotApplicable(f"{catalog.maker} has no factors for drivers other than an electric motor. {_INSTEAD}")
        return 1, Step(name, 1, "", "electric", "our rule: ratings are for an electric motor")
    table = catalog.table("factors/drivers")
    table.require("driver", "factor")
    rows = [
        row
        for row in table
        if row.text("driver").lower() == driver and (row.number("cylinders_from") or 0) <= (cylinders or 1)
    ]
    working = f"{cylinders}-cylinder {driver}" if cylinders else driver
    if not rows:
        raise NotApplicable(f"{catalog.maker} has no factor for this driver ({working}). {_INSTEAD}")
    row = max(rows, key=lambda row: row.number("cylinders_from") or 0)
    most = row.number("cylinders_to")
    if cylinders and most and cylinders > most:
        working += f", taken as {most:g} cylinders, where the table ends (our rule)"
    factor = positive(row, "factor")
    return factor, Step(name, factor, "", working, row.source)


def _starts_factor(table: Table, starts: float, f1: float) -> tuple[float, Step]:
    """An f1 between two bands takes the lower band, whose factor is the harsher."""
    table.require("starts_over", "factor")
    cells = {(row.required("starts_over"), row.number("machine_factor_from") or 0): row for row in table}
    if not cells:
        raise CatalogError(f"{table.path} has no rows. Fill it in or remove it.")
    over = max((over for over, _ in cells if over < starts), default=min(cells)[0])
    bands = [band for start, band in cells if start == over]
    band = max((band for band in bands if band <= f1), default=min(bands))
    row = cells[over, band]
    factor = positive(row, "factor")
    working = f"{starts:g} an hour" + (f", in the column for f1 from {band:g}" if band else "")
    return factor, Step("f3 starts", factor, "", working, row.source)
