"""Lint, ahead of any writing."""

from collections.abc import Collection, Mapping

from geargeom.catalog.folder import UnitType
from geargeom.errors import CatalogError
from geargeom.library.geometries import Maker, Scope
from geargeom.library.plan import Planner
from geargeom.library.pool import Pool
from geargeom.records import Finding


def lint_errors(maker: Maker, scope: Scope, sizes: Mapping[UnitType, Collection[str]] | None = None) -> list[Finding]:
    """The errors in the chosen types. Every table is checked; of Specs, those of `sizes`, or with None all."""
    from geargeom.lint.run import lint_types

    types = [maker.catalog.types[type_id] for type_id in scope.types[maker.id]]
    return [finding for finding in lint_types(types, sizes) if finding.severity == "error"]


def plan_and_lint(planner: Planner, maker: Maker, scope: Scope, pool: Pool | None) -> list[Finding]:
    """Plan a maker's chosen types, and return lint's errors. What has passed lint before is not checked again."""
    facts, slot, type_ids = planner.memo.facts, f"lint {maker.id}", scope.types[maker.id]
    whole, passed = facts.get(slot, (None, []))
    if whole != maker.whole:
        passed = []
        if pool and whole:  # an edit since the last run, which will most likely need the kernel
            pool.warm()
    try:
        for type_id in type_ids:
            planner.add(maker, type_id)
    except CatalogError:
        if errors := lint_errors(maker, scope):  # these name every fault, not just the first
            return errors
        raise
    moved = {unit_type: sizes for unit_type, sizes in planner.moved.items() if unit_type.catalog is maker.catalog}
    if (moved or not set(type_ids) <= set(passed)) and (errors := lint_errors(maker, scope, moved)):
        return errors
    facts[slot] = (maker.whole, sorted({*passed, *type_ids}))
    return []
