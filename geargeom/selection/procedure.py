"""What a selection procedure is: the contract between a maker's method and the search over sizes."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, ClassVar, Literal, cast

from geargeom import plugins
from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.table import Row
from geargeom.findings import Finding
from geargeom.inputs.fields import Field
from geargeom.records import Record
from geargeom.selection.duty import Duty

CheckStatus = Literal["passed", "failed", "not-published", "not-asked"]

# Inputs that are judged together. A `not-published` finding on LOAD is always a condition.
LOAD = ("power", "torque")
SERVICE = ("machine", "hours", "starts", "driver")
HEAT = ("ambient", "duty_cycle")
START = ("start", "start_torque")
RADIAL = ("radial_load", "element", "pitch_diameter", "load_distance")

_FITS = ("bore", "pilot bore", "speed", "input speed", "speed range")
_JUDGED_BY = {
    "thermal": HEAT,
    "starting torque": START,
    "radial load": RADIAL,
    "axial load": ("axial_load",),
    "speed range": ("min_speed",),
    "life": ("life",),
    "double input": ("double_input",),
    "bore": ("shaft_diameter",),
    "pilot bore": (),
}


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
    """A Finding as a candidate lists it. A procedure may return its findings in this short form too."""

    name: str  # "mechanical", "thermal", "starting torque", "radial load", "axial load", "speed range", "bore" …
    status: CheckStatus
    message: str  # a whole sentence with the numbers; for a failed check, the reason why the size is rejected
    margin: float | None = None  # capacity over demand, less one, where both are known
    source: str = ""

    @staticmethod
    def of(finding: Finding) -> "Check":
        status = cast(CheckStatus, finding.status)
        return Check(finding.name, status, finding.text, finding.margin, finding.source)

    def as_finding(self) -> Finding:
        """One of the usual names tells which inputs it judges. Any other bears on the load itself."""
        return Finding(
            self.name.replace(" ", "-"),
            "error" if self.status == "failed" else "info",
            self.status,
            self.message,
            source=self.source,
            margin=self.margin,
            reserve=self.name not in _FITS,
            inputs=_JUDGED_BY.get(self.name, LOAD),
        )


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
    damaged: tuple[str, ...] = ()  # a warning for each derived or disputed cell behind it
    torques_nm: tuple[tuple[str, float], ...] = ()  # a coupling's limits by name, the one for running first
    by_torque: bool = False  # the maker rates the output torque, and `power_kw` is that at the output speed


@dataclass(frozen=True, slots=True)
class Motor:
    power_kw: float  # at the duty's speed
    frame: str | None = None  # as the template takes it; None beyond the IEC table
    source: str = ""


@dataclass(frozen=True, slots=True)
class OwnMotor:
    input: str  # as the template names it
    frame: str | None  # taken where none is named: the largest that is listed


@dataclass(frozen=True, slots=True)
class Offer:
    """One size at one of its own ratios."""

    size: str
    ratio: float  # as printed; 1 for a coupling
    rating: Rating
    motors: tuple[Motor, ...] = ()  # those that the maker fits to make it a gearmotor, the weakest first
    motor_rpm: float | None = None  # set where the unit comes only with the one of `motors`, which runs at this speed


def speed_share(duty: Duty, offer: Offer) -> float:
    """The offer's real output speed over the one that was asked."""
    return duty.ratio / offer.rating.ratio * (offer.motor_rpm / duty.speed_rpm if offer.motor_rpm else 1)


def speed_up(duty: Duty, offer: Offer) -> float:
    """The power at the offer's real speed over that asked.

    Slower earns no credit, except that a torque which was given stays as it is against a rated torque.
    """
    faster = speed_share(duty, offer)
    if faster > 1 + 1e-9:
        return faster ** (3 if duty.torque_law == "square" else 1)
    return faster if faster < 1 - 1e-9 and offer.rating.by_torque and "torque" in duty.given else 1


@dataclass(frozen=True, slots=True)
class Demand:
    """What a duty asks of any size of one type: the rating must be at least `required_kw`."""

    service_factor: float
    required_kw: float
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()
    damaged: tuple[str, ...] = ()
    inputs: tuple[str, ...] | None = None  # the fields that it allows for; None is SERVICE, if a machine was given


