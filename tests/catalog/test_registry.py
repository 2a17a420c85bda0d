import pytest

from geargeom import api
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.errors import CatalogError, InputError, NotOffered


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("tdn-250", "TDN 250"),
        ("TDN250", "TDN 250"),
        ("tdn 0250", "TDN 250"),
        ("crl3 315", "CRL3 315"),
        ("MAGMA 8", "MAGMA 08"),
        ("ralpe 05d", "RALPE 5D"),
        ("m5", "M-5"),
        ("A0", "A0"),
        ("A00", "A00"),
        ("tandem:RL2 200", "RL2 200"),
    ],
)
def test_case_spaces_hyphens_and_zeros_do_not_matter(typed, name):
    assert api.show(typed).unit == name


def test_the_ratio_says_how_many_stages_a_worm_has():
    assert [api.show("MAGMA 10", ratio=ratio).type for ratio in (None, 30, 300)] == ["MAGMA-1", "MAGMA-1", "MAGMA-2"]


@pytest.mark.parametrize(("typed", "hint"), [("TDN 251", "TDN 250"), ("TND 250", "TDN 250"), ("", "geargeom list")])
def test_a_near_miss_gets_suggestions(typed, hint):
    with pytest.raises(NotOffered, match=hint):
        api.show(typed)


def test_a_ratio_that_is_not_printed_is_refused():
    with pytest.raises(NotOffered, match=r"12\.5, 14, 16"):
        api.show("TDN 250", ratio=15)


def test_a_folder_takes_the_place_of_one_maker_and_leaves_the_others(copy_catalog):
    folder = copy_catalog("soteco")
    table = folder / "dimensions/TDN.csv"
    table.write_text("".join(line for line in table.read_text().splitlines(True) if not line.startswith("560,")))
    names = {listed.unit for listed in api.list(catalogs=folder.parent).units}
    assert {"TDN 500", "RL2 200"} <= names
    assert "TDN 560" not in names


def test_a_later_format_is_refused_with_the_fix(copy_catalog):
    folder = copy_catalog("ralpe")
    (folder / "catalog.toml").write_text("format = 3\n")
    with pytest.raises(CatalogError, match="upgrade geargeom"):
        api.list(catalogs=folder.parent)


def test_a_folder_without_makers_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"catalog\.toml"):
        api.list(catalogs=tmp_path)


def test_catalogues_of_given_makers_hold_no_installed_one(copy_catalog):
    folder = copy_catalog("ralpe")
    magma = open_catalogs()["magma"]
    catalogs = Catalogs(only={"ralpe": folder, "magma": magma})
    assert catalogs.ids == ("magma", "ralpe")
    assert catalogs["ralpe"].folder == folder
    assert catalogs["magma"] is magma
    with pytest.raises(NotOffered, match="The catalogues are magma, ralpe"):
        catalogs["soteco"]
