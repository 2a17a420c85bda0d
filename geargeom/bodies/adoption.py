"""From a maker's file to the body that stands in for one form of a size."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from geargeom.bodies.agreement import TOLERANCE_MM, agreement
from geargeom.bodies.features import Face, Feature, features_of
from geargeom.bodies.placing import Placing, placings, snuggest
from geargeom.bodies.room import beyond, extremes
from geargeom.bodies.survey import survey
from geargeom.catalog.bodies import StoredBody, step_digest
from geargeom.checks.solids.body import Body
from geargeom.checks.solids.reading import read_model, without
from geargeom.errors import InputError
from geargeom.findings import Finding, marginal, note
from geargeom.geometry.kernel import cq
from geargeom.geometry.part import Part
from geargeom.geometry.solids import volume
from geargeom.messages import first_few, mention
from geargeom.numbers import trimmed
from geargeom.output.plan import file_stem
from geargeom.output.step import step_bytes
from geargeom.records import plain
from geargeom.spec.features import lining, swept
from geargeom.spec.interface import OVERALL_SIZES, Interface, Measure
from geargeom.spec.maker_body import interface_mark
from geargeom.spec.model import Spec
from geargeom.spec.space import meet
from geargeom.spec.values import Box, Cylinder, Vec, bounds

MAX_FACES = 10_000  # every sheet projects them all
_KEY_ROOM = 1.08  # a maker's key may be a little higher than ours
_SIZE_SLACK = 0.05  # of an overall size: plugs and lifting eyes are often not in the table


class Placed(NamedTuple):
    """The maker's solids in the family's own frame, and the form that they are most like."""

    spec: Spec[Any]
    parts: list[Part]
    findings: list[Finding]


def _sound(part: Part, path: Path) -> Part:
    if part.shape.isValid():
        return part
    mended = part.shape.fix()
    if not (mended.isValid() and len(mended.Solids()) == 1):
        fix = f"Ask the maker for another export, or leave it out with {mention('ignore')}."
        raise InputError(f"The part '{part.name[:60]}' of {path} is a broken solid. {fix}", "model")
    return replace(part, shape=mended)


def _solids(path: Path, ignore: Sequence[str]) -> tuple[list[Part], list[Finding]]:
    model = read_model(path)
    (bodies,), ignored = without([model.bodies], ignore)
    findings = [*model.findings, *ignored]
    parts = [Part(body.name, body.shape) for body in bodies if isinstance(body.shape, cq.Solid)]
    if surfaces := [f"'{body.name}'" for body in bodies if not isinstance(body.shape, cq.Solid)]:
        text = f"These are surfaces with no inside, and are left out: {first_few(surfaces, 5)}."
        findings.append(marginal("surfaces", text, fix="if one is a real part, ask the maker for solids"))
    if (count := sum(len(part.shape.Faces()) for part in parts)) > MAX_FACES:
        fix = f"Ask the maker for the simplified model, or leave inner parts out with {mention('ignore')}."
        raise InputError(f"{path} has {count} faces, and the limit is {MAX_FACES}. {fix}", "model")
    return [_sound(part, path) for part in parts], findings


def _moved(part: Part, placing: Placing) -> Part:
    theirs = cq.Plane(tuple(placing.shift), tuple(placing.turn[:, 0]), tuple(placing.turn[:, 2]))
    return replace(part, shape=part.shape.transformShape(theirs.fG))


def _overall_sizes(spec: Spec[Any], size: Vec) -> list[tuple[Measure, float]]:
    """Each of the Spec's, with the model's."""
    return [(one, abs(size.dot(one.axis))) for one in spec.unturned().measures if one.name in OVERALL_SIZES]


def _overall(spec: Spec[Any], size: Vec) -> Iterator[Finding]:
    for measure, length in _overall_sizes(spec, size):
        ours = "ours" if measure.dim.uncertain else "the table's"
        text = f"The {measure.name} is {trimmed(length, 1)}, and {ours} is {trimmed(measure.dim, 1)}."
        if abs(length / measure.dim.value - 1) > _SIZE_SLACK:
            yield marginal("overall", text, fix="unless that is a lifting eye or the like, check the fan and the motor")
        else:
            yield note("overall", text)


def place(path: Path, forms: Sequence[Spec[Any]], ignore: Sequence[str]) -> Placed:
    """Forms with one interface, as with and without a fan, are told apart by their overall sizes."""
    parts, findings = _solids(path, ignore)
    model = survey(part.shape for part in parts)
    alike: dict[tuple[Feature, ...], list[Spec[Any]]] = {}
    for form in forms:
        alike.setdefault(features_of(form.unturned().interface), []).append(form)
    found, features = max(((placings(model, features), features) for features in alike), key=lambda one: one[0].merit)
    if not found.best:
        raise InputError(
            f"{path} has no cylinder that could be the output of {forms[0].unit.name}. Check the size. If the file has"
            " only facets or splines, ask the maker for an export with true cylinders.",
            "model",
        )
    placing = snuggest(model, found.best, alike[features][0].unturned().envelope)
    parts = [_moved(part, placing) for part in parts]
    box = cq.Compound.makeCompound([part.shape for part in parts]).BoundingBox()
    size = Vec(box.xlen, box.ylen, box.zlen)

    def unlikeness(form: Spec[Any]) -> int:
        return round(sum(abs(length - measure.dim.value) for measure, length in _overall_sizes(form, size)))

    spec = min(alike[features], key=unlikeness)
    findings += agreement(survey(part.shape for part in parts), features)
    return Placed(spec, parts, [*findings, *_overall(spec, size)])


def _ours(interface: Interface) -> Iterator[Cylinder]:
    """Where our shaft ends and the linings of our bores go."""
    for end in interface.shafts:
        yield Cylinder(end.shoulder, end.tip + end.direction * TOLERANCE_MM * 2, swept(end).diameter * _KEY_ROOM)
    yield from map(lining, interface.bores)


def _cleared(part: Part, spaces: Sequence[Cylinder], path: Path) -> Iterator[Part]:
    low, high = Body(part.name, part.shape).bounds
    tools = [volume(space) for space in spaces if meet(space, Box(Vec(*low), Vec(*high)))]
    for solid in (part.shape.cut(*tools) if tools else part.shape).Solids():
        yield _sound(replace(part, shape=solid), path)


def stored(placed: Placed, path: Path) -> tuple[StoredBody, bytes]:
    """The record and the STEP file for the maker's folder."""
    spec = placed.spec
    own = spec.unturned()
    spaces = list(_ours(own.interface))
    parts = [piece for part in placed.parts for piece in _cleared(part, spaces, path)]
    step = step_bytes(spec.unit.name, parts)
    farthest = extremes([part.shape for part in placed.parts])
    whole = bounds(Box(point, point) for point in farthest)
    faces = [one.point for one in features_of(own.interface) if isinstance(one, Face)]
    boxes = beyond([Body(part.name, part.shape) for part in parts], own.envelope, [*faces, *whole.corners])
    record = StoredBody(
        name=file_stem(spec),
        type=spec.unit.type,
        size=spec.unit.size,
        ratio=spec.band.low if spec.band else None,
        options=plain(spec.unit.options),
        interface=interface_mark(spec),
        source=path.name,
        sha256=step_digest(step),
        parts=tuple(part.name for part in parts),
        beyond=tuple((box.low.xyz, box.high.xyz) for box in boxes),
        extremes=tuple(point.xyz for point in farthest),
    )
    return record, step
