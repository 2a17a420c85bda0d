"""What `batch` answers and writes."""

import csv
import io
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook

from geargeom import api
from geargeom.batch import folders
from geargeom.batch.rows import Drive
from geargeom.errors import DamagedData, InputError
from geargeom.inputs.fields import Given, fields_of
from geargeom.inputs.sheets.grid import Line
from geargeom.order import form
from geargeom.order.request import RequestArguments, read_request
from geargeom.order.search import search
from support.step_reader import read_step
from support.systems import link_folder

EXAMPLES = Path(__file__).parents[2] / "examples" / "lists"
FLAGS = {"speed": 1500, "ratio": 20, "service_factor": 1.5, "type": "TDN"}


def saved(folder, rows):
    path = folder / "list.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return path


def table(path, delimiter=","):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig")), delimiter=delimiter))


@pytest.mark.parametrize("name", ["quarry.csv", "fabrica.csv", "planta.xlsx"])
def test_the_examples_select_for_every_row(cli, name):
    run = cli("batch", EXAMPLES / name)
    assert run.status == 0 and "Distinct units, for spares" in run.out


def test_json_has_selected_or_error_and_a_bad_row_exits_1(cli, tmp_path):
    path = saved(tmp_path, [["tag", "power"], ["A", 55], ["B", 40_000], ["C", "x"]])
    run = cli("batch", path, "--speed", 1500, "--ratio", 20, "--service-factor", 1.5, "--type", "TDN", "--json")
    a, b, c = run.json["rows"]
    assert run.status == 1
    assert a["selected"] == api.select(power=55, **FLAGS).candidates[0].to_dict() and "error" not in a
    assert "No size carries" in b["error"] and "selected" not in b and c["row"] == 4


def test_leaving_types_untried_never_changes_the_best(catalogs):
    draw = random.Random(3)
    for _ in range(30):
        duty = {"power": 10 ** draw.uniform(-0.5, 3), "ratio": 10 ** draw.uniform(0.5, 2.4), "speed": 1450}
        duty |= {"service_factor": 1.25, "ambient": draw.choice((20, 45)), "start": draw.choice((None, "dol"))}
        request = read_request(catalogs, Given(fields_of(RequestArguments), duty))
        whole = search(request)
        best = search(request, only_best=True)
        assert [one.unit for one in best.orders[:1]] == [one.unit for one in whole.orders[:1]]
        assert whole.orders or best.nearest_miss == whole.nearest_miss


def test_spares_count_like_units_and_quantities(tmp_path):
    rows = [["tag", "power", "qty", "ratio"], ["A", 55, 2, ""], ["B", 56, "", ""], ["C", 55, "", 18], ["D", "x", 5, ""]]
    spares = api.batch(saved(tmp_path, rows), **FLAGS).spares
    assert [(spare.ratio, spare.count, spare.tags) for spare in spares] == [(20, 3, ("A", "B")), (18, 1, ("C",))]


def test_missing_and_repeated_tags_are_selected_and_noted(tmp_path):
    rows = api.batch(saved(tmp_path, [["tag", "power"], ["cv-1", 5], ["", 5], ["CV-1", 5]]), **FLAGS).rows
    assert [row.tag for row in rows] == ["cv-1", "row 3", "CV-1"] and all(row.selected for row in rows)
    assert rows[0].notes == rows[2].notes == ("Rows 2, 4 have the same tag.",)


def test_the_list_comes_back_with_its_tags_as_text(tmp_path):
    tags = ["=1+1", "007", "@x", "1E3"]
    path = saved(tmp_path, [["Tag", "Area", "Power"], *([tag, "=A1", 55] for tag in tags)])
    result = api.batch(path, out=tmp_path / "out", lists_only=True, **FLAGS)
    assert sorted((tmp_path / "out").iterdir()) == sorted(result.files.values())
    sheet = load_workbook(result.files["list_xlsx"])["Selections"]
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(tag, "s") for tag in tags]
    assert [cell.value for cell in sheet[2][1:4]] == ["=A1", 55, result.rows[0].selected.unit]
    assert sheet["B2"].data_type == "s"
    assert [row["Tag"] for row in table(result.files["list_csv"])] == ["'=1+1", "007", "'@x", "1E3"]
    assert table(result.files["spares_csv"])[0]["Installed"] == "4"


def test_the_written_list_keeps_its_dialect_and_can_be_run_again(tmp_path):
    first = api.batch(EXAMPLES / "fabrica.csv", out=tmp_path / "a", lists_only=True)
    row = table(first.files["list_csv"], ";")[0]
    assert (row["Potência (CV)"], row["Applied factor"], row["Área"]) == ("2,6", "1,25", "Dosagem")
    for key in ("list_csv", "list_xlsx"):
        again = api.batch(first.files[key], out=tmp_path / "b", lists_only=True)
        assert [row.selected for row in again.rows] == [row.selected for row in first.rows]
        assert again.columns == first.columns
    with pytest.raises(InputError, match="would overwrite"):
        api.batch(first.files["list_csv"], out=tmp_path / "a")


def test_folder_names_neither_escape_nor_collide():
    tags = [
        "a/b",
        "a-b",
        "A-B",
        "../../up",
        "/etc",
        "C:\\x",
        "..",
        "CON",
        "spares.CSV",
        "é",
        "e\u0301",
        "x" * 300,
        "x" * 301,
    ]
    names = folders.folder_names([Drive(Line(number, []), tag) for number, tag in enumerate(tags, 2)])
    assert len({"spares.csv", *(name.casefold() for name in names)}) == len(tags) + 1
    assert all(name.strip(".") == name and not set(name) & set("/\\:") and 0 < len(name) < 80 for name in names)
    assert names[1] == "a-b" and "CON" not in names


