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


class BoltLoad(NamedTuple):
    """The load on the worst bolt. Each term is a torque's symbol, that bolt's lever in mm, and the sum of squares."""

    newtons: float | None
    terms: tuple[tuple[str, float, float], ...]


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


def bolt_load(mount: Mount, torques: Sequence[Torque], shear: bool) -> BoltLoad:
    """Tension from the torques that tilt a rigid base, or shear from those that turn it in its own plane."""
    centroid = sum((hole.centre for hole in mount.holes), ORIGIN) * (1 / len(mount.holes))
    offsets = [hole.centre - centroid for hole in mount.holes]
    acting = [torque for torque in torques if (abs(torque.axis.dot(mount.normal)) > 0.9) == shear]
    levers = [[r.length if shear else abs(r.dot(t.axis.cross(mount.normal))) for r in offsets] for t in acting]
    squares = [sum(lever**2 for lever in row) for row in levers]
    rows = list(zip(acting, levers, squares, strict=True))
    if not all(squares) or any(torque.nm is None for torque in acting):
        return BoltLoad(None, tuple((t.symbol, max(row), square) for t, row, square in rows))
    loads = [sum(1000 * (t.nm or 0) * row[k] / square for t, row, square in rows) for k in range(len(offsets))]
    worst = loads.index(max(loads))
    return BoltLoad(loads[worst], tuple((t.symbol, row[worst], square) for t, row, square in rows))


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


def load_table(spec: Spec[Any], rating: RatingData, words: Words, mount: Mount | None) -> Table:
    """The table of loads, with the rule and its inputs beside each. With no `mount`, the unit hangs on a shaft."""
    factor, whose = peak_factor(rating, words)
    missing = words("not published")
    interface = spec.interface

    def row(name: str, value: float | None, unit: str, rule: str, start: float = factor) -> tuple[str, ...]:
        per, unit = (1000, f"k{unit}") if (rating.torque_nm or 0) >= 1000 else (1, unit)
        figures = (missing if value is None else f"{words.figure(value * k / per)} {unit}" for k in (1, start))
        return (name, *figures, rule)

    weight = spec.mass_kg.value * N_PER_KGF if spec.mass_kg else None
    mass = f"m·g; m = {words.marked(spec.mass_kg)} kg" if spec.mass_kg else "m·g"
    rows = [
        (words("load"), words("rated"), words("starting"), words("rule")),
        row(words("weight"), weight, "N", mass, 1),
        row(words("output torque"), rating.torque_nm, "N·m", words("peak", factor=factor, whose=whose)),
    ]
    torques = reactions(interface, rating, words)
    for torque in torques:
        name = words("reaction", symbol=torque.symbol, axis=direction_name(torque.axis)[1])
        rows.append(row(name, torque.nm, "N·m", torque.rule))
    if mount and mount.holes:
        for key, x, shear in (("tension", "x", False), ("shear", "r", True)):
            load = bolt_load(mount, torques, shear)
            terms = [
                f"{symbol}·{x}/{words('sum')}({x}²); {x} = {words.number(lever, 1)} mm,"
                f" {words('sum')} = {words.number(square, 0)} mm²"
                for symbol, lever, square in load.terms
            ]
            rows.append(row(words(key), load.newtons, "N", f" {words('plus')} ".join(terms) or words(f"no {key}")))
        if mount.normal.z > -0.9:
            key = "weight tension" if mount.normal.z > 0.9 else "weight shear"
            rows.append(row(words(key), weight and weight / len(mount.holes), "N", f"m·g/{len(mount.holes)}", 1))
    elif interface.arm:
        lever = arm_lever(interface, interface.arm).length
        force = torques[0].nm and 1000 * torques[0].nm / lever
        rows.append(row(words("arm force"), force, "N", f"M/L; L = {words.number(lever)} mm"))
    return Table(words("loads"), rows, numeric=(1, 2))
