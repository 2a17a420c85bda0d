"""The foundation or anchorage of the whole drive, and the drilling of its base."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.compose import Content
from geargeom.drawing.layout.projection import Camera, project
from geargeom.drawing.layout.tables import Notes
from geargeom.drawing.layout.views import Dimensioner, View, square_to
from geargeom.drawing.options import RatingData, SheetOptions
from geargeom.drawing.proposals import proposed
from geargeom.drawing.shapes import on_layer
from geargeom.drawing.sheets.features import draw_features
from geargeom.drawing.sheets.foundation import bolted
from geargeom.drawing.words import Words, mark_of
from geargeom.drive.layout import Layout
from geargeom.drive.loads import drive_body
from geargeom.drive.sheets.arrangement import READABLE_MM, title_fields
from geargeom.drive.sheets.levels import arm_lever, draw_floor, footing_height
from geargeom.drive.steelwork import Link
from geargeom.geometry.part import Part
from geargeom.numbers import rounded_up
from geargeom.spec.interface import Measure
from geargeom.spec.values import ORIGIN, Box, Vec, X, Y, Z, bounds

_PLAN_MM = 90  # on paper, the least for the plan of a base frame's plinth


def _outline_sizes(box: Box, normal: Vec) -> Iterator[Measure]:
    for axis in (axis for axis in (X, Y, Z) if not axis.dot(normal)):
        size = box.size.dot(axis)
        yield Measure("base size", proposed(size), box.low, box.low + axis * size, axis, sheets=("foundation",))


def _elevation(layout: Layout, link: Link, parts: Sequence[Part], words: Words) -> Board:
    """The drive in thin lines, along the output axis, with the force on the anchor."""
    axis = layout.toward_machine
    footing = layout.footing
    camera = Camera(X, Y if axis.z else Z)
    outline = on_layer(project(parts, [camera])[0], "THIN")
    view = View("plan" if axis.z else "elevation", camera, outline, words, oriented=True)
    draw_floor(view, layout)
    draw_features(view, [replace(layout.spec.interface, shafts=(), mounts=(footing,))])
    way = footing.normal
    sole = link.pivot + way * (footing.origin - link.pivot).dot(way)
    view.centre_line(camera(link.eye.centre), camera(sole))
    dimensioner = Dimensioner([view])
    eye = layout.spec.interface.arm
    lever, across = arm_lever(layout, link)
    dimensioner.between("arm lever", lever, [(ORIGIN, sole, across)], "L = ")
    dimensioner.between("anchor level", footing_height(layout), [(ORIGIN, sole, way)])
    view.forces.append((camera(sole), camera(way)))
    view.label("F", camera(link.pivot), eye.outer_diameter.value / 2 if eye else 0)
    return view


def _passing_mm(layout: Layout) -> float:
    """The largest diameter among the coupling and accessories on the output, to the next centimetre."""
    volumes = [volume for one in layout.accessories if one.shaft == "output" for volume in one.volumes]
    volumes += [layout.output_coupling.swept] if layout.output_coupling else []
    sizes = [volume.bounds.size.dot(axis) for volume in volumes for axis in square_to(layout.toward_machine)]
    return rounded_up(max(sizes, default=0))


def foundation(layout: Layout, parts: Sequence[Part], options: SheetOptions, warnings: Sequence[str]) -> Content:
    """A unit's foundation sheet, for whatever face carries the drive, with the loads of the whole."""
    words = Words(options.lang)
    spec = layout.spec
    support = layout.support
    footing = layout.footing
    if support.footing:
        sizes = tuple(_outline_sizes(bounds(footing.pads), footing.normal))
        spec = replace(spec, measures=sizes, envelope=footing.pads)
        spec = replace(spec, interface=replace(spec.interface, shafts=())) if support.link else spec
    else:
        spec = replace(spec, envelope=(*spec.envelope, *layout.added))
    body = drive_body(layout)
    rating = RatingData(source=layout.order.rating.source, loading=body.loading)
    content = bolted(
        spec, footing, rating, options, body, proposal=bool(support.footing), passing_mm=_passing_mm(layout)
    )
    held = "buffers free" if support.link and support.link.buffered else "link free"
    cautions = {held: support.link, "steel proposed": support.footing}
    notes = [words(key) for key, applies in cautions.items() if applies]
    if layout.site.floor_z is not None and footing.normal == -Z:
        concrete = words.number(footing.origin.z - layout.site.grout_mm) + mark_of(footing_height(layout))
        notes.append(words("levels", concrete=concrete, floor=layout.site.floor_z))
    views = dict(content.views)
    if support.link:
        plan = views[0, 0]
        elevation = _elevation(layout, support.link, parts, words)
        row = int(options.projection == "first")
        views = {(0, 1 - row): elevation, (0, row): plan} if footing.normal == -Z else {(0, 0): elevation, (1, 0): plan}
    fields = title_fields(layout, "drive anchorage" if support.link else "drive foundation", words)
    tables = [
        table._replace(rows=[*warnings, *table.rows, *notes]) if isinstance(table, Notes) else table
        for table in content.tables
    ]
    readable = READABLE_MM if support.link else _PLAN_MM if support.footing else content.readable
    return Content(views, tables, fields, content.details, readable)
