"""The set of catalogues in use, and finding a type or a unit in it by name."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from geargeom import plugins
from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.table import Table
from geargeom.errors import CatalogError, InputError, NotOffered, did_you_mean
from geargeom.files import PathLike
from geargeom.messages import terminal_only

_SEE_LIST = terminal_only(" `geargeom list` shows them all.")


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_\-‐‑–—]+", "", name.casefold())


def _without_zeros(name: str) -> str:
    return _squeezed(re.sub(r"(?<![\d.,])0+(?=\d)", "", name))


def maker_folders(root: PathLike) -> dict[str, Path]:
    """The makers in a folder laid out like `catalogs/`, or the one maker whose folder it is."""
    path = Path(root)
    if (path / "catalog.toml").is_file():
        return {path.resolve().name.lower(): path}
    folders = {toml.parent.name.lower(): toml.parent for toml in sorted(path.glob("*/catalog.toml"))}
    if not folders:
        cause = "holds no MAKER/catalog.toml" if path.is_dir() else "is not a folder"
        raise InputError(f"{path} {cause}. Give a folder with one subfolder per maker.", "catalogs")
    return folders


class Catalogs:
    """The installed makers, with those in `folder` added or put in their place.

    With `only`, just the makers given there by id, each as its folder or as a catalogue that is already open.
    """

    def __init__(self, folder: PathLike | None = None, *, only: Mapping[str, Path | Catalog] | None = None) -> None:
        self.folder = None if folder is None else Path(folder)
        self._makers: dict[str, Path | Catalog] = {**(only or {})} if folder is None else {**maker_folders(folder)}
        self.ids = tuple(sorted({*self._makers, *(plugins.registered("catalogs") if only is None else ())}))

    def folder_of(self, catalog_id: str) -> Path:
        """Where a maker's files are. None of them is read."""
        if maker := self._makers.get(catalog_id):
            return maker if isinstance(maker, Path) else maker.folder
        if catalog_id not in self.ids:
            raise NotOffered(
                f"There is no catalogue '{catalog_id[:60]}'.{did_you_mean(catalog_id, self.ids)}"
                f" The catalogues are {', '.join(self.ids)}.",
                "catalog",
            )
        package = plugins.target("catalogs", catalog_id)
        found = find_spec(package)
        if found is None or not found.submodule_search_locations:
            raise CatalogError(f"Catalogue '{catalog_id}' is registered as {package}, which is missing. Reinstall it.")
        return Path(next(iter(found.submodule_search_locations)))

    def __getitem__(self, catalog_id: str) -> Catalog:
        name = catalog_id.strip().lower()
        maker = self._makers.get(name)
        if not isinstance(maker, Catalog):
            maker = self._makers[name] = Catalog(maker, name) if maker else _installed(self.folder_of(name), name)
        return maker

    def __iter__(self) -> Iterator[Catalog]:
        return (self[catalog_id] for catalog_id in self.ids)

    def types(self, catalog: str | None = None, type: str | None = None) -> list[UnitType]:
        """The types that the two filters leave. Each may be a list with commas."""
        makers = [self[name] for name in dict.fromkeys(catalog.lower().split(","))] if catalog else self
        found = [unit_type for maker in makers for unit_type in maker.types.values()]
        chosen: list[UnitType] = []
        for word in type.split(",") if type else ():
            named = [t for t in found if _squeezed(word) in map(_squeezed, (t.id, *t.aliases))]
            if not named:
                where = f" in {catalog}" if catalog else ""
                hint = did_you_mean(word, (t.id for t in found))
                raise NotOffered(f"There is no type '{word[:60]}'{where}.{hint}{_SEE_LIST}", "type")
            chosen += named
        return list(dict.fromkeys(chosen)) if type else found

    @cached_property
    def _types_by_stem(self) -> dict[str, list[UnitType]]:
        stems: dict[str, list[UnitType]] = {}
        for unit_type in self.types():
            stems.setdefault(_without_zeros(unit_type.pattern.partition("{")[0]), []).append(unit_type)
        return stems

    def units(self, name: str) -> list[tuple[UnitType, str]]:
        """Every type and size that goes by `name`; `tandem:RL2 200` looks in one catalogue.

        Several types share a name where the ratio tells them apart.
        """
        maker, _, bare = name.rpartition(":")
        if len(bare) > 100:
            advice = terminal_only(" `geargeom list` shows the names.")
            raise InputError(f"A unit's name has at most 100 characters.{advice}", "unit")
        stemmed = [
            t for stem, types in self._types_by_stem.items() if _without_zeros(bare).startswith(stem) for t in types
        ]
        types = [t for t in stemmed if not maker or t.catalog is self[maker]]
        for fold in (_squeezed, _without_zeros):  # A00 is not A0, so the exact spelling goes first
            found = [(t, size) for t in types for size in t.sizes if fold(t.name(size)) == fold(bare)]
            makers = sorted({t.catalog.id for t, _ in found})
            if len(makers) > 1:
                choices = " or ".join(f"'{catalog_id}:{bare}'" for catalog_id in makers)
                raise InputError(f"Several catalogues have a unit '{bare}'. Write {choices}.", "unit")
            if found:
                return found
        raise NotOffered(f"There is no unit '{name}'.{self._hint(bare, types)}", "unit")

    def _hint(self, name: str, types: list[UnitType]) -> str:
        series = [t for t in types if not t.pattern.startswith("{")]
        if series:
            names = dict.fromkeys(t.name(size) for t in series for size in t.sizes)
            return f"{did_you_mean(name, names)} The sizes are {', '.join(names)}."
        everything = (t.name(size) for t in self.types() for size in t.sizes)
        return f"{did_you_mean(name, everything)}{_SEE_LIST}"


_installed = cache(Catalog)
_bundled = cache(Catalogs)


def open_catalogs(folder: PathLike | Catalogs | None = None) -> Catalogs:
    """The catalogues for one command. The installed ones are read once per process; a user's folder each time."""
    if isinstance(folder, Catalogs):
        return folder
    return _bundled() if folder is None else Catalogs(folder)


@cache
def common_table(name: str) -> Table:
    """A table that belongs to no maker: the names of driven machines, or their traits."""
    folder = Path(import_module("geargeom.catalogs").__path__[0], "common")
    return Table(folder / f"{name}.csv", name, "our table")
