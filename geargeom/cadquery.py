"""The CadQuery plugin. Importing this module adds `Workplane.reducer`; `assembly` gives a unit to `constrain`."""

import re
from collections.abc import Iterator
from typing import Annotated, Any, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.files import PathLike
from geargeom.geometry.kernel import cq
from geargeom.geometry.model import checked_parts, envelope_part
from geargeom.geometry.part import Part
from geargeom.geometry.presentation import presentation_parts
from geargeom.inputs.fields import Field, Given, Typed, fields_of
from geargeom.inputs.values import Value
from geargeom.output.arguments import DETAIL
from geargeom.output.metadata import properties
from geargeom.records import for_front
from geargeom.spec.arguments import RATIO, UnitArguments, named_unit
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.interface import Interface, Key
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Dim, Vec

__all__ = ["assembly", "reducer"]


class ModelArguments(UnitArguments, total=False):
    """`build`'s keywords for the unit and its detail."""

    detail: Annotated[str | None, DETAIL]
    catalogs: Annotated[PathLike | Catalogs | None, Field(Value(), "your own makers")]


def _model(name: str, ratio: Typed, arguments: ModelArguments) -> tuple[Spec[Any], tuple[Part, ...], str]:
    given = Given({"ratio": RATIO, **fields_of(ModelArguments)}, {"ratio": ratio, **arguments})
    catalogs = open_catalogs(given["catalogs"])
    spec = confirmed_spec(catalogs, named_unit(catalogs, name, given), given["confirmed"])
    parts = (envelope_part(spec),) if given["detail"] == "envelope" else checked_parts(spec)
    if given["detail"] == "presentation":
        parts = presentation_parts(spec, parts)
    return spec, parts, given["detail"]


def _identifier(name: str) -> str:
    """CadQuery's queries take letters, digits and underscores only."""
    return re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_")


def _disc(centre: Vec, normal: Vec, diameter: Dim | float) -> cq.Face:
    return cq.Face.makeFromWires(cq.Wire.makeCircle(float(diameter) / 2, centre.xyz, normal.xyz))


def _axis(name: str, start: Vec, direction: Vec, length: Dim, key: Key | None) -> Iterator[tuple[str, cq.Shape]]:
    yield f"{name} axis", cq.Edge.makeLine(start.xyz, (start + direction * length).xyz)
    if key:
        yield f"{name} keyway", _disc(start, key.side, key.width)


def _datums(interface: Interface) -> Iterator[tuple[str, cq.Shape]]:
    """Faces and lines made from the Interface. Unlike the model's own faces, their centres are the mating points."""
    for end in interface.shafts:
        yield f"{end.name} shoulder", _disc(end.shoulder, end.direction, end.diameter)
        yield f"{end.name} tip", _disc(end.tip, end.direction, end.diameter)
        yield from _axis(end.name, end.shoulder, end.direction, end.length, end.key)
    for bore in interface.bores:
        yield f"{bore.name} entry", _disc(bore.entry, -bore.direction, bore.outer_diameter)
        yield f"{bore.name} end", _disc(bore.entry + bore.direction * bore.length, bore.direction, bore.outer_diameter)
        yield from _axis(bore.name, bore.entry, bore.direction, bore.length, bore.key)
    for mount in interface.mounts:
        centres = [hole.centre for hole in mount.holes]
        middle = sum(centres, ORIGIN) * (1 / len(centres)) if centres and not mount.flange else mount.origin
        span = 2 * max(((centre - middle).length for centre in centres), default=0)
        yield mount.name, _disc(middle, mount.normal, span or 1)
        ordered = sorted(mount.holes, key=lambda hole: [round(value, 6) for value in hole.centre.xyz])
        for number, hole in enumerate(ordered, 1):
            yield f"{mount.name} hole {number}", _disc(hole.centre, mount.normal, hole.diameter)
    if arm := interface.arm:
        yield "torque arm eye", _disc(arm.centre, arm.direction, arm.diameter)


def assembly(unit: str, ratio: Typed = None, **arguments: Unpack[ModelArguments]) -> cq.Assembly:
    """A unit as an assembly of coloured parts, whose root holds the housing and every tag: `"gearbox?foot_hole_1"`.

    `metadata` has the model's properties, and the tags' names under "tags".
    """
    spec, (first, *others), detail = _model(unit, ratio, arguments)
    datums = {_identifier(name): shape for name, shape in _datums(spec.interface)}
    tagged = cq.Workplane()
    for tag, shape in datums.items():
        tagged.newObject([shape]).tag(tag)
    result = cq.Assembly(
        tagged.newObject([first.shape]),
        name=_identifier(spec.unit.name),
        color=cq.Color(*first.rgb),
        metadata={**properties(spec, detail), "notes": for_front(spec.notes), "tags": tuple(datums)},
    )
    for part in others:
        result.add(part.shape, name=_identifier(part.name), color=cq.Color(*part.rgb))
    return result


def reducer(self: cq.Workplane, unit: str, ratio: Typed = None, **arguments: Unpack[ModelArguments]) -> cq.Workplane:
    """A unit at each point on the stack, with its frame on the workplane's. It is not fused with earlier solids."""
    _, parts, _ = _model(unit, ratio, arguments)
    compound = cq.Compound.makeCompound([part.shape for part in parts])
    return self.eachpoint(compound.moved, useLocalCoordinates=True, combine=False)


cq.Workplane.reducer = reducer  # type: ignore[attr-defined]
