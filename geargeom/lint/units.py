"""Trying each type's procedure and template, and judging the Interface of each Spec that comes out."""

import math
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import combinations, groupby

from geargeom.catalog.bands import Band
from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.catalog.table import Contradiction
from geargeom.errors import CatalogError, DamagedData, GeargeomError, Location, NotOffered
from geargeom.findings import failed, marginal
from geargeom.lint.finding import Cell
from geargeom.lint.lenient import LenientCatalog, Unreadable, type_scope
from geargeom.lint.structure import check_bands
from geargeom.selection.procedure import procedure_of
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import Bore, Hole, Interface, Key, MachineShaft, Mount
from geargeom.spec.make import band_of, make_spec, variants
from geargeom.spec.model import Spec
from geargeom.spec.roles import missing_roles
from geargeom.spec.unit import OPTIONS, Unit
from geargeom.spec.values import Box, Dim, Vec
from geargeom.standards import keys

_OPERATORS = re.compile(r"[+−·/()]")
_LEGEND = Location("legend.csv")
_SLACK = 0.01  # mm
_RIM = [(math.cos(math.pi * n / 4), math.sin(math.pi * n / 4)) for n in range(8)]


@dataclass(frozen=True)
class Misfit:
    """`dims` are the dimensions that may be to blame; `suggested` is for the first. `placed` adds the hole pattern."""

    rule: str
    text: str
    dims: tuple[Dim, ...]
    suggested: float | None = None
    placed: bool = False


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
            for misfit in _misfits(spec.interface):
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


def _misfits(interface: Interface) -> Iterator[Misfit]:
    """What any unit's Interface must satisfy, whatever its family."""
    for mount in interface.mounts:
        yield from _holes(mount)
    for end in interface.shafts:
        yield from _key(end.name, end.key, end.diameter, end.length)
    for bore in interface.bores:
        widest = max((seat.diameter for seat in bore.seats), key=float)
        if widest.value >= bore.outer_diameter.value:
            text = f"the {bore.name} is bored {widest.value:g} in an outer diameter of {bore.outer_diameter.value:g}"
            yield Misfit("bore", text, (widest, bore.outer_diameter))
        yield from _key(bore.name, bore.key, bore.seats[0].diameter, bore.length)
    if interface.machine_shaft and (hollow := interface.bore("output")):
        yield from _machine_shaft(interface.machine_shaft, hollow)
    if (arm := interface.arm) and arm.diameter.value >= arm.outer_diameter.value:
        text = f"the torque arm's hole of {arm.diameter.value:g} is wider than its eye"
        yield Misfit("holes", text, (arm.diameter, arm.outer_diameter))


def _on_pads(hole: Hole, pads: tuple[Box, ...], normal: Vec) -> bool:
    """Whether the hole's rim lies on one pad or another all the way round: pads may meet in an L."""
    u, v = (axis for axis, along in enumerate(normal.xyz) if abs(along) < 0.5)
    radius = hole.diameter.value / 2 - _SLACK
    rim = ((hole.centre.xyz[u] + radius * cos, hole.centre.xyz[v] + radius * sin) for cos, sin in _RIM)
    outlines = [(pad.low.xyz, pad.high.xyz) for pad in pads]
    return all(any(low[u] <= x <= high[u] and low[v] <= y <= high[v] for low, high in outlines) for x, y in rim)


def _holes(mount: Mount) -> Iterator[Misfit]:
    for hole in mount.holes if mount.pads else ():
        if not _on_pads(hole, mount.pads, mount.normal):
            at = ", ".join(f"{value:g}" for value in hole.centre.xyz)
            text = f"the hole of {hole.diameter.value:g} at ({at}) in the {mount.name} is not wholly on a pad"
            yield Misfit("holes", text, (hole.diameter,), placed=True)
            break
    for a, b in combinations(mount.holes, 2):
        if math.dist(a.centre.xyz, b.centre.xyz) < (a.diameter.value + b.diameter.value) / 2:
            yield Misfit("holes", f"two holes in the {mount.name} run into each other", (a.diameter,), placed=True)
            break
    if (flange := mount.flange) and mount.holes:
        bolt = mount.holes[0].diameter
        circle = flange.bolt_circle
        outer = flange.outer_diameter
        holes = f"holes of {bolt.value:g} on a circle of {circle.value:g}"
        if circle.value + bolt.value > outer.value + _SLACK:
            yield Misfit("holes", f"{holes} break out of the {mount.name} of {outer.value:g}", (circle, outer, bolt))
        if (spigot := flange.spigot_diameter) and circle.value - bolt.value < spigot.value - _SLACK:
            yield Misfit("holes", f"{holes} cut the spigot of {spigot.value:g}", (circle, spigot, bolt))


def _key(name: str, key: Key | None, diameter: Dim, room: Dim) -> Iterator[Misfit]:
    if key is None:
        return
    standard = keys.section(diameter.value).width_mm
    if key.width.value != standard and not 0.2 <= key.width.value / diameter.value <= 0.4:
        usual = f"{keys.name(diameter.value)} has {standard:g}"
        text = f"the {name} of {diameter.value:g} has a key {key.width.value:g} wide, where {usual}"
        yield Misfit("key", text, (key.width, diameter), standard)
    if key.start.value + key.length.value > room.value + _SLACK or key.start.value < 0:
        text = f"a key {key.length.value:g} long does not fit on the {name}, which is {room.value:g} long"
        yield Misfit("key", text, (key.length, room))
    if not 0 < key.shaft_depth.value < min(key.height.value, diameter.value / 2):
        text = f"the keyway of the {name} is {key.shaft_depth.value:g} deep for a key {key.height.value:g} high"
        yield Misfit("key", text, (key.shaft_depth, key.height, diameter))


def _machine_shaft(shaft: MachineShaft, bore: Bore) -> Iterator[Misfit]:
    seats, bored = ([seat for seat in part.seats if seat.tolerance] for part in (shaft, bore))
    for seat, hole in zip(seats, bored, strict=False):
        if abs(seat.diameter.value - hole.diameter.value) > _SLACK:
            text = f"a machine shaft of {seat.diameter.value:g} meets a bore of {hole.diameter.value:g}"
            yield Misfit("bore", text, (seat.diameter, hole.diameter), hole.diameter.value)
    if shaft.length.value > bore.length.value + _SLACK:
        text = f"the machine shaft is {shaft.length.value:g} long, and the bore only {bore.length.value:g}"
        yield Misfit("bore", text, (shaft.length, bore.length))
    if shaft.shoulder_diameter.value <= bore.seats[0].diameter.value:
        text = f"the machine shaft's shoulder of {shaft.shoulder_diameter.value:g} would pass into the bore"
        yield Misfit("bore", text, (shaft.shoulder_diameter, bore.seats[0].diameter))
    yield from _key("machine shaft", shaft.key, shaft.seats[0].diameter, shaft.length)
