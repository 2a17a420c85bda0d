"""What `drive` writes, read back."""

import csv
from itertools import combinations

import ezdxf
import openpyxl
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface

from geargeom import api
from support.drives import EXAMPLES, drive_file, edited
from support.step_reader import read_step

NAMES = ("belt-conveyor", "agitator", "compressor", "bucket-elevator", "hoist")
FORMULA = '=HYPERLINK("x")<script>'


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The examples; but here the agitator's shaft hangs on the reducer."""
    files = {name: EXAMPLES / f"{name}.toml" for name in NAMES}
    thrust = '[duty]\naxial_load = "3 kN"'
    files["agitator"] = edited(files["agitator"], tmp_path_factory.mktemp("hung"), "[duty]", thrust)
    return {name: api.drive(file, out=tmp_path_factory.mktemp(name)) for name, file in files.items()}


@pytest.fixture(scope="module")
def solids(built):
    return {name: read_step(result.files["step"]).solids for name, result in built.items()}


def axis(solid, diameter):
    """The line of a solid's cylinder of this diameter: its direction's index, and the two other coordinates."""
    for face in solid.Faces():
        if face.geomType() == "CYLINDER":
            cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
            if 2 * cylinder.Radius() == pytest.approx(diameter):
                along = [round(abs(c), 9) for c in cylinder.Axis().Direction().Coord()].index(1)
                return along, [round(c, 4) + 0 for i, c in enumerate(cylinder.Location().Coord()) if i != along]
    raise AssertionError(f"no cylinder of {diameter}")


def item_of(name):
    return name.partition(":")[0] if ":" in name else "motor" if "(assumed)" in name else name


def overlaps(solids):
    """By plain booleans, not by the product's own search."""
    boxes = {name: solid.BoundingBox() for name, solid in solids.items()}
    found = []
    for a, b in combinations(solids, 2):
        p, q = boxes[a], boxes[b]
        depth = min(min(getattr(r, f"{c}max") - getattr(s, f"{c}min") for r, s in ((p, q), (q, p))) for c in "xyz")
        if item_of(a) != item_of(b) and depth > 0.01 and solids[a].intersect(solids[b]).Volume() > 1:
            found.append((a, b))
    return found


def texts(path):
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    assert not audit.errors
    assert not audit.fixes
    return [entity.dxf.text for block in drawing.blocks for entity in block.query("TEXT")]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("belt-conveyor", {"reducer": "CTT 280, i = 45", "input coupling": "A45", "motor": "IEC 280S B3, 75 kW"}),
        ("agitator", {"reducer": "RALPE 8T", "motor": "IEC 112M, 4 kW"}),
        ("compressor", {"reducer": "TSN", "motor": "IEC 280M B3, 90 kW"}),
        ("bucket-elevator", {"reducer": "MAGMA", "sprocket": "Ø320 × 24, pitch Ø304", "backstop": "Ø"}),
        ("hoist", {"brake": "Ø250** × 95**, drum, 340 N·m", "motor": "IEC 200L B3, 22 kW"}),
    ],
)
def test_the_examples_pass_their_own_checks(built, name, expected):
    result = built[name]
    parts = {part.name: part.designation for part in result.parts}
    assert result.verdict == ("conditional" if name == "agitator" else "passed")
    assert all(parts[item].startswith(start) for item, start in expected.items())
    assert {"clash", "fouling", "motor-power"} <= {f.rule for f in result.findings if f.status == "passed"}
    assert {"step", "mounting_dxf", "foundation_dxf", "bom_csv", "bom_xlsx", "report"} <= set(result.files)
    assert set(result.files.values()) == set(result.files["step"].parent.iterdir())


def test_the_agitators_thrust_is_a_warning(built):
    thrust = [f for f in built["agitator"].findings if f.rule == "axial-load" and "RALPE" in f.message]
    assert [(f.severity, f.status) for f in thrust] == [("warning", "not-published")]


@pytest.mark.parametrize(
    ("name", "line"),
    [
        (
            "belt-conveyor",
            {
                "motor shaft": 75,
                "input coupling: input hub": 75,
                "input coupling: output hub": 42,
                "reducer: input shaft": 42,
            },
        ),
        ("belt-conveyor", {"reducer: hollow shaft": 155, "machine shaft": 155}),
        (
            "agitator",
            {
                "reducer: output shaft": 55,
                "rigid coupling: reducer's half (assumed)": 55,
                "rigid coupling: machine's half (assumed)": 60,
                "machine shaft": 60,
            },
        ),
        (
            "compressor",
            {
                "motor shaft": 75,
                "input coupling: input hub": 75,
                "input coupling: output hub": 48,
                "reducer: input shaft": 48,
            },
        ),
        (
            "compressor",
            {
                "reducer: output shaft": 70,
                "output coupling: input hub": 70,
                "output coupling: output hub": 85,
                "machine shaft": 85,
            },
        ),
    ],
)
def test_shafts_and_bores_are_coaxial_and_engaged(solids, name, line):
    parts = [solids[name][part] for part in line]
    first, *others = map(axis, parts, line.values())
    assert others == [first] * len(others)
    along = "xyz"[first[0]]
    spans = [[getattr(part.BoundingBox(), f"{along}{end}") for end in ("min", "max")] for part in parts]
    for (low, high), (start, stop) in zip(spans[::2], spans[1::2], strict=True):
        assert min(high, stop) - max(low, start) > 50


