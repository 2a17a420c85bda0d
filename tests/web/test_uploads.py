"""Every request here goes to the test's own server on loopback."""

import json
import time
from functools import partial

import pytest

from geargeom.errors import InputError
from geargeom.workers import Pool
from support.served import BYTES


def test_a_file_gets_a_ticket_and_keeps_only_its_own_name(server):
    receipt = server.browser().upload("confirmed", "..\\..\\plant/Válvula <b>.CSV", b"unit;letter").json
    assert (receipt["name"], receipt["size"]) == ("Válvula-b.csv", 11)


def test_only_the_browser_that_sent_a_file_can_see_or_remove_it(server):
    sender, other = server.browser(), server.browser()
    ticket = sender.ticket("confirmed", "values.csv", b"x")
    unknown = other.api("uploaded", ticket="0" * 24)
    assert (unknown.status, other.api("uploaded", ticket=ticket).json) == (400, unknown.json)
    assert other.post("forget", ticket=ticket).status == 400
    assert sender.api("uploaded", ticket=ticket).json["name"] == "values.csv"
    assert sender.post("forget", ticket=ticket).status == 200
    assert sender.api("uploaded", ticket=ticket).json == unknown.json


def test_the_cookie_is_kept_from_scripts_and_other_sites(server):
    cookie = server.api("forms").headers["Set-Cookie"]
    assert "HttpOnly" in cookie
    assert "SameSite=Strict" in cookie


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({**BYTES, "Sec-Fetch-Site": "cross-site"}, 403),
        ({**BYTES, "Sec-Fetch-Site": "same-site"}, 403),
        ({**BYTES, "Origin": "http://other.test"}, 403),
        ({**BYTES, "Origin": "null"}, 403),
        ({"Content-Type": "text/plain"}, 415),
        ({"Content-Type": "multipart/form-data"}, 415),
        ({**BYTES, "Content-Length": "1000001"}, 413),
    ],
)
def test_an_upload_is_refused_by_its_headers(server, headers, status):
    assert server.send("/api/upload?kind=confirmed&name=a.csv", "POST", headers, b"x").status == status


@pytest.mark.parametrize(("name", "data", "said"), [("a.dwg", b"x", "Save it as one of .dxf"), ("a.dxf", b"", "empty")])
def test_a_file_of_the_wrong_kind_is_refused(server, name, data, said):
    assert said in server.browser().upload("title_block", name, data).json["error"]


@pytest.fixture
def holdings():
    pytest.importorskip("fastapi")
    from geargeom.web.holdings import Holdings

    clock = [0]
    kept = Holdings(lambda: clock[0])
    yield kept, clock
    kept.close()
    assert not kept.root.exists()


def test_a_file_expires_two_hours_after_its_last_use(holdings):
    kept, clock = holdings
    held = kept.add("a", "step", "shaft.step")
    held.path.write_text("x")
    for clock[0] in (7000, 14_000):
        assert kept.find("a", held.ticket, "shaft_step") is held
    clock[0] = 21_201
    with pytest.raises(InputError, match="no longer has"):
        kept.find("a", held.ticket, "shaft_step")
    kept.expire()
    assert list(kept.root.iterdir()) == []


def test_a_browser_that_sends_too_much_loses_its_own_oldest_file(holdings):
    kept, clock = holdings
    others = kept.add("b", "step", "b.step", 400 * 10**6)
    own = [kept.add("a", "step", "a.step", 400 * 10**6) for clock[0] in range(3)]
    assert [one.folder.exists() for one in (others, *own)] == [True, False, True, True]


def test_a_worker_is_stopped_at_its_memory_limit():
    pytest.importorskip("psutil")
    pool = Pool(1, 60, preload="geargeom.errors", memory_limit_mb=150)
    try:
        hungry = partial(exec, "import time; held = b'x' * 200 * 2**20; time.sleep(50)", {})
        assert pool.run_one(hungry).failure == "memory"
        assert pool.run_one(partial(time.sleep, 0.3)).failure is None
    finally:
        pool.close()


def test_a_fault_of_our_own_names_the_upload_and_not_its_folder(tmp_path, monkeypatch):
    pytest.importorskip("cachetools")
    from geargeom.web import away

    def broken(catalogs, given):
        raise KeyError(str(given["confirmed"]))

    monkeypatch.setitem(away.ROUTES, "confirmed", away.ROUTES["confirmed"]._replace(answer=broken))
    pairs = (("unit", "TDN 250"), ("confirmed", tmp_path / "0a1b" / "values.csv"))
    said = json.loads(away.Asked(away.KEYS, "confirmed", pairs, None, tmp_path)()["body"])["error"]
    assert "values.csv" in said
    assert tmp_path.name not in said
