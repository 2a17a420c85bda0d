"""What a projection leaves out and the Interface knows: centre lines, keys, hidden holes and bores, and their sizes."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from geargeom.drawing.layout.projection import Camera
from geargeom.drawing.layout.views import Dimensioner, View, square_to
from geargeom.drawing.plane import Point, around, between
from geargeom.drawing.shapes import Arc, Line, Shape, polyline, rectangle, slot, touches
from geargeom.drawing.sheets.flanges import dimension_from_flange
from geargeom.drawing.words import MARKS, Words
from geargeom.errors import InputError
from geargeom.spec.holes import bolt_circle
from geargeom.spec.interface import Bore, Hole, Interface, Key, Mount, Seat, ShaftEnd, TorqueArm
from geargeom.spec.values import ORIGIN, Dim, Vec, Y
from geargeom.standards import asme_b17_1, iso286


def fit_text(words: Words, diameter: Dim, tolerance: str, assumed: bool = False, limits: bool = True) -> str:
    """What follows a diameter: ` m6 (+0.035/+0.013)`. Beyond the tables of ISO 286 it is the class alone."""
    if not tolerance:
        return ""
    text = f" {tolerance}{MARKS['assumed'] if assumed else ''}"
    with suppress(InputError):
        if limits:
            return f"{text} ({iso286.limits(diameter.value, tolerance).deviations.replace('.', words.point)})"
    return text


def seat_text(words: Words, seat: Seat, limits: bool = True) -> str:
    return fit_text(words, seat.diameter, seat.tolerance, seat.tolerance_grade == "assumed", limits)


def end_text(words: Words, end: ShaftEnd, limits: bool = True) -> str:
    return fit_text(words, end.diameter, end.tolerance, end.tolerance_grade == "assumed", limits)


def is_inch_key(key: Key) -> bool:
    return asme_b17_1.SOURCE in key.width.sources


def key_text(key: Key, words: Words, with_length: bool = True) -> str:
    """An inch key is named as it is bought."""
    sizes = (key.width, key.height, key.length) if with_length else (key.width, key.height)
    if is_inch_key(key):
        return f"{' × '.join(asme_b17_1.in_inches(size.value) for size in sizes)} in{MARKS['assumed']}"
    return "×".join(map(words.marked, sizes))


def bore_steps(bore: Bore) -> Iterator[tuple[float, float, float]]:
    """From, to and radius of each seat. The last runs on to the bore's end."""
    start = 0.0
    for index, seat in enumerate(bore.seats, 1):
        end = bore.length.value if index == len(bore.seats) else start + seat.length.value
        yield start, end, seat.diameter.value / 2
        start = end


def tube(camera: Camera, start: Vec, end: Vec, diameter: float, layer: str) -> list[Shape]:
    """A cylinder that is seen from its end or from its side."""
    a, b = map(camera, (start, end))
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
            probes = [between(shape.a, shape.b, share) for share in (0.1, 0.5, 0.9)]
        else:
            probes = [shape.at(angle) for angle in (20, 140, 260)] if isinstance(shape, Arc) else []
        if not all(touches(view.shapes, probe) for probe in probes):
            view.shapes.append(shape)


def _key_end(camera: Camera, key: Key, centre: Vec, flank: Vec, radius: float, top: float) -> list[Shape]:
    """A key or a keyway from its end: from the circle of `radius` out to `top`."""
    half = key.width.value / 2
    foot = math.sqrt(radius**2 - half**2)
    corners = ((-half, foot), (-half, top), (half, top), (half, foot))
    return polyline([camera(centre + flank * u + key.side * v) for u, v in corners])


def _key(view: View, end: ShaftEnd, key: Key) -> None:
    """A key is drawn where the shaft under it can be seen."""
    camera = view.camera
    radius = end.diameter.value / 2
    start = end.shoulder + end.direction * key.start
    middle, stop = (start + end.direction * (share * key.length.value) for share in (0.5, 1))
    flank = end.direction.cross(key.side)
    top = radius + key.height.value - key.shaft_depth.value
    if camera.end_on(end.direction):
        if end.direction.dot(camera.eye) > 0:
            view.shapes += _key_end(camera, key, stop, flank, radius, top)
    elif camera.end_on(key.side):
        if key.side.dot(camera.eye) > 0 and touches(view.outline, camera(middle + flank * radius)):
            view.shapes += slot(camera(start), camera(stop), key.width.value / 2)
    elif touches(view.outline, camera(middle + key.side * radius)):
        rim = ((start, radius), (start, top), (stop, top), (stop, radius))
        view.shapes += polyline([camera(point + key.side * out) for point, out in rim])


