"""`geargeom select`."""

from dataclasses import dataclass, field
from typing import Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands import order_text, text
from geargeom.files import PathLike
from geargeom.inputs.fields import fields_of, read_inputs
from geargeom.order.enquiry import enquiry
from geargeom.order.request import Request, RequestArguments, read_request
from geargeom.order.search import Outcome, search
from geargeom.order.views import Candidate, Reason, Rejection, candidate_of, rejection_of, rejections, why_none
from geargeom.records import IF_SET, Record, for_front
from geargeom.spec.certified import Confirmation

EXAMPLES = """
geargeom select --power 218 --speed 1500 --ratio 3.15 --machine turbocompressor --hours 24 --starts 8 --ambient 40
geargeom select --power 2,6CV --speed 1750 --output-speed 60 --service-factor 1.25 --layout right-angle
geargeom select --power 55 --speed 1500 --service-factor 1.56 --shaft-diameter 65 --shaft-diameter 48
"""


@dataclass(frozen=True)
class Selection(Record):
    """`enquiry` is for the first candidate. With none, `reason`, `explanation` and `nearest_miss` say why."""

    candidates: tuple[Candidate, ...]
    reason: Reason | None
    explanation: str | None
    rejected: tuple[Rejection, ...]
    nearest_miss: Rejection | None
    enquiry: str | None
    inputs: dict[str, str]  # each that was given, as it was read
    notes: tuple[str, ...]
    confirmed: tuple[Confirmation, ...] = field(default=(), metadata=IF_SET, kw_only=True)  # of the first candidate

    @property
    def ok(self) -> bool:
        return bool(self.candidates)


def selection_of(request: Request, outcome: Outcome) -> Selection:
    orders = outcome.orders
    nearest = None if orders else outcome.nearest_miss
    reason: Reason = "not-judged" if outcome.unjudged or not outcome.misses else "too-weak"
    return Selection(
        candidates=tuple(map(candidate_of, orders)),
        reason=None if orders else reason,
        explanation=None if orders else why_none(request, outcome),
        rejected=rejections(request, outcome),
        nearest_miss=rejection_of(request, nearest) if nearest else None,
        enquiry=enquiry(orders[0]) if orders else None,
        inputs={name: request.given.shown(name) for name in request.given if name in fields_of(RequestArguments)},
        notes=request.duty.notes,
        confirmed=orders[0].spec.confirmed if orders and orders[0].spec else (),
    )


def select(*, catalogs: PathLike | Catalogs | None = None, **arguments: Unpack[RequestArguments]) -> Selection:
    """The sizes that carry a duty in the form that is asked for, each by its maker's own procedure, best first."""
    given = read_inputs(select, locals())
    request = read_request(open_catalogs(catalogs), given)
    return for_front(selection_of(request, search(request)))


def _indented(enquiry: str) -> str:
    lines = enquiry.splitlines()
    return "\n".join(text.wrapped(line.strip(), " " * (2 + len(line) - len(line.lstrip()))) for line in lines)


def render(result: Selection) -> str:
    if not result.candidates:
        return order_text.no_answer(result.explanation, result.nearest_miss, result.rejected, result.notes)
    best = result.candidates[0]
    several = len({candidate.type for candidate in result.candidates}) > 1
    rows_taken = dict.fromkeys((one.catalog, one.machine) for one in result.candidates if one.machine)
    return text.paragraphs(
        order_text.verdict(best.designation, best.verdict, best.conditions),
        order_text.warnings(best),
        order_text.candidate_table(result.candidates),
        "Add --type to see the conditions and the calculation of another row." if several else "",
        text.section("Driven machine, as each maker lists it", text.table((), rows_taken, "  ")),
        order_text.calculation(best, result.rejected),
        order_text.unjudged(result.rejected),
        text.listed("Confirmed", [one.text for one in result.confirmed]),
        text.listed("Notes", result.notes),
        text.section("Enquiry", _indented(result.enquiry or "")),
    )