@pytest.mark.parametrize("name", NAMES)
def test_no_two_items_overlap(solids, name):
    assert all(solid.isValid() for solid in solids[name].values())
    assert overlaps(solids[name]) == []


def test_the_sprocket_is_where_the_load_acts(solids):
    shaft = solids["bucket-elevator"]["reducer: output shaft key"].BoundingBox()
    rim = solids["bucket-elevator"]["sprocket: rim (assumed)"].BoundingBox()
    assert (rim.xlen, rim.ylen, rim.zlen) == pytest.approx((320, 24, 320))
    assert rim.center.y == pytest.approx(shaft.center.y)  # no distance is given, so both are mid-way along the end


@pytest.mark.parametrize(
    ("name", "item"), [("agitator", "rigid coupling"), ("hoist", "brake"), ("hoist", "input guard")]
)
def test_an_items_mass_and_centre_are_those_of_its_solids(built, solids, name, item):
    own = [solid for part, solid in solids[name].items() if item_of(part) == item]
    volume = sum(solid.Volume() for solid in own)
    centre = [sum(solid.Volume() * solid.Center().toTuple()[i] for solid in own) / volume for i in range(3)]
    (row,) = (part for part in built[name].to_dict()["parts"] if part["name"] == item)
    assert row["mass_kg"] == pytest.approx(7.85e-6 * volume, rel=0.1)
    assert row["centre_mm"] == pytest.approx(centre, abs=10)


def test_the_guard_encloses_the_brake_and_both_stand_on_the_base(solids):
    box = {name: solid.BoundingBox() for name, solid in solids["hoist"].items()}
    guard = box["input guard: hood (proposed)"]
    brake = box["brake: shoes and thruster (assumed)"]
    assert guard.zmin == pytest.approx(brake.zmin)
    assert guard.zmax == pytest.approx(brake.zmax + 20 + 2)
    assert guard.xmin < brake.xmin < brake.xmax < guard.xmax and guard.ymin < brake.ymin < brake.ymax < guard.ymax
    base = [solid for name, solid in solids["hoist"].items() if name.startswith("swing base")]
    for name in ("input guard: hood (proposed)", "brake: shoes and thruster (assumed)"):
        assert min(solids["hoist"][name].distance(steel) for steel in base) < 1e-6


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("hoist", ["quote for one brake", "Brake torque: 340 N·m", "Stops an hour: 25"]),
        ("bucket-elevator", ["Pitch diameter: 304 mm", "quote for one backstop", "seen from its end: clockwise"]),
        ("agitator", ["quote for one rigid coupling", "Axial load: 3000 N", "Ø55 H7** / Ø60 H7**"]),
    ],
)
def test_the_report_has_an_enquiry_for_each_bought_item(built, name, lines):
    report = built[name].files["report"].read_text(encoding="utf-8")
    assert [line for line in lines if line not in report] == []


def test_packing_brings_the_axes_level(solids):
    box = {name: solid.BoundingBox() for name, solid in solids["compressor"].items()}
    deck, packing = box["base frame (proposed)"].zmax, box["reducer packing 1 (proposed)"]
    assert (deck, box["motor (assumed)"].zmin, packing.zmin) == pytest.approx((-280,) * 3)  # IEC 280: H = 280
    assert packing.zmax == pytest.approx(min(b.zmin for name, b in box.items() if name.startswith("reducer:")))


def test_the_arm_anchor_stands_on_its_grout(solids):
    assert solids["belt-conveyor"]["arm anchor (proposed)"].BoundingBox().zmin == pytest.approx(-1000 + 30)


def test_the_foundation_sheet_has_the_models_anchor_holes(built, solids):
    frame = solids["compressor"]["base frame (proposed)"]
    sole = frame.BoundingBox().zmin
    rims = (edge.arcCenter() for edge in frame.Edges() if edge.geomType() == "CIRCLE")
    modelled = {(round(at.x, 3), round(at.y, 3)) for at in rims if at.z == pytest.approx(sole)}
    drawing = ezdxf.readfile(built["compressor"].files["foundation_dxf"])
    circles = (circle.dxf.center for block in drawing.blocks for circle in block.query('CIRCLE[layer=="HOLES"]'))
    assert {(round(at.x, 3), round(at.y, 3)) for at in circles} == modelled
    assert len(modelled) == built["compressor"].parts[-1].quantity


