"""The brake and the backstop.

Both sit on the reducer's half of the input coupling, so that they hold the load if the coupling fails. With a flange
motor, or where that half has no room for them, they sit on the motor's rear end.
"""

import math
from dataclasses import dataclass, replace

from geargeom.drive.accessory import Accessory, Component
from geargeom.drive.items.shapes import RULE, Axis, centre_of, mass_of, narrowed, outer_diameter, sized
from geargeom.drive.items.wanted import WantedItem, WantedItems
from geargeom.drive.junctions import housing_beside
from geargeom.drive.motor import PlacedMotor
from geargeom.findings import OUR_RULE, Finding, marginal, note
from geargeom.loads.masses import built_in_motor, toward_motor
from geargeom.loads.torques import backstop_torque_nm
from geargeom.messages import mention
from geargeom.numbers import figure, mm
from geargeom.order.model import Order
from geargeom.order.rotation import input_sense
from geargeom.spec import space
from geargeom.spec.interface import Mount, ShaftEnd
from geargeom.spec.values import Box, Cylinder, Dim, Z, assumed
from geargeom.standards import methods
from geargeom.standards.drive_items import drums, proportions

BRAKE = "brake"
BACKSTOP = "backstop"
_Duty = dict[str, float | str]  # what one is bought by


@dataclass(frozen=True)
class InputHub:
    """The hub of the input coupling on the reducer's shaft. Distances are from that shaft's shoulder."""

    end: ShaftEnd
    start_mm: float
    diameter_mm: float
    body_mm: float  # the diameter of the coupling that a drum's rim goes over
    free_to_mm: float = math.inf  # how far the hub can carry something; a fluid coupling's is made as long as needed
    motor_at_mm: float = math.inf


@dataclass(frozen=True)
class _Place:
    """A disc on an axis."""

    axis: Axis
    start_mm: float
    diameter: Dim
    width: Dim

    @property
    def stop_mm(self) -> float:
        return self.start_mm + self.width.value

    def cylinder(self, diameter: float | None = None) -> Cylinder:
        return self.axis.cylinder(self.start_mm, self.stop_mm, diameter or self.diameter.value)

    def box(self, across: tuple[float, float], height: tuple[float, float]) -> Box:
        return self.axis.box((self.start_mm, self.stop_mm), across, height)


def _margin_mm() -> float:
    """Room for a guard's end plate, and a running gap."""
    return proportions().guard_sheet_mm + methods.figures().hub_gap_mm


def _standing(
    name: str, kind: str, components: tuple[Component, ...], place: _Place, wanted: WantedItem, duty: _Duty
) -> Accessory:
    """One that is on the input's hub. The first volume of its last component stands on the deck."""
    sole = components[-1].volumes[0].bounds
    return Accessory(
        name,
        components,
        mass_of(components, wanted.mass_kg),
        centre_of(components),
        size=(place.diameter, place.width),
        kind=kind,
        duty=duty,
        shaft="input",
        foot=Mount(name, Z * sole.low.z, -Z, (), "assumed", (sole,)),
    )


def _holding_torque_nm(order: Order) -> float:
    """Of a backstop, at the input."""
    return backstop_torque_nm(order.duty) / order.duty.ratio


def _backstop_duty(order: Order) -> _Duty:
    """The sense is that in which it runs free, seen from the end of the reducer's input shaft."""
    return {
        "holding_torque_nm": _holding_torque_nm(order),
        "speed_rpm": order.duty.speed_rpm,
        "free_rotation": input_sense(order.turnings) or "",
        "output_rotation": order.duty.rotation or "",
    }


def _backstop_diameter(order: Order, wanted: WantedItem, bore_mm: float) -> Dim:
    figures = proportions()
    usual = figures.backstop_diameter_mm * _holding_torque_nm(order) ** (1 / 3)
    return outer_diameter(wanted, max(usual, figures.backstop_wall * bore_mm), bore_mm + 2, f"a bore of {mm(bore_mm)}")


def _brake_duty(order: Order) -> _Duty:
    duty = order.duty
    torque_nm = duty.brake_torque_nm or 0
    return {"brake_torque_nm": torque_nm, "speed_rpm": duty.speed_rpm, "stops_per_hour": duty.starts}


def _clear_of_housing(order: Order, hub: InputHub, half_width_mm: float) -> float:
    """Where something that stands on the frame can start."""
    axis = Axis.of(hub.end)
    span = (-half_width_mm, half_width_mm)
    passage = axis.box((-_margin_mm(), hub.end.length.value), span, span)
    return max(hub.start_mm, axis.reach(housing_beside(order.model, hub.end), passage) + _margin_mm())


