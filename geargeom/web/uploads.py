"""The kinds of file that a browser may send, their limits, and the value of a field that takes one."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from geargeom.errors import InputError
from geargeom.inputs.values import Value

MB = 10**6
MEMORY_LIMIT_MB = 2000  # for each process that reads an upload
IMPORTED = "imported"  # the argument of every route that takes the ticket of an import
IMPORT_TASK = "import"
IMPORTED_CATALOGS = "catalogs"  # within that task's folder
_SHEETS = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")
_PICTURES = (".png", ".jpg", ".jpeg", ".webp", ".tif", ".tiff", ".bmp", ".gif")


@dataclass(frozen=True)
class UploadKind:
    title: str
    suffixes: tuple[str, ...]
    largest_mb: int


KINDS = {
    "list": UploadKind("a drive list", _SHEETS, 5),
    "pages": UploadKind("catalogue pages", (".pdf", *_PICTURES, *_SHEETS), 50),
    "title_block": UploadKind("a title block", (".dxf",), 5),
    "confirmed": UploadKind("confirmed values", (".csv", ".txt"), 1),
    "step": UploadKind("a STEP file", (".step", ".stp"), 50),
}


@dataclass(frozen=True)
class Uploaded(Value):
    """The address has a ticket, which the server exchanges for the path. `kind` is one of KINDS, or a task's route."""

    kind: str

    def read(self, typed: Any, name: str, notes: list[str]) -> Path | tuple[Path, ...]:
        paths = tuple(typed) if self.repeated else (typed,)
        if not all(isinstance(path, Path) for path in paths):
            raise InputError("This takes a file that you send, and no path. Choose the file.", name)
        return paths if self.repeated else paths[0]
