"""`replace`."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.drawing.options import SheetOptions
from geargeom.errors import InputError, NotOffered
from geargeom.files import PathLike, check_writable, write_files
from geargeom.inputs.quantities import Number, folded
from geargeom.messages import mention
from geargeom.output.arguments import FormArguments, read_formats, refuse_unknown
from geargeom.records import Record
from geargeom.replacement.installed import Installed, installed, request_for
from geargeom.replacement.measured import MeasuredArguments
from geargeom.replacement.substitutes import Substitute, find_substitutes
from geargeom.selection.request import DutyArguments, Request
from geargeom.selection.search import Carrier, search
from geargeom.shortlist.selection import Rejection

SHEET_FIELDS = (
    "sheet",
    "projection",
    "frame",
    "dxf_version",
    "title_block",
    "title",
    "project",
    "drawing_number",
    "revision",
    "drawn_by",
    "date",
)


class ReplaceArguments(DutyArguments, FormArguments, MeasuredArguments, total=False):
    """`ratio`, `speed`, `mounting`, `output` and the options of `build` describe the old unit."""

    rating: Number | None
    rated_torque: Number | None
    pick: str | int | None
    formats: str | Sequence[str] | None
    sheet: str | None
    projection: str | None
    frame: str | None
    dxf_version: str | None
    title_block: PathLike | None
    title: str | None
    project: str | None
    drawing_number: str | None
    revision: str | None
    drawn_by: str | None
    date: str | None


@dataclass(frozen=True)
class Replacement(Record):
    """Candidates ask the least site work first. `basis` is "rating" or "duty"; `drawn` is the unit of `files`."""

    old: Installed
    basis: str
    candidates: tuple[Substitute, ...]
    rejected: tuple[Rejection, ...]
    drawn: str | None
    files: dict[str, Path]
    notes: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return bool(self.candidates)


def _picked(candidates: Sequence[Substitute], pick: object) -> Substitute:
    typed = folded(str(pick)[:100]).replace(" ", "")
    for number, one in enumerate(candidates, 1):
        if typed in (str(number), folded(one.unit).replace(" ", "")):
            return one
    names = ", ".join(one.unit for one in candidates)
    raise NotOffered(f"--pick is '{str(pick)[:40]}'. Give 1 to {len(candidates)}, or one of: {names}.", "pick")


def _carries(catalogs: Catalogs, old: Installed, request: Request) -> bool | None:
    """Whether the old unit's own size carries the duty; None if its maker's method cannot tell."""
    if old._spec is None or old._type is None or not (old._rating and old._rating.power_kw) or old.discontinued:
        return None
    duty = dataclasses.replace(request.duty, ratio=old.ratio)
    try:
        outcome = search(catalogs, Request(duty, (old._type,)), every_size=True)
    except InputError:
        return None
    found: Sequence[Carrier] = outcome.carriers[0] if outcome.carriers else ()
    return None if outcome.unjudged else any(one.size == old._spec.unit.size for one in found)


def _remarks(catalogs: Catalogs, old: Installed, request: Request, by_rating: bool) -> Iterator[str]:
    if old.discontinued:
        yield f"{old.unit} is discontinued."
    elif not by_rating and _carries(catalogs, old, request) is False:
        yield f"{old.unit} itself does not carry this duty, which may be why it failed. `geargeom select` says why."
    elif old.catalog:
        yield f"{old.unit} is still in its catalogue: a new one of the same needs no site work, and is not listed."
    if by_rating:
        yield "No duty was given, so substitutes match the old rating. The real duty (--power) may allow a smaller one."
    elif old.rating_kw is None and old.catalog:
        yield f"The old unit's rating is unusable and plays no part. {old.rating_source}"
    if old._fixture.unmeasured:
        yield f"Not measured, so not compared: {', '.join(sorted(old._fixture.unmeasured))}."


def _write(
    old: Installed, new: Substitute, folder: Path, formats: Sequence[str], sheets: SheetOptions
) -> dict[str, Path]:
    import geargeom.geometry.kernel  # noqa: F401  (first, so that a missing system library is reported as such)
    from geargeom.replacement.deliverables import replacement_files

    made = replacement_files(old, new, formats, sheets)
    write_files({folder / name: data for name, data in made.values()})
    return {key: folder / name for key, (name, _) in made.items()}


def _file_options(given: Mapping[str, Any], out: PathLike | None) -> tuple[tuple[str, ...], SheetOptions]:
    idle = next((name for name in ("pick", "formats", *SHEET_FIELDS) if name in given), None)
    if idle and out is None:
        raise InputError(f"{mention(idle)} is about the files. Add --out DIR, or leave it out.", idle)
    sheets = SheetOptions.parse(**{name: given.get(name) for name in SHEET_FIELDS})
    return read_formats(given.get("formats", "step,dxf")), sheets


def replace(
    unit: str | None = None,
    *,
    out: PathLike | None = None,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[ReplaceArguments],
) -> Replacement:
    """Substitutes for an installed unit, given by its name, or else by its nameplate and measured dimensions.

    They carry its rating, or the duty if `power` or `torque` is given. Into `out` go the overlay drawing of the
    first candidate, or of `pick`, and its adapter plate where its axis is low enough for one.
    """
    refuse_unknown(arguments, ReplaceArguments)
    given = {name: value for name, value in arguments.items() if value is not None}
    opened, notes = open_catalogs(catalogs), list[str]()
    (formats, sheets), folder = _file_options(given, out), None if out is None else check_writable(out)
    old = installed(opened, unit or None, given, notes)
    request, by_rating = request_for(opened, old, given, notes), given.keys().isdisjoint(("power", "torque"))
    candidates, rejected = find_substitutes(opened, old, request, by_rating)
    notes += [*request.duty.notes, *_remarks(opened, old, request, by_rating)]
    drawn, files = None, {}
    if folder is not None and candidates:
        new = _picked(candidates, given.get("pick", 1))
        drawn, files, plate = new.unit, _write(old, new, folder, formats, sheets), new._placing.plate
        if isinstance(plate, str):
            notes.append(f"There is no adapter plate for {new.unit}: {plate}.")
        elif plate.why:
            notes.append(f"The plate for {new.unit} is a plain packer, not an adapter: {plate.why}.")
    basis = "rating" if by_rating else "duty"
    return Replacement(old, basis, tuple(candidates), tuple(rejected), drawn, files, tuple(notes))
