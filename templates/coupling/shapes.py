"""Solids and outlines on the Y axis, for couplings and joints. Angles run from the top (+Z) toward +X."""

import math
from collections.abc import Iterable, Sequence
from typing import TypeVar

from geargeom.geometry.kernel import cq
from geargeom.spec.interface import Bore
from geargeom.spec.values import ORIGIN, Box, Vec, Y

from ..parts import Corner, Solid, Via, box, cut, fuse, prism, revolved

AnyShape = TypeVar("AnyShape", bound=cq.Shape)
Stretch = tuple[float, float, float]  # diameter, from y, to y
Arc = tuple[float, float, float]  # radius, from angle, to angle


def stack(outside: Sequence[Stretch], inside: Sequence[Stretch] = ()) -> Solid:
    """Cylinders end to end, hollowed by others. Both lists run the same way between the same two ends."""
    inside = inside or [(0, start, end) for _, start, end in outside]
    outer, inner = ([(y, diameter) for diameter, *ends in side for y in ends] for side in (outside, inside))
    return revolved(ORIGIN, Y, [*outer, *reversed(inner)])


def polar(radius: float, angle: float) -> tuple[float, float]:
    return radius * math.sin(angle), radius * math.cos(angle)


def arcs(runs: Iterable[Arc]) -> list[Corner | Via]:
    """The closed outline of arcs about the axis, joined by straight lines."""
    outline: list[Corner | Via] = []
    for radius, start, end in runs:
        outline += [polar(radius, start), Via(*polar(radius, (start + end) / 2)), polar(radius, end)]
    return outline


def toothed(count: int, tooth: tuple[float, float], space: tuple[float, float]) -> list[Corner | Via]:
    """`count` teeth, the first on top. `tooth` and `space` are each a radius and half the angle that it spans."""
    runs = []
    for index in range(2 * count):
        radius, half = space if index % 2 else tooth
        angle = math.pi * index / count
        runs.append((radius, angle - half, angle + half))
    return arcs(runs)


def sector(inner: float, outer: float, angle: float, half_angle: float, start: float, end: float) -> Solid:
    low = angle - half_angle
    high = angle + half_angle
    return prism("y", start, end, arcs([(outer, low, high), (inner, high, low)]))


def hexagon(across_flats: float, centre: tuple[float, float] = (0, 0)) -> list[Corner | Via]:
    corners = (polar(across_flats / math.sqrt(3), math.tau * (index + 0.5) / 6) for index in range(6))
    return [(centre[0] + x, centre[1] + z) for x, z in corners]


def bolt_heads(count: int, bolt_circle: float, across_flats: float, y: float, height: float) -> list[Solid]:
    centres = (polar(bolt_circle / 2, math.tau * (index + 0.5) / count) for index in range(count))
    return [prism("y", y, y + height, hexagon(across_flats, centre)) for centre in centres]


def joined(first: Solid, *others: Solid) -> Solid:
    """Solids that only touch, as one. Faces stay unmerged: merging a claw's back into its hub spoils the solid."""
    return fuse(first, *others, merge=False)


def flipped(shape: AnyShape) -> AnyShape:
    """The other half: turned end for end, with its top still on top."""
    return shape.rotate((0, 0, 0), (0, 0, 1), 180)


def rolled(shape: Solid, degrees: float) -> Solid:
    return shape.rotate((0, 0, 0), (0, 1, 0), degrees)


def moved(shape: Solid, y: float) -> Solid:
    return shape.translate((0, y, 0))


def round_diameter(bore: Bore | None) -> float:
    """What a turned section leaves out for a bore: nothing for a solid hub, a square or a hexagon."""
    return bore.seats[0].diameter.value if bore and bore.profile == "round" else 0


def with_keyway(shape: Solid, bore: Bore | None, start: float, end: float) -> Solid:
    """`shape` with the keyway of `bore`, if it has one, on top from y = `start` to `end`."""
    if bore is None or bore.key is None:
        return shape
    half = bore.key.width.value / 2
    top = bore.seats[0].diameter.value / 2 + bore.key.hub_depth.value
    return cut(shape, box(Box(Vec(-half, start, 0), Vec(half, end, top))), merge=False)
