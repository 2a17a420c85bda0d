"""What changed from one issue to the next, and whom it concerns."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby

from geargeom.numbers import figure
from geargeom.plant.design import Fact
from geargeom.records import Record

CIVIL = "civil engineer"
MACHINE = "machine builder"
ELECTRICAL = "electrical engineer"
BUYER = "buyer"
WORKSHOP = "workshop"
DESIGNER = "designer"
PARTIES = (CIVIL, MACHINE, ELECTRICAL, BUYER, WORKSHOP, DESIGNER)

_LOADS = {"anchor loads": "N", "support force": "N", "support moment": "N·m", "mass": "kg"}
_CONCERNS = {
    **dict.fromkeys((*_LOADS, "anchors", "anchor places", "anchor pattern", "anchor", "embedment", "grout"), (CIVIL,)),
    **dict.fromkeys(("x", "y", "z", "turn"), (CIVIL, MACHINE)),
    **dict.fromkeys(("hollow", "output", "output_side", "bore", "mounting", "reducer ratio"), (MACHINE, BUYER)),
    **dict.fromkeys(
        ("unit", "input", "input_side", "position", "cooling", "backstop", "rated kW", "motor_frame"), (BUYER,)
    ),
    **dict.fromkeys(("added", "removed", "no drive", "quantity"), (CIVIL, MACHINE, ELECTRICAL, BUYER)),
    "arrangement": (CIVIL, MACHINE, BUYER),
    "dimensions": (MACHINE, WORKSHOP),
    "start": (ELECTRICAL,),
    "item motor": (ELECTRICAL, BUYER),
    "item machine shaft": (MACHINE,),
    "item output coupling": (MACHINE, BUYER),
}
_MADE = re.compile(r"item .*(frame|base|packing|link|anchor|pin|spacer|guard)")  # the other items are bought
_SELF_NAMING = ("unit", "hollow", "arrangement", "output")
_IN_WORDS = {
    "added": "new in the plant",
    "removed": "no longer in the plant",
    "no drive": "it has no drive now, and its files are withdrawn",
    "anchor places": "the anchors move",
    "item machine shaft": "the machine's shaft changes",
    "dimensions": "dimensions or their grades change",
    "title_block": "another title block",
}


@dataclass(frozen=True)
class Change(Record):
    """`what` is an input by its keyword, or a result in words. `text` says it for those whom it `concerns`."""

    tag: str
    what: str
    old: Fact
    new: Fact
    concerns: tuple[str, ...]
    text: str


def _shown(value: Fact) -> str:
    return "none" if value is None else value if isinstance(value, str) else f"{value:.10g}"


def _text(what: str, old: Fact, new: Fact) -> str:
    if what in _IN_WORDS:
        return _IN_WORDS[what]
    if what in _LOADS and isinstance(old, int | float) and isinstance(new, int | float):
        if old and abs(new / old - 1) >= 0.005:
            return f"{what} {100 * (new / old - 1):+.0f} %".replace("-", "−")
        return f"{what} {figure(old)} → {figure(new)} {_LOADS[what]}"
    if what in _SELF_NAMING and old and new:
        return " → ".join("shrink disc" if one == "disc" else str(one) for one in (old, new))
    return f"{re.sub('[._]', ' ', what.removeprefix('item '))} {_shown(old)} → {_shown(new)}"


def change(tag: str, what: str, old: Fact, new: Fact) -> Change:
    usual = (WORKSHOP,) if _MADE.fullmatch(what) else (BUYER,) if what.startswith("item ") else (DESIGNER,)
    return Change(tag, what.removeprefix("item "), old, new, _CONCERNS.get(what, usual), _text(what, old, new))


def changes_between(tag: str, old: Mapping[str, Fact], new: Mapping[str, Fact]) -> list[Change]:
    """New dimensions go without saying where the unit, its form or a coupling is another."""
    names = [name for name in {**new, **old} if old.get(name) != new.get(name)]
    if any(BUYER in _CONCERNS.get(name, ()) or "coupling" in name for name in names):
        names = [name for name in names if name != "dimensions"]
    return [change(tag, name, old.get(name), new.get(name)) for name in names]


def summary(changes: Iterable[Change]) -> str:
    """Of one tag. Where there is more to say, the workshop's steel and the lesser loads are left to the full list."""
    listed = list(changes)
    lesser = ("support force", "support moment", "mass", "rated kW")
    main = [one for one in listed if one.concerns != (WORKSHOP,) and one.what not in lesser and "bolt" not in one.what]
    if any(one.what == "support force" for one in listed) and all(one.what != "anchor loads" for one in listed):
        main += [one for one in listed if one.what == "support force"]
    main.sort(key=lambda one: one.concerns == (BUYER,) and one.what != "unit")
    return "; ".join(one.text if len(one.text) < 70 else f"another {one.what}" for one in main or listed)


def summaries(changes: Iterable[Change]) -> Iterator[str]:
    return (f"{tag}: {summary(own)}" for tag, own in groupby(changes, lambda one: one.tag))
