"""Fingerprints of the code and the packages behind a file. Code is read as text, so no CAD library is loaded."""

import hashlib
import os
import platform
import re
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import import_module, metadata
from importlib.util import find_spec, resolve_name
from pathlib import Path

from geargeom import plugins
from geargeom.output.formats import Format, all_formats

_CORE = "geargeom"
_TEMPLATES = "geargeom.templates"
_KERNEL = ("cadquery", "cadquery-ocp", "cadquery-ocp-novtk", "ocp")
_SHEETS = "geargeom.drawing.sheets.unit"
_FONT_METRICS = "reportlab"  # sheets are laid out with them, in every format
# These import the solids and the sheets for whichever file needs them, so their imports are not followed.
_DISPATCHERS = ("geargeom.output.bundle", "geargeom.output.assembler")
_IMPORT = re.compile(
    r"^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+import[ \t]+(\([^)]*\)|.+)|import[ \t]+([\w., ]+))", re.MULTILINE
)


def digest(*parts: object) -> str:
    """A short fingerprint of values whose `repr` is exact."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def text_digest(path: Path) -> str:
    """The fingerprint of a text file, whatever its line ends; empty if it cannot be read."""
    try:
        return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()[:16]
    except OSError:
        return ""


def files_under(folder: Path) -> Iterator[Path]:
    """In a fixed order, without what interpreters and editors leave behind."""
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if name[0] != "." and name != "__pycache__")
        yield from (Path(parent, name) for name in sorted(names) if name[0] not in ".~" and name[-1] != "~")


def _package_path(name: str) -> Path:
    found = find_spec(name)
    places = found.submodule_search_locations if found else None
    return Path(next(iter(places))) if places else Path(found.origin or "" if found else "")


def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return ""


def _packages(kind: Format) -> tuple[str, ...]:
    if kind.source == "spec":
        return kind.packages
    return (*_KERNEL, *kind.packages) if kind.source == "solids" else (*_KERNEL, *kind.packages, _FONT_METRICS)


def _imported_by(module: str, path: Path) -> set[str]:
    parent = module.rpartition(".")[0]
    package = module if path.name == "__init__.py" else parent
    found = [parent]
    for source, names, plain in _IMPORT.findall(path.read_text("utf-8", "replace")):
        if source.startswith(".") and len(source) - len(source.lstrip(".")) <= package.count(".") + 1:
            source = resolve_name(source, package)
        found += [source, *(f"{source}.{name}" for name in re.findall(r"\w+", names)), *plain.split(",")]
    return {name for word in found if (name := word.strip().partition(" ")[0])}


class Code:
    """The installed code as it is on disk now."""

    def __init__(self) -> None:
        self._entry_points = [sorted(plugins.registered(group).items()) for group in ("templates", "procedures")]
        targets = [target for group in self._entry_points for _, target in group]
        formats = all_formats().values()
        targets += [kind.writer for kind in formats]
        packages = {_CORE, _TEMPLATES, *(re.split(r"[.:]", target)[0] for target in targets)}
        self._roots = {name: _package_path(name) for name in sorted(packages, reverse=True)}  # innermost first
        self._shared = Path(import_module("geargeom.catalogs").__path__[0])
        self._text_digest = cache(text_digest)
        self._imported_by = cache(_imported_by)
        self.of = cache(self._of)
        self._versions = {name: _version(name) for name in {n for one in formats for n in _packages(one)}}

    def _digest(self, paths: Iterable[Path]) -> list[tuple[str, str]]:
        return sorted((path.name, self._text_digest(path)) for path in paths)

    def whole(self) -> str:
        """Changes with anything that could change a Spec, a rating, a finding of lint or another fingerprint."""
        folders = [*self._roots.values(), self._shared / "standards", self._shared / "common"]
        paths = {path for root in folders for path in ([root] if root.is_file() else files_under(root))}
        code = self._digest(path for path in paths if path.parent.parent != self._shared or path.parent in folders)
        return digest(code, self._entry_points, all_formats(), sorted(self._versions.items()), sys.version)

    def _file(self, module: str) -> Path | None:
        root = next((name for name in self._roots if f"{module}.".startswith(f"{name}.")), None)
        if root is None:
            return None
        base = self._roots[root].joinpath(*module[len(root) :].split("."))
        return next((path for path in (base / "__init__.py", base.with_suffix(".py")) if path.is_file()), None)

    def _reach(self, modules: Iterable[str]) -> dict[str, Path]:
        """`modules` and all of ours that they import, at any depth."""
        found: dict[str, Path | None] = {}
        waiting = set(modules)
        while waiting:
            module = waiting.pop()
            path = found[module] = self._file(module)
            if path and module not in _DISPATCHERS:
                waiting |= self._imported_by(module, path).difference(found)
        return {module: path for module, path in found.items() if path}

    def _with_data(self, paths: set[Path]) -> set[Path]:
        """Adds the tables that lie beside the code."""
        beside = (path for folder in {path.parent for path in paths} for path in folder.iterdir())
        return paths | {path for path in beside if path.suffix in (".toml", ".csv", ".json", ".step", ".brep")}

    def _of(self, template: str, kind: Format) -> dict[str, str]:
        """The fingerprints of what makes one family's files of one format, apart from their data."""
        family = plugins.target("templates", template)
        shape = [f"{family}.spec"]
        writing = [kind.writer.partition(":")[0], *_DISPATCHERS, "geargeom.output.metadata"]
        if kind.source != "spec":
            shape += [f"{family}.solids", "geargeom.geometry.model"]
        if kind.source == "solids":
            shape += [f"{family}.trim", "geargeom.geometry.presentation"]
        if kind.source in ("sheet", "sheets"):
            writing.append(_SHEETS)
        reached = self._reach(shape)
        own = {path for name, path in reached.items() if name.split(".")[0] != _CORE or name.startswith(_TEMPLATES)}
        generator = {*reached.values(), *self._reach(writing).values()} - own
        versions = [self._versions[name] for name in _packages(kind)]
        standards = (self._shared / "standards").glob("*.csv")
        return {
            "template": digest(self._digest(self._with_data(own))),
            "generator": digest(self._digest([*self._with_data(generator), *standards])),
            "kernel": digest(versions, versions and (sys.platform, platform.machine())),
        }
