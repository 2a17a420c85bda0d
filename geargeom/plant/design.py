"""All that a plant's documents need of one drive, as plain data that is kept from run to run."""

from dataclasses import dataclass, field
from typing import NamedTuple

from geargeom.drive.bill import Item
from geargeom.findings import Finding
from geargeom.loads.record import Loads
from geargeom.order.model import Verdict
from geargeom.order.views import Candidate
from geargeom.spec.values import Box, Vec

Fact = str | float | None


@dataclass(frozen=True)
class Footing:
    """What holds a drive down, and what stands over it, in its own frame."""

    bolts: tuple[Vec, ...]  # on the mounting face, in the order of the sheet's hole numbers
    thread_mm: float
    size: str  # such as 4 × M20 × 380
    mark: str  # * or **, if the bolts' places are inferred or assumed
    plinth: Box | None
    opening: Box | None  # through the plinth
    bodies: tuple[Box, ...]  # the reducer and the motor
    bounds: Box


class Enquiry(NamedTuple):
    addressee: str  # a catalogue's id
    text: str


@dataclass(frozen=True)
class Pick:
    """The reducer of a sound drive, as far as it decides whether one spare can serve two."""

    unit: str
    catalog: str
    ratio: float
    designation: str
    torque_nm: float  # rated
    arrangement: str
    conditions: int
    form: dict[str, Fact]  # by the keys of a drive file


@dataclass(frozen=True)
class Design:
    """With no `selected`, `error` says why there is no drive."""

    verdict: Verdict = "failed"
    error: str | None = None
    selected: Candidate | None = None
    maker: str = ""
    arrangement: str | None = None
    conditions: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()  # errors and warnings
    warnings: tuple[Finding, ...] = ()  # those among the findings that are no conditions
    notes: tuple[str, ...] = ()
    parts: tuple[Item, ...] = ()
    loads: Loads | None = None
    footing: Footing | None = None
    enquiries: tuple[Enquiry, ...] = ()
    pick: Pick | None = None
    facts: dict[str, Fact] = field(default_factory=dict)  # what a revision is told by
