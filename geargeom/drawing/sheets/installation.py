"""The installation and lubrication sheet: one page for the fitter, from what the makers print."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from geargeom.catalog.printed import Fact
from geargeom.catalog.table import UNUSABLE
from geargeom.citations import parts_cited
from geargeom.drawing.layout.forms import fixed_paper
from geargeom.drawing.layout.text_page import Item, text_page
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.sheet import Sheet
from geargeom.drawing.sheets.confirmed import confirmed_note
from geargeom.drawing.sheets.notes import thermal_text
from geargeom.drawing.words import MARKS, Words
from geargeom.messages import mention
from geargeom.order.printed import Fitted
from geargeom.spec.printed import amount

_OFF_SHEET = ("data", "option")
_LUBRICANT = ("lubricant", "grade", "quantity", "product", "filling")


def value_text(fact: Fact, words: Words) -> str:
    """With its unit, in the sheet's language. One that we borrow from a related size is marked as inferred."""
    if fact.value is None:
        return ""
    if fact.value == UNUSABLE:
        return words("not published")
    text = amount(fact.value, "")
    if not re.search(r"[^\W\d]", text):
        text = text.replace(".", words.point)
    return amount(text + (MARKS["inferred"] if fact.borrowed else ""), words.name(fact.unit))


def alignment_note(unit: Fitted, item: int, words: Words) -> str:
    """A coupling's limits in one paragraph, for a drive's arrangement."""
    limits = [(fact.wording(words.lang), value_text(fact, words)) for fact in unit.facts if fact.topic == "alignment"]
    if not limits:
        return words("alignment not published", item=item)
    figures = "; ".join(": ".join(filter(None, (name[:1].lower() + name[1:], value))) for name, value in limits)
    return words("alignment limits", item=item, limits=figures.rstrip("."))


def _limits(unit: Fitted, words: Words) -> Iterator[Item]:
    yield Item(
        words("running input speed" if unit.is_reducer else "running speed"), f"{words.figure(unit.speed_rpm)} rpm"
    )
    highest = f"{words.figure(unit.max_rpm)} rpm" if unit.max_rpm else words("not published")
    yield Item(words("highest rated speed" if unit.is_reducer else "highest speed"), highest)
    if unit.mass_kg:
        yield Item(words("mass"), f"{words.marked(unit.mass_kg)} kg")
    if unit.is_reducer:
        yield Item(words("cooling"), words(f"cooling {unit.cooling}"))
        yield Item(words("thermal limit"), thermal_text(unit.thermal_kw, unit.ambient_c, unit.cooling, words))
        if unit.needs_pump:
            yield Item(words("pump needed"))
        if unit.oil_l or not any(fact.topic == "quantity" for fact in unit.facts):
            litres = f"{words.marked(unit.oil_l)} l" if unit.oil_l else words("not published")
            yield Item(words("lubricant quantity"), litres)


def _items(unit: Fitted, words: Words, cite: bool) -> Iterator[Item]:
    yield Item(f"{words.name(unit.role)}: {unit.name}" if unit.role else unit.name, kind="title")
    yield from _limits(unit, words)
    if unit.confirmed:
        yield Item(confirmed_note(unit.confirmed, words))
    facts = [fact for fact in unit.facts if fact.topic not in _OFF_SHEET]
    for topic, group in groupby(facts, lambda fact: "lubricant" if fact.topic in _LUBRICANT else fact.topic):
        yield Item(words(f"topic {topic}"), kind="heading")
        yield from (Item(fact.wording(words.lang), value_text(fact, words)) for fact in group)
    if not facts:
        yield Item(words("no instructions"))
    elif cite:
        yield Item(words("instructions cited", sources=parts_cited((fact.source for fact in facts), words.lang)))


def installation(units: Sequence[Fitted], fields: Mapping[str, str], options: SheetOptions) -> Sheet:
    """`fields` are those of the title block, less the kind of document."""
    words = Words(options.lang)
    items = [item for unit in units for item in _items(unit, words, options.cite)]
    sources = ", ".join(dict.fromkeys(words.text(unit.source) for unit in units))
    items += [Item(words("notes"), kind="heading"), Item(words("instructions source", sources=sources))]
    if any(fact.borrowed and fact.topic not in _OFF_SHEET for unit in units for fact in unit.facts):
        items.append(Item(words("borrowed figure")))
    return text_page(items, {**fields, "DOCUMENT_TYPE": words("installation sheet")}, options)


def departure(units: Sequence[Fitted], options: SheetOptions) -> str:
    """A note for the user if the sheet outgrows the paper or the company's sheet that was asked for."""
    sheet = installation(units, {"TITLE": units[0].name}, options)
    why = "as its text is never set smaller than 2.5 mm"
    if options.title_block and not sheet.options.title_block:
        return (
            f"The installation sheet is in our own frame, on {sheet.paper}: it does not fit in the sheet of"
            f" {mention('title_block')}, {why}. Give a larger sheet, or a title block alone."
        )
    if options.sheet and sheet.paper != options.sheet and not fixed_paper(options):
        return f"The installation sheet is on {sheet.paper}, not the {options.sheet} of {mention('sheet')}, {why}."
    return ""
