"""The masses of a unit and of the motor on it. One that its maker does not print is estimated."""

from typing import Any

from geargeom.errors import InputError
from geargeom.loads.statics import Mass, centroid, volume_mm3
from geargeom.spec.interface import Interface
from geargeom.spec.model import Spec
from geargeom.spec.values import Cylinder, Vec, Volume, Y
from geargeom.standards import iec60072
from geargeom.standards.drive_items import proportions


def toward_machine(interface: Interface) -> Vec:
    if end := interface.shaft("output"):
        return end.direction
    bore = interface.bore("output")
    return -bore.direction if bore else interface.turn(Y)


def toward_motor(interface: Interface) -> Vec:
    """A motor that is built in lies behind the output, unless the Interface says otherwise."""
    if interface.motor:
        return interface.motor.direction
    if flange := interface.motor_flange:
        return flange.normal
    end = interface.shaft("input")
    return end.direction if end else -toward_machine(interface)


def built_in_motor(spec: Spec[Any]) -> Volume | None:
    """That of a unit which shows no input: the hindmost cylinder of its envelope."""
    interface = spec.interface
    if interface.motor_flange or interface.shaft("input"):
        return None
    back = toward_motor(interface)
    round_ones: list[Volume] = [volume for volume in spec.envelope if isinstance(volume, Cylinder)]
    return max(round_ones or spec.envelope, key=lambda volume: centroid([volume]).dot(back))


def _gear_volumes(spec: Spec[Any]) -> tuple[Volume, ...]:
    """The envelope, less a motor that is built in."""
    motor = built_in_motor(spec)
    if motor is None:
        return spec.envelope
    back = toward_motor(spec.interface)
    face = min(corner.dot(back) for corner in (motor.bounds.low, motor.bounds.high))
    return tuple(volume for volume in spec.envelope if centroid([volume]).dot(back) < face) or spec.envelope


def reducer_mass(spec: Spec[Any]) -> Mass:
    """The estimate goes by the housing, which is the largest volume."""
    volumes = _gear_volumes(spec)
    centre = spec.centre_of_gravity or centroid(volumes)
    is_placed = bool(spec.centre_of_gravity)
    if spec.mass_kg:
        return Mass("reducer", spec.mass_kg.value, centre, is_placed=is_placed)
    kg = proportions().reducer_kg_per_dm3 * max(map(volume_mm3, volumes)) / 1e6
    return Mass("reducer", float(f"{kg:.2g}"), centre, is_placed=is_placed, estimated=True)


def motor_mass(spec: Spec[Any]) -> Mass | None:
    """A usual motor of the frame that the unit is built for. None if it has no frame, or none of the standard's.

    A gearmotor's own motor weighs what its maker prints.
    """
    own = spec.interface.motor
    if own and own.mass_kg and (body := built_in_motor(spec)):
        return Mass("motor", own.mass_kg.value, centroid([body]))
    try:
        frame = iec60072.frame(spec.unit.options.get("motor_frame") or "")
    except InputError:
        return None
    length_mm = frame.usual_length_mm
    if flange := spec.interface.motor_flange:
        centre = flange.origin + flange.normal * (length_mm / 2)
    elif motor := built_in_motor(spec):
        centre = centroid([motor])
    else:
        return None
    return Mass("motor", frame.usual_mass_kg(length_mm), centre, estimated=True)
