"""The machine shaft that a hollow unit needs, in the words of `check`'s own flags."""

from dataclasses import dataclass

from geargeom.checks import keys
from geargeom.checks.wording import cite
from geargeom.errors import NotOffered
from geargeom.findings import Finding, note
from geargeom.messages import flag, mention
from geargeom.numbers import mm
from geargeom.spec.interface import Bore, MachineShaft, Seat
from geargeom.spec.model import Spec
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


def fitted(seats: tuple[Seat, ...]) -> list[Seat]:
    """The seats that take a fit, one for each diameter, from the tip."""
    return list({seat.diameter.value: seat for seat in reversed(seats) if seat.tolerance}.values())


def needed_shaft(spec: Spec[object]) -> NeededShaft:
    _, shaft = hollow_parts(spec)
    key = shaft.key
    return NeededShaft(
        "+".join(f"{mm(seat.diameter)}{seat.tolerance}" for seat in fitted(shaft.seats)),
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
    at = 0.0
    for seat in reversed(shaft.seats):
        what = f"Relief Ø{mm(seat.diameter)}"
        if seat.tolerance:
            what = f"Seat Ø{iso286.limits(seat.diameter.value, seat.tolerance)}"
        text = f"{what}, {mm(at)} to {mm(at + seat.length.value)} mm from the tip."
        found.append(note(rule, text, cite(seat.diameter, seat.length)))
        at += seat.length.value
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
