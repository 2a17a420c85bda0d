"""`select`."""

from typing import Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.files import PathLike
from geargeom.selection.request import DutyArguments, read_request
from geargeom.shortlist.selection import Selection, shortlist


def select(*, catalogs: PathLike | Catalogs | None = None, **duty: Unpack[DutyArguments]) -> Selection:
    """The sizes that carry a duty, each by its maker's own procedure, best first."""
    opened = open_catalogs(catalogs)
    return shortlist(opened, read_request(opened, duty))
