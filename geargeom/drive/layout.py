"""A drive laid out in the reducer's frame. It is pure data: solids, sheets and the bill all read it."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from geargeom.catalog.registry import Catalogs
from geargeom.checks.sizes import Size
from geargeom.checks.strength import Load, plain_load
from geargeom.drive import space
from geargeom.drive.couplings import Coupling, Junction, choose_coupling
from geargeom.drive.file import Arrangement, DriveFile, Machine
from geargeom.drive.forms import toward_machine
from geargeom.drive.motor import Motor, PlacedMotor, motor_shaft
from geargeom.drive.steelwork import Piece, Site, Steelwork, Support, base_frame
from geargeom.drive.swing import arm_anchor, swing_base
from geargeom.errors import InputError, NotOffered
from geargeom.selection.duty import Duty, torque_nm
from geargeom.shortlist.candidate import Candidate
from geargeom.spec.features import standard_key, swept
from geargeom.spec.interface import Mount, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Volume, assumed, bounds

_LANTERN_ROOM = 0.55  # the widest coupling, in diameters of the lantern's flange
_MOST_COVERED = 0.25  # of a shaft end: a spigot that reaches no further is stepped over, and a deeper flange entered


@dataclass(frozen=True)
class Layout:
    """`placed` is None where the motor is part of the reducer's own model."""

    file: DriveFile
    arrangement: Arrangement
    candidate: Candidate
    spec: Spec[Any]
    motor: Motor
    placed: PlacedMotor | None
    input_coupling: Coupling | None
    output_coupling: Coupling | None
    support: Support
    site: Site

    @property
    def couplings(self) -> tuple[Coupling, ...]:
        return tuple(coupling for coupling in (self.input_coupling, self.output_coupling) if coupling)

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
        return _load(self.file, self.motor, self.file.request.duty.power_kw, self.candidate.output_rpm)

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
    def __init__(
        self, catalogs: Catalogs, file: DriveFile, candidate: Candidate, spec: Spec[Any], motor: Motor
    ) -> None:
        self.catalogs, self.file, self.candidate, self.spec, self.motor = catalogs, file, candidate, spec, motor

    def _duty(self, power_kw: float, speed_rpm: float, bores: tuple[float, float], **changes: Any) -> Duty:
        duty = self.file.request.duty
        lowest = duty.min_speed_rpm and duty.min_speed_rpm * speed_rpm / duty.speed_rpm
        return replace(
            duty,
            power_kw=power_kw,
            speed_rpm=speed_rpm,
            ratio=1,
            motor_kw=self.motor.power_kw,
            min_speed_rpm=lowest,
            shaft_diameters_mm=bores,
            radial_load_n=None,
            element=None,
            pitch_diameter_mm=None,
            **changes,
        )

    def input_coupling(self, end: ShaftEnd, flange: Mount | None) -> Coupling:
        motor, speed = self.motor, self.file.request.duty.speed_rpm
        duty = self._duty(
            motor.needed_kw, speed, (motor.frame.shaft_diameter_mm, end.diameter.value), axial_load_n=None
        )
        load = _load(self.file, motor, motor.needed_kw, speed)
        junction = Junction(end, partial(motor_shaft, motor), duty, load, load, self.candidate.service_factor)
        if flange and flange.flange:
            gap = (flange.origin - end.tip).dot(end.direction) - motor.frame.shaft_length_mm
            foot = max((hole.depth.value for hole in flange.holes), default=0) + 1  # as thick as its flange
            widest = _LANTERN_ROOM * flange.flange.outer_diameter.value
            junction = replace(junction, clear_mm=foot, least_gap_mm=gap, widest_mm=widest)
        else:
            junction = replace(junction, clear_mm=_covered_mm(self.spec, end))
        return choose_coupling(self.catalogs, junction, self.file.input_coupling)

    def output_coupling(self) -> Coupling | None:
        end, file, speed = self.spec.interface.shaft("output"), self.file, self.candidate.output_rpm
        if end is None or file.output_coupling is None:
            return None
        mate, power = partial(_machine_end, file.machine, end), file.request.duty.power_kw
        duty = self._duty(
            power, speed, (end.diameter.value, mate(end.tip, end.direction, end.direction).diameter.value)
        )
        load = _load(file, self.motor, power, speed)
        theirs, factor = replace(load, shaft=file.machine.material), self.candidate.service_factor
        junction = Junction(end, mate, duty, load, theirs, factor, _covered_mm(self.spec, end))
        return choose_coupling(self.catalogs, junction, file.output_coupling)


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


def lay_out(
    catalogs: Catalogs,
    file: DriveFile,
    arrangement: Arrangement,
    candidate: Candidate,
    spec: Spec[Any],
    motor: Motor,
    site: Site,
) -> Layout:
    """Couple, place and support one form of one reducer."""
    draft, interface = _Draft(catalogs, file, candidate, spec, motor), spec.interface
    end, flange = interface.shaft("input"), interface.motor_flange
    first, second = draft.input_coupling(end, flange) if end else None, draft.output_coupling()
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
    mass, size = spec.mass_kg.value if spec.mass_kg else None, spec.bounds.size.xyz
    candidate = replace(candidate, mass_kg=mass, envelope_mm=size, motor_frame=motor.frame.name)
    return Layout(file, arrangement, candidate, spec, motor, placed, first, second, support, site)
