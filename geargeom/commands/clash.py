"""`geargeom clash`."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.checks.arguments import IGNORE
from geargeom.checks.clash_report import Clash, Gap
from geargeom.checks.solids.model_file import load_kernel, model_kind
from geargeom.commands import text
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.findings import Finding, note
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Given, Typed, fields_of, read_inputs
from geargeom.inputs.values import File, Quantity, Several, Value
from geargeom.messages import mention
from geargeom.records import Record, for_front
from geargeom.spec.arguments import RATIO, UnitArguments, named_unit
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.make import band_note
from geargeom.spec.model import Spec

if TYPE_CHECKING:
    from geargeom.checks.solids.interference import Interference

EXAMPLES = """
geargeom clash reducer.step frame.step --clearance 20
geargeom clash TDN 250 plant.step --ratio 14 --move-a 1200 0 280 --turn-a 0 0 90 --out clash.png
geargeom clash guard.stl plant.step --ignore "bolt*"
"""
_MOST_SHOWN = 60
_ZERO = (0, 0, 0)
PICTURES = ("png", "glb")


def _vector(kind: q.Kind, help: str) -> Field:
    return Field(Several(kind, least=3, most=3, between="", form="three numbers, for X, Y and Z", count=3), help)


_MOVE = _vector(q.LENGTH.within(-1e7, 1e7), "along X, Y and Z, after any turn")
_TURN = _vector(q.ANGLE, "about X, Y, then Z")
_CLEARANCE = Field(Quantity(q.LENGTH.within(0, 100_000)), "also fail parts that are nearer than this", default=0)
_MODELS = Field(Value(metavar="MODEL", count="+"), "two models, A and B: each a STEP file, a mesh or a unit's name")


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
    clearance: Annotated[q.Number, _CLEARANCE] = 0,
    move_a: Annotated[Sequence[q.Number] | None, _MOVE] = None,
    turn_a: Annotated[Sequence[q.Number] | None, _TURN] = None,
    move_b: Annotated[Sequence[q.Number] | None, _MOVE] = None,
    turn_b: Annotated[Sequence[q.Number] | None, _TURN] = None,
    ignore: Annotated[Sequence[str], IGNORE] = (),
    mesh_unit: Annotated[str | None, Field(Value(), "of a mesh file: mm, cm, m or inch (mm; m for GLB)")] = None,
    out: Annotated[PathLike | None, Field(File(), "show the overlap in red: a .png or .glb file, or a folder")] = None,
    ratio: Annotated[Typed, RATIO] = None,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[UnitArguments],
) -> ClashResult:
    """Each model is a STEP or mesh file, or a unit's name; `ratio` and the options describe units, as in `build`."""
    given = read_inputs(clash, locals())
    pictures = _pictures(out)
    models = [Path(one) if names_file(one) else unit_model(open_catalogs(catalogs), str(one), given) for one in (a, b)]
    described = given.first_of(("ratio", *fields_of(UnitArguments)))
    if described and all(isinstance(model, Path) for model in models):
        raise InputError(f"{mention(described)} describes a unit, and both models are files. Leave it out.", described)
    result, found = searched(models, given)
    write_files({path: picture(found, kind) for kind, path in pictures.items()})
    return for_front(replace(result, files=pictures))


def searched(models: Sequence[Path | Spec[object]], given: Given) -> tuple[ClashResult, "Interference"]:
    """The result less its files, and what a picture is made from."""
    load_kernel(for_step="step" in [model_kind(model) for model in models if isinstance(model, Path)])
    from cadquery import Location  # turns about the fixed X, then Y, then Z axis, in degrees; then moves

    from geargeom.checks.solids.comparison import compare

    places = [Location(*given.get(f"move_{side}", _ZERO), *given.get(f"turn_{side}", _ZERO)) for side in "ab"]
    found, findings = compare(models, places, given["clearance"], given["ignore"] or (), given["mesh_unit"])
    result = ClashResult(
        ok=not (found.clashes or found.too_close or found.undecided),
        clashes=tuple(found.clashes),
        min_distance_mm=found.nearest.distance_mm if found.nearest else None,
        nearest=found.nearest,
        too_close=tuple(found.too_close),
        findings=tuple(dict.fromkeys((*findings, *(note("reading", one) for one in given.notes)))),
        files={},
    )
    return result, found


def picture(found: "Interference", kind: str) -> bytes:
    from geargeom.output.clash_picture import glb, png

    return {"png": png, "glb": glb}[kind](found)


def names_file(model: PathLike) -> bool:
    """A unit's name has no folder and no suffix of letters."""
    text = str(model)
    return not isinstance(model, str) or "/" in text or Path(text).suffix[1:2].isalpha() or os.path.isfile(text)


def unit_model(catalogs: Catalogs, name: str, given: Given) -> Spec[object]:
    unit = named_unit(catalogs, name, given)
    given.notes += band_note(catalogs, unit)
    return confirmed_spec(catalogs, unit, given["confirmed"])


def _pictures(out: PathLike | None) -> dict[str, Path]:
    """One file by its suffix, or both kinds in a folder."""
    if out is None:
        return {}
    path = Path(out)
    kind = path.suffix[1:].lower()
    if kind and kind not in PICTURES and not os.path.isdir(path):
        raise InputError(f"The picture cannot be {path.suffix}. Name a .png or .glb file, or a folder for both.", "out")
    check_writable(path.parent if kind in PICTURES else path)
    return {kind: path} if kind in PICTURES else {kind: path / f"clash.{kind}" for kind in PICTURES}


def on_command_line(models: Annotated[list[str], _MODELS], **flags: Any) -> ClashResult:
    """A unit's name may be two words without quotes."""
    names = list(models)
    if len(names) > 2 and not any(map(names_file, names[:2])):
        names[:2] = [" ".join(names[:2])]
    if len(names) == 3 and not any(map(names_file, names[1:])):
        names[1:] = [" ".join(names[1:])]
    if len(names) != 2:
        raise InputError("`clash` compares two models. Put a name with spaces in quotes.")
    return clash(names[0], names[1], **flags)


def verdict_line(result: ClashResult) -> str:
    if result.clashes:
        verdict = f"{len(result.clashes)} clash{'es' if result.clashes[1:] else ''}"
    else:
        verdict = "No clash" if result.ok else "No clash, but too close" if result.too_close else "Not decided"
    if result.min_distance_mm is not None and not result.clashes:
        verdict += f"; the least distance is {result.min_distance_mm:.10g} mm"
    return f"{verdict}."


def render(result: ClashResult) -> str:
    errors = [finding for finding in result.findings if finding.severity == "error"]
    shown = errors[:_MOST_SHOWN] + [finding for finding in result.findings if finding.severity != "error"]
    more = f"{len(errors) - _MOST_SHOWN} more errors are in --json." if errors[_MOST_SHOWN:] else ""
    written = "\n".join(f"Wrote {path}" for path in result.files.values())
    return text.paragraphs(verdict_line(result), text.findings(shown), more, written)
