"""An enquiry's words and figures in its language. Ours are in enquiry_words.toml, and a maker's in its words.csv."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from geargeom.catalog.folder import Catalog
from geargeom.citations import LANGUAGES
from geargeom.inputs.fields import Field
from geargeom.inputs.values import Switch
from geargeom.numbers import figure
from geargeom.order.model import Order

_QUANTITIES = re.compile(r"\d+(\.\d+)?( [^\s,]+)?(, \d+(\.\d+)? [^\s,]+)*")
_BRACKETS = re.compile(r"( \(|\))")


@cache
def translations() -> dict[str, dict[str, list[str]]]:
    """By section and key: Spanish, then Portuguese."""
    return tomllib.loads(files(__package__).joinpath("enquiry_words.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Wording:
    lang: str = "en"
    catalog: Catalog | None = None

    @staticmethod
    def of(order: Order) -> "Wording":
        """In the language that was asked for."""
        lang = order.request.given["enquiry_lang"] or "en"
        return Wording(order.type.catalog.language if lang == "maker" else lang, order.type.catalog)

    @property
    def is_english(self) -> bool:
        return self.lang == "en"

    def find(self, section: str, key: str) -> str:
        """Empty in English, and for a key that has no translation."""
        versions = None if self.is_english else translations()[section].get(key)
        return versions[LANGUAGES.index(self.lang) - 1] if versions else ""

    def __call__(self, phrase: str, /, **values: str | float) -> str:
        """One of our phrases, which is known by its English, with `values` filled in."""
        return self.filled(self.find("phrases", phrase) or phrase, **values)

    def filled(self, phrase: str, /, **values: str | float) -> str:
        return phrase.format(**{name: v if isinstance(v, str) else self.figure(v) for name, v in values.items()})

    def name(self, english: str) -> str:
        """Words from a maker's folder or a procedure. With no translation, they stay as they are written."""
        if self.is_english:
            return english
        rows = self.catalog.rows("words") if self.catalog else ()
        own = next((row.text(self.lang) for row in rows if row.key == (english,)), "")
        if found := own or self.find("phrases", english):
            return found
        if _QUANTITIES.fullmatch(english):
            return self.decimal(english.replace(", ", "; "))
        parts = _BRACKETS.split(english)  # such as a code with a remark, or a label with its choices
        return english if len(parts) == 1 else "".join(map(self._part, parts))

    def _part(self, part: str) -> str:
        return part if _BRACKETS.fullmatch(part) else self.name(part)

    def decimal(self, number: str) -> str:
        return number if self.is_english else number.replace(".", ",")

    def figure(self, value: float) -> str:
        return self.decimal(figure(value))

    def label(self, field: Field) -> str:
        """A plugin's field is known by the names that it declares."""
        declared = dict(zip(LANGUAGES, field.names.split(" / "), strict=False)).get(self.lang, field.label)
        return self.find("phrases", field.label) or declared[:1].upper() + declared[1:]

    def choice(self, name: str, value: str) -> str:
        """The value of the input or option `name`."""
        kind, _, cylinders = value.partition("-")
        if name == "driver" and cylinders.isdigit():
            return self.find("choices", kind).format(cylinders)
        return self.find("choices", f"{name} {value}") or self.find("choices", value) or value

    def shown(self, field: Field, value: Any) -> str:
        if self.is_english:
            return field.shown(value)
        if isinstance(field.value, Switch):
            return self("yes" if value else "no")
        items = value if isinstance(value, tuple) else (value,)
        texts = (self.decimal(figure(v, 6)) if isinstance(v, float) else self.choice(field.name, str(v)) for v in items)
        return f"{'; '.join(texts)} {self.name(field.value.unit)}".strip()


ENGLISH = Wording()
