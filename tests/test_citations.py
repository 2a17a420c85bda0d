"""A person is given pages and titles, and a program the lines. Expected places are read from the catalogues."""

import csv
import html
import re
import zipfile

import pytest

from geargeom import api
from geargeom.catalog.folder import Catalog
from geargeom.citations import as_filed, worded
from geargeom.messages import spelt

# A line of a transcript, or a citation that nothing worded.
UNREADABLE = re.compile(r"\b[Ll]ines? \d|, l\. \d|[\ufdd0-\ufdd9]|\\U\+FDD|\\X2\\FDD")
REDUCER = ("--speed", 1450, "--machine", "belt conveyor", "--hours", 16, "--starts", 20, "--start", "dol")
DUTIES = {
    "soteco": ("--power", 90, "--ratio", 14, "--ambient", 35, "--backstop", *REDUCER),
    "tandem": ("--power", 30, "--ratio", 20, "--radial-load", 4000, *REDUCER),
    "magma": ("--power", 2, "--ratio", 30, "--radial-load", 2000, *REDUCER),
    "ralpe": ("--power", 1, "--ratio", 20, *REDUCER),
    "couplings": ("--power", 15, "--shaft-diameter", 42, *REDUCER),
}


def unreadable(text):
    text = " ".join(text.split())
    return [text[max(found.start() - 40, 0) : found.end() + 20] for found in UNREADABLE.finditer(text)]


@pytest.mark.parametrize(
    ("maker", "table", "key", "place"),
    [
        ("soteco", "dimensions/TDN", [250], "page 4.2, size 250"),
        ("soteco", "dimensions/CTV", [250], "page 8.5, size 250"),
        ("soteco", "dimensions/hollow_CD", [250], "page 10.2, size 250"),
        ("soteco", "ratings/TT", [320, 50, 1500], "page 5.1, size 320, i = 50, 1500 rpm"),
        ("magma", "dimensions/foot", [10], "page 19 and page 39, size 10"),
        ("magma", "factors/machines", ["agitator-pure-liquid"], "page 10, row “Líquidos puro”"),
        ("ralpe", "dimensions/feet", [5], "“REDUCTORES Y MOTOREDUCTORES DE PATAS, DIMENSIONES GENERALES”, size 5"),
        ("tandem", "dimensions/RLH3", [225], "“RLH3, TABLA DE DIMENSIONES”, size 225"),
        ("couplings", "ratings/HA", ["HA-10"], "pages 19-23, “Tipo HA”, size HA-10"),
    ],
)
def test_a_row_is_cited_where_it_is_printed(catalogs, maker, table, key, place):
    row = catalogs[maker].table(table).get(*key)
    assert spelt(row.source) == f"{catalogs[maker].source}, {place}"
    assert as_filed(row.source).endswith(f" {row.text('source_line')}")


@pytest.mark.parametrize("maker", DUTIES)
def test_every_row_erratum_and_letter_has_a_place(catalogs, maker):
    catalog = catalogs[maker]
    rows = [row for name in catalog.table_names() for row in catalog.table(name) if row.text("source_line")]
    assert rows
    assert [row.place() for row in rows if not row.citation().places] == []
    letters = (letter.evidence for legend in catalog.legends.values() for letter in legend)
    texts = {*(catalog.pages.in_prose(erratum.evidence) for erratum in catalog.errata), *letters}
    assert [found for text in texts for found in unreadable(spelt(text))] == []


@pytest.mark.parametrize("maker", DUTIES)
def test_the_terminal_cites_no_line(cli, catalogs, maker):
    runs = [cli("select", "--catalog", maker, *DUTIES[maker]), cli("machines", "conveyor", "--catalog", maker)]
    assert "catalogue, " in runs[0].out
    runs.append(cli("list", "--catalog", maker))
    for unit_type in catalogs[maker].types.values():
        for size in (unit_type.sizes[0], unit_type.sizes[-1]):
            runs.append(cli("show", f"{maker}:{unit_type.name(size)}"))
    assert [found for run in runs for found in unreadable(run.out + run.err)] == []


