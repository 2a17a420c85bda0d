"""The enquiry for an Order, ready to send to its maker."""

from typing import Any

from geargeom.inputs.fields import FORM, LOAD, MOTOR, NARROWING, SERVICE, SHAFTS, fields_of
from geargeom.loads.torques import backstop_torque_nm
from geargeom.order.model import Order
from geargeom.order.printed import option_lines
from geargeom.order.questions import questions, stated_input
from geargeom.order.request import RequestArguments
from geargeom.order.rotation import IN_WORDS, input_sense
from geargeom.order.wording import ENGLISH, Wording
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import procedure_of
from geargeom.spec.unit import Unit

BLANK = "________"
_STATED_APART = ("power", "torque", "speed", "ratio", "output_speed", "service_factor", "motor_power", "start_torque")
_ALWAYS_ASKED = ("machine", "hours", "starts", "driver", "ambient")


def designation(unit: Unit, ratio: float | None, say: Wording = ENGLISH) -> str:
    """The unit's name, ratio and options in words. The makers' own execution codes are lost, so none is given."""
    parts = [unit.name, f"i = {say.decimal(f'{ratio:g}')}"] if ratio else [unit.name]
    for option, value in unit.options.items():
        if option == "bores":
            parts.append(say("bore {bores} mm", bores=say(" and ").join(say.decimal(f"{bore:g}") for bore in value)))
        elif value != "none":
            parts.append(_option(option, value, say))
    return ", ".join(parts)


def _option(name: str, value: Any, say: Wording) -> str:
    field = None if say.is_english else fields_of(RequestArguments).get(name)
    if field is None:
        return f"{name.replace('_', ' ')} {value:{'g' if isinstance(value, float) else ''}}"
    return f"{say.label(field).lower()} {say.shown(field, value)}"


def ordered_as(order: Order, say: Wording = ENGLISH) -> str:
    """The designation, with the options that change no dimension."""
    name = designation(order.unit, order.unit.ratio, say)
    return f"{name}, {backstop_words(order.duty, say)}" if order.has_backstop else name


def backstop_words(duty: Duty, say: Wording = ENGLISH) -> str:
    """The option, as it is ordered."""
    if duty.rotation is None:
        return say("backstop (sense to be stated)")
    return say("backstop (output free {sense} seen from its end)", sense=say(IN_WORDS[duty.rotation]))


def stated_duty(order: Order, say: Wording = ENGLISH) -> dict[str, str]:
    """The whole duty by label: every input that was given, and the defaults that the choice rests on.

    What a maker always asks and nobody gave is empty.
    """
    duty = order.request.duty
    given = order.request.given
    stated = {
        say("Absorbed power"): f"{say.figure(duty.power_kw)} kW",
        say("Output torque"): f"{say.figure(duty.torque_nm)} N·m",
        say("Input speed"): f"{say.figure(duty.speed_rpm)} rpm",
    }
    if order.unit.ratio:
        stated[say("Output speed")] = say("{speed} rpm (ratio {ratio})", speed=duty.output_rpm, ratio=duty.ratio)
    factor = order.demand.service_factor
    stated[say("Service factor")] = say(
        "{value}, as given" if duty.service_factor == factor else "{value}", value=factor
    )
    if order.duty.motor_kw:
        motor = f"{say.figure(order.duty.motor_kw)} kW"
        stated[say("Motor power")] = motor if duty.motor_kw else say("{value} (our choice)", value=motor)
    if duty.start_torque:
        start = say("{factor} × the motor's", factor=say.decimal(f"{duty.start_torque:g}"))
        stated[say("Start torque")] = start if "start_torque" in given else say("{value} (assumed)", value=start)
    for name, field in given.fields.items():
        if name in _STATED_APART or field.group not in (LOAD, SERVICE, MOTOR, SHAFTS, NARROWING, FORM):
            continue
        if name in given and (field.judged or field.group not in (NARROWING, FORM) or name == "machine_shaft"):
            if say.is_english or name != "figure":  # the names of our own rules' figures mean nothing to a maker
                stated[say.label(field)] = stated_input(order, name, say)
        elif name in _ALWAYS_ASKED:
            is_assumed = field.default is not None and (duty.service_factor is None or name == "ambient")
            assumed = say("{value} (assumed)", value=say.shown(field, field.default)) if is_assumed else ""
            stated[say.label(field)] = assumed
    return stated | _stated_senses(order, say)


def _stated_senses(order: Order, say: Wording) -> dict[str, str]:
    duty = order.duty
    stated = {}
    if duty.rotation:
        stated[say("Rotation")] = say("{sense}, seen from the output's end", sense=say(IN_WORDS[duty.rotation]))
    elif duty.backstop:
        stated[say("Rotation")] = ""
    if (sense := input_sense(order.turnings)) in ("cw", "ccw"):
        reading = say("{sense}, seen from the input's end (our reading)", sense=say(IN_WORDS[sense]))
        stated[say("Input rotation")] = reading
    if duty.backstop:
        stated[say("Backstop")] = say("yes, to hold {torque} N·m at the output", torque=backstop_torque_nm(duty))
    return stated


def enquiry(order: Order) -> str:
    """Plain text: the designation, the duty, what this maker asks for besides, and what only the maker can check."""
    say = Wording.of(order)
    offer = order.offer
    items = stated_duty(order, say)
    for item, answer in procedure_of(order.type).enquiry(order.type, offer.size, offer.ratio, order.duty):
        label = say.name(item)
        items[label] = items.get(label) or say.name(answer)
    rating = say(
        "The rating: we read {rated} kW at {speed} rpm, and need {needed} kW with a service factor of {factor}.",
        rated=order.rating.power_kw or 0,
        speed=order.request.duty.speed_rpm,
        needed=order.demand.required_kw,
        factor=order.demand.service_factor,
    )
    drawing = say("The dimensions, with a certified drawing that shows the shaft arrangement.")
    options = option_lines(order, say.lang)
    lines = [
        say("To {addressee}: please quote for", addressee=say.name(order.type.catalog.addressee)),
        f"  {ordered_as(order, say)}",
        f"  ({say.name(order.type.description)})" if order.type.description else "",
        say("Duty"),
        *(f"  {item}: {answer or BLANK}" for item, answer in items.items()),
        say("Options; quote those that are ticked") if options else "",
        *(f"  [ ] {option}" for option in options),
        say("Please confirm"),
        *(f"  {number}. {text}" for number, text in enumerate((*questions(order, say), rating, drawing), 1)),
    ]
    return "\n".join(filter(None, lines))
