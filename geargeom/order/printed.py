"""What a fitter must know of an Order."""

from dataclasses import dataclass, replace
from typing import cast

from geargeom.catalog.printed import Fact
from geargeom.order.model import Order
from geargeom.selection.cooling import Cooling
from geargeom.selection.rated import Rated, speed_limit
from geargeom.spec.certified import Confirmation
from geargeom.spec.printed import facts_of, needs_pump
from geargeom.spec.values import Dim


@dataclass(frozen=True)
class Fitted:
    """One unit in its place. `role` is that in a drive, such as "input coupling"."""

    role: str
    name: str
    source: str
    is_reducer: bool
    facts: tuple[Fact, ...]
    oil_l: Dim | None
    speed_rpm: float
    max_rpm: float | None
    ambient_c: float
    cooling: str  # "standard" for a family with no choice, which may well have a fan
    thermal_kw: float | None  # on site: with this cooling, ambient and duty cycle
    needs_pump: bool | None
    mass_kg: Dim | None  # only if it is confirmed: the other sheets have ours
    confirmed: tuple[Confirmation, ...]


def fitted(order: Order, role: str = "") -> Fitted:
    unit = replace(order.unit, cooling=cast(Cooling, order.cooling))
    rated = Rated(unit.ratio, order.duty.speed_rpm, order.rating)
    limits = (one.limit for one in order.checks if one.rule == "thermal" and one.unit == "kW")
    mass = order.spec.mass_kg if order.spec else None
    return Fitted(
        role=role,
        name=unit.name,
        source=order.type.catalog.source,
        is_reducer=order.type.kind == "reducer",
        facts=facts_of(order.type, unit, rated, order.duty),
        oil_l=order.spec.oil_l if order.spec else None,
        speed_rpm=order.duty.speed_rpm,
        max_rpm=speed_limit(order.type, unit.size, unit.ratio),
        ambient_c=order.duty.ambient_c,
        cooling="standard" if order.unit.cooling is None and order.cooling == "none" else order.cooling,
        thermal_kw=None if order.cooling == "external" else next(limits, None),
        needs_pump=needs_pump(order.type, unit, rated),
        mass_kg=mass if mass and mass.grade == "confirmed" else None,
        confirmed=order.spec.confirmed if order.spec else (),
    )


def option_lines(order: Order, lang: str = "en") -> list[str]:
    """What the maker offers besides, for which the catalogue has no dimensions."""
    return [fact.wording(lang) for fact in fitted(order).facts if fact.topic == "option"]
