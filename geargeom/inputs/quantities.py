"""The one parser of typed quantities and choices, for flags, files and forms alike."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from geargeom.errors import InputError, did_you_mean
from geargeom.inputs.delimited import readings
from geargeom.messages import mention

Number = float | str
T = TypeVar("T", bound=str)

KW_PER_CV = 0.73549875
N_PER_KGF = 9.80665


@dataclass(frozen=True)
class Kind:
    """A physical quantity: its unit, the suffixes that convert to it, and the range outside which it is absurd."""

    unit: str
    suffixes: Mapping[str, float]
    low: float
    high: float

    def within(self, low: float, high: float) -> "Kind":
        """The same quantity, for a field with a range of its own."""
        return Kind(self.unit, self.suffixes, low, high)


N_PER_LBF = 4.4482216
_METRIC_FORCES = {"n": 1, "kn": 1000, "dan": 10, "kgf": N_PER_KGF, "kg": N_PER_KGF, "kp": N_PER_KGF}
_POUNDS = {"lbf": N_PER_LBF, "lb": N_PER_LBF, "lbs": N_PER_LBF, "kip": 1000 * N_PER_LBF}
_FORCES = _METRIC_FORCES | _POUNDS
_TORQUES = {
    **{f"{force}m": size for force, size in _METRIC_FORCES.items()},
    **{f"m{force}": _METRIC_FORCES[force] for force in ("kg", "kgf", "kp", "dan")},
    **{f"{force}cm": _METRIC_FORCES[force] / 100 for force in ("n", "kg", "kgf")},
    "nmm": 0.001,
    **{
        name: size * metres
        for force, size in _POUNDS.items()
        for arm, metres in (("ft", 0.3048), ("in", 0.0254))
        for name in (force + arm, arm + force)
    },
}
_SPEEDS = {"rpm": 1, "1/min": 1, "/min": 1, "r/min": 1, "min-1": 1, "min−1": 1}
_HOURS = {"h": 1, "hr": 1, "hrs": 1, "hour": 1, "hours": 1, "horas": 1}
_CELSIUS = dict.fromkeys(("°c", "oc", "c", "°", "degc", "celsius"), 1)
_FAHRENHEIT = dict.fromkeys(("°f", "f", "degf", "fahrenheit"), 5 / 9)
_FREEZING_F = 32
_THOUSANDS = re.compile(r"(.*[^\s,])[\s,]*[x×*]\s*(?:1[., ]?000|10\^([2-6]))", re.I)

POWER = Kind("kW", {"kw": 1, "w": 0.001, "mw": 1000, "cv": KW_PER_CV, "ps": KW_PER_CV, "hp": 0.74569987}, 0.001, 50_000)
TORQUE = Kind("N·m", _TORQUES, 0.01, 1e8)
FORCE = Kind("N", _FORCES, 0, 1e8)
INPUT_SPEED = Kind("rpm", _SPEEDS, 5, 30_000)
SPEED = Kind("rpm", _SPEEDS, 0.01, 30_000)
LENGTH = Kind("mm", {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, '"': 25.4}, 0.01, 100_000)
DIAMETER = LENGTH.within(2, 10_000)
MASS = Kind("kg", {"kg": 1, "t": 1000, "lb": 0.45359237}, 0.001, 1e6)
INERTIA = Kind("kg·m²", {"kgm2": 1, "kgcm2": 1e-4, "tm2": 1000, "lbft2": 0.04214011, "lbin2": 2.926397e-4}, 1e-6, 1e9)
ANGLE = Kind("°", {"°": 1, "deg": 1}, -360, 360)
VELOCITY = Kind("m/s", {"m/s": 1, "m/min": 1 / 60, "fpm": 0.00508}, 0.001, 50)
TEMPERATURE = Kind("°C", {**_CELSIUS, **_FAHRENHEIT}, -60, 400)
RATIO = Kind("", {":1": 1, "/1": 1}, 0.1, 100_000)
FACTOR = Kind("", {"x": 1, "×": 1}, 0.1, 20)
START_TORQUE = FACTOR.within(0.5, 10)  # times a running torque
SERVICE_FACTOR = FACTOR.within(0.5, 20)
PERCENT = Kind("%", {"%": 1}, 0, 1000)
HOURS_A_DAY = Kind("h", _HOURS | {"h/d": 1, "h/day": 1, "h/dia": 1, "h/día": 1}, 0.01, 24)
LIFE = Kind("h", _HOURS, 200, 1e6)
STARTS = Kind("", {"/h": 1, "1/h": 1}, 0, 3600)

_YES = ("true", "yes", "1", "on", "x", "si", "sim", "✓", "✔", "☑", "☒", "√", "✅")
_NO = ("false", "no", "0", "off", "", "nao", "☐", "-", "–", "—")
_NUMBER_FIRST = re.compile(
    r"([+\-−]?[0-9.,]+(?:[ '’][0-9]{3}(?![0-9]))*(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]+)?)\s*(.*)", re.S
)


def quantity(value: Number, kind: Kind, field: str, notes: list[str] | None = None) -> float:
    """`value` in the kind's unit. `field` is the argument's name; a remark on how it was read goes to `notes`.

    The likes of `1.500` are settled only where one reading is outside the kind's range.
    """
    label = mention(field)
    unit = f" {kind.unit}".rstrip()
    if isinstance(value, str):
        options = _options(value, kind, field)
    elif isinstance(value, (int, float)) and not isinstance(value, bool):
        options = [float(value) if abs(value) < 1e300 else math.inf]
    else:
        options = []
    shown = str(value).strip()[:40]
    if not options or not math.isfinite(options[0]):
        raise InputError(f"{label} is '{shown}', which is not a number. Give a number{unit and f' in{unit}'}.", field)
    possible = [option for option in options if kind.low <= option <= kind.high]
    if not possible:
        fix = f"Give a value from {kind.low:g} to {kind.high:.9g}{unit}."
        raise InputError(f"{label} is {shown}, which is out of range. {fix}", field)
    if len(possible) > 1:
        fix = "Write it with no thousands mark, and with more or fewer than three decimals."
        raise InputError(f"{label} {shown} could mean {possible[0]:g} or {possible[1]:g}{unit}. {fix}", field)
    if len(options) > 1 and notes is not None:
        notes.append(f"{label} {shown} was read as {possible[0]:g}{unit}; the other reading is absurd.")
    elif notes is not None and isinstance(value, str) and _is_rescaled(value, kind):
        notes.append(f"{label} {shown} was read as {possible[0]:.{4 if possible[0] < 1000 else 9}g}{unit}.")
    return possible[0]


def _suffix(unit: str) -> str:
    return re.sub(r"[\s.·⋅*^]|(?<=[a-z])-(?=[a-z])", "", unit.lower())


def _size(unit: str, kind: Kind) -> float | None:
    """None for what is no unit of the kind. Tables give torques and forces in thousands: `Nm x 1000`."""
    if kind.unit in (TORQUE.unit, FORCE.unit) and (scaled := _THOUSANDS.fullmatch(unit)):
        size = kind.suffixes.get(_suffix(scaled[1]))
        return size and size * 10.0 ** int(scaled[2] or 3)
    return kind.suffixes.get(_suffix(unit)) if _suffix(unit) else 1


def _normalised(text: str) -> str:
    return unicodedata.normalize("NFKC", text[:100].replace("º", "°")).strip()


def _is_rescaled(text: str, kind: Kind) -> bool:
    """Whether its unit is more than a plain other size, so that the reading is worth a note."""
    unit, size = unit_typed(text, kind)
    return size != 1 and (_suffix(unit) in _FAHRENHEIT or bool(_THOUSANDS.fullmatch(unit)))


def unit_typed(value: Number, kind: Kind) -> tuple[str, float]:
    """The unit in which a quantity was typed, and its size in the kind's own."""
    match = _NUMBER_FIRST.fullmatch(_normalised(str(value)))
    size = (_size(match[2], kind) or 1) if match else 1
    return (match[2], size) if match and size != 1 else (kind.unit, 1)


