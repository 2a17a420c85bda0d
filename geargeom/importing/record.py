"""import.json: what earlier imports wrote into a folder, by which the user's corrections are told apart."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from geargeom.catalog.folder import IMPORT_RECORD
from geargeom.errors import InputError
from geargeom.files import read_text
from geargeom.importing.drafts import Cells
from geargeom.importing.settings import Sections

NAME = IMPORT_RECORD
FORMAT = 1


@dataclass
class History:
    """`rows` has each table's rows as they were read, and `series` the type that a table was read for."""

    format: int = FORMAT
    keys: dict[str, list[str]] = field(default_factory=dict)
    series: dict[str, str] = field(default_factory=dict)
    rows: dict[str, list[Cells]] = field(default_factory=dict)
    settings: Sections = field(default_factory=dict)
    doubts: list[dict[str, Any]] = field(default_factory=list)
    tables: list[dict[str, Any]] = field(default_factory=list)
    limits: list[dict[str, Any]] = field(default_factory=list)  # from tables of shaft loads alone

    def to_bytes(self) -> bytes:
        return json.dumps(asdict(self), ensure_ascii=False).encode() + b"\n"


def read_history(folder: Path) -> History:
    path = folder / NAME
    if not path.exists():
        return History()
    try:
        history = History(**json.loads(read_text(path, 200_000_000)))
    except (ValueError, TypeError):
        history = None
    blank = asdict(History())
    if (
        history is None
        or history.format != FORMAT
        or any(type(getattr(history, k)) is not type(blank[k]) for k in blank)
    ):
        fix = "Delete it; every cell that is in the folder then counts as yours."
        raise InputError(f"{path} is damaged, or comes from a later release. {fix}", "out")
    return history
