"""What a substitute changes underneath and around it: height, holes, torque arm and room."""

import math
from collections.abc import Iterator
from dataclasses import replace

from geargeom.catalog.legend import Grade
from geargeom.drawing.layout.views import direction_name, facing_camera
from geargeom.drawing.shapes import around
from geargeom.drawing.sheets.footprint import base_outline
from geargeom.replacement.difference import SAME_MM, Difference, Pair, effort, mm
from geargeom.replacement.fixture import Fixture
from geargeom.replacement.plate import SAME_PLACE_MM, THICKEST_MM, THINNEST_MM, Plate, shares_bolt
from geargeom.spec.interface import OVERALL_SIZES, Mount
from geargeom.spec.values import Dim, X, Y, Z, weakest

_NOTICED_MM = 5  # of growth; less is within what an envelope knows


def _height(unit: Fixture, face: Mount) -> Dim:
    """From the face to the output axis; where the face is square to that, to the output's shoulder."""
    if abs(face.normal.dot(unit.output.out)) > 0.9:
        return Dim((face.origin - unit.output.place).dot(face.normal), weakest(face.grade, unit.output.grade))
    return unit.measures.get("axis height") or Dim(face.origin.dot(face.normal), face.grade)


def gap(pair: Pair) -> Dim:
    """From the new unit's face down to the old one's; negative where the new unit is the taller."""
    old = pair.old.support
    new = pair.new.support
    if old is None or new is None:
        return Dim(0, "derived")
    grade = weakest(_height(pair.old, old).grade, _height(pair.new, new).grade)
    return Dim(round((old.origin - new.origin).dot(old.normal), 3), grade)


def _height_work(rise: float, adapter: bool, flange: bool) -> tuple[str, float]:
    if abs(rise) <= SAME_MM:
        return "", 0
    if flange:
        return (
            (f"{mm(rise)} spacer", effort("packer", rise))
            if rise > 0
            else (f"set the flange {mm(rise)} back", effort("lower base", rise))
        )
    if rise < 0:
        return f"new base, {mm(rise)} lower", effort("lower base", rise)
    if adapter:
        return f"{mm(rise)} adapter plate", effort("adapter", rise)
    if rise > THICKEST_MM:
        return f"{mm(rise)} stool", effort("stool", rise)
    return f"{mm(rise)} {'of shims' if rise < THINNEST_MM else 'packer'}", effort("packer", rise)


def _pattern(face: Mount) -> str:
    size = f"{'M' if face.holes[0].tapped else 'Ø'}{face.holes[0].diameter.value:g}"
    if face.flange:
        return f"{len(face.holes)} × {size} on Ø{face.flange.bolt_circle.value:g}"
    extent = around(facing_camera(face.normal)(hole.centre) for hole in face.holes)
    return f"{len(face.holes)} × {size} over {round(extent.width, 1):g} × {round(extent.height, 1):g}"


def _count(number: int, thing: str) -> str:
    return f"{number} {thing}{'s' * (number != 1)}"


def _hole_work(old: Mount, new: Mount, rise: float) -> tuple[str, float]:
    camera = facing_camera(old.normal)
    fresh = [hole for hole in new.holes if not any(shares_bolt(other, hole, camera) for other in old.holes)]
    if not fresh:
        return ("longer bolts", effort("check")) if rise >= THINNEST_MM else ("", 0)
    apart = [(math.dist(camera(a.centre), camera(b.centre)), a, b) for a in old.holes for b in fresh]
    if sum(distance <= SAME_PLACE_MM for distance, *_ in apart) == len(fresh):
        return f"change {_count(len(fresh), 'bolt')} to suit the new holes", effort("plug", len(fresh))
    work = f"drill {_count(len(fresh), 'hole')}"
    points = effort("drill", len(fresh))
    fouled = {a for distance, a, b in apart if distance < 0.75 * (a.diameter.value + b.diameter.value)}
    if fouled and rise >= -SAME_MM:
        return f"{work} (first plug {len(fouled)} of the old)", points + effort("plug", len(fouled))
    return work, points


def _overhang(pair: Pair, old: Mount, new: Mount) -> Iterator[Difference]:
    """Feet against feet; where the old ones were not measured, holes against holes."""
    camera = facing_camera(old.normal)
    if not pair.old.volumes:
        old = replace(old, pads=())
        new = replace(new, pads=())
    before = base_outline(camera, [old])
    after = base_outline(camera, [new])
    past = max(sign * (b - a) for a, b, sign in zip(before, after, (-1, -1, 1, 1), strict=True))
    if past > _NOTICED_MM:
        sizes = (f"{before.width:.0f} × {before.height:.0f}", f"{after.width:.0f} × {after.height:.0f}")
        grades = (pair.old.grade("base length", "base width"), pair.new.grade("base length", "base width"))
        work = f"see that the base reaches {mm(past)} past the old feet"
        yield pair.difference("footprint", sizes, grades, work, effort("extend base", past))


