"""A folder for each tag, with the files that `design` would write for its duty."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from geargeom.batch.rows import Row
from geargeom.catalog.registry import Catalogs
from geargeom.drawing.options import RatingData
from geargeom.errors import CatalogError, DamagedData, InputError
from geargeom.files import safe_name
from geargeom.library.progress import Progress
from geargeom.order.findings import delivery_findings
from geargeom.order.request import Request
from geargeom.order.search import search
from geargeom.output.bundle import make_files
from geargeom.output.delivery import deliver
from geargeom.output.formats import is_sheet
from geargeom.output.plan import FileOptions
from geargeom.records import for_front
from geargeom.spec.model import Spec

_LONGEST = 60  # characters of a tag in a folder's name, which leaves room for the files' on Windows


def _identity(name: str) -> str:
    """Equal for names that are one folder on a file system that ignores case or composes accents."""
    return unicodedata.normalize("NFKC", name).upper().casefold()


def folder_names(rows: Sequence[Row], reserved: Iterable[str]) -> list[str]:
    """A distinct name for each row. A tag that is a valid name as it stands has the first claim to it."""
    taken, names = set(map(_identity, reserved)), [safe_name(row.tag[:_LONGEST]) for row in rows]
    for index in sorted(range(len(rows)), key=lambda k: names[k] != rows[k].tag):
        while _identity(names[index]) in taken:
            names[index] += f"_row-{rows[index].row}"
        taken.add(_identity(names[index]))
    return names


class _LastUnit:
    """Makes files, and keeps those of the latest geometry for the next tags that have it."""

    def __init__(self, options: FileOptions) -> None:
        self._options = options
        self._spec: Spec[Any] | None = None
        self._made: dict[tuple[str, RatingData | None], bytes] = {}

    def __call__(self, spec: Spec[Any], rating: RatingData, _: FileOptions, keys: Iterable[str]) -> dict[str, bytes]:
        if spec != self._spec:
            self._spec, self._made = spec, {}
        places = {key: (key, rating if is_sheet(key) else None) for key in keys}
        missing = [key for key, place in places.items() if place not in self._made]
        self._made |= {places[key]: data for key, data in make_files(spec, rating, self._options, missing).items()}
        return {key: self._made[place] for key, place in places.items()}


def _leftovers(folder: Path, written: Iterable[Path]) -> tuple[str, ...]:
    others = sorted({path.name for path in folder.glob("*_report.html")} - {path.name for path in written})
    stems = ", ".join(name.removesuffix("_report.html") for name in others)
    return (f"Its folder also holds an earlier selection, {stems}. Delete those files.",) if others else ()


def _delivered(row: Row, folder: Path, request: Request, options: FileOptions, title: str, make: _LastUnit) -> Row:
    try:
        if folder.is_symlink() or folder.is_file():
            raise InputError(f"{folder} is a link or a file, not a folder. Remove it.")
        outcome = search(replace(request, needs_model=True))
        files = deliver(outcome, folder, options, title, make)
    except (InputError, DamagedData, CatalogError) as error:
        return replace(row, error=f"Row {row.row}: selected, but its files cannot be made. {error}")
    notes = row.notes + _leftovers(folder, files.values())
    return replace(row, files=files, findings=for_front(delivery_findings(outcome.orders[0])), notes=notes)


def write_folders(
    catalogs: Catalogs,
    rows: Sequence[Row],
    folders: Sequence[Path],
    options: FileOptions,
) -> list[Row]:
    """The rows with their files, which `design`'s `deliver` writes. Like units go in turn, to be built once."""
    chosen = [(row.selected, row._request, k) for k, row in enumerate(rows) if row.selected and row._request]
    chosen.sort(key=lambda one: (one[0].unit, one[0].designation.split(", ")[2:], one[0].ratio or 0))
    done, make, progress = list(rows), _LastUnit(options), Progress(len(chosen))
    try:
        for selected, request, k in chosen:
            title = f"{rows[k].tag[:_LONGEST]}: {selected.unit}{f', i = {selected.ratio:g}' if selected.ratio else ''}"
            done[k] = _delivered(rows[k], folders[k], request, options, title, make)
            progress.advance(folders[k].name)
    finally:
        progress.close()
    return done
