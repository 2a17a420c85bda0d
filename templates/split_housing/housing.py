"""The housing's printed extents, read by role."""

from dataclasses import dataclass

from geargeom.catalog.bands import split_column
from geargeom.errors import CatalogError
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.values import Dim, Vec

NUT_ROOM = 1.1  # hole diameters from a hole's centre to the nearest wall: a washer and a socket fit


@dataclass(frozen=True)
class Housing:
    """Distances from the output axis, and for `shoulder` from the centre plane. All are positive."""

    attitude: str  # level, flat or input-up
    on_feet: bool
    rear: Dim
    front: Dim
    length: Dim
    top: Dim
    bottom: Dim
    shoulder: Dim
    input_drop: Dim | None  # four stages have their input below the output

    @property
    def flat(self) -> bool:
        return self.attitude == "flat"

    @property
    def input_z(self) -> float:
        return -self.input_drop.value if self.input_drop else 0.0

    def corners(self, low_y: float, high_y: float) -> tuple[Vec, Vec]:
        """Opposite corners of the housing's box between two planes across the output shaft."""
        return Vec(-self.rear.value, low_y, -self.bottom.value), Vec(self.front.value, high_y, self.top.value)


def read_housing(dims: Dimensions, mounting: str, attitudes: tuple[str, ...]) -> Housing:
    """`attitudes` are those that the calling family has."""
    attitude = dims.type.settings.get("attitude", "level")
    on_feet = mounting == "foot"
    if attitude not in attitudes or mounting not in ("foot", "torque-arm") or not (on_feet or attitude == "level"):
        raise CatalogError(
            f"{dims.type.catalog.path}: type {dims.type.id} has mounting '{mounting}' and attitude '{attitude}'. Its"
            f" template takes foot with {' or '.join(attitudes)}, and torque-arm with level."
        )
    rear = dims["rear_end"]
    if on_feet or "housing_length" in dims:
        length = dims["housing_length"]
        start = dims.get("housing_length_start")
        front = length - (start or rear)
        length = front + rear if start else length
    else:
        front = (dims["eye_reach"] - dims["eye_diameter"]).at_best("assumed")  # the eye alone stands out
        length = rear + front
    drop = dims.get("input_drop")
    if attitude == "flat":
        top = bottom = dims["base_width"] / 2
    elif on_feet:
        bottom = dims["axis_height"]
        top = dims["height"] - bottom
        drop = bottom - dims["input_height"] if "input_height" in dims else drop
    else:
        top = dims["top_height"]
        bottom = dims.get("bottom_depth") or dims["height"] - top
    return Housing(attitude, on_feet, rear, front, length, top, bottom, dims["shoulder"], drop)


def thickest_input(dims: Dimensions) -> float:
    """The input diameter of the thickest band. One casting serves every band, so it is sized for this."""
    own = dims["input_diameter"].value
    cell = dims.cells["input_diameter"]
    letter = split_column(cell.column)[0]
    bands = (cell.row.metric(column) for column in cell.row.table.columns if split_column(column)[0] == letter)
    return max([own, *filter(None, bands)])
