"""Changes to the geometries of one size."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from geargeom.drawing.options import sheet_kinds
from geargeom.library.changes.change import Change, shown
from geargeom.library.changes.facts import Fact, facts
from geargeom.library.geometries import Geometry
from geargeom.numbers import trimmed
from geargeom.output.metadata import listed, options_text, settled_options
from geargeom.records import plain
from geargeom.spec.model import Spec
from geargeom.spec.values import Vec

VAGUE = ("body", "notes")  # changes with no figure of their own
_SAME_MM = 1e-4
_unnamed = partial(Change, "", "")  # a change of one geometry, before its unit is named


class Pair(NamedTuple):
    old: Geometry
    new: Geometry


def _holes(what: str, old: tuple[Vec, ...], new: tuple[Vec, ...], sheets: tuple[str, ...]) -> Iterator[Change]:
    if len(old) != len(new):
        yield _unnamed(what, len(old), len(new), breaks_interface=True, drawings=sheets)
    elif moves := [move for hole in old if (move := min((hole - other).length for other in new)) > _SAME_MM]:
        before, after = ("; ".join(" ".join(map(shown, plain(p.xyz))) for p in points) for points in (old, new))
        summary = f"{len(moves)} of {len(old)} {what} move, by up to {trimmed(max(moves), 2)} mm"
        yield _unnamed(what, before, after, summary=summary, breaks_interface=True, drawings=sheets)


def _compare(what: str, old: Fact | None, new: Fact | None) -> Iterator[Change]:
    fact = new or old
    assert fact
    before, after = (one.value if one else None for one in (old, new))
    if isinstance(before, tuple) or isinstance(after, tuple):
        first, second = (value if isinstance(value, tuple) else () for value in (before, after))
        yield from _holes(what, first, second, fact.sheets)
    elif before != after:
        summary = f"{what} {shown(before)} → {shown(after)} {fact.unit}".rstrip()
        yield _unnamed(what, before, after, summary=summary, breaks_interface=fact.mates, drawings=fact.sheets)
    elif old and new and old.grade != new.grade:
        summary = f"{what} is now {new.grade}, was {old.grade}"
        yield _unnamed(f"grade of {what}", old.grade, new.grade, summary=summary, drawings=fact.sheets)


def _numbers(value: Any) -> Any:
    """Plain data without the words about where it came from."""
    if isinstance(value, dict):
        words = ("letter", "source", "note", "reason", "tolerance_note", "grade", "tolerance_grade")
        return {key: _numbers(item) for key, item in value.items() if key not in words}
    return [_numbers(item) for item in value] if isinstance(value, list) else value


def reshaped(old: Spec[Any], new: Spec[Any]) -> bool:
    """Whether the solids differ."""
    before, after = (_numbers(plain((one.interface, one.body))) for one in (old, new))
    return bool(before != after) or old.maker_body != new.maker_body


def _differences(old: Spec[Any], new: Spec[Any]) -> list[Change]:
    before, after = map(facts, (old, new))
    if found := [one for what in before | after for one in _compare(what, before.get(what), after.get(what))]:
        return found
    if reshaped(old, new):
        return [_unnamed("body", None, None, summary="the body changes within its dimensions", drawings=("mounting",))]
    return [_unnamed("notes", None, None, summary="its notes, errata or sources change")]


def _form(spec: Spec[Any]) -> dict[str, str]:
    options = {name: f"{name.replace('_', ' ')} {value}" for name, value in settled_options(spec).items()}
    return {"band": f"i {spec.band}", **options} if spec.band else options


def _only(reached: Sequence[Geometry], everything: Sequence[Geometry]) -> str:
    """Which of a size's geometries a change is confined to, in words."""
    if len(reached) >= len(everything):
        return ""
    forms = [_form(one.spec) for one in reached]
    others = [_form(one.spec) for one in everything]
    words = []
    for option in forms[0]:
        values = list(dict.fromkeys(form.get(option, "") for form in forms))
        if all(values) and any(form.get(option) not in values for form in others):
            words.append(" or ".join(values))
            others = [form for form in others if form.get(option) in values]
    return f" ({listed(words) if len(others) == len(forms) else f'{len(reached)} of {len(everything)} variants'})"


def pairs(old: Sequence[Geometry], new: Sequence[Geometry]) -> list[Pair]:
    """Geometries that a user would take for the same: equal options, and a ratio in common."""

    def same(a: Geometry, b: Geometry) -> bool:
        first, second = (one.spec.band for one in (a, b))
        overlap = not first or not second or (first.low <= second.high and second.low <= first.high)
        return overlap and replace(a.unit, ratio=None, name="") == replace(b.unit, ratio=None, name="")

    return [Pair(a, b) for a in old for b in new if same(a, b)]


def _unmatched(found: Sequence[Geometry], matched: set[str], gone: bool) -> Iterator[Change]:
    for name, unit, spec in found:
        if name not in matched:
            form = ", ".join(filter(None, (_form(spec).get("band"), options_text(spec)))) or "standard"
            what, old, new = ("variant removed", form, None) if gone else ("variant added", None, form)
            change = Change(unit.name, unit.catalog, what, old, new, summary=f"{what} ({form})")
            yield replace(change, breaks_interface=gone, geometries=(name,))


def size_changes(old: Sequence[Geometry], new: Sequence[Geometry]) -> Iterator[Change]:
    """A change that several variants share is told once."""
    matched = pairs(old, new)
    merged: dict[Change, dict[str, set[str]]] = {}  # the sheets that show each change, by geometry
    for before, after in matched:
        for change in _differences(before.spec, after.spec) if before.spec != after.spec else ():
            merged.setdefault(replace(change, drawings=()), {}).setdefault(after.name, set()).update(change.drawings)
    for change, sheets in merged.items():
        reached = [one for one in new if one.name in sheets]
        kinds = dict.fromkeys(kind for one in reached for kind in sheet_kinds(one.spec) if kind in sheets[one.name])
        yield replace(
            change,
            unit=reached[0].unit.name,
            catalog=reached[0].unit.catalog,
            summary=change.summary + _only(reached, new),
            drawings=tuple(kinds),
            geometries=tuple(one.name for one in reached),
        )
    yield from _unmatched(old, {pair.old.name for pair in matched}, gone=True)
    yield from _unmatched(new, {pair.new.name for pair in matched}, gone=False)
