"""A shaded picture of parts, made with no display and no OpenGL."""

import io
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from geargeom.geometry.part import Part
from geargeom.geometry.tessellation import Mesh, tessellate
from geargeom.output.raster import Camera, nearest, planes, twice_area

Eye = tuple[float, float, float]
Layer = NDArray[np.float32]

EYE: Eye = (1.0, 1.25, 0.8)  # shows the input end, the right-hand side and the top
SIZE = (1200, 900)
_PREVIEW_SIZE = (680, 510)
_SAMPLES = 2  # per pixel, each way
_COARSE = 4  # samples to a cell of the grid that finds recesses
_ANY_CHORD_MM = 2.0  # so large that the angle alone sets the facets, whatever the unit's size
_CREASE = 0.93  # the cosine between neighbouring normals below which an edge is drawn
_STEP = 3.0  # samples of depth between neighbours beyond which one hides the other
_LIGHTS = (((-0.45, -0.7, -0.55), 0.58), ((0.75, -0.1, -0.65), 0.22))  # toward each, in the camera's axes; strength
_AMBIENT = 0.46
_LEAST_PAINT = 0.56
_GLOSS = {"steel": 0.34, "dark": 0.2, "rubber": 0.04}


class Picture(NamedTuple):
    """RGB pixels, and the camera that says where a model point lies on them."""

    pixels: NDArray[np.uint8]
    camera: Camera


def _blurred(layer: Layer, radius: int) -> Layer:
    for _ in range(4):  # a box filter, twice along each axis
        sums = np.cumsum(np.pad(layer, ((radius + 1, radius), (0, 0)), mode="edge"), axis=0, dtype=np.float64)
        layer = ((sums[2 * radius + 1 :] - sums[: -2 * radius - 1]) / (2 * radius + 1)).astype(np.float32).T
    return layer


