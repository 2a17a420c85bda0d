"""A Unit: one orderable thing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal, TypeVar

from geargeom.errors import NotOffered
from geargeom.messages import mention
from geargeom.records import IF_SET
from geargeom.selection.cooling import Cooling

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
    declared: tuple[tuple[str, Any], ...] = field(default=(), metadata=IF_SET)  # options that a template declares
    # Not None while the core asks what is on offer: `choose` and `offer` then write their values here.
    offered: dict[str, Sequence[Any] | None] | None = field(default=None, compare=False, repr=False, metadata=IF_SET)

    @property
    def options(self) -> dict[str, Any]:
        """Those that are set, by name."""
        own = {name: getattr(self, name) for name in _OWN_OPTIONS}
        return {name: value for name, value in own.items() if value not in (None, ())} | dict(self.declared)

    def with_options(self, options: Mapping[str, Any]) -> "Unit":
        """The unit with these options set, whether they are its own fields or a template's."""
        own = {name: value for name, value in options.items() if name in _OWN_OPTIONS}
        others = {**dict(self.declared), **options}.items()
        declared = sorted((name, value) for name, value in others if name not in own and value is not None)
        return replace(self, **own, declared=tuple(declared))

    def with_only(self, **options: Any) -> "Unit":
        """The unit with these options and a template's declared ones. The core refuses any other that was asked."""
        return Unit(self.catalog, self.type, self.size, self.name, declared=self.declared, **options)

    def offer(self, option: str, values: Sequence[Any] | None = None) -> None:
        """Tell the core of an option that `choose` does not settle. With no `values` it is a number to type."""
        if self.offered is not None:
            self.offered[option] = values

    def choose(self, option: str, offered: Sequence[T]) -> T:
        """The option as it was asked, if that is among `offered`; the first of them if it was not asked."""
        self.offer(option, offered)
        asked = getattr(self, option) if option in _OWN_OPTIONS else dict(self.declared).get(option)
        if asked is None:
            return offered[0]
        if asked not in offered:
            choices = ", ".join(map(str, offered))
            message = f"{self.name} is not offered with {mention(option)} {asked}. Choose from: {choices}."
            raise NotOffered(message, option)
        return asked


def field_of(option: str) -> str:
    """The input that sets an option."""
    return "bore" if option == "bores" else option


_NO_OPTIONS = ("catalog", "type", "size", "name", "ratio", "declared", "offered")
_OWN_OPTIONS = dict.fromkeys(one.name for one in fields(Unit) if one.name not in _NO_OPTIONS)
OPTIONS = tuple(_OWN_OPTIONS)
