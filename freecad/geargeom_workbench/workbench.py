"""The workbench and its two commands."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtGui

from . import ICON, ROOT, choices, program, unit

_TITLE = "Insert a unit"


def _pick(label: str, entries: dict[str, Any]) -> Any:
    """The value of the entry that the user takes; None on Cancel."""
    if len(entries) == 1:
        return next(iter(entries.values()))
    text, taken = QtGui.QInputDialog.getItem(FreeCADGui.getMainWindow(), _TITLE, label, list(entries), 0, False)
    return entries[text] if taken else None


def _insert() -> None:
    types: dict[str, dict[str, Any]] = {}
    for row in sorted(program.listed_units(), key=lambda row: not row["ratios"]):  # reducers first
        types.setdefault(f"{row['catalog']} {row['type']}: {row['description']}", {})[row["unit"]] = row
    sizes = _pick("Type", types)
    row = sizes and _pick("Size", sizes)
    ratio = row and _pick("Ratio", {ratio: ratio for ratio in choices.ratios_of(row)})
    if not ratio:
        return
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    document.openTransaction(_TITLE)
    try:
        name = f"{row['catalog']}:{row['unit']}"
        made = unit.insert(document, name, None if ratio == choices.NO_RATIO else float(ratio))
    finally:
        document.commitTransaction()
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(made)
    FreeCADGui.SendMsgToActiveView("ViewFit")


class Insert:
    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": ICON, "MenuText": f"{_TITLE}...", "ToolTip": "A reducer or coupling from a catalogue"}

    def Activated(self) -> None:
        try:
            _insert()
        except program.Refusal as refusal:
            QtGui.QMessageBox.warning(FreeCADGui.getMainWindow(), _TITLE, str(refusal))


class Rebuild:
    def GetResources(self) -> dict[str, str]:
        tip = "Ask geargeom again for the selected units, after a catalogue or confirmed values have changed"
        return {"Pixmap": "view-refresh", "MenuText": "Rebuild", "ToolTip": tip}

    def IsActive(self) -> bool:
        return any(map(unit.is_unit, FreeCADGui.Selection.getSelection()))

    def Activated(self) -> None:
        for one in filter(unit.is_unit, FreeCADGui.Selection.getSelection()):
            one.Document.openTransaction("Rebuild")
            unit.rebuild(one)
            one.Document.commitTransaction()


class GeargeomWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Geargeom"
    ToolTip = "Gear reducers and couplings from catalogues"
    Icon = ICON

    def Initialize(self) -> None:
        commands = {"Geargeom_Insert": Insert(), "Geargeom_Rebuild": Rebuild()}
        for name, command in commands.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("Geargeom", list(commands))
        self.appendMenu("Geargeom", list(commands))
        FreeCADGui.addIcon("preferences-geargeom", ICON)
        FreeCADGui.addPreferencePage(str(ROOT / "Resources" / "preferences.ui"), "Geargeom")

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
