"""The free body of a unit or a drive: its masses, what acts on its shafts, and what holds it."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from geargeom.catalog.folder import Catalog
from geargeom.loads.masses import motor_mass, reducer_mass, toward_machine
from geargeom.loads.statics import Mass, across, centre_of_gravity
from geargeom.loads.torques import CaseTorque
from geargeom.selection.duty import Duty, Rotation
from geargeom.selection.pull import Pull, pull_of
from geargeom.spec.interface import Interface, Mount, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Turn, Vec
from geargeom.standards import methods
from geargeom.standards.methods import Figures


@dataclass(frozen=True)
class Loading:
    """What a duty does to a unit. A given radial or axial load is the same in every case; a pull follows the torque."""

    torques: tuple[CaseTorque, ...]
    radial_n: float = 0
    pull: Pull | None = None
    distance_mm: float | None = None  # of the radial load, from the shoulder
    angle_deg: float | None = None  # of the radial load, from +X toward +Z of the unit's own frame; None: the worst
    axial_n: float = 0  # in either sense
    rotation: Rotation | None = None
    input_spin: Vec | None = None  # the direction of the input's angular velocity, where the rotation settles it
    figures: Figures = field(default_factory=methods.figures)

    def radial_in(self, case: CaseTorque) -> float:
        return max(self.radial_n, self.pull.force_n(case.output_nm) if self.pull else 0)


def loading_of(duty: Duty, torques: tuple[CaseTorque, ...], catalog: Catalog) -> Loading:
    figures = duty.figures
    return Loading(
        torques,
        radial_n=duty.radial_load_n or 0,
        pull=pull_of(catalog, duty, figures),
        distance_mm=duty.load_distance_mm,
        angle_deg=duty.load_angle_deg,
        axial_n=duty.axial_load_n or 0,
        rotation=duty.rotation,
        figures=figures,
    )


class Output(NamedTuple):
    """The output's shoulder, or the entry of its bore, and the direction from there to the machine."""

    shoulder: Vec
    direction: Vec
    usual_distance_mm: float  # of a radial load: the middle of a shaft end, or one diameter from a bore


class Arm(NamedTuple):
    """A pinned link, which holds the body at `point` along `direction` only."""

    point: Vec
    direction: Vec


@dataclass(frozen=True)
class FreeBody:
    """With an `arm`, or with no `footing`, the body hangs on the machine's shaft.

    `footing` is the face that is bolted down: the body's own, or that of its arm's anchor.
    """

    loading: Loading
    masses: tuple[Mass, ...]
    output: Output
    input_axis: Vec | None  # None where the body carries its motor, so that the input torque stays inside it
    footing: Mount | None
    arm: Arm | None = None
    turn: Turn = Turn()  # noqa: RUF009 (it is frozen)
    input_end: ShaftEnd | None = None
    unweighed: tuple[str, ...] = ()  # the parts whose mass is not known, and is left out

    @property
    def mass_kg(self) -> float:
        return sum(mass.kg for mass in self.masses)

    @property
    def estimated(self) -> tuple[str, ...]:
        return tuple(mass.name for mass in self.masses if mass.estimated)

    @property
    def centre_of_gravity(self) -> Vec | None:
        return centre_of_gravity(self.masses)

    @property
    def hangs(self) -> bool:
        return self.arm is not None or self.footing is None

    @property
    def distance_mm(self) -> float:
        """From the shoulder to the radial load."""
        given = self.loading.distance_mm
        return self.output.usual_distance_mm if given is None else given

    @property
    def load_point(self) -> Vec:
        return self.output.shoulder + self.output.direction * self.distance_mm

    @property
    def lever_mm(self) -> float | None:
        """From the output axis to the arm's line of action."""
        if self.arm is None:
            return None
        return abs((self.arm.point - self.output.shoulder).cross(self.arm.direction).dot(self.output.direction))


def output_of(interface: Interface) -> Output:
    direction = toward_machine(interface)
    if end := interface.shaft("output"):
        return Output(end.shoulder, direction, end.length.value / 2)
    if bore := interface.bore("output"):
        return Output(bore.entry, direction, bore.seats[0].diameter.value)
    return Output(ORIGIN, direction, 0)


def unit_body(spec: Spec[Any], loading: Loading) -> FreeBody:
    """A unit alone. A motor on its flange is carried by it, and one that is coupled to its shaft stands apart."""
    interface = spec.interface
    output = output_of(interface)
    driven = None if interface.motor_flange else interface.shaft("input")
    arm = None
    if interface.arm and not interface.support:
        normal = output.direction.cross(across(interface.arm.centre - output.shoulder, output.direction))
        arm = Arm(interface.arm.centre, normal * (1 / normal.length))
    motor = motor_mass(spec)
    masses = (reducer_mass(spec), *([motor] if motor else []))
    unweighed = () if driven or motor else ("motor",)
    input_axis = driven.direction if driven else None
    body = FreeBody(loading, masses, output, input_axis, interface.support, arm, interface.turn)
    return replace(body, input_end=interface.shaft("input"), unweighed=unweighed)
