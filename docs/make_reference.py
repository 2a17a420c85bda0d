"""Write reference.md from the declarations of the commands, formats, exit statuses and findings."""

import inspect
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import get_args

from geargeom import findings
from geargeom.checks import strength
from geargeom.cli import status
from geargeom.cli.frame import COMMANDS, FUNCTIONS
from geargeom.drive.steel import screen
from geargeom.output.formats import Format, all_formats

PAGE = """\
# Reference

These tables are for looking things up. `docs/make_reference.py` writes them from the declarations in the code.
[Inputs](inputs.md) has every flag in the same way, and the [glossary](glossary.md) explains the terms.

## Commands

`geargeom COMMAND --help` shows a command's flags, with examples. Each command is also a function of `geargeom.api`.

{commands}

## Exit statuses

{statuses}

"The answer is no" means that no size serves, a check fails, or a file is stale. With bad input, one message names the
cause and the fix, and nothing is written.

## Output formats

`--formats` takes these words, with commas between them. [Models](build.md#files) says what each file holds, and a
[plugin](plugins.md#an-output-format) can add more.

{formats}

## Findings

A finding is what one rule made of one thing. In the JSON it has the rule's code in `rule`, a `status`, a `severity` and
a `message`. Scripts should go by the code and the status, because the wording of a message may change.

{findings}

Each code is explained beside its rule.

| rules for | codes |
|---|---|
| [shafts, keys and hubs](loads.md#shafts-keys-and-hubs) | {strength} |
| [steelwork](steelwork.md) | {steelwork} |
| fits and clashes | see [checks](checks.md) |
| catalogues | see [lint](catalogs.md#lint) |
"""
PAGE_OF_COMMAND = {
    "selection.md": "design select machines list show",
    "build.md": "build",
    "checks.md": "fit check clash",
    "import.md": "import",
    "maker-models.md": "body",
    "catalogs.md#lint": "lint",
    "library.md": "regen diff",
    "batch.md": "batch",
    "drives.md": "drive",
    "replace.md": "replace",
    "configurator.md": "serve",
}
FILES = {"solids": "one of the model", "sheet": "one for each sheet", "sheets": "one of all the sheets"}


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _codes(words: Iterable[str]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def _commands() -> Iterator[Sequence[str]]:
    pages = {name: page for page, names in PAGE_OF_COMMAND.items() for name in names.split()}
    for name, summary in COMMANDS.items():
        yield f"[`{name}`]({pages[name]})", summary, f"`{FUNCTIONS.get(name, name)}`"


def _format(one: Format) -> Sequence[str]:
    needs = f"the extra `{one.extra}`" if one.extra else ""
    return _codes((one.name, *one.spellings)), one.title, FILES[one.source], f"`{one.suffix}`", needs


def _findings() -> Iterator[Sequence[str]]:
    """Each function that makes a finding of one status says in its first line what that status means."""
    makers = {name: getattr(findings, name.replace("-", "_")) for name in get_args(findings.Status)}
    for make in (*makers.values(), findings.warning):
        required = [one for one in inspect.signature(make).parameters.values() if one.default is one.empty]
        sample = make(*("" for _ in required))
        yield f"`{sample.status}`", sample.severity, inspect.getdoc(make).splitlines()[0]


def page() -> str:
    statuses = status.OF_COMMANDS | status.OF_SIGNALS
    return PAGE.format(
        commands=_table(("command", "use", "function"), _commands()),
        statuses=_table(("status", "meaning"), ((str(code), meaning) for code, meaning in statuses.items())),
        formats=_table(("word", "what it is", "files", "suffix", "needs"), map(_format, all_formats().values())),
        findings=_table(("status", "severity", "meaning"), _findings()),
        strength=_codes(strength.RULES),
        steelwork=_codes(screen.RULES),
    )


if __name__ == "__main__":
    Path(__file__).with_name("reference.md").write_text(page(), encoding="utf-8", newline="\n")
