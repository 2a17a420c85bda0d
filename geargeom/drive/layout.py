"""A drive laid out in the reducer's frame. It is pure data: solids, sheets and the bill all read it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from geargeom.checks.strength import Load
from geargeom.drive.accessory import Accessory
from geargeom.drive.buffers import buffer_anchor
from geargeom.drive.couplings import Coupling, shaft_load
from geargeom.drive.file import DriveFile
from geargeom.drive.junctions import LANTERN_ROOM
from geargeom.drive.keys import Arrangement
from geargeom.drive.motor import Motor, PlacedMotor, choose_motor
from geargeom.drive.seating import Joint
from geargeom.drive.steel.frame import base_frame
from geargeom.drive.steelwork import Piece, Site, Steelwork, Support
from geargeom.drive.swing import arm_anchor, swing_base
from geargeom.drive.train import Train, make_train
from geargeom.drive.wanted_motor import WantedMotor
from geargeom.loads.masses import toward_machine
from geargeom.order.model import Order
from geargeom.spec.interface import Interface, Mount, Role, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Cylinder, Vec, Volume, bounds
from geargeom.standards import iec60072

_FAR_MM = 10_000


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
    def coupling_specs(self) -> tuple[Spec[Any], ...]:
        """One of each size, though both couplings may be of it."""
        return tuple({one.order.unit.name: one.order.model for one in self.couplings}.values())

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
        """The motor, the couplings and the accessories, less the guards, which are cut to fit."""
        motor = self.placed.envelope if self.placed else ()
        accessories = (volume for one in self.accessories if not one.is_guard for volume in one.volumes)
        return (*motor, *(coupling.swept for coupling in self.couplings), *accessories)

    @cached_property
    def bounds(self) -> Box:
        made = [volume for work in self.support.steel for volume in work.volumes]
        made += [volume for one in self.accessories for volume in one.volumes]
        return bounds((*self.spec.envelope, *self.added, *made))


def _spacer(flange: Mount, face: Vec) -> list[Steelwork]:
    """A ring that lengthens a lantern, where the coupling needs more room than we assumed it to have."""
    thickness = (face - flange.origin).length
    if thickness < 1e-6 or flange.flange is None:
        return []
    outer = flange.flange.outer_diameter.value
    inner = float(flange.flange.spigot_diameter or LANTERN_ROOM * outer)
    run = flange.normal * (thickness + 1)
    holes = [Cylinder(hole.centre - flange.normal, hole.centre + run, hole.diameter.value) for hole in flange.holes]
    bore = Cylinder(flange.origin - flange.normal, flange.origin + run, inner)
    ring = Piece((Cylinder(flange.origin, face, outer),), (bore, *holes))
    return [Steelwork("lantern spacer", (ring,), (outer, thickness), round=True)]


def _in_the_way(support: Support, interface: Interface) -> list[Volume]:
    """Of a guard: the steelwork, and the floor or the wall that the drive is bolted to, unless that has an opening."""
    footing = support.footing or interface.support
    found = [*support.decks, *(volume for work in support.steel for volume in work.volumes)]
    if footing and not footing.flange and not support.link and footing.normal.dot(toward_machine(interface)) < 0.5:
        normal = footing.normal
        flat = (Vec(1, 1, 1) - normal * sum(normal.xyz)) * _FAR_MM
        found.append(Box(footing.origin - flat, footing.origin + flat + normal * _FAR_MM))
    return found


def _wanted_motor(file: DriveFile, order: Order) -> WantedMotor:
    """A gearmotor's own motor has its own speed and frame."""
    if order.offer.motor_rpm is None:
        return file.motor
    named = [name for name in iec60072.frame_names() if (order.motor.frame or "").startswith(name)]
    frame = iec60072.frame(named[-1], file.motor.poles) if named else file.motor.frame
    return replace(file.motor, speed_rpm=round(order.offer.motor_rpm), frame=frame)


def _support(spec: Spec[Any], train: Train, site: Site) -> Support:
    """A base frame or a swing base for a motor on feet; else what holds the arm, and a lantern's spacer."""
    interface = spec.interface
    placed = train.placed
    if placed and placed.on_feet:
        carried = [one.foot for one in (*train.accessories(), train.hood()) if one and one.foot]
        if interface.support:
            return base_frame(interface.support, placed.foot, train.overhead, site, carried)
        return swing_base(spec, placed.foot, train.overhead, site, carried)
    support = Support()
    if interface.arm:
        hanging = [*spec.envelope, *(placed.envelope if placed else ())]
        hanging += [volume for one in train.accessories() for volume in one.volumes]
        anchor = buffer_anchor if interface.has_buffer_lug else arm_anchor
        support = anchor(interface.arm, hanging, site)
    if placed and interface.motor_flange:
        support = replace(support, steel=(*_spacer(interface.motor_flange, placed.face), *support.steel))
    return support


def lay_out(file: DriveFile, arrangement: Arrangement, order: Order, site: Site) -> Layout:
    """Couple, place and support one form of one reducer."""
    motor = choose_motor(_wanted_motor(file, order), order.motor.power_kw)
    interface = order.model.interface
    if interface.motor and interface.motor.mass_kg and not file.motor.mass_kg:
        motor = replace(motor, mass_kg=interface.motor.mass_kg)
    if file.machine.axis_height_mm and not toward_machine(interface).z:
        site = replace(site, floor_z=-file.machine.axis_height_mm)
    train = make_train(file, order, motor)
    support = _support(order.model, train, site)
    deck_z = support.decks[0].high.z if support.decks else None
    guards = train.guards(deck_z, _in_the_way(support, interface))
    accessories = (*train.accessories(deck_z), *guards)
    couplings = (train.input_coupling, train.output_coupling)
    return Layout(file, arrangement, order, motor, train.placed, *couplings, support, site, accessories)
