"""The steps that begin the Spec of either family."""

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Vec, Z

from .draft import Draft
from .housing import read_housing
from .outputs import add_output
from .supports import add_support

FORM_IN_DESCRIPTION = True  # a type has one mounting and one output, so a title block does not repeat them
FREE_PADS = ("foot",)  # the mounts whose solids are their pads, which may thus grow round a moved hole


def begin(unit: Unit, dims: Dimensions, attitudes: tuple[str, ...]) -> Draft:
    """A draft with the housing's extents, its support and its output. The family adds the input and the casing."""
    mounting = unit.choose("mounting", dims.type.mountings)
    draft = Draft(unit, dims, read_housing(dims, mounting, attitudes), options={"mounting": mounting})
    add_support(draft)
    add_output(draft)
    return draft


def measure_input_level(draft: Draft, on_axis: Vec) -> None:
    """Dimension an input that lies below the output: from the base if there is one, else from the output axis."""
    if "input_height" in draft.dims:
        pad = draft.mounts[0].pads[0]
        draft.measure("input height", draft.dims["input_height"], Vec(pad.high.x, pad.low.y, pad.low.z), on_axis, Z)
    elif draft.housing.input_drop:
        draft.measure("input drop", draft.housing.input_drop, on_axis, ORIGIN, Z)
