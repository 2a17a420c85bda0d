"""What goes with an Order's files: the limits of its fits, its connection's strength, and what is left open."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from geargeom.checks.needed import describe_needed, limit_findings
from geargeom.findings import Finding, warning
from geargeom.order.model import Order
from geargeom.order.views import damage_line
from geargeom.spec.confirmed import unconfirmed_warning
from geargeom.spec.model import Spec

DAMAGED_CELLS = "erratum"


def open_checks(order: Order) -> Iterator[Finding]:
    """The checks for which no limit is printed. Those that are conditions are warnings."""
    for one in order.checks:
        if one.status == "not-published":
            yield replace(one, severity="warning") if one in order.conditions else one


def source_doubts(specs: Sequence[Spec[Any]], damaged_cells: Sequence[str]) -> Iterator[Finding]:
    """One warning for the uncertain letters of all the units, and one for all damaged cells."""
    unconfirmed = {spec.unit.name: text for spec in specs if (text := unconfirmed_warning(spec))}
    if unconfirmed:
        yield warning("unconfirmed", " ".join(f"{name}. {text}" for name, text in unconfirmed.items()))
    if damaged_cells:
        yield warning(DAMAGED_CELLS, damage_line(damaged_cells))


def delivery_findings(order: Order) -> tuple[Finding, ...]:
    spec = order.model
    needed = describe_needed(spec) if spec.interface.machine_shaft else ()
    doubts = source_doubts([spec], order.damaged_cells)
    return (*limit_findings(spec), *needed, *order.strength, *open_checks(order), *doubts)


def fit_findings(findings: Sequence[Finding]) -> list[Finding]:
    """Those of a delivery's findings that are not already shown beside the verdict."""
    return [one for one in findings if one.status != "not-published" and one.rule != DAMAGED_CELLS]
