"""Units and drives as IFC4. Each is one element with its tag and properties, in a group with its plinth and bolts."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geargeom.geometry.part import Part
from geargeom.geometry.tessellation import tessellate, welded
from geargeom.marks import shape_mark
from geargeom.output.assembler import Model
from geargeom.output.equipment import Equipment
from geargeom.output.ifc.document import Document, Entity, Key
from geargeom.output.ifc.foundation import Foundation, Points
from geargeom.spec.values import ORIGIN, Vec, Z

_CHORD_MM = 0.5  # a building model holds many of them


class Placed(NamedTuple):
    """A model in a plant: turned anticlockwise about Z, and then moved to `origin`."""

    model: Model
    origin: Vec = ORIGIN
    turn_deg: float = 0


class _Shape(NamedTuple):
    source: Entity
    vertices: list[Points]  # of each part


def _key(model: Model, equipment: Equipment) -> Key:
    """A tag keeps its GUIDs when its unit changes, so that a revised file replaces the old one in a building model."""
    if equipment.tag:
        return (equipment.project, equipment.tag)
    boxes = [part.shape.BoundingBox() for part in model.parts]
    extents = [(box.xmin, box.ymin, box.zmin, box.xmax, box.ymax, box.zmax) for box in boxes]
    return (equipment.project, "", equipment.designation, shape_mark(model.name, [*model.properties.items()], extents))


def _property_name(label: str) -> str:
    return "".join(word.capitalize() for word in re.findall(r"\w+", label.replace("'s", "")))


class _Plant:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._shapes: dict[tuple[Part, ...], _Shape] = {}

    def _shape(self, parts: tuple[Part, ...]) -> _Shape:
        """Models that have the very same parts share one copy of the triangles."""
        if parts not in self._shapes:
            document = self._document
            items = []
            points = []
            for part in parts:
                vertices, triangles = welded(tessellate(part.shape, _CHORD_MM))
                corners = document.add("IfcCartesianPointList3D", (np.round(vertices, 3) + 0.0).tolist())
                mesh = document.add("IfcTriangulatedFaceSet", corners, None, True, (triangles + 1).tolist())
                items.append(document.painted(mesh, part.name, part.rgb, part.opacity))
                points.append(vertices)
            source = document.add("IfcRepresentationMap", document.axes(), document.body("Tessellation", items))
            self._shapes[parts] = _Shape(source, points)
        return self._shapes[parts]

    def _proxy(self, key: Key, place: Entity, shape: _Shape, **attributes: object) -> Entity:
        """IFC4 has no class for a reducer or a drive."""
        document = self._document
        origin = document.add("IfcCartesianPoint", (0.0, 0.0, 0.0))
        unmoved = document.add("IfcCartesianTransformationOperator3D", LocalOrigin=origin)
        body = document.body("MappedRepresentation", [document.add("IfcMappedItem", shape.source, unmoved)])
        return document.element("IfcBuildingElementProxy", key, place, body, **attributes)

    def _describe(self, element: Entity, key: Key, model: Model, equipment: Equipment) -> None:
        document = self._document
        maker = {"Manufacturer": equipment.maker, "ModelLabel": equipment.designation}
        document.describe([element], key, "Pset_ManufacturerTypeInformation", maker, "IfcLabel")
        own = {_property_name(label): text for label, text in model.properties.items()}
        data = {"Tag": equipment.tag, "Designation": equipment.designation, **equipment.data, **own}
        for name, properties in {"Equipment": data, **equipment.sets}.items():
            document.describe([element], key, f"Geargeom_{name}", properties)

    def add(self, placed: Placed, equipment: Equipment, key: Key) -> None:
        document = self._document
        model = placed.model
        turn = math.radians(placed.turn_deg)
        place = document.placement(document.ground, placed.origin, Z, Vec(math.cos(turn), math.sin(turn), 0))
        name = f"{equipment.tag} {model.name}".strip()
        shape = self._shape(tuple(part for part in model.parts if part.finish != "space"))
        element = self._proxy(
            key,
            place,
            shape,
            Name=name,
            Description=model.properties.get("description"),
            ObjectType=f"Power transmission {equipment.kind}",
            Tag=equipment.tag or None,
            PredefinedType="USERDEFINED",
        )
        self._describe(element, key, model, equipment)
        members = [element]
        if equipment.fixing:
            members += Foundation(document, equipment.fixing, key, equipment.tag, place).add(element, shape.vertices)
        for number, space in enumerate(part for part in model.parts if part.finish == "space"):
            about = {"Name": f"{equipment.tag} {space.name}".strip(), "PredefinedType": "PROVISIONFORSPACE"}
            its_key = (*key, "keep-out", str(number))
            members.append(self._proxy(its_key, document.placement(place), self._shape((space,)), **about))
        group = document.rooted("IfcGroup", key, Name=name)
        document.rooted("IfcRelAssignsToGroup", key, RelatedObjects=members, RelatingGroup=group)


def plant_ifc(name: str, models: Sequence[Placed], among_others: bool = False) -> bytes:
    """One file of one or more models. A tag has the same GUIDs here as in a file of its own.

    `among_others` makes even a single model's file a plant's, to be joined with others of the same `name`.
    """
    equipment = [one.model.equipment() if one.model.equipment else Equipment("unit") for one in models]
    keys = []
    seen: Counter[Key] = Counter()
    for one, its in zip(models, equipment, strict=True):
        key = _key(one.model, its)
        keys.append((*key, f"#{seen[key]}") if seen[key] else key)
        seen[key] += 1
    project = equipment[0].project
    document = Document(name, project, keys[0] if len(keys) == 1 and not among_others else ("plant", project, name))
    plant = _Plant(document)
    for one, its, key in zip(models, equipment, keys, strict=True):
        plant.add(one, its, key)
    return document.finished()


def model_ifc(model: Model) -> bytes:
    """In the frame of the model's STEP file."""
    return plant_ifc(model.name, [Placed(model)])
