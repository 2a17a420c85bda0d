"""The plan of a frame: two side members with their toes outward, and cross members that butt against their webs."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from geargeom.drive.steel.blanks import Bar, stretch
from geargeom.numbers import rounded_up
from geargeom.spec import space
from geargeom.spec.values import Box, Vec, X, Y, Z
from geargeom.standards import steel
from geargeom.standards.steel import Channel

_SAME_MM = 0.01


class NoRoom(Exception):
    """This channel cannot lie under all the bolts."""


class Gauge(NamedTuple):
    """The range of a hole's distance from the web's back."""

    least: float
    most: float

    @property
    def usual(self) -> float:
        return min(self.most, max(self.least, round((self.least + self.most) / 2)))


def nut_gauge(channel: Channel, hole_mm: float) -> Gauge | None:
    """Where a washer lies flat under the flange, clear of the root and the toe; None if it nowhere does."""
    rules = steel.rules()
    least = channel.web_mm + channel.root_mm + rules.washer_radius_factor * hole_mm
    most = channel.width_mm - rules.toe_distance_factor * hole_mm
    return Gauge(least, most) if least <= most else None


def spanner_mm(hole_mm: float) -> float:
    """The radius that a socket needs."""
    return steel.rules().spanner_radius_factor * hole_mm


@dataclass(frozen=True)
class Spot:
    """A place that needs a member under it: a bolt, or else a lug or a saddle, which only a cross member takes."""

    at: Vec
    room_mm: float  # that it keeps from a side member's web
    middle: Vec  # of its machine: a cross member turns its toes away from that, so that the nuts can be reached
    hole_mm: float = 0
    foot: Box | None = None  # that its bolt holds down
    nut: bool = True  # False where the bolt enters a tapped pad

    def gauge(self, channel: Channel) -> Gauge:
        if not (self.hole_mm and self.nut):
            if channel.width_mm < 2 * steel.rules().toe_distance_factor * self.hole_mm < steel.channels()[-1].width_mm:
                raise NoRoom
            return Gauge(channel.width_mm / 2, channel.width_mm / 2)
        if gauge := nut_gauge(channel, self.hole_mm):
            return gauge
        raise NoRoom


@dataclass(frozen=True)
class Ladder:
    """Members run along +X or +Y, and are in that order."""

    along: Vec
    sides: tuple[Bar, ...]
    crosses: tuple[Bar, ...]

    @property
    def across(self) -> Vec:
        return X + Y - self.along

    @property
    def channel(self) -> Channel:
        return self.sides[0].channel

    @property
    def bars(self) -> tuple[Bar, ...]:
        return (*self.sides, *self.crosses)

    @property
    def top(self) -> float:
        return self.sides[0].start.z

    def station(self, cross: Bar) -> float:
        """The middle of a cross member, along the frame."""
        return space.middle(cross.bounds).dot(self.along)

    def under(self, point: Vec) -> Bar:
        """The member whose top flange lies under a point."""
        return min(self.bars, key=lambda bar: sum(_outside(bar.bounds, point, axis) for axis in (X, Y)))

    def reaching(self, boxes: Iterable[Box]) -> "Ladder":
        """With side members that are long enough to pass `boxes`."""
        ends = [end for box in (self.sides[0].bounds, *boxes) for end in stretch(box, self.along)]
        start = self.along * -rounded_up(-min(ends), 5)
        end = self.along * rounded_up(max(ends), 5)
        lines = (side.start - self.along * side.start.dot(self.along) for side in self.sides)
        sides = (replace(side, start=at + start, end=at + end) for side, at in zip(self.sides, lines, strict=True))
        return replace(self, sides=tuple(sides))

    def at_level(self, top: float) -> "Ladder":
        lift = Z * (top - self.top)
        moved = [replace(bar, start=bar.start + lift, end=bar.end + lift) for bar in self.bars]
        return Ladder(self.along, tuple(moved[:2]), tuple(moved[2:]))


def _outside(box: Box, point: Vec, axis: Vec) -> float:
    low, high = stretch(box, axis)
    return max(0.0, low - point.dot(axis), point.dot(axis) - high)


def _web_back(spots: Sequence[Spot], out: Vec, channel: Channel, soles: Sequence[Box]) -> float:
    """How far `out` a side member stands: under the outermost feet if it can, else outside every bolt.

    None of `soles` reaches past its toes.
    """
    least = space.reach(soles, Z, out) - channel.width_mm
    outermost = max(spots, key=lambda spot: spot.at.dot(out))
    gauge = outermost.gauge(channel)
    for distance in (gauge.usual, gauge.least, gauge.most):
        back = outermost.at.dot(out) - distance
        near = [spot for spot in spots if spot.at.dot(out) + spot.room_mm > back]
        feet = {spot.foot for spot in near}
        whole_feet = None not in feet and all(spot in near for spot in spots if spot.foot in feet)
        ranges = ((spot.gauge(channel), spot.at.dot(out) - back) for spot in near)
        fits = all(own.least - _SAME_MM <= at <= own.most + _SAME_MM for own, at in ranges)
        if whole_feet and fits and back >= least:
            return back
    edges = (stretch(spot.foot, out)[1] - channel.width_mm for spot in spots if spot.foot)
    return rounded_up(max(least, *(spot.at.dot(out) + spot.room_mm for spot in spots), *edges), 5)


class _Rung(NamedTuple):
    """A cross member, by the places of its web's back and of its toes along the frame."""

    back: float
    toe: float

    @property
    def low(self) -> float:
        return min(self)

    @property
    def high(self) -> float:
        return max(self)


