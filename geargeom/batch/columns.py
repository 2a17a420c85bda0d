"""What a column's header means: which flag of a duty, in which unit. The words are in headers.toml."""

import math
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from geargeom.errors import InputError, did_you_mean
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import fields_of
from geargeom.selection.arguments import DutyArguments

DUTY_FIELDS = (*fields_of(DutyArguments), "output", "mounting")
FIELDS = ("tag", "quantity", *DUTY_FIELDS)
KINDS: dict[str, q.Kind] = {
    **dict.fromkeys(("power", "motor_power"), q.POWER),
    **dict.fromkeys(("output_speed", "min_speed"), q.SPEED),
    **dict.fromkeys(("service_factor", "start_torque"), q.FACTOR),
    **dict.fromkeys(("duty_cycle", "min_margin", "speed_tolerance"), q.PERCENT),
    **dict.fromkeys(("radial_load", "axial_load"), q.FORCE),
    **dict.fromkeys(("drum_diameter", "pitch_diameter", "load_distance", "machine_shaft", "shaft_diameter"), q.LENGTH),
    "torque": q.TORQUE,
    "speed": q.INPUT_SPEED,
    "ratio": q.RATIO,
    "belt_speed": q.VELOCITY,
    "hours": q.HOURS_A_DAY,
    "starts": q.STARTS,
    "ambient": q.TEMPERATURE,
    "life": q.LIFE,
}
_LONGEST = 120
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_NO_UNIT = ("", "-", "–", "—", "i", "1")

Name = frozenset[str]


@dataclass(frozen=True)
class Column:
    """With no `field`, a column is only carried through. `fault` says why it cannot be read as its field."""

    header: str
    field: str | None = None
    unit: str = ""
    rank: int = 0  # among the names of its field; -1 by the user's own word
    fault: str = ""


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads(files("geargeom.batch").joinpath("headers.toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=4096)
def _name(text: str) -> Name:
    return frozenset(q.folded(text).split()).difference(_vocabulary()["fillers"])


@cache
def _names() -> dict[Name, tuple[str, int]]:
    listed = _vocabulary()["names"]
    found = {_name(field.replace("_", "")): (field, 0) for field in FIELDS}
    for field in FIELDS:
        for rank, text in enumerate((field, *listed.get(field, ()))):
            found.setdefault(_name(text), (field, rank))
    return found


@lru_cache(maxsize=1024)
def is_unit(text: str, field: str) -> bool:
    """Whether the parser of quantities takes `text` as a unit of the field."""
    if field not in KINDS or not text.strip(" .,") or re.fullmatch(r"[\d\s.,]+", text):
        return False
    try:
        q.quantity(f"1 {text}", q.Kind("", KINDS[field].suffixes, 0, math.inf), field)
    except InputError:
        return False
    return True


def _splits(header: str) -> Iterator[tuple[str, str]]:
    """Each way to take a header as a name and a unit: the unit in brackets, or at the end."""
    for match in _BRACKETS.finditer(header):
        yield f"{header[: match.start()]} {header[match.end() :]}", match[1].strip()
    yield "", header
    for match in re.finditer(r"[\s_,/:-]+|(?=[%°])", header):
        yield header[: match.start()], header[match.end() :].replace("_", "/")


def _with_unit(header: str) -> Iterator[tuple[str, str]]:
    for text, unit in _splits(header):
        name = _name(text)
        fields = [_names()[name][0]] if name in _names() else []
        fields += [field for field, names in _vocabulary()["with_unit"].items() if name in map(_name, names)]
        yield from ((field, unit) for field in fields if is_unit(unit, field))


def _bracketed(header: str, field: str, rank: int = 0) -> Column:
    """A column whose name is known. What it has in brackets must be no foreign unit."""
    odd = [text for text in _BRACKETS.findall(header) if text.strip().lower() not in _NO_UNIT]
    if not odd or field not in KINDS or not KINDS[field].unit:
        return Column(header, field, rank=rank)
    return Column(
        header,
        field,
        fault=f"In the header '{header}', '{odd[0]}' is no unit of {field.replace('_', ' ')}."
        f' Use one of {", ".join(KINDS[field].suffixes)}; or leave the column unread with --column "{header}=".',
    )


@lru_cache(maxsize=4096)
def _recognised(header: str) -> Column:
    if len(header) > _LONGEST or not any(map(str.isalpha, header)):
        return Column(header)
    for field, unit in _with_unit(header):
        return Column(header, field, unit)
    if found := _names().get(_name(header)):
        return Column(header, found[0], rank=found[1])
    if found := _names().get(_name(_BRACKETS.sub(" ", header))):
        return _bracketed(header, *found)
    return Column(header)


def column(header: str, chosen: Mapping[str, str | None]) -> Column:
    """`chosen` is the user's own word on some headers, from `read_choices`."""
    return replace(_column(unicodedata.normalize("NFKC", header), chosen), header=" ".join(header.split()))


def _column(header: str, chosen: Mapping[str, str | None]) -> Column:
    if (key := q.folded(header[:_LONGEST])) not in chosen:
        return _recognised(header)
    field = chosen[key]
    if field is None:
        return Column(header, rank=-1)
    unit = next((unit for _, unit in _splits(header) if is_unit(unit, field)), "")
    return Column(header, field, unit, -1) if unit else _bracketed(header, field, -1)


def read_choices(typed: str | Iterable[str]) -> dict[str, str | None]:
    """The values of --column: `Header=flag`, or `Header=` for a column that is not to be read."""
    chosen: dict[str, str | None] = {}
    for one in [typed] if isinstance(typed, str) else typed:
        header, equals, field = one.rpartition("=")
        if not equals or not q.folded(header):
            raise InputError(f"--column is '{one[:60]}'. Write HEADER=FLAG, such as \"Motor (kW)=power\".", "column")
        flags = [name.replace("_", "-") for name in FIELDS]
        chosen[q.folded(header)] = q.choice(field, flags, "column").replace("-", "_") if field.strip() else None
    return chosen


def near_miss(header: str) -> str:
    """A sentence that offers the names that an unread header may be a slip for; empty if there is none."""
    import difflib

    listed = [name for field, names in _vocabulary()["names"].items() if field != "tag" for name in names]
    typed = q.folded(_BRACKETS.sub(" ", header[:_LONGEST]))
    names = [*(field.replace("_", " ") for field in DUTY_FIELDS), *listed]
    near = difflib.get_close_matches(typed, names, n=1, cutoff=0.8)
    return did_you_mean(typed, near)


@lru_cache(maxsize=1024)
def translated(field: str, text: str) -> str:
    """A cell of a column of choices, in the flag's own word."""
    choices, typed = _vocabulary()["values"].get(field, {}), q.folded(text[:_LONGEST])
    return next((choice for choice, others in choices.items() if typed in others), text)
