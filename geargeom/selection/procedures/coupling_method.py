"""One coupling series' rules, as its `[selection.NAME]` section of catalog.toml states them, and its service factor."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from geargeom.catalog.constants import is_number
from geargeom.catalog.folder import Catalog
from geargeom.catalog.ratings import TORQUE_UNITS
from geargeom.catalog.table import Row
from geargeom.errors import CatalogError, did_you_mean
from geargeom.selection.common import GIVE_FACTOR, Service, ServiceFactor, band_over, band_up_to
from geargeom.selection.procedure import NotApplicable, Step


@dataclass(frozen=True, eq=False)
class Method:
    """A limit is a rating column without its unit; a table is a name under factors/. Empty means that there is none."""

    rated_on: str = "motor"  # or "absorbed"
    torque_unit: str = "nm"
    torque_constant: float = 0  # torque = constant × kW / rpm; left out, it follows from the unit
    factored_limit: str = "nominal_torque"
    unfactored_limit: str = ""
    starting_limit: str = ""
    machines: str = ""
    load_factors: str = ""
    hours_factors: str = ""
    starts_factors: str = ""
    starts_classes: str = ""  # the least class of machine by starts an hour
    drivers: Mapping[str, str] = field(default_factory=dict)  # driver, or engine-N from N cylinders up: its column
    ambient_c: list[float] = field(default_factory=list)
    ambient_advice: str = "ask the maker"
    overspeed_advice: str = ""
    enquiry: list[list[str]] = field(default_factory=list)
    formula_line: float = 0
    rule_line: float = 0
    ambient_line: float = 0

    @property
    def symbol(self) -> str:
        return TORQUE_UNITS[self.torque_unit].symbol

    @property
    def constant(self) -> float:
        return self.torque_constant or 9550 / TORQUE_UNITS[self.torque_unit].scale

    def column(self, limit: str) -> str:
        return f"{limit}_{self.torque_unit}"


def is_enquiry(items: Any) -> bool:
    """Whether `items` is a list of [item, answer] pairs."""
    return isinstance(items, list) and all(isinstance(pair, list) and len(pair) == 2 for pair in items)


def read_method(catalog: Catalog, name: str) -> Method:
    """The section called `name`. A misspelt key is refused: it would drop a check without a word."""
    place = f"{catalog.path}, [selection.{name}]"
    section = catalog.selection.get(name)
    if not isinstance(section, dict):
        raise CatalogError(f"{place} is missing. Add it, or name another section with the type's `method` key.")
    defaults = Method()
    known = [item.name for item in fields(Method)]
    for key, value in section.items():
        if key not in known:
            raise CatalogError(f"{place}: '{key}' is not a key of this procedure.{did_you_mean(key, known)}")
        default = getattr(defaults, key)
        if not (is_number(value) and value >= 0 if is_number(default) else isinstance(value, type(default))):
            kinds = {str: "text in quotes", list: "a list", dict: "a section", int: "a positive number"}
            raise CatalogError(f"{place}: {key} is {value!r}. It must be {kinds[type(default)]}.")
    method = Method(**section)
    for key, sound, fix in (
        ("rated_on", method.rated_on in ("motor", "absorbed"), '"motor" or "absorbed"'),
        ("torque_unit", method.torque_unit in TORQUE_UNITS, " or ".join(TORQUE_UNITS)),
        ("ambient_c", len(method.ambient_c) in (0, 2) and all(map(is_number, method.ambient_c)), "[least, greatest]"),
        ("enquiry", is_enquiry(method.enquiry), 'a list of ["item", "answer"] pairs'),
    ):
        if not sound:
            raise CatalogError(f"{place}: {key} is {section[key]!r}. Write {fix}.")
    return method


def load_row(catalog: Catalog, method: Method, classed: Row) -> Row:
    """The factors of the class that a machine or a band of starts is in, one column per driver."""
    table = catalog.table(f"factors/{method.load_factors}")
    row = table.get(classed.text("class"))
    if row is None:
        raise classed.error(f"{classed.place('class')}: {table.path} has no such class. Correct one of them.")
    return row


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
    engines = (f"engine-{cylinders}" for cylinders in range(service.cylinders or 1, 0, -1))
    keys = engines if service.driver == "engine" else (service.driver,)
    column = next((method.drivers[key] for key in keys if key in method.drivers), None)
    if column is None:
        column = method.drivers.get("unlisted")
        if column is None:
            raise NotApplicable(f"The series has no factor for the driver '{service.driver}'. {GIVE_FACTOR}")
        taken = f"our rule takes the column '{column}'"
        warnings.append(f"No factor is printed for the driver '{service.driver}'; {taken}.")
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
    steps = [Step("machine factor", _factor(row, column), "", working, row.cell_source(column))]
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
