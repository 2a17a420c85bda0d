"""Records as JSON and back, by their annotations. A plant's folder may come from anyone, so nothing is unpickled."""

import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

T = TypeVar("T")


@cache
def _members(kind: Any) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {one.name: hints[one.name] for one in fields(kind) if one.init} if is_dataclass(kind) else hints


def dumped(value: object, indent: int | None = None) -> bytes:
    """Exact, and with its messages still unspelt."""

    def members(record: Any) -> dict[str, Any]:
        kind: Any = type(record)
        return {name: getattr(record, name) for name in _members(kind)}

    return json.dumps(value, default=members, indent=indent).encode()


def _revived(kind: Any, value: Any) -> Any:
    origin = get_origin(kind)
    parts = get_args(kind)
    if kind in (str, float, int, bool, NoneType) or origin is Literal:
        if value in parts if parts else isinstance(value, (float, int) if kind is float else kind):
            return value
    elif origin in (UnionType, Union):
        for part in parts:
            try:
                return _revived(part, value)
            except TypeError:
                continue
    elif origin is tuple and isinstance(value, list):
        kinds = parts[:1] * len(value) if parts[-1] is ... else parts
        return tuple(_revived(*pair) for pair in zip(kinds, value, strict=True))
    elif origin in (dict, Mapping) and isinstance(value, dict):
        return {name: _revived(parts[1], item) for name, item in value.items()}
    elif isinstance(kind, type) and is_dataclass(kind) and isinstance(value, dict):
        return kind(**{name: _revived(own, value[name]) for name, own in _members(kind).items() if name in value})
    elif hasattr(kind, "_fields") and isinstance(value, list):
        return kind(*(_revived(*pair) for pair in zip(_members(kind).values(), value, strict=False)))
    raise TypeError(f"{str(value)[:40]} is out of place")


def revived(kind: type[T], data: bytes) -> T:
    """A ValueError if `data` is no such record. Members that this release does not know are passed over."""
    try:
        record: T = _revived(kind, json.loads(data))
    except (TypeError, RecursionError) as error:
        raise ValueError(str(error)) from None
    return record
