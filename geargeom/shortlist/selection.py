"""The answer to a duty: candidates, best first, and why the smaller sizes fail."""

from dataclasses import dataclass, field

from geargeom.catalog.registry import Catalogs
from geargeom.numbers import figure
from geargeom.records import Record
from geargeom.selection.request import Request
from geargeom.selection.search import Miss, search
from geargeom.shortlist.candidate import Candidate, candidate_of
from geargeom.shortlist.enquiry import enquiry
from geargeom.shortlist.form import obstacle_for


@dataclass(frozen=True)
class Rejection(Record):
    """A size that does not carry the duty; or, with no `size`, a whole type that could not be judged."""

    unit: str
    catalog: str
    type: str
    size: str | None
    reason: str


@dataclass(frozen=True)
class Selection(Record):
    """`enquiry` is for the first candidate. `nearest_miss` is given when there is none."""

    candidates: tuple[Candidate, ...]
    rejected: tuple[Rejection, ...]
    nearest_miss: Rejection | None
    enquiry: str | None
    notes: tuple[str, ...]
    _request: Request = field(repr=False, compare=False)

    @property
    def ok(self) -> bool:
        return bool(self.candidates)


def rejection_of(request: Request, miss: Miss) -> Rejection:
    margin = f" with a margin of {request.min_margin:.0%}" if request.min_margin else ""
    reason = miss.reason or (
        f"Rated {figure(miss.rating.power_kw or 0)} kW, below the {figure(miss.demand.required_kw)} kW"
        f" required{margin} ({miss.rating.source})."
    )
    return Rejection(miss.type.name(miss.size), miss.type.catalog.id, miss.type.id, miss.size, reason)


def shortlist(catalogs: Catalogs, request: Request, most: int | None = None) -> Selection:
    """With `most`, only that many of the best types are worked out, with their rejections: for long lists of duties."""
    outcome = search(catalogs, request, obstacle_for(catalogs, request), most)
    best = outcome.carriers[:most]
    candidates = tuple(candidate_of(catalogs, request, carrier) for found in best for carrier in found)
    types = {found[0].type for found in best}
    rejected = [rejection_of(request, miss) for miss in outcome.misses if most is None or miss.type in types]
    rejected += [Rejection(t.id, t.catalog.id, t.id, None, reason) for t, reason in outcome.unjudged.items()]
    nearest = None if candidates else max(outcome.misses, key=lambda miss: miss.margin, default=None)
    return Selection(
        candidates=candidates,
        rejected=tuple(rejected),
        nearest_miss=rejection_of(request, nearest) if nearest else None,
        enquiry=enquiry(catalogs, request.duty, candidates[0]) if candidates else None,
        notes=request.duty.notes,
        _request=request,
    )
