"""The general arrangement: three views with balloons, the sizes that a plant layout needs, and the parts list."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from geargeom.catalog.legend import Grade
from geargeom.drawing.layout.compose import Content
from geargeom.drawing.layout.projection import project
from geargeom.drawing.layout.room import sides
from geargeom.drawing.layout.tables import Notes, Table, pairs
from geargeom.drawing.layout.views import Dimensioner, View, projected, three_cameras
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.proposals import proposed
from geargeom.drawing.shapes import on_layer, points_of
from geargeom.drawing.sheets.features import draw_features, fit_text, rims
from geargeom.drawing.sheets.flanges import dimension_from_flange
from geargeom.drawing.sheets.installation import alignment_note
from geargeom.drawing.sheets.marks import draw_centre_of_gravity, lifting_notes
from geargeom.drawing.sheets.notes import thermal_text
from geargeom.drawing.sheets.rotation import draw_rotation, rotation_notes, rotation_rows
from geargeom.drawing.words import MARKS, Words
from geargeom.drive.bill import Item, bill
from geargeom.drive.items import purchase
from geargeom.drive.items.couplings import RIGID
from geargeom.drive.items.holding import BACKSTOP
from geargeom.drive.layout import Layout
from geargeom.drive.loads import drive_body, total_mass_kg
from geargeom.drive.sheets.balloons import add_balloons
from geargeom.drive.sheets.levels import draw_floor, footing_height
from geargeom.drive.steelwork import PACKING
from geargeom.geometry.part import Part
from geargeom.order.printed import fitted
from geargeom.spec.interface import Interface, Mount
from geargeom.spec.values import ORIGIN, Box, Dim, Vec, X, Y, Z, assumed, weakest

READABLE_MM = 130  # on paper; a drive's largest view that comes out smaller is too crowded with balloons and sizes


def title_fields(layout: Layout, document: str, words: Words) -> dict[str, str]:
    unit = layout.spec.unit
    ratio = words.number(layout.order.unit.ratio or 1)
    return {
        "TITLE": layout.file.title or f"{unit.name}, i = {ratio}",
        "MAKER": layout.spec.maker,
        "UNIT": unit.name,
        "DESCRIPTION": f"{words(layout.arrangement)}, {words.number(layout.motor.power_kw)} kW, i = {ratio}",
        "DOCUMENT_TYPE": words(document),
    }


def _seen_interfaces(layout: Layout) -> list[Interface]:
    """What gets centre lines and hidden holes. A key under a hub is not seen."""
    own = layout.spec.interface
    coupled = [joint.own.end for joint in layout.joints.values()]
    coupled += [one.seating.end for one in layout.accessories if one.seating]
    shafts = tuple(replace(end, key=None) if end in coupled else end for end in own.shafts)
    feet = (layout.placed.foot,) if layout.placed and layout.placed.on_feet else ()
    footing = (layout.support.footing,) if layout.support.footing and not layout.support.link else ()
    mounts = tuple(mount for mount in own.mounts if mount.use != "spare")
    found = [replace(own, shafts=shafts, mounts=(*mounts, *feet, *footing))]
    if layout.support.link:
        eye, pivot, buffered = layout.support.link
        found += [] if buffered else [Interface(arm=eye), Interface(arm=replace(eye, centre=pivot))]
    return found


def _overall(view: View, vertical: bool) -> None:
    """From one extreme of the outline to the other, to the millimetre. It rests on the motor's assumed body."""
    points = [point for shape in view.outline for point in points_of(shape, 90)]
    low, high = (extreme(point[vertical] for point in points) for extreme in (min, max))
    first, last = ([point for point in points if abs(point[vertical] - end) < 0.01] for end in (low, high))
    choices = [(side.outermost(first), side.outermost(last), side) for side in sides(vertical)]
    a, b, side = min(choices, key=lambda choice: view.cost(*choice))
    view.dimension("overall", assumed(round(high - low, 3), "the outline"), a, b, side, decimals=0)


def _corners(box: Box) -> list[Vec]:
    return [Vec(*corner) for corner in product(*zip(box.low.xyz, box.high.xyz, strict=True))]


def _sole_corners(face: Mount) -> list[Vec]:
    corners = (corner for pad in face.pads for corner in _corners(pad))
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
        starts = [corner for corner in _corners(box) if (corner - box.low).dot(axis) == 0]
        dimensioner.between(name, proposed(size), [(corner, corner + axis * size, axis) for corner in starts])
    if support.link:
        pivot = support.link.pivot
        across = layout.toward_machine.cross(footing.normal)
        eye = layout.spec.interface.arm
        lever = Dim(abs(pivot.dot(across)), eye.grade if eye else "assumed")
        dimensioner.between("arm lever", lever, [(ORIGIN, pivot, across)])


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
            fit = fit_text(words, size, end.tolerance, limits=False)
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


def _draw_guards(views: Sequence[View], parts: Sequence[Part]) -> None:
    """As if seen through, so that they hide nothing."""
    for part in parts:
        for view, outline in zip(views, project([part], [view.camera for view in views]), strict=True):
            view.shapes += on_layer(outline, "REFERENCE")
            view.outline += tuple(outline)