def _backstop_on_hub(order: Order, wanted: WantedItem, hub: InputHub, deck_z: float | None) -> Accessory | None:
    """A ring on the hub, with a torque arm down to the frame. None if the hub has no room."""
    figures = proportions()
    diameter = _backstop_diameter(order, wanted, hub.diameter_mm)
    radius = diameter.value / 2
    width = sized(wanted.length_mm, figures.backstop_width * hub.end.diameter.value)
    start = _clear_of_housing(order, hub, radius)
    place = _Place(Axis.of(hub.end), start, diameter, narrowed(width, hub.free_to_mm - start))
    if place.stop_mm > hub.free_to_mm:
        return None
    half = math.ceil(figures.backstop_arm * radius)
    floor = -radius - methods.figures().hub_gap_mm if deck_z is None else deck_z - hub.end.shoulder.z
    arm = place.box((-half, half), (floor, -math.sqrt(radius**2 - half**2)))
    ring = place.cylinder()
    components = (
        Component("freewheel", (ring,), (place.cylinder(hub.diameter_mm),), finish="dark", fill=figures.holding_fill),
        Component("torque arm", (arm,), openings=(ring,)),
    )
    duty = {**_backstop_duty(order), "bore_mm": hub.diameter_mm}
    return _standing(BACKSTOP, "backstop", components, place, wanted, duty)


def _brake_frame(place: _Place, hand: int, floor_mm: float | None) -> Component:
    """A sole, two arms with their shoes, a lever over them, and a thruster on the side of `hand`."""
    figures = proportions()
    size = place.diameter.value
    plate = math.ceil(figures.brake_plate * size)
    top = math.ceil(figures.brake_height * size)
    floor = -top if floor_mm is None else floor_mm
    shoe = size / 2 + 1
    arm = shoe + math.ceil(figures.brake_arm * size)
    thruster_mm = min(place.width.value, figures.brake_thruster * size)
    far = math.ceil(arm + plate + thruster_mm + plate)
    upright = (floor + plate, top - plate)
    seat = place.axis.at(place.start_mm + place.width.value / 2) + place.axis.side * (hand * (arm + far) / 2)
    volumes = (
        place.box((-hand * arm, hand * far), (floor, floor + plate)),
        place.box((shoe, arm), upright),
        place.box((-shoe, -arm), upright),
        place.box((-hand * arm, hand * far), (top - plate, top)),
        Cylinder(seat + Z * upright[0], seat + Z * upright[1], thruster_mm - 2),
    )
    return Component("shoes and thruster", volumes, finish="dark")


def _rim_speed(diameter_mm: float, speed_rpm: float) -> tuple[Finding, ...]:
    speed = math.pi * diameter_mm / 1000 * speed_rpm / 60
    most = proportions().drum_speed_m_s
    text = f"The brake drum's rim runs at {figure(speed)} m/s, and an ordinary one takes {most:g}."
    finding = marginal("brake-speed", text, OUR_RULE, "buy a balanced steel drum, or a disc brake")
    return (finding,) if speed > most else ()


def _drum_brake(
    order: Order, wanted: WantedItem, hub: InputHub, from_mm: float, deck_z: float | None
) -> Accessory | None:
    """The drum's web is on the hub, and its rim goes over the coupling. None if there is no room."""
    figures = proportions()
    torque_nm = order.duty.brake_torque_nm or 0
    least = (hub.body_mm + 2 * methods.figures().hub_gap_mm) / (1 - 2 * figures.drum_rim)
    enough = (one for one in drums() if one.diameter_mm >= (wanted.diameter_mm or least))
    drum = next((one for one in enough if wanted.diameter_mm or one.torque_nm >= torque_nm), drums()[-1])
    diameter = outer_diameter(wanted, drum.diameter_mm, least, f"a drum over a coupling of Ø{mm(hub.body_mm)}")
    axis = Axis.of(hub.end)
    start = max(from_mm, _clear_of_housing(order, hub, diameter.value))
    place = _Place(axis, start, diameter, sized(wanted.length_mm, drum.width_mm))
    rim = min(math.ceil(figures.drum_rim * diameter.value), place.width.value / 2)
    if start + rim > hub.free_to_mm or place.stop_mm + _margin_mm() > hub.motor_at_mm:
        return None
    bore = axis.cylinder(start, start + rim, hub.diameter_mm)
    inside = axis.cylinder(start + rim, place.stop_mm, diameter.value - 2 * rim)
    away = 1 if hub.end.shoulder.dot(axis.side) > 0 else -1  # from the output's axis, which runs through the origin
    frame = _brake_frame(place, away, None if deck_z is None else deck_z - hub.end.shoulder.z)
    components = (Component("drum", (place.cylinder(),), (bore, inside), turns=True), frame)
    findings = _rim_speed(diameter.value, order.duty.speed_rpm)
    if torque_nm > drum.torque_nm:
        text = f"Brakes on a drum of Ø{mm(drum.diameter_mm)} usually give {drum.torque_nm:g} N·m, not {torque_nm:g}."
        findings += (marginal("brake-size", text, OUR_RULE, "have the brake's maker confirm it, or fit two"),)
    duty = {**_brake_duty(order), "bore_mm": hub.diameter_mm}
    return replace(_standing(BRAKE, "drum brake", components, place, wanted, duty), findings=findings)


