"""From the rows of a list to a plant: each a whole drive, and with a folder, the next issue of all its files."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from geargeom.batch.drive_list import DriveList
from geargeom.batch.names import folder_names
from geargeom.batch.rows import Drive, each_request
from geargeom.batch.tables import FILES, PLANT_STATE, list_files
from geargeom.catalog.registry import Catalogs
from geargeom.errors import InputError, how_to_install
from geargeom.library.fingerprints import digest
from geargeom.library.update import locked
from geargeom.messages import counted, first_few
from geargeom.order.request import Request
from geargeom.plant.changes import Change, change, changes_between
from geargeom.plant.columns import further_cells
from geargeom.plant.design import Design, Fact
from geargeom.plant.documents import NAMES, Documents, has_ifc, placed
from geargeom.plant.issuing import Data, check_free, issue
from geargeom.plant.revisions import at_revision, revised
from geargeom.plant.spares import Sharing, sharings
from geargeom.plant.state import SUPERSEDED, Entry, State, Store, Tag
from geargeom.plant.wanted import Place, Sources, Wanted, causing_an_issue, options_of, place_of, wanted_of
from geargeom.plant.work import Work
from geargeom.spec.confirmed import ConfirmedFile


class Asked(NamedTuple):
    """`defaults` are the flags for duties and `flags` those for files, both as typed."""

    defaults: Mapping[str, Any]
    flags: Mapping[str, Any]
    out: Path | None
    share: float | None  # the oversize that is accepted for fewer spares, as a fraction
    workers: int
    time_limit_s: float


@dataclass
class Plant:
    rows: list[Drive] = field(default_factory=list)
    entries: dict[int, Entry] = field(default_factory=dict)  # by the row's place among `rows`
    sharings: tuple[Sharing, ...] = ()
    state: State = field(default_factory=State)
    changes: tuple[Change, ...] = ()
    built: tuple[str, ...] = ()
    notes: list[str] = field(default_factory=list)


def read_rows(
    catalogs: Catalogs, drives: DriveList, asked: Asked
) -> tuple[list[Drive], dict[int, tuple[Wanted, Place | None]]]:
    """The rows, and what those ask for that can be read."""
    requests: dict[int, Request] = {}

    def keep(drive: Drive, request: Request) -> None:
        requests[id(drive)] = request
        drive.notes += request.duty.notes

    rows = each_request(catalogs, drives, asked.defaults, keep)
    names = folder_names(rows, (*NAMES.values(), PLANT_STATE, SUPERSEDED, "LAYOUT", "REGISTER"))
    firsts: dict[str, Drive] = {}
    read = {}
    for k, drive in enumerate(rows):
        first = firsts.setdefault(drive.tag.casefold(), drive)
        try:
            if first is not drive:
                raise InputError(
                    f"Row {first.line.number} has this tag too. Revisions go by tag, so give each its own."
                )
            if request := requests.get(id(drive)):
                cells = further_cells(drives, drive.line, drive.notes)
                read[k] = (wanted_of(drive.tag, names[k], request.given.typed, cells, asked.flags), place_of(cells))
        except InputError as error:
            drive.refuse(error.message)
    return rows, read


def _take(drive: Drive, entry: Entry, out: Path | None) -> None:
    design = entry.design
    drive.selected = design.selected
    drive.maker = design.maker
    drive.conditions = design.conditions
    drive.findings = design.findings
    drive.warnings = design.warnings
    drive.notes = list(dict.fromkeys((*drive.notes, *design.notes)))
    drive.files = {key: out / path for key, path in entry.files.items()} if out else {}
    if design.error:
        drive.refuse(design.error)


def _own_facts(tag: Tag) -> dict[str, Fact]:
    return {"quantity": tag.quantity, **(tag.place._asdict() if tag.place else {})}


def _changes(old: State, tags: Sequence[Tag]) -> Iterator[Change]:
    """None at the first issue that has a drive."""
    issued = old.issued
    now = {tag.name: tag for tag in tags if tag.entry.kit}
    for name in {**now, **issued} if issued or old.withdrawn else ():
        before = issued.get(name)
        after = now.get(name)
        if before and after:
            own = changes_between(name, before.entry.design.facts, after.entry.design.facts)
            is_revised = before.entry.revision != after.entry.revision
            yield from own or (
                [change(name, "revision", before.entry.revision, after.entry.revision)] if is_revised else []
            )
            yield from changes_between(name, _own_facts(before), _own_facts(after))
        else:
            units = (tag.entry.design.facts["unit"] if tag else None for tag in (before, after))
            is_listed = any(tag.name == name for tag in tags)
            yield change(name, "added" if after else "no drive" if is_listed else "removed", *units)


def _with_documents(plant: Plant, work: Work, store: Store, drives: DriveList, asked: Asked) -> dict[str, Data]:
    """Brings the state to the plant's next revision, if anything has changed, and returns the files that are due."""
    old = work.state
    tags = plant.state.tags
    flags = causing_an_issue(asked.flags)
    dialect = (drives.separator, drives.decimal_mark or ("," if drives.separator == ";" else None))
    key = digest([(one.name, one.entry.kit, one.quantity, one.place) for one in tags], flags, dialect, has_ifc())
    lost = store.lost(old.files.values())
    if key == old.documents_key and not lost:
        return {}
    sheets = options_of(asked.flags).sheets
    plant.changes = tuple(_changes(old, tags))
    history = old.revisions
    if plant.changes or not history:
        history = revised(
            history, sheets, f"Changed: {first_few(list(dict.fromkeys(one.tag for one in plant.changes)), 6)}"
        )
    changes = plant.changes if history != old.revisions else old.changes
    documents = Documents(work, store, tags, at_revision(sheets, history), dialect)
    made = documents.made(changes)
    files = {name: path for name, (path, _) in made.items()}
    state = replace(plant.state, revisions=history, documents_key=key, files=files, changes=changes)
    plant.state = replace(state, meetings=tuple(documents.meetings))
    return {path: data for path, data in made.values() if key != old.documents_key or path in lost}


