"""A helical or bevel unit's STEP, written by `build` or `regen`, read back and measured with no help from its Spec."""

import pytest

from geargeom import api
from geargeom.spec.values import Vec, X, Y, Z
from support.delivered import delivered_step
from support.model_faults import MM, Measured
from support.step_reader import read_step


def near(value):
    return pytest.approx(value, abs=MM)


class Housed:
    def __init__(self, unit, folder, **options):
        step = delivered_step(unit, **options) or api.build(unit, out=folder, formats="step", **options).files["step"]
        self.model = read_step(step)
        self.measured = Measured(self.model.solids.values())

    def box(self, name=None):
        """(xmin, xmax, ymin, ymax, zmin, zmax) of one part, or of all."""
        box = self.model.solids[name].BoundingBox() if name else self.model.bounds
        return (box.xmin, box.xmax, box.ymin, box.ymax, box.zmin, box.zmax)

    def housing_box(self):
        boxes = [self.box(name) for name in self.model.solids if "housing" in name]
        return tuple((max if i % 2 else min)(box[i] for box in boxes) for i in range(6))

    def holes(self, diameter, floor):
        """(x, y, depth) of the upright holes of this diameter that start at the level `floor`."""
        return sorted(
            (round(face.start.x, 2), round(face.start.y, 2), round((face.end - face.start).length, 2))
            for face in self.measured.rounds
            if face.diameter == near(diameter)
            and (face.end - face.start).cross(Z).length < MM
            and min(face.start.z, face.end.z) == near(floor)
        )

    def has_shaft(self, shoulder, direction, diameter, length):
        """A seat of this diameter starts at `shoulder`, and the shaft ends `length` from it. A chamfer is allowed."""
        shoulder = Vec(*shoulder)
        runs = [run for run in self.measured.stretches(shoulder, direction, diameter) if run[1] > 0]
        seat = any(low == near(0) and length - 2 - MM <= high <= length for low, high in runs)
        return seat and self.measured.has_flat(shoulder + direction * length, direction)

    def bore(self, diameter, x=0, z=0):
        """From where to where in Y the diameter is found about an axis, with touching faces joined."""
        runs = []
        for low, high in sorted(self.measured.stretches(X * x + Z * z, Y, diameter)):
            start = runs.pop()[0] if runs and low <= runs[-1][1] + MM else round(low, 2)
            runs.append((start, round(high, 2)))
        return runs


def pattern(xs, span_across, depth):
    return sorted((x, side * span_across / 2, depth) for x in xs for side in (-1, 1))
