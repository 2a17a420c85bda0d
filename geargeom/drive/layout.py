"""A drive laid out in the reducer's frame. It is pure data: solids, sheets and the bill all read it."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from geargeom.checks.strength import Load
from geargeom.drive import space
from geargeom.drive.accessory import Accessory
from geargeom.drive.couplings import Coupling, Junction, choose_coupling, shaft_load
from geargeom.drive.file import Arrangement, DriveFile, Machine
from geargeom.drive.forms import toward_machine
from geargeom.drive.motor import Motor, PlacedMotor, choose_motor, motor_shaft
from geargeom.drive.seating import Joint
from geargeom.drive.steelwork import RUNNING_GAP_MM, Piece, Site, Steelwork, Support, base_frame
from geargeom.drive.swing import arm_anchor, swing_base
from geargeom.errors import InputError, NotOffered
from geargeom.messages import mention, terminal_only
from geargeom.order.model import Order
from geargeom.spec.features import standard_key, swept
from geargeom.spec.interface import Mount, Role, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Volume, assumed, bounds

_LANTERN_ROOM = 0.55  # the widest coupling, in diameters of the lantern's flange
_MOST_COVERED = 0.25  # of a shaft end: a spigot that reaches no further is stepped over, and a deeper flange entered
_given = partial(Dim, grade="printed", source="the drive file")


@dataclass(frozen=True, eq=False)
class Layout:
    """`placed` is None where the motor is part of the reducer's own model."""

    file: DriveFile
    arrangement: Arrangement
    order: Order  # of the reducer
    motor: Motor
    placed: PlacedMotor | None
    input_coupling: Coupling | None
    output_coupling: Coupling | None
    support: Support
    site: Site
    accessories: tuple[Accessory, ...] = ()  # a fluid or a rigid coupling is one of these, and no `Coupling`

    @property
    def spec(self) -> Spec[Any]:
        return self.order.model

    @property
    def toward_machine(self) -> Vec:
        return toward_machine(self.spec.interface)

    @property
    def couplings(self) -> tuple[Coupling, ...]:
        return tuple(coupling for coupling in (self.input_coupling, self.output_coupling) if coupling)

    @property
    def orders(self) -> tuple[Order, ...]:
        """The reducer's, then the couplings'."""
        return (self.order, *(coupling.order for coupling in self.couplings))

    @property
    def joints(self) -> dict[str, Joint]:
        """Of every kind of coupling, by its name in the bill."""
        rated = {coupling.name: coupling.joint for coupling in self.couplings}
        return rated | {one.name: one.joint for one in self.accessories if one.joint}

    def joint(self, role: Role) -> Joint | None:
        return next((joint for joint in self.joints.values() if joint.own.end.role == role), None)

    @property
    def machine_end(self) -> ShaftEnd | None:
        """The machine's shaft, where a coupling joins it to a solid output."""
        joint = self.joint("output")
        return joint.mate.end if joint else None

    @property
    def footing(self) -> Mount:
        """The face that is bolted to the foundation."""
        mount = self.support.footing or self.spec.interface.support
        assert mount is not None  # a form with neither arm nor feet is never laid out
        return mount

    @property
    def output_load(self) -> Load:
        return shaft_load(self.order, "output")

    @property
    def added(self) -> tuple[Volume, ...]:
        """The motor, the couplings and the accessories."""
        motor = self.placed.envelope if self.placed else ()
        accessories = (volume for one in self.accessories for volume in one.volumes)
        return (*motor, *(coupling.swept for coupling in self.couplings), *accessories)

    @cached_property
    def bounds(self) -> Box:
        return bounds((*self.spec.envelope, *self.added, *(v for work in self.support.steel for v in work.volumes)))


def housing_beside(spec: Spec[Any], end: ShaftEnd) -> list[Volume]:
    """The reducer's envelope, less what only wraps this shaft end."""
    shaft = Cylinder(end.shoulder + end.direction * (_MOST_COVERED * end.length.value), end.tip, 1)
    return [volume for volume in spec.envelope if not space.meet(volume, shaft)]


def _covered_mm(spec: Spec[Any], end: ShaftEnd) -> float:
    """How far a spigot or a cover reaches along the shaft end."""
    near = [volume for volume in housing_beside(spec, end) if space.meet(volume, Cylinder(end.shoulder, end.tip, 1))]
    return space.reach(near, end.shoulder, end.direction) + 1 if near else 0


