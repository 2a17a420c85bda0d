"""Fingerprints of the code and the packages behind a file. Code is read as text, so no CAD library is loaded."""

import hashlib
import os
import platform
import re
import sys
from collections.abc import Iterable, Iterator
from importlib import import_module, metadata
from importlib.util import find_spec, resolve_name
from pathlib import Path
from typing import NamedTuple

from geargeom import plugins

_CORE, _TEMPLATES = "geargeom", "geargeom.templates"
_KERNEL = ("cadquery", "cadquery-ocp", "cadquery-ocp-novtk", "ocp")
_SHEETS, _MESHES = "geargeom.drawing.sheets.unit", "geargeom.output.meshes"
# Per kind of file: the modules that write it, and the packages that shape its bytes.
_WRITERS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "interface": ((), ()),
    "step": (("geargeom.output.step",), _KERNEL),
    "stl": ((_MESHES,), (*_KERNEL, "numpy", "trimesh", "manifold3d")),
    "glb": ((_MESHES,), (*_KERNEL, "numpy", "trimesh")),
    "png": (("geargeom.output.png",), (*_KERNEL, "numpy")),
    "dxf": ((_SHEETS, "geargeom.drawing.writers.dxf"), (*_KERNEL, "ezdxf", "reportlab")),
    "svg": ((_SHEETS, "geargeom.drawing.writers.svg"), (*_KERNEL, "reportlab")),
    "pdf": ((_SHEETS, "geargeom.drawing.writers.pdf"), (*_KERNEL, "reportlab")),
}
_DISPATCHER = "geargeom.output.bundle"  # imports every writer, so its imports are not followed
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


class CodePrint(NamedTuple):
    """What made a file, apart from its data."""

    template: str
    generator: str
    kernel: str


class Code:
    """The installed code as it is on disk now."""

    def __init__(self) -> None:
        targets = (*plugins.registered("templates").values(), *plugins.registered("procedures").values())
        packages = {_CORE, _TEMPLATES, *(re.split(r"[.:]", target)[0] for target in targets)}
        self._roots = {name: _package_path(name) for name in sorted(packages, reverse=True)}  # innermost first
        self._shared = Path(import_module("geargeom.catalogs").__path__[0])
        self._digests: dict[Path, str] = {}
        self._imports: dict[str, list[str]] = {}
        self._prints: dict[tuple[str, str], CodePrint] = {}
        self._versions = {name: _version(name) for name in {n for _, names in _WRITERS.values() for n in names}}

    def _digest(self, paths: Iterable[Path]) -> list[tuple[str, str]]:
        found = []
        for path in paths:
            if path not in self._digests:
                self._digests[path] = text_digest(path)
            found.append((path.name, self._digests[path]))
        return sorted(found)

    def whole(self) -> str:
        """Changes with anything that could change a Spec, a rating, a finding of lint or another fingerprint."""
        folders = [*self._roots.values(), self._shared / "standards", self._shared / "common"]
        paths = {path for root in folders for path in ([root] if root.is_file() else files_under(root))}
        entry_points = [sorted(plugins.registered(group).items()) for group in ("templates", "procedures")]
        code = self._digest(path for path in paths if path.parent.parent != self._shared or path.parent in folders)
        return digest(code, entry_points, sorted(self._versions.items()), sys.version)

    def _file(self, module: str) -> Path | None:
        root = next((name for name in self._roots if f"{module}.".startswith(f"{name}.")), None)
        if root is None:
            return None
        base = self._roots[root].joinpath(*module[len(root) :].split("."))
        return next((path for path in (base / "__init__.py", base.with_suffix(".py")) if path.is_file()), None)

    def _imported_by(self, module: str, path: Path) -> list[str]:
        if module not in self._imports:
            parent = module.rpartition(".")[0]
            package, found = module if path.name == "__init__.py" else parent, [parent]
            for source, names, plain in _IMPORT.findall(path.read_text("utf-8", "replace")):
                if source.startswith(".") and len(source) - len(source.lstrip(".")) <= package.count(".") + 1:
                    source = resolve_name(source, package)
                found += [source, *(f"{source}.{name}" for name in re.findall(r"\w+", names)), *plain.split(",")]
            self._imports[module] = [name for word in found if (name := word.strip().partition(" ")[0])]
        return self._imports[module]

    def _reach(self, modules: Iterable[str]) -> dict[str, Path]:
        """`modules` and all of ours that they import, at any depth."""
        found: dict[str, Path] = {}
        waiting, seen = list(modules), set()
        while waiting:
            module = waiting.pop()
            if module not in seen and (path := self._file(module)):
                found[module] = path
                waiting += [] if module == _DISPATCHER else self._imported_by(module, path)
            seen.add(module)
        return found

    def _with_data(self, paths: set[Path]) -> set[Path]:
        """Adds the tables that lie beside the code."""
        beside = (path for folder in {path.parent for path in paths} for path in folder.iterdir())
        return paths | {path for path in beside if path.suffix in (".toml", ".csv", ".json", ".step", ".brep")}

    def of(self, template: str, kind: str) -> CodePrint:
        """For one family and one kind of file: `step`, `dxf` …"""
        if (template, kind) not in self._prints:
            family, (writers, packages) = plugins.target("templates", template), _WRITERS[kind]
            solids = (f"{family}.solids", "geargeom.geometry.model") if packages else ()
            reached = self._reach([f"{family}.spec", *solids, *writers, _DISPATCHER, "geargeom.output.metadata"])
            core = {p for m, p in reached.items() if m.split(".")[0] == _CORE and not m.startswith(_TEMPLATES)}
            self._prints[template, kind] = CodePrint(
                digest(self._digest(self._with_data(set(reached.values()) - core))),
                digest(self._digest([*self._with_data(core), *(self._shared / "standards").glob("*.csv")])),
                digest([self._versions[name] for name in packages], packages and (sys.platform, platform.machine())),
            )
        return self._prints[template, kind]
