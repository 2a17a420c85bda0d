"""Refusal of dimensions that contradict one another, as an edited table or a confirmed value may."""

from geargeom.catalog.table import Contradiction
from geargeom.messages import mention, terminal_only
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.values import Dim


def require(dims: Dimensions, holds: bool, fault: str, *involved: Dim, rule: str = "build") -> None:
    """Refuse the unit unless `holds`, naming the cells: we never bend a dimension to make a shape."""
    if not holds:
        cells = ", ".join(dict.fromkeys(f"{dim.letter} = {dim.value:g}" for dim in involved if dim.letter))
        given = terminal_only(f", or in your {mention('confirmed')} file")
        raise Contradiction(
            f"{dims.type.name(dims.size)} cannot be built: {fault} ({cells}). Check these in"
            f" dimensions/{dims.type.dimensions[0]}.csv{given}.",
            [dim.letter for dim in involved],
            rule,
        )
