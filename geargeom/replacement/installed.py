"""The unit that is to be replaced, and what a substitute must carry."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Any, TypedDict

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import DamagedData, InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import (
    DUTY_GROUPS,
    FORM,
    SERVICE,
    Field,
    Given,
    Group,
    MissingInput,
    Typed,
    fields_of,
    grouped,
    in_groups,
)
from geargeom.inputs.values import Quantity
from geargeom.messages import mention, terminal_only
from geargeom.numbers import figure
from geargeom.order.motor import efficiency_of
from geargeom.order.request import Request, RequestArguments, read_request
from geargeom.records import Record
from geargeom.replacement.fixture import Fixture, fixture_of
from geargeom.replacement.measured import MeasuredArguments, measured_fixture
from geargeom.selection.cooling import includes
from geargeom.selection.duty import Duty, power_kw, torque_nm
from geargeom.selection.procedure import NotApplicable, Offer, Rating, procedure_of
from geargeom.selection.rated import rating_of
from geargeom.spec.arguments import named_unit
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.make import type_of
from geargeom.spec.model import Spec

OWN_SHAFTS = ("shaft_diameter", "machine_shaft")  # fields that the old unit answers
_LEAST_SHARE = 0.05  # of its rating, in the search for what a unit can shed as heat
_HALVINGS = 14
_SAME_OUTPUT = 0.97  # two makers' gearmotors with one motor differ by so much in their printed torque


@grouped(Group("The nameplate", "it goes before a catalogue's rating"))
class NameplateArguments(TypedDict, total=False):
    rating: Annotated[Typed, Field(Quantity(q.POWER), "the rated power", either="Rated by")]
    rated_torque: Annotated[Typed, Field(Quantity(q.TORQUE), "at the output", instead_of="rating")]


@dataclass(frozen=True)
class Installed(Record):
    """The old unit. `rating_kw` is None where the catalogue's figure is unusable and no nameplate was given."""

    unit: str
    catalog: str | None  # None for one that was measured
    ratio: float
    speed_rpm: float
    output_rpm: float
    rating_kw: float | None
    rating_source: str
    discontinued: bool
    cooling: str
    torque_nm: float | None


@dataclass(frozen=True)
class OldUnit(Installed):
    """With what the search for substitutes needs of it. A measured unit has no Spec."""

    fixture: Fixture
    spec: Spec[Any] | None = None
    type: UnitType | None = None
    rating: Rating | None = None  # the catalogue's


def _nameplate_kw(given: Given, output_rpm: float) -> float | None:
    if "rated_torque" not in given:
        return given["rating"]
    given.one_of("rating", "rated_torque")
    return power_kw(given["rated_torque"], output_rpm)


def _measured(given: Given, ratio: float, speed: float | None) -> OldUnit:
    if speed is None:
        raise MissingInput(f"An old unit with no catalogue name needs its {mention('speed')}. Add it.", "speed")
    if name := given.first_of(name for name in in_groups(given.fields, FORM) if name != "output"):
        raise InputError(f"{mention(name)} describes a catalogue's unit. Name one, or leave it out.", name)
    fixture = measured_fixture(given, given["output"] == "hollow")
    output_rpm = speed / ratio
    power = _nameplate_kw(given, output_rpm)
    source = "the nameplate" if power else "not given"
    torque = power and torque_nm(power, output_rpm)
    return OldUnit(fixture.name, None, ratio, speed, output_rpm, power, source, False, "none", torque, fixture)


def old_unit(catalogs: Catalogs, given: Given) -> OldUnit:
    """By its name in a catalogue; with no name, by its nameplate and measured dimensions."""
    name = given["unit"]
    measured = given.first_of(fields_of(MeasuredArguments))
    if name is None and not measured:
        example = terminal_only(", as in `replace TDN 280 --ratio 18`")
        otherwise = f"give its {mention('rating')} and measured dimensions"
        raise MissingInput(f"Name the old unit{example}; or {otherwise}.", "unit")
    if name is not None and measured:
        raise InputError(
            f"{mention(measured)} is for a unit that is in no catalogue. Leave '{name[:40]}' out, or give it as"
            f" {mention('name')}; to correct a catalogue's dimension, use {mention('confirmed')}.",
            measured,
        )
    if "ratio" not in given:
        raise MissingInput(f"Give the old unit's {mention('ratio')}, as its nameplate has it.", "ratio")
    ratio = given["ratio"]
    speed = given.within("speed", q.INPUT_SPEED)
    if name is None:
        return _measured(given, ratio, speed)
    if catalogs.units(name)[0][0].kind != "reducer":
        raise InputError(f"{name} is no reducer. Select a coupling by its {mention('shaft_diameter')}.", "unit")
    unit = named_unit(catalogs, name, given)
    unit_type = type_of(catalogs, unit)
    spec = confirmed_spec(catalogs, unit, given["confirmed"])
    rated = rating_of(unit_type, unit.size, ratio, speed)
    rpm = rated.speed_rpm
    rating = rated.rating
    if speed is None:
        given.notes.append(f"Assumed an input of {rpm:g} rpm; {mention('speed')} sets it.")
    output_rpm = rpm / (rating.ratio if rating else ratio)
    if power := _nameplate_kw(given, output_rpm):
        source = "the nameplate"
    elif rating and rating.power_kw:
        power = rating.power_kw
        source = rating.source
        given.notes += [f"{unit.name}: {text}" for text in (*rating.warnings, *rating.damaged, *rating.errata)]
    else:
        source = rating.working if rating else "The catalogue prints no rating for it."
    discontinued = unit.size in unit_type.discontinued
    cooling = spec.unit.cooling or "none"
    torque = power and torque_nm(power, output_rpm)
    record = Installed(unit.name, unit.catalog, ratio, rpm, output_rpm, power, source, discontinued, cooling, torque)
    return OldUnit(**vars(record), fixture=fixture_of(spec), spec=spec, type=unit_type, rating=rating)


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
