"""The sheets' words, with those that only a drive needs. These are in words.toml."""

import tomllib
from functools import cache
from importlib.resources import files

from geargeom.drawing.words import Words


@cache
def phrases() -> dict[str, list[str]]:
    return tomllib.loads(files("geargeom.drive").joinpath("words.toml").read_text(encoding="utf-8"))


@cache
def _vocabulary() -> dict[str, list[str]]:
    return Words().vocabulary() | phrases()


class DriveWords(Words):
    def vocabulary(self) -> dict[str, list[str]]:
        return _vocabulary()
