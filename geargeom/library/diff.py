"""The work of `diff`: what an edit of a catalogue does to its units."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from geargeom import plugins
from geargeom.catalog.registry import Catalogs, maker_folders, open_catalogs
from geargeom.errors import CatalogError, NotOffered
from geargeom.files import PathLike, check_writable, safe_name, write_files
from geargeom.library.changes.change import Change
from geargeom.library.changes.makers import Comparison
from geargeom.library.changes.markdown import count, markdown
from geargeom.library.changes.shapes import Pair, reshaped
from geargeom.library.geometries import Maker
from geargeom.records import Record

_MOST_PICTURES = 12


@dataclass(frozen=True)
class Differences(Record):
    """`files` has `markdown`, and a picture under each geometry's name, if `out` was given."""

    changes: tuple[Change, ...]
    files: dict[str, Path]
    notes: tuple[str, ...]


def _makers(old: PathLike, new: PathLike, notes: list[str]) -> dict[str, tuple[Maker | None, Maker | None]]:
    """As with --catalogs, a bundled maker stands in where one folder lacks it."""
    sides = [maker_folders(old), maker_folders(new)]
    if all((Path(folder) / "catalog.toml").is_file() for folder in (old, new)):  # two copies of one maker
        sides[0] = dict(zip(sides[1], sides[0].values(), strict=True))
    found = {}
    for name in sorted({*sides[0], *sides[1]}):
        for folder, side in zip((old, new), sides, strict=True):
            if name not in side and name in plugins.registered("catalogs"):
                side[name] = open_catalogs()[name].folder
                notes.append(f"{folder} has no {name}, so the bundled catalogue stands in for it.")
        before, after = (Maker(side[name], name) if name in side else None for side in sides)
        found[name] = (before, after)
    return found


def _chosen(
    makers: dict[str, tuple[Maker | None, Maker | None]], catalog: str | None, type: str | None
) -> dict[str, set[str] | None]:
    """The types to compare, by maker; None for all. A name need exist on one side only."""
    sides = [
        Catalogs(only={one.id: one.folder for pair in makers.values() if (one := pair[i] or pair[1 - i])})
        for i in (0, 1)
    ]
    names = [sides[1][name].id for name in catalog.split(",")] if catalog else list(makers)
    if not type:
        return dict.fromkeys(names)
    chosen: dict[str, set[str]] = {}
    for word in type.split(","):
        types = []
        with contextlib.suppress(NotOffered):
            types += sides[0].types(catalog, word)
        with contextlib.suppress(*[NotOffered] * bool(types)):
            types += sides[1].types(catalog, word)
        for unit_type in types:
            chosen.setdefault(unit_type.catalog.id, set()).add(unit_type.id)
    return dict(chosen)


def _pictures(changes: Sequence[Change], pairs: Sequence[Pair], notes: list[str]) -> dict[str, bytes]:
    """One for each unit whose shape changes, of the variant that changes most; broken interfaces first."""
    reaching: dict[str, list[Change]] = {}
    for one in changes:
        for name in one.geometries:
            reaching.setdefault(name, []).append(one)

    def weight(pair: Pair) -> tuple[bool, int]:
        own = reaching.get(pair[1].name, [])
        return not any(one.breaks_interface for one in own), -len(own)

    chosen: dict[tuple[str, str], Pair] = {}
    for old, new in sorted(pairs, key=weight):
        if (new.unit.catalog, new.unit.name) not in chosen and reshaped(old.spec, new.spec):
            chosen[new.unit.catalog, new.unit.name] = (old, new)
    if len(chosen) > _MOST_PICTURES:
        left = count(len(chosen) - _MOST_PICTURES, "more unit")
        notes.append(f"There is no picture of {left}. Narrow the comparison with --type to see them.")
    pictures = {}
    for old, new in list(chosen.values())[:_MOST_PICTURES]:
        from geargeom.library.changes.overlay import overlay_png

        lines = [one.summary for one in reaching.get(new.name, [])]
        try:
            pictures[new.name] = overlay_png(old.spec, new.spec, new.name.rpartition("/")[2], lines)
        except CatalogError as error:
            notes.append(f"There is no picture of {new.unit.name}. {error}")
    return pictures


def compare(old: PathLike, new: PathLike, out: PathLike | None, catalog: str | None, type: str | None) -> Differences:
    """What going from the catalogue folder `old` to `new` does to units.

    With `out`, write `changes.md` there, with a picture of before and after for each unit whose shape changes.
    """
    notes, changes, pairs = list[str](), list[Change](), list[Pair]()
    makers, folder = _makers(old, new, notes), None if out is None else check_writable(out)
    for name, type_ids in _chosen(makers, catalog, type).items():
        before, after = makers[name]
        if not (before and after and before.whole == after.whole):
            comparison = Comparison(before, after, type_ids)
            changes += comparison.changes
            pairs += comparison.pairs
    files = {}
    if folder is not None:
        pictures = _pictures(changes, pairs, notes)
        names = {name: f"{safe_name(name.partition('/')[0] + '_' + name.rpartition('/')[2])}.png" for name in pictures}
        files = {"markdown": folder / "changes.md", **{name: folder / file for name, file in names.items()}}
        contents = {"markdown": markdown(changes, names, notes), **pictures}
        write_files({path: contents[key] for key, path in files.items()})
    return Differences(tuple(changes), files, tuple(notes))
