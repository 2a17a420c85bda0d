"""What all commands share: `--json`, the exit status and error reporting.

A result whose `ok` is false exits 1. A command's module may define `on_command_line` to stand in for its function,
with fields of its own.
"""

import atexit
import contextlib
import gc
import inspect
import io
import json
import re
import sys
from collections.abc import Sequence
from importlib import import_module

from geargeom import __version__
from geargeom.cli import status
from geargeom.cli.parser import CommandParser, Parser
from geargeom.cli.printing import SPELT_OUT, print_answer
from geargeom.errors import GeargeomError, did_you_mean
from geargeom.inputs.fields import Field, fields_of
from geargeom.inputs.values import File, Switch
from geargeom.processes import MAY_USE_THREADS
from geargeom.records import for_reader

COMMANDS = {
    "design": "the main job: select a unit, build its model and drawings, check its fits, report",
    "select": "find the sizes that carry a duty",
    "machines": "list driven machines with each maker's row and factor",
    "list": "list the units in the catalogues",
    "show": "show a unit's dimensions and rating, with their origin",
    "build": "write one unit's model and drawings",
    "fit": "give ISO 286 limits and the fit",
    "check": "check a machine shaft against a hollow shaft, or a hub against a shaft end",
    "clash": "find interference between two models",
    "import": "read a maker's pages, from PDF, pictures or workbooks, into a catalogue folder",
    "body": "take a maker's own STEP model as a unit's body, if it agrees with the table",
    "lint": "check catalogue folders against their invariants",
    "regen": "bring a library of models and drawings up to date",
    "diff": "tell what a change between two catalogue folders does to units",
    "batch": "select for a list of duties, in CSV or a spreadsheet",
    "drive": "assemble motor, couplings, reducer and support from a drive file",
    "replace": "find substitutes for an installed unit",
    "serve": "run the configurator in a browser",
}

FUNCTIONS = {"import": "import_catalog"}  # where a command's name is a keyword of Python

_BRIEF = {"design", "select", "build", "drive"}  # most of their objects come from imports, and never become garbage
_EXAMPLES = """\
geargeom design --power 55 --speed 1500 --ratio 20 --service-factor 1.5 --out outputs/demo
geargeom select --power 3 --speed 1450 --output-speed 48 --machine "belt conveyor" --hours 16
geargeom fit 95 H7/m6
geargeom COMMAND --help"""
_JSON = Field(Switch(), "print one JSON object instead of a table", name="json")
_CATALOGS = Field(File(metavar="DIR"), "your own makers, beside the bundled ones or in their place", name="catalogs")


def _overview(arguments: Sequence[str]) -> int:
    listing = "\n".join(f"  {name:<9} {summary}" for name, summary in COMMANDS.items())
    about = f"Gear reducers from duty to STEP and DXF.\n\ncommands:\n{listing}"
    parser = Parser("geargeom", "COMMAND [flags]", about, _EXAMPLES)
    parser.add_argument("--version", action="version", version=f"geargeom {__version__}")
    if arguments and not arguments[0].startswith("-"):
        word = arguments[0][:60]
        parser.refuse(f"There is no command '{word}'.{did_you_mean(word, COMMANDS)}")
    parser.parse_args(arguments)
    parser.print_help()
    return status.DONE


def _command_first(arguments: list[str]) -> list[str]:
    """`--json` and `--catalogs DIR` may stand before the command."""
    index = 0
    while index < len(arguments) and re.fullmatch(r"--json|--catalogs(=.*)?", arguments[index]):
        index += 2 if arguments[index] == "--catalogs" else 1
    return arguments[index:] + arguments[:index]


def _run(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in COMMANDS:
        return _overview(arguments)
    name, *rest = arguments
    stem = FUNCTIONS.get(name, name)
    module = import_module(f"geargeom.commands.{stem}")
    function = getattr(module, "on_command_line", getattr(module, stem))
    fields = {**fields_of(function), **fields_of(getattr(module, stem)), "json": _JSON, "catalogs": _CATALOGS}
    summary = f"{COMMANDS[name][0].upper()}{COMMANDS[name][1:]}."
    keywords = CommandParser(name, summary, module.EXAMPLES, function, fields).keywords(rest)
    as_json = keywords.pop("json", False)
    if "as_json" in inspect.signature(function).parameters:
        keywords["as_json"] = as_json
    if "catalogs" not in inspect.signature(getattr(module, stem)).parameters and keywords.pop("catalogs", None):
        print(f"geargeom: {name} has no use for --catalogs.", file=sys.stderr)
    result = function(**keywords)
    if result is None:
        return status.DONE
    print_answer(json.dumps(result.to_dict(), indent=2) if as_json else module.render(for_reader(result)))
    return status.DONE if getattr(result, "ok", True) else status.NO


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    arguments = _command_first(list(sys.argv[1:] if argv is None else argv))
    if argv is None:  # the process is ours; looking for cycles often, and at exit, takes a fifth of `select`
        gc.set_threshold(2_000_000 if _BRIEF.intersection(arguments[:1]) else 100_000)
        atexit.register(gc.freeze)
        MAY_USE_THREADS.set()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELT_OUT)
    try:
        try:
            return _run(arguments)
        finally:
            print_answer()  # argparse does not flush the version
    except GeargeomError as error:
        print(f"geargeom: {error}", file=sys.stderr)
        if "--json" in arguments:
            with contextlib.suppress(OSError):
                print_answer(json.dumps({"error": str(error)}))
        return status.BAD_INPUT
    except KeyboardInterrupt:
        print("geargeom: interrupted", file=sys.stderr)
        return status.INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        return status.BROKEN_PIPE
