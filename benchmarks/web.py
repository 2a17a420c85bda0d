"""The configurator's answers beside `import cadquery`, alone and with 20 clients. It starts its own loopback server."""

import http.client
import json
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import count
from urllib.parse import urlencode, urlsplit

from timing import GEARGEOM, IMPORT_CADQUERY, report, seconds

CLIENTS = 20
ROUNDS = 5
# One unit of each family in turn, none of them twice, so that no model comes from the cache.
SIZES = {
    "TDN {}": (160, 180, 200, 225, 250, 280),
    "CTA {}": (160, 180, 200, 225, 250, 280),
    "RL2 {}": (200, 225, 250, 280, 315, 355),
    "MAGMA {}": (5, 6, 7, 8, 10, 12),
    "RALPE {}D": (3, 4, 5, 6, 7, 8),
}
MODELS = [name.format(sizes[place]) for place in range(6) for name, sizes in SIZES.items()]
_duties = count()


def fetch(server: str, route: str, **arguments: object) -> float:
    """The seconds until the whole answer is read. Any error ends the benchmark."""
    start = time.perf_counter()
    with closing(http.client.HTTPConnection(server, timeout=120)) as connection:
        connection.request("GET", f"/api/{route}?{urlencode(arguments)}")
        reply = connection.getresponse()
        body = reply.read()
    if reply.status != 200:
        sys.exit(f"{route} {arguments} answered {reply.status}: {body.decode()}")
    return time.perf_counter() - start


def select(server: str) -> float:
    """Over all makers, with a power and a speed that were not asked before."""
    number = next(_duties)
    duty = {"power": 2 + number * 7 % 90, "speed": 1400 + number, "ratio": (5, 14, 20, 45, 100)[number % 5]}
    return fetch(server, "select", **duty, machine="belt conveyor", hours=16, starts=8)


def model(server: str, unit: str) -> float:
    """What the page asks for to show a unit: its description, then its mesh."""
    return fetch(server, "unit", unit=unit) + fetch(server, "file", unit=unit, file="glb")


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
            meanwhile.append(select(server))
            time.sleep(0.1)  # a fast typist
        for one in building:
            one.result()
        show(f"selection while {len(building)} models build", meanwhile, 0.05)

        def client(number: int) -> list[float]:
            times = [select(server) for _ in range(ROUNDS)]
            fetch(server, "file", unit=MODELS[number], file="step")
            return times

        start = time.perf_counter()
        times = [one for own in clients.map(client, range(CLIENTS)) for one in own]
    print(
        f"{CLIENTS} clients at once, {ROUNDS} selections and a new STEP each: no errors in"
        f" {time.perf_counter() - start:.1f} s; a selection's median {statistics.median(times) * 1000:.0f} ms"
    )


def main() -> None:
    with subprocess.Popen([*GEARGEOM, "serve", "--port", "0", "--json"], stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout
            measure(urlsplit(json.loads(process.stdout.readline())["url"]).netloc)
        finally:
            process.terminate()


if __name__ == "__main__":
    main()
