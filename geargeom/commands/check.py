"""`geargeom check`."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.checks import alternatives
from geargeom.checks.arguments import HUB, SHAFT, CheckArguments, given_hub, given_shaft
from geargeom.checks.hollow import GivenShaft, check_shaft
from geargeom.checks.hub import Hub, check_hub
from geargeom.checks.hub_room import check_room
from geargeom.checks.loading import hub_doubts, on_makers_key, unit_load
from geargeom.checks.needed import NeededShaft, describe_needed, limit_findings, needed_shaft
from geargeom.checks.solids.model_file import load_kernel, model_kind
from geargeom.checks.strength import Load
from geargeom.commands import text
from geargeom.errors import InputError, NotOffered
from geargeom.files import PathLike
from geargeom.findings import UNJUDGED, Finding, no_errors, note
from geargeom.inputs.fields import Given, read_inputs
from geargeom.messages import mention, terminal_only
from geargeom.records import Record, for_front
from geargeom.spec.arguments import UNIT, named_unit
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.interface import Role
from geargeom.spec.make import band_note, type_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.standards.methods import Figures, figures_in

if TYPE_CHECKING:
    from geargeom.checks.solids.interference import Interference
    from geargeom.checks.solids.shaft_trial import ModelledShaft

EXAMPLES = """
geargeom check TDA 250
geargeom check TDA 250 --shaft 140h6 --shaft-length 398 --shoulder 170 --key 36x20
geargeom check TDA 280 --ratio 14 --shaft 150h6+155h6 --torque 20kNm --material 42CrMo4
geargeom check TDA 250 --shaft-step drum-shaft.step --shaft 140h6
geargeom check TDN 250 --hub 110H7 --hub-length 210 --hub-diameter 400
"""


@dataclass(frozen=True)
class CheckResult(Record):
    """`ok` means that no rule failed. `not_judged` names the rules that were left open."""

    ok: bool
    unit: str
    findings: tuple[Finding, ...]
    not_judged: tuple[str, ...]
    needed_shaft: NeededShaft | None
    alternatives: tuple[alternatives.Alternative, ...]


def _unit_meant(catalogs: Catalogs, given: Given) -> tuple[Unit, Spec[object]]:
    unit = named_unit(catalogs, given["unit"] or "", given)
    unit_type = type_of(catalogs, unit)
    if unit_type.kind != "reducer":
        advice = terminal_only(" Use `geargeom fit` for its bore.")
        raise NotOffered(f"{unit.name} is a coupling, and this check is for reducers.{advice}")
    # Where a type is sold both ways, the question tells which is meant.
    meant = "hollow" if not given.of(HUB) else "solid" if given["on"] == "output" else ""
    output = unit.output or (meant if meant in unit_type.outputs else None)
    return unit, confirmed_spec(catalogs, replace(unit, output=output), given["confirmed"])


def judge(catalogs: Catalogs, given: Given) -> tuple[CheckResult, Spec[object]]:
    """The result, and the Spec that it is about."""
    for_hub = bool(given.of(HUB))
    for_shaft = bool(given.of(SHAFT))
    if for_hub and for_shaft:
        raise InputError("A machine shaft and a hub are separate checks. Make one at a time.", "hub")
    shaft = given_shaft(given)
    hub = given_hub(given)
    figures = figures_in(given)
    unit, spec = _unit_meant(catalogs, given)
    load, rating = unit_load(catalogs, unit, given, figures)
    others: list[alternatives.Alternative] = []
    is_hub = for_hub or not (for_shaft or spec.interface.machine_shaft)
    if is_hub:
        findings = [*_hub(spec, given, hub, load, figures), *rating]
    else:
        shaft, judge_shaft = _machine_shaft(spec, shaft, given["shaft_step"], load, figures)
        findings = [*judge_shaft(spec), *rating]
        if shaft.seats and not no_errors(findings):
            others = alternatives.alternatives(catalogs, spec, shaft, load, judge_shaft)
            findings.append(alternatives.describe(others))
    if not for_hub and not for_shaft:
        findings = [*([] if is_hub else describe_needed(spec)), *limit_findings(spec), *findings]
    if given["on"] == "input" or not (for_hub or for_shaft):
        given.notes += band_note(catalogs, unit)
    findings += [note("reading", one) for one in given.notes]
    open_rules = dict.fromkeys(finding.rule for finding in findings if finding.status in UNJUDGED)
    needed = None if is_hub else needed_shaft(spec)
    return CheckResult(no_errors(findings), unit.name, tuple(findings), tuple(open_rules), needed, tuple(others)), spec


def check(
    unit: Annotated[str, UNIT], *, catalogs: PathLike | Catalogs | None = None, **arguments: Unpack[CheckArguments]
) -> CheckResult:
    """With neither shaft nor hub, the result states what the unit needs. Its options are as in `build`."""
    given = read_inputs(check, locals())
    result, _ = judge(open_catalogs(catalogs), given)
    return for_front(result)


def _hub(spec: Spec[object], given: Given, hub: Hub, load: Load | None, figures: Figures) -> list[Finding]:
    role: Role = given["on"]
    end = spec.interface.shaft(role)
    if end is None:
        hollow = f"Check its machine shaft with {mention('shaft')}, or a hub with {mention('on')} input."
        fix = hollow if role == "output" else f"Try {mention('on')} output."
        raise NotOffered(f"{spec.unit.name} has no solid {role} shaft in this form. {fix}", "on")
    found = check_hub(end, hub, load and on_makers_key(load, end, hub, given), figures)
    return [*found, *hub_doubts(found, hub, figures), *check_room(spec, end, hub, figures)]


def _machine_shaft(
    spec: Spec[object], given: GivenShaft, model: PathLike | None, load: Load | None, figures: Figures
) -> tuple[GivenShaft, alternatives.Judge]:
    if model is None:
        return given, lambda unit: check_shaft(unit, given, load, figures)
    shaft = _modelled(spec, given, model, load, figures)
    return shaft.measured(spec), shaft.findings


def _modelled(
    spec: Spec[object], given: GivenShaft, model: PathLike, load: Load | None, figures: Figures
) -> "ModelledShaft":
    needed_shaft(spec)  # refuses a solid unit before the slow part
    if model_kind(model) != "step":
        raise InputError(f"{model} is a mesh, too coarse to measure a fit. Export the shaft as STEP.", "shaft_step")
    load_kernel(for_step=True)
    from geargeom.checks.solids.shaft_trial import ModelledShaft

    return ModelledShaft(model, given, load, figures)


def shaft_in_unit(catalogs: Catalogs, given: Given) -> "Interference":
    """The modelled shaft as `judge` slides it in, for a picture."""
    _, spec = _unit_meant(catalogs, given)
    return _modelled(spec, given_shaft(given), given["shaft_step"], None, figures_in(given)).in_unit(spec)


def render(result: CheckResult) -> str:
    counts = Counter("not judged" if f.status in UNJUDGED else f.status for f in result.findings)
    kinds = ("failed", "marginal", "passed", "not judged")
    tally = ", ".join(f"{counts[name]} {name}" for name in kinds if counts[name])
    judged = counts["passed"] + counts["marginal"]
    if not result.ok:
        verdict = "FAILS"
    elif not counts["not judged"]:
        verdict = "passes"
    else:
        verdict = "passes the rules that were judged" if judged else "nothing to judge yet"
    order = {"failed": 0, "marginal": 1}
    findings = sorted(result.findings, key=lambda finding: order.get(finding.status, 2))
    if result.ok and not judged and result.needed_shaft:  # that says the same as the list of what was left out
        findings = [finding for finding in findings if finding.status != "not-asked"]
    rows = [(finding.status.replace("-", " "), finding.rule, finding.message) for finding in findings]
    needed = result.needed_shaft
    return text.paragraphs(
        f"{text.cell(result.unit)}: {verdict} ({tally})",
        text.table((), rows, "  "),
        text.section("The shaft that it needs", f"  {needed.flags}" if needed else ""),
    )
