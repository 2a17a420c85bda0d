"""What a whole drive puts on its foundation, by our own screening rules.

The motor is carried by the same support as the reducer, so the input torque cancels and only the output's is left.
"""

from dataclasses import replace

from geargeom.drive import space
from geargeom.drive.forms import toward_motor
from geargeom.drive.layout import Layout
from geargeom.loads.body import Arm, FreeBody
from geargeom.loads.statics import Mass


def added_masses(layout: Layout) -> list[Mass]:
    """All but the reducer, each at the middle of its envelope. The arm's anchor stands on the foundation by itself."""
    placed = layout.placed
    motor = layout.motor
    behind = toward_motor(layout.spec.interface) * (motor.length.value / 2)
    motor_centre = placed.face + behind if placed else space.middle(layout.spec.bounds) + behind
    masses = [Mass("motor", motor.mass_kg.value, motor_centre)]
    masses += [Mass(one.name, float(one.order.model.mass_kg or 0), one.centre) for one in layout.couplings]
    masses += [Mass(one.name, one.mass_kg.value, one.centre, one.shaft) for one in layout.accessories]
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