def _bore(view: View, bore: Bore) -> None:
    """From the side, its hidden lines; from the end, its keyway if the projection has none."""
    camera = view.camera
    radius = bore.seats[0].diameter.value / 2
    if not camera.end_on(bore.direction):
        for start, stop, step in bore_steps(bore):
            a, b = (bore.entry + bore.direction * along for along in (start, stop))
            _add_unseen(view, tube(camera, a, b, 2 * step, "HIDDEN"))
    elif (key := bore.key) and touches(view.outline, camera(bore.entry - key.side * radius)):
        flank = key.side.cross(camera.eye)
        _add_unseen(view, _key_end(camera, key, bore.entry, flank, radius, radius + key.hub_depth.value))


def _holes(view: View, mount: Mount) -> None:
    camera = view.camera
    end_on = camera.end_on(mount.normal)
    if mount.use == "spare" and not (end_on and mount.normal.dot(camera.eye) > 0):
        return
    drawn: set[Point] = set()
    for hole in mount.holes:
        at = camera(hole.centre)
        far = hole.centre - mount.normal * hole.depth
        if (place := (round(at[0], 3), round(at[1], 3))) in drawn:
            continue
        drawn.add(place)
        if end_on:
            view.cross(at, hole.diameter.value / 2)
            if not any(isinstance(s, Arc) and math.dist(s.centre, at) < 0.01 and s.sweep == 360 for s in view.outline):
                view.shapes.append(Arc(at, hole.diameter.value / 2, layer="HIDDEN"))
        elif not bolt_circle(mount):
            view.centre_line(at, camera(far))
            _add_unseen(view, tube(camera, hole.centre, far, hole.diameter.value, "HIDDEN"))
    if (radius := bolt_circle(mount)) and end_on:
        _add_unseen(view, [Arc(camera(mount.origin), radius, layer="CENTRE")])
    elif radius:  # two holes turned into the plane of the view
        for face in (mount.origin + mount.normal.cross(camera.eye) * (k * radius) for k in (-1, 1)):
            view.centre_line(camera(face), camera(face - mount.normal * mount.holes[0].depth))


def axes_of(interface: Interface) -> list[tuple[Vec, Vec, float]]:
    """A point, the direction and the radius of everything that turns or is centred."""
    return [
        *([(ORIGIN, interface.turn(Y), 0)] if not interface.shafts and not interface.bores else []),
        *((end.shoulder, end.direction, end.diameter.value / 2) for end in interface.shafts),
        *((bore.entry, bore.direction, bore.outer_diameter.value / 2) for bore in interface.bores),
        *((m.origin, m.normal, radius) for m in interface.mounts if (radius := bolt_circle(m))),
        *([(interface.motor.face, interface.motor.direction, 0)] if interface.motor else []),
    ]


def draw_axis(view: View, point: Vec, direction: Vec, radius: float) -> None:
    """A centre line through the whole view, or a cross over the largest circle around it."""
    at = view.camera(point)
    if view.camera.end_on(direction):
        arcs = (shape for shape in view.shapes if isinstance(shape, Arc))
        rings = (arc.radius for arc in arcs if arc.sweep > 179 and math.dist(arc.centre, at) < 0.01)
        view.cross(at, max((radius, *rings)))
    else:
        view.axis(at, vertical=abs(view.camera(direction)[1]) > 0.5)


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
        if (arm := interface.arm) and camera.end_on(arm.direction):
            view.cross(camera(arm.centre), arm.outer_diameter.value / 2)
        elif arm:
            view.centre_line(*(camera(arm.centre + arm.direction * (k * arm.width.value)) for k in (-1, 1)))


def pad_outlines(camera: Camera, mount: Mount, layer: str = "OUTLINE") -> list[Shape]:
    return [line for pad in mount.pads for line in rectangle(around((camera(pad.low), camera(pad.high))), layer)]


