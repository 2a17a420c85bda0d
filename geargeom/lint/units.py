"""Trying each type's procedure and template, and judging the Specs that come out."""

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import groupby

from geargeom.catalog.bands import Band
from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import CatalogError, DamagedData, GeargeomError, NotOffered
from geargeom.lint.book import Book, Unreadable
from geargeom.lint.finding import Cell
from geargeom.lint.interface import Misfit, misfits
from geargeom.lint.structure import check_bands
from geargeom.selection.procedure import procedure_of
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.make import band_of, make_spec, variants
from geargeom.spec.model import Spec
from geargeom.spec.unit import OPTIONS, Unit


def check_units(
    book: Book, unit_type: UnitType, sizes: Collection[str] | None, strangeness: Mapping[Cell, float]
) -> None:
    """Try the procedure, then make Specs of `sizes`, or of all."""
    scope = frozenset({(unit_type.id, "")})
    try:
        with book.noting("format", scope):
            procedure = procedure_of(unit_type)
            ratios = procedure.ratios(unit_type)
            check_bands(book, unit_type, ratios)
            for size in unit_type.sizes[:1]:
                procedure.rating(unit_type, size, ratios[0] if ratios else 1, procedure.reference_speed(unit_type))
            procedure.machine_rows(unit_type)
            for size in unit_type.sizes:
                if sizes is None or size in sizes:
                    _check_size(book, unit_type, size, strangeness)
    except Exception as error:  # noqa: BLE001 - a plugin met data that it did not foresee
        text = f"{book.path}, [types.{unit_type.id}]: its procedure fails on these tables and keys ({error!r:.200})."
        book.note("format", "error", f"{text} Compare them with the procedure's page in the manual.", scope=scope)


def covering(units: Iterable[Unit]) -> list[Unit]:
    """Few variants that between them have every value of every option, in the lowest ratio band.

    Bands differ only in a shaft end, which the rules on tables judge.
    """
    _, lowest = next(groupby(units, lambda unit: unit.ratio), (None, ()))
    remaining = {unit: {(option, getattr(unit, option)) for option in OPTIONS} for unit in lowest}
    chosen = []
    while remaining:
        best = max(remaining, key=lambda unit: len(remaining[unit]))
        chosen.append(best)
        met = remaining[best]
        remaining = {unit: left for unit, values in remaining.items() if (left := values - met)}
    return chosen


def _check_size(book: Book, unit_type: UnitType, size: str, strangeness: Mapping[Cell, float]) -> None:
    shelf = Catalogs(only={book.id: book})
    try:
        for unit in covering(variants(unit_type, size)):
            spec = make_spec(shelf, unit)
            for misfit in misfits(spec.interface):
                _report(book, unit_type, spec, misfit, strangeness)
    except Unreadable:
        pass
    except CatalogError:
        raise  # a fault of the type, which every size would repeat
    except Exception as error:  # noqa: BLE001 - a template met numbers that make no shape
        _report_refusal(book, unit_type, size, error, strangeness)


def _cells(unit_type: UnitType, size: str, band: Band | None) -> dict[str, Cell]:
    return {c.name: Cell(c.row, c.column) for c in Dimensions(unit_type, size, band).cells.values()}


def _report_refusal(
    book: Book, unit_type: UnitType, size: str, error: Exception, strangeness: Mapping[Cell, float]
) -> None:
    """A size that rests on an absent or unusable cell only warns. One whose numbers make no shape is an error."""
    row, name = unit_type.size_rows[size], unit_type.name(size)
    cause = str(error) if isinstance(error, GeargeomError) else f"Its template fails with {error!r:.200}."
    unusable = isinstance(error, DamagedData) and "unusable" in cause
    if unusable and book.damaged:
        return
    named = _cells(unit_type, size, band_of(unit_type, size, None))
    cells = [named[letter] for letter in re.findall(r"[\w.]+", cause.partition("(")[2]) if letter in named]
    text = cause if cause.startswith(name) else f"{name} cannot be built. {cause}"
    if isinstance(error, DamagedData) and cells and not unusable:
        cell = max(cells, key=lambda cell: strangeness.get(cell, 0))
        book.report("holes" if "hole" in cause else "build", "error", cell, text, also=[c.row for c in cells])
        return
    cleared = any(rule == "missing" and cell.row is row and not cell.text for rule, cell in book.reported)
    absent = unusable or (isinstance(error, NotOffered) and not cleared)
    scope = frozenset({(unit_type.id, size)})
    book.note(
        "build", "warning" if absent else "error", f"{row.place()}: {text}", f"{row.table.name}.csv", row.line, scope
    )


def _report(
    book: Book, unit_type: UnitType, spec: Spec[object], misfit: Misfit, strangeness: Mapping[Cell, float]
) -> None:
    """Blame the strangest of the cells that the misfit rests on."""
    size = spec.unit.size
    named = _cells(unit_type, size, spec.band)
    dims = list(misfit.dims)
    if misfit.placed:
        dims += [measure.dim for measure in spec.measures if "foundation" in measure.sheets]
    if any(dim.note for dim in dims):
        return  # an erratum explains it
    cells = [named[letter] for dim in dims for letter in re.split(r"[+−·/()]", dim.letter) if letter in named]
    text = f"in {unit_type.name(size)}, {misfit.text}"
    if not cells:
        book.report(misfit.rule, "error", Cell(unit_type.size_rows[size], ""), f"{text}. Check its rows.")
        return
    cell = max(cells, key=lambda cell: strangeness.get(cell, 0))
    suggested = misfit.suggested if named.get(misfit.dims[0].letter) == cell else None
    if others := [other.column for other in dict.fromkeys(cells) if other != cell]:
        text += f" (it also rests on {', '.join(others)})"
    book.oddity(misfit.rule, "error", cell, text, suggested, also=[other.row for other in cells])
