"""The two couplings that are bought by their duty: a fluid one at the input, and a rigid one at the output."""

import math
from dataclasses import replace

from geargeom.drive.accessory import Accessory, Component
from geargeom.drive.couplings import Junction, joint_findings, shaft_load
from geargeom.drive.items.shapes import Axis, centre_of, keyed_hub, mass_of, outer_diameter, seating_on, sized
from geargeom.drive.items.wanted import WantedItem
from geargeom.drive.seating import Joint
from geargeom.errors import NotOffered
from geargeom.findings import Finding, warning
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.order.model import Order
from geargeom.selection.start import slip_of
from geargeom.spec import space
from geargeom.spec.interface import ShaftEnd
from geargeom.spec.values import Dim, Z
from geargeom.standards.drive_items import proportions

FLUID = "fluid coupling"
RIGID = "rigid coupling"


def hub_diameter(end: ShaftEnd) -> float:
    return math.ceil(proportions().hub_diameter * end.diameter.value)


def shaft_hangs(order: Order, end: ShaftEnd) -> bool:
    """Whether the machine's shaft has no bearings of its own, so that the coupling must pass its loads on.

    That is so for an upright shaft with a load, and for a radial load that acts beyond the reducer's shaft end.
    """
    duty = order.duty
    if abs(end.direction.dot(Z)) > 0.9 and (duty.axial_load_n or duty.radial_load_n):
        return True
    return bool(duty.radial_load_n) and (duty.load_distance_mm or 0) > end.length.value


def _mate(junction: Junction, gap_mm: float = 0) -> ShaftEnd:
    own = junction.own
    side = own.key.side if own.key else space.upward(own.direction)
    return junction.mate(own.tip + own.direction * gap_mm, -own.direction, side)


def _joint(junction: Junction, wanted: WantedItem, usual_gap_mm: float, least_gap_mm: float) -> Joint:
    """Each hub takes its whole shaft end. A length that the file gives changes the gap, and then shortens the hubs."""
    first = junction.own.length.value - junction.clear_mm
    second = _mate(junction).length.value
    gap = math.ceil(usual_gap_mm)
    if wanted.length_mm:
        shortest = math.ceil(least_gap_mm + (first + second) / 2)
        if wanted.length_mm < shortest:
            problem = f"{mention(f'{wanted.section}.length')} is {wanted.length_mm:g}, too short for these shafts."
            raise NotOffered(f"{problem} Give {shortest} or more, or leave it out.", "length")
        share = min(1, (wanted.length_mm - least_gap_mm) / (first + second))
        first = math.floor(first * share)
        second = math.floor(second * share)
    mate = _mate(junction, wanted.length_mm - first - second if wanted.length_mm else gap)
    own = junction.own
    return Joint(seating_on(own, first, hub_diameter(own)), seating_on(mate, second, hub_diameter(mate)))


def _coupling(
    name: str, components: tuple[Component, ...], junction: Junction, joint: Joint, outer: Dim, wanted: WantedItem
) -> Accessory:
    """With its size, its mass and the checks of its hubs, and not yet what it is bought by."""
    length_mm = (joint.mate.bore.entry - joint.own.bore.entry).length
    return Accessory(
        name,
        components,
        mass_of(components, wanted.mass_kg),
        centre_of(components),
        size=(outer, sized(wanted.length_mm, length_mm)),
        shaft=junction.own.role,
        seating=joint.own,
        joint=joint,
        findings=joint_findings(name, junction, joint),
    )


def rigid_coupling(junction: Junction, wanted: WantedItem) -> Accessory:
    """Two flanged halves, bolted face to face midway between the tips, which end plates hold in them."""
    figures = proportions()
    larger = max(junction.own, _mate(junction), key=lambda end: end.diameter.value)
    size = larger.diameter.value
    joint = _joint(junction, wanted, figures.rigid_gap * size, least_gap_mm=2)
    outer = outer_diameter(wanted, figures.rigid_diameter * size, hub_diameter(larger), "its hubs")
    halves = []
    for name, seating in (("reducer's half", joint.own), ("machine's half", joint.mate)):
        length = seating.engaged_mm + joint.gap.value / 2
        flange = min(length, math.ceil(figures.rigid_flange * size))
        halves.append(keyed_hub(name, seating, [(hub_diameter(seating.end), length - flange), (outer.value, flange)]))
    duty = junction.reducer.duty
    load = shaft_load(junction.reducer, "output")
    faces_mm = junction.own.length.value + joint.gap.value / 2
    lever_mm = max(0.0, (duty.load_distance_mm or 0) - faces_mm)
    bought = {
        "torque_nm": load.torque_nm,
        "peak_torque_nm": load.peak_nm,
        "bending_moment_nm": (duty.radial_load_n or 0) * lever_mm / 1000,
        "radial_load_n": duty.radial_load_n or 0,
        "axial_load_n": duty.axial_load_n or 0,
        "speed_rpm": duty.output_rpm,
    }
    return replace(_coupling(RIGID, tuple(halves), junction, joint, outer, wanted), kind="rigid", duty=bought)


def _slip(order: Order) -> Finding:
    slip = slip_of(order.duty)
    speeds = f"about {figure(order.duty.output_rpm * (1 - slip))} rpm, not {figure(order.duty.output_rpm)}"
    text = f"A fluid coupling slips by about {100 * slip:g} % at full load, so the output runs at {speeds}."
    return warning("fluid-slip", f"{text} The motor is chosen for that loss. Ask its maker for the real slip.")


def fluid_coupling(junction: Junction, wanted: WantedItem, shell_from_mm: float) -> Accessory:
    """The shell lies between the two tips. It starts no nearer the reducer's shoulder than `shell_from_mm`.

    That leaves the hub on the reducer's side free for a brake's drum and a backstop.
    """
    figures = proportions()
    order = junction.reducer
    duty = order.duty
    own = junction.own
    motor_kw = order.motor.power_kw
    usual = figures.fluid_diameter_mm * (motor_kw * (figures.fluid_reference_rpm / duty.speed_rpm) ** 3) ** (1 / 5)
    outer = outer_diameter(wanted, usual, max(map(hub_diameter, (own, _mate(junction)))), "its hubs")
    extension = max(0.0, shell_from_mm - own.length.value)
    shell_mm = figures.fluid_length * outer.value
    joint = _joint(junction, wanted, extension + shell_mm, least_gap_mm=extension + shell_mm / 2)
    axis = Axis.of(own)
    shell = axis.cylinder(own.length.value + extension, axis.distance(joint.mate.end.tip), outer.value)
    components = (
        keyed_hub("output hub", joint.own, [(hub_diameter(own), joint.own.engaged_mm + extension)]),
        Component("shell", (shell,), turns=True, fill=figures.fluid_fill),
        keyed_hub("input hub", joint.mate, [(hub_diameter(joint.mate.end), joint.mate.engaged_mm)]),
    )
    load = shaft_load(order, "input")
    bought = {
        "motor_power_kw": motor_kw,
        "power_kw": order.drawn_kw,
        "speed_rpm": duty.speed_rpm,
        "peak_torque_nm": load.peak_nm,
        "starts_per_hour": duty.starts,
    }
    if duty.inertia_kgm2:
        bought["inertia_kgm2"] = duty.inertia_kgm2 / duty.ratio**2
    coupling = _coupling(FLUID, components, junction, joint, outer, wanted)
    return replace(coupling, kind="fluid", duty=bought, findings=(_slip(order), *coupling.findings))
