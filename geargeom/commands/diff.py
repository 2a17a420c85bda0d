"""`geargeom diff`."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from geargeom import plugins
from geargeom.catalog.registry import Catalogs, maker_folders, open_catalogs
from geargeom.commands import text
from geargeom.errors import CatalogError, NotOffered
from geargeom.files import PathLike, check_writable, safe_name, write_files
from geargeom.inputs.fields import Field
from geargeom.inputs.values import File
from geargeom.library.changes.change import Change
from geargeom.library.changes.makers import Comparison
from geargeom.library.changes.markdown import headline, markdown
from geargeom.library.changes.shapes import Pair, reshaped
from geargeom.library.geometries import Maker
from geargeom.messages import counted, mention
from geargeom.records import Record, for_front
from geargeom.selection.arguments import CATALOG, TYPE

EXAMPLES = """
geargeom diff old/catalogs catalogs
geargeom diff old/catalogs catalogs --type TDA --out outputs/review
"""
_MOST_PICTURES = 12


@dataclass(frozen=True)
class Differences(Record):
    """`files` has `markdown`, and a picture under each geometry's name, if `out` was given."""

    changes: tuple[Change, ...]
    files: dict[str, Path]
    notes: tuple[str, ...]


def _folders(old: PathLike, new: PathLike, notes: list[str]) -> tuple[dict[str, Path], dict[str, Path]]:
    """Each maker's folder, before and after. A bundled maker stands in where one side lacks it."""
    before, after = map(maker_folders, (old, new))
    if all((Path(folder) / "catalog.toml").is_file() for folder in (old, new)):  # two copies of one maker
        before = dict(zip(after, before.values(), strict=True))
    for name in sorted((before.keys() ^ after.keys()) & plugins.registered("catalogs").keys()):
        folder, side = (new, after) if name in before else (old, before)
        side[name] = open_catalogs()[name].folder
        notes.append(f"{folder} has no {name}, so the bundled catalogue stands in for it.")
    return before, after


def _chosen(old: Catalogs, new: Catalogs, catalog: str | None, type: str | None) -> Mapping[str, set[str] | None]:
    """The types to compare, by maker; None for all. A type need exist on one side only."""
    names = [new[name].id for name in catalog.split(",")] if catalog else sorted(new.ids)
    if not type:
        return dict.fromkeys(names)
    chosen: dict[str, set[str]] = {}
    for word in type.split(","):
        try:
            types = old.types(catalog, word)
        except NotOffered:
            types = new.types(catalog, word)
        with suppress(NotOffered):
            types += new.types(catalog, word)
        for unit_type in types:
            chosen.setdefault(unit_type.catalog.id, set()).add(unit_type.id)
    return chosen


def _pictures(changes: Sequence[Change], pairs: Sequence[Pair], notes: list[str]) -> dict[str, bytes]:
    """One for each unit whose shape changes, of the variant that changes most; broken interfaces first."""
    reaching: dict[str, list[Change]] = {}
    for one in changes:
        for name in one.geometries:
            reaching.setdefault(name, []).append(one)

    def weight(pair: Pair) -> tuple[bool, int]:
        own = reaching.get(pair.new.name, [])
        return not any(one.breaks_interface for one in own), -len(own)

    chosen: dict[tuple[str, str], Pair] = {}
    for old, new in sorted(pairs, key=weight):
        if (new.unit.catalog, new.unit.name) not in chosen and reshaped(old.spec, new.spec):
            chosen[new.unit.catalog, new.unit.name] = Pair(old, new)
    if len(chosen) > _MOST_PICTURES:
        left = counted(len(chosen) - _MOST_PICTURES, "more unit")
        notes.append(f"There is no picture of {left}. Narrow the comparison with {mention('type')} to see them.")
    if not chosen:
        return {}
    from geargeom.library.changes.overlay import overlay_png

    pictures = {}
    for old, new in list(chosen.values())[:_MOST_PICTURES]:
        lines = [one.summary for one in reaching.get(new.name, [])]
        try:
            pictures[new.name] = overlay_png(old.spec, new.spec, new.name.rpartition("/")[2], lines)
        except CatalogError as error:
            notes.append(f"There is no picture of {new.unit.name}. {error.message}")
    return pictures


def diff(
    old: Annotated[PathLike, Field(File(metavar="OLD_DIR"), "a folder laid out like catalogs/, or one maker's folder")],
    new: Annotated[PathLike, Field(File(metavar="NEW_DIR"), "the same after the change")],
    *,
    out: Annotated[PathLike | None, Field(File(metavar="DIR"), "write changes.md there, with pictures")] = None,
    catalog: Annotated[str | None, CATALOG] = None,
    type: Annotated[str | None, TYPE] = None,
) -> Differences:
    """What going from the catalogue folder `old` to `new` does to units.

    With `out`, write `changes.md` there, with a picture of before and after for each unit whose shape changes.
    """
    notes: list[str] = []
    changes: list[Change] = []
    pairs: list[Pair] = []
    was, now = _folders(old, new, notes)
    folder = None if out is None else check_writable(out)
    for name, type_ids in _chosen(Catalogs(only=now | was), Catalogs(only=was | now), catalog, type).items():
        before, after = (Maker(side[name], name) if name in side else None for side in (was, now))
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
    return for_front(Differences(tuple(changes), files, tuple(notes)))


def render(result: Differences) -> str:
    ordered = sorted(result.changes, key=lambda one: not one.breaks_interface)
    return text.paragraphs(
        text.bullets(one.message for one in ordered),
        text.files(result.files),
        text.listed("Notes", result.notes),
        headline(result.changes),
    )
