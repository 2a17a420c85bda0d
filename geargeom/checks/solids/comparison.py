"""Two models read, placed and searched for clashes."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import cadquery as cq

from geargeom.checks.clash_report import Clash
from geargeom.checks.solids.body import Body
from geargeom.checks.solids.interference import MESH_TOUCH_MM, Interference, between
from geargeom.checks.solids.reading import Model, read_model, without
from geargeom.checks.wording import Criterion
from geargeom.findings import OUR_RULE, Finding, failed, marginal, not_judged, note
from geargeom.geometry import solids
from geargeom.messages import first_few, mention
from geargeom.numbers import mm
from geargeom.spec.features import bore_spaces
from geargeom.spec.interface import Bore
from geargeom.spec.model import Spec
from geargeom.spec.values import Cylinder, Volume

_SOURCE = "the two models"


def _envelope(spec: Spec[object]) -> Model:
    """The conservative envelope, with its bores open: a shaft that is meant to be there is no clash."""
    shape = solids.union_of(spec.envelope)
    reach = spec.bounds.size.length
    tools = [solids.volume(volume) for bore in spec.interface.bores for volume in _openings(spec, bore, reach)]
    text = (
        f"{spec.unit.name} is judged by its conservative envelope: boxes and cylinders that contain the housing and "
        "the sweep of its keys, with the bores open. The real casting may leave more room."
    )
    if spec.to_confirm:
        text += f" These dimensions are inferred or assumed: {', '.join(letter for letter, _, _ in spec.to_confirm)}."
    return Model((Body(spec.unit.name, shape.cut(*tools).clean() if tools else shape),), (note("envelope", text),))


def _openings(spec: Spec[object], bore: Bore, reach: float) -> Iterator[Volume]:
    at = bore.entry
    if shaft := spec.interface.machine_shaft:
        # The envelope may stand out past the entry, where the shoulder and its fillet go.
        yield Cylinder(at - bore.direction * reach, at, max(shaft.shoulder_diameter.value, bore.outer_diameter.value))
        yield Cylinder(at, at + bore.direction * shaft.fillet, bore.seats[0].diameter.value + 2 * shaft.fillet.value)
    yield from bore_spaces(bore)


def compare(
    models: Sequence[Path | Spec[object]],
    places: Sequence[cq.Location],
    clearance_mm: float,
    ignore: Sequence[str],
    mesh_unit: str | None,
) -> tuple[Interference, list[Finding]]:
    read = [read_model(model, mesh_unit) if isinstance(model, Path) else _envelope(model) for model in models]
    notes = [finding for model in read for finding in model.findings]
    sides = [[body.moved(place) for body in model.bodies] for model, place in zip(read, places, strict=True)]
    (first, second), ignored = without(sides, ignore)
    notes += ignored
    found = between(first, second, clearance_mm)
    for model, place, other in zip(models, places, (second, first), strict=True):
        if not isinstance(model, Path):
            notes += _service_space(model, place, other)
    return found, [*_describe(found, clearance_mm), *notes]


def _describe(found: Interference, clearance_mm: float) -> list[Finding]:
    findings = [failed("clash", _overlap(clash), _SOURCE, "move or relieve one of them") for clash in found.clashes]
    for gap in found.too_close:
        text = f"'{gap.a}' and '{gap.b}' are {mm(gap.distance_mm)} mm apart; {mm(clearance_mm)} is asked."
        fix = f"part them by {mm(clearance_mm - gap.distance_mm)} mm more"
        findings.append(Criterion("clearance", _SOURCE, gap.distance_mm, clearance_mm).failed(text, fix))
    for sliver in found.slivers:
        text = f"{_overlap(sliver)} That is under {MESH_TOUCH_MM:g} mm thick, which may be only a mesh's facets."
        findings.append(marginal("clash", text, _SOURCE, "give both as STEP to decide it"))
    for a, b in found.undecided:
        why = f"'{a}' and '{b}' may meet, and one of them is an open surface or a broken solid"
        fix = f"export it as a closed solid, or leave it out with {mention('ignore')}"
        findings.append(not_judged("clash", why, fix))
    if not findings and found.nearest:
        gap = found.nearest
        apart = f"{mm(gap.distance_mm)} mm apart" if gap.distance_mm else "which touch"
        text = f"Nothing overlaps. Nearest are '{gap.a}' and '{gap.b}', {apart}."
        findings.append(Criterion("clash", _SOURCE, gap.distance_mm, clearance_mm).passed(text))
    return findings


def _overlap(clash: Clash) -> str:
    return (
        f"'{clash.a}' and '{clash.b}' overlap by {mm(round(clash.volume_mm3, 1) or clash.volume_mm3)} mm³, in a box of "
        f"{' × '.join(map(mm, clash.size_mm))} mm around ({', '.join(map(mm, clash.centre_mm))})."
    )


def _service_space(spec: Spec[object], place: cq.Location, others: list[Body]) -> Iterator[Finding]:
    for space in spec.interface.keep_outs:
        free = Body(space.name, solids.volume(space.volume)).moved(place)
        if hits := between([free], others, find_nearest=False).clashes:
            names = first_few([f"'{hit.b}'" for hit in hits], 5)
            text = f"The space to keep free ({space.name}) is taken by {names}."
            yield marginal("service-space", text, f"{OUR_RULE}: {space.reason.rstrip('.')}", "make them removable")
