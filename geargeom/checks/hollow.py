"""A machine shaft against a hollow shaft, by the maker's rule as the Spec states it."""

from collections.abc import Iterator
from dataclasses import dataclass

from geargeom.checks import keys, strength
from geargeom.checks.needed import hollow_parts, needed_shaft, toleranced_seats
from geargeom.checks.sizes import KeySize, Size
from geargeom.checks.strength import Load
from geargeom.checks.wording import Criterion, cite, needs_input
from geargeom.checks.zones import describe_fit, judge_zone
from geargeom.findings import Finding, failed, passed
from geargeom.numbers import mm
from geargeom.spec.interface import Bore, MachineShaft, Seat
from geargeom.spec.model import Spec
from geargeom.spec.values import Dim
from geargeom.standards import iso286, methods
from geargeom.standards.methods import Figures


@dataclass(frozen=True)
class GivenShaft:
    """What is known of the user's shaft; None is not known. Seats run from the tip."""

    seats: tuple[Size, ...] = ()
    length_mm: float | None = None
    shoulder_mm: float | None = None  # 0 where a model shows none
    fillet_mm: float | None = None
    key: KeySize | None = None
    keyway_length_mm: float | None = None
    keyway_depth_mm: float | None = None
    least_diameter_mm: float | None = None
    hollow_diameter_mm: float = 0.0  # of a hole through the shaft
    no_keyway: bool = False  # a model shows that there is none


def check_shaft(
    spec: Spec[object], given: GivenShaft, load: Load | None = None, figures: Figures | None = None
) -> list[Finding]:
    bore, shaft = hollow_parts(spec)
    figures = figures or (load.figures if load else methods.figures())
    return [
        *seat_rules(spec, given.seats),
        _length(given.length_mm, bore, shaft, figures),
        _shoulder(given.shoulder_mm, shaft.shoulder_diameter),
        _fillet(given.fillet_mm, shaft.fillet),
        *_key_rules(given, shaft, figures),
        *strength_rules(spec, given, load),
    ]


def accepted_zones(shaft: MachineShaft, seat: Seat) -> list[iso286.Limits]:
    return [iso286.limits(seat.diameter.value, name) for name in shaft.tolerances or (seat.tolerance,)]


def seat_rules(spec: Spec[object], given: tuple[Size, ...]) -> Iterator[Finding]:
    bore, shaft = hollow_parts(spec)
    seats = toleranced_seats(shaft.seats)
    needed = needed_shaft(spec).shaft
    source = cite(*(seat.diameter for seat in seats))
    if not given:
        yield needs_input("seat-diameter", "shaft", f"The unit needs {needed}.")
        return
    if len(seats) == 1 and len(given) == sum(bool(seat.tolerance) for seat in shaft.seats):
        seats *= len(given)  # a seat at each end, of one diameter, each given by itself
    if len(given) != len(seats):
        text = f"The shaft's seats are {' + '.join(map(str, given))}, and the hollow shaft takes {needed}."
        yield failed("seat-diameter", text, source, f"turn it to {needed}, tip first")
        return
    if seats[0].diameter.value < seats[-1].diameter.value:
        text = f"From the tip the seats are {' then '.join(f'Ø{mm(size.nominal_mm)}' for size in given)}"
        in_order = tuple(sorted(given, key=lambda size: size.nominal_mm))
        if in_order != given:
            text += ". The smaller must lead, to pass the entry and reach the far seat."
            yield failed("seat-order", text, source, f"turn it to {needed}, tip first")
        elif given[0].nominal_mm < given[-1].nominal_mm:
            yield passed("seat-order", f"{text}, so the smaller passes the entry.", source)
        given = in_order
    for index, (size, seat) in enumerate(zip(given, seats, strict=True)):
        name = "seat" if len(seats) == 1 else "tip seat" if index == 0 else "shoulder seat"
        yield from _seat(name, size.near(seat.diameter.value), seat, bore, shaft)


def _seat(name: str, size: Size, seat: Seat, bore: Bore, shaft: MachineShaft) -> Iterator[Finding]:
    nominal = seat.diameter.value
    accepted = accepted_zones(shaft, seat)
    asked = " or ".join(f"Ø{zone}" for zone in accepted)
    check = Criterion("seat-diameter", cite(seat.diameter), size.nominal_mm, nominal)
    excess = size.nominal_mm - nominal
    if abs(excess) > 1e-6:
        miss = f"{mm(abs(excess))} mm {'oversize, so it will not go in' if excess > 0 else 'undersize, so it is loose'}"
        text = f"The {name} is Ø{mm(size.nominal_mm)} and its bore Ø{mm(nominal)}: {miss}."
        remedy = f"turn it to {asked}" if excess > 0 else f"build it up or replace it, to {asked}"
        yield check.failed(text, f"{remedy}, or take a unit with that bore")
        return
    yield check.passed(f"The {name} and its bore are both Ø{mm(nominal)}.")
    asks = f"the maker asks {asked}" if shaft.tolerances else f"the maker gives no class, and we assume {asked}"
    if size.zone is None:
        yield needs_input("seat-fit", "shaft", f"For it, {asks}.", f" with the {name}'s class or measured size")
        return
    text = f"The {name} is {size}; {asks}."
    for hole in [hole for hole in toleranced_seats(bore.seats) if hole.diameter.value == nominal]:
        fit = iso286.Fit(iso286.limits(nominal, hole.tolerance), size.zone)
        text += f" In the {hole.tolerance} bore it is {describe_fit(fit)}."
    source = f"{shaft.tolerance_note.rstrip('.') or check.source}; ISO 286"
    yield judge_zone("seat-fit", text, source, size.zone, accepted, "shaft")


