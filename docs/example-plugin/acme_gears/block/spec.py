"""From a dimension row to a Spec. No CAD library is imported here."""

from dataclasses import dataclass
from typing import Any

from geargeom.inputs.fields import Field
from geargeom.inputs.values import Choice
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import shaft_end, swept
from geargeom.spec.interface import Hole, Interface, Measure, Mount
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Box, Vec, X, Y, Z, assumed

PLATES = {"standard": 1.5, "thick": 3}  # its thickness, in hole diameters
FIELDS = (Field(Choice(tuple(PLATES)), "under the block", "Base plate / placa base / chapa de base", name="plate"),)


@dataclass(frozen=True)
class Body:
    block: Box


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    """The options of each distinct geometry of one size."""
    return [{"plate": kind} for kind in PLATES]


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    height = dims["axis_height"]
    length = dims["length"]
    span = dims["hole_span"]
    hole = dims["hole_diameter"]
    h = height.value
    back = -length.value
    side = span.value / 2
    edge = 1.5 * hole.value
    kind = unit.choose("plate", tuple(PLATES))
    thickness = assumed(PLATES[kind] * hole.value, f"{PLATES[kind]:g} hole diameters")
    block = Box(Vec(-h, back, -h), Vec(h, 0, h))
    plate = Box(Vec(-side - edge, back, -h), Vec(side + edge, 0, thickness.value - h))
    holes = tuple(Hole(Vec(x, y, -h), hole, thickness) for y in (-edge, back + edge) for x in (-side, side))
    size = dims["shaft_diameter"], dims["shaft_length"]
    shafts = (
        shaft_end(dims, "output shaft", "output", ORIGIN, Y, *size, "printed"),
        shaft_end(dims, "input shaft", "input", Y * back, -Y, *size, length.grade),
    )
    return Spec(
        unit=unit.with_only(mounting="foot", output="solid").with_options({"plate": kind}),
        interface=Interface(shafts, mounts=(Mount("foot", Z * -h, -Z, holes, span.grade, (plate,)),)),
        body=Body(block),
        envelope=(block, plate, *map(swept, shafts)),
        measures=(
            Measure("axis height", height, Z * -h, ORIGIN, Z),
            Measure("hole span across", span, holes[0].centre, holes[1].centre, X, sheets=("mounting", "foundation")),
        ),
        mass_kg=dims.optional("mass"),
    )
