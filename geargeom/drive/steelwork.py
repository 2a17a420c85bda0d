"""The base frame and its packing, as boxes with holes. All steelwork is our proposal, by proportion alone."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from geargeom.drawing.sheets.anchors import mating_hole, proposed, rounded_up
from geargeom.drive import space
from geargeom.spec.interface import Hole, Mount, TorqueArm
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Volume, X, Y, Z, bounds
from geargeom.standards import iso273

_STEEL_KG_PER_MM3 = 7.85e-6
RUNNING_GAP_MM = 10  # from anything that turns, or any casting, to a deck
PACKING = ("reducer packing", "motor packing")
_ANCHOR_PITCH_MM = 700  # the most
_LEAST_ANCHOR = 12


@dataclass(frozen=True)
class Piece:
    """One solid: the union of `volumes`, less `holes`."""

    volumes: tuple[Volume, ...]
    holes: tuple[Cylinder, ...] = ()


@dataclass(frozen=True)
class Steelwork:
    """One line of the bill: pieces that are alike. `size` is that of one, as a steel list gives it."""

    name: str
    pieces: tuple[Piece, ...]
    size: tuple[float, ...]
    round: bool = False  # the first size is a diameter

    @property
    def volumes(self) -> tuple[Volume, ...]:
        return tuple(volume for piece in self.pieces for volume in piece.volumes)

    @property
    def mass_kg(self) -> Dim:
        """A little high, as overlaps count twice, and holes only in a ring."""
        holes = sum(space.volume_mm3(hole) for piece in self.pieces for hole in piece.holes) if self.round else 0
        return proposed(round(_STEEL_KG_PER_MM3 * (sum(map(space.volume_mm3, self.volumes)) - holes), 1))


@dataclass(frozen=True)
class Site:
    """What the user says of the foundation. `anchor` is a thread."""

    anchor: float | None
    grout_mm: float
    floor_z: float | None = None


class Link(NamedTuple):
    eye: TorqueArm  # the one that the links hold
    pivot: Vec  # where they are pinned to the anchor


@dataclass(frozen=True)
class Support:
    """What holds the drive. `footing` is bolted to the foundation; it is None where the reducer itself is."""

    steel: tuple[Steelwork, ...] = ()
    footing: Mount | None = None
    decks: tuple[Box, ...] = ()  # the base frame or the swing base, without flanges and lugs
    seat: Mount | None = None  # where a swing base bears on the reducer
    link: Link | None = None

    def named(self, name: str) -> Steelwork | None:
        return next((work for work in self.steel if work.name == name), None)


def plates(name: str, *pieces: Piece) -> Steelwork:
    """Pieces that are alike, by their length, width and height."""
    size = bounds(pieces[0].volumes).size
    return Steelwork(name, pieces, (max(size.x, size.y), min(size.x, size.y), size.z))


def between_levels(plan: Box, low: float, high: float) -> Box:
    return Box(Vec(plan.low.x, plan.low.y, low), Vec(plan.high.x, plan.high.y, high))


def around(volumes: Sequence[Volume], margin: float) -> Box:
    """The plan that holds the volumes, on whole centimetres."""
    box = bounds(volumes)
    low = Vec(-rounded_up(margin - box.low.x, 10), -rounded_up(margin - box.low.y, 10), 0)
    return Box(low, Vec(rounded_up(box.high.x + margin, 10), rounded_up(box.high.y + margin, 10), 0))


def section_for(carried: Iterable[Volume]) -> tuple[float, float]:
    """The depth and the plate of a frame: a tenth of the length that it carries, and a twelfth of that."""
    depth = min(400.0, max(60.0, rounded_up(max(bounds(carried).size.xyz) / 10, 20)))
    return depth, max(6.0, rounded_up(depth / 12, 2))


def tray(deck: Box, plate: float) -> list[Box]:
    """A top plate on four webs, filling `deck`."""
    low, high = deck.corners
    return [
        between_levels(deck, high.z - plate, high.z),
        *(Box(low, high - axis * (deck.size.dot(axis) - plate) - Z * plate) for axis in (X, Y)),
        *(Box(low + axis * (deck.size.dot(axis) - plate), high - Z * plate) for axis in (X, Y)),
    ]


def bolt_for(hole: Hole) -> float:
    return hole.diameter.value if hole.tapped else iso273.stock_bolt(hole.diameter.value)


def anchor_holes(centres: Iterable[Vec], thread: float, thickness: float) -> tuple[Hole, ...]:
    return tuple(Hole(centre, proposed(iso273.clearance_hole(thread)), proposed(thickness)) for centre in centres)


def through(holes: Iterable[Hole], up: Vec) -> list[Cylinder]:
    """What is drilled out of the plate that stands on `holes`, toward `up`."""
    return [Cylinder(hole.centre - up, hole.centre + up * (hole.depth + 1), hole.diameter.value) for hole in holes]


def drillings(mount: Mount, down_to: float) -> list[Cylinder]:
    """The mount's bolt holes, carried down through whatever it stands on."""
    return [Cylinder(h.centre + Z, replace(h.centre, z=down_to - 1), mating_hole(h).value) for h in mount.holes]


