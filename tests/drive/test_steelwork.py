"""Base frames and swing bases, read back from their STEP files and their sheets."""

import csv
from itertools import combinations, product

import cadquery as cq
import openpyxl
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface

from geargeom import api
from geargeom.drive.steel.solids import piece_solid
from geargeom.spec import space
from support.drives import EXAMPLES, choice_of, drive_file
from support.sheet_reader import ReadSheet
from support.step_reader import read_step

DRIVES = {
    "base frame": ("base-frame", {"power": 11, "ratio": 40, "type": "CTN"}, "en"),
    "swing base": ("shaft-mounted", {"power": 7, "ratio": 16, "type": "TDT"}, "pt"),
}
KG_PER_MM3 = 7.85e-6


@pytest.fixture(scope="module", params=DRIVES)
def made(request, catalogs, tmp_path_factory):
    arrangement, duty, lang = DRIVES[request.param]
    folder = tmp_path_factory.mktemp("steel")
    file = drive_file(folder, arrangement, duty=duty)
    result = api.drive(file, out=folder / "out", lang=lang, catalogs=catalogs)
    return request.param, result, read_step(result.files["step"]).solids, choice_of(file).layout


def upright_holes(solid):
    """The lowest end of each upright hole, and its diameter."""
    found = {}
    for face in solid.Faces():
        if face.geomType() == "CYLINDER" and face.BoundingBox().xlen == pytest.approx(face.BoundingBox().ylen):
            cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
            if abs(cylinder.Axis().Direction().Z()) > 0.99:
                key = (round(cylinder.Location().X(), 3), round(cylinder.Location().Y(), 3), 2 * cylinder.Radius())
                found[key] = min(found.get(key, 1e9), face.BoundingBox().zmin)
    return found


def filled_share(solid, x, y, low, high, diameter):
    probe = cq.Solid.makeCylinder(diameter / 2, high - low, (x, y, low))
    return solid.intersect(probe).Volume() / probe.Volume()


def test_every_foot_bolt_has_a_hole_with_room_for_its_nut(made):
    name, _, solids, layout = made
    frame = solids[f"{name} (proposed)"]
    holes = {(x, y): (d, z) for (x, y, d), z in upright_holes(frame).items()}
    feet = [mount for mount in (layout.spec.interface.support, layout.placed.foot) if mount]
    for hole in (hole for mount in feet for hole in mount.holes):
        x, y, _ = hole.centre.xyz
        diameter, under = holes[round(x, 3), round(y, 3)]
        assert diameter == pytest.approx(hole.diameter.value)
        assert filled_share(frame, x, y, under - 1.5 * diameter, under - 0.01, 1.79 * diameter) < 1e-6
        assert filled_share(frame, x, y, under + 0.01, under + 1, 1.79 * diameter) == pytest.approx(1 - 1 / 1.79**2)


def test_the_steel_reaches_up_to_every_foot(made):
    _, _, solids, layout = made
    steel = [solid for name, solid in solids.items() if "(proposed)" in name]
    for mount in filter(None, (layout.spec.interface.support, layout.placed.foot)):
        for hole in mount.holes:
            x, y, z = hole.centre.xyz
            beside = x + 0.7 * hole.diameter.value
            assert any(solid.isInside((beside, y, z - 0.1)) for solid in steel)
            assert not any(solid.isInside((beside, y, z + 0.1)) for solid in steel)


def test_a_socket_fits_on_every_anchor(made):
    name, _, solids, layout = made
    holder = solids["arm anchor (proposed)" if layout.support.link else f"{name} (proposed)"]
    for hole in layout.footing.holes:
        x, y, z = hole.centre.xyz
        assert (round(x, 3), round(y, 3), pytest.approx(hole.diameter.value)) in list(upright_holes(holder))
        assert z == pytest.approx(holder.BoundingBox().zmin)
        assert filled_share(holder, x, y, z + hole.depth.value + 0.01, z + 2000, 2.5 * hole.diameter.value) < 1e-6


def test_the_cut_list_and_the_bill_weigh_what_the_model_does(made):
    name, result, solids, layout = made
    for work in layout.support.steel:
        own = [solid for label, solid in solids.items() if label.startswith(work.name) and "(proposed)" in label]
        modelled = sum(solid.Volume() for solid in own) * KG_PER_MM3
        listed = sum(cut.mass_kg for cut in result.cut_list if cut.part_of == work.name)
        billed = next(part.mass_kg for part in result.parts if part.name == work.name)
        assert (listed, billed) == pytest.approx((modelled, modelled), rel=0.003, abs=0.06)
    centre = solids[f"{name} (proposed)"].Center().toTuple()
    assert layout.support.named(name).lump.centre.xyz == pytest.approx(centre, abs=1)


