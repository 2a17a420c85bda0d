"""A coupling's flexible element in selection: which one a duty gets, and what it does to the torque limits."""

from collections.abc import Iterator

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row
from geargeom.findings import Finding, not_published
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import LOAD
from geargeom.selection.procedures.coupling_options import ELASTOMER, elastomers, ordered


def temperatures_c(element: Row) -> tuple[float, float]:
    return element.required("min_c"), element.required("max_c")


def element_for(unit_type: UnitType, duty: Duty) -> Row | None:
    """The one that is asked for; else the first with the standard's torques that stands the ambient temperature."""
    offered = elastomers(unit_type)
    if ELASTOMER not in duty.options:
        for element in offered.values():
            low, high = temperatures_c(element)
            factors = {element.number(column) for column in element.table.columns if column.endswith("_factor")}
            if low <= duty.ambient_c <= high and factors <= {1} and not element.text("ask"):
                return element
    return ordered(offered, duty.options, ELASTOMER)


def torque_factor(element: Row | None, limit: str) -> float | None:
    """On the printed torque `limit`. None for an element that has no printed rating."""
    column = f"{limit}_factor"
    return element.number(column) if element and column in element.table.index else 1


def element_conditions(element: Row | None) -> Iterator[Finding]:
    if element and element.text("ask"):
        text = f"{element.text('ask')}. Have the rating confirmed for {element.text('name')}."
        yield not_published("elastomer", text, element.source, LOAD)
