"""`geargeom show`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Annotated

from geargeom.catalog.legend import UNCERTAIN
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.catalog.thermal import COOLING_WORDS
from geargeom.commands import text
from geargeom.files import PathLike
from geargeom.inputs.fields import Given, Typed, read_inputs
from geargeom.numbers import figure
from geargeom.records import IF_SET, Record, for_front
from geargeom.selection.rated import rating_of, speed_limit
from geargeom.spec.arguments import CONFIRMED, RATIO, SPEED, UNIT, input_speed
from geargeom.spec.certified import Confirmation
from geargeom.spec.confirmed import confirmations, read_confirmed
from geargeom.spec.dimensions import Cell, Dimensions
from geargeom.spec.make import band_note, band_of, find_unit, ratios_of, type_of
from geargeom.spec.printed import Datum, Lubricant, facts_of, lubricant_of
from geargeom.spec.unit import Unit

EXAMPLES = """
geargeom show TDN 250 --ratio 14
geargeom show MAGMA 10 --ratio 30 --speed 1450
"""
_HEADINGS = {
    **dict.fromkeys(("grade", "quantity", "product", "filling"), "Lubricant"),
    "option": "Options, on enquiry",
}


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
    torques_nm: dict[str, float]  # a coupling's limits by name, such as nominal and maximum
    rating_source: str
    mass_kg: float | None
    oil_l: float | None
    dimensions: dict[str, Dimension]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    thermal_kw: dict[str, float]  # by cooling, as printed: before any factor for the site
    thermal_source: str
    max_rpm: float | None  # for a reducer, the highest input speed that is rated
    lubricant: Lubricant | None
    data: tuple[Datum, ...]
    confirmed: tuple[Confirmation, ...] = field(default=(), metadata=IF_SET, kw_only=True)


def _dimension(dims: Dimensions, cell: Cell) -> Dimension:
    dim = dims.dim(cell)
    legend = cell.legend
    if dim is None:
        erratum = str(cell.row.erratum(cell.column) or "unusable")
        return Dimension(None, legend.meaning, legend.grade, cell.row.source, legend.evidence, erratum)
    return Dimension(dim.value, legend.meaning, dim.grade, dim.source, legend.evidence, dim.note or None)


def shown(catalogs: Catalogs, unit: Unit, given: Given) -> Shown:
    unit_type = type_of(catalogs, unit)
    rated = rating_of(unit_type, unit.size, unit.ratio, input_speed(catalogs, unit, given), unit.options)
    confirmed = read_confirmed(catalogs, unit, given["confirmed"]) if "confirmed" in given else None
    dims = Dimensions(unit_type, unit.size, band_of(unit_type, unit.size, unit.ratio), confirmed)
    mass = dims.amount("mass", dims.optional("mass"))
    oil = dims.amount("oil", dims.optional("oil"))
    rating = rated.rating
    notes = [*given.notes, *band_note(catalogs, unit)]
    if rated.ratio and not unit.ratio:
        notes.append(f"The rating is for the lowest ratio, {rated.ratio:g}.")
    warnings = [dim.note for dim in (mass, oil) if dim and dim.note]
    if rating is None:
        origin = str(unit_type.settings.get("not_selected", "The catalogue prints no rating for it."))
    else:
        origin = f"{rating.working} ({rating.source})" if rating.working else rating.source
        warnings = [*rating.warnings, *rating.damaged, *rating.errata, *warnings]
    warnings += [warning for limit in rated.thermal for warning in limit.warnings]
    facts = facts_of(unit_type, unit, rated)
    cited = "; ".join(dict.fromkeys(limit.source for limit in rated.thermal))
    lettered = (cell for role, cell in dims.cells.items() if role not in ("mass", "oil"))
    return Shown(
        unit=unit.name,
        catalog=unit.catalog,
        type=unit.type,
        size=unit.size,
        description=unit_type.description,
        ratio=rated.ratio,
        ratios=ratios_of(unit_type, unit.size),
        speed_rpm=rated.speed_rpm,
        rating_kw=rating.power_kw if rating else None,
        rated_torque_nm=rating.torque_nm if rating else None,
        torques_nm=dict(rating.torques_nm) if rating else {},
        rating_source=origin,
        mass_kg=mass.value if mass else None,
        oil_l=oil.value if oil else None,
        dimensions={cell.name: _dimension(dims, cell) for cell in lettered},
        warnings=tuple(dict.fromkeys(warnings)),
        notes=tuple(notes),
        thermal_kw={limit.cooling: limit.power_kw for limit in rated.thermal},
        thermal_source=f"at {rated.thermal[0].ambient_c:g} °C ambient ({cited})" if rated.thermal else "",
        max_rpm=speed_limit(unit_type, unit.size, rated.ratio),
        lubricant=lubricant_of(facts, oil.value if oil else None),
        data=tuple(map(Datum.of, facts)),
        confirmed=confirmations(catalogs, unit, confirmed) if confirmed else (),
    )


def show(
    unit: Annotated[str, UNIT],
    *,
    ratio: Annotated[Typed, RATIO] = None,
    speed: Annotated[Typed, SPEED] = None,
    confirmed: Annotated[PathLike | None, CONFIRMED] = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Shown:
    """A unit's rating, limits, dimensions and lubrication, each with its origin."""
    given = read_inputs(show, locals())
    opened = open_catalogs(catalogs)
    return for_front(shown(opened, find_unit(opened, unit, given["ratio"]), given))


