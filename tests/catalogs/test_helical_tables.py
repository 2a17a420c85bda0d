"""The SOTECO and Tandem tables, against figures typed from the source lines and against what must hold."""

from itertools import pairwise

import pytest

from geargeom.catalog.table import key_text
from geargeom.selection.procedure import procedure_of

MAKERS = ["soteco", "tandem"]


@pytest.mark.parametrize(
    ("maker", "table", "key", "cells", "line"),
    [
        ("soteco", "dimensions/TSN", "500", {"d1@5-6.3": 120, "R": 540, "W": 708, "oil_l": 180}, 712),
        ("soteco", "dimensions/TDN", "250", {"A": 430, "T": 700, "F": 380, "O": 26, "h": 280, "H": 580}, 815),
        ("soteco", "dimensions/TTV", "400", {"D": 660, "K": 630, "X": 47.5}, 1144),
        ("soteco", "dimensions/TCA", "280", {"h": 315, "h1": 215, "H": 645, "mass_kg": 760, "oil_l": 60}, 1244),
        ("soteco", "dimensions/CTA", "125", {"T": 420, "W": None, "mass_kg": 81, "oil_l": 5.5}, 1568),
        ("soteco", "dimensions/CTT", "280", {"d1@40-71": 42, "D2": 155, "R": 760, "mass_kg": 650}, 1611),
        ("soteco", "dimensions/hollow_CD", "280", {"M": 255, "U": 355, "L": 610}, 1818),
        ("soteco", "dimensions/disc", "560", {"D": 645, "thread": 20, "torque_danm": 59000}, 1790),
        ("soteco", "dimensions/machine_shaft", "250", {"d1": 140, "d_min": 170, "d3": 139, "L": 398}, 1859),
        ("soteco", "dimensions/machine_shaft", "280", {"d2": 155, "d_min": 175, "d3": 149, "t": None}, 1876),
        ("soteco", "ratings/TS", "500/3.15/1500", {"power_kw": 4500}, 647),
        ("soteco", "ratings/TS", "450/4/1500", {"power_kw": 2900}, 649),
        ("soteco", "ratings/TS", "125/4.5/1500", {"power_kw": 64}, 650),
        ("soteco", "ratings/TS", "100/6.3/1500", {"power_kw": 19}, 653),
        ("soteco", "ratings/TD", "400/7.1/1500", {"power_kw": 1350, "pump": None}, 735),
        ("soteco", "ratings/TD", "560/11.2/1500", {"power_kw": 2800, "pump": 1}, 747),
        ("soteco", "ratings/TT", "560/71/1000", {"power_kw": 380}, 989),
        ("soteco", "ratings/TC", "180/112/750", {"power_kw": 4.6}, 1171),
        ("soteco", "ratings/CD", "450/12.5/1500", {"power_kw": 950}, 1312),
        ("soteco", "ratings/CT", "160/14/1500", {"power_kw": 44}, 1484),
        ("soteco", "ratings/CC", "360/90/1000", {"power_kw": 70}, 1667),
        ("soteco", "ratings/CC", "180/500/1500", {"power_kw": 1.9}, 1682),
        ("soteco", "thermal/TD", "140/fan/7.1/750", {"power_kw": 52}, 782),
        ("soteco", "thermal/CD", "280/fan+coil/5/1500", {"power_kw": 450, "ratio_to": 12.5}, 1327),
        ("soteco", "thermal/CT", "560/fan/14/1500", {"power_kw": 1040}, 1513),
        ("soteco", "thermal/CC", "160/none/90/1500", {"power_kw": 16}, 1688),
        ("soteco", "factors/machines", "loom", {"up_to_3h": 1, "up_to_10h": 1.25, "up_to_24h": 1.4}, 584),
        ("soteco", "factors/machines", "extruder", {"up_to_10h": None, "up_to_24h": 1.6}, 583),
        ("tandem", "dimensions/RL2", "200", {"A": 365.5, "B": 360, "b": 300, "d@22.4-22.4": 32, "l2": 160}, 452),
        ("tandem", "dimensions/RLH4", "500", {"h1": 380, "M1": 610, "M": 410, "mass_kg": 4450}, 762),
        ("tandem", "dimensions/CRLHP2", "250", {"d@6.3-10": 60, "l1@6.3-10": 140, "d@11.2-18": 55}, 919),
        ("tandem", "ratings/RL2", "280/18/1500", {"power_kw": 157}, 407),
        ("tandem", "ratings/RL4", "500/630/1500", {"power_kw": 48.2}, 695),
        ("tandem", "ratings/CRL4", "500/100/1500", {"power_kw": 108.3}, 1096),
        ("tandem", "thermal/RL3", "500/fan/22.4/1000", {"power_kw": 560}, 568),
        ("tandem", "factors/heat", "fan/40/60", {"factor": 1.12}, 436),
    ],
)
def test_cells_as_printed(catalogs, maker, table, key, cells, line):
    row = catalogs[maker].table(table).get(*key.split("/"))
    assert {column: row.number(column) for column in cells} == cells
    assert row.number("source_line") == line


