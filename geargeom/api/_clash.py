"""`clash`: interference between two models."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.checks.clash_report import Clash, Gap
from geargeom.checks.solids import load_kernel
from geargeom.checks.solids.model_file import model_kind
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.findings import Finding, note
from geargeom.inputs.quantities import ANGLE, LENGTH, RATIO, Kind, Number, optional, quantity
from geargeom.messages import mention
from geargeom.output.arguments import UnitArguments, read_unit_options, refuse_unknown
from geargeom.records import Record
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.make import band_note, find_unit
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Vec

_CLEARANCE = LENGTH.within(0, 100_000)
_OFFSET = LENGTH.within(-1e7, 1e7)
_PICTURES = ("png", "glb")


@dataclass(frozen=True)
class ClashResult(Record):
    """`ok` needs every pair to be decided and clear. `min_distance_mm` is 0 where parts touch or overlap."""

    ok: bool
    clashes: tuple[Clash, ...]
    min_distance_mm: float | None
    nearest: Gap | None
    too_close: tuple[Gap, ...]
    findings: tuple[Finding, ...]
    files: dict[str, Path]


def clash(
    a: PathLike,
    b: PathLike,
    *,
    clearance: Number = 0,
    move_a: Sequence[Number] | None = None,
    turn_a: Sequence[Number] | None = None,
    move_b: Sequence[Number] | None = None,
    turn_b: Sequence[Number] | None = None,
    ignore: Sequence[str] = (),
    mesh_unit: str | None = None,
    out: PathLike | None = None,
    ratio: Number | None = None,
    catalogs: PathLike | Catalogs | None = None,
    **form: Unpack[UnitArguments],
) -> ClashResult:
    """Each model is a STEP or mesh file, or a unit's name; `ratio` and `form` describe the units, as in `build`."""
    refuse_unknown(form, UnitArguments)
    notes: list[str] = []
    clearance_mm = quantity(clearance, _CLEARANCE, "clearance", notes)
    places = [
        (_vector(move, _OFFSET, f"move_{side}", notes), _vector(turn, ANGLE, f"turn_{side}", notes))
        for side, move, turn in (("a", move_a, turn_a), ("b", move_b, turn_b))
    ]
    pictures = _pictures(out)
    models = [Path(m) if names_file(m) else _spec(catalogs, str(m), ratio, form, notes) for m in (a, b)]
    described = [name for name, value in {"ratio": ratio, **form}.items() if value is not None]
    if described and all(isinstance(model, Path) for model in models):
        raise InputError(f"{mention(described[0])} describes a unit, and both models are files. Leave it out.")
    load_kernel(for_step="step" in [model_kind(model) for model in models if isinstance(model, Path)])
    from geargeom.checks.solids.comparison import compare
    from geargeom.checks.solids.placing import Placement
    from geargeom.output.clash_picture import glb, png

    patterns = [ignore] if isinstance(ignore, str) else ignore
    done = compare(models, [Placement(*place) for place in places], clearance_mm, patterns, mesh_unit)
    found, writers = done.found, {"png": png, "glb": glb}
    write_files({path: writers[kind](done.first, done.second, found) for kind, path in pictures.items()})
    return ClashResult(
        not (found.clashes or found.too_close or found.undecided),
        tuple(found.clashes),
        found.nearest.distance_mm if found.nearest else None,
        found.nearest,
        tuple(found.too_close),
        tuple(dict.fromkeys((*done.findings, *(note("reading", text) for text in notes)))),
        pictures,
    )


def names_file(model: PathLike) -> bool:
    """A unit's name has no folder and no suffix of letters."""
    text = str(model)
    return not isinstance(model, str) or "/" in text or Path(text).suffix[1:2].isalpha() or os.path.isfile(text)


def _spec(
    catalogs: PathLike | Catalogs | None,
    name: str,
    ratio: Number | None,
    form: UnitArguments,
    notes: list[str],
) -> Spec[object]:
    makers = open_catalogs(catalogs)
    unit = find_unit(makers, name, optional(ratio, RATIO, "ratio", notes), **read_unit_options(form, notes))
    notes += band_note(makers, unit)
    return confirmed_spec(makers, unit, form.get("confirmed"))


def _vector(values: Sequence[Number] | None, kind: Kind, field: str, notes: list[str]) -> Vec:
    if values is None:
        return ORIGIN
    if isinstance(values, str) or len(values) != 3:
        raise InputError(f"{mention(field)} takes three numbers, for X, Y and Z.", field)
    return Vec(*(quantity(value, kind, field, notes) for value in values))


def _pictures(out: PathLike | None) -> dict[str, Path]:
    """One file by its suffix, or both kinds in a folder."""
    if out is None:
        return {}
    path, kind = Path(out), Path(out).suffix[1:].lower()
    if kind and kind not in _PICTURES and not os.path.isdir(path):
        raise InputError(f"The picture cannot be {path.suffix}. Name a .png or .glb file, or a folder for both.", "out")
    check_writable(path.parent if kind in _PICTURES else path)
    return {kind: path} if kind in _PICTURES else {kind: path / f"clash.{kind}" for kind in _PICTURES}
