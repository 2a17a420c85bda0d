import random
import subprocess
import sys

import pytest

from geargeom import api
from support.editing import EXAMPLE, append, errors, read, remove_rows, replace, set_cells, write

BROKEN = [
    ("catalog.toml", "format = 1", "format = 3", "this release reads format 1"),
    ("catalog.toml", 'maker = "Borealis"', "maker = Borealis", "not valid TOML"),
    ("catalog.toml", "colour =", "color =", "Did you mean colour?"),
    ("catalog.toml", '"#2f6f9f"', '"blue"', 'colour is "blue"'),
    ("catalog.toml", "stages =", "stage =", "Did you mean stages?"),
    ("catalog.toml", "stages = 2", 'stages = "two"', "a whole number"),
    ("catalog.toml", "peak_factor", "peak_facter", "Did you mean peak_factor?"),
    ("catalog.toml", "peak_factor = 2", 'peak_factor = "2x"', "peak_factor"),
    ("catalog.toml", 'layout = "parallel"', 'layout = "in line"', "layout of BH"),
    ("catalog.toml", 'template = "parallel"', 'template = "paralel"', "Did you mean parallel?"),
    ("catalog.toml", '"power-thermal"', '"power_thermal"', "Did you mean power-thermal?"),
    ("catalog.toml", 'thermal = "BH"', 'thermal = "HB"', "there is no thermal/HB.csv"),
    ("catalog.toml", '"ratings/*" = ["size", "ratio", "input_rpm"]', "", "[keys]"),
    ("dimensions/BH.csv", "d@16-20", "d@18-20", "no band of d (8-12.5, 18-20) holds the rated ratio 16"),
    ("dimensions/BH.csv", "d@16-20", "d@12.5-20", "more than one band of d"),
    ("dimensions/BH.csv", "l@16-20", "l@16to20", "is no band"),
    ("dimensions/BH.csv", "h,H", "H,H", "column H appears twice"),
    ("dimensions/BH.csv", "20,250,160", "20,250,16O", "line 3 (row 20), column h: '16O' is not a number"),
    ("dimensions/BH.csv", "20,250,160", "20,250,-160", "-160 is not above zero"),
    ("dimensions/BH.csv", "20,250,160", "20,250,?", "? has no erratum"),
    ("dimensions/BH.csv", "20,250,160", "20,250", "line 3: 22 cells under 23 columns"),
    ("dimensions/BH.csv", "20,250,160", "10,250,160", "repeats line 2"),
    ("ratings/BH.csv", "power_kw", "power", "power_kw"),
    ("ratings/BH.csv", "10,8,1500", "10,,1500", "a key is empty"),
    ("legend.csv", "BH,oil_l,oil,oil fill,printed,\n", "", "does not explain oil_l"),
    ("legend.csv", "hole_span,", "hole_spam,", "hole_"),
    ("legend.csv", ",inferred,", ",infered,", "Did you mean inferred"),
    ("errata.csv", ",535,", ",530,", "the cell is 535, but errata.csv, line 2, says that 530 is used"),
    ("errata.csv", "repaired", "fixed", "'fixed' is no status"),
    ("errata.csv", "repaired", "unusable", "An unusable cell is ?"),
    ("errata.csv", ",p,", ",P,", "has no column P"),
    ("errata.csv", ",used,", ",taken,", "has no column used"),
    ("identities.csv", "1.7*a", "1.7a", "is no formula"),
    ("identities.csv", "1.7*a", "1.7*A", "has no column A"),
    ("identities.csv", "1.7*a", "1.7*BX.a", "there is no table dimensions/BX"),
    ("identities.csv", "1%", "little", "neither a number nor a percentage"),
]


@pytest.mark.parametrize(("name", "old", "new", "words"), BROKEN, ids=[f"{case[0]}: {case[3]}" for case in BROKEN])
def test_a_broken_file_is_an_error_that_names_the_cause(maker, name, old, new, words):
    replace(maker, name, old, new)
    result = api.lint(maker)
    assert not result.ok
    assert any(words in finding.message for finding in errors(result)), result.findings


def test_one_run_lists_the_faults_of_every_file(maker):
    replace(maker, "catalog.toml", "colour", "color")
    replace(maker, "legend.csv", "inferred", "guessed")
    set_cells(maker, "dimensions/BH", "20", h="16O", W="n/a")
    set_cells(maker, "ratings/BH", "30/10/1500", power_kw=487)
    append(maker, "thermal/BH.csv", "10,1500,28\n20,1500")
    found = {(f.file, f.rule, f.column) for f in errors(api.lint(maker))}
    assert found >= {
        ("catalog.toml", "settings", None),
        ("legend.csv", "format", None),
        ("dimensions/BH.csv", "cell", "h"),
        ("dimensions/BH.csv", "cell", "W"),
        ("ratings/BH.csv", "progression", "power_kw"),
        ("thermal/BH.csv", "duplicate", None),
        ("thermal/BH.csv", "format", None),
    }


