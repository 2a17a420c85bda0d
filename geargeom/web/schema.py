"""The JSON Schema of a record, as `plain` writes it. Pydantic's own leaves out the fields that a record works out."""

from dataclasses import fields, is_dataclass
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from geargeom.records import IF_SET

_SCALARS = {str: "string", bool: "boolean", int: "integer", float: "number", NoneType: "null"}


def schema_of(kind: Any) -> dict[str, Any]:
    origin = get_origin(kind)
    arguments = get_args(kind)
    if kind in _SCALARS:
        return {"type": _SCALARS[kind]}
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin in (Union, UnionType):
        return {"anyOf": [schema_of(one) for one in arguments]}
    if origin is tuple:
        return {"type": "array", "items": schema_of(arguments[0])}
    if origin is dict:
        return {"type": "object", "additionalProperties": schema_of(arguments[1])}
    if isinstance(kind, type) and is_dataclass(kind):
        hints = get_type_hints(kind)
        keys = {field.name: schema_of(hints[field.name]) for field in fields(kind)}
        always = [field.name for field in fields(kind) if field.metadata != IF_SET]
        return {"type": "object", "title": kind.__name__, "properties": keys, "required": always}
    return {}
