"""The drawings' dimensions after a hole table: those that end on a hole or on a pad's edge follow it."""

from collections.abc import Sequence
from dataclasses import replace

from geargeom.spec.holes import by_number
from geargeom.spec.interface import OVERALL_SIZES, Hole, Measure, Mount
from geargeom.spec.values import Box, Dim, Vec, assumed, weakest

_SAME_MM = 1e-6


def _successor(number: int, measure: Measure, old: Mount, new: Mount) -> Hole | None:
    """The hole that a dimension now ends on. One that ended on an outer row still does."""
    axis = measure.axis
    was = by_number(old)[number].centre
    same = by_number(new).get(number)
    for outer in (min, max):
        if new.holes and abs(outer(hole.centre.dot(axis) for hole in old.holes) - was.dot(axis)) < _SAME_MM:
            level = outer(hole.centre.dot(axis) for hole in new.holes)
            row = (hole for hole in new.holes if abs(hole.centre.dot(axis) - level) < _SAME_MM)
            return min(row, key=lambda hole: (hole.centre - was).length)
    return same


def _between_holes(measure: Measure, old: Mount, new: Mount) -> Measure | None:
    ends: list[Vec] = []
    holes: list[Hole] = []
    for end in (measure.a, measure.b):
        number = next((n for n, hole in by_number(old).items() if (hole.centre - end).length < _SAME_MM), None)
        if number is None:
            ends.append(end)
        elif hole := _successor(number, measure, old, new):
            holes.append(hole)
            ends.append(hole.centre)
        else:
            return None
    if not holes:
        return measure
    a, b = sorted(ends, key=measure.axis.dot)
    length = (b - a).dot(measure.axis)
    source = ", ".join(dict.fromkeys(hole.drawing for hole in holes if hole.drawing))
    dim = measure.dim
    if not measure.axis.dot(old.normal) and all(hole.drawing for hole in holes):
        dim = Dim(length, "confirmed", source=source)
    elif abs(length - dim.value) > _SAME_MM:
        dim = Dim(length, weakest(dim.grade, old.grade), source=source)
    return replace(measure, dim=dim, a=a, b=b) if length > _SAME_MM else None


def _holds(pad: Box, point: Vec) -> bool:
    spans = zip(pad.low.xyz, point.xyz, pad.high.xyz, strict=True)
    return all(low - _SAME_MM <= at <= high + _SAME_MM for low, at, high in spans)


def _shift(measure: Measure, end: Vec, is_far_end: bool, old: Mount, new: Mount) -> float:
    """An end that lay on the edge of a pad moves with it, and an overall size takes in every pad."""
    axis = measure.axis
    shifts = [0.0]
    for before, after in zip(old.pads, new.pads, strict=True):
        follows_pad = _holds(before, end) or measure.name.startswith("base ")
        for was, now in zip(before.corners, after.corners, strict=True):
            shift = (now - end).dot(axis)
            if measure.name in OVERALL_SIZES:
                if was != now and (shift > 0) == is_far_end:
                    shifts.append(shift)
            elif follows_pad and abs((was - end).dot(axis)) < _SAME_MM:
                shifts.append(shift)
    return max(shifts, key=abs)


def _over_pads(measure: Measure, old: Mount, new: Mount) -> Measure:
    axis = measure.axis
    a = measure.a + axis * _shift(measure, measure.a, False, old, new)
    b = measure.b + axis * _shift(measure, measure.b, True, old, new)
    length = (b - a).dot(axis)
    if abs(length - measure.dim.value) < _SAME_MM:
        return measure
    return replace(measure, dim=assumed(length, "grown to hold the confirmed holes"), a=a, b=b)


def _over_bolt_circle(measure: Measure, old: Mount, new: Mount) -> Measure:
    centre = (measure.a + measure.b) * 0.5
    if not (old.flange and new.flange) or measure.dim != old.flange.bolt_circle or (centre - old.origin).length > 0.01:
        return measure
    radius = measure.axis * (new.flange.bolt_circle.value / 2)
    return replace(measure, dim=new.flange.bolt_circle, a=centre - radius, b=centre + radius)


def following(measures: Sequence[Measure], old: Mount, new: Mount) -> tuple[Measure, ...]:
    """`measures` once the face `old` has become `new`. One whose hole is gone is left out."""
    found = []
    for measure in measures:
        if measure.kind == "diameter":
            found.append(_over_bolt_circle(measure, old, new))
        elif moved := _between_holes(measure, old, new):
            is_free = moved is measure and old.pads != new.pads
            found.append(_over_pads(measure, old, new) if is_free else moved)
    return tuple(found)
