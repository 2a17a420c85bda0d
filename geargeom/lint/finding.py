"""What lint reports, and the cell that it points at."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row
from geargeom.findings import Severity
from geargeom.inputs.delimited import readings
from geargeom.records import Record

# How far past a rule's own tolerance a value may lie and still only warn. It lets a revision of 5 % through even
# where the printed value was at the edge of that tolerance.
REVISION = math.log(1.06)


def graded(excess: float) -> Severity:
    """The severity of a value that lies `excess`, as a logarithm, beyond what a rule allows."""
    return "error" if excess > REVISION else "warning"


class Cell(NamedTuple):
    row: Row
    column: str

    @property
    def text(self) -> str:
        return self.row.text(self.column)

    @property
    def rounding(self) -> float:
        """Half a unit of the last printed digit, as a share of the value."""
        digits = "".join(filter(str.isdigit, self.text)).lstrip("0")
        return 0.5 / int(digits) if digits and len(digits) < 16 else 0.0

    @property
    def explained(self) -> bool:
        """Whether an erratum vouches for this very value."""
        erratum = self.row.erratum(self.column)
        return erratum is not None and says(erratum.used, self)

    @property
    def excuses(self) -> bool:
        """Whether its erratum explains a broken rule. A repair does not: it should have mended the rule."""
        erratum = self.row.erratum(self.column)
        return erratum is not None and erratum.status != "repaired" and says(erratum.used, self)

    @property
    def disputed(self) -> bool:
        erratum = self.row.erratum(self.column)
        return erratum is not None and erratum.status == "disputed" and says(erratum.used, self)


def says(text: str, cell: Cell) -> bool:
    """Whether `text` is the cell's value, however either is spelt."""
    if text == cell.text:
        return True
    return not set(readings(text).values()).isdisjoint(readings(cell.text).values())


@dataclass(frozen=True)
class LintFinding(Record):
    """`file` is relative to the maker's folder. `units` is empty where the whole maker is touched."""

    rule: str
    severity: Severity
    message: str
    catalog: str
    file: str
    line: int | None = None
    row: str | None = None
    column: str | None = None
    value: str | None = None
    suggested: float | None = None
    units: tuple[str, ...] = ()
    _scope: frozenset[tuple[str, str]] | None = None  # type and size; "" is every size, None the whole maker

    def touches(self, unit_type: UnitType, size: str | None = None) -> bool:
        """Whether this bears on a type, or on one size of it."""
        if unit_type.catalog.id != self.catalog:
            return False
        return self._scope is None or any(
            name == unit_type.id and (size is None or its_size in ("", size)) for name, its_size in self._scope
        )
