"""STEP AP214: a flat assembly of named, coloured solids in millimetres.

OCCT writes the geometry and the tree. Names, colours and properties are written here, because OCCT takes its
time stamp and occurrence numbers from the process and orders its colour records by memory address.
"""

import io
import re
import textwrap
import threading
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace

from geargeom.geometry.kernel import cq

# isort: split
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Writer
from OCP.TopLoc import TopLoc_Location

from geargeom import __version__
from geargeom.errors import OutputError
from geargeom.geometry.part import Part
from geargeom.messages import mention

_SETTINGS = {
    "xstep.cascade.unit": "MM",
    "write.step.unit": "MM",
    "write.step.schema": "AP214IS",
    "write.step.assembly": "On",
    "write.step.nonmanifold": "Off",
    "write.surfacecurve.mode": "Off",  # importers rebuild these curves; leaving them out halves the file
    "write.precision.mode": "Average",
}
_KERNEL = threading.Lock()
_TIME_STAMP = "2000-01-01T00:00:00"
_HEADER_TEXT = 250  # ISO 10303-21 allows 256 characters
_RECORD = re.compile(
    r"^#(\d+) = (PRODUCT|PRODUCT_DEFINITION|NEXT_ASSEMBLY_USAGE_OCCURRENCE|MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS"
    r"|ADVANCED_BREP_SHAPE_REPRESENTATION|SHAPE_REPRESENTATION)\(([^;]*)\);",
    re.MULTILINE,
)


def _text(value: str) -> str:
    """A STEP string. All but plain ASCII is escaped; the quote too, as OCCT's reader trips over some doubled ones."""

    def escaped(match: re.Match[str]) -> str:
        wide = ord(match[0]) > 0xFFFF
        return f"\\X{4 if wide else 2}\\{ord(match[0]):0{8 if wide else 4}X}\\X0\\"

    return "'" + re.sub(r"[^ -&(-\[\]-~]", escaped, value) + "'"


def _one_solid_each(parts: Sequence[Part]) -> list[Part]:
    """A product per solid, with a name of its own. A located or shared solid is copied, or OCCT would instance it."""
    flat: list[Part] = []
    names: Counter[str] = Counter()
    for part in parts:
        for solid in part.shape.Solids():
            location = solid.wrapped.Location()
            if not location.IsIdentity() or any(solid.wrapped.IsPartner(other.shape.wrapped) for other in flat):
                bare = solid.wrapped.Located(TopLoc_Location())
                solid = cq.Solid(BRepBuilderAPI_Transform(bare, location.Transformation(), True).Shape())
            names[part.name] += 1
            name = part.name if names[part.name] == 1 else f"{part.name} ({names[part.name]})"
            flat.append(replace(part, name=name, shape=solid))
    return flat


def _kernel_records(parts: Sequence[Part]) -> str:
    """OCCT's switches are process-wide: set all that matter, and leave them as the caller had them."""
    stream = io.BytesIO()
    compound = cq.Compound.makeCompound([part.shape for part in parts])
    with _KERNEL, ExitStack() as restore:
        STEPControl_Controller.Init_s()
        for name, value in _SETTINGS.items():
            restore.callback(Interface_Static.SetCVal_s, name, Interface_Static.CVal_s(name))
            Interface_Static.SetCVal_s(name, value)
        writer = STEPControl_Writer()
        done = writer.Transfer(compound.wrapped, STEPControl_AsIs) == IFSelect_RetDone
        if not done or writer.WriteStream(stream) != IFSelect_RetDone:
            raise OutputError(f"The CAD kernel cannot write this model as STEP. Try {mention('detail')} envelope.")
    text = stream.getvalue().decode("ascii").replace("\r\n", "\n")
    return text[text.index("DATA;\n") + 6 : text.rindex("ENDSEC;")]


