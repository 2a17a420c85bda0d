"""The faults that other programs' DXF files are known for. Each test reads the written file."""

import hashlib
import io
import os
import pickle
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.recorder import Recorder

from geargeom.drawing.layout.compose import bare
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.shapes import Line, Text
from geargeom.drawing.writers.dxf import to_dxf
from support.drawn import read, sheets, unit
from support.sheet_reader import ALLOWED

TDA = unit("TDA 250", 14)
FORMS = [("mounting", {}), ("foundation", {"frame": "model"}), ("machine_shaft", {"dxf_version": "2010"})]


@pytest.fixture(scope="module", params=FORMS, ids=[kind for kind, _ in FORMS])
def sheet(request):
    kind, flags = request.param
    return read(TDA, kind, title="Fördergerät", **flags)


@pytest.mark.parametrize("kind", ["mounting", "foundation", "machine_shaft", "drilling"])
def test_units_are_millimetres(kind):
    header = read(TDA, kind).document.header
    assert (header["$INSUNITS"], header["$MEASUREMENT"]) == (4, 1)


def test_version_is_r2018_or_r2010_on_request():
    assert read(TDA, "drilling").document.acad_release == "R2018"
    assert read(TDA, "drilling", dxf_version="R2010").document.acad_release == "R2010"


def test_the_audit_finds_no_error_and_fixes_nothing(sheet):
    auditor = sheet.document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])


def test_handles_are_unique_and_below_the_seed(sheet):
    tags = sheet.raw.splitlines()
    seed, *handles = (int(v, 16) for code, v in zip(tags[::2], tags[1::2], strict=True) if code.strip() in ("5", "105"))
    assert len(set(handles)) == len(handles)
    assert max(handles) < seed


def test_all_that_is_referred_to_is_defined(sheet):
    document = sheet.document
    for entity in (entity for block in document.blocks for entity in block):
        assert entity.dxf.layer in document.layers
        assert entity.dxftype() not in ("TEXT", "MTEXT") or entity.dxf.style in document.styles
    assert all(layer.dxf.linetype in document.linetypes for layer in document.layers)
    assert document.layers.get("OUTLINE").dxf.lineweight > document.layers.get("DIMENSIONS").dxf.lineweight > 0
    assert document.linetypes.get(document.layers.get("CENTRE").dxf.linetype).simplified_line_pattern()


def test_dimensions_are_rendered_in_world_xy(sheet):
    for dimension in sheet.model.query("DIMENSION"):
        assert {entity.dxftype() for entity in dimension.get_geometry_block()} == {"LINE", "SOLID", "MTEXT"}
        assert dimension.dxf.extrusion == (0, 0, 1)


def test_a_dimension_that_the_cad_program_redraws_reads_the_same():
    """The stock style multiplies by 100, which shows only once a dimension is moved."""
    sheet = read(TDA, "mounting")
    for entity, before in zip(sheet.model.query("DIMENSION"), sheet.dimensions, strict=True):
        assert "<>" in entity.dxf.text
        assert sheet.document.dimstyles.get(entity.dxf.dimstyle).dxf.dimlfac == 1
        entity.render()
        assert [text.plain_text() for text in entity.get_geometry_block().query("MTEXT")] == [before.text]


def test_signs_are_codes_and_letters_are_themselves(sheet):
    assert sheet.fields["TITLE"] == "Fördergerät"
    assert "%%c" in sheet.raw
    assert not re.search("[\u2300\u2205Ø°±]|\\\\U\\+", sheet.raw)


def test_only_plain_entities_in_the_plane(sheet):
    for entity in (entity for block in sheet.document.blocks for entity in block):
        assert entity.dxftype() in ALLOWED
        attributes = entity.dxfattribs()
        assert attributes.get("extrusion", (0, 0, 1)) == (0, 0, 1)
        assert all(attributes[name].z == 0 for name in ("start", "end", "center", "insert") if name in attributes)


def test_the_saved_view_holds_the_drawing(sheet):
    (view,) = sheet.document.viewports.get("*Active")
    box, half = bbox.extents(sheet.model, fast=True), view.dxf.height / 2
    for corner in (box.extmin, box.extmax):
        assert abs(corner.x - view.dxf.center.x) <= half * view.dxf.aspect_ratio
        assert abs(corner.y - view.dxf.center.y) <= half


