"""A STEP file read back, as a CAD program would see it."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_ColorTool, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool


@dataclass
class Model:
    name: str
    solids: dict
    colours: dict

    @property
    def bounds(self):
        return cq.Compound.makeCompound(self.solids.values()).BoundingBox()


def _name(label):
    found = TDataStd_Name()
    assert label.FindAttribute(TDataStd_Name.GetID_s(), found)
    return found.Get().ToExtString()


def read_document(data):
    reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.step")
        path.write_bytes(data if isinstance(data, bytes) else Path(data).read_bytes())
        assert reader.ReadFile(str(path)) == IFSelect_RetDone
    assert reader.Transfer(document)
    return document


def read_step(data):
    """A flat assembly, from bytes or a path. Its name is less its mark, and its solids go by their occurrences."""
    document = read_document(data)
    roots, components = TDF_LabelSequence(), TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    assert roots.Length() == 1
    XCAFDoc_ShapeTool.GetComponents_s(roots.Value(1), components)
    model = Model(re.sub(r" \([0-9a-f]{8}\)$", "", _name(roots.Value(1))), {}, {})
    for index in range(1, components.Length() + 1):
        component, part, colour = components.Value(index), TDF_Label(), Quantity_Color()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, part)
        assert not XCAFDoc_ShapeTool.IsAssembly_s(part), "the tree is not flat"
        name = _name(component)
        assert name not in model.solids
        model.solids[name] = cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(component))
        if XCAFDoc_ColorTool.GetColor_s(part, XCAFDoc_ColorSurf, colour):
            model.colours[name] = colour.Values(Quantity_TOC_sRGB)
    return model
