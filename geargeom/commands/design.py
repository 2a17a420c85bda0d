"""`geargeom design`."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands import order_text, text
from geargeom.commands.loads_text import loads_table
from geargeom.commands.select import selection_of
from geargeom.errors import NotOffered
from geargeom.files import PathLike, check_writable
from geargeom.findings import Finding
from geargeom.inputs.fields import read_inputs
from geargeom.loads.record import Loads, loads_of
from geargeom.order.findings import delivery_findings, fit_findings
from geargeom.order.model import Verdict
from geargeom.order.printed import fitted
from geargeom.order.request import RequestArguments, read_request
from geargeom.order.search import search
from geargeom.order.views import Candidate, Reason, Rejection, candidate_of, condition_texts
from geargeom.output.arguments import OUT, FileArguments, file_options
from geargeom.output.delivery import deliver, fixed_down
from geargeom.output.plan import idle_notes, installation_notes
from geargeom.records import IF_SET, Record, for_front
from geargeom.spec.certified import Confirmation
from geargeom.spec.confirmed import read_confirmed

EXAMPLES = """
geargeom design --power 55 --speed 1500 --ratio 20 --service-factor 1.5 --catalog soteco --type TDN --out outputs/demo
geargeom design --power 62 --speed 1480 --belt-speed 1.4 --drum-diameter 800 --machine "belt conveyor, bulk" \\
    --hours 16 --starts 8 --start soft --mounting torque-arm --formats step,dxf,pdf --out outputs/conveyor
"""


class DesignArguments(RequestArguments, FileArguments, total=False):
    """A duty, and the options of `build`."""


@dataclass(frozen=True)
class Design(Record):
    """With no size that carries the duty, `selected` is None, `explanation` says why, and nothing is written."""

    ok: bool
    verdict: Verdict
    conditions: tuple[str, ...]
    selected: Candidate | None
    files: dict[str, Path]
    findings: tuple[Finding, ...]
    reason: Reason | None
    explanation: str | None
    rejected: tuple[Rejection, ...]
    nearest_miss: Rejection | None
    enquiry: str | None
    inputs: dict[str, str]  # each of the duty and the form that was given, as it was read
    notes: tuple[str, ...]
    loads: Loads | None = None  # on the support; a coupling has none
    confirmed: tuple[Confirmation, ...] = field(default=(), metadata=IF_SET)


def design(
    *, out: Annotated[PathLike, OUT], catalogs: PathLike | Catalogs | None = None, **arguments: Unpack[DesignArguments]
) -> Design:
    """Select the best unit for a duty, and write its model, drawings and report into `out`: all of them, or none."""
    given = read_inputs(design, locals())
    folder = check_writable(out)
    request = replace(read_request(open_catalogs(catalogs), given), needs_model=True)
    outcome = search(request)
    selection = selection_of(request, outcome)
    shared = {name: value for name, value in vars(selection).items() if name != "candidates"}
    result = Design(ok=False, verdict="failed", conditions=(), selected=None, files={}, findings=(), **shared)
    if not selection.candidates:
        if (miss := outcome.nearest_miss) and miss.field and not outcome.unjudged:
            raise NotOffered(miss.reason, miss.field)
        return for_front(result)
    options = file_options(given)
    outcome = fixed_down(outcome, options)
    order = outcome.orders[0]
    if request.confirmed:
        read_confirmed(request.catalogs, order.unit, request.confirmed)  # refuses a file that is about other units
    result = replace(
        result,
        ok=True,
        verdict=order.verdict,
        conditions=condition_texts(order.conditions),
        selected=candidate_of(order),
        files=deliver(outcome, folder, options),
        findings=delivery_findings(order),
        loads=loads_of(order.body) if order.type.kind == "reducer" else None,
        notes=(
            *selection.notes,
            *order.model.notes,
            *idle_notes(options, order.model),
            *installation_notes(options, [fitted(order)]),
        ),
    )
    return for_front(result)


def render(result: Design) -> str:
    if result.selected is None:
        return order_text.no_answer(result.explanation, result.nearest_miss, result.rejected, result.notes)
    return text.paragraphs(
        order_text.verdict(result.selected.designation, result.verdict, result.conditions),
        order_text.warnings(result.selected),
        order_text.candidate_table([result.selected]),
        order_text.calculation(result.selected, result.rejected),
        loads_table(result.loads),
        order_text.unjudged(result.rejected),
        text.section("Fits and findings", text.findings(fit_findings(result.findings))),
        text.listed("Confirmed", [one.text for one in result.confirmed]),
        text.listed("Notes", result.notes),
        text.files(result.files),
    )
