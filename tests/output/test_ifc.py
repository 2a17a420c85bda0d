"""IFC files, validated, read back and measured by ifcopenshell."""

import io
import sys

import ezdxf
import ifcopenshell
import numpy as np
import pytest
import trimesh
from ifcopenshell import geom, validate
from ifcopenshell.util import element, unit
from pytest import approx

from geargeom import api
from geargeom.drawing.options import RatingData, SheetOptions
from geargeom.errors import MissingDependency
from geargeom.geometry.model import build_parts, keep_out_parts
from geargeom.output.assembler import Model
from geargeom.output.bundle import make_files
from geargeom.output.equipment import unit_equipment
from geargeom.output.ifc.writer import Placed, plant_ifc
from geargeom.output.plan import FileOptions
from geargeom.spec.values import Vec
from support.drives import EXAMPLES
from support.families import FAMILIES, spec_of
from support.step_reader import read_step

TAG = "CV-101 'Ñ' \\X2\\ 磨"
HOLES = sorted((x, y) for x in (-190, 160, 510) for y in (-190, 190))  # of TDN 250, whose sole is at -280


def opened(data):
    return ifcopenshell.file.from_string((data if isinstance(data, bytes) else data.read_bytes()).decode("ascii"))


def mesh(product):
    """In millimetres, where the building model has it."""
    settings = geom.settings()
    settings.set("use-world-coords", True)
    shape = geom.create_shape(settings, product)
    return trimesh.Trimesh(np.reshape(shape.geometry.verts, (-1, 3)) * 1000, np.reshape(shape.geometry.faces, (-1, 3)))


def tagged(file):
    return [one for one in file.by_type("IfcBuildingElementProxy") if (one.ObjectType or "").startswith("Power")]


def faults(file, express_rules=True):
    logger = validate.json_logger()
    validate.validate(file, logger, express_rules=express_rules)
    return logger.statements


def guids(file):
    return [one.GlobalId for one in file.by_type("IfcRoot")]


def ifc_of(spec, **sheets):
    return make_files(spec, RatingData(), FileOptions(sheets=SheetOptions(**sheets)), ["ifc"])["ifc"]


def model_of(spec, parts, tag):
    rating = RatingData(ratio=14, power_kw=100, speed_rpm=1500, torque_nm=9000)
    return Model(spec.unit.name, parts, {}, equipment=lambda: unit_equipment(spec, rating, SheetOptions(tag=tag)))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    given = {"anchor": "M20", "embedment": 300, "grout": 40, "start_torque": "30kNm"}
    return api.build("TDN 250", ratio=14, formats="ifc,step,dxf", tag=TAG, out=tmp_path_factory.mktemp("ifc"), **given)


@pytest.fixture(scope="module")
def tdn(built):
    return opened(built.files["ifc"])


@pytest.fixture(scope="module")
def plant():
    spec = spec_of("TDN 250", 14, cooling="fan")
    parts = (*build_parts(spec), *keep_out_parts(spec))
    worm = spec_of("MAGMA 10")
    models = [Placed(model_of(spec, parts, "A")), Placed(model_of(spec, parts, "B"), Vec(5000, 2000, 1000), 90)]
    return opened(plant_ifc("Mill", [*models, *[Placed(model_of(worm, build_parts(worm), "C"))] * 2]))


def test_the_unit_lies_where_its_step_does_and_has_its_tag(built, tdn):
    (reducer,) = tagged(tdn)
    box = read_step(built.files["step"]).bounds
    assert (tdn.schema, reducer.Tag) == ("IFC4", TAG)
    assert mesh(reducer).bounds.ravel() == approx([box.xmin, box.ymin, box.zmin, box.xmax, box.ymax, box.zmax], abs=0.6)
    assert element.get_container(reducer).is_a("IfcBuildingStorey")
    assert faults(tdn, express_rules=False) == []


def test_each_part_is_a_closed_mesh_of_its_solids_volume(built, tdn):
    solids = read_step(built.files["step"]).solids
    for faces in tdn.by_type("IfcTriangulatedFaceSet"):
        part = trimesh.Trimesh(faces.Coordinates.CoordList, np.array(faces.CoordIndex) - 1, process=False)
        assert part.is_watertight
        assert part.volume == approx(solids.pop(faces.StyledByItem[0].Name).Volume(), rel=0.01)
    assert not solids


