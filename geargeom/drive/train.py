"""The train of a drive: all that is on the reducer's shafts, from the motor to the machine, and its guards."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from geargeom.drive.accessory import Accessory
from geargeom.drive.couplings import Coupling, choose_coupling
from geargeom.drive.file import DriveFile
from geargeom.drive.items import guards, holding
from geargeom.drive.items.couplings import fluid_coupling, hub_diameter, rigid_coupling, shaft_hangs
from geargeom.drive.items.holding import InputHub
from geargeom.drive.items.shapes import Axis
from geargeom.drive.items.wheel import wheel
from geargeom.drive.junctions import covered_mm, machine_junction, motor_junction
from geargeom.drive.motor import Motor, PlacedMotor
from geargeom.drive.steelwork import RUNNING_GAP_MM
from geargeom.order.model import Order
from geargeom.spec import space
from geargeom.spec.features import swept
from geargeom.spec.interface import ShaftEnd
from geargeom.spec.values import Vec, Volume, X, Z
from geargeom.standards import methods
from geargeom.standards.drive_items import proportions


@dataclass(frozen=True)
class Train:
    """What stands on a deck takes its level, `deck_z`. Without one it is as low as it must be."""

    file: DriveFile
    order: Order
    placed: PlacedMotor | None = None
    input_coupling: Coupling | None = None
    fluid: Accessory | None = None
    hub: InputHub | None = None  # None with a flange motor
    output_coupling: Coupling | None = None
    output: Accessory | None = None  # a wheel, or a rigid coupling

    def accessories(self, deck_z: float | None = None) -> list[Accessory]:
        """All but the guards, along the power's flow."""
        items = self.file.items
        on_hub = holding.on_hub(self.order, items, self.hub, deck_z) if self.hub else []
        inside = holding.makers_backstop(self.order)
        fitted = {one.name for one in (*on_hub, inside) if one}
        on_motor = holding.on_motor(self.order, items, self.placed, fitted)
        return [one for one in (*on_motor, self.fluid, *reversed(on_hub), inside, self.output) if one]

    @property
    def overhead(self) -> list[Volume]:
        """What a deck stays out of."""
        spec = self.order.model
        turning = [coupling.swept for coupling in (self.input_coupling, self.output_coupling) if coupling]
        turning += map(swept, spec.interface.shafts)
        standing: list[Volume] = []
        for one in self.accessories():
            turning += one.swept
            standing += one.volumes
            if one.kind == "wheel":
                standing.append(space.widened(one.swept[-1], proportions().wheel_floor_gap_mm))
        return [*spec.envelope, *standing, *(space.widened(one, RUNNING_GAP_MM) for one in turning)]

    def hood(self, deck_z: float | None = None) -> Accessory | None:
        """The guard of the input coupling. A lantern needs none."""
        if not (self.hub and self.placed and self.file.items.guards.fitted):
            return None
        end = self.hub.end
        inside = [one for one in self.accessories(deck_z) if one.foot or one is self.fluid]
        turning = [volume for one in inside for volume in one.swept]
        if self.input_coupling:
            turning.append(self.input_coupling.swept)
        covered = [*turning, *(volume for one in inside for volume in one.volumes)]
        span = (covered_mm(self.order.model, end), Axis.of(end).distance(self.placed.face))
        shafts = [swept(one) for one in (end, self.placed.shaft) if one]
        return guards.hood(end, span, covered, [*turning, *shafts], self.file.items.guards, deck_z)

    def _output_guard(self) -> Accessory | None:
        spec = self.order.model
        wanted = self.file.items.guards
        end = spec.interface.shaft("output")
        if end is None:
            return None
        start_mm = covered_mm(spec, end)
        if self.output and self.output.kind == "wheel":
            return guards.cap("output guard", end, start_mm, wanted, self.output.swept[-1], self._run())
        if self.output:
            return guards.sleeve("output guard", end, start_mm, self.output.swept, wanted)
        if self.output_coupling:
            return guards.sleeve("output guard", end, start_mm, [self.output_coupling.swept], wanted)
        return None

    def _run(self) -> Vec | None:
        """The way in which the chain or the belt leaves, if the duty says."""
        degrees = self.order.duty.load_angle_deg
        if degrees is None:
            return None
        angle = math.radians(degrees)
        return self.order.model.interface.turn(X * math.cos(angle) + Z * math.sin(angle))

    def _spare_ends(self) -> Iterator[ShaftEnd]:
        interface = self.order.model.interface
        for end in interface.shafts:
            drives_more = end.role == "input" and self.order.duty.double_input
            if end is not interface.shaft(end.role) and not drives_more:
                yield end

    def guards(self, deck_z: float | None, obstacles: Sequence[Volume]) -> list[Accessory]:
        """Each is notched around the reducer, the rest of the train, the guards before it and the `obstacles`."""
        wanted = self.file.items.guards
        if not wanted.fitted:
            return []
        spec = self.order.model
        gap = methods.figures().hub_gap_mm
        ends = {"input guard": spec.interface.shaft("input"), "output guard": spec.interface.shaft("output")}
        plain = [one for one in (self.hood(deck_z), self._output_guard()) if one]
        for end in self._spare_ends():
            name = f"{end.role} shaft cap"
            ends[name] = end
            plain.append(guards.cap(name, end, covered_mm(spec, end), wanted))
        others = [*obstacles, *(self.placed.envelope if self.placed else ())]
        others += [space.widened(one.swept, gap) for one in (self.input_coupling, self.output_coupling) if one]
        others += [volume for one in self.accessories(deck_z) for volume in one.volumes]
        found = []
        for guard in plain:
            own = ends[guard.name]
            assert own is not None  # it was made for that end
            found.append(guards.notched(guard, [*(one for one in spec.envelope if one != swept(own)), *others]))
            others += guard.volumes
        return guards.with_given_mass(found, wanted)


