"""The sizes of an item that is our proposal as a whole, such as a plinth, an anchor or a base frame.

They are graded as assumed, and so they hold back a sheet's release, but they carry no mark: the sheet says once, in a
note, that the item is a proposal. A sum with any other cited dimension is no longer just a proposal, and has its mark.
"""

from dataclasses import replace

from geargeom.spec.values import Dim, assumed

PROPOSAL = "our proposal for the whole item"


def proposed(value: float) -> Dim:
    return assumed(round(value, 3), PROPOSAL)


def is_proposal(dim: Dim) -> bool:
    return dim.grade == "assumed" and dim.source == PROPOSAL


def as_proposal(dim: Dim) -> Dim:
    """For a size of such an item that was made elsewhere. One that is printed or inferred stays as it is."""
    return replace(dim, source=PROPOSAL, letter="") if dim.grade == "assumed" else dim
