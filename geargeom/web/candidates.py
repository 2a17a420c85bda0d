"""The files and the report of any candidate, as `design` writes them for the best."""

from collections.abc import Mapping
from dataclasses import replace

from geargeom.catalog.registry import Catalogs
from geargeom.commands.select import select
from geargeom.drawing.options import RatingData
from geargeom.errors import NotOffered
from geargeom.inputs.fields import Field, Given
from geargeom.inputs.values import Text
from geargeom.order.model import Order
from geargeom.order.request import read_request
from geargeom.order.search import Outcome, search
from geargeom.output.arguments import FileArguments, file_options
from geargeom.output.bundle import Job
from geargeom.output.delivery import fixed_down, report_alone, report_name, under_duty
from geargeom.output.formats import PREVIEW
from geargeom.output.plan import FileOptions
from geargeom.web.answers import Attachment, ToBuild
from geargeom.web.choosing import SECOND_SHAFT, with_both_shafts
from geargeom.web.query import Query
from geargeom.web.units import FILE_KEY, file_of

_CANDIDATE = Field(Text(), "its catalog, type and size, parted by /")
REPORT = Query(select, optional=[SECOND_SHAFT], candidate=_CANDIDATE)
FILE = Query(select, FileArguments, [SECOND_SHAFT], candidate=_CANDIDATE, file=FILE_KEY)


def _found(catalogs: Catalogs, given: Given) -> tuple[Outcome, Order]:
    outcome = search(read_request(catalogs, with_both_shafts(given)))
    orders = {f"{one.unit.catalog}/{one.unit.type}/{one.unit.size}": one for one in outcome.orders}
    if given["candidate"] not in orders:
        fix = f"Choose from: {', '.join(orders)}." if orders else "It has none."
        raise NotOffered(f"'{given['candidate'][:40]}' is no candidate for this duty. {fix}", "candidate")
    return outcome, orders[given["candidate"]]


def report(catalogs: Catalogs, given: Given) -> ToBuild:
    """The report of one of a duty's candidates"""
    outcome, order = _found(catalogs, given)
    picture = Job(order.model, RatingData(), FileOptions(), (PREVIEW.name,))

    def written(files: Mapping[str, bytes]) -> Attachment:
        return Attachment(report_alone(outcome, order, files[PREVIEW.name], REPORT.front), report_name(order))

    return ToBuild(picture, written)


def download(catalogs: Catalogs, given: Given) -> ToBuild:
    """One of a candidate's files, or a zip of them, with the duty's loads and holds"""
    outcome, order = _found(catalogs, given)
    options = file_options(given)
    judged = fixed_down(replace(outcome, chosen=order), options).orders[0]
    return file_of(judged.model, judged.unit.ratio, *under_duty(judged, options), given["file"])
