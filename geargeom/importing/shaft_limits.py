"""Gives rows of ratings the shaft limits that a table of their own prints, whichever of the two is imported first."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from geargeom.catalog.table import UNUSABLE, key_text
from geargeom.importing.drafts import Cells, CitedPage, Draft, cited, key_of, source_of
from geargeom.importing.forces import FORCES, SPEEDS, VARIANT
from geargeom.importing.model import Table, Value
from geargeom.importing.page import Box, Word
from geargeom.importing.record import History
from geargeom.importing.spellings import shape, size_number
from geargeom.messages import counted, mention
from geargeom.numbers import trimmed

Limit = dict[str, Any]  # one printed force, as import.json keeps it
_ROUNDING = 0.02  # of a printed speed or ratio


def limits_of(table: Table, series: str | None) -> list[Limit]:
    """A force is in doubt if its speed or its ratio is."""
    limits = []
    for row in (row for row in table.rows if row.values["size"].sure):
        name = next(name for name in FORCES if name in row.values)
        doubt = next((value.doubt for value in row.values.values() if value.doubt), "")
        keys = {key: row.values[key].sure for key in ("size", *SPEEDS, "ratio", VARIANT) if key in row.values}
        force = {"name": name, "newtons": row.number(name), "printed": row.values[name].word.text, "doubt": doubt}
        if caution := next((value.caution for value in row.values.values() if value.caution), ""):
            force["caution"] = caution
        limits.append(keys | force | {"series": series} | source_of(table))
    return limits


def _number(cells: Cells, name: str) -> float | None:
    return float(cells[name]) if cells.get(name, UNUSABLE) not in ("", UNUSABLE) else None


def _speeds(cells: Cells) -> dict[str, float | None]:
    ratio = _number(cells, "effective_ratio") or _number(cells, "ratio")
    fast = _number(cells, "input_rpm")
    slow = _number(cells, "output_rpm")
    return {
        "output_rpm": fast / ratio if fast and ratio else slow,
        "input_rpm": fast or (slow * ratio if slow and ratio else None),
    }


def _holds(limit: Limit, cells: Cells) -> bool:
    """A limit holds at its own speed and at slower ones."""
    if limit.get("ratio"):
        ends = [float(end) for end in str(limit["ratio"]).split("-")]
        if not ends[0] * (1 - _ROUNDING) <= (_number(cells, "ratio") or 0) <= ends[-1] * (1 + _ROUNDING):
            return False
    speeds = ((rpm, limit[name]) for name, rpm in _speeds(cells).items() if limit.get(name))
    return all(rpm is not None and rpm <= most + min(_ROUNDING * most, 0.5) for rpm, most in speeds)


def _least(limits: list[Limit], cells: Cells) -> Limit | None:
    """Of each variant the next faster step, and of these the lowest. Beside steps, a force with no speed is a cap."""
    stepped = [limit for limit in limits if any(name in limit for name in SPEEDS)]
    variants = defaultdict(list)
    for limit in (limit for limit in stepped or limits if _holds(limit, cells)):
        variants[limit[VARIANT]].append(limit)
    found = []
    for steps in variants.values():
        speeds = [[limit.get(name) or 0 for name in SPEEDS] for limit in steps]
        found += [limit for limit, speed in zip(steps, speeds, strict=True) if speed == min(speeds)]
    return min(found, key=lambda limit: 0 if limit["doubt"] else limit["newtons"], default=None)


def _text(limit: Limit | None) -> str:
    return "" if limit is None else UNUSABLE if limit["doubt"] else trimmed(limit["newtons"], 4)


def _names(series: str, size: str) -> set[str]:
    """The ways in which another page may write a rated size."""
    return {shape(size), shape(series + size), size_number(size)}


def _by_size(limits: Iterable[Limit], rated: Mapping[str, set[str]]) -> dict[tuple[str, str, str], list[Limit]]:
    """By series, size and force. A bare number that several series have belongs to none, unless the user named one."""
    owners = defaultdict(list)
    for series, sizes in rated.items():
        for size in sizes:
            for name in _names(series, size):
                owners[name].append((series, size))
    found = defaultdict(list)
    for limit in limits:
        fitting = owners[key_text(shape(limit["size"]))]
        fitting = [one for one in fitting if one[0] == limit["series"]] or fitting
        for series, size in fitting if len(fitting) == 1 or not limit["size"].isdigit() else ():
            found[series, size, limit["name"]].append(limit)
    return found


def _ratings(history: History, drafts: Mapping[str, Draft], pages: Collection[CitedPage]) -> dict[str, Draft]:
    """All rows of ratings as they were read: now, or else earlier from another page."""
    found = {}
    for name, keys in history.keys.items():
        if name.startswith("ratings/"):
            found[name] = Draft(tuple(keys))
            for cells in (cells for cells in history.rows.get(name, ()) if cited(cells) not in pages):
                found[name].rows[key_of(cells, keys)] = dict(cells)
            found[name].rows |= drafts[name].rows if name in drafts else {}
    return found


def apply(history: History, drafts: dict[str, Draft], fresh: list[Limit], pages: Collection[CitedPage]) -> list[str]:
    """Fills the cells that the ratings' own page leaves empty, and gives the notes. `pages` are those read now."""
    ratings = _ratings(history, drafts, pages)
    rated = {history.series[name]: {cells["size"] for cells in one.rows.values()} for name, one in ratings.items()}
    before = _by_size(history.limits, rated)
    history.limits = [*(limit for limit in history.limits if cited(limit) not in pages), *fresh]
    now = _by_size(history.limits, rated)
    served = defaultdict(set)
    for table, whole in ratings.items():
        for key, cells in whole.rows.items():
            for name in FORCES:
                place = (history.series[table], cells["size"], name)
                is_fresh = cited(cells) in pages
                was = "" if is_fresh else _text(_least(before.get(place, []), cells))
                limit = _least(now.get(place, []), cells)
                if cells.get(name, "") != was:
                    continue  # the ratings print it themselves
                if limit and (is_fresh or cited(limit) in pages):
                    served[cited(limit)].add((table, key))
                if _text(limit) != was:
                    draft = drafts.setdefault(table, Draft(whole.keys))
                    draft.rows.setdefault(key, cells)[name] = _text(limit)
                    if limit and (limit["doubt"] or limit.get("caution")):
                        word = Word(limit["printed"], Box(0, 0, 0, 0))
                        draft.values[key, name] = Value(
                            word, None, doubt=limit["doubt"], caution=limit.get("caution", "")
                        )
    notes = [
        f"{file}, page {page} gives the shaft limits of {counted(len(rows), 'row')} of ratings: for each, the lowest"
        " that holds at its speed. Check the page's conditions, such as a least service factor."
        for (file, page), rows in served.items()
    ]
    return notes + [
        f"{file}, page {page} has shaft limits for no row of ratings that lacks one. They are kept for ratings that you"
        f" import later. If several types have its sizes, name one with {mention('type')}."
        for file, page in dict.fromkeys(map(cited, fresh))
        if (file, page) not in served
    ]
