"""The foundation drawing in its forms: anchored feet, tapped feet, a flange, and a unit that hangs on a shaft."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from geargeom.checks.bolts import worst_bolt
from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.compose import Content, Detail
from geargeom.drawing.layout.tables import Notes, Table, pairs
from geargeom.drawing.layout.views import Dimensioner, View, square_to
from geargeom.drawing.load_rows import loading_for
from geargeom.drawing.options import RatingData, SheetOptions
from geargeom.drawing.shapes import Arc, on_layer
from geargeom.drawing.sheet import Cell
from geargeom.drawing.sheets import anchors
from geargeom.drawing.sheets.features import dimension_eye, draw_features, fit_text, hole_text, tube
from geargeom.drawing.sheets.flanges import pitch_angles
from geargeom.drawing.sheets.footprint import concrete_to_opening, coordinate_rows, diagonals, footprint, numbered
from geargeom.drawing.sheets.loads import load_panels
from geargeom.drawing.sheets.notes import dims_of, errata, origins, rating_source, remarks, title_fields
from geargeom.drawing.sheets.repeats import leave_to_section
from geargeom.drawing.words import MARKS, Words
from geargeom.loads.body import FreeBody, unit_body
from geargeom.loads.statics import across
from geargeom.loads.support import SupportLoads, support_loads
from geargeom.spec.interface import Hole, Measure, Mount
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Dim, Y


def _measure_notes(spec: Spec[Any], unplaced: Sequence[Measure], words: Words) -> list[str]:
    """The Spec's notes on the support, and in words the measures that no view can show."""
    listed = "; ".join(f"{words.text(one.name)} {words.marked(one.dim)}" for one in unplaced)
    return [*remarks(spec, words, support_only=True), *([words("out of plane", measures=listed)] if unplaced else [])]


def _last_notes(rating: RatingData, dims: Sequence[Dim], mass: Dim | None, words: Words) -> list[str]:
    """Where the loads and the dimensions come from."""
    band = (
        [words("band loads", band=words.text(rating.band), ratio=rating.ratio)] if rating.band and rating.ratio else []
    )
    rated = [] if rating.loading else [words("no duty loads"), *band]
    return [
        words("load signs"),
        " ".join((words("loads omit"), *rated)),
        *rating_source(rating, words),
        *origins(dims, words),
        *errata([*dims, mass], words),
    ]


def _opening_notes(spec: Spec[Any], mount: Mount, edge: Dim, passing_mm: float, words: Words) -> list[str]:
    left = concrete_to_opening(mount, spec.interface, edge.value, passing_mm)
    if left is None:
        return []
    near = [words("opening near", distance=round(left))] if left < edge.value else []
    return [" ".join((words("drive opening" if passing_mm else "plinth opening"), *near))]


class _Fixing(NamedTuple):
    """What we propose to hold the unit with."""

    section: Board
    schedule: list[tuple[str, str]]
    notes: list[str]
    edge: Dim | None = None  # from an anchor to the edge of the plinth, if there is one


def _screwed(mount: Mount, hole: Hole, thread: Dim, options: SheetOptions, words: Words) -> _Fixing:
    """To steel: through a flange, or into tapped holes."""
    flange = mount.flange
    section = anchors.flange_section(flange, hole, thread, words) if flange else anchors.screw_section(hole, words)
    grip = anchors.engagement(hole) if hole.tapped else hole.depth
    schedule = [
        (words("bolt"), f"M{words.marked(thread)}"),
        (words("support hole"), f"Ø{words.marked(anchors.mating_hole(hole))}"),
        (words("engagement" if hole.tapped else "flange grip"), words.marked(grip)),
        (words("each with"), words("washer" if hole.tapped else "nut and washer")),
    ]
    notes = [words("flange proposal" if flange else "screw proposal")]
    if options.embedment is not None or options.grout is not None:
        notes.append(words("no concrete"))
    return _Fixing(section, schedule, notes)


def _anchored(hole: Hole, options: SheetOptions, words: Words) -> _Fixing:
    anchor = anchors.propose_anchor(hole, options)
    pocket = (anchor.pocket_width, anchor.pocket_width, anchor.pocket_depth)
    schedule = [
        (words("anchor bolt"), f"M{words.marked(anchor.thread)} × {words.marked(anchor.length)}"),
        (words("each with"), words("nut and washer")),
        (words("embedment"), words.marked(anchor.embedment)),
        (words("grout"), words.marked(anchor.grout)),
        (words("pocket"), " × ".join(map(words.marked, pocket))),
        (words("edge distance"), f"{words.marked(anchor.edge)} {words('least')}"),
    ]
    return _Fixing(anchors.anchor_section(anchor, hole, words), schedule, [words("anchor proposal")], anchor.edge)


def _stress_rows(loads: SupportLoads, thread: Dim, words: Words) -> list[tuple[str, str]]:
    worst = worst_bolt(loads, thread.value)
    if not worst:
        return []
    stresses = (words.figure(round(value, 1)) for value in (worst.tension_mpa, worst.shear_mpa))
    grade = f"{worst.least_class.name}{MARKS['assumed']}" if worst.least_class else words("no bolt class")
    return [(words("bolt stress"), f"{' / '.join(stresses)} MPa"), (words("bolt class"), grade)]


