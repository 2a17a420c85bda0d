"""A Unit: one orderable thing."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeVar

from geargeom.errors import NotOffered
from geargeom.quantities import flag
from geargeom.selection.duty import Cooling

T = TypeVar("T")
Side = Literal["left", "right", "both"]


@dataclass(frozen=True)
class Unit:
    """Maker, type, size and options. An option is None until it is settled, and stays None where it has no meaning."""

    catalog: str
    type: str
    size: str
    name: str  # "TDN 250"
    ratio: float | None = None
    mounting: str | None = None
    output: str | None = None  # "solid" or "hollow"
    output_side: Side | None = None  # right is +Y; for a hollow shaft, the side of the machine
    input_side: Side | None = None
    position: int | None = None  # the maker's work position
    cooling: Cooling | None = None
    hollow: str | None = None  # "keyed" or "disc"
    bores: tuple[float, ...] = ()  # as ordered: one for a hollow shaft; input then output for a coupling
    bore_profile: str | None = None  # "round", "keyed", "square" or "hexagon", for joints
    input: str | None = None  # "shaft", "lantern", "compact" (motor flanges) or "motor"
    motor_frame: str | None = None  # IEC, "132M" or "132"
    arm_angle: float | None = None  # degrees
    length: float | None = None  # of a telescopic shaft or a spacer

    def choose(self, option: str, offered: Sequence[T]) -> T:
        """The option as it was asked, if that is among `offered`; the first of them if it was not asked."""
        asked = getattr(self, option)
        if asked is None:
            return offered[0]
        if asked not in offered:
            choices = ", ".join(map(str, offered))
            raise NotOffered(f"{self.name} is not offered with {flag(option)} {asked}. Choose from: {choices}.", option)
        return asked


OPTIONS = (
    "mounting",
    "output",
    "output_side",
    "input_side",
    "position",
    "cooling",
    "hollow",
    "bores",
    "bore_profile",
    "input",
    "motor_frame",
    "arm_angle",
    "length",
)
