"""What a substitute changes at the machine's end and at the motor's."""

from collections.abc import Iterator

from geargeom.catalog.legend import Grade
from geargeom.drawing.words import MARKS
from geargeom.replacement.difference import SAME_MM, Difference, Pair, Work, distance, work
from geargeom.replacement.fixture import Fixture, Shaft, same_way, seating
from geargeom.spec.values import Vec, Z, weakest

_VERTICAL = "vertical"


def _diameters(shaft: Shaft) -> str:
    assert shaft.diameter is not None
    return "Ø" + "/".join(f"{seat:g}" for seat in shaft.seats or [shaft.diameter.value])


def _fit(shaft: Shaft) -> str:
    return shaft.tolerance and shaft.tolerance + MARKS.get(shaft.tolerance_grade, "")


def _size(shaft: Shaft) -> str:
    size = f"{_diameters(shaft)} {_fit(shaft)}".strip() + (f" × {shaft.length.value:g}" if shaft.length else "")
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
    return Work()


def _end(pair: Pair, role: str, old: Shaft, new: Shaft) -> Difference:
    sizes = (_size(old), _size(new))
    grades = [_grade(old), _grade(new)]
    job = _end_work(role, old, new)
    if job == Work() and not old.hollow and old.tolerance:  # the classes decide
        grades = [weakest(_grade(shaft), shaft.tolerance_grade) for shaft in (old, new)]
        if old.tolerance != new.tolerance:
            job = work("check", f"check the {role} hub's fit on {new.tolerance}")
    return pair.difference(f"{role} shaft", sizes, grades, job)


def output_work(pair: Pair) -> Iterator[Difference]:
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


def input_work(pair: Pair) -> Iterator[Difference]:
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
