"""A Spec in the making, as far as it is the same for the split, the one-piece and the worm housings."""

from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import swept
from geargeom.spec.interface import (
    OVERALL_SIZES,
    Bore,
    Interface,
    KeepOut,
    MachineShaft,
    Measure,
    Mount,
    ShaftEnd,
    Sheets,
    TorqueArm,
)
from geargeom.spec.model import Note
from geargeom.spec.unit import Unit
from geargeom.spec.values import Dim, Vec, Volume

SIDES = {"right": (1,), "left": (-1,), "both": (1, -1)}


def unsigned(way: Vec) -> Vec:
    """X, Y or Z, for a direction along it or against it."""
    return way if sum(way.xyz) > 0 else -way


@dataclass(frozen=True)
class Reach:
    """How far a feature lies from the origin toward `way`, and a point on it."""

    way: Vec
    dim: Dim
    at: Vec


@dataclass
class Drafting:
    asked: Unit
    dims: Dimensions
    _: KW_ONLY
    options: dict[str, Any] = field(default_factory=dict)
    shafts: list[ShaftEnd] = field(default_factory=list)
    bores: list[Bore] = field(default_factory=list)
    mounts: list[Mount] = field(default_factory=list)
    keep_outs: list[KeepOut] = field(default_factory=list)
    envelope: list[Volume] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)
    reaches: list[Reach] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    arm: TorqueArm | None = None
    machine_shaft: MachineShaft | None = None
    extra_masses: list[tuple[str, Dim | None]] = field(
        default_factory=list
    )  # parts that the unit's own mass leaves out

    def choose(self, option: str, offered: tuple[str, ...]) -> str:
        """Settle an option: as asked, or the first of `offered`."""
        self.options[option] = choice = self.asked.choose(option, offered)
        return choice

    def note(self, text: str, about_support: bool = False) -> None:
        self.notes.append(Note(text, about_support=about_support))

    def measure(
        self, name: str, dim: Dim, a: Vec, b: Vec, axis: Vec, sheets: Sheets = ("mounting",), interface: bool = True
    ) -> None:
        """Add a length between two points, given in either order. `axis` may have either sign."""
        axis = unsigned(axis)
        a, b = sorted((a, b), key=axis.dot)
        self.measures.append(Measure(name, dim, a, b, axis, sheets=sheets, interface=interface))

    def reach(self, way: Vec, dim: Dim, at: Vec) -> None:
        self.reaches.append(Reach(way, dim, at))

    def farthest(self, way: Vec) -> Reach:
        """Of equal reaches, the first."""
        return max((reach for reach in self.reaches if reach.way == way), key=lambda reach: reach.dim.value)

    def add_round(self, name: str, centre: Vec, diameter: Dim, offsets: dict[Vec, Dim | None]) -> None:
        """Dimension a round part. `offsets` has its centre's place on the two axes across it; None is zero."""
        radius = diameter / 2
        for axis, offset in offsets.items():
            self.reach(axis, offset + radius if offset else radius, centre + axis * radius)
            self.reach(-axis, radius - offset if offset else radius, centre - axis * radius)
        axis = next(iter(offsets))
        ends = centre - axis * radius, centre + axis * radius
        self.measures.append(Measure(name, diameter, *ends, axis, "diameter", interface=False))

    def add_shaft(self, end: ShaftEnd, shoulder: Dim) -> None:
        """`shoulder` is the distance from the origin to the end's shoulder, along the end."""
        self.shafts.append(end)
        self.envelope.append(swept(end))
        self.reach(end.direction, shoulder + end.length, end.tip)

    def interface(self) -> Interface:
        return Interface(
            tuple(self.shafts),
            tuple(self.bores),
            tuple(self.mounts),
            self.arm,
            self.machine_shaft,
            tuple(self.keep_outs),
        )

    def total_mass(self, own: Dim | None) -> Dim | None:
        """The unit's `own` mass with the extra ones. A note names each that has no figure."""
        if own is None:
            return None
        total = own
        for name, extra in self.extra_masses:
            if extra:
                total += extra
            else:
                text = f"The mass leaves out the {name}, for which the catalogue has no usable figure."
                self.note(text, about_support=True)
        return total

    def with_overall_sizes(self, axes: tuple[Vec, Vec, Vec]) -> tuple[Measure, ...]:
        """All measures, with the length, width and height along `axes`.

        An overall size that is one printed dimension takes its letter, and in the body its place.
        """
        measures = self.measures
        for name, axis in zip(OVERALL_SIZES, axes, strict=True):
            low = self.farthest(-axis)
            high = self.farthest(axis)
            ends = (low.at.dot(axis), high.at.dot(axis))
            twins = [m for m in measures if m.axis == axis and (m.a.dot(axis), m.b.dot(axis)) == ends]
            kept = [m for m in measures if m not in twins or m.interface]
            kept += [replace(m, sheets=("foundation",)) for m in twins if m not in kept and "foundation" in m.sheets]
            dim = twins[0].dim if twins else low.dim * 2 if low.dim == high.dim else low.dim + high.dim
            measures = [*kept, Measure(name, dim, low.at, high.at, axis, interface=False)]
        return tuple(measures)


def _fan_is_rated(dims: Dimensions) -> bool:
    name = f"thermal/{dims.type.settings.get('thermal')}"
    catalog = dims.type.catalog
    return not catalog.has(name) or any("fan" in row.text("cooling") for row in catalog.table(name))


def settle_cooling(draft: Drafting, drawn: bool) -> bool:
    """Whether there is a fan to draw. Only one whose dimensions are printed is `drawn`; the rest becomes a note."""
    dims = draft.dims
    fans = ("fan", "fan+coil") if drawn or _fan_is_rated(dims) else ()
    cooling = draft.choose("cooling", ("none", *fans, "coil", "external"))
    if "fan" in cooling and not drawn:
        draft.note(
            "The catalogue gives no fan dimensions for this unit, so neither the model nor its envelope has the fan."
            " Ask the maker for its size."
        )
    if "coil" in cooling or cooling == "external":
        what = "cooling coil" if "coil" in cooling else "external cooler"
        draft.note(f"The {what}'s connections are not dimensioned in the catalogue, and are not shown.")
    return drawn and "fan" in cooling
