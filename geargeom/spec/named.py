"""What a certified drawing gives by name, not by a catalogue's letter: mass, centre of gravity, fits and keys."""

from dataclasses import replace
from typing import Any

from geargeom.errors import InputError
from geargeom.spec.certified import GRAVITY
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import swept
from geargeom.spec.interface import Bore, Key, MachineShaft, Mount, Seat, ShaftEnd, TorqueArm
from geargeom.spec.model import Spec
from geargeom.spec.values import Dim, Vec, assumed
from geargeom.standards import iso286


def _refusal(dims: Dimensions, problem: str) -> InputError:
    return InputError(f"{dims.type.name(dims.size)}: {problem}", "confirmed")


def _fit(dims: Dimensions, name: str, diameter: Dim, is_hole: bool) -> str:
    """The confirmed class, or nothing."""
    dims.named.add(name)
    given = dims.confirmed.fits.get(name, "") if dims.confirmed else ""
    if given and given[0].isupper() != is_hole:
        spelling = "capitals, as H7" if is_hole else "small letters, as m6"
        raise _refusal(dims, f"the confirmed {name} is {given}. Write its class in {spelling}.")
    try:
        if given:
            iso286.limits(diameter.value, given)
    except InputError as error:
        raise _refusal(dims, f"the confirmed {name} has no limits. {error.message}") from None
    return given


def _key(dims: Dimensions, owner: str, key: Key | None, diameter: Dim, room: Dim) -> Key | None:
    if key is None:
        return None
    new = Key(
        width=dims.unlettered(f"{owner} key width", key.width),
        height=dims.unlettered(f"{owner} key height", key.height),
        shaft_depth=dims.unlettered(f"{owner} key shaft depth", key.shaft_depth),
        hub_depth=dims.unlettered(f"{owner} key hub depth", key.hub_depth),
        length=dims.unlettered(f"{owner} key length", key.length),
        start=dims.amount(f"{owner} key start", None) or key.start,
        side=key.side,
    )
    if new == key:
        return key
    if new.length != key.length and new.start.uncertain:
        new = replace(new, start=assumed((room.value - new.length.value) / 2, "key centred on its seat"))
    depth = new.shaft_depth.value
    rules = {
        f"runs past its seat of {room.value:g}. Check its length and start": (
            0 <= new.start.value <= room.value - new.length.value
        ),
        "is too large for its shaft. Check its width and shaft depth": max(new.width.value, 2 * depth) < diameter.value,
        "is shorter than it is wide. Check its length": new.width.value < new.length.value,
        "does not suit its keyways. Confirm its height, shaft depth and hub depth together": (
            depth < new.height.value <= depth + new.hub_depth.value
        ),
    }
    for problem, holds in rules.items():
        if not holds:
            raise _refusal(dims, f"the confirmed key of the {owner} {problem}.")
    return new


def _shaft_end(dims: Dimensions, end: ShaftEnd) -> ShaftEnd:
    if fit := _fit(dims, f"{end.name} fit", end.diameter, is_hole=False):
        end = replace(end, tolerance=fit, tolerance_grade="confirmed")
    return replace(end, key=_key(dims, end.name, end.key, end.diameter, end.length))


def _seats(dims: Dimensions, owner: str, seats: tuple[Seat, ...], is_hole: bool) -> tuple[Seat, ...]:
    """A fit is for every seat that has one. `entry fit` is for the first alone."""
    fitted = [index for index, seat in enumerate(seats) if seat.tolerance] or [0]
    new = list(seats)
    named = {"fit": fitted}
    if len(fitted) > 1:
        named["entry fit"] = fitted[:1]
    for name, indices in named.items():
        for index in indices:
            if fit := _fit(dims, f"{owner} {name}", seats[index].diameter, is_hole):
                new[index] = replace(seats[index], tolerance=fit, tolerance_grade="confirmed")
    return tuple(new)


def _bore(dims: Dimensions, bore: Bore) -> Bore:
    key = _key(dims, bore.name, bore.key, bore.seats[0].diameter, bore.length)
    return replace(bore, seats=_seats(dims, bore.name, bore.seats, is_hole=True), key=key)


