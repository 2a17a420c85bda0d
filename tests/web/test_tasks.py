"""Long work, with a plant for an example. Every request goes to the test's own server on loopback."""

import tempfile
import time
from pathlib import Path

import pytest

from support.plants import FIRST, HEADER

psutil = pytest.importorskip("psutil")
MANY = "\n".join((HEADER, *(FIRST.replace("M-1", f"M-{number}") for number in range(40)))).encode()


def start(client):
    return client.post("plant", file=client.ticket("list", "many.csv", MANY), drives="yes")


def until(client, ticket, is_reached):
    while not is_reached(state := client.api("task", ticket=ticket).json):
        assert state["state"] in ("waiting", "running"), state
        time.sleep(0.1)
    return state


def folders(ticket):
    return list(Path(tempfile.gettempdir()).glob(f"geargeom-*/{ticket}"))


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("tags_made", [0, pytest.param(2, marks=pytest.mark.sweep)])
def test_cancelling_ends_every_process_and_leaves_no_file(server, tags_made):
    client = server.browser()
    family = psutil.Process(server.process.pid)
    builders = family.children()  # one that has read a STEP file keeps a process for that
    ticket = start(client).json["ticket"]
    state = until(client, ticket, lambda state: state["total"] and state["done"] >= tags_made)
    assert state["total"] == 40
    assert state["doing"].startswith(f"Making the drives: {state['done']} of 40")
    assert client.api("task-file", ticket=ticket, name="many.zip").status == 400
    while not (heads := [one for one in family.children() if one not in builders and one.children()]):
        time.sleep(0.05)
    processes = [*heads, *heads[0].children()]
    assert folders(ticket)

    assert client.post("forget", ticket=ticket).status == 200
    patience = time.monotonic() + 20  # far less than the work would take
    while not all(map(has_ended, processes)):
        assert time.monotonic() < patience
        time.sleep(0.05)
    assert folders(ticket) == []
    assert client.api("task", ticket=ticket).status == 400


def test_tasks_wait_their_turn_up_to_a_limit_and_belong_to_one_browser(server):
    client, other = server.browser(), server.browser()
    tickets = [start(client).json["ticket"] for _ in range(8)]
    try:
        assert [client.api("task", ticket=one).json["state"] for one in tickets] == ["running"] * 2 + ["waiting"] * 6
        assert start(other).status == 503
        for reply in (
            other.api("task", ticket=tickets[0]),
            other.api("task-file", ticket=tickets[0], name="many.zip"),
            other.post("forget", ticket=tickets[0]),
        ):
            assert "no longer has" in reply.json["error"]
        client.post("forget", ticket=tickets.pop(0))
        until(client, tickets[1], lambda state: state["state"] == "running")
        tickets.append(start(client).json["ticket"])
    finally:
        for ticket in reversed(tickets):
            client.post("forget", ticket=ticket)
