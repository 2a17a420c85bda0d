"""The coupling tables against each other, and against the standards."""

import pytest

from geargeom.standards import din6885


@pytest.fixture
def catalog(catalogs):
    return catalogs["couplings"]


def test_every_printed_size_is_listed(catalog):
    counts = {name: len(unit_type.sizes) for name, unit_type in catalog.types.items()}
    printed = {
        "S TC A M HA HAD": (28, 6, 30, 13, 12, 12),
        "X XD TX F FD TF Z ZD TZ": (5, 5, 15, 22, 22, 54, 9, 9, 27),
        "GP GPD M40 P50 P51 P52": (17, 6, 12, 12, 12, 12),
    }
    assert counts == {name: n for names, sizes in printed.items() for name, n in zip(names.split(), sizes, strict=True)}


def test_every_name_finds_its_own_unit(catalogs, catalog):
    for unit_type in catalog.types.values():
        for size in unit_type.sizes:
            assert catalogs.units(unit_type.name(size)) == [(unit_type, size)]


def test_every_erratum_describes_its_cell(catalog):
    for erratum in catalog.errata:
        table = catalog.table(erratum.table)
        assert table.get(*erratum.row.split("/", len(table.keys) - 1)).text(erratum.column) == erratum.used, erratum


@pytest.mark.parametrize(("series", "unit"), [("A", "danm"), ("M", "kgfm")])
def test_peak_torque_is_above_nominal_and_neither_falls_with_size(catalog, series, unit):
    rows = catalog.table(f"ratings/{series}").rows
    nominal, peak = ([row.required(f"{kind}_torque_{unit}") for row in rows] for kind in ("nominal", "max"))
    assert (nominal, peak) == (sorted(nominal), sorted(peak))
    assert all(1.5 < high / low < 3.4 for low, high in zip(nominal, peak, strict=True))


def test_gear_tables_agree_with_their_power_column_and_each_other(catalog):
    for close, floating in zip(catalog.table("ratings/HA"), catalog.table("ratings/HAD"), strict=True):
        torque = close.required("nominal_torque_danm")
        assert torque == floating.required("nominal_torque_danm")
        assert torque == pytest.approx(955 * close.required("kw_per_rpm"), rel=0.05)
    for close, floating in zip(catalog.table("dimensions/HA"), catalog.table("dimensions/HAD"), strict=True):
        shared = ("d_3", "d_4", "D", "D1", "D2", "A")
        assert list(map(close.text, (*shared, "l1"))) == list(map(floating.text, (*shared, "l")))


def test_joint_keyways_are_close_to_din_6885(catalog):
    keyed = [
        (row, n) for name in "XFZ" for row in catalog.table(f"dimensions/{name}") for n in "12" if row.text(f"b{n}")
    ]
    assert len(keyed) > 50
    for row, n in keyed:
        bore = row.required(f"N{n}")
        section = din6885.section(bore)
        assert row.required(f"b{n}") == section.width_mm
        assert row.required(f"t{n}") == pytest.approx(bore + section.hub_depth_mm, abs=0.31)


def test_no_telescopic_shaft_is_rated_above_its_joint(catalog):
    for series in "XFZ":
        for row in catalog.table(f"ratings/T{series}"):
            joint = catalog.table(f"ratings/{series}").get(row.text("size")[1:-1])
            assert row.required("static_torque_nm") <= joint.required("static_torque_nm")
