"""The shop's sheet: the base frame or swing base, the arm's link and anchor, the holes and the cut list."""

from collections.abc import Mapping, Sequence

from geargeom.catalog.legend import Grade
from geargeom.drawing.layout.compose import Content, Detail
from geargeom.drawing.layout.tables import Notes, Table, side_by_side
from geargeom.drawing.layout.views import Dimensioner, View, cameras_along, projected
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.proposals import proposed
from geargeom.drawing.shapes import Line
from geargeom.drawing.sheet import Cell
from geargeom.drawing.sheets.hole_grades import grade_along
from geargeom.drawing.words import MARKS, Words
from geargeom.drive.layout import Layout
from geargeom.drive.sheets.anchor import anchor_views
from geargeom.drive.sheets.arrangement import READABLE_MM, title_fields
from geargeom.drive.sheets.places import draw_ribs, places_table
from geargeom.drive.sheets.shop_marks import face_of, holes_text, number_positions, own_size
from geargeom.drive.steel.blanks import Blank, Lug, extent
from geargeom.drive.steel.cut_list import Cut, positions
from geargeom.drive.steel.fittings import lifting_hole
from geargeom.drive.steel.screen import worst_cases
from geargeom.drive.steelwork import Frame
from geargeom.geometry.part import Part
from geargeom.spec.interface import Mount
from geargeom.spec.values import ORIGIN, Box, Dim, Vec, X, Y, Z, weakest


def _overall(dimensioner: Dimensioner, name: str, box: Box, axis: Vec) -> None:
    own_size(dimensioner, name, face_of(box, -axis), face_of(box, axis), axis)


def _drilled(layout: Layout, frame: Frame) -> dict[str, tuple[Mount, list[Grade]]]:
    """The groups of upright holes by their letters, each with the grades of its X and its Y."""
    joint = layout.joint("input")  # the motor's pitches are standard, but its place follows from the coupling
    motor = weakest(joint.own.end.grade, joint.gap.grade) if joint else frame.motor.grade
    reducer = [grade_along(frame.reducer, layout.spec.measures, axis) for axis in (X, Y)]
    groups = [(frame.reducer, reducer), (frame.motor, [motor, motor])]
    groups += [] if frame.holds else [(layout.footing, ["derived", "derived"])]  # our proposal, as a note says
    return dict(zip("ABC", (group for group in groups if group[0].holes), strict=False))


def _dimension_members(dimensioner: Dimensioner, frame: Frame) -> None:
    """Each cross member by the back of its web, from the start of the side members; and those from the origin."""
    ladder = frame.ladder
    whole = extent(ladder.bars)
    starts = face_of(whole, -ladder.along)
    webs = [[side.start, side.end] for side in ladder.sides]
    for cross in ladder.crosses:
        own_size(dimensioner, "cross member", starts, [cross.start, cross.end], ladder.along)
    _overall(dimensioner, "frame length", whole, ladder.along)
    own_size(dimensioner, "between webs", webs[0], webs[1], ladder.across)
    _overall(dimensioner, "frame width", whole, ladder.across)
    _overall(dimensioner, "frame depth", whole, Z)
    in_plan = dimensioner.looking(Z, end_on=True)  # in an elevation the origin is far above the frame
    own_size(in_plan, "frame origin", starts, [ORIGIN], ladder.along)
    own_size(in_plan, "frame origin", webs[0], [ORIGIN], ladder.across)


def _dimension_fittings(dimensioner: Dimensioner, frame: Frame, blanks: Sequence[Blank], eye: Grade) -> None:
    """The machined faces and the pins' holes, over the top of the members. `eye` grades the place of the arm's eye."""
    top = face_of(extent(frame.ladder.bars), Z)
    for name in ("pad", "saddle"):
        levels = {round(blank.bounds.high.z, 2): blank for blank in blanks if blank.name == name}
        for blank in levels.values():
            own_size(dimensioner, "pad height", top, face_of(blank.bounds, Z), Z)
    lugs = {blank.name: blank for blank in blanks if isinstance(blank, Lug)}
    for name in ("eye lug", "link lug"):
        if lug := lugs.get(name):
            own_size(dimensioner, "lug height", top, [lug.eye], Z)
    if lug := lugs.get("link lug"):
        in_plan = dimensioner.looking(Z, end_on=True)
        for axis in (axis for axis in (X, Y) if abs(lug.eye.dot(axis)) > 0.01):
            in_plan.between("lug place", Dim(abs(lug.eye.dot(axis)), eye), [(ORIGIN, lug.eye, axis)])
        cheeks = [blank.bounds for blank in blanks if blank.name == "eye lug"]
        own_size(
            dimensioner, "between lugs", face_of(cheeks[0], lug.normal), face_of(cheeks[1], -lug.normal), lug.normal
        )


def _frame_views(
    layout: Layout, frame: Frame, parts: Sequence[Part], projection: str, words: Words
) -> dict[Cell, View]:
    work = layout.support.steel[0]
    blanks = work.pieces[0].blanks
    views = projected(parts, cameras_along(frame.ladder.along, projection), words)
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
        plan.label(f"{letter}: {holes_text(mount, words)}", plan.camera(hole.centre), hole.diameter.value / 2)
    number_positions([front, plan], positions(layout.support), work)
    return views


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
    link = support.link
    arm = anchor_views(layout, link, assembly, words) if link else []
    cautions = {
        "marks": True,
        "steel welds": True,
        "steel pads": frame,
        "deck holes": frame,
        "steel ribs": frame,
        "lift frame": frame and not frame.holds,
        "lift swing": frame and frame.holds,
        "swing fixing": frame and frame.holds,
        "steel buffers" if link and link.buffered else "steel pins": link,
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