def on_hub(order: Order, wanted: WantedItems, hub: InputHub, deck_z: float | None = None) -> list[Accessory]:
    """Those of the two that the duty has and the hub has room for; the brake comes first in that.

    They stand on the deck at `deck_z`. Without one they are as low as they must be, so that a deck can be found.
    """
    duty = order.duty
    external = duty.backstop and not order.has_backstop
    backstop = _backstop_on_hub(order, wanted.backstop, hub, deck_z) if external else None
    if not duty.brake_torque_nm:
        return [backstop] if backstop else []
    if backstop:
        behind = space.reach(backstop.volumes, hub.end.shoulder, hub.end.direction) + methods.figures().hub_gap_mm
        if brake := _drum_brake(order, wanted.brake, hub, behind, deck_z):
            return [backstop, brake]
    alone = _drum_brake(order, wanted.brake, hub, 0, deck_z) or backstop
    return [alone] if alone else []


def makers_backstop(order: Order) -> Accessory | None:
    """Where the maker builds it into the reducer, it is an option of that."""
    if not order.has_backstop:
        return None
    centre = space.middle(order.model.bounds)
    return Accessory(BACKSTOP, (), assumed(0, RULE), centre, kind="maker's backstop", duty=_backstop_duty(order))


def _motor_rear(order: Order, placed: PlacedMotor | None) -> Axis:
    if placed:
        return Axis(placed.face + placed.back * placed.motor.length, placed.back)
    back = toward_motor(order.model.interface)
    envelope = order.model.envelope
    middle = space.middle(built_in_motor(order.model) or order.model.bounds)
    return Axis(middle + back * space.reach(envelope, middle, back), back)


def _on_motor(name: str, place: _Place, wanted: WantedItem, duty: _Duty, on_feet: bool) -> Accessory:
    body = (Component("housing", (place.cylinder(),), finish="dark", fill=proportions().holding_fill),)
    text = f"The {name} is on the motor's rear end"
    finding = note(f"{name}-place", f"{text}. Order the motor with it.")
    if on_feet:
        text += ", as the input coupling has no room for it. It then holds the load only through that coupling."
        fix = f"take a coupling that holds if its elastomer fails, or a longer one ({mention('couplings.input')})"
        finding = marginal(f"{name}-place", text, OUR_RULE, fix)
    size = (place.diameter, place.width)
    mass = mass_of(body, wanted.mass_kg)
    return Accessory(name, body, mass, centre_of(body), size, f"motor {name}", duty, findings=(finding,))


def on_motor(order: Order, wanted: WantedItems, placed: PlacedMotor | None, fitted: set[str]) -> list[Accessory]:
    """Those of the two that the duty has and that are not among the names in `fitted`."""
    figures = proportions()
    duty = order.duty
    axis = _motor_rear(order, placed)
    on_feet = bool(placed and placed.on_feet)
    found = []
    start = 0.0
    if duty.brake_torque_nm and BRAKE not in fitted:
        diameter = sized(wanted.brake.diameter_mm, figures.motor_brake_diameter_mm * duty.brake_torque_nm ** (1 / 3))
        place = _Place(axis, 0, diameter, sized(wanted.brake.length_mm, figures.rear_length * diameter.value))
        found.append(_on_motor(BRAKE, place, wanted.brake, _brake_duty(order), on_feet))
        start = place.stop_mm
    if duty.backstop and BACKSTOP not in fitted:
        diameter = _backstop_diameter(order, wanted.backstop, 0)
        place = _Place(axis, start, diameter, sized(wanted.backstop.length_mm, figures.rear_length * diameter.value))
        found.append(_on_motor(BACKSTOP, place, wanted.backstop, _backstop_duty(order), on_feet))
    return found
