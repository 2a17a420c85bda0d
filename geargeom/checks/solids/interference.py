"""Which bodies overlap, and how near the others come.

Three sieves, each dearer than the last: bounding boxes, then meshes, then exact solids. The first two give only
lower bounds on a distance, so they can spare a pair the exact test but never decide against it.
"""

import heapq
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import inf
from typing import TYPE_CHECKING

import cadquery as cq
import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.TopTools import TopTools_ListOfShape

from geargeom.checks.clash_report import Clash, Gap
from geargeom.checks.solids.body import FACET_MM, Body
from geargeom.geometry.reuse import solids_of

if TYPE_CHECKING:
    import trimesh

TOUCH_MM = 0.001  # an overlap of exact solids that is thinner on average is rounding, so they only touch
MESH_TOUCH_MM = FACET_MM  # the same where a mesh takes part: facets of mating cylinders cut into each other
_MESH_SLACK_MM = 5 * FACET_MM  # two meshes' error, with a reserve, since the mesher only aims at its tolerance

_Pair = tuple[float, int, int]  # a lower bound on the distance, and the two bodies' indices


@dataclass
class Interference:
    """A search of two sets of bodies, with what it has found."""

    first: Sequence[Body]
    second: Sequence[Body]
    clearance_mm: float
    find_nearest: bool
    clashes: list[Clash] = field(default_factory=list)
    overlaps: list[Body] = field(default_factory=list)  # the common space of each clash
    too_close: list[Gap] = field(default_factory=list)
    nearest: Gap | None = None
    slivers: list[Clash] = field(default_factory=list)  # overlaps of meshes that may be only their facets
    undecided: list[tuple[str, str]] = field(default_factory=list)  # one is no sound solid, and they may meet

    @property
    def reach_mm(self) -> float:
        """Pairs farther apart than this can change nothing."""
        nearest = self.nearest.distance_mm if self.nearest else inf
        return max(self.clearance_mm, nearest - TOUCH_MM if self.find_nearest else 0, TOUCH_MM)

    def _by_box_gap(self, i: int, boxes: NDArray[np.float64]) -> Iterator[_Pair]:
        """One body's partners, nearest box first. They come in growing batches, to keep big models in memory."""
        done = 0
        while done < len(self.second):
            batch = self._nearest_boxes(i, boxes, done, 4 * done + 16)
            yield from batch
            done += len(batch)

    def _nearest_boxes(self, i: int, boxes: NDArray[np.float64], start: int, stop: int) -> list[_Pair]:
        low, high = self.first[i].bounds
        apart = np.maximum(0, np.maximum(boxes[:, 0] - high, low - boxes[:, 1]))
        gaps = np.linalg.norm(apart, axis=1)
        return [(float(gaps[j]), i, j) for j in np.argsort(gaps, kind="stable")[start:stop].tolist()]

    def _judge(self, a: Body, b: Body, box_gap: float) -> None:
        if not (self.clearance_mm or self.find_nearest) and _boxes_only_touch(a, b):
            return
        mesh_gap = None
        if a.closed and b.closed and a.manifold is not None and b.manifold is not None:
            span = float(np.linalg.norm(np.ptp(np.vstack([a.bounds, b.bounds]), axis=0)))
            mesh_gap = _mesh_gap(a, b, box_gap, min(self.reach_mm, span) + 2 * _MESH_SLACK_MM)
            if mesh_gap - _MESH_SLACK_MM > self.reach_mm:
                return
        may_overlap = box_gap <= TOUCH_MM and (mesh_gap is None or mesh_gap <= _MESH_SLACK_MM)
        if isinstance(a.shape, cq.Shape) and isinstance(b.shape, cq.Shape):
            self._judge_solids(a, b, may_overlap)
        elif mesh_gap is None:
            if box_gap <= max(self.clearance_mm, TOUCH_MM):
                self.undecided.append((a.name, b.name))
        elif not (may_overlap and self._mesh_overlap(a, b, MESH_TOUCH_MM, report_slivers=True)):
            self._gap(a, b, mesh_gap)

    def _judge_solids(self, a: Body, b: Body, may_overlap: bool) -> None:
        assert isinstance(a.shape, cq.Shape) and isinstance(b.shape, cq.Shape)
        testable = may_overlap and a.closed and b.closed
        common = _common(a.shape, b.shape) if testable else None
        lumps = [] if common is None else solids_of(common)
        if lumps := [lump for lump in lumps if 2 * lump.Volume() > TOUCH_MM * lump.Area()]:
            overlap = cq.Compound.makeCompound(lumps)
            box = overlap.BoundingBox()
            corners = np.array([(box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)])
            self._clash(_describe(a, b, sum(lump.Volume() for lump in lumps), corners), overlap)
            return
        # A failed boolean can come back empty, so the meshes get a say on overlaps too thick to be facets.
        if testable and self._mesh_overlap(a, b, _MESH_SLACK_MM):
            return
        unjudged = may_overlap and common is None
        if not unjudged and not self.clearance_mm and self.reach_mm <= TOUCH_MM:
            return
        measure = BRepExtrema_DistShapeShape(a.shape.wrapped, b.shape.wrapped)
        if not measure.IsDone() or (unjudged and (measure.Value() <= TOUCH_MM or _boxed_in(a, b))):
            self.undecided.append((a.name, b.name))
        else:
            self._gap(a, b, measure.Value())

    def _mesh_overlap(self, a: Body, b: Body, touch_mm: float, report_slivers: bool = False) -> bool:
        if a.manifold is None or b.manifold is None:
            return False
        common = a.manifold ^ b.manifold
        lumps = [lump for lump in common.decompose() if lump.volume() > 0]
        thickness = max((2 * lump.volume() / lump.surface_area() for lump in lumps), default=0.0)
        if thickness <= TOUCH_MM:
            return False
        clash = _describe(a, b, common.volume(), np.reshape(common.bounding_box(), (2, 3)))
        real = thickness > touch_mm or _thick_somewhere(common)
        if real:
            import trimesh

            mesh = common.to_mesh64()
            vertices = np.array(mesh.vert_properties)[:, :3]
            self._clash(clash, trimesh.Trimesh(vertices, np.array(mesh.tri_verts), process=False))
        elif report_slivers:
            self.slivers.append(clash)
        return real

    def _clash(self, clash: Clash, overlap: "cq.Shape | trimesh.Trimesh") -> None:
        """The largest come first."""
        at = bisect(self.clashes, -clash.volume_mm3, key=lambda other: -other.volume_mm3)
        self.clashes.insert(at, clash)
        self.overlaps.insert(at, Body(f"overlap of {clash.a} and {clash.b}", overlap))
        if self.nearest is None or self.nearest.distance_mm > 0:
            self.nearest = Gap(clash.a, clash.b, 0.0)

    def _gap(self, a: Body, b: Body, distance_mm: float) -> None:
        gap = Gap(a.name, b.name, 0.0 if distance_mm <= TOUCH_MM else round(distance_mm, 4))
        if self.nearest is None or gap.distance_mm < self.nearest.distance_mm:
            self.nearest = gap
        if gap.distance_mm < self.clearance_mm - TOUCH_MM:
            self.too_close.append(gap)