def _surroundings(depth: Layer, covered: NDArray[np.bool_]) -> tuple[Layer, int]:
    """The mean depth around each sample, on a coarse grid, and how many samples that reaches."""
    mask = covered[::_COARSE, ::_COARSE].astype(np.float32)
    radius = max(1, len(mask) // 70)
    around = _blurred(depth[::_COARSE, ::_COARSE] * mask, radius) / np.maximum(_blurred(mask, radius), 1e-6)
    return around.astype(np.float32), radius * _COARSE


def _exposed(part: Part) -> tuple[float, ...]:
    """Dark paint is lightened, as a photographer would, or its edges would not show."""
    gain = max(1, _LEAST_PAINT / max(*part.rgb, 0.05)) if part.finish == "paint" else 1
    return tuple(gain * value for value in part.rgb)


class _View:
    """What each sample sees of some parts. Samples are numbered row by row."""

    def __init__(self, parts: Sequence[Part], meshes: Sequence[Mesh], camera: Camera, width: int, height: int) -> None:
        corners = np.concatenate([camera(mesh.vertices)[mesh.triangles] for mesh in meshes])
        normals = np.concatenate([(mesh.normals @ camera.axes.T)[mesh.triangles] for mesh in meshes])
        owners = np.repeat(np.arange(len(meshes)), [len(mesh.triangles) for mesh in meshes])
        front = twice_area(corners) < -1e-4
        self.parts = parts
        self.width = width
        self.owners = owners[front]
        self.triangles = nearest(corners[front], width, height).ravel()
        fits = planes(corners[front], np.concatenate([normals, corners[:, :, 2:]], axis=2)[front])
        self._fits = np.ascontiguousarray(fits.transpose(2, 1, 0), np.float32)
        self.covered = np.flatnonzero(self.triangles >= 0)

    def surface(self, samples: NDArray[np.intp]) -> tuple[Layer, Layer]:
        """The unit normal, as (axis, sample), and the depth."""
        triangle = self.triangles[samples]
        row, column = (part.astype(np.float32) for part in np.divmod(samples, self.width))
        values = np.array([a[triangle] * column + b[triangle] * row + c[triangle] for a, b, c in self._fits])
        x, y, z, depth = values
        return values[:3] / np.maximum(np.sqrt(x * x + y * y + z * z), 1e-6), depth

    def edges(self) -> NDArray[np.intp]:
        """The samples on either side of an outline, a change of part, a crease or a step in depth."""
        found = []
        for axis, stride in enumerate((1, self.width)):
            first = np.flatnonzero(self.triangles[:-stride] != self.triangles[stride:])
            a, b = self.triangles[[first, first + stride]]
            normal, depth = self.surface(first)
            beside, behind = self.surface(first + stride)
            slope = (normal[axis] + beside[axis]) / np.minimum(normal[2] + beside[2], -0.02)
            edge = (a < 0) | (b < 0) | (self.owners[a] != self.owners[b]) | ((normal * beside).sum(axis=0) < _CREASE)
            edge |= np.abs(behind - depth + slope) > _STEP + np.abs(slope)
            found += [first[edge], first[edge] + stride]
        return np.concatenate(found)

    def shaded(self) -> tuple[Layer, Layer]:
        """Colour as (channel, sample), white where nothing is seen; and depth, infinite there."""
        (x, y, z), near = self.surface(self.covered)
        depth = np.zeros(len(self.triangles), np.float32)
        depth[self.covered] = near
        around, reach = _surroundings(depth.reshape(-1, self.width), self.triangles.reshape(-1, self.width) >= 0)
        sunk = near - around.repeat(_COARSE, axis=0).repeat(_COARSE, axis=1)[:, : self.width].ravel()[self.covered]
        light = np.full_like(near, _AMBIENT)
        for to, power in _LIGHTS:
            light += power * np.maximum(x * to[0] + y * to[1] + z * to[2], 0)
        light *= 1 - 0.26 * np.clip(sunk / (5 * reach), 0, 1)  # darker in recesses, which sets feet and covers apart
        whose = self.owners[self.triangles[self.covered]]
        gloss = np.array([_GLOSS.get(part.finish, 0.14) for part in self.parts], np.float32)[whose]
        shine = gloss * np.maximum(-0.256 * x - 0.398 * y - 0.881 * z, 0.3) ** 24  # halfway from key light to eye
        colour = np.ones((3, len(depth)), np.float32)
        for channel, base in zip(colour, np.array([_exposed(p) for p in self.parts], np.float32).T, strict=True):
            channel[self.covered] = np.minimum(base[whose] * light + shine, 1)
        edges = self.edges()
        colour[:, edges] = 0.06 + 0.36 * colour[:, edges]
        depth[self.triangles < 0] = np.inf
        return colour, depth


def render(parts: Sequence[Part], size: tuple[int, int] = SIZE, eye: Eye = EYE, margin: float = 0.05) -> Picture:
    """`parts` on white, seen from the direction `eye` with Z up. `margin` is a share of the picture."""
    meshes = [tessellate(part.shape, _ANY_CHORD_MM) for part in parts]
    points = np.concatenate([mesh.vertices for mesh in meshes])
    width = size[0] * _SAMPLES
    height = size[1] * _SAMPLES
    camera = Camera.framing(points, eye, (width, height), margin)
    opaque = [i for i, part in enumerate(parts) if part.opacity == 1]
    colour, depth = _View([parts[i] for i in opaque], [meshes[i] for i in opaque], camera, width, height).shaded()
    for part, mesh in zip(parts, meshes, strict=True):
        if part.opacity < 1:
            tint, near = _View([part], [mesh], camera, width, height).shaded()
            colour += np.float32(part.opacity) * (near < depth) * (tint - colour)
    rows = colour.reshape(3, size[1], _SAMPLES, width).sum(axis=2)
    total = np.sum([rows[:, :, i::_SAMPLES] for i in range(_SAMPLES)], axis=0)
    pixels = np.rint(np.moveaxis(total, 0, 2) * (255 / _SAMPLES**2)).astype(np.uint8)
    return Picture(pixels, Camera.framing(points, eye, size, margin))


def encode(pixels: NDArray[np.uint8]) -> bytes:
    """RGB pixels as a PNG file."""
    stream = io.BytesIO()
    Image.fromarray(pixels).save(stream, "PNG")
    return stream.getvalue()


def png_bytes(name: str, parts: Sequence[Part], properties: Mapping[str, str] | None = None) -> bytes:
    return encode(render(parts).pixels)


def preview_bytes(name: str, parts: Sequence[Part], properties: Mapping[str, str] | None = None) -> bytes:
    return encode(render(parts, _PREVIEW_SIZE).pixels)
