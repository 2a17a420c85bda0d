"""What a whole drive puts on its foundation, by our own screening rules.

The motor is carried by the same support as the reducer, so the input torque cancels and only the output's is left.
"""

from dataclasses import dataclass

from geargeom.drawing.sheets.loads import Torque, bolt_load
from geargeom.drawing.words import MARKS, Words
from geargeom.drive import space
from geargeom.drive.forms import toward_machine, toward_motor
from geargeom.drive.layout import Layout
from geargeom.inputs.quantities import N_PER_KGF
from geargeom.spec.values import Vec, Z, bounds
from geargeom.standards import methods


@dataclass(frozen=True)
class LoadLine:
    """In N or N·m; None where an input is not published. `key` names it in words.toml."""

    key: str
    running: float | None
    starting: float | None
    rule: str
    unit: str = "kN"


def _added_masses(layout: Layout) -> list[tuple[float, Vec]]:
    """All but the reducer, each at the middle of its envelope."""
    placed = layout.placed
    motor = layout.motor
    behind = toward_motor(layout.spec.interface) * (motor.length.value / 2)
    masses = [(motor.mass_kg.value, placed.face + behind if placed else space.middle(layout.spec.bounds) + behind)]
    masses += [(float(coupling.spec.mass_kg or 0), coupling.centre) for coupling in layout.couplings]
    hanging = (work for work in layout.support.steel if work.name != "arm anchor")
    return masses + [(work.mass_kg.value, space.middle(bounds(work.volumes))) for work in hanging]


def total_mass_kg(layout: Layout) -> float | None:
    """An estimate; None if the reducer's is not published."""
    own = layout.spec.mass_kg
    return round(own.value + sum(mass for mass, _ in _added_masses(layout))) if own else None


def _starting_nm(layout: Layout, words: Words) -> tuple[float, str]:
    """With no start given, the foundation must take all that the reducer may."""
    load = layout.output_load
    rating = layout.order.rating
    start = layout.file.request.duty.start_torque
    if start:
        return load.peak_nm, words("peak motor", factor=start)
    factor = rating.peak_factor or methods.figures().peak_torque_factor
    whose = words("peak maker") if rating.peak_factor else words("peak assumed") + MARKS["assumed"]
    return factor * (rating.torque_nm or load.torque_nm), words("peak unit", factor=factor, whose=whose)


def _bolted(layout: Layout, torque: LoadLine, weight: float | None, words: Words) -> list[LoadLine]:
    mount = layout.footing
    axis = toward_machine(layout.spec.interface)
    lines = []
    for key, x, shear in (("tension", "x", False), ("shear", "r", True)):
        running, starting = (
            bolt_load(mount, [Torque("T2", "", axis, nm)], shear) for nm in (torque.running, torque.starting)
        )
        total = words("sum")
        rules = [
            f"T2·{x}/{total}({x}²); {x} = {words.number(lever, 1)} mm, {total} = {words.number(squares, 0)} mm²"
            for _, lever, squares in running.terms
        ]
        lines.append(LoadLine(key, running.newtons, starting.newtons, rules[0] if rules else words(f"no {key}")))
    if mount.normal != -Z:
        each = weight and weight / len(mount.holes)
        key = "weight tension" if mount.normal == Z else "weight shear"
        lines.append(LoadLine(key, each, each, f"m·g/{len(mount.holes)}"))
    return lines


def _hung(layout: Layout, pivot: Vec, torque: LoadLine, weight: float | None, words: Words) -> list[LoadLine]:
    """Moments about the output axis: the links hold the torque, and the weight that overhangs the shaft."""
    axis = toward_machine(layout.spec.interface)
    footing = layout.footing
    own = layout.spec.mass_kg
    lever = abs(pivot.cross(footing.normal).dot(axis))
    masses = [*_added_masses(layout), (float(own or 0), space.middle(layout.spec.bounds))]
    overhung_nm = abs(sum(mass * N_PER_KGF * at.cross(Z).dot(axis) for mass, at in masses)) / 1000
    static = 1000 * overhung_nm / lever
    steady, peak = (1000 * (nm or 0) / lever for nm in (torque.running, torque.starting))
    running = steady + static
    starting = peak + static
    count = len(footing.holes)
    moment = f"{words('sum')}(m·g·x)/L; {words('sum')} = {words.figure(overhung_nm / 1000)} kN·m{MARKS['assumed']}"
    return [
        LoadLine("link torque", steady, peak, f"T2/L; L = {words.number(lever)} mm"),
        LoadLine("link weight", static, static, moment),
        LoadLine("link force", running, starting, words("both added")),
        LoadLine("tension", running / count, starting / count, f"F/{count}"),
        LoadLine("shaft force", weight and running + weight, weight and starting + weight, "F + m·g"),
    ]


def load_lines(layout: Layout, words: Words) -> list[LoadLine]:
    mass = total_mass_kg(layout)
    duty = layout.file.request.duty
    weight = mass and mass * N_PER_KGF
    known = words("without reducer", mass=round(sum(each for each, _ in _added_masses(layout))))
    peak, why = _starting_nm(layout, words)
    torque = LoadLine("output torque", layout.output_load.torque_nm, peak, why, "kN·m")
    lines = [LoadLine("weight", weight, weight, f"m·g; m = {mass:.0f} kg{MARKS['assumed']}" if mass else known), torque]
    link = layout.support.link
    lines += _hung(layout, link.pivot, torque, weight, words) if link else _bolted(layout, torque, weight, words)
    given = (("axial load", duty.axial_load_n), ("radial load", duty.radial_load_n))
    return lines + [LoadLine(key, force, force, words("as given")) for key, force in given if force]


def load_table(layout: Layout, words: Words) -> list[tuple[str, ...]]:
    """With its header, for the sheet and the report."""

    def amount(value: float | None, unit: str) -> str:
        return words("not published") if value is None else f"{words.figure(value / 1000)} {unit}"

    lines = load_lines(layout, words)
    rows = [(words(one.key), amount(one.running, one.unit), amount(one.starting, one.unit), one.rule) for one in lines]
    return [(words("load"), words("running"), words("starting"), words("rule")), *rows]
