"""One coupling series' rules, as its `[selection.NAME]` section of catalog.toml states them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from geargeom.catalog.constants import is_number
from geargeom.catalog.folder import Catalog
from geargeom.catalog.ratings import TORQUE_UNITS
from geargeom.errors import CatalogError, did_you_mean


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
    def newton_metres(self) -> float:
        return TORQUE_UNITS[self.torque_unit].scale

    @property
    def constant(self) -> float:
        return self.torque_constant or 9550 / self.newton_metres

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