def _item_notes(layout: Layout, numbers: Mapping[str, int], words: Words) -> Iterator[str]:
    for name, joint in layout.joints.items():
        key = "shaft gap rigid" if name == RIGID else "shaft gap"
        yield words(key, item=numbers[name], gap=f"{words.marked(joint.gap)} mm")
    yield from (alignment_note(fitted(one.order), numbers[one.name], words) for one in layout.couplings)
    if bought := sorted(numbers[one.name] for one in purchase.bought_apart(layout.accessories)):
        yield words("items assumed", items=", ".join(map(str, bought)))
    if BACKSTOP in numbers:
        yield words("sense seen", item=numbers[BACKSTOP])
    yield words("guards shown" if any(one.is_guard for one in layout.accessories) else "guards")


def _parts_list(items: Sequence[Item], proposals: Collection[str], words: Words) -> Table:
    """A note says that the items named in `proposals` are ours, so their sizes and masses carry no mark."""
    rows = [(*map(words, ("item", "qty", "item name", "designation", "bores and shafts", "keys")), "kg")]
    for one in items:
        is_ours = one.name in proposals
        mark = MARKS["assumed"] if one.mass_assumed and not is_ours else ""
        designation = one.designation.replace(MARKS["assumed"], "") if is_ours else one.designation
        mass = "" if one.mass_kg is None else words.number(one.mass_kg, 1 if one.mass_kg < 10 else 0) + mark
        named = (str(one.item), str(one.quantity), words.name(one.name), designation)
        rows.append((*named, one.bores, one.keys, mass))
    return Table(words("parts list"), rows, numeric=(0, 1, 6))


def _data(layout: Layout, words: Words) -> list[tuple[str, str]]:
    order = layout.order
    mass = total_mass_kg(layout)
    oil = layout.spec.oil_l
    return [
        (words("absorbed power"), f"{words.figure(layout.file.request.duty.power_kw)} kW"),
        (words("output speed"), f"{words.figure(order.duty.output_rpm)} rpm"),
        (words("output torque"), f"{words.figure(layout.output_load.torque_nm)} N·m"),
        (words("service factor"), words.number(order.demand.service_factor)),
        (words("rated power"), f"{words.figure(order.rating.power_kw or 0)} kW"),
        (words("thermal limit"), thermal_text(fitted(order).thermal_kw, order.duty.ambient_c, order.cooling, words)),
        (words("cooling"), words(f"cooling {fitted(order).cooling}")),
        *rotation_rows(order.turnings, order.duty.backstop, words),
        (words("oil"), f"{words.marked(oil)} l" if oil else words("not published")),
        (words("mass"), f"{words.number(mass, 0)} kg{MARKS['assumed']}"),
    ]


def general_arrangement(
    layout: Layout, assembly: Mapping[str, Sequence[Part]], options: SheetOptions, warnings: Sequence[str]
) -> Content:
    words = Words(options.lang)
    items = bill(layout, options, options.lang)
    size = layout.bounds.size
    lengthwise = Box(ORIGIN, X if size.x >= size.y else Y)  # so that the front view shows the drive's length
    guards = [one.name for one in layout.accessories if one.is_guard and one.name in assembly]
    opaque = [part for name, parts in assembly.items() if name not in guards for part in parts]
    views = projected(opaque, three_cameras(lengthwise, [], options.projection), words)
    front, plan, _ = listed = list(views.values())
    _draw_guards(listed, [part for name in guards for part in assembly[name]])
    draw_floor(front, layout)
    for view in listed:
        draw_features(view, _seen_interfaces(layout))
    numbers = {item.name: item.item for item in items}
    shown = dict(assembly)
    host = "motor" if layout.placed else "reducer"  # a gearmotor's own model names the parts of its motor
    if body := [part for part in assembly[host] if part.finish == "motor"]:
        shown[host] = [part for part in assembly[host] if part.finish != "motor"]
        shown["motor"] = body
    if layout.order.has_backstop:  # it is inside the housing
        shown["backstop"] = shown["reducer"]
    add_balloons(listed, {numbers[name]: parts for name, parts in shown.items()})

    dimensioner = Dimensioner(listed)
    own = ["centre distance", *(() if layout.support.footing else ("axis height", "input height", "motor length"))]
    dimensioner.measures(measure for measure in layout.spec.measures if measure.name in own)
    _support_sizes(layout, dimensioner)
    _shaft_sizes(layout, dimensioner, words)
    _wheel_sizes(layout, dimensioner)
    dimension_from_flange(dimensioner, layout.spec.interface)
    for view, vertical in ((front, False), (front, True), (plan, True)):
        _overall(view, vertical)
    draw_rotation(listed, layout.order.turnings, words)
    whole = drive_body(layout)
    draw_centre_of_gravity(listed, whole)
    steel = "steel proposed" if layout.support.footing else "steel unchecked"
    cautions = {
        "motor assumed": not layout.spec.interface.motor,
        steel: layout.support.steel,
        "swing fixing": layout.support.named("swing base"),
    }
    keys = ["marks", "housing", *(key for key, applies in cautions.items() if applies)]
    notes = [
        *warnings,
        *map(words, keys),
        *lifting_notes(whole, f"{words.number(whole.mass_kg, 0)} kg{MARKS['assumed']}", words),
        *rotation_notes(layout.order.turnings, words),
        *_item_notes(layout, numbers, words),
    ]
    ours = [*(one.name for one in layout.accessories if one.is_guard), *(work.name for work in layout.support.steel)]
    parts_list = _parts_list(items, ours, words)
    tables = (parts_list, pairs(words("data"), _data(layout, words)), Notes(words("notes"), notes))
    return Content(views, tables, title_fields(layout, "general arrangement", words), readable=READABLE_MM)
