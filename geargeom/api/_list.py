"""`list`."""

from dataclasses import dataclass

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.files import PathLike
from geargeom.records import Record


@dataclass(frozen=True)
class Listed(Record):
    unit: str
    catalog: str
    type: str
    size: str
    description: str
    discontinued: bool


@dataclass(frozen=True)
class Listing(Record):
    units: tuple[Listed, ...]


def list(
    *, catalog: str | None = None, type: str | None = None, catalogs: PathLike | Catalogs | None = None
) -> Listing:
    """Every size of the chosen types, smallest first."""
    return Listing(
        tuple(
            Listed(t.name(size), t.catalog.id, t.id, size, t.description, size in t.discontinued)
            for t in open_catalogs(catalogs).types(catalog, type)
            for size in t.sizes
        )
    )
