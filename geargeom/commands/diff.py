"""`geargeom diff`."""

from typing import Annotated

from geargeom.commands import text
from geargeom.files import PathLike
from geargeom.inputs.fields import Field
from geargeom.inputs.values import File
from geargeom.library.changes.markdown import headline
from geargeom.library.diff import Differences, compare
from geargeom.records import for_front
from geargeom.selection.arguments import CATALOG, TYPE

EXAMPLES = """
geargeom diff old/catalogs catalogs
geargeom diff old/catalogs catalogs --type TDA --out outputs/review
"""


def diff(
    old: Annotated[PathLike, Field(File(metavar="OLD_DIR"), "a folder laid out like catalogs/, or one maker's folder")],
    new: Annotated[PathLike, Field(File(metavar="NEW_DIR"), "the same after the change")],
    *,
    out: Annotated[PathLike | None, Field(File(metavar="DIR"), "write changes.md there, with pictures")] = None,
    catalog: Annotated[str | None, CATALOG] = None,
    type: Annotated[str | None, TYPE] = None,
) -> Differences:
    """What going from the catalogue folder `old` to `new` does to units.

    With `out`, write `changes.md` there, with a picture of before and after for each unit whose shape changes.
    """
    return for_front(compare(old, new, out, catalog, type))


def render(result: Differences) -> str:
    ordered = sorted(result.changes, key=lambda one: not one.breaks_interface)
    return text.paragraphs(
        text.bullets(one.message for one in ordered),
        text.files(result.files),
        text.listed("Notes", result.notes),
        headline(result.changes),
    )
