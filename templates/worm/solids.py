"""From a worm unit's Spec to its parts."""

from dataclasses import replace
from itertools import pairwise

from geargeom.spec.interface import Interface, Mount, TorqueArm
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Vec, Y

from ..parts import (
    Circle,
    Outline,
    Part,
    Solid,
    Via,
    bearing_cover,
    bore_clearance,
    box,
    cut,
    cylinder,
    fan_cowl,
    flange,
    foot_pads,
    fuse,
    hole_cutters,
    hollow_shaft,
    prism,
    revolved,
    shaft_end,
    stepped,
)
from . import castings
from .body import COLLAR, Arm, Base, Foot, MotorAdapter, SideFeet, WormBody, WormEnd


def parts(spec: Spec[WormBody]) -> list[Part]:
    body = spec.body
    interface = spec.interface
    support = interface.support
    own_faces = [
        mount for mount in interface.mounts if mount.use == "spare" or (mount is support and not body.mounting)
    ]
    drills = [cutter for mount in own_faces for cutter in hole_cutters(mount)]
    drills += map(bore_clearance, interface.bores)
    motor = interface.motor_flange
    pocket = [_pocket(motor, body.motor)] if motor and body.motor and not body.motor.stub else []
    if body.first_stage:
        first = [Part("first stage", cut(castings.first(body.first_stage, body.casting), *pocket, merge=False))]
    else:
        first = []
        drills = drills + pocket
    found = [Part("housing", cut(castings.main(body.casting), *drills, merge=False)), *first, *_covers(body, interface)]
    found += [_worm_end(end, name) for end, name in zip(body.rear_ends, ("rear cap", "first-stage cap"), strict=False)]
    if motor and body.motor:
        found += _motor_adapter(motor, body.motor, body.input_end)
    else:
        found.append(_worm_end(body.input_end, "input cap"))
    cover = body.cover.steps[-1][1]
    for end in interface.shafts:
        neck = abs(end.shoulder.y) - cover if end.role == "output" else 0
        found += shaft_end(end, neck, COLLAR * end.diameter.value if neck else None)
    for bore in interface.bores:
        found += hollow_shaft(bore)
    return found + _mounting(body, interface)


def _covers(body: WormBody, interface: Interface) -> list[Part]:
    face = body.casting.drum_width / 2
    steps = [(diameter, end - start) for (_, start), (diameter, end) in pairwise(((0.0, face), *body.cover.steps))]
    bore = interface.bores[0].outer_diameter.value if interface.bores else 0
    return [
        Part(f"{name} cover", stepped(side * face, side, steps, bore)) for name, side in (("right", Y), ("left", -Y))
    ]


def _worm_end(end: WormEnd, name: str) -> Part:
    if end.fan:
        return fan_cowl(end.start, end.direction, end.diameter, end.length)
    return Part(name, bearing_cover(end.start, end.direction, end.diameter, end.length))


def _pocket(mount: Mount, adapter: MotorAdapter) -> Solid:
    """Where a motor's shaft goes into the worm, behind a compact flange."""
    return cylinder(mount.origin, mount.origin - mount.normal * adapter.cavity_depth, adapter.cavity_diameter)


def _motor_adapter(mount: Mount, adapter: MotorAdapter, cap: WormEnd) -> list[Part]:
    face = (mount.origin - cap.start).dot(cap.direction)
    back = face - adapter.thickness
    bell = adapter.bell_diameter
    cavity = adapter.cavity_diameter
    plate = flange(mount, adapter.thickness, cavity)
    if adapter.stub is None:
        return [Part("motor flange", fuse(plate, stepped(cap.start, cap.direction, [(bell, back)], cavity)))]
    floor = face - adapter.cavity_depth
    knee = (floor + back) / 2
    outside = [(0, 0), (0, cap.diameter), (floor, cap.diameter), (knee, bell), (back, bell)]
    inside = [(back, cavity), (knee, cavity), (floor, min(cavity, 0.75 * cap.diameter)), (floor, 0)]
    lantern = fuse(plate, revolved(cap.start, cap.direction, outside + inside))
    stub = stepped(cap.start + cap.direction * floor, cap.direction, [adapter.stub])
    return [Part("motor lantern", lantern), Part("worm shaft", stub, "steel")]


def _mounting(body: WormBody, interface: Interface) -> list[Part]:
    part = body.mounting
    support = interface.support
    if isinstance(part, Arm) and interface.arm:
        for face in interface.mounts:
            if face.corrected and face.flange and face.normal == interface.arm.direction:
                part = replace(part, bolts=tuple(hole.centre for hole in face.holes))
        return _torque_arm(part, interface.arm, body.casting.drum_width / 2)
    if support is None:
        return []
    if isinstance(part, Foot):
        return [Part("foot", _foot(part, support))]
    if isinstance(part, SideFeet):
        pairs = zip(("worm-side", "wheel-side"), foot_pads(support), part.uprights, strict=True)
        return [Part(f"{name} foot", fuse(sole, box(upright))) for name, sole, upright in pairs]
    if isinstance(part, Base):
        start = body.casting.drum_width / 2
        length = support.origin.length - part.thickness - start
        neck = stepped(support.normal * start, support.normal, [(part.diameter, length)], part.bore)
        return [Part("base", fuse(flange(support, part.thickness, part.bore), neck))]
    return []


def _foot(foot: Foot, mount: Mount) -> Solid:
    """Two pads joined by a web, which stands a third of their thickness clear of the floor."""
    rear, front = mount.pads
    lift = -mount.normal * (foot.plate.size.z / 3)
    upper = foot.plate.high.z if mount.normal.z < 0 else foot.plate.low.z
    web = Box(Vec(rear.high.x, rear.low.y, mount.origin.z) + lift, Vec(front.low.x, front.high.y, upper))
    return fuse(*foot_pads(mount), box(web), box(foot.seat))


def _torque_arm(ring: Arm, arm: TorqueArm, face: float) -> list[Part]:
    """A plate that tapers from its ring to the eye, on a hub that goes over the side flange's spigot."""
    side = arm.direction
    half = arm.width.value / 2
    eye = complex(arm.centre.x, arm.centre.z)
    toward = eye / abs(eye)
    radius = ring.diameter / 2
    rim = arm.outer_diameter.value / 2
    root = radius * complex(3**0.5, 1) / 2  # the flanks leave the ring 30° from the arm's centre line
    length = abs(eye)
    edge = (root, -radius, root.conjugate(), complex(length, -rim), length + rim, complex(length, rim))
    turned = [point * toward for point in edge]
    outline: Outline = [Via(p.real, p.imag) if i % 3 == 1 else (p.real, p.imag) for i, p in enumerate(turned)]
    bolts = [Circle(bolt.x, bolt.z, ring.bolt_hole) for bolt in ring.bolts]
    openings = [Circle(0, 0, ring.opening), Circle(eye.real, eye.imag, ring.bush), *bolts]
    inner = arm.centre.y - side.y * half
    outer = arm.centre.y + side.y * half
    plate = prism("y", min(inner, outer), max(inner, outer), outline, openings)
    hub_ends = sorted((side.y * face, inner))
    hub = prism("y", hub_ends[0], hub_ends[1], Circle(0, 0, ring.diameter), [Circle(0, 0, ring.bore), *bolts])
    bush = stepped(arm.centre - side * half, side, [(ring.bush, arm.width)], arm.diameter)
    return [Part("torque arm", fuse(plate, hub)), Part("arm bush", bush, "rubber")]
