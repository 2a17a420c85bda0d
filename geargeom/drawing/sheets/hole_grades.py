"""How sure the holes' places are along each axis, which a confirmed letter may settle before the whole pattern."""

from collections.abc import Iterable, Sequence

from geargeom.catalog.legend import Grade
from geargeom.drawing.words import MARKS
from geargeom.spec.interface import Measure, Mount
from geargeom.spec.values import Vec, weakest


def tied_to_origin(spans: Sequence[set[float]]) -> set[float]:
    """The places along an axis that a chain of `spans`, each given by its two ends, joins to 0."""
    tied = {0.0}
    for _ in spans:
        tied = tied.union(*(span for span in spans if span & tied))
    return tied


def grade_along(mount: Mount, measures: Iterable[Measure], axis: Vec) -> Grade:
    """The mount's own grade, unless sure sizes, a confirmed one among them, tie every row of holes to the origin."""
    own = (one for one in measures if one.name.startswith("hole") and one.kind == "length")
    sure = [one for one in own if abs(one.axis.dot(axis)) > 0.999 and one.dim.grade not in MARKS]
    tied = tied_to_origin([{round(end.dot(axis), 2) for end in (one.a, one.b)} for one in sure])
    is_tied = all(round(hole.centre.dot(axis), 2) in tied for hole in mount.holes)
    grades = [one.dim.grade for one in sure]
    return weakest(*grades) if is_tied and "confirmed" in grades else mount.grade
