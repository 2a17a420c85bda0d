"""The unit that is to be replaced, and what a substitute must carry."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import DamagedData, InputError
from geargeom.inputs import quantities as q
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.output.arguments import read_unit_options
from geargeom.records import Record
from geargeom.replacement.fixture import Fixture, fixture_of
from geargeom.replacement.measured import MEASURED_FIELDS, layout_of, measured_fixture
from geargeom.selection.cooling import COOLINGS
from geargeom.selection.duty import Duty, power_kw, torque_nm
from geargeom.selection.procedure import NotApplicable, Rating, procedure_of
from geargeom.selection.rated import rating_of
from geargeom.selection.request import DUTY_FIELDS, OUTPUTS, Request, read_request
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.make import find_unit, type_of
from geargeom.spec.model import Spec

_OF_THE_OLD_UNIT = ("ratio", "speed", "output", "mounting")  # duty flags that here describe it
_ONLY_WITH_A_LOAD = ("service_factor", "machine", "hours", "starts", "driver", "duty_cycle", "life")
_LEAST_SHARE, _HALVINGS = 0.05, 14  # in the search for the share of its rating that a unit can shed as heat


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
    _layout: str = field(repr=False)
    _fixture: Fixture = field(repr=False)
    _spec: Spec[Any] | None = field(default=None, repr=False)
    _type: UnitType | None = field(default=None, repr=False)
    _rating: Rating | None = field(default=None, repr=False)

    @property
    def cooling(self) -> str:
        return (self._spec and self._spec.unit.cooling) or "none"

    @property
    def torque_nm(self) -> float | None:
        return self.rating_kw and torque_nm(self.rating_kw, self.output_rpm)


def _nameplate(given: Mapping[str, Any], output_rpm: float, notes: list[str]) -> float | None:
    if "rating" in given and "rated_torque" in given:
        raise InputError("--rating and --rated-torque say the same thing. Give only one.", "rated_torque")
    torque = q.optional(given.get("rated_torque"), q.TORQUE, "rated_torque", notes)
    return power_kw(torque, output_rpm) if torque else q.optional(given.get("rating"), q.POWER, "rating", notes)


def _measured(given: Mapping[str, Any], ratio: float, speed: float | None, notes: list[str]) -> Installed:
    if speed is None:
        raise InputError("An old unit with no catalogue name needs --speed, the input's. Add it.", "speed")
    hollow = q.choice(given.get("output", "solid"), OUTPUTS, "output") == "hollow"
    for name in (*read_unit_options(given), *given.keys() & {"confirmed"}):
        if name != "output":
            raise InputError(f"{mention(name)} describes a catalogue's unit. Name one, or leave it out.", name)
    fixture, rating = measured_fixture(given, hollow, notes), _nameplate(given, speed / ratio, notes)
    source = "the nameplate" if rating else "not given"
    return Installed(fixture.name, None, ratio, speed, speed / ratio, rating, source, False, layout_of(given), fixture)


def installed(catalogs: Catalogs, name: str | None, given: Mapping[str, Any], notes: list[str]) -> Installed:
    """By its name in a catalogue; with no name, by its nameplate and measured dimensions."""
    measured = [one for one in MEASURED_FIELDS if one in given]
    if name is None and not measured:
        raise InputError(
            "Name the old unit, as in `replace TDN 280 --ratio 18`; or give its --rating and measured dimensions.",
            "unit",
        )
    if name is not None and measured:
        raise InputError(
            f"{mention(measured[0])} is for a unit that is in no catalogue. Leave '{name[:40]}' out, or give it as"
            " --name; to correct a catalogue's dimension, use --confirmed.",
            measured[0],
        )
    if "ratio" not in given:
        raise InputError("Give the old unit's --ratio, as its nameplate has it.", "ratio")
    ratio = q.quantity(given["ratio"], q.RATIO, "ratio", notes)
    speed = q.optional(given.get("speed"), q.INPUT_SPEED, "speed", notes)
    if name is None:
        return _measured(given, ratio, speed, notes)
    if catalogs.units(name)[0][0].kind != "reducer":
        raise InputError(f"{name} is no reducer. For a coupling, use `geargeom select --shaft-diameter`.", "unit")
    unit = find_unit(catalogs, name, ratio, **read_unit_options(given, notes))
    unit_type, spec = type_of(catalogs, unit), confirmed_spec(catalogs, unit, given.get("confirmed"))
    _, rpm, rating = rating_of(unit_type, unit.size, ratio, speed)
    if speed is None:
        notes.append(f"Assumed an input of {rpm:g} rpm; --speed sets it.")
    output_rpm = rpm / (rating.ratio if rating else ratio)
    if power := _nameplate(given, output_rpm, notes):
        source = "the nameplate"
    elif rating and rating.power_kw:
        power, source = rating.power_kw, rating.source
        notes += [f"{unit.name}: {text}" for text in (*rating.warnings, *rating.errata)]
    else:
        source = rating.working if rating else "The catalogue prints no rating for it."
    gone, fixture = unit.size in unit_type.discontinued, fixture_of(spec)
    return Installed(
        unit.name,
        unit.catalog,
        ratio,
        rpm,
        output_rpm,
        power,
        source,
        gone,
        unit_type.layout,
        fixture,
        spec,
        unit_type,
        rating,
    )


def _stays_cool(old: Installed, duty: Duty) -> bool:
    """Whether the old unit, with the cooling that it has, can shed the heat of a duty."""
    assert old._type and old._spec and old._rating
    procedure = procedure_of(old._type)
    demand = procedure.demand(old._type, old.ratio, duty, None)
    found = procedure.assess(old._type, old._spec.unit.size, old.ratio, duty, demand, old._rating)
    hot = any(check.status == "failed" for check in found.checks)
    return not hot and COOLINGS.index(found.cooling) <= COOLINGS.index(old.cooling)


def _thermal_share(old: Installed, duty: Duty) -> float:
    """The share of its rating that the old unit can carry without more cooling; 1 where that is not known."""

    def cool(share: float) -> bool:
        return _stays_cool(old, replace(duty, power_kw=duty.power_kw * share, service_factor=1 / share))

    try:
        if not (old._rating and old._rating.power_kw) or cool(1) or not cool(_LEAST_SHARE):
            return 1
    except NotApplicable:
        return 1
    low, high = _LEAST_SHARE, 1.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if cool(middle) else (low, middle)
    return low


def request_for(catalogs: Catalogs, old: Installed, given: Mapping[str, Any], notes: list[str]) -> Request:
    """The duty if one is given; else the old unit's rating, with as much heat as the old unit could shed."""
    duty = {name: value for name, value in given.items() if name in DUTY_FIELDS and name not in _OF_THE_OLD_UNIT}
    if "shaft_diameter" in duty or "machine_shaft" in duty:
        flag = "shaft_diameter" if "shaft_diameter" in duty else "machine_shaft"
        raise InputError(f"{mention(flag)} has no meaning here: the shafts are the old unit's. Leave it out.", flag)
    duty["speed"] = old.speed_rpm
    if "output_speed" not in duty and "belt_speed" not in duty:
        duty["ratio"] = old.speed_rpm / old.output_rpm
    if "power" in duty or "torque" in duty:
        return read_request(catalogs, duty)
    if idle := next((name for name in _ONLY_WITH_A_LOAD if name in duty), None):
        raise InputError(f"{mention(idle)} needs the duty's --power or --torque. Add that, or leave it out.", "power")
    if old.rating_kw is None:
        fix = "Give its nameplate's --rating, or the duty: --power with --service-factor or --machine."
        if old.catalog is None:
            raise InputError(f"Nothing says what a substitute must carry. {fix}", "rating")
        raise DamagedData(
            f"The rating of {old.unit} at i = {old.ratio:g} and {old.speed_rpm:g} rpm is unusable, so it cannot be"
            f" matched. {old.rating_source} {fix}"
        )
    request = read_request(catalogs, {**duty, "power": old.rating_kw, "service_factor": 1})
    share = _thermal_share(old, request.duty)
    if share == 1:
        return request
    notes.append(
        f"With its cooling ({old.cooling}), {old.unit} can run on only {figure(old.rating_kw * share)} kW of its"
        f" {figure(old.rating_kw)} kW. A substitute must match both figures; --cooling says what the old one has."
    )
    return replace(request, duty=replace(request.duty, power_kw=old.rating_kw * share, service_factor=1 / share))
