"""Two of our files in one assembly or drawing. The inserting program keeps the first thing of each name."""

import io
import re

import cadquery as cq
import ezdxf
import pytest
from ezdxf import xref

from geargeom import api
from geargeom.geometry.part import Part
from geargeom.output.step import step_bytes
from support.drives import EXAMPLES
from support.step_reader import read_step

PAIRS = ("sizes", "bands", "sides", "confirmed", "drives")


@pytest.fixture(scope="module")
def pairs(tmp_path_factory):
    def build(unit, **options):
        return api.build(unit, out=tmp_path_factory.mktemp("unit"), **options).files

    def drive(text):
        path = tmp_path_factory.mktemp("drive") / "drive.toml"
        path.write_text(text)
        return api.drive(path, out=path.parent).files

    confirmed = tmp_path_factory.mktemp("confirmed") / "confirmed.csv"
    confirmed.write_text("unit,letter,value\nTDN 250,O,28\n")
    usual = build("TDN 250", ratio=14)
    compressor = (EXAMPLES / "compressor.toml").read_text()
    return {
        "sizes": (usual, build("TDN 280", ratio=14)),
        "bands": (usual, build("TDN 250", ratio=8)),
        "sides": (usual, build("TDN 250", ratio=14, output_side="left")),
        "confirmed": (usual, build("TDN 250", ratio=14, confirmed=confirmed)),
        "drives": (
            drive(compressor),
            drive(compressor.replace("85m6", "80m6").replace("= 630", "= 710")),
        ),  # one title, file name and reducer
    }


def product_names(data):
    return re.findall(r"= PRODUCT\('([^']*)'", data.decode())


def measured_products(path):
    solids = read_step(path).solids.values()
    root, *names = product_names(path.read_bytes())
    measures = [tuple(round(n, 2) for n in (solid.Volume(), *solid.Center().toTuple())) for solid in solids]
    return {root: measures, **dict(zip(names, measures, strict=True))}


@pytest.mark.parametrize("pair", PAIRS)
def test_the_second_model_keeps_its_shapes(pairs, pair):
    first, second = (measured_products(files["step"]) for files in pairs[pair])
    merged = second | first
    assert list(first.values()) != list(second.values())
    assert {name: merged[name] for name in second} == second


def test_a_part_that_two_variants_share_keeps_one_name(pairs):
    first, second = (set(product_names(files["step"].read_bytes())) for files in pairs["bands"])
    shared = {name.partition(" (")[0] for name in first & second}
    assert "output shaft" in shared and "input shaft" not in shared


def assert_file_names(names):
    assert len({name.lower() for name in names}) == len(names)
    for name in names:
        assert not re.search(r'[<>:"/\\|?*.\x00-\x1f]', name) and name == name.strip() and len(name) <= 110


def test_products_are_valid_file_names(pairs):
    assert_file_names(product_names(pairs["drives"][0]["step"].read_bytes()))
    box = cq.Solid.makeBox(1, 1, 1)
    parts = [Part(name, box) for name in ("a/b", "a|b", "A?b", "x" * 300, "x" * 301, "NUL.txt")]
    assert_file_names(product_names(step_bytes('..\\C: "P-1"\n' + "y" * 200, parts)))


def contents(entities):
    unique = {"handle", "owner"}
    return [(entity.dxftype(), entity.dxfattribs(drop=unique)) for entity in entities]


@pytest.mark.parametrize("sheet", ["mounting_dxf", "foundation_dxf"])
@pytest.mark.parametrize("pair", PAIRS)
def test_the_second_drawing_keeps_its_holes(pairs, pair, sheet):
    plant = ezdxf.new("R2018")
    first, second = (ezdxf.readfile(files[sheet]) for files in pairs[pair])
    xref.load_modelspace(first, plant, conflict_policy=xref.ConflictPolicy.KEEP)
    before = len(plant.modelspace().query("INSERT"))
    xref.load_modelspace(second, plant, conflict_policy=xref.ConflictPolicy.KEEP)
    merged = list(plant.modelspace().query("INSERT"))[before:]
    own = list(second.modelspace().query("INSERT"))
    assert own and [contents(one.block()) for one in merged] == [contents(one.block()) for one in own]


def test_a_blocks_name_holds_unit_band_and_options(pairs):
    names = [block.name for block in ezdxf.readfile(pairs["sides"][1]["foundation_dxf"]).blocks]
    assert any(re.fullmatch(r"FOUNDATION_PLAN__TDN-250_i12\.5-16_foot_out-left\S*__[0-9a-f]{8}", one) for one in names)


def test_title_blocks_and_dimension_styles_of_two_languages_stay_apart(pairs, tmp_path):
    spanish = ezdxf.readfile(
        api.build("TDN 250", ratio=14, lang="es", formats="dxf", out=tmp_path).files["mounting_dxf"]
    )
    english = ezdxf.readfile(pairs["sizes"][0]["mounting_dxf"])
    titles = [{b.name for b in one.blocks if b.name.startswith("TITLE_BLOCK")} for one in (spanish, english)]
    styles = [{size.dxf.dimstyle for size in one.modelspace().query("DIMENSION")} for one in (spanish, english)]
    assert all(titles) and not titles[0] & titles[1] and not styles[0] & styles[1]


def test_a_layout_does_not_scale_its_dashes(pairs):
    drawing = ezdxf.read(io.StringIO(pairs["sizes"][0]["mounting_dxf"].read_text()))
    assert drawing.header["$PSLTSCALE"] == 0
    assert [layout.dxf_layout.dxf.layout_flags & 1 for layout in drawing.layouts] == [0, 0]
