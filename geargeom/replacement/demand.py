"""What a substitute must carry: the duty, or else as much as the old unit could."""

import math
from dataclasses import replace

from geargeom.catalog.registry import Catalogs
from geargeom.errors import DamagedData, InputError
from geargeom.inputs.fields import (
    DUTY_GROUPS,
    SERVICE,
    Given,
    MissingInput,
    fields_of,
    in_groups,
)
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.order.motor import efficiency_of
from geargeom.order.request import Request, RequestArguments, read_request
from geargeom.replacement.installed import OldUnit
from geargeom.selection.cooling import includes
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import NotApplicable, Offer, procedure_of

OWN_SHAFTS = ("shaft_diameter", "machine_shaft")  # fields that the old unit answers
_LEAST_SHARE = 0.05  # of its rating, in the search for what a unit can shed as heat
_HALVINGS = 14
_SAME_OUTPUT = 0.97  # two makers' gearmotors with one motor differ by so much in their printed torque


def _stays_cool(old: OldUnit, duty: Duty, share: float) -> bool:
    """Whether the old unit, with the cooling that it has, can shed the heat of a share of the duty."""
    assert old.type and old.spec and old.rating
    duty = replace(duty, power_kw=duty.power_kw * share, service_factor=1 / share, max_cooling=old.cooling)
    procedure = procedure_of(old.type)
    demand = procedure.demand(old.type, old.ratio, duty, None)
    found = procedure.assess(old.type, old.spec.unit.size, old.ratio, duty, demand, old.rating)
    return includes(old.cooling, found.cooling)


def _thermal_share(old: OldUnit, duty: Duty) -> float:
    """The share of its rating that the old unit can carry without more cooling; 1 where that is not known."""
    try:
        is_rated = old.rating and old.rating.power_kw
        if not is_rated or _stays_cool(old, duty, 1) or not _stays_cool(old, duty, _LEAST_SHARE):
            return 1
    except NotApplicable:
        return 1
    share = _LEAST_SHARE
    for halving in range(1, _HALVINGS + 1):
        more = share + (1 - _LEAST_SHARE) / 2**halving
        if _stays_cool(old, duty, more):
            share = more
    return share


def _motor_share(old: OldUnit, duty: Duty) -> tuple[float, float]:
    """The share of its rating that a listed gearmotor's motor can deliver, and that motor's power. Else it is 1."""
    if not (old.type and old.spec and old.rating and old.rating_kw):
        return 1, 0
    procedure = procedure_of(old.type)
    unit = old.spec.unit
    if not procedure.own_motor(old.type, unit.size, old.ratio):
        return 1, 0
    strongest = replace(duty, power_kw=math.inf, motor_kw=None, options={"motor_frame": unit.motor_frame})
    offer = procedure.offer_for(old.type, Offer(unit.size, old.ratio, old.rating), strongest)
    motor_kw = offer.motors[0].power_kw
    return min(1, _SAME_OUTPUT * motor_kw * efficiency_of(old.type, offer.rating) / old.rating_kw) or 1, motor_kw


def request_for(catalogs: Catalogs, old: OldUnit, given: Given) -> Request:
    """The duty if one is given; else the old unit's rating, with as much load as its cooling or its motor allows."""
    if name := given.first_of(OWN_SHAFTS):
        raise InputError(f"{mention(name)} has no meaning here: the shafts are the old unit's. Leave it out.", name)
    fields = fields_of(RequestArguments)
    typed = {name: given.typed[name] for name in in_groups(fields, *DUTY_GROUPS) if name in given}
    typed["speed"] = old.speed_rpm
    typed["ratio"] = None if given.first_of(("output_speed", "belt_speed")) else old.speed_rpm / old.output_rpm
    if given.first_of(("power", "torque")):
        return replace(read_request(catalogs, Given(fields, typed)), needs_model=True)
    load = f"the duty's {mention('power')} or {mention('torque')}"
    if idle := given.first_of(name for name in in_groups(fields, SERVICE) if name != "ambient"):
        raise InputError(f"{mention(idle)} needs {load}. Add that, or leave it out.", "power")
    if old.rating_kw is None:
        fix = f"Give its nameplate's {mention('rating')}, or {load} with {mention('service_factor')}."
        if old.spec is None:
            raise MissingInput(f"Nothing says what a substitute must carry. {fix}", "rating")
        raise DamagedData(
            f"The rating of {old.unit} at i = {old.ratio:g} and {old.speed_rpm:g} rpm is unusable, so it cannot be"
            f" matched. {old.rating_source} {fix}"
        )
    request = read_request(catalogs, Given(fields, {**typed, "power": old.rating_kw, "service_factor": 1}))
    share = _thermal_share(old, request.duty)
    by_motor, motor_kw = _motor_share(old, request.duty)
    if by_motor < share:
        share = by_motor
        given.notes.append(
            f"With its {figure(motor_kw)} kW motor, {old.unit} delivers about {figure(old.rating_kw * share)} kW of"
            f" its {figure(old.rating_kw)} kW. A substitute must match both figures; {mention('motor_frame')} says"
            " what the old one has."
        )
    elif share < 1:
        given.notes.append(
            f"With its cooling ({old.cooling}), {old.unit} can run on only {figure(old.rating_kw * share)} kW of its"
            f" {figure(old.rating_kw)} kW. A substitute must match both figures; {mention('cooling')} says what the"
            " old one has."
        )
    duty = replace(request.duty, power_kw=old.rating_kw * share, service_factor=1 / share)
    return replace(request, duty=duty, needs_model=True, screens_motor=False, screens_machine_shaft=False)