def test_each_tag_gets_its_files_and_each_unit_is_built_once(tmp_path, monkeypatch):
    asked, make = [], folders.make_files
    monkeypatch.setattr(folders, "make_files", lambda *given: asked.extend(given[3]) or make(*given))
    out, elsewhere = tmp_path / "out", tmp_path / "elsewhere"
    out.mkdir(), elsewhere.mkdir(), link_folder(out / "link", elsewhere)
    rows = [["tag", "power"], ["../<b>A", 55], ["bad", "x"], ["link", 55], ["B", 56]]
    a, bad, link, b = api.batch(saved(tmp_path, rows), out=out, **FLAGS).rows
    assert asked.count("step") == 1
    assert asked.count("mounting_dxf") == 2  # a sheet carries its tag
    assert {path.parent for path in a.files.values()} == {out / "b-A"}
    assert a.files["step"].read_bytes() == b.files["step"].read_bytes()
    assert read_step(b.files["step"]).name == b.selected.unit
    assert "../&lt;b&gt;A" in a.files["report"].read_text("utf-8")
    assert not bad.files and "is a link" in link.error and not any(elsewhere.iterdir())
    assert [row["Files folder"] for row in table(out / "selections.csv")] == ["b-A", "", "", "B"]


def test_file_flags_with_no_files_are_refused():
    with pytest.raises(InputError, match="--formats is about files"):
        api.batch(EXAMPLES / "quarry.csv", formats="pdf")


def test_lists_and_substitutes_need_no_cad_kernel(tmp_path):
    code = (
        "import sys; from geargeom import api;"
        f"api.batch({str(EXAMPLES / 'fabrica.csv')!r}, out={str(tmp_path)!r}, lists_only=True);"
        "api.replace('TDN 280', ratio=18, type='RL2');"
        "print(sorted({'cadquery', 'OCP', 'ezdxf'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


def test_lists_only_may_be_turned_off_by_a_word():
    assert api.batch(EXAMPLES / "fabrica.csv", lists_only="no", keep_out=False).ok
    with pytest.raises(InputError, match="--lists-only is about files"):
        api.batch(EXAMPLES / "fabrica.csv", lists_only="yes")


def test_verdicts_come_first_and_reach_the_files(cli, tmp_path):
    rows = [["tag", "Potencia", "Thrust"], ["A", 55, ""], ["B", 55, 900], ["C", 55, 900], ["D", "x", ""]]
    flags = ("--speed", 1500, "--ratio", 20, "--service-factor", 1.5, "--type", "TDN", "--lists-only")
    path = saved(tmp_path, rows)
    run = cli("batch", path, *flags, "--out", tmp_path / "out")
    (condition,) = api.select(power=55, axial_load=900, **FLAGS).candidates[0].conditions
    assert run.out.startswith("4 rows: 1 PASSED, 2 CONDITIONAL, 1 FAILED.")
    assert " ".join(run.out.split()).count(f"B, C: {condition}") == 1
    assert run.out.count("damaged catalogue cells") <= 1
    assert [row.conditions for row in api.batch(path, **FLAGS).rows] == [(), (condition,), (condition,), ()]
    written = table(tmp_path / "out/selections.csv")
    assert [row["Selection verdict"] for row in written] == ["passed", "conditional", "conditional", "failed"]
    assert written[1]["Selection conditions"] == condition
    assert written[3]["Selection error"].startswith("Row 5: 'Potencia' is 'x'")
    cells = load_workbook(tmp_path / "out/selections.xlsx")["Selections"].values
    assert not re.search(
        "[\ufdd0-\ufdd3]", "".join(str(cell) for row in (*cells, *map(dict.values, written)) for cell in row)
    )


def test_a_list_written_before_there_were_verdicts_is_read_again(tmp_path):
    first = api.batch(EXAMPLES / "quarry.csv", out=tmp_path / "a", lists_only=True)
    rows = [row[:-2] for row in csv.reader(io.StringIO(first.files["list_csv"].read_text("utf-8-sig")))]
    assert rows[0][-1] == "Files folder"
    again = api.batch(saved(tmp_path, rows))
    assert (again.rows, again.columns, again.notes) == (first.rows, first.columns, first.notes)


def test_a_row_lists_the_unit_that_its_folder_holds(tmp_path, monkeypatch):
    """The smallest size that serves is given no model, so only a plain list may have it."""
    path = saved(tmp_path, [["tag", "power"], ["A", 55]])
    smallest = api.batch(path, **FLAGS).rows[0].selected.unit
    build = form.build
    lost = DamagedData("Its dimensions are lost.")
    monkeypatch.setattr(form, "build", lambda request, unit: lost if unit.name == smallest else build(request, unit))
    assert api.batch(path, **FLAGS).rows[0].selected.unit == smallest
    result = api.batch(path, out=tmp_path / "out", formats="step", **FLAGS)
    (row,) = result.rows
    assert row.selected.unit != smallest
    assert read_step(row.files["step"]).name == row.selected.unit == result.spares[0].unit
    assert table(result.files["list_csv"])[0]["Selected unit"] == row.selected.unit
