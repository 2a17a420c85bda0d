"""A plinth with its pockets and grout, and the bolts. All of it is our proposal, and its names say so."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from geargeom.drawing.plane import Rect, enclosing
from geargeom.drawing.sheets.anchors import HEAD_HEIGHT, HEAD_RADIUS
from geargeom.drawing.sheets.footprint import CLEAR_MM
from geargeom.output.equipment import Figure
from geargeom.output.fixings import Fixing, Plinth
from geargeom.output.ifc.document import Document, Entity, Key
from geargeom.spec.values import Dim

Points = NDArray[np.float64]

_TOUCHING_MM = 0.01
_CONCRETE = (0.72, 0.71, 0.68)
_GROUT = (0.85, 0.82, 0.72)
_STEEL = (0.35, 0.36, 0.38)
_PROPOSAL = "Our proposal, as on the foundation sheet. It is no anchor or foundation design."


def _length(dim: Dim) -> Figure:
    return Figure(dim.value, "mm", dim.grade if dim.uncertain else "")


def _clearances(fixing: Fixing, plinth: Plinth, parts: Sequence[Points]) -> list[tuple[Rect, float]]:
    """The plan and the lowest level of each space for parts that pass the mounting face, such as an upright shaft."""
    camera = fixing.camera
    to_face = np.array([camera.right.xyz, camera.up.xyz, camera.eye.xyz]).T
    spaces: list[tuple[Rect, float]] = []
    if plinth.passage:
        spaces.append((plinth.passage, plinth.bottom))
    for vertices in parts:
        points = (vertices - fixing.origin.xyz) @ to_face
        below = points[points[:, 2] < -_TOUCHING_MM]
        if not len(below):
            continue
        left, bottom, level = np.floor(below.min(axis=0) + _TOUCHING_MM).tolist()
        right, top, _ = np.ceil(below.max(axis=0) - _TOUCHING_MM).tolist()
        plan = Rect(left, bottom, right, top).grown(CLEAR_MM)
        level -= CLEAR_MM
        if level >= plinth.top or not plan.meets(plinth.outline):
            continue
        while joined := [space for space in spaces if plan.meets(space[0])]:
            spaces = [space for space in spaces if space not in joined]
            plan = enclosing([plan, *(other for other, _ in joined)])
            level = min(level, *(lowest for _, lowest in joined))
        spaces.append((plan, level))
    return spaces


class Foundation:
    """Writes what holds one piece of equipment, whose placement is `place`."""

    def __init__(self, document: Document, fixing: Fixing, key: Key, tag: str, place: Entity) -> None:
        self._document = document
        self._fixing = fixing
        self._key = key
        self._tag = tag
        self._place = place

    def _element(self, kind: str, name: str, solids: Sequence[Entity], **attributes: object) -> Entity:
        document = self._document
        camera = self._fixing.camera
        place = document.placement(self._place, self._fixing.origin, camera.eye, camera.right)
        label = f"{self._tag} {name} (proposed)".strip()
        body = document.body("SweptSolid", solids)
        return document.element(kind, (*self._key, name), place, body, Name=label, **attributes)

    def _bolts(self) -> list[Entity]:
        document = self._document
        fixing = self._fixing
        thread = fixing.thread.value
        name = "anchor" if fixing.plinth else "bolt"
        # An anchor's length counts its head, and a bolt's does not.
        head = fixing.foot if fixing.plinth else fixing.foot - HEAD_HEIGHT * thread
        neck = head + HEAD_HEIGHT * thread
        bolts = []
        for number, at in enumerate(fixing.places, 1):
            rods = [document.rod(at, thread, neck, fixing.foot + fixing.length.value)]
            rods.append(document.rod(at, 2 * HEAD_RADIUS * thread, head, neck))
            bolt = self._element(
                "IfcMechanicalFastener",
                f"{name} {number}",
                [document.painted(rod, name, _STEEL) for rod in rods],
                Description=f"M{thread:g} x {fixing.length.value:g}",
                NominalDiameter=float(thread),
                NominalLength=float(fixing.length.value),
                PredefinedType="ANCHORBOLT" if fixing.plinth else "BOLT",
            )
            bolts.append(bolt)
        properties = {"Diameter": _length(fixing.thread), "Length": _length(fixing.length)}
        if fixing.plinth:
            properties["Embedment"] = _length(fixing.plinth.anchor.embedment)
        document.describe(bolts, self._key, "Geargeom_Bolts", {"Status": _PROPOSAL, **properties})
        return bolts

    def _cut(self, concrete: Entity, name: str, solid: Entity, through: bool) -> None:
        opening = self._element("IfcOpeningElement", name, [solid], PredefinedType="OPENING" if through else "RECESS")
        ends = {"RelatingBuildingElement": concrete, "RelatedOpeningElement": opening}
        self._document.rooted("IfcRelVoidsElement", (*self._key, name), **ends)

    def _concrete(self, plinth: Plinth, parts: Sequence[Points]) -> Entity:
        document = self._document
        anchor = plinth.anchor
        block = document.painted(document.block(plinth.outline, plinth.bottom, plinth.top), "concrete", _CONCRETE)
        concrete = self._element("IfcFooting", "plinth", [block], PredefinedType="PAD_FOOTING")
        for number, at in enumerate(self._fixing.places, 1):
            plan = Rect(*at, *at).grown(anchor.pocket_width.value / 2)
            pocket = document.block(plan, plinth.top - anchor.pocket_depth.value, plinth.top)
            self._cut(concrete, f"pocket {number}", pocket, through=False)
        for number, (plan, level) in enumerate(_clearances(self._fixing, plinth, parts), 1):
            space = document.block(plan, max(level, plinth.bottom), plinth.top)
            self._cut(concrete, f"clearance {number}", space, through=level <= plinth.bottom)
        properties: dict[str, str | Figure] = {
            "Status": _PROPOSAL,
            "Length": Figure(plinth.outline.width, "mm", "assumed"),
            "Width": Figure(plinth.outline.height, "mm", "assumed"),
            "Depth": Figure(plinth.top - plinth.bottom, "mm", "assumed: enough for the pockets, not for the loads"),
            "PocketWidth": _length(anchor.pocket_width),
            "PocketDepth": _length(anchor.pocket_depth),
            "Grout": _length(anchor.grout),
        }
        document.describe([concrete], self._key, "Geargeom_Plinth", properties)
        return concrete

    def add(self, equipment: Entity, parts: Sequence[Points]) -> list[Entity]:
        """Returns the elements. `parts` are the vertices of each of the equipment's parts."""
        document = self._document
        bolts = self._bolts()
        plinth = self._fixing.plinth
        if plinth is None:
            return bolts
        concrete = self._concrete(plinth, parts)
        ends = {"RelatingElement": equipment, "RelatedElement": concrete, "RealizingElements": bolts}
        document.rooted("IfcRelConnectsWithRealizingElements", self._key, **ends)
        if not plinth.top:
            return [concrete, *bolts]
        beds = [document.painted(document.block(bed, plinth.top, 0), "grout", _GROUT) for bed in plinth.beds]
        grout = self._element(
            "IfcBuildingElementProxy", "grout", beds, ObjectType="Grout", PredefinedType="USERDEFINED"
        )
        return [concrete, grout, *bolts]
