"""The task `import`: what it leaves is what the command writes, and what a user of the command would correct."""

import csv
import io
import zipfile
from dataclasses import replace
from itertools import count

import pytest

from geargeom import api
from geargeom.catalog.folder import Catalog
from geargeom.catalog.registry import open_catalogs
from geargeom.errors import InputError, NotOffered
from geargeom.importing import pdf as importing_pdf
from geargeom.messages import spelt
from geargeom.output.report.sections import errata_section
from geargeom.web import imports
from geargeom.web.answers import Workplace
from support.doubtful import slipped_pdf
from support.pages import ROOT

DUTY = {"torque": 1000, "speed": 1450, "ratio": 12.31, "service_factor": 1.4}
IN_KNM = "Size,i,M2 [kNm]\nAB1,10,1.2\nAB1,20,1.3\nAB1,30,1.x\nAB2,10,2.4\nAB2,20,2.6\nAB2,30,2.8\n"


class Chain:
    """Tasks run in this process, each going on from the one before."""

    def __init__(self, root, catalogs=None):
        self.folders = (root / f"task{number}" for number in count())
        self.catalogs = open_catalogs(catalogs)
        self.last = None

    def run(self, *pairs, maker="corvus", **arguments):
        workplace = Workplace(next(self.folders))
        workplace.downloads.mkdir(parents=True)
        earlier = [("earlier", self.last)] if self.last else []
        given = imports.IMPORT.given([*pairs, *earlier, ("maker", maker), *arguments.items()])
        result = imports.run(self.catalogs, given, workplace)
        self.last = workplace.folder
        return result

    def unzipped(self, into, maker="corvus"):
        zipfile.ZipFile(self.last / f"downloads/{maker}.zip").extractall(into)
        return into / maker

    def rows(self, name, maker="corvus"):
        return list(csv.DictReader(io.StringIO((self.last / "catalogs" / maker / name).read_text())))


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def written(path, text):
    path.write_text(text)
    return path


def answer(doubt, text):
    return "answer", f"{doubt.id}={text}"


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    return slipped_pdf(tmp_path_factory.mktemp("pages") / "corvus.pdf")


@pytest.fixture
def chain(tmp_path):
    return Chain(tmp_path)


def test_the_folder_is_the_commands_before_and_after_corrections(chain, pdf, tmp_path):
    own = tmp_path / "own/corvus"
    api.import_catalog(pdf, out=own, pages=1, layout="parallel")
    torque, ratio = chain.run(files=pdf, pages="1", layout="parallel").doubts
    assert (torque.size, torque.ratio, torque.printed, torque.proposals) == ("CV20", 12.31, "15S0", ())
    assert (ratio.size, ratio.column, ratio.proposals) == ("CV30", "ratio", ("98.7",))
    assert contents(chain.unzipped(tmp_path / "first")) == contents(own)

    earlier = chain.last
    before = contents(earlier)
    result = chain.run(answer(torque, "1550"), answer(ratio, "9,87"))
    assert [(one.state, one.reason) for one in result.doubts] == [("settled", "")] * 2
    assert contents(earlier) == before

    table = own / "ratings/CV.csv"
    table.write_text(table.read_text().replace("?", "1550") + ",".join(chain.rows("ratings/CV.csv")[11].values()))
    api.import_catalog(pdf, out=own, pages=1)
    settled = chain.unzipped(tmp_path / "second")
    assert api.lint(settled).ok
    assert "Kept 1 correction of yours." in api.import_catalog(pdf, out=settled, pages=1).notes
    rows = [sorted((folder / "ratings/CV.csv").read_text().splitlines()) for folder in (settled, own)]
    assert rows[0] == rows[1]
    assert {"size": "CV30", "ratio": "9.87", "torque_nm": "2990"}.items() <= chain.rows("ratings/CV.csv")[11].items()
    assert api.select(**DUTY, catalogs=settled.parent, catalog="corvus").candidates[0].unit == "CV20"


def test_an_answer_is_in_the_printed_unit_and_can_be_taken_back(chain, tmp_path):
    (doubt,) = chain.run(files=written(tmp_path / "ab.csv", IN_KNM), speed="1450").doubts
    assert (doubt.scale, doubt.crop, doubt.line["M2 [kNm]"]) == (1000, None, "1.x")
    for typed, state, stored in (("1.4", "settled", "1400"), ("?", "unusable", "?"), ("", "open", "?")):
        assert chain.run(answer(doubt, typed)).doubts[0].state == state
        assert chain.rows("ratings/AB.csv")[2]["torque_nm"] == stored
    assert "out of step" in chain.run(answer(doubt, "140")).doubts[0].reason
    assert [(row["used"], row["status"]) for row in chain.rows("errata.csv")] == [("140000", "disputed")]
    assert api.lint(chain.last / "catalogs/corvus").ok
    for typed in ("1.400", "0", "-3", "much", "1e99"):
        with pytest.raises(InputError) as refused:
            chain.run(answer(doubt, typed))
        assert refused.value.field == f"answer.{doubt.id}"
    with pytest.raises(InputError, match="this maker lacks"):
        chain.run(("answer", "0123456789=5"))


