"""Lint, ahead of any writing."""

from collections.abc import Collection, Iterable, Mapping

from geargeom.catalog.folder import UnitType
from geargeom.errors import CatalogError
from geargeom.library.geometries import Maker, Scope
from geargeom.library.plan import Planner
from geargeom.lint.finding import LintFinding
from geargeom.workers import Pool


def has_errors(findings: Iterable[LintFinding]) -> bool:
    return any(finding.severity == "error" for finding in findings)


def lint(maker: Maker, scope: Scope, sizes: Mapping[UnitType, Collection[str]] | None = None) -> list[LintFinding]:
    """The findings in the chosen types. Every table is checked; of Specs, those of `sizes`, or with None all."""
    from geargeom.lint.run import lint_types

    return [*lint_types(scope.types_of(maker), sizes)]


def plan_and_lint(planner: Planner, maker: Maker, scope: Scope, pool: Pool | None) -> list[LintFinding]:
    """Plan a maker's chosen types, and return lint's findings. What has passed lint before is not checked again."""
    slot = f"lint {maker.id}"
    type_ids = {unit_type.id for unit_type in scope.types_of(maker)}
    whole, passed = planner.memo.facts.get(slot, (None, []))
    if whole != maker.whole:
        passed = []
        if pool and whole:  # an edit since the last run, which will most likely need the kernel
            pool.warm()
    try:
        for unit_type in scope.types_of(maker):
            planner.add(maker, unit_type)
    except CatalogError:
        if has_errors(findings := lint(maker, scope)):  # these name every fault, not just the first
            return findings
        raise
    moved = {unit_type: sizes for unit_type, sizes in planner.moved.items() if unit_type.catalog is maker.catalog}
    findings = lint(maker, scope, moved) if moved or not type_ids <= set(passed) else []
    if not has_errors(findings):
        planner.memo.facts[slot] = (maker.whole, sorted({*passed, *type_ids}))
    return findings
