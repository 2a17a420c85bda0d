"""The files of the best Order of a search: its model, its sheets and its report."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from geargeom.drawing.options import RatingData
from geargeom.drawing.sheets.anchors import footing_findings
from geargeom.files import write_files
from geargeom.messages import COMMAND_LINE, Front
from geargeom.order.enquiry import enquiry
from geargeom.order.findings import delivery_findings, fit_findings
from geargeom.order.model import Order
from geargeom.order.printed import fitted
from geargeom.order.search import Outcome
from geargeom.order.views import candidate_of, cautions, rejections
from geargeom.output.bundle import make_files
from geargeom.output.plan import FileOptions, file_names, file_stem, rating_data
from geargeom.output.report import sections
from geargeom.output.report.loads import loads_section
from geargeom.output.report.page import page, picture, tag
from geargeom.output.report.printed import order_section


def fixed_down(outcome: Outcome, options: FileOptions) -> Outcome:
    """With the bolts of its best Order judged. Their thread is an option of the files, so no search can do that."""
    best = outcome.orders[0]
    found = footing_findings(best.body, options.sheets.anchor) if best.type.kind == "reducer" else ()
    overloads = tuple(one for one in found if one.status != "passed")
    judged = replace(best, strength=(*best.strength, *found), conditions=(*best.conditions, *overloads))
    return replace(outcome, chosen=judged)


def under_duty(order: Order, options: FileOptions) -> tuple[RatingData, FileOptions]:
    """What a unit's files take from its Order: the duty's loads and senses, the verdict, and its installation."""
    rating = rating_data(order.rated, "", order.start_torque_nm)
    rating = replace(rating, loading=order.loading, turnings=order.turnings, backstop=order.has_backstop)
    return rating, replace(options, sheets=replace(options.sheets, verdict=order.verdict), fitted=(fitted(order),))


def _title(order: Order) -> str:
    return order.unit.name + (f", i = {order.unit.ratio:g}" if order.unit.ratio else "")


def report_name(order: Order) -> str:
    return f"{file_stem(order.model, order.unit.ratio)}_report.html"


def _report(
    outcome: Outcome,
    orders: Sequence[Order],
    title: str,
    project: str,
    files: Mapping[str, Path],
    png: bytes,
    front: Front = COMMAND_LINE,
) -> bytes:
    order, *others = orders
    selected = candidate_of(order)
    own_type = (selected.catalog, selected.type)
    considered = rejections(order.request, outcome)
    rejected = [one for one in considered if not one.size or (one.catalog, one.type) == own_type]
    return page(
        title,
        tag("p", project, css="project"),
        sections.verdict_section(selected.designation, selected.verdict, selected.conditions, cautions(selected)),
        tag("div", sections.summary(selected), picture(png, selected.unit), css="summary"),
        sections.CAUTION,
        *([loads_section(order.body)] if order.type.kind == "reducer" else []),
        sections.duty_section(order),
        sections.calculation_section(selected),
        sections.rejected_section(rejected),
        sections.alternatives_section([candidate_of(other) for other in others]),
        sections.findings_section("Fits and findings", fit_findings(delivery_findings(order))),
        order_section(order),
        sections.confirm_section(order.model),
        sections.sources_section(order.model),
        sections.errata_section(order.damaged_cells, order.type.catalog),
        sections.enquiry_section(enquiry(order)),
        sections.files_section(files),
        front=front,
    )


def report_alone(outcome: Outcome, order: Order, png: bytes, front: Front) -> bytes:
    """The report of any Order of a search, with no files beside it."""
    judged = fixed_down(replace(outcome, chosen=order), FileOptions()).orders[0]
    others = [one for one in outcome.orders if one is not order]
    return _report(outcome, [judged, *others], _title(order), "", {}, png, front)


def deliver(
    outcome: Outcome,
    folder: Path,
    options: FileOptions,
    title: str = "",
    make: Callable[..., dict[str, bytes]] = make_files,
) -> dict[str, Path]:
    """Write them all, or none. `title` is the report's. `make` may stand in, to build a unit only once."""
    order = outcome.orders[0]
    ratio = order.unit.ratio
    rating, options = under_duty(order, options)
    files = {key: folder / name for key, name in file_names(order.model, options, ratio).items()}
    contents = make(order.model, rating, options, [*files, "preview"])
    title = title or options.sheets.title or _title(order)
    contents["report"] = _report(outcome, outcome.orders, title, options.sheets.project, files, contents["preview"])
    files["report"] = folder / report_name(order)
    write_files({path: contents[key] for key, path in files.items()})
    return files
