"""The private half of a coupling's Spec. Sizes are in mm; each half mirrors the other."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Star:
    """Two flanged hubs whose claws mesh with a star. `bush_length` is 0 without taper bushes."""

    length: float
    outer_diameter: float
    hub_diameter: float
    band_width: float
    gap: float
    star_bore: float
    max_bore: float
    bush_length: float


@dataclass(frozen=True)
class Claw:
    """Two hubs with facing claws, a toothed element wrapped round them, and a ring over it."""

    length: float
    outer_diameter: float
    hub_diameter: float
    claw_diameter: float
    band_width: float  # over the claw flanges; the whole length where the hub has no step
    ring_width: float
    claw_gap: float
    claws: int
    gap: float
    recess_diameter: float  # 0 where the bore runs through
    max_bore: float
    element_colour: str  # "#rrggbb"; empty for the usual black


@dataclass(frozen=True)
class Tyre:
    """Two hubs, each clamping a bead of a rubber tyre."""

    length: float
    outer_diameter: float
    hub_diameter: float
    gap: float


@dataclass(frozen=True)
class Gear:
    """Two toothed hubs in a pair of bolted sleeves."""

    outer_diameter: float
    sleeve_diameter: float
    hub_diameter: float
    flange_width: float  # over a pair
    sleeve_length: float  # of one
    hub_length: float
    gap: float


@dataclass(frozen=True)
class FloatingGear:
    """A shaft with half a gear coupling at each end, bolted to a rigid hub. `end` is one such half."""

    end: Gear
    rigid_length: float
    shaft_gap: float
    shaft_diameter: float


Body = Star | Claw | Tyre | Gear | FloatingGear