def _spigot(face: Mount) -> float | None:
    return face.flange.spigot_diameter.value if face.flange and face.flange.spigot_diameter else None


def _pattern_grade(face: Mount) -> Grade:
    return weakest(face.grade, face.holes[0].diameter.grade)


def support_work(pair: Pair, plate: Plate | None) -> Iterator[Difference]:
    old = pair.old.support
    new = pair.new.support
    if old is None or new is None:
        yield from _arm_work(pair)
        return
    rise = gap(pair).value
    adapter = plate is not None and plate.kind == "adapter"
    a = _height(pair.old, old)
    b = _height(pair.new, new)
    what = "mounting face" if abs(old.normal.dot(pair.old.output.out)) > 0.9 else "axis height"
    yield pair.difference(what, (a.value, b.value), (a.grade, b.grade), *_height_work(rise, adapter, bool(new.flange)))
    if not new.holes:
        return
    if not old.holes:
        work = f"expect to drill {_count(len(new.holes), 'hole')}"
        points = effort("drill", len(new.holes))
        yield pair.difference("hole pattern", (None, _pattern(new)), ("confirmed", _pattern_grade(new)), work, points)
        return
    holes = (f"keep {plate.old_bolts} old bolts, drill none", 0.0) if plate and adapter else _hole_work(old, new, rise)
    grades = (_pattern_grade(old), _pattern_grade(new))
    yield pair.difference("hole pattern", (_pattern(old), _pattern(new)), grades, *holes)
    if _spigot(old) != _spigot(new):
        spigots = (_spigot(old), _spigot(new))
        yield pair.difference("spigot", spigots, grades, "new mating flange", effort("mating flange"))
    elif old.pads and new.pads and rise >= -SAME_MM:
        yield from _overhang(pair, old, new)


def _arm_work(pair: Pair) -> Iterator[Difference]:
    old = pair.old.arm
    new = pair.new.arm
    if old and new:
        moved = (new.centre - old.centre).length
        work = [f"move the arm's anchor {mm(moved)}"] * (moved > SAME_MM)
        work += [f"new Ø{new.diameter.value:g} pin"] * (new.diameter.value != old.diameter.value)
        eyes = [f"Ø{arm.diameter.value:g} at {arm.centre.cross(arm.direction).length:.0f}" for arm in (old, new)]
        points = effort("arm", moved) * bool(work)
        yield pair.difference("torque arm", (eyes[0], eyes[1]), (old.grade, new.grade), ", ".join(work), points)
    elif old or new:
        yield Difference("torque arm", None, None, "new anchor for the torque arm", _effort=effort("arm", 200))


def room_work(pair: Pair) -> Iterator[Difference]:
    """Where the new envelope reaches past the old. Of a measured unit only the sizes are known, not their place."""
    old = pair.old
    new = pair.new
    if "envelope" in old.unmeasured:
        return
    if old.volumes:
        sizes = [unit.bounds.size.xyz for unit in (old, new)]
        sides = [(axis, (new.bounds.high - old.bounds.high).dot(axis)) for axis in (X, Y, Z)]
        sides += [(-axis, (old.bounds.low - new.bounds.low).dot(axis)) for axis in (X, Y, Z)]
        names = {old.input.out: "toward the motor"} if old.input else {}
        names |= {Z: "above", -Z: "below", old.output.out: "toward the machine"}
        free = [(way, more) for way, more in sides if not (old.support and way == old.support.normal)]
        growth = [(more, names.get(way, f"at {direction_name(way)}")) for way, more in free]
    else:
        extents = [
            [unit.measures[name].value for name in OVERALL_SIZES if name in unit.measures] for unit in (old, new)
        ]
        sizes = [(one[0], one[1], one[2]) if len(one) == 3 else new.bounds.size.xyz for one in extents]
        growth = [(b - a, f"in {name.split()[1]}") for a, b, name in zip(*sizes, OVERALL_SIZES, strict=True)]
    growth = sorted((one for one in growth if one[0] > _NOTICED_MM), reverse=True)
    work = f"find room: {', '.join(f'{more:.0f} mm {where}' for more, where in growth)}" if growth else ""
    before, after = (" × ".join(f"{side:.0f}" for side in size) for size in sizes)
    points = effort("room", growth[0][0]) if growth else 0
    yield pair.difference(
        "envelope", (before, after), (old.grade(*OVERALL_SIZES), new.grade(*OVERALL_SIZES)), work, points
    )
