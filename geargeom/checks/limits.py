"""The ISO 286 limits of everything on a unit that takes a fit."""

from collections.abc import Iterator

from geargeom.catalog.legend import UNCERTAIN
from geargeom.checks.wording import cite
from geargeom.checks.zones import describe_range
from geargeom.errors import InputError
from geargeom.findings import Finding, not_judged, not_published, note
from geargeom.numbers import mm
from geargeom.spec.interface import Interface
from geargeom.spec.model import Spec
from geargeom.spec.values import Dim
from geargeom.standards import iso286

RULE = "iso286-limits"


def limit_findings(spec: Spec[object]) -> list[Finding]:
    """One finding for each shaft end, bore seat, spigot and torque-arm eye."""
    return list(dict.fromkeys(_findings(spec.interface)))


def _findings(interface: Interface) -> Iterator[Finding]:
    for end in interface.shafts:
        doubt = f", class {end.tolerance_grade}" if end.tolerance_grade in UNCERTAIN else ""
        yield _finding(end.name, end.diameter, end.tolerance, doubt)
    for bore in interface.bores:
        if bore.profile == "round":
            for seat in [seat for seat in bore.seats if seat.tolerance] or bore.seats[:1]:
                yield _finding(f"{bore.name} bore", seat.diameter, seat.tolerance)
    for mount in interface.mounts:
        if mount.flange and mount.flange.spigot_diameter and mount.flange.spigot_tolerance:
            yield _finding(f"{mount.name} spigot", mount.flange.spigot_diameter, mount.flange.spigot_tolerance)
    if interface.arm and interface.arm.tolerance:
        yield _finding("torque-arm eye", interface.arm.diameter, interface.arm.tolerance)


def _finding(name: str, diameter: Dim, tolerance: str, doubt: str = "") -> Finding:
    if not tolerance:
        return not_published(RULE, f"Not judged: the maker gives no class for the {name}, Ø{mm(diameter)}.")
    try:
        zone = iso286.limits(diameter.value, tolerance)
    except InputError:
        why = f"the {name}, Ø{mm(diameter)} {tolerance}, is beyond our ISO 286 tables"
        return not_judged(RULE, why, "take its limits from the standard")
    return note(RULE, f"The {name} is Ø{zone}{doubt}: {describe_range(zone)}.", f"{cite(diameter)}; ISO 286")
