"""`show`."""

from dataclasses import dataclass

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.files import PathLike
from geargeom.inputs import quantities as q
from geargeom.records import Record
from geargeom.selection.rated import rating_of
from geargeom.spec.confirmed import read_confirmed
from geargeom.spec.dimensions import Cell, Dimensions
from geargeom.spec.make import band_note, band_of, find_unit, ratios_of, type_of


@dataclass(frozen=True)
class Dimension(Record):
    """One printed letter. `value` is None if its cell is unusable."""

    value: float | None
    meaning: str
    grade: str
    source: str
    evidence: str  # for the meaning
    erratum: str | None


@dataclass(frozen=True)
class Shown(Record):
    """`rating_kw` is what selection compares with, at `ratio` and `speed_rpm`; None if unusable or not printed."""

    unit: str
    catalog: str
    type: str
    size: str
    description: str
    ratio: float | None
    ratios: tuple[float, ...]
    speed_rpm: float
    rating_kw: float | None
    rated_torque_nm: float | None
    rating_source: str
    mass_kg: float | None
    oil_l: float | None
    dimensions: dict[str, Dimension]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]


def _dimension(dims: Dimensions, cell: Cell) -> Dimension:
    dim, erratum, legend = dims.dim(cell), cell.row.erratum(cell.column), cell.legend
    if dim is None:
        return Dimension(
            None, legend.meaning, legend.grade, cell.row.source, legend.evidence, str(erratum or "unusable")
        )
    return Dimension(dim.value, legend.meaning, dim.grade, dim.source, legend.evidence, dim.note or None)


def show(
    unit: str,
    *,
    ratio: q.Number | None = None,
    speed: q.Number | None = None,
    confirmed: PathLike | None = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Shown:
    """A unit's rating and printed dimensions, each with its origin."""
    opened, notes = open_catalogs(catalogs), list[str]()
    found = find_unit(opened, unit, q.optional(ratio, q.RATIO, "ratio", notes))
    unit_type, size = type_of(opened, found), found.size
    speed_rpm = q.optional(speed, q.SPEED if unit_type.kind == "coupling" else q.INPUT_SPEED, "speed", notes)
    rated = rating_of(unit_type, size, found.ratio, speed_rpm)
    overlay = None if confirmed is None else read_confirmed(opened, found, confirmed)
    dims = Dimensions(unit_type, size, band_of(unit_type, size, found.ratio), overlay)
    mass, oil, rating = dims.optional("mass"), dims.optional("oil"), rated.rating
    notes += band_note(opened, found)
    if rated.ratio and not found.ratio:
        notes.append(f"The rating is for the lowest ratio, {rated.ratio:g}.")
    if rating is None:
        origin = str(unit_type.settings.get("not_selected", "The catalogue prints no rating for it."))
    else:
        origin = f"{rating.working} ({rating.source})" if rating.working else rating.source
    return Shown(
        unit=found.name,
        catalog=found.catalog,
        type=found.type,
        size=size,
        description=unit_type.description,
        ratio=rated.ratio,
        ratios=ratios_of(unit_type, size),
        speed_rpm=rated.speed_rpm,
        rating_kw=rating.power_kw if rating else None,
        rated_torque_nm=rating.torque_nm if rating else None,
        rating_source=origin,
        mass_kg=mass.value if mass else None,
        oil_l=oil.value if oil else None,
        dimensions={
            cell.name: _dimension(dims, cell) for role, cell in dims.cells.items() if role not in ("mass", "oil")
        },
        warnings=tuple(
            dict.fromkeys(
                [*(rating.warnings + rating.errata if rating else ()), *(d.note for d in (mass, oil) if d and d.note)]
            )
        ),
        notes=tuple(notes),
    )
