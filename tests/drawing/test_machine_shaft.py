"""What a turner reads from the machine shaft's sheet."""

import pytest

from geargeom.drawing.options import RatingData
from geargeom.drawing.sheets.machine_shaft import machine_shaft
from geargeom.drawing.sheets.shaft_making import retainer_of
from geargeom.drawing.words import Words
from geargeom.errors import DamagedData, NotOffered
from geargeom.spec.make import find_unit, make_spec, variants


def sheet_of(catalogs, name, **options):
    spec = make_spec(catalogs, find_unit(catalogs, name, **options))
    content = machine_shaft(spec, spec.interface.machine_shaft, RatingData(), Words())
    boards = [*content.views.values(), *(detail.board for detail in content.details)]
    sizes = {one.name: one.text for board in boards for one in board.dimensions}
    return sizes, " ".join(str(row) for table in content.tables for row in table.rows)


@pytest.mark.parametrize(("name", "under", "thread"), [("TDA 250", "128 0/-0.3", "M30"), ("MAGMA 10", "0/-0.2", "M")])
def test_a_keyed_shaft_has_its_depth_tolerance_and_a_retainer(catalogs, name, under, thread):
    sizes, text = sheet_of(catalogs, name, output="hollow")
    assert sizes["under keyway"].replace("*", "").endswith(under)
    assert sizes["end thread"].startswith(thread)
    for wanted in ("C45", "radial run-out", "axial run-out", "Ra 1.6", "end plate"):
        assert wanted in text


def test_a_shrink_disc_needs_no_plate(catalogs):
    sizes, text = sheet_of(catalogs, "CCA 280", hollow="disc")
    assert "plate diameter" not in sizes
    assert "needs no end plate" in text


def test_every_end_plate_bears_on_its_hub_and_its_screw_holds(catalogs):
    count = 0
    for maker, type_id in (("soteco", "TDA"), ("tandem", "RLH2"), ("magma", "MAGMA-1")):
        unit_type = catalogs[maker].types[type_id]
        for unit in (unit for size in unit_type.sizes for unit in variants(unit_type, size)):
            try:
                interface = make_spec(catalogs, unit).interface
            except (NotOffered, DamagedData):
                continue
            shaft = interface.machine_shaft
            bore = interface.bore("output")
            if shaft and (plate := retainer_of(shaft, bore)):
                count += 1
                thread = plate.thread.value
                assert plate.recess_diameter + 2 <= plate.diameter <= bore.outer_diameter.value, unit
                assert plate.gap >= 2
                assert thread <= plate.screw_length - plate.thickness - plate.gap <= plate.depth.value, unit
                assert thread / 2 + 1 < shaft.seats[-1].diameter.value / 2 - shaft.key.shaft_depth.value, unit
    assert count > 20
