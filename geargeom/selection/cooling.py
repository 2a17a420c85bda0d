"""Kinds of cooling, and their one ordering: which includes which."""

from typing import Literal, get_args

from geargeom.inputs.values import Choice

Cooling = Literal["none", "fan", "coil", "fan+coil", "external"]
COOLINGS: tuple[Cooling, ...] = get_args(Cooling)  # the cheapest first
COOLING = Choice(COOLINGS, {"none": "natural, ninguna, nenhuma", "fan": "ventilador", "coil": "serpentin, serpentina"})


def includes(fitted: str, needed: str) -> bool:
    """A coil is no fan, and a fan is no coil. An external cooler is sized to the load, so it stands for any."""
    return needed == "none" or fitted == "external" or set(needed.split("+")) <= set(fitted.split("+"))
