"""The private half of a worm unit's Spec: what the solids need beyond the Interface.

The wheel turns about Y through the origin, and the main worm lies along X below it.
"""

from dataclasses import dataclass

from geargeom.spec.values import Box, Vec

COLLAR = 1.2  # diameter of the shoulder behind a solid output end, in shaft diameters


@dataclass(frozen=True)
class Casting:
    """A stage's ribbed box, about its wheel axis. `top` and `bottom` are distances; the worm is toward the bottom."""

    length: float
    width: float
    top: float
    bottom: float
    centre_distance: float
    core_width: float  # between the ribs
    pad_thickness: float
    drum_diameter: float  # of the bulge round the wheel
    drum_width: float
    pad_length: float | None = None  # of the corner pads of a large casting; a small one has two whole plates


@dataclass(frozen=True)
class Cover:
    """What closes each side of the wheel's drum, as (diameter, distance from the centre plane) steps outward."""

    steps: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class WormEnd:
    """A bearing cap or fan cowl on a worm's axis, from the casting's face at `start`."""

    start: Vec
    direction: Vec
    length: float
    diameter: float
    fan: bool = False


@dataclass(frozen=True)
class FirstStage:
    """A smaller casting whose wheel sits on the main worm, `offset` along it. Its own worm lies above, along Y."""

    casting: Casting
    offset: float
    cover: float  # from its centre plane to its outer cover


@dataclass(frozen=True)
class Foot:
    """A plate under one face. `seat` fills the gap to the casting, and the sole is relieved between the pads."""

    plate: Box
    seat: Box


@dataclass(frozen=True)
class SideFeet:
    """The uprights that join the soles to the casting's two plates."""

    uprights: tuple[Box, ...]


@dataclass(frozen=True)
class Base:
    """The neck between a side flange and the base plate."""

    diameter: float
    bore: float
    thickness: float  # of the plate


@dataclass(frozen=True)
class Arm:
    """The ring that a torque arm is bolted on by, and the bush in its eye."""

    diameter: float
    bore: float
    opening: float
    bush: float
    bolts: tuple[Vec, ...]
    bolt_hole: float


@dataclass(frozen=True)
class MotorAdapter:
    """A lantern or compact flange, from the input cap to the motor's face. A lantern holds the worm's shaft end."""

    thickness: float
    bell_diameter: float
    cavity_diameter: float
    cavity_depth: float
    stub: tuple[float, float] | None = None  # diameter and length of the shaft end inside


@dataclass(frozen=True)
class WormBody:
    casting: Casting
    cover: Cover
    input_end: WormEnd
    rear_ends: tuple[WormEnd, ...]
    first_stage: FirstStage | None
    mounting: Foot | SideFeet | Base | Arm | None
    motor: MotorAdapter | None
