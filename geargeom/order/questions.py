"""What an Order leaves open, as questions for the maker. A translation goes by a Finding's rule, inputs and figures."""

from geargeom.checks import bolts
from geargeom.citations import worded
from geargeom.findings import Finding
from geargeom.inputs.fields import LOAD
from geargeom.order.model import Order
from geargeom.order.wording import Wording
from geargeom.selection.machines import translated_machine


def stated_input(order: Order, name: str, say: Wording) -> str:
    """An input that was given, as the maker reads it."""
    given = order.request.given
    if name == "machine" and not say.is_english:
        return translated_machine(given[name], order.machine, say.lang, order.type.catalog.language)
    return say.shown(given.fields[name], given[name])


def _question(order: Order, finding: Finding, say: Wording) -> str:
    duty = order.duty
    given = order.request.given
    key = "oil cooler" if finding.rule == "thermal" and order.cooling == "external" else finding.rule
    question = say.filled(
        say.find("questions", f"{order.type.kind} {key}") or say.find("questions", key) or say.find("questions", ""),
        power=duty.power_kw,
        torque=duty.torque_nm,
        speed=duty.speed_rpm,
        ambient=duty.ambient_c,
        cycle=duty.duty_cycle,
        motor=duty.motor_kw or order.motor.power_kw,
        drawn=order.drawn_kw,
        rated=order.rating.power_kw or 0,
        factor=order.demand.service_factor,
    )
    named = (name for name in finding.inputs if name in given)
    judged = [name for name in named if given.fields[name].group != LOAD or given.fields[name].judged]
    details = [f"{say.label(given.fields[name])}: {stated_input(order, name, say)}." for name in judged]
    if finding.rule in ("starting-torque", "breakaway") and duty.start_torque:
        details.append(say("The motor starts with {factor} × its rated torque.", factor=duty.start_torque))
    if key == "thermal" and order.rating.efficiency and order.drawn_kw > duty.power_kw:
        details.append(say("We estimate losses of {value} kW.", value=order.drawn_kw - duty.power_kw))
    for phrase, value in (
        ("We calculate {value} {unit}", finding.value),
        ("The limit is {value} {unit}", finding.limit),
    ):
        if value is not None:
            details.append(say(phrase, value=value, unit=finding.unit).strip() + ".")
    return " ".join((question, *details))


def questions(order: Order, say: Wording) -> list[str]:
    """The conditions, and the checks for which no limit is printed. The bolts are the buyer's own matter."""
    unpublished = (one for one in order.checks if one.status == "not-published")
    unsettled = dict.fromkeys(one for one in (*order.conditions, *unpublished) if one.rule != bolts.RULE)
    if say.is_english:
        return [worded(f"{one.name.capitalize()}. {one.text}") for one in unsettled]
    return list(dict.fromkeys(_question(order, one, say) for one in unsettled))