class _Data:
    """The data section: the kernel's records with our names in them, then our own records."""

    def __init__(self, records: str, root: str, description: str, parts: Sequence[Part]) -> None:
        self._products = [(root, description), *((part.name, "") for part in parts)]
        self._parts = parts
        self._count = int(records[records.rindex("\n#") + 2 :].partition(" ")[0])
        self._ids: dict[str, list[str]] = defaultdict(list)  # of the records of each kind
        self._contexts: dict[str, list[str]] = defaultdict(list)  # the last reference of each, for representations
        self.lines = [_RECORD.sub(self._named, records)]

    def _named(self, match: re.Match[str]) -> str:
        number, kind, fields = match.groups()
        references = re.findall(r"#\d+", fields)
        group = "MANIFOLD_SOLID_BREP" if kind == "BREP_WITH_VOIDS" else kind
        index = len(self._ids[group])
        self._ids[group].append(f"#{number}")
        self._contexts[group].append(references[-1])
        if kind == "PRODUCT":
            name, about = self._products[index]
            fields = f"{_text(name)},{_text(name)},{_text(about)},({references[0]})"
        elif kind == "NEXT_ASSEMBLY_USAGE_OCCURRENCE":
            fields = f"'{index + 1}',{_text(self._parts[index].name)},'',{references[0]},{references[1]},$"
        elif group == "MANIFOLD_SOLID_BREP":
            fields = fields.replace("''", _text(self._parts[index].name), 1)
        return f"#{number} = {kind}({fields});"

    def _add(self, record: str) -> str:
        self._count += 1
        self.lines.append(f"#{self._count} = {record};\n")
        return f"#{self._count}"

    def add_colours(self) -> None:
        contexts = self._contexts["ADVANCED_BREP_SHAPE_REPRESENTATION"]
        add = self._add
        for part, solid, context in zip(self._parts, self._ids["MANIFOLD_SOLID_BREP"], contexts, strict=True):
            colour = add(f"COLOUR_RGB('',{','.join(f'{value:.6f}' for value in part.rgb)})")
            fill = add(f"FILL_AREA_STYLE_COLOUR('',{colour})")
            area = add(f"FILL_AREA_STYLE('',({fill}))")
            styles = [add(f"SURFACE_STYLE_FILL_AREA({area})")]
            if part.opacity < 1:
                clear = add(f"SURFACE_STYLE_TRANSPARENT({1 - part.opacity:.2f})")
                styles.append(add(f"SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,{colour},({clear}))"))
            side = add(f"SURFACE_SIDE_STYLE('',({','.join(styles)}))")
            usage = add(f"SURFACE_STYLE_USAGE(.BOTH.,{side})")
            assignment = add(f"PRESENTATION_STYLE_ASSIGNMENT(({usage}))")
            styled = add(f"STYLED_ITEM('color',({assignment}),{solid})")
            add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{context})")

    def add_property(self, name: str, value: str) -> None:
        """A user-defined attribute of the assembly."""
        root = self._ids["PRODUCT_DEFINITION"][0]
        context = self._contexts["SHAPE_REPRESENTATION"][0]
        general = self._add(f"GENERAL_PROPERTY('',{_text(name)},$)")
        definition = self._add(f"PROPERTY_DEFINITION({_text(name)},'user defined attribute',{root})")
        self._add(f"GENERAL_PROPERTY_ASSOCIATION('',$,{general},{definition})")
        item = self._add(f"DESCRIPTIVE_REPRESENTATION_ITEM({_text(name)},{_text(value)})")
        representation = self._add(f"REPRESENTATION('',({item}),{context})")
        self._add(f"PROPERTY_DEFINITION_REPRESENTATION({definition},{representation})")


def step_bytes(name: str, parts: Sequence[Part], properties: Mapping[str, str] | None = None) -> bytes:
    """The assembly `name` of any parts. `properties` become its attributes, and lines of the file's description."""
    flat = _one_solid_each(parts)
    properties = properties or {}
    data = _Data(_kernel_records(flat), name, properties.get("description", ""), flat)
    data.add_colours()
    for key, value in properties.items():
        data.add_property(key, value)
    lines = [f"{key}: {value}" for key, value in properties.items()] or [name]
    pieces = (piece for line in lines for piece in textwrap.wrap(line, _HEADER_TEXT))
    description = ",\n  ".join(map(_text, pieces))
    header = (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({description}),'2;1');\n"
        f"FILE_NAME({_text(name)},'{_TIME_STAMP}',(''),(''),'Open CASCADE','geargeom {__version__}','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
    )
    return "".join([header, *data.lines, "ENDSEC;\nEND-ISO-10303-21;\n"]).encode("ascii")