def _length(length_mm: float | None, bore: Bore, shaft: MachineShaft, figures: Figures) -> Finding:
    needed = shaft.length.value
    if length_mm is None:
        return needs_input("shaft-length", "shaft_length", f"The unit needs {mm(needed)} mm from shoulder to tip.")
    fix = f"make it {mm(needed)} mm long"
    check = Criterion("shaft-length", cite(shaft.length, bore.length), length_mm, needed, fix)
    text = f"The shaft is {mm(length_mm)} mm long from its shoulder; the {mm(bore.length)} mm bore needs {mm(needed)}."
    gap = bore.length.value - length_mm
    asked_gap = bore.length.value - needed
    excess = length_mm - needed
    if -excess > figures.length_allowance_mm:
        return check.failed(f"{text} It is {mm(-excess)} mm too short, so the far seat is not fully engaged.")
    if excess > figures.length_allowance_mm:
        where = f"{mm(abs(gap))} mm {'inside' if gap > 0 else 'outside'}" if gap else "flush with"
        plate = f", and an end plate needs {mm(asked_gap)} mm inside it to clamp the unit" if asked_gap > 0 else ""
        return check.failed(f"{text} It is {mm(excess)} mm too long: it ends {where} the bore{plate}.")
    return check.passed(text + (f" That leaves {mm(gap)} mm for the end plate to clamp." if asked_gap > 0 else ""))


def _shoulder(diameter_mm: float | None, least: Dim) -> Finding:
    if diameter_mm is None:
        return needs_input("shoulder", "shoulder", f"The unit needs Ø{mm(least)} or more.")
    fix = f"enlarge it to Ø{mm(least)}, or fit a collar of that size"
    check = Criterion("shoulder", cite(least), diameter_mm, least.value, fix)
    found = f"The shoulder is Ø{mm(diameter_mm)}" if diameter_mm else "The shaft has no shoulder"
    text = f"{found}; the hollow shaft needs Ø{mm(least)} or more to bear on."
    return check.failed(text) if diameter_mm < least.value - keys.SAME_MM else check.passed(text)


def _fillet(radius_mm: float | None, most: Dim) -> Finding:
    if radius_mm is None:
        return needs_input("fillet", "fillet", f"The shoulder's fillet may be R{mm(most)} at most.")
    check = Criterion("fillet", cite(most), radius_mm, most.value, f"turn it to R{mm(most)}, or undercut it")
    text = f"The shoulder's fillet is R{mm(radius_mm)}; R{mm(most)} is the most."
    if radius_mm > most.value + keys.SAME_MM:
        return check.failed(f"{text} The bore's edge would ride on it and miss the shoulder.")
    return check.passed(text)


def _key_rules(given: GivenShaft, shaft: MachineShaft, figures: Figures) -> Iterator[Finding]:
    key = shaft.key
    tip = toleranced_seats(shaft.seats)[0]
    if key and given.no_keyway:
        text = f"The shaft has no keyway, and the hollow shaft drives through a {keys.section(key)} key."
        yield failed("key-size", text, cite(key.width), f"cut one {mm(key.length)} long and {mm(key.shaft_depth)} deep")
    elif key:
        yield keys.size_rule(given.key, key, "hollow shaft")
        room_mm = max(given.length_mm or 0, shaft.length.value)
        yield keys.length_rule(given.keyway_length_mm, key, tip.diameter.value, room_mm, figures)
        yield keys.depth_rule(given.keyway_depth_mm, key, tip.diameter.value, figures)
    elif given.key or given.keyway_length_mm or given.keyway_depth_mm:
        text = "The shaft is keyed, but this hollow shaft has no keyway: its shrink disc grips a plain seat."
        yield failed("key-size", text, cite(tip.diameter), "leave out the key and keyway")


def strength_rules(spec: Spec[object], given: GivenShaft, load: Load | None) -> Iterator[Finding]:
    """Whatever the user left out is taken from the needed shaft; each finding states its inputs."""
    bore, shaft = hollow_parts(spec)
    key = shaft.key
    if load is None:
        parts = {"key-pressure": key, "shrink-disc": bore.disc, "shaft-torsion": shaft}
        yield from (needs_input(rule, "torque") for rule, part in parts.items() if part)
        return
    needed_mm = toleranced_seats(shaft.seats)[0].diameter.value
    diameter = min((size.near(needed_mm).nominal_mm for size in given.seats), default=needed_mm)
    relief = needed_mm - min(seat.diameter.value for seat in shaft.seats)
    least = given.least_diameter_mm or diameter - relief
    if key and not given.no_keyway:
        width = given.key.width_mm if given.key else key.width.value
        height = (given.key and given.key.height_mm) or key.height.value
        depth = given.keyway_depth_mm or key.shaft_depth.value
        length = min(given.keyway_length_mm or key.length.value, given.length_mm or shaft.length.value)
        yield strength.key_pressure(load, diameter, height - depth, length - width)
        least = min(least, diameter - depth)
    if bore.disc:
        yield strength.disc_capacity(load, bore.disc)
    yield from strength.shaft_screen(load, strength.Section(diameter, least, given.hollow_diameter_mm))
