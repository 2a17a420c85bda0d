"""The accessories of a layout: the room that they need, and those that it must have."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from geargeom.drive.accessory import Accessory
from geargeom.drive.items.couplings import shaft_hangs
from geargeom.drive.junctions import housing_beside
from geargeom.drive.layout import Layout
from geargeom.findings import OUR_RULE, Finding, failed, marginal, no_errors, note, passed
from geargeom.messages import mention
from geargeom.numbers import mm
from geargeom.spec import space
from geargeom.spec.values import Volume, Z
from geargeom.standards import methods

_ENVELOPES = "conservative envelopes; an item's shape is assumed"


def _solid(layout: Layout) -> list[Accessory]:
    """Guards are notched to clear, so they cannot foul."""
    return [one for one in layout.accessories if one.components and not one.is_guard]


def _neighbours(layout: Layout, item: Accessory, machine_line: Sequence[Volume]) -> dict[str, Sequence[Volume]]:
    """What it must stay out of: all but the shaft and the coupling that carry it."""
    spec = layout.spec
    at_output = item.shaft == "output"
    end = spec.interface.shaft("output" if at_output else "input")
    found: dict[str, Sequence[Volume]] = {"reducer": housing_beside(spec, end) if end else spec.envelope}
    found["motor"] = layout.placed.envelope if layout.placed else ()
    found |= {one.name: [one.swept] for one in layout.couplings if (one.own.end.role == "output") != at_output}
    found |= {work.name: work.volumes for work in layout.support.steel}
    if not at_output:
        found["machine shaft"] = machine_line
    return found


def _fouling(layout: Layout, machine_line: Sequence[Volume]) -> Iterator[Finding]:
    """An item that fails by itself has said why."""
    items = [one for one in _solid(layout) if no_errors(one.findings)]
    pairs = [
        (item.name, name)
        for item in items
        for name, volumes in _neighbours(layout, item, machine_line).items()
        if space.any_meet(item.volumes, volumes)
    ]
    opposite = ((a, b) for a, b in combinations(items, 2) if (a.shaft == "output") != (b.shaft == "output"))
    pairs += [(a.name, b.name) for a, b in opposite if space.any_meet(a.volumes, b.volumes)]
    for name, other in pairs:
        fix = f"put the input and the output on opposite sides, or take a smaller {name} and give its size"
        yield failed("item-fouling", f"The {name} fouls the {other}.", _ENVELOPES, fix)
    if items and not pairs:
        names = ", ".join(one.name for one in items)
        yield passed("item-fouling", f"These clear the rest of the drive: {names}.", _ENVELOPES)


def _floor(layout: Layout) -> Iterator[Finding]:
    """A frame is made deep enough. A reducer on its own feet stands on a plinth, whose height the file may fix."""
    height = layout.file.machine.axis_height_mm
    if not height or layout.toward_machine.z:
        return
    for item in _solid(layout):
        short = space.reach(item.swept, Z * -height, -Z) + methods.figures().hub_gap_mm
        if short > 0:
            text = f"The {item.name} does not clear a floor {mm(height)} mm under the output's axis."
            fix = f"raise {mention('machine.axis_height')} by {math.ceil(short)} mm, or sink a pit"
            yield failed("item-floor", text, OUR_RULE, fix)


def _hanging_shaft(layout: Layout) -> Iterator[Finding]:
    joint = layout.joint("output")
    if not (joint and shaft_hangs(layout.order, joint.own.end)):
        return
    text = "The machine's shaft is taken to hang on the reducer, as the duty puts its loads there"
    if coupling := layout.output_coupling:
        problem = f"{text}, and {coupling.order.unit.name} is flexible: it carries no moment and no axial load."
        fix = f"make {mention('couplings.output')} rigid; or, if that shaft has its own bearings, leave the loads out"
        yield failed("rigid-coupling", problem, OUR_RULE, fix)
    else:
        yield note("rigid-coupling", f"{text}, so the coupling is rigid.")


def _unguarded(layout: Layout) -> Iterator[Finding]:
    if not layout.file.items.guards.fitted:
        yield marginal("guards", "The drive has no guards.", OUR_RULE, "guard every coupling, wheel and bare shaft")


def item_findings(layout: Layout, machine_line: Sequence[Volume]) -> Iterator[Finding]:
    """`machine_line` is the space that the machine's shaft takes."""
    yield from _hanging_shaft(layout)
    yield from _fouling(layout, machine_line)
    yield from _floor(layout)
    yield from _unguarded(layout)
