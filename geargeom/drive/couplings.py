"""Choosing the coupling for one of the reducer's shaft ends, and seating it between that end and its mate."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from geargeom.catalog.folder import UnitType
from geargeom.checks.hub import Hub, check_hub
from geargeom.checks.sizes import KeySize, Size
from geargeom.checks.strength import Load, Steel, hub_steel
from geargeom.drive.file import WantedCoupling
from geargeom.drive.seating import Joint, Seating
from geargeom.errors import InputError, NotOffered
from geargeom.findings import OUR_RULE, Finding, marginal, note, prefixed
from geargeom.messages import mention
from geargeom.numbers import figure, mm
from geargeom.order.model import Miss, Order
from geargeom.order.request import Request
from geargeom.order.search import search
from geargeom.order.strength import load_on
from geargeom.order.views import rejection_of
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import procedure_of
from geargeom.selection.start import transmitted_factor
from geargeom.spec import space
from geargeom.spec.interface import Role, ShaftEnd
from geargeom.spec.values import Cylinder, Dim, Turn, Vec
from geargeom.standards import iso286

_FOR_COUPLINGS = ("ambient", "start", "start_torque", "min_speed")


def _transmitted(reducer: Order, role: Role) -> tuple[float, float]:
    """The power in kW and the speed in rpm of the reducer's input or output."""
    duty = reducer.duty
    return (reducer.drawn_kw, duty.speed_rpm) if role == "input" else (duty.power_kw, duty.output_rpm)


def shaft_load(reducer: Order, role: Role) -> Load:
    """On the reducer's own shaft, or the motor's. For the machine's, `replace` its `shaft` with that one's steel."""
    return load_on(reducer.body, role)


@dataclass(frozen=True)
class Junction:
    """One of the reducer's shaft ends, and the shaft that it is to be coupled to."""

    reducer: Order
    own: ShaftEnd
    mate: Callable[[Vec, Vec, Vec], ShaftEnd]  # from its tip, its direction and its key's side
    clear_mm: float  # of `own`, from the shoulder, which the housing takes up
    mate_steel: Steel | None = None
    least_gap_mm: float = 0  # between the tips, where a lantern holds them apart
    widest_mm: float | None = None

    def request(self) -> Request:
        """The coupling's duty. How the drive is run is judged once, on the reducer."""
        own = self.own
        duty = self.reducer.duty
        power_kw, speed_rpm = _transmitted(self.reducer, own.role)
        ours, theirs = (end.diameter.value for end in (own, self.mate(own.tip, own.direction, own.direction)))
        is_output = own.role == "output"
        bores = (ours, theirs) if is_output else (theirs, ours)
        given = self.reducer.request.given.only(*_FOR_COUPLINGS, *(["axial_load"] if is_output else []))
        slowest = duty.min_speed_rpm and duty.min_speed_rpm * speed_rpm / duty.speed_rpm
        duty = replace(
            duty,
            power_kw=power_kw,
            speed_rpm=speed_rpm,
            ratio=1,
            min_speed_rpm=slowest,
            start_torque=transmitted_factor(duty),
            inertia_kgm2=None,
            motor_inertia_kgm2=None,
            double_input=False,
            radial_load_n=None,
            axial_load_n=duty.axial_load_n if is_output else None,
            element=None,
            pitch_diameter_mm=None,
            shaft_diameters_mm=bores,
            given=given,
            options={"bores": bores},
        )
        whole = self.reducer.request
        confirmed = whole.confirmed if whole.confirmed_file and whole.confirmed_file.has_couplings else None
        return Request(whole.catalogs, given, duty, (), needs_model=True, confirmed=confirmed)


