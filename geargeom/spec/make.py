"""From a unit's name and options to its Spec, by way of the template that its type names."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

from geargeom.catalog.bands import Band, bands_of_size
from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import DamagedData, InputError, NotOffered, did_you_mean
from geargeom.messages import mention, terminal_only
from geargeom.plugins import template_module
from geargeom.selection.procedure import procedure_of
from geargeom.spec.certified import Confirmed, is_name, usual_spelling
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import proposed_machine_shaft
from geargeom.spec.hole_table import with_holes
from geargeom.spec.interface import Interface
from geargeom.spec.maker_body import with_maker_body
from geargeom.spec.model import Note, Spec
from geargeom.spec.named import with_named
from geargeom.spec.unit import Unit, field_of


def type_of(catalogs: Catalogs, unit: Unit) -> UnitType:
    return catalogs[unit.catalog].types[unit.type]


def bare_unit(unit_type: UnitType, size: str, ratio: float | None = None) -> Unit:
    """With no option settled."""
    return Unit(unit_type.catalog.id, unit_type.id, size, unit_type.name(size), ratio)


def ratios_of(unit_type: UnitType, size: str) -> tuple[float, ...]:
    """The size's printed ratios; those of its type if it has dimensions and no rating."""
    procedure = procedure_of(unit_type)
    return procedure.ratios(unit_type, size) or procedure.ratios(unit_type)


def bands_of(unit_type: UnitType, size: str) -> tuple[Band, ...]:
    """The runs of printed ratios that share one geometry, lowest first. Empty for a coupling."""
    ratios = ratios_of(unit_type, size)
    tables = (unit_type.catalog.table(f"dimensions/{name}") for name in unit_type.dimensions)
    printed = {band for table in tables for bands in bands_of_size(table, size).values() for band in bands}
    if not ratios:
        return tuple(sorted(printed))
    cuts = [0]
    for index, (lower, higher) in enumerate(pairwise(ratios), 1):
        if any((lower in band) != (higher in band) for band in printed):
            cuts.append(index)
    return tuple(Band(ratios[start], ratios[stop - 1]) for start, stop in pairwise([*cuts, len(ratios)]))


def band_of(unit_type: UnitType, size: str, ratio: float | None) -> Band | None:
    """The band of a printed ratio; with no ratio, the lowest."""
    return next((band for band in bands_of(unit_type, size) if ratio is None or ratio in band), None)


def _is_offered(unit_type: UnitType, size: str, ratio: float) -> bool:
    """A size with no ratings yet has each ratio of its dimensions' bands."""
    if printed := ratios_of(unit_type, size):
        return any(abs(ratio - one) < 1e-9 for one in printed)
    return band_of(unit_type, size, ratio) is not None


def find_unit(catalogs: Catalogs, name: str, ratio: float | None = None, **options: Any) -> Unit:
    """The unit that `name` and a printed `ratio` stand for. `options` are Unit's fields."""
    matches = catalogs.units(name)
    for unit_type, size in matches:
        if ratio is None or _is_offered(unit_type, size, ratio):
            return replace(bare_unit(unit_type, size, ratio), **options)
    printed = ", ".join(f"{r:g}" for unit_type, size in matches for r in ratios_of(unit_type, size))
    printed = printed or ", ".join(str(band) for unit_type, size in matches for band in bands_of(unit_type, size))
    fix = f"Its printed ratios are {printed}." if printed else f"It has no ratio: leave {mention('ratio')} out."
    raise NotOffered(f"{matches[0][0].name(matches[0][1])} is not offered with ratio {ratio:g}. {fix}", "ratio")


def _of_type(unit_type: UnitType) -> dict[str, Sequence[Any]]:
    """The options whose values a type lists in catalog.toml. Its template may narrow them."""
    listed = {"mounting": unit_type.mountings, "output": unit_type.outputs}
    return {option: values for option, values in listed.items() if values}


def no_template(unit_type: UnitType, name: str) -> NotOffered:
    """The refusal to build a unit whose type has only ratings."""
    lacking = "a `template`" if unit_type.dimensions else "a `template`, and `dimensions` with their table and legend"
    where = terminal_only(f" in {unit_type.catalog.path}")
    fix = terminal_only(f" For a model, give [types.{unit_type.id}] {lacking}.")
    if unit_type.catalog.is_imported:
        place = "on the page, under Import, “Types and models”, “Housing family”"
        fix = f" A model needs its page of dimensions imported, and then a template chosen: {place}.{fix}"
    return NotOffered(
        f"{name} cannot be built: its type names no template{where}. Its ratings are enough to select it.{fix}"
    )


