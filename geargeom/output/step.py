"""STEP AP214 or AP242: a flat assembly of named, coloured solids in millimetres.

OCCT writes each solid, once for all the files that have it. The tree, names, colours, properties and PMI are ours,
because OCCT takes its time stamp and occurrence numbers from the process and orders its colours by memory address.
"""

import io
import re
import textwrap
import threading
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from typing import NamedTuple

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
from geargeom.geometry.reuse import MOST_FACES_KEPT, Kept, imprint, solids_of
from geargeom.marks import shape_mark
from geargeom.messages import mention
from geargeom.output.assembler import TIME_STAMP, Model
from geargeom.output.step_pmi import add_pmi, attach
from geargeom.output.step_records import RECORD, Added, Product, products, quoted
from geargeom.output.step_tree import SolidRecords, solid_records, tree

_SETTINGS = {
    "xstep.cascade.unit": "MM",
    "write.step.unit": "MM",
    "write.step.assembly": "On",
    "write.step.nonmanifold": "Off",
    "write.surfacecurve.mode": "Off",  # importers rebuild these curves; leaving them out halves the file
    "write.precision.mode": "Average",
}
_KERNEL = threading.Lock()
_SOLIDS: Kept[SolidRecords] = Kept(128)
_HEADER_TEXT = 250  # ISO 10303-21 allows 256 characters
_LONGEST_NAME = 48  # bytes of the model's and of the part's name in a product's, which leaves room for a folder
_NAMED = re.compile(
    RECORD + r"(PRODUCT|NEXT_ASSEMBLY_USAGE_OCCURRENCE|MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(([^;]*)\);"
)


class _Schema(NamedTuple):
    setting: str  # the kernel's word for it
    identifier: str
    has_pmi: bool
    application: str


_AP214 = """\
#1 = APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#2);
#2 = APPLICATION_CONTEXT('core data for automotive mechanical design processes');
"""
_AP242 = """\
#1 = APPLICATION_PROTOCOL_DEFINITION('international standard','ap242_managed_model_based_3d_engineering',2013,#2);
#2 = APPLICATION_CONTEXT('Managed model based 3d engineering');
"""
_SCHEMAS = {
    "ap214": _Schema("AP214IS", "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }", False, _AP214),
    "ap242": _Schema(
        "AP242DIS", "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }", True, _AP242
    ),
}


def _one_solid_each(parts: Sequence[Part]) -> list[Part]:
    """A product per solid, with a name of its own. A located or shared solid is copied, or OCCT would instance it."""
    flat: list[Part] = []
    names: Counter[str] = Counter()
    for part in parts:
        for solid in solids_of(part.shape):
            location = solid.wrapped.Location()
            if not location.IsIdentity() or any(solid.wrapped.IsPartner(other.shape.wrapped) for other in flat):
                bare = solid.wrapped.Located(TopLoc_Location())
                solid = cq.Solid(BRepBuilderAPI_Transform(bare, location.Transformation(), True).Shape())
            names[part.name] += 1
            name = part.name if names[part.name] == 1 else f"{part.name} ({names[part.name]})"
            flat.append(replace(part, name=name, shape=solid))
    return flat


def _kernel_records(parts: Sequence[Part], schema: _Schema) -> str:
    """OCCT's switches are process-wide: set all that matter, and leave them as the caller had them."""
    stream = io.BytesIO()
    compound = cq.Compound.makeCompound([part.shape for part in parts])
    with _KERNEL, ExitStack() as restore:
        STEPControl_Controller.Init_s()
        for name, value in (_SETTINGS | {"write.step.schema": schema.setting}).items():
            restore.callback(Interface_Static.SetCVal_s, name, Interface_Static.CVal_s(name))
            Interface_Static.SetCVal_s(name, value)
        writer = STEPControl_Writer()
        done = writer.Transfer(compound.wrapped, STEPControl_AsIs) == IFSelect_RetDone
        if not done or writer.WriteStream(stream) != IFSelect_RetDone:
            raise OutputError(f"The CAD kernel cannot write this model as STEP. Try {mention('detail')} envelope.")
    text = stream.getvalue().decode("ascii").replace("\r\n", "\n")
    return text[text.index("DATA;\n") + 6 : text.rindex("ENDSEC;")]


def _solid_records(parts: Sequence[Part], schema: _Schema) -> list[SolidRecords]:
    """The kernel writes all those that are new in one go."""
    keys = [(imprint(part.shape), schema.setting) for part in parts]
    found = {key: known for key in keys if (known := _SOLIDS.known(key))}
    if new := {key: part for key, part in zip(keys, parts, strict=True) if key not in found}:
        records = _kernel_records(list(new.values()), schema)
        for key, product in zip(new, products(records)[1:], strict=True):
            cut_out = partial(solid_records, records, product)
            found[key] = _SOLIDS(key, cut_out) if len(product.faces) <= MOST_FACES_KEPT else cut_out()
    return [found[key] for key in keys]


