import pytest
from openpyxl import Workbook

from geargeom import api
from geargeom.order.search import search


@pytest.fixture
def run(tmp_path):
    def batch(text, encoding="utf-8", **flags):
        path = tmp_path / "list.csv"
        path.write_bytes(text.encode(encoding))
        return api.batch(path, **{"catalog": "soteco"} | flags)

    return batch


@pytest.fixture
def asked(monkeypatch):
    """The duties that reach the search, in turn."""
    found = []

    def recording(request, **options):
        found.append(request.duty)
        return search(request, **options)

    monkeypatch.setattr("geargeom.batch.rows.search", recording)
    return found


@pytest.fixture
def book(tmp_path):
    def save(rows, edit=lambda sheet: None):
        workbook = Workbook()
        for row in rows:
            workbook.active.append(row)
        edit(workbook.active)
        workbook.save(tmp_path / "list.xlsx")
        return tmp_path / "list.xlsx"

    return save
