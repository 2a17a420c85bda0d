"""The constants of a section of catalog.toml, and the source lines that it cites."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.errors import CatalogError


class Constant(NamedTuple):
    """A figure from the maker's text, written as `2` or as `{ value = 2, line = 309 }`."""

    value: float
    source: str


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


class Constants:
    """One section: `[selection]`, unless another is given."""

    def __init__(self, catalog: Catalog, section: Mapping[str, Any] | None = None) -> None:
        self.catalog = catalog
        self.section = catalog.selection if section is None else section
        self._lines = self.section.get("lines", {})
        if not isinstance(self._lines, dict):
            raise self.refusal("lines", "a section")

    @staticmethod
    def of_type(unit_type: UnitType) -> "Constants":
        """Those of `[selection]`, and over them the type's own."""
        return Constants(unit_type.catalog, {**unit_type.catalog.selection, **unit_type.settings})

    def refusal(self, key: str, kind: str) -> CatalogError:
        return CatalogError(f"{self.catalog.path}: {key} is {self.section[key]!r}. It must be {kind}.")

    def get(self, key: str, above: float = 0, at_most: float = math.inf) -> Constant | None:
        entry = self.section.get(key)
        if entry is None:
            return None
        written: dict[str, Any] = entry if isinstance(entry, dict) else {"value": entry}
        if not is_number(written.get("value")) or not above < written["value"] <= at_most:
            upper = f" and at most {at_most:g}" if math.isfinite(at_most) else ""
            raise self.refusal(key, f"a number above {above:g}{upper}")
        return Constant(written["value"], self.catalog.pages.cite(str(written.get("line") or "")))

    def value(self, key: str, above: float = 0, at_most: float = math.inf) -> float | None:
        constant = self.get(key, above, at_most)
        return constant.value if constant else None

    def cite(self, topic: str) -> str:
        """Where a rule is printed, as `TOPIC_line = 89` or a `lines` section says. Without either, the catalogue."""
        lines = self.section.get(f"{topic}_line") or self._lines.get(topic, "")
        return self.catalog.pages.cite(str(lines))