@pytest.mark.parametrize(
    "command",
    [
        ("check", "TDA 250", "--ratio", 14),
        ("replace", "TDN 250", "--ratio", 14),
        ("select", "--power", 5, "--speed", 300, "--angle", 20, "--shaft-diameter", 25),
        ("select", "--power", 9000, "--speed", 1450, "--ratio", 14, "--service-factor", 2),
    ],
)
def test_other_commands_cite_no_line(cli, command):
    run = cli(*command)
    assert run.out
    assert unreadable(run.out) == []


def text_of(path):
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as book:
            return " ".join(book.read(name).decode() for name in book.namelist() if name.endswith(".xml"))
    return html.unescape(path.read_text(encoding="utf-8"))


def unreadable_in(folder):
    paths = [
        path for path in folder.rglob("*") if path.suffix in (".html", ".svg", ".csv", ".xlsx", ".step", ".ifc", ".dxf")
    ]
    assert paths
    return [(path.name, found) for path in paths for found in unreadable(text_of(path))]


@pytest.mark.parametrize("maker", DUTIES)
def test_delivered_files_cite_no_line(cli, tmp_path, maker):
    files = ("--formats", "dxf,step", "--detail", "envelope", "--out", tmp_path)
    run = cli("design", "--catalog", maker, *DUTIES[maker], *files)
    assert unreadable(run.out) == []
    assert unreadable_in(tmp_path) == []


def test_a_workbook_cites_no_line(cli, tmp_path):
    path = tmp_path / "list.csv"
    rows = "".join(f"{maker},{maker},2,1450,30,belt conveyor,45\n" for maker in ("soteco", "tandem", "magma", "ralpe"))
    path.write_text(f"tag,catalog,power,speed,ratio,machine,ambient\n{rows}", encoding="utf-8")
    assert unreadable(cli("batch", path, "--out", tmp_path / "out").out) == []
    assert unreadable_in(tmp_path / "out") == []


def test_json_and_results_keep_the_line(cli):
    assert cli("show", "TDN 250", "--json").json["dimensions"]["h"]["source"] == "SOTECO catalogue, line 815"
    assert api.show("TDN 250").dimensions["h"].source == "SOTECO catalogue, line 815"


def test_magmas_factor_for_frequent_starts_is_cited_at_its_own_row():
    duty = {"power": 2, "speed": 1750, "ratio": 30, "machine": "agitator-pure-liquid", "hours": 8, "starts": 20}
    steps = api.select(catalog="magma", **duty).candidates[0].steps
    step = next(one for one in steps if one.name == "service factor")
    assert (step.value, step.source) == (1.25, "MAGMA catalogue, line 476")


def test_a_citation_is_worded_in_a_sheets_language(catalogs):
    source = catalogs["soteco"].table("ratings/TD").get(250, 11.2, 1500).source
    assert worded(source, "es") == "catálogo SOTECO, pág. 4.1, tamaño 250, i = 11,2, 1500 rpm"
    assert worded(source, "pt") == "catálogo SOTECO, pág. 4.1, tamanho 250, i = 11,2, 1500 rpm"


def test_evidence_reads_as_a_sentence(catalogs):
    text = "Line 740 is short (lines 808-810), as at line 640."
    cited = catalogs["soteco"].pages.in_prose(text)
    assert spelt(cited) == "A line on page 4.1 is short (page 4.2), as at page 3.1."
    assert as_filed(cited) == text


def test_a_users_folder_cites_what_it_has(copy_catalog):
    folder = copy_catalog("soteco")

    def cited():
        return spelt(Catalog(folder).table("dimensions/TDN").get(250).source)

    (folder / "pages.csv").unlink()
    assert cited() == "SOTECO catalogue, table dimensions/TDN, size 250"
    (folder / "pages.csv").write_text("Table;From line;Page;Title\ndimensions/TDN;;4.10;\n", encoding="utf-8-sig")
    assert cited() == "SOTECO catalogue, page 4.10, size 250"
    path = folder / "dimensions/TDN.csv"
    header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([[*header, "source_file", "source_page"], *([*r, "gears.pdf", 31] for r in rows)])
    assert cited() == "gears.pdf, page 31, size 250"
    assert api.lint(folder).ok


def test_two_lines_that_are_one_place_are_cited_once(cli):
    thermal = next(line for line in cli("show", "CTN 225", "--ratio", 31.5).out.splitlines() if "thermal" in line)
    assert thermal.endswith("(SOTECO catalogue, page 8.1, size 225, 1500 rpm)")
