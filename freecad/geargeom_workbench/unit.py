"""The parametric object. All its state is in properties, so a saved document needs neither geargeom nor a rebuild."""

from __future__ import annotations

import json
import re
import tempfile
from pathlib import Path
from typing import Any

import FreeCAD
import Part

from . import choices, datums, program
from .program import Refusal

FORMAT = 1  # of the stored properties
UP_TO_DATE = "Up to date"
_READ_ONLY = 1
_HIDDEN = 4
_OUTPUT = 8  # setting it asks for no recompute
_PROPERTIES = (
    ("Enumeration", "Maker", "Catalogue", "The maker's catalogue", 0),
    ("Enumeration", "Type", "Catalogue", "The maker's type", 0),
    ("Enumeration", "Size", "Catalogue", "The size", 0),
    ("Enumeration", "Ratio", "Catalogue", "A printed ratio", 0),
    ("Path", "Catalogs", "Sources", "A folder of your own makers", 0),
    ("File", "Confirmed", "Sources", "A CSV of values from a certified drawing", 0),
    ("String", "Status", "Result", "Whether the shape is that of the properties, or why not", _READ_ONLY | _OUTPUT),
    ("String", "Designation", "Result", "The unit that the shape shows", _READ_ONLY | _OUTPUT),
    ("String", "Description", "Result", "Of the unit that the shape shows", _READ_ONLY | _OUTPUT),
    ("StringList", "ToConfirm", "Result", "Inferred or assumed: confirm with the maker", _READ_ONLY | _OUTPUT),
    ("StringList", "Notes", "Result", "Warnings and notes of the last build", _READ_ONLY | _OUTPUT),
    ("Integer", "Format", "Stored", "The version of these properties", _HIDDEN | _OUTPUT),
    ("String", "BuiltFrom", "Stored", "The inputs that the shape was built from", _HIDDEN | _OUTPUT),
    ("String", "ListedType", "Stored", "The maker and type whose sizes are listed", _HIDDEN | _OUTPUT),
    ("String", "GivenLabel", "Stored", "The label that the add-on gave", _HIDDEN | _OUTPUT),
    ("StringList", "OptionNames", "Stored", "geargeom's names of the options", _HIDDEN | _OUTPUT),
    ("ColorList", "Colours", "Stored", "Of the solids, in order", _HIDDEN | _OUTPUT),
)