@dataclass(frozen=True)
class Coupling:
    """A coupling in place: its Spec is turned by `turn` and then moved to `centre`."""

    name: str
    order: Order
    turn: Turn
    centre: Vec
    own: Seating
    mate: Seating
    findings: tuple[Finding, ...]
    borrowed_factor: bool = False  # its series does not list the driven machine, so the reducer's factor is used

    @property
    def joint(self) -> Joint:
        return Joint(self.own, self.mate)

    @property
    def gap(self) -> Dim:
        return self.joint.gap

    @property
    def swept(self) -> Cylinder:
        size = self.order.model.bounds.size
        half = self.turn.y * (size.y / 2)
        return Cylinder(self.centre - half, self.centre + half, size.x)


def hub_findings(name: str, seating: Seating, load: Load) -> list[Finding]:
    bore = seating.bore
    seat = bore.seats[0]
    size = Size(seat.diameter.value, iso286.limits(seat.diameter.value, seat.tolerance))
    key = KeySize(bore.key.width.value, bore.key.height.value) if bore.key else None
    hub = Hub(size, seating.engaged_mm, key, bore.outer_diameter.value, seating.end.length.value - seating.engaged_mm)
    hub = replace(hub, material=hub_steel(bore.material) if bore.material else None)
    found = check_hub(seating.end, hub, load)
    for index, verdict in enumerate(found):
        if (verdict.rule, verdict.status) == ("key-cover", "marginal"):  # its remedy is the pressure check, made here
            text = f"{verdict.text} Only that part counts in the key's pressure. Guard the rest."
            found[index] = note("key-cover", text)
    if seating.overhang_mm > 0.5:
        text = f"The bore is {mm(bore.length)} mm long, and the shaft enters {mm(seating.engaged_mm)} mm."
        fix = f"have the inner {mm(seating.overhang_mm)} mm counterbored, and the maker confirm the rating"
        found.append(marginal("hub-engagement", text, OUR_RULE, fix))
    place = f"{name.capitalize()} on the {seating.end.name}."
    return [prefixed(place, verdict) for verdict in found]


def joint_findings(name: str, junction: Junction, joint: Joint) -> tuple[Finding, ...]:
    load = shaft_load(junction.reducer, junction.own.role)
    mates_load = replace(load, shaft=junction.mate_steel or load.shaft)
    return (*hub_findings(name, joint.own, load), *hub_findings(name, joint.mate, mates_load))


def _seat(junction: Junction, order: Order) -> Coupling:
    """Each hub ends flush with its shaft's tip, unless it is the longer of the two or a lantern parts the tips."""
    own = junction.own
    out = own.direction
    driving = order.model.interface.bore("input")
    driven = order.model.interface.bore("output")
    assert driving and driven  # it was ordered with two bores
    near, far = (driven, driving) if own.role == "input" else (driving, driven)
    along = -out if own.role == "input" else out
    side = own.key.side if own.key else space.upward(out)
    turn = Turn(along.cross(side), along, side)
    length = (driven.entry - driving.entry).length
    first = min(near.length.value, own.length.value - junction.clear_mm)
    second = min(far.length.value, junction.mate(own.tip, -out, side).length.value)
    slack = max(0.0, junction.least_gap_mm - (length - first - second))
    first -= slack / 2
    second -= slack / 2
    mate = junction.mate(own.tip + out * (length - first - second), -out, turn(far.key.side) if far.key else side)
    ours = Seating(own, near, first)
    theirs = Seating(mate, far, second)
    name = f"{own.role} coupling"
    findings = joint_findings(name, junction, Joint(ours, theirs))
    return Coupling(name, order, turn, own.tip + out * (length / 2 - first), ours, theirs, findings)


