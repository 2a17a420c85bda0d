"""`diff`."""

from geargeom.files import PathLike
from geargeom.library.diff import Differences, compare


def diff(
    old: PathLike, new: PathLike, *, out: PathLike | None = None, catalog: str | None = None, type: str | None = None
) -> Differences:
    """What going from the catalogue folder `old` to `new` does to units.

    With `out`, write `changes.md` there, with a picture of before and after for each unit whose shape changes.
    """
    return compare(old, new, out, catalog, type)
