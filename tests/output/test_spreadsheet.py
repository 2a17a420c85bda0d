import csv
import io
import zipfile

import openpyxl

from geargeom.output.spreadsheet import csv_bytes, xlsx_bytes

TEXTS = ["=1+1", "+cmd", "-A1", "@SUM(A1)", " =2", "#N/A", "007", "Ø42, año\nnext"]


def test_csv_text_cannot_be_a_formula_and_numbers_stay_numbers():
    data = csv_bytes([TEXTS, [-5, 0.1 + 0.2, 3.0, None, "-2,5", True]])
    texts, numbers = csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""))
    assert texts == ["'=1+1", "'+cmd", "'-A1", "'@SUM(A1)", "' =2", "#N/A", "007", "Ø42, año\nnext"]
    assert numbers == ["-5", "0.3", "3", "", "-2,5", "yes"]


def test_xlsx_keeps_text_as_typed():
    data = xlsx_bytes({"a/b": [TEXTS, [2.5, None, "bell\x07"]]})
    sheet = openpyxl.load_workbook(io.BytesIO(data))["a b"]
    assert [(cell.value, cell.data_type) for cell in sheet[1]] == [(text, "s") for text in TEXTS]
    assert [cell.value for cell in sheet[2][:3]] == [2.5, None, "bell "]


def test_xlsx_holds_no_clock():
    with zipfile.ZipFile(io.BytesIO(xlsx_bytes({"a": [["x"]]}))) as book:
        assert {member.date_time[0] for member in book.infolist()} == {2000}
        assert book.read("docProps/core.xml").count(b"2000-01-01") == 2