@dataclass(frozen=True, slots=True)
class Assessment:
    """The checks of one size whose rating meets the demand: all but "mechanical", which the search adds."""

    checks: tuple[Finding | Check, ...]
    steps: tuple[Step, ...] = ()
    warnings: tuple[str, ...] = ()
    cooling: str = "none"  # the least that suffices; one of COOLINGS
    motor_kw: float | None = None  # where the maker has its own rule for the motor's power
    options: tuple[tuple[str, Any], ...] = ()  # fields of the Unit that the duty settles, such as an input module
    damaged: tuple[str, ...] = ()


class Procedure(ABC):
    """A maker's method over one catalogue. One instance serves every duty, so it may index its tables once.

    The search takes the `offers` within the speed tolerance, compares each rating with the `demand`, and has those
    that suffice `assess`ed. It gives both the duty at the speed at which the offer really runs, with its motor.
    """

    fields: ClassVar[tuple[Field, ...]] = ()  # inputs of this procedure's own; their values are in `duty.given`
    chosen_by: ClassVar[str] = ""  # the input that asks for its types; without it they are tried only when named
    lists_machines: bool = True  # if not, `demand` gets no machine, and may get no service factor either
    needs_service_factor: ClassVar[bool] = True  # or a machine; False where the method has factors of its own
    classes_by_inertia: bool = False  # whether the machine's and the motor's inertia can stand in for a machine
    judged_options: ClassVar[tuple[str, ...]] = ()  # build options that it judges even for a type with no template

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog

    def offers(self, unit_type: UnitType, speed_rpm: float, lowest: float, highest: float) -> Iterable[Offer]:
        """Every size at each of its ratios from `lowest` to `highest`. A coupling is offered at ratio 1."""
        ratios = (1,) if unit_type.kind == "coupling" else self.ratios(unit_type)
        for ratio in ratios:
            if lowest <= ratio <= highest:
                yield from _offers_at(self, unit_type, ratio, speed_rpm)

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

    def rating_with(
        self, unit_type: UnitType, size: str, rating: Rating, speed_rpm: float, options: Mapping[str, Any]
    ) -> Rating:
        """The size's `rating` as it is with these build options."""
        return rating

    def offer_for(self, unit_type: UnitType, offer: Offer, duty: Duty) -> Offer:
        """The offer as it is for this duty, such as a gearmotor with the motor that the load needs."""
        if unit_type.kind == "reducer":
            return offer
        rating = self.rating_with(unit_type, offer.size, offer.rating, duty.speed_rpm, duty.options)
        return replace(offer, rating=rating)

    def takes_motor(self, unit_type: UnitType, size: str, ratio: float, frame: str | None, speed_rpm: float) -> bool:
        """Whether the maker fits a flange motor of this frame. If it fits none that is tried, `assess` must say why."""
        return True

    def own_motor(self, unit_type: UnitType, size: str, ratio: float | None) -> OwnMotor | None:
        """For a type that comes only with a motor."""
        return None

    def reference_speed(self, unit_type: UnitType) -> float:
        """The input speed at which a rating is shown when the user gives none."""
        return 1500

    def ratio_tolerance(self, unit_type: UnitType) -> float | None:
        """How far the real ratio may be from `Rating.ratio`, as a fraction; None if the maker does not say."""
        return None

    def needs_pump(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float, cooling: str) -> bool | None:
        """Whether the lubrication must be forced; None if the maker does not say."""
        return None

    def machine_rows(self, unit_type: UnitType) -> tuple[Row, ...]:
        """The driven machines that the type's factors go by: id, group, name, name_en and the maker's own columns."""
        return self.catalog.table("factors/machines").rows if self.catalog.has("factors/machines") else ()

    @abstractmethod
    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        """The row's factors or class, for `geargeom machines`."""

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        """What this maker asks for beyond the duty, as (item, answer). An empty answer is left for the user."""
        return ()


@lru_cache(maxsize=16_384)
def _offers_at(procedure: Procedure, unit_type: UnitType, ratio: float, speed_rpm: float) -> tuple[Offer, ...]:
    ratings = ((size, procedure.rating(unit_type, size, ratio, speed_rpm)) for size in unit_type.sizes)
    return tuple(Offer(size, ratio, rating) for size, rating in ratings if rating is not None)


def procedure_of(unit_type: UnitType) -> Procedure:
    """The procedure that a type names, made once per catalogue."""
    made = unit_type.catalog.procedures
    if unit_type.procedure not in made:
        made[unit_type.procedure] = plugins.load("procedures", unit_type.procedure)(unit_type.catalog)
    return made[unit_type.procedure]
