"""A drive list through the routes. Every request goes to the test's own server on loopback."""

import io
import re
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook

from geargeom import api
from support.plants import FIRST, HEADER, HOPELESS, SECOND

LISTS = Path(__file__).parents[1] / "batch/lists"
FOREIGN = "Werk Nord\nPos;Leistung;Drehzahl;Übersetzung;;Wert;Wert\nA1;20;1480;20;1,5;7;16\nA2;40;1480;20;1,5;8;16\n"
CORRECTIONS = ["Leistung=power (hp)", "Drehzahl=speed", "Übersetzung=ratio", "#5=service_factor", "Wert #7=hours"]
OF_A_TERMINAL = re.compile(r"(?<![\w-])--[a-z]{2}|`geargeom|geargeom-\w+/|FLAG")


@pytest.fixture(scope="module")
def client(server):
    return server.browser()


def sent(client, text, name="list.csv"):
    return client.ticket("list", name, text.encode())


def cells_of(workbook):
    return str([list(sheet.values) for sheet in load_workbook(io.BytesIO(workbook))])


def read_as(client, **arguments):
    columns = client.api("list-columns", **arguments).json["columns"]
    return {one["called"]: (one["field"], one["unit"]) for one in columns}


def test_a_list_with_no_known_heading_is_refused_and_can_be_corrected(client, tmp_path):
    file = sent(client, FOREIGN)
    assert "no header that names a duty" in client.api("list-rows", file=file).json["error"]
    columns = client.api("list-columns", file=file).json["columns"]
    assert [one["called"] for one in columns] == [
        "Pos",
        "Leistung",
        "Drehzahl",
        "Übersetzung",
        "#5",
        "Wert #6",
        "Wert #7",
    ]
    assert columns[1]["samples"] == ["20", "40"]

    read = read_as(client, file=file, column=CORRECTIONS)
    assert (read["Leistung"], read["Wert #6"], read["Wert #7"]) == (("power", "hp"), (None, ""), ("hours", "h"))
    rows = client.api("list-rows", file=file, column=CORRECTIONS).json["rows"]
    alone = [api.select(power=hp * 0.7457, speed=1480, ratio=20, service_factor=1.5, hours=16) for hp in (20, 40)]
    assert [row["designation"] for row in rows] == [one.candidates[0].designation for one in alone]

    (tmp_path / "list.csv").write_text(FOREIGN, encoding="utf-8")
    written = api.batch(tmp_path / "list.csv", column=CORRECTIONS, out=tmp_path / "out", lists_only=True)
    assert client.api("list-schedule", file=file, column=CORRECTIONS).body == written.files["list_xlsx"].read_bytes()


@pytest.mark.parametrize(
    ("header", "arguments", "blamed"),
    [
        ("Power (kVA)", {}, "file"),
        ("Power", {"column": "Gone=ratio"}, "column"),
        ("Power", {"speed": "fast"}, "speed"),
        ("Power", {"sheet": "A9", "drives": "yes"}, "sheet"),
    ],
)
def test_the_columns_are_shown_beside_a_refusal(client, header, arguments, blamed):
    file = sent(client, f"Tag,{header},Ratio,SF\nA-1,15,20,1.5\n")
    refusal = client.api("list-rows", file=file, **arguments).json
    assert refusal["field"] == blamed
    assert not OF_A_TERMINAL.search(refusal["error"])
    fields = [field for field, _ in read_as(client, file=file, **arguments).values()]
    assert fields == ["tag", "power", "ratio", "service_factor"]


def test_a_column_can_be_read_as_all_that_the_page_offers(client):
    offered = [one["name"] for one in client.api("forms").json["plant_columns"]]
    assert {"tag", "power", "motor.mass", "x"} <= set(offered)
    assert not {"confirmed", "title_block", "reducer.confirmed"} & set(offered)
    for names in (offered[:80], offered[80:]):
        headers = [f"Zz{number}" for number in range(len(names))]
        file = sent(client, f"{';'.join(headers)}\n{';'.join('7' * len(names))}\n")
        column = [f"{header}={name}" for header, name in zip(headers, names, strict=True)]
        assert [field for field, _ in read_as(client, file=file, column=column, drives="yes").values()] == names


def test_a_worksheet_is_chosen_by_its_title(client):
    book = Workbook()
    book.active.title = "Cover"
    for title, tag in (("North", "N-1"), ("South ", "S-1")):
        sheet = book.create_sheet(title)
        sheet.append(["Tag", "Power", "Speed", "Ratio", "SF"])
        sheet.append([tag, 15, 1480, 20, 1.5])
    book.save(data := io.BytesIO())
    file = client.ticket("list", "two.xlsx", data.getvalue())
    assert client.api("list-columns", file=file, worksheet="Cover").json["worksheets"] == ["Cover", "North", "South "]
    for worksheet, tags in (("", ["N-1", "S-1"]), ("South ", ["S-1"])):
        assert [row["tag"] for row in client.api("list-rows", file=file, worksheet=worksheet).json["rows"]] == tags