def test_a_missing_rating_is_named_with_its_likely_value(maker):
    remove_rows(maker, "ratings/BH", "30/12.5/1500")
    (finding,) = api.lint(maker).findings
    assert (finding.rule, finding.row, finding.units) == ("missing", "30/12.5/1500", ("BH 30",))
    assert finding.suggested == pytest.approx(39, rel=0.02)


def test_tables_saved_by_a_spreadsheet_lint_the_same(maker):
    set_cells(maker, "ratings/BH", "30/10/1500", power_kw=487)
    before = api.lint(maker)
    for table in ("dimensions/BH", "ratings/BH", "thermal/BH"):
        lines = (";".join(row).replace(".", ",") if i else ";".join(row) for i, row in enumerate(read(maker, table)))
        (maker / f"{table}.csv").write_bytes("\r\n".join(["Tabela nº 1", "", *lines]).encode("cp1252"))
    after = api.lint(maker)
    assert [(f.row, f.suggested) for f in after.findings] == [(f.row, f.suggested) for f in before.findings] != []
    assert after.catalogs == before.catalogs


@pytest.mark.parametrize("seed", range(60))
def test_no_damage_ends_in_a_traceback(maker, seed):
    chance = random.Random(seed)
    for _ in range(3):
        table = chance.choice(sorted(maker.rglob("*.csv"))).relative_to(maker).with_suffix("").as_posix()
        rows = read(maker, table) or [["x"]]
        junk = chance.choice(["", "?", "0", "-1", "1e99", "x", "1,500", "1/0", "é"])
        place = chance.randrange(len(rows[0]))
        match chance.randrange(4):
            case 0:
                chance.choice(rows)[place] = junk
            case 1:
                rows[1:] = [[*row[:place], junk, *row[place + 1 :]] for row in rows[1:]]
            case 2:
                rows = rows[: chance.randrange(3)]
            case 3:
                rows = [row[:place] + row[place + 1 :] or ["x"] for row in rows]
        write(maker, table, rows)
    result = api.lint(maker)
    assert result.ok == (not errors(result))
    assert all(str(maker) in finding.message for finding in errors(result))


def test_the_command_exits_by_the_worst_finding(cli, maker):
    assert cli("lint", maker.parent).status == 0
    set_cells(maker, "ratings/BH", "30/10/1500", power_kw=487)
    run = cli("lint", "--catalogs", maker.parent, "--type", "bh", "--json")
    assert (run.status, run.json["ok"]) == (1, False)
    finding = run.json["findings"][0]
    assert [finding[key] for key in ("file", "row", "column")] == ["ratings/BH.csv", "30/10/1500", "power_kw"]
    assert "Failed: 1 error, 0 warnings." in cli("lint", maker).out


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--catalog", "sotecco"], "Did you mean soteco?"),
        (["--type", "TND"], "Did you mean TDN"),
        (["no-such-folder"], "is not a folder"),
        ([EXAMPLE, "--catalogs", EXAMPLE], "Give a folder"),
    ],
)
def test_bad_arguments_exit_2(cli, flags, words):
    run = cli("lint", *flags)
    assert run.status == 2
    assert words in run.err


def test_a_maker_without_its_toml_is_not_passed_over(maker):
    (maker.parent / "other" / "ratings").mkdir(parents=True)
    assert "has no catalog.toml" in errors(api.lint(maker.parent))[0].message


def test_lint_needs_no_heavy_import():
    code = "import sys; from geargeom import api; assert api.lint(type='TDA,MAGMA-1,RALPE,A').ok; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"cadquery", "numpy", "ezdxf"} & set(modules)


def test_a_column_of_remarks_needs_no_legend(maker):
    for table in ("dimensions/BH", "ratings/BH"):
        header, *rows = read(maker, table)
        write(maker, table, [[*header, "Remarks"], *([*row, "checked" if n % 2 else n] for n, row in enumerate(rows))])
    assert api.lint(maker).findings == ()


def test_a_procedures_refusal_is_reported_at_the_file_and_line_that_the_error_carries(maker):
    set_cells(maker, "ratings/BH", "10/8/1500", power_kw="0")
    line = [row[:3] for row in read(maker, "ratings/BH")].index(["10", "8", "1500"]) + 1
    (finding,) = (one for one in errors(api.lint(maker)) if one.rule == "format")
    assert (finding.file, finding.line) == ("ratings/BH.csv", line)
