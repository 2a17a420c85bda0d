"""The options that a unit's template offers, and what to ask for to get each value."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from geargeom.catalog.registry import Catalogs
from geargeom.inputs.fields import fields_of
from geargeom.order.form import spec_or_refusal
from geargeom.spec.arguments import UnitArguments
from geargeom.spec.make import offered_options
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit


@dataclass(frozen=True)
class Option:
    """`choices` gives, for each value on offer, all the options to ask for to get it. None: it is a number to type."""

    name: str
    value: str | None
    choices: dict[str, dict[str, str]] | None


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return "+".join(map(_text, value))
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _field_name(option: str) -> str:
    return next((name for name, one in fields_of(UnitArguments).items() if one.sets == option), option)


def typed_options(options: Mapping[str, Any]) -> dict[str, str]:
    """A unit's options as a user would type them."""
    return {_field_name(option): _text(value) for option, value in options.items()}


def options_of(catalogs: Catalogs, unit: Unit, settled: Mapping[str, Any]) -> Iterator[Option]:
    """A choice keeps the settled options before it, and those of the later ones that were asked and still apply."""
    bare = Unit(unit.catalog, unit.type, unit.size, unit.name, unit.ratio)
    before: dict[str, Any] = {}

    def settle(options: Mapping[str, Any]) -> dict[str, Any]:
        built = spec_or_refusal(catalogs, bare.with_options(options))
        return built.unit.options if isinstance(built, Spec) else {}

    for option, values in offered_options(catalogs, unit).items():
        now = {option: settled[option]} if option in settled else {}
        choices: dict[str, dict[str, str]] = {}
        for value in () if values is None else (*values, *now.values()):
            asked = before | {option: value}
            if option in (found := settle(asked)):
                for later, its in unit.options.items():
                    if later not in asked and later in settle(asked | {later: its}):
                        asked[later] = its
                choices.setdefault(_text(found[option]), typed_options(asked))
        standard = next(iter(choices), None)  # which a template may leave out of the unit's name
        yield Option(_field_name(option), _text(now[option]) if now else standard, None if values is None else choices)
        before |= now
