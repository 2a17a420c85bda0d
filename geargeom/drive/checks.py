"""Every joint of a layout, and the room between its parts, judged without the CAD kernel."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from geargeom.checks import strength
from geargeom.checks.hollow import check_shaft, strength_rules
from geargeom.checks.hub import section_of
from geargeom.checks.needed import describe_needed, limit_findings
from geargeom.checks.strength import Load
from geargeom.drive.items.checks import item_findings
from geargeom.drive.junctions import housing_beside
from geargeom.drive.layout import Layout
from geargeom.drive.loads import drive_body
from geargeom.drive.motor_checks import motor_findings, motor_shaft_doubts
from geargeom.drive.unused import unused_keys, unused_sections
from geargeom.findings import OUR_RULE, Finding, failed, marginal, note, passed, prefixed, warning
from geargeom.loads.body import output_of
from geargeom.messages import mention, terminal_only
from geargeom.numbers import mm
from geargeom.order.findings import open_checks, source_doubts
from geargeom.order.model import Order
from geargeom.order.strength import in_a_steel_that_serves, load_on
from geargeom.spec import space
from geargeom.spec.features import swept
from geargeom.spec.values import Cylinder, Volume, Z
from geargeom.standards import methods

_ENVELOPES = "conservative envelopes; the motor's body is assumed"
_MACHINE_RUN_MM = 5000  # the machine's shaft is taken to run on, past any motor


def _selection(name: str, order: Order) -> Iterator[Finding]:
    """What its maker's procedure found."""
    judged = (one for one in order.checks if one.status != "not-published")
    warnings = (warning("selection", text) for text in order.warnings)
    for one in (*judged, *order.strength, *open_checks(order), *warnings):
        yield prefixed(f"{name} {order.unit.name}.", one)


def _input_shaft(layout: Layout) -> Iterator[Finding]:
    """No maker prints a limit for what an input shaft may carry, such as a brake's drum or a fluid coupling."""
    end = layout.spec.interface.shaft("input")
    load = load_on(drive_body(layout), "input")
    if end and load.cases[0].bending_nm:
        found = strength.bending(load.in_makers_steel(), section_of(end))
        yield prefixed("Input shaft, under the weight that it carries.", found)


def _machine_strength(
    layout: Layout, past_shoulder_mm: float, judge: Callable[[Load], Iterable[Finding]]
) -> list[Finding]:
    """A shaft of which the file gives nothing is not made yet, so its steel is still open."""
    machine = layout.file.machine
    load = load_on(drive_body(layout), "output", past_shoulder_mm)
    if machine.seats or machine.material != strength.steel(methods.SHAFT_MATERIAL):
        return list(judge(replace(load, shaft=machine.material)))
    return list(in_a_steel_that_serves(load, judge, in_bore=layout.machine_end is None))


def _machine_shaft(layout: Layout) -> Iterator[Finding]:
    machine = layout.file.machine
    spec = layout.spec
    found: list[Finding] = []
    if spec.interface.machine_shaft:
        judge = check_shaft if machine.seats or machine.shoulder_mm or machine.fillet_mm else strength_rules
        found = [*describe_needed(spec), *_machine_strength(layout, 0, lambda load: judge(spec, machine, load))]
        if spec.interface.support:
            text = "A hollow shaft on a unit that is also bolted down must be aligned with it exactly."
            found.append(marginal("overconstrained", text, OUR_RULE, "shim the feet last, or hang it on the shaft"))
    elif end := layout.machine_end:
        diameter = end.diameter.value
        section = section_of(end)
        tip_mm = (end.tip - output_of(spec.interface).shoulder).dot(layout.toward_machine)
        found = _machine_strength(layout, tip_mm, lambda load: strength.shaft_screen(load, section))
        if not machine.seats:
            text = f"It is not given, so the coupling is bored for an assumed Ø{mm(diameter)} {end.tolerance}."
            found.append(marginal("machine-shaft", text, "", f"give {mention('machine.shaft')} before you order"))
        elif end.length.uncertain:
            text = f"Its end is assumed {mm(end.length)} mm long; {mention('shaft_length')} sets it."
            found.append(note("machine-shaft", text))
    yield from (prefixed("Machine shaft.", one) for one in found)


def _machine_line(layout: Layout) -> list[Volume]:
    """It runs on from a bare output too, or nothing could be slid onto that."""
    interface = layout.spec.interface
    run = layout.toward_machine * _MACHINE_RUN_MM
    gap = 2 * methods.figures().hub_gap_mm
    if (bore := interface.bore("output")) and (shaft := interface.machine_shaft):
        return [Cylinder(bore.entry, bore.entry + run, shaft.shoulder_diameter.value + gap)]
    end = layout.machine_end or interface.shaft("output")
    return [Cylinder(end.tip, end.tip + run, swept(end).diameter + gap)] if end else []


