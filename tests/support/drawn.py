"""Units drawn for the tests, and their sheets checked against the catalogue's files and the STEP."""

import csv
import re
from dataclasses import replace
from functools import cache, lru_cache

from OCP.BRepAdaptor import BRepAdaptor_Surface

from geargeom.catalog.registry import open_catalogs
from geargeom.drawing.options import SheetArguments, SheetOptions, sheet_kinds
from geargeom.drawing.sheets.unit import make_sheets
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.geometry.model import build_parts
from geargeom.inputs.fields import Given, fields_of
from geargeom.output.plan import rating_data
from geargeom.output.step import step_bytes
from geargeom.selection.rated import rating_of
from geargeom.spec.make import find_unit, make_spec, type_of
from geargeom.spec.values import Vec
from support.delivered import delivered
from support.sheet_reader import ReadSheet
from support.step_reader import read_step

CATALOGS = open_catalogs()


def sheet_options(**flags):
    return SheetOptions.of(Given(fields_of(SheetArguments), flags))


def unit(name, ratio=None, **options):
    return find_unit(CATALOGS, name, ratio, **options)


@lru_cache(maxsize=16)
def built(chosen):
    spec = make_spec(CATALOGS, chosen)
    return spec, build_parts(spec), rating_data(rating_of(type_of(CATALOGS, chosen), chosen.size, chosen.ratio))


@lru_cache(maxsize=16)
def sheets(chosen, kinds=None, **flags):
    spec, parts, rating = built(chosen)
    return make_sheets(spec, parts, sheet_options(**flags), rating, kinds or sheet_kinds(spec))


def read(chosen, kind, **flags):
    return ReadSheet(to_dxf(sheets(chosen, (kind,), **flags)[kind]))


@cache
def _printed(folder, size):
    """Every value that the dimension files give each letter for this size, read with nothing of ours."""
    cells = {}
    for path in folder.glob("dimensions/*.csv"):
        for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
            for column, cell in row.items() if row.get("size", size) == size else ():
                if re.fullmatch(r"[\d.]+", cell):
                    cells.setdefault(column.split("@")[0], set()).add(float(cell))
    return cells


def _catalogue_faults(chosen, spec, kind, sheet):
    printed = _printed(CATALOGS[chosen.catalog].folder, chosen.size)
    for dimension in sheet.dimensions:
        letter = dimension.letter.split(".")[-1]
        is_cell = re.fullmatch(r"[A-Za-z][\w.-]*", dimension.letter) and "catalogue" in dimension.source
        if is_cell and not any(abs(dimension.value - value) < 0.005 for value in printed.get(letter, ())):
            yield f"{dimension.name} is {dimension.value}, which is no printed {letter}"
    values = [dimension.value for dimension in sheet.dimensions]
    for measure in spec.measures:
        shown = any(abs(value - measure.dim.value) < 0.005 for value in values)
        told = "Square to this view" in sheet.words or "Perpendicular a esta vista" in sheet.words
        if kind in measure.sheets and measure.dim.value > 0 and not shown and not (kind == "foundation" and told):
            yield f"{measure.name} is missing"


def _hole_faults(spec, step, sheet):
    """The plan says which way it lies; so turned, each of its holes must be a bore of the STEP."""
    axes = {name: Vec(*(float(name == axis) for axis in "XYZ")) for name in "XYZ"}
    found = re.search(r"\(([+-])([XYZ]) [^,]+, ([+-])([XYZ]) ", sheet.words).groups()
    right, up = (axes[name] * (1 if sign == "+" else -1) for sign, name in (found[:2], found[2:]))
    bores = set()
    for solid in read_step(step).solids.values():
        for face in (face for face in solid.Faces() if face.geomType() == "CYLINDER"):
            cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
            at = Vec(*cylinder.Location().Coord())
            if abs(Vec(*cylinder.Axis().Direction().Coord()).dot(right.cross(up))) > 0.999:
                bores.add((at.dot(right), at.dot(up), 2 * cylinder.Radius()))
    if len(sheet.holes()) != len(spec.interface.support.holes):
        yield f"{len(sheet.holes())} holes are drawn"
    for hole in sheet.holes():
        if not any(max(abs(a - b) for a, b in zip(hole, bore, strict=True)) < 0.01 for bore in bores):
            yield f"the STEP has no hole {hole}"


def _written_faults(chosen, spec, drawings, step, pages=None):
    """`drawings` are DXF files by kind of sheet. The foundation's holes are compared with `step`, if there is one.

    `pages` has a DXF for each page of those that have several.
    """
    faults = []
    for kind, data in drawings.items():
        sheet = ReadSheet(data)
        own = [ReadSheet(page) for page in (pages or {}).get(kind, ())] or [sheet]
        found = [*(fault for page in own for fault in page.faults()), *_catalogue_faults(chosen, spec, kind, sheet)]
        if kind == "foundation" and spec.interface.support and step:
            found += _hole_faults(spec, step, sheet)
        faults += [f"{kind}: {fault}" for fault in found]
    return faults


def sheet_faults(chosen, against_step=True, **flags):
    """All that is wrong with a unit's framed sheets."""
    spec, parts, _ = built(chosen)
    drawings = {kind: to_dxf(sheet) for kind, sheet in sheets(chosen, **flags).items() if kind != "drilling"}
    several = {kind: sheet.pages for kind, sheet in sheets(chosen, **flags).items() if sheet.further}
    pages = {kind: [to_dxf(replace(page, further=())) for page in own] for kind, own in several.items()}
    return _written_faults(chosen, spec, drawings, step_bytes("unit", parts) if against_step else None, pages)


def delivered_sheet_faults(chosen):
    """The same for the library's sheets and STEP, where there is a library."""
    spec = make_spec(CATALOGS, chosen)
    files = delivered(spec)
    if files is None:
        return sheet_faults(chosen)
    drawings = {kind: files[f"{kind}_dxf"].read_bytes() for kind in sheet_kinds(spec) if kind != "drilling"}
    return _written_faults(chosen, spec, drawings, files["step"])
