"""Ways to use geargeom as a user does. Nothing here imports an internal module."""

import contextlib
import http.client
import io
import json
import shlex
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

from geargeom.cli import main

HERE = Path(__file__).parent
STORED = HERE / "stored"
CATALOGS = STORED / "catalogs"


def printed(arguments):
    """The exit status and the output of a command."""
    output = io.StringIO()
    with contextlib.redirect_stdout(output):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
    return status, output.getvalue()


def run(line, *more, out=""):
    """The exit status and the JSON of a command, in which {stored} and {out} stand for those folders."""
    words = [word.format(stored=STORED, out=out) for word in shlex.split(line)]
    status, text = printed([*words, *more, "--json"])
    return status, json.loads(text)


def answer(line, *more, out=""):
    """The JSON of a command whose input must be accepted, whether the answer is yes or no."""
    status, result = run(line, *more, out=out)
    assert status in (0, 1), f"{line}: {result}"
    return result


@contextlib.contextmanager
def serving():
    """A server on a free loopback port, with the stored makers. Yields a function that fetches a route's JSON."""
    names = ["--allow-host", "first.test", "--allow-host", "second.test"]
    flags = ["--port", "0", "--jobs", "1", "--json", "--catalogs", str(CATALOGS), *names]
    with subprocess.Popen([sys.executable, "-m", "geargeom", "serve", *flags], stdout=subprocess.PIPE) as process:
        try:
            address = urlsplit(json.loads(process.stdout.readline())["url"]).netloc

            def fetch(target, status=200, host=address):
                with contextlib.closing(http.client.HTTPConnection(address, timeout=120)) as connection:
                    connection.request("GET", target, headers={"Host": host})
                    reply = connection.getresponse()
                    body = reply.read()
                assert reply.status == status, f"{target}: {body[:300]}"
                return json.loads(body)

            yield fetch
        finally:
            process.terminate()