def _fluid_input(train: Train, end: ShaftEnd, motor: Motor) -> Train:
    order = train.order
    junction = motor_junction(order, end, motor)
    hub = InputHub(end, junction.clear_mm, hub_diameter(end), hub_diameter(end))
    carried = [volume for one in holding.on_hub(order, train.file.items, hub) for volume in one.volumes]
    shell_from_mm = space.reach(carried, end.shoulder, end.direction) + RUNNING_GAP_MM
    fluid = fluid_coupling(junction, train.file.items.fluid_coupling, shell_from_mm)
    assert fluid.joint is not None
    shaft = fluid.joint.mate.end
    placed = PlacedMotor(motor, shaft.shoulder, end.direction, shaft, on_feet=True)
    return replace(train, placed=placed, fluid=fluid, hub=hub)


def _flexible_input(train: Train, end: ShaftEnd, motor: Motor) -> Train:
    on_feet = train.order.model.interface.motor_flange is None
    coupling = choose_coupling(motor_junction(train.order, end, motor), train.file.input_coupling)
    shaft = coupling.mate.end
    own = coupling.own
    start = end.length.value - own.engaged_mm
    hub = InputHub(
        end,
        start,
        own.bore.outer_diameter.value,
        coupling.swept.diameter,
        free_to_mm=start + proportions().free_hub * own.bore.length.value,
        motor_at_mm=Axis.of(end).distance(shaft.shoulder),
    )
    placed = PlacedMotor(motor, shaft.shoulder, end.direction, shaft, on_feet)
    return replace(train, placed=placed, input_coupling=coupling, hub=hub if on_feet else None)


def _with_input(train: Train, motor: Motor) -> Train:
    interface = train.order.model.interface
    flange = interface.motor_flange
    end = interface.shaft("input")
    if train.order.duty.start == "fluid":
        assert end and not flange  # no other form is offered for it
        return _fluid_input(train, end, motor)
    if end:
        return _flexible_input(train, end, motor)
    return replace(train, placed=PlacedMotor(motor, flange.origin, flange.normal, None, False) if flange else None)


def _with_output(train: Train) -> Train:
    file = train.file
    order = train.order
    wanted = file.output_coupling
    end = order.model.interface.shaft("output")
    if end is None:
        return train
    if wanted is None:
        return replace(train, output=wheel(order, end, file.items.element) if order.duty.has_wheel else None)
    junction = machine_junction(order, end, file.machine)
    if wanted.rigid or (shaft_hangs(order, end) and not wanted.types):
        return replace(train, output=rigid_coupling(junction, file.items.rigid_coupling))
    return replace(train, output_coupling=choose_coupling(junction, wanted))


def make_train(file: DriveFile, order: Order, motor: Motor) -> Train:
    return _with_output(_with_input(Train(file, order), motor))
