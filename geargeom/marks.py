"""A short mark that tells one shape from another in a name. CAD programs take things of one name to be one thing."""

import hashlib
from dataclasses import fields, is_dataclass


def _rounded(value: object) -> object:
    """Without the noise of arithmetic, which no file shows."""
    if isinstance(value, (int, float)):
        return round(value, 5) + 0.0
    if isinstance(value, str):
        return value
    if isinstance(value, (tuple, list)):
        return [_rounded(item) for item in value]
    if is_dataclass(value) and not isinstance(value, type):
        return [_rounded(getattr(value, field.name)) for field in fields(value)]
    return value


def shape_mark(*contents: object) -> str:
    """Eight hexadecimal digits, from text, numbers, and sequences and dataclasses of them."""
    return hashlib.sha256(repr(_rounded(contents)).encode()).hexdigest()[:8]
