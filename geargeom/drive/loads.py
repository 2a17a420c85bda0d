"""What a whole drive puts on its foundation, by our own screening rules.

The motor is carried by the same support as the reducer, so the input torque cancels and only the output's is left.
"""

from dataclasses import replace

from geargeom.drive.accessory import Accessory
from geargeom.drive.items.shapes import centre_of, share_of
from geargeom.drive.layout import Layout
from geargeom.loads.body import Arm, FreeBody
from geargeom.loads.masses import built_in_motor, reducer_mass
from geargeom.loads.statics import Mass
from geargeom.spec import space


def _masses_of(item: Accessory) -> list[Mass]:
    """Of a brake, the shaft carries only the drum. The rest stands on the base."""
    kg = item.mass_kg.value
    turning = [one for one in item.components if one.turns]
    standing = [one for one in item.components if not one.turns]
    if not (item.foot and turning and standing):
        return [Mass(item.name, kg, item.centre, item.shaft)]
    drum_kg = kg * share_of(turning, item.components)
    drum = Mass(f"{item.name}'s {turning[0].name}", drum_kg, centre_of(turning), item.shaft)
    return [Mass(item.name, kg - drum_kg, centre_of(standing)), drum]


def _motor(layout: Layout) -> Mass:
    motor = layout.motor
    if placed := layout.placed:
        centre = placed.face + placed.back * (motor.length.value / 2)
    else:
        centre = space.middle(built_in_motor(layout.spec) or layout.spec.bounds)
    return Mass("motor", motor.mass_kg.value, centre, estimated=motor.mass_kg.uncertain)


def added_masses(layout: Layout) -> list[Mass]:
    """All but the reducer, each at the middle of its envelope. The arm's anchor stands on the foundation by itself."""
    masses = [_motor(layout)]
    masses += [Mass(one.name, float(one.order.model.mass_kg or 0), one.centre) for one in layout.couplings]
    masses += [mass for one in layout.accessories for mass in _masses_of(one)]
    carried = (work for work in layout.support.steel if work.name != "arm anchor")
    return masses + [Mass(work.name, work.lump.kg, work.lump.centre) for work in carried]


def drive_body(layout: Layout) -> FreeBody:
    unit = layout.order.body
    link = layout.support.link
    return replace(
        unit,
        masses=(reducer_mass(layout.spec), *added_masses(layout)),
        input_axis=None,
        footing=layout.footing,
        arm=Arm(link.pivot, layout.footing.normal) if link else None,
        unweighed=(),
    )


def total_mass_kg(layout: Layout) -> float:
    """An estimate."""
    return round(drive_body(layout).mass_kg)
