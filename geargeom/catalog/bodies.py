"""A maker's own models in its folder: under `bodies/`, a STEP file in our frame and a record of what it is of."""

import hashlib
import json
import math
from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from geargeom.catalog.folder import Catalog
from geargeom.errors import CatalogError, InputError, Location
from geargeom.files import read_text

FOLDER = "bodies"
FORMAT = 1
AGAIN = "Run `geargeom body` on the maker's file again"
Point = tuple[float, ...]


@dataclass(frozen=True)
class StoredBody:
    """Places are in the family's own frame. `name` is that of both files, less the suffix."""

    name: str
    type: str
    size: str
    ratio: float | None  # one of its band
    options: dict[str, Any]
    interface: str  # the mark of the Interface that the model was checked against
    source: str  # the name of the maker's file
    sha256: str  # of the stored STEP
    parts: tuple[str, ...]  # a name for each solid, in the file's order
    beyond: tuple[tuple[Point, ...], ...]  # boxes round what stands out of the template's envelope, by two corners
    extremes: tuple[Point, ...]  # the farthest points toward −X, +X, −Y, +Y, −Z and +Z

    @property
    def location(self) -> Location:
        return Location(f"{FOLDER}/{self.name}.json")

    def step_path(self, catalog: Catalog) -> Path:
        return catalog.folder / FOLDER / f"{self.name}.step"

    def as_json(self) -> bytes:
        record = {key: value for key, value in asdict(self).items() if key != "name"}
        lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in {"format": FORMAT, **record}.items())
        return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def step_digest(text: bytes) -> str:
    """The same with any line ends, which git may change."""
    return hashlib.sha256(text.replace(b"\r\n", b"\n")).hexdigest()


def require_unchanged(path: Path, sha256: str) -> None:
    """Only the very file that was checked is ever used."""
    at = Location(f"{FOLDER}/{path.name}")
    try:
        text = path.read_bytes()
    except OSError as error:
        raise CatalogError(f"Cannot read {path}: {error.strerror}. {AGAIN}, or remove its record.", at) from None
    if step_digest(text) != sha256:
        raise CatalogError(f"{path} has changed since it was checked against the table. {AGAIN}.", at)


def _points(listed: Any, count: int) -> tuple[Point, ...]:
    points = tuple((float(x), float(y), float(z)) for x, y, z in listed)
    if len(points) != count or not all(math.isfinite(value) for point in points for value in point):
        raise ValueError
    return points


def _read(path: Path) -> StoredBody:
    at = Location(f"{FOLDER}/{path.name}")
    try:
        record = json.loads(read_text(path))
        if record["format"] == FORMAT:
            return StoredBody(
                name=path.stem,
                ratio=None if record["ratio"] is None else float(record["ratio"]),
                options=dict(record["options"]),
                parts=tuple(map(str, record["parts"])),
                beyond=tuple(_points(corners, 2) for corners in record["beyond"]),
                extremes=_points(record["extremes"], 6),
                **{key: str(record[key]) for key in ("type", "size", "interface", "source", "sha256")},
            )
    except (InputError, ValueError, TypeError, KeyError, RecursionError):
        raise CatalogError(f"{path} is damaged. Remove it. {AGAIN}.", at) from None
    raise CatalogError(f"{path} is not of format {FORMAT}, which this release reads. Upgrade geargeom.", at)


@lru_cache(maxsize=64)
def stored_bodies(catalog: Catalog) -> tuple[StoredBody, ...]:
    return tuple(map(_read, sorted((catalog.folder / FOLDER).glob("[!.~]*.json"))))
