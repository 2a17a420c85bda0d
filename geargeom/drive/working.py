"""From a drive file to the drive with all its checks, and what makes its files."""

from dataclasses import replace
from typing import TYPE_CHECKING

from geargeom.drive.bill import bill
from geargeom.drive.choice import Choice, choose
from geargeom.drive.file import DriveFile
from geargeom.drive.layout import Layout
from geargeom.findings import Finding
from geargeom.output.plan import FileOptions

if TYPE_CHECKING:
    from geargeom.drive.outputs import Outputs


def _clashes(layout: Layout) -> list[Finding]:
    from geargeom.drive.solids import clash_findings

    return clash_findings(layout)


def chosen_drive(file: DriveFile, options: FileOptions) -> tuple[Choice, "Outputs | None"]:
    """If nothing can be laid out there are no Outputs, and the CAD kernel is not loaded."""
    sheets = options.sheets.or_else({**file.title_values, "tag": file.tag})
    choice = choose(file, sheets.anchor, sheets.grout, _clashes)
    if choice.layout is None:
        return choice, None
    from geargeom.drive.outputs import Outputs

    return choice, Outputs(choice, choice.layout, bill(choice.layout, sheets), replace(options, sheets=sheets))
