"""From a dimension row to a Spec. No CAD library is imported here."""

from dataclasses import dataclass, replace
from typing import Any

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import shaft_end, swept
from geargeom.spec.interface import Hole, Interface, Measure, Mount
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Box, Vec, X, Y, Z, assumed


@dataclass(frozen=True)
class Body:
    block: Box


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    """The options of each distinct geometry of one size."""
    return [{}]


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    height, length, span, hole = (dims[role] for role in ("axis_height", "length", "hole_span", "hole_diameter"))
    h, back, side, edge = height.value, -length.value, span.value / 2, 1.5 * hole.value
    thickness = assumed(edge, "1.5 hole diameters")
    block = Box(Vec(-h, back, -h), Vec(h, 0, h))
    plate = Box(Vec(-side - edge, back, -h), Vec(side + edge, 0, edge - h))
    holes = tuple(Hole(Vec(x, y, -h), hole, thickness) for y in (-edge, back + edge) for x in (-side, side))
    size = dims["shaft_diameter"], dims["shaft_length"]
    shafts = (
        shaft_end(dims, "output shaft", "output", ORIGIN, Y, *size, "printed"),
        shaft_end(dims, "input shaft", "input", Y * back, -Y, *size, length.grade),
    )
    return Spec(
        unit=replace(unit, mounting="foot", output="solid"),
        interface=Interface(shafts, mounts=(Mount("foot", Z * -h, -Z, holes, span.grade, (plate,)),)),
        body=Body(block),
        envelope=(block, plate, *map(swept, shafts)),
        measures=(
            Measure("axis height", height, Z * -h, ORIGIN, Z),
            Measure("hole span across", span, holes[0].centre, holes[1].centre, X, sheets=("mounting", "foundation")),
        ),
        mass_kg=dims.optional("mass"),
    )
