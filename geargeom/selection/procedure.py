"""What a selection procedure is: the contract between a maker's method and the search over sizes."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, Literal

from geargeom import plugins
from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.table import Row
from geargeom.records import Record
from geargeom.selection.duty import Duty

CheckStatus = Literal["passed", "failed", "not-published", "not-asked"]


class NotApplicable(Exception):
    """This maker's method cannot judge the duty at all. The message says why, and what to give instead."""


@dataclass(frozen=True, slots=True)
class Step(Record):
    """One line of the calculation. `source` is a catalogue line, or "our rule …" where the maker is silent."""

    name: str
    value: float | None
    unit: str
    working: str  # the formula with its numbers, or the table row taken
    source: str = ""


@dataclass(frozen=True, slots=True)
class Check(Record):
    """One limit. `margin` is capacity over demand, less one, where both are known."""

    name: str  # "mechanical", "thermal", "starting torque", "radial load", "axial load", "speed range", "bore" …
    status: CheckStatus
    message: str  # a whole sentence with the numbers; for a failed check, the reason why the size is rejected
    margin: float | None = None
    source: str = ""


@dataclass(frozen=True, slots=True)
class Rating:
    """What one size carries at one ratio and input speed. `power_kw` is what the demand is compared with."""

    power_kw: float | None  # None if the cell is unusable
    torque_nm: float | None  # rated, at the output
    ratio: float  # the real one where the maker prints it, else the nominal
    source: str
    working: str = ""  # how it follows from the table; for an unusable cell, why it is so
    warnings: tuple[str, ...] = ()
    errata: tuple[str, ...] = ()  # of the cells that were used
    efficiency: float | None = None
    peak_factor: float | None = None  # the maker's starting limit, times the rated torque


@dataclass(frozen=True, slots=True)
class Demand:
    """What a duty asks of any size of one type: the rating must be at least `required_kw`."""

    service_factor: float
    required_kw: float
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Assessment:
    """The checks of one size whose rating meets the demand: all but "mechanical", which the search adds."""

    checks: tuple[Check, ...]
    steps: tuple[Step, ...] = ()
    warnings: tuple[str, ...] = ()
    cooling: str = "none"  # the least that suffices; one of COOLINGS
    motor_kw: float | None = None  # where the maker has its own rule for the motor's power
    options: tuple[tuple[str, Any], ...] = ()  # fields of the Unit that the duty settles, such as an input module


class Procedure(ABC):
    """A maker's method over one catalogue. One instance serves every duty, so it may index its tables once.

    The search takes each type's nearest ratio, asks for the `demand`, goes up the sizes comparing it with each
    `rating`, and has each size that suffices `assess`ed. A coupling has no ratio: it is asked with ratio 1.
    """

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog

    @abstractmethod
    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        """The printed ratios, rising, of one size or of any; unusable cells count. Empty for a coupling."""

    @abstractmethod
    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        """None if the size is not offered at this printed ratio."""

    @abstractmethod
    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        """The service factor and required power. `machine` is one of `machine_rows`, unless the factor is given.

        Raises NotApplicable where the duty is outside the maker's tables.
        """

    @abstractmethod
    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        """The remaining checks. The search itself enforces `duty.max_cooling`."""

    def reference_speed(self, unit_type: UnitType) -> float:
        """The input speed at which a rating is shown when the user gives none."""
        return 1500

    def ratio_tolerance(self, unit_type: UnitType) -> float | None:
        """How far the real ratio may be from `Rating.ratio`, as a fraction; None if the maker does not say."""
        return None

    def machine_rows(self, unit_type: UnitType) -> tuple[Row, ...]:
        """The driven machines that the type's factors go by: id, group, name, name_en and the maker's own columns."""
        return self.catalog.table("factors/machines").rows if self.catalog.has("factors/machines") else ()

    @abstractmethod
    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        """The row's factors or class, for `geargeom machines`."""

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        """What this maker asks for with an order, as (item, answer). An empty answer is left for the user."""
        return ()


def procedure_of(unit_type: UnitType) -> Procedure:
    """The procedure that a type names, made once per catalogue."""
    made = unit_type.catalog.procedures
    if unit_type.procedure not in made:
        made[unit_type.procedure] = plugins.load("procedures", unit_type.procedure)(unit_type.catalog)
    return made[unit_type.procedure]
