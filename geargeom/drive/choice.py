"""Settling what a drive file leaves open: the best reducer, in the first form in which the whole drive is sound."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import get_args

from geargeom.checks import bolts, strength
from geargeom.drive.checks import findings
from geargeom.drive.file import DriveFile, blamed_on
from geargeom.drive.fixings import fixing_findings
from geargeom.drive.forms import ARM, forms
from geargeom.drive.keys import Arrangement
from geargeom.drive.layout import Layout, lay_out
from geargeom.drive.steel.screen import RULES as STEEL_RULES
from geargeom.drive.steel.screen import steel_findings, with_sized_steel
from geargeom.drive.steelwork import Site
from geargeom.errors import DamagedData, InputError, NotOffered
from geargeom.findings import Finding, failed, no_errors
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.order.holding import as_whole_drive
from geargeom.order.model import Miss, Order, Verdict, verdict_of
from geargeom.order.request import Request, no_fluid_start
from geargeom.order.search import nearest_of, rank, search
from geargeom.order.views import Rejection, condition_texts, rejection_of, unjudged_types
from geargeom.selection.start import starts_often
from geargeom.spec.confirmed import read_confirmed
from geargeom.spec.unit import Unit
from geargeom.standards import methods

_SIZES_TRIED = 3  # of each type, from the smallest that carries the duty
_MOST_VERIFIED = 4  # solids are slow to build, so only this many layouts are

_OVERLOADS = (*strength.RULES, *STEEL_RULES, bolts.RULE)

Verify = Callable[[Layout], Sequence[Finding]]


@dataclass(frozen=True)
class Choice:
    """With no sound drive, `layout` is the first that could be laid out, and `findings` has its errors."""

    layout: Layout | None
    findings: tuple[Finding, ...]
    rejected: tuple[Rejection, ...]
    notes: tuple[str, ...] = ()

    @property
    def sound(self) -> bool:
        return no_errors(self.findings)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings, self.conditions)

    def _is_condition(self, finding: Finding) -> bool:
        """Whether a warning leaves open something that the file gives. A peak that overloads a joint does."""
        return finding.status in ("not-published", "not-judged") or finding.rule in _OVERLOADS

    @property
    def conditions(self) -> tuple[str, ...]:
        return condition_texts(one for one in self.findings if one.severity == "warning" and self._is_condition(one))

    @property
    def warnings(self) -> tuple[Finding, ...]:
        """Those that are no conditions."""
        return tuple(one for one in self.findings if one.severity == "warning" and not self._is_condition(one))


def _arrangements(file: DriveFile) -> tuple[Arrangement, ...]:
    """The one that is named, or those that the rest of the file allows, the plainest first."""
    flanged = file.form.get("input", "shaft") != "shaft" or file.motor.attitude == "upright"
    needs_flange = flanged or file.machine.axis in ("down", "up")
    is_fluid = file.request.duty.start == "fluid"
    if is_fluid and (file.arrangement == "flange-motor" or (file.arrangement is None and needs_flange)):
        raise no_fluid_start()
    if file.arrangement is None:
        usable = tuple(one for one in get_args(Arrangement) if not (is_fluid and one == "flange-motor"))
        return ("flange-motor",) if needs_flange else usable
    if file.arrangement != "flange-motor" and flanged:
        raise InputError(f"A {file.arrangement} drive has a level motor on feet. Make it flange-motor.", "arrangement")
    if file.arrangement == "flange-motor" and file.form.get("input") == "shaft":
        problem = f"A flange motor needs a flange, and {mention('reducer.input')} is shaft."
        raise InputError(f"{problem} Leave that out.", "input")
    return (file.arrangement,)


def _request(file: DriveFile, arrangement: Arrangement) -> Request | None:
    """The duty, narrowed to the types that suit; None if there are none."""
    request = file.request
    types = list(request.types)
    mounting = request.duty.options.get("mounting")
    if file.unit:
        named = [unit_type for unit_type, _ in request.catalogs.units(f"{file.unit.catalog}:{file.unit.name}")]
        types = [unit_type for unit_type in types if unit_type in named]
    if arrangement == "shaft-mounted":
        types = [t for t in types if ARM in t.mountings and mounting in (None, ARM)]
        mounting = ARM
    elif arrangement == "base-frame" or mounting != ARM:
        types = [t for t in types if mounting != ARM and set(t.mountings) != {ARM}]
    hollow = mounting == ARM or len(file.machine.seats) > 1 or not any("solid" in t.outputs for t in types)
    output = request.duty.options.get("output", "hollow" if hollow else "solid")
    types = [t for t in types if output in t.outputs and (mounting != ARM or output == "hollow")]
    if not types:
        return None
    seats = file.machine.seats if output == "hollow" and not file.unit else ()
    request = request.with_options({"output": output, "mounting": mounting} if mounting else {"output": output})
    shaft_mm = round(seats[-1].nominal_mm) if seats else None
    return replace(request, types=tuple(types), size=file.unit.size if file.unit else None, machine_shaft_mm=shaft_mm)


def _check_ratio(request: Request) -> None:
    """Refuse a fixed ratio that does not give the duty's speed."""
    duty = request.duty
    ratio = request.printed_ratio
    if ratio and abs(duty.ratio / ratio - 1) > request.speed_tolerance + 1e-9:
        problem = f"{mention('reducer.ratio')} {ratio:g} gives {figure(duty.speed_rpm / ratio)} rpm"
        fix = f"Change one of them, or widen {mention('speed_tolerance')}."
        raise InputError(f"{problem}, and the duty asks {figure(duty.output_rpm)}. {fix}", "ratio")


