"""Write inputs.md from the fields that the commands and the drive file declare."""

import inspect
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from geargeom import api
from geargeom.cli.frame import FUNCTIONS
from geargeom.drive.keys import sections
from geargeom.inputs.fields import Field, fields_of
from geargeom.inputs.values import Quantity
from geargeom.messages import flag, spelt

INTRODUCTION = """\
# Inputs

Every input of every command. `docs/make_inputs.py` writes this page from their declarations.

A flag is also a keyword of `geargeom.api` and an argument of the [routes](configurator.md), with underscores. The flags
of a duty and of a unit's form are also a [list's](batch.md) columns and keys of the [drive file](#drive-file). A bare
number is in the unit shown; text may carry another, as `75hp` does. Every command also takes `--json` and
`--catalogs DIR`.
"""


def _range(field: Field) -> str:
    if not isinstance(field.value, Quantity):
        return ""
    kind = field.value.kind
    return f"{kind.low:.9g} to {kind.high:.9g} {kind.unit}".strip()


def _table(fields: Iterable[Field], name: Callable[[str], str] = flag) -> str:
    listed = list(fields)
    translated = any(" / " in field.names for field in listed)
    rows = [["input", "meaning", "range", "español / português"], ["---"] * 4]
    for field in listed:
        rows.append([f"`{name(field.name)}`", spelt(field.description), _range(field), field.names.partition(" / ")[2]])
    return "\n".join(f"| {' | '.join(row if translated else row[:3])} |" for row in rows) + "\n"


def _as_typed(command: str, field: str) -> str:
    parameter = inspect.signature(getattr(api, command)).parameters.get(field)
    return field.upper() if parameter and parameter.kind is parameter.POSITIONAL_OR_KEYWORD else flag(field)


def _commands() -> Iterable[str]:
    """The groups that several commands share, then each command with its own inputs."""
    commands = {name: fields_of(getattr(api, name)) for name in api.__all__}
    shared = {name: field for name, field in commands["design"].items() if name != "out"}

    def is_shared(field: Field) -> bool:
        twin = shared.get(field.name)
        return twin is not None and (twin.group, twin.help) == (field.group, field.help)

    for group in dict.fromkeys(field.group for field in shared.values() if field.group):
        members = [field for field in shared.values() if field.group == group]
        users = [name for name, own in commands.items() if any(is_shared(f) and f.group == group for f in own.values())]
        yield f"## {group.title}\n\nFor `{'`, `'.join(users)}`.\n\n{_table(members)}"
    for name, own in commands.items():
        if fields := [field for field in own.values() if not is_shared(field)]:
            command = next((typed for typed, function in FUNCTIONS.items() if function == name), name)
            yield f"## `{command}`\n\n{_table(fields, partial(_as_typed, name))}"


def _drive_file() -> Iterable[str]:
    yield "## Drive file\n"
    of_select = fields_of(api.select)
    for section, fields in sections().items():
        own = [field for field in fields.values() if of_select.get(field.name) is not field]
        flags = ", ".join(f"`{name}`" for name, field in fields.items() if field not in own)
        yield f"### {f'[{section}]' if section else 'Before the first section'}\n"
        if own:
            yield _table(own, str)
        if flags:
            yield f"As the flags above: {flags}.\n"


def page() -> str:
    return "\n".join([INTRODUCTION, *_commands(), *_drive_file()])


if __name__ == "__main__":
    Path(__file__).with_name("inputs.md").write_text(page(), encoding="utf-8", newline="\n")