@pytest.mark.parametrize("name", NAMES)
def test_each_modelled_item_has_a_balloon_and_a_row(built, name):
    found = texts(built[name].files["mounting_dxf"])
    for part in built[name].parts:
        assert part.name.capitalize() in found
        assert found.count(str(part.item)) >= (1 if part.name.endswith("bolt") else 2)
    foundation = texts(built[name].files["foundation_dxf"])
    assert any(text.startswith("Loads on the support at P") for text in foundation)
    assert {"Running", "Starting", "Stall", "Least property class"} <= set(foundation)


def test_both_bills_give_bores_and_keys(built):
    files = built["belt-conveyor"].files
    with files["bom_csv"].open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    book = openpyxl.load_workbook(files["bom_xlsx"]).active
    assert [["" if cell is None else str(cell) for cell in row] for row in book.values] == rows
    assert rows[2][:8] == ["2", "1", "input coupling", "A45", "Couplings", "Ø75 H7** / Ø42 H7**", "20×12 / 12×8", "19"]


def test_a_drive_that_clashes_is_written_marked_and_exits_1(cli, tmp_path):
    sides = {"unit": "TSN 140", "input_side": "right", "output_side": "right"}
    file = drive_file(tmp_path, title=FORMULA, duty={"power": 20, "ratio": 4}, reducer=sides)
    run = cli("drive", file, "--out", tmp_path / "out", "--formats", "svg", "--lang", "es", "--anchor", "M30", "--json")
    assert run.status == 1
    assert {"fouling", "clash"} <= {f["rule"] for f in run.json["findings"] if f["severity"] == "error"}
    assert run.json["parts"][-1]["designation"].startswith("M30 ")
    assert "step" not in run.json["files"]
    for key in ("mounting_svg", "foundation_svg", "report"):
        with open(run.json["files"][key], encoding="utf-8") as written:
            page = written.read()
        assert "<script" not in page
        assert ("do not build it" if key == "report" else "NO VÁLIDO PARA CONSTRUIR") in page


def test_with_no_drive_nothing_is_written(cli, tmp_path):
    run = cli("drive", drive_file(tmp_path, reducer={"unit": "TDN 112"}), "--out", tmp_path / "out")
    assert (run.status, (tmp_path / "out").exists()) == (1, False)
    assert "TDN 112 does not carry this duty" in run.out


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("arrangement", "duty", "sections"),
    [
        ("base-frame", {"power": 30, "ratio": 50, "speed": 1750, "catalog": "tandem"}, {}),
        ("base-frame", {"power": 2, "ratio": 30, "catalog": "magma"}, {}),
        ("base-frame", {"power": 4, "catalog": "ralpe"}, {"couplings": {"input": "M", "output": "HAD"}}),
        ("base-frame", {"ratio": 14}, {"reducer": {"unit": "TDA 250"}, "machine": {"shaft": "140h6"}}),
        ("shaft-mounted", {"power": 45, "ratio": 16, "type": "TDT"}, {}),
        ("shaft-mounted", {"power": 20, "ratio": 40, "type": "CRLHP3"}, {}),
        ("shaft-mounted", {"power": 1.5, "ratio": 40, "catalog": "magma"}, {}),
        ("base-frame", {"start": "fluid", "brake_torque": 600, "backstop": True, "type": "CDN", "ratio": 10}, {}),
        (
            "flange-motor",
            {"power": 3, "catalog": "ralpe", "brake_torque": 40, "element": "v-belt", "pitch_diameter": 300},
            {},
        ),
        ("flange-motor", {"power": 45, "ratio": 16, "type": "TDV"}, {}),
        ("flange-motor", {"power": 30, "ratio": 10, "type": "CDV"}, {}),
        ("flange-motor", {"power": 2, "ratio": 30, "catalog": "magma"}, {"machine": {"axis": "down"}}),
        ("flange-motor", {"power": 0.5, "ratio": 40, "catalog": "magma", "mounting": "torque-arm"}, {}),
    ],
)
def test_every_maker_in_every_arrangement(tmp_path, arrangement, duty, sections):
    file = drive_file(tmp_path, arrangement, duty=duty, **sections)
    result = api.drive(file, out=tmp_path / "out", formats="step,dxf,pdf,stl,glb", projection="third", lang="pt")
    assert result.ok
    assert overlaps(read_step(result.files["step"]).solids) == []
    assert "Lista de peças" in texts(result.files["mounting_dxf"])
