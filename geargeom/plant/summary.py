"""From a drive that is laid out to its Design."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from geargeom.drawing.options import SheetOptions
from geargeom.drawing.plane import Rect
from geargeom.drawing.sheets.hole_grades import grade_along
from geargeom.drawing.words import MARKS, Words
from geargeom.drive.bill import Item
from geargeom.drive.choice import Choice
from geargeom.drive.keys import sections
from geargeom.drive.layout import Layout
from geargeom.drive.loads import drive_body
from geargeom.library.fingerprints import digest
from geargeom.loads.record import Loads, loads_of
from geargeom.numbers import trimmed
from geargeom.order.enquiry import enquiry, ordered_as
from geargeom.order.views import candidate_of
from geargeom.output.fixings import fixing_of
from geargeom.plant.design import Design, Enquiry, Fact, Footing, Pick
from geargeom.records import plain
from geargeom.spec.unit import field_of
from geargeom.spec.values import Box, Vec, X, Y, Z, bounds, weakest

if TYPE_CHECKING:
    from geargeom.drive.outputs import Outputs

OTHER_SUPPLIERS = "other-items"


def _footing(layout: Layout, options: SheetOptions) -> Footing:
    mount = layout.footing
    fixing = fixing_of(mount, layout.spec.interface, options, layout.site.floor_z)
    camera = fixing.camera
    plinth = fixing.plinth

    def at(u: float, v: float, level: float = 0) -> Vec:
        return fixing.origin + camera.right * u + camera.up * v + camera.eye * level

    def block(plan: Rect | None) -> Box | None:
        if not (plinth and plan):
            return None
        return Box(at(plan.left, plan.bottom, plinth.bottom), at(plan.right, plan.top, plinth.top))

    words = Words()
    grade = weakest(*(grade_along(mount, layout.spec.measures, axis) for axis in (X, Y, Z)))
    if layout.support.footing:  # our own steel is drilled as it is drawn, but an arm's anchor follows the eye
        arm = layout.spec.interface.arm
        grade = "derived" if not layout.support.link else arm.grade if arm else "assumed"
    length = f" × {words.marked(fixing.length)}" if plinth else ""
    return Footing(
        bolts=tuple(at(*place) for place in fixing.places),
        thread_mm=fixing.thread.value,
        size=f"{len(fixing.places)} × M{words.marked(fixing.thread)}{length}",
        mark=MARKS.get(grade, ""),
        plinth=block(plinth.outline if plinth else None),
        opening=block(plinth.passage if plinth else None),
        bodies=(layout.spec.bounds, *([bounds(layout.placed.envelope)] if layout.placed else ())),
        bounds=layout.bounds,
    )


def fact_of(value: Any) -> Fact:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return "+".join(f"{one:g}" if isinstance(one, float) else str(one) for one in value)
    return round(value, 6) if isinstance(value, int | float) else str(value)


def _form(layout: Layout) -> dict[str, Fact]:
    return {field_of(name): fact_of(value) for name, value in layout.order.unit.options.items()}


def pick_of(choice: Choice) -> Pick | None:
    layout = choice.layout
    if not (layout and choice.sound):
        return None
    order = layout.order
    unit = order.unit
    form = {f"reducer.{name}": value for name, value in _form(layout).items() if name in sections()["reducer"]}
    rated = (unit.ratio or 1, ordered_as(order), order.rating.torque_nm or 0)
    return Pick(unit.name, unit.catalog, *rated, layout.arrangement, len(choice.conditions), form)


def _load_facts(loads: Loads) -> dict[str, Fact]:
    """The greatest of all cases."""
    cases = loads.cases
    return {
        "anchor loads": round(max(math.hypot(one.bolt_tension_n or 0, one.bolt_shear_n or 0) for one in cases)),
        "support force": round(max(math.hypot(*one.force_n) for one in cases)),
        "support moment": round(max(math.hypot(*one.moment_nm) for one in cases)),
        "mass": round(loads.mass_kg),
    }


def _part_facts(parts: Sequence[Item]) -> Iterator[tuple[str, Fact]]:
    for item in parts:
        if item.name not in ("reducer", "anchor bolt"):
            count = f"{item.quantity} × " if item.quantity > 1 else ""
            joints = (item.bores, item.keys) if item.name == "machine shaft" or "coupling" in item.name else ()
            yield f"item {item.name}", ", ".join(filter(None, (count + item.designation, *joints)))


def _facts(layout: Layout, parts: Sequence[Item], loads: Loads, footing: Footing) -> dict[str, Fact]:
    places = (f"({', '.join(trimmed(value, 1) for value in bolt.xyz)})" for bolt in footing.bolts)
    return {
        "unit": layout.order.unit.name,
        "reducer ratio": layout.order.unit.ratio,
        "arrangement": layout.arrangement,
        "rated kW": fact_of(layout.order.rating.power_kw),
        **_form(layout),
        **dict(_part_facts(parts)),
        "anchors": footing.size,
        "anchor places": " ".join(places),
        "anchor pattern": next((grade for grade, mark in MARKS.items() if mark == footing.mark), "certain"),
        **_load_facts(loads),
        "dimensions": digest([plain(order.model, remarks=False) for order in layout.orders]),
    }


def design_of(outputs: "Outputs", inputs: Mapping[str, Fact]) -> Design:
    choice = outputs.choice
    layout = outputs.layout
    parts = outputs.items
    loads = loads_of(drive_body(layout))
    footing = _footing(layout, outputs.options.sheets)
    enquiries = [Enquiry(order.unit.catalog, enquiry(order)) for order in layout.orders]
    return Design(
        verdict=choice.verdict,
        selected=candidate_of(layout.order),
        maker=layout.order.type.catalog.maker,
        arrangement=layout.arrangement,
        conditions=choice.conditions,
        findings=tuple(one for one in choice.findings if one.severity != "info"),
        warnings=choice.warnings,
        notes=outputs.notes,
        parts=tuple(parts),
        loads=loads,
        footing=footing,
        enquiries=(*enquiries, *(Enquiry(OTHER_SUPPLIERS, text) for text in outputs.item_enquiries())),
        pick=pick_of(choice),
        facts={**inputs, **_facts(layout, parts, loads, footing), "verdict": choice.verdict},
    )
