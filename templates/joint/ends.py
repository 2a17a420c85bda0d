"""The bores of a joint's two ends. A round bore below the largest printed one is a special order."""

from dataclasses import replace

from geargeom.errors import InputError, NotOffered
from geargeom.messages import mention
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import standard_key
from geargeom.spec.interface import Key, Seat
from geargeom.spec.model import Note
from geargeom.spec.unit import Unit
from geargeom.spec.values import Dim

from ..coupling.axial import (
    ENDS,
    USUAL_CLASS,
    USUAL_CLASS_NOTE,
    hub_bore,
    ordered_bores,
    ordered_profiles,
    profile_text,
    require,
)
from ..coupling.hubs import Hubs
from ..dims import as_ordered

_ROLES = {"keyed": "bore", "round": "bore", "square": "square", "hexagon": "hexagon"}
_BLIND = "blind"  # left solid, for the user to machine


def _offered(dims: Dimensions, profile: str) -> dict[float, str]:
    """Each size of this profile, with the number that ends its roles (`bore_2`, `key_width_2`)."""
    found = {}
    for role, cell in dims.cells.items():
        stem, _, number = role.rpartition("_")
        lacks_key = profile == "keyed" and f"key_width_{number}" not in dims
        if stem == _ROLES[profile] and number.isdecimal() and not lacks_key and (dim := dims.dim(cell)):
            found[dim.value] = number
    return found


def _refusal(unit: Unit, dims: Dimensions, wanted: str) -> NotOffered:
    lists = {profile: ", ".join(f"{size:g}" for size in _offered(dims, profile)) for profile in _ROLES}
    offers = "; ".join(f"{profile} {sizes}" for profile, sizes in lists.items() if sizes)
    return NotOffered(f"{unit.name} is not offered with a {wanted}. Its bores are: {offers}; or {_BLIND}.", "bore")


def _keyway(dims: Dimensions, number: str, diameter: Dim, depth: Dim) -> Key:
    """The maker's own width and depth, which differ from DIN 6885 in some sizes."""
    key = standard_key(diameter, depth, length=depth)
    return replace(key, width=dims[f"key_width_{number}"], hub_depth=dims[f"over_keyway_{number}"] - diameter)


def _special_bore(size: float, asked: str, depth: Dim) -> tuple[Dim, Key | None]:
    """Keyed to DIN 6885, unless it is wanted round or the standard has no key for it."""
    diameter = as_ordered(size)
    try:
        return diameter, None if asked == "round" else standard_key(diameter, depth, length=depth)
    except InputError:
        if asked:
            raise NotOffered(f"DIN 6885 has no key for a {size:g} mm bore. Order it round.", "bore_profile") from None
        return diameter, None


def _bore(unit: Unit, dims: Dimensions, wanted: str, size: float) -> tuple[str, Dim, Key | None]:
    """The profile, the size and the key of one end. `wanted` is the profile that was asked for, if any."""
    depth = dims["bore_length"]
    offered = _offered(dims, wanted or "round")
    if size in offered:
        profile = wanted or ("keyed" if size in _offered(dims, "keyed") else "round")
        diameter = dims[f"{_ROLES[profile]}_{offered[size]}"]
        return profile, diameter, _keyway(dims, offered[size], diameter, depth) if profile == "keyed" else None
    printed = _offered(dims, "round")
    if _ROLES[wanted or "round"] == "bore" and size not in printed and 0 < size < max(printed, default=0):
        diameter, key = _special_bore(size, wanted, depth)
        return "keyed" if key else "round", diameter, key
    raise _refusal(unit, dims, f"{wanted or 'round'} bore{f' of {size:g} mm' if size else ''}")


def _offer(unit: Unit, dims: Dimensions, asked: tuple[str, ...]) -> None:
    """The profiles that have a printed size, and the sizes that serve both ends."""
    unit.offer("bore_profile", [*(profile for profile in _ROLES if _offered(dims, profile)), _BLIND])
    ends = [set(_offered(dims, profile)) for profile in asked or ("round",) if profile != _BLIND]
    if ends and (common := set.intersection(*ends)):
        unit.offer("bores", [(size,) for size in sorted(common)])


def bored_ends(unit: Unit, dims: Dimensions, overall: Dim) -> Hubs:
    """With no size given, the first printed; with no profile, keyed where a keyway is printed."""
    sizes = ordered_bores(unit)
    asked = ordered_profiles(unit, (*_ROLES, _BLIND))
    depth = dims["bore_length"]
    outer = dims["outer_diameter"]
    _offer(unit, dims, asked)
    if sizes and set(asked) == {_BLIND}:
        raise NotOffered(f"A {_BLIND} end has no bore. Leave {mention('bore')} out, or choose another profile.", "bore")
    bores = []
    profiles = []
    notes = []
    for end, (role, sign) in enumerate(ENDS):
        if asked and asked[end] == _BLIND:
            profiles.append(_BLIND)
            continue
        wanted = asked[end] if asked else ""
        size = sizes[end] if sizes else min(_offered(dims, wanted or "round"), default=0)
        profile, diameter, key = _bore(unit, dims, wanted, size)
        if size not in _offered(dims, wanted or "round"):
            notes.append(Note(f"The {size:g} mm bore is a special order: have the maker confirm it."))
        require(dims, size < 0.7 * outer.value, "its bores must leave a wall")
        is_round = _ROLES[profile] == "bore"
        seat = Seat(diameter, depth, USUAL_CLASS, "assumed") if is_round else Seat(diameter, depth)
        bores.append(hub_bore(role, sign, overall, seat, outer, key, "round" if is_round else profile))
        profiles.append(profile)

    settled = tuple(bore.seats[0].diameter.value for bore in bores)
    if bores and not sizes:
        taken = " and ".join(f"{size:g}" for size in dict.fromkeys(settled))
        advice = f"Give {mention('bore')} to set it."
        notes.append(Note.with_advice(f"No bore was given, so the smallest printed is used, {taken} mm.", advice))
    if bores and not asked:
        advice = f"Give {mention('bore_profile')} to set it."
        notes.append(Note.with_advice(f"No bore profile was given, so it is {profile_text(profiles)}.", advice))
    if any(bore.seats[0].tolerance for bore in bores):
        notes.append(USUAL_CLASS_NOTE)
    return Hubs(
        replace(unit, bores=settled, bore_profile=profile_text(profiles)), tuple(bores), tuple(dict.fromkeys(notes))
    )