def between(
    first: Sequence[Body], second: Sequence[Body], clearance_mm: float = 0.0, find_nearest: bool = True
) -> Interference:
    """Every body of `first` against every body of `second`."""
    search = Interference(first, second, clearance_mm, find_nearest)
    boxes = np.array([body.bounds for body in second])
    for box_gap, i, j in heapq.merge(*(search._by_box_gap(i, boxes) for i in range(len(first)))):
        if box_gap > search.reach_mm:
            break
        search._judge(first[i], second[j], box_gap)
    search.too_close.sort(key=lambda gap: gap.distance_mm)
    return search


def _mesh_gap(a: Body, b: Body, box_gap: float, at_most_mm: float) -> float:
    """The meshes' distance, capped. The search widens in steps, as a wide one compares every two triangles."""
    assert a.manifold is not None and b.manifold is not None
    search = box_gap + 4 * _MESH_SLACK_MM
    while True:
        search = min(search, at_most_mm)
        gap = a.manifold.min_gap(b.manifold, search)
        if gap < search * (1 - 1e-9) or search == at_most_mm:
            return gap
        search = box_gap + 3 * (search - box_gap)


def _thick_somewhere(overlap: Manifold) -> bool:
    """Slivers can join a real overlap and bring its mean thickness down. Shaving along each axis removes them."""
    for shift in np.eye(3) * _MESH_SLACK_MM:
        overlap = overlap ^ overlap.translate(tuple(shift))
    return overlap.volume() > _MESH_SLACK_MM**3


def _common(a: cq.Shape, b: cq.Shape) -> cq.Shape | None:
    """The exact common space, or None where the kernel gives up."""
    operation = BRepAlgoAPI_Common()
    for shape, add in ((a, operation.SetArguments), (b, operation.SetTools)):
        shapes = TopTools_ListOfShape()
        shapes.Append(shape.wrapped)
        add(shapes)
    operation.SetNonDestructive(True)
    operation.SetToFillHistory(False)
    operation.Build()
    return cq.Shape.cast(operation.Shape()) if operation.IsDone() else None


def _boxes_only_touch(a: Body, b: Body) -> bool:
    """Whether all that they could share lies in a slab too thin to hold an overlap."""
    shared = np.minimum(a.bounds[1], b.bounds[1]) - np.maximum(a.bounds[0], b.bounds[0])
    return bool(shared.min() <= TOUCH_MM)


def _boxed_in(a: Body, b: Body) -> bool:
    """Whether one body could lie wholly inside the other, where their faces would never meet."""
    return any(
        (inner.bounds[0] >= outer.bounds[0]).all() and (inner.bounds[1] <= outer.bounds[1]).all() and not outer.closed
        for inner, outer in ((a, b), (b, a))
    )


def _describe(a: Body, b: Body, volume_mm3: float, corners: NDArray[np.float64]) -> Clash:
    x, y, z = corners.mean(axis=0).round(3).tolist()
    dx, dy, dz = np.ptp(corners, axis=0).round(3).tolist()
    return Clash(a.name, b.name, round(volume_mm3, 6), (x + 0.0, y + 0.0, z + 0.0), (dx, dy, dz))
