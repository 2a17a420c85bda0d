"""Read a surveyed shaft as a machine shaft: which end goes in, and what are its seats, shoulder and keyway."""

from collections.abc import Iterable
from dataclasses import dataclass

from geargeom.checks.hollow import GivenShaft
from geargeom.checks.sizes import SAME_NOMINAL_MM, KeySize, Size, measured
from geargeom.checks.solids.body import Body
from geargeom.checks.solids.shaft_survey import Flat, Step, Survey, survey
from geargeom.spec.interface import MachineShaft

_SAME_PLACE_MM = 0.01
_AT_NOMINAL_MM = 0.0005


@dataclass(frozen=True)
class Journal:
    """The end that goes into the unit. `depth` is how far, from its tip."""

    survey: Survey
    depth: float
    steps: tuple[Step, ...]
    flat: Flat | None
    given: GivenShaft


def find_journal(bodies: Iterable[Body], needed: MachineShaft) -> Journal | None:
    """Of every end of every turned body, the one that is most like the needed shaft."""
    journals = [_journal(end, needed) for body in bodies if body.closed for end in survey(body) if end.steps]
    return min(journals, key=lambda journal: _mismatch(journal, needed), default=None)


def _mismatch(journal: Journal, needed: MachineShaft) -> float:
    given = journal.given
    tip = needed.seats[-1].diameter.value
    return (
        4 * abs(given.seats[0].nominal_mm - tip) / tip
        + min(1.0, abs(journal.depth - needed.length.value) / needed.length.value)
        + (0 if given.shoulder_mm else 0.5)
        + (0.5 if given.no_keyway == bool(needed.key) else 0)
    )


def _journal(end: Survey, needed: MachineShaft) -> Journal:
    shoulder = _shoulder(end, needed)
    depth = shoulder.start if shoulder else min(end.length, needed.length.value)
    steps = tuple(step for step in end.steps if step.shared(0, depth) > _SAME_PLACE_MM) or end.steps[:1]
    fitted = [seat for seat in needed.seats if seat.tolerance]
    spans = [(0.0, fitted[-1].length.value), (depth - fitted[0].length.value, depth)][: len(fitted)]
    seats = [max(steps, key=lambda step: step.shared(*span)).diameter for span in spans]
    if fitted[0].diameter.value == fitted[-1].diameter.value:
        seats = list(dict.fromkeys(seats))
    flats = [flat for flat in end.flats if flat.start < depth - _SAME_PLACE_MM and flat.radius > seats[0] / 4]
    flat = max(flats, key=lambda flat: flat.end - flat.start, default=None)
    in_line = [other for other in flats if flat and other.side.dot(flat.side) > 0.999]
    sunk = seats[0] / 2 - flat.radius if flat else 0.0
    given = GivenShaft(
        seats=tuple(_size(diameter) for diameter in seats),
        length_mm=depth if shoulder or end.length < needed.length.value else None,
        shoulder_mm=shoulder.diameter if shoulder else 0.0,
        fillet_mm=_fillet(end, depth, steps) if shoulder else None,
        key=KeySize(flat.width) if flat else None,
        keyway_length_mm=sum(other.end - other.start for other in in_line) if flat else None,
        keyway_depth_mm=round(sunk, 4) if sunk > 0 else None,
        least_diameter_mm=min(step.diameter for step in steps),
        hollow_diameter_mm=end.hollow_diameter,
        no_keyway=flat is None,
    )
    return Journal(end, depth, steps, flat, given)


def _size(diameter: float) -> Size:
    """A model drawn at a whole size says nothing of its tolerance."""
    return Size(round(diameter)) if abs(diameter - round(diameter)) < _AT_NOMINAL_MM else measured(diameter)


def _shoulder(end: Survey, needed: MachineShaft) -> Step | None:
    """The face too large to enter that is nearest its proper place, with the diameter behind its chamfer."""
    entry = needed.seats[0].diameter.value + SAME_NOMINAL_MM
    rings = [ring for ring in end.rings if ring.diameter > entry and ring.start > end.steps[0].start]
    ring = min(rings, key=lambda ring: abs(ring.start - needed.length.value), default=None)
    if ring is None:
        return None
    behind = next((step for step in end.steps if step.start >= ring.start - _SAME_PLACE_MM), ring)
    chamfered = 0 <= (behind.diameter - ring.diameter) / 2 <= needed.chamfer.value + _SAME_PLACE_MM
    return Step(behind.diameter if chamfered else ring.diameter, ring.start, ring.start)


def _fillet(end: Survey, depth: float, steps: tuple[Step, ...]) -> float:
    """How far the corner at the shoulder rises above the seat; an undercut gives 0."""
    corner = [blend.diameter for blend in end.blends if abs(blend.end - depth) < _SAME_PLACE_MM]
    return round(max(0.0, max(corner, default=0.0) - max(step.diameter for step in steps)) / 2, 3)
