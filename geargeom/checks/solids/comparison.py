"""Two models read, placed and searched for clashes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from geargeom.checks.solids import interference
from geargeom.checks.solids.body import Body
from geargeom.checks.solids.clash_findings import describe
from geargeom.checks.solids.placing import Placement, envelope_body, keep_out_bodies
from geargeom.checks.solids.reading import read_model
from geargeom.errors import InputError
from geargeom.findings import OUR_RULE, Finding, marginal, note
from geargeom.spec.model import Spec


@dataclass(frozen=True)
class Comparison:
    first: list[Body]
    second: list[Body]
    found: interference.Interference
    findings: list[Finding]


def compare(
    models: Sequence[Path | Spec[object]],
    places: Sequence[Placement],
    clearance_mm: float,
    ignore: Sequence[str],
    mesh_unit: str | None,
) -> Comparison:
    notes: list[Finding] = []
    sides = []
    for model, place in zip(models, places, strict=True):
        if isinstance(model, Path):
            read = read_model(model, mesh_unit)
            notes += [note(finding.rule, finding.message) for finding in read.findings]
            sides.append(place(read.bodies))
        else:
            notes.append(_envelope_note(model))
            sides.append(place([envelope_body(model)]))
    for pattern in ignore:
        kept = [[body for body in side if not _matches(body.name, pattern)] for side in sides]
        dropped = sum(map(len, sides)) - sum(map(len, kept))
        if not all(kept):
            raise InputError(f"--ignore {pattern!r} leaves nothing of one model. Narrow it.", "ignore")
        notes.append(note("ignored", f"{dropped} part(s) named {pattern!r} were left out."))
        sides = kept
    first, second = sides
    found = interference.between(first, second, clearance_mm)
    for model, place, other in zip(models, places, (second, first), strict=True):
        if not isinstance(model, Path):
            notes += _service_space(model, place, other)
    return Comparison(first, second, found, [*describe(found, clearance_mm), *notes])


def _matches(name: str, pattern: str) -> bool:
    return name == pattern or fnmatchcase(name.casefold(), pattern.casefold())


def _envelope_note(spec: Spec[object]) -> Finding:
    text = (
        f"{spec.unit.name} is judged by its conservative envelope: boxes and cylinders that contain the housing and "
        "the sweep of its keys, with the bores open. The real casting may leave more room."
    )
    if spec.to_confirm:
        text += f" These dimensions are inferred or assumed: {', '.join(letter for letter, _, _ in spec.to_confirm)}."
    return note("envelope", text)


def _service_space(spec: Spec[object], place: Placement, others: list[Body]) -> Iterator[Finding]:
    for space, body in zip(spec.interface.keep_outs, place(keep_out_bodies(spec)), strict=True):
        if hits := interference.between([body], others, find_nearest=False).clashes:
            names = ", ".join(f"'{hit.b}'" for hit in hits[:5]) + (f" and {len(hits) - 5} more" if hits[5:] else "")
            text = f"The space to keep free ({space.name}) is taken by {names}."
            yield marginal("service-space", text, f"{OUR_RULE}: {space.reason.rstrip('.')}", "make them removable")
