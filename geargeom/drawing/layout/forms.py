"""The frame and the filled title block of a sheet: ours, or a company's. Only a company's needs ezdxf."""

import math

from geargeom.drawing.layout.entries import Entries
from geargeom.drawing.layout.frame import frame
from geargeom.drawing.layout.title_block import title_block
from geargeom.drawing.options import PAPERS, SheetOptions
from geargeom.drawing.sheet import Form, drawing_space
from geargeom.drawing.words import Words


def fixed_paper(options: SheetOptions) -> str | None:
    """If the company's file is a whole sheet: the one of our papers whose lettering suits it."""
    if not options.title_block:
        return None
    from geargeom.drawing.layout.company.template import read_template

    template = read_template(options.title_block, options.sheet)
    if template.space is None:
        return None
    return min(PAPERS, key=lambda paper: abs(math.log(math.prod(PAPERS[paper]) / math.prod(template.size))))


def filled_form(paper: str, entries: Entries, options: SheetOptions) -> Form:
    if options.title_block:
        from geargeom.drawing.layout.company.fill import company_form

        return company_form(options.title_block, paper, entries, options)
    size = PAPERS[paper]
    space = drawing_space(size)
    entries = entries._replace(values={**entries.values, "PAPER": paper})
    block = title_block(entries, Words(options.lang), options.projection)
    return Form(paper, size, space, frame(size), block, (block.extent.moved(space.corners[1]),))
