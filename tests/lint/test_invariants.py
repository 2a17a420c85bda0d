import random

import pytest

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.lint.run import lint_types
from support.editing import append, errors, read, remove_rows, replace, set_cells, write

# Maker, type, table, row, column, the slip, the rule that must see it, and the printed value.
SLIPS = [
    ("soteco", "TDA", "dimensions/TDA", "250", "T", 770, "identity", 700),
    ("soteco", "TDN", "dimensions/TDN", "250", "T", 710, "identity", 700),
    ("soteco", "TDN", "dimensions/TDN", "180", "N", 425, "identity", 42.5),
    ("soteco", "TDN", "ratings/TD", "250/14/1500", "power_kw", 2000, "progression", 200),
    ("tandem", "RL2", "dimensions/RL2", "200", "h", 2250, "identity", 225),
    ("magma", "MAGMA-1", "ratings/one-stage", "10/30/1750", "torque_kgfm", 75.6, "torque", 57.6),
    ("magma", "MAGMA-1", "ratings/one-stage", "10/30/1750", "efficiency", 0.9, "efficiency", 0.7),
    ("ralpe", "RALPE-D", "ratings/D", "2/5/1500", "output_rpm", 386, "speed", 286),
    ("couplings", "A", "ratings/A", "A4", "max_torque_danm", 160, "identity", 100),
]


@pytest.mark.parametrize(("maker_id", "kind", "table", "row", "column", "slip", "rule", "printed"), SLIPS)
def test_a_slip_is_an_error_on_its_cell(copy_catalog, maker_id, kind, table, row, column, slip, rule, printed):
    folder = copy_catalog(maker_id)
    set_cells(folder, table, row, **{column: slip})
    found = errors(api.lint(folder, type=kind))
    (finding,) = (f for f in found if (f.rule, f.file, f.row, f.column) == (rule, f"{table}.csv", row, column))
    assert finding.suggested == pytest.approx(printed, rel=0.06)
    assert f"(row {row}), column {column}" in finding.message


def test_the_erratum_in_a_message_lets_the_value_stand(maker):
    set_cells(maker, "ratings/BH", "30/10/1500", power_kw=80)
    append(maker, "errata.csv", errors(api.lint(maker))[0].message.partition("add to errata.csv: ")[2])
    assert api.lint(maker).findings == ()


def test_power_must_rise_with_speed_even_in_a_small_table(maker):
    write(maker, "ratings/BH", [row for row in read(maker, "ratings/BH") if row[1] in ("ratio", "8")])
    set_cells(maker, "ratings/BH", "30/8/1000", power_kw=70)
    (finding,) = errors(api.lint(maker))
    assert finding.rule == "order" and finding.row.startswith("30/8/")


def test_a_fan_must_not_lower_the_thermal_limit(maker):
    replace(maker, "catalog.toml", '["size", "input_rpm"]', '["size", "cooling", "input_rpm"]')
    rows = [[size, way, 1500, int(size) * gain] for size in ("10", "20") for way, gain in (("none", 3), ("fan", 2))]
    write(maker, "thermal/BH", [["size", "cooling", "input_rpm", "power_kw"], *rows])
    assert {finding.rule for finding in errors(api.lint(maker))} == {"thermal"}


def test_holes_must_lie_on_their_pads(maker):
    (maker / "identities.csv").unlink()
    set_cells(maker, "dimensions/BH", "20", b=260)  # holes of 18 at 260 in a base 270 wide
    (finding,) = (f for f in errors(api.lint(maker)) if f.rule == "holes")
    assert (finding.row, finding.column, finding.units) == ("20", "b", ("BH 20",))


@pytest.mark.parametrize(
    ("maker_id", "kind", "table", "row", "cells", "rule"),
    [
        ("soteco", "TDA", "dimensions/machine_shaft", "250", {"d1": 139}, "bore"),
        ("couplings", "X", "dimensions/X", "X32", {"b1": 9}, "key"),
    ],
)
def test_mating_parts_are_checked_without_identities(copy_catalog, maker_id, kind, table, row, cells, rule):
    folder = copy_catalog(maker_id)
    (folder / "identities.csv").unlink()
    set_cells(folder, table, row, **cells)
    assert any(f.rule == rule and f.row == row for f in errors(api.lint(folder, type=kind)))


