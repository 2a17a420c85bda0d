"""What a projection leaves out and the Interface knows: centre lines, keys, hidden holes and bores, and their sizes."""

import math
from collections.abc import Iterable, Iterator, Sequence

from geargeom.drawing.layout.projection import Camera
from geargeom.drawing.layout.views import Dimensioner, View
from geargeom.drawing.shapes import Arc, Line, Point, Shape, around, polyline, rectangle, slot, touches
from geargeom.drawing.words import MARKS, Words
from geargeom.errors import InputError
from geargeom.spec.interface import Bore, Hole, Interface, Key, Mount, ShaftEnd
from geargeom.spec.values import ORIGIN, Dim, Vec, X, Y, Z
from geargeom.standards import iso286


def fit_text(words: Words, diameter: Dim, tolerance: str, assumed: bool = False, limits: bool = True) -> str:
    """What follows a diameter: ` m6 (+0.035/+0.013)`. Beyond the tables of ISO 286 it is the class alone."""
    text = f" {tolerance}{MARKS['assumed'] * assumed}" if tolerance else ""
    try:
        deviations = iso286.limits(diameter.value, tolerance).deviations if text and limits else ""
    except InputError:
        deviations = ""
    return f"{text} ({deviations.replace('.', words.point)})" if deviations else text


def square_to(direction: Vec) -> list[Vec]:
    """The axes that are square to `direction`."""
    return [axis for axis in (Z, X, Y) if abs(axis.dot(direction)) < 1e-6]


def diameters(centres: Iterable[Vec], size: Dim, normal: Vec) -> list[tuple[Vec, Vec, Vec]]:
    """The ways to dimension any one of some equal circles: two ends and the axis between them."""
    return [(at - axis * (size / 2), at + axis * (size / 2), axis) for at in centres for axis in square_to(normal)]


def bolt_circle(mount: Mount) -> float | None:
    """The radius of a round pattern of holes."""
    radii = [(hole.centre - mount.origin).length for hole in mount.holes]
    return radii[0] if radii and not mount.pads and max(radii) - min(radii) < 0.01 else None


def bore_steps(bore: Bore) -> Iterator[tuple[float, float, float]]:
    """From, to and radius of each seat. The last runs on to the bore's end."""
    start = 0.0
    for index, seat in enumerate(bore.seats, 1):
        end = bore.length.value if index == len(bore.seats) else start + seat.length.value
        yield start, end, seat.diameter.value / 2
        start = end


def tube(camera: Camera, start: Vec, end: Vec, diameter: float, layer: str) -> list[Shape]:
    """A cylinder that is seen from its end or from its side."""
    a, b = camera(start), camera(end)
    length = math.dist(a, b)
    if length < 1e-6:
        return [Arc(a, diameter / 2, layer=layer)]
    u, v = (a[1] - b[1]) / length * diameter / 2, (b[0] - a[0]) / length * diameter / 2
    corners = [(a[0] + u, a[1] + v), (b[0] + u, b[1] + v), (b[0] - u, b[1] - v), (a[0] - u, a[1] - v)]
    return polyline(corners, layer, closed=True)


def _add_unseen(view: View, shapes: Sequence[Shape]) -> None:
    """Add those of `shapes` that are not drawn already."""
    for shape in shapes:
        if isinstance(shape, Line):
            probes = [tuple(a + (b - a) * k for a, b in zip(shape.a, shape.b, strict=True)) for k in (0.1, 0.5, 0.9)]
        else:
            probes = [shape.at(angle) for angle in (20, 140, 260)] if isinstance(shape, Arc) else []
        if not all(touches(view.board.shapes, (x, y)) for x, y in probes):
            view.board.shapes.append(shape)


def _key(view: View, end: ShaftEnd, key: Key) -> None:
    """A key is drawn where the shaft under it can be seen."""
    camera, radius, half = view.camera, end.diameter.value / 2, key.width.value / 2
    start = end.shoulder + end.direction * key.start
    stop, middle = start + end.direction * key.length, start + end.direction * (key.length.value / 2)
    flank, top = end.direction.cross(key.side), radius + key.height.value - key.shaft_depth.value
    if camera.end_on(end.direction):
        if end.direction.dot(camera.eye) > 0:
            foot = math.sqrt(radius**2 - half**2)
            corners = ((-half, foot), (-half, top), (half, top), (half, foot))
            view.board.shapes += polyline([camera(stop + flank * u + key.side * v) for u, v in corners])
    elif camera.end_on(key.side):
        if key.side.dot(camera.eye) > 0 and touches(view.outline, camera(middle + flank * radius)):
            view.board.shapes += slot(camera(start), camera(stop), half)
    elif touches(view.outline, camera(middle + key.side * radius)):
        rim = ((start, radius), (start, top), (stop, top), (stop, radius))
        view.board.shapes += polyline([camera(point + key.side * out) for point, out in rim])