def bolted(
    spec: Spec[Any],
    mount: Mount,
    rating: RatingData,
    options: SheetOptions,
    body: FreeBody | None = None,
    proposal: bool = False,
    passing_mm: float = 0,
) -> Content:
    """For a unit that is carried by `mount`. `body` stands in place of the unit's own.

    If `mount` is itself a `proposal`, its holes carry no mark, and the caller has a note that says so.
    `passing_mm` is the diameter of what sits on an output that points into the plinth.
    """
    mount = replace(mount, grade="derived") if proposal else mount
    words = Words(options.lang)
    hole = anchors.bolt_hole(mount)
    thread = anchors.bolt_thread(hole, options.anchor)
    is_anchored = not (mount.flange or hole.tapped)
    fixing = _anchored(hole, options, words) if is_anchored else _screwed(mount, hole, thread, options, words)
    section = fixing.section
    edge = fixing.edge
    loads = support_loads(body or unit_body(spec, loading_for(rating)))
    sizes = "; ".join(dict.fromkeys(hole_text(words, one) for one in mount.holes))
    schedule = [(words("quantity"), str(len(mount.holes))), (words("unit hole"), sizes)]
    schedule += [*fixing.schedule, *_stress_rows(loads, thread, words)]

    measures = [measure for measure in spec.measures if "foundation" in measure.sheets]
    name = "mating flange" if mount.flange else "foundation plan"
    plan, unplaced = footprint(name, [mount], spec.interface, measures, words, edge, passing_mm)
    lengths = [f"{a}-{b} = {words.number(length, 1)}" for (a, b), length in diagonals(numbered([mount])).items()]
    lengths = [] if mount.flange else lengths  # a flange is set out by its circle
    leave_to_section(plan, section)
    beyond = max((corner - mount.origin).dot(mount.normal) for corner in (spec.bounds.low, spec.bounds.high))
    is_plain_circle = pitch_angles(plan, mount) and not any(one.drawing for one in mount.holes)
    coordinates = [] if is_plain_circle else coordinate_rows([mount], words, measures)
    notes = [
        words("marks"),
        words("coordinates") + (f" {words('diagonals', lengths='; '.join(lengths))}" if lengths else ""),
        *([words("pattern unsure")] if mount.grade in MARKS else []),
        *([words("beyond face", depth=round(beyond))] if beyond > 1 and not mount.flange else []),
        *_measure_notes(spec, unplaced, words),
        *fixing.notes,
        *(_opening_notes(spec, mount, edge, passing_mm, words) if edge else []),
        *_last_notes(rating, dims_of([plan, section]), spec.mass_kg, words),
    ]
    tables = (
        Notes(words("notes"), notes),
        *load_panels(loads, words),
        pairs(words("bolt schedule"), schedule),
        Table(words("hole table"), coordinates, numeric=range(8), halves=True),
    )
    fields = title_fields(spec, rating, words("flange drawing" if mount.flange else "foundation drawing"), words)
    return Content({(0, 0): plan}, tables, fields, [Detail(section, 66, least=34)])


def shaft_mounted(spec: Spec[Any], views: Mapping[Cell, View], rating: RatingData, words: Words) -> Content:
    """For a unit that hangs on the machine's shaft: where its arm is anchored, and with what force."""
    interface = spec.interface
    arm = interface.arm
    axis = interface.turn(Y)
    facing = next(cell for cell, view in views.items() if view.camera.end_on(axis))
    front, plan, _ = views
    thin = {}
    for cell in (front, plan if facing == front else facing):
        full = views[cell]
        thin[cell] = View(full.name, full.camera, on_layer(full.outline, "THIN"), words, oriented=True)
        if arm:
            near, far = (arm.centre + arm.direction * (arm.width.value * k) for k in (-0.5, 0.5))
            thin[cell].shapes += tube(full.camera, near, far, arm.diameter.value, "HOLES")
        draw_features(thin[cell], [interface])
    dimensioner = Dimensioner(thin.values())
    view = thin[facing]
    unplaced = dimensioner.measures(measure for measure in spec.measures if "foundation" in measure.sheets)
    point: list[tuple[str, ...]] = []
    if arm:
        lever = across(arm.centre, axis)
        for along in square_to(axis):
            dimensioner.between("anchor point", Dim(abs(lever.dot(along)), arm.grade), [(ORIGIN, arm.centre, along)])
        eye = view.camera(arm.centre)
        fit = fit_text(words, arm.diameter, arm.tolerance)
        view.centre_line((0, 0), eye)
        view.forces.append((eye, view.camera(axis.cross(lever) * (1 / lever.length))))
        view.label(f"{words('anchor point')}, F", eye, arm.outer_diameter.value / 2)
        dimension_eye(dimensioner, arm, words)
        mark = MARKS.get(arm.grade, "")
        point = [
            (*(name + mark for name in "XYZ"), words("eye"), words("eye width")),
            (*map(words.number, arm.centre.xyz), f"Ø{words.marked(arm.diameter)}{fit}", words.marked(arm.width)),
        ]
    for bore in interface.bores[:1] if interface.machine_shaft else ():
        radius = next((s.radius for s in view.outline if isinstance(s, Arc) and s.centre == (0, 0)), 0)
        view.label(words.name(bore.name), (0, 0), radius)
    notes = [
        words("marks"),
        words("coordinates"),
        words("buffer lug" if interface.has_buffer_lug else "arm" if arm else "no arm"),
        *_measure_notes(spec, unplaced, words),
        *_last_notes(rating, dims_of(thin.values()), None, words),
    ]
    loads = load_panels(support_loads(unit_body(spec, loading_for(rating))), words)
    tables = (Notes(words("notes"), notes), *loads, Table(words("anchor point"), point))
    return Content(thin, tables, title_fields(spec, rating, words("arm drawing"), words))