def _fouls(layout: Layout) -> list[tuple[str, str]]:
    """The pairs of parts that meet, or run closer than the least gap."""
    spec = layout.spec
    gap = methods.figures().hub_gap_mm
    rest = {"machine shaft": _machine_line(layout)}
    rest |= {end.name: [space.widened(swept(end), gap)] for end in spec.interface.shafts if end.role == "output"}
    if layout.output_coupling:
        rest["output coupling"] = [space.widened(layout.output_coupling.swept, gap)]
    driving: dict[str, list[Volume]] = {"motor": list(layout.placed.envelope) if layout.placed else []}
    if layout.input_coupling:
        driving["input coupling"] = [layout.input_coupling.swept]
    pairs = [(a, b) for a, ours in driving.items() for b, theirs in rest.items() if space.any_meet(ours, theirs)]
    if layout.placed and layout.placed.on_feet and space.any_meet(driving["motor"], spec.envelope):
        pairs.append(("motor", "reducer"))
    for coupling in layout.couplings:
        if space.any_meet([coupling.swept], housing_beside(spec, coupling.own.end)):
            pairs.append((coupling.name, "reducer"))
    return pairs


def _room(layout: Layout) -> Iterator[Finding]:
    unit = layout.spec.unit
    same_side = unit.input_side and (unit.input_side in (unit.output_side, "both") or unit.output_side == "both")
    fix = "put the input and the output on opposite sides" if same_side else "take a larger unit or a slimmer coupling"
    pairs = _fouls(layout)
    yield from (failed("fouling", f"The {a} fouls the {b}.", _ENVELOPES, fix) for a, b in pairs)
    if not pairs:
        yield passed("fouling", "Motor and couplings clear the reducer and the machine's shaft.", _ENVELOPES)
    bore = layout.spec.interface.bore("output")
    end = layout.machine_end
    if shoulder := bore.entry if bore else end.shoulder if end else None:
        others = [volume for work in layout.support.steel for volume in work.volumes]
        others += layout.placed.envelope if layout.placed else ()
        if (past := space.reach(others, shoulder, layout.toward_machine)) > 0:
            text = f"The drive reaches {math.ceil(past)} mm past the shoulder of the machine's shaft."
            fix = f"check it against the machine's frame{terminal_only(' with `geargeom clash`')}"
            yield marginal("machine-room", text, _ENVELOPES, fix)
    footing = layout.footing
    if not footing.flange and (past := space.reach(layout.added, footing.origin, footing.normal)) > 0:
        text = f"The motor, a coupling or a wheel reaches {math.ceil(past)} mm past the mounting face."
        yield marginal("floor-room", text, _ENVELOPES, "end the support short of it, or pack the unit up")


def _height(layout: Layout) -> Iterator[Finding]:
    given = layout.file.machine.axis_height_mm
    if given and layout.footing.normal == -Z and not layout.toward_machine.z and layout.support.link is None:
        own = layout.site.grout_mm - layout.footing.origin.z
        text = f"The output axis is {mm(own)} mm over the concrete, grout included, and the machine's {mm(given)}."
        if own > given:
            fix = f"sink the foundation or raise the machine by {mm(own - given)} mm"
            yield failed("axis-height", text, OUR_RULE, fix)
        else:
            yield passed("axis-height", f"{text} The plinth must stand {mm(given - own)} mm over the floor.", OUR_RULE)


def _doubts(layout: Layout) -> Iterator[Finding]:
    damaged = [note for order in layout.orders for note in order.damaged_cells]
    yield from source_doubts([order.model for order in layout.orders], damaged)
    if layout.support.named("swing base"):
        text = "The catalogue prints no fixing for a swing base. Ours is pinned to the eye and bears under the housing"
        yield warning("swing-base", f"{text}: agree that fixing, and the motor's weight on it, with the maker.")
    if spacer := layout.support.named("lantern spacer"):
        text = f"The coupling needs a lantern {mm(spacer.size[1])} mm taller than we assumed it, so a spacer is shown."
        yield warning("lantern", f"{text} Ask the maker for the real height.")


def findings(layout: Layout) -> tuple[Finding, ...]:
    """All but the screen of the steelwork and the clash check, in the order of the power's flow."""
    found = [*motor_findings(layout)]
    if coupling := layout.input_coupling:
        found += [*_selection("Input coupling", coupling.order), *coupling.findings]
    found += _input_shaft(layout)
    found += [*_selection("Reducer", layout.order), *limit_findings(layout.spec)]
    if coupling := layout.output_coupling:
        found += [*_selection("Output coupling", coupling.order), *coupling.findings]
    found += [*_machine_shaft(layout), *_room(layout), *_height(layout), *unused_keys(layout), *_doubts(layout)]
    found += (finding for one in layout.accessories for finding in one.findings)
    found += [*motor_shaft_doubts(layout), *item_findings(layout, _machine_line(layout)), *unused_sections(layout)]
    return tuple(dict.fromkeys(found))