def test_rows_with_no_speed_are_stored_once_it_is_given_and_then_checked(chain, tmp_path):
    text = "Size,i,M2 [Nm],P1 [kW]\nAB1,10,600,9.5\nAB1,20,600,4.7\nAB1,30,900,3.2\nAB1,40,600,2.4\nAB1,50,600,1.9\n"
    first = chain.run(files=written(tmp_path / "ab.csv", text))
    assert (first.zip, first.makers[0].in_use, first.doubts[0].column, first.doubts[0].rows) == (
        None,
        False,
        "input_rpm",
        5,
    )
    result = chain.run(answer(first.doubts[0], "1450"))
    assert [row["torque_nm"] for row in chain.rows("ratings/AB.csv")] == ["600", "600", "?", "600", "600"]
    assert result.makers[0].open == 1
    folder = chain.unzipped(tmp_path / "out")
    api.import_catalog(tmp_path / "ab.csv", out=folder)
    assert (folder / "ratings/AB.csv").read_text().count("1450") == 5


def test_a_lost_ratio_is_asked_for_each_row_and_a_lost_column_is_not_typed(chain, tmp_path):
    speeds = {145: 10, 121: "", 97: 15, 72.5: "", 58: 25, 48: 30, 41: 35, 36: 40, 32: 45, 29: 50, 26: 55, 24: 60}
    lines = [f"AB1,{ratio or '-'},{rpm},600" for rpm, ratio in speeds.items()]
    sheet = written(tmp_path / "ab.csv", "\n".join(["Size,i,n2 [rpm],M2 [Nm]", *lines]))
    first, second = chain.run(files=sheet, speed="1450").doubts
    chain.run(answer(first, "12"), answer(second, "20"))
    assert [row["ratio"] for row in chain.rows("ratings/AB.csv")[:4]] == ["10", "12", "15", "20"]
    (column,) = chain.run(maker="other", files=sheet, speed="1450", column="i=").doubts
    assert column.kind == "column"
    with pytest.raises(InputError, match="every row"):
        chain.run(answer(column, "12"), maker="other")


def test_letters_are_renamed_at_once_and_never_twice(chain, pdf, monkeypatch):
    read_words = importing_pdf.read_words

    def smudged(page):
        return tuple(replace(one, doubt="Faint.") if one.text in ("h", "H") else one for one in read_words(page))

    monkeypatch.setattr(importing_pdf, "read_words", smudged)
    small, capital = chain.run(files=pdf, pages="2", type="CV").doubts
    with pytest.raises(InputError, match="another column"):
        chain.run(answer(small, "H"))
    assert chain.run(answer(small, "H"), answer(capital, "h")).makers[0].open == 0
    assert [chain.rows("dimensions/CV.csv")[0][letter] for letter in "Hh"] == ["130", "285"]


def test_a_type_is_selected_while_its_legend_is_unfinished(chain, pdf, monkeypatch):
    monkeypatch.setattr("geargeom.importing.family.pictures", lambda *_: {})
    chain.run(files=pdf)
    (found,) = chain.run(setting="CV/template=parallel", role="CV/h=axis_height").types
    assert ("height" in found.missing, "axis_height" in found.missing, found.is_built) == (True, False, False)
    chosen = api.select(**DUTY, catalogs=chain.last / "catalogs", catalog="corvus").candidates[0]
    assert chosen.unit == "CV30"  # the torque of CV20 is still in doubt
    with pytest.raises(InputError, match="would both be"):
        chain.run(role="CV/H=axis_height")


def test_pages_are_read_once_and_read_anew_by_other_inputs(chain, pdf, monkeypatch):
    doubt = chain.run(files=pdf, pages="1", type="X").doubts[0]
    monkeypatch.setattr(importing_pdf, "read_words", None)
    chain.run(answer(doubt, "1550"))
    result = chain.run(files=pdf, pages="1", type="Y")
    assert [one.id for one in result.types] == ["Y"]
    assert chain.rows("ratings/Y.csv")[7]["torque_nm"] == "1550"
    assert chain.run(("remove", result.pages[0].id)).makers == ()


