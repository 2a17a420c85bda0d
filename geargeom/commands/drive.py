"""`geargeom drive`."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands import order_text, text
from geargeom.commands.loads_text import loads_table
from geargeom.drive.bill import Item
from geargeom.drive.file import DRIVE_FILE, DriveFile, read_drive
from geargeom.drive.layout import Layout
from geargeom.drive.loads import drive_body
from geargeom.drive.steel.cut_list import Cut, cut_list
from geargeom.drive.working import chosen_drive
from geargeom.files import PathLike, check_writable
from geargeom.findings import Finding
from geargeom.inputs.fields import Field, read_inputs
from geargeom.inputs.values import File
from geargeom.loads.record import Loads, loads_of
from geargeom.order.model import Verdict
from geargeom.order.request import EnquiryArguments
from geargeom.order.views import Candidate, Rejection, candidate_of
from geargeom.output.arguments import OUT, FileArguments, file_options
from geargeom.output.plan import FileOptions
from geargeom.records import IF_SET, Record, for_front
from geargeom.spec.certified import Confirmation

if TYPE_CHECKING:
    from geargeom.drive.outputs import Outputs

EXAMPLES = """
geargeom drive examples/drives/belt-conveyor.toml --out outputs/conveyor
geargeom drive examples/drives/compressor.toml --formats step,dxf,pdf --lang es --out outputs/compressor
"""
_MOST_REJECTED = 12


class DriveArguments(FileArguments, EnquiryArguments, total=False):
    """What to write. All else is in the drive file."""


@dataclass(frozen=True)
class Drive(Record):
    """`selected` is the reducer. With none that serves, it is None, a finding says why, and nothing is written."""

    ok: bool
    verdict: Verdict
    conditions: tuple[str, ...]
    arrangement: str | None
    selected: Candidate | None
    parts: tuple[Item, ...]
    files: dict[str, Path]
    findings: tuple[Finding, ...]
    rejected: tuple[Rejection, ...]
    notes: tuple[str, ...]
    warnings: tuple[Finding, ...] = ()  # those among the findings that are no conditions
    cut_list: tuple[Cut, ...] = ()  # of the steelwork
    loads: Loads | None = None  # on the foundation
    confirmed: tuple[Confirmation, ...] = field(default=(), metadata=IF_SET)


def _confirmed(layout: Layout) -> tuple[Confirmation, ...]:
    """The reducer's, then each coupling's under its name."""
    further = (
        replace(one, name=f"{spec.unit.name}: {one.name}") for spec in layout.coupling_specs for one in spec.confirmed
    )
    return (*layout.spec.confirmed, *further)


def worked_out(wanted: DriveFile, options: FileOptions) -> tuple[Drive, "Outputs | None"]:
    """The result less its files, and what makes those; None if the drive cannot be laid out."""
    choice, outputs = chosen_drive(wanted, options)
    result = Drive(
        ok=choice.sound,
        verdict=choice.verdict,
        conditions=choice.conditions,
        arrangement=None,
        selected=None,
        parts=(),
        files={},
        findings=choice.findings,
        rejected=choice.rejected,
        notes=wanted.notes,
        warnings=choice.warnings,
    )
    if outputs is None:
        return result, None
    layout = outputs.layout
    result = replace(
        result,
        arrangement=layout.arrangement,
        selected=candidate_of(layout.order),
        parts=tuple(outputs.items),
        notes=outputs.notes,
        cut_list=cut_list(layout.support),
        loads=loads_of(drive_body(layout)),
        confirmed=_confirmed(layout),
    )
    return result, outputs


def drive(
    file: Annotated[PathLike, Field(File(), "a drive file (TOML): the duty, and whatever is already fixed")],
    *,
    out: Annotated[PathLike, OUT],
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[DriveArguments],
) -> Drive:
    """Choose, assemble and check the drive that `file` describes, and write its files into `out`: all, or none.

    A drive that can be laid out but fails a check is written too, marked as such, so that the fault can be seen.
    """
    given = read_inputs(drive, locals())
    options = file_options(given)
    folder = check_writable(out)
    wanted = read_drive(open_catalogs(catalogs), file, given.typed.get("enquiry_lang"))
    result, outputs = worked_out(wanted, options)
    if outputs:
        result = replace(result, files=outputs.write(folder))
    return for_front(result, DRIVE_FILE)


def render(result: Drive) -> str:
    notes = text.listed("Notes", result.notes)
    errors = [one.message for one in result.findings if one.severity == "error"]
    if result.selected is None:
        tried = text.table((), ((one.unit, one.reason) for one in result.rejected[1:_MOST_REJECTED]), "  ")
        return text.paragraphs(text.wrapped(f"FAILED: {' '.join(errors)}"), text.section("Also tried", tried), notes)
    parts = ((one.item, one.quantity, one.name, one.designation, one.bores, one.keys) for one in result.parts)
    subject = f"{result.arrangement} drive with {result.selected.unit}"
    passed = sum(one.status == "passed" for one in result.findings)
    return text.paragraphs(
        order_text.verdict(subject, result.verdict, [*errors, *result.conditions]),
        text.section("Warnings", text.findings(result.warnings)),
        order_text.candidate_table([result.selected]),
        text.table(("item", "qty", "name", "designation", "bores and shafts", "keys"), parts)
        + "\n* inferred, ** assumed",
        loads_table(result.loads),
        text.listed("Confirmed", [one.text for one in result.confirmed]),
        notes,
        text.files(result.files),
        f"{passed} checks passed. The report has them all.",
    )
