"""The flags of `check` as typed records."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace

from geargeom.checks.hollow import GivenShaft
from geargeom.checks.hub import Hub
from geargeom.checks.sizes import KeySize, parse_key, parse_seats, parse_size
from geargeom.checks.strength import Steel, steel
from geargeom.errors import InputError
from geargeom.inputs.quantities import LENGTH, Kind, Number, choice, optional, quantity
from geargeom.standards import methods

_SPAN = LENGTH.within(1, 10_000)
_GAP = LENGTH.within(0, 5_000)
_DETAIL = LENGTH.within(0, 100)
_STRENGTH = Kind("MPa", {"mpa": 1, "n/mm2": 1}, 20, 3000)
_FIGURE = Kind("", {}, 0.0001, 10_000)


def given_shaft(
    shaft: Number | None,
    length: Number | None,
    shoulder: Number | None,
    fillet: Number | None,
    key: str | None,
    keyway_length: Number | None,
    keyway_depth: Number | None,
    notes: list[str],
) -> GivenShaft:
    key_size = None if key is None else parse_key(key)
    return GivenShaft(
        seats=() if shaft is None else parse_seats(shaft),
        length_mm=optional(length, _SPAN, "shaft_length", notes),
        shoulder_mm=optional(shoulder, _SPAN, "shoulder", notes),
        fillet_mm=optional(fillet, _DETAIL, "fillet", notes),
        key=key_size,
        keyway_length_mm=optional(keyway_length, _SPAN, "keyway_length", notes)
        or (key_size.length_mm if key_size else None),
        keyway_depth_mm=optional(keyway_depth, _DETAIL, "keyway_depth", notes),
    )


def given_hub(
    bore: Number | None,
    length: Number | None,
    diameter: Number | None,
    offset: Number | None,
    key: KeySize | None,
    notes: list[str],
) -> Hub:
    hub = Hub(
        None if bore is None else parse_size(bore, "hole", "hub"),
        optional(length, _SPAN, "hub_length", notes),
        key,
        optional(diameter, _SPAN, "hub_diameter", notes),
        optional(offset, _GAP, "hub_offset", notes) or 0.0,
    )
    if hub.bore and hub.outer_diameter_mm and hub.outer_diameter_mm <= hub.bore.nominal_mm:
        raise InputError("--hub-diameter is no larger than the hub's bore. Give its outer diameter.", "hub_diameter")
    return hub


def steels(
    material: str | None, shaft_mpa: Number | None, key_mpa: Number | None, notes: list[str]
) -> tuple[Steel, Steel]:
    """The shaft's and the key's. With a yield strength given, the material may have any name."""
    shaft = optional(shaft_mpa, _STRENGTH, "yield_strength", notes)
    key = optional(key_mpa, _STRENGTH, "key_yield_strength", notes)
    return (
        Steel((material or "the shaft's")[:40], shaft, False) if shaft else steel(material or methods.SHAFT_MATERIAL),
        Steel("the key's", key, False) if key else steel(methods.KEY_MATERIAL),
    )


def figures(overrides: Mapping[str, Number] | Sequence[str]) -> methods.Figures:
    """Our rules' figures, with the user's in place of some: a mapping, or texts like `name=value`."""
    if not isinstance(overrides, Mapping):
        pairs = [text.partition("=") for text in ([overrides] if isinstance(overrides, str) else overrides)]
        if not all(sign for _, sign, _ in pairs):
            raise InputError("Write --figure as NAME=VALUE, like torsion_safety_factor=3.", "figure")
        overrides = {name: value for name, _, value in pairs}
    names = [field.name for field in fields(methods.Figures)]
    changes = {choice(name, names, "figure"): quantity(value, _FIGURE, "figure") for name, value in overrides.items()}
    return replace(methods.figures(), **changes)
