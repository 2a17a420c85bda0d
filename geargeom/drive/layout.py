"""A drive laid out in the reducer's frame. It is pure data: solids, sheets and the bill all read it."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from geargeom.checks.sizes import Size
from geargeom.checks.strength import Load, plain_load
from geargeom.drive import space
from geargeom.drive.couplings import Coupling, Junction, choose_coupling
from geargeom.drive.file import Arrangement, DriveFile, Machine
from geargeom.drive.forms import toward_machine
from geargeom.drive.motor import Motor, PlacedMotor, choose_motor, motor_shaft
from geargeom.drive.steelwork import Piece, Site, Steelwork, Support, base_frame
from geargeom.drive.swing import arm_anchor, swing_base
from geargeom.errors import InputError, NotOffered
from geargeom.order.model import Order
from geargeom.order.request import Request
from geargeom.selection.duty import torque_nm
from geargeom.spec.features import standard_key, swept
from geargeom.spec.interface import Mount, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Volume, assumed, bounds

_FOR_COUPLINGS = ("ambient", "start", "start_torque", "min_speed")
_LANTERN_ROOM = 0.55  # the widest coupling, in diameters of the lantern's flange
_MOST_COVERED = 0.25  # of a shaft end: a spigot that reaches no further is stepped over, and a deeper flange entered


@dataclass(frozen=True)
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

    @property
    def spec(self) -> Spec[Any]:
        return self.order.model

    @property
    def couplings(self) -> tuple[Coupling, ...]:
        return tuple(coupling for coupling in (self.input_coupling, self.output_coupling) if coupling)

    @property
    def orders(self) -> tuple[Order, ...]:
        """The reducer's, then the couplings'."""
        return (self.order, *(coupling.order for coupling in self.couplings))

    @property
    def machine_end(self) -> ShaftEnd | None:
        """The machine's shaft, where a coupling joins it to a solid output."""
        return self.output_coupling.mate.end if self.output_coupling else None

    @property
    def footing(self) -> Mount:
        """The face that is bolted to the foundation."""
        mount = self.support.footing or self.spec.interface.support
        assert mount is not None  # a form with neither arm nor feet is never laid out
        return mount

    @property
    def output_load(self) -> Load:
        return _load(self.file, self.motor, self.order.duty.power_kw, self.order.duty.output_rpm)

    @property
    def added(self) -> tuple[Volume, ...]:
        """The motor and the couplings."""
        return (*(self.placed.envelope if self.placed else ()), *(coupling.swept for coupling in self.couplings))

    @cached_property
    def bounds(self) -> Box:
        return bounds((*self.spec.envelope, *self.added, *(v for work in self.support.steel for v in work.volumes)))


def _load(file: DriveFile, motor: Motor, power_kw: float, speed_rpm: float) -> Load:
    running, start = torque_nm(power_kw, speed_rpm), file.request.duty.start_torque
    if start is None:
        return plain_load(running)
    return Load(running, max(running, start * torque_nm(motor.power_kw, speed_rpm)), "the motor's starting torque")


def housing_beside(spec: Spec[Any], end: ShaftEnd) -> list[Volume]:
    """The reducer's envelope, less what only wraps this shaft end."""
    shaft = Cylinder(end.shoulder + end.direction * (_MOST_COVERED * end.length.value), end.tip, 1)
    return [volume for volume in spec.envelope if not space.meet(volume, shaft)]


def _covered_mm(spec: Spec[Any], end: ShaftEnd) -> float:
    """How far a spigot or a cover reaches along the shaft end."""
    near = [volume for volume in housing_beside(spec, end) if space.meet(volume, Cylinder(end.shoulder, end.tip, 1))]
    return space.reach(near, end.shoulder, end.direction) + 1 if near else 0


def _given(value: float) -> Dim:
    return Dim(value, "printed", source="the drive file")


def _shaft_class(seat: Size) -> str | None:
    if seat.zone and not seat.zone.tolerance_class:
        raise InputError(
            f"[machine] shaft is {seat}. For a coupling give its nominal size and class, like 110m6;"
            " `geargeom fit` judges a measured one.",
            "shaft",
        )
    return seat.zone.tolerance_class if seat.zone else None


def _machine_end(machine: Machine, like: ShaftEnd, tip: Vec, direction: Vec, key_side: Vec) -> ShaftEnd:
    """What the file leaves out is taken from `like`, the reducer's own end."""
    if len(machine.seats) > 1:
        raise NotOffered("[machine] shaft has two seats, which suit a hollow output and not a coupling.", "shaft")
    rule = "like the reducer's output shaft"
    diameter, tolerance = assumed(like.diameter.value, rule), None
    if machine.seats:
        diameter, tolerance = _given(machine.seats[0].nominal_mm), _shaft_class(machine.seats[0])
    length = assumed(round(like.length.value * diameter.value / like.diameter.value), rule)
    if machine.length_mm:
        length = _given(machine.length_mm)
    given = machine.key
    if given and given.length_mm and given.length_mm > length.value:
        raise InputError("[machine] key is longer than the shaft end. Correct it, or give shaft_length.", "key")
    key = standard_key(diameter, length, key_side, _given(given.length_mm) if given and given.length_mm else None)
    if given:
        key = replace(key, width=_given(given.width_mm), height=_given(given.height_mm or key.height.value))
    usual = "k6" if diameter.value <= 50 else "m6"
    return ShaftEnd(
        "machine shaft",
        "input",
        tip - direction * length,
        direction,
        diameter,
        length,
        tolerance or usual,
        key,
        "assumed",
        "printed" if tolerance else "assumed",
    )


