"""A whole drive, worked out in a worker by the code of `drive`."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from cachetools import LRUCache, cached

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands.drive import Drive, worked_out
from geargeom.drawing.options import SheetOptions
from geargeom.drive.file import drive_of
from geargeom.errors import InputError, NotOffered
from geargeom.files import safe_name
from geargeom.inputs.fields import Field, Given, MissingInput
from geargeom.inputs.values import Choice
from geargeom.order.views import verdict_line
from geargeom.output.assembler import MAIN, Subject, assemble, plan_files
from geargeom.output.plan import FileOptions
from geargeom.records import plain
from geargeom.web import drive_file
from geargeom.web.answers import JSON, Attachment, ToBuild, WholeJob, zipped
from geargeom.web.choosing import SOUND_DUTY
from geargeom.web.query import Query

if TYPE_CHECKING:
    from geargeom.drive.outputs import Outputs

SUMMARY = "summary"
TOML = "toml"
_FORMATS = ("step", "dxf", "pdf")
_ON_SCREEN = (SUMMARY, "glb")
_DELIVERED = ("zip", "step", "pdf", "report", "bom_xlsx")
_STILL = ("png",)  # apart, or the report would take this larger picture for its own
_SHEETS = tuple(f"{kind}_svg" for kind in ("mounting", "foundation", "base", "machine_shaft", "installation"))
_ENDINGS = {"report": "_report.html", "bom_xlsx": "_bom.xlsx"} | {key: f"_{key[:-4]}.svg" for key in _SHEETS}
_FILE_KEYS = (*_DELIVERED, *_STILL, *_SHEETS, "glb", TOML)

_SOUND = {f"duty.{name}": value for name, value in SOUND_DUTY.items()}
_FIELDS = (*drive_file.FIELDS, *drive_file.SHEETS.fields.values())
DRIVE = Query(optional=_FIELDS, stand_ins=_SOUND, front=drive_file.FRONT)
FILE = Query(
    optional=_FIELDS,
    front=drive_file.FRONT,
    file=Field(Choice(_FILE_KEYS), "the zip has all that drive writes, and toml is the drive file"),
)


@dataclass(frozen=True, kw_only=True)
class Summary(Drive):
    """`files` has the names of the downloads. `reasons` are the failures and conditions of the verdict."""

    verdict_line: str
    reasons: tuple[str, ...]
    sheets: dict[str, str]  # the title of each, by the key of its file


def file_name(entries: drive_file.Entries, key: str) -> str:
    return _stem(entries) + _ENDINGS.get(key, f".{key}")


def _stem(entries: drive_file.Entries) -> str:
    return safe_name(entries[""].get("tag") or entries[""].get("title") or "drive")


def _model_as(kind: str, outputs: "Outputs | None") -> dict[str, bytes]:
    model = plan_files([kind], "drive", [Subject(MAIN, "drive")], [])
    return assemble(model, outputs.model, lambda _: {}) if outputs else {kind: b""}


def _as_svg(outputs: "Outputs") -> dict[str, bytes]:
    from geargeom.drawing.writers.svg import to_svg

    return {f"{kind}_svg": to_svg(sheet) for kind, sheet in outputs.sheets.items()}


@dataclass(frozen=True)
class DriveJob(WholeJob):
    """Call it in a worker for the bytes of its `keys`: those for the screen, or the downloads, which take longer."""

    catalogs: Path | None
    entries: drive_file.Entries
    typed: frozenset[str]  # the arguments that gave the entries
    sheets: SheetOptions
    beyond_the_file: tuple[str, ...]

    @property
    def identity(self) -> str:
        return repr((self.entries, self.sheets))

    def _summary(self, result: Drive, outputs: "Outputs | None") -> bytes:
        errors = [one.message for one in result.findings if one.severity == "error"]
        unit = result.selected and result.selected.unit
        subject = f"{result.arrangement} drive with {unit}"
        line = verdict_line(subject, result.verdict, result.conditions) if unit else "FAILED: no drive can be made."
        files = {key: Path(file_name(self.entries, key)) for key in (*_DELIVERED, *_STILL) if unit}
        subjects = outputs.subjects("")[1] if outputs else ()
        kinds = {f"{one.key}_svg": one.stem.strip("_").capitalize() for one in subjects}
        summary = Summary(
            **vars(replace(result, files=files)), verdict_line=line, reasons=(*errors, *result.conditions), sheets=kinds
        )
        return json.dumps(plain(summary, drive_file.FRONT)).encode()

    def _downloads(self, outputs: "Outputs") -> dict[str, bytes]:
        names, contents = outputs.made(_stem(self.entries))
        filed = {name: contents[key] for key, name in names.items()}
        filed[file_name(self.entries, TOML)] = drive_file.written(self.entries, self.beyond_the_file)
        if path := drive_file.confirmed_file(self.entries):
            if path.name in filed:
                raise InputError(f"The drive has a file {path.name} of its own. Rename yours.", "confirmed")
            filed[path.name] = path.read_bytes()
        contents["zip"] = zipped(filed)
        return {key: contents[key] for key in _DELIVERED}

    def _made(self) -> dict[str, bytes]:
        result, outputs = _worked_out(self)
        if set(self.keys) <= set(_SHEETS):
            return dict.fromkeys(_SHEETS, b"") | (_as_svg(outputs) if outputs else {})
        if set(self.keys) <= set(_ON_SCREEN):
            return _model_as("glb", outputs) | {SUMMARY: self._summary(result, outputs)}
        if self.keys == _STILL:
            return _model_as("png", outputs)
        return self._downloads(outputs) if outputs else dict.fromkeys(_DELIVERED, b"")

    def __call__(self) -> dict[str, bytes]:
        try:
            return self._made()
        except InputError as error:
            error.field = drive_file.blamed(error.field, self.typed)
            raise


@cached(LRUCache(1), key=lambda job: (job.catalogs, job.identity))
def _worked_out(job: DriveJob) -> tuple[Drive, "Outputs | None"]:
    """A worker keeps its last drive, as the model, the sheets and the downloads are asked for in turn."""
    wanted = drive_of(open_catalogs(job.catalogs), None, job.entries)
    return worked_out(wanted, FileOptions(_FORMATS, sheets=job.sheets))


def _job_for(catalogs: Catalogs, given: Given, keys: tuple[str, ...]) -> DriveJob:
    """The entries are checked here first, so that a mistake waits for no worker."""
    entries = drive_file.entries_given(given)
    try:
        drive_of(catalogs, None, entries)
    except InputError as error:
        error.field = drive_file.blamed(error.field, () if isinstance(error, MissingInput) else given.typed)
        raise
    options = SheetOptions.of(given.only(*drive_file.SHEETS.fields))
    return DriveJob(keys, catalogs.folder, entries, frozenset(given.typed), options, drive_file.beyond_the_file(given))


def summary(catalogs: Catalogs, given: Given) -> ToBuild:
    """A whole drive's verdict, bill and loads"""
    return ToBuild(_job_for(catalogs, given, _ON_SCREEN), lambda files: Attachment(files[SUMMARY], None, JSON))


def download(catalogs: Catalogs, given: Given) -> Attachment | ToBuild:
    """One of a drive's files"""
    key = given["file"]
    entries = drive_file.entries_given(given)
    name = file_name(entries, key)
    if key == TOML:  # it may be unfinished
        return Attachment(drive_file.written(entries, drive_file.beyond_the_file(given)), name)

    def picked(files: Mapping[str, bytes]) -> Attachment:
        if not files[key] and any(files[other] for other in files if other in _SHEETS):
            raise NotOffered("This drive has no such sheet. Its summary lists those that it has.", "file")
        if not files[key]:
            raise NotOffered("No drive can be made of this, so it has no files. Its verdict says why.")
        return Attachment(files[key], name)

    made_together = next(keys for keys in (_ON_SCREEN, _STILL, _SHEETS, _DELIVERED) if key in keys)
    return ToBuild(_job_for(catalogs, given, made_together), picked)
