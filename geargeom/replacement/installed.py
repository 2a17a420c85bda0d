"""The unit that is to be replaced: by its name in a catalogue, or by its nameplate and measurements."""

from dataclasses import dataclass
from typing import Annotated, Any, TypedDict

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import (
    FORM,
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
from geargeom.records import Record
from geargeom.replacement.fixture import Fixture, fixture_of
from geargeom.replacement.measured import MeasuredArguments, measured_fixture
from geargeom.selection.duty import power_kw, torque_nm
from geargeom.selection.procedure import Rating
from geargeom.selection.rated import rating_of
from geargeom.spec.arguments import named_unit
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.make import type_of
from geargeom.spec.model import Spec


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
