"""Reading back and measuring the STEP of a coupling or a joint, whose axis is Y."""

import math
from functools import cached_property, partial, reduce
from itertools import combinations

import cadquery as cq
import pytest
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.TopAbs import TopAbs_OUT

from geargeom import api
from geargeom.spec.make import find_unit, make_spec
from support.delivered import delivered_step
from support.step_reader import read_step

HAIR = 0.01  # mm: how closely an interface must meet the catalogue


class Model:
    """The named solids in the file that `build` or `regen` wrote."""

    def __init__(self, unit, folder, **options):
        self._build = partial(api.build, unit, out=folder, formats="step", **options)
        self.parts = read_step(delivered_step(unit, **options) or self.built.files["step"]).solids
        self._boxes = {name: shape.BoundingBox() for name, shape in self.parts.items()}
        self._classifiers = [BRepClass3d_SolidClassifier(shape.wrapped) for shape in self.parts.values()]

    @cached_property
    def built(self):
        return self._build()

    def box(self, name=None):
        return self._boxes[name] if name else reduce(lambda a, b: a.add(b), self._boxes.values())

    def solid_at(self, x, y, z):
        for classifier in self._classifiers:
            classifier.Perform(cq.Vector(x, y, z).toPnt(), 1e-6)
        return any(classifier.State() != TopAbs_OUT for classifier in self._classifiers)

    def has_wall(self, point, into):
        """Whether metal begins at `point`, going along `into`."""
        before, after = (cq.Vector(point) + cq.Vector(into).normalized() * step for step in (-HAIR, HAIR))
        return not self.solid_at(*before.toTuple()) and self.solid_at(*after.toTuple())

    def has_bore(self, y, diameter):
        directions = ((0, -1), (1, 0), (-1, 0))
        return all(self.has_wall((x * diameter / 2, y, z * diameter / 2), (x, 0, z)) for x, z in directions)

    def has_keyway(self, y, width, top):
        """`top` is the height of its floor over the axis."""
        sides = all(self.has_wall((x * width / 2, y, top - 0.1), (x, 0, 0)) for x in (-1, 1))
        return sides and self.has_wall((0, y, top), (0, 0, 1))


def assert_sound(catalogs, name, folder, bore=None, length=None):
    """Valid solids that do not overlap, fill the envelope's length and stay in it, with the Spec's bores."""
    spec = make_spec(catalogs, find_unit(catalogs, name, bores=(bore,) if bore else (), length=length))
    model = Model(name, folder, bore=bore, length=length)
    for part, shape in model.parts.items():
        assert shape.isValid() and len(shape.Solids()) == 1 and shape.Volume() > 0, (name, part)
        assert not [edge for edge in shape.Edges() if edge.geomType() == "BSPLINE"], (name, part)
        box = model.box(part)
        reach = max(math.hypot(vertex.X, vertex.Z) for vertex in shape.Vertices())
        assert any(
            space.bounds.low.y - HAIR <= box.ymin
            and box.ymax <= space.bounds.high.y + HAIR
            and max(reach, box.xmax, box.zmax, -box.xmin, -box.zmin) <= space.diameter / 2 + HAIR
            for space in spec.envelope
        ), (name, part)
    for (first, a), (second, b) in combinations(model.parts.items(), 2):
        box_a, box_b = model.box(first), model.box(second)
        if min(box_a.ymax, box_b.ymax) - max(box_a.ymin, box_b.ymin) > HAIR:
            assert a.intersect(b).Volume() < 1e-3, (name, first, second)
    assert model.box().ylen == pytest.approx(spec.bounds.size.y, abs=HAIR), name
    assert model.box().zlen == pytest.approx(spec.bounds.size.z, abs=HAIR), name
    for found in spec.interface.bores:
        y, diameter = found.entry.y + found.direction.y * found.length.value / 2, found.seats[0].diameter.value
        assert found.profile != "round" or model.has_bore(y, diameter), (name, found.name)
        if found.key:
            assert model.has_keyway(y, found.key.width.value, diameter / 2 + found.key.hub_depth.value), name
    for measure in spec.measures:
        assert (measure.b - measure.a).dot(measure.axis) == pytest.approx(measure.dim.value), (name, measure.name)
        for point in (measure.a, measure.b):
            assert point.z == 0 or model.solid_at(*point.xyz), (name, measure.name)
    return spec, model
