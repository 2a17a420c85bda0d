"""What a drive file fixes and its drive has no use for. That is said, never dropped in silence."""

from collections.abc import Iterator

from geargeom.drive.items.couplings import FLUID, RIGID
from geargeom.drive.items.holding import BACKSTOP, BRAKE
from geargeom.drive.layout import Layout
from geargeom.findings import OUR_RULE, Finding, marginal
from geargeom.messages import mention
from geargeom.spec.values import Z


def _unused(what: str, why: str) -> Finding:
    return Finding("unused", "warning", "not-judged", f"{what} is not used: {why}.")


def unused_keys(layout: Layout) -> Iterator[Finding]:
    file = layout.file
    machine = file.machine
    hollow = layout.spec.interface.machine_shaft
    named_output = file.output_coupling and file.output_coupling.types
    no_height = machine.axis_height_mm and (layout.footing.normal != -Z or layout.toward_machine.z)
    idle = {
        "machine.axis_height": (no_height, "this drive has no level axis over a floor"),
        "couplings.input": (file.input_coupling.types and not layout.input_coupling, "it has no flexible one"),
        "couplings.output": (named_output and not layout.output_coupling, "the output is hollow"),
        "machine.shaft": (machine.seats and not hollow and not layout.machine_end, "nothing couples it"),
        "machine.shoulder": (machine.shoulder_mm and not hollow, "the output is solid"),
        "machine.fillet": (machine.fillet_mm and not hollow, "the output is solid"),
        "motor.length": (file.motor.length_mm and not layout.placed, "the catalogue gives this motor's"),
    }
    for option in file.coupling_options:
        is_used = any(option in one.order.unit.options for one in layout.couplings)
        idle[f"couplings.{option}"] = (not is_used, "no coupling of this drive has that choice")
    yield from (_unused(mention(key), why) for key, (given, why) in idle.items() if given)


def unused_sections(layout: Layout) -> Iterator[Finding]:
    """Those of accessories that the drive lacks."""
    file = layout.file
    items = file.items
    modelled = {one.name for one in layout.accessories if one.components}
    has_wheel = any(one.kind == "wheel" for one in layout.accessories)
    has_guard = any(one.is_guard for one in layout.accessories)
    idle = {
        "[element]": (items.element.given and not has_wheel, "the output shaft carries no sprocket, pinion or pulley"),
        "[brake]": (items.brake.given and BRAKE not in modelled, f"a brake needs {mention('duty.brake_torque')}"),
        "[backstop]": (items.backstop.given and BACKSTOP not in modelled, "the drive has no external backstop"),
        "[fluid_coupling]": (items.fluid_coupling.given and FLUID not in modelled, "the start is not fluid"),
        "[rigid_coupling]": (items.rigid_coupling.given and RIGID not in modelled, "the drive has none"),
        "[guards]": (items.guards.given and not has_guard, "the drive has none"),
    }
    wants_rigid = file.output_coupling and file.output_coupling.rigid
    idle["couplings.output"] = (bool(wants_rigid) and RIGID not in modelled, "the output is hollow")
    yield from (_unused(mention(section), why) for section, (given, why) in idle.items() if given)
    element = layout.order.duty.element
    if layout.order.duty.has_wheel and not has_wheel:
        why = "a coupling is named for it" if layout.joint("output") else "it is hollow"
        text = f"The duty's {element} is not on the reducer's output, as {why}. It is neither modelled nor in the bill."
        yield marginal("wheel", text, OUR_RULE, "buy it with the machine's shaft")
