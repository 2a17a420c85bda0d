import io
import subprocess
import sys

import pytest

from geargeom.cli.frame import COMMANDS, main

DUTY = ["--speed", "1500", "--ratio", "20", "--service-factor", "1.5", "--type", "TDN"]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_shows_examples(cli, capsys, command):
    with pytest.raises(SystemExit) as stop:
        cli(command, "--help")
    assert stop.value.code == 0
    assert f"geargeom {command}" in capsys.readouterr().out.partition("examples:")[2]


def test_json_has_the_fixed_keys(cli):
    result = cli("--json", "select", "--power", "55kW", *DUTY).json
    assert set(result["candidates"][0]) >= {
        *("unit", "catalog", "type", "size", "ratio", "rating_kw", "required_kw", "service_factor"),
        *("cooling", "output_rpm", "margin", "checks", "steps", "warnings"),
    }
    assert set(result["rejected"][0]) >= {"unit", "reason"}
    shown = cli("show", "TDN", "250", "--ratio", "14", "--json").json
    assert set(shown["dimensions"]["h"]) >= {"value", "meaning", "grade", "source"}
    assert (shown["dimensions"]["h"]["value"], shown["dimensions"]["H"]["value"]) == (280, 580)


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["select", "--power", "0", *DUTY], "--power"),
        (["select", "--power", "-5kW", *DUTY], "out of range"),
        (["select", "--power", "nan", *DUTY], "not a number"),
        (["select", "--power", "1e12", *DUTY], "out of range"),
        (["select", "--powr", "5", *DUTY], "Did you mean --power"),
        (["selct"], "Did you mean select"),
        (["show", "TDN 251"], "TDN 250"),
        (["list", "--catalog", "sotteco"], "Did you mean soteco"),
        (["show"], "UNIT"),
    ],
)
def test_bad_input_is_one_line_and_status_2(cli, arguments, says):
    run = cli(*arguments)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert says in run.err


def test_a_duty_that_nothing_carries_is_status_1_and_names_the_nearest_miss(cli):
    run = cli("select", "--power", "9000", *DUTY)
    assert run.status == 1
    assert "nearest miss is TDN 560" in run.out


@pytest.mark.parametrize("arguments", [["list"], ["machines"], ["machines", "ball", "mill"], ["show", "A4"]])
def test_tables_print(cli, arguments):
    run = cli(*arguments)
    assert run.status == 0
    assert len(run.out.splitlines()) > 4


def test_the_quick_commands_load_no_heavy_library():
    script = f"""
import sys
from geargeom.cli import main
assert main(["select", "--power", "5", *{DUTY[:-2]}]) == 0
for line in ("show TDN250", "list", "machines fan", "fit 95 H7/m6", "check TDA250 --shaft 140h6", "lint"):
    assert main(line.split()) == 0, line
assert main("check TDN250 --hub 110H7 --hub-diameter 300".split()) == 0
assert main("check TDA250 --shaft 140p6 --torque 9000".split()) == 1  # and so looks for units that take it
assert not {{"cadquery", "OCP", "numpy", "ezdxf", "trimesh"}} & set(sys.modules)
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [
        ("cp1252", "Ø40 × sqrt(sigma² + 3tau²) <= -5 \\u042f"),
        ("ascii", "dia 40 x sqrt(sigma^2 + 3tau^2) <= -5 \\u042f"),
    ],
)
def test_signs_that_a_code_page_lacks_are_spelt_out(monkeypatch, encoding, shown):
    monkeypatch.setattr(sys, "stderr", io.TextIOWrapper(io.BytesIO(), encoding))
    assert main(["Ø40 × √(σ² + 3τ²) ≤ −5 Я"]) == 2
    sys.stderr.flush()
    assert shown in sys.stderr.buffer.getvalue().decode(encoding)
