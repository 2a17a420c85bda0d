"""How a unit looks in the window."""

from __future__ import annotations

from typing import Any

from . import ICON
from .datums import datums_of
from .unit import UP_TO_DATE, Stateless

_OUT_OF_DATE = (0.9, 0.25, 0.2)


class UnitView(Stateless):
    """The proxy of a unit's view. Saved documents name this class and its module, so both must stay."""

    def attach(self, view: Any) -> None:
        self.view = view

    def getIcon(self) -> str:
        return ICON

    def claimChildren(self) -> list[Any]:
        return list(datums_of(self.view.Object).values())

    def updateData(self, unit: Any, name: str) -> None:
        """The parts have geargeom's colours, or are all red while the shape is not that of the properties."""
        if name not in ("Status", "BuiltFrom") or "Restore" in unit.State:
            return
        solids = unit.Shape.Solids
        if unit.Status != UP_TO_DATE:
            unit.ViewObject.DiffuseColor = [_OUT_OF_DATE]
        elif len(solids) == len(unit.Colours):
            unit.ViewObject.DiffuseColor = [unit.Colours[i][:3] for i, one in enumerate(solids) for _ in one.Faces]
        else:
            unit.ViewObject.DiffuseColor = [unit.ViewObject.ShapeColor]

    def onDelete(self, view: Any, parts: Any) -> bool:
        for datum in datums_of(view.Object).values():
            datum.Document.removeObject(datum.Name)
        return True
