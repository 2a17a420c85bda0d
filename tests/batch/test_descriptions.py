"""A free description names the machine that it is of."""

import pytest

from geargeom import api

HEADER = "Tag;Description;Power;n1;Ratio"


@pytest.mark.parametrize(
    ("text", "machine"),
    [
        ("Feed conveyor to crusher", "Feed conveyor"),
        ("Conveyor to crusher", "Conveyor"),
        ("Drive for kiln feed conveyor", "kiln feed conveyor"),
        ("Area 100 - belt conveyor", "belt conveyor"),
        ("Leach tank agitator No. 2", "Leach tank agitator"),
        ("Screw conveyor under silo 3", "Screw conveyor"),
        ("Belt conveyor to silo, inclined", "Belt conveyor, inclined"),
        ("Correa de descarga a chancador", "cinta transportadora de descarga"),
    ],
)
def test_the_machine_is_the_head_of_the_description(run, asked, text, machine):
    (row,) = run(f"{HEADER}\nA-1;{text};5;1480;20\n").rows
    assert asked[0].machine == machine and row.selected
    assert f"'{text}' was read as the driven machine '{machine}'." in row.notes


@pytest.mark.parametrize("text", ["Crusher and conveyor", "Crusher to screen conveyor", "Chute to crusher"])
def test_an_unclear_description_is_refused(run, text):
    assert "Name the one that is driven" in run(f"{HEADER}\nA-1;{text};5;1480;20\n").rows[0].error


def test_a_flag_too_names_the_machine_and_not_its_neighbour():
    duty = {"power": 20, "speed": 1500, "ratio": 20, "type": "TDN"}
    placed, conveyor, crusher = (
        api.select(machine=name, **duty).candidates[0].service_factor
        for name in ("Conveyor to crusher", "conveyor", "crusher")
    )
    assert placed == conveyor != crusher
