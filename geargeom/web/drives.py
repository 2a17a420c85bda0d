"""A whole drive, worked out in a worker by the code of `drive`."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands.drive import Drive, worked_out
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
_DELIVERED = ("zip", "step", "pdf", "report", "bom_xlsx", "png")
_ENDINGS = {"report": "_report.html", "bom_xlsx": "_bom.xlsx"}
_FILE_KEYS = (*_DELIVERED, "glb", TOML)

_SOUND = {f"duty.{name}": value for name, value in SOUND_DUTY.items()}
DRIVE = Query(optional=drive_file.FIELDS, stand_ins=_SOUND, front=drive_file.FRONT)
FILE = Query(
    optional=drive_file.FIELDS,
    front=drive_file.FRONT,
    file=Field(Choice(_FILE_KEYS), "the zip has all that drive writes, and toml is the drive file"),
)


@dataclass(frozen=True, kw_only=True)
class Summary(Drive):
    """`files` has the names of the downloads. `reasons` are the failures and conditions of the verdict."""

    verdict_line: str
    reasons: tuple[str, ...]


def file_name(entries: drive_file.Entries, key: str) -> str:
    return _stem(entries) + _ENDINGS.get(key, f".{key}")


def _stem(entries: drive_file.Entries) -> str:
    return safe_name(entries[""].get("tag") or entries[""].get("title") or "drive")


@dataclass(frozen=True)
class DriveJob(WholeJob):
    """Call it in a worker for the bytes of its `keys`: those for the screen, or the downloads, which take longer."""

    catalogs: Path | None
    entries: drive_file.Entries
    typed: frozenset[str]  # the arguments that gave the entries

    @property
    def identity(self) -> str:
        return repr(self.entries)

    def _summary(self, result: Drive) -> bytes:
        errors = [one.message for one in result.findings if one.severity == "error"]
        unit = result.selected and result.selected.unit
        subject = f"{result.arrangement} drive with {unit}"
        line = verdict_line(subject, result.verdict, result.conditions) if unit else "FAILED: no drive can be made."
        files = {key: Path(file_name(self.entries, key)) for key in _DELIVERED if unit}
        summary = Summary(
            **vars(replace(result, files=files)), verdict_line=line, reasons=(*errors, *result.conditions)
        )
        return json.dumps(plain(summary, drive_file.FRONT)).encode()

    def _downloads(self, outputs: "Outputs") -> dict[str, bytes]:
        names, contents = outputs.made(_stem(self.entries), also=("png",))
        filed = {name: contents[key] for key, name in names.items()}
        contents["zip"] = zipped(filed | {file_name(self.entries, TOML): drive_file.written(self.entries)})
        return {key: contents[key] for key in _DELIVERED}

    def _made(self) -> dict[str, bytes]:
        wanted = drive_of(open_catalogs(self.catalogs), None, self.entries)
        result, outputs = worked_out(wanted, FileOptions(_FORMATS))
        if set(self.keys) <= set(_ON_SCREEN):
            model = plan_files(["glb"], "drive", [Subject(MAIN, "drive")], [])
            made = assemble(model, outputs.model, lambda _: {}) if outputs else {"glb": b""}
            return made | {SUMMARY: self._summary(result)}
        return self._downloads(outputs) if outputs else dict.fromkeys(_DELIVERED, b"")

    def __call__(self) -> dict[str, bytes]:
        try:
            return self._made()
        except InputError as error:
            error.field = drive_file.blamed(error.field, self.typed)
            raise


def _job_for(catalogs: Catalogs, given: Given, keys: tuple[str, ...]) -> DriveJob:
    """The entries are checked here first, so that a mistake waits for no worker."""
    entries = drive_file.entries_given(given)
    try:
        drive_of(catalogs, None, entries)
    except InputError as error:
        error.field = drive_file.blamed(error.field, () if isinstance(error, MissingInput) else given.typed)
        raise
    return DriveJob(keys, catalogs.folder, entries, frozenset(given.typed))


def summary(catalogs: Catalogs, given: Given) -> ToBuild:
    """A whole drive's verdict, bill and loads"""
    return ToBuild(_job_for(catalogs, given, _ON_SCREEN), lambda files: Attachment(files[SUMMARY], None, JSON))


def download(catalogs: Catalogs, given: Given) -> Attachment | ToBuild:
    """One of a drive's files"""
    key = given["file"]
    entries = drive_file.entries_given(given)
    name = file_name(entries, key)
    if key == TOML:  # it may be unfinished
        return Attachment(drive_file.written(entries), name)

    def picked(files: Mapping[str, bytes]) -> Attachment:
        if not files[key]:
            raise NotOffered("No drive can be made of this, so it has no files. Its verdict says why.")
        return Attachment(files[key], name)

    return ToBuild(_job_for(catalogs, given, _ON_SCREEN if key in _ON_SCREEN else _DELIVERED), picked)
