"""A lint finding, the cell that it points at, and the units that it bears on."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row
from geargeom.findings import Finding, Severity, Status, failed, marginal
from geargeom.inputs.delimited import readings
from geargeom.records import Record

# How far past a rule's own tolerance a value may lie and still only warn. It lets a revision of 5 % through even
# where the printed value was at the edge of that tolerance.
REVISION = math.log(1.06)

Scope = frozenset[tuple[str, str]] | None  # pairs of type and size; the size "" is every size, None the whole maker


def graded(rule: str, text: str, excess: float) -> Finding:
    """The finding on a value that lies `excess`, as a logarithm, beyond what a rule allows."""
    return failed(rule, text) if excess > REVISION else marginal(rule, text)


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

    def holds(self, text: str) -> bool:
        """Whether `text` is the cell's value, however either is spelt."""
        return text == self.text or not set(readings(text).values()).isdisjoint(readings(self.text).values())

    @property
    def erratum_status(self) -> str | None:
        """The status of its erratum, if it has one that is about this very value."""
        erratum = self.row.erratum(self.column)
        return erratum.status if erratum and self.holds(erratum.used) else None

    @property
    def excuses(self) -> bool:
        """Whether its erratum explains a broken rule. A repair does not: it should have mended the rule."""
        return self.erratum_status not in (None, "repaired")


@dataclass(frozen=True)
class LintFinding(Record):
    """A Finding and its place, as JSON shows them. `suggested` is the value that would mend it.

    `file` is relative to the maker's folder. `units` is empty where the whole maker is touched, and a type's id in it
    stands for all its sizes.
    """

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
    status: Status = "failed"

    def touches(self, unit_type: UnitType, size: str | None = None) -> bool:
        """Whether this bears on a type, or on one size of it."""
        names = {unit_type.id, *map(unit_type.name, unit_type.sizes if size is None else [size])}
        return unit_type.catalog.id == self.catalog and (not self.units or not names.isdisjoint(self.units))
