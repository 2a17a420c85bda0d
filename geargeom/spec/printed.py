"""The printed facts of one unit, and their form in results."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from geargeom.catalog.folder import UnitType
from geargeom.catalog.printed import Fact, printed_facts
from geargeom.catalog.table import UNUSABLE
from geargeom.numbers import figure
from geargeom.records import Record
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import procedure_of
from geargeom.selection.rated import Rated
from geargeom.spec.unit import Unit


@dataclass(frozen=True)
class Datum(Record):
    """A figure under its name, or a rule as the `value` under the name of its topic. An unusable `value` is None."""

    name: str
    value: float | str | None
    unit: str
    source: str
    topic: str
    note: str

    @staticmethod
    def of(fact: Fact) -> "Datum":
        if fact.value is None:
            return Datum(fact.topic.capitalize(), fact.wording(), "", fact.source, fact.topic, fact.note)
        value = None if fact.value == UNUSABLE else fact.value
        return Datum(fact.wording(), value, fact.unit, fact.source, fact.topic, fact.note)

    @property
    def is_rule(self) -> bool:
        return self.name == self.topic.capitalize() and isinstance(self.value, str)

    @property
    def text(self) -> str:
        if self.is_rule:
            return str(self.value)
        return f"{self.name}: {'unusable' if self.value is None else amount(self.value, self.unit)}"


@dataclass(frozen=True)
class Lubricant(Record):
    """`iso_vg` is None unless the catalogue settles one grade. `unit` is that of `quantity`."""

    description: str
    iso_vg: float | None
    quantity: float | None
    unit: str
    products: tuple[str, ...]
    source: str


def amount(value: float | str, unit: str) -> str:
    text = value if isinstance(value, str) else figure(value)
    return f"{text}{'' if unit in ('', '°') else ' '}{unit}"


def needs_pump(unit_type: UnitType, unit: Unit, rated: Rated) -> bool | None:
    if not (rated.ratio and rated.rating):
        return None
    cooling = unit.cooling or "none"
    return procedure_of(unit_type).needs_pump(unit_type, unit.size, rated.ratio, rated.speed_rpm, cooling)


def facts_of(unit_type: UnitType, unit: Unit, rated: Rated, duty: Duty | None = None) -> tuple[Fact, ...]:
    """Those that hold for the unit's settled options and its duty. What is still open rules nothing out."""
    pump = needs_pump(unit_type, unit, rated)
    only_mounting = unit_type.mountings[0] if len(unit_type.mountings) == 1 else None
    known = {
        "ratio": rated.ratio,
        "speed": rated.speed_rpm,
        "slowest": duty.min_speed_rpm if duty else None,
        "ambient": duty.ambient_c if duty else None,
        "efficiency": rated.rating.efficiency if rated.rating else None,
        "mounting": unit.mounting or only_mounting,
        "output": unit.output,
        "hollow": unit.hollow or ("none" if unit.output == "solid" else None),
        "input": unit.input,
        "position": unit.position,
        "cooling": unit.cooling,
        "lubrication": "forced" if pump else "splash" if pump is False and unit.cooling else None,
    }
    return printed_facts(unit_type, unit.size, known)


def lubricant_of(facts: Sequence[Fact], oil_l: float | None) -> Lubricant | None:
    """None if the catalogue says nothing of it. `oil_l` is the quantity in the table of dimensions."""

    def under(*topics: str) -> Iterable[Fact]:
        return (fact for fact in facts if fact.topic in topics)

    own = list(under("lubricant", "grade", "quantity", "product"))
    if not own and oil_l is None:
        return None
    grades = {fact.value for fact in under("grade") if isinstance(fact.value, float)}
    amounts = [(fact.value, fact.unit) for fact in under("quantity") if isinstance(fact.value, float)]
    quantity, unit = amounts[0] if amounts else (oil_l, "" if oil_l is None else "l")
    return Lubricant(
        description=" ".join(f"{Datum.of(fact).text.rstrip('.')}." for fact in under("lubricant", "grade")),
        iso_vg=grades.pop() if len(grades) == 1 else None,
        quantity=quantity,
        unit=unit,
        products=tuple(Datum.of(fact).text for fact in under("product")),
        source="; ".join(dict.fromkeys(fact.source for fact in own)),
    )
