"""The options that a unit really has. Only its template knows, so each value is tried on it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, get_args

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import DamagedData, InputError
from geargeom.inputs.fields import Given, fields_of
from geargeom.spec.arguments import UnitArguments
from geargeom.spec.arguments import options_of as given_options
from geargeom.spec.make import make_spec, type_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import OPTIONS, Cooling, Side, Unit
from geargeom.standards import iec60072

# An option may narrow those after it, never those before. Those with no values here are typed, or found by `_values`.
_TRIED: dict[str, Iterable[object]] = {
    "mounting": (),
    "output": (),
    "hollow": ("keyed", "disc"),
    "output_side": get_args(Side),
    "input": ("shaft", "lantern", "compact", "motor"),
    "motor_frame": (),
    "input_side": get_args(Side),
    "position": range(1, 13),
    "cooling": get_args(Cooling),
    "arm_angle": range(0, 360, 15),
    "bore_profile": ("round", "keyed", "square", "hexagon"),
    "bore": (),
    "length": (),
}
Typed = dict[str, str]


@dataclass(frozen=True)
class Option:
    """`choices` gives, for each value on offer, all the options to ask for to get it. None: it is a number to type."""

    name: str
    value: str | None
    choices: dict[str, dict[str, str]] | None


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return "+".join(map(_text, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


def typed_options(unit: Unit) -> Typed:
    """A unit's options as a user would type them."""
    given = {name: value for name in OPTIONS if (value := getattr(unit, name)) not in (None, ())}
    return {"bore" if name == "bores" else name: _text(value) for name, value in given.items()}


@lru_cache(maxsize=8192)
def _settled(catalogs: Catalogs, unit: Unit) -> Unit | str:
    try:
        return make_spec(catalogs, unit).unit
    except (InputError, DamagedData) as error:
        return str(error)


def _frames(unit_type: UnitType) -> list[str]:
    """The standard's frames, and the maker's own names for them."""
    catalog, names = unit_type.catalog, list(iec60072.frame_names())
    names += [name.rstrip("SML") for name in names]
    for table in catalog.legends:
        keys = catalog.keys_of(f"dimensions/{table}")
        if keys and keys[-1] in ("frame", "motor"):
            names += [row.key[-1] for row in catalog.table(f"dimensions/{table}")]
    return sorted(set(names), key=lambda name: (int("".join(filter(str.isdigit, name)) or 0), name))


def _values(name: str, unit_type: UnitType) -> list[str]:
    if name == "motor_frame":
        return _frames(unit_type)
    own = {"mounting": unit_type.mountings, "output": unit_type.outputs}
    return [str(value) for value in own.get(name, _TRIED[name])]


class _Trial:
    def __init__(self, catalogs: Catalogs, unit: Unit, spec: Spec[Any]) -> None:
        self._catalogs, self._spec = catalogs, spec
        self._bare = Unit(unit.catalog, unit.type, unit.size, unit.name, unit.ratio)
        self._asked, self.now = typed_options(unit), typed_options(spec.unit)

    def _try(self, options: Mapping[str, str]) -> Typed | str:
        found = _settled(
            self._catalogs, self._bare.with_options(given_options(Given(fields_of(UnitArguments), options)))
        )
        return found if isinstance(found, str) else typed_options(found)

    def _gives(self, options: Typed) -> bool:
        found = self._try(options)
        return isinstance(found, dict) and all(found.get(n) == v for n, v in options.items() if n != "bore")

    def with_value(self, name: str, value: str) -> Typed | None:
        """The options that were asked, with this one changed, less the later ones that it rules out."""
        order = list(_TRIED)
        later = {n: self._asked[n] for n in order[order.index(name) + 1 :] if n in self._asked}
        kept = {n: v for n, v in self._asked.items() if n not in later} | {name: value}
        if name == "motor_frame" and "input" in self.now:  # a frame alone could ask for another kind of input
            kept["input"] = self.now["input"]
        if not self._gives(kept):
            return None
        for other, its in later.items():
            if self._gives(kept | {other: its}):
                kept[other] = its
        return kept

    def is_bored_to_order(self, coupling: bool) -> bool:
        if coupling:  # an unbored hub has no bore to go by, and any figure may be outside its range
            return "has no meaning" not in str(self._try({"bore": "20"}))
        bore = self._spec.interface.bore("output")
        smaller = min(seat.diameter.value for seat in bore.seats) - 1 if bore else 0
        return bool(bore) and ("bore" in self._asked or self._gives(self._asked | {"bore": _text(smaller)}))


def options_of(catalogs: Catalogs, unit: Unit, spec: Spec[Any]) -> tuple[Option, ...]:
    """Each option that applies to `unit`, whose Spec is `spec`, with the values that it can be changed to."""
    trial, unit_type, found = _Trial(catalogs, unit, spec), type_of(catalogs, unit), []
    for name in _TRIED:
        now = trial.now.get(name)
        if name == "bore":
            if trial.is_bored_to_order(unit_type.kind == "coupling"):
                found.append(Option(name, now, None))
        elif name == "length" and now:
            found.append(Option(name, now, None))
        elif now:
            tried = {value: trial.with_value(name, value) for value in dict.fromkeys([*_values(name, unit_type), now])}
            found.append(Option(name, now, {value: options for value, options in tried.items() if options}))
    return tuple(found)