def _printed(data: Iterable[Datum]) -> Iterator[str]:
    """A section for each heading."""
    for heading, group in groupby(data, lambda one: _HEADINGS.get(one.topic) or one.topic.capitalize()):
        lines = (" ".join(filter(None, (one.text, f"[{one.source}]", one.note))) for one in group)
        yield text.listed(heading, lines)


def render(result: Shown) -> str:
    at = f"{f'i {result.ratio:g}, ' if result.ratio else ''}{result.speed_rpm:g} rpm"
    torque = f", {figure(result.rated_torque_nm)} N·m" if result.rated_torque_nm else ""
    rating = "none" if result.rating_kw is None else f"{figure(result.rating_kw)} kW{torque} at {at}"
    limits = ", ".join(f"{figure(kw)} kW with {COOLING_WORDS[name]}" for name, kw in result.thermal_kw.items())
    thermal = f"{limits}, {result.thermal_source}" if limits else "not published"
    fastest = result.max_rpm and f"{'rated up to' if result.ratios else 'at most'} {figure(result.max_rpm)} rpm"
    facts = [
        ("rating", f"{rating}: {result.rating_source}"),
        *((f"{name} torque", f"{figure(nm)} N·m") for name, nm in result.torques_nm.items()),
        ("thermal", thermal if result.ratios else None),
        ("speed", fastest or "no limit is published"),
        ("ratios", ", ".join(f"{ratio:g}" for ratio in result.ratios) or None),
        ("mass", f"{result.mass_kg:g} kg" if result.mass_kg else "not published"),
        ("oil", f"{result.oil_l:g} l" if result.oil_l else None),
    ]
    letters = (
        (letter, "?" if d.value is None else d.value, d.grade, f"{d.meaning} [{d.source}]")
        for letter, d in result.dimensions.items()
    )
    doubtful = any(d.grade in UNCERTAIN for d in result.dimensions.values())
    return text.paragraphs(
        text.section(f"{result.unit}: {result.description}", text.table((), (f for f in facts if f[1]), "  ")),
        text.table(("letter", "value", "grade", "meaning"), letters) if result.dimensions else "",
        "Inferred and assumed meanings are our reading: have the maker confirm them." if doubtful else "",
        text.listed("Confirmed", (one.text for one in result.confirmed)),
        *_printed(result.data),
        text.listed("Errata", (d.erratum for d in result.dimensions.values() if d.erratum)),
        text.listed("Warnings", result.warnings),
        text.listed("Notes", result.notes),
    )