class Stateless:
    """A proxy that stores nothing. FreeCAD asks by the first two names up to 0.21, and by the others after."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: None) -> None:
        return None

    dumps = __getstate__
    loads = __setstate__


def _inputs(unit: Any) -> str:
    named = {name: getattr(unit, name) for name in ("Maker", "Type", "Size", "Ratio", "Catalogs", "Confirmed")}
    return json.dumps({**named, **choices.asked_options(unit)}, sort_keys=True)


def _colours(step: str) -> list[tuple[float, ...]]:
    """geargeom writes one colour for each solid, in their order. `Part.read` drops them."""
    return [tuple(map(float, found.split(","))) for found in re.findall(r"COLOUR_RGB\('',([^)]*)\)", step)]


def _build(unit: Any, asked: dict[str, str]) -> None:
    row, warnings = choices.settle(unit, program.listed_units(unit.Catalogs))
    ratio = "" if unit.Ratio == choices.NO_RATIO else unit.Ratio
    inputs = {**asked, "ratio": ratio, "confirmed": unit.Confirmed, "catalogs": unit.Catalogs}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in inputs.items() if value]
    for warning in warnings:
        FreeCAD.Console.PrintWarning(f"{unit.Label}: {warning}\n")
    with tempfile.TemporaryDirectory(prefix="geargeom-") as folder:
        built = program.call("build", f"{row['catalog']}:{row['unit']}", *flags, "--formats=step", f"--out={folder}")
        step = Path(built["files"]["step"])
        interface = json.loads(Path(built["files"]["interface"]).read_text(encoding="utf-8"))
        shape = Part.makeCompound(Part.read(str(step)).Solids)
        unit.Colours = _colours(step.read_text(encoding="ascii"))
    shape.Placement = unit.Placement
    unit.Shape = shape
    lost = datums.place(unit, interface)
    for warning in lost:
        FreeCAD.Console.PrintWarning(f"{unit.Label}: {warning}\n")
    choices.show_options(unit, built["offered"], asked)
    if unit.Label == (unit.GivenLabel or unit.Name):  # a label of the user's own stays
        unit.Label = built["unit"]
        unit.GivenLabel = unit.Label
    unit.Designation = built["designation"]
    unit.Description = built["description"]
    unit.ToConfirm = built["to_confirm"]
    unit.Notes = [*warnings, *lost, *built["warnings"], *built["notes"]]
    unit.BuiltFrom = _inputs(unit)


class Unit(Stateless):
    """The proxy of a unit. Saved documents name this class and its module, so both must stay."""

    def execute(self, unit: Any) -> None:
        """A failure keeps the last good shape. Raising makes FreeCAD mark the unit and hold back its dependants."""
        try:
            if unit.Format > FORMAT:
                raise Refusal("It was saved by a newer Geargeom add-on. Update the add-on.")
            if unit.BuiltFrom != _inputs(unit) or unit.Status != UP_TO_DATE:
                _rebuild_or_restore(unit)
        except Exception as error:
            unit.Status = f"OUT OF DATE: {error}"
            if isinstance(error, Refusal):
                raise error.with_traceback(None) from None  # FreeCAD prints the whole traceback
            raise
        unit.Status = UP_TO_DATE

    def onDocumentRestored(self, unit: Any) -> None:
        if unit.Status != UP_TO_DATE:
            FreeCAD.Console.PrintWarning(f"{unit.Label}: {unit.Status} The shape is that of {unit.Designation}.\n")


def _rebuild_or_restore(unit: Any) -> None:
    """Properties that are set back to those of the shape are right again, even with no geargeom to ask."""
    if unit.BuiltFrom == _inputs(unit):
        try:
            program.find()
        except Refusal:
            return
    _build(unit, choices.asked_options(unit))


def is_unit(thing: Any) -> bool:
    return isinstance(getattr(thing, "Proxy", None), Unit)


def rebuild(unit: Any) -> None:
    """Ask geargeom again, as after a change to a catalogue or to the confirmed values."""
    unit.BuiltFrom = ""
    unit.touch()
    unit.Document.recompute()


def insert(document: Any, name: str, ratio: float | None = None, catalogs: str = "", **options: object) -> Any:
    """Add the unit called `name`, with `build`'s options as keywords. A refusal leaves the document as it was."""
    rows = program.listed_units(catalogs)
    at_ratio = [] if ratio is None else [f"--ratio={ratio}"]
    shown = program.call("show", name, *at_ratio, *program.catalog_flags(catalogs))
    row = next(one for one in rows if all(one[key] == shown[key] for key in ("catalog", "type", "size")))
    unit = document.addObject("Part::FeaturePython", "Unit")
    for kind, title, group, tip, mode in _PROPERTIES:
        unit.addProperty(f"App::Property{kind}", title, group, tip, mode)
    unit.Format = FORMAT
    unit.Catalogs = catalogs
    unit.Confirmed = str(options.pop("confirmed", ""))
    unit.Proxy = Unit()
    choices.show_row(unit, rows, row, choices.ratios_of(row)[0] if ratio is None else f"{float(ratio):g}")
    if FreeCAD.GuiUp:
        from .view import UnitView

        unit.ViewObject.Proxy = UnitView()
    try:
        _build(unit, {option: str(value) for option, value in options.items()})
    except Refusal:
        document.removeObject(unit.Name)
        raise
    unit.Status = UP_TO_DATE
    document.recompute()
    return unit