def _with_own_motor(unit_type: UnitType, unit: Unit) -> tuple[Unit, tuple[Note, ...]]:
    """A gearmotor is never built without a motor."""
    own = procedure_of(unit_type).own_motor(unit_type, unit.size, unit.ratio)
    if own is None:
        return unit, ()
    unit = replace(unit, input=replace(unit, offered=None).choose("input", (own.input,)))
    if unit.motor_frame or not own.frame:
        return unit, ()
    text = f"Motor frame {own.frame} is the largest that is listed at {'this' if unit.ratio else 'the lowest'} ratio."
    return replace(unit, motor_frame=own.frame), (Note.with_advice(text, f"Give {mention('motor_frame')} to set it."),)


def make_spec(catalogs: Catalogs, unit: Unit, confirmed: Confirmed | None = None) -> Spec[Any]:
    """The Spec of a unit. An option that has no meaning for it is refused, never dropped."""
    spec, dims = _from_template(catalogs, unit, confirmed)
    spec = _corrected(catalogs, spec, dims, confirmed) if confirmed else spec
    return with_maker_body(dims.type, spec)


def table_spec(catalogs: Catalogs, unit: Unit) -> Spec[Any]:
    """The Spec by the tables alone, even where the folder has the maker's own model."""
    return _from_template(catalogs, unit, None)[0]


def _with_machine_shaft(interface: Interface) -> Interface:
    """A hollow output is checked against its machine shaft, so one is proposed where a template gives none."""
    bore = interface.bore("output")
    if bore is None or interface.machine_shaft:
        return interface
    return replace(interface, machine_shaft=proposed_machine_shaft(bore))


def _from_template(catalogs: Catalogs, unit: Unit, confirmed: Confirmed | None) -> tuple[Spec[Any], Dimensions]:
    unit_type = type_of(catalogs, unit)
    if not unit_type.template:
        raise no_template(unit_type, unit.name)
    unit, motor_notes = _with_own_motor(unit_type, unit)
    band = band_of(unit_type, unit.size, unit.ratio)
    dims = Dimensions(unit_type, unit.size, band, confirmed)
    for option, offered in _of_type(unit_type).items():
        replace(unit, offered=None).choose(option, offered)
    template = template_module(unit_type.template, "spec")
    known = {one.sets or one.name for one in getattr(template, "FIELDS", ())}
    declared = tuple((name, value) for name, value in unit.declared if name in known)
    spec: Spec[Any] = template.make_spec(replace(unit, ratio=None, declared=declared), dims)
    settled = set(spec.unit.options)
    if unit.input == "shaft" and any(shaft.role == "input" for shaft in spec.interface.shafts):
        settled.add("input")  # a family with no choice of input has just that
    for option, value in unit.options.items():
        if value != "none" and option not in settled:
            field = field_of(option)
            raise NotOffered(f"{mention(field)} has no meaning for {unit.name} in this form. Leave it out.", field)
    read = dims.read.values()
    notes = [note if isinstance(note, Note) else Note(note, about_support=True) for note in spec.notes]
    spec = replace(
        spec,
        unit=replace(spec.unit, offered=None),
        interface=_with_machine_shaft(spec.interface) if unit_type.kind == "reducer" else spec.interface,
        notes=(*notes, *motor_notes),
        template=unit_type.template,
        maker=unit_type.catalog.maker,
        description=unit_type.description,
        colour=unit_type.catalog.colour,
        band=band,
        errata=tuple(dict.fromkeys(dim.note for _, dim in read if dim.note)),
        to_confirm=tuple((cell.name, cell.legend.meaning, dim) for cell, dim in read if dim.uncertain or dim.note),
    )
    return spec, dims


class _Known(NamedTuple):
    """What any variant of a size has for a certified drawing to correct."""

    names: set[str]
    mounts: set[str]


@lru_cache(maxsize=64)
def _known(catalogs: Catalogs, unit_type: UnitType, size: str) -> _Known:
    known = _Known(set(), set())
    for unit in variants(unit_type, size):
        with suppress(NotOffered, DamagedData):
            spec, dims = _from_template(catalogs, unit, None)
            with_named(spec, dims)
            known.names.update(dims.used)
            known.mounts.update(usual_spelling(mount.name) for mount in spec.interface.mounts)
    return known