def _file_name(text: str, longest: int) -> str:
    """Programs save each product as a file of its name. Some take a dot for the start of a version."""
    words = re.sub(r'[<>:"/\\|?*.\x00-\x1f\x7f]', "_", text.replace(": ", " - ")).split()
    return " ".join(words).encode()[:longest].decode(errors="ignore").strip()


def _named(records: str, product_names: Sequence[str], description: str, parts: Sequence[Part]) -> str:
    """The kernel's records with our names in them. An occurrence and its solid have the part's plain name."""
    seen: Counter[str] = Counter()

    def named(match: re.Match[str]) -> str:
        number, kind, fields = match.groups()
        references = re.findall(r"#\d+", fields)
        group = "MANIFOLD_SOLID_BREP" if kind == "BREP_WITH_VOIDS" else kind
        index = seen[group]
        seen[group] += 1
        if kind == "PRODUCT":
            name = quoted(product_names[index])
            fields = f"{name},{name},{quoted(parts[index - 1].name if index else description)},({references[0]})"
        elif kind == "NEXT_ASSEMBLY_USAGE_OCCURRENCE":
            fields = f"'{index + 1}',{quoted(parts[index].name)},'',{references[0]},{references[1]},$"
        else:
            fields = fields.replace("''", quoted(parts[index].name), 1)
        return f"\n{number} = {kind}({fields});"

    return _NAMED.sub(named, records)


def _add_colour(part: Part, product: Product, add: Added) -> None:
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
    styled = add(f"STYLED_ITEM('color',({assignment}),{product.solid})")
    add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{product.context})")


def _add_property(name: str, value: str, product: Product, add: Added) -> None:
    """A user-defined attribute."""
    general = add(f"GENERAL_PROPERTY('',{quoted(name)},$)")
    definition = add(f"PROPERTY_DEFINITION({quoted(name)},'user defined attribute',{product.definition})")
    add(f"GENERAL_PROPERTY_ASSOCIATION('',$,{general},{definition})")
    item = add(f"DESCRIPTIVE_REPRESENTATION_ITEM({quoted(name)},{quoted(value)})")
    representation = add(f"REPRESENTATION('',({item}),{product.context})")
    add(f"PROPERTY_DEFINITION_REPRESENTATION({definition},{representation})")


def _header(name: str, properties: Mapping[str, str], schema: _Schema) -> str:
    lines = [f"{key}: {value}" for key, value in properties.items()] or [name]
    pieces = (piece for line in lines for piece in textwrap.wrap(line, _HEADER_TEXT))
    description = ",\n  ".join(map(quoted, pieces))
    return (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({description}),'2;1');\n"
        f"FILE_NAME({quoted(name)},'{TIME_STAMP}',(''),(''),'Open CASCADE','geargeom {__version__}','');\n"
        f"FILE_SCHEMA(('{schema.identifier}'));\nENDSEC;\nDATA;\n"
    )


def model_step(model: Model) -> bytes:
    """The model's properties become attributes of the assembly, and lines of the file's description.

    A product's name ends in a mark of all that it holds, so two products of one name are one and the same.
    """
    schema = _SCHEMAS[model.step_schema]
    callouts = model.callouts if schema.has_pmi else ()
    parts = _one_solid_each(model.parts)
    records = tree(schema.application, _solid_records(parts, schema))
    assembly, *solids = products(records)
    add = Added(records)
    whole = _file_name(model.name, _LONGEST_NAME)
    names = []
    placed = set()
    for part, product in zip(parts, solids, strict=True):
        attached = attach(callouts, part, product)
        placed |= {one.callout for one in attached}
        mark = shape_mark(part.name, product.geometry, part.rgb, attached)
        names.append(f"{_file_name(part.name, _LONGEST_NAME)} ({whole} {mark})")
        _add_colour(part, product, add)
        add_pmi(attached, product, add)
    properties = dict(model.properties)
    if lost := [callout.name for callout in callouts if callout not in placed]:
        properties["no PMI, as the model has no such face"] = "; ".join(lost)
    for key, value in properties.items():
        _add_property(key, value, assembly, add)
    root = f"{whole} ({shape_mark(model.name, names, list(properties.items()))})"
    named = _named(records, [root, *names], properties.get("description", ""), parts)
    pieces = [_header(model.name, properties, schema), named, *add.lines, "ENDSEC;\nEND-ISO-10303-21;\n"]
    return "".join(pieces).encode("ascii")


def step_bytes(name: str, parts: Sequence[Part], properties: Mapping[str, str] | None = None) -> bytes:
    """The assembly `name` of any parts, in AP214."""
    return model_step(Model(name, parts, properties or {}))
