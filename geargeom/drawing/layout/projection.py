"""Parts seen from one side."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from geargeom.drawing.layout.curves import merged
from geargeom.drawing.plane import Point
from geargeom.drawing.shapes import Shape
from geargeom.geometry.part import Part
from geargeom.spec.values import Vec


@dataclass(frozen=True)
class Camera:
    """A direction of view, by what points right and up on the sheet."""

    right: Vec
    up: Vec

    @property
    def eye(self) -> Vec:
        """Toward the viewer."""
        return self.right.cross(self.up)

    def __call__(self, point: Vec) -> Point:
        return (point.dot(self.right), point.dot(self.up))

    def end_on(self, direction: Vec) -> bool:
        return abs(direction.dot(self.eye)) > 0.999


def project(parts: Iterable[Part], cameras: Sequence[Camera]) -> list[list[Shape]]:
    """The visible edges of the parts that are drawn, for each camera."""
    from geargeom.drawing.layout.hidden_lines import Surveyed, visible

    surveyed = [Surveyed(part.projected) for part in parts if part.drawn]
    return [merged(visible(surveyed, camera.right, camera.up)) for camera in cameras]
