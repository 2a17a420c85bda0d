"""The public half of a Spec: all that touches the outside world."""

from dataclasses import dataclass, field
from typing import Literal

from geargeom.catalog.legend import Grade
from geargeom.records import IF_SET, REMARK
from geargeom.spec.values import Box, Dim, Turn, Vec, Volume

Role = Literal["input", "output"]
Use = Literal["support", "motor", "spare"]
Sheets = tuple[Literal["mounting", "foundation"], ...]

BOTH_SHEETS: Sheets = ("mounting", "foundation")
EYE_ROOM = 0.95  # of the outside of a lug for rubber buffers: the round space that is free along its hole
OVERALL_SIZES = ("overall length", "overall width", "overall height")  # names of Measures, along X, Y and Z


@dataclass(frozen=True)
class Key:
    """A parallel key and its keyway. `start` runs from the shoulder of a shaft, or from the entry of a bore."""

    width: Dim
    height: Dim
    shaft_depth: Dim
    hub_depth: Dim
    length: Dim
    start: Dim
    side: Vec  # from the axis toward the key


@dataclass(frozen=True)
class ShaftEnd:
    """A solid shaft end, from `shoulder` along `direction` to its tip. `grade` is that of the shoulder's place."""

    name: str  # "output shaft", "input shaft", "second output shaft"
    role: Role
    shoulder: Vec
    direction: Vec
    diameter: Dim
    length: Dim
    tolerance: str  # ISO 286 class
    key: Key | None
    grade: Grade
    tolerance_grade: Grade = "printed"
    hub_tolerance: str = ""  # the class that the maker asks of a hub; empty if it gives none

    @property
    def tip(self) -> Vec:
        return self.shoulder + self.direction * self.length


@dataclass(frozen=True)
class Seat:
    """One cylindrical stretch of a bore or machine shaft. A relief has no tolerance."""

    diameter: Dim
    length: Dim
    tolerance: str = ""
    tolerance_grade: Grade = field(default="printed", metadata=REMARK)


@dataclass(frozen=True)
class ShrinkDisc:
    """The clamp at the far end of a hollow shaft."""

    outer_diameter: Dim
    width: Dim
    torque_nm: Dim | None = None
    bolts: str = ""


@dataclass(frozen=True)
class Bore:
    """A hollow shaft or a hub's bore. The mating shaft enters at `entry` along `direction`, meeting `seats` in turn."""

    name: str  # "hollow shaft", "input hub", "output hub"
    role: Role
    entry: Vec
    direction: Vec
    length: Dim
    seats: tuple[Seat, ...]
    outer_diameter: Dim
    grade: Grade
    key: Key | None = None
    disc: ShrinkDisc | None = None
    profile: str = "round"  # or "square", "hexagon", "spline"; a seat's diameter is then across flats
    material: str = field(default="", metadata=IF_SET)  # of the hub, such as "grey-iron"; empty if none is printed


@dataclass(frozen=True)
class MachineShaft:
    """The shaft that a hollow unit needs. Its shoulder bears at the bore's entry; `seats` run from there to the tip."""

    seats: tuple[Seat, ...]
    length: Dim
    shoulder_diameter: Dim  # the least
    fillet: Dim  # the largest radius at the shoulder
    chamfer: Dim
    key: Key | None
    printed: bool  # False where the maker prints no machine shaft and this one is our proposal
    tolerances: tuple[str, ...] = ()  # every class that the maker accepts on the seats; empty if it gives no rule
    tolerance_note: str = ""  # when to take which, with the source
    end_thread: Dim | None = None
    end_thread_depth: Dim | None = None


@dataclass(frozen=True)
class Hole:
    """A bolt hole, by its centre on the mounting face. If `tapped`, the diameter is the thread's.

    On a face that a hole table has corrected, each hole keeps its `number`, and `drawing` is the one that placed it.
    """

    centre: Vec
    diameter: Dim
    depth: Dim
    tapped: bool = False
    number: int = field(default=0, metadata=IF_SET)
    drawing: str = field(default="", metadata=IF_SET)


