"""What couplings and joints share: two ends on Y, with the origin midway between the shafts."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from geargeom.errors import CatalogError, InputError
from geargeom.messages import mention, terminal_only
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import Bore, Key, Measure, Role, Seat
from geargeom.spec.model import Note, Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Cylinder, Dim, Vec, Y, Z, weakest

Body = TypeVar("Body")
Maker = Callable[[Unit, Dimensions], Spec[Body]]

ENDS: tuple[tuple[Role, int], ...] = (("input", -1), ("output", 1))  # and the sign of each end's y
USUAL_CLASS = "H7"
USUAL_CLASS_NOTE = Note(f"The maker names no class for these bores; {USUAL_CLASS} is assumed.")


def maker_of(dims: Dimensions, forms: Mapping[str, Maker[Body]]) -> Maker[Body]:
    """The function for the `form` that the type names in catalog.toml."""
    form = str(dims.type.settings.get("form", ""))
    if form not in forms:
        raise CatalogError(
            f"{dims.type.catalog.path}: form of {dims.type.id} is '{form}'. Use one of {', '.join(forms)}."
        )
    return forms[form]


def require(dims: Dimensions, holds: bool, rule: str) -> None:
    """Refuse a row, or a user's confirmed values, that no real part could have."""
    if not holds:
        given = terminal_only(f", or the values given with {mention('confirmed')}")
        raise CatalogError(
            f"{dims.type.name(dims.size)} cannot be built: {rule}. Correct its row in the dimension table{given}."
        )


def keeping(unit: Unit, options: tuple[str, ...]) -> Unit:
    """The unit with no other options, so that the core refuses any other that the user gave."""
    return unit.with_only(**{name: getattr(unit, name) for name in options})


def ordered_bores(unit: Unit) -> tuple[float, ...]:
    """None or two; one that is given serves both ends."""
    if len(unit.bores) > 2:
        raise InputError(f"{unit.name} has two hubs. Give one bore for both, or the input and the output bore.", "bore")
    return unit.bores * 2 if len(unit.bores) == 1 else unit.bores


def ordered_profiles(unit: Unit, offered: tuple[str, ...]) -> tuple[str, ...]:
    """None or two, from the likes of `keyed` or `keyed+square`."""
    if unit.bore_profile is None:
        return ()
    words = tuple(word.strip().lower() for word in unit.bore_profile.split("+"))
    if len(words) > 2 or not set(words) <= set(offered):
        raise InputError(
            f"{unit.name} is not offered with {mention('bore_profile')} {unit.bore_profile[:40]}."
            f" Choose from {', '.join(offered)}; join two with + for the input and the output end.",
            "bore_profile",
        )
    return words * 2 if len(words) == 1 else words


def profile_text(profiles: list[str]) -> str:
    return "+".join(dict.fromkeys(profiles))


def hub_bore(
    role: Role, sign: int, overall: Dim, seat: Seat, outer: Dim, key: Key | None, profile: str = "round"
) -> Bore:
    """The bore that a shaft enters at the `sign` end of the `overall` length."""
    entry = Y * (sign * overall.value / 2)
    grade = weakest(overall.grade, seat.length.grade)
    return Bore(f"{role} hub", role, entry, Y * -sign, seat.length, (seat,), outer, grade, key, profile=profile)


def span(name: str, dim: Dim, diameter: Dim | float, start: float | None = None, interface: bool = True) -> Measure:
    """A length on the top of `diameter`, from y = `start`, or centred."""
    y, z = -dim.value / 2 if start is None else start, float(diameter) / 2
    return Measure(name, dim, Vec(0, y, z), Vec(0, y + dim.value, z), Y, interface=interface)


def across(name: str, dim: Dim, y: float, interface: bool = False) -> Measure:
    """A diameter, upright at `y`."""
    return Measure(name, dim, Vec(0, y, -dim.value / 2), Vec(0, y, dim.value / 2), Z, "diameter", interface=interface)


def swept(diameter: Dim, length: Dim) -> Cylinder:
    return Cylinder(Y * (-length.value / 2), Y * (length.value / 2), diameter.value)
