"""What a unit asks of the parts that mate with it: the machine shaft that it needs, and its ISO 286 limits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from geargeom.catalog.legend import UNCERTAIN
from geargeom.checks import keys
from geargeom.checks.wording import cite
from geargeom.checks.zones import describe_range
from geargeom.errors import InputError, NotOffered
from geargeom.findings import Finding, not_judged, not_published, note
from geargeom.messages import flag, mention
from geargeom.numbers import mm
from geargeom.spec.interface import Bore, MachineShaft, Seat
from geargeom.spec.model import Spec
from geargeom.spec.values import Dim
from geargeom.standards import iso286


@dataclass(frozen=True)
class NeededShaft:
    """Each field is the argument of `check` with the same name. `shoulder` is the least, `fillet` the largest."""

    shaft: str
    shaft_length: float
    shoulder: float
    fillet: float
    key: str | None
    keyway_length: float | None
    keyway_depth: float | None

    @property
    def flags(self) -> str:
        given = {name: value for name, value in vars(self).items() if value is not None}
        return " ".join(f"{flag(name)} {v if isinstance(v, str) else mm(v)}" for name, v in given.items())


def hollow_parts(spec: Spec[object]) -> tuple[Bore, MachineShaft]:
    bore = spec.interface.bore("output")
    shaft = spec.interface.machine_shaft
    if bore is None or shaft is None:
        raise NotOffered(
            f"{spec.unit.name} has no hollow shaft for a machine shaft to enter. Name a hollow type, "
            f"or check a hub on its shaft end with {mention('hub')}.",
            "shaft",
        )
    return bore, shaft


def toleranced_seats(seats: tuple[Seat, ...]) -> list[Seat]:
    """The seats that take a fit, one for each diameter, from the tip."""
    return list({seat.diameter.value: seat for seat in reversed(seats) if seat.tolerance}.values())


def spans(seats: Sequence[Seat]) -> Iterator[tuple[Seat, float, float]]:
    """Each seat, with its start and its end from where the first one starts."""
    at = 0.0
    for seat in seats:
        yield seat, at, at + seat.length.value
        at += seat.length.value


def needed_shaft(spec: Spec[object]) -> NeededShaft:
    _, shaft = hollow_parts(spec)
    key = shaft.key
    return NeededShaft(
        "+".join(f"{mm(seat.diameter)}{seat.tolerance}" for seat in toleranced_seats(shaft.seats)),
        shaft.length.value,
        shaft.shoulder_diameter.value,
        shaft.fillet.value,
        keys.section(key) if key else None,
        key.length.value if key else None,
        key.shaft_depth.value if key else None,
    )


def describe_needed(spec: Spec[object]) -> list[Finding]:
    """The needed shaft from tip to shoulder, a finding for each feature."""
    bore, shaft = hollow_parts(spec)
    rule = "needed-shaft"
    whose = "the maker's" if shaft.printed else "our own proposal"
    text = f"The shaft is {whose}: {mm(shaft.length)} mm from tip to shoulder, in a bore {mm(bore.length)} long."
    found = [note(rule, text, cite(shaft.length))]
    for seat, start, end in spans(shaft.seats[::-1]):
        size = iso286.limits(seat.diameter.value, seat.tolerance) if seat.tolerance else mm(seat.diameter)
        text = f"{'Seat' if seat.tolerance else 'Relief'} Ø{size}, {mm(start)} to {mm(end)} mm from the tip."
        found.append(note(rule, text, cite(seat.diameter, seat.length)))
    if shaft.tolerance_note:
        found.append(note(rule, f"Seat class {shaft.tolerance_note.rstrip('.')}."))
    text = (
        f"Shoulder Ø{mm(shaft.shoulder_diameter)} or more, with a fillet of R{mm(shaft.fillet)} or less; "
        f"chamfer of {mm(shaft.chamfer)} mm at the tip."
    )
    found.append(note(rule, text, cite(shaft.shoulder_diameter, shaft.fillet, shaft.chamfer)))
    if key := shaft.key:
        text = (
            f"Key {keys.section(key)}, in a keyway {mm(key.length)} long and {mm(key.shaft_depth)} deep "
            f"that starts {mm(key.start)} mm from the shoulder."
        )
        found.append(note(rule, text, cite(key.width, key.length, key.start)))
    elif bore.disc:
        found.append(note(rule, "No keyway: a shrink disc clamps the seat at the tip."))
    return found


def limit_findings(spec: Spec[object]) -> list[Finding]:
    """One finding for each shaft end, bore seat, spigot and torque-arm eye."""
    interface = spec.interface
    found = []
    for end in interface.shafts:
        doubt = f", class {end.tolerance_grade}" if end.tolerance_grade in UNCERTAIN else ""
        found.append(_limits(end.name, end.diameter, end.tolerance, doubt))
    for bore in interface.bores:
        if bore.profile == "round":
            seats = [seat for seat in bore.seats if seat.tolerance] or bore.seats[:1]
            found += [_limits(f"{bore.name} bore", seat.diameter, seat.tolerance) for seat in seats]
    for mount in interface.mounts:
        if mount.flange and mount.flange.spigot_diameter and mount.flange.spigot_tolerance:
            found.append(_limits(f"{mount.name} spigot", mount.flange.spigot_diameter, mount.flange.spigot_tolerance))
    if interface.arm and interface.arm.tolerance:
        found.append(_limits("torque-arm eye", interface.arm.diameter, interface.arm.tolerance))
    return list(dict.fromkeys(found))


def _limits(name: str, diameter: Dim, tolerance: str, doubt: str = "") -> Finding:
    rule = "iso286-limits"
    if not tolerance:
        return not_published(rule, f"Not judged: the maker gives no class for the {name}, Ø{mm(diameter)}.")
    try:
        zone = iso286.limits(diameter.value, tolerance)
    except InputError:
        why = f"the {name}, Ø{mm(diameter)} {tolerance}, is beyond our ISO 286 tables"
        return not_judged(rule, why, "take its limits from the standard")
    return note(rule, f"The {name} is Ø{zone}{doubt}: {describe_range(zone)}.", f"{cite(diameter)}; ISO 286")