class _Chooser:
    def __init__(self, junction: Junction, wanted: WantedCoupling) -> None:
        self.junction = junction
        self.request = junction.request().with_options(dict(wanted.options))
        self.wanted = wanted
        self.misses: list[Miss] = []
        self.refusals: list[str] = []

    def _obstacle(self, order: Order, must_fit: bool) -> str | None:
        widest_mm = self.junction.widest_mm
        if order.unit.length and not self.wanted.types:
            return "It has a spacer, so it is taken only when named."
        if widest_mm and order.model.bounds.size.x > widest_mm:
            return f"It is wider than the {mm(widest_mm)} mm that the lantern is assumed to leave."
        findings = _seat(self.junction, order).findings if must_fit else ()
        return next((one.message for one in findings if one.severity == "error"), None)

    def _duties(self) -> list[Duty]:
        """By the series' own factor for the machine, then for its kind; by the reducer's only if it lists neither."""
        duty = self.request.duty
        if factor := self.wanted.service_factor or duty.service_factor:
            return [replace(duty, service_factor=factor, machine=None)]
        name = duty.machine or ""
        names = dict.fromkeys((name, re.split(r"[,(]", name)[0].strip() or name))
        borrowed = replace(duty, service_factor=self.junction.reducer.demand.service_factor, machine=None)
        return [*(replace(duty, machine=name) for name in names), borrowed]

    def smallest(self, unit_type: UnitType, must_fit: bool) -> Coupling | None:
        for index, duty in enumerate(self._duties()):
            request = replace(self.request, duty=duty, types=(unit_type,), size=self.wanted.size)
            try:
                outcome = search(request, lambda order: self._obstacle(order, must_fit))
            except InputError as error:
                self.refusals.append(error.message)
                continue
            self.misses += outcome.misses
            if not outcome.by_type:
                break
            order = outcome.orders[0]
            if borrowed := bool(index and duty.service_factor):
                factor = figure(order.demand.service_factor)
                text = f"Its series has no factor for this duty, so the reducer's, {factor}, is used;"
                text += f" {mention('couplings.service_factor')} sets it."
                order = replace(order, warnings=(text, *order.warnings))
            return replace(_seat(self.junction, order), borrowed_factor=borrowed)
        return None

    def why_none(self) -> str:
        request = self.request
        name = f"{self.junction.own.role} coupling"
        shafts = " and ".join(map(mm, request.duty.shaft_diameters_mm))
        task = f"{request.duty.torque_nm:.0f} N·m at {figure(request.duty.speed_rpm)} rpm on shafts of {shafts} mm"
        if not self.misses:
            return f"No {name} is rated for {task}. {' '.join(dict.fromkeys(self.refusals))}".strip()
        nearest = rejection_of(request, max(self.misses, key=lambda miss: miss.margin))
        if self.wanted.size:
            fix = "Name a larger size, or leave it out."
            return f"{nearest.unit} cannot be the {name}, for {task}. {nearest.reason} {fix}"
        return f"No {name} takes {task}. The nearest is {nearest.unit}. {nearest.reason}"


def _cost(coupling: Coupling) -> tuple[bool, bool, float]:
    """All that was given checked; a factor of the series' own; then mass, once more for each doubt about a fit."""
    doubts = {finding.rule for finding in coupling.findings if finding.severity != "info"}
    mass_kg = float(coupling.order.model.mass_kg or math.inf)
    return bool(coupling.order.conditions), coupling.borrowed_factor, mass_kg * (1 + len(doubts))


def choose_coupling(junction: Junction, wanted: WantedCoupling) -> Coupling:
    """The lightest that carries the duty and fits both shafts. If none fits, the lightest that carries it."""
    chooser = _Chooser(junction, wanted)
    types = chooser.request.catalogs.types(None, ",".join(wanted.types))
    rated = [one for one in types if one.kind == "coupling" and "not_selected" not in one.settings]
    if not wanted.types:  # a series with no factors of its own is taken only when named
        rated = [one for one in rated if procedure_of(one).lists_machines]
    for must_fit in (True, False):
        if couplings := [coupling for unit_type in rated if (coupling := chooser.smallest(unit_type, must_fit))]:
            return min(couplings, key=_cost)
    raise NotOffered(chooser.why_none(), "couplings")
