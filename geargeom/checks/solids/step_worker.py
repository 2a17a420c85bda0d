"""STEP as named bodies. This runs in a worker: see `model_file`. A refusal is worded to follow the file's name."""

import codecs
import contextlib
import io
import re
from collections.abc import Iterator
from pathlib import Path

from OCP.BinTools import BinTools
from OCP.BRep import BRep_Builder
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TColStd import TColStd_SequenceOfAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound, TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from geargeom.checks.solids.model_file import MAX_BODIES, ParsedStep
from geargeom.errors import InputError

_TEXT_AND_COMMENTS = re.compile(rb"'[^']*'|/\*.*?\*/", re.DOTALL)
_SOLID_ENTITY = re.compile(rb"=\s*(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\s*\(")
_MACHINE_MADE_NAME = re.compile(r"|\d+|=>.*|NAUO\d*|Open CASCADE STEP translator.*|SOLID|COMPOUND|[0-9a-f-]{36}")


def declared_solids(text: bytes) -> int:
    """Count the file's solids, refusing lost entities: the kernel would drop their parts without a word."""
    data = _TEXT_AND_COMMENTS.sub(b"", text).translate(None, b"\r\n")
    lost = set(re.findall(rb"#(\d+)", data)) - set(re.findall(rb"#(\d+)\s*=", data)) - {b"0"}
    if lost:
        raise InputError(f"is damaged: it refers to entity #{min(map(int, lost))}, which is missing. Export it again.")
    return len(_SOLID_ENTITY.findall(data))


def name_of(label: TDF_Label) -> str:
    attribute = TDataStd_Name()
    if not label.IsAttribute(TDataStd_Name.GetID_s()):
        return ""
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
    name = attribute.Get().ToExtString().strip()
    with contextlib.suppress(UnicodeError):  # CadQuery encodes names as UTF-8 twice
        name = name.encode("latin-1").decode()
    return "" if _MACHINE_MADE_NAME.fullmatch(name) else name


def parts(label: TDF_Label, place: TopLoc_Location, inherited: str) -> Iterator[tuple[str, TopoDS_Shape]]:
    """The leaves of an assembly, each in its place and under the nearest name that a person gave."""
    name = name_of(label)
    if XCAFDoc_ShapeTool.IsReference_s(label):
        place = place.Multiplied(XCAFDoc_ShapeTool.GetLocation_s(label))
        product = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(label, product)
        label = product
        name = name or name_of(product)
    if XCAFDoc_ShapeTool.IsAssembly_s(label):
        children = TDF_LabelSequence()
        XCAFDoc_ShapeTool.GetComponents_s(label, children)
        for index in range(1, children.Length() + 1):
            yield from parts(children.Value(index), place, name or inherited)
    elif not (shape := XCAFDoc_ShapeTool.GetShape_s(label)).IsNull():
        yield name or inherited, shape.Moved(place)


def bodies(shape: TopoDS_Shape) -> Iterator[TopoDS_Shape]:
    """Solids, then the shells and faces that belong to none."""
    for kind, *not_within in ((TopAbs_SOLID,), (TopAbs_SHELL, TopAbs_SOLID), (TopAbs_FACE, TopAbs_SHELL)):
        explorer = TopExp_Explorer(shape, kind, *not_within)
        while explorer.More():
            yield explorer.Current()
            explorer.Next()


def read_step(path: Path) -> ParsedStep:
    text = path.read_bytes()
    declared = declared_solids(text)
    reader = STEPCAFControl_Reader()
    reader.SetColorMode(False)
    if text.startswith(codecs.BOM_UTF8):  # an editor's mark, which the kernel takes for bad syntax
        status = reader.ReadStream(path.name, io.BytesIO(text.removeprefix(codecs.BOM_UTF8)))
    else:
        status = reader.ReadFile(str(path))
    if status != IFSelect_RetDone:
        raise InputError("is damaged: it breaks the STEP syntax. Export it again.")
    lengths, angles, solid_angles = (TColStd_SequenceOfAsciiString() for _ in range(3))
    reader.ChangeReader().FileUnits(lengths, angles, solid_angles)
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    reader.Transfer(document)
    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)

    names: list[str] = []
    compound = TopoDS_Compound()
    builder = BRep_Builder()
    builder.MakeCompound(compound)
    for index in range(1, roots.Length() + 1):
        for name, shape in parts(roots.Value(index), TopLoc_Location(), ""):
            for body in bodies(shape):
                builder.Add(compound, body)
                names.append(name)
            if len(names) > MAX_BODIES:
                raise InputError(f"has more than {MAX_BODIES} bodies, the limit. Export only the parts near the unit.")
    if len(names) < declared:
        raise InputError(f"is damaged: only {len(names)} of its {declared} solids can be read. Export it again.")
    brep = io.BytesIO()
    BinTools.Write_s(compound, brep)
    units = {lengths.Value(index).ToCString().lower() for index in range(1, lengths.Length() + 1)}
    return ParsedStep(brep.getvalue(), tuple(names), tuple(sorted(units)))