def test_the_anchors_stand_in_the_holes_as_given(tdn):
    anchors = tdn.by_type("IfcMechanicalFastener")
    boxes = [mesh(one).bounds for one in anchors]
    assert sorted(tuple(np.round(box.mean(axis=0)[:2])) for box in boxes) == HOLES
    # 300 + 40 + a foot of 50 + 1.5 d
    assert {(one.PredefinedType, one.NominalDiameter, one.NominalLength) for one in anchors} == {
        ("ANCHORBOLT", 20, 420)
    }
    assert {tuple(np.round(box[:, 2])) for box in boxes} == {(-280 - 40 - 300, -200)}


def test_the_plinth_is_the_foundation_sheets_less_its_pockets(built, tdn):
    (plinth,) = tdn.by_type("IfcFooting")
    concrete = mesh(plinth)
    sheet = ezdxf.read(io.StringIO(built.files["foundation_dxf"].read_text()))
    (plan,) = [block for block in sheet.blocks if block.name.startswith("FOUNDATION_PLAN")]
    corners = np.array([line.dxf.start.xyz[:2] for line in plan.query('LINE[layer=="PROPOSED"]')])
    assert concrete.bounds[:, :2].ravel() == approx([*corners.min(axis=0), *corners.max(axis=0)])
    assert concrete.bounds[:, 2] == approx([-320 - 340 - 50, -320])
    assert concrete.volume == approx(np.prod(concrete.extents) - 6 * 80 * 80 * 340)
    assert "(proposed)" in plinth.Name
    (grout,) = [one for one in tdn.by_type("IfcBuildingElementProxy") if one.ObjectType == "Grout"]
    assert mesh(grout).bounds[:, 2] == approx([-320, -280])


def in_si(named):
    """How many SI units one of `named` is."""
    if named.is_a("IfcDerivedUnit"):
        return np.prod([in_si(one.Unit) ** one.Exponent for one in named.Elements])
    if named.is_a("IfcConversionBasedUnit"):
        return named.ConversionFactor.ValueComponent.wrappedValue * in_si(named.ConversionFactor.UnitComponent)
    return unit.get_prefix_multiplier(named.Prefix) * (0.001 if named.Name == "GRAM" else 1)


def test_figures_have_their_measures_and_units(tdn, catalogs):
    shown = api.show("TDN 250", ratio=14)
    mass = catalogs["soteco"].table("dimensions/TDN").get("250").number("mass_kg")
    sets = {one.Name: {value.Name: value for value in one.HasProperties} for one in tdn.by_type("IfcPropertySet")}
    expected = [
        ("Equipment", "RatedPower", "IfcPowerMeasure", 1000 * shown.rating_kw),
        ("Equipment", "InputSpeed", "IfcRotationalFrequencyMeasure", shown.speed_rpm / 60),
        ("Equipment", "UnitMass", "IfcMassMeasure", mass),
        ("Loads", "PointZ", "IfcLengthMeasure", -0.28),
        ("Loads_Running", "ForceZ", "IfcForceMeasure", -9.81 * mass),
        ("Loads_Starting", "OutputTorque", "IfcTorqueMeasure", 30000),
    ]
    for group, name, measure, value in expected:
        found = sets[f"Geargeom_{group}"][name]
        assert found.NominalValue.is_a() == measure
        assert found.NominalValue.wrappedValue * in_si(found.Unit) == approx(value, rel=1e-3)
        assert found.Unit in tdn.by_type("IfcUnitAssignment")[0].Units
    assert "O = 26" in sets["Geargeom_Equipment"]["InferredDimensions"].NominalValue.wrappedValue


def test_guids_follow_the_tag_and_bytes_the_input():
    small, large = spec_of("RALPE 5D"), spec_of("RALPE 6D")
    first = ifc_of(small, tag="A")
    assert ifc_of(small, tag="A") == first
    own = guids(opened(first))
    assert len(set(own)) == len(own)
    for other in (ifc_of(small, tag="B"), ifc_of(small, tag="A", project="other"), ifc_of(small)):
        assert not set(own) & set(guids(opened(other)))
    assert not set(guids(opened(ifc_of(small)))) & set(guids(opened(ifc_of(large))))
    before, after = opened(first), opened(ifc_of(large, tag="A"))
    assert tagged(before)[0].GlobalId == tagged(after)[0].GlobalId


def test_a_plant_places_each_tag_and_shares_what_is_alike(plant):
    first, second, *_ = [one for one in plant.by_type("IfcBuildingElementProxy") if one.Tag]
    (x0, y0, z0), (x1, y1, z1) = mesh(first).bounds
    assert mesh(second).bounds.ravel() == approx([5000 - y1, 2000 + x0, 1000 + z0, 5000 - y0, 2000 + x1, 1000 + z1])
    anchors = [mesh(one).bounds.mean(axis=0) for one in plant.by_type("IfcMechanicalFastener") if one.Name[0] == "B"]
    assert sorted((round(y - 2000), round(5000 - x)) for x, y, _ in anchors) == HOLES
    assert len({one.Representation.Representations[0].Items[0].MappingSource for one in (first, second)}) == 1
    assert len(set(guids(plant))) == len(guids(plant))
    assert any(one.PredefinedType == "PROVISIONFORSPACE" for one in plant.by_type("IfcBuildingElementProxy"))