@dataclass(frozen=True)
class Flange:
    """The diameters of a flange. `spigot_height` is negative for a recess."""

    outer_diameter: Dim
    bolt_circle: Dim
    spigot_diameter: Dim | None = None
    spigot_height: Dim | None = None
    spigot_tolerance: str = ""
    across_flats: Dim | None = None


@dataclass(frozen=True)
class Mount:
    """A face that is bolted to something.

    `origin` is the point of the face nearest the frame's origin (a flange's centre), and `normal` points out of the
    unit, at the support. `grade` is that of the hole pattern's place relative to the shafts.
    """

    name: str  # "foot", "base", "top face", "motor flange"
    origin: Vec
    normal: Vec
    holes: tuple[Hole, ...]
    grade: Grade
    pads: tuple[Box, ...] = ()  # what touches the support, with its thickness; empty for a flange
    flange: Flange | None = None
    use: Use = "support"
    thickness: float = field(default=0, metadata=IF_SET)  # the depth of its holes before a hole table corrected them

    @property
    def corrected(self) -> bool:
        return bool(self.thickness)


@dataclass(frozen=True)
class TorqueArm:
    """The eye that takes a shaft-mounted unit's reaction. `centre` is midway through it."""

    centre: Vec
    direction: Vec
    diameter: Dim
    width: Dim
    outer_diameter: Dim
    grade: Grade
    tolerance: str = ""


@dataclass(frozen=True)
class BuiltInMotor:
    """A gearmotor's own motor, whose body runs from `face` along `direction`."""

    face: Vec
    direction: Vec
    mass_kg: Dim | None = None  # the Spec's mass leaves it out


@dataclass(frozen=True)
class KeepOut:
    """Space to leave free for service. Always assumed; `reason` gives the rule."""

    name: str
    volume: Volume
    reason: str


@dataclass(frozen=True)
class Measure:
    """A dimension for the drawings: `dim` is the distance from `a` to `b` along the positive unit `axis`.

    Both points lie on the features that they name. A `diameter` runs across the round feature.
    These names mean the same in every family, and `diff` and `replace` go by them: "axis height", "input height",
    "centre distance", "hole span", "hole span across", "hole offset" (from the output axis or shoulder to the first
    row), "overall length", "overall width", "overall height". Shaft ends, bores and hole diameters need no Measure.
    """

    name: str
    dim: Dim
    a: Vec
    b: Vec
    axis: Vec
    kind: Literal["length", "diameter"] = "length"
    sheets: Sheets = ("mounting",)
    interface: bool = True  # False for a size of the body, whose change breaks no mating part


@dataclass(frozen=True)
class Interface:
    """Shaft ends, bores, mounting faces and service spaces, in the frame of the files (Z up).

    `turn` takes the family's own frame, with Y along the output shaft, to this one.
    """

    shafts: tuple[ShaftEnd, ...] = ()
    bores: tuple[Bore, ...] = ()
    mounts: tuple[Mount, ...] = ()
    arm: TorqueArm | None = None
    machine_shaft: MachineShaft | None = None
    keep_outs: tuple[KeepOut, ...] = ()
    turn: Turn = field(default_factory=Turn)
    motor: BuiltInMotor | None = field(default=None, metadata=IF_SET)  # a coaxial unit need not give it

    def shaft(self, role: Role) -> ShaftEnd | None:
        return next((end for end in self.shafts if end.role == role), None)

    def bore(self, role: Role) -> Bore | None:
        return next((bore for bore in self.bores if bore.role == role), None)

    @property
    def support(self) -> Mount | None:
        """The face that carries the unit; None if it hangs on a shaft."""
        return next((mount for mount in self.mounts if mount.use == "support"), None)

    @property
    def has_buffer_lug(self) -> bool:
        """Whether the arm's hole runs across the output, for a bolt through two rubber buffers and not for a pin."""
        bore = self.bore("output")
        return bool(self.arm and bore and abs(self.arm.direction.dot(bore.direction)) < 0.5)

    @property
    def motor_flange(self) -> Mount | None:
        """The face that takes a flange motor, if there is one."""
        return next((mount for mount in self.mounts if mount.use == "motor"), None)
