"""What a substitute changes at the machine's end and at the motor's."""

from collections.abc import Iterator

from geargeom.catalog.legend import Grade
from geargeom.replacement.difference import SAME_MM, Difference, Pair, effort, mm
from geargeom.replacement.fixture import Fixture, Shaft, same_way, seating
from geargeom.spec.values import Vec, Z, weakest


def _size(shaft: Shaft) -> str:
    assert shaft.diameter is not None
    diameters = "/".join(f"{seat:g}" for seat in shaft.seats or [shaft.diameter.value])
    size = f"Ø{diameters} {shaft.tolerance}".strip() + (f" × {shaft.length.value:g}" if shaft.length else "")
    return size + ", shrink disc" * shaft.disc


def _grade(shaft: Shaft) -> Grade:
    return weakest("confirmed", *(dim.grade for dim in (shaft.diameter, shaft.length) if dim))


def _growth(old: Shaft, new: Shaft) -> str:
    """`40 mm shorter`; empty if the lengths agree or one is not known."""
    change = new.length.value - old.length.value if old.length and new.length else 0
    return f"{mm(change)} {'longer' if change > 0 else 'shorter'}" if abs(change) > SAME_MM else ""


def _hub_work(role: str, old: Shaft, new: Shaft) -> tuple[str, float]:
    assert old.diameter and new.diameter
    if abs(new.diameter.value - old.diameter.value) > 0.05:
        return f"new {role} hub", effort(f"{role} hub")
    if growth := _growth(old, new):
        return f"check the {role} hub on a {growth} end", effort("check")
    if old.tolerance and old.tolerance != new.tolerance:
        return f"check the {role} hub's fit on {new.tolerance}", effort("check")
    return "", 0


def _bore_work(old: Shaft, new: Shaft) -> tuple[str, float]:
    if new.seats != old.seats or new.disc != old.disc:
        if max(new.seats) < min(old.seats):
            return f"turn the machine shaft down to Ø{'/'.join(f'{seat:g}' for seat in new.seats)}", effort(
                "turn shaft"
            )
        return "new machine shaft", effort("new shaft")
    if growth := _growth(old, new):
        return f"check the machine shaft in a {growth} bore", effort("check")
    return "", 0


def _end(pair: Pair, role: str, old: Shaft, new: Shaft) -> Difference:
    work = _bore_work(old, new) if old.hollow else _hub_work(role, old, new)
    return pair.difference(f"{role} shaft", (_size(old), _size(new)), (_grade(old), _grade(new)), *work)


def output_work(pair: Pair) -> Iterator[Difference]:
    old = pair.old.output
    new = pair.new.output
    yield _end(pair, "output", old, new)
    short = seating(pair.old, pair.new)
    if abs(short) > SAME_MM and "output position" not in pair.old.unmeasured:
        work = f"make up {mm(short)} at the output" if short > 0 else f"find {mm(short)} more room at the output"
        tips = (old.tip.dot(old.out), new.tip.dot(old.out))
        yield pair.difference("output position", tips, (old.grade, new.grade), work, effort("move hub", short))


def _offset_grade(unit: Fixture, shaft: Shaft, offset: float, measure: str) -> Grade:
    """That of the Measure which gives an offset of the input. Axes that meet or coincide leave no doubt."""
    for name in (measure, "centre distance"):
        if name in unit.measures and abs(unit.measures[name].value - abs(offset)) < SAME_MM:
            return unit.measures[name].grade
    return shaft.grade if abs(offset) > SAME_MM else "derived"


def _reach_grade(unit: Fixture, shaft: Shaft, parallel: bool) -> Grade:
    """Of the place of the input's tip. A parallel one moves with the output's shoulder."""
    return weakest(shaft.grade, _grade(shaft), *[unit.output.grade] * parallel)


def _motor_moves(pair: Pair, old: Shaft, new: Shaft) -> Iterator[Difference]:
    def offsets(what: str, values: tuple[float, float], work: str, points: float) -> Difference:
        grades = (_offset_grade(pair.old, old, values[0], what), _offset_grade(pair.new, new, values[1], what))
        if what == "input offset":  # it follows from where each output's shoulder is
            grades = (weakest(grades[0], pair.old.output.grade), weakest(grades[1], pair.new.output.grade))
        return pair.difference(what, values, grades, *((work, points) if points else ()))

    def level(vector: Vec) -> Vec:
        return vector - old.out * vector.dot(old.out) - Z * (0 if upright else vector.z)

    upright = abs(old.out.z) > 0.9
    parallel = abs(old.out.dot(pair.old.output.out)) > 0.9
    aside = level(new.place - old.place).length
    if parallel or aside > SAME_MM:
        work = f"shift the motor {mm(aside)} sideways"
        points = effort("shift motor", aside) * (aside > SAME_MM)
        distances = (level(old.place).length, level(new.place).length)
        yield offsets("centre distance" if parallel else "input offset", distances, work, points)
    if not upright and abs(rise := new.place.z - old.place.z) > SAME_MM:
        verb = "raise" if rise > 0 else "lower"
        heights = (old.place.z, new.place.z)
        yield offsets("input height", heights, f"{verb} the motor {mm(rise)}", effort(f"{verb} motor", rise))
    tips = (old.tip.dot(old.out), new.tip.dot(old.out))
    grades = (_reach_grade(pair.old, old, parallel), _reach_grade(pair.new, new, parallel))
    if abs(back := tips[1] - tips[0]) > SAME_MM and not (pair.old.motor or pair.new.motor):
        work = f"move the motor {mm(back)} {'back' if back > 0 else 'forward'}"
        yield pair.difference("input position", tips, grades, work, effort("shift motor", back))


def _lie(unit: Fixture) -> str:
    assert unit.input is not None
    along = unit.input.out.dot(unit.output.out)
    if abs(along) > 0.9:
        return "parallel, on the machine's side" if along > 0 else "parallel, away from the machine"
    return "vertical" if abs(unit.input.out.z) > 0.9 else "at a right angle"


def input_work(pair: Pair) -> Iterator[Difference]:
    """A motor on the unit's own flange goes with it, so only a free shaft's place matters."""
    old = pair.old.input
    new = pair.new.input
    motors = (pair.old.motor or "free shaft", pair.new.motor or "free shaft")
    if pair.old.motor or pair.new.motor or old is None or new is None:
        if motors[0] == motors[1]:
            yield Difference("motor", *motors)
        elif pair.new.motor:
            yield Difference("motor", *motors, "new motor", _effort=effort("motor"))
        else:
            yield Difference("motor", *motors, "new motor base and input coupling", _effort=effort("motor base"))
        return
    if old.diameter:
        yield _end(pair, "input", old, new)
    if same_way(old.out, new.out):
        yield from (one for one in _motor_moves(pair, old, new) if one.what not in pair.old.unmeasured)
    else:
        lies = (_lie(pair.old), _lie(pair.new) + ", on the other side" * (_lie(pair.old) == _lie(pair.new)))
        upended = "vertical" in lies[0] or "vertical" in lies[1]
        work = "new motor support, for another attitude" if upended else "new motor base"
        yield Difference("input direction", *lies, work, _effort=effort("upend motor" if upended else "motor base"))
