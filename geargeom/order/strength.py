"""An offer's shafts, keys and hubs under its load cases."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from geargeom.checks import strength
from geargeom.checks.hollow import GivenShaft, strength_rules
from geargeom.checks.hub import Hub, key_pressure_on, section_of
from geargeom.checks.strength import Load, steel
from geargeom.findings import Finding, marginal, prefixed
from geargeom.loads.body import FreeBody, Loading, unit_body
from geargeom.loads.shafts import input_cases, output_cases
from geargeom.selection.procedure import LOAD, START
from geargeom.spec.interface import Role, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.standards import methods


def load_on(body: FreeBody, role: Role, past_shoulder_mm: float = 0) -> Load:
    """On a maker's own shaft; `replace` its `shaft` with a steel for any other."""
    loading = body.loading
    cases = input_cases(body) if role == "input" else output_cases(body, past_shoulder_mm)
    return Load(cases, None, reversing=loading.rotation == "both", figures=loading.figures)


def in_a_steel_that_serves(
    load: Load, judge: Callable[[Load], Iterable[Finding]], in_bore: bool = True
) -> Iterator[Finding]:
    """For a shaft that is not made yet: where the usual steel fails and the alloy does not, ask for the alloy.

    A shaft `in_bore` that is too thin for the running torque still fails, as the unit is then too small for the duty.
    """
    usual = steel(methods.SHAFT_MATERIAL)
    alloy = steel(methods.MAKERS_SHAFT_MATERIAL)
    found = list(judge(replace(load, shaft=usual)))
    if not any(one.status == "failed" for one in found):
        yield from found
        return
    running = replace(load, shaft=usual, cases=(replace(load.cases[0], bending_nm=0, axial_n=0),))
    too_thin = {one.rule for one in judge(running) if in_bore and one.status == "failed"}
    for one, better in zip(found, judge(replace(load, shaft=alloy)), strict=True):
        if one.status == "failed" and better.status != "failed" and one.rule not in too_thin:
            asked = marginal(one.rule, one.text, one.source, f"make the shaft of {alloy.name}, which carries it")
            one = asked.about(one.value, one.unit, one.limit)
        yield one


def order_strength(
    spec: Spec[Any], loading: Loading, checks: Sequence[Finding], screens_machine_shaft: bool
) -> Iterator[Finding]:
    """`checks` are those of the maker's procedure: they say which shaft loads have a printed limit."""
    judged = replace(loading, torques=tuple(case for case in loading.torques if case.judged != "never"))
    found: list[Finding] = []
    if end := spec.interface.shaft("output"):
        found += _named(end, _own_output(spec, end, judged, checks))
    elif spec.interface.machine_shaft and screens_machine_shaft:
        load = load_on(unit_body(spec, judged), "output")
        found += in_a_steel_that_serves(load, lambda each: strength_rules(spec, GivenShaft(), each))
    if (end := spec.interface.shaft("input")) and _starts_often(judged):
        found += _named(end, _frequent_starts(end, load_on(unit_body(spec, judged), "input")))
    for one in found:
        yield replace(one, inputs=LOAD if one.status == "marginal" else START)


def _named(end: ShaftEnd, findings: Iterable[Finding]) -> Iterator[Finding]:
    return (prefixed(f"On the {end.name}:", one) for one in findings)


def _starts_often(loading: Loading) -> bool:
    return any(case.judged == "running" for case in loading.torques[1:])


def _own_output(spec: Spec[Any], end: ShaftEnd, loading: Loading, checks: Sequence[Finding]) -> Iterator[Finding]:
    """A maker's shaft is screened under the loads that no printed limit covers, such as one beyond its end."""
    covered = {one.rule for one in checks if one.status == "passed"}
    unlimited = loading
    if "radial-load" in covered and (loading.distance_mm or 0) <= end.length.value:
        unlimited = replace(unlimited, radial_n=0, pull=None)
    if "axial-load" in covered:
        unlimited = replace(unlimited, axial_n=0)
    if unlimited.radial_n or unlimited.pull or unlimited.axial_n:
        load = load_on(unit_body(spec, unlimited), "output")
        found = strength.bending(load.in_makers_steel(), section_of(end))
        yield prefixed("The maker prints no limit for this load, so we take the best likely steel.", found)
    if _starts_often(loading):
        yield from _frequent_starts(end, load_on(unit_body(spec, loading), "output"))


def _frequent_starts(end: ShaftEnd, load: Load) -> Iterator[Finding]:
    """A frequent start is a running load, for the maker's own shaft and key too."""
    steady = load.steady()
    yield strength.torsion(steady.in_makers_steel(), section_of(end))
    if end.key:
        found = key_pressure_on(end, end.key, Hub(), steady)
        yield replace(found, fix="start more softly, or take a larger size or a shrink disc") if found.fix else found
