"""The enquiry for an Order, ready to send to its maker."""

from geargeom.inputs.fields import FORM, LOAD, MOTOR, NARROWING, SERVICE, SHAFTS
from geargeom.loads.torques import backstop_torque_nm
from geargeom.numbers import figure
from geargeom.order.holding import backstop_words
from geargeom.order.model import Order
from geargeom.order.printed import option_lines
from geargeom.order.rotation import IN_WORDS, input_sense
from geargeom.selection.procedure import procedure_of
from geargeom.spec.unit import Unit

BLANK = "________"
_STATED_APART = ("power", "torque", "speed", "ratio", "output_speed", "service_factor", "motor_power", "start_torque")
_ALWAYS_ASKED = ("machine", "hours", "starts", "driver", "ambient")


def designation(unit: Unit, ratio: float | None) -> str:
    """The unit's name, ratio and options in words. The makers' own execution codes are lost, so none is given."""
    parts = [unit.name, f"i = {ratio:g}"] if ratio else [unit.name]
    for option, value in unit.options.items():
        if option == "bores":
            parts.append(f"bore {' and '.join(f'{bore:g}' for bore in value)} mm")
        elif value != "none":
            parts.append(f"{option.replace('_', ' ')} {value:{'g' if isinstance(value, float) else ''}}")
    return ", ".join(parts)


def ordered_as(order: Order) -> str:
    """The designation, with the options that change no dimension."""
    name = designation(order.unit, order.unit.ratio)
    return f"{name}, {backstop_words(order.duty)}" if order.has_backstop else name


def stated_duty(order: Order) -> dict[str, str]:
    """The whole duty by label: every input that was given, and the defaults that the choice rests on.

    What a maker always asks and nobody gave is empty.
    """
    duty = order.request.duty
    given = order.request.given
    stated = {
        "Absorbed power": f"{figure(duty.power_kw)} kW",
        "Output torque": f"{figure(duty.torque_nm)} N·m",
        "Input speed": f"{figure(duty.speed_rpm)} rpm",
    }
    if order.unit.ratio:
        stated["Output speed"] = f"{figure(duty.output_rpm)} rpm (ratio {figure(duty.ratio)})"
    is_as_given = duty.service_factor == order.demand.service_factor
    stated["Service factor"] = figure(order.demand.service_factor) + (", as given" if is_as_given else "")
    if order.duty.motor_kw:
        stated["Motor power"] = f"{figure(order.duty.motor_kw)} kW" + ("" if duty.motor_kw else " (our choice)")
    if duty.start_torque:
        assumed = "" if "start_torque" in given else " (assumed)"
        stated["Start torque"] = f"{duty.start_torque:g} × the motor's{assumed}"
    for name, field in given.fields.items():
        if name in _STATED_APART or field.group not in (LOAD, SERVICE, MOTOR, SHAFTS, NARROWING, FORM):
            continue
        if name in given and (field.judged or field.group not in (NARROWING, FORM) or name == "machine_shaft"):
            stated[field.label] = field.shown(given[name])
        elif name in _ALWAYS_ASKED:
            is_assumed = field.default is not None and (duty.service_factor is None or name == "ambient")
            stated[field.label] = f"{field.shown(field.default)} (assumed)" if is_assumed else ""
    return stated | _stated_senses(order)


def _stated_senses(order: Order) -> dict[str, str]:
    duty = order.duty
    stated = {}
    if duty.rotation or duty.backstop:
        stated["Rotation"] = f"{IN_WORDS[duty.rotation]}, seen from the output's end" if duty.rotation else ""
    if (sense := input_sense(order.turnings)) in ("cw", "ccw"):
        stated["Input rotation"] = f"{IN_WORDS[sense]}, seen from the input's end (our reading)"
    if duty.backstop:
        stated["Backstop"] = f"yes, to hold {figure(backstop_torque_nm(duty))} N·m at the output"
    return stated


def enquiry(order: Order) -> str:
    """Plain text: the designation, the duty, what this maker asks for besides, and what only the maker can check."""
    duty = order.request.duty
    offer = order.offer
    items = stated_duty(order)
    for item, answer in procedure_of(order.type).enquiry(order.type, offer.size, offer.ratio, order.duty):
        items[item] = items.get(item) or answer
    unpublished = (one for one in order.checks if one.status == "not-published")
    unsettled = dict.fromkeys((*order.conditions, *unpublished))
    questions = [
        *(f"{one.name.capitalize()}. {one.text}" for one in unsettled),
        f"The rating: we read {figure(order.rating.power_kw or 0)} kW at {figure(duty.speed_rpm)} rpm, and need"
        f" {figure(order.demand.required_kw)} kW with a service factor of {figure(order.demand.service_factor)}.",
        "The dimensions, with a certified drawing that shows the shaft arrangement.",
    ]
    options = option_lines(order)
    lines = [
        f"To {order.type.catalog.addressee}: please quote for",
        f"  {ordered_as(order)}",
        f"  ({order.type.description})" if order.type.description else "",
        "Duty",
        *(f"  {item}: {answer or BLANK}" for item, answer in items.items()),
        "Options; quote those that are ticked" if options else "",
        *(f"  [ ] {option}" for option in options),
        "Please confirm",
        *(f"  {number}. {question}" for number, question in enumerate(questions, 1)),
    ]
    return "\n".join(filter(None, lines))
