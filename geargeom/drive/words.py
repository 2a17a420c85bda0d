"""The sheets' words, with those that only a drive needs. These are in words.toml."""

import tomllib
from functools import cache
from importlib.resources import files

from geargeom.drawing.options import CHOICES
from geargeom.drawing.words import Words


@cache
def phrases() -> dict[str, list[str]]:
    return tomllib.loads(files("geargeom.drive").joinpath("words.toml").read_text(encoding="utf-8"))


class DriveWords(Words):
    def __call__(self, key: str, /, **values: str | float) -> str:
        if key not in phrases():
            return super().__call__(key, **values)
        texts = {name: value if isinstance(value, str) else self.number(value) for name, value in values.items()}
        return phrases()[key][CHOICES["lang"].index(self.lang)].format(**texts)

    def name(self, english: str) -> str:
        return self(english) if english in phrases() else super().name(english)
