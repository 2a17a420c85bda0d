"""The loads of a free body as results show them."""

from dataclasses import dataclass

from geargeom.loads.body import FreeBody
from geargeom.loads.support import SupportCase, support_loads
from geargeom.records import Record
from geargeom.spec.values import Vec

Triple = tuple[float, float, float]


@dataclass(frozen=True)
class Bolt(Record):
    """The most that this bolt takes, in any direction that the duty leaves open."""

    point: Triple
    tension_n: float
    shear_n: float


@dataclass(frozen=True)
class LoadCase(Record):
    """`force_n` and `moment_nm` act together on the support. The bolts' figures are None where there are no bolts."""

    name: str
    force_n: Triple
    moment_nm: Triple
    bolt_tension_n: float | None
    bolt_shear_n: float | None
    least: tuple[float, ...]  # this and the next: Fx, Fy, Fz, Mx, My and Mz, over every direction that is open
    most: tuple[float, ...]
    bolts: tuple[Bolt, ...]
    arm_force_n: float | None
    output_torque_nm: float
    output_bending_nm: float  # at the shoulder; for a hollow unit, in the machine's shaft
    output_radial_n: float
    output_axial_n: float
    input_torque_nm: float
    input_bending_nm: float


@dataclass(frozen=True)
class Loads(Record):
    """In the model's frame. The moments are about `point`, in mm. The mass leaves out the parts in `not_weighed`."""

    point: Triple
    cases: tuple[LoadCase, ...]
    mass_kg: float
    centre_of_gravity: Triple | None
    not_weighed: tuple[str, ...]
    mass_assumed: tuple[str, ...]  # "reducer" and "motor", where that mass is our estimate


def _triple(vector: Vec) -> Triple:
    x, y, z = (round(value, 6) + 0.0 for value in vector.xyz)
    return x, y, z


def _case(case: SupportCase) -> LoadCase:
    return LoadCase(
        name=case.name,
        force_n=_triple(case.force_n),
        moment_nm=_triple(case.moment_nm),
        bolt_tension_n=case.bolt_tension_n,
        bolt_shear_n=case.bolt_shear_n,
        least=tuple(one.least for one in case.ranges),
        most=tuple(one.most for one in case.ranges),
        bolts=tuple(Bolt(_triple(bolt.centre), bolt.tension_n, bolt.shear_n) for bolt in case.bolts),
        arm_force_n=case.arm_force_n,
        output_torque_nm=case.torque.output_nm,
        output_bending_nm=case.shaft.bending_nm,
        output_radial_n=case.shaft.radial_n,
        output_axial_n=case.shaft.axial_n,
        input_torque_nm=case.torque.input_nm,
        input_bending_nm=case.input_shaft.bending_nm,
    )


def loads_of(body: FreeBody) -> Loads:
    loads = support_loads(body)
    centre = body.centre_of_gravity
    cases = tuple(map(_case, loads.cases))
    return Loads(
        _triple(loads.point), cases, body.mass_kg, _triple(centre) if centre else None, body.unweighed, body.estimated
    )
