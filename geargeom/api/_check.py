"""`check`: a machine shaft against a hollow shaft, or a hub against a solid shaft end."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.checks import alternatives, inputs
from geargeom.checks.hollow import GivenShaft, check_shaft
from geargeom.checks.hub import Hub, check_hub
from geargeom.checks.hub_room import check_room
from geargeom.checks.limits import limit_findings
from geargeom.checks.loading import ShaftDuty, unit_load
from geargeom.checks.needed import NeededShaft, describe_needed, needed_shaft
from geargeom.checks.solids import load_kernel
from geargeom.checks.solids.model_file import model_kind
from geargeom.checks.strength import Load
from geargeom.errors import InputError, NotOffered
from geargeom.files import PathLike
from geargeom.findings import UNJUDGED, Finding, no_errors, note
from geargeom.inputs.quantities import FACTOR, INPUT_SPEED, RATIO, TORQUE, Number, choice, optional
from geargeom.output.arguments import UnitArguments, read_unit_options, refuse_unknown
from geargeom.records import Record
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.interface import Role
from geargeom.spec.make import band_note, find_unit, type_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.standards.methods import Figures

_ROLES: tuple[Role, ...] = ("output", "input")


@dataclass(frozen=True)
class CheckResult(Record):
    """`ok` means that no rule failed. `not_judged` names the rules that were left open."""

    ok: bool
    unit: str
    findings: tuple[Finding, ...]
    not_judged: tuple[str, ...]
    needed_shaft: NeededShaft | None
    alternatives: tuple[alternatives.Alternative, ...]


def check(
    unit: str,
    *,
    ratio: Number | None = None,
    shaft: Number | None = None,
    shaft_length: Number | None = None,
    shoulder: Number | None = None,
    fillet: Number | None = None,
    key: str | None = None,
    keyway_length: Number | None = None,
    keyway_depth: Number | None = None,
    shaft_step: PathLike | None = None,
    hub: Number | None = None,
    on: str | None = None,
    hub_length: Number | None = None,
    hub_diameter: Number | None = None,
    hub_offset: Number | None = None,
    torque: Number | None = None,
    speed: Number | None = None,
    start_torque: Number | None = None,
    material: str | None = None,
    yield_strength: Number | None = None,
    key_yield_strength: Number | None = None,
    figure: Mapping[str, Number] | Sequence[str] = (),
    catalogs: PathLike | Catalogs | None = None,
    **form: Unpack[UnitArguments],
) -> CheckResult:
    """With neither shaft nor hub, the result states what the unit needs. `form` is as in `build`."""
    refuse_unknown(form, UnitArguments)
    notes: list[str] = []
    given = inputs.given_shaft(shaft, shaft_length, shoulder, fillet, key, keyway_length, keyway_depth, notes)
    given_hub = inputs.given_hub(hub, hub_length, hub_diameter, hub_offset, given.key, notes)
    for_hub = any(value is not None for value in (hub, on, hub_length, hub_diameter, hub_offset))
    measurable = (shaft_length, shoulder, fillet, keyway_length, keyway_depth)
    for_shaft = any(value is not None for value in (shaft, shaft_step, *measurable))
    if for_hub and for_shaft:
        raise InputError("A machine shaft and a hub are separate checks. Run `check` once for each.", "hub")
    if shaft_step is not None and any(value is not None for value in measurable):
        raise InputError("--shaft-step measures the shaft. Beside it give only --shaft, for the classes, and --key.")
    role = choice(on or "output", _ROLES, "on")
    figures = inputs.figures(figure)
    steels = inputs.steels(material, yield_strength, key_yield_strength, notes)

    makers = open_catalogs(catalogs)
    chosen = find_unit(makers, unit, optional(ratio, RATIO, "ratio", notes), **read_unit_options(form, notes))
    implied = _output(makers, chosen, for_hub and role == "output", for_shaft, for_hub)
    spec = confirmed_spec(makers, replace(chosen, output=chosen.output or implied), form.get("confirmed"))

    load, rating = None, []
    torque_nm = optional(torque, TORQUE, "torque", notes)
    start, rpm = optional(start_torque, FACTOR, "start_torque", notes), optional(speed, INPUT_SPEED, "speed", notes)
    if torque_nm is not None:
        load, verdict = unit_load(makers, chosen, ShaftDuty(role, torque_nm, rpm, start), figures)
        load, rating = replace(load, shaft=steels[0], key=steels[1]), [verdict]

    others: list[alternatives.Alternative] = []
    is_hub = for_hub or not (for_shaft or spec.interface.machine_shaft)
    if is_hub:
        findings = [*_hub(spec, role, given_hub, load, figures), *rating]
    else:
        given, findings = _machine_shaft(spec, given, shaft_step, load, figures)
        findings += rating
        if given.seats and not no_errors(findings):
            others = alternatives.alternatives(makers, spec, given, load, figures)
            findings.append(alternatives.describe(others))
    if not for_hub and not for_shaft:
        findings = [*([] if is_hub else describe_needed(spec)), *limit_findings(spec), *findings]
    if role == "input" or not (for_hub or for_shaft):
        notes += band_note(makers, chosen)
    findings += [note("reading", text) for text in notes]
    open_rules = dict.fromkeys(finding.rule for finding in findings if finding.status in UNJUDGED)
    needed = None if is_hub else needed_shaft(spec)
    return CheckResult(no_errors(findings), chosen.name, tuple(findings), tuple(open_rules), needed, tuple(others))


def _output(makers: Catalogs, unit: Unit, needs_solid: bool, for_shaft: bool, for_hub: bool) -> str | None:
    """Where a type is sold both ways, the question tells which is meant."""
    unit_type = type_of(makers, unit)
    if unit_type.kind != "reducer":
        raise NotOffered(f"{unit.name} is a coupling, and `check` is for reducers. Use `geargeom fit` for its bore.")
    wanted = "solid" if needs_solid else "hollow" if for_shaft or not for_hub else None
    return wanted if wanted in unit_type.outputs else None


def _hub(spec: Spec[object], role: Role, hub: Hub, load: Load | None, figures: Figures) -> list[Finding]:
    end = spec.interface.shaft(role)
    if end is None:
        fix = (
            "Check its machine shaft with --shaft, or a hub with --on input."
            if role == "output"
            else "Try --on output."
        )
        raise NotOffered(f"{spec.unit.name} has no solid {role} shaft in this form. {fix}", "on")
    return [*check_hub(end, hub, load, figures), *check_room(spec, end, hub, figures)]


def _machine_shaft(
    spec: Spec[object], given: GivenShaft, model: PathLike | None, load: Load | None, figures: Figures
) -> tuple[GivenShaft, list[Finding]]:
    if model is None:
        return given, check_shaft(spec, given, load, figures)
    needed_shaft(spec)  # refuses a solid unit before the slow part
    if model_kind(model) != "step":
        raise InputError(f"{model} is a mesh, too coarse to measure a fit. Export the shaft as STEP.", "shaft_step")
    load_kernel(for_step=True)
    from geargeom.checks.solids.shaft_trial import try_shaft

    trial = try_shaft(spec, model, given, figures)
    return trial.given, [*trial.reading, *check_shaft(spec, trial.given, load, figures), *trial.findings]