def _options(text: str, kind: Kind, field: str) -> list[float]:
    if re.search(r"[0-9][.,]?[⁰¹²³⁴⁵⁶⁷⁸⁹]", text[:100]):  # a footnote or a power, which NFKC would make a digit
        return []
    text = _normalised(text)
    if kind is RATIO:
        text = re.sub(r"^([iI]\s*=?|1\s*[:/](?!\s*1$))\s*", "", text)
    match = _NUMBER_FIRST.fullmatch(text)
    values = sorted(readings(match[1]).values()) if match else []
    if not match or not values:
        return []
    size = _size(match[2], kind)
    if size is None:
        in_unit = f" in {kind.unit}" if kind.unit else ""
        known = f"Give a bare number{in_unit}, or end it with {', '.join(kind.suffixes)}."
        raise InputError(f"{mention(field)} is '{text[:40]}', and '{match[2][:20]}' is no unit of it. {known}", field)
    if _suffix(match[2]) in _FAHRENHEIT:
        return [round((value - _FREEZING_F) * size, 2) for value in values]
    return [value * size for value in values]


def optional(value: Number | None, kind: Kind, field: str, notes: list[str] | None = None) -> float | None:
    """Like `quantity`, for a value that may be left out."""
    return None if value is None else quantity(value, kind, field, notes)


def folded(text: str) -> str:
    """Lower case, without accents, and with single spaces between words: for comparing what people type."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", bare))


def choice(value: object, choices: Sequence[T], field: str) -> T:
    """The one of `choices` that `value` spells, whatever its case, spaces and hyphens."""
    typed = folded(str(value)[:100]).replace(" ", "")
    for option in choices:
        if folded(option).replace(" ", "") == typed:
            return option
    shown = str(value)[:40]
    fix = f"Choose from: {', '.join(choices)}."
    raise InputError(f"{mention(field)} is '{shown}'.{did_you_mean(shown, choices)} {fix}", field)


def yes_or_no(value: object, field: str) -> bool:
    """A switch, as a program, a form or a spreadsheet gives it."""
    text = str(value).strip()[:20]
    typed = folded(text) or text[:1]  # a tick is no word, and an emoji's is followed by a selector
    if typed not in (*_YES, *_NO):
        raise InputError(f"{mention(field)} is '{text}'. Write yes or no.", field)
    return typed in _YES
