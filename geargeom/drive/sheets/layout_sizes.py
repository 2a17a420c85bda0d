"""The sizes on a general arrangement: those that a plant layout needs."""

from collections.abc import Sequence

from geargeom.catalog.legend import Grade
from geargeom.drawing.layout.room import sides
from geargeom.drawing.layout.views import Dimensioner, View
from geargeom.drawing.proposals import proposed
from geargeom.drawing.shapes import points_of
from geargeom.drawing.sheets.features import end_text, rims
from geargeom.drawing.sheets.flanges import dimension_from_flange
from geargeom.drawing.words import Words
from geargeom.drive.layout import Layout
from geargeom.drive.sheets.levels import arm_lever, footing_height
from geargeom.drive.steelwork import PACKING
from geargeom.spec.interface import Mount
from geargeom.spec.space import all_corners
from geargeom.spec.values import ORIGIN, Dim, Vec, X, Y, Z, assumed, weakest


def _overall(view: View, vertical: bool) -> None:
    """From one extreme of the outline to the other, to the millimetre. It rests on the motor's assumed body."""
    points = [point for shape in view.outline for point in points_of(shape, 90)]
    low, high = (extreme(point[vertical] for point in points) for extreme in (min, max))
    first, last = ([point for point in points if abs(point[vertical] - end) < 0.01] for end in (low, high))
    choices = [(side.outermost(first), side.outermost(last), side) for side in sides(vertical)]
    a, b, side = min(choices, key=lambda choice: view.cost(*choice))
    view.dimension("overall", assumed(round(high - low, 3), "the outline"), a, b, side, decimals=0)


def _sole_corners(face: Mount) -> list[Vec]:
    corners = (corner for pad in face.pads for corner in all_corners(pad))
    return [corner for corner in corners if abs((corner - face.origin).dot(face.normal)) < 1e-6]


def _support_sizes(layout: Layout, dimensioner: Dimensioner) -> None:
    support = layout.support
    footing = layout.footing
    if support.footing:
        height = footing_height(layout)
        feet = _sole_corners(footing)
        dimensioner.between("axis height", height, [(corner, ORIGIN, footing.normal) for corner in feet])
    axes = (X, Y) if support.decks else ()  # the parts list gives the channel's depth
    spans = [("base", max(support.decks, key=lambda deck: deck.size.dot(axis)), axis) for axis in axes]
    spans += [(work.name, work.volumes[0].bounds, Z) for work in support.steel if work.name in PACKING]
    for name, box, axis in spans:
        size = box.size.dot(axis)
        starts = [corner for corner in all_corners(box) if (corner - box.low).dot(axis) == 0]
        dimensioner.between(name, proposed(size), [(corner, corner + axis * size, axis) for corner in starts])
    if support.link:
        lever, across = arm_lever(layout, support.link)
        dimensioner.between("arm lever", lever, [(ORIGIN, support.link.pivot, across)])


def _from_datum(
    layout: Layout, dimensioner: Dimensioner, name: str, ends: Sequence[Vec], way: Vec, grade: Grade
) -> None:
    """From the face that the unit is bolted by, where that is square to `way`; else from the origin."""
    face = layout.footing
    starts = [ORIGIN]
    if not layout.support.footing and abs(face.normal.dot(way)) > 0.999:
        rim = [face.origin + out for out in rims(way, face.flange.outer_diameter.value / 2)] if face.flange else []
        starts = rim or _sole_corners(face) or [face.origin]
        grade = weakest(grade, face.grade) if abs(face.origin.dot(way)) > 0.005 else grade
    distance = Dim(abs((ends[0] - starts[0]).dot(way)), grade)
    dimensioner.between(name, distance, [(start, end, way) for start in starts for end in ends])


def _shaft_sizes(layout: Layout, dimensioner: Dimensioner, words: Words) -> None:
    """Where the machine and the motor meet the drive."""
    interface = layout.spec.interface
    way = layout.toward_machine
    if end := layout.machine_end or interface.shaft("output"):
        at = end.shoulder if layout.machine_end else end.tip
        size = end.diameter
        grade = weakest(end.length.grade, *(own.grade for own in interface.shafts if own.role == "output"))
        joint = layout.joint("output")
        grade = weakest(grade, joint.gap.grade) if joint else grade
        ends = [at + rim for rim in rims(way, size.value / 2)]
        _from_datum(layout, dimensioner, "machine shoulder", ends, way, grade)
        if not layout.machine_end:
            fit = end_text(words, end, limits=False)
            dimensioner.looking(way, end_on=False).diameter("output shaft", size, [at], way, suffix=fit)
    elif (bore := interface.bore("output")) and (shaft := interface.machine_shaft):
        ends = [bore.entry + rim for rim in rims(way, shaft.shoulder_diameter.value / 2)]
        _from_datum(layout, dimensioner, "machine shoulder", ends, way, bore.grade)
    if placed := layout.placed:
        own = interface.shaft("input")
        back = placed.back
        starts = [placed.face + rim for rim in rims(back, 0.3 * placed.motor.diameter_mm)]
        flanges = [mount.grade for mount in interface.mounts if mount.use == "motor"]
        grades: list[Grade] = [own.grade] if own and placed.on_feet else [*flanges, "printed"]
        grades += [joint.gap.grade] if (joint := layout.joint("input")) else []
        _from_datum(layout, dimensioner, "motor shoulder", starts, back, weakest(*grades))
        choices = [(start, start + back * placed.motor.length, back) for start in starts]
        dimensioner.between("motor length", placed.motor.length, choices)


def _wheel_sizes(layout: Layout, dimensioner: Dimensioner) -> None:
    """The plane in which the chain or the belt runs, which the machine's wheel must be lined up with."""
    for one in layout.accessories:
        if one.kind == "wheel" and one.seating:
            end = one.seating.end
            middle = end.shoulder + end.direction * float(one.duty["load_distance_mm"])
            choices = [(ORIGIN, middle + rim, end.direction) for rim in rims(end.direction, one.size[0].value / 2)]
            dimensioner.between("wheel plane", Dim(abs(middle.dot(end.direction)), end.grade), choices)


def dimension_drive(views: Sequence[View], layout: Layout, words: Words) -> None:
    """`views` are the front, the plan and the side."""
    front, plan, _ = views
    dimensioner = Dimensioner(views)
    own = ["centre distance", *(() if layout.support.footing else ("axis height", "input height", "motor length"))]
    dimensioner.measures(measure for measure in layout.spec.measures if measure.name in own)
    _support_sizes(layout, dimensioner)
    _shaft_sizes(layout, dimensioner, words)
    _wheel_sizes(layout, dimensioner)
    dimension_from_flange(dimensioner, layout.spec.interface)
    for view, vertical in ((front, False), (front, True), (plan, True)):
        _overall(view, vertical)
