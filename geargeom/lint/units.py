"""Trying each type's procedure and template, and finding the cell to blame where a Spec is unsound."""

import re
from collections.abc import Collection, Iterable
from functools import partial
from itertools import groupby

from geargeom.catalog.bands import Band
from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.catalog.table import Contradiction
from geargeom.errors import CatalogError, DamagedData, GeargeomError, Location, NotOffered
from geargeom.findings import failed, marginal
from geargeom.lint.finding import Cell
from geargeom.lint.interface import Misfit, misfits
from geargeom.lint.lenient import LenientCatalog, Unreadable, type_scope
from geargeom.lint.structure import check_bands
from geargeom.selection.procedure import procedure_of
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.make import band_of, make_spec, variants
from geargeom.spec.model import Spec
from geargeom.spec.roles import missing_roles
from geargeom.spec.unit import OPTIONS, Unit

_OPERATORS = re.compile(r"[+−·/()]")
_LEGEND = Location("legend.csv")


def check_units(catalog: LenientCatalog, unit_type: UnitType, sizes: Collection[str] | None) -> None:
    """Try the procedure, then make Specs of `sizes`, or of all."""
    scope = type_scope(unit_type.id)
    try:
        with catalog.noting(scope):
            procedure = procedure_of(unit_type)
            ratios = procedure.ratios(unit_type)
            check_bands(catalog, unit_type, partial(procedure.ratios, unit_type))
            for size in unit_type.sizes[:1]:
                procedure.rating(unit_type, size, ratios[0] if ratios else 1, procedure.reference_speed(unit_type))
            procedure.machine_rows(unit_type)
            for size in unit_type.sizes:
                if sizes is None or size in sizes:
                    _check_size(catalog, unit_type, size)
    except Exception as error:  # noqa: BLE001 - a plugin met data that it did not foresee
        text = f"{catalog.path}, [types.{unit_type.id}]: its procedure fails on these tables and keys ({error!r:.200})."
        text += " Compare them with the procedure's page in the manual."
        catalog.note(failed("format", text), scope)


def _covering(units: Iterable[Unit]) -> list[Unit]:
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


def _check_size(catalog: LenientCatalog, unit_type: UnitType, size: str) -> None:
    catalogs = Catalogs(only={catalog.id: catalog})
    try:
        for unit in _covering(variants(unit_type, size)):
            spec = make_spec(catalogs, unit)
            for misfit in misfits(spec.interface):
                _report(catalog, unit_type, spec, misfit)
    except Unreadable:
        pass
    except CatalogError as error:  # a fault of the type, which every size would repeat
        if error.location.file == _LEGEND.file and len(roles := missing_roles(unit_type, size)) > 1:
            text = f"{catalog.folder / _LEGEND.file} lacks {len(roles)} roles that {unit_type.name(size)} needs"
            raise CatalogError(f"{text}: {', '.join(roles)}. Give each to its letter.", _LEGEND) from None
        raise
    except Exception as error:  # noqa: BLE001 - a template met numbers that make no shape
        _report_refusal(catalog, unit_type, size, error)


def _cells(unit_type: UnitType, size: str, band: Band | None, formulas: Iterable[str]) -> list[Cell]:
    """The cells of the letters in formulas such as `H−h`."""
    named = {c.name: Cell(c.row, c.column) for c in Dimensions(unit_type, size, band).cells.values()}
    return [named[letter] for formula in formulas for letter in _OPERATORS.split(formula) if letter in named]


def _report_refusal(catalog: LenientCatalog, unit_type: UnitType, size: str, error: Exception) -> None:
    """A size that rests on an absent or unusable cell only warns. One whose numbers make no shape is an error."""
    row = unit_type.size_rows[size]
    unusable = isinstance(error, DamagedData) and not isinstance(error, Contradiction)
    if unusable and catalog.damaged_tables:
        return
    text = error.message if isinstance(error, GeargeomError) else f"Its template fails with {error!r:.200}."
    if not isinstance(error, DamagedData):
        text = f"{unit_type.name(size)} cannot be built. {text}"
    band = band_of(unit_type, size, None)
    if isinstance(error, Contradiction) and (cells := _cells(unit_type, size, band, error.letters)):
        catalog.report(failed(error.rule, text), catalog.likeliest(cells), also=[cell.row for cell in cells])
        return
    cleared = any(cell.row is row and not cell.text for cell in catalog.reported("missing"))
    verdict = marginal if unusable or (isinstance(error, NotOffered) and not cleared) else failed
    catalog.note(verdict("build", f"{row.place()}: {text}"), type_scope(unit_type.id, size), row.location)


def _report(catalog: LenientCatalog, unit_type: UnitType, spec: Spec[object], misfit: Misfit) -> None:
    """Blame the likeliest of the cells that the misfit rests on."""
    size = spec.unit.size
    dims = list(misfit.dims)
    if misfit.placed:
        dims += [measure.dim for measure in spec.measures if "foundation" in measure.sheets]
    if any(dim.note for dim in dims):
        return  # an erratum explains it
    cells = _cells(unit_type, size, spec.band, (dim.letter for dim in dims))
    text = f"in {unit_type.name(size)}, {misfit.text}"
    if not cells:
        catalog.report(failed(misfit.rule, f"{text}. Check its rows."), Cell(unit_type.size_rows[size], ""))
        return
    cell = catalog.likeliest(cells)
    printed = not _OPERATORS.search(dims[0].letter) and _cells(unit_type, size, spec.band, [dims[0].letter]) == [cell]
    suggested = misfit.suggested if printed else None
    if others := [other.column for other in dict.fromkeys(cells) if other != cell]:
        text += f" (it also rests on {', '.join(others)})"
    catalog.report_outlier(failed(misfit.rule, text), cell, suggested, also=[other.row for other in cells])
