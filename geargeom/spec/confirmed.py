"""The file of confirmed values: what the user read from a maker's certified drawing, which replaces our reading."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from geargeom.catalog.bands import Band
from geargeom.catalog.registry import Catalogs
from geargeom.catalog.table import Contradiction, Row
from geargeom.errors import CatalogError, DamagedData, InputError, NotOffered
from geargeom.files import PathLike
from geargeom.messages import mention
from geargeom.spec.certified import Confirmation, Confirmed, HoleRow, is_name, usual_spelling
from geargeom.spec.confirmed_tables import FORMATS, hole_of, read_rows, value_of
from geargeom.spec.hole_table import hole_confirmation
from geargeom.spec.make import band_of, make_spec, type_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit

_Size = tuple[str, str, str]  # catalogue, type and size


class ConfirmedFile:
    """A file that is read once, and then asked about any number of units and forms."""

    def __init__(self, catalogs: Catalogs, path: PathLike) -> None:
        self.catalogs = catalogs
        self.path = Path(path)
        self.has_couplings = False
        self._rows: dict[_Size, list[Row]] = {}
        self._found: dict[tuple[_Size, Band | None], Confirmed | None] = {}
        self._specs: dict[Unit, Spec[Any] | NotOffered | DamagedData] = {}
        try:
            for row in read_rows(self.path):
                self._add(row)
        except (CatalogError, InputError) as error:
            raise InputError(error.message, "confirmed") from None

    def _add(self, row: Row) -> None:
        if (row.number("format") or FORMATS[0]) not in FORMATS:
            raise InputError(
                f"{row.place('format')}: this release reads formats up to {FORMATS[-1]}. Upgrade geargeom."
            )
        if not row.text("value") and not hole_of(row, ""):
            return  # a question that the maker has yet to answer
        try:
            named = self.catalogs.units(row.text("unit"))
        except InputError as error:
            raise InputError(f"{row.place('unit')}: {error.message}") from None
        for unit_type, size in named:
            self._rows.setdefault((unit_type.catalog.id, unit_type.id, size), []).append(row)
            self.has_couplings |= unit_type.kind == "coupling"

    @property
    def units(self) -> tuple[str, ...]:
        """The names of those for which it has a value."""
        return tuple(dict.fromkeys(self.catalogs[maker].types[kind].name(size) for maker, kind, size in self._rows))

    def of(self, unit: Unit) -> Confirmed | None:
        """The rows that are about `unit`, or None if there are none."""
        size = (unit.catalog, unit.type, unit.size)
        if size not in self._rows:
            return None
        band = band_of(type_of(self.catalogs, unit), unit.size, unit.ratio)
        if (size, band) not in self._found:
            try:
                ratios = ((row, row.number("ratio")) for row in self._rows[size])
                rows = [row for row, ratio in ratios if ratio is None or band is None or ratio in band]
                self._found[size, band] = self._gathered(rows, unit) if rows else None
            except CatalogError as error:
                raise InputError(error.message, "confirmed") from None
        return self._found[size, band]

    def _gathered(self, rows: list[Row], unit: Unit) -> Confirmed:
        printed = {one.letter for legend in self.catalogs[unit.catalog].legends.values() for one in legend}
        cited = dict.fromkeys(filter(None, (row.text("drawing") for row in rows)))
        source = ", ".join(cited) or f"confirmed in {self.path.name}"
        given: dict[str, float | str] = {}
        drawings: dict[str, str] = {}
        holes: list[HoleRow] = []
        for row in rows:
            if hole := hole_of(row, row.text("drawing") or source):
                holes.append(hole)
            if not row.text("value"):
                continue
            letter = row.text("letter")
            name = usual_spelling(letter) if is_name(letter) and letter not in printed else letter
            value = value_of(row)
            if given.setdefault(name, value) != value:
                raise InputError(f"{row.place()} gives {name} a second value. Keep one.", "confirmed")
            drawings[name] = drawings.get(name) or row.text("drawing")
        values = {name: value for name, value in given.items() if not isinstance(value, str)}
        fits = {name: value for name, value in given.items() if isinstance(value, str)}
        return Confirmed(values, source, fits, tuple(holes), drawings)

    def spec_or_refusal(self, unit: Unit) -> Spec[Any] | NotOffered | DamagedData:
        """A refusal is the catalogue's own. One that the file's values cause is raised, since the file is at fault."""
        band = band_of(type_of(self.catalogs, unit), unit.size, unit.ratio)
        unit = replace(unit, ratio=band.low) if band else unit
        if unit not in self._specs:
            built = self._tried(unit, self.of(unit))
            if not isinstance(built, Spec):
                without = self._tried(unit, None)
                if isinstance(without, Spec) or (isinstance(built, Contradiction) and built.message != without.message):
                    problem = f"{unit.name} cannot be built with the values in {self.path.name}. {built.message}"
                    raise InputError(problem, "confirmed")
            self._specs[unit] = built
        return self._specs[unit]

    def _tried(self, unit: Unit, confirmed: Confirmed | None) -> Spec[Any] | NotOffered | DamagedData:
        try:
            return make_spec(self.catalogs, unit, confirmed)
        except (NotOffered, DamagedData) as error:
            return error.with_traceback(None)


def read_confirmed(catalogs: Catalogs, unit: Unit, path: PathLike) -> Confirmed:
    """The rows of the file that are about `unit`. A file with none is refused."""
    confirmed = ConfirmedFile(catalogs, path).of(unit)
    if confirmed is None:
        fix = f"Add rows for it, or leave {mention('confirmed')} out."
        raise InputError(f"{path} has no value for {unit.name}. {fix}", "confirmed")
    return confirmed


def confirmed_spec(catalogs: Catalogs, unit: Unit, path: PathLike | None) -> Spec[Any]:
    """The unit's Spec, with the values of the file at `path` if there is one."""
    return make_spec(catalogs, unit, None if path is None else read_confirmed(catalogs, unit, path))


def confirmations(catalogs: Catalogs, unit: Unit, confirmed: Confirmed) -> tuple[Confirmation, ...]:
    """All that the file says of a size, whatever its form. A letter that the size does not have is refused."""
    with suppress(NotOffered, DamagedData):  # a size that cannot be built is still shown
        make_spec(catalogs, unit, replace(confirmed, holes=()))
    holes = (hole_confirmation(row, row.mount or "support", row.number) for row in confirmed.holes)
    return (*map(confirmed.of, confirmed.names), *holes)


def unconfirmed_warning(spec: Spec[Any]) -> str:
    """Names the letters whose meaning is uncertain; empty if there are none."""
    letters = ", ".join(letter for letter, _, dim in spec.to_confirm if dim.uncertain)
    return letters and f"The meanings of {letters} are inferred or assumed: have the maker confirm them."
