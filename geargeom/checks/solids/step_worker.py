"""STEP as named bodies. This runs in a worker: see `model_file`. A refusal is worded to follow the file's name."""

import contextlib
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from OCP.BinTools import BinTools
from OCP.BRep import BRep_Builder
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.STEPConstruct import STEPConstruct_ExternRefs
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
from geargeom.checks.solids.step_text import as_utf8, declared, own_solids
from geargeom.errors import InputError

_MACHINE_MADE_NAME = re.compile(
    r"|[\d\W_]+|=>.*|\*.*|Open CASCADE STEP translator.*|[0-9a-f-]{36}|Next assembly relationship|none"
    r"|(NAUO|SOLID|COMPOUND|instance|occurrence|id)[\d\W_]*",
    re.IGNORECASE,
)


class Leaf(NamedTuple):
    name: str
    product: str  # the name of what is placed, which may be another
    shape: TopoDS_Shape


def name_of(label: TDF_Label) -> str:
    attribute = TDataStd_Name()
    if not label.IsAttribute(TDataStd_Name.GetID_s()):
        return ""
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
    name = attribute.Get().ToExtString().strip()
    with contextlib.suppress(UnicodeError):  # CadQuery encodes names as UTF-8 twice
        name = name.encode("latin-1").decode()
    return "" if _MACHINE_MADE_NAME.fullmatch(name) else name


def parts(label: TDF_Label, place: TopLoc_Location, inherited: str) -> Iterator[Leaf]:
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
    else:
        yield Leaf(name or inherited, name_of(label), XCAFDoc_ShapeTool.GetShape_s(label).Moved(place))


def bodies(shape: TopoDS_Shape) -> Iterator[TopoDS_Shape]:
    """Solids, then the shells and faces that belong to none."""
    for kind, *not_within in ((TopAbs_SOLID,), (TopAbs_SHELL, TopAbs_SOLID), (TopAbs_FACE, TopAbs_SHELL)):
        explorer = TopExp_Explorer(shape, kind, *not_within)
        while explorer.More():
            yield explorer.Current()
            explorer.Next()


def _refuse_other_files(reader: STEPCAFControl_Reader) -> None:
    """Ask the kernel, as it is the one that would open them."""
    references = STEPConstruct_ExternRefs(reader.ChangeReader().WS())
    references.LoadExternRefs()
    if references.NbExternRefs():
        raise InputError("refers to other files, and only this one is read. Export the assembly as one STEP file.")


def read_step(path: Path, alone: bool = False) -> ParsedStep:
    saved = path.read_bytes()
    text = as_utf8(saved)
    promised = own_solids(text) if alone else declared(path, text, set())
    reader = STEPCAFControl_Reader()
    reader.SetColorMode(False)
    status = reader.ReadFile(str(path)) if text == saved else reader.ReadStream(str(path), io.BytesIO(text))
    if status != IFSelect_RetDone:
        raise InputError("is damaged: it breaks the STEP syntax. Export it again.")
    if alone:
        _refuse_other_files(reader)
    lengths, angles, solid_angles = (TColStd_SequenceOfAsciiString() for _ in range(3))
    reader.ChangeReader().FileUnits(lengths, angles, solid_angles)
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    reader.Transfer(document)
    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)

    names: list[str] = []
    products: list[str] = []
    compound = TopoDS_Compound()
    builder = BRep_Builder()
    builder.MakeCompound(compound)
    for index in range(1, roots.Length() + 1):
        for leaf in parts(roots.Value(index), TopLoc_Location(), ""):
            found = list(bodies(leaf.shape))
            if promised.foreign and not found:
                lost = f"has no shape for {leaf.name!r}, and names {promised.foreign[0]!r}, which is no STEP file"
                raise InputError(f"{lost}. Export the assembly as one STEP file.")
            for body in found:
                builder.Add(compound, body)
                names.append(leaf.name)
                products.append(leaf.product)
            if len(names) > MAX_BODIES:
                raise InputError(f"has more than {MAX_BODIES} bodies, the limit. Export only the parts near the unit.")
    if len(names) < promised.solids:
        raise InputError(f"is damaged: only {len(names)} of its {promised.solids} solids can be read. Export it again.")
    brep = io.BytesIO()
    BinTools.Write_s(compound, brep)
    units = {lengths.Value(index).ToCString().lower() for index in range(1, lengths.Length() + 1)}
    return ParsedStep(brep.getvalue(), tuple(names), tuple(products), tuple(sorted(units)))
