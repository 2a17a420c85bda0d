"""An IFC4 file with its project, units and site, and the few kinds of entity that ours are made of."""

import uuid
from collections.abc import Sequence
from typing import Any

import ifcopenshell
import ifcopenshell.guid

from geargeom import __version__
from geargeom.drawing.plane import Point, Rect
from geargeom.output.assembler import TIME_STAMP
from geargeom.output.equipment import Figure, Properties, Unit
from geargeom.spec.values import ORIGIN, Vec, X, Z

Entity = Any
Key = tuple[str, ...]  # says which thing an entity is, for its GUID

_NAMESPACE = uuid.UUID("0b1f6f0e-5d0c-4c57-9a3e-6c7a1d52e9b4")
_MEASURES: dict[Unit, tuple[str, int]] = {  # IFC's type, and the decimals that are kept
    "mm": ("IfcLengthMeasure", 2),
    "kg": ("IfcMassMeasure", 2),
    "kW": ("IfcPowerMeasure", 4),
    "rpm": ("IfcRotationalFrequencyMeasure", 4),
    "N": ("IfcForceMeasure", 1),
    "N·m": ("IfcTorqueMeasure", 2),
    "": ("IfcRatioMeasure", 4),
}


def _reals(values: Sequence[float]) -> list[float]:
    return [round(value, 9) + 0.0 for value in values]