@pytest.mark.parametrize(("maker", "types", "units"), [("soteco", 22, 295), ("tandem", 17, 123)])
def test_every_printed_unit_is_there(catalogs, maker, types, units):
    found = catalogs[maker].types.values()
    assert (len(found), sum(len(unit_type.sizes) for unit_type in found)) == (types, units)


@pytest.mark.parametrize("maker", MAKERS)
def test_errata_and_cells_agree(catalogs, maker):
    catalog = catalogs[maker]
    for erratum in catalog.errata:
        cell = catalog.table(erratum.table).get(*erratum.row.split("/")).text(erratum.column)
        assert key_text(cell) == key_text(erratum.used), erratum
        assert (cell == "?") is (erratum.status == "unusable"), erratum
        assert "line" in erratum.evidence, erratum
    lost = sum(row.cells.count("?") for name in catalog.table_names() if "/" in name for row in catalog.table(name))
    assert lost == sum(erratum.status == "unusable" for erratum in catalog.errata)


@pytest.mark.parametrize("maker", MAKERS)
def test_every_rated_unit_has_one_input_end_and_a_thermal_limit(catalogs, maker):
    for unit_type in catalogs[maker].types.values():
        columns = catalogs[maker].table(f"dimensions/{unit_type.id}").columns
        bands = [[float(end) for end in name[3:].split("-")] for name in columns if name.startswith("l1@")]
        heat = catalogs[maker].table(f"thermal/{unit_type.settings['thermal']}")
        for size in unit_type.sizes:
            ratios = procedure_of(unit_type).ratios(unit_type, size)
            natural = {(r.number("ratio_from"), r.number("ratio_to")) for r in heat if r.key[:2] == (size, "none")}
            assert ratios, unit_type.name(size)
            for ratio in ratios:
                assert sum(low <= ratio <= high for low, high in bands) == 1
                assert sum(low <= ratio <= high for low, high in natural) == 1


@pytest.mark.parametrize("family", ["TS", "TD", "TT", "TC", "CD", "CT", "CC"])
def test_soteco_power_rises_with_size_and_speed_and_falls_with_ratio(catalogs, family):
    table = catalogs["soteco"].table(f"ratings/{family}")
    power = {tuple(map(float, row.key)): row.number("power_kw") for row in table if not row.unusable("power_kw")}

    def neighbours(axis):
        keys = sorted(power, key=lambda key: (key[:axis] + key[axis + 1 :], key[axis]))
        return [(a, b) for a, b in pairwise(keys) if a[:axis] + a[axis + 1 :] == b[:axis] + b[axis + 1 :]]

    assert [(a, b) for a, b in neighbours(0) if power[b] <= power[a]] == []
    assert [(a, b) for a, b in neighbours(1) if power[b] > 1.03 * power[a]] == []
    assert [(a, b) for a, b in neighbours(2) if not 0.78 < power[b] / b[2] / (power[a] / a[2]) < 1.1] == []
