"""A Part: one named solid of a unit, and the fixed palette."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from cadquery import Shape

Finish = Literal["paint", "steel", "dark", "rubber", "guard", "mesh", "motor", "space"]

PALETTE: dict[Finish, str] = {
    "paint": "#6f7f8c",  # until the maker's colour takes its place
    "steel": "#c4c8cc",
    "dark": "#55595e",
    "rubber": "#2b2b2d",
    "guard": "#e8b422",
    "mesh": "#e8b422",
    "motor": "#3f6f9f",
    "space": "#e0603c",
}


@dataclass(frozen=True)
class Part:
    """One solid. Parts of a unit may touch but never overlap.

    `outline` is the same part without keyways and centre holes, whose edges make hidden-line removal fifty times
    slower. A part that is not `drawn` (a key) is left out of projections; the sheets draw it from the Spec.
    """

    name: str
    shape: Shape
    finish: Finish = "paint"
    outline: Shape | None = None
    drawn: bool = True
    colour: str = ""  # "#rrggbb", in place of the finish's own

    @property
    def projected(self) -> Shape:
        """What hidden-line removal is given."""
        return self.shape if self.outline is None else self.outline

    @property
    def rgb(self) -> tuple[float, float, float]:
        """The colour in sRGB, from 0 to 1."""
        red, green, blue = bytes.fromhex((self.colour or PALETTE[self.finish])[1:])
        return (red / 255, green / 255, blue / 255)

    @property
    def opacity(self) -> float:
        """A keep-out space and a guard of mesh are see-through."""
        return 0.3 if self.finish in ("space", "mesh") else 1.0
