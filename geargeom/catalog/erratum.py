"""A row of a maker's errata."""

from dataclasses import dataclass
from typing import Literal

from geargeom.citations import Damage

Status = Literal["repaired", "derived", "disputed", "unusable"]
STATUSES: tuple[Status, ...] = ("repaired", "derived", "disputed", "unusable")
CONFIRMED = "Confirmed at its import."  # opens the evidence of a figure that is used against a check


@dataclass(frozen=True)
class Erratum:
    """Why a cell differs from the print, or why it is kept although it is odd."""

    table: str
    row: str
    column: str
    printed: str
    used: str
    status: Status
    evidence: str

    @property
    def is_contradicted(self) -> bool:
        """Unlike any other disputed cell, it is not known to hold the safer value."""
        return self.status == "disputed" and self.evidence.startswith(CONFIRMED)

    def __str__(self) -> str:
        heading = Damage(self.table, self.row, self.column, self.printed, self.used, self.status)
        return f"{heading.text}: {self.evidence}"