@pytest.mark.parametrize("drives", ["", "yes"])
def test_a_column_that_names_a_file_is_reported_and_not_followed(client, tmp_path, drives):
    (named := tmp_path / "values.csv").write_text("no confirmed values at all")
    header = "Tag,Power,Speed,Ratio,SF,reducer.confirmed,Title block"
    answer = client.api(
        "list-rows", file=sent(client, f"{header}\nA,15,1480,20,1.5,{named},{named}"), drives=drives
    ).json
    assert [one.split("'")[1] for one in answer["warnings"] if "is ever opened" in one] == header.split(",")[-2:]
    assert answer["rows"][0]["errors"] == []
    for argument in ("file", "confirmed", "title_block", "out"):
        assert client.api("list-rows", **{"file": sent(client, FOREIGN), argument: named}).json["field"] == argument


@pytest.mark.parametrize("name", ["cells.csv", "unread_headers.csv", "group_motor_power.xlsx", "footnote.csv"])
def test_nothing_speaks_of_flags_or_the_servers_folders(client, name):
    asked = {"file": client.ticket("list", name, (LISTS / name).read_bytes()), "ambient": 30, "catalog": "soteco"}
    answer = client.api("list-rows", **asked)
    cells = cells_of(client.api("list-schedule", **asked).body)
    assert answer.json["rows"]
    assert OF_A_TERMINAL.findall(answer.body.decode() + cells) == []


def test_a_fault_in_another_upload_names_that_file_alone(client):
    file = sent(client, "Tag,Power,Speed,Ratio,SF,Type\nA,55,1500,20,1.5,TDN\nB,5,1500,20,1.5,TDN\n")
    refusal = client.api("list-rows", file=file, title_block=client.ticket("title_block", "frame.dxf", b"x")).json
    assert (refusal["field"], "” frame.dxf cannot be read" in refusal["error"]) == ("title_block", True)
    confirmed = client.ticket("confirmed", "values.csv", b"unit,letter,value\nTDN 225,h,tall\n")
    cells = cells_of(client.api("list-schedule", file=file, confirmed=confirmed).body)
    assert "Row 2: values.csv, line 2" in cells


def test_a_long_list_is_refused_by_the_stated_limits(client):
    def long(count):
        return sent(client, "Tag,Power\n" + "".join(f"A-{number},5\n" for number in range(count)))

    assert "2001 rows, and the page takes at most 2000" in client.api("list-rows", file=long(2001)).json["error"]
    refusal = client.api("list-rows", file=long(201)).json["too_long"]
    assert "at most 200." in refusal
    assert client.finished("plant", file=long(201))["answer"]["error"] == refusal


def test_the_empty_list_names_no_flag_and_shows_its_columns(client):
    data = client.api("new-list").body
    assert not OF_A_TERMINAL.search(cells_of(data))
    read = read_as(client, file=client.ticket("list", "new.xlsx", data))
    assert read["Absorbed power (kW)"] == ("power", "kW")


@pytest.mark.sweep
@pytest.mark.parametrize("drives", [False, True])
def test_the_set_is_what_the_command_writes(client, tmp_path, drives):
    text = "\n".join((HEADER, FIRST if drives else SECOND, HOPELESS))
    (tmp_path / "list.csv").write_text(text)
    block = Path(__file__).parents[1] / "drawing/title_blocks/mechanical_tags.dxf"
    flags = {"project": "Quay <3>", "ambient": "35"}
    api.batch(tmp_path / "list.csv", out=tmp_path / "out", drives=drives, title_block=block, **flags)
    flags |= {
        "drives": "yes" if drives else "",
        "title_block": client.ticket("title_block", block.name, block.read_bytes()),
    }
    state = client.finished("plant", file=sent(client, text), **flags)
    assert [row["verdict"] == "failed" for row in state["answer"]["rows"]] == [False, True]
    names = state["answer"]["files"]
    archive = zipfile.ZipFile(io.BytesIO(client.api("task-file", ticket=state["ticket"], name=names["zip"]).body))
    written = {path.relative_to(tmp_path / "out").as_posix(): path for path in (tmp_path / "out").rglob("*.*")}
    assert set(archive.namelist()) == {name for name in written if not name.startswith(".")}
    assert [name for name in archive.namelist() if archive.read(name) != written[name].read_bytes()] == []
    alone = client.api("task-file", ticket=state["ticket"], name=names["list_xlsx"])
    assert alone.body == archive.read("selections.xlsx")