class Document:
    """`key` says which file this is. Lengths are millimetres, as everywhere."""

    def __init__(self, name: str, project: str, key: Key) -> None:
        self._file: Any = ifcopenshell.file(schema="IFC4")
        self._name = name
        self._key = key
        self._styles: dict[tuple[float, ...], Entity] = {}
        self._contained: list[Entity] = []
        self.add = self._file.create_entity
        world = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        view = {"ContextType": "Model", "ParentContext": world, "TargetView": "MODEL_VIEW"}
        self._body = self.add("IfcGeometricRepresentationSubContext", ContextIdentifier="Body", **view)
        self._units = self._make_units()
        units = self.add("IfcUnitAssignment", [*self._units.values(), self._si("PLANEANGLEUNIT", None, "RADIAN")])
        about = {"Name": project or name, "RepresentationContexts": [world], "UnitsInContext": units}
        whole = self.rooted("IfcProject", key, **about)
        self.ground = None
        for kind, label in (("IfcSite", "Site"), ("IfcBuilding", "Plant"), ("IfcBuildingStorey", "Equipment")):
            self.ground = self.placement(self.ground)
            place = self.rooted(kind, key, Name=label, ObjectPlacement=self.ground, CompositionType="ELEMENT")
            self.rooted("IfcRelAggregates", (*key, kind), RelatingObject=whole, RelatedObjects=[place])
            whole = place
        self._storey = whole

    def _si(self, kind: str, prefix: str | None, name: str) -> Entity:
        return self.add("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name)

    def _derived(self, kind: str, *powers: tuple[Entity, int]) -> Entity:
        return self.add("IfcDerivedUnit", [self.add("IfcDerivedUnitElement", *power) for power in powers], kind)

    def _make_units(self) -> dict[Unit, Entity]:
        newton = self._si("FORCEUNIT", None, "NEWTON")
        sixty = self.add("IfcMeasureWithUnit", self.add("IfcTimeMeasure", 60.0), self._si("TIMEUNIT", None, "SECOND"))
        time = self.add("IfcDimensionalExponents", 0, 0, 1, 0, 0, 0, 0)
        minute = self.add("IfcConversionBasedUnit", time, "TIMEUNIT", "minute", sixty)
        return {
            "mm": self._si("LENGTHUNIT", "MILLI", "METRE"),
            "kg": self._si("MASSUNIT", "KILO", "GRAM"),
            "kW": self._si("POWERUNIT", "KILO", "WATT"),
            "rpm": self._derived("ROTATIONALFREQUENCYUNIT", (minute, -1)),
            "N": newton,
            "N·m": self._derived("TORQUEUNIT", (newton, 1), (self._si("LENGTHUNIT", None, "METRE"), 1)),
        }

    def rooted(self, kind: str, key: Key, **attributes: Any) -> Entity:
        """An entity with a GUID, which is the same whenever its kind and key are."""
        guid = ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, repr((kind, key))).hex)
        return self.add(kind, GlobalId=guid, **attributes)

    def axes(self, origin: Vec = ORIGIN, z: Vec = Z, x: Vec = X) -> Entity:
        directions = (self.add("IfcDirection", _reals(axis.xyz)) for axis in (z, x))
        return self.add("IfcAxis2Placement3D", self.add("IfcCartesianPoint", _reals(origin.xyz)), *directions)

    def placement(self, parent: Entity, origin: Vec = ORIGIN, z: Vec = Z, x: Vec = X) -> Entity:
        return self.add("IfcLocalPlacement", parent, self.axes(origin, z, x))

    def _prism(self, profile: Entity, centre: Point, low: float, high: float) -> Entity:
        upward = self.add("IfcDirection", _reals(Z.xyz))
        return self.add("IfcExtrudedAreaSolid", profile, self.axes(Vec(*centre, low)), upward, *_reals([high - low]))

    def block(self, plan: Rect, low: float, high: float) -> Entity:
        profile = self.add("IfcRectangleProfileDef", "AREA", None, None, *_reals([plan.width, plan.height]))
        return self._prism(profile, plan.centre, low, high)

    def rod(self, centre: Point, diameter: float, low: float, high: float) -> Entity:
        return self._prism(self.add("IfcCircleProfileDef", "AREA", None, None, diameter / 2), centre, low, high)

    def painted(self, item: Entity, name: str, rgb: Sequence[float], opacity: float = 1) -> Entity:
        look = tuple(round(value, 4) + 0.0 for value in (*rgb, 1 - opacity))
        if look not in self._styles:
            shading = self.add("IfcSurfaceStyleShading", self.add("IfcColourRgb", None, *look[:3]), look[3])
            self._styles[look] = self.add("IfcSurfaceStyle", None, "BOTH", [shading])
        self.add("IfcStyledItem", item, [self._styles[look]], name)
        return item

    def body(self, kind: str, items: Sequence[Entity]) -> Entity:
        return self.add("IfcShapeRepresentation", self._body, "Body", kind, items)

    def element(self, kind: str, key: Key, place: Entity, body: Entity, **attributes: Any) -> Entity:
        """All but an opening stand on the storey."""
        shape = self.add("IfcProductDefinitionShape", None, None, [body])
        element = self.rooted(kind, key, ObjectPlacement=place, Representation=shape, **attributes)
        if kind != "IfcOpeningElement":
            self._contained.append(element)
        return element

    def _property(self, name: str, value: str | Figure, text: str) -> Entity:
        if isinstance(value, str):
            return self.add("IfcPropertySingleValue", name, None, self.add(text, value))
        measure, decimals = _MEASURES[value.unit]
        figure = self.add(measure, round(value.value, decimals) + 0.0)
        about = ", ".join(filter(None, (value.unit, value.remark))) or None  # for viewers that show no units
        return self.add("IfcPropertySingleValue", name, about, figure, self._units.get(value.unit))

    def describe(
        self, elements: Sequence[Entity], key: Key, name: str, properties: Properties, text: str = "IfcText"
    ) -> None:
        """Give the elements a property set. Empty text is left out; other text has the type `text`."""
        values = [self._property(label, value, text) for label, value in properties.items() if value != ""]
        if values:
            found = self.rooted("IfcPropertySet", (*key, name), Name=name, HasProperties=values)
            ends = {"RelatedObjects": elements, "RelatingPropertyDefinition": found}
            self.rooted("IfcRelDefinesByProperties", (*key, name), **ends)

    def finished(self) -> bytes:
        contents = {"RelatedElements": self._contained, "RelatingStructure": self._storey}
        self.rooted("IfcRelContainedInSpatialStructure", self._key, **contents)
        header = self._file.header
        header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        header.file_name.name = self._name
        header.file_name.time_stamp = TIME_STAMP
        header.file_name.originating_system = f"geargeom {__version__}"
        return self._file.to_string().encode()
