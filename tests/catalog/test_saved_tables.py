"""Forms in which spreadsheets save a table, read through the ordinary reader."""

import pytest

from geargeom.catalog.table import Table
from geargeom.errors import CatalogError

KEYS = ("size", "ratio", "input_rpm")


@pytest.fixture
def table(tmp_path):
    def saved(text, keys=()):
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        return Table(tmp_path / "t.csv", "ratings/t", keys=keys)

    return saved


@pytest.mark.parametrize(
    "text",
    [
        "size;ratio;input_rpm;power_kw\n10;12,5;1.500;10,1\n",
        'size,ratio,input_rpm,power_kw\n10,12.5,"1,500",10.1\n',
    ],
)
def test_a_key_may_have_a_thousands_mark(table, text):
    assert table(text, KEYS).get(10, 12.5, 1500).number("power_kw") == 10.1


def test_a_key_that_reads_two_ways_is_refused(table):
    with pytest.raises(CatalogError, match=r"line 2.*could be 1.5 or 1500"):
        table("size;ratio;input_rpm;power_kw\n10;8;1.500;15\n", KEYS)


def test_size_is_the_key_wherever_its_column_stands(table):
    assert table("mass_kg,size\n65,10\n").get(10).number("mass_kg") == 65


@pytest.mark.parametrize("error", ["#REF!", "#DIV/0!", "#N/A", "#¡VALOR!"])
def test_a_spreadsheet_error_is_not_taken_for_a_comment(table, error):
    assert [row.key for row in table(f"size,mass_kg\n# a comment\n{error},65\n")] == [(error,)]
