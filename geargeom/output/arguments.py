"""The keywords that choose a unit's form and its files, as users type them. Commands that write files share these."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, TypedDict, get_args

from geargeom.drawing.options import SheetOptions
from geargeom.errors import InputError, did_you_mean
from geargeom.files import PathLike
from geargeom.inputs import quantities as q
from geargeom.inputs.quantities import Kind, Number
from geargeom.messages import mention
from geargeom.output.formats import format_name, format_names
from geargeom.output.plan import DETAILS, FileOptions
from geargeom.selection.cooling import COOLINGS
from geargeom.spec.unit import Side

_CHOICES: dict[str, tuple[str, ...]] = {
    "output": ("solid", "hollow"),
    "output_side": get_args(Side),
    "input_side": get_args(Side),
    "cooling": COOLINGS,
    "hollow": ("keyed", "disc"),
    "input": ("shaft", "lantern", "compact", "motor"),
}
_POSITION = Kind("", {}, 1, 99)
_LENGTH = q.LENGTH.within(2, 20_000)
_BORE = q.LENGTH.within(2, 999)
_LONGEST_WORD = 40


class FormArguments(TypedDict, total=False):
    """A unit's options, less the two that a duty also has."""

    output_side: str | None
    input_side: str | None
    position: Number | None
    cooling: str | None
    hollow: str | None
    bore: Number | Sequence[Number] | None
    bore_profile: str | None
    input: str | None
    motor_frame: Number | None
    arm_angle: Number | None
    length: Number | None
    confirmed: PathLike | None


class UnitArguments(FormArguments, total=False):
    mounting: str | None
    output: str | None


class SheetArguments(TypedDict, total=False):
    sheet: str | None
    projection: str | None
    frame: str | None
    lang: str | None
    dxf_version: str | None
    title: str | None
    project: str | None
    drawing_number: str | None
    revision: str | None
    drawn_by: str | None
    date: str | None
    title_block: PathLike | None
    anchor: Number | None
    embedment: Number | None
    grout: Number | None


class FileArguments(SheetArguments, total=False):
    formats: str | Sequence[str] | None
    detail: str | None
    keep_out: bool | None


def refuse_unknown(arguments: Mapping[str, Any], known: type) -> None:
    """Refuse a keyword that the TypedDict `known` does not have."""
    for name in arguments:
        if name not in known.__annotations__:
            raise InputError(f"There is no option '{name[:40]}'.{did_you_mean(name, known.__annotations__)}", name)


def _word(value: object, field: str) -> str:
    """An option whose choices only the template knows, in their spelling."""
    text = f"{value:g}" if isinstance(value, float) else str(value).strip()
    if not 0 < len(text) <= _LONGEST_WORD or not text.isprintable():
        raise InputError(f"{mention(field)} must be a word of 1 to {_LONGEST_WORD} characters. See --help.", field)
    if field == "motor_frame":
        return re.sub(r"^IEC|[\s-]", "", text.upper())
    return re.sub(r"[\s_]+", "-", re.sub(r"\s*\+\s*", "+", text.lower()))


def _bores(value: Any, notes: list[str] | None) -> tuple[float, ...]:
    given = value if isinstance(value, (list, tuple)) else [value]
    typed = [one for item in given for one in (re.split(r"[+;]", item[:100]) if isinstance(item, str) else [item])]
    if len(typed) > 2:
        raise InputError("--bore has more than two diameters. Give one, or the input's and the output's.", "bore")
    return tuple(q.quantity(one, _BORE, "bore", notes) for one in typed)


def _position(value: Number) -> int:
    position = q.quantity(value, _POSITION, "position")
    if not position.is_integer():
        raise InputError(f"--position is {position:g}. Give the whole number of a work position.", "position")
    return int(position)


def read_unit_options(arguments: Mapping[str, Any], notes: list[str] | None = None) -> dict[str, Any]:
    """Unit's fields, for `find_unit` or `dataclasses.replace`, from those of `arguments` that set one."""
    options: dict[str, Any] = {}
    for name, value in arguments.items():
        if value is None:
            continue
        if name in _CHOICES:
            options[name] = q.choice(value, _CHOICES[name], name)
        elif name in ("mounting", "bore_profile", "motor_frame"):
            options[name] = _word(value, name)
        elif name in ("arm_angle", "length"):
            options[name] = q.quantity(value, q.ANGLE if name == "arm_angle" else _LENGTH, name, notes)
        elif name == "position":
            options[name] = _position(value)
        elif name == "bore":
            options["bores"] = _bores(value, notes)
    return options


def read_formats(value: str | Sequence[str]) -> tuple[str, ...]:
    """A list such as `step,dxf`, in a fixed order and without repeats."""
    offered = format_names()
    words = re.findall(r"[^\s,;.]+", (value if isinstance(value, str) else ",".join(map(str, value)))[:200].lower())
    if not words:
        raise InputError(f"--formats is empty. Choose from: {', '.join(offered)}.", "formats")
    chosen = {q.choice(format_name(word), offered, "formats") for word in words}
    return tuple(name for name in offered if name in chosen)


def read_file_options(arguments: Mapping[str, Any]) -> FileOptions:
    """The files and sheets that `arguments` ask for. Other keywords are passed over."""
    formats, detail = arguments.get("formats"), arguments.get("detail")
    return FileOptions(
        formats=FileOptions.formats if formats is None else read_formats(formats),
        detail=FileOptions.detail if detail is None else q.choice(detail, DETAILS, "detail"),
        keep_out=bool(arguments.get("keep_out")),
        sheets=SheetOptions.parse(**{name: arguments.get(name) for name in SheetArguments.__annotations__}),
    )
