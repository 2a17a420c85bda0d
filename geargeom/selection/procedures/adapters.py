"""Motor adapters: which frames a size takes at a ratio, and the output torque that each allows."""

from collections.abc import Mapping
from typing import NamedTuple

from geargeom.catalog.ratings import next_to, source_of
from geargeom.catalog.table import UNUSABLE, Row
from geargeom.catalog.torque_tables import TorqueTable, quantity
from geargeom.findings import Finding, against, failed, not_published, passed
from geargeom.numbers import figure
from geargeom.selection.duty import in_frame
from geargeom.selection.procedure import LOAD, Step

_RULE = "motor-adapter"
_NOT_OFFERED = ("", "no", "0")


class Fitted(NamedTuple):
    """An adapter that is offered. `torque_nm` is None where it has no limit of its own, or an unusable one."""

    frame: str
    torque_nm: float | None
    is_usable: bool
    source: str


def fitted_adapters(table: TorqueTable, rows: Mapping[float, Row], speed_rpm: float) -> list[Fitted]:
    """By the printed speeds next to this one, of those that list any adapter. Both must offer it."""
    listing = {rpm: row for rpm, row in rows.items() if any(row.text(one.column.name) for one in table.adapters)}
    near = [listing[rpm] for rpm in next_to(list(listing), speed_rpm)]
    found = []
    for adapter in table.adapters if near else ():
        cells = [row.text(adapter.column.name).lower() for row in near]
        if not any(cell in _NOT_OFFERED for cell in cells):
            is_usable = UNUSABLE not in cells
            limits = [quantity(row, adapter.column) or 0 for row in near] if adapter.limited and is_usable else []
            found.append(Fitted(adapter.frame, min(limits, default=None), is_usable, source_of(near)))
    return found


def adapter_for(fitted: list[Fitted], frame: str | None) -> Fitted | None:
    """An adapter 132 takes a 132S. Of several lengths that a bare 132 can mean, the weakest."""
    suited = (one for one in fitted if frame and (in_frame(frame, one.frame) or in_frame(one.frame, frame)))
    return min(suited, key=lambda one: (one.is_usable, one.torque_nm or float("inf")), default=None)


def adapter_steps(fitted: list[Fitted]) -> tuple[Step, ...]:
    usable = [one for one in fitted if one.is_usable]
    listed = ", ".join(
        f"{one.frame} up to {figure(one.torque_nm)} N·m" if one.torque_nm else one.frame for one in usable
    )
    return (Step("motor adapters", None, "", f"IEC {listed}", usable[0].source),) if usable else ()


def adapter_check(table: TorqueTable, fitted: list[Fitted], frame: str | None, required_nm: float) -> Finding:
    """For a unit with a flange motor."""
    if not table.adapters:
        text = f"No motor adapters are listed: ask whether frame {frame} fits this size and ratio."
        return not_published(_RULE, text, inputs=LOAD)
    adapter = adapter_for(fitted, frame)
    if adapter is None:
        others = ", ".join(one.frame for one in fitted if one.is_usable) or "none"
        return failed(_RULE, f"It has no adapter for frame {frame} at this ratio. Those offered: {others}.")
    if not adapter.is_usable:
        return failed(_RULE, f"The figure for adapter {adapter.frame} is unusable.", adapter.source)
    if adapter.torque_nm is None:
        return passed(_RULE, f"Adapter {adapter.frame} is offered at this ratio.", adapter.source)
    what = f"With adapter {adapter.frame} the required torque"
    return against(_RULE, what, required_nm, adapter.torque_nm, "N·m", adapter.source, LOAD)
