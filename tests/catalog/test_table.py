import csv
import io

import pytest

from geargeom import api
from geargeom.catalog.table import Table
from geargeom.errors import CatalogError

CLEAN = "size,h,H,d1@7.1-11.2,source_line\n200,225,475,12.5,814\n250,280,1580,?,816\n"
SAVED = {
    "semicolons and decimal commas": "size;h;H;d1@7.1-11.2;source_line\n200;225;475;12,5;814\n250;280;1580;?;816\n",
    "thousands marks": "size;h;H;d1@7.1-11.2;source_line\n200;225;475;12,5;814\n250;280;1.580;?;816\n",
    "quoted decimal commas": CLEAN.replace("12.5", '"12,5"'),
    "tabs": CLEAN.replace(",", "\t"),
    "byte-order mark and CRLF": "\ufeff" + CLEAN.replace("\n", "\r\n"),
    "CR alone": CLEAN.replace("\n", "\r"),
    "title and blank rows": "Dimensiones según catálogo,,,,\n,,,,\n\n" + CLEAN.replace("814\n", "814\n,,,,\n"),
    "separator hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "capital words": CLEAN.replace("size", "Size").replace("source_line", "SOURCE_LINE"),
    "padding and an empty column": CLEAN.replace(",", " , ").replace("\n", ",\n"),
}


def table(tmp_path, text):
    (tmp_path / "t.csv").write_bytes(text.encode())
    return Table(tmp_path / "t.csv", "dimensions/t")


@pytest.mark.parametrize("how", SAVED)
def test_a_table_saved_by_a_spreadsheet_reads_the_same(tmp_path, how):
    rows = [[row.number(c) for c in ("size", "h", "H", "d1@7.1-11.2")] for row in table(tmp_path, SAVED[how])]
    assert rows == [[200, 225, 475, 12.5], [250, 280, 1580, None]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("475", "47S"), r"t\.csv, line 2 \(row 200\), column H: '47S' is not a number"),
        (CLEAN.replace("475", "nan"), "is not a number"),
        (CLEAN.replace("12.5", "12,5"), r"t\.csv, line 2: 6 cells under 5 columns"),
        (CLEAN.replace(",h,", ",H,"), r"line 1: column H appears twice"),
        (CLEAN.replace("250,", "200,"), r"line 3 \(row 200\) repeats line 2"),
        ("size;H\n200;1.580\n", r"line 2 .* could be 1\.58 or 1580"),
        ("", "no header row"),
    ],
)
def test_what_cannot_be_read_names_file_and_line(tmp_path, text, message):
    with pytest.raises(CatalogError, match=message):
        table(tmp_path, text).get(200).number("H")


def test_a_whole_maker_saved_by_a_spanish_spreadsheet_selects_the_same(copy_catalog):
    folder = copy_catalog("soteco")
    for path in folder.rglob("*.csv"):
        saved = io.StringIO()
        writer = csv.writer(saved, delimiter=";")
        writer.writerows([[f"Tabla {path.stem}, edición 1"], []])
        for row in csv.reader(io.StringIO(path.read_text(encoding="utf-8"))):
            writer.writerow(cell.replace(".", ",") if cell.replace(".", "", 1).isdigit() else cell for cell in row)
        path.write_bytes(saved.getvalue().encode("cp1252", errors="replace"))
    duty = {"power": 62, "speed": 1480, "ratio": 11.2, "machine": "Molinos de caña de azúcar", "catalog": "soteco"}

    def answer(**more):
        candidates = api.select(**duty, **more).candidates
        return [(c.unit, c.rating_kw, c.service_factor, c.cooling, c.envelope_mm) for c in candidates]

    assert answer(catalogs=folder.parent) == answer() != []