class _Draft:
    def __init__(self, file: DriveFile, order: Order, motor: Motor) -> None:
        self.file = file
        self.order = order
        self.spec = order.model
        self.motor = motor

    def _request(self, power_kw: float, speed_rpm: float, bores: tuple[float, float], thrust: bool) -> Request:
        """The duty of a coupling. How the drive is run is judged once, on the reducer."""
        duty = self.order.duty
        given = self.order.request.given.only(*_FOR_COUPLINGS, *(["axial_load"] if thrust else []))
        own = replace(
            duty,
            power_kw=power_kw,
            speed_rpm=speed_rpm,
            ratio=1,
            motor_kw=self.motor.power_kw,
            min_speed_rpm=duty.min_speed_rpm and duty.min_speed_rpm * speed_rpm / duty.speed_rpm,
            shaft_diameters_mm=bores,
            radial_load_n=None,
            element=None,
            pitch_diameter_mm=None,
            axial_load_n=duty.axial_load_n if thrust else None,
            double_input=False,
            given=given,
            options={"bores": bores},
        )
        return Request(self.order.request.catalogs, given, own, (), needs_model=True)

    def input_coupling(self, end: ShaftEnd, flange: Mount | None) -> Coupling:
        motor = self.motor
        speed = self.order.duty.speed_rpm
        request = self._request(motor.needed_kw, speed, (motor.frame.shaft_diameter_mm, end.diameter.value), False)
        load = _load(self.file, motor, motor.needed_kw, speed)
        junction = Junction(end, partial(motor_shaft, motor), request, load, load, self.order.demand.service_factor)
        if flange and flange.flange:
            gap = (flange.origin - end.tip).dot(end.direction) - motor.frame.shaft_length_mm
            foot = max((hole.depth.value for hole in flange.holes), default=0) + 1  # as thick as its flange
            widest = _LANTERN_ROOM * flange.flange.outer_diameter.value
            junction = replace(junction, clear_mm=foot, least_gap_mm=gap, widest_mm=widest)
        else:
            junction = replace(junction, clear_mm=_covered_mm(self.spec, end))
        return choose_coupling(junction, self.file.input_coupling)

    def output_coupling(self) -> Coupling | None:
        end = self.spec.interface.shaft("output")
        file = self.file
        if end is None or file.output_coupling is None:
            return None
        duty = self.order.duty
        mate = partial(_machine_end, file.machine, end)
        bores = (end.diameter.value, mate(end.tip, end.direction, end.direction).diameter.value)
        request = self._request(duty.power_kw, duty.output_rpm, bores, True)
        load = _load(file, self.motor, duty.power_kw, duty.output_rpm)
        theirs = replace(load, shaft=file.machine.material)
        junction = Junction(
            end, mate, request, load, theirs, self.order.demand.service_factor, _covered_mm(self.spec, end)
        )
        return choose_coupling(junction, file.output_coupling)


def _spacer(flange: Mount, face: Vec) -> list[Steelwork]:
    """A ring that lengthens a lantern, where the coupling needs more room than we assumed it to have."""
    thickness = (face - flange.origin).length
    if thickness < 1e-6 or flange.flange is None:
        return []
    outer = flange.flange.outer_diameter.value
    inner = float(flange.flange.spigot_diameter or _LANTERN_ROOM * outer)
    run = flange.normal * (thickness + 1)
    holes = [Cylinder(hole.centre - flange.normal, hole.centre + run, hole.diameter.value) for hole in flange.holes]
    ring = Piece(
        (Cylinder(flange.origin, face, outer),),
        (Cylinder(flange.origin - flange.normal, flange.origin + run, inner), *holes),
    )
    return [Steelwork("lantern spacer", (ring,), (outer, thickness), round=True)]


def lay_out(file: DriveFile, arrangement: Arrangement, order: Order, site: Site) -> Layout:
    """Couple, place and support one form of one reducer."""
    motor = choose_motor(file.motor, order.motor.power_kw, order.drawn_kw)
    draft = _Draft(file, order, motor)
    spec = order.model
    interface = spec.interface
    end = interface.shaft("input")
    flange = interface.motor_flange
    first = draft.input_coupling(end, flange) if end else None
    second = draft.output_coupling()
    placed = PlacedMotor(motor, flange.origin, flange.normal, None, on_feet=False) if flange else None
    if first and end:
        placed = PlacedMotor(motor, first.mate.end.shoulder, end.direction, first.mate.end, on_feet=flange is None)
    turning = [*(c.swept for c in (first, second) if c), *map(swept, interface.shafts)]
    if file.machine.axis_height_mm and not toward_machine(interface).z:
        site = replace(site, floor_z=-file.machine.axis_height_mm)
    if placed and placed.on_feet and interface.support:
        support = base_frame(interface.support, placed.foot, spec.envelope, turning, site)
    elif placed and placed.on_feet:
        support = swing_base(interface, placed.foot, spec.envelope, turning, site)
    else:
        hanging = (*spec.envelope, *(placed.envelope if placed else ()))
        support = arm_anchor(interface.arm, hanging, site) if interface.arm else Support()
        support = replace(support, steel=(*(_spacer(flange, placed.face) if flange and placed else ()), *support.steel))
    return Layout(file, arrangement, order, motor, placed, first, second, support, site)
