"""The kinds of value that a field takes. Each reads what a user typed, and tells the fronts how to ask for it."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from geargeom.errors import InputError
from geargeom.inputs.quantities import Kind, choice, folded, quantity, yes_or_no
from geargeom.messages import mention

_UNPRINTABLE = ("Cc", "Cs", "Cn", "Zl", "Zp")  # Unicode categories


@dataclass(frozen=True, kw_only=True)
class Value:
    """Taken as it is typed, for the command to read."""

    metavar: str = ""  # stands for the value in --help
    repeated: bool = False  # the flag may be given several times
    words: bool = False  # several words need no quotes
    count: int | str | None = None  # how many values the flag takes; "+" is one or more

    @property
    def unit(self) -> str:
        return ""

    @property
    def choices(self) -> Sequence[str]:
        return ()

    def label(self, option: str) -> str:
        """One of the choices, for people."""
        return option

    def read(self, typed: Any, name: str, notes: list[str]) -> Any:
        """The value, or an InputError that blames the field `name`. A remark on how it was read goes to `notes`."""
        return typed


@dataclass(frozen=True)
class Quantity(Value):
    """A number in the unit and the range of its kind."""

    kind: Kind
    whole: bool = False

    @property
    def unit(self) -> str:
        return self.kind.unit

    def read(self, typed: Any, name: str, notes: list[str]) -> Any:
        number = quantity(typed, self.kind, name, notes)
        if self.whole and not number.is_integer():
            raise InputError(f"{mention(name)} is {number:g}. Give a whole number.", name)
        return int(number) if self.whole else number


@dataclass(frozen=True)
class Bounded(Quantity):
    """A quantity whose range, and so the reading of `1.500`, depends on other inputs. `Given.within` reads it."""

    def read(self, typed: Any, name: str, notes: list[str]) -> Any:
        return typed


@dataclass(frozen=True)
class Percent(Quantity):
    """A bare 0.2 may be a fraction or a small percentage. The stricter reading is taken, and a note says so."""

    fraction_is_stricter: bool = False

    def read(self, typed: Any, name: str, notes: list[str]) -> float:
        value: float = super().read(typed, name, notes)
        if not 0 < value < 1 or "%" in str(typed):
            return value
        taken, other = sorted((value, value * 100), reverse=self.fraction_is_stricter)
        notes.append(f"{mention(name)} {value:g} was read as {taken:g} %; write {other:g}% to mean that.")
        return taken


def whole_number(low: int, high: int) -> Quantity:
    return Quantity(Kind("", {}, low, high), whole=True)


@dataclass(frozen=True)
class Several(Quantity):
    """From `least` to `most` quantities: a list, or one text in which `between` parts them."""

    least: int = 1
    most: int = 2
    between: str = "+;"
    form: str = "one or two"  # what to give, for a refusal

    def read(self, typed: Any, name: str, notes: list[str]) -> tuple[float, ...]:
        parts: list[Any] = []
        for item in typed if isinstance(typed, (list, tuple)) else [typed]:
            is_text = isinstance(item, str) and self.between
            parts += re.split(f"[{self.between}]", item[:100].lstrip("øØ⌀ ")) if is_text else [item]
        if not self.least <= len(parts) <= self.most:
            raise InputError(f"{mention(name)} is '{' '.join(map(str, parts))[:40]}'. Give {self.form}.", name)
        values = tuple(quantity(part, self.kind, name, notes) for part in parts)
        if self.repeated and len(parts) == 1 and (pair := re.fullmatch(r"(\d+),([1-9]\d+)", str(parts[0]).strip())):
            read = f"{mention(name)} {pair[0]} was read as one size, {values[0]:g} {self.unit}"
            notes.append(f"{read}; write {pair[1]}+{pair[2]} to mean two.")
        return values


def sides(kind: Kind, form: str, least: int, most: int) -> Several:
    """The likes of `120x220`."""
    metavar = form.upper().replace(" X ", "x")
    asked = f"{form} in {kind.unit}, as {metavar}"
    return Several(kind, least=least, most=most, between="xX×*", form=asked, metavar=metavar)


@cache
def _spellings(words: str) -> frozenset[str]:
    return frozenset(map(folded, words.split(",")))


@dataclass(frozen=True)
class Choice(Value):
    """One of `options`, or another word for one. If `open`, a catalogue or a template may know further words."""

    options: Sequence[str] | Callable[[], Sequence[str]]
    synonyms: Mapping[str, str] = field(default_factory=dict)  # an option's other words, parted by commas
    open: bool = False
    labelled: bool = False  # the first of those words is the one to show

    @property
    def choices(self) -> Sequence[str]:
        return self.options() if callable(self.options) else self.options

    def label(self, option: str) -> str:
        return self.synonyms.get(option, option).partition(",")[0] if self.labelled else option

    def read(self, typed: Any, name: str, notes: list[str]) -> Any:
        spelling = folded(str(typed)[:100])
        for option, others in self.synonyms.items():
            if spelling in _spellings(others):
                return option
        if not self.open:
            return choice(typed, self.choices, name)
        return re.sub(r"[\s_]+", "-", re.sub(r"\s*\+\s*", "+", one_word(typed, name).lower()))


@dataclass(frozen=True)
class Choices(Choice):
    """Several options parted by commas. They are read in the order of `options`, without repeats."""

    usual_name: Callable[[str], str] = str  # for a word that is another spelling of an option

    def read(self, typed: Any, name: str, notes: list[str]) -> tuple[str, ...]:
        text = typed if isinstance(typed, str) else ",".join(map(str, typed))
        words = re.findall(r"[^\s,;.]+", text[:200].lower())
        chosen = {choice(self.usual_name(word), self.choices, name) for word in words}
        if not chosen:
            raise InputError(f"{mention(name)} is empty. Choose from: {', '.join(self.choices)}.", name)
        return tuple(option for option in self.choices if option in chosen)


@dataclass(frozen=True)
class Switch(Value):
    def read(self, typed: Any, name: str, notes: list[str]) -> bool:
        return yes_or_no(typed, name)


@dataclass(frozen=True)
class Text(Value):
    """One line. An empty one is the same as none."""

    longest: int = 200

    def read(self, typed: Any, name: str, notes: list[str]) -> str | None:
        text = str(typed)
        if len(text) > self.longest:
            raise InputError(f"{mention(name)} has {len(text)} characters, and holds {self.longest}. Shorten it.", name)
        letters = unicodedata.normalize("NFC", text)
        return "".join(" " if unicodedata.category(one) in _UNPRINTABLE else one for one in letters).strip() or None


@dataclass(frozen=True)
class File(Value):
    """The path of a file or a folder. The page never takes one, though it may offer an upload in its place."""

    metavar: str = "FILE"

    def read(self, typed: Any, name: str, notes: list[str]) -> Path:
        return Path(str(typed))


@dataclass(frozen=True)
class Parsed(Value):
    """Read by a function of the typed value and the field's name. `usual` labels the values for a form to offer."""

    parse: Callable[[Any, str], Any]
    usual: Mapping[str, str] = field(default_factory=dict)

    @property
    def choices(self) -> Sequence[str]:
        return tuple(self.usual)

    def label(self, option: str) -> str:
        return self.usual.get(option, option)

    def read(self, typed: Any, name: str, notes: list[str]) -> Any:
        return self.parse(typed, name)


def one_word(typed: object, name: str) -> str:
    text = f"{typed:g}" if isinstance(typed, float) else str(typed).strip()
    if not 0 < len(text) <= 40 or not text.isprintable():
        raise InputError(f"{mention(name)} must be a word of 1 to 40 characters.", name)
    return text
