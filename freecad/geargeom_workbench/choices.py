"""The lists in the property editor. Every entry comes from geargeom's answers."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .program import Refusal

DEFAULT = "default"
NO_RATIO = "none"
_OPTIONS = "Options"


def _offer(unit: Any, name: str, values: Iterable[str], value: str) -> None:
    setattr(unit, name, list(dict.fromkeys(values)))
    setattr(unit, name, value)


def ratios_of(row: dict[str, Any]) -> list[str]:
    return [f"{ratio:g}" for ratio in row["ratios"]] or [NO_RATIO]


def show_row(unit: Any, rows: list[dict[str, Any]], row: dict[str, Any], ratio: str) -> None:
    """Set maker, type, size and ratio, each with the list that those before it leave."""
    of_maker = [one for one in rows if one["catalog"] == row["catalog"]]
    _offer(unit, "Maker", (one["catalog"] for one in rows), row["catalog"])
    _offer(unit, "Type", (one["type"] for one in of_maker), row["type"])
    _offer(unit, "Size", (one["size"] for one in of_maker if one["type"] == row["type"]), row["size"])
    _offer(unit, "Ratio", [*ratios_of(row), ratio], ratio)


def _nearest_ratio(row: dict[str, Any], ratio: str) -> str:
    if NO_RATIO in (ratio, *ratios_of(row)):
        return ratios_of(row)[0]
    return min(ratios_of(row), key=lambda one: abs(float(one) - float(ratio)))


def settle(unit: Any, rows: list[dict[str, Any]]) -> tuple[dict[str, Any], list[str]]:
    """The row that the properties name, and a warning for each of them that had to change.

    Only a new maker or type changes the properties after it. Otherwise what is not offered is refused.
    """
    is_new_type = unit.ListedType != f"{unit.Maker} {unit.Type}"
    left = rows
    warnings = []
    for name, key in (("Maker", "catalog"), ("Type", "type"), ("Size", "size")):
        asked = getattr(unit, name)
        if not any(one[key] == asked for one in left):
            if name == "Maker" or not is_new_type:
                raise Refusal(f"geargeom has no {name.lower()} {asked}. For a maker of your own, set Catalogs.")
            warnings.append(f"{name} {asked} is not offered here, and became {left[0][key]}.")
            asked = left[0][key]
        left = [one for one in left if one[key] == asked]
    row = left[0]
    ratio = _nearest_ratio(row, unit.Ratio) if is_new_type else unit.Ratio
    if ratio != unit.Ratio:
        warnings.append(f"Ratio {unit.Ratio} is not offered here, and became {ratio}.")
    show_row(unit, rows, row, ratio)
    unit.ListedType = f"{unit.Maker} {unit.Type}"
    if ratio not in ratios_of(row):  # `build` would take another type of the same name that has this ratio
        raise Refusal(f"{row['unit']} is not offered with ratio {ratio}. Choose from: {', '.join(ratios_of(row))}.")
    return row, warnings


def _property_name(option: str) -> str:
    return option.title().replace("_", "")


def asked_options(unit: Any) -> dict[str, str]:
    """The options that the user has set, by geargeom's names."""
    values = {option: getattr(unit, _property_name(option)).strip() for option in unit.OptionNames}
    return {option: value for option, value in values.items() if value and not value.startswith(DEFAULT)}


def show_options(unit: Any, offered: list[dict[str, Any]], asked: dict[str, str]) -> None:
    """A property for each of `build`'s `offered`. One that no longer applies is hidden, unless it is set."""
    for option in unit.OptionNames:
        unit.setEditorMode(_property_name(option), 0 if option in asked else 2)
    for one in offered:
        option = one["name"]
        name = _property_name(option)
        kind = "App::PropertyString" if one["choices"] is None else "App::PropertyEnumeration"
        if option in unit.OptionNames and unit.getTypeIdOfProperty(name) != kind:
            unit.removeProperty(name)
        if name not in unit.PropertiesList:
            unit.addProperty(kind, name, _OPTIONS, "As in geargeom build. Empty or default leaves it to geargeom.")
            unit.OptionNames = sorted({*unit.OptionNames, option})
        unit.setEditorMode(name, 0)
        if one["choices"] is None:
            setattr(unit, name, asked.get(option, ""))
        else:
            default = DEFAULT if option in asked or one["value"] is None else f"{DEFAULT} ({one['value']})"
            value = asked.get(option, default)
            _offer(unit, name, [default, *one["choices"], value], value)
