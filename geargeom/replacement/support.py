"""What a substitute changes underneath it: the height, the holes and the footprint."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from geargeom.drawing.layout.views import facing_camera
from geargeom.drawing.plane import around
from geargeom.drawing.sheets.footprint import base_outline
from geargeom.messages import counted
from geargeom.numbers import trimmed
from geargeom.replacement.difference import NOTICED_MM, SAME_MM, Difference, Pair, Work, distance, work
from geargeom.replacement.fixture import Fixture
from geargeom.replacement.plate import SAME_PLACE_MM, THICKEST_MM, THINNEST_MM, Plate, shares_bolt
from geargeom.spec.interface import Mount
from geargeom.spec.values import Dim, weakest


def _height(unit: Fixture, face: Mount) -> Dim:
    """From the face to the output axis; where the face is square to that, to the output's shoulder."""
    if abs(face.normal.dot(unit.output.out)) > 0.9:
        return Dim((face.origin - unit.output.place).dot(face.normal), weakest(face.grade, unit.output.grade))
    return unit.measures.get("axis height") or Dim(face.origin.dot(face.normal), face.grade)


def gap(pair: Pair) -> Dim:
    """From the new unit's face down to the old one's; negative where the new unit is the taller."""
    old, new = (unit.support for unit in pair)
    if old is None or new is None:
        return Dim(0, "derived")
    grade = weakest(_height(pair.old, old).grade, _height(pair.new, new).grade)
    return Dim(round((old.origin - new.origin).dot(old.normal), 3), grade)


def _height_work(rise: float, adapter: bool, flange: bool) -> Work:
    if abs(rise) <= SAME_MM:
        return Work()
    size = distance(rise)
    if rise < 0:
        return work("lower base", f"set the flange {size} back" if flange else f"new base, {size} lower", rise)
    if flange:
        return work("packer", f"{size} spacer", rise)
    if adapter:
        return work("adapter", f"{size} adapter plate", rise)
    if rise > THICKEST_MM:
        return work("stool", f"{size} stool", rise)
    return work("packer", f"{size} {'of shims' if rise < THINNEST_MM else 'packer'}", rise)


def _pattern(face: Mount) -> str | None:
    if not face.holes:
        return None
    sizes = Counter(f"{'M' if hole.tapped else 'Ø'}{hole.diameter.value:g}" for hole in face.holes)
    holes = " and ".join(f"{count} × {size}" for size, count in sizes.items())
    if face.flange:
        return f"{holes} on Ø{face.flange.bolt_circle.value:g}"
    extent = around(facing_camera(face.normal)(hole.centre) for hole in face.holes)
    return f"{holes} over {trimmed(extent.width, 1)} × {trimmed(extent.height, 1)}"


def _hole_work(old: Mount, new: Mount, rise: float, adapter: Plate | None) -> Work:
    if not old.holes:
        return work("drill", f"expect to drill {counted(len(new.holes), 'hole')}", len(new.holes))
    if adapter:
        return Work(f"keep {adapter.old_bolts} old bolts, drill none")
    camera = facing_camera(old.normal)
    fresh = [hole for hole in new.holes if not any(shares_bolt(other, hole, camera) for other in old.holes)]
    if not fresh:
        return work("check", "longer bolts") if rise >= THINNEST_MM else Work()
    pairs = [(math.dist(camera(a.centre), camera(b.centre)), a, b) for a in old.holes for b in fresh]
    if sum(apart <= SAME_PLACE_MM for apart, _, _ in pairs) == len(fresh):
        return work("plug", f"change {counted(len(fresh), 'bolt')} to suit the new holes", len(fresh))
    drill = work("drill", f"drill {counted(len(fresh), 'hole')}", len(fresh))
    fouled = len({a for apart, a, b in pairs if apart < 0.75 * (a.diameter.value + b.diameter.value)})
    plug = work("plug", f"{drill.text} (first plug {fouled} of the old)", fouled)
    return Work(plug.text, drill.effort + plug.effort) if fouled and rise >= -SAME_MM else drill


def _overhang(pair: Pair, *faces: Mount) -> Iterator[Difference]:
    """Feet against feet; where the old ones were not measured, holes against holes."""
    camera = facing_camera(faces[0].normal)
    before, after = (base_outline(camera, [face if pair.old.volumes else replace(face, pads=())]) for face in faces)
    past = max(sign * (b - a) for a, b, sign in zip(before, after, (-1, -1, 1, 1), strict=True))
    if past > NOTICED_MM:
        sizes = [f"{outline.width:.0f} × {outline.height:.0f}" for outline in (before, after)]
        grades = [unit.grade("base length", "base width") for unit in pair]
        extend = work("extend base", f"see that the base reaches {distance(past)} past the old feet", past)
        yield pair.difference("footprint", sizes, grades, extend)


def support_work(pair: Pair, old: Mount, new: Mount, plate: Plate | str) -> Iterator[Difference]:
    rise = gap(pair).value
    adapter = plate if isinstance(plate, Plate) and plate.kind == "adapter" else None
    heights = (_height(pair.old, old), _height(pair.new, new))
    what = "mounting face" if abs(old.normal.dot(pair.old.output.out)) > 0.9 else "axis height"
    packing = _height_work(rise, bool(adapter), bool(new.flange))
    yield pair.difference(what, [one.value for one in heights], [one.grade for one in heights], packing)
    if not new.holes:
        return
    grades = [weakest(face.grade, face.holes[0].diameter.grade) if face.holes else "confirmed" for face in (old, new)]
    yield pair.difference("hole pattern", (_pattern(old), _pattern(new)), grades, _hole_work(old, new, rise, adapter))
    if not old.holes:
        return
    diameters = (face.flange.spigot_diameter if face.flange else None for face in (old, new))
    spigots = [diameter.value if diameter else None for diameter in diameters]
    if spigots[0] != spigots[1]:
        yield pair.difference("spigot", spigots, grades, work("mating flange", "new mating flange"))
    elif old.pads and new.pads and rise >= -SAME_MM:
        yield from _overhang(pair, old, new)
