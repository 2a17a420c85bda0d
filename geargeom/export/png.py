"""A shaded picture of parts, made with no display and no OpenGL."""

import struct
import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from geargeom.export.raster import Camera, nearest, planes, twice_area
from geargeom.geometry.part import Part
from geargeom.geometry.tessellation import Mesh, tessellate

Eye = tuple[float, float, float]
Layer = NDArray[np.float32]

EYE: Eye = (1.0, 1.25, 0.8)  # shows the input end, the right-hand side and the top
SIZE = (1200, 900)
_SAMPLES = 2  # per pixel, each way
_CREASE = 0.93  # the cosine between neighbouring normals below which an edge is drawn
_STEP = 3.0  # samples of depth between neighbours beyond which one hides the other
_LIGHTS = (((-0.45, -0.7, -0.55), 0.58), ((0.75, -0.1, -0.65), 0.22))  # toward each, in the camera's axes; strength
_AMBIENT = 0.46
_LEAST_PAINT = 0.56
_GLOSS = {"steel": 0.34, "dark": 0.2, "rubber": 0.04}


@dataclass(frozen=True)
class Picture:
    """RGB pixels, and the camera that says where a model point lies on them."""

    pixels: NDArray[np.uint8]
    camera: Camera


def _blurred(layer: Layer, radius: int) -> Layer:
    for _ in range(4):  # a box filter, twice along each axis
        sums = np.cumsum(np.pad(layer, ((radius + 1, radius), (0, 0)), mode="edge"), axis=0, dtype=np.float64)
        layer = ((sums[2 * radius + 1 :] - sums[: -2 * radius - 1]) / (2 * radius + 1)).astype(np.float32).T
    return layer


