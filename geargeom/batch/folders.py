"""A folder for each tag, with the files that `design` would write for its duty."""

import unicodedata
from collections.abc import Hashable, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from geargeom.batch.rows import Drive
from geargeom.batch.tables import FILES
from geargeom.drawing.options import RatingData
from geargeom.errors import CatalogError, DamagedData, InputError
from geargeom.files import safe_name
from geargeom.library.progress import Progress
from geargeom.order.enquiry import designation
from geargeom.order.findings import delivery_findings
from geargeom.order.model import Order
from geargeom.order.printed import fitted
from geargeom.output.bundle import make_files
from geargeom.output.delivery import deliver, fixed_down
from geargeom.output.plan import FileOptions, file_settings, idle_notes, installation_notes
from geargeom.spec.model import Spec

_LONGEST = 60  # characters of a tag in a folder's name, which leaves room for the files' on Windows
Contents = dict[str, bytes]
Made = dict[tuple[str, Hashable], bytes]


def _identity(name: str) -> str:
    """Equal for names that are one folder on a file system that ignores case or composes accents."""
    return unicodedata.normalize("NFKC", name).upper().casefold()


def folder_names(rows: Sequence[Drive]) -> list[str]:
    """A distinct name for each row. A tag that is a valid name as it stands has the first claim to it."""
    taken = set(map(_identity, FILES.values()))
    names = [safe_name(drive.tag[:_LONGEST]) for drive in rows]
    for index in sorted(range(len(rows)), key=lambda k: names[k] != rows[k].tag):
        while _identity(names[index]) in taken:
            names[index] += f"_row-{rows[index].line.number}"
        taken.add(_identity(names[index]))
    return names


def _make_once(made: Made, spec: Spec[Any], rating: RatingData, options: FileOptions, keys: list[str]) -> Contents:
    """`made` keeps the files of one geometry for all its tags. Those that hold a rating differ by tag."""
    places = {key: (key, file_settings(key, rating, options)) for key in keys}
    missing = [key for key, place in places.items() if place not in made]
    made |= {places[key]: data for key, data in make_files(spec, rating, options, missing).items()}
    return {key: made[place] for key, place in places.items()}


def _deliver(drive: Drive, order: Order, folder: Path, options: FileOptions, made: Made) -> None:
    title = f"{drive.tag[:_LONGEST]}: {order.unit.name}{f', i = {order.unit.ratio:g}' if order.unit.ratio else ''}"
    sheets = options.sheets.in_plant(drive.tag[:_LONGEST], folder.name)
    tagged = replace(options, sheets=replace(sheets, **drive.title_values))
    try:
        if folder.is_symlink() or folder.is_file():
            raise InputError(f"{folder} is a link or a file, not a folder. Remove it.")
        drive.outcome = fixed_down(drive.outcome, tagged)
        drive.order = drive.outcome.orders[0]
        drive.files = deliver(drive.outcome, folder, tagged, title, partial(_make_once, made))
    except (InputError, DamagedData, CatalogError) as error:
        drive.error = f"Row {drive.line.number}: selected, but its files cannot be made. {error.message}"
        return
    drive.findings = delivery_findings(drive.order)
    drive.notes += idle_notes(tagged, order.model)
    drive.notes += installation_notes(tagged, [fitted(drive.order)])
    if earlier := sorted(set(folder.glob("*_report.html")) - set(drive.files.values())):
        stems = ", ".join(path.name.removesuffix("_report.html") for path in earlier)
        drive.notes.append(f"Its folder also holds an earlier selection, {stems}. Delete those files.")


def write_folders(rows: Sequence[Drive], out: Path, options: FileOptions) -> None:
    """Give each row that has an Order its files. Like units go in turn, to be built once."""
    names = folder_names(rows)
    orders = {k: drive.order for k, drive in enumerate(rows) if drive.order}
    turns = sorted(orders, key=lambda k: (designation(orders[k].unit, None), orders[k].unit.ratio or 0))
    with closing(Progress(len(orders))) as progress:
        for _, like in groupby(turns, key=lambda k: orders[k].model):
            made: Made = {}
            for k in like:
                _deliver(rows[k], orders[k], out / names[k], options, made)
                progress.advance(names[k])