def _machine_end(machine: Machine, like: ShaftEnd, tip: Vec, direction: Vec, key_side: Vec) -> ShaftEnd:
    """What the file leaves out is taken from `like`, the reducer's own end."""
    shaft = mention("machine.shaft")
    if len(machine.seats) > 1:
        raise NotOffered(f"{shaft} has two seats, which suit a hollow output and not a coupling.", "shaft")
    seat = machine.seats[0] if machine.seats else None
    zone = seat.zone if seat else None
    if zone and not zone.tolerance_class:
        fix = "For a coupling give its nominal size and class, like 110m6"
        raise InputError(f"{shaft} is {seat}. {fix}{terminal_only('; `geargeom fit` judges a measured one')}.", "shaft")
    rule = "like the reducer's output shaft"
    diameter = _given(seat.nominal_mm) if seat else assumed(like.diameter.value, rule)
    in_proportion = assumed(round(like.length.value * diameter.value / like.diameter.value), rule)
    length = _given(machine.length_mm) if machine.length_mm else in_proportion
    key_mm = machine.keyway_length_mm
    if key_mm and key_mm > length.value:
        fix = f"Correct it, or give {mention('shaft_length')}."
        raise InputError(f"{mention('machine.key')} is longer than the shaft end. {fix}", "key")
    key = standard_key(diameter, length, key_side, _given(key_mm) if key_mm else None)
    if given := machine.key:
        key = replace(key, width=_given(given.width_mm), height=_given(given.height_mm or key.height.value))
    fit = (zone and zone.tolerance_class) or ("k6" if diameter.value <= 50 else "m6")
    end = ShaftEnd("machine shaft", "input", tip - direction * length, direction, diameter, length, fit, key, "assumed")
    return end if zone else replace(end, tolerance_grade="assumed")


def _motor_junction(order: Order, end: ShaftEnd, motor: Motor) -> Junction:
    mate = partial(motor_shaft, motor)
    lantern = order.model.interface.motor_flange
    if not (lantern and lantern.flange):
        return Junction(order, end, mate, _covered_mm(order.model, end))
    gap = (lantern.origin - end.tip).dot(end.direction) - motor.frame.shaft_length_mm
    foot = max((hole.depth.value for hole in lantern.holes), default=0) + 1  # as thick as its flange
    widest = _LANTERN_ROOM * lantern.flange.outer_diameter.value
    return Junction(order, end, mate, foot, least_gap_mm=gap, widest_mm=widest)


def _spacer(flange: Mount, face: Vec) -> list[Steelwork]:
    """A ring that lengthens a lantern, where the coupling needs more room than we assumed it to have."""
    thickness = (face - flange.origin).length
    if thickness < 1e-6 or flange.flange is None:
        return []
    outer = flange.flange.outer_diameter.value
    inner = float(flange.flange.spigot_diameter or _LANTERN_ROOM * outer)
    run = flange.normal * (thickness + 1)
    holes = [Cylinder(hole.centre - flange.normal, hole.centre + run, hole.diameter.value) for hole in flange.holes]
    bore = Cylinder(flange.origin - flange.normal, flange.origin + run, inner)
    ring = Piece((Cylinder(flange.origin, face, outer),), (bore, *holes))
    return [Steelwork("lantern spacer", (ring,), (outer, thickness), round=True)]


def lay_out(file: DriveFile, arrangement: Arrangement, order: Order, site: Site) -> Layout:
    """Couple, place and support one form of one reducer."""
    motor = choose_motor(file.motor, order.motor.power_kw)
    spec = order.model
    interface = spec.interface
    flange = interface.motor_flange
    placed = PlacedMotor(motor, flange.origin, flange.normal, None, on_feet=False) if flange else None
    first = second = None
    if end := interface.shaft("input"):
        first = choose_coupling(_motor_junction(order, end, motor), file.input_coupling)
        placed = PlacedMotor(motor, first.mate.end.shoulder, end.direction, first.mate.end, on_feet=flange is None)
    if file.output_coupling and (end := interface.shaft("output")):
        mate = partial(_machine_end, file.machine, end)
        junction = Junction(order, end, mate, _covered_mm(spec, end), file.machine.material)
        second = choose_coupling(junction, file.output_coupling)
    turning = [*(c.swept for c in (first, second) if c), *map(swept, interface.shafts)]
    overhead = [*spec.envelope, *(space.widened(one, RUNNING_GAP_MM) for one in turning)]  # a deck stays out of it
    if file.machine.axis_height_mm and not toward_machine(interface).z:
        site = replace(site, floor_z=-file.machine.axis_height_mm)
    if placed and placed.on_feet and interface.support:
        support = base_frame(interface.support, placed.foot, overhead, site)
    elif placed and placed.on_feet:
        support = swing_base(spec, placed.foot, overhead, site)
    else:
        hanging = (*spec.envelope, *(placed.envelope if placed else ()))
        support = arm_anchor(interface.arm, hanging, site) if interface.arm else Support()
        support = replace(support, steel=(*(_spacer(flange, placed.face) if flange and placed else ()), *support.steel))
    return Layout(file, arrangement, order, motor, placed, first, second, support, site)
