"""The private half of the Spec of a joint or an accessory. Sizes are in mm."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Spline:
    """A straight-sided spline, with one tooth on top."""

    root: float
    tip: float
    width: float
    count: int


@dataclass(frozen=True)
class Slide:
    """The middle of a telescopic shaft. Each length runs from its own outer end of the whole."""

    joint_length: float
    sleeve_length: float
    shaft_length: float
    profile: Spline | float  # or a hexagon, across flats


@dataclass(frozen=True)
class Joint:
    """One joint, two with a centre piece, or two with a `slide` between them."""

    length: float
    diameter: float
    pivots: tuple[float, ...]  # their y
    fork_depth: float  # from a pivot back to the root of its fork
    slide: Slide | None = None


@dataclass(frozen=True)
class Boot:
    length: float
    neck_diameter: float
    outer_diameter: float


@dataclass(frozen=True)
class Bar:
    length: float
    spline: Spline


@dataclass(frozen=True)
class SplineHub:
    """A sleeve, with a flange at its -Y end unless `flange_width` is 0."""

    length: float
    diameter: float
    spline: Spline
    flange_diameter: float = 0
    flange_width: float = 0


Body = Joint | Boot | Bar | SplineHub
