"""Assemblies as other programs write them: parts in other files, made-up names, and old code pages."""

import re

import cadquery as cq
import pytest
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_AsIs

from geargeom import api
from geargeom.checks.solids.model_file import lone_files
from geargeom.errors import InputError
from geargeom.inputs.code_pages import code_page_of


def plant():
    far = cq.Solid.makeBox(50, 50, 50, (900, 0, 0))
    return cq.Assembly(name="plant").add(far, name="beam").add(cq.Solid.makeBox(60, 60, 60), name="column")


@pytest.fixture
def cube(tmp_path):
    cq.Solid.makeBox(100, 100, 100).exportStep(str(tmp_path / "cube.step"))
    return tmp_path / "cube.step"


@pytest.fixture
def in_parts(tmp_path):
    _, document = cq.occ_impl.assembly.toCAF(plant(), True)
    writer = STEPCAFControl_Writer()
    writer.Transfer(document, STEPControl_AsIs, "")
    writer.Write(str(tmp_path / "plant.stp"))
    return tmp_path / "plant.stp", next(tmp_path.glob("column*.stp"))


def clashing(cube, path, **flags):
    return [clash.b for clash in api.clash(cube, path, **flags).clashes]


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_parts_in_other_files_are_read(cube, in_parts, mark):
    assembly, _ = in_parts
    assembly.write_bytes(mark + assembly.read_bytes())
    assert clashing(cube, assembly) == ["column"]


def test_a_file_that_is_read_alone_opens_no_other_whether_that_exists_or_not(cube, in_parts):
    assembly, column = in_parts
    for _ in ("beside it", "missing"):
        with lone_files(), pytest.raises(InputError, match="refers to other files, and only this one is read"):
            api.clash(cube, assembly)
        column.unlink(missing_ok=True)


def test_a_lost_or_damaged_part_is_named(cube, in_parts):
    assembly, column = in_parts
    column.write_bytes(column.read_bytes()[:3000])
    with pytest.raises(InputError, match=rf"{column.name}', which is cut short"):
        api.clash(cube, assembly)
    column.unlink()
    with pytest.raises(InputError, match=rf"{column.name}', which is missing"):
        api.clash(cube, assembly)
    assembly.write_text(assembly.read_text().replace(column.name, "column.CATPart"))
    with pytest.raises(InputError, match=r"column\.CATPart', which is no STEP file"):
        api.clash(cube, assembly)


@pytest.mark.parametrize(("instance", "shown"), [("*DIT38", "column"), ("Instance 7", "column"), ("north", "north")])
def test_a_part_is_known_by_its_product(cube, tmp_path, instance, shown):
    path = tmp_path / "plant.step"
    plant().export(str(path))
    path.write_text(re.sub(r"(OCCURRENCE\('\w+',)'column'", rf"\1'{instance}'", path.read_text()))
    assert clashing(cube, path) == [shown]
    assert clashing(cube, path, ignore="column") == []


@pytest.mark.parametrize(("name", "code_page"), [("立柱", "gbk"), ("Träger", "cp1252"), ("表示板", "cp932")])
def test_a_name_in_a_code_page(cube, tmp_path, name, code_page):
    path = tmp_path / "plant.step"
    plant().export(str(path))
    path.write_bytes(path.read_bytes().replace(b"column", name.encode(code_page)))
    assert clashing(cube, path) == [name]


@pytest.mark.parametrize(
    ("code_page", "names"),
    [
        ("cp1252", ["Transmissão e redução", "Ø140 × 398 à 40 °C", "Größe", "Cañón nº 2"]),
        ("cp1251", ["Колонна", "КОНВЕЙЕР № 3", "вал 2; Опора"]),
        ("gbk", ["支架", "电机底座", "螺母 M16", "轴承"]),
        ("cp932", ["ブラケット", "減速機"]),
    ],
)
def test_code_pages_are_told_apart(code_page, names):
    for name in names:
        saved = name.encode(code_page)
        assert saved.decode(code_page_of(saved)) == name
