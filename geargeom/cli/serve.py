"""`geargeom serve`."""

import argparse
import json
import sys
import threading
import webbrowser
from typing import Any

from geargeom.api._serve import DEFAULT_PORT, serve

EXAMPLES = """
geargeom serve --open
geargeom serve --port 0 --catalogs our-makers
geargeom serve --host 0.0.0.0 --allow-host gears.office.example
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--port", metavar="N", help=f"0 takes any free one ({DEFAULT_PORT})")
    add("--open", action="store_true", help="open the page in your browser")
    add("--host", metavar="ADDRESS", help="to listen on (127.0.0.1); whoever can reach it can use it")
    add("--allow-host", metavar="NAME", action="append", help="a further name that the server answers to")
    add("--jobs", metavar="N", help="processes that build models, of about 500 MB each (2)")
    add("--timeout", metavar="SECONDS", help="for one build (60)")


def call(*, open: bool = False, **flags: Any) -> None:
    """The address is the result, and it is due long before the command ends."""

    def announce(url: str) -> None:
        as_json = "--json" in sys.argv
        print(json.dumps({"url": url}) if as_json else f"The configurator is at {url} (Ctrl-C stops it).", flush=True)
        if open:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()

    serve(on_ready=announce, **flags)
