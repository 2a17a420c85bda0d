"""The drawings' dimensions after a hole table: those that end on a hole or on a pad's edge follow it."""

from collections.abc import Sequence
from dataclasses import replace

from geargeom.spec.holes import by_number
from geargeom.spec.interface import OVERALL_SIZES, Hole, Measure, Mount
from geargeom.spec.values import Dim, Vec, assumed, weakest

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
        hole = _successor(number, measure, old, new) if number else None
        if number and not hole:
            return None
        holes += [hole] if hole else []
        ends.append(hole.centre if hole else end)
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


def _over_pads(measure: Measure, old: Mount, new: Mount) -> Measure:
    """An end that lay on the edge of a pad moves with it, and an overall size takes in every pad."""
    axis = measure.axis
    ends = [measure.a, measure.b]
    for index, end in enumerate((measure.a, measure.b)):
        shifts = [0.0]
        for before, after in zip(old.pads, new.pads, strict=True):
            is_on = all(
                a - _SAME_MM <= at <= b + _SAME_MM
                for a, at, b in zip(before.low.xyz, end.xyz, before.high.xyz, strict=True)
            )
            for was, now in zip(before.corners, after.corners, strict=True):
                shift = (now - end).dot(axis)
                if measure.name in OVERALL_SIZES:
                    shifts += [shift] if was != now and (shift > 0) == bool(index) else []
                elif abs((was - end).dot(axis)) < _SAME_MM and (is_on or measure.name.startswith("base ")):
                    shifts.append(shift)
        ends[index] = end + axis * max(shifts, key=abs)
    length = (ends[1] - ends[0]).dot(axis)
    if abs(length - measure.dim.value) < _SAME_MM:
        return measure
    return replace(measure, dim=assumed(length, "grown to hold the confirmed holes"), a=ends[0], b=ends[1])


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
