"""STL for printing and collision tools, and GLB for viewers."""

from collections.abc import Mapping, Sequence

import numpy as np
import trimesh
from trimesh.exchange.gltf import export_glb
from trimesh.exchange.stl import export_stl
from trimesh.visual.material import PBRMaterial

from geargeom.geometry.part import Part
from geargeom.geometry.solids import union
from geargeom.geometry.tessellation import tessellate, welded

_Z_UP_TO_Y_UP = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]], dtype=float)
_METALLIC = {"steel": 0.5, "dark": 0.3}


def stl_bytes(name: str, parts: Sequence[Part], properties: Mapping[str, str] | None = None) -> bytes:
    """Binary STL of the parts' union, in mm with Z up. Touching solids meshed one by one would not be watertight."""
    vertices, triangles = welded(tessellate(union([part.shape for part in parts], merge=False)))
    return export_stl(trimesh.Trimesh(vertices, triangles, process=False))


def _material(part: Part) -> PBRMaterial:
    linear = [value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4 for value in part.rgb]
    return PBRMaterial(
        name=part.finish,
        baseColorFactor=[*linear, part.opacity],
        metallicFactor=_METALLIC.get(part.finish, 0.0),
        roughnessFactor=0.9 if part.finish == "rubber" else 0.5,
        alphaMode="BLEND" if part.opacity < 1 else "OPAQUE",
    )


def glb_bytes(name: str, parts: Sequence[Part], properties: Mapping[str, str] | None = None) -> bytes:
    """Binary glTF with a named node per part, in metres with Y up as that format demands."""
    scene = trimesh.Scene(base_frame=name, metadata=dict(properties or {}))
    for part in parts:
        mesh = tessellate(part.shape)
        vertices = mesh.vertices @ _Z_UP_TO_Y_UP.T / 1000
        normals = mesh.normals @ _Z_UP_TO_Y_UP.T
        visual = trimesh.visual.TextureVisuals(material=_material(part))
        geometry = trimesh.Trimesh(vertices, mesh.triangles, vertex_normals=normals, visual=visual, process=False)
        scene.add_geometry(geometry, node_name=part.name, geom_name=part.name)
    return export_glb(scene, include_normals=True)
