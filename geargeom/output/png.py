"""A shaded picture of parts, made with no display and no OpenGL."""

import io
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from geargeom.geometry.part import Part
from geargeom.geometry.tessellation import Mesh, tessellate
from geargeom.output.raster import Camera, Floats, Raster, planes, twice_area

Eye = tuple[float, float, float]
Layer = NDArray[np.float32]
Indices = NDArray[np.integer]

EYE: Eye = (1.0, 1.25, 0.8)  # shows the input end, the right-hand side and the top
SIZE = (1200, 900)
_PREVIEW_SIZE = (680, 510)
_SAMPLES = 2  # per pixel, each way
_COARSE = 4  # samples to a cell of the grid that finds recesses
_BAND = 10 * _COARSE  # rows of samples; arrays of a whole picture would take 300 MB, and twice the time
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


class _Band(NamedTuple):
    """Some rows of samples. Those that are `held` take in one more on each side, for the edges."""

    rows: range
    held: range

    def own(self, width: int) -> slice:
        """The samples of `rows` among those that are held."""
        return slice((self.rows.start - self.held.start) * width, (self.rows.stop - self.held.start) * width)


def _bands(height: int) -> list[_Band]:
    every = range(height)
    return [_Band(every[top : top + _BAND], every[max(top - 1, 0) : top + _BAND + 1]) for top in every[::_BAND]]


def _blurred(layer: Layer, radius: int) -> Layer:
    for _ in range(4):  # a box filter, twice along each axis
        sums = np.cumsum(np.pad(layer, ((radius + 1, radius), (0, 0)), mode="edge"), axis=0, dtype=np.float64)
        layer = ((sums[2 * radius + 1 :] - sums[: -2 * radius - 1]) / (2 * radius + 1)).astype(np.float32).T
    return layer


