"""The views of a torque arm's anchor on the shop's sheet: with links, or with a post for rubber buffers."""

from collections.abc import Mapping, Sequence

from geargeom.drawing.layout.projection import Camera, project
from geargeom.drawing.layout.views import Dimensioner, View, facing_camera, square_to
from geargeom.drawing.sheets.features import tube
from geargeom.drawing.words import Words
from geargeom.drive.layout import Layout
from geargeom.drive.sheets.shop_marks import face_of, holes_text, number_positions, own_size
from geargeom.drive.steel.cut_list import positions
from geargeom.drive.steelwork import Link
from geargeom.geometry.part import Part
from geargeom.spec import space
from geargeom.spec.interface import Mount


def _draw_sole(sole: View, footing: Mount, words: Words) -> None:
    for hole in footing.holes:
        sole.cross(sole.camera(hole.centre), hole.diameter.value / 2)
    for axis in square_to(footing.normal):
        rows = sorted((hole.centre for hole in footing.holes), key=axis.dot)
        own_size(Dimensioner([sole]), "hole pitch", rows[:2], rows[2:], axis)
    hole = footing.holes[0]
    sole.label(holes_text(footing, words), sole.camera(hole.centre), hole.diameter.value / 2)


def _arm_views(layout: Layout, link: Link, assembly: Mapping[str, Sequence[Part]], words: Words) -> list[View]:
    """A link, and the anchor from the side and from above."""
    eye = link.eye
    footing = layout.footing
    up = -footing.normal
    level = up.cross(eye.direction)

    def seen(name: str, item: str, camera: Camera) -> View:
        return View(name, camera, project(assembly[item][:1], [camera])[0], words)

    bar = seen("arm link", "arm link", Camera(up, level))
    bracket = seen("arm anchor", "arm anchor", Camera(level, up))
    sole = seen("anchor plate", "arm anchor", facing_camera(footing.normal))
    radius = eye.diameter.value / 2
    for view, centre in ((bar, eye.centre), (bar, link.pivot), (bracket, link.pivot)):
        view.cross(view.camera(centre), radius)
    own_size(Dimensioner([bar]), "link centres", [link.pivot], [eye.centre], up)
    own_size(Dimensioner([bracket]), "pivot height", face_of(footing.pads[0], footing.normal), [link.pivot], up)
    for view, count in ((bar, "2× "), (bracket, "")):
        view.label(f"{count}Ø{words.marked(eye.diameter)}", view.camera(link.pivot), radius)
    _draw_sole(sole, footing, words)
    for name, view in (("arm link", bar), ("arm anchor", bracket)):
        if work := layout.support.named(name):
            number_positions([view], positions(layout.support), work)
    return [bar, bracket, sole]


def _post_views(layout: Layout, link: Link, assembly: Mapping[str, Sequence[Part]], words: Words) -> list[View]:
    """The anchor of rubber buffers, from the side and from above."""
    footing = layout.footing
    up = -footing.normal
    work = layout.support.named("arm anchor")
    assert work is not None  # every link has one
    cameras = {"arm anchor": Camera(square_to(up)[0], up), "anchor plate": facing_camera(footing.normal)}
    side, sole = (View(name, at, project(assembly[work.name], [at])[0], words) for name, at in cameras.items())
    tapped = work.pieces[0].holes[-1]
    side.shapes += tube(side.camera, link.pivot, tapped.end, tapped.diameter, "HIDDEN")
    side.centre_line(side.camera(link.pivot), side.camera(space.middle(footing.pads[0])))
    own_size(Dimensioner([side]), "post height", face_of(footing.pads[0], footing.normal), [link.pivot], up)
    own_size(Dimensioner([side]), "thread depth", [tapped.end], [link.pivot], up)
    _draw_sole(sole, footing, words)
    sole.label(f"M{tapped.diameter:g}", sole.camera(link.pivot), tapped.diameter / 2)
    number_positions([side], positions(layout.support), work)
    return [side, sole]


def anchor_views(layout: Layout, link: Link, assembly: Mapping[str, Sequence[Part]], words: Words) -> list[View]:
    return (_post_views if link.buffered else _arm_views)(layout, link, assembly, words)
