"""What a substitute changes on site: underneath it, at the machine's end, at the motor's, and around it."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from geargeom.catalog.legend import Grade
from geargeom.drawing.layout.views import direction_name, facing_camera
from geargeom.drawing.shapes import around
from geargeom.drawing.sheets.footprint import base_outline
from geargeom.messages import counted
from geargeom.numbers import trimmed
from geargeom.records import Record
from geargeom.replacement.arm import arm_work
from geargeom.replacement.difference import SAME_MM, Difference, Pair, Work, class_of_fit, distance, work
from geargeom.replacement.fixture import Fixture, Shaft, same_way, seating
from geargeom.replacement.plate import SAME_PLACE_MM, THICKEST_MM, THINNEST_MM, Plate, shares_bolt
from geargeom.spec.interface import OVERALL_SIZES, Mount
from geargeom.spec.values import Dim, Vec, X, Y, Z, bounds, weakest

_NOTICED_MM = 5  # of growth; less is within what an envelope knows
_VERTICAL = "vertical"


@dataclass(frozen=True)
class SiteWork(Record):
    """What it takes to put a unit in."""

    site_work: str  # all of it in one line; * marks what rests on an inferred dimension, ** on an assumed one
    effort: float  # our own points, by which candidates are ranked
    differences: tuple[Difference, ...]
    unchanged: tuple[Difference, ...]
    plate: str | None  # "adapter" or "packer", where one can be drawn
    fit: str  # "checks only", "light work", "moderate work" or "heavy work"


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
    if past > _NOTICED_MM:
        sizes = [f"{outline.width:.0f} × {outline.height:.0f}" for outline in (before, after)]
        grades = [unit.grade("base length", "base width") for unit in pair]
        extend = work("extend base", f"see that the base reaches {distance(past)} past the old feet", past)
        yield pair.difference("footprint", sizes, grades, extend)


def _support_work(pair: Pair, old: Mount, new: Mount, plate: Plate | str) -> Iterator[Difference]:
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


def _room_work(pair: Pair) -> Iterator[Difference]:
    """Where the new envelope reaches past the old. Of a measured unit only the sizes are known, not their place."""
    old, new = pair
    if "envelope" in old.unmeasured:
        return
    if old.volumes:
        before, after = (bounds(unit.volumes) for unit in pair)
        sizes = [before.size.xyz, after.size.xyz]
        sides = [(axis, (after.high - before.high).dot(axis)) for axis in (X, Y, Z)]
        sides += [(-axis, (before.low - after.low).dot(axis)) for axis in (X, Y, Z)]
        names = {old.input.out: "toward the motor"} if old.input else {}
        names |= {Z: "above", -Z: "below", old.output.out: "toward the machine"}
        free = [(way, more) for way, more in sides if not (old.support and way == old.support.normal)]
        growth = [(more, names.get(way, f"at {direction_name(way)}")) for way, more in free]
    else:
        extents = [[unit.measures[name].value for name in OVERALL_SIZES if name in unit.measures] for unit in pair]
        sizes = [(Vec(*one) if len(one) == 3 else bounds(new.volumes).size).xyz for one in extents]
        growth = [(b - a, where) for a, b, where in zip(*sizes, ("in length", "in width", "in height"), strict=True)]
    growth = sorted(((more, where) for more, where in growth if more > _NOTICED_MM), reverse=True)
    places = ", ".join(f"{more:.0f} mm {where}" for more, where in growth)
    needed = work("room", f"find room: {places}", max(more for more, _ in growth)) if growth else Work()
    shown = [" × ".join(f"{side:.0f}" for side in size) for size in sizes]
    yield pair.difference("envelope", shown, [unit.grade(*OVERALL_SIZES) for unit in pair], needed)


def _diameters(shaft: Shaft) -> str:
    assert shaft.diameter is not None
    return "Ø" + "/".join(f"{seat:g}" for seat in shaft.seats or [shaft.diameter.value])


def _size(shaft: Shaft) -> str:
    size = f"{_diameters(shaft)} {shaft.tolerance}".strip() + (f" × {shaft.length.value:g}" if shaft.length else "")
    return f"{size}, shrink disc" if shaft.disc else size


def _grade(shaft: Shaft) -> Grade:
    return weakest("confirmed", *(dim.grade for dim in (shaft.diameter, shaft.length) if dim))


def _end_work(role: str, old: Shaft, new: Shaft) -> Work:
    assert old.diameter and new.diameter
    if old.hollow and (new.seats != old.seats or new.disc != old.disc):
        if max(new.seats) < min(old.seats):
            return work("turn shaft", f"turn the machine shaft down to {_diameters(new)}")
        return work("new shaft", "new machine shaft")
    if not old.hollow and abs(new.diameter.value - old.diameter.value) > 0.05:
        return work(f"{role} hub", f"new {role} hub")
    if old.length and new.length and abs(change := new.length.value - old.length.value) > SAME_MM:
        growth = f"{distance(change)} {'longer' if change > 0 else 'shorter'}"
        what = f"machine shaft in a {growth} bore" if old.hollow else f"{role} hub on a {growth} end"
        return work("check", f"check the {what}")
    if not old.hollow and old.tolerance and old.tolerance != new.tolerance:
        return work("check", f"check the {role} hub's fit on {new.tolerance}")
    return Work()


def _end(pair: Pair, role: str, old: Shaft, new: Shaft) -> Difference:
    sizes = (_size(old), _size(new))
    return pair.difference(f"{role} shaft", sizes, (_grade(old), _grade(new)), _end_work(role, old, new))


def _output_work(pair: Pair) -> Iterator[Difference]:
    old, new = (unit.output for unit in pair)
    yield _end(pair, "output", old, new)
    short = seating(*pair)
    if abs(short) > SAME_MM and "output position" not in pair.old.unmeasured:
        job = f"make up {distance(short)}" if short > 0 else f"find {distance(short)} more room"
        move = work("move hub", f"{job} at the output", short)
        tips = (old.tip.dot(old.out), new.tip.dot(old.out))
        yield pair.difference("output position", tips, (old.grade, new.grade), move)


def _offset_grade(unit: Fixture, shaft: Shaft, offset: float, measure: str) -> Grade:
    """That of the Measure which gives an offset of the input. Axes that meet or coincide leave no doubt."""
    for name in (measure, "centre distance"):
        if name in unit.measures and abs(unit.measures[name].value - abs(offset)) < SAME_MM:
            return unit.measures[name].grade
    return shaft.grade if abs(offset) > SAME_MM else "derived"


def _motor_moves(pair: Pair, old: Shaft, new: Shaft) -> Iterator[Difference]:
    upright = abs(old.out.z) > 0.9
    parallel = abs(old.out.dot(pair.old.output.out)) > 0.9

    def offsets(what: str, values: tuple[float, float], move: Work) -> Difference:
        grades = [_offset_grade(*one, what) for one in zip(pair, (old, new), values, strict=True)]
        if what == "input offset":  # it follows from where each output's shoulder is
            grades = [weakest(grade, unit.output.grade) for grade, unit in zip(grades, pair, strict=True)]
        return pair.difference(what, values, grades, move)

    def sideways(vector: Vec) -> float:
        return (vector - old.out * vector.dot(old.out) - Z * (0 if upright else vector.z)).length

    aside = sideways(new.place - old.place)
    if parallel or aside > SAME_MM:
        move = work("shift motor", f"shift the motor {distance(aside)} sideways", aside) if aside > SAME_MM else Work()
        distances = (sideways(old.place), sideways(new.place))
        yield offsets("centre distance" if parallel else "input offset", distances, move)
    if not upright and abs(rise := new.place.z - old.place.z) > SAME_MM:
        verb = "raise" if rise > 0 else "lower"
        move = work(f"{verb} motor", f"{verb} the motor {distance(rise)}", rise)
        yield offsets("input height", (old.place.z, new.place.z), move)
    before, after = (shaft.tip.dot(old.out) for shaft in (old, new))
    if abs(back := after - before) > SAME_MM:
        grades = [weakest(shaft.grade, _grade(shaft)) for shaft in (old, new)]
        if parallel:  # such an input moves with the output's shoulder
            grades = [weakest(grade, unit.output.grade) for grade, unit in zip(grades, pair, strict=True)]
        move = work("shift motor", f"move the motor {distance(back)} {'back' if back > 0 else 'forward'}", back)
        yield pair.difference("input position", (before, after), grades, move)


def _direction(unit: Fixture, shaft: Shaft) -> str:
    if abs(along := shaft.out.dot(unit.output.out)) > 0.9:
        return "parallel, on the machine's side" if along > 0 else "parallel, away from the machine"
    return _VERTICAL if abs(shaft.out.z) > 0.9 else "at a right angle"


def _input_work(pair: Pair) -> Iterator[Difference]:
    """A motor on the unit's own flange goes with it, so only a free shaft's place matters."""
    old, new = (unit.input for unit in pair)
    if pair.old.motor or pair.new.motor or old is None or new is None:
        before, after = (unit.motor or "free shaft" for unit in pair)
        job = work("motor", "new motor") if pair.new.motor else work("motor base", "new motor base and input coupling")
        yield (Work() if before == after else job).for_change("motor", before, after)
        return
    if old.diameter:
        yield _end(pair, "input", old, new)
    if same_way(old.out, new.out):
        yield from (one for one in _motor_moves(pair, old, new) if one.what not in pair.old.unmeasured)
        return
    before, after = map(_direction, pair, (old, new))
    job = work("motor base", "new motor base")
    if _VERTICAL in (before, after):
        job = work("upend motor", "new motor support, for another attitude")
    yield job.for_change("input direction", before, f"{after}, on the other side" if before == after else after)


def site_work(pair: Pair, plate: Plate | str, running: Iterable[Difference]) -> SiteWork:
    """All that is compared, whether it differs or not. `running` are the differences that are not of shape."""
    old, new = (unit.support for unit in pair)
    held = _support_work(pair, old, new, plate) if old and new else arm_work(pair)
    compared = (*held, *_output_work(pair), *_input_work(pair), *_room_work(pair), *running)
    differences = tuple(one for one in compared if one.work)
    unchanged = tuple(one for one in compared if not one.work)
    line = "; ".join(one.work + one.mark for one in differences) or "none"
    effort = round(sum(one.effort for one in compared), 2)
    kind = plate.kind if isinstance(plate, Plate) else None
    return SiteWork(line, effort, differences, unchanged, kind, class_of_fit(differences))
