"""What all commands share: parsing, `--json`, exit status and error reporting.

A command's module has `EXAMPLES`, `add_arguments(parser)` and `render(result) -> str`. Its flags are passed as
typed, under their own names, to the API function; those left out take that function's defaults. A result whose `ok`
is false exits 1. A module may define `call(**flags)` to stand in for the API function, and
`USES_CATALOGS = False` if that takes no `catalogs`.
"""

import argparse
import io
import json
import os
import re
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from geargeom import __version__, api
from geargeom.errors import GeargeomError, InputError, did_you_mean
from geargeom.records import for_front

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
    "lint": "check catalogue folders against their invariants",
    "regen": "bring a library of models and drawings up to date",
    "diff": "tell what a change between two catalogue folders does to units",
    "batch": "select for a CSV or xlsx list of duties",
    "drive": "assemble motor, couplings, reducer and support from a drive file",
    "replace": "find substitutes for an installed unit",
    "serve": "run the configurator in a browser",
}

_EXAMPLES = """\
geargeom design --power 55 --speed 1500 --ratio 20 --service-factor 1.5 --out outputs/demo
geargeom select --power 3 --speed 1450 --output-speed 48 --machine "belt conveyor" --hours 16
geargeom fit 95 H7/m6
geargeom COMMAND --help"""
_STATUS = "exit status: 0 done; 1 the answer is no; 2 bad input"


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str, examples: str) -> None:
        lines = "\n".join(f"  {line}" for line in examples.strip().splitlines())
        super().__init__(
            prog,
            description=description,
            epilog=f"examples:\n{lines}\n\n{_STATUS}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,  # an abbreviation would stop working when a flag is added
        )
        self._negative_number_matcher = re.compile(r"-([\d.,]|inf$|nan$)")  # -5kW and -0,01/-0,03 are values

    def error(self, message: str) -> NoReturn:
        unknown = re.match(r"unrecognized arguments:.*? (--[\w-]+)", message)
        hint = did_you_mean(unknown[1], self._option_string_actions) if unknown else ""
        raise InputError(f"{message[:300]}.{hint} See `{self.prog} --help`.")


def _overview(arguments: Sequence[str]) -> int:
    listing = "\n".join(f"  {name:<9} {summary}" for name, summary in COMMANDS.items())
    parser = _Parser("geargeom", f"Gear reducers from duty to STEP and DXF.\n\ncommands:\n{listing}", _EXAMPLES)
    parser.usage = "geargeom COMMAND [flags]"
    parser.add_argument("--version", action="version", version=f"geargeom {__version__}")
    if arguments and not arguments[0].startswith("-"):
        word = arguments[0][:60]
        raise InputError(f"There is no command '{word}'.{did_you_mean(word, COMMANDS)} See `geargeom --help`.")
    parser.parse_args(arguments)
    parser.print_help()
    return 0


def _command_first(arguments: list[str]) -> list[str]:
    """`--json` and `--catalogs DIR` may stand before the command."""
    index = 0
    while index < len(arguments) and re.fullmatch(r"--json|--catalogs(=.*)?", arguments[index]):
        index += 2 if arguments[index] == "--catalogs" else 1
    return arguments[index:] + arguments[:index]


def _run(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in COMMANDS:
        return _overview(arguments)
    name = arguments[0]
    command = import_module(f"geargeom.cli.{name}")
    parser = _Parser(f"geargeom {name}", f"{COMMANDS[name][0].upper()}{COMMANDS[name][1:]}.", command.EXAMPLES)
    command.add_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of a table")
    parser.add_argument(
        "--catalogs", metavar="DIR", help="your own makers, added to the bundled ones or in their place"
    )
    flags = vars(parser.parse_intermixed_args(arguments[1:]))
    as_json = flags.pop("json", False)
    if not getattr(command, "USES_CATALOGS", True):
        flags.pop("catalogs", None)
    result = (getattr(command, "call", None) or getattr(api, name))(**flags)
    if result is None:
        return 0
    print(json.dumps(result.to_dict(), indent=2) if as_json else command.render(for_front(result)), flush=True)
    return 0 if getattr(result, "ok", True) else 1


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    arguments = _command_first(list(sys.argv[1:] if argv is None else argv))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console without Ø or ≥ must not stop the run
    try:
        return _run(arguments)
    except GeargeomError as error:
        print(f"geargeom: {error}", file=sys.stderr)
        if "--json" in arguments:
            print(json.dumps({"error": str(error)}))
        return 2
    except KeyboardInterrupt:
        print("geargeom: interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
