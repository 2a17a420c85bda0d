"""An argument parser for a command's function. Values pass through as typed: the function reads them."""

import argparse
import inspect
import re
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from geargeom.cli import status
from geargeom.cli.printing import print_answer
from geargeom.errors import InputError, did_you_mean
from geargeom.inputs.fields import Field, Fields, Group
from geargeom.inputs.values import Switch
from geargeom.messages import flag, spelt

_STATUS = "exit status: " + "; ".join(f"{code} {meaning}" for code, meaning in status.OF_COMMANDS.items())
_NEGATIVE = re.compile(r"-([\d.,]|inf$|nan$)")  # -5kW and -0,01/-0,03 are values, not flags
_SHIELD = "\0"  # hides a value's minus sign from argparse; no argument can hold one


class Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, usage: str, description: str, examples: str) -> None:
        lines = "\n".join(f"  {line}" for line in examples.strip().splitlines())
        super().__init__(
            prog,
            usage=f"{prog} {usage}",
            description=description,
            epilog=f"examples:\n{lines}\n\n{_STATUS}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,  # an abbreviation would stop working when a flag is added
        )

    def print_help(self, file: object = None) -> None:
        """argparse would hide a failure to write it."""
        print_answer(self.format_help().rstrip("\n"))

    def error(self, message: str) -> NoReturn:
        self.refuse(f"{message[:300]}.")

    def refuse(self, sentence: str) -> NoReturn:
        raise InputError(f"{sentence.replace(_SHIELD, '')} See `{self.prog} --help`.")


def _metavar(field: Field) -> str:
    value = field.value
    return value.metavar or value.unit.replace("%", "PERCENT") or field.name.rpartition("_")[2].upper()


def _settings(field: Field) -> dict[str, Any]:
    value = field.value
    settings: dict[str, Any] = {"help": spelt(field.description).replace("%", "%%")}
    if isinstance(value, Switch):
        return settings | {"action": "store_true"}
    settings |= {"metavar": _metavar(field), "type": lambda word: word.removeprefix(_SHIELD)}
    if value.repeated:
        settings["action"] = "append"
    if value.words or value.count:
        settings["nargs"] = value.count or "+"
    return settings


class CommandParser(Parser):
    """The parameters of `function` that may be given by place are the command's positionals."""

    def __init__(self, name: str, summary: str, examples: str, function: Callable[..., Any], fields: Fields) -> None:
        parameters = [one for one in inspect.signature(function).parameters.values() if one.name in fields]
        placed = [one.name for one in parameters if one.kind is one.POSITIONAL_OR_KEYWORD]
        required = [one.name for one in parameters if one.default is one.empty]
        usage = [_metavar(fields[one]) if one in required else f"[{_metavar(fields[one])}]" for one in placed]
        usage += [f"{flag(one)} {_metavar(fields[one])}" for one in required if one not in placed]
        super().__init__(f"geargeom {name}", " ".join([*usage, "[flags]"]), summary, examples)
        self._fields = fields
        groups: dict[Group | None, Any] = {None: self}
        for field in fields.values():
            settings = _settings(field)
            if field.name in placed:
                if field.name not in required:
                    settings["nargs"] = "*" if field.value.words else "?"
                self.add_argument(field.name, **settings)
                continue
            if (group := field.group) and group not in groups:
                groups[group] = self.add_argument_group(f"{group.title} ({group.hint})" if group.hint else group.title)
            groups[group].add_argument(flag(field.name), required=field.name in required, **settings)

    def keywords(self, arguments: Sequence[str]) -> dict[str, Any]:
        shielded = [_SHIELD + word if _NEGATIVE.match(word) else word for word in arguments]
        namespace, unknown = self.parse_known_intermixed_args(shielded)
        if unknown:
            slip = next((word.partition("=")[0] for word in unknown if word.startswith("--")), "")
            hint = did_you_mean(slip, map(flag, self._fields)) if slip else ""
            self.refuse(f"unrecognized arguments: {' '.join(unknown)[:300]}.{hint}")
        typed = {name: value for name, value in vars(namespace).items() if value not in ([], argparse.SUPPRESS)}
        return {name: " ".join(value) if self._fields[name].value.words else value for name, value in typed.items()}
