"""Kinds of cooling, and their one ordering: which includes which."""

from typing import Literal, get_args

Cooling = Literal["none", "fan", "coil", "fan+coil", "external"]
COOLINGS: tuple[Cooling, ...] = get_args(Cooling)  # the cheapest first


def includes(fitted: str, needed: str) -> bool:
    """A coil is no fan, and a fan is no coil. An external cooler is sized to the load, so it stands for any."""
    return needed == "none" or fitted == "external" or set(needed.split("+")) <= set(fitted.split("+"))
