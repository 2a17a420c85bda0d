"""What a drive's PMI says."""

from dataclasses import replace

from geargeom.drive.layout import Layout
from geargeom.output import callouts
from geargeom.output.callouts import Callout


def drive_callouts(layout: Layout, with_reducer: bool) -> list[Callout]:
    """The mounting face is the one on the foundation. A reducer that is shown as its envelope has no fitted faces."""
    interface = layout.spec.interface
    found: list[Callout] = []
    if with_reducer or layout.support.footing:
        found.append(callouts.mounting_face(layout.footing))
    if with_reducer:
        found += callouts.unit_diameters(interface)
    if layout.support.footing:
        found += callouts.mount_diameters(layout.support.footing)
    for coupling in layout.couplings:
        for bore in coupling.order.model.interface.bores:
            for size in callouts.bore_diameters(bore):
                found.append(replace(size, name=f"{coupling.name}, {size.name}").placed(coupling.turn, coupling.centre))
    for item in layout.accessories:
        for seating in item.joint.from_driving_side if item.joint else ():
            sizes = callouts.bore_diameters(seating.bore)
            found += [replace(size, name=f"{item.name}, hub on the {seating.end.name}") for size in sizes]
    motor = layout.placed
    if motor and motor.shaft:
        found.append(callouts.shaft_diameter(motor.shaft))
    if motor and motor.on_feet:
        found += callouts.mount_diameters(motor.foot)
    if layout.machine_end:
        return [*found, callouts.shaft_diameter(layout.machine_end)]
    return [*found, *callouts.machine_shaft_diameters(interface)]