def _refuse_unknown(catalogs: Catalogs, spec: Spec[Any], dims: Dimensions, confirmed: Confirmed) -> None:
    """A letter, name or face that only another variant has is no slip."""
    names = {cell.name for cell in dims.cells.values()} | dims.used
    if not names.issuperset(confirmed.names):
        names |= _known(catalogs, dims.type, dims.size).names
    for name in confirmed.names:
        if name not in names:
            raise InputError(
                f"{spec.unit.name} has no letter '{name[:40]}' to confirm.{did_you_mean(name, names)} Case matters."
                f" Its letters are {' '.join(sorted(one for one in names if not is_name(one)))}."
                f" By name it has: {', '.join(sorted(filter(is_name, dims.used)))}.",
                "confirmed",
            )
    mounts = {usual_spelling(mount.name) for mount in spec.interface.mounts}
    foreign = [row for row in confirmed.holes if row.mount and row.mount not in mounts]
    if foreign:
        mounts |= _known(catalogs, dims.type, dims.size).mounts
    for row in foreign:
        if row.mount not in mounts:
            fix = f"Its faces are: {', '.join(sorted(mounts))}." if mounts else "It has no bolt holes."
            raise row.error(f"{spec.unit.name} has no face '{row.mount[:40]}'.{did_you_mean(row.mount, mounts)} {fix}")


def _corrected(catalogs: Catalogs, spec: Spec[Any], dims: Dimensions, confirmed: Confirmed) -> Spec[Any]:
    """The Spec with the named values and the holes applied, and with a record of all that was."""
    spec = with_named(spec, dims)
    _refuse_unknown(catalogs, spec, dims, confirmed)
    spec = replace(spec, confirmed=tuple(confirmed.of(name) for name in confirmed.names if name in dims.used))
    free_pads = getattr(template_module(spec.template, "spec"), "FREE_PADS", ())
    spec, idle = with_holes(spec, confirmed.holes, free_pads)
    unused = [name for name in confirmed.names if name not in dims.used]
    unused += dict.fromkeys(f"hole table of the {row.mount or 'support'}" for row in idle)
    notes = [Note(f"The confirmed {', '.join(unused)} changes nothing in this variant.")] if unused else []
    return replace(spec, notes=(*spec.notes, *notes))


def offered_options(catalogs: Catalogs, unit: Unit) -> dict[str, Sequence[Any] | None]:
    """Each option of a unit that builds, with its values as `Unit.with_options` takes them. None is a number to type.

    The values of an option hold for the options before it as the unit's Spec settles them, and may narrow those after.
    """
    offered: dict[str, Sequence[Any] | None] = {}
    settled = make_spec(catalogs, replace(unit, offered=offered)).unit.options
    unit_type = type_of(catalogs, unit)
    listed = {option: values for option, values in _of_type(unit_type).items() if option in settled}
    procedure = procedure_of(unit_type)
    if own := procedure.own_motor(unit_type, unit.size, unit.ratio):
        offered["input"] = (own.input,)
    if unit.ratio and settled.get("input", "shaft") != "shaft" and (frames := offered.get("motor_frame")):
        takes = partial(procedure.takes_motor, unit_type, unit.size, unit.ratio)
        offered["motor_frame"] = [frame for frame in frames if takes(str(frame), procedure.reference_speed(unit_type))]
    return listed | offered


def band_note(catalogs: Catalogs, unit: Unit) -> tuple[str, ...]:
    """Says which band was taken, if the unit has no ratio and one would change its shape."""
    bands = bands_of(type_of(catalogs, unit), unit.size)
    if unit.ratio is not None or len(bands) < 2:
        return ()
    text = f"No ratio was given, so the input shaft is that of the lowest band, i {bands[0]}."
    return (Note.with_advice(text, f"Give {mention('ratio')} to set it."),)


def variants(unit_type: UnitType, size: str) -> Iterator[Unit]:
    """Every distinct geometry of one size, with default sides: each variant of its template in each ratio band.

    A unit's ratio is the lowest of its band.
    """
    if not unit_type.template:
        return
    template = template_module(unit_type.template, "spec")
    for band in bands_of(unit_type, size) or (None,):
        unit = bare_unit(unit_type, size, band.low if band else None)
        own = procedure_of(unit_type).own_motor(unit_type, size, unit.ratio)
        for options in template.variants(Dimensions(unit_type, size, band)):
            if own is None or options.get("input", own.input) == own.input:
                yield unit.with_options(options)
