"""The model for a client's eyes. A family proposes fittings; only those that have room are kept."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from geargeom.geometry.fittings import Fitting, Trim
from geargeom.geometry.kernel import cq
from geargeom.geometry.model import placed, refusing
from geargeom.geometry.part import Part
from geargeom.geometry.solids import box, cylinder, stepped, volume
from geargeom.plugins import has_template_module, template_module
from geargeom.spec.interface import Interface, Mount
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Vec, Z

_NUT_ROOM = 2.2  # a washer and its spanner, in hole diameters
_NOTHING_MM3 = 1e-3
_TOUCH_MM = 1e-4


def indicative(name: str) -> str:
    return f"{name} (indicative)"


def _extent(shape: cq.Shape) -> Box:
    found = shape.BoundingBox()
    return Box(Vec(found.xmin, found.ymin, found.zmin), Vec(found.xmax, found.ymax, found.zmax))


def _holds(outer: Box, inner: Box) -> bool:
    return min(*(inner.low - outer.low).xyz, *(outer.high - inner.high).xyz) > -_TOUCH_MM


def _meet(first: Box, second: Box) -> bool:
    return min(*(first.high - second.low).xyz, *(second.high - first.low).xyz) > _TOUCH_MM


def _mount_spaces(mount: Mount, far: float) -> Iterator[cq.Shape]:
    """Where the mating part, its bolts and their nuts go."""
    out = mount.normal
    for hole in mount.holes:
        size = hole.diameter.value
        behind = 0 if hole.tapped else hole.depth.value + 2 * size
        yield cylinder(hole.centre - out * behind, hole.centre + out * far, _NUT_ROOM * size)
    for pad in mount.pads:
        on_face = [corner + out * (mount.origin - corner).dot(out) for corner in pad.corners]
        yield box(Box(on_face[0], on_face[1] + out * far))
    if flange := mount.flange:
        yield stepped(mount.origin, out, [(flange.outer_diameter, far)], flange.spigot_diameter or 0)


def _interface_spaces(interface: Interface, far: float) -> Iterator[cq.Shape]:
    """What a fitting must leave free: mounts, a hub on each shaft end, the way into a bore, and the arm's fork."""
    for mount in interface.mounts:
        yield from _mount_spaces(mount, far)
    for end in interface.shafts:
        yield cylinder(end.shoulder, end.tip, 3 * end.diameter.value)
    for bore in interface.bores:
        yield cylinder(bore.entry - bore.direction * far, bore.entry + bore.direction * far, bore.outer_diameter + 1)
    if arm := interface.arm:
        yield cylinder(arm.centre - arm.direction * far, arm.centre + arm.direction * far, arm.outer_diameter)


class _Room:
    """The space inside an envelope that nothing has taken."""

    def __init__(self, spec: Spec[Any], taken: Iterable[cq.Shape]) -> None:
        self._envelope = spec.envelope
        self._taken = [(shape, _extent(shape)) for shape in taken]

    def _is_inside(self, shape: cq.Shape, extent: Box) -> bool:
        if any(isinstance(space, Box) and _holds(space, extent) for space in self._envelope):
            return True
        near = [volume(space) for space in self._envelope if _meet(space.bounds, extent)]
        return bool(near) and sum(rest.Volume() for rest in shape.cut(*near).Solids()) < _NOTHING_MM3

    def take(self, shape: cq.Shape, host: cq.Shape | None) -> bool:
        """Whether `shape`, which is already trimmed by its `host`, has room. If so, that room is gone."""
        extent = _extent(shape)
        if not (shape.isValid() and self._is_inside(shape, extent)):
            return False
        for other, its in self._taken:
            overlap = shape.intersect(other).Solids() if other is not host and _meet(extent, its) else []
            if sum(piece.Volume() for piece in overlap) > _NOTHING_MM3:
                return False
        self._taken.append((shape, extent))
        return True


def _seated(shape: cq.Shape, host: cq.Shape | None) -> cq.Shape | None:
    """What stands out of `host`; None if that is nothing, or if `shape` would hang in the air."""
    if host is None:
        return shape
    pieces = shape.cut(host).Solids()
    if not pieces or sum(piece.Volume() for piece in pieces) > shape.Volume() - _NOTHING_MM3:
        return None
    return max(pieces, key=cq.Solid.Volume)


def _kept(spec: Spec[Any], fittings: Iterable[Fitting], parts: Sequence[Part], room: _Room) -> Iterator[Part]:
    hosts = {part.name: part.shape for part in parts}
    for fitting in fittings:
        host = hosts[fitting.host] if fitting.host else None
        colour = spec.colour if fitting.finish == "paint" else fitting.colour
        for place in fitting.places:
            (part,) = placed([Part(fitting.name, place, fitting.finish, colour=colour)], spec.interface.turn)
            shape = _seated(part.shape, host)
            if shape is not None and room.take(shape, host):
                yield replace(part, shape=shape)
                break


def presentation_parts(spec: Spec[Any], parts: Sequence[Part], neighbours: Iterable[Part] = ()) -> tuple[Part, ...]:
    """The detailed model `parts`, with its family's trim. No fitting cuts into `neighbours`, such as guards."""
    if spec.maker_body or not has_template_module(spec.template, "trim"):
        return tuple(parts)
    with refusing(spec):
        return _trimmed(spec, parts, neighbours)


def _trimmed(spec: Spec[Any], parts: Sequence[Part], neighbours: Iterable[Part]) -> tuple[Part, ...]:
    turn = spec.interface.turn
    own = {part.name: part for part in placed(parts, turn.inverse)}
    trim: Trim = template_module(spec.template, "trim").trim(spec.unturned(), own, turn.inverse(Z))
    finer = {part.name: part for part in placed(trim.finer, turn) if part.shape.isValid()}
    body = [replace(part, shape=finer[part.name].shape) if part.name in finer else part for part in parts]
    spaces = _interface_spaces(spec.interface, spec.bounds.size.length)
    room = _Room(spec, [*spaces, *(part.shape for part in (*body, *neighbours))])
    kept = list(_kept(spec, trim.fittings, body, room))
    totals = Counter(part.name for part in kept)
    seen: Counter[str] = Counter()
    found = [replace(part, name=indicative(part.name)) if part.name in finer else part for part in body]
    for part in kept:
        seen[part.name] += 1
        name = f"{part.name} {seen[part.name]}" if totals[part.name] > 1 else part.name
        found.append(replace(part, name=indicative(name)))
    return tuple(found)
