"""Numbers as engineers write them. None has an exponent."""

import math
from functools import lru_cache
from typing import SupportsFloat


def rounded_up(value: float, step: float = 10) -> float:
    """To a multiple of `step`. The noise of arithmetic does not add a step."""
    return step * math.ceil(value / step - 1e-9)


def trimmed(value: SupportsFloat, decimals: int) -> str:
    """Rounded to `decimals` places, with no trailing zeros."""
    text = f"{round(float(value), decimals) + 0.0:.{decimals}f}"  # + 0.0 turns -0.0 into 0.0
    return text.rstrip("0").rstrip(".") if decimals else text


@lru_cache(maxsize=4096)  # a search words the same few figures for every size
def figure(value: float, digits: int = 4) -> str:
    """A load, a rating or a speed: `digits` significant digits, and all those before the decimal mark."""
    if not value or not math.isfinite(value):
        return f"{value + 0.0:g}"
    return trimmed(value, max(0, digits - 1 - math.floor(math.log10(abs(value)))))


def mm(length: SupportsFloat) -> str:
    """A dimension, to a tenth of a micrometre."""
    return trimmed(length, 4)


def limit_mm(size_mm: float) -> str:
    """A limit of size: to the micrometre, or to the half where there is one."""
    return f"{size_mm:.4f}".removesuffix("0")


def deviation_mm(deviation_um: float) -> str:
    """A deviation in millimetres, with its sign."""
    if deviation_um == 0:
        return "0"
    return f"{'+' if deviation_um > 0 else '-'}{limit_mm(abs(deviation_um) / 1000)}"