def _occlusion(depth: Layer, covered: NDArray[np.bool_]) -> Layer:
    """Darken what lies deeper than its surroundings, which sets feet and recesses apart."""
    coarse, mask = depth[::_SAMPLES, ::_SAMPLES], covered[::_SAMPLES, ::_SAMPLES].astype(np.float32)
    radius = max(2, len(coarse) // 70)
    around = _blurred(coarse * mask, radius) / np.maximum(_blurred(mask, radius), 1e-6)
    around = around.repeat(_SAMPLES, axis=0).repeat(_SAMPLES, axis=1)
    return 1 - 0.26 * np.clip((depth - around) / (5 * radius * _SAMPLES), 0, 1)


def _edges(owner: NDArray[np.int16], normal: Layer, depth: Layer) -> NDArray[np.bool_]:
    """Samples on either side of a change of part, a crease or a step in depth."""
    edge = np.zeros(owner.shape, bool)
    for axis, (a, b) in enumerate(((np.s_[:, :-1], np.s_[:, 1:]), (np.s_[:-1], np.s_[1:]))):
        facing = sum(component[a] * component[b] for component in normal)
        slope = (normal[axis][a] + normal[axis][b]) / np.minimum(normal[2][a] + normal[2][b], -0.02)
        step = np.abs(depth[b] - depth[a] + slope) > _STEP + np.abs(slope)
        found = (owner[a] != owner[b]) | ((owner[a] >= 0) & ((facing < _CREASE) | step))
        edge[a] |= found
        edge[b] |= found
    return edge


def _exposed(part: Part) -> tuple[float, ...]:
    """Dark paint is lightened, as a photographer would, or its edges would not show."""
    gain = max(1, _LEAST_PAINT / max(*part.rgb, 0.05)) if part.finish == "paint" else 1
    return tuple(gain * value for value in part.rgb)


def _layer(
    parts: Sequence[Part], meshes: Sequence[Mesh], camera: Camera, width: int, height: int
) -> tuple[Layer, Layer]:
    """Colour as (channel, row, column), white where nothing is seen; and depth, infinite there."""
    corners = np.concatenate([camera(mesh.vertices)[mesh.triangles] for mesh in meshes])
    normals = np.concatenate([(mesh.normals @ camera.axes.T)[mesh.triangles] for mesh in meshes])
    owners = np.repeat(np.arange(len(meshes), dtype=np.int16), [len(mesh.triangles) for mesh in meshes])
    front = twice_area(corners) < -1e-4
    corners, normals, owners = corners[front], normals[front], owners[front]
    seen = nearest(corners, width, height)
    covered = seen >= 0
    rows, columns = np.nonzero(covered)
    triangle = seen[covered]
    fits = planes(corners, np.concatenate([normals, corners[:, :, 2:]], axis=2))
    values = np.zeros((4, height, width), np.float32)
    for i in range(4):
        values[i][covered] = (
            fits[:, 0, i][triangle] * columns + fits[:, 1, i][triangle] * rows + fits[:, 2, i][triangle]
        )
    normal, depth = values[:3], values[3]
    normal /= np.maximum(np.sqrt((normal * normal).sum(axis=0)), 1e-6)
    owner = np.full((height, width), -1, np.int16)
    owner[covered] = whose = owners[triangle]

    x, y, z = (component[covered] for component in normal)
    light = _AMBIENT + sum(power * np.maximum(x * to[0] + y * to[1] + z * to[2], 0) for to, power in _LIGHTS)
    light *= _occlusion(depth, covered)[covered]
    gloss = np.array([_GLOSS.get(part.finish, 0.14) for part in parts], np.float32)[whose]
    shine = gloss * np.maximum(-0.256 * x - 0.398 * y - 0.881 * z, 0.3) ** 24  # halfway between key light and eye
    colour = np.ones((3, height, width), np.float32)
    for channel, base in zip(colour, np.array([_exposed(part) for part in parts], np.float32).T, strict=True):
        channel[covered] = base[whose] * light + shine
    edge = _edges(owner, normal, depth)
    colour[:, edge] = 0.06 + 0.36 * colour[:, edge]
    return colour, np.where(covered, depth, np.float32(np.inf))


def render(parts: Sequence[Part], size: tuple[int, int] = SIZE, eye: Eye = EYE, margin: float = 0.05) -> Picture:
    """`parts` on white, seen from the direction `eye` with Z up. `margin` is a share of the picture."""
    meshes = [tessellate(part.shape) for part in parts]
    points = np.concatenate([mesh.vertices for mesh in meshes])
    width, height = size[0] * _SAMPLES, size[1] * _SAMPLES
    camera = Camera.framing(points, eye, (width, height), margin)
    opaque = [i for i, part in enumerate(parts) if part.opacity == 1]
    colour, depth = _layer([parts[i] for i in opaque], [meshes[i] for i in opaque], camera, width, height)
    for part, mesh in zip(parts, meshes, strict=True):
        if part.opacity < 1:
            tint, near = _layer([part], [mesh], camera, width, height)
            colour += np.float32(part.opacity) * (near < depth) * (tint - colour)
    np.clip(colour, 0, 1, out=colour)
    total = sum(colour[:, i::_SAMPLES, j::_SAMPLES] for i in range(_SAMPLES) for j in range(_SAMPLES))
    pixels = np.rint(np.moveaxis(total, 0, 2) * (255 / _SAMPLES**2)).astype(np.uint8)
    return Picture(pixels, Camera.framing(points, eye, size, margin))


def encode(pixels: NDArray[np.uint8]) -> bytes:
    """RGB pixels as a PNG file."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    height, width, _ = pixels.shape
    differences = np.diff(pixels, axis=1, prepend=np.uint8(0)).reshape(height, -1)
    rows = np.concatenate([np.ones((height, 1), np.uint8), differences], axis=1)  # 1 names the filter "Sub"
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    body = chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows.tobytes())) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + body


def png_bytes(parts: Sequence[Part], size: tuple[int, int] = SIZE, eye: Eye = EYE) -> bytes:
    return encode(render(parts, size, eye).pixels)
