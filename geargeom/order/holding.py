"""What holds the load at rest: a brake, a backstop, or nothing."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import UnitType
from geargeom.findings import OUR_RULE, Finding, failed, not_published, passed, suffices
from geargeom.loads.torques import CaseTorque, backstop_torque_nm
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.order.peaks import FROM_MEMORY, against_peak_limit
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import LOAD, Rating, Step
from geargeom.selection.traits import HOIST, RUNS_BACK

_NO_BRAKE = "hoist-brake"
_BRAKE = ("brake_torque",)
_BACKSTOP = ("backstop",)


def offers_backstop(unit_type: UnitType) -> bool:
    """As `backstop = true` says in catalog.toml, for the type or in `[selection]`."""
    constants = Constants.of_type(unit_type)
    offered = constants.section.get("backstop", False)
    if not isinstance(offered, bool):
        raise constants.refusal("backstop", "true or false")
    return offered and unit_type.kind == "reducer"


def _unheld(duty: Duty) -> Iterator[Finding]:
    if HOIST in duty.traits and not duty.brake_torque_nm:
        text = "A hoist needs a brake, and none is given: neither gears nor a backstop can hold and lower a load."
        yield not_published(_NO_BRAKE, f"{text} Give {mention('brake_torque')}.", OUR_RULE, LOAD)
    elif RUNS_BACK in duty.traits and not (duty.brake_torque_nm or duty.backstop):
        text = "The load can run back when the motor stops, and nothing holds it."
        fix = f"Give {mention('backstop')} or {mention('brake_torque')}."
        yield not_published("run-back", f"{text} {fix}", OUR_RULE, LOAD)


def _brake(duty: Duty, brake_nm: float) -> Finding:
    """The load is referred to the input with no credit for friction, which vibration undoes."""
    rule = "brake"
    load_nm = duty.torque_nm / duty.ratio
    factor = duty.figures.holding_factor
    text = f"The brake's {figure(brake_nm)} N·m are {brake_nm / load_nm:.2f} × the load's {figure(load_nm)} N·m"
    text += " at the input"
    must_hold = HOIST in duty.traits or (RUNS_BACK in duty.traits and not duty.backstop)
    needed = f"a brake of at least {figure(factor * load_nm)} N·m"
    if suffices(brake_nm, (factor if must_hold else 1) * load_nm):
        return passed(rule, f"{text}.", OUR_RULE, _BRAKE)
    if must_hold and suffices(brake_nm, load_nm):
        return not_published(rule, f"{text}, where {factor:g} × is usual. Take {needed}.", FROM_MEMORY, _BRAKE)
    if must_hold:
        return failed(rule, f"{text}, so it cannot hold the load.", OUR_RULE, f"take {needed}", _BRAKE)
    if duty.machine or duty.backstop:
        return passed(rule, f"{text}. It only stops the machine, and need not hold it.", OUR_RULE, _BRAKE)
    text += f", so it would not hold a load that runs back. Name {mention('machine')}, or take {needed}."
    return not_published(rule, text, OUR_RULE, _BRAKE)


def _backstop(unit_type: UnitType, duty: Duty, is_fitted_apart: bool) -> Finding:
    rule = "backstop"
    source = Constants(unit_type.catalog).cite("backstop")
    held = f"{figure(backstop_torque_nm(duty))} N·m at the output"
    if HOIST in duty.traits:
        text = "A backstop keeps a hoist from lowering its load. Leave it out, unless the drive only ever lifts."
        return not_published(rule, text, OUR_RULE, _BACKSTOP)
    if offers_backstop(unit_type):
        return passed(rule, f"The maker fits one on request. The enquiry asks for {held}.", source, _BACKSTOP)
    if is_fitted_apart:
        at_input = f"{figure(backstop_torque_nm(duty) / duty.ratio)} N·m at the input"
        text = f"The maker offers no backstop, so the drive has an external one, to hold {at_input}."
        return passed(rule, text, OUR_RULE, _BACKSTOP)
    text = f"The maker offers no backstop: ask for one, or fit a separate one that holds {held}."
    return not_published(rule, text, source, _BACKSTOP).about(backstop_torque_nm(duty), "N·m")


def holding_findings(unit_type: UnitType, duty: Duty, rating: Rating, fits_backstop: bool) -> Iterator[Finding]:
    yield from _unheld(duty)
    if brake_nm := duty.brake_torque_nm:
        yield _brake(duty, brake_nm)
        yield against_peak_limit(
            "braking-torque", "The brake's torque at the output", brake_nm * duty.ratio, rating, _BRAKE
        )
    if duty.backstop:
        yield _backstop(unit_type, duty, fits_backstop)


def as_whole_drive(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """A reducer alone may yet get its brake. In a whole drive, a hoist that has none fails."""
    return tuple(replace(one, severity="error", status="failed") if one.rule == _NO_BRAKE else one for one in findings)


def holding_steps(duty: Duty, holding: CaseTorque | None) -> Iterator[Step]:
    if holding is None:
        return
    if factor := holding.figures.get("factor"):
        working = f"the backstop: {factor:g} × {figure(duty.torque_nm)} N·m"
        yield Step("holding torque", -holding.output_nm, "N·m", working, FROM_MEMORY)
    else:
        working = f"the brake: {figure(-holding.input_nm)} N·m × {duty.ratio:g}"
        yield Step("holding torque", -holding.output_nm, "N·m", working, "our rule")


def holding_warnings(duty: Duty) -> Iterator[str]:
    if duty.backstop and duty.rotation is None:
        yield f"A backstop is built for one sense. Give {mention('rotation')}, or state it when you order."
