"""The configurator's answers beside `import cadquery`, alone, with 20 clients, and while a plant builds.

It starts its own loopback server.
"""

import http.client
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from itertools import count
from urllib.parse import urlencode, urlsplit

from plant import drive_list
from timing import GEARGEOM, IMPORT_CADQUERY, report, seconds

CLIENTS = 20
ROUNDS = 5
TAGS = 60  # more than are made while the figures are taken
# One unit of each family in turn, none of them twice, so that no model comes from the cache.
SIZES = {
    "TDN {}": (160, 180, 200, 225, 250, 280),
    "CTA {}": (160, 180, 200, 225, 250, 280),
    "RL2 {}": (200, 225, 250, 280, 315, 355),
    "MAGMA {}": (5, 6, 7, 8, 10, 12),
    "RALPE {}D": (3, 4, 5, 6, 7, 8),
}
MODELS = [name.format(sizes[place]) for place in range(6) for name, sizes in SIZES.items()]
OTHERS = [f"{kind} {size}" for kind in ("TDA", "TTN", "TTA", "CTN") for size in SIZES["TDN {}"]]
HEADERS = {"Content-Type": "application/octet-stream"}
_duties = count()


def exchange(server: str, route: str, arguments: dict[str, object], posted: bytes | None = None) -> bytes:
    """As one browser. Any error ends the benchmark."""
    with closing(http.client.HTTPConnection(server, timeout=120)) as connection:
        connection.request("GET" if posted is None else "POST", f"/api/{route}?{urlencode(arguments)}", posted, HEADERS)
        reply = connection.getresponse()
        body = reply.read()
    if reply.status != 200:
        sys.exit(f"{route} {arguments} answered {reply.status}: {body.decode()}")
    if cookie := reply.headers.get("Set-Cookie"):
        HEADERS["Cookie"] = cookie.partition(";")[0]
    return body


def fetch(server: str, route: str, **arguments: object) -> float:
    """The seconds until the whole answer is read."""
    start = time.perf_counter()
    exchange(server, route, arguments)
    return time.perf_counter() - start


def select(server: str) -> float:
    """Over all makers, with a power and a speed that were not asked before."""
    number = next(_duties)
    duty = {"power": 2 + number * 7 % 90, "speed": 1400 + number, "ratio": (5, 14, 20, 45, 100)[number % 5]}
    return fetch(server, "select", **duty, machine="belt conveyor", hours=16, starts=8)


def model(server: str, unit: str) -> float:
    """What the page asks for to show a unit: its description, then its mesh."""
    return fetch(server, "unit", unit=unit) + fetch(server, "file", unit=unit, file="glb")


def crowd(server: str, units: list[str], when: str) -> None:
    def client(unit: str) -> list[float]:
        times = [select(server) for _ in range(ROUNDS)]
        fetch(server, "file", unit=unit, file="step")
        return times

    start = time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as clients:
        times = [one for own in clients.map(client, units) for one in own]
    print(
        f"{CLIENTS} clients {when}, {ROUNDS} selections and a new STEP each: no errors in"
        f" {time.perf_counter() - start:.1f} s; a selection's median {statistics.median(times) * 1000:.0f} ms"
    )


@contextmanager
def plant_building(server: str) -> Iterator[None]:
    """From its first finished tag on. It must still be at work at the end, and is then cancelled."""
    sent = exchange(server, "upload", {"kind": "list", "name": "plant.csv"}, drive_list(TAGS).encode())
    started = exchange(server, "plant", {"file": json.loads(sent)["ticket"], "drives": "yes"}, b"")
    task = {"ticket": json.loads(started)["ticket"]}

    def tags_made() -> int:
        state = json.loads(exchange(server, "task", task))
        if state["state"] not in ("waiting", "running"):
            sys.exit(f"The plant is {state['state']} too soon: {str(state['answer'])[:200]}")
        return int(state["done"])

    while not tags_made():
        time.sleep(0.2)
    yield
    print(f"  the plant was at {tags_made()} of {TAGS} tags")
    exchange(server, "forget", task, b"")


def typing(server: str) -> float:
    time.sleep(0.1)  # a fast typist
    return select(server)


def measure(server: str) -> None:
    with ThreadPoolExecutor(2) as both:  # returns once both workers have started
        list(both.map(lambda unit: model(server, unit), ("TSN 100", "TSN 125")))
    yardstick = statistics.median([seconds(IMPORT_CADQUERY) for _ in range(4)][1:])
    print(f"import cadquery: {yardstick:.2f} s")

    def show(what: str, times: list[float], target: float) -> None:
        middle, slow = statistics.median(times), statistics.quantiles(times, n=20, method="inclusive")[-1]
        report(what, (middle, middle / yardstick), target)
        print(f"  median {middle * 1000:.0f} ms, 95th percentile {slow * 1000:.0f} ms, of {len(times)}")

    show("selection", [select(server) for _ in range(50)], 0.05)
    show("uncached model", [model(server, unit) for unit in MODELS[:10]], 0.5)

    with ThreadPoolExecutor(CLIENTS) as clients:
        building = [clients.submit(fetch, server, "file", unit=unit, file="glb") for unit in MODELS[10:]]
        meanwhile: list[float] = []
        while len(meanwhile) < 300 and (len(meanwhile) < 2 or not all(one.done() for one in building)):
            meanwhile.append(typing(server))
        for one in building:
            one.result()
        show(f"selection while {len(building)} models build", meanwhile, 0.05)

    crowd(server, MODELS[:CLIENTS], "at once")

    with plant_building(server):
        show("selection while a plant builds", [typing(server) for _ in range(100)], 0.05)
        crowd(server, OTHERS[:CLIENTS], "while a plant builds")


def main() -> None:
    with subprocess.Popen([*GEARGEOM, "serve", "--port", "0", "--json"], stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout
            measure(urlsplit(json.loads(process.stdout.readline())["url"]).netloc)
        finally:
            process.terminate()


if __name__ == "__main__":
    main()
