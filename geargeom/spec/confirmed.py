"""The file of confirmed values: the user's values from a maker's certified drawing, which replace ours.

It is a table with the columns unit, letter and value, and optionally ratio, drawing and format.
"""

from pathlib import Path
from typing import Any

from geargeom.catalog.registry import Catalogs
from geargeom.catalog.table import Row, Table
from geargeom.errors import CatalogError, InputError
from geargeom.files import PathLike
from geargeom.messages import mention
from geargeom.spec.dimensions import Confirmed
from geargeom.spec.make import band_of, make_spec, type_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit

FORMAT = 1


def _applies(catalogs: Catalogs, unit: Unit, row: Row) -> bool:
    if (row.number("format") or FORMAT) != FORMAT:
        raise InputError(f"{row.place('format')}: this release reads format {FORMAT}. Upgrade geargeom.", "confirmed")
    try:
        named = catalogs.units(row.text("unit"))
    except InputError as error:
        raise InputError(f"{row.place('unit')}: {error.message}", "confirmed") from None
    unit_type = type_of(catalogs, unit)
    ratio = row.number("ratio")
    band = band_of(unit_type, unit.size, unit.ratio)
    return (unit_type, unit.size) in named and (ratio is None or band is None or ratio in band)


def confirmed_values(catalogs: Catalogs, unit: Unit, path: PathLike) -> Confirmed | None:
    """The rows of the file that are about `unit`, or None if there are none. One file may serve many units."""
    values: dict[str, float] = {}
    drawings = []
    try:
        for row in Table(Path(path), "confirmed", keys=("unit", "letter", "value")):
            if not row.text("value") or not _applies(catalogs, unit, row):
                continue  # an empty value is a letter that the maker has yet to answer
            value = row.number("value")
            if value is None or value <= 0:
                raise InputError(f"{row.place('value')} must be a number above zero, in mm.", "confirmed")
            if values.setdefault(row.text("letter"), value) != value:
                raise InputError(f"{row.place()} gives {row.text('letter')} a second value. Keep one.", "confirmed")
            drawings.append(row.text("drawing"))
    except CatalogError as error:
        raise InputError(error.message, "confirmed") from None
    if not values:
        return None
    return Confirmed(values, ", ".join(dict.fromkeys(filter(None, drawings))) or f"confirmed in {Path(path).name}")


def read_confirmed(catalogs: Catalogs, unit: Unit, path: PathLike) -> Confirmed:
    """Like `confirmed_values`, but a file with no row for `unit` is refused."""
    confirmed = confirmed_values(catalogs, unit, path)
    if confirmed is None:
        fix = f"Add rows for it, or leave {mention('confirmed')} out."
        raise InputError(f"{path} has no value for {unit.name}. {fix}", "confirmed")
    return confirmed


def confirmed_spec(catalogs: Catalogs, unit: Unit, path: PathLike | None) -> Spec[Any]:
    """The unit's Spec, with the values of the file at `path` if there is one."""
    return make_spec(catalogs, unit, None if path is None else read_confirmed(catalogs, unit, path))


def unconfirmed_warning(spec: Spec[Any]) -> str:
    """Names the letters whose meaning is uncertain; empty if there are none."""
    letters = ", ".join(letter for letter, _, dim in spec.to_confirm if dim.uncertain)
    return letters and f"The meanings of {letters} are inferred or assumed: have the maker confirm them."
