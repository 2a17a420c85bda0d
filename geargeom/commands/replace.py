"""`geargeom replace`."""

import dataclasses
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, NamedTuple, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands import order_text, text
from geargeom.drawing.options import PaperArguments, SheetOptions
from geargeom.drawing.remarks import sheet_remarks
from geargeom.errors import InputError, NotOffered
from geargeom.files import PathLike, check_writable, write_files
from geargeom.inputs.fields import Field, Given, fields_of, read_inputs
from geargeom.inputs.quantities import folded
from geargeom.inputs.values import File, Text
from geargeom.messages import mention, terminal_only
from geargeom.numbers import figure
from geargeom.order.request import Request, RequestArguments
from geargeom.order.search import search
from geargeom.order.views import Candidate, Rejection, candidate_of
from geargeom.output.arguments import FILES, FORMATS, file_options
from geargeom.output.formats import is_sheet
from geargeom.records import Record, for_front
from geargeom.replacement.demand import OWN_SHAFTS, request_for
from geargeom.replacement.installed import Installed, NameplateArguments, OldUnit, old_unit
from geargeom.replacement.measured import MeasuredArguments
from geargeom.replacement.plan import files_of, plate_note
from geargeom.replacement.site_work import SiteWork
from geargeom.replacement.substitutes import Placing, find_substitutes
from geargeom.selection.procedure import procedure_of

EXAMPLES = """
geargeom replace TDN 280 --ratio 18
geargeom replace TDN 280 --ratio 18 --catalog tandem --power 120 --service-factor 1.25 --out outputs/replace
geargeom replace --rating 90 --speed 1480 --ratio 20 --axis-height 315 --centre-distance 400 --output-shaft 100x210
"""
NO_PART = (*OWN_SHAFTS, "enquiry_lang")  # fields of a request that a replacement refuses
_MARKS = "* rests on an inferred dimension, ** on an assumed one: measure it, or have the maker confirm it."
_OLD_UNIT = Field(Text(words=True), "the old unit. Ratio, speed and form describe it; a power or torque is the duty")
_PICK = Field(Text(words=True), "the candidate, by name or number", group=FILES, default=1)
_OUT = Field(File(metavar="DIR"), "write the overlay drawing, and the adapter plate if there is one", group=FILES)


class _FileArguments(PaperArguments, total=False):
    pick: Annotated[str | int | None, _PICK]
    formats: Annotated[str | Sequence[str] | None, FORMATS]


class ReplaceArguments(NameplateArguments, MeasuredArguments, RequestArguments, _FileArguments, total=False):
    """`ratio`, `speed` and the options of `build` describe the old unit."""


@dataclass(frozen=True)
class Substitute(SiteWork, Candidate):
    """A candidate of `select`, and what it takes to put it in. `unchanged` lists what was compared and agrees."""


@dataclass(frozen=True)
class Replacement(Record):
    """Candidates ask the least site work first. `basis` is "rating" or "duty"; `drawn` is the unit of `files`."""

    old: Installed
    basis: str
    candidates: tuple[Substitute, ...]
    rejected: tuple[Rejection, ...]
    drawn: str | None
    files: dict[str, Path]
    notes: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return bool(self.candidates)


def _warnings(old: OldUnit, new: Candidate, by_rating: bool) -> Iterator[str]:
    tolerance = old.type and procedure_of(old.type).ratio_tolerance(old.type)
    if tolerance and new.ratio_tolerance:
        yield (
            f"Both ratios are nominal (±{tolerance:.0%} and ±{new.ratio_tolerance:.0%}), so the real speeds may"
            f" differ by {tolerance + new.ratio_tolerance:.0%} more than is shown. Ask for the exact ratio."
        )
    frame = old.fixture.motor and old.spec and old.spec.unit.motor_frame
    if frame and not by_rating and new.motor_frame and not frame.startswith(new.motor_frame.rstrip("SMLAB")):
        yield f"The duty takes a {new.motor_kw:g} kW motor, frame {new.motor_frame}, and the old frame is {frame}."


def _substitute(placing: Placing, by_rating: bool) -> Substitute:
    one = candidate_of(placing.order)
    warnings = (*one.warnings, *_warnings(placing.old, one, by_rating))
    errata = (*one.errata, *placing.spec.errata)
    one = dataclasses.replace(one, envelope_mm=placing.spec.bounds.size.xyz, warnings=warnings, errata=errata)
    return Substitute(**vars(one), **vars(placing.site))


def picked(candidates: Sequence[Placing], pick: object) -> Placing:
    typed = folded(str(pick)[:100]).replace(" ", "")
    for number, one in enumerate(candidates, 1):
        if typed in (str(number), folded(one.unit).replace(" ", "")):
            return one
    names = ", ".join(one.unit for one in candidates)
    fix = f"Give 1 to {len(candidates)}, or one of: {names}."
    raise NotOffered(f"{mention('pick')} is '{str(pick)[:40]}'. {fix}", "pick")


def _is_too_weak(old: OldUnit, request: Request) -> bool:
    """Whether the old unit's own size fails the duty, as far as its maker's method can tell."""
    if not (old.spec and old.type and old.rating and old.rating.power_kw):
        return False
    own = dataclasses.replace(request, types=(old.type,), size=old.spec.unit.size, printed_ratio=old.ratio)
    try:
        return not search(own).by_type
    except InputError:
        return False