def test_the_layout_has_its_main_viewport_and_each_other_renders_ink():
    sheet = read(TDA, "foundation", embedment=150)  # so that the section has a scale of its own
    assert sheet.paper.main_viewport().dxf.id == 1
    assert (sheet.paper.dxf.paper_width, sheet.paper.dxf.paper_height) == (420, 297)
    recorder = Recorder()
    Frontend(RenderContext(sheet.document), recorder).draw_layout(sheet.paper)
    ink = np.array(
        [record.bbox().center for record, pen in recorder.player().recordings() if pen.layer in ("HOLES", "HATCH")]
    )
    assert len(sheet.viewports) == 2
    for viewport in sheet.viewports:
        offsets = np.abs(ink - np.array(viewport.dxf.center.vec2))
        assert (offsets < (viewport.dxf.width / 2, viewport.dxf.height / 2)).all(axis=1).sum() >= 6


def test_a_frame_in_model_space_needs_no_layout():
    sheet = read(TDA, "mounting", frame="model")
    border = bbox.extents(sheet.model.query('LINE[layer=="FRAME"]')[:4])
    assert (border.size.x, border.size.y) == pytest.approx((3900, 2770))
    assert sheet.fields["SCALE"] == "1:10"
    assert len(sheet.paper) == 0
    assert 140 in sheet.values("bore")


WRITE = """
import hashlib, pickle, sys
from geargeom.drawing.writers import dxf
from geargeom.drawing.writers import pdf
from geargeom.drawing.writers import svg
sheet = pickle.load(sys.stdin.buffer)
print(hashlib.sha256(dxf.to_dxf(sheet) + svg.to_svg(sheet) + pdf.to_pdf([sheet])).hexdigest())
"""
DRAW = """
import hashlib
from geargeom.drawing.writers import dxf
from geargeom.drawing.writers import pdf
from geargeom.drawing.writers import svg
from support.drawn import sheets, unit
drawn = [one for name in ("TDA 250", "MAGMA 10", "A4") for one in sheets(unit(name)).values()]
print(hashlib.sha256(b"".join([*map(dxf.to_dxf, drawn), *map(svg.to_svg, drawn), pdf.to_pdf(drawn)])).hexdigest())
"""


def hashes(script, count, given=b""):
    found = set()
    for seed in range(count):
        settings = {"PYTHONHASHSEED": str(seed), "TZ": f"UTC+{seed}", "PYTHONPATH": os.pathsep.join(sys.path)}
        run = subprocess.run(
            [sys.executable, "-c", script], input=given, env=os.environ | settings, capture_output=True
        )
        assert run.returncode == 0, run.stderr
        found.add(run.stdout.decode().strip())
    return found


def test_another_process_writes_the_same_bytes():
    from geargeom.drawing.writers import dxf, pdf, svg

    sheet = sheets(TDA, ("mounting",))["mounting"]
    here = hashlib.sha256(dxf.to_dxf(sheet) + svg.to_svg(sheet) + pdf.to_pdf([sheet])).hexdigest()
    assert hashes(WRITE, 1, pickle.dumps(sheet)) == {here}


def test_threads_write_the_same_bytes_and_leave_the_options_of_ezdxf_alone():
    template = sheets(TDA, ("drilling",))["drilling"]
    with ThreadPoolExecutor(4) as pool:  # a template's title is not in its file, but it makes each a new sheet
        assert len(set(pool.map(to_dxf, (replace(template, title=str(number)) for number in range(8))))) == 1
    assert not ezdxf.options.write_fixed_meta_data_for_testing


@pytest.mark.sweep
def test_five_fresh_processes_draw_the_same_bytes():
    assert len(hashes(DRAW, 5)) == 1


def plain_entities(text):
    kinds = "LINE|ARC|CIRCLE|SOLID|TEXT|MTEXT|DIMENSION|POINT"
    return sorted(re.findall(rf"^  0\n(?:{kinds})\n(?:(?!  0\n).*\n.*\n)+", text, re.MULTILINE))


def test_the_records_that_we_write_are_those_that_ezdxf_would(sheet):
    again = io.StringIO()
    ezdxf.read(io.StringIO(sheet.raw)).write(again)
    assert len(plain_entities(sheet.raw)) > 100
    assert plain_entities(sheet.raw) == plain_entities(again.getvalue())
    assert "\nPOINT\n" not in sheet.raw


def test_a_long_text_with_codes_reads_back_whole():
    typed = "a" * 249 + "^b" * 200
    drawn = to_dxf(bare([Text((0, 0), typed, 2.5), Line((0, 0), (1, 1))], "", SheetOptions()))
    (text,) = ezdxf.read(io.StringIO(drawn.decode())).modelspace().query("MTEXT")
    assert text.plain_text() == typed
    assert max(map(len, drawn.decode().splitlines())) <= 250