def _bore(view: View, bore: Bore) -> None:
    """From the side, its hidden lines; from the end, its keyway if the projection has none."""
    camera, radius, key = view.camera, bore.seats[0].diameter.value / 2, bore.key
    if not camera.end_on(bore.direction):
        for start, stop, step in bore_steps(bore):
            a, b = (bore.entry + bore.direction * along for along in (start, stop))
            _add_unseen(view, tube(camera, a, b, 2 * step, "HIDDEN"))
    elif key and touches(view.outline, camera(bore.entry - key.side * radius)):
        half, top, flank = key.width.value / 2, radius + key.hub_depth.value, key.side.cross(camera.eye)
        foot = math.sqrt(radius**2 - half**2)
        corners = ((-half, foot), (-half, top), (half, top), (half, foot))
        _add_unseen(view, polyline([camera(bore.entry + flank * u + key.side * v) for u, v in corners]))


def _holes(view: View, mount: Mount) -> None:
    camera, board = view.camera, view.board
    end_on = camera.end_on(mount.normal)
    if mount.use == "spare" and not (end_on and mount.normal.dot(camera.eye) > 0):
        return
    drawn: set[Point] = set()
    for hole in mount.holes:
        at, far = camera(hole.centre), hole.centre - mount.normal * hole.depth
        if (place := (round(at[0], 3), round(at[1], 3))) in drawn:
            continue
        drawn.add(place)
        if end_on:
            board.cross(at, hole.diameter.value / 2)
            if not any(isinstance(s, Arc) and math.dist(s.centre, at) < 0.01 and s.sweep == 360 for s in view.outline):
                board.shapes.append(Arc(at, hole.diameter.value / 2, layer="HIDDEN"))
        elif not bolt_circle(mount):
            board.centre_line(at, camera(far))
            _add_unseen(view, tube(camera, hole.centre, far, hole.diameter.value, "HIDDEN"))
    radius = bolt_circle(mount)
    if radius and end_on:
        _add_unseen(view, [Arc(camera(mount.origin), radius, layer="CENTRE")])
    elif radius:  # two holes turned into the plane of the view
        for face in (mount.origin + mount.normal.cross(camera.eye) * (k * radius) for k in (-1, 1)):
            board.centre_line(camera(face), camera(face - mount.normal * mount.holes[0].depth))


def axes_of(interface: Interface) -> list[tuple[Vec, Vec, float]]:
    """A point, the direction and the radius of everything that turns or is centred."""
    return [
        *([(ORIGIN, interface.turn(Y), 0)] if not interface.shafts and not interface.bores else []),
        *((end.shoulder, end.direction, end.diameter.value / 2) for end in interface.shafts),
        *((bore.entry, bore.direction, bore.outer_diameter.value / 2) for bore in interface.bores),
        *((m.origin, m.normal, radius) for m in interface.mounts if (radius := bolt_circle(m))),
    ]


def draw_axis(view: View, point: Vec, direction: Vec, radius: float) -> None:
    """A centre line through the whole figure, or a cross over the largest circle around it."""
    at, board = view.camera(point), view.board
    if view.camera.end_on(direction):
        rings = (
            s.radius for s in board.shapes if isinstance(s, Arc) and s.sweep > 179 and math.dist(s.centre, at) < 0.01
        )
        board.cross(at, max((radius, *rings)))
    else:
        board.centre_line(*board.through(at, abs(view.camera.along(direction)[1]) > 0.5))


def draw_features(view: View, interfaces: Sequence[Interface]) -> None:
    """Complete a projected view. Nothing can be added to its geometry afterwards."""
    camera = view.camera
    for interface in interfaces:
        for end in interface.shafts:
            if end.key:
                _key(view, end, end.key)
            if camera.end_on(end.direction):
                _add_unseen(view, [Arc(camera(end.tip), end.diameter.value / 2, layer="HIDDEN")])
        for bore in interface.bores:
            _bore(view, bore)
        for mount in interface.mounts:
            _holes(view, mount)
    for interface in interfaces:
        for axis in axes_of(interface):
            draw_axis(view, *axis)
        if arm := interface.arm:
            if camera.end_on(arm.direction):
                view.board.cross(camera(arm.centre), arm.outer_diameter.value / 2)
            else:
                view.board.centre_line(*(camera(arm.centre + arm.direction * (k * arm.width.value)) for k in (-1, 1)))


