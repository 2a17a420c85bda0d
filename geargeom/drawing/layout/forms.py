"""The frame and the filled title block of a sheet: ours, or a company's. Only a company's needs ezdxf."""

from geargeom.drawing.layout.entries import Entries
from geargeom.drawing.layout.frame import frame
from geargeom.drawing.layout.title_block import title_block
from geargeom.drawing.options import PAPERS, SheetOptions
from geargeom.drawing.sheet import Form, drawing_space
from geargeom.drawing.words import Words


def fixed_paper(options: SheetOptions) -> str | None:
    """If the company's file is a whole sheet: the one of our papers whose lettering suits it."""
    return None


def filled_form(paper: str, entries: Entries, options: SheetOptions) -> Form:
    size = PAPERS[paper]
    space = drawing_space(size)
    entries = entries._replace(values={**entries.values, "PAPER": paper})
    if options.title_block:
        from geargeom.drawing.layout.company_block import company_block

        block = company_block(options.title_block, entries.values)
    else:
        block = title_block(entries, Words(options.lang), options.projection)
    return Form(paper, size, space, frame(size), block, (block.extent.moved(space.corners[1]),))
