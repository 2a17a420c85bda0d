"""The ribbed castings of a worm unit, as solids."""

from geargeom.spec.values import ORIGIN, Box, Vec, X, Y, Z

from ..parts import Corner, Solid, box, cylinder, extruded, fuse, prism, stepped
from .body import Casting, FirstStage

_MOST_RIBS = 4


def _ribs(casting: Casting) -> list[tuple[float, float]]:
    """One side's cooling ribs beside the worm, between the plate and the drum, as section points going up."""
    core = casting.core_width / 2
    tip = casting.width / 2 - 1
    low = casting.pad_thickness - casting.bottom
    high = -casting.drum_diameter / 2
    count = min(_MOST_RIBS, max(1, round((high - low) / (0.13 * casting.width)) - 1))
    pitch = (high - low) / (count + 1)
    half = min(0.2 * pitch, 0.02 * casting.width)
    points = []
    for rib in range(1, count + 1):
        z = low + rib * pitch
        points += [(core, z - half), (tip, z - half), (tip, z + half), (core, z + half)]
    return points


def _mirrored(side: list[tuple[float, float]]) -> list[Corner]:
    return [*side, *((-across, up) for across, up in reversed(side))]


def _plated(casting: Casting, centre: Vec, axis: Vec, up: Vec) -> Solid:
    """Two plates and the ribbed core between them in one section. `axis` is the wheel's."""
    core = casting.core_width / 2
    half = casting.width / 2
    plate = casting.pad_thickness
    low = -casting.bottom
    high = casting.top
    side = [(half, low), (half, low + plate), (core, low + plate), *_ribs(casting)]
    side += [(core, high - plate), (half, high - plate), (half, high)]
    start = centre - axis.cross(up) * (casting.length / 2)
    return extruded(start, axis, up, casting.length, _mirrored(side))


def _cornered(casting: Casting, leg: float) -> list[Solid]:
    """A narrow core that leaves room for nuts behind four angle pads."""
    core = casting.core_width / 2
    end = casting.length / 2
    thick = casting.pad_thickness
    solids = [
        box(Box(Vec(-end, -core, -casting.bottom), Vec(end, core, casting.top))),
        prism("x", leg - end, end - leg, _mirrored(_ribs(casting))),
    ]
    root = 1.25 * thick  # the inner corner is filled, to leave metal round the side thread that sits in it
    angle = ((0.0, 0.0), (leg, 0.0), (leg, thick), (root, thick), (thick, root), (thick, leg), (0.0, leg))
    for sx in (-1, 1):
        for z, sz in ((-casting.bottom, -1), (casting.top, 1)):
            outline = [(sx * (end - dx), z - sz * dz) for dx, dz in angle]
            solids.append(prism("y", -casting.width / 2, casting.width / 2, outline))
    return solids


def main(casting: Casting) -> Solid:
    """The main casting, undrilled."""
    blocks = _cornered(casting, casting.pad_length) if casting.pad_length else [_plated(casting, ORIGIN, Y, Z)]
    reach = Y * (casting.drum_width / 2)
    return fuse(*blocks, cylinder(-reach, reach, casting.drum_diameter))


def first(stage: FirstStage, carrier: Casting) -> Solid:
    """The first stage, worm uppermost, with its outer cover and the neck that hangs it on the main casting."""
    casting = stage.casting
    axis = -Z * carrier.centre_distance
    half = casting.drum_width / 2
    drum = casting.drum_diameter
    neck = stage.offset - half - carrier.length / 2
    steps = [(min(0.8 * drum, 0.9 * carrier.core_width), neck), (drum, 2 * half), (0.7 * drum, stage.cover - half)]
    block = _plated(casting, axis + X * stage.offset, X, -Z)
    return fuse(block, stepped(axis + X * (carrier.length / 2), X, steps))
