"""How a frame's members carry the forces of the foot bolts: each as a beam on two supports.

Cross members rest on the side members. Those rest on the anchors, bay by bay, or on the two cross members by which
the reducer holds a swing base. The welded joints are taken as hinges, and grout under the members as absent.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from geargeom.drive.steel.beams import Beam, PointLoad, Response
from geargeom.drive.steel.blanks import Bar, stretch
from geargeom.drive.steelwork import Frame
from geargeom.spec import space
from geargeom.spec.values import ORIGIN, Vec, Z

_WEIGHT_POINTS = 6  # of each side member, among which the frame's own weight is shared


class Force(NamedTuple):
    """On the frame, in N."""

    at: Vec
    force: Vec


class Sway(NamedTuple):
    """Forces that act together. A load of open direction θ adds cosine·cos θ + sine·sin θ."""

    fixed: Sequence[Force]
    cosine: Sequence[Force] = ()
    sine: Sequence[Force] = ()


class Span(NamedTuple):
    bar: Bar
    first: float
    second: float


@dataclass(frozen=True)
class Effect:
    """The greatest that one span takes, in N and mm. Deflections are times the stiffness E·I."""

    name: str
    free_length: float
    upright_moment: float
    level_moment: float
    shear: float
    upright_deflection: float
    level_deflection: float


class _Carried(NamedTuple):
    spans: dict[Span, list[tuple[float, Vec]]]
    supports: dict[tuple[Bar, float], Vec]  # by side member and station


def _greatest(fixed: Iterable[float], cosine: Iterable[float], sine: Iterable[float]) -> float:
    return max(abs(a) + math.hypot(b, c) for a, b, c in zip(fixed, cosine, sine, strict=True))


@dataclass(frozen=True)
class Structure:
    """`stations` are where the side members are supported. `anchor_lines` widen the span of the cross members."""

    frame: Frame
    stations: tuple[float, ...]
    anchor_lines: tuple[float, ...] = ()
    hung: bool = False  # by the frame's `holds`

    def own_weight(self, weight_n: float) -> list[Force]:
        shares = [(step + 0.5) / _WEIGHT_POINTS for step in range(_WEIGHT_POINTS)]
        sides = self.frame.ladder.sides
        places = [side.start + side.run * (share * side.length_mm) + side.toes for side in sides for share in shares]
        return [Force(at, Z * (-weight_n / len(places))) for at in places]

    @cached_property
    def _holding(self) -> dict[float, Span]:
        """The cross members by which a swing base hangs, by their stations, each between its outermost holds."""
        ladder = self.frame.ladder
        places: dict[Bar, list[float]] = defaultdict(list)
        for hold in self.frame.holds if self.hung else ():
            places[ladder.under(space.middle(hold))] += stretch(hold, ladder.across)
        crosses = (bar for bar, own in places.items() if bar in ladder.crosses and min(own) < max(own))
        return {ladder.station(bar): Span(bar, min(places[bar]), max(places[bar])) for bar in crosses}

    def _carry(self, forces: Sequence[Force]) -> _Carried:
        ladder = self.frame.ladder
        webs = [side.start.dot(ladder.across) for side in ladder.sides]
        low, high = self.anchor_lines or webs
        carried = _Carried(defaultdict(list), defaultdict(lambda: ORIGIN))
        bays = list(pairwise(self.stations))

        def load_side(side: Bar, place: float, force: Vec) -> None:
            first, second = next((bay for bay in bays if place <= bay[1]), bays[-1])
            carried.spans[Span(side, first, second)].append((place, force))
            share = (place - first) / (second - first)
            carried.supports[side, first] += force * (1 - share)
            carried.supports[side, second] += force * share

        for at, force in forces:
            bar = ladder.under(at)
            if bar in ladder.sides:
                load_side(bar, at.dot(ladder.along), force)
                continue
            carried.spans[Span(bar, low, high)].append((at.dot(ladder.across), force))
            share = (at.dot(ladder.across) - low) / (high - low)
            for side, part in zip(ladder.sides, (1 - share, share), strict=True):
                load_side(side, ladder.station(bar), force * part)
        for (side, station), force in carried.supports.items():
            if span := self._holding.get(station):
                carried.spans[span].append((side.start.dot(ladder.across), force))
        return carried

    def effects(self, sway: Sway) -> tuple[list[Effect], dict[tuple[Bar, float], float]]:
        """Of each span that is loaded; and the greatest upright force at each station of each side member."""
        parts = [self._carry(forces) for forces in sway]
        found = []
        for span in parts[0].spans:
            loads = [part.spans.get(span, []) for part in parts]
            beam = Beam(span.first, span.second, tuple(place for own in loads for place, _ in own))
            upright, level = ([_response(beam, own, way) for own in loads] for way in (Z, span.bar.toes))
            moment, shear, deflection = (_greatest(*lists) for lists in zip(*upright, strict=True))
            sideways, _, drift = (_greatest(*lists) for lists in zip(*level, strict=True))
            found.append(Effect(span.bar.name, beam.free_length, moment, sideways, shear, deflection, drift))
        supports = {key: _greatest(*([part.supports[key].z] for part in parts)) for key in parts[0].supports}
        return found, supports


def _response(beam: Beam, loads: Sequence[tuple[float, Vec]], way: Vec) -> Response:
    acting = [PointLoad(place, force.dot(way)) for place, force in loads if force.dot(way)]
    zeros = [0.0] * len(beam.stations)
    return beam.response(acting) if acting else Response(zeros, zeros, zeros)