def test_the_side_members_are_the_listed_channel(made):
    name, result, solids, _ = made
    side = result.cut_list[0]
    frame = solids[f"{name} (proposed)"]
    rounds = (face for face in frame.Faces() if face.geomType() == "CYLINDER")
    along = "x" if name == "base frame" else "y"
    axes = {face: BRepAdaptor_Surface(face.wrapped).Cylinder().Axis().Direction().Coord() for face in rounds}
    boxes = [face.BoundingBox() for face, axis in axes.items() if abs(axis["xy".index(along)]) > 0.99]
    long = [box for box in boxes if box.zlen < 15]  # the root radii; holes and lugs are larger
    reach = max(getattr(box, f"{along}max") for box in long) - min(getattr(box, f"{along}min") for box in long)
    flange = {"UPE 80": 7, "UPE 100": 7.5, "UPE 120": 8, "UPE 140": 9}[side.section]
    inside = max(box.zmax for box in long) - min(box.zmin for box in long)
    assert (side.name, side.quantity, side.length_mm) == ("side member", 2, pytest.approx(reach))
    assert f"UPE {round(inside + 2 * flange)}" == side.section


def test_the_sheet_the_workbook_and_the_report_give_the_cut_list(made):
    name, result, _, _ = made
    sheet = ReadSheet(result.files["base_dxf"].read_bytes())
    rows = list(openpyxl.load_workbook(result.files["bom_xlsx"])["Cut list"].values)
    report = result.files["report"].read_text(encoding="utf-8")
    side, cross, *_ = result.cut_list
    with result.files["cut_list_csv"].open(encoding="utf-8-sig", newline="") as file:
        listed = [(row[2], float(row[4]), int(row[5])) for row in list(csv.reader(file))[1:]]
    assert listed == [(cut.name, cut.length_mm, cut.quantity) for cut in result.cut_list]
    assert sheet.faults() == []
    assert sheet.values("frame length") == pytest.approx([side.length_mm])
    assert sheet.values("between webs") == pytest.approx([cross.length_mm])
    assert len(sheet.values("cross member")) == cross.quantity
    assert ("Cut list" if name == "base frame" else "Lista de corte") in sheet.words
    assert rows[1:] == [tuple(cut.values()) for cut in result.to_dict()["cut_list"]]
    assert "Cut list" in report
    assert "My/Wy" in report


@pytest.mark.parametrize(
    ("arrangement", "duty", "sections"),
    [
        ("base-frame", {"power": 0.5, "ratio": 30, "catalog": "magma"}, {}),
        ("base-frame", {"power": 4, "catalog": "ralpe"}, {}),
        ("base-frame", {"power": 30, "ratio": 50, "catalog": "tandem"}, {}),
        ("base-frame", {"power": 250, "ratio": 40}, {"reducer": {"unit": "CTN 560"}}),
        ("base-frame", {"power": 480, "ratio": 12.5}, {"motor": {"power": 500, "frame": "355L"}}),
        ("shaft-mounted", {"power": 1.5, "ratio": 40, "catalog": "magma"}, {}),
        ("shaft-mounted", {"power": 45, "ratio": 16}, {"reducer": {"unit": "TDT 200"}}),
        ("shaft-mounted", {"power": 200, "ratio": 31.5}, {}),
    ],
)
def test_the_parts_join_into_one_solid_and_do_not_overlap(chosen_drive, arrangement, duty, sections):
    choice = chosen_drive(arrangement, duty=duty, **sections)
    support = choice.layout.support
    (piece,) = support.steel[0].pieces
    near = (pair for pair in combinations(piece.blanks, 2) if space.meet(pair[0].bounds, pair[1].bounds))
    assert choice.sound
    assert [(a.name, b.name) for a, b in near if space.any_meet(a.volumes, b.volumes)] == []
    assert piece_solid(piece).Volume() * KG_PER_MM3 == pytest.approx(support.steel[0].lump.kg, rel=0.003)
    assert support.footing.normal.z == -1


def test_a_brake_stands_on_steel_within_the_side_members():
    layout = choice_of(EXAMPLES / "hoist.toml").layout
    (sole,) = next(one for one in layout.accessories if one.name == "brake").foot.pads
    (deck,) = layout.support.decks
    frame = piece_solid(layout.support.steel[0].pieces[0])
    for x, y in product((sole.low.x + 1, sole.high.x - 1), (sole.low.y + 1, sole.high.y - 1)):
        assert deck.low.x < x < deck.high.x
        assert frame.isInside((x, y, sole.low.z - 0.1))
