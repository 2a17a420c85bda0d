"""The journal of a modelled shaft: the end that goes into the unit, with its seats, shoulder and keyway."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from geargeom.checks.hollow import GivenShaft
from geargeom.checks.sizes import SAME_NOMINAL_MM, KeySize, Size
from geargeom.checks.solids.shaft_survey import SAME_PLACE_MM, Cut, Flat, Step, Survey
from geargeom.spec.interface import MachineShaft
from geargeom.standards.iso286 import Limits

_AT_NOMINAL_MM = 0.0005
_IDLE_TIP = 1 / 3  # of a journal: little torque is left there, and a retainer's screws need their holes


@dataclass(frozen=True)
class Journal:
    """The end that goes into the unit. `depth` is how far, from its tip."""

    survey: Survey
    depth: float
    steps: tuple[Step, ...]
    flat: Flat | None
    given: GivenShaft
    spare_keyways: tuple[Flat, ...]  # on other sides than `flat`
    cuts: tuple[Cut, ...]  # that weaken it by an amount that we cannot tell


def find_journal(ends: Iterable[Survey], needed: MachineShaft) -> Journal:
    """The end that is most like the needed shaft."""
    journals = [_journal(end, needed) for end in ends]
    return min(journals, key=lambda journal: _mismatch(journal, needed))


def _mismatch(journal: Journal, needed: MachineShaft) -> float:
    given = journal.given
    tip = needed.seats[-1].diameter.value
    in_the_way = max(step.diameter for step in journal.steps) - max(seat.nominal_mm for seat in given.seats)
    return (
        4 * abs(given.seats[0].nominal_mm - tip) / tip
        + 4 * in_the_way / tip
        + min(1.0, abs(journal.depth - needed.length.value) / needed.length.value)
        + (0 if given.shoulder_mm else 0.5)
        + (0.5 if given.no_keyway == bool(needed.key) else 0)
    )


def _journal(end: Survey, needed: MachineShaft) -> Journal:
    shoulder = _shoulder(end, needed)
    depth = shoulder.start if shoulder else min(end.length, needed.length.value)
    steps = tuple(step for step in end.steps if step.shared(0, depth) > SAME_PLACE_MM) or end.steps[:1]
    fitted = [seat for seat in needed.seats if seat.tolerance]
    spans = [(0.0, fitted[-1].length.value), (depth - fitted[0].length.value, depth)][: len(fitted)]
    seats = [max(steps, key=lambda step: step.shared(*span)).diameter for span in spans]
    if fitted[0].diameter.value == fitted[-1].diameter.value:
        seats = list(dict.fromkeys(seats))
    flats = [flat for flat in end.flats if flat.start < depth - SAME_PLACE_MM and flat.radius > seats[0] / 4]
    flat = max(flats, key=lambda flat: flat.end - flat.start, default=None)
    in_line = [other for other in flats if flat and other.side.dot(flat.side) > 0.999]
    spare = tuple(other for other in flats if other not in in_line and other.radius < seats[0] / 2)
    idle = _IDLE_TIP * depth
    necks = [neck for neck in end.necks if neck.shared(idle, depth) > SAME_PLACE_MM]
    holes = [hole for hole in end.holes if hole.shared(idle, depth) > SAME_PLACE_MM]
    sunk = seats[0] / 2 - flat.radius if flat else 0.0
    corner = max((blend.diameter for blend in end.blends if abs(blend.end - depth) < SAME_PLACE_MM), default=0.0)
    rise = max(0.0, corner - max(step.diameter for step in steps)) / 2  # above the seat; an undercut gives 0
    given = GivenShaft(
        seats=tuple(_size(diameter) for diameter in seats),
        length_mm=depth if shoulder or end.length < needed.length.value else None,
        shoulder_mm=shoulder.diameter if shoulder else 0.0,
        fillet_mm=round(rise, 3) if shoulder else None,
        key=KeySize(flat.width) if flat else None,
        keyway_length_mm=sum(other.end - other.start for other in in_line) if flat else None,
        keyway_depth_mm=round(sunk, 4) if sunk > 0 else None,
        least_diameter_mm=min(_between_keyways(flats, seats[0]), *(step.diameter for step in (*steps, *necks))),
        hollow_diameter_mm=max((hole.diameter for hole in holes), default=0.0),
        no_keyway=flat is None,
    )
    cuts = tuple(cut for cut in end.cuts if cut.end > idle and cut.start < depth - SAME_PLACE_MM)
    return Journal(end, depth, steps, flat, given, spare, cuts)


def _between_keyways(flats: Sequence[Flat], diameter: float) -> float:
    """The diameter less the depths of the keyways that share a section."""
    sections = ([other for other in flats if other.start <= flat.start < other.end] for flat in flats)
    depths = (sum(max(0.0, diameter / 2 - flat.radius) for flat in section) for section in sections)
    return round(diameter - max(depths, default=0.0), 4)


def _size(diameter: float) -> Size:
    """A model drawn at a whole size says nothing of its tolerance."""
    whole = round(diameter)
    return Size(whole) if abs(diameter - whole) < _AT_NOMINAL_MM else Size(diameter, Limits(diameter, 0, 0))


def _shoulder(end: Survey, needed: MachineShaft) -> Step | None:
    """The face too large to enter that is nearest its proper place, with the diameter behind its chamfer."""
    entry = needed.seats[0].diameter.value + SAME_NOMINAL_MM
    rings = [ring for ring in end.rings if ring.diameter > entry and ring.start > end.steps[0].start]
    ring = min(rings, key=lambda ring: abs(ring.start - needed.length.value), default=None)
    if ring is None:
        return None
    behind = next((step for step in end.steps if step.start >= ring.start - SAME_PLACE_MM), ring)
    chamfered = 0 <= (behind.diameter - ring.diameter) / 2 <= needed.chamfer.value + SAME_PLACE_MM
    return Step(behind.diameter if chamfered else ring.diameter, ring.start, ring.start)
