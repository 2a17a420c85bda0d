"""`drive`."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.drive.bill import Item, bill
from geargeom.drive.choice import choose
from geargeom.drive.file import as_keys, read_drive
from geargeom.drive.layout import Layout
from geargeom.drive.report import drive_report
from geargeom.files import PathLike, check_writable, safe_name, write_files
from geargeom.findings import Finding, no_errors
from geargeom.output.arguments import FileArguments, read_file_options, refuse_unknown
from geargeom.output.plan import idle_notes
from geargeom.records import Record
from geargeom.shortlist.candidate import Candidate
from geargeom.shortlist.selection import Rejection

if TYPE_CHECKING:
    from geargeom.drive.solids import Assembly


@dataclass(frozen=True)
class Drive(Record):
    """`selected` is the reducer. With none that serves, it is None, a finding says why, and nothing is written."""

    ok: bool
    arrangement: str | None
    selected: Candidate | None
    parts: tuple[Item, ...]
    files: dict[str, Path]
    findings: tuple[Finding, ...]
    rejected: tuple[Rejection, ...]
    notes: tuple[str, ...]


def drive(
    file: PathLike, *, out: PathLike, catalogs: PathLike | Catalogs | None = None, **arguments: Unpack[FileArguments]
) -> Drive:
    """Choose, assemble and check the drive that `file` describes, and write its files into `out`: all, or none.

    A drive that can be laid out but fails a check is written too, marked as such, so that the fault can be seen.
    """
    refuse_unknown(arguments, FileArguments)
    opened, folder, options = open_catalogs(catalogs), check_writable(out), read_file_options(arguments)
    wanted, built = read_drive(opened, file), list[tuple[Layout, "Assembly"]]()

    def verify(layout: Layout) -> list[Finding]:
        from geargeom.drive.solids import assemble, clash_findings

        built.append((layout, assemble(layout)))
        return clash_findings(built[-1][1])

    choice = choose(opened, wanted, options.sheets.anchor, options.sheets.grout, verify)
    layout, sound = choice.layout, no_errors(choice.findings)
    if layout is None:
        return Drive(False, None, None, (), {}, choice.findings, choice.rejected, wanted.notes)
    from geargeom.drive.outputs import drive_files, file_names

    assembly, items = next(solids for its, solids in built if its is layout), bill(layout, options.sheets)
    title = options.sheets.title or wanted.title or f"{layout.spec.unit.name} drive"
    names = file_names(layout, safe_name(wanted.path.stem), options.formats)
    files = {key: folder / name for key, name in names.items()}
    contents = drive_files(title, layout, assembly, items, options, sound)
    contents["report"] = drive_report(
        opened, title, layout, choice, items, files, contents["png"], options.sheets.project
    )
    write_files({path: contents[key] for key, path in files.items()})
    idle = idle_notes(options, bool(layout.spec.interface.keep_outs))
    notes = (*wanted.notes, *choice.notes, *map(as_keys, layout.spec.notes), *idle)
    return Drive(sound, layout.arrangement, layout.candidate, items, files, choice.findings, choice.rejected, notes)
