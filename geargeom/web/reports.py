"""The report of one candidate, as `design` writes it for the best."""

from collections.abc import Mapping

from geargeom.catalog.registry import Catalogs
from geargeom.commands.select import select
from geargeom.errors import NotOffered
from geargeom.inputs.fields import Field, Given
from geargeom.inputs.values import Text
from geargeom.order.request import read_request
from geargeom.order.search import search
from geargeom.output.bundle import Job
from geargeom.output.delivery import report_alone, report_name
from geargeom.output.formats import PREVIEW
from geargeom.output.plan import FileOptions, rating_data
from geargeom.web.answers import Attachment, ToBuild
from geargeom.web.choosing import SECOND_SHAFT, with_both_shafts
from geargeom.web.query import Query

REPORT = Query(select, optional=[SECOND_SHAFT], candidate=Field(Text(), "its catalog, type and size, parted by /"))


def report(catalogs: Catalogs, given: Given) -> ToBuild:
    """The report of one of a duty's candidates"""
    outcome = search(read_request(catalogs, with_both_shafts(given)))
    orders = {f"{one.unit.catalog}/{one.unit.type}/{one.unit.size}": one for one in outcome.orders}
    order = orders.get(given["candidate"])
    if order is None:
        fix = f"Choose from: {', '.join(orders)}." if orders else "It has none."
        raise NotOffered(f"'{given['candidate'][:40]}' is no candidate for this duty. {fix}", "candidate")
    picture = Job(order.model, rating_data(order.rated, "", order.start_torque_nm), FileOptions(), (PREVIEW.name,))

    def written(files: Mapping[str, bytes]) -> Attachment:
        return Attachment(report_alone(outcome, order, files[PREVIEW.name], REPORT.front), report_name(order))

    return ToBuild(picture, written)
