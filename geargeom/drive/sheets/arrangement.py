"""The general arrangement: three views with balloons, the sizes that a plant layout needs, and the parts list."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from geargeom.drawing.layout.compose import Content
from geargeom.drawing.layout.projection import project
from geargeom.drawing.layout.tables import Notes, Table, pairs
from geargeom.drawing.layout.views import View, projected, three_cameras
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.shapes import on_layer
from geargeom.drawing.sheets.features import draw_features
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
from geargeom.drive.sheets.layout_sizes import dimension_drive
from geargeom.drive.sheets.levels import draw_floor
from geargeom.geometry.part import Part
from geargeom.order.printed import fitted
from geargeom.spec.interface import Interface
from geargeom.spec.values import ORIGIN, Box, X, Y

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


def _draw_guards(views: Sequence[View], parts: Sequence[Part]) -> None:
    """As if seen through, so that they hide nothing."""
    for part in parts:
        for view, outline in zip(views, project([part], [view.camera for view in views]), strict=True):
            view.shapes += on_layer(outline, "REFERENCE")
            view.outline += tuple(outline)


def _parts_by_item(layout: Layout, assembly: Mapping[str, Sequence[Part]]) -> dict[str, Sequence[Part]]:
    """What each balloon points at."""
    shown = dict(assembly)
    host = "motor" if layout.placed else "reducer"  # a gearmotor's own model names the parts of its motor
    if body := [part for part in assembly[host] if part.finish == "motor"]:
        shown[host] = [part for part in assembly[host] if part.finish != "motor"]
        shown["motor"] = body
    if layout.order.has_backstop:  # it is inside the housing
        shown["backstop"] = shown["reducer"]
    return shown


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
    listed = list(views.values())
    _draw_guards(listed, [part for name in guards for part in assembly[name]])
    draw_floor(listed[0], layout)
    for view in listed:
        draw_features(view, _seen_interfaces(layout))
    numbers = {item.name: item.item for item in items}
    add_balloons(listed, {numbers[name]: parts for name, parts in _parts_by_item(layout, assembly).items()})

    dimension_drive(listed, layout, words)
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
