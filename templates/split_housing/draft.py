"""A Spec in the making. Supports, shafts and options each add their share to it."""

from dataclasses import dataclass, field, replace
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
from geargeom.spec.model import Note, Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Cylinder, Dim, Turn, Vec, Volume, X, Y, Z

from .body import Body, Casing, Lantern, Neck
from .housing import Housing

SIDES = {"right": (1,), "left": (-1,), "both": (1, -1)}


@dataclass(frozen=True)
class Reach:
    """How far a feature lies from the origin toward `way`, and a point on it."""

    way: Vec
    dim: Dim
    at: Vec


@dataclass
class Draft:
    asked: Unit
    dims: Dimensions
    housing: Housing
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
    neck: Neck | None = None
    cowl: Cylinder | None = None
    guard: Cylinder | None = None
    lantern: Lantern | None = None

    def choose(self, option: str, offered: tuple[str, ...]) -> str:
        """Settle an option: as asked, or the first of `offered`."""
        self.options[option] = choice = self.asked.choose(option, offered)
        return choice

    def note(self, text: str, about_support: bool = False) -> None:
        self.notes.append(Note(text, about_support=about_support))

    def measure(
        self, name: str, dim: Dim, a: Vec, b: Vec, axis: Vec, sheets: Sheets = ("mounting",), interface: bool = True
    ) -> None:
        """Add a length between two points, given in either order."""
        a, b = sorted((a, b), key=axis.dot)
        self.measures.append(Measure(name, dim, a, b, axis, sheets=sheets, interface=interface))

    def reach(self, way: Vec, dim: Dim, at: Vec) -> None:
        self.reaches.append(Reach(way, dim, at))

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

    def _with_overall_sizes(self) -> tuple[Measure, ...]:
        """All measures. An overall size that is one printed dimension takes its letter, and in the body its place."""
        measures = self.measures
        across, up = (Z, Y) if self.housing.flat else (Y, Z)
        for name, axis in zip(OVERALL_SIZES, (X, across, up), strict=True):
            low, high = (
                max((reach for reach in self.reaches if reach.way == way), key=lambda reach: reach.dim.value)
                for way in (-axis, axis)
            )
            ends = (low.at.dot(axis), high.at.dot(axis))
            twins = [m for m in measures if m.axis == axis and (m.a.dot(axis), m.b.dot(axis)) == ends]
            kept = [m for m in measures if m not in twins or m.interface]
            kept += [replace(m, sheets=("foundation",)) for m in twins if m not in kept and "foundation" in m.sheets]
            dim = twins[0].dim if twins else low.dim * 2 if low.dim == high.dim else low.dim + high.dim
            measures = [*kept, Measure(name, dim, low.at, high.at, axis, interface=False)]
        return tuple(measures)

    def spec(self, casing: Casing) -> Spec[Body]:
        """The finished Spec, turned so that Z is up."""
        spec = Spec(
            unit=self.asked.with_only(**self.options),
            interface=Interface(
                tuple(self.shafts),
                tuple(self.bores),
                tuple(self.mounts),
                self.arm,
                self.machine_shaft,
                tuple(self.keep_outs),
            ),
            body=Body(casing, self.neck, self.cowl, self.guard, self.lantern),
            envelope=tuple(self.envelope),
            measures=self._with_overall_sizes(),
            mass_kg=self.dims.optional("mass"),
            oil_l=self.dims.optional("oil"),
            notes=tuple(self.notes),
        )
        return spec.turned(Turn.upright(Y if self.housing.flat else Z))
