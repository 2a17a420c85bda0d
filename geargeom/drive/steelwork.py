"""Steelwork as plain data: its pieces, and what it holds. All of it is our proposal; `steel/` lays it out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from geargeom.drawing.proposals import proposed
from geargeom.drive.steel.blanks import Blank, Lump, filled, lumped, weighed
from geargeom.drive.steel.ladder import Ladder
from geargeom.spec.interface import Hole, Mount, TorqueArm
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Volume, bounds
from geargeom.standards import iso273, steel

RUNNING_GAP_MM = 10  # from anything that turns, or any casting, to a deck
SIDE_PLAY_MM = 1  # on each side of an eye
PACKING = ("reducer packing", "motor packing")


@dataclass(frozen=True)
class Piece:
    """One solid: the union of its `blanks`, or with none that of `volumes`, less `holes`."""

    volumes: tuple[Volume, ...]
    holes: tuple[Cylinder, ...] = ()
    blanks: tuple[Blank, ...] = ()

    @cached_property
    def weights(self) -> dict[Blank, Lump]:
        holes = {hole: hole.bounds for hole in self.holes}
        return {blank: weighed(blank, holes) for blank in self.blanks}

    @property
    def lump(self) -> Lump:
        """With no blanks, each hole is taken to go right through, and to be 2 mm longer than that."""
        if self.blanks:
            return lumped(self.weights.values())
        plugs = ((filled(hole), 1 - 2 / (hole.end - hole.start).length) for hole in self.holes)
        return lumped((*map(filled, self.volumes), *(Lump(-plug.kg * share, plug.centre) for plug, share in plugs)))


@dataclass(frozen=True)
class Steelwork:
    """One line of the bill: pieces that are alike. `size` is that of one, as a steel list gives it."""

    name: str
    pieces: tuple[Piece, ...]
    size: tuple[float, ...]
    round: bool = False  # the first size is a diameter
    density_kg_m3: float | None = None  # of what is no steel

    @property
    def volumes(self) -> tuple[Volume, ...]:
        return tuple(volume for piece in self.pieces for volume in piece.volumes)

    @cached_property
    def lump(self) -> Lump:
        """The mass of all its pieces, without the welds, at their centre of gravity."""
        whole = lumped(piece.lump for piece in self.pieces)
        share = self.density_kg_m3 / steel.rules().density_kg_m3 if self.density_kg_m3 else 1
        return Lump(whole.kg * share, whole.centre)

    @property
    def mass_kg(self) -> Dim:
        return proposed(round(self.lump.kg, 1))


@dataclass(frozen=True)
class Sizes:
    """The stock that steelwork is made of, or the least that it may be made of. The screen raises them."""

    channel: steel.Channel | None = None
    sole_mm: float = 0  # of the plates that the anchors hold
    link_mm: float = 0  # of each link, and of each lug beside the eye
    lifting_lug_mm: float = 0
    pin_material: str = steel.PIN_MATERIALS[0]


@dataclass(frozen=True)
class Site:
    """What the user says of the foundation. `anchor` is a thread."""

    anchor: float | None
    grout_mm: float
    floor_z: float | None = None
    sizes: Sizes = Sizes()


@dataclass(frozen=True)
class Frame:
    """The members of a base frame or a swing base. `reducer` and `motor` have the holes that it is drilled with."""

    ladder: Ladder
    reducer: Mount
    motor: Mount
    holds: tuple[Box, ...] = ()  # where the reducer holds a swing base: its screws, or its saddle and its lugs


class Link(NamedTuple):
    eye: TorqueArm  # the one that the links hold
    pivot: Vec  # where they are pinned to the anchor
    buffered: bool = False  # by a bolt and rubber buffers, in place of links; `pivot` is then the top of the post


@dataclass(frozen=True)
class Support:
    """What holds the drive. `footing` is bolted to the foundation; it is None where the reducer itself is."""

    steel: tuple[Steelwork, ...] = ()
    footing: Mount | None = None
    decks: tuple[Box, ...] = ()  # around the members of the base frame or the swing base
    seat: Mount | None = None  # where a swing base bears on the reducer
    link: Link | None = None
    frame: Frame | None = None
    sizes: Sizes = Sizes()

    def named(self, name: str) -> Steelwork | None:
        return next((work for work in self.steel if work.name == name), None)


def welded(blanks: Sequence[Blank], holes: Sequence[Cylinder] = ()) -> Piece:
    """Blanks that touch and do not overlap."""
    return Piece(tuple(volume for blank in blanks for volume in blank.volumes), tuple(holes), tuple(blanks))


def plates(name: str, *pieces: Piece) -> Steelwork:
    """Pieces that are alike, by their length, width and height."""
    size = bounds(pieces[0].volumes).size
    return Steelwork(name, pieces, (max(size.x, size.y), min(size.x, size.y), size.z))


def between_levels(plan: Box, low: float, high: float) -> Box:
    return Box(Vec(plan.low.x, plan.low.y, low), Vec(plan.high.x, plan.high.y, high))


def bolt_for(hole: Hole) -> float:
    return hole.diameter.value if hole.tapped else iso273.stock_bolt(hole.diameter.value)


def anchor_holes(centres: Iterable[Vec], thread: float, thickness: float) -> tuple[Hole, ...]:
    return tuple(Hole(centre, proposed(iso273.clearance_hole(thread)), proposed(thickness)) for centre in centres)


def through(holes: Iterable[Hole], up: Vec) -> list[Cylinder]:
    """What is drilled out of the plate that stands on `holes`, toward `up`."""
    return [Cylinder(hole.centre - up, hole.centre + up * (hole.depth + 1), hole.diameter.value) for hole in holes]
