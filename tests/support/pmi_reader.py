"""The PMI of a STEP file: as the kernel's reader finds it, and datums from the text, which that reader leaves out."""

import re
from typing import NamedTuple

import cadquery as cq
from OCP.TDF import TDF_LabelSequence
from OCP.XCAFDoc import XCAFDoc_Dimension, XCAFDoc_DimTolTool, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from support.step_reader import read_document


class Size(NamedTuple):
    value: float
    faces: list
    toleranced: bool
    notes: list


def read_sizes(data):
    document = read_document(data)
    labels = TDF_LabelSequence()
    XCAFDoc_DocumentTool.DimTolTool_s(document.Main()).GetDimensionLabels(labels)
    sizes = []
    for label in (labels.Value(index) for index in range(1, labels.Length() + 1)):
        dimension = XCAFDoc_Dimension.Set_s(label).GetObject()
        on = TDF_LabelSequence()
        XCAFDoc_DimTolTool.GetRefShapeLabel_s(label, on, TDF_LabelSequence())
        faces = [cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(on.Value(index))) for index in range(1, on.Length() + 1)]
        notes = [dimension.GetDescription(index).ToCString() for index in range(dimension.NbDescriptions())]
        sizes.append(Size(dimension.GetValue(), faces, dimension.IsDimWithClassOfTolerance(), notes))
    return sizes


class Text:
    """The records of a file, followed by their references."""

    def __init__(self, data):
        self.records = dict(re.findall(r"^(#\d+) = ([^;]*(?:;[^\n][^;]*)*);$", data.decode(), re.MULTILINE))

    def of_kind(self, kind):
        return [name for name, record in self.records.items() if record.startswith(f"{kind}(")]

    def references(self, name):
        return re.findall(r"#\d+", self.records[name])

    def faces(self, aspect):
        usages = [self.references(one) for one in self.of_kind("GEOMETRIC_ITEM_SPECIFIC_USAGE")]
        links = [self.references(one) for one in self.of_kind("SHAPE_ASPECT_RELATIONSHIP")]
        own = [face for user, _, face in usages if user == aspect]
        return own + [face for whole, member in links if whole == aspect for face in self.faces(member)]

    def surface(self, face):
        """Its kind, a point of it or of its axis, its axis, and a cylinder's diameter."""
        surface = self.references(face)[-1]
        point, axis, _ = self.references(self.references(surface)[0])
        record = self.records[surface]
        kind = record.partition("(")[0]
        diameter = 2 * float(record.rpartition(",")[2][:-1]) if kind == "CYLINDRICAL_SURFACE" else None
        return kind, self.numbers(point), self.numbers(axis), diameter

    def numbers(self, name):
        return tuple(round(float(number), 4) for number in re.findall(r"-?\d+\.\d*(?:E[+-]?\d+)?", self.records[name]))

    def datum(self, letter):
        """The surfaces of a datum's features."""
        datums = [name for name in self.of_kind("DATUM") if self.records[name].endswith(f"'{letter}')")]
        links = [self.references(one) for one in self.of_kind("SHAPE_ASPECT_RELATIONSHIP")]
        features = [feature for feature, datum in links if datum in datums]
        assert all("DATUM_FEATURE(" in self.records[feature] for feature in features)
        return [self.surface(face) for feature in features for face in self.faces(feature)]

    def fits(self):
        """The diameter of the faces that each fit is on, with the fit's letters, zone and grade."""
        found = []
        for limits, size in map(self.references, self.of_kind("PLUS_MINUS_TOLERANCE")):
            (diameter,) = {self.surface(face)[3] for face in self.faces(self.references(size)[0])}
            found.append((diameter, *re.findall(r"'([^']*)'", self.records[limits])[:3]))
        return sorted(found)
