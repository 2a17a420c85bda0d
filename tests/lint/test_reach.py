"""Every table and column reaches an output, and printed.csv is checked."""

import pytest

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.commands.reach import unreached
from geargeom.errors import CatalogError
from support.editing import append, read, set_cells, write


@pytest.mark.parametrize("name", open_catalogs().ids)
def test_all_of_a_bundled_catalogue_reaches_an_output(name):
    assert unreached(open_catalogs().folder_of(name), name) == {}


def add_column(maker, table, name):
    header, *rows = read(maker, table)
    write(maker, table, [[*header, name], *([*row, "7"] for row in rows)])


@pytest.mark.parametrize("table", ["ratings/BH", "thermal/BH", "factors/machines", "reference/service", "printed"])
def test_lint_warns_of_a_column_that_nothing_reads(maker, table):
    add_column(maker, table, "noise_db")
    (finding,) = api.lint(maker).findings
    assert (finding.rule, finding.severity, finding.file) == ("unused", "warning", f"{table}.csv")
    assert "noise_db" in finding.message


def test_a_table_is_unused_until_a_row_of_printed_shows_it(maker):
    write(maker, "reference/noise", [["size", "noise_db", "remarks"], ["20", "78", "at 1 m"]])
    assert [(one.rule, one.file) for one in api.lint(catalogs=maker.parent, catalog="borealis").findings] == [
        ("unused", "reference/noise.csv")
    ]
    append(maker, "printed.csv", "noise,data,,,,dB,reference/noise,noise_db,Noise,,,")
    assert api.lint(maker).findings == ()
    assert [one.value for one in api.show("BH 20", catalogs=maker).data if one.name == "Noise"] == [78]


@pytest.mark.parametrize(
    ("row", "cells", "said"),
    [
        ("change", {"topic": "maintenace"}, "maintenance"),
        ("change", {"when": "sise>20"}, "size"),
        ("change", {"when": "speed>fast"}, "with a number"),
        ("change", {"when": "hot"}, "size>=280"),
        ("change", {"en": ""}, "is empty"),
        ("grade", {"value": "thick"}, "must be a number"),
        ("bolts", {"table": "reference/servise"}, "reference/service"),
        ("bolts", {"table": "../borealis/reference/service"}, "there is no"),
        ("bolts", {"column": "torque"}, "has no column torque"),
        ("bolts", {"value": "5"}, "leave the value empty"),
        ("bolts", {"en": "Bolts M{thread}"}, "has no column thread"),
    ],
)
def test_a_faulty_row_of_printed_is_named_by_lint_and_refused_by_show(maker, row, cells, said):
    set_cells(maker, "printed", row, **cells)
    (finding,) = api.lint(maker).findings
    assert (finding.rule, finding.severity, finding.file) == ("printed", "error", "printed.csv")
    assert said in finding.message
    with pytest.raises(CatalogError, match=said):
        api.show("BH 20", catalogs=maker)


def test_a_row_for_no_type_is_warned_of(maker):
    set_cells(maker, "printed", "change", types="HB")
    assert [(one.rule, one.severity) for one in api.lint(maker).findings] == [("printed", "warning")]