def test_makers_gather_and_none_replaces_another(tmp_path):
    chain = Chain(tmp_path, ROOT / "examples/catalogs")
    sheet = written(tmp_path / "ab.csv", IN_KNM)
    for taken in ("Borealis", open_catalogs().ids[0]):
        with pytest.raises(InputError, match="another name"):
            chain.run(maker=taken, files=sheet, speed="1450")
    chain.run(maker="One, Two", files=sheet, speed="1450")
    result = chain.run(maker="../three", files=sheet, speed="1450")
    assert [one.id for one in result.makers] == ["one-two", "three"]
    assert {"one-two", "three", *chain.catalogs.ids} == set(open_catalogs(chain.last / "catalogs").ids)
    with pytest.raises(InputError, match=r"called ab\.csv too"):
        chain.run(maker="THREE", files=written(sheet, IN_KNM.replace("1.x", "1.4")), speed="1450")


@pytest.mark.sweep
def test_only_its_own_browser_sees_an_imported_maker(server):
    browsers = [server.browser(), server.browser()]
    tickets = []
    for browser, torque in zip(browsers, ("1.3", "1.35"), strict=True):
        sent = browser.ticket("pages", "ab.tsv", IN_KNM.replace("1.3", torque).replace(",", "\t").encode())
        state = browser.finished("import", files=sent, maker="acme", speed=1450)
        assert "--" not in str(state["answer"]["notes"])
        tickets.append(state["ticket"])
    duty = {"torque": 500, "speed": 1450, "ratio": 20, "service_factor": 1, "catalog": "acme"}
    for browser, ticket, torque in zip(browsers, tickets, (1300, 1350), strict=True):
        assert browser.api("select", **duty, imported=ticket).json["candidates"][0]["rated_torque_nm"] == torque
        assert browser.api("select", **duty).status == 400
    assert browsers[0].api("select", **duty, imported=tickets[1]).json["field"] == "imported"
    assert browsers[0].post("import", maker="acme", earlier=tickets[1]).json["field"] == "earlier"


def misprinted(tmp_path):
    """AB2 carries 2400 N·m, and at ratio 20 its torque has a nought too many."""
    rows = (
        f"{size},{i},1450,{nm * (10 if (size, i) == ('AB2', 20) else 1)},{nm * 1450 / i / 9550 / 0.96:.1f}"
        for size, nm in (("AB1", 1200), ("AB2", 2400))
        for i in (10, 12.5, 16, 20, 25, 31.5)
    )
    return written(tmp_path / "ab.csv", "\n".join(("Size,i,n1 [rpm],M2 [Nm],P1 [kW]", *rows)))


def best(folder, power, ratio=20):
    duty = {"power": power, "speed": 1450, "ratio": ratio, "service_factor": 1.4}
    return api.select(**duty, catalogs=folder, catalog="corvus").candidates[0]


def test_a_rating_confirmed_against_its_row_is_a_condition(chain, tmp_path):
    (doubt,) = chain.run(files=misprinted(tmp_path), layout="parallel").doubts
    chain.run(answer(doubt, "24000"))
    folder = chain.last / "catalogs"
    for _ in ("with its erratum", "typed into the table, with none"):
        (condition,) = best(folder, 100).conditions
        assert "24000" in condition and "disputed" in condition
        assert (best(folder, 100).verdict, best(folder, 12, ratio=16).verdict) == ("conditional", "passed")
        folder = chain.unzipped(tmp_path / "own").parent
        (folder / "corvus/errata.csv").unlink()


def test_a_changed_figure_is_listed_in_the_report_of_an_imported_maker(chain, tmp_path):
    def errata():
        return [(row["printed"], row["used"], row["status"]) for row in chain.rows("errata.csv")]

    pages = misprinted(tmp_path)
    (doubt,) = chain.run(files=pages, layout="parallel").doubts
    for typed, status in (("24000", "disputed"), ("23000", "disputed"), ("2400", "repaired")):
        chain.run(answer(doubt, typed))
        assert errata() == [("24000", typed, status)]
    folder = chain.last / "catalogs"
    assert api.lint(folder / "corvus").ok
    unit = best(folder, 12)
    assert (unit.unit, unit.verdict) == ("AB2", "passed")
    text = spelt(str(errata_section(unit.damaged_cells, Catalog(folder / "corvus"))))
    assert "printed 24000, used 2400" in text and "were imported" in text and "row with its page" in text

    own = tmp_path / "own/corvus"
    api.import_catalog(pages, out=own, layout="parallel")
    table = own / "ratings/AB.csv"
    table.write_text(table.read_text().replace("?", "2400"))
    api.import_catalog(pages, out=own)
    assert (own / "errata.csv").read_bytes() == (folder / "corvus/errata.csv").read_bytes()


def test_a_maker_with_only_ratings_says_how_to_get_a_model(chain, tmp_path):
    chain.run(files=misprinted(tmp_path), layout="parallel")
    with pytest.raises(NotOffered, match=r"page of dimensions .* “Types and models”, “Housing family”"):
        api.build("AB1", ratio=20, catalogs=chain.last / "catalogs", out=tmp_path / "out")
