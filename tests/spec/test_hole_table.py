"""A certified drawing's holes and named values, from the file to what is delivered."""

import json
import math
from pathlib import Path

import pytest

from geargeom import api
from geargeom.drawing.sheets.anchors import bolt_hole, bolt_thread
from geargeom.drawing.sheets.confirmed import confirmed_note
from geargeom.drawing.sheets.footprint import coordinate_rows
from geargeom.drawing.words import Words
from geargeom.errors import InputError
from geargeom.geometry.model import checked_parts
from geargeom.loads.body import Loading, unit_body
from geargeom.spec import confirmed_tables
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.holes import by_number
from geargeom.spec.make import find_unit, make_spec

EXAMPLE = Path(__file__).parents[2] / "examples" / "confirmed-holes.csv"
HOLES = "unit,hole,action,X,Y,Z,diameter,depth\n"
DUTY = {"power": 30, "speed": 1450, "ratio": 14, "service_factor": 1.5, "type": "TDN"}


@pytest.fixture
def confirm(tmp_path, catalogs):
    def spec(text, name="TDN 250", **options):
        (tmp_path / "c.csv").write_text(text)
        return confirmed_spec(catalogs, find_unit(catalogs, name, **options), tmp_path / "c.csv")

    return spec


def test_the_example_reaches_the_step_file_the_template_and_the_interface(tmp_path):
    import cadquery as cq
    import ezdxf

    built = api.build("TDN 250", ratio=14, confirmed=EXAMPLE, formats="step,dxf", out=tmp_path)
    wanted = {(x, y) for x in (-200, 240, 565) for y in (-190, 190)}
    circles = cq.importers.importStep(str(built.files["step"])).edges("%CIRCLE").vals()
    in_sole = [edge for edge in circles if abs(edge.arcCenter().z + 280) < 1e-6]
    assert {(round(edge.arcCenter().x), round(edge.arcCenter().y)) for edge in in_sole} == wanted
    assert {round(edge.radius(), 3) for edge in in_sole} == {14}
    drilled = ezdxf.readfile(next(tmp_path.glob("*drilling*.dxf"))).modelspace().query("CIRCLE")
    assert {(round(one.dxf.center.x), round(one.dxf.center.y)) for one in drilled} == wanted
    interface = json.loads(built.files["interface"].read_text())
    assert [hole["number"] for hole in interface["mounts"][0]["holes"]] == [1, 3, 4, 6, 7, 8]
    assert interface["mounts"][0]["grade"] == interface["mass_kg"]["grade"] == "confirmed"
    assert interface["bounds"]["high"][0] >= 565 + 28
    assert {one["drawing"] for one in interface["confirmed"]} == {"CD-4711"}
    assert "CD-4711" in next(tmp_path.glob("*foundation*.dxf")).read_text()


def test_dimensions_follow_the_holes_and_the_grown_pads(confirm):
    sizes = {one.name: (one.dim.value, one.dim.grade) for one in confirm(EXAMPLE.read_text()).measures}
    assert sizes["hole span"] == (765, "confirmed")
    assert sizes["hole offset"] == (200, "confirmed")
    assert sizes["base length"] == (250 + 565 + 28, "assumed")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("RLH2 200", {}),
        ("CTN 250", {}),
        ("TDV 250", {}),
        ("RALPE 2T", {}),
        ("RALPE 2T", {"mounting": "flange"}),
        ("MAGMA 10", {"position": 3}),
        ("MAGMA 10", {"mounting": "foot"}),
        ("MAGMA 10", {"mounting": "base"}),
    ],
)
def test_a_moved_hole_is_drilled_in_every_family(confirm, catalogs, name, options):
    old = make_spec(catalogs, find_unit(catalogs, name, **options)).interface.support
    first, second, *_ = by_number(old).values()
    to = first.centre + (second.centre - first.centre) * 0.02
    spec = confirm(f"unit,hole,X,Y,Z\n{name},1,{to.x:.4f},{to.y:.4f},{to.z:.4f}\n", name, **options)
    mount = spec.interface.support
    edges = [edge for part in checked_parts(spec) for edge in part.shape.Edges() if edge.geomType() == "CIRCLE"]
    centres = [edge.arcCenter().toTuple() for edge in edges]
    assert min(math.dist(centre, to.xyz) for centre in centres) < 0.001
    assert min(math.dist(centre, first.centre.xyz) for centre in centres) > 0.5
    assert mount.grade == old.grade
    for one in spec.measures:
        assert (one.b - one.a).dot(one.axis) == pytest.approx(one.dim.value, abs=1e-6), one.name


def test_a_flange_takes_a_new_bolt_circle(confirm):
    rows = "".join(f"MAGMA 10;{n};Ø300;{90 * n - 50}°;18,0\n" for n in range(1, 5))
    spec = confirm(f"Certified\nUnit;Hole;Circle;Angle;Diameter (mm)\n{rows}", "MAGMA 10", mounting="base")
    base = spec.interface.support
    assert (base.flange.bolt_circle.value, base.grade, len(base.holes)) == (300, "confirmed", 4)
    assert [one.dim.value for one in spec.measures if one.name == "base bolt circle"] == [300]


