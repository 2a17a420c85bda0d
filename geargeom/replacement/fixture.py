"""What a unit asks of its site, in one form for a catalogue's unit and for one that was measured.

The site's frame is the old unit's. The driven machine stays where it is, so the two output axes coincide.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from geargeom.catalog.legend import Grade
from geargeom.spec.interface import OVERALL_SIZES, Bore, Mount, TorqueArm
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Box, Dim, Turn, Vec, X, Y, Z, weakest

_ABOUT_Z = (Turn(), Turn(-X, -Y, Z), Turn(Y, -X, Z), Turn(-Y, X, Z))


@dataclass(frozen=True)
class Shaft:
    """A shaft end, a hollow shaft or a motor flange. `out` points at the mating part; `grade` is that of `place`."""

    place: Vec  # the shoulder, the bore's entry or the flange's face
    out: Vec
    grade: Grade
    diameter: Dim | None = None  # None for a flange, or if it was not measured
    length: Dim | None = None
    tolerance: str = ""
    tolerance_grade: Grade = "printed"
    hollow: bool = False
    seats: tuple[float, ...] = ()  # the distinct diameters of a bore's seats
    disc: bool = False

    @property
    def tip(self) -> Vec:
        return self.place if self.hollow or self.length is None else self.place + self.out * self.length


@dataclass(frozen=True)
class Fixture:
    """`unmeasured` names the differences that cannot be told, as nobody measured the unit for them."""

    name: str
    output: Shaft
    input: Shaft | None  # None where the motor is built in
    motor: str = ""  # "IEC 132M flange" or "built-in motor"; empty for a free input shaft
    outputs: int = 1
    support: Mount | None = None
    arm: TorqueArm | None = None
    volumes: tuple[Box, ...] = ()
    measures: Mapping[str, Dim] = field(default_factory=dict)
    overall: Mapping[Vec, float] = field(default_factory=dict)  # length, width and height, by the site's axis of each
    unmeasured: frozenset[str] = frozenset()

    def grade(self, *measures: str) -> Grade:
        """The weakest of the named Measures; `assumed` if it has none of them."""
        return weakest(*([self.measures[name].grade for name in measures if name in self.measures] or ["assumed"]))


def _bore(bore: Bore, shift: Vec) -> Shaft:
    first = bore.seats[0]
    seats = sorted({seat.diameter.value for seat in bore.seats if seat.tolerance} or [first.diameter.value])
    shaft = Shaft(bore.entry + shift, -bore.direction, bore.grade, first.diameter, bore.length, first.tolerance)
    return replace(shaft, tolerance_grade=first.tolerance_grade, hollow=True, seats=tuple(seats), disc=bool(bore.disc))


def _moved(box: Box, shift: Vec) -> Box:
    return Box(box.low + shift, box.high + shift)


def fixture_of(spec: Spec[Any], shift: Vec = ORIGIN) -> Fixture:
    """A reducer's Spec, moved by `shift`."""
    interface = spec.interface
    ends: dict[str, list[Shaft]] = {"input": [], "output": []}
    for end in interface.shafts:
        shaft = Shaft(end.shoulder + shift, end.direction, end.grade, end.diameter, end.length, end.tolerance)
        ends[end.role].append(replace(shaft, tolerance_grade=end.tolerance_grade))
    bore = interface.bore("output")
    driven = next(iter(ends["input"]), None)
    motor = "" if driven else "built-in motor"
    if flange := interface.motor_flange:
        driven = Shaft(flange.origin + shift, flange.normal, flange.grade)
        motor = f"IEC {spec.unit.motor_frame} flange" if spec.unit.motor_frame else "flange"
    if support := interface.support:
        holes = tuple(replace(hole, centre=hole.centre + shift) for hole in support.holes)
        pads = tuple(_moved(pad, shift) for pad in support.pads)
        support = replace(support, origin=support.origin + shift, holes=holes, pads=pads)
    return Fixture(
        name=spec.unit.name,
        output=_bore(bore, shift) if bore else ends["output"][0],
        input=driven,
        motor=motor,
        outputs=len(ends["output"]),
        support=support,
        arm=replace(interface.arm, centre=interface.arm.centre + shift) if interface.arm else None,
        volumes=tuple(_moved(volume.bounds, shift) for volume in spec.envelope),
        measures={measure.name: measure.dim for measure in spec.measures},
        overall={one.axis: one.dim.value for one in spec.measures if one.name in OVERALL_SIZES},
    )


def same_way(a: Vec, b: Vec) -> bool:
    return a.dot(b) > 0.999


def misfit(old: Fixture, new: Fixture) -> str | None:
    """Why `new`, as it lies, cannot stand in for `old` whatever the work."""
    if new.output.hollow != old.output.hollow:
        return f"Its output is not {'hollow' if old.output.hollow else 'a solid shaft'}."
    if (new.support is None) != (old.support is None):
        return "It is not bolted down." if old.support else "It is bolted down, and the old unit is not."
    if not same_way(new.output.out, old.output.out):
        return "Its output does not point the same way."
    if new.outputs < old.outputs:
        return "It has one output shaft, and the old unit has two."
    if new.support and old.support and not same_way(new.support.normal, old.support.normal):
        return "Its mounting face looks another way."
    return None


def turns(old: Fixture, new: Fixture) -> list[Turn]:
    """The ways to stand `new` with its output toward the machine: one, or four where the output is vertical."""
    return [turn for turn in _ABOUT_Z if same_way(turn(new.output.out), old.output.out)] or [Turn()]


def seating(old: Fixture, new: Fixture) -> float:
    """How far `new` should slide toward the machine for its output to meet what is there.

    A hub that is kept goes back against the shoulder. Otherwise the tips agree, which keeps a coupling's gap.
    """
    a = old.output
    b = new.output
    kept = a.diameter and b.diameter and a.diameter.value == b.diameter.value
    shorter = a.length and b.length and b.length.value <= a.length.value
    return (a.place - b.place if kept and shorter else a.tip - b.tip).dot(a.out)


def shifts(old: Fixture, new: Fixture) -> Iterator[Vec]:
    """The places along the output axis worth trying: seated, on the old centre plane, and on the old face."""
    out = old.output.out
    centred = bool(old.output.place.length) == bool(new.output.place.length)
    slides = [] if centred and "output position" in old.unmeasured else [seating(old, new)]
    if centred:
        slides.append(0.0)
    if old.support and new.support and abs(old.support.normal.dot(out)) > 0.999:
        slides.append((old.support.origin - new.support.origin).dot(out))
    return (out * slide for slide in dict.fromkeys(round(slide, 6) for slide in slides))
