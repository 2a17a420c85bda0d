"""A user's STEP or mesh file as named bodies, in millimetres."""

import io
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path

import cadquery as cq
import numpy as np
import trimesh

from geargeom.checks.solids.body import Body
from geargeom.checks.solids.model_file import MAX_BODIES, model_kind, parse_step
from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.findings import Finding, note
from geargeom.messages import mention

MESH_UNITS_MM = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "inch": 25.4}
GLTF_TO_Z_UP = np.array([[1, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]], dtype=float)
_FARTHEST_MM = 1e10  # beyond any map grid: such a coordinate is damage


@dataclass(frozen=True)
class Model:
    """`findings` say how the file was read."""

    bodies: tuple[Body, ...]
    findings: tuple[Finding, ...]


def read_model(path: PathLike, mesh_unit: str | None = None) -> Model:
    model = _read_step(Path(path)) if model_kind(path) == "step" else _read_mesh(Path(path), mesh_unit)
    if not any(body.closed for body in model.bodies):
        holds = "only open surfaces or broken solids, which have no inside" if model.bodies else "no solids"
        raise InputError(f"{path} holds {holds}. Export the parts as closed solids, in STEP if you can.")
    return model


def _is_named(body: Body, pattern: str) -> bool:
    names = filter(None, (body.name, body.product))
    return any(name == pattern or fnmatchcase(name.casefold(), pattern.casefold()) for name in names)


def without(models: Sequence[Sequence[Body]], patterns: str | Sequence[str]) -> tuple[list[list[Body]], list[Finding]]:
    """The bodies of each model that no pattern names, and a note on each pattern."""
    left = [list(model) for model in models]
    notes = []
    for pattern in [patterns] if isinstance(patterns, str) else patterns:
        kept = [[body for body in model if not _is_named(body, pattern)] for model in left]
        dropped = sum(map(len, left)) - sum(map(len, kept))
        if not all(kept):
            raise InputError(f"{mention('ignore')} {pattern!r} leaves nothing of one model. Narrow it.", "ignore")
        notes.append(note("ignored", f"{dropped} part(s) named {pattern!r} were left out."))
        left = kept
    return left, notes


def _read_step(path: Path) -> Model:
    parsed = parse_step(path)
    shapes = list(cq.Shape.importBin(io.BytesIO(parsed.brep))) if parsed.names else []
    named = [(name or path.stem, shape) for name, shape in zip(parsed.names, shapes, strict=True)]
    findings = [
        note("model-units", f"{path.name} declares its lengths in {unit}; they were converted to mm.")
        for unit in parsed.units
        if not unit.startswith("millimet")
    ]
    pairs = zip(_bodies(named), parsed.products, strict=True)
    return Model(tuple(replace(body, product=product) for body, product in pairs), tuple(findings))


def _read_mesh(path: Path, unit: str | None) -> Model:
    is_gltf = path.suffix.lower() == ".glb"
    read_as = unit or ("m" if is_gltf else "mm")
    if read_as not in MESH_UNITS_MM:
        raise InputError(f"Unknown mesh unit {unit!r}. Use one of {', '.join(MESH_UNITS_MM)}.", "mesh_unit")
    try:
        named = list(_meshes(path))
    except Exception as error:  # each of trimesh's parsers fails in its own way
        raise InputError(f"{path} is damaged or is no {path.suffix[1:].upper()} mesh. Export it again.") from error
    if len(named) > MAX_BODIES:
        raise InputError(f"{path} has more than {MAX_BODIES} bodies, the limit. Export only the parts near the unit.")
    for _, mesh in named:
        if not (np.abs(mesh.vertices) < _FARTHEST_MM).all():
            raise InputError(f"{path} is damaged: it has impossible coordinates. Export it again.")
        mesh.apply_scale(MESH_UNITS_MM[read_as])
        if is_gltf:
            mesh.apply_transform(GLTF_TO_Z_UP)
        mesh.merge_vertices(digits_vertex=6)
        mesh.update_faces((mesh.faces != np.roll(mesh.faces, 1, axis=1)).all(axis=1))
        with np.errstate(all="ignore"):
            if len(mesh.faces) and mesh.volume < 0:
                mesh.invert()
    bodies = tuple(body for body in _bodies(named) if len(body.mesh.faces))
    how = f"in {read_as} with Y up" if is_gltf else f"in {read_as}"
    if not unit:
        how += f" (change that with {mention('mesh_unit')})"
    text = f"{path.name} is a mesh, read {how}, with equal vertices merged. Results are as exact as its facets."
    return Model(bodies, (note("model-units", text),))


def _meshes(path: Path) -> Iterator[tuple[str, trimesh.Trimesh]]:
    # Given a stream, trimesh follows no reference to another file.
    scene = trimesh.load_scene(io.BytesIO(path.read_bytes()), path.suffix[1:].lower(), process=False)
    nodes = sorted(scene.graph.nodes_geometry, key=str)
    for node in nodes:
        place, key = scene.graph[node]
        found = scene.geometry[key]
        if isinstance(found, trimesh.Trimesh) and len(found.faces):
            mesh = trimesh.Trimesh(found.vertices.copy(), found.faces.copy(), process=False)
            if mesh.faces.min() < 0 or mesh.faces.max() >= len(mesh.vertices):
                raise IndexError("a face names a vertex that is not there")
            yield (str(node) if len(nodes) > 1 else path.stem), mesh.apply_transform(place)


def _bodies(named: Sequence[tuple[str, cq.Shape | trimesh.Trimesh]]) -> Iterator[Body]:
    """Number the names that repeat, and drop characters that would drive a terminal."""
    names = ["".join(letter if letter.isprintable() else " " for letter in name) for name, _ in named]
    total = Counter(names)
    seen = Counter[str]()
    for name, (_, shape) in zip(names, named, strict=True):
        seen[name] += 1
        yield Body(f"{name} ({seen[name]})" if total[name] > 1 else name, shape)