def hole_groups(mount: Mount) -> list[list[Hole]]:
    groups: dict[tuple[float, bool], list[Hole]] = {}
    for hole in mount.holes:
        groups.setdefault((hole.diameter.value, hole.tapped), []).append(hole)
    return list(groups.values())


def hole_circles(camera: Camera, holes: Iterable[Hole], layer: str = "HOLES") -> list[Shape]:
    return [Arc(camera(hole.centre), hole.diameter.value / 2, layer=layer) for hole in holes]


def hole_text(words: Words, hole: Hole) -> str:
    """`Ø26`, or `M12, 24 deep`."""
    size = words.marked(hole.diameter)
    return words("deep", size=f"M{size}", depth=words.marked(hole.depth)) if hole.tapped else f"Ø{size}"


def group_prefix(holes: Sequence[Hole]) -> str:
    """What stands before the size of equal holes: `6× Ø`, or `4× M`."""
    return f"{len(holes)}× {'M' if holes[0].tapped else 'Ø'}"


def dimension_group(dimensioner: Dimensioner, mount: Mount, holes: Sequence[Hole]) -> None:
    """One dimension for equal holes: `6× Ø26`."""
    prefix = group_prefix(holes)
    dimensioner.diameter(f"{mount.name} hole", holes[0].diameter, (h.centre for h in holes), mount.normal, prefix)


def _dimension_holes(dimensioner: Dimensioner, mount: Mount, words: Words) -> None:
    """The support's through holes get a dimension; other holes a leader, in the view that faces them."""
    facing = dimensioner.looking(mount.normal, end_on=True)
    view = next(iter(facing.views), None)
    for holes in hole_groups(mount):
        if mount.use == "support" and not holes[0].tapped:
            dimension_group(facing if view else dimensioner, mount, holes)
        elif view and (mount.use != "spare" or mount.normal.dot(view.camera.eye) > 0):
            at = max((view.camera(hole.centre) for hole in holes), key=lambda p: p[0] + 1.1 * p[1])
            view.label(f"{len(holes)}× {hole_text(words, holes[0])}", at, holes[0].diameter.value / 2)


def rims(direction: Vec, radius: float) -> list[Vec]:
    """From an axis out to four points of a circle around it."""
    return [axis * (hand * radius) for axis in square_to(direction) for hand in (1, -1)]


def dimension_eye(dimensioner: Dimensioner, arm: TorqueArm, words: Words) -> None:
    fit = fit_text(words, arm.diameter, arm.tolerance)
    facing = dimensioner.looking(arm.direction, end_on=True)
    facing.diameter("torque arm eye", arm.diameter, [arm.centre], arm.direction, suffix=fit)


def dimension_features(dimensioner: Dimensioner, interface: Interface, words: Words) -> None:
    """Shaft ends, hub bores, the torque arm's eye and the holes: all that needs no Measure."""
    for end in interface.shafts:
        radius = end.diameter.value / 2
        near_tip = end.tip - end.direction * min(2.5, 0.5 + radius / 10)  # behind any chamfer
        fit = end_text(words, end)
        beside = dimensioner.looking(end.direction, end_on=False)
        if not end.key:  # else its section has it
            beside.diameter(f"{end.name} diameter", end.diameter, [near_tip], end.direction, suffix=fit)
        along = [(end.shoulder + rim, end.tip + rim * 0.9, end.direction) for rim in rims(end.direction, radius)]
        dimensioner.between(f"{end.name} length", end.length, along)
    for bore in interface.bores if not interface.machine_shaft else ():
        size = bore.seats[0].diameter
        sign = "Ø" if bore.profile in ("round", "spline") else ""
        fit = seat_text(words, bore.seats[0])
        profile = "" if bore.profile == "round" else f" {words.name(bore.profile)}"
        beside = dimensioner.looking(bore.direction, end_on=False)
        if not bore.key:
            beside.diameter(f"{bore.name} bore", size, [bore.entry], bore.direction, sign, fit + profile)
        starts = [bore.entry + rim for rim in rims(bore.direction, size.value / 2)]
        along = [(start, start + bore.direction * bore.length, bore.direction) for start in starts]
        dimensioner.between(f"{bore.name} length", bore.length, along)
    dimension_from_flange(dimensioner, interface)
    if interface.arm:
        dimension_eye(dimensioner, interface.arm, words)
    for mount in interface.mounts:
        _dimension_holes(dimensioner, mount, words)
