"""`geargeom list`."""

from dataclasses import dataclass
from itertools import groupby
from typing import Annotated

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands import text
from geargeom.files import PathLike
from geargeom.records import Record
from geargeom.selection.arguments import CATALOG, TYPE
from geargeom.spec.make import ratios_of

EXAMPLES = """
geargeom list
geargeom list --catalog soteco --type TDN
"""


@dataclass(frozen=True)
class Listed(Record):
    unit: str
    catalog: str
    type: str
    size: str
    description: str
    discontinued: bool
    ratios: tuple[float, ...] = ()


@dataclass(frozen=True)
class Listing(Record):
    units: tuple[Listed, ...]


def list(
    *,
    catalog: Annotated[str | None, CATALOG] = None,
    type: Annotated[str | None, TYPE] = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Listing:
    """Every size of the chosen types, smallest first."""
    sizes = ((t, size) for t in open_catalogs(catalogs).types(catalog, type) for size in t.sizes)
    units = (
        Listed(t.name(size), t.catalog.id, t.id, size, t.description, size in t.discontinued, ratios_of(t, size))
        for t, size in sizes
    )
    return Listing(tuple(units))


def render(result: Listing) -> str:
    blocks = []
    for (catalog, type_id, description), units in groupby(result.units, lambda u: (u.catalog, u.type, u.description)):
        names = (f"{u.unit}{' (discontinued)' if u.discontinued else ''}".replace(" ", "\xa0") for u in units)
        blocks.append(f"{text.cell(f'{catalog} {type_id}: {description}')}\n{text.wrapped(', '.join(names), '  ')}")
    return "\n".join(blocks).replace("\xa0", " ")
