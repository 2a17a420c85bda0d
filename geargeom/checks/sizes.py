"""Toleranced sizes and keys as people write them."""

import re
from dataclasses import dataclass
from typing import Literal

from geargeom.errors import InputError
from geargeom.standards import iso286
from geargeom.standards.iso286 import Limits

Part = Literal["hole", "shaft"]

SAME_NOMINAL_MM = 0.5  # a measured size this near a nominal one is meant as that size
_MAX_TEXT = 200
_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)"
_NOMINAL = rf"(?P<size>{_NUMBER}) ?(?:mm\b)? ?"
_FORMS = {
    "class": rf"{_NOMINAL}(?P<a>[A-Za-z]{{1,2}} ?[0-9]{{1,2}})",
    "symmetric": rf"{_NOMINAL}(?:±|\+/?-) ?(?P<a>{_NUMBER})",
    "deviations": rf"{_NOMINAL}\(?(?P<a>[+-]{_NUMBER}|(?<=[ (])0)(?: ?/ ?| |(?=[+-]))(?P<b>[+-]?{_NUMBER})\)?(?: ?mm)?",
    "limits": rf"{_NOMINAL}/ ?(?P<a>{_NUMBER})(?: ?mm)?",
    "single": _NOMINAL,
}


@dataclass(frozen=True)
class Size:
    """A diameter. Without a zone, only its nominal size is known."""

    nominal_mm: float
    zone: Limits | None = None

    def near(self, nominal_mm: float) -> "Size":
        """Restate a measured size, or one given as limits, from the nominal size that it is meant to be."""
        zone = self.zone
        if zone is None or zone.tolerance_class or abs(self.nominal_mm - nominal_mm) > SAME_NOMINAL_MM:
            return self
        return Size(nominal_mm, between(nominal_mm, zone.max_mm, zone.min_mm))

    def __str__(self) -> str:
        return f"Ø{self.zone}" if self.zone else f"Ø{self.nominal_mm:g}"


@dataclass(frozen=True)
class KeySize:
    """A keyway in a model tells no height, and a user need not give the length."""

    width_mm: float
    height_mm: float | None = None
    length_mm: float | None = None


def between(nominal_mm: float, one_mm: float, other_mm: float) -> Limits:
    upper, lower = sorted((round((size - nominal_mm) * 1000, 3) for size in (one_mm, other_mm)), reverse=True)
    return Limits(nominal_mm, upper, lower)


def tidy(text: str | float, field: str) -> str:
    """Text without diameter signs, odd dashes or runs of spaces."""
    if len(str(text)) > _MAX_TEXT:
        raise InputError(f"The {field} has over {_MAX_TEXT} characters. Write it like 140h6.", field)
    return " ".join(re.sub("[−–—]", "-", re.sub("[Øø⌀∅φϕΦ]", "", str(text))).split())


def parse_size(text: str | float, part: Part, field: str) -> Size:
    """`140h6`; `140 -0.01/-0.03`; `140±0.01`; `139.99/139.97`; measured, `139.98`; or nominal alone, `140`."""
    written = tidy(text, field)
    example = "140h6" if part == "shaft" else "110H7"
    form, match = next(((name, m) for name, rule in _FORMS.items() if (m := re.fullmatch(rule, written))), ("", None))
    if match is None or (size := _diameter(match["size"], field)) <= 0:
        raise InputError(
            f"Cannot read the {field} {written!r}. Write a class ({example}), limits in mm (140 -0.01/-0.03) "
            "or a measured diameter (139.98).",
            field,
        )
    if form == "class":
        return Size(size, _class_zone(size, match["a"].replace(" ", ""), part, field))
    if form == "single":
        return Size(size, None if match["size"].isdigit() else Limits(size, 0, 0))
    first = _number(match["a"])
    ends = (size, first)
    if form != "limits":
        ends = (size + first, size + (-first if form == "symmetric" else _number(match["b"])))
    if max(abs(end - size) for end in ends) >= 1:
        raise InputError(f"The limits in {written!r} reach 1 mm or more. Give them in mm: 140 -0.01/-0.03.", field)
    return Size(size, between(size, *ends))


def parse_seats(text: str | float) -> tuple[Size, ...]:
    """A shaft's seats, tip first: `150h6+155h6`. A plus before a zero starts a deviation, not a seat."""
    return tuple(parse_size(seat, "shaft", "shaft") for seat in re.split(r"\+ ?(?=[1-9])", tidy(text, "shaft")))


def parse_key(text: str) -> KeySize:
    written = tidy(text, "key")
    match = re.fullmatch(rf"(?:[AB] ?)?({_NUMBER}) ?[x×X*] ?({_NUMBER})(?: ?[x×X*] ?({_NUMBER}))?(?: ?mm)?", written)
    figures = [_number(figure) for figure in match.groups() if figure] if match else []
    if not figures or min(figures) <= 0:
        raise InputError(f"Cannot read the key {written!r}. Write width x height (36x20), or 36x20x370.", "key")
    return KeySize(*figures)


def _class_zone(size_mm: float, name: str, part: Part, field: str) -> Limits:
    if name[0].isupper() != (part == "hole"):
        other, case = ("shaft", "capitals") if part == "hole" else ("hole", "small letters")
        right = name.upper() if part == "hole" else name.lower()
        raise InputError(f"{name} is a {other}'s class. A {part}'s is written in {case}: {size_mm:g}{right}.", field)
    try:
        return iso286.limits(size_mm, name)
    except InputError as error:
        raise InputError(error.message, field) from None


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _diameter(text: str, field: str) -> float:
    """`139.980` cannot be 140 metres, but `1.500` could be 1.5 mm or 1500."""
    if re.fullmatch(r"[1-4][.,][0-9]{3}", text):
        raise InputError(
            f"The {field} {text} could mean {_number(text):g} mm or {_number(text) * 1000:g} mm. "
            f"Write {_number(text):.4f} or {_number(text) * 1000:g}.",
            field,
        )
    return _number(text)
