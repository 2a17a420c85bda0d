"""The thrust on a reducer's output shaft, against a printed limit or a share of the radial one."""

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import UnitType
from geargeom.errors import DamagedData
from geargeom.findings import against, failed, not_published
from geargeom.numbers import figure
from geargeom.selection.common import unpublished_axial
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import Assessment, Step
from geargeom.selection.procedures.radial_load import ShaftLimits, is_hollow

_RULE = "axial-load"
_INPUTS = ("axial_load",)


def holds_combined(constants: Constants) -> bool:
    """Whether the radial and the axial limit hold together."""
    stated = constants.section.get("combined_loads")
    if stated is not None and not isinstance(stated, bool):
        raise constants.refusal("combined_loads", "true or false")
    return bool(stated)


def axial_check(
    unit_type: UnitType, constants: Constants, axial: ShaftLimits, radial: ShaftLimits, duty: Duty
) -> Assessment:
    load = duty.axial_load_n
    if not load:
        return Assessment((unpublished_axial(duty),))
    share = None
    try:
        capacity = axial.at(duty.speed_rpm, "axial")
        if capacity is None and (share := constants.get("axial_share")):
            capacity = radial.at(duty.speed_rpm, "radial")
    except DamagedData as error:
        return Assessment((failed(_RULE, error.message, inputs=_INPUTS),))
    if capacity is None:
        return Assessment((unpublished_axial(duty),))
    if is_hollow(unit_type, duty) and "solid" in unit_type.outputs:
        text = f"The axial capacity is printed for a solid shaft, not a hollow one: ask about {figure(load)} N."
        return Assessment((not_published(_RULE, text, capacity.source, _INPUTS),))
    allowed = capacity.newtons * (share.value if share else 1)
    working = f"{share.value:g} × the radial capacity of {figure(capacity.newtons)} N" if share else "as printed"
    step = Step("axial capacity", allowed, "N", working, capacity.source)
    check = against(_RULE, "The axial load", load, allowed, "N", capacity.source, _INPUTS)
    is_pulled = duty.radial_load_n or duty.has_wheel
    if check.status == "passed" and is_pulled and not holds_combined(constants):
        text = f"{check.text} That limit is for thrust alone: ask about it together with the radial load."
        check = not_published(_RULE, text, capacity.source, _INPUTS)
    return Assessment((check,), (step,), damaged=capacity.damaged)
