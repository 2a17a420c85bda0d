"""Imported pages and our own tables go through the reader of lists."""

import pytest

from geargeom import api
from geargeom.catalog.table import Table
from geargeom.errors import InputError
from geargeom.spec.confirmed_tables import read_rows


def hide_row_3(sheet):
    sheet.row_dimensions[3].hidden = True


def test_import_leaves_out_a_hidden_row_and_says_so(book, tmp_path):
    rows = [["Size", "Ratio", "n1 (rpm)", "M2 (Nm)"], *([50, ratio, 1400, 100 + ratio] for ratio in (10, 20, 30, 40))]
    result = api.import_catalog([book(rows, hide_row_3)], out=tmp_path / "acme")
    assert [row["ratio"] for row in result.to_dict()["tables"][0]["rows"]] == [10, 30, 40]
    assert "Hidden, and not read: row 3" in result.notes[0]


def test_a_stored_number_of_a_table_has_one_reading(book):
    (row,) = Table(book([["size", "mass", "note"], [50, 1.125]]), "masses").rows
    assert row.number("mass") == 1.125


def test_confirmed_values_may_be_a_workbook_that_hides_nothing(book):
    rows = [["unit", "letter", "value"], ["TDN 225", "H", 251], ["TDN 225", "A", 700]]
    assert [row.number("value") for row in read_rows(book(rows))] == [251, 700]
    with pytest.raises(InputError, match="Hidden, and not read: row 3"):
        list(read_rows(book(rows, hide_row_3)))