def _surroundings(depth: Layer, mask: Layer) -> tuple[Layer, int]:
    """The mean depth around each cell of the coarse grid, and how many samples that reaches."""
    radius = max(1, len(mask) // 70)
    around = _blurred(depth, radius) / np.maximum(_blurred(mask, radius), 1e-6)
    return around.astype(np.float32), radius * _COARSE


def _surface(part: Part) -> Surface:
    """Dark paint is lightened, as a photographer would, or its edges would not show."""
    gain = max(1, _LEAST_PAINT / max(*part.rgb, 0.05)) if part.finish == "paint" else 1
    rgb = tuple(gain * value for value in part.rgb)
    return Surface(tessellate(part.shape, _ANY_CHORD_MM), rgb, part.opacity, _GLOSS.get(part.finish, 0.14))


class _View:
    """What each sample sees of some surfaces of one opacity.

    It is held in bands of rows, each with a row of its neighbours. A band's samples are numbered row by row.
    """

    def __init__(self, surfaces: Sequence[Surface], camera: Camera, width: int, height: int) -> None:
        meshes = [one.mesh for one in surfaces]
        corners = np.concatenate([camera(mesh.vertices)[mesh.triangles] for mesh in meshes])
        normals = np.concatenate([(mesh.normals @ camera.axes.T)[mesh.triangles] for mesh in meshes])
        owners = np.repeat(np.arange(len(meshes)), [len(mesh.triangles) for mesh in meshes])
        front = twice_area(corners) < -1e-4
        self.surfaces = surfaces
        self.width = width
        self.owners = owners[front]
        fits = planes(corners[front], np.concatenate([normals, corners[:, :, 2:]], axis=2)[front])
        self._fits = np.ascontiguousarray(fits.transpose(1, 2, 0), np.float32)
        raster = Raster(corners[front], width)
        self.bands = {band: seen for band in _bands(height) if (seen := raster.nearest(band.held)) is not None}
        self._around, self._reach = _surroundings(*self._coarse_depth(height))

    def _coarse_depth(self, height: int) -> tuple[Layer, Layer]:
        """At every few samples each way, and 1 where something is seen."""
        triangles = np.full((-(-height // _COARSE), -(-self.width // _COARSE)), -1, np.int32)
        for band, seen in self.bands.items():
            coarse = seen[band.own(self.width)].reshape(-1, self.width)[::_COARSE, ::_COARSE]
            triangles[band.rows.start // _COARSE :][: len(coarse)] = coarse
        covered = triangles >= 0
        row, column = np.nonzero(covered)
        depth = np.zeros(triangles.shape, np.float32)
        depth[covered] = self._at(triangles[covered], row * _COARSE, column * _COARSE)[1]
        return depth, covered.astype(np.float32)

    def _at(self, triangle: Indices, row: Indices, column: Indices) -> tuple[Layer, Layer]:
        """The unit normal, as (axis, sample), and the depth."""
        down = row.astype(np.float32)
        across = column.astype(np.float32)
        a, b, c = self._fits.take(triangle, axis=2)
        values = a * across + b * down + c
        x, y, z, depth = values
        return values[:3] / np.maximum(np.sqrt(x * x + y * y + z * z), 1e-6), depth

    def _place(self, band: _Band, samples: Indices) -> tuple[Indices, Indices]:
        """The picture's row and column."""
        row = samples // self.width
        return row + band.held.start, samples - row * self.width

    def _edges(self, band: _Band) -> Indices:
        """The samples on either side of an outline, a change of part, a crease or a step in depth."""
        triangles = self.bands[band]
        found = []
        for axis, stride in enumerate((1, self.width)):
            first = np.flatnonzero(triangles[:-stride] != triangles[stride:])
            a, b = triangles[[first, first + stride]].astype(np.intp)
            normal, depth = self._at(a, *self._place(band, first))
            beside, behind = self._at(b, *self._place(band, first + stride))
            slope = (normal[axis] + beside[axis]) / np.minimum(normal[2] + beside[2], -0.02)
            edge = (a < 0) | (b < 0) | (self.owners[a] != self.owners[b]) | ((normal * beside).sum(axis=0) < _CREASE)
            edge |= np.abs(behind - depth + slope) > _STEP + np.abs(slope)
            found += [first[edge], first[edge] + stride]
        return np.concatenate(found)

    def paint(self, band: _Band, colour: Layer, hiding: Layer) -> None:
        """Paint over `colour`, as (channel, sample), where nearer than `hiding`: the depth of all opaque paint."""
        samples = np.flatnonzero(self.bands[band] >= 0)
        triangle = self.bands[band][samples].astype(np.intp)
        row, column = self._place(band, samples)
        (x, y, z), near = self._at(triangle, row, column)
        sunk = near - self._around[row // _COARSE, column // _COARSE]
        light = np.full_like(near, _AMBIENT)
        for to, power in _LIGHTS:
            light += power * np.maximum(x * to[0] + y * to[1] + z * to[2], 0)
        light *= 1 - 0.26 * np.clip(sunk / (5 * self._reach), 0, 1)  # darker in recesses, which sets feet apart
        whose = self.owners[triangle]
        gloss = np.array([one.gloss for one in self.surfaces], np.float32)[whose]
        shine = gloss * np.maximum(-0.256 * x - 0.398 * y - 0.881 * z, 0.3) ** 24  # halfway from key light to eye
        depth = np.full_like(hiding, np.inf)
        depth[samples] = near
        opacity = self.surfaces[0].opacity
        cover = np.float32(opacity) * (depth <= hiding)
        share = cover[samples]
        for channel, base in zip(colour, np.array([one.rgb for one in self.surfaces], np.float32).T, strict=True):
            under = channel[samples]
            channel[samples] = under + share * (np.minimum(base[whose] * light + shine, 1) - under)
        edges = self._edges(band)
        colour[:, edges] += np.sqrt(cover[edges]) * (0.06 - 0.64 * colour[:, edges])  # glass keeps clear outlines
        if opacity == 1:
            np.minimum(hiding, depth, out=hiding)


def _painted(band: _Band, views: Sequence[_View], width: int) -> Image.Image:
    colour = np.ones((3, width * len(band.held)), np.float32)
    hiding = np.full(width * len(band.held), np.inf, np.float32)
    for view in views:
        view.paint(band, colour, hiding)
    channels = np.rint(255 * colour[:, band.own(width)]).astype(np.uint8).reshape(3, -1, width)
    return Image.merge("RGB", [Image.fromarray(channel) for channel in channels]).reduce(_SAMPLES)


def paint(
    layers: Sequence[Sequence[Surface]], framed: Floats, size: tuple[int, int], eye: Eye, margin: float
) -> Picture:
    """`layers` in turn on white, with the points `framed` in view. Only an earlier, opaque layer hides another."""
    width, height = (side * _SAMPLES for side in size)
    camera = Camera.framing(framed, eye, (width, height), margin)
    views = [_View(layer, camera, width, height) for layer in layers if layer]
    image = Image.new("RGB", size, "white")
    for band in _bands(height):
        if shown := [view for view in views if band in view.bands]:
            image.paste(_painted(band, shown, width), (0, band.rows.start // _SAMPLES))
    return Picture(image, Camera.framing(framed, eye, size, margin))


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
