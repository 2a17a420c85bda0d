"""Where the output axis stands: over the grouted face, over the floor if that is given, and beside an arm's anchor."""

from itertools import product

from geargeom.drawing.layout.room import sides
from geargeom.drawing.layout.views import View
from geargeom.drawing.proposals import proposed
from geargeom.drawing.shapes import Line, points_of
from geargeom.drawing.words import MARKS
from geargeom.drive.layout import Layout
from geargeom.drive.steelwork import Link
from geargeom.spec.values import Dim, Vec, Z

_PAST_DRIVE = 0.04  # of the floor's line, in widths of the view


def footing_height(layout: Layout) -> Dim:
    """From the axis to the underside of our steelwork. On a base frame it is no surer than the reducer's own height."""
    footing = layout.footing
    height = abs(footing.origin.dot(footing.normal))
    own = [] if layout.support.link else [one.dim for one in layout.spec.measures if one.name == "axis height"]
    unsure = next((dim for dim in own if dim.grade in MARKS), None)
    return Dim(height, unsure.grade) if unsure else proposed(height)


def draw_floor(view: View, layout: Layout) -> None:
    """The floor in an elevation that has no dimensions yet, with the axis height that the drive file gives."""
    floor = layout.site.floor_z
    if floor is None or view.camera.up != Z:
        return
    spread = [point[0] for shape in view.outline for point in points_of(shape, 90)]
    past = _PAST_DRIVE * (max(spread) - min(spread))
    ends = [(min(spread) - past, floor), (max(spread) + past, floor)]
    view.shapes.append(Line(ends[0], ends[1], "THIN"))
    view.axis((0, 0), vertical=False)
    end, side = min(product(ends, sides(vertical=True)), key=lambda choice: view.cost(choice[0], (0, 0), choice[1]))
    view.dimension("height over floor", Dim(-floor, "given"), end, (0, 0), side)
    view.label(view.words("floor"), (0.85 * end[0], floor))


def arm_lever(layout: Layout, link: Link) -> tuple[Dim, Vec]:
    """How far the link's anchor stands to the side of the output axis, and the axis that this is measured along."""
    across = layout.toward_machine.cross(layout.footing.normal)
    eye = layout.spec.interface.arm
    return Dim(abs(link.pivot.dot(across)), eye.grade if eye else "assumed"), across
