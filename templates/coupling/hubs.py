"""The bores of a coupling's two hubs: as ordered where the catalogue allows it, else as supplied."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from geargeom.errors import InputError, NotOffered
from geargeom.messages import mention
from geargeom.selection.procedures.coupling_options import bush_name, bush_rows, has_din_keyway
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import fitted_seat, standard_key
from geargeom.spec.interface import Bore, Key, Seat
from geargeom.spec.model import Note
from geargeom.spec.unit import Unit
from geargeom.spec.values import Dim

from ..dims import as_ordered
from .axial import (
    ENDS,
    USUAL_CLASS,
    USUAL_CLASS_NOTE,
    hub_bore,
    ordered_bores,
    ordered_profiles,
    profile_text,
    require,
)

_PROFILES = ("keyed", "round")


@dataclass(frozen=True)
class Hubs:
    unit: Unit  # with its bores settled
    bores: tuple[Bore, ...]
    notes: tuple[Note, ...]


def bored_hubs(unit: Unit, dims: Dimensions, overall: Dim, depth: Dim, outer: Dim, prefix: str = "") -> Hubs:
    """Hubs of diameter `outer` at both ends of `overall`. `prefix` picks the roles of another kind of hub."""
    diameters = ordered_bores(unit)
    profiles = ordered_profiles(unit, _PROFILES)
    largest = dims[f"{prefix}max_bore"]
    pilot = dims.get("pilot_bore")
    require(dims, largest.value < outer.value, "its largest bore must be less than its hub diameter")
    require(dims, 0 < 2 * depth.value < overall.value, "its two bores must be shorter than the whole")
    bushes = _bushes(dims)
    unit.offer("bores", [(bore,) for bore in bushes] or None)
    notes = []
    if not diameters and bushes:
        diameters = (min(bushes),) * 2
        text = f"No bore was given, so the bushes are the smallest, {min(bushes):g} mm."
        notes.append(Note.with_advice(text, f"Give {mention('bore')} to set them."))
    if not diameters:
        if profiles:
            raise InputError(
                f"{mention('bore_profile')} describes a finished bore. Give {mention('bore')} with it.", "bore_profile"
            )
        return _unbored_hubs(unit, pilot, largest, overall, depth, outer)

    unit.offer("bore_profile", _PROFILES)
    notes += _bush_notes(dims, diameters)
    bores = []
    for (role, sign), value, profile in zip(ENDS, diameters, profiles or ("keyed", "keyed"), strict=True):
        _refuse_unoffered(unit, value, pilot, largest, bushes)
        diameter = as_ordered(value)
        tolerance = dims.fit(dims.type.settings.get("bore_fit", "bore"), value)
        key = _keyway(diameter, depth) if profile == "keyed" else None
        if key is None and profile == "keyed":
            if profiles:
                raise NotOffered(f"DIN 6885 has no key for a {value:g} mm bore. Order it round.", "bore_profile")
            notes.append(Note(f"DIN 6885 has no key for a {value:g} mm bore, so it is plain."))
        if key and not bushes.get(value, True):
            key = replace(key, hub_depth=key.hub_depth.at_best("assumed"))
            notes.append(
                Note(f"The {value:g} mm bush is marked as not to DIN. Its keyway is drawn to DIN: ask for its depth.")
            )
        notes += _bore_notes(dims, value, tolerance, dims.get(f"{prefix}sure_bore"))
        seat = fitted_seat(diameter, depth, tolerance, USUAL_CLASS)
        bores.append(hub_bore(role, sign, overall, seat, outer, key))
    profile = profile_text(["keyed" if bore.key else "round" for bore in bores])
    return Hubs(replace(unit, bores=diameters, bore_profile=profile), tuple(bores), tuple(dict.fromkeys(notes)))


def _unbored_hubs(unit: Unit, pilot: Dim | None, largest: Dim, overall: Dim, depth: Dim, outer: Dim) -> Hubs:
    """As the maker supplies them."""
    state = f"have their {pilot.value:g} mm pilot bores" if pilot else "are solid, as no pilot bore is printed"
    advice = f"Give {mention('bore')}, up to {largest.value:g} mm, to finish them."
    bores = tuple(hub_bore(role, sign, overall, Seat(pilot, depth), outer, None) for role, sign in ENDS if pilot)
    return Hubs(unit, bores, (Note(f"No bore was given, so the hubs {state}. {advice}"),))


def _bore_notes(dims: Dimensions, value: float, tolerance: str | None, sure: Dim | None) -> Iterator[Note]:
    """On the fit of a finished bore, and on one that is over the `sure` limit."""
    if tolerance is None:
        yield USUAL_CLASS_NOTE
    elif shaft := dims.fit(dims.type.settings.get("shaft_fit", "machine_shaft"), value):
        yield Note(f"For the {value:g} {tolerance} bore the maker recommends a shaft in {shaft}.")
    if sure and value > sure.value:
        yield Note(
            f"The {value:g} mm bore is over the lower of two printed limits, {sure.value:g} mm, and the note"
            " that tells them apart is lost. Confirm the bore and its keyway with the maker."
        )


def _keyway(diameter: Dim, depth: Dim) -> Key | None:
    """A hub's keyway is cut right through. None below the standard's smallest shaft."""
    try:
        return standard_key(diameter, depth, length=depth)
    except InputError:
        return None


def _bushes(dims: Dimensions) -> dict[float, bool]:
    """The bores of a taper bush, each with whether its keyway is to DIN; empty for a hub that is bored to order."""
    return {bore: has_din_keyway(row) for bore, row in bush_rows(dims.type, dims.size).items()}


def _bush_notes(dims: Dimensions, diameters: tuple[float, ...]) -> list[Note]:
    rows = bush_rows(dims.type, dims.size)
    names = (bush_name(rows[value]) for value in diameters if value in rows)
    return [Note(f"Taper bush: {name}.") for name in names if name]


def _refuse_unoffered(unit: Unit, value: float, pilot: Dim | None, largest: Dim, bushes: dict[float, bool]) -> None:
    if bushes and value not in bushes:
        offered = ", ".join(f"{bore:g}" for bore in bushes)
        raise NotOffered(f"{unit.name} has no bush of {value:g} mm. Its bores are {offered}.", "bore")
    if not (value > 0 and (pilot.value if pilot else 0) <= value <= largest.value):
        limits = f"from {pilot.value:g} to" if pilot else "up to"
        raise NotOffered(
            f"{unit.name} takes bores {limits} {largest.value:g} mm ({largest.source}), not {value:g}."
            f" Choose a {'larger' if value > largest.value else 'smaller'} size. {largest.note}".strip(),
            "bore",
        )
