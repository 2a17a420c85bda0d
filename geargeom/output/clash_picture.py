"""The overlap in red. It lies inside both models, so they are shown as glass."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import trimesh
from numpy.typing import NDArray
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from geargeom.checks.clash_report import Clash, Gap
from geargeom.checks.solids.body import Body
from geargeom.checks.solids.interference import Interference
from geargeom.checks.solids.reading import GLTF_TO_Z_UP
from geargeom.output.png import EYE, SIZE, encode
from geargeom.output.raster import Camera, nearest, twice_area


class Colour(NamedTuple):
    rgb: tuple[float, float, float]
    opacity: float


Layer = tuple[list[Body], Colour]

_FIRST = Colour((0.36, 0.52, 0.68), 0.45)
_SECOND = Colour((0.62, 0.62, 0.58), 0.45)
_OVERLAP = Colour((0.9, 0.0, 0.0), 1.0)
_SAMPLES = 2  # per pixel, each way
_LIGHT = np.array([-0.35, -0.75, -0.56])  # in the camera's axes
_CREASE = 0.85  # the cosine between neighbouring facets below which an edge is drawn


def _scene(first: Sequence[Body], second: Sequence[Body], found: Interference) -> tuple[list[Body], list[Layer]]:
    """The parts that clash or come nearest, and layers that add their neighbours; a whole plant would hide them."""
    pairs: list[Clash | Gap] = [*found.clashes, *found.too_close] or ([found.nearest] if found.nearest else [])
    first_names = {pair.a for pair in pairs}
    second_names = {pair.b for pair in pairs}
    subject = [b for b in first if b.name in first_names] + [b for b in second if b.name in second_names]
    subject = subject or [*first, *second]
    corners = np.concatenate([body.bounds for body in subject])
    low = corners.min(axis=0)
    high = corners.max(axis=0)

    def near(bodies: Sequence[Body]) -> list[Body]:
        return [b for b in bodies if (b.bounds[0] <= high).all() and (b.bounds[1] >= low).all() and len(b.mesh.faces)]

    return near(subject), [(near(second), _SECOND), (near(first), _FIRST), (near(found.overlaps), _OVERLAP)]


def glb(first: Sequence[Body], second: Sequence[Body], found: Interference) -> bytes:
    """In metres with Y up, as the format prescribes."""
    scene = trimesh.Scene()
    to_gltf = np.diag([0.001, 0.001, 0.001, 1]) @ GLTF_TO_Z_UP.T
    _, layers = _scene(first, second, found)
    for bodies, colour in layers:
        mode = "OPAQUE" if colour.opacity == 1 else "BLEND"
        rgba = (*colour.rgb, colour.opacity)
        material = PBRMaterial(baseColorFactor=rgba, metallicFactor=0.0, roughnessFactor=0.7, alphaMode=mode)
        for body in bodies:
            mesh = body.mesh.copy().apply_transform(to_gltf)
            mesh.visual = TextureVisuals(material=material)
            scene.add_geometry(mesh, geom_name=body.name)
    return scene.export(file_type="glb")


def png(first: Sequence[Body], second: Sequence[Body], found: Interference) -> bytes:
    subject, layers = _scene(first, second, found)
    size = (SIZE[0] * _SAMPLES, SIZE[1] * _SAMPLES)
    camera = Camera.framing(np.concatenate([body.mesh.vertices for body in subject]), EYE, size, 0.06)
    image = np.ones((size[1], size[0], 3), np.float32)
    for bodies, colour in layers:
        _paint(image, [body.mesh for body in bodies], colour, camera)
    for clash in found.clashes:
        _ring(image, camera(np.array([clash.centre_mm]))[0], max(clash.size_mm) * camera.scale)
    pixels = image.reshape(SIZE[1], _SAMPLES, SIZE[0], _SAMPLES, 3).mean(axis=(1, 3))
    return encode(np.rint(pixels * 255).astype(np.uint8))


def _paint(image: NDArray[np.float32], meshes: list[trimesh.Trimesh], colour: Colour, camera: Camera) -> None:
    """Lay one shaded, outlined layer over the image."""
    if not meshes:
        return
    corners = np.concatenate([camera(mesh.vertices)[mesh.faces] for mesh in meshes])
    owners = np.repeat(np.arange(len(meshes)), [len(mesh.faces) for mesh in meshes])
    facing = twice_area(corners) < -1e-4
    corners = corners[facing]
    owners = owners[facing]
    if not len(corners):
        return
    corners[:, :, 2] -= corners[:, :, 2].min() - 1  # the depth buffer takes nothing behind the eye
    seen = nearest(corners, image.shape[1], image.shape[0])
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    shades = np.outer(0.6 + 0.45 * np.maximum(normals @ _LIGHT, 0), colour.rgb)
    covered = seen >= 0
    image[covered] += colour.opacity * (shades[seen[covered]] - image[covered])
    for a, b in ((np.s_[:, :-1], np.s_[:, 1:]), (np.s_[:-1], np.s_[1:])):
        rows, columns = np.nonzero(seen[a] != seen[b])
        one, other = (seen[side][rows, columns] for side in (a, b))
        edge = (np.minimum(one, other) < 0) | (owners[one] != owners[other])
        alike = (normals[one] * normals[other]).sum(axis=1)
        step = np.abs((normals[one] * (corners[other, 0] - corners[one, 0])).sum(axis=1))
        edge |= (alike < _CREASE) | ((alike > 1 - 1e-9) & (step > _SAMPLES))  # a crease, or one plane behind another
        for side in (a, b):
            image[side][rows[edge], columns[edge]] = np.array(colour.rgb) * (0.7 if colour.opacity == 1 else 0.5)


def _ring(image: NDArray[np.float32], centre: NDArray[np.float64], size_px: float) -> None:
    """Circle an overlap that is too small to catch the eye."""
    radius = 22 * _SAMPLES
    if size_px < radius:
        angles = np.linspace(0, 2 * np.pi, 12 * radius)
        for r in range(radius, radius + 2 * _SAMPLES):
            rows = np.clip(centre[1] + r * np.sin(angles), 0, image.shape[0] - 1).astype(int)
            columns = np.clip(centre[0] + r * np.cos(angles), 0, image.shape[1] - 1).astype(int)
            image[rows, columns] = _OVERLAP.rgb
