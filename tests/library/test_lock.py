from dataclasses import replace

import pytest

from geargeom import api
from geargeom.errors import InputError
from geargeom.library.geometries import Maker
from geargeom.library.lockfile import fingerprint
from geargeom.spec.values import Dim
from support.library import GEOMETRIES, edit, units_of


@pytest.fixture
def path(tmp_path):
    return tmp_path / "units.lock"


@pytest.fixture
def lock(maker, path):
    return lambda **flags: api.regen(**{"lock": path, "catalogs": maker.parent, "catalog": "mini", **flags})


def test_the_lock_shows_which_units_a_change_moves(lock, maker, path):
    assert not lock(check=True).ok and not path.exists()
    assert len(lock().built) == GEOMETRIES and lock(check=True).ok
    before = path.read_text()
    edit(maker / "dimensions/TDA.csv", "250", T="710")
    checked = lock(check=True)
    assert (checked.ok, units_of(checked.stale), path.read_text()) == (False, {"TDA-250"}, before)
    assert lock(type="TDN").built == () and path.read_text() == before
    lock()
    assert units_of(set(path.read_text().splitlines()) ^ set(before.splitlines())) == {"TDA-250"}


def test_line_ends_and_a_spreadsheet_move_nothing(lock, maker, path):
    lock()
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    table = maker / "dimensions/TDN.csv"
    head, rows = table.read_text().replace(",", ";").split("\n", 1)
    table.write_text(f"\ufeff{head}\n{rows.replace('.', ',')}", encoding="utf-8", newline="\r\n")
    assert lock(check=True).ok


def test_the_last_bits_of_a_platforms_arithmetic_move_nothing(pristine):
    source = Maker(pristine, "mini")
    geometry = next(source.geometries(source.catalog.types["TDN"]))

    def heavier(by):
        return fingerprint(geometry._replace(spec=replace(geometry.spec, mass_kg=Dim(350 + by, "printed"))))

    assert heavier(-1e-12) == heavier(0) == heavier(1e-12) != heavier(1e-3)


def test_another_file_is_not_overwritten(lock, path):
    path.write_text("my notes")
    with pytest.raises(InputError, match="Name another file"):
        lock()