def test_a_plant_passes_the_express_rules(plant):
    assert faults(plant) == []


def test_an_upright_shaft_passes_through_its_plinth():
    file = opened(ifc_of(spec_of("TTV 250")))
    (opening,) = [one for one in file.by_type("IfcOpeningElement") if "clearance" in one.Name]
    low, high = mesh(opening).bounds
    assert opening.PredefinedType == "OPENING" and max(low[:2]) < -55 and min(high[:2]) > 55
    assert [low[2], high[2]] == approx(mesh(file.by_type("IfcFooting")[0]).bounds[:, 2])


def test_a_flange_has_bolts_and_a_unit_on_a_shaft_has_nothing_under_it():
    spec = spec_of("RALPE 11D", mounting="flange")
    flanged = opened(ifc_of(spec))
    bolts = flanged.by_type("IfcMechanicalFastener")
    assert [one.PredefinedType for one in bolts] == ["BOLT"] * len(spec.interface.support.holes)
    hung = opened(ifc_of(spec_of("TDT 250")))
    assert not flanged.by_type("IfcFooting") and len(hung.by_type("IfcElement")) == 1
    assert "no usable rating" in element.get_psets(tagged(hung)[0])["Geargeom_Loads"]["Meaning"]


def test_a_drive_has_its_duty_and_loads_that_balance(tmp_path):
    drive = api.drive(EXAMPLES / "compressor.toml", out=tmp_path, formats="ifc", tag="K-1")
    file = opened(drive.files["ifc"])
    sets = element.get_psets(tagged(file)[0])
    data, shared, running = (sets[f"Geargeom_{name}"] for name in ("Equipment", "Loads", "Loads_Running"))
    assert (data["Tag"], data["MotorPower"], data["InputSpeed"], data["Verdict"]) == ("K-1", 90, 1485, drive.verdict)
    assert running["OutputTorque"] == approx(9549.3 * 80 / 370, rel=0.01)
    assert running["ForceZ"] == approx(-9.81 * shared["Mass"], rel=1e-3)
    assert running["MomentYMost"] - running["MomentYLeast"] == approx(2 * running["OutputTorque"], abs=0.1)
    assert sets["Geargeom_Loads_Stall"]["BoltTension"] > running["BoltTension"] > 0
    assert mesh(file.by_type("IfcFooting")[0]).bounds[0, 2] <= -630  # the floor
    assert not any("change nothing" in note for note in drive.notes)


def test_each_tag_of_a_batch_has_its_own_file_with_its_own_loads(tmp_path):
    (tmp_path / "list.csv").write_text("tag,power,speed,ratio,service factor\nA,50,1450,14,1.5\nB,51,1450,14,1.5\n")
    rows = api.batch(tmp_path / "list.csv", out=tmp_path / "out", formats="ifc", type="TDN").rows
    assert rows[0].selected.unit == rows[1].selected.unit
    files = [opened(row.files["ifc"]) for row in rows]
    assert [tagged(file)[0].Tag for file in files] == ["A", "B"]
    torques = [element.get_psets(tagged(file)[0])["Geargeom_Loads_Running"]["OutputTorque"] for file in files]
    assert torques == approx([9549.3 * kw * 14 / 1450 for kw in (50, 51)], rel=0.01)


def test_without_the_extra_the_error_names_it_and_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    with pytest.raises(MissingDependency, match=r'ifcopenshell.*pip install "\.\[ifc\]"'):
        api.build("TDN 250", formats="step,ifc", out=tmp_path)
    assert not list(tmp_path.iterdir())


@pytest.mark.sweep
def test_every_family_and_arrangement_passes_the_express_rules(tmp_path):
    specs = [spec_of(name) for name in (*FAMILIES.values(), "TTV 250", "TDT 250")]
    models = [Placed(model_of(spec, build_parts(spec), "")) for spec in specs]
    assert faults(opened(plant_ifc("all", models))) == []
    for name in ("belt-conveyor", "agitator", "compressor"):
        assert faults(opened(api.drive(EXAMPLES / f"{name}.toml", out=tmp_path, formats="ifc").files["ifc"])) == []
