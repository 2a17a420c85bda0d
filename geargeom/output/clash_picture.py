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


class Layer(NamedTuple):
    bodies: list[Body]
    rgb: tuple[float, float, float]
    opacity: float


_FIRST = (0.36, 0.52, 0.68)
_SECOND = (0.62, 0.62, 0.58)
_OVERLAP = (0.9, 0.0, 0.0)
_GLASS = 0.45  # opacity
_RING_PX = 22  # the radius of the circle round an overlap that is too small to catch the eye


def _scene(found: Interference) -> tuple[list[Body], list[Layer]]:
    """The parts that clash or come nearest, and layers that add their neighbours; a whole plant would hide them."""
    pairs: list[Clash | Gap] = [*found.clashes, *found.too_close] or ([found.nearest] if found.nearest else [])
    sides = ((found.first, {pair.a for pair in pairs}), (found.second, {pair.b for pair in pairs}))
    subject = [body for bodies, names in sides for body in bodies if body.name in names]
    subject = subject or [*found.first, *found.second]
    corners = np.concatenate([body.bounds for body in subject])
    low = corners.min(axis=0)
    high = corners.max(axis=0)

    def near(bodies: Sequence[Body]) -> list[Body]:
        return [b for b in bodies if (b.bounds[0] <= high).all() and (b.bounds[1] >= low).all() and len(b.mesh.faces)]

    models = [Layer(near(found.second), _SECOND, _GLASS), Layer(near(found.first), _FIRST, _GLASS)]
    return near(subject), [*models, Layer(near(found.overlaps), _OVERLAP, 1.0)]


def glb(found: Interference) -> bytes:
    """In metres with Y up, as the format prescribes."""
    scene = trimesh.Scene()
    to_gltf = np.diag([0.001, 0.001, 0.001, 1]) @ GLTF_TO_Z_UP.T
    _, layers = _scene(found)
    for bodies, rgb, opacity in layers:
        mode = "OPAQUE" if opacity == 1 else "BLEND"
        material = PBRMaterial(baseColorFactor=(*rgb, opacity), metallicFactor=0.0, roughnessFactor=0.7, alphaMode=mode)
        for body in bodies:
            mesh = body.mesh.copy().apply_transform(to_gltf)
            mesh.visual = TextureVisuals(material=material)
            scene.add_geometry(mesh, geom_name=body.name)
    return scene.export(file_type="glb")


def _faceted(mesh: trimesh.Trimesh) -> Mesh:
    corners = mesh.triangles.reshape(-1, 3)
    return Mesh(corners, mesh.face_normals.repeat(3, axis=0), np.arange(len(corners)).reshape(-1, 3))


def png(found: Interference) -> bytes:
    subject, layers = _scene(found)
    surfaces = [[Surface(_faceted(body.mesh), rgb, opacity) for body in bodies] for bodies, rgb, opacity in layers]
    image, camera = paint(surfaces, np.concatenate([body.mesh.vertices for body in subject]), SIZE, EYE, 0.06)
    for clash in found.clashes:
        if max(clash.size_mm) * camera.scale < _RING_PX:
            column, row, _ = camera(np.array(clash.centre_mm))
            ImageDraw.Draw(image).circle((column, row), _RING_PX, outline="#e60000", width=2)
    return encode(image)
