"""The private half of a coaxial Spec, and the share that each module of the unit contributes to the whole.

Y runs along the shafts, from the output shoulder at 0 back to the input at negative values.
"""

from dataclasses import dataclass

from geargeom.spec.interface import KeepOut, Measure, Mount, ShaftEnd
from geargeom.spec.model import Note
from geargeom.spec.values import Dim, Vec, Volume

PAD_SHARE = 0.3  # half-width of the flat on top of the gear case, over the case's radius


@dataclass(frozen=True)
class Case:
    """The gear case: round, with a bulge below for the layshaft. A nose leads to the output, a cover to the input."""

    radius: float
    top: float
    depth: float  # of the bulge, below the axis
    front_y: float
    rear_y: float
    nose_radius: float  # where the nose meets the case
    pedestal: float = 0  # half-width of the block that joins the case to its feet


@dataclass(frozen=True)
class Clearance:
    """Stands for a housing whose shape is not known."""

    radius: float


@dataclass(frozen=True)
class BearingSupport:
    """The housing of a free input shaft."""

    diameter: float


@dataclass(frozen=True)
class Motor:
    """A flange motor on its adapter. The terminal box is on top."""

    neck_diameter: float  # of the adapter, at the housing
    flange_diameter: float
    face_y: float
    end_y: float
    diameter: float
    box_top: float


@dataclass(frozen=True)
class Body:
    housing: Case | Clearance
    input_face_y: float
    drive: BearingSupport | Motor


@dataclass(frozen=True)
class Reach:
    """How far a module stands out in one direction, and a point on it there."""

    dim: Dim
    at: Vec


@dataclass(frozen=True)
class Share:
    """What the housing, or the input module, adds to the Spec. Reaches are counted from the axis."""

    envelope: tuple[Volume, ...]
    measures: tuple[Measure, ...]
    notes: tuple[Note, ...]
    sides: tuple[Reach, ...] = ()
    tops: tuple[Reach, ...] = ()
    bottoms: tuple[Reach, ...] = ()
    shafts: tuple[ShaftEnd, ...] = ()
    mounts: tuple[Mount, ...] = ()
    keep_outs: tuple[KeepOut, ...] = ()


def on_axis(y: float) -> Vec:
    return Vec(0, y, 0)


def round_reaches(diameter: Dim, y: float) -> tuple[Reach, Reach, Reach]:
    """Side, top and bottom of a circle on the axis."""
    radius = diameter / 2
    r = radius.value
    return Reach(radius, Vec(r, y, 0)), Reach(radius, Vec(0, y, r)), Reach(radius, Vec(0, y, -r))
