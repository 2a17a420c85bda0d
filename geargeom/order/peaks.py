"""What starts, stalls and reversals ask of a reducer, beyond its maker's procedure. These rules are ours."""

from collections.abc import Iterator

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import UnitType
from geargeom.findings import OUR_RULE, Finding, Inputs, against, not_published, passed, suffices
from geargeom.loads.torques import CaseTorque
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import LOAD, START, Demand, Rating, Step
from geargeom.selection.start import machine_inertia_kgm2, motor_torque_nm, run_up_of, start_of
from geargeom.selection.traits import HOIST, JAMS
from geargeom.standards.methods import starter

FROM_MEMORY = "our rule, from memory"


def against_peak_limit(rule: str, what: str, torque_nm: float, rating: Rating, inputs: Inputs) -> Finding:
    """Where no limit is printed, only a torque within the rating itself passes."""
    rated_nm = rating.torque_nm or 0
    if rating.peak_factor or suffices(rated_nm, torque_nm):
        limit_nm = (rating.peak_factor or 1) * rated_nm
        return against(rule, what, torque_nm, limit_nm, "N·m", rating.source, inputs, reserve=False)
    text = f"{what}, {figure(torque_nm)} N·m, is above the rated {figure(rated_nm)} N·m, and no peak limit is printed."
    return not_published(rule, f"{text} Ask for it.", inputs=inputs).about(torque_nm, "N·m")


def stall_findings(duty: Duty, rating: Rating, stall: CaseTorque | None) -> Iterator[Finding]:
    """At most a condition, and only for a machine that can jam."""
    if stall is None or JAMS not in duty.traits:
        return
    inputs = (*LOAD, *START, "stall_torque")
    what = f"The torque of a jam, at {stall.figures['factor']:g} × the motor's"
    found = against_peak_limit("stall", what, stall.output_nm, rating, inputs)
    if found.status == "passed":
        yield found
    else:
        advice = "Fit a torque limiter, or have the maker accept it." if found.status == "failed" else ""
        left_open = not_published("stall", f"{found.text} {advice}".strip(), found.source, inputs)
        yield left_open.about(found.value, found.unit, found.limit)


def _start_time(duty: Duty) -> Finding:
    rule = "start-time"
    inputs = ("inertia",)
    run_up = run_up_of(duty)
    kind = starter(duty.start)
    if run_up.seconds is None:
        text = (
            f"The motor's mean torque, {figure(run_up.motor_nm)} N·m, does not overcome the load's"
            f" {figure(run_up.load_nm)} N·m. Start unloaded, or give the motor's own {mention('run_up_torque')}."
        )
        return not_published(rule, text, inputs=inputs)
    longest_s = kind.longest_s
    text = f"The start takes about {figure(run_up.seconds, 2)} s"
    if longest_s and run_up.seconds > longest_s:
        text += f", more than the {longest_s:g} s that are usual for a {kind.meaning}"
        too_long = not_published(rule, f"{text}. Have the motor's maker accept it.", FROM_MEMORY, inputs)
        return too_long.about(run_up.seconds, "s", longest_s)
    return passed(rule, f"{text}.", FROM_MEMORY, inputs)


def start_findings(duty: Duty) -> Iterator[Finding]:
    start = start_of(duty)
    if start and duty.torque_law == "constant" and not suffices(start.motor_nm, start.load_nm):
        text = f"The starting torque, {figure(start.motor_nm)} N·m, is below the load's {figure(start.load_nm)} N·m."
        weak = not_published("breakaway", f"{text} The machine must start unloaded.", OUR_RULE, START)
        yield weak.about(start.motor_nm, "N·m", start.load_nm)
    if duty.inertia_kgm2:
        yield _start_time(duty)


def _start_steps(duty: Duty) -> Iterator[Step]:
    start = start_of(duty)
    if start is None:
        return
    motor = f"{duty.start_torque:g} × {figure(motor_torque_nm(duty))} N·m"
    working = f"{motor} × {duty.ratio:g}; all of it reaches the reducer"
    if start.share is not None:
        machine = figure(machine_inertia_kgm2(duty))
        inertias = f"{machine} / ({machine} + {figure(duty.motor_inertia_kgm2 or 0)}) kg·m², at the input"
        yield Step("machine's share of the inertia", start.share, "", inertias, "our rule")
        load = figure(start.load_nm)
        working = f"({load} + ({motor} − {load}) × {figure(start.share)}) × {duty.ratio:g}"
    elif duty.inertia_kgm2 and duty.start != "fluid":
        working += f" without {mention('motor_inertia')}"
    yield Step("starting torque", start.output_nm, "N·m", working, "our rule")


def peak_steps(duty: Duty, stall: CaseTorque | None) -> Iterator[Step]:
    """Torques are at the output."""
    yield from _start_steps(duty)
    run_up = run_up_of(duty)
    if duty.inertia_kgm2 and run_up.seconds:
        working = (
            f"{figure(run_up.inertia_kgm2)} kg·m² × {figure(run_up.speed_rad_s)} rad/s ÷ ({run_up.factor:g} ×"
            f" {figure(motor_torque_nm(duty))} − {figure(run_up.load_nm)}) N·m, the mean torques at the input"
        )
        if not duty.start_torque:
            working += "; a direct start is assumed"
        if not duty.motor_inertia_kgm2:
            working += "; the rotor is left out"
        yield Step("start time", run_up.seconds, "s", working, FROM_MEMORY)
    if stall and (duty.start_torque or duty.stall_torque or JAMS in duty.traits):
        working = f"{stall.figures['factor']:g} × {figure(motor_torque_nm(duty))} N·m × {duty.ratio:g}"
        yield Step("stall torque", stall.output_nm, "N·m", working, "our rule")


def reversing_findings(unit_type: UnitType, duty: Duty, demand: Demand) -> Iterator[Finding]:
    """For a load that turns both ways. A maker's factor for it is in the demand already."""
    if duty.given.get("rotation") != "both":
        return
    rule = "reversing"
    inputs = ("rotation",)
    source = Constants(unit_type.catalog).cite("reversing")
    if "rotation" in (demand.inputs or ()):
        yield passed(rule, "The service factor allows for reversing.", source, inputs)
    elif HOIST in duty.traits:
        yield passed(rule, "A hoist's torque acts one way, up or down.", OUR_RULE, inputs)
    else:
        text = "No factor is printed for a load that reverses: ask whether the rating and the keys allow for it."
        yield not_published(rule, text, source, inputs)
