"""A beam on two supports, which may overhang them, under point loads. Forces are in N and lengths in mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

_STEPS = 8  # into which a span is divided, to find its greatest deflection


class PointLoad(NamedTuple):
    place: float
    force: float


class Response(NamedTuple):
    """At each of a beam's stations. A deflection is times the stiffness E·I, and has the sense of the loads."""

    moments: list[float]
    shears: list[float]
    deflections: list[float]


@dataclass(frozen=True)
class Beam:
    """`places` are those where a load may act."""

    first: float
    second: float
    places: tuple[float, ...]

    @property
    def span(self) -> float:
        return self.second - self.first

    @cached_property
    def stations(self) -> list[float]:
        return sorted({*self.places, *(self.first + self.span * step / _STEPS for step in range(_STEPS + 1))})

    @property
    def free_length(self) -> float:
        """What a deflection is measured against: the span, or twice the longest overhang."""
        return max(self.span, 2 * (self.first - self.stations[0]), 2 * (self.stations[-1] - self.second))

    def reactions(self, loads: Sequence[PointLoad]) -> tuple[float, float]:
        """What the beam puts on each support."""
        second = sum(load.force * (load.place - self.first) for load in loads) / self.span
        return sum(load.force for load in loads) - second, second

    def response(self, loads: Sequence[PointLoad]) -> Response:
        """By Macaulay's method."""
        on_first, on_second = self.reactions(loads)
        forces = [*loads, PointLoad(self.first, -on_first), PointLoad(self.second, -on_second)]

        def summed(at: float, power: int) -> float:
            return sum(force * (at - place) ** power for place, force in forces if place <= at)

        start = summed(self.first, 3)
        slope = (summed(self.second, 3) - start) / self.span
        return Response(
            [-summed(at, 1) for at in self.stations],
            [-summed(at, 0) for at in self.stations],
            [(summed(at, 3) - start - slope * (at - self.first)) / 6 for at in self.stations],
        )
