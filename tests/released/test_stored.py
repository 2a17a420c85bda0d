"""What users stored with release 0.1.0 opens whole. Nothing under stored/ is ever rewritten."""

import csv
import json
import re
import shutil
import tomllib
from collections import defaultdict
from fnmatch import fnmatchcase
from pathlib import Path

import pytest
from released import facts
from released.outside import CATALOGS, HERE, STORED, answer, run

from geargeom import api

MAKERS = {
    "borealis": "--power 22 --ratio 12.5",
    "own-helical": "--power 55 --ratio 14",
    "own-worm": "--power 2 --ratio 30",
    "own-coaxial": "--power 0.5 --ratio 20",
    "own-couplings": "--power 10 --shaft-diameter 40",
}
INTERFACES = {
    "solid": "own-helical:TDN 250 --ratio 14 --cooling fan",
    "keyed": "own-helical:TDA 250 --ratio 14",
    "torque-arm": "own-helical:TDT 250 --ratio 14",
    "flange": "own-coaxial:RALPE 5D --mounting flange",
    "coupling": "own-couplings:A4 --bore 40 --bore 50",
}
DRIVES = sorted(path.name for path in (STORED / "drives").glob("*.toml"))
# Geometries of the lock whose Spec was wrong in the release, as {glob: what was wrong}.
CORRECTED = tomllib.loads((HERE / "corrected.toml").read_text(encoding="utf-8"))


def read_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read_json(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def read_lock(path):
    return dict(line.split() for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))


@pytest.mark.parametrize("maker", MAKERS)
def test_a_catalogue_gives_back_every_cell_letter_and_erratum(fetch, maker):
    folder = CATALOGS / maker
    errata = read_rows(folder / "errata.csv")
    legend = read_rows(folder / "legend.csv")
    paths = [*folder.glob("*/*.csv"), *folder.glob("fits.csv")]
    assert paths
    for path in paths:
        name = path.relative_to(folder).with_suffix("").as_posix()
        table = fetch(f"/api/table?catalog={maker}&table={name}")
        columns = [column["name"] for column in table["columns"]]
        assert [dict(zip(columns, row, strict=True)) for row in table["rows"]] == read_rows(path), name
        marks = {(mark["status"], mark["printed"], mark["evidence"]) for mark in table["errata"]}
        assert marks == {(row["status"], row["printed"], row["evidence"]) for row in errata if row["table"] == name}
        if path.parent.name == "dimensions":
            letters = {row["letter"]: row for row in legend if path.stem in row["tables"].split()}
            for column in table["columns"]:
                if row := letters.get(column["name"].partition("@")[0]):
                    assert column["meaning"] == row["meaning"]
                    assert column["grade"] == row["grade"]


@pytest.mark.parametrize("maker", MAKERS)
def test_a_catalogue_keeps_its_settings_and_passes_lint(fetch, maker):
    settings = tomllib.loads((CATALOGS / maker / "catalog.toml").read_text(encoding="utf-8"))
    opened = next(one for one in fetch("/api/catalogs")["catalogs"] if one["id"] == maker)
    assert opened["maker"] == settings["maker"]
    assert opened["source"] == settings["source"]
    descriptions = {name: section["description"] for name, section in settings["types"].items()}
    assert {one["id"]: one["description"] for one in opened["types"]} == descriptions
    findings = answer("lint", CATALOGS / maker)["findings"]
    assert [one for one in findings if one["severity"] == "error" or one["rule"] in ("settings", "format")] == []


@pytest.mark.parametrize("maker", MAKERS)
def test_a_catalogue_selects_by_its_procedure(maker):
    machine = read_rows(min((CATALOGS / maker).glob("factors/*machines.csv")))[0]["name_en"]
    duty = f"select {MAKERS[maker]} --speed 1450 --hours 16"
    candidates = answer(duty, "--machine", machine, "--catalogs", CATALOGS, "--catalog", maker)["candidates"]
    assert {candidate["catalog"] for candidate in candidates} == {maker}


