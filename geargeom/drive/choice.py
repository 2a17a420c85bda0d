"""Settling what a drive file leaves open: the best reducer, in the first form in which the whole drive is sound."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.drive.checks import findings
from geargeom.drive.file import Arrangement, DriveFile, as_keys, blamed_on
from geargeom.drive.forms import ARM, forms
from geargeom.drive.layout import Layout, lay_out
from geargeom.drive.motor import choose_motor
from geargeom.drive.steelwork import Site
from geargeom.errors import DamagedData, InputError, NotOffered
from geargeom.findings import Finding, failed, no_errors
from geargeom.numbers import figure
from geargeom.selection.procedure import Assessment
from geargeom.selection.request import Request
from geargeom.selection.search import Carrier, Miss, search
from geargeom.shortlist.candidate import candidate_of
from geargeom.shortlist.form import obstacle_for
from geargeom.shortlist.selection import Rejection
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.unit import Unit
from geargeom.standards import methods

_SIZES_TRIED = 3  # of each type, from the smallest that carries the duty
_MOST_VERIFIED = 4  # solids are slow to build, so only this many layouts are

Verify = Callable[[Layout], Sequence[Finding]]


@dataclass(frozen=True)
class Choice:
    """With no sound drive, `layout` is the first that could be laid out, and `findings` has its errors."""

    layout: Layout | None
    findings: tuple[Finding, ...]
    rejected: tuple[Rejection, ...]
    notes: tuple[str, ...] = ()


def _arrangements(file: DriveFile) -> tuple[Arrangement, ...]:
    """The one that is named, or those that the rest of the file allows, the plainest first."""
    flanged = file.form.get("input", "shaft") != "shaft" or file.motor.attitude == "upright"
    if file.arrangement is None:
        return ("flange-motor",) if flanged or file.machine.axis in ("down", "up") else get_args(Arrangement)
    if file.arrangement != "flange-motor" and flanged:
        raise InputError(f"A {file.arrangement} drive has a level motor on feet. Make it flange-motor.", "arrangement")
    if file.arrangement == "flange-motor" and file.form.get("input") == "shaft":
        raise InputError("A flange motor needs a flange, and [reducer] input is shaft. Leave that out.", "input")
    return (file.arrangement,)


def _request(catalogs: Catalogs, file: DriveFile, arrangement: Arrangement) -> Request | None:
    """The duty, narrowed to the types that suit; None if there are none."""
    request = file.request
    types, mounting, output = list(request.types), request.mounting, request.output
    if file.unit:
        named = [unit_type for unit_type, _ in catalogs.units(f"{file.unit.catalog}:{file.unit.name}")]
        types = [unit_type for unit_type in types if unit_type in named]
    if arrangement == "shaft-mounted":
        types, mounting = [t for t in types if ARM in t.mountings and mounting in (None, ARM)], ARM
    elif arrangement == "base-frame" or mounting != ARM:
        types = [t for t in types if mounting != ARM and set(t.mountings) != {ARM}]
    hollow = mounting == ARM or "hollow" in file.form or "bores" in file.form or len(file.machine.seats) > 1
    output = output or ("solid" if not hollow and any("solid" in t.outputs for t in types) else "hollow")
    types = [t for t in types if output in t.outputs and (mounting != ARM or output == "hollow")]
    seats = file.machine.seats if output == "hollow" and not file.unit else ()
    bore = round(seats[-1].nominal_mm) if seats else None
    return (
        replace(request, types=tuple(types), mounting=mounting, output=output, machine_shaft_mm=bore) if types else None
    )


def _at_ratio(request: Request, ratio: float | None) -> Request:
    """The request with a fixed ratio in place of the nearest."""
    if ratio is None:
        return request
    duty = request.duty
    if abs(duty.ratio / ratio - 1) > request.speed_tolerance + 1e-9:
        raise InputError(
            f"[reducer] ratio {ratio:g} gives {figure(duty.speed_rpm / ratio)} rpm, and the duty asks"
            f" {figure(duty.output_rpm)}. Change one of them, or widen speed_tolerance.",
            "ratio",
        )
    return replace(request, duty=replace(duty, ratio=ratio), speed_tolerance=0)


def _rejection(miss: Miss) -> Rejection:
    rated = f"Rated {figure(miss.rating.power_kw or 0)} kW, and {figure(miss.demand.required_kw)} kW are required."
    return Rejection(
        miss.type.name(miss.size), miss.type.catalog.id, miss.type.id, miss.size, as_keys(miss.reason or rated)
    )


def _form_notes(file: DriveFile, unit: Unit, failures: Sequence[str]) -> tuple[str, ...]:
    """Says which sides were taken, where that is not the default."""
    sides = ", ".join(f"{role} {side}" for role in ("input", "output") if (side := getattr(unit, f"{role}_side")))
    if failures:
        return (f"The first form of {unit.name} fails, so another is taken ({sides}). {as_keys(failures[0])}",)
    one_fixed = ("input_side" in file.form) != ("output_side" in file.form)
    apart = unit.input_side and unit.input_side != unit.output_side
    return (f"Motor and machine are put on opposite sides: {sides}.",) if one_fixed and apart else ()


class _Chooser:
    def __init__(self, catalogs: Catalogs, file: DriveFile, site: Site, verify: Verify) -> None:
        self.catalogs, self.file, self.site, self.verify = catalogs, file, site, verify
        self.flawed: list[tuple[Layout, tuple[Finding, ...], bool]] = []  # the last: whether it was verified
        self.rejected: list[Rejection] = []
        self.misses: list[Miss] = []
        self.first_tried: dict[Arrangement, Rejection] = {}
        self.verified = 0

    def _sound(self, request: Request, arrangement: Arrangement, carrier: Carrier) -> Choice | str:
        """This size in its first sound form, or why it has none."""
        catalogs, file = self.catalogs, self.file
        candidate = candidate_of(catalogs, request, carrier)
        motor = choose_motor(file.motor, candidate.motor_kw, carrier.motor.needed_kw)
        reasons: list[str] = []
        try:
            for unit in forms(catalogs, file, arrangement, candidate, motor):
                spec = confirmed_spec(catalogs, unit, file.confirmed)
                layout = lay_out(catalogs, file, arrangement, candidate, spec, motor, self.site)
                found = findings(layout)
                if verifying := no_errors(found) and self.verified < _MOST_VERIFIED:
                    self.verified += 1
                    found += tuple(self.verify(layout))
                    if no_errors(found):
                        return Choice(layout, found, (), _form_notes(file, spec.unit, reasons))
                self.flawed.append((layout, found, verifying))
                reasons += [finding.message for finding in found if finding.severity == "error"][:1]
        except (NotOffered, DamagedData) as error:
            reasons.append(str(error))
        return as_keys(reasons[0]) if reasons else "It was not tried to the end."

    def first_sound(self, arrangement: Arrangement, request: Request) -> Choice | None:
        """Take the best size that is left, until one is sound."""
        named, given = self.file.unit, obstacle_for(self.catalogs, request)
        tried: dict[tuple[UnitType, str], str] = {}

        def obstacle(unit_type: UnitType, size: str, ratio: float, assessment: Assessment) -> str | None:
            if named and size != named.size:
                return "Another size is named."
            return tried.get((unit_type, size)) or (given(unit_type, size, ratio, assessment) if given else None)

        searched = _at_ratio(request, self.file.ratio)
        outcome = search(self.catalogs, searched, obstacle)
        self.misses += [miss for miss in outcome.misses if not named or miss.size == named.size]
        self.rejected += [
            Rejection(t.id, t.catalog.id, t.id, None, as_keys(why)) for t, why in outcome.unjudged.items()
        ]
        while self.verified < _MOST_VERIFIED:
            counts = Counter(unit_type for unit_type, _ in tried)
            carrier = next((found[0] for found in outcome.carriers if counts[found[0].type] < _SIZES_TRIED), None)
            if carrier is None:
                break
            result = self._sound(request, arrangement, carrier)
            if isinstance(result, Choice):
                return result
            unit_type = carrier.type
            tried[unit_type, carrier.size] = result
            self.rejected.append(
                Rejection(unit_type.name(carrier.size), unit_type.catalog.id, unit_type.id, carrier.size, result)
            )
            self.first_tried.setdefault(arrangement, self.rejected[-1])
            outcome = search(self.catalogs, searched, obstacle)
        return None

    def refusal(self) -> Finding:
        """Why nothing could be laid out."""
        file, nearest = self.file, max(self.misses, key=lambda miss: miss.margin, default=None)
        if self.first_tried:
            by_reason = {one.reason: (kind, one) for kind, one in reversed(self.first_tried.items())}
            reasons = (f"As {kind}, the best size is {one.unit}. {one.reason}" for kind, one in by_reason.values())
            text = " ".join(["No drive can be made.", *reversed(list(reasons))])
        elif nearest and file.unit:
            text = (
                f"{file.unit.name} does not carry this duty. {_rejection(nearest).reason} Name a larger unit, or none."
            )
        elif nearest:
            text = (
                f"No reducer suits this duty. The nearest is {_rejection(nearest).unit}. {_rejection(nearest).reason}"
            )
        else:
            why = " ".join(dict.fromkeys(one.reason for one in self.rejected))
            text = f"No reducer is rated for this duty. {why or 'The unit has no rating at the nearest printed ratio.'}"
        return failed("selection", text)


def choose(
    catalogs: Catalogs,
    file: DriveFile,
    anchor: float | None = None,
    grout: float | None = None,
    verify: Verify = lambda layout: (),
) -> Choice:
    """`verify` is a last, slow check of a layout that is otherwise sound. `anchor` and `grout` are the user's."""
    chooser = _Chooser(catalogs, file, Site(anchor, methods.figures().grout_mm if grout is None else grout), verify)
    with blamed_on(file.path):
        requests = {kind: request for kind in _arrangements(file) if (request := _request(catalogs, file, kind))}
        if not requests:
            what = file.unit.name if file.unit else "the types, mounting and output that are given"
            raise NotOffered(
                f"A {file.arrangement or 'whole'} drive cannot be made with {what}. A shaft-mounted one needs a hollow"
                " shaft with a torque arm, and a base frame needs feet. Change the arrangement or the reducer.",
                "arrangement",
            )
        refusals = []
        for arrangement, request in requests.items():
            try:
                sound = chooser.first_sound(arrangement, request)
            except NotOffered as error:
                refusals.append(error)
                continue
            if sound and sound.layout:
                smaller = (_rejection(miss) for miss in chooser.misses if miss.type.id == sound.layout.spec.unit.type)
                return replace(sound, rejected=tuple(dict.fromkeys([*smaller, *chooser.rejected])))
            if chooser.flawed:
                break
        if len(refusals) == len(requests):
            raise refusals[0]
    rejected = tuple(dict.fromkeys(chooser.rejected))
    if not chooser.flawed:
        return Choice(None, (chooser.refusal(),), rejected)
    layout, found, verified = chooser.flawed[0]
    return Choice(layout, found if verified else (*found, *verify(layout)), rejected)
