import pytest

from geargeom import api
from geargeom.catalog.registry import common_table
from geargeom.errors import InputError

DUTY = {"power": 5, "speed": 1450, "ratio": 30, "hours": 24, "starts": 1}


def rows(words, **filters):
    return {(machine.catalog, machine.id) for machine in api.machines(words, **filters).machines}


@pytest.mark.parametrize("name", ["ball mill", "Ball Mills", "molino de bolas", "MOINHO DE BOLAS", "Molinos de bolas"])
def test_one_machine_in_three_languages_finds_each_makers_row(name):
    assert rows(name) >= {("soteco", "ball-mill"), ("tandem", "ball-mill"), ("magma", "ball-mill"), ("ralpe", "mill")}


def test_one_makers_printed_name_finds_the_row_of_another():
    assert rows("Transporte de cinta (granel)", catalog="tandem") == {("tandem", "belt-conveyor-bulk")}


def test_a_centrifuge_is_not_taken_for_a_centrifugal_pump():
    assert rows("centrifuge", catalog="magma") == set()


def test_every_common_name_points_at_rows_that_exist(catalogs):
    table = common_table("machines")
    for column in table.columns[4:]:
        maker, _, name = column.partition("/")
        listed = {row.key[0] for row in catalogs[maker].table(f"factors/{name or 'machines'}")}
        assert {word.lstrip("~") for entry in table for word in entry.text(column).split()} <= listed


def test_a_vague_name_takes_the_harshest_row_and_says_so():
    vague = api.select(**DUTY, type="TTN", machine="agitator").candidates[0]
    assert vague.service_factor == 1.4  # viscous liquids, line 555; thin ones have 1.25
    assert any("harshest" in warning for warning in vague.warnings)
    exact = api.select(**DUTY, type="TTN", machine="agitator, thin liquid").candidates[0]
    assert exact.service_factor == 1.25
    assert not any("harshest" in warning for warning in exact.warnings)


def test_a_row_of_our_choosing_is_declared():
    candidate = api.select(**DUTY, type="RALPE-T", machine="belt conveyor, bulk").candidates[0]
    assert any("nearest row" in warning for warning in candidate.warnings)


def test_a_maker_that_does_not_list_the_machine_is_left_out_with_the_reason():
    selection = api.select(**DUTY, machine="rotary kiln")
    assert "ralpe" not in {candidate.catalog for candidate in selection.candidates}
    assert any(r.catalog == "ralpe" and "--service-factor" in r.reason for r in selection.rejected)


def test_a_misspelt_machine_gets_suggestions():
    with pytest.raises(InputError, match="turbocompressor"):
        api.select(**DUTY, machine="turbocompresser")


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("inclined belt conveyor", "belt-conveyor-piece-goods"),
        ("Belt conveyor, inclined", "belt-conveyor-piece-goods"),
        ("roll crusher", "crusher"),
        ("kiln fan", "induced-draught-fan"),
        ("cinta transportadora inclinada", "belt-conveyor-piece-goods"),
        ("moinho de bolas úmido", "ball-mill"),
    ],
)
def test_a_qualified_name_takes_the_nearest_row_and_says_so(name, row):
    assert ("soteco", row) in rows(name)
    assert any(
        "nearest row" in warning for warning in api.select(**DUTY, type="TTN", machine=name).candidates[0].warnings
    )


@pytest.mark.parametrize(
    "name",
    [
        "fan club",
        "seat belt",
        "time machine",
        "crusher operator",
        "cinta adhesiva",
        "inclined",
        "this is not a crusher",
    ],
)
def test_nonsense_is_no_machine(name):
    assert rows(name) == set()


def test_a_qualifier_that_names_a_harsher_machine_counts():
    assert ("magma", "vibrating-conveyor") in rows("vibrating belt conveyor")
    assert rows("vibrating belt conveyor", catalog="soteco") == set()
    assert rows("mobile welding generator", catalog="soteco,magma") == {("soteco", "welding-generator")}


def test_a_qualified_name_has_every_row_of_the_plain_one():
    for entry in common_table("machines"):
        plain = entry.text("en").split(" / ")[0]
        assert rows(f"outdoor {plain}", catalog="magma,tandem") >= rows(plain, catalog="magma,tandem"), plain