def test_a_catalogue_keeps_its_identities(tmp_path):
    folder = shutil.copytree(CATALOGS / "borealis", tmp_path / "borealis")
    rules = folder / "identities.csv"
    rules.write_bytes(rules.read_bytes().replace(b"1.7*a", b"2.7*a"))
    assert "identity" in [finding["rule"] for finding in answer("lint", folder)["findings"]]


@pytest.mark.parametrize(
    ("unit", "ratio", "values", "drawing"),
    [
        ("TDN 250", 14, {"h": 282, "d1": 56}, "CD-1001"),
        ("TDN 250", 20, {"h": 282, "d1": 46}, "CD-1001"),
        ("TDN 225", 20, {"h": 251}, "CD-1002"),
    ],
)
def test_confirmed_values_are_read_back(unit, ratio, values, drawing):
    dimensions = answer("show", unit, "--ratio", ratio, "--confirmed", STORED / "confirmed.csv")["dimensions"]
    confirmed = {letter: one for letter, one in dimensions.items() if one["grade"] == "confirmed"}
    assert {letter: one["value"] for letter, one in confirmed.items()} == values
    assert all(drawing in one["source"] for one in confirmed.values())


def drive(name, out):
    return answer("drive --formats step --out {out}", STORED / "drives" / name, out=out)


def test_a_base_frame_drive_is_read_back(tmp_path):
    result = drive("base-frame.toml", tmp_path)
    assert result["arrangement"] == "base-frame"
    given = {"unit": "TDN 250", "ratio": 14, "service_factor": 1.5, "motor_kw": 55, "motor_frame": "250M"}
    assert {key: result["selected"][key] for key in given} == given
    assert 415 in [part["mass_kg"] for part in result["parts"]]
    bill = json.dumps(result["parts"])
    assert all(word in bill for word in ("42CrMo4", "105", "HA-"))
    assert "Stored mixer" in Path(result["files"]["report"]).read_text(encoding="utf-8")


def test_a_shaft_mounted_drive_is_read_back(tmp_path):
    result = drive("shaft-mounted.toml", tmp_path)
    assert result["arrangement"] == "shaft-mounted"
    assert result["selected"]["unit"] == "MAGMA 10"
    assert result["selected"]["motor_kw"] == 3


def test_a_drive_that_no_unit_serves_is_a_no_and_not_a_refusal(tmp_path):
    assert drive("overloaded.toml", tmp_path)["ok"] is False


@pytest.mark.parametrize("name", DRIVES)
def test_no_key_of_a_drive_file_is_passed_over(tmp_path, name):
    """Whichever key is given a senseless value, the file is refused."""
    path = shutil.copytree(STORED / "drives", tmp_path / "drives") / name
    text = path.read_text(encoding="utf-8")
    accepted = []
    for entry in re.finditer(r"^(?!title)(\w+) = .*", text, re.MULTILINE):
        path.write_text(f'{text[: entry.start()]}{entry[1]} = "zzz"{text[entry.end() :]}', encoding="utf-8")
        if run("drive --formats step --out {out}", path, out=tmp_path / "out")[0] != 2:
            accepted.append(entry[0])
    assert accepted == []


def test_a_list_gives_each_column_to_the_selection():
    path = STORED / "lists/every-column.csv"
    result = answer("batch", path)
    for cells, row in zip(read_rows(path), result["rows"], strict=True):
        assert row["tag"] == cells.pop("tag")
        assert row["quantity"] == int(cells.pop("quantity"))
        assert row["extra"] == {"area": cells.pop("area")}
        assert {name: result["columns"][name] for name in cells} == {name: name for name in cells}
        best = api.select(**{name: cell for name, cell in cells.items() if cell}).to_dict()["candidates"][0]
        assert {key: row["selected"][key] for key in best} == best


