"""Results as plain data: frozen records, their messages spelt for one front, and their JSON form."""

from collections.abc import Callable, Mapping
from dataclasses import Field, fields, is_dataclass, replace
from functools import cache
from pathlib import PurePath
from typing import Any, TypeVar

from geargeom.messages import COMMAND_LINE, Front, filed, spelt

T = TypeVar("T")
IF_SET = {"if_set": True}  # metadata of a field that the JSON leaves out while it is empty
REMARK = {"remark": True}  # of a field that only remarks on another. Adding one leaves a user's lock current.
_WORDLESS = frozenset({int, float, bool, type(None)})
_fields: Callable[[Any], tuple[Field[Any], ...]] = cache(fields)


def _is_listed(field: Field[Any], record: Any, remarks: bool) -> bool:
    if field.metadata == REMARK:
        return remarks
    return field.metadata != IF_SET or bool(getattr(record, field.name))


def plain(value: Any, front: Front = COMMAND_LINE, remarks: bool = True) -> Any:
    """`value` in JSON's types. Floats are rounded to a millionth, so that the result is the same on every platform."""
    if isinstance(value, str):
        return str(filed(value, front)) if front.cites_lines else spelt(value, front)
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, float):
        rounded = round(value, 6)
        return int(rounded) if rounded.is_integer() else rounded
    if is_dataclass(value):
        listed = (one.name for one in _fields(type(value)) if not one.metadata or _is_listed(one, value, remarks))
        return {name: plain(getattr(value, name), front, remarks) for name in listed}
    if isinstance(value, Mapping):
        return {str(key): plain(item, front, remarks) for key, item in value.items()}
    if isinstance(value, PurePath):
        return str(value)
    return [plain(item, front, remarks) for item in value]


def for_front(result: T, front: Front = COMMAND_LINE) -> T:
    """A result with the inputs in its messages spelt for `front`. It cites lines, as its JSON does."""
    respelt: T = _respelt(result, lambda text: filed(text, front))
    return respelt


def for_reader(result: T, front: Front = COMMAND_LINE) -> T:
    """A result as a person is shown it: it cites pages and titles."""
    respelt: T = _respelt(result, lambda text: spelt(text, front))
    return respelt


@cache
def _set_by_init(kind: Any) -> tuple[str, ...]:
    return tuple(one.name for one in _fields(kind) if one.init)


def _respelt(value: Any, spell: Callable[[str], str]) -> Any:
    """A part that holds no reference is not copied."""
    if isinstance(value, str):
        return spell(value)
    if type(value) is tuple:
        items = tuple([_respelt(item, spell) for item in value])
        return items if any(new is not old for new, old in zip(items, value, strict=True)) else value
    if type(value) is dict:
        return {key: _respelt(item, spell) for key, item in value.items()}
    if isinstance(value, Record):
        kind: Any = type(value)
        changes = {
            name: new
            for name in _set_by_init(kind)
            if type(old := getattr(value, name)) not in _WORDLESS and (new := _respelt(old, spell)) is not old
        }
        return replace(value, **changes) if changes else value  # type: ignore[type-var]
    return value


class Record:
    """Base of what `geargeom.api` returns: dataclasses whose fields are the JSON keys."""

    __slots__ = ()

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        return plain(self)
