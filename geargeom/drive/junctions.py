"""The reducer's shaft ends as a hub finds them, and the shafts that they are coupled to."""

from dataclasses import replace
from functools import partial
from typing import Any

from geargeom.drive.couplings import Junction
from geargeom.drive.file import Machine
from geargeom.drive.given import given_in_file
from geargeom.drive.motor import Motor, motor_shaft
from geargeom.errors import InputError, NotOffered
from geargeom.messages import mention, terminal_only
from geargeom.order.model import Order
from geargeom.spec import space
from geargeom.spec.features import standard_key, usual_class
from geargeom.spec.interface import ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import Cylinder, Vec, Volume, assumed

LANTERN_ROOM = 0.55  # the widest coupling, in diameters of the lantern's flange
_MOST_COVERED = 0.25  # of a shaft end: a spigot that reaches no further is stepped over, and a deeper flange entered
_WIDEST_COUPLING = 6  # in diameters of its shaft


def housing_beside(spec: Spec[Any], end: ShaftEnd) -> list[Volume]:
    """The reducer's envelope, less what only wraps this shaft end."""
    shaft = Cylinder(end.shoulder + end.direction * (_MOST_COVERED * end.length.value), end.tip, 1)
    return [volume for volume in spec.envelope if not space.meet(volume, shaft)]


def covered_mm(spec: Spec[Any], end: ShaftEnd) -> float:
    """How far a spigot or a cover reaches along the shaft end."""
    near = [volume for volume in housing_beside(spec, end) if space.meet(volume, Cylinder(end.shoulder, end.tip, 1))]
    return space.reach(near, end.shoulder, end.direction) + 1 if near else 0


def _under_hood_mm(spec: Spec[Any], end: ShaftEnd) -> float:
    """How much of the input lies inside a fan's hood. The coupling stands outside it, if half the end is left."""
    if "fan" not in (spec.unit.cooling or ""):
        return 0
    around = Cylinder(end.shoulder, end.tip, _WIDEST_COUPLING * end.diameter.value)
    near = [volume for volume in housing_beside(spec, end) if space.meet(volume, around)]
    reach = space.reach(near, end.shoulder, end.direction) + 1
    return reach if 0 < reach <= end.length.value / 2 else 0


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
    diameter = given_in_file(seat.nominal_mm) if seat else assumed(like.diameter.value, rule)
    in_proportion = assumed(round(like.length.value * diameter.value / like.diameter.value), rule)
    length = given_in_file(machine.length_mm) if machine.length_mm else in_proportion
    key_mm = machine.keyway_length_mm
    if key_mm and key_mm > length.value:
        fix = f"Correct it, or give {mention('shaft_length')}."
        raise InputError(f"{mention('machine.key')} is longer than the shaft end. {fix}", "key")
    key = standard_key(diameter, length, key_side, given_in_file(key_mm) if key_mm else None)
    if given := machine.key:
        key = replace(
            key, width=given_in_file(given.width_mm), height=given_in_file(given.height_mm or key.height.value)
        )
    fit = (zone and zone.tolerance_class) or usual_class(diameter)
    end = ShaftEnd("machine shaft", "input", tip - direction * length, direction, diameter, length, fit, key, "assumed")
    return end if zone else replace(end, tolerance_grade="assumed")


def motor_junction(order: Order, end: ShaftEnd, motor: Motor) -> Junction:
    mate = partial(motor_shaft, motor)
    lantern = order.model.interface.motor_flange
    if not (lantern and lantern.flange):
        return Junction(order, end, mate, max(covered_mm(order.model, end), _under_hood_mm(order.model, end)))
    gap = (lantern.origin - end.tip).dot(end.direction) - motor.shaft_length.value
    foot = max((hole.depth.value for hole in lantern.holes), default=0) + 1  # as thick as its flange
    widest = LANTERN_ROOM * lantern.flange.outer_diameter.value
    return Junction(order, end, mate, foot, least_gap_mm=gap, widest_mm=widest)


def machine_junction(order: Order, end: ShaftEnd, machine: Machine) -> Junction:
    return Junction(order, end, partial(_machine_end, machine, end), covered_mm(order.model, end), machine.material)
