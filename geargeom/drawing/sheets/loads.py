"""What a unit puts on its support, by our own screening rules. No maker prints these."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from geargeom.drawing.layout.tables import Table
from geargeom.drawing.layout.views import direction_name
from geargeom.drawing.options import RatingData
from geargeom.drawing.words import MARKS, Words
from geargeom.inputs.quantities import N_PER_KGF
from geargeom.spec.interface import Interface, Mount, TorqueArm
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Vec, Y
from geargeom.standards import methods


class Torque(NamedTuple):
    """A reaction at the rated torque, about `axis` in either sense. `nm` is None if a figure is not published."""

    symbol: str
    rule: str
    axis: Vec
    nm: float | None


class LoadLine(NamedTuple):
    """A row of the table of loads, in N or N·m; None where an input is not published. `key` is its name in English."""

    key: str
    running: float | None
    starting: float | None
    rule: str
    unit: str = "N"


def _line(key: str, running: float | None, factor: float, rule: str, unit: str = "N") -> LoadLine:
    return LoadLine(key, running, running and running * factor, rule, unit)


def reactions(interface: Interface, rating: RatingData, words: Words) -> list[Torque]:
    """The reaction about the output's direction, and on a right-angle unit that about the input's too."""
    output = interface.turn(Y)
    t2 = rating.torque_nm
    ratio = rating.ratio
    inputs = [end.direction for end in interface.shafts if end.role == "input"]
    inputs += [mount.normal for mount in interface.mounts if mount.use == "motor"]
    given = f"; i = {words.number(ratio)}" if ratio else ""
    if not inputs or abs(inputs[0].dot(output)) > 0.9:
        return [Torque("M", f"T2·(1 + 1/i){given}", output, t2 * (1 + 1 / ratio) if t2 and ratio else None)]
    t1 = t2 / ratio / (rating.efficiency or 1) if t2 and ratio else None
    rule = f"T2/(i·e){given}; e = {words.number(rating.efficiency)}" if rating.efficiency else f"T2/i{given}"
    return [Torque("M", "T2", output, t2), Torque("M1", rule, inputs[0], t1)]


def _worst_bolt(mount: Mount, torques: Sequence[Torque], factor: float, shear: bool, words: Words) -> LoadLine:
    """Tension from the torques that tilt a rigid base, or shear from those that turn it in its own plane."""
    key, x = ("shear", "r") if shear else ("tension", "x")
    centroid = sum((hole.centre for hole in mount.holes), ORIGIN) * (1 / len(mount.holes))
    offsets = [hole.centre - centroid for hole in mount.holes]
    acting = [torque for torque in torques if (abs(torque.axis.dot(mount.normal)) > 0.9) == shear]
    levers = [[r.length if shear else abs(r.dot(t.axis.cross(mount.normal))) for r in offsets] for t in acting]
    squares = [sum(lever**2 for lever in row) for row in levers]
    rows = list(zip(acting, levers, squares, strict=True))
    loads = []
    if all(squares) and all(torque.nm is not None for torque in acting):
        loads = [sum(1000 * (t.nm or 0) * row[k] / square for t, row, square in rows) for k in range(len(offsets))]
    terms = []
    for torque, row, square in rows:
        lever = row[loads.index(max(loads))] if loads else max(row)
        inputs = f"{x} = {words.number(lever, 1)} mm, {words('sum')} = {words.number(square, 0)} mm²"
        terms.append(f"{torque.symbol}·{x}/{words('sum')}({x}²); {inputs}")
    return _line(key, max(loads, default=None), factor, f" {words('plus')} ".join(terms) or words(f"no {key}"))


def bolt_loads(
    mount: Mount, torques: Sequence[Torque], factor: float, weight: float | None, words: Words
) -> list[LoadLine]:
    """The loads on the worst bolt. `factor` is the starting torque over the running one."""
    lines = [_worst_bolt(mount, torques, factor, shear, words) for shear in (False, True)]
    if mount.normal.z > -0.9:
        key = "weight tension" if mount.normal.z > 0.9 else "weight shear"
        lines.append(_line(key, weight and weight / len(mount.holes), 1, f"m·g/{len(mount.holes)}"))
    return lines


def arm_lever(interface: Interface, arm: TorqueArm) -> Vec:
    """From the output axis to the eye, square to that axis."""
    axis = interface.turn(Y)
    return arm.centre - axis * arm.centre.dot(axis)


def peak_factor(rating: RatingData, words: Words) -> tuple[float, str]:
    """Starting over rated torque, and whose figure that is."""
    if rating.start_torque_nm and rating.torque_nm:
        return rating.start_torque_nm / rating.torque_nm, words("peak given")
    if rating.peak_factor:
        return rating.peak_factor, words("peak maker")
    return methods.figures().peak_torque_factor, words("peak assumed") + MARKS["assumed"]


def load_table(lines: Sequence[LoadLine], running: str, words: Words, kilo: bool = True) -> Table:
    """With the rule and its inputs beside each load. `running` is the key of the first figures' heading."""
    per, prefix = (1000, "k") if kilo else (1, "")

    def amount(value: float | None, unit: str) -> str:
        return words("not published") if value is None else f"{words.figure(value / per)} {prefix}{unit}"

    header = (words("load"), words(running), words("starting"), words("rule"))
    rows = [(words.name(key), amount(low, unit), amount(high, unit), rule) for key, low, high, rule, unit in lines]
    return Table(words("loads"), [header, *rows], numeric=(1, 2))


def unit_loads(spec: Spec[Any], rating: RatingData, words: Words) -> Table:
    """The loads of a unit alone, at its rated torque."""
    factor, whose = peak_factor(rating, words)
    interface = spec.interface
    weight = spec.mass_kg.value * N_PER_KGF if spec.mass_kg else None
    lines = [
        _line("weight", weight, 1, f"m·g; m = {words.marked(spec.mass_kg)} kg" if spec.mass_kg else "m·g"),
        _line("output torque", rating.torque_nm, factor, words("peak", factor=factor, whose=whose), "N·m"),
    ]
    torques = reactions(interface, rating, words)
    for torque in torques:
        name = words("reaction", symbol=torque.symbol, axis=direction_name(torque.axis)[1])
        lines.append(_line(name, torque.nm, factor, torque.rule, "N·m"))
    if interface.support and interface.support.holes:
        lines += bolt_loads(interface.support, torques, factor, weight, words)
    elif interface.arm:
        lever = arm_lever(interface, interface.arm).length
        force = torques[0].nm and 1000 * torques[0].nm / lever
        lines.append(_line("arm force", force, factor, f"M/L; L = {words.number(lever)} mm"))
    return load_table(lines, "rated", words, kilo=(rating.torque_nm or 0) >= 1000)
