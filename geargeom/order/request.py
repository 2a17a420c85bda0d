"""A Request: a duty, the form that is asked for, the types to try, and the limits that narrow the search."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, TypedDict

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.citations import LANGUAGES
from geargeom.errors import InputError, NotOffered
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import ENQUIRY, Field, Given, grouped
from geargeom.inputs.values import Choice
from geargeom.messages import mention
from geargeom.order.typed_duty import REDUCTIONS, read_duty, typed_steps
from geargeom.selection.arguments import DutyArguments
from geargeom.selection.duty import Duty, is_flanged
from geargeom.selection.procedure import Step, procedure_of
from geargeom.selection.traits import Traits, traits_of
from geargeom.spec.arguments import UnitArguments, given_options
from geargeom.spec.confirmed import ConfirmedFile

_NEED_HOLLOW = ("machine_shaft", "hollow", "bore")


_LANGUAGE_WORDS = {
    "maker": "the maker's, fabricante",
    "en": "English, inglés, inglês",
    "es": "Spanish, español, espanhol",
    "pt": "Portuguese, portugués, português",
}


@grouped(ENQUIRY)
class EnquiryArguments(TypedDict, total=False):
    enquiry_lang: Annotated[
        str | None,
        Field(Choice(("maker", *LANGUAGES), _LANGUAGE_WORDS, labelled=True), "the enquiry's language", default="en"),
        "Enquiry language / idioma de la consulta / idioma da consulta",
    ]


class RequestArguments(DutyArguments, UnitArguments, EnquiryArguments, total=False):
    """A duty, and the form in which the unit is wanted."""


@dataclass(frozen=True)
class Request:
    """Margin and tolerance are fractions. The form that is asked for is in `duty.options`."""

    catalogs: Catalogs
    given: Given
    duty: Duty
    types: tuple[UnitType, ...]
    steps: tuple[Step, ...] = ()  # from what was typed to the absorbed power
    min_margin: float = 0
    speed_tolerance: float = 0.1
    max_envelope_mm: tuple[float, ...] = ()
    machine_shaft_mm: float | None = None
    confirmed: Path | None = None
    shares_confirmed: bool = False  # that file serves a whole plant, and need not know this unit
    size: str | None = None  # no other is tried
    printed_ratio: float | None = None  # likewise
    needs_model: bool = False  # a size that cannot be built is rejected
    screens_machine_shaft: bool = True  # False where the caller knows that shaft, and checks it
    fits_backstop: bool = False  # True where the caller adds an external one to a unit that has none
    keeps_weak_keys: bool = False  # True to show, as a failed Order, a size whose own key is too weak
    screens_motor: bool = True  # False where the load is no real one, and the motor is there already

    @cached_property
    def confirmed_file(self) -> ConfirmedFile | None:
        return ConfirmedFile(self.catalogs, self.confirmed) if self.confirmed else None

    def with_options(self, options: Mapping[str, Any]) -> "Request":
        return replace(self, duty=replace(self.duty, options={**self.duty.options, **options}))


def _is_for_coupling(catalogs: Catalogs, given: Given) -> bool:
    if "shaft_diameter" in given:
        return True
    if "angle" in given and not given.first_of((*REDUCTIONS, "catalog", "type")):
        return True
    named = "catalog" in given or "type" in given
    return named and all(one.kind == "coupling" for one in catalogs.types(given["catalog"], given["type"]))


def _form(given: Given, coupling: bool) -> dict[str, Any]:
    """The options that were given, with those that they imply."""
    options = given_options(given)
    if coupling:
        shafts = _pair(given["shaft_diameter"] or given["bore"] or ())
        if "bore" in given and _pair(given["bore"]) != shafts:
            bore = mention("bore")
            clash = f"{bore} is {given.shown('bore')}, and the shafts are {shafts[0]:g} and {shafts[1]:g} mm"
            raise InputError(f"{clash}. A hub is bored for its shaft: leave {bore} out.", "bore")
        return options | {"bores": shafts} if shafts else options
    if cause := given.first_of(_NEED_HOLLOW):
        if given["output"] == "solid":
            raise InputError(f"{mention(cause)} is for a hollow output. Drop it, or {mention('output')} solid.", cause)
        options["output"] = "hollow"
    return options


def _pair(diameters: tuple[float, ...]) -> tuple[float, ...]:
    return diameters * 2 if len(diameters) == 1 else diameters


def _meant(types: list[UnitType], given: Given) -> list[UnitType]:
    """Joints where an angle is given, and plain couplings where none is."""
    chosen = [one for one in types if procedure_of(one).chosen_by in given]
    return chosen or [one for one in types if not procedure_of(one).chosen_by] or types


def _types(catalogs: Catalogs, given: Given, options: dict[str, Any], coupling: bool) -> tuple[UnitType, ...]:
    types = [t for t in catalogs.types(given["catalog"], given["type"]) if (t.kind == "coupling") == coupling]
    if not types:
        fix = f"For a hollow shaft use {mention('machine_shaft')}."
        raise InputError(f"{mention('shaft_diameter')} is for couplings. {fix}", "shaft_diameter")
    if coupling and "type" not in given:
        types = _meant(types, given)
    if "mounting" in options:
        known = dict.fromkeys(name for one in catalogs.types() for name in one.mountings)
        options["mounting"] = q.choice(options["mounting"], list(known), "mounting")
        types = [one for one in types if options["mounting"] in one.mountings]
    if "output" in options:
        types = [one for one in types if options["output"] in one.outputs]
    if "layout" in given:
        types = [one for one in types if one.layout == given["layout"]]
        words = q.folded(given.typed["layout"]).split()
        if q.folded(given["layout"]).split() != words:  # the name of a housing family says more than a layout does
            families = {one.template for one in catalogs.types() if one.layout == given["layout"]}.intersection(words)
            types = [one for one in types if not families or one.template in families]
    if not types:
        names = [name for name in ("catalog", "type", "layout", "output", "mounting", *_NEED_HOLLOW) if name in given]
        asked = ", ".join(f"{mention(name)} {given.shown(name)}" for name in names)
        raise NotOffered(f"No type meets all of {asked}. Drop one of them.", names[-1])
    return tuple(types)


def _traits(catalogs: Catalogs, types: tuple[UnitType, ...], name: str | None) -> Traits:
    if not name:
        return frozenset()
    lists = [one.table("factors/machines").rows for one in catalogs if one.has("factors/machines")]
    lists += dict.fromkeys(procedure_of(one).machine_rows(one) for one in types if one.kind == "coupling")
    return traits_of(name, tuple(row for rows in lists for row in rows))


def no_fluid_start() -> InputError:
    problem = "A fluid coupling has no room between a flange motor and its reducer."
    return InputError(f"{problem} Put the motor on feet, or change {mention('start')}.", "start")


def read_request(catalogs: Catalogs, given: Given) -> Request:
    """Check the inputs of RequestArguments against each other and against the catalogues."""
    coupling = _is_for_coupling(catalogs, given)
    options = _form(given, coupling)
    types = _types(catalogs, given, options, coupling)
    needs_factor = not coupling or any(procedure_of(one).needs_service_factor for one in types)
    if "inertia" in given and "motor_inertia" in given and not coupling:
        needs_factor = not any(procedure_of(one).classes_by_inertia for one in types)
    duty = read_duty(given, options, coupling, needs_factor, _traits(catalogs, types, given["machine"]))
    if duty.start == "fluid" and not coupling and is_flanged(duty):
        raise no_fluid_start()
    return Request(
        catalogs,
        given,
        duty,
        types,
        steps=typed_steps(given, duty),
        min_margin=given["min_margin"] / 100,
        speed_tolerance=given["speed_tolerance"] / 100,
        max_envelope_mm=given["max_envelope"] or (),
        machine_shaft_mm=given["machine_shaft"],
        confirmed=given["confirmed"],
    )
