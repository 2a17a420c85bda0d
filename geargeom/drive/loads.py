"""What a whole drive puts on its foundation, by our own screening rules.

The motor is carried by the same support as the reducer, so the input torque cancels and only the output's is left.
"""

from dataclasses import replace

from geargeom.drawing.options import RatingData
from geargeom.drawing.sheets.loads import LoadLine, Torque, bolt_loads, peak_factor
from geargeom.drawing.words import MARKS, Words
from geargeom.drive import space
from geargeom.drive.forms import toward_motor
from geargeom.drive.layout import Layout
from geargeom.inputs.quantities import N_PER_KGF
from geargeom.loads.body import Arm, FreeBody
from geargeom.loads.statics import Mass
from geargeom.spec.values import Vec, Z


def added_masses(layout: Layout) -> list[Mass]:
    """All but the reducer, each at the middle of its envelope. The arm's anchor stands on the foundation by itself."""
    placed = layout.placed
    motor = layout.motor
    behind = toward_motor(layout.spec.interface) * (motor.length.value / 2)
    motor_centre = placed.face + behind if placed else space.middle(layout.spec.bounds) + behind
    masses = [Mass("motor", motor.mass_kg.value, motor_centre)]
    masses += [Mass(one.name, float(one.order.model.mass_kg or 0), one.centre) for one in layout.couplings]
    masses += [Mass(one.name, one.mass_kg.value, one.centre) for one in layout.accessories]
    carried = (work for work in layout.support.steel if work.name != "arm anchor")
    return masses + [Mass(work.name, work.lump.kg, work.lump.centre) for work in carried]


def drive_body(layout: Layout) -> FreeBody:
    unit = layout.order.body
    link = layout.support.link
    return replace(
        unit,
        masses=(*unit.masses, *added_masses(layout)),
        input_axis=None,
        footing=layout.footing,
        arm=Arm(link.pivot, layout.footing.normal) if link else None,
        unweighed=tuple(name for name in unit.unweighed if name != "motor"),
    )


def total_mass_kg(layout: Layout) -> float | None:
    """An estimate; None if the reducer's is not published."""
    body = drive_body(layout)
    return None if body.unweighed else round(body.mass_kg)


def _added_masses(layout: Layout) -> list[tuple[float, Vec]]:
    return [(mass.kg, mass.centre) for mass in added_masses(layout)]


def _starting_nm(layout: Layout, words: Words) -> tuple[float, str]:
    """With no start given, the foundation must take all that the reducer may."""
    load = layout.output_load
    if start := layout.order.duty.start_torque:
        return load.peak_nm, words("peak motor", factor=start)
    rating = layout.order.rating
    factor, whose = peak_factor(RatingData(peak_factor=rating.peak_factor), words)
    return factor * (rating.torque_nm or load.torque_nm), words("peak unit", factor=factor, whose=whose)


def _hung(layout: Layout, pivot: Vec, peak_nm: float, weight: float | None, words: Words) -> list[LoadLine]:
    """Moments about the output axis: the links hold the torque, and the weight that overhangs the shaft."""
    axis = layout.toward_machine
    lever = abs(pivot.cross(layout.footing.normal).dot(axis))
    masses = [*_added_masses(layout), (float(layout.spec.mass_kg or 0), space.middle(layout.spec.bounds))]
    overhung_nm = abs(sum(mass * N_PER_KGF * at.cross(Z).dot(axis) for mass, at in masses)) / 1000
    static, steady, peak = (1000 * nm / lever for nm in (overhung_nm, layout.output_load.torque_nm, peak_nm))
    running = steady + static
    starting = peak + static
    count = len(layout.footing.holes)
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
    running = layout.output_load.torque_nm
    torque = LoadLine("output torque", running, peak, why, "N·m")
    lines = [LoadLine("weight", weight, weight, f"m·g; m = {mass:.0f} kg{MARKS['assumed']}" if mass else known), torque]
    if link := layout.support.link:
        lines += _hung(layout, link.pivot, peak, weight, words)
    else:
        reaction = Torque("T2", "", layout.toward_machine, running)
        lines += bolt_loads(layout.footing, [reaction], peak / running, weight, words)
    given = (("axial load", duty.axial_load_n), ("radial load", duty.radial_load_n))
    return lines + [LoadLine(key, force, force, words("as given")) for key, force in given if force]
