"""A shaded picture of parts, made with no display and no OpenGL."""

import io
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from geargeom.geometry.part import Part
from geargeom.geometry.tessellation import Mesh, tessellate
from geargeom.output.raster import Camera, Floats, nearest, planes, twice_area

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


class Surface(NamedTuple):
    mesh: Mesh
    rgb: tuple[float, ...]
    opacity: float
    gloss: float = 0


class Picture(NamedTuple):
    """An image, and the camera that says where a model point lies on it."""

    image: Image.Image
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


def _surface(part: Part) -> Surface:
    """Dark paint is lightened, as a photographer would, or its edges would not show."""
    gain = max(1, _LEAST_PAINT / max(*part.rgb, 0.05)) if part.finish == "paint" else 1
    rgb = tuple(gain * value for value in part.rgb)
    return Surface(tessellate(part.shape, _ANY_CHORD_MM), rgb, part.opacity, _GLOSS.get(part.finish, 0.14))


class _View:
    """What each sample sees of some surfaces of one opacity. Samples are numbered row by row."""

    def __init__(self, surfaces: Sequence[Surface], camera: Camera, width: int, height: int) -> None:
        meshes = [one.mesh for one in surfaces]
        corners = np.concatenate([camera(mesh.vertices)[mesh.triangles] for mesh in meshes])
        normals = np.concatenate([(mesh.normals @ camera.axes.T)[mesh.triangles] for mesh in meshes])
        owners = np.repeat(np.arange(len(meshes)), [len(mesh.triangles) for mesh in meshes])
        front = twice_area(corners) < -1e-4
        self.surfaces = surfaces
        self.width = width
        self.owners = owners[front]
        self.triangles = nearest(corners[front], width, height).ravel()
        fits = planes(corners[front], np.concatenate([normals, corners[:, :, 2:]], axis=2)[front])
        self._fits = np.ascontiguousarray(fits.transpose(2, 1, 0), np.float32)

    def at(self, samples: NDArray[np.intp]) -> tuple[Layer, Layer]:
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
            normal, depth = self.at(first)
            beside, behind = self.at(first + stride)
            slope = (normal[axis] + beside[axis]) / np.minimum(normal[2] + beside[2], -0.02)
            edge = (a < 0) | (b < 0) | (self.owners[a] != self.owners[b]) | ((normal * beside).sum(axis=0) < _CREASE)
            edge |= np.abs(behind - depth + slope) > _STEP + np.abs(slope)
            found += [first[edge], first[edge] + stride]
        return np.concatenate(found)

    def paint(self, colour: Layer, hiding: Layer) -> None:
        """Paint over `colour`, as (channel, sample), where nearer than `hiding`: the depth of all opaque paint."""
        covered = self.triangles >= 0
        samples = np.flatnonzero(covered)
        (x, y, z), near = self.at(samples)
        depth = np.zeros(len(covered), np.float32)
        depth[samples] = near
        around, reach = _surroundings(depth.reshape(-1, self.width), covered.reshape(-1, self.width))
        sunk = near - around.repeat(_COARSE, axis=0).repeat(_COARSE, axis=1)[:, : self.width].ravel()[samples]
        light = np.full_like(near, _AMBIENT)
        for to, power in _LIGHTS:
            light += power * np.maximum(x * to[0] + y * to[1] + z * to[2], 0)
        light *= 1 - 0.26 * np.clip(sunk / (5 * reach), 0, 1)  # darker in recesses, which sets feet and covers apart
        whose = self.owners[self.triangles[samples]]
        gloss = np.array([one.gloss for one in self.surfaces], np.float32)[whose]
        shine = gloss * np.maximum(-0.256 * x - 0.398 * y - 0.881 * z, 0.3) ** 24  # halfway from key light to eye
        depth[~covered] = np.inf
        opacity = self.surfaces[0].opacity
        cover = np.float32(opacity) * (depth <= hiding)
        for channel, base in zip(colour, np.array([one.rgb for one in self.surfaces], np.float32).T, strict=True):
            channel[samples] += cover[samples] * (np.minimum(base[whose] * light + shine, 1) - channel[samples])
        edges = self.edges()
        colour[:, edges] += np.sqrt(cover[edges]) * (0.06 - 0.64 * colour[:, edges])  # glass keeps clear outlines
        if opacity == 1:
            np.minimum(hiding, depth, out=hiding)


def paint(
    layers: Sequence[Sequence[Surface]], framed: Floats, size: tuple[int, int], eye: Eye, margin: float
) -> Picture:
    """`layers` in turn on white, with the points `framed` in view. Only an earlier, opaque layer hides another."""
    width, height = (side * _SAMPLES for side in size)
    camera = Camera.framing(framed, eye, (width, height), margin)
    colour = np.ones((3, width * height), np.float32)
    hiding = np.full(width * height, np.inf, np.float32)
    for layer in filter(None, layers):
        _View(layer, camera, width, height).paint(colour, hiding)
    channels = [Image.fromarray(np.rint(255 * one).astype(np.uint8)) for one in colour.reshape(3, height, width)]
    return Picture(Image.merge("RGB", channels).reduce(_SAMPLES), Camera.framing(framed, eye, size, margin))


def render(parts: Sequence[Part], size: tuple[int, int] = SIZE, eye: Eye = EYE, margin: float = 0.05) -> Picture:
    """`parts` on white, seen from the direction `eye` with Z up. `margin` is a share of the picture."""
    surfaces = [_surface(part) for part in parts]
    layers = [[one for one in surfaces if one.opacity == 1], *([one] for one in surfaces if one.opacity < 1)]
    return paint(layers, np.concatenate([one.mesh.vertices for one in surfaces]), size, eye, margin)


def encode(image: Image.Image) -> bytes:
    """As a PNG file."""
    stream = io.BytesIO()
    image.save(stream, "PNG")
    return stream.getvalue()


def png_bytes(name: str, parts: Sequence[Part], properties: Mapping[str, str] | None = None) -> bytes:
    return encode(render(parts).image)


def preview_bytes(name: str, parts: Sequence[Part], properties: Mapping[str, str] | None = None) -> bytes:
    return encode(render(parts, _PREVIEW_SIZE).image)