def test_only_the_holes_that_are_not_confirmed_keep_their_mark(confirm):
    mount = confirm(f"{HOLES}TDN 250,1,,-195,-190,,22,\nTDN 250,2,remove,,,,,\n").interface.support
    _, *rows = coordinate_rows([mount], Words())
    cells = {row[at]: row[at + 1] for row in rows for at in (0, 4) if len(row) > at and row[at]}
    assert cells == {"1": "-195", "3": "510*", "4": "-190*", "5": "160*", "6": "510*"}
    assert bolt_thread(bolt_hole(mount)).value == 20
    assert bolt_thread(bolt_hole(mount), 16).grade == "given"


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("9,move,0,190,,,", "no hole 9"),
        ("2,add,0,190,,,", "has a hole 2"),
        ("7,,0,,,,", "needs its Y"),
        ("1,,-190,-190,0,,", "off the foot"),
        ("1,,-1900,-190,,,", "leave the metal"),
        ("1,,150,-190,,,", "run together"),
        ("1,,,,,2.6,", "decimal mark"),
        ("1,,,,,M24,", "all plain"),
        ("1,,,,,,30", "right through"),
        ("1,drill,,,,,", "no action"),
        ("A,,1,1,,,", "hole's number"),
        ("1,remove,,,,,\nTDN 250,1,move,,,,,", "second row"),
        ("1,remove,,,,,\nTDN 250,2,remove,,,,,\nTDN 250,3,remove,,,,,", "not in one line"),
    ],
)
def test_a_faulty_row_is_refused_by_its_line(confirm, rows, message):
    with pytest.raises(InputError, match=rf"line \d.*{message}"):
        confirm(f"{HOLES}TDN 250,{rows}\n")


def test_slips_in_names_are_refused_and_another_forms_rows_are_noted(confirm):
    with pytest.raises(InputError, match="no column 'diamter'"):
        confirm("unit,hole,diamter\nTDN 250,1,28\n")
    with pytest.raises(InputError, match="no face 'fot'"):
        confirm("unit,mount,hole,diameter\nTDN 250,fot,1,28\n")
    spec = confirm("unit,mount,hole,diameter\nMAGMA 10,foot,1,18\n", "MAGMA 10")
    assert "hole table of the foot changes nothing" in spec.notes[-1]


def test_a_hole_off_a_flange_or_under_the_housing_is_refused(confirm):
    with pytest.raises(InputError, match="break out"):
        confirm("unit,hole,circle,angle\nMAGMA 10,1,400,45\n", "MAGMA 10", mounting="base")
    with pytest.raises(InputError, match="closed by the housing"):
        checked_parts(confirm(f"{HOLES}TDN 250,2,,160,-100,,,\n"))


def test_values_by_name(confirm):
    gravity = "".join(
        f"TDN 250,Center of gravity {axis},{at},\n" for axis, at in zip("XYZ", (150, 0, -20), strict=True)
    )
    spec = confirm(f"unit,letter,value,drawing\n{gravity}" + EXAMPLE.read_text())
    end = spec.interface.shaft("output")
    assert (end.tolerance, end.tolerance_grade) == ("m6", "confirmed")
    assert (end.key.length.value, end.key.start.value) == (140, 20)
    body = unit_body(spec, Loading(()))
    assert (body.mass_kg, body.centre_of_gravity.xyz) == (505, pytest.approx((150, 0, -20)))
    note = confirmed_note(spec.confirmed, Words("es"))
    assert "sin los agujeros 2, 5 (CD-4711)" in note
    assert not {"shaft", "key", "foot", "mass", "gravity"} & set(note.replace(",", "").split())
    assert api.show("TDN 250", confirmed=EXAMPLE).mass_kg == 505


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("output shaft fit,H7", "small letters"),
        ("output shaft fit,6", "ISO 286 class"),
        ("output shaft key length,200", "runs past"),
        ("output shaft key height,25", "does not suit"),
        ("centre of gravity X,10", "X, Y and Z"),
        ("output shaft kee length,100", "output shaft key length"),
    ],
)
def test_a_faulty_named_value_is_refused(confirm, row, message):
    with pytest.raises(InputError, match=message):
        confirm(f"unit,letter,value\nTDN 250,{row}\n")


def test_select_reads_the_file_once_and_refuses_what_cannot_be_built(tmp_path, monkeypatch):
    size = api.select(**DUTY).candidates[0].unit
    path = tmp_path / "c.csv"
    path.write_text(f"unit,letter,value\n{size},F,900\n")
    with pytest.raises(InputError, match="cannot be built with the values"):
        api.select(**DUTY, confirmed=path)
    path.write_text(f"unit,letter,value\n{size},mass,300\n")
    reads = []
    read_lines = confirmed_tables.read_lines
    monkeypatch.setattr(confirmed_tables, "read_lines", lambda file: reads.append(file) or read_lines(file))
    api.select(**DUTY, confirmed=path)
    assert len(reads) == 1


def test_a_drives_frame_is_drilled_for_the_holes_and_cites_the_drawing(tmp_path):
    import ezdxf

    places = dict(enumerate(((x, y) for y in (-190, 190) for x in (-200, 170, 500)), 1))
    rows = "".join(f"TDN 250,{number},{x},{y},CD-9\n" for number, (x, y) in places.items())
    (tmp_path / "c.csv").write_text(f"unit,letter,value,drawing\nTDN 250,P,200,CD-9\nunit,hole,X,Y,drawing\n{rows}")
    (tmp_path / "d.toml").write_text(
        'format = 1\narrangement = "base-frame"\n[duty]\npower = 40\nspeed = 1480\nservice_factor = 1.5\n'
        '[reducer]\nunit = "TDN 250"\nratio = 14\nconfirmed = "c.csv"\n'
    )
    api.drive(tmp_path / "d.toml", formats="dxf", out=tmp_path / "out")
    (path,) = (path for path in (tmp_path / "out").glob("*.dxf") if "Holes in the frame" in path.read_text())
    texts = [one.dxf.text for layout in ezdxf.readfile(path).layouts for one in layout.query("TEXT")]
    assert "-200; 170; 500" in texts  # with no mark
    assert "CD-9" in path.read_text()