def _carrying(spots: Sequence[Spot], along: Vec, channel: Channel) -> list[_Rung]:
    """One cross member under each row of spots."""
    rows: dict[float, list[Spot]] = {}
    for spot in spots:
        rows.setdefault(round(spot.at.dot(along), 2), []).append(spot)
    rungs: list[_Rung] = []
    for place, row in sorted(rows.items()):
        widest = max(row, key=lambda spot: spot.hole_mm)
        outward = 1 if place >= widest.middle.dot(along) else -1
        gauge = widest.gauge(channel)
        options = []
        for hand in (outward, -outward):
            backs = (place - hand * distance for distance in (gauge.usual, gauge.least, gauge.most))
            options += [_Rung(back, back + hand * channel.width_mm) for back in backs]
        free = rungs[-1].high + steel.rules().weld_gap_mm if rungs else -math.inf
        if not (rung := next((one for one in options if one.low >= free), None)):
            raise NoRoom
        rungs.append(rung)
    return rungs


def _with_ties(rungs: Sequence[_Rung], on_sides: Sequence[Spot], along: Vec, width: float) -> list[_Rung]:
    """Close each end that has a foot beyond the last cross member, and divide every long bay."""
    rules = steel.rules()
    found = list(rungs)
    ends = [end for spot in on_sides if spot.foot for end in stretch(spot.foot, along)]
    places = [spot.at.dot(along) for spot in on_sides]
    if places and (not rungs or min(places) < rungs[0].low):
        toe = -rounded_up(-min([*ends, *(rung.low - rules.weld_gap_mm - width for rung in rungs)]), 5)
        found.insert(0, _Rung(toe + width, toe))
    if places and (not rungs or max(places) > rungs[-1].high):
        toe = rounded_up(max(*ends, found[-1].high + rules.weld_gap_mm + width), 5)
        found.append(_Rung(toe - width, toe))
    ties = []
    for first, second in pairwise(found):
        bays = math.ceil((second.low - first.low) / rules.tie_pitch_mm)
        backs = (rounded_up(first.low + (second.low - first.low) * bay / bays, 5) for bay in range(1, bays))
        ties += [_Rung(back, back + width) for back in backs]
    return sorted((*found, *ties), key=lambda rung: rung.low)


def plan_ladder(
    spots: Sequence[Spot], along: Vec, channel: Channel, soles: Sequence[Box] = (), end_mm: float = 0
) -> Ladder:
    """With its top at level 0. The side members run at least `end_mm` past the middle of each last cross member."""
    across = X + Y - along
    low, high = (hand * _web_back(spots, across * hand, channel, soles) for hand in (-1, 1))
    if high - low < channel.width_mm:
        raise NoRoom
    inside = [spot for spot in spots if low < spot.at.dot(across) < high]
    on_sides = [spot for spot in spots if spot not in inside]
    rungs = _with_ties(_carrying(inside, along, channel), on_sides, along, channel.width_mm)
    past = max(0.0, end_mm - channel.width_mm / 2)
    edges = [edge for spot in on_sides if spot.foot for edge in stretch(spot.foot, along)]
    start = along * -rounded_up(-min([rungs[0].low - past, *edges]), 5)
    end = along * rounded_up(max([rungs[-1].high + past, *edges]), 5)
    sides = (
        Bar("side member", channel, start + across * back, end + across * back, toes)
        for back, toes in ((low, -across), (high, across))
    )
    crosses = []
    for rung in rungs:
        web = along * rung.back
        toes = along * math.copysign(1, rung.toe - rung.back)
        crosses.append(Bar("cross member", channel, web + across * low, web + across * high, toes))
    return Ladder(along, tuple(sides), tuple(crosses))