def test_a_finding_touches_only_the_units_that_read_its_row(copy_catalog):
    folder = copy_catalog("soteco")
    set_cells(folder, "dimensions/TDA", "250", T=7000)
    types = open_catalogs(folder)["soteco"].types
    findings = lint_types([types["TDA"], types["TDN"]], {types["TDA"]: ["250"]})
    assert any(f.severity == "error" and "TDA 250" in f.units for f in findings)
    assert {f.units for f in findings} == {("TDA 250",)}
    assert lint_types([types["TDN"]], {}) == []
    assert [findings[0].touches(types["TDA"], size) for size in ("250", "200", None)] == [True, False, True]


def test_a_finding_on_a_whole_type_touches_each_of_its_sizes(copy_catalog):
    folder = copy_catalog("soteco")
    path = folder / "catalog.toml"
    path.write_text(path.read_text("utf-8").replace("[types.TDA]", "[types.TDA]\nweather = 1"), "utf-8")
    types = open_catalogs(folder)["soteco"].types
    (finding,) = lint_types([types["TDA"]], {})
    assert finding.touches(types["TDA"]) and finding.touches(types["TDA"], "250")
    assert not finding.touches(types["TDN"])


@pytest.mark.parametrize("cells", [{"T": 710, "B": 830}, {"T": 710, "N": 55}])
def test_a_hole_span_may_change_with_the_letters_tied_to_it(copy_catalog, cells):
    folder = copy_catalog("soteco")
    set_cells(folder, "dimensions/TDA", "250", **cells)
    result = api.lint(folder, type="TDA")
    assert result.ok
    assert all("is meant, change the cells tied to it" in finding.message for finding in result.findings)


@pytest.mark.parametrize(
    ("maker_id", "kind", "table"),
    [("soteco", "TDN", "TD"), ("tandem", "RL3", "RL3"), ("magma", "MAGMA-1", "one-stage"), ("ralpe", "RALPE-T", "T")],
)
def test_a_rating_may_be_lowered_by_5_per_cent(copy_catalog, maker_id, kind, table):
    folder = copy_catalog(maker_id)
    name = f"ratings/{table}"
    rated = open_catalogs(folder)[maker_id].table(name)
    column = next(column for column in rated.columns if column.startswith("power_"))
    for row in random.Random(5).sample([row for row in rated if not row.erratum(column)], 2):
        set_cells(folder, name, "/".join(row.cells[:3]), **{column: f"{row.number(column) * 0.95:.4g}"})
    findings = lint_types(open_catalogs(folder).types(maker_id, kind), {})
    assert [finding for finding in findings if finding.severity == "error"] == []


def test_a_new_size_between_two_others_only_lacks_ratings(copy_catalog):
    folder = copy_catalog("soteco")
    rows = read(folder, "dimensions/TDN")
    a, b = (row[:-1] for row in rows if row[0] in ("250", "280"))
    write(
        folder, "dimensions/TDN", [*rows, [x and (float(x) + float(y)) / 2 for x, y in zip(a, b, strict=True)] + [""]]
    )
    assert [(f.severity, f.rule, f.row) for f in api.lint(folder, type="TDN").findings] == [
        ("warning", "missing", "265")
    ]


def test_a_cleared_dimension_is_an_error(maker):
    set_cells(maker, "dimensions/BH", "20", h="")
    result = api.lint(maker)
    assert not result.ok
    assert next(f.suggested for f in result.findings if f.column == "h") == pytest.approx(160, rel=0.02)


def test_a_removed_size_may_leave_its_errata_and_ratings_behind(maker):
    remove_rows(maker, "dimensions/BH", "30")
    result = api.lint(maker)
    assert result.ok
    assert {finding.file for finding in result.findings} == {"errata.csv", "ratings/BH.csv", "thermal/BH.csv"}


def test_a_finding_has_the_status_that_goes_with_its_severity(maker):
    set_cells(maker, "ratings/BH", "30/10/1500", power_kw=487)
    remove_rows(maker, "ratings/BH", "20/12.5/1500")
    assert [(f.severity, f.status) for f in api.lint(maker).findings] == [("error", "failed"), ("warning", "marginal")]
