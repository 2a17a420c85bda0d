"""Legends: what each letter of each dimension table means, and how sure we are."""

from dataclasses import dataclass
from typing import Literal

Grade = Literal["confirmed", "given", "printed", "derived", "inferred", "assumed"]
GRADES: tuple[Grade, ...] = ("confirmed", "given", "printed", "derived", "inferred", "assumed")  # surest first
UNCERTAIN: tuple[Grade, ...] = ("inferred", "assumed")  # marked wherever they appear


@dataclass(frozen=True)
class Letter:
    """One letter of one table. Templates ask for the `role`. `TDN.G` borrows that table's cell for the same size."""

    letter: str
    role: str
    meaning: str
    grade: Grade
    evidence: str
