"""A folder for each tag, with the files that `design` would write for its duty."""

from collections.abc import Hashable, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from geargeom.batch.names import LONGEST, folder_names
from geargeom.batch.rows import Drive
from geargeom.drawing.options import RatingData
from geargeom.errors import CatalogError, DamagedData, InputError
from geargeom.files import check_closed
from geargeom.library.progress import Progress
from geargeom.order.enquiry import designation
from geargeom.order.findings import delivery_findings
from geargeom.order.model import Order
from geargeom.order.printed import fitted
from geargeom.output.bundle import make_files
from geargeom.output.delivery import deliver, fixed_down
from geargeom.output.plan import FileOptions, file_settings, file_stem, idle_notes, installation_notes
from geargeom.spec.model import Spec

Contents = dict[str, bytes]
Made = dict[tuple[str, Hashable], bytes]


def _make_once(made: Made, spec: Spec[Any], rating: RatingData, options: FileOptions, keys: list[str]) -> Contents:
    """`made` keeps the files of one geometry for all its tags. Those that hold a rating differ by tag."""
    places = {key: (key, file_settings(key, rating, options)) for key in keys}
    missing = [key for key, place in places.items() if place not in made]
    made |= {places[key]: data for key, data in make_files(spec, rating, options, missing).items()}
    return {key: made[place] for key, place in places.items()}


def _deliver(drive: Drive, order: Order, folder: Path, options: FileOptions, made: Made) -> None:
    title = f"{drive.tag[:LONGEST]}: {order.unit.name}{f', i = {order.unit.ratio:g}' if order.unit.ratio else ''}"
    sheets = options.sheets.in_plant(drive.tag[:LONGEST], folder.name)
    tagged = replace(options, sheets=replace(sheets, **drive.title_values))
    try:
        if folder.is_symlink() or folder.is_file():
            raise InputError(f"{folder} is a link or a file, not a folder. Remove it.")
        drive.take(fixed_down(drive.outcome, tagged))
        drive.files = deliver(drive.outcome, folder, tagged, title, partial(_make_once, made))
    except (InputError, DamagedData, CatalogError) as error:
        drive.refuse(f"selected, but its files cannot be made. {error.message}")
        return
    order = drive.outcome.orders[0]
    drive.findings = delivery_findings(order)
    drive.notes += idle_notes(tagged, order.model)
    drive.notes += installation_notes(tagged, [fitted(order)])
    if earlier := sorted(set(folder.glob("*_report.html")) - set(drive.files.values())):
        stems = ", ".join(path.name.removesuffix("_report.html") for path in earlier)
        drive.notes.append(f"Its folder also holds an earlier selection, {stems}. Delete those files.")


def write_folders(rows: Sequence[Drive], out: Path, options: FileOptions) -> None:
    """Give each row that has an Order its files. Like units go in turn, to be built once."""
    names = folder_names(rows)
    orders = {k: drive.outcome.orders[0] for k, drive in enumerate(rows) if drive.selected}
    turns = sorted(orders, key=lambda k: (designation(orders[k].unit, None), orders[k].unit.ratio or 0))
    for k, order in orders.items():
        check_closed((out / names[k]).glob(f"{file_stem(order.model, order.unit.ratio)}*"))
    with closing(Progress(len(orders), doing="Making the tags' files")) as progress:
        for _, like in groupby(turns, key=lambda k: orders[k].model):
            made: Made = {}
            for k in like:
                _deliver(rows[k], orders[k], out / names[k], options, made)
                progress.advance(rows[k].tag[:LONGEST])