def _form_notes(file: DriveFile, unit: Unit, failures: Sequence[str]) -> tuple[str, ...]:
    """Says which sides were taken, where that is not the default."""
    sides = ", ".join(f"{role} {side}" for role in ("input", "output") if (side := getattr(unit, f"{role}_side")))
    if failures:
        return (f"The first form of {unit.name} fails, so another is taken ({sides}). {failures[0]}",)
    one_fixed = ("input_side" in file.form) != ("output_side" in file.form)
    apart = unit.input_side and unit.input_side != unit.output_side
    return (f"Motor and machine are put on opposite sides: {sides}.",) if one_fixed and apart else ()


def _all_findings(layout: Layout) -> tuple[Finding, ...]:
    """Of a layout whose steel is sized."""
    return (*findings(layout), *steel_findings(layout), *fixing_findings(layout))


class _Chooser:
    def __init__(self, file: DriveFile, site: Site, verify: Verify) -> None:
        self.file = file
        self.site = site
        self.verify = cache(verify)
        self.flawed: Layout | None = None  # the first that can be laid out, and fails a check
        self.rejected: list[Rejection] = []
        self.misses: list[Miss] = []
        self.first_tried: dict[Arrangement, Rejection] = {}
        self.verified = 0

    def _sound(self, arrangement: Arrangement, size: Order) -> Choice | str:
        """This size in its first sound form, or why it has none."""
        reasons: list[str] = []
        try:
            for order in forms(self.file, arrangement, size):
                layout = lay_out(self.file, arrangement, order, self.site)
                found = findings(layout)
                if no_errors(found):  # sizing the steel is slow, and cures nothing else
                    layout = with_sized_steel(layout)
                    found = _all_findings(layout)
                if no_errors(found) and self.verified < _MOST_VERIFIED:
                    self.verified += 1
                    found += tuple(self.verify(layout))
                    if no_errors(found):
                        return Choice(layout, found, (), _form_notes(self.file, order.unit, reasons))
                self.flawed = self.flawed or layout
                reasons += [finding.message for finding in found if finding.severity == "error"][:1]
        except (NotOffered, DamagedData) as error:
            reasons.append(error.message)
        return reasons[0] if reasons else "It was not tried to the end."

    def first_sound(self, arrangement: Arrangement, request: Request) -> Choice | None:
        """Take the best size that is left, until one is sound."""
        outcome = search(request, sizes_wanted=_SIZES_TRIED)
        self.misses += outcome.misses
        self.rejected += unjudged_types(outcome)
        for order in sorted((order for orders in outcome.by_type for order in orders), key=rank):
            if self.verified == _MOST_VERIFIED:
                break
            if request.confirmed and not request.shares_confirmed:
                read_confirmed(request.catalogs, order.unit, request.confirmed)  # refuses a file about other units
            result = self._sound(arrangement, order)
            if isinstance(result, Choice):
                smaller = (rejection_of(request, miss) for miss in self.misses if miss.type is order.type)
                return replace(result, rejected=tuple(dict.fromkeys([*smaller, *self.rejected])))
            unit = order.unit
            self.rejected.append(Rejection(unit.name, unit.catalog, unit.type, unit.size, result))
            self.first_tried.setdefault(arrangement, self.rejected[-1])
        return None

    def refusal(self) -> Finding:
        """Why nothing could be laid out."""
        miss = nearest_of(self.misses)
        nearest = rejection_of(self.file.request, miss) if miss else None
        if self.first_tried:
            by_reason = {one.reason: (kind, one) for kind, one in reversed(self.first_tried.items())}
            reasons = [f"As {kind}, the best size is {one.unit}. {one.reason}" for kind, one in by_reason.values()]
            text = " ".join(["No drive can be made.", *reversed(reasons)])
        elif nearest and self.file.unit:
            text = f"{nearest.unit} does not carry this duty. {nearest.reason} Name a larger unit, or none."
        elif nearest:
            text = f"No reducer suits this duty. The nearest is {nearest.unit}. {nearest.reason}"
        else:
            text = " ".join(["No reducer is rated for this duty.", *dict.fromkeys(one.reason for one in self.rejected)])
        return failed("selection", text)


def choose(
    file: DriveFile, anchor: float | None = None, grout: float | None = None, verify: Verify = lambda layout: ()
) -> Choice:
    """`verify` is a last, slow check of a layout that is otherwise sound. `anchor` and `grout` are the user's."""
    chooser = _Chooser(file, Site(anchor, methods.figures().grout_mm if grout is None else grout), verify)
    with blamed_on(file.path):
        _check_ratio(file.request)
        requests = {kind: request for kind in _arrangements(file) if (request := _request(file, kind))}
        if not requests:
            what = file.unit.name if file.unit else "the types, mounting and output that are given"
            problem = f"A {file.arrangement or 'whole'} drive cannot be made with {what}."
            needs = "A shaft-mounted one needs a hollow shaft with a torque arm, and a base frame needs feet."
            raise NotOffered(f"{problem} {needs} Change the arrangement or the reducer.", "arrangement")
        refusals = []
        for arrangement, request in requests.items():
            try:
                if sound := chooser.first_sound(arrangement, request):
                    return replace(sound, findings=as_whole_drive(sound.findings))
            except NotOffered as error:
                refusals.append(error)
                continue
            if not chooser.flawed and starts_often(request.duty):  # show the key that bars this arrangement
                chooser.first_sound(arrangement, replace(request, keeps_weak_keys=True))
            if chooser.flawed:
                break
        if len(refusals) == len(requests):
            raise refusals[0]
    rejected = tuple(dict.fromkeys(chooser.rejected))
    if not chooser.flawed:
        return Choice(None, (chooser.refusal(),), rejected)
    flawed = with_sized_steel(chooser.flawed)
    found = (*_all_findings(flawed), *chooser.verify(flawed))
    return Choice(flawed, as_whole_drive(found), rejected)