def packing(name: str, mount: Mount, deck_z: float) -> list[Steelwork]:
    """A block under each pad, which lifts the mount's face off the deck. Nothing if it stands on the deck."""
    if mount.origin.z - deck_z < 1e-6:
        return []
    blocks = [between_levels(pad, deck_z, mount.origin.z) for pad in mount.pads]
    holes = drillings(mount, deck_z)
    pieces = (Piece((block,), tuple(hole for hole in holes if space.meet(hole, block))) for block in blocks)
    return [plates(name, *pieces)]


def deck_level(plan: Box, faces: Iterable[float], overhead: Iterable[Volume]) -> float:
    """The highest deck that lies under all `faces` and clears what else stands over `plan`."""
    lowest = min(faces)
    column = between_levels(plan, -1e6, 1e6)
    over = (volume.bounds.low.z for volume in overhead if space.meet(volume, column))
    return lowest - rounded_up(max(0.0, lowest - min(over, default=math.inf)), 5)


def base_frame(
    reducer: Mount, motor: Mount, overhead: Sequence[Volume], site: Site, carried: Sequence[Mount] = ()
) -> Support:
    """One frame under both machines, anchored through a flange along each long side.

    `carried` are the feet of a brake, a backstop or a guard. They need steel under their pads, and no packing, as
    their legs are made to reach the deck.
    """
    pads = (*reducer.pads, *motor.pads, *(pad for foot in carried for pad in foot.pads))
    depth, plate = section_for(pads)
    plan = around(pads, plate + 10)
    top = deck_level(plan, (reducer.origin.z, motor.origin.z), overhead)
    depth = max(depth, rounded_up(space.reach(overhead, Z * top, -Z), 20))
    deck = between_levels(plan, top - depth, top)

    thread = site.anchor or max(_LEAST_ANCHOR, *(bolt_for(hole) for hole in (*reducer.holes, *motor.holes)))
    width = rounded_up(3.5 * thread, 20)
    thickness = max(plate, rounded_up(thread, 5))
    along, across = (X, Y) if deck.size.x >= deck.size.y else (Y, X)
    length = deck.size.dot(along)
    inset = rounded_up(3 * thread, 10)
    bays = math.ceil((length - 2 * inset) / _ANCHOR_PITCH_MM)
    pitch = 10 * math.floor((length - 2 * inset) / bays / 10)
    flanges = []
    holes: list[Hole] = []
    for edge, out in ((deck.low, -across), (deck.low + across * deck.size.dot(across), across)):
        flanges.append(Box(edge, edge + along * length + out * width + Z * thickness))
        first = edge + out * (width / 2) + along * ((length - bays * pitch) / 2)
        holes += anchor_holes((first + along * (bay * pitch) for bay in range(bays + 1)), thread, thickness)
    footing = Mount("base frame", Z * deck.low.z, -Z, tuple(holes), "assumed", tuple(flanges))
    drilled = (*drillings(reducer, top - plate), *drillings(motor, top - plate), *through(holes, Z))
    frame = plates("base frame", Piece((*tray(deck, plate), *flanges), drilled))
    steel = (frame, *packing("reducer packing", reducer, top), *packing("motor packing", motor, top))
    return Support(steel, footing, (deck,))