def _machine_shaft(dims: Dimensions, shaft: MachineShaft, bore: Bore | None) -> MachineShaft:
    """Its key has the section of the bore's keyway."""
    diameter = shaft.seats[0].diameter
    key = shaft.key
    if key and bore and (slot := bore.key):
        for size in ("width", "height", "shaft_depth", "hub_depth"):
            if (dim := getattr(slot, size)).grade == "confirmed":
                key = replace(key, **{size: dim})
    seats = _seats(dims, "machine shaft", shaft.seats, is_hole=False)
    classes = tuple(dict.fromkeys(seat.tolerance for seat in seats if seat.tolerance_grade == "confirmed"))
    if classes:
        others = (seat.tolerance for seat in seats if seat.tolerance and seat.tolerance not in classes)
        shaft = replace(shaft, tolerances=(*classes, *dict.fromkeys(others)), tolerance_note="")
    new = replace(
        shaft,
        seats=seats,
        key=_key(dims, "machine shaft", key, diameter, shaft.length),
        shoulder_diameter=dims.unlettered("machine shaft shoulder", shaft.shoulder_diameter),
        fillet=dims.unlettered("machine shaft radius", shaft.fillet),
        chamfer=dims.unlettered("machine shaft chamfer", shaft.chamfer),
        end_thread=dims.amount("machine shaft thread", shaft.end_thread),
        end_thread_depth=dims.amount("machine shaft thread depth", shaft.end_thread_depth),
    )
    if new.shoulder_diameter.grade == "confirmed" and new.shoulder_diameter.value <= diameter.value:
        raise _refusal(dims, f"the confirmed machine shaft shoulder must be over its seat's {diameter.value:g}.")
    if float(new.end_thread or 0) > diameter.value / 2 or float(new.end_thread_depth or 0) >= shaft.length.value:
        raise _refusal(dims, "the confirmed machine shaft thread is too large or too deep for the shaft. Check it.")
    if new.end_thread_depth and not new.end_thread:
        raise _refusal(dims, "the confirmed machine shaft thread depth needs a machine shaft thread. Add it.")
    return new


def _mount(dims: Dimensions, mount: Mount) -> Mount:
    flange = mount.flange
    if not (flange and flange.spigot_diameter):
        return mount
    is_recess = float(flange.spigot_height or 0) < 0
    fit = _fit(dims, f"{mount.name} spigot fit", flange.spigot_diameter, is_recess)
    return replace(mount, flange=replace(flange, spigot_tolerance=fit or flange.spigot_tolerance))


def _arm(dims: Dimensions, arm: TorqueArm) -> TorqueArm:
    return replace(arm, tolerance=_fit(dims, "torque arm fit", arm.diameter, is_hole=True) or arm.tolerance)


def _centre_of_gravity(dims: Dimensions, spec: Spec[Any]) -> Vec | None:
    dims.named.update(GRAVITY)
    values = dims.confirmed.values if dims.confirmed else {}
    given = [values[name] for name in GRAVITY if name in values]
    if not given:
        return None
    if len(given) < len(GRAVITY):
        raise _refusal(dims, "a confirmed centre of gravity needs X, Y and Z. Add the rows that are missing.")
    box = spec.bounds
    if not all(low <= value <= high for low, value, high in zip(box.low.xyz, given, box.high.xyz, strict=True)):
        raise _refusal(dims, "the confirmed centre of gravity lies outside the unit. Give it in the STEP file's frame.")
    return Vec(*given)


def with_named(spec: Spec[Any], dims: Dimensions) -> Spec[Any]:
    """The Spec with the values that `dims` has by name. Afterwards `dims.named` holds every name that it could have."""
    old = spec.interface
    bores = tuple(_bore(dims, bore) for bore in old.bores)
    hollow = next((bore for bore in bores if bore.role == "output"), None)
    interface = replace(
        old,
        shafts=tuple(_shaft_end(dims, end) for end in old.shafts),
        bores=bores,
        mounts=tuple(_mount(dims, mount) for mount in old.mounts),
        arm=_arm(dims, old.arm) if old.arm else None,
        machine_shaft=_machine_shaft(dims, old.machine_shaft, hollow) if old.machine_shaft else None,
    )
    rekeyed = (swept(new) for new, end in zip(interface.shafts, old.shafts, strict=True) if new.key != end.key)
    return replace(
        spec,
        interface=interface,
        envelope=(*spec.envelope, *rekeyed),
        mass_kg=dims.amount("mass", spec.mass_kg),
        oil_l=dims.amount("oil", spec.oil_l),
        centre_of_gravity=_centre_of_gravity(dims, spec),
    )
