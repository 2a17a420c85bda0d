"""How a company's title block is read."""

from dataclasses import dataclass

from geargeom.catalog.registry import Catalogs
from geargeom.drawing.options import PaperArguments, SheetOptions
from geargeom.drawing.remarks import sheet_remarks
from geargeom.drawing.title_inputs import MAPPED_VALUES, Match
from geargeom.inputs.fields import Given, MissingInput
from geargeom.messages import mention
from geargeom.web.query import Query

TITLE_BLOCK = Query(keywords=PaperArguments)


@dataclass(frozen=True)
class Matched:
    """`paper` is that of a whole sheet, and empty for a block alone. `values` are those that a place can be given."""

    paper: str
    places: tuple[Match, ...]
    values: tuple[str, ...]
    notes: tuple[str, ...]


def matched(catalogs: Catalogs, given: Given) -> Matched:
    """The places of your title block, and the value that each gets"""
    options = SheetOptions.of(given)
    if not options.title_block:
        raise MissingInput(f"This route needs {mention('title_block')}. Send the DXF.", "title_block")
    from geargeom.drawing.layout.company.matches import matches
    from geargeom.drawing.layout.company.template import read_template

    template = read_template(options.title_block, options.sheet)
    places = matches(template, options.title_block_map)
    return Matched(template.paper, places, tuple(MAPPED_VALUES), tuple(sheet_remarks(options, ["pdf"])))
