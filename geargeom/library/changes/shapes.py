"""Changes to the geometries of one size."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from geargeom.drawing.options import sheet_kinds
from geargeom.library.changes.change import Change, Value, change, listed, shown
from geargeom.library.changes.facts import Fact, facts
from geargeom.library.geometries import Geometry
from geargeom.output.metadata import options_text, settled_options
from geargeom.records import plain
from geargeom.spec.model import Spec
from geargeom.spec.values import Vec

Pair = tuple[Geometry, Geometry]
VAGUE = ("body", "notes")  # changes with no figure of their own
_SAME_MM = 1e-4


class _Difference(NamedTuple):
    what: str
    old: Value
    new: Value
    summary: str
    breaks: bool
    sheets: tuple[str, ...]


def _holes(what: str, old: tuple[Vec, ...], new: tuple[Vec, ...], sheets: tuple[str, ...]) -> Iterator[_Difference]:
    if len(old) != len(new):
        yield _Difference(what, len(old), len(new), f"{what} {len(old)} → {len(new)}", True, sheets)
        return
    moves = [move for hole in old if (move := min((hole - other).length for other in new)) > _SAME_MM]
    if moves:
        before, after = ("; ".join(" ".join(map(shown, plain(p.xyz))) for p in points) for points in (old, new))
        summary = f"{len(moves)} of {len(old)} {what} move, by up to {shown(round(max(moves), 2))} mm"
        yield _Difference(what, before, after, summary, True, sheets)


def _compare(what: str, old: Fact | None, new: Fact | None) -> Iterator[_Difference]:
    fact = new or old
    assert fact
    before, after = old.value if old else None, new.value if new else None
    if isinstance(before, tuple) or isinstance(after, tuple):
        first, second = (value if isinstance(value, tuple) else () for value in (before, after))
        yield from _holes(what, first, second, fact.sheets)
    elif before != after:
        summary = f"{what} {shown(before)} → {shown(after)} {fact.unit}".rstrip()
        yield _Difference(what, before, after, summary, fact.mates, fact.sheets)
    elif old and new and old.grade != new.grade:
        summary = f"{what} is now {new.grade}, was {old.grade}"
        yield _Difference(f"grade of {what}", old.grade, new.grade, summary, False, fact.sheets)


def _numbers(value: Any) -> Any:
    """Plain data without the words about where it came from."""
    if isinstance(value, dict):
        words = ("letter", "source", "note", "reason", "tolerance_note", "grade", "tolerance_grade")
        return {key: _numbers(item) for key, item in value.items() if key not in words}
    return [_numbers(item) for item in value] if isinstance(value, list) else value


def reshaped(old: Spec[Any], new: Spec[Any]) -> bool:
    """Whether the solids differ."""
    return bool(_numbers(plain((old.interface, old.body))) != _numbers(plain((new.interface, new.body))))


def _differences(old: Spec[Any], new: Spec[Any]) -> list[_Difference]:
    before, after = facts(old), facts(new)
    found = [one for what in {**before, **after} for one in _compare(what, before.get(what), after.get(what))]
    if found:
        return found
    if reshaped(old, new):
        return [_Difference("body", None, None, "the body changes within its dimensions", False, ("mounting",))]
    return [_Difference("notes", None, None, "its notes, errata or sources change", False, ())]


def _form(spec: Spec[Any]) -> dict[str, str]:
    options = {name: f"{name.replace('_', ' ')} {value}" for name, value in settled_options(spec).items()}
    return {"band": f"i {spec.band}", **options} if spec.band else options


def _only(reached: Sequence[Geometry], everything: Sequence[Geometry]) -> str:
    """Which of a size's geometries a change is confined to, in words."""
    if len(reached) >= len(everything):
        return ""
    forms, others = [_form(one.spec) for one in reached], [_form(one.spec) for one in everything]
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
        first, second = a.spec.band, b.spec.band
        overlap = not first or not second or (first.low <= second.high and second.low <= first.high)
        return overlap and replace(a.unit, ratio=None, name="") == replace(b.unit, ratio=None, name="")

    return [(a, b) for a in old for b in new if same(a, b)]


def _unmatched(found: Sequence[Geometry], matched: set[str], gone: bool) -> Iterator[Change]:
    for name, unit, spec in found:
        if name not in matched:
            form = ", ".join(filter(None, (f"i {spec.band}" * bool(spec.band), options_text(spec)))) or "standard"
            what, old, new = ("variant removed", form, None) if gone else ("variant added", None, form)
            summary = f"{what} ({form})"
            yield change(unit.name, unit.catalog, what, old, new, summary=summary, breaks=gone, geometries=[name])


def size_changes(old: Sequence[Geometry], new: Sequence[Geometry]) -> list[Change]:
    """A change that several variants share is told once."""
    matched, merged = pairs(old, new), dict[_Difference, tuple[set[str], set[str]]]()
    for before, after in matched:
        for difference in _differences(before.spec, after.spec) if before.spec != after.spec else ():
            sheets, geometries = merged.setdefault(difference._replace(sheets=()), (set(), set()))
            sheets.update(difference.sheets)
            geometries.add(after.name)
    found = []
    for (what, was, now, summary, breaks, _), (sheets, geometries) in merged.items():
        ones = [one for one in new if one.name in geometries]
        kinds = dict.fromkeys(kind for one in ones for kind in sheet_kinds(one.spec) if kind in sheets)
        unit, summary = ones[0].unit, summary + _only(ones, new)
        found.append(
            change(
                unit.name,
                unit.catalog,
                what,
                was,
                now,
                summary=summary,
                breaks=breaks,
                drawings=list(kinds),
                geometries=[one.name for one in ones],
            )
        )
    return [
        *found,
        *_unmatched(old, {a.name for a, _ in matched}, gone=True),
        *_unmatched(new, {b.name for _, b in matched}, gone=False),
    ]
