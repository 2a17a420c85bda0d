"""The enquiry in Spanish and Portuguese."""

import ast
import re
from pathlib import Path
from string import Formatter

import pytest

import geargeom
from geargeom import api
from geargeom.errors import InputError
from geargeom.inputs.fields import NARROWING, fields_of
from geargeom.order.request import RequestArguments
from geargeom.order.wording import Wording, translations

ENGLISH = re.compile(
    r"\b(the|of|and|with|for|is|or|to|in|on|at|an|if|not|yes|shaft|speed|power|load|ratio|input|output|assumed|stage"
    r"|belt|conveyor|hoist|hours|side|left|right|foot|solid|hollow|keyed|bore|coupling|joint|iron|yellow|electric)\b",
    re.IGNORECASE,
)
HARD = {"speed": 1450, "machine": "belt conveyor", "hours": 16, "starts": 8, "start": "vfd", "min_speed": 300}
REDUCER = {**HARD, "ratio": 20, "rotation": "cw", "backstop": True, "axial_load": 900, "inertia": 40, "ambient": 5}
DUTIES = [
    {**REDUCER, "catalog": "soteco", "power": 55, "radial_load": 5000, "mounting": "torque-arm"},
    {**REDUCER, "catalog": "tandem", "power": 30, "element": "sprocket", "pitch_diameter": 400},
    {**REDUCER, "catalog": "magma", "power": 1.5, "output": "hollow"},
    {**REDUCER, "catalog": "ralpe", "power": 1.5, "life": 20000},
    {"catalog": "soteco", "power": 20, "speed": 1450, "ratio": 20, "machine": "hoist", "driver": "engine-4"},
    *({**HARD, "type": name, "power": 7.5, "shaft_diameter": 38} for name in ("A", "M", "HA", "HAD")),
    {"type": "TC", "power": 4, "speed": 1450, "shaft_diameter": 28, "service_factor": 1.5},
    {"type": "TF", "power": 0.5, "speed": 300, "angle": 20},
]


@pytest.mark.parametrize("lang", ["es", "pt"])
@pytest.mark.parametrize("duty", DUTIES, ids=lambda duty: duty.get("catalog") or duty["type"])
def test_no_english_and_no_figure_is_lost(duty, lang):
    english = api.select(**duty).enquiry
    text = api.select(**duty, enquiry_lang=lang).enquiry
    assert ENGLISH.findall(text) == []
    assert translations()["questions"][""][lang == "pt"] + "\n" not in text, "a question does not say what it is about"
    assert len(text.splitlines()) == len(english.splitlines())
    stated = english.partition("Duty\n")[2].partition("Options")[0].partition("Please confirm")[0]
    assert all(number.replace(".", ",") in text for number in re.findall(r"(?<= )\d+(?:\.\d+)?", stated))


@pytest.mark.parametrize(("maker", "heading"), [("soteco", "Datos de servicio"), ("magma", "Dados de serviço")])
def test_the_makers_language_is_that_of_its_folder(maker, heading):
    duty = {"catalog": maker, "power": 2.5, "speed": 1450, "ratio": 20, "service_factor": 1.25}
    text = api.select(**duty, enquiry_lang="maker").enquiry
    assert f"\n{heading}\n" in text
    assert ": 2,5 kW" in text


def test_a_condition_is_a_question_with_its_figure():
    text = api.select(**DUTIES[0], enquiry_lang="es").enquiry
    assert "¿Admiten los rodamientos de salida la carga axial? Carga axial: 900 N." in text
    assert "antirretorno (salida libre en sentido horario, mirando el eje de frente)" in text


def test_the_motors_power_is_stated_once():
    text = api.select(catalog="soteco", power=55, speed=1450, ratio=20, service_factor=1.5).enquiry
    assert re.findall("Motor power.*", text) == ["Motor power: 75 kW (our choice)"]


def test_a_replacement_refuses_the_language():
    with pytest.raises(InputError, match="no enquiry"):
        api.replace("TDN 250", ratio=14, enquiry_lang="es")


def test_every_phrase_is_translated_with_its_placeholders():
    def placeholders(text):
        return {name for _, name, _, _ in Formatter().parse(text) if name}

    phrases = translations()["phrases"]
    root = Path(geargeom.__file__).parent
    for name in ("order/enquiry.py", "order/questions.py", "drive/items/purchase.py"):
        for node in ast.walk(ast.parse((root / name).read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "say":
                assert not isinstance(node.args[0], ast.Constant) or node.args[0].value in phrases
    for english, versions in phrases.items():
        assert [placeholders(one) for one in versions] == [placeholders(english)] * 2


def test_every_choice_that_reaches_an_enquiry_is_translated():
    fields = [one for one in fields_of(RequestArguments).values() if one.group != NARROWING]
    choices = [
        (one.name, value)
        for one in fields
        if one.name not in ("enquiry_lang", "elastomer")
        for value in one.value.choices
    ]
    same = {(name, value) for name, value in choices if Wording("es").choice(name, value) == value}
    assert same == {("cooling", "none")}


@pytest.mark.parametrize(
    ("duty", "rules"),
    [
        ({"type": "RL3", "power": 30, "speed": 2900, "ratio": 50, "start": "dol"}, ("Starting torque", "Input speed")),
        ({"type": "TDN", "power": 1500, "speed": 1500, "ratio": 7.1, "ambient": 45}, ("Thermal",)),
        ({"type": "HA", "power": 30, "speed": 110, "start": "dol"}, ("Starting torque",)),
        ({"type": "X", "power": 1, "speed": 600, "angle": 20, "shaft_diameter": 19, "hours": 8}, ("Speed",)),
        ({**DUTIES[2], "element": "sprocket", "pitch_diameter": 200}, ("Radial load", "Backstop", "Starting torque")),
    ],
)
def test_a_translated_question_has_every_figure_of_the_english_one(duty, rules):
    duty = {"service_factor": 1.25, **duty}
    english = api.select(**duty).enquiry.splitlines()
    spanish = api.select(**duty, enquiry_lang="es").enquiry.splitlines()
    for rule in rules:
        ((asked, translated),) = [pair for pair in zip(english, spanish, strict=True) if f". {rule}. " in pair[0]]
        assert set(re.findall(r"\d+(?:\.\d+)?", asked)) <= set(
            re.findall(r"\d+(?:\.\d+)?", translated.replace(",", "."))
        )


def test_a_drive_takes_the_language_as_a_flag(tmp_path):
    file = Path(__file__).parents[2] / "examples" / "drives" / "agitator.toml"
    report = api.drive(file, out=tmp_path, formats="step", enquiry_lang="pt").files["report"]
    assert "Favor confirmar" in report.read_text(encoding="utf-8")
