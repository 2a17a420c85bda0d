"""The overlap in red. It lies inside both models, so they are shown as glass."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import trimesh
from PIL import ImageDraw
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from geargeom.checks.clash_report import Clash, Gap
from geargeom.checks.solids.body import Body
from geargeom.checks.solids.interference import Interference
from geargeom.checks.solids.reading import GLTF_TO_Z_UP
from geargeom.geometry.tessellation import Mesh
from geargeom.output.png import EYE, SIZE, Surface, encode, paint


class Colour(NamedTuple):
    rgb: tuple[float, float, float]
    opacity: float


Layer = tuple[list[Body], Colour]

_FIRST = Colour((0.36, 0.52, 0.68), 0.45)
_SECOND = Colour((0.62, 0.62, 0.58), 0.45)
_OVERLAP = Colour((0.9, 0.0, 0.0), 1.0)
_RING_PX = 22  # the radius of the circle round an overlap that is too small to catch the eye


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


def _faceted(mesh: trimesh.Trimesh) -> Mesh:
    corners = mesh.triangles.reshape(-1, 3)
    return Mesh(corners, mesh.face_normals.repeat(3, axis=0), np.arange(len(corners)).reshape(-1, 3))


def png(first: Sequence[Body], second: Sequence[Body], found: Interference) -> bytes:
    subject, layers = _scene(first, second, found)
    surfaces = [[Surface(_faceted(body.mesh), *colour) for body in bodies] for bodies, colour in layers]
    image, camera = paint(surfaces, np.concatenate([body.mesh.vertices for body in subject]), SIZE, EYE, 0.06)
    for clash in found.clashes:
        if max(clash.size_mm) * camera.scale < _RING_PX:
            column, row, _ = camera(np.array(clash.centre_mm))
            ImageDraw.Draw(image).circle((column, row), _RING_PX, outline="#e60000", width=2)
    return encode(image)