def test_a_list_may_use_every_released_header(tmp_path):
    headers = read_json(STORED / "lists/headers.json")
    path = tmp_path / "list.csv"
    for index in range(max(map(len, headers.values()))):
        columns = {names[index % len(names)]: field for field, names in headers.items()}
        path.write_text(",".join(columns) + "\nP-1,1,5" + "," * (len(columns) - 3) + "\n", encoding="utf-8")
        assert answer("batch", path)["columns"] == columns


@pytest.mark.parametrize("name", ["fabrica.csv", "planta.xlsx"])
def test_a_list_from_a_spreadsheet_is_read_back(name):
    released = read_json(STORED / "lists" / f"{name}.json")
    result = answer("batch", STORED / "lists" / name)
    assert {header: result["columns"][header] for header in released["columns"]} == released["columns"]
    assert [row["tag"] for row in result["rows"]] == released["tags"]


def test_a_library_is_brought_up_to_date(tmp_path):
    """Only a manifest that was understood lets regen remove the files of a size that has gone."""
    library = shutil.copytree(STORED / "library", tmp_path / "library")
    maker = shutil.copytree(CATALOGS / "own-couplings", tmp_path / "own-couplings")
    table = maker / "dimensions/GP.csv"
    table.write_bytes(re.sub(rb"GP32,.*\n", b"", table.read_bytes()))
    mark_up = library / "own-couplings/GP/mark-up.txt"
    mark_up.write_text("ours")
    paths = sorted(record["path"] for record in read_json(library / "manifest.json")["files"])
    gone = [path for path in paths if "GP32" in path]
    regen = ["regen --catalog own-couplings --type GP --formats step --jobs 1", "--catalogs", maker, "--out", library]

    result = answer(*regen)
    assert result["ok"]
    assert gone
    assert sorted(result["removed"]) == gone
    assert [path for path in paths if not (library / path).exists()] == gone
    assert mark_up.exists()
    assert answer(*regen, "--check")["ok"]
    changes = answer("diff", CATALOGS / "own-couplings", maker)["changes"]
    assert {change["unit"] for change in changes if change["breaks_interface"]} == {"GP32"}


def test_no_spec_has_moved_since_the_released_lock(tmp_path):
    released = read_lock(STORED / "units.lock")
    lock = shutil.copy(STORED / "units.lock", tmp_path / "units.lock")
    result = answer("regen --check --lock", lock)
    moved = released.keys() & set(result["stale"])
    assert result["unchanged"] == len(released) - len(moved)
    assert sorted(name for name in moved if not any(fnmatchcase(name, glob) for glob in CORRECTED)) == []


def test_a_lock_keeps_the_lines_that_a_run_does_not_cover(tmp_path):
    lock = shutil.copy(STORED / "units.lock", tmp_path / "units.lock")
    assert answer("regen --catalogs {stored}/catalogs --catalog borealis --lock", lock)["built"]
    assert read_lock(STORED / "units.lock").items() < read_lock(lock).items()


def printed_sizes(value):
    """Each letter that is taken straight from the print, with its value."""
    if isinstance(value, dict):
        if value.get("grade") == "printed" and value.get("letter"):
            return {(value["letter"], value["value"])}
        value = list(value.values())
    return set().union(*map(printed_sizes, value)) if isinstance(value, list) else set()


@pytest.mark.parametrize("name", INTERFACES)
def test_a_reader_of_the_released_interface_json_reads_the_present_one(tmp_path, name):
    released = read_json(STORED / "interfaces" / f"{name}.json")
    built = answer(
        f"build {INTERFACES[name]} --formats step --detail envelope", "--catalogs", CATALOGS, "--out", tmp_path
    )
    present = read_json(built["files"]["interface"])
    old = defaultdict(set)
    new = defaultdict(set)
    facts.add_json(old, "interface", released)
    facts.add_json(new, "interface", present)
    assert facts.lost(old, new) == []
    assert all(present[key] == released[key] for key in ("format", "unit", "catalog", "length_unit", "turn"))
    assert printed_sizes(released) <= printed_sizes(present)
