"""Sheet guards over all that turns. Each is notched around whatever else stands in its way, as a fitter would."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from geargeom.drive.accessory import Accessory, Component
from geargeom.drive.items.shapes import RULE, Axis, centre_of, mass_of, sized
from geargeom.drive.items.wanted import WantedGuards
from geargeom.spec import space
from geargeom.spec.features import swept
from geargeom.spec.interface import Mount, ShaftEnd
from geargeom.spec.values import Box, Cylinder, Vec, Volume, X, Y, Z, assumed, bounds
from geargeom.standards.drive_items import proportions


def _guard(name: str, kind: str, sheet: Component, sides: Iterable[float], wanted: WantedGuards) -> Accessory:
    size = tuple(sized(None, side) for side in sides)
    duty = {"clearance_mm": wanted.clearance_mm}
    return Accessory(name, (sheet,), mass_of((sheet,)), centre_of((sheet,)), size, kind, duty)


def hood(
    end: ShaftEnd,
    span: tuple[float, float],
    covered: Sequence[Volume],
    turning: Sequence[Cylinder],
    wanted: WantedGuards,
    deck_z: float | None,
) -> Accessory:
    """A box on two feet, over the input coupling and its brake. `span` runs from the housing to the motor.

    Its end plates are pierced for what is `turning`. Without a deck it ends at the lowest of what is `covered`.
    """
    figures = proportions()
    sheet = figures.guard_sheet_mm
    axis = Axis.of(end)
    gap = wanted.clearance_mm
    left = -math.ceil(space.reach(covered, axis.origin, -axis.side) + gap)
    right = math.ceil(space.reach(covered, axis.origin, axis.side) + gap)
    top = math.ceil(space.reach(covered, axis.origin, Z) + gap)
    floor = (bounds(covered).low.z if deck_z is None else deck_z) - axis.origin.z
    start, stop = span
    feet = (
        axis.box(span, (left - sheet - figures.guard_foot_mm, left - sheet), (floor, floor + sheet)),
        axis.box(span, (right + sheet, right + sheet + figures.guard_foot_mm), (floor, floor + sheet)),
    )
    box = axis.box(span, (left - sheet, right + sheet), (floor, top + sheet))
    inside = axis.box((start + sheet, stop - sheet), (left, right), (floor, top))
    holes = tuple(_passage(axis, one, gap / 2) for one in turning)
    part = Component("hood", (box, *feet), (inside,), holes, "mesh")
    guard = _guard("input guard", "hood", part, (stop - start, right - left + 2 * sheet, top + sheet - floor), wanted)
    return replace(guard, foot=Mount("guard", Z * box.low.z, -Z, (), "assumed", feet))


def _passage(axis: Axis, turning: Cylinder, gap_mm: float) -> Cylinder:
    start, stop = sorted(map(axis.distance, (turning.start, turning.end)))
    return axis.cylinder(start - 1, stop + 1, turning.diameter + 2 * gap_mm)


def sleeve(name: str, end: ShaftEnd, start_mm: float, turning: Sequence[Cylinder], wanted: WantedGuards) -> Accessory:
    """A tube from the housing to the far end of a coupling."""
    axis = Axis.of(end)
    stop = space.reach(turning, axis.origin, axis.out)
    inner = math.ceil(max(one.diameter for one in turning) + 2 * wanted.clearance_mm)
    outer = inner + 2 * proportions().guard_sheet_mm
    tube = axis.cylinder(start_mm, stop, outer)
    part = Component("sleeve", (tube,), (axis.cylinder(start_mm, stop, inner),), finish="mesh")
    return _guard(name, "sleeve", part, (outer, stop - start_mm), wanted)


def cap(
    name: str, end: ShaftEnd, start_mm: float, wanted: WantedGuards, rim: Cylinder | None = None, run: Vec | None = None
) -> Accessory:
    """A closed cup over a shaft end, and over the `rim` of its wheel. It is open where the chain or belt `run`s."""
    axis = Axis.of(end)
    gap = wanted.clearance_mm
    sheet = proportions().guard_sheet_mm
    turning = [swept(end), *([rim] if rim else [])]
    stop = math.ceil(space.reach(turning, axis.origin, axis.out) + gap)
    inner = math.ceil(max(one.diameter for one in turning) + 2 * gap)
    slots = []
    if rim and run:
        way = max((X, -X, Y, -Y, Z, -Z), key=run.dot)
        half = way.cross(axis.out) * (rim.diameter / 2)
        corners = (rim.start - axis.out * (gap / 2) - half, rim.end + axis.out * (gap / 2) + half + way * inner)
        slots.append(Box(*corners))
    cup = axis.cylinder(start_mm, stop + sheet, inner + 2 * sheet)
    part = Component("cover", (cup,), (axis.cylinder(start_mm, stop, inner),), tuple(slots), "mesh")
    return _guard(name, "wheel guard" if rim else "cap", part, (cup.diameter, stop + sheet - start_mm), wanted)


def notched(guard: Accessory, obstacles: Iterable[Volume]) -> Accessory:
    (part,) = guard.components
    met = tuple(one for one in obstacles if space.any_meet([one], part.volumes))
    return replace(guard, components=(replace(part, openings=(*part.openings, *met)),))


def with_given_mass(guards: Sequence[Accessory], wanted: WantedGuards) -> list[Accessory]:
    """The mass that the file gives for all is shared in proportion to ours."""
    if not wanted.mass_kg or not guards:
        return list(guards)
    factor = wanted.mass_kg / sum(one.mass_kg.value for one in guards)
    shares = (assumed(round(one.mass_kg.value * factor, 2), RULE) for one in guards)
    return [replace(one, mass_kg=share) for one, share in zip(guards, shares, strict=True)]
