"""Every request here goes to the test's own server on loopback; only its headers differ."""

import pytest


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST:1", "127.0.0.1:8", "[::1]:8", "gears.test:80"])
def test_its_own_names_are_answered(server, host):
    assert server.send("/", headers={"Host": host}).status == 200


@pytest.mark.parametrize("host", ["other.test", "localhost.other.test", "127.0.0.1.other.test", "192.0.2.1", ""])
def test_other_names_are_refused(server, host):
    reply = server.send("/api/catalogs", headers={"Host": host})
    assert reply.status == 400
    assert "--allow-host" in reply.json["error"]


def test_a_shared_server_takes_any_address_but_no_strange_name(server):
    from geargeom.web.guard import Hosts

    hosts = Hosts(["gears.test"], any_address=True)
    assert [name in hosts for name in ("192.0.2.1:8286", "gears.test", "other.test")] == [True, True, False]


def test_sizes_are_limited(server):
    assert server.api("select", machine="x" * 5000).status == 414
    assert server.send("/api/select", "POST", {"Content-Length": str(10**9)}).status == 413
    assert server.send("/", headers={"Cookie": "x" * 40_000}).status == 431


def test_another_site_may_link_to_it_but_not_call_it(server):
    foreign = {"Sec-Fetch-Site": "cross-site"}
    assert server.send("/api/catalogs", headers=foreign).status == 403
    assert server.send("/api/catalogs", headers={**foreign, "Sec-Fetch-User": "?1"}).status == 200
    assert server.send("/?power=5", headers=foreign).status == 200


@pytest.mark.parametrize(("target", "status"), [("/", 200), ("/docs", 404), ("/static/../app.py", 404)])
def test_every_answer_carries_the_policy(server, target, status):
    reply = server.send(target)
    assert reply.status == status
    assert "default-src 'none'; script-src 'self';" in reply.headers["Content-Security-Policy"]
    assert reply.headers["X-Content-Type-Options"] == "nosniff"
