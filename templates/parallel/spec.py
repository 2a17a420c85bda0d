"""From a parallel-shaft unit's rows to its Spec: the split housing, with the input through its side walls."""

from geargeom.errors import NotOffered
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import shaft_end
from geargeom.spec.interface import BOTH_SHEETS
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Cylinder, Vec, X, Y, Z, weakest

from ..drafting import SIDES
from ..split_housing.assembly import FORM_IN_DESCRIPTION, FREE_PADS, begin, measure_input_level
from ..split_housing.body import Body
from ..split_housing.casing import gear_axes, make_casing
from ..split_housing.draft import Draft
from ..split_housing.housing import thickest_input
from ..split_housing.options import add_cowl, add_lantern, variants, wants_cowl, wants_lantern

__all__ = ["FORM_IN_DESCRIPTION", "FREE_PADS", "make_spec", "variants"]


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    draft = begin(unit, dims, ("level", "flat"))
    housing = draft.housing
    distance = dims["centre_distance"]
    axis = Vec(distance.value, 0, housing.input_z)
    sides = SIDES[draft.choose("input_side", ("right",) if housing.flat else ("left", "right", "both"))]
    fan_side = _add_fan(draft, axis, sides) if wants_cowl(draft) else 0
    for name, side in zip(("input shaft", "second input shaft"), sides, strict=False):
        _add_input(draft, name, axis, side, through_fan=side == fan_side)
    if len(sides) > 1:
        draft.note("The catalogue does not show a double-ended input. Ask the maker whether it is offered.")
    draft.measure("centre distance", distance, ORIGIN, axis, X, BOTH_SHEETS)
    measure_input_level(draft, axis)
    if wants_lantern(draft):
        add_lantern(draft, draft.shafts[-1], housing.shoulder)

    # A dropped input lies under the last axis of the split plane.
    axes = gear_axes(distance.value, max(1, dims.type.stages - 1 if housing.input_drop else dims.type.stages))
    if housing.input_drop:
        axes.append((axis.x, axis.z))
    return draft.spec(make_casing(draft, axes, thickest_input(dims)))


def _add_input(draft: Draft, name: str, axis: Vec, side: int, through_fan: bool) -> None:
    dims = draft.dims
    way = Y * side
    shoulder = dims["fan_reach"].at_best("assumed") if through_fan else draft.housing.shoulder
    if shoulder.grade != "confirmed":
        shoulder = shoulder.at_best("assumed")  # the tables give it for the output only
    grade = weakest(shoulder.grade, dims["centre_distance"].grade)
    diameter = dims["input_diameter"]
    length = dims["input_length"]
    end = shaft_end(dims, name, "input", axis + way * shoulder, way, diameter, length, grade)
    draft.add_shaft(end, shoulder)
    if draft.housing.flat:
        face = draft.mounts[0].pads[0].low
        draft.measure("input shoulder height", dims["input_shoulder_height"], face, end.shoulder, Y)
    else:
        draft.measure(name.replace("shaft", "shoulder"), shoulder, axis, end.shoulder, Y)
    if draft.cowl and not through_fan:
        # By the rival reading of the fan's reach, this end moves out that far.
        far = way * (dims["fan_reach"].value + length.value)
        draft.envelope.append(Cylinder(axis, axis + far, 1.5 * diameter.value))


def _output_radius(draft: Draft, side: int) -> float:
    """How far the output spreads from its axis on one side, with a hub on it or the machine's shoulder against it."""
    radii = [end.diameter.value for end in draft.shafts if end.direction.y == side]
    radii += [bore.outer_diameter.value / 2 for bore in draft.bores]
    if draft.guard and draft.guard.end.y * side > 0:
        radii.append(draft.guard.diameter / 2)
    return max(radii, default=0.0)


def _add_fan(draft: Draft, axis: Vec, input_sides: tuple[int, ...]) -> int:
    """Put the cowl opposite the input, unless the output is in its way there. Returns its side."""
    dims = draft.dims
    shoulder = draft.housing.shoulder
    diameter = dims["fan_diameter"]
    reach = dims["fan_reach"]
    room = axis.length - diameter.value / 2
    preferred = sorted((-1, 1), key=lambda side: (side in input_sides, _output_radius(draft, side)))
    side = next((side for side in preferred if _output_radius(draft, side) < room), None)
    if side is None or reach.value <= shoulder.value:
        raise NotOffered(
            f"The fan cowl of {draft.asked.name} ({diameter.letter} = {diameter.value:g}, {reach.letter} ="
            f" {reach.value:g}) has no room beside the output. Take an output on one side only, or other cooling.",
            "cooling",
        )
    way = Y * side
    face = axis + way * reach
    add_cowl(draft, Cylinder(axis + way * shoulder, face, diameter.value))
    drop = draft.housing.input_drop
    draft.add_round(
        "fan diameter", axis + way * shoulder, diameter, {Z: drop and drop * -1, X: dims["centre_distance"]}
    )
    draft.reach(way, reach, face)
    if side in input_sides:
        draft.note(
            "The catalogue does not show the fan's side. We put it on the input end, clear of the output, and moved"
            f" that shoulder out to {reach.letter} = {reach.value:g}. Have the maker confirm both."
        )
    else:
        draft.measure("fan reach", reach, axis, face, Y, interface=False)
        draft.note(
            "The catalogue does not show the fan's side. We put it opposite the input; the envelope also allows for"
            f" an input shoulder moved out to {reach.letter} = {reach.value:g}."
        )
    return side