def _remarks(old: OldUnit, request: Request, by_rating: bool) -> Iterator[str]:
    if old.discontinued:
        yield f"{old.unit} is discontinued."
    elif not by_rating and _is_too_weak(old, request):
        advice = terminal_only(" `geargeom select` says why.")
        yield f"{old.unit} itself does not carry this duty, which may be why it failed.{advice}"
    elif old.spec:
        yield f"{old.unit} is still in its catalogue: a new one of the same needs no site work, and is not listed."
    if by_rating:
        smaller = f"The real duty ({mention('power')}) may allow a smaller one."
        yield f"No duty was given, so substitutes match the old rating. {smaller}"
    elif old.rating_kw is None and old.spec:
        yield f"The old unit's rating is unusable and plays no part. {old.rating_source}"
    if old.fixture.unmeasured:
        yield f"Not measured, so not compared: {', '.join(sorted(old.fixture.unmeasured))}."


class Found(NamedTuple):
    old: OldUnit
    by_rating: bool
    placings: list[Placing]
    rejected: list[Rejection]
    notes: list[str]


def substitutes_for(catalogs: Catalogs, given: Given) -> Found:
    if "enquiry_lang" in given:
        raise InputError(f"A replacement has no enquiry. Leave {mention('enquiry_lang')} out.", "enquiry_lang")
    old = old_unit(catalogs, given)
    request = request_for(catalogs, old, given)
    by_rating = not given.first_of(("power", "torque"))
    placings, rejected = find_substitutes(old, request)
    notes = [*given.notes, *request.duty.notes, *_remarks(old, request, by_rating)]
    return Found(old, by_rating, placings, rejected, notes)


def sheet_notes(old: OldUnit, options: SheetOptions, formats: Collection[str]) -> list[str]:
    return sheet_remarks(options, formats, [old.unit])


def replacement_of(found: Found, further_notes: Iterable[str] = ()) -> Replacement:
    """With no files, and its messages not yet spelt for a front."""
    installed = Installed(*(getattr(found.old, field.name) for field in dataclasses.fields(Installed)))
    basis = "rating" if found.by_rating else "duty"
    candidates = tuple(_substitute(placing, found.by_rating) for placing in found.placings)
    notes = tuple(dict.fromkeys((*found.notes, *further_notes)))
    return Replacement(installed, basis, candidates, tuple(found.rejected), None, {}, notes)


def _with_files(found: Found, given: Given, folder: Path) -> Replacement:
    from geargeom.replacement.deliverables import contents_of

    drawn = picked(found.placings, given["pick"])
    options = file_options(given)
    files = files_of(drawn, options.formats)
    paths = {key: folder / file.name for key, file in files.items()}
    write_files({paths[key]: data for key, data in contents_of(drawn, files, options.sheets).items()})
    notes = sheet_notes(found.old, options.sheets, options.formats) if any(map(is_sheet, files)) else []
    if note := plate_note(drawn):
        notes.append(note)
    return dataclasses.replace(replacement_of(found, notes), drawn=drawn.unit, files=paths)


def replace(
    unit: Annotated[str | None, _OLD_UNIT] = None,
    *,
    out: Annotated[PathLike | None, _OUT] = None,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[ReplaceArguments],
) -> Replacement:
    """Substitutes for an installed unit, given by its name, or else by its nameplate and measured dimensions.

    They carry its rating, or the duty if `power` or `torque` is given. Into `out` go the overlay drawing of the
    first candidate, or of `pick`, and its adapter plate where its axis is low enough for one.
    """
    given = read_inputs(replace, locals())
    if out is None and (idle := given.first_of(fields_of(_FileArguments))):
        raise InputError(f"{mention(idle)} is about the files. Add {mention('out')} DIR, or leave it out.", idle)
    folder = None if out is None else check_writable(out)
    found = substitutes_for(open_catalogs(catalogs), given)
    return for_front(_with_files(found, given, folder) if folder and found.placings else replacement_of(found))


def _detail(old: str, one: Substitute) -> str:
    rows = [found.row() for found in (*one.differences, *one.unchanged)]
    return text.paragraphs(
        order_text.verdict(one.designation, one.verdict, one.conditions),
        order_text.warnings(one),
        text.table(("", old, one.unit, "site work"), rows, "  "),
        text.wrapped(_MARKS),
    )


def _left_out(result: Replacement) -> str:
    """Types that carry the load and cannot stand there. With no candidate, each type's largest size too."""
    types: dict[str, list[str]] = {}
    for one in result.rejected:
        if one.size is None:
            types.setdefault(one.reason, []).append(one.type)
    largest = {} if result.candidates else {one.type: one for one in result.rejected if one.size}
    lines = [f"{', '.join(named)}: {reason}" for reason, named in types.items()]
    return text.section("Left out", text.bullets([*lines, *(f"{one.unit}: {one.reason}" for one in largest.values())]))


def render(result: Replacement) -> str:
    old = result.old
    rated = f"rated {figure(old.rating_kw)} kW ({old.rating_source})" if old.rating_kw else "with no usable rating"
    speeds = f"{old.speed_rpm:g} to {figure(old.output_rpm)} rpm"
    header = ("", "unit", "verdict", "i", "rated kW", "margin", "site work")
    rows = [
        (number, one.unit, one.verdict, one.ratio, figure(one.rating_kw), f"{one.margin:.0%}", one.site_work)
        for number, one in enumerate(result.candidates, 1)
    ]
    first = next((one for one in result.candidates if result.drawn in (None, one.unit)), None)
    return text.paragraphs(
        text.wrapped(f"In place of {old.unit}, i = {old.ratio:g}, {speeds}, {rated}. Sized on the {result.basis}."),
        text.table(header, rows) if rows else "There is no substitute.",
        _detail(old.unit, first) if first else "",
        _left_out(result),
        text.section("Notes", text.bullets(result.notes)),
        text.files(result.files),
    )
