"""One change, and its wording."""

from collections.abc import Sequence
from dataclasses import dataclass

from geargeom.records import Record

Value = float | str | None


@dataclass(frozen=True)
class Change(Record):
    """`unit` is the maker's name for a change that belongs to no one unit.

    `drawings` are the sheets that show it. `geometries` are those that it reaches, by their names in a library.
    """

    unit: str
    catalog: str
    what: str
    old: Value
    new: Value
    breaks_interface: bool
    summary: str
    message: str
    drawings: tuple[str, ...]
    geometries: tuple[str, ...]


def shown(value: Value) -> str:
    return "none" if value is None else value if isinstance(value, str) else f"{value:.6g}"


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def change(
    unit: str,
    catalog: str,
    what: str,
    old: Value,
    new: Value,
    *,
    summary: str = "",
    breaks: bool = False,
    drawings: Sequence[str] = (),
    geometries: Sequence[str] = (),
) -> Change:
    """A Change with its sentence. The `summary` is by default `what old → new`."""
    summary = summary or f"{what} {shown(old)} → {shown(new)}"
    sheets = listed([sheet.replace("_", "-") for sheet in drawings])
    effect = f"; {sheets} drawing{'s change' if len(drawings) > 1 else ' changes'}" if drawings else ""
    message = f"{unit}: {summary}{', breaks the interface' * breaks}{effect}"
    return Change(unit, catalog, what, old, new, breaks, summary, message, tuple(drawings), tuple(geometries))
