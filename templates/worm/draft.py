"""A Spec in the making: each piece of the unit adds its mounts, envelope, dimensions and notes here."""

import math
from dataclasses import dataclass

from geargeom.spec.interface import BOTH_SHEETS, OVERALL_SIZES, Flange, Hole, Measure, Mount, Sheets, Use
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Box, Dim, Turn, Vec, X, Y, Z, weakest

from ..drafting import Drafting
from .options import UP

_PRINTED_OVERALL = {
    X: ("length_overall", "side_foot_overall"),
    Y: ("width_overall", "double_width", "hollow_length"),
    Z: ("height", "foot_overall", "side_foot_length"),
}


@dataclass(frozen=True)
class Span:
    """Two rows of holes along `axis`: the first lies `offset` before the origin, the second `pitch` after it."""

    axis: Vec
    offset: Dim
    pitch: Dim

    @staticmethod
    def centred(axis: Vec, pitch: Dim) -> "Span":
        return Span(axis, pitch / 2, pitch)

    @property
    def ends(self) -> tuple[Vec, Vec]:
        first = -self.axis * self.offset
        return first, first + self.axis * self.pitch


def circle(centre: Vec, across: Vec, diameter: Dim, count: int, phase: float = 0) -> tuple[Vec, ...]:
    """`count` points on a circle in the plane of `across` and Z, the first `phase` degrees from `across`."""
    angles = (math.radians(phase + 360 * k / count) for k in range(count))
    radius = diameter.value / 2
    return tuple(
        centre + across * round(radius * math.cos(angle), 6) + Z * round(radius * math.sin(angle), 6)
        for angle in angles
    )


@dataclass
class Draft(Drafting):
    unit: Unit  # as asked, with every option settled

    @property
    def up(self) -> Vec:
        return UP[self.unit.position or 1]

    @property
    def turn(self) -> Turn:
        return Turn.upright(self.up)

    @property
    def side(self) -> Vec:
        """Toward the driven machine."""
        return -Y if self.unit.output_side == "left" else Y

    def diameter(self, name: str, dim: Dim, centre: Vec, axis: Vec, sheets: Sheets = ("mounting",)) -> None:
        radius = axis * (dim.value / 2)
        self.measures.append(Measure(name, dim, centre - radius, centre + radius, axis, "diameter", sheets))

    def overall(self) -> None:
        """The three overall sizes, named for how the unit stands, and by the maker's letter where one is printed."""
        for axis, roles in _PRINTED_OVERALL.items():
            behind = self.farthest(-axis)
            ahead = self.farthest(axis)
            size = behind.dim + ahead.dim
            for role in roles:
                printed = self.dims.dim(self.dims.cells[role]) if role in self.dims else None
                if printed and math.isclose(printed.value, size.value):
                    size = self.dims[role] if printed.grade == "confirmed" else self.dims[role].at_best(size.grade)
                    break
            name = OVERALL_SIZES[[abs(part) for part in self.turn(axis).xyz].index(1)]
            self.measure(name, size, behind.at, ahead.at, axis, interface=False)

    def rectangle(
        self, name: str, normal: Vec, level: Dim, spans: tuple[Span, Span], hole: Hole, pads: tuple[Box, ...], use: Use
    ) -> None:
        """Four holes like `hole` in a face that lies `level` from the origin. A support gets its dimensions."""
        origin = normal * level
        along, across = spans
        centres = [origin + u + v for v in across.ends for u in along.ends]
        grade = weakest(level.grade, *(dim.grade for span in spans for dim in (span.offset, span.pitch)))
        holes = tuple(Hole(centre, hole.diameter, hole.depth, hole.tapped) for centre in centres)
        self.mounts.append(Mount(name, origin, normal, holes, grade, pads, use=use))
        if use != "support":
            return
        first = centres[0]
        on_axis = Y * first.y
        self.measure("hole span", along.pitch, first, centres[1], along.axis, BOTH_SHEETS)
        self.measure("hole span across", across.pitch, first, centres[2], across.axis, BOTH_SHEETS)
        self.measure("hole offset", along.offset, first, on_axis, along.axis, BOTH_SHEETS)
        if across.axis != Y:
            self.measure("hole offset across", across.offset, first, on_axis, across.axis, BOTH_SHEETS)
        self.measure("mounting face" if normal.y else "axis height", level, first, ORIGIN, normal)

    def flange(self, name: str, origin: Vec, normal: Vec, flange: Flange, holes: tuple[Hole, ...], use: Use) -> None:
        """A round face. Where its holes begin is never printed, so their place is assumed."""
        self.mounts.append(Mount(name, origin, normal, holes, "assumed", flange=flange, use=use))
        if use == "spare":
            return
        sheets = BOTH_SHEETS if use == "support" else BOTH_SHEETS[:1]
        self.diameter(f"{name} bolt circle", flange.bolt_circle, origin, Z, sheets)
        if flange.spigot_diameter:
            self.diameter(f"{name} spigot", flange.spigot_diameter, origin, Z, sheets)
        if flange.across_flats:
            self.measure(f"{name} across flats", flange.across_flats, *_ends(origin, flange.across_flats), X, sheets)
        else:
            self.diameter(f"{name} diameter", flange.outer_diameter, origin, Z, sheets)


def _ends(centre: Vec, width: Dim) -> tuple[Vec, Vec]:
    return centre - X * (width.value / 2), centre + X * (width.value / 2)
