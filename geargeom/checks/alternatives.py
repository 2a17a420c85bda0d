"""The units that would take a shaft which another unit refuses."""

from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.checks.hollow import GivenShaft, seat_rules
from geargeom.checks.needed import hollow_parts, needed_shaft
from geargeom.checks.strength import Load
from geargeom.errors import DamagedData, InputError
from geargeom.findings import Finding, no_errors, note
from geargeom.messages import first_few, mention, terminal_only
from geargeom.selection.rated import strongest
from geargeom.spec.make import make_spec, type_of, variants
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit

_LEAST_BORE = 0.85  # of the largest: below that, the next size down would do

Judge = Callable[[Spec[object]], Iterable[Finding]]


@dataclass(frozen=True)
class Alternative:
    """`as_is` if the unit takes the shaft with every figure given; else it takes the seats, and `needs` the rest."""

    unit: str
    catalog: str
    hollow: str | None  # where the size is sold both keyed and with a disc
    bore_mm: float | None  # where it must be bored to order
    as_is: bool
    needs: str

    def __str__(self) -> str:
        hollow = f" {mention('hollow')} {self.hollow}" if self.hollow else ""
        bore = f" {mention('bore')} {self.bore_mm:g}" if self.bore_mm else ""
        return f"{self.unit}{hollow}{bore}"


def _hollow_units(unit_type: UnitType, size: str) -> Iterable[Unit]:
    """The first variant with each kind of hollow shaft, in the lowest ratio band."""
    for _, of_band in groupby(variants(unit_type, size), lambda unit: unit.ratio):
        return {unit.hollow: unit for unit in reversed(list(of_band)) if unit.output != "solid"}.values()
    return ()


@lru_cache(maxsize=2)
def hollow_specs(catalogs: Catalogs) -> tuple[Spec[object], ...]:
    """One Spec for each hollow shaft on sale. Ratio and mounting do not change it."""
    specs: list[Spec[object]] = []
    for unit_type in catalogs.types():
        if "hollow" not in unit_type.outputs:
            continue
        for size in unit_type.sizes:
            with suppress(DamagedData):
                specs.extend(make_spec(catalogs, unit) for unit in _hollow_units(unit_type, size))
    return tuple(spec for spec in specs if spec.interface.machine_shaft)


def alternatives(
    catalogs: Catalogs, refusing: Spec[object], given: GivenShaft, load: Load | None, judge: Judge
) -> list[Alternative]:
    """`judge` applies to another unit every rule that the refusing one was held to."""
    found = []
    seats_are_wrong = not no_errors(seat_rules(refusing, given.seats))  # if not, to take them is no gain
    kinds = Counter((spec.unit.type, spec.unit.name) for spec in hollow_specs(catalogs))
    refused = (refusing.unit.catalog, refusing.unit.name, needed_shaft(refusing))
    for spec in (_bored_to(catalogs, offered, given) for offered in hollow_specs(catalogs)):
        unit = spec.unit
        needed = needed_shaft(spec)
        if (unit.catalog, unit.name, needed) == refused or not no_errors(seat_rules(spec, given.seats)):
            continue
        rating = strongest(type_of(catalogs, unit), unit.size, None).rating if load else None
        if load is None or (rating and rating.torque_nm and rating.torque_nm >= load.torque_nm):
            as_is = no_errors(judge(spec))
            if not (as_is or seats_are_wrong):
                continue
            bore = unit.bores[0] if unit.bores else None
            hollow = unit.hollow if kinds[unit.type, unit.name] > 1 else None
            found.append(Alternative(unit.name, unit.catalog, hollow, bore, as_is, needed.flags))
    return sorted(dict.fromkeys(found), key=lambda alternative: (not alternative.as_is, alternative.bore_mm or 0))


def _bored_to(catalogs: Catalogs, spec: Spec[object], given: GivenShaft) -> Spec[object]:
    """Where a maker bores to order, the unit bored for this shaft."""
    wanted = round(given.seats[0].nominal_mm)
    largest = hollow_parts(spec)[0].seats[0].diameter.value
    if len(given.seats) == 1 and _LEAST_BORE * largest <= wanted < largest:
        with suppress(InputError):
            return make_spec(catalogs, replace(spec.unit, bores=(float(wanted),)))
    return spec


def describe(found: list[Alternative]) -> Finding:
    if not found:
        advice = terminal_only(f" `geargeom select {mention('machine_shaft')} DIAMETER` searches by diameter alone.")
        return note("alternatives", f"No other unit takes this shaft.{advice}")
    best = [alternative for alternative in found if alternative.as_is] or found
    listed = first_few(list(dict.fromkeys(map(str, best))), 12)
    advice = terminal_only(" with `geargeom select`")
    lead = "These units take the shaft as it is" if best[0].as_is else "No unit takes it as it is. These take its seats"
    return note("alternatives", f"{lead}: {listed}. Confirm ratio and rating{advice}.")
