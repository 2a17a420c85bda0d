"""A unit or drive as a building model knows it: its tag, its data, its loads and what holds it down."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from geargeom.drawing.load_rows import loading_for
from geargeom.drawing.options import RatingData, SheetOptions, sheet_kinds
from geargeom.loads.body import FreeBody, unit_body
from geargeom.loads.support import SupportCase, support_loads
from geargeom.order.enquiry import designation
from geargeom.output.fixings import Fixing, fixing_of
from geargeom.output.metadata import listed
from geargeom.spec.model import Spec
from geargeom.spec.values import Vec

Unit = Literal["mm", "kg", "kW", "rpm", "N", "N·m", ""]

_LOADS_MEAN = (
    "On the support, in the equipment's own axes, with moments about the point. No partial factor is applied."
    " A case's components act together. Least and Most are their extremes over every sense and direction that is"
    " open. These are screening figures, for the foundation's designer to check."
)


class Figure(NamedTuple):
    value: float
    unit: Unit
    remark: str = ""


Properties = Mapping[str, str | Figure]


@dataclass(frozen=True)
class Equipment:
    """`sets` are named groups of properties."""

    kind: str  # "unit" or "drive"
    tag: str = ""
    project: str = ""
    maker: str = ""
    designation: str = ""
    data: Properties = field(default_factory=dict)
    sets: Mapping[str, Properties] = field(default_factory=dict)
    fixing: Fixing | None = None


def figures(**values: tuple[float | None, Unit]) -> dict[str, Figure]:
    """Those that are known."""
    return {name: Figure(value, unit) for name, (value, unit) in values.items() if value is not None}


def _components(name: str, vector: Vec, unit: Unit) -> dict[str, Figure]:
    return {name + axis: Figure(value, unit) for axis, value in zip("XYZ", vector.xyz, strict=True)}


def _case(case: SupportCase) -> Properties:
    together = _components("Force", case.force_n, "N") | _components("Moment", case.moment_nm, "N·m")
    extremes = {}
    for (name, figure), (least, most) in zip(together.items(), case.ranges, strict=True):
        extremes[f"{name}Least"] = Figure(least, figure.unit)
        extremes[f"{name}Most"] = Figure(most, figure.unit)
    others = figures(
        OutputTorque=(case.torque.output_nm, "N·m"),
        BoltTension=(case.bolt_tension_n, "N"),
        BoltShear=(case.bolt_shear_n, "N"),
        ArmForce=(case.arm_force_n, "N"),
    )
    return {"Basis": case.torque.basis, **together, **others, **extremes}


def load_sets(body: FreeBody) -> dict[str, Properties]:
    """One for what all cases share, and one for each case."""
    loads = support_loads(body)
    shared: dict[str, str | Figure] = {"Meaning": _LOADS_MEAN, **_components("Point", loads.point, "mm")}
    if centre := body.centre_of_gravity:
        shared["Mass"] = Figure(body.mass_kg, "kg", "of all that the loads count")
        for name, figure in _components("CentreOfGravity", centre, "mm").items():
            shared[name] = figure._replace(remark="estimated")
    if body.unweighed:
        shared["LeftOut"] = f"The weight of the {listed(body.unweighed)}, which is not known."
    return {"Loads": shared, **{f"Loads_{case.name.capitalize()}": _case(case) for case in loads.cases}}


def issue_texts(options: SheetOptions) -> dict[str, str]:
    return {"Verdict": options.verdict, "Revision": options.revision}


def rating_figures(spec: Spec[Any], rating: RatingData) -> dict[str, str | Figure]:
    found: dict[str, str | Figure] = {}
    found |= figures(
        Ratio=(rating.ratio, ""),
        InputSpeed=(rating.speed_rpm, "rpm"),
        RatedPower=(rating.power_kw, "kW"),
        RatedOutputTorque=(rating.torque_nm, "N·m"),
    )
    if rating.band:
        found["RatingHoldsFor"] = f"The strongest ratio of the band {rating.band}."
    if mass := spec.mass_kg:
        found["UnitMass"] = Figure(mass.value, "kg", mass.grade)
    return found


def unit_equipment(spec: Spec[Any], rating: RatingData, options: SheetOptions) -> Equipment:
    support = spec.interface.support
    sets: dict[str, Properties] = {}
    if "foundation" in sheet_kinds(spec):
        loading = loading_for(rating)
        unrated: dict[str, Properties] = {"Loads": {"Meaning": "None are given, as the unit has no usable rating."}}
        sets = load_sets(unit_body(spec, loading)) if loading.torques else unrated
    return Equipment(
        kind="unit",
        tag=options.tag,
        project=options.project,
        maker=spec.maker,
        designation=designation(spec.unit, None if rating.band else rating.ratio),
        data={**issue_texts(options), **rating_figures(spec, rating)},
        sets=sets,
        fixing=fixing_of(support, spec.interface, options) if support and support.holes else None,
    )