def _layout_notes(tags: Sequence[Tag]) -> Iterator[str]:
    if not (drives := placed(tags)):
        return
    if loose := [one.name for one in tags if one.entry.kit and not one.place]:
        yield f"Not in the layout, as they have no x and y: {first_few(loose, 8)}."
    for one in drives:
        if one.quantity > 1:
            yield f"The layout has one of the {counted(one.quantity, 'drive')} of {one.name}. Give each a row."
    if not has_ifc():
        yield f"There is no IFC file, as that needs an extra. {how_to_install('ifc')}"


def _issue(plant: Plant, work: Work, store: Store, drives: DriveList, asked: Asked) -> None:
    contents = _with_documents(plant, work, store, drives, asked)
    state = plant.state
    for drive in plant.rows:
        met = tuple(one.finding for one in state.meetings if drive.tag in one.tags and drive.selected)
        drive.findings += met
        drive.warnings += tuple(one for one in met if one.severity == "warning")
    outcomes = [(drive.line.cells, drive.error, drive.notes) for drive in plant.rows]
    keys = [entry.key for entry in plant.entries.values()]
    plant.state = replace(state, lists_key=digest(drives.columns, outcomes, keys, state.documents_key))
    if store.lost(FILES.values()) or plant.state.lists_key != work.state.lists_key:
        contents |= {FILES[key]: data for key, data in list_files(drives, plant.rows).items()}
    plant.built = tuple(issue(store, work.state, plant.state, contents))
    plant.notes += _layout_notes(state.tags)


def _chosen(plant: Plant, work: Work, wanted: Sequence[Wanted], share: float | None) -> dict[str, Entry]:
    """Where units are to be shared, that is settled before any file is made."""
    if share is not None:
        plant.sharings, moved = sharings(list(zip(wanted, work.picks(wanted), strict=True)), work.picks, share)
        return work.entries([moved.get(one.tag, one) for one in wanted])
    entries = work.entries(wanted)
    plant.sharings, _ = sharings([(one, entries[one.tag].design.pick) for one in wanted], work.picks, None)
    return entries


def make_plant(catalogs: Catalogs, drives: DriveList, asked: Asked) -> Plant:
    """A bad row gets its error, and the others go on."""
    confirmed = Path(asked.defaults["confirmed"]) if "confirmed" in asked.defaults else None
    if confirmed:
        ConfirmedFile(catalogs, confirmed)  # refuses a bad file once, and not for each row
    sources = Sources.of(catalogs, confirmed, options_of(asked.flags).sheets.title_block)
    rows, read = read_rows(catalogs, drives, asked)
    plant = Plant(rows)
    store = Store(asked.out) if asked.out else None
    with locked(store.root, "batch") if store else nullcontext():
        old = store.state() if store else State()
        if store and not old.revisions:
            check_free(store, old, NAMES.values())
        work = Work(sources, store, old, asked.workers, asked.time_limit_s)
        entries = _chosen(plant, work, [wanted for wanted, _ in read.values()], asked.share)
        tags = {}
        for k, drive in enumerate(rows):
            if k in read:
                plant.entries[k] = entries[drive.tag]
                _take(drive, entries[drive.tag], asked.out)
                tags[drive.tag] = Tag(drive.tag, entries[drive.tag], drive.quantity, read[k][1])
            else:
                tags.setdefault(drive.tag, Tag(drive.tag, Entry("", Design())))
        known = old.last_issued
        withdrawn = {name: entry for name, entry in known.items() if name not in tags or not tags[name].entry.kit}
        plant.state = replace(old, tags=tuple(tags.values()), withdrawn=withdrawn, picks=work.tried)
        if store:
            _issue(plant, work, store, drives, asked)
    return plant
