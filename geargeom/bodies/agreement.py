"""A placed model against the table, feature by feature."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from geargeom.bodies.features import PARALLEL, Circle, Face, Feature
from geargeom.bodies.survey import Survey, off_axis
from geargeom.findings import Finding, failed, marginal, passed
from geargeom.numbers import trimmed

TOLERANCE_MM = 0.15  # a table in inches is rounded by nearly as much
_CHAMFERS_MM = 2  # by which a hole may be shorter than its plate is thick
_RULE = "interface"
_FIX = "ask the maker which holds; if it is the model, correct the table"


def _mm(length: float) -> str:
    return trimmed(length, 2)


def _place(point: Sequence[float]) -> str:
    return f"({', '.join(map(_mm, point))})"


def _differs(feature: Feature, text: str) -> Finding:
    if feature.binding:
        return failed(_RULE, text, fix=_FIX)
    return marginal(_RULE, text, fix="ask the maker; the sheets dimension the table's")


def _beside(model: Survey, circle: Circle) -> list[tuple[float, int]]:
    """The cylinders that could be the feature, nearest first, each with how far off it is."""
    cylinders = model.cylinders
    likely = circle.likely(cylinders)
    offsets = cylinders.middles[likely] - circle.middle
    level = np.abs(offsets @ circle.axis) < (cylinders.lengths[likely] + circle.length) / 2 - TOLERANCE_MM
    parallel = np.abs(cylinders.axes[likely] @ circle.axis) > PARALLEL
    misses = np.maximum(off_axis(offsets, circle.axis), circle.misses(cylinders.diameters[likely]))
    return sorted(zip(misses[level & parallel], likely[level & parallel], strict=True))


def _matches(model: Survey, circles: Sequence[Circle]) -> dict[Circle, int]:
    """Each feature's cylinder. A hole that is another's, or of another size and far away, is not taken for it."""
    cylinders = model.cylinders
    pairs = [(miss, row, circle) for circle in circles for miss, row in _beside(model, circle)]
    found: dict[Circle, int] = {}
    for miss, row, circle in sorted(pairs, key=lambda pair: pair[:2]):
        is_taken = bool(circle.pattern) and any(
            other.pattern and off_axis(cylinders.middles[row] - cylinders.middles[its], circle.axis) < TOLERANCE_MM
            for other, its in found.items()
            if other.pattern == circle.pattern
        )
        is_alike = miss < circle.diameter or circle.misses(cylinders.diameters[row]) <= TOLERANCE_MM
        if circle not in found and is_alike and not is_taken:
            found[circle] = row
    return found


def _circle(model: Survey, circle: Circle, row: int | None) -> Finding:
    what = f"The {circle.name} at {_place(circle.start.xyz)}" if circle.pattern else f"The {circle.name}"
    size = f"{'M' if circle.tapped else 'Ø'}{_mm(circle.diameter)}"
    if row is None:
        return _differs(circle, f"{what}, {size} in the table, is not in the model.")
    diameter = model.cylinders.diameters[row]
    offset = model.cylinders.middles[row] - circle.middle
    offset -= circle.axis * (offset @ circle.axis)
    faults = [f"is Ø{_mm(diameter)}, where the table has {size}"] if circle.misses(diameter) > TOLERANCE_MM else []
    if (aside := float(np.linalg.norm(offset))) > TOLERANCE_MM:
        faults.append(f"lies {_mm(aside)} mm from the table's place, by {_place(offset)}")
    if faults:
        return _differs(circle, f"{what} {' and '.join(faults)}.").about(float(diameter), "mm", circle.diameter)
    return passed(_RULE, f"{what} is {size}, in its place.")


def _holes(model: Survey, holes: Sequence[Circle], matches: dict[Circle, int]) -> list[Finding]:
    """A simplified model may leave a whole pattern out."""
    pattern = holes[0].pattern
    if not any(hole in matches for hole in holes):
        text = f"The model has none of the {len(holes)} holes of the {pattern}, so they are not checked."
        return [marginal(_RULE, text, fix="set out by the sheets, which have the table's")]
    findings = [_circle(model, hole, matches.get(hole)) for hole in holes]
    faults = [one for one in findings if one.status != "passed"]
    cylinders = model.cylinders
    like = [row for _, row in _beside(model, holes[0]) if holes[0].misses(cylinders.diameters[row]) <= TOLERANCE_MM]
    mouths = np.abs((cylinders.middles[like] - holes[0].start.xyz) @ holes[0].axis) - cylinders.lengths[like] / 2
    sizes = Counter(hole.diameter for hole in holes)
    if (more := int((mouths < holes[0].diameter / 4).sum()) - sizes[holes[0].diameter]) > 0:
        text = f"The model has {more} more of the {pattern}'s holes than the table. The sheets leave them out."
        faults.append(marginal(_RULE, text, fix="ask the maker whether they need bolts"))
    depths = [cylinders.lengths[matches[hole]] - hole.length for hole in holes if hole in matches and not hole.tapped]
    if holes[0].binding and abs(depth := max(depths, key=abs, default=0)) > _CHAMFERS_MM:
        text = f"The {pattern} is {_mm(abs(depth))} mm {'thicker' if depth > 0 else 'thinner'} at its holes than ours."
        faults.append(marginal(_RULE, text, fix="correct the table, or allow for it in the length of the bolts"))
    return faults or [passed(_RULE, f"The {len(holes)} holes of the {pattern} have the table's sizes and places.")]


def _face(model: Survey, face: Face, seat_row: int | None) -> Finding:
    flats = model.flats
    normal = np.array(face.normal.xyz)
    point = np.array(face.point.xyz)
    heights = (flats.points - point) @ normal
    on_face = point + heights[:, None] * normal
    covers = ((flats.lows - TOLERANCE_MM <= on_face) & (on_face <= flats.highs + TOLERANCE_MM)).all(axis=1)
    possible = covers & (flats.normals @ normal > PARALLEL) & (flats.radii < face.widest)
    if face.seat and seat_row is not None:  # the first face that a hub would meet
        cylinders = model.cylinders
        root = (cylinders.middles[seat_row] - point) @ normal - cylinders.lengths[seat_row] / 2
        behind = heights[possible & (heights < root + TOLERANCE_MM)]
        height = float(behind.max(initial=-np.inf))
        height = 0 if np.any(np.abs(behind) <= TOLERANCE_MM) and root < TOLERANCE_MM else height
        if height < -TOLERANCE_MM:
            return _differs(replace(face, binding=False), f"The model has no step at the {face.name}.")
    elif possible.any():
        height = float(min(heights[possible], key=abs))
    else:
        return _differs(face, f"The {face.name} is not in the model.")
    if abs(height) <= TOLERANCE_MM:
        return passed(_RULE, f"The {face.name} is in its place.")
    way = "further out" if height > 0 else "further in"
    return _differs(face, f"The {face.name} lies {_mm(abs(height))} mm {way} than the table's.").about(height, "mm", 0)


def agreement(model: Survey, features: Sequence[Feature]) -> Iterator[Finding]:
    """`model` stands in the frame of the features."""
    circles = [one for one in features if isinstance(one, Circle)]
    matches = _matches(model, circles)
    for feature in features:
        if isinstance(feature, Face):
            yield _face(model, feature, matches.get(feature.seat) if feature.seat else None)
        elif not feature.pattern:
            yield _circle(model, feature, matches.get(feature))
    for pattern in dict.fromkeys(one.pattern for one in circles if one.pattern):
        yield from _holes(model, [one for one in circles if one.pattern == pattern], matches)