def pad_outlines(camera: Camera, mount: Mount, layer: str = "OUTLINE") -> list[Shape]:
    return [line for pad in mount.pads for line in rectangle(around((camera(pad.low), camera(pad.high))), layer)]


def hole_groups(mount: Mount) -> list[list[Hole]]:
    groups: dict[tuple[float, bool], list[Hole]] = {}
    for hole in mount.holes:
        groups.setdefault((hole.diameter.value, hole.tapped), []).append(hole)
    return list(groups.values())


def hole_text(words: Words, holes: Sequence[Hole]) -> str:
    """`6× Ø26`, or `4× M12, 24 deep`."""
    first = holes[0]
    size = f"{len(holes)}× {'M' if first.tapped else 'Ø'}{words.marked(first.diameter)}"
    return words("deep", size=size, depth=words.marked(first.depth)) if first.tapped else size


def dimension_holes(dimensioner: Dimensioner, mount: Mount, words: Words) -> None:
    """The support's through holes get a dimension; other holes a leader, in the view that faces them."""
    views = [view for view in dimensioner.views if view.camera.end_on(mount.normal)]
    for holes in hole_groups(mount):
        size = holes[0].diameter
        if mount.use == "support" and not holes[0].tapped:
            choices = diameters((hole.centre for hole in holes), size, mount.normal)
            Dimensioner(views or dimensioner.views).between(f"{mount.name} hole", size, choices, f"{len(holes)}× Ø")
        elif views and (mount.use != "spare" or mount.normal.dot(views[0].camera.eye) > 0):
            view = views[0]
            at = max((view.camera(hole.centre) for hole in holes), key=lambda p: p[0] + 1.1 * p[1])
            view.board.label(hole_text(words, holes), at, size.value / 2)


def spigot_fits(interface: Interface, words: Words) -> dict[Dim, str]:
    """What follows the diameter of each flange's spigot."""
    flanges = (mount.flange for mount in interface.mounts if mount.flange)
    return {
        f.spigot_diameter: fit_text(words, f.spigot_diameter, f.spigot_tolerance) for f in flanges if f.spigot_diameter
    }


def dimension_features(dimensioner: Dimensioner, interface: Interface, words: Words) -> None:
    """Shaft ends, hub bores, the torque arm's eye and the holes: all that needs no Measure."""
    for end in interface.shafts:
        radius, axes = end.diameter.value / 2, square_to(end.direction)
        near_tip = end.tip - end.direction * min(2.5, 0.5 + radius / 10)  # behind any chamfer
        fit = fit_text(words, end.diameter, end.tolerance, end.tolerance_grade == "assumed", limits=not end.key)
        beside = Dimensioner(view for view in dimensioner.views if not view.camera.end_on(end.direction))
        across = [(near_tip - axis * radius, near_tip + axis * radius, axis) for axis in axes]
        beside.between(f"{end.name} diameter", end.diameter, across, "Ø", fit)
        rims = [axis * (k * radius) for axis in axes for k in (1, -1)]
        along = [(end.shoulder + rim, end.tip + rim * 0.9, end.direction) for rim in rims]
        dimensioner.between(f"{end.name} length", end.length, along)
    for bore in interface.bores if not interface.machine_shaft else ():
        seat, axes = bore.seats[0], square_to(bore.direction)
        radius, is_round = seat.diameter.value / 2, bore.profile in ("round", "spline")
        fit = fit_text(words, seat.diameter, seat.tolerance, limits=not bore.key)
        profile = "" if bore.profile == "round" else f" {words.name(bore.profile)}"
        beside = Dimensioner(view for view in dimensioner.views if not view.camera.end_on(bore.direction))
        across = [(bore.entry - axis * radius, bore.entry + axis * radius, axis) for axis in axes]
        beside.between(f"{bore.name} bore", seat.diameter, across, "Ø" * is_round, fit + profile)
        rims = [bore.entry + axis * (k * radius) for axis in axes for k in (1, -1)]
        along = [(rim, rim + bore.direction * bore.length, bore.direction) for rim in rims]
        dimensioner.between(f"{bore.name} length", bore.length, along)
    if arm := interface.arm:
        half = arm.diameter / 2
        across = [(arm.centre - axis * half, arm.centre + axis * half, axis) for axis in square_to(arm.direction)]
        facing = Dimensioner(view for view in dimensioner.views if view.camera.end_on(arm.direction))
        facing.between("torque arm eye", arm.diameter, across, "Ø", fit_text(words, arm.diameter, arm.tolerance))
    for mount in interface.mounts:
        dimension_holes(dimensioner, mount, words)
