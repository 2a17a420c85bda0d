"""The arguments that each route takes from the address. They are the commands' flags, less those that name a file."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from geargeom.commands import build, check, select
from geargeom.errors import InputError, did_you_mean
from geargeom.inputs.fields import fields_of
from geargeom.inputs.quantities import yes_or_no
from geargeom.messages import spelt
from geargeom.output.arguments import FileArguments
from geargeom.spec.arguments import UnitArguments

_PATHS = ("confirmed", "title_block")
_REPEATED = ("shaft_diameter", "bore")
_SWITCHES = ("keep_out",)
_LONGEST_VALUE = 200

DUTY = tuple(name for name in fields_of(select.select) if name not in _PATHS)
FORM = tuple(name for name in UnitArguments.__annotations__ if name not in _PATHS)
UNIT = ("unit", "ratio", "speed", *FORM)
FILE = ("file", *UNIT, "start_torque", *(name for name in FileArguments.__annotations__ if name not in _PATHS))
CHECK = (
    *UNIT,
    *("shaft", "shaft_length", "shoulder", "fillet", "key", "keyway_length", "keyway_depth"),
    *("hub", "on", "hub_length", "hub_diameter", "hub_offset"),
    *("torque", "start_torque", "material", "yield_strength", "key_yield_strength"),
)
MACHINES = ("words", "catalog", "type")
TABLE = ("catalog", "table")
REQUIRED = {UNIT: ("unit",), FILE: ("unit", "file"), CHECK: ("unit",), TABLE: TABLE}

_OWN_HELP = {
    "unit": "a unit's name, such as TDN 250",
    "file": "a key of the unit's files, such as step or mounting_dxf; or zip, for all those of formats",
    "words": "a machine's name in English, Spanish or Portuguese",
    "table": "one of the catalogue's tables, as /api/catalogs lists them",
}


def read(pairs: Iterable[tuple[str, str]], names: tuple[str, ...]) -> dict[str, Any]:
    """The address's arguments as keywords. A blank one is left out, as an empty field of a form would be."""
    given: dict[str, Any] = {}
    for name, value in pairs:
        if name not in names:
            raise InputError(f"This route has no argument '{name[:40]}'.{did_you_mean(name, names)}", name[:40])
        if len(value) > _LONGEST_VALUE:
            raise InputError(f"This has {len(value)} characters. Keep it to {_LONGEST_VALUE}.", name)
        if not value.strip():
            continue
        if name in _REPEATED:
            given.setdefault(name, []).append(value)
        elif name in given:
            raise InputError(f"'{name}' is given twice. Keep one.", name)
        else:
            given[name] = yes_or_no(value, name) if name in _SWITCHES else value
    for name in REQUIRED.get(names, ()):
        if name not in given:
            raise InputError(f"This route needs '{name}'. Add it to the address.", name)
    return given


@cache
def _flag_help(names: tuple[str, ...]) -> dict[str, str]:
    function = check.check if names == CHECK else build.build if "unit" in names else select.select
    return {name: spelt(one.description or one.label) for name, one in fields_of(function).items()}


def parameters(names: tuple[str, ...]) -> Sequence[dict[str, Any]]:
    """For OpenAPI, in the words of `--help`. All are text, as a quantity may carry its unit."""
    return [
        {
            "name": name,
            "in": "query",
            "required": name in REQUIRED.get(names, ()),
            "description": _OWN_HELP.get(name) or _flag_help(names).get(name, ""),
            "schema": {"type": "array", "items": {"type": "string"}} if name in _REPEATED else {"type": "string"},
        }
        for name in names
    ]
