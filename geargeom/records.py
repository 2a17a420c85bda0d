"""Results as plain data: the JSON form of any record, and the finding that checks share."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, is_dataclass
from pathlib import PurePath
from typing import Any, Literal

Severity = Literal["error", "warning", "info"]


def plain(value: Any) -> Any:
    """`value` in JSON's types. Fields named with a leading underscore stay private.

    Floats are rounded to a millionth, so that the result is the same on every platform.
    """
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        rounded = round(value, 6)
        return int(rounded) if rounded.is_integer() else rounded
    if is_dataclass(value):
        return {f.name: plain(getattr(value, f.name)) for f in fields(value) if not f.name.startswith("_")}
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, PurePath):
        return str(value)
    return [plain(item) for item in value]


class Record:
    """Base of what `geargeom.api` returns: dataclasses whose fields are the JSON keys."""

    __slots__ = ()

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        return plain(self)


@dataclass(frozen=True)
class Finding(Record):
    """One thing that a check noticed. The message holds the numbers, their source and the fix."""

    rule: str
    severity: Severity
    message: str


def no_errors(findings: Iterable[Finding]) -> bool:
    return all(finding.severity != "error" for finding in findings)
