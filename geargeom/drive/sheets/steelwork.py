"""The shop's sheet: the base frame or swing base, the arm's link and anchor, the holes and the cut list."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from geargeom.catalog.legend import Grade
from geargeom.drawing.layout.compose import Content, Detail
from geargeom.drawing.layout.projection import Camera, project
from geargeom.drawing.layout.tables import Notes, Table, side_by_side
from geargeom.drawing.layout.views import Dimensioner, View, facing_camera, projected
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.proposals import proposed
from geargeom.drawing.shapes import Line
from geargeom.drawing.sheet import Cell
from geargeom.drawing.sheets.features import hole_groups
from geargeom.drawing.sheets.hole_grades import grade_along
from geargeom.drawing.words import MARKS, Words
from geargeom.drive import space
from geargeom.drive.layout import Layout
from geargeom.drive.sheets.arrangement import READABLE_MM, title_fields
from geargeom.drive.sheets.places import draw_ribs, places_table
from geargeom.drive.steel.blanks import Blank, Lug, extent, stretch
from geargeom.drive.steel.cut_list import Cut, positions
from geargeom.drive.steel.fittings import lifting_hole
from geargeom.drive.steel.screen import worst_cases
from geargeom.drive.steelwork import Frame, Link, Steelwork
from geargeom.geometry.part import Part
from geargeom.spec.interface import Mount
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z, weakest

_FAR_MM = 1e5
_SHARES = (0.2, 0.8, 0.5, 0.05, 0.95)  # of a blank's sides, where a leader may end


def _corners(box: Box) -> list[Vec]:
    return [Vec(*corner) for corner in product(*zip(box.low.xyz, box.high.xyz, strict=True))]


def _face(box: Box, way: Vec) -> list[Vec]:
    """The corners that lie furthest along `way`."""
    return [corner for corner in _corners(box) if corner.dot(way) > stretch(box, way)[1] - 1e-6]


def _size(dimensioner: Dimensioner, name: str, starts: Sequence[Vec], ends: Sequence[Vec], axis: Vec) -> None:
    """A size of our own, between whichever of two sets of points draw best."""
    if (length := abs((ends[0] - starts[0]).dot(axis))) > 0.01:
        dimensioner.between(name, proposed(length), [(a, b, axis) for a in starts for b in ends])


def _overall(dimensioner: Dimensioner, name: str, box: Box, axis: Vec) -> None:
    _size(dimensioner, name, _face(box, -axis), _face(box, axis), axis)


def _cameras(right: Vec, projection: str) -> dict[str, tuple[Cell, Camera]]:
    first = projection == "first"
    eye = right.cross(Z)
    return {
        "front": ((0, 0 if first else 1), Camera(right, Z)),
        "plan": ((0, 1 if first else 0), Camera(right, -eye)),
        "side": ((1, 0 if first else 1), Camera(eye if first else -eye, Z)),
    }


def _leader_ends(view: View, blanks: Sequence[Blank], every: Sequence[Blank]) -> Iterator[Vec]:
    """Points of `blanks` that nothing else hides."""
    camera = view.camera
    for blank, across, up in product(blanks, _SHARES, _SHARES):
        box = blank.volumes[0].bounds
        at = space.middle(box)
        for way, share in ((camera.right, across), (camera.up, up)):
            at += way * ((share - 0.5) * abs(box.size.dot(way)))
        sight = Cylinder(at, at + camera.eye * _FAR_MM, 0.1)
        if not space.any_meet([sight], (one for other in every if other is not blank for one in other.volumes)):
            yield at


def _number_positions(views: Sequence[View], lines: Mapping[Cut, list[Blank]], work: Steelwork) -> None:
    """Each position of `work`, in the view that has the fewest numbers yet among those that show it."""
    every = [blank for piece in work.pieces for blank in piece.blanks]
    for cut, blanks in lines.items():
        if cut.part_of != work.name:
            continue
        seen = [(view, at) for view in views if (at := next(_leader_ends(view, blanks, every), None))]
        view, at = min(seen, key=lambda pair: len(pair[0].labels), default=(views[0], space.middle(blanks[0].bounds)))
        view.label(str(cut.position), view.camera(at))


def _drilled(layout: Layout, frame: Frame) -> dict[str, tuple[Mount, list[Grade]]]:
    """The groups of upright holes by their letters, each with the grades of its X and its Y."""
    joint = layout.joint("input")  # the motor's pitches are standard, but its place follows from the coupling
    motor = weakest(joint.own.end.grade, joint.gap.grade) if joint else frame.motor.grade
    reducer = [grade_along(frame.reducer, layout.spec.measures, axis) for axis in (X, Y)]
    groups = [(frame.reducer, reducer), (frame.motor, [motor, motor])]
    groups += [] if frame.holds else [(layout.footing, ["derived", "derived"])]  # our proposal, as a note says
    return dict(zip("ABC", (group for group in groups if group[0].holes), strict=False))


def _hole_text(mount: Mount, words: Words) -> str:
    sizes = (
        f"{len(same)}× {'M' if same[0].tapped else 'Ø'}{words.marked(same[0].diameter)}" for same in hole_groups(mount)
    )
    return ", ".join(sizes)


def _dimension_members(dimensioner: Dimensioner, frame: Frame) -> None:
    """Each cross member by the back of its web, from the start of the side members; and those from the origin."""
    ladder = frame.ladder
    whole = extent(ladder.bars)
    starts = _face(whole, -ladder.along)
    webs = [[side.start, side.end] for side in ladder.sides]
    for cross in ladder.crosses:
        _size(dimensioner, "cross member", starts, [cross.start, cross.end], ladder.along)
    _overall(dimensioner, "frame length", whole, ladder.along)
    _size(dimensioner, "between webs", webs[0], webs[1], ladder.across)
    _overall(dimensioner, "frame width", whole, ladder.across)
    _overall(dimensioner, "frame depth", whole, Z)
    in_plan = dimensioner.looking(Z, end_on=True)  # in an elevation the origin is far above the frame
    _size(in_plan, "frame origin", starts, [ORIGIN], ladder.along)
    _size(in_plan, "frame origin", webs[0], [ORIGIN], ladder.across)


def _dimension_fittings(dimensioner: Dimensioner, frame: Frame, blanks: Sequence[Blank], eye: Grade) -> None:
    """The machined faces and the pins' holes, over the top of the members. `eye` grades the place of the arm's eye."""
    top = _face(extent(frame.ladder.bars), Z)
    for name in ("pad", "saddle"):
        levels = {round(blank.bounds.high.z, 2): blank for blank in blanks if blank.name == name}
        for blank in levels.values():
            _size(dimensioner, "pad height", top, _face(blank.bounds, Z), Z)
    lugs = {blank.name: blank for blank in blanks if isinstance(blank, Lug)}
    for name in ("eye lug", "link lug"):
        if lug := lugs.get(name):
            _size(dimensioner, "lug height", top, [lug.eye], Z)
    if lug := lugs.get("link lug"):
        in_plan = dimensioner.looking(Z, end_on=True)
        for axis in (axis for axis in (X, Y) if abs(lug.eye.dot(axis)) > 0.01):
            in_plan.between("lug place", Dim(abs(lug.eye.dot(axis)), eye), [(ORIGIN, lug.eye, axis)])
        cheeks = [blank.bounds for blank in blanks if blank.name == "eye lug"]
        _size(dimensioner, "between lugs", _face(cheeks[0], lug.normal), _face(cheeks[1], -lug.normal), lug.normal)


def _frame_views(
    layout: Layout, frame: Frame, parts: Sequence[Part], projection: str, words: Words
) -> dict[Cell, View]:
    work = layout.support.steel[0]
    blanks = work.pieces[0].blanks
    views = projected(parts, _cameras(frame.ladder.along, projection), words)
    front, plan, side = views.values()
    for bar in frame.ladder.bars:  # the solid is one, so its joints are drawn here, and the webs that the flanges hide
        web = bar.toes * bar.channel.web_mm
        plan.shapes.append(Line(plan.camera(bar.start + web), plan.camera(bar.end + web), "HIDDEN"))
    for cross in frame.ladder.crosses:
        flange = cross.toes * cross.channel.width_mm
        plan.shapes += [Line(plan.camera(end), plan.camera(end + flange), "THIN") for end in (cross.start, cross.end)]
    draw_ribs(plan, blanks)
    plan.datum_axes()
    plan.cross((0, 0), frame.ladder.channel.width_mm)  # the origin may lie beside the frame
    groups = _drilled(layout, frame)
    for hole in (hole for mount, _ in groups.values() for hole in mount.holes):
        plan.cross(plan.camera(hole.centre), hole.diameter.value / 2)
    round_holes = [(lug, proposed(lifting_hole(lug).diameter)) for lug in blanks if isinstance(lug, Lug)][-1:]
    if link := layout.support.link:
        pinned = (lug for lug in blanks if isinstance(lug, Lug) and lug.name in ("eye lug", "link lug"))
        round_holes += [(lug, link.eye.diameter) for lug in {lug.name: lug for lug in pinned}.values()]
    for lug, diameter in round_holes:
        view = front if front.camera.end_on(lug.normal) else side
        view.cross(view.camera(lug.eye), diameter.value / 2)
        view.label(f"Ø{words.marked(diameter)}", view.camera(lug.eye), diameter.value / 2)
    _dimension_members(Dimensioner([plan, side]), frame)
    arm = layout.spec.interface.arm
    _dimension_fittings(Dimensioner([front, side, plan]), frame, blanks, arm.grade if arm else "assumed")
    for letter, (mount, _) in groups.items():
        hole = max(mount.holes, key=lambda one: plan.camera(one.centre)[::-1])
        plan.label(f"{letter}: {_hole_text(mount, words)}", plan.camera(hole.centre), hole.diameter.value / 2)
    _number_positions([front, plan], positions(layout.support), work)
    return views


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
    for hole in footing.holes:
        sole.cross(sole.camera(hole.centre), hole.diameter.value / 2)
    _size(Dimensioner([bar]), "link centres", [link.pivot], [eye.centre], up)
    _size(Dimensioner([bracket]), "pivot height", _face(footing.pads[0], footing.normal), [link.pivot], up)
    for axis in (level, eye.direction):
        rows = sorted((hole.centre for hole in footing.holes), key=axis.dot)
        _size(Dimensioner([sole]), "hole pitch", rows[:2], rows[2:], axis)
    for view, count in ((bar, "2× "), (bracket, "")):
        view.label(f"{count}Ø{words.marked(eye.diameter)}", view.camera(link.pivot), radius)
    hole = footing.holes[0]
    sole.label(_hole_text(footing, words), sole.camera(hole.centre), hole.diameter.value / 2)
    for name, view in (("arm link", bar), ("arm anchor", bracket)):
        if work := layout.support.named(name):
            _number_positions([view], positions(layout.support), work)
    return [bar, bracket, sole]


def _cut_table(cuts: Sequence[Cut], words: Words) -> Table:
    rows = [(*map(words, ("position no", "qty", "item name", "stock section", "cut length", "stock material")), "kg")]
    for cut in cuts:
        named = (str(cut.position), str(cut.quantity), words.name(cut.name), cut.section.replace(".", words.point))
        rows.append((*named, words.number(cut.length_mm, 1), cut.material, words.number(cut.mass_kg)))
    rows.append(("", "", words("total mass"), "", "", "", words.number(sum(cut.mass_kg for cut in cuts), 1)))
    return Table(words("cut list"), rows, numeric=(0, 1, 4, 6))


def _hole_table(groups: Mapping[str, tuple[Mount, list[Grade]]], words: Words) -> Table:
    """A row for each line of holes along X."""
    rows: list[tuple[str, ...]] = []
    for letter, (mount, grades) in groups.items():
        lines: dict[str, list[str]] = {}
        for hole in sorted(mount.holes, key=lambda one: one.centre.xyz):
            x, y = (words.number(at) + MARKS.get(grade, "") for at, grade in zip(hole.centre.xyz, grades, strict=False))
            lines.setdefault(y, []).append(x)
        rows += [(letter, "; ".join(xs), y) for y, xs in lines.items()]
    return Table(
        words("frame holes"), [(words("hole"), "X", "Y") * 2, *side_by_side(rows)] if rows else [], halves=True
    )


def _screen_table(layout: Layout, words: Words) -> Table:
    rows: list[tuple[str, ...]] = []
    for one in worst_cases(layout):
        result = one.result
        figures = f"{words.figure(result.value)} / {words.figure(result.limit)} {result.unit}"
        rows.append((f"{words(f'screen {result.rule}')} ({words(f'screen {one.case}')})", figures))
    return Table(words("steel screen"), side_by_side(rows), numeric=(1, 3), header=False, halves=True)


def steelwork_sheet(
    layout: Layout, assembly: Mapping[str, Sequence[Part]], options: SheetOptions, warnings: Sequence[str]
) -> Content:
    """Of a layout whose support has a footing."""
    words = Words(options.lang)
    support = layout.support
    frame = support.frame
    arm = _arm_views(layout, support.link, assembly, words) if support.link else []
    cautions = {
        "marks": True,
        "steel welds": True,
        "steel pads": frame,
        "deck holes": frame,
        "steel ribs": frame,
        "lift frame": frame and not frame.holds,
        "lift swing": frame and frame.holds,
        "swing fixing": frame and frame.holds,
        "steel pins": support.link,
        "steel proposed": True,
    }
    notes = [*warnings, *(words(key) for key, applies in cautions.items() if applies)]
    notes += [f"{words('coordinates')} {words('members level', level=frame.ladder.top)}"] if frame else []
    tables = (
        _cut_table(tuple(positions(support)), words),
        _hole_table(_drilled(layout, frame) if frame else {}, words),
        places_table(positions(support) if frame else {}, support.steel[0].name, words),
        _screen_table(layout, words),
        Notes(words("notes"), notes),
    )
    fields = title_fields(layout, "steelwork drawing", words)
    if frame is None:
        return Content({(0, 0): arm[0]}, tables, fields, [Detail(view) for view in arm[1:]])
    views = _frame_views(layout, frame, assembly[support.steel[0].name], options.projection, words)
    return Content(views, tables, fields, [Detail(view, 40) for view in arm], READABLE_MM)
