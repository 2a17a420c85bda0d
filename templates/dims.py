"""What every family does with dimensions: refuse those that contradict one another, and grade those it makes."""

from geargeom.catalog.table import Contradiction
from geargeom.messages import mention, terminal_only
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.values import Dim, assumed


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


def ours(value: float) -> Dim:
    """A size of a shape that the catalogue does not dimension."""
    return assumed(value, "our proportion: the catalogue does not give it")


def as_ordered(value: float) -> Dim:
    """A size that the user chose within the printed limits."""
    return Dim(value, "printed", source="as ordered")
