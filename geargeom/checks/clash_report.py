"""What a search for clashes finds, as plain data."""

from dataclasses import dataclass

from geargeom.records import Record


@dataclass(frozen=True)
class Clash(Record):
    """`centre_mm` and `size_mm` give the box around the overlap."""

    a: str
    b: str
    volume_mm3: float
    centre_mm: tuple[float, float, float]
    size_mm: tuple[float, float, float]


@dataclass(frozen=True)
class Gap(Record):
    a: str
    b: str
    distance_mm: float
