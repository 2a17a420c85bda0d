"""A hub on its shaft, and the two hubs of a coupling."""

from dataclasses import dataclass

from geargeom.spec.interface import Bore, ShaftEnd
from geargeom.spec.values import Dim, weakest


@dataclass(frozen=True)
class Seating:
    """A hub on its shaft, which enters it by `engaged_mm`."""

    end: ShaftEnd
    bore: Bore
    engaged_mm: float

    @property
    def overhang_mm(self) -> float:
        return self.bore.length.value - self.engaged_mm


@dataclass(frozen=True)
class Joint:
    """`own` is on the reducer's shaft, and `mate` on the motor's or the machine's."""

    own: Seating
    mate: Seating

    @property
    def from_driving_side(self) -> tuple[Seating, Seating]:
        return (self.mate, self.own) if self.own.end.role == "input" else (self.own, self.mate)

    @property
    def gap(self) -> Dim:
        """Between the two shafts' tips."""
        grade = weakest(self.own.bore.length.grade, self.own.bore.grade, self.mate.bore.length.grade)
        return Dim(round((self.mate.end.tip - self.own.end.tip).length, 3), grade)
