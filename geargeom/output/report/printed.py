"""The report's section on what else the maker prints."""

from collections.abc import Iterable

from geargeom.catalog.printed import Fact
from geargeom.catalog.thermal import COOLING_WORDS
from geargeom.numbers import figure
from geargeom.order.model import Order
from geargeom.order.printed import fitted
from geargeom.output.report.page import Html, section, source_note, table
from geargeom.selection.rated import Rated
from geargeom.spec.printed import Datum
from geargeom.spec.values import Dim


def printed_section(name: str, rated: Rated, max_rpm: float | None, oil_l: Dim | None, facts: Iterable[Fact]) -> Html:
    """Options are left to the enquiry."""
    rows = []
    for limit in rated.thermal:
        where = f"at {limit.ambient_c:g} °C and {figure(rated.speed_rpm)} rpm"
        text = f"Thermal limit with {COOLING_WORDS[limit.cooling]}, {where}: {figure(limit.power_kw)} kW"
        rows.append(("limits", ". ".join((text, *limit.warnings)), limit.source))
    if max_rpm:
        rows.append(("limits", f"Highest {'rated input ' if rated.ratio else ''}speed: {figure(max_rpm)} rpm", ""))
    if oil_l:
        rows.append(("quantity", f"Oil, about: {oil_l.value:g} l", oil_l.source))
    for one in (Datum.of(fact) for fact in facts if fact.topic != "option"):
        rows.append((one.topic, f"{one.text} ({one.note})" if one.note else one.text, one.source))
    cells = ((topic, text, source_note(source)) for topic, text, source in rows)
    return section(f"{name}: limits, installation and lubrication", table((), cells))


def order_section(order: Order) -> Html:
    unit = fitted(order)
    return printed_section(unit.name, order.rated, unit.max_rpm, unit.oil_l, unit.facts)
