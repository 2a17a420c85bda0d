"""The solids of a coaxial unit, from its Spec. The proportions that no letter gives are a likeness, and ours."""

import math

from geargeom.spec.interface import Mount, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Y

from ..parts import (
    Corner,
    Part,
    Solid,
    Via,
    cylinder,
    flange,
    foot_pads,
    fuse,
    motor,
    prism,
    revolved,
    shaft_end,
)
from .body import PAD_SHARE, BearingSupport, Body, Case, Motor, on_axis


def parts(spec: Spec[Body]) -> list[Part]:
    body = spec.body
    output, *inputs = spec.interface.shafts
    mount = spec.interface.support
    if isinstance(body.housing, Case) and mount:
        front = _housing(body.housing, body.input_face_y, mount, output)
    else:
        shape = cylinder(ORIGIN, on_axis(body.input_face_y), 2 * body.housing.radius)
        front = [Part("extender and housing, clearance shape only", shape), *shaft_end(output)]
    if isinstance(body.drive, Motor):
        return [*front, *gearmotor(body.drive, body.input_face_y)]
    return [*front, *_free_shaft(body.drive, body.input_face_y, inputs[0])]


def _section(case: Case) -> list[Corner | Via]:
    """Round about the axis, with a flat on top, and running by tangents into a smaller round below."""
    r = case.radius
    small = 0.55 * case.radius
    drop = max(case.depth, r) - small
    sin = (r - small) / drop * 0.98  # just short of tangent, so that a case with no bulge still has flanks
    cos = math.sqrt(1 - sin**2)
    flat = PAD_SHARE * r
    top = (flat, case.top)
    neck = (flat, math.sqrt(r**2 - flat**2))
    upper = (r * cos, -r * sin)
    lower = (small * cos, -drop - small * sin)
    left = [(-x, z) for x, z in (lower, upper, neck, top)]
    return [top, neck, Via(r, 0), upper, lower, Via(0, -drop - small), *left[:2], Via(-r, 0), *left[2:]]


def _housing(case: Case, input_face_y: float, mount: Mount, output: ShaftEnd) -> list[Part]:
    shaft = output.diameter.value
    nose = 2 * case.nose_radius
    front = -case.front_y
    if mount.flange:
        thickness = mount.thickness or mount.holes[0].depth.value
        spigot = float(mount.flange.spigot_diameter or nose)
        neck = thickness / 2
        profile = [(neck, 0.9 * spigot), (thickness, 0.9 * spigot), (thickness, 0.85 * nose), (front, nose)]
        support = [flange(mount, thickness, bore=0.85 * spigot)]
    else:
        neck = 0.1 * front
        boss = min(2.3 * shaft, 0.7 * nose)
        profile = [(neck, boss - 2 * neck), (2 * neck, boss), (0.45 * front, boss), (0.85 * front, nose), (front, nose)]
        support = _feet(case, mount)
    casting = fuse(
        prism("y", case.rear_y, case.front_y, _section(case)),
        revolved(ORIGIN, -Y, [(neck, 0), *profile, (front, 0)]),
        *support,
    )
    cover = cylinder(on_axis(case.rear_y), on_axis(input_face_y), 1.86 * case.radius)
    return [Part("housing", casting), Part("input cover", cover), *shaft_end(output, neck)]


def _feet(case: Case, mount: Mount) -> list[Solid]:
    """The pads, a block from them up into the case, and a rib midway between the holes."""
    pad = mount.pads[-1]
    length = case.front_y - case.rear_y
    rear = max(pad.low.y, case.rear_y) + 0.05 * length
    front = min(pad.high.y, case.front_y) - 0.05 * length
    deck = pad.high.z
    middle = (pad.low.y + pad.high.y) / 2
    rib = 0.035 * length
    toe = (3 * pad.high.x + case.pedestal) / 4
    shoulder = 0.9 * case.radius
    nuts_free = all(abs(hole.centre.y - middle) > rib + hole.diameter.value for hole in mount.holes)
    section = [(-toe, deck), (toe, deck), (shoulder, 0), (-shoulder, 0)]
    return [
        *foot_pads(mount),
        prism(
            "y", rear, front, [(-case.pedestal, deck), (case.pedestal, deck), (case.pedestal, 0), (-case.pedestal, 0)]
        ),
        *([prism("y", middle - rib, middle + rib, section)] if nuts_free or not mount.corrected else []),
    ]


def _free_shaft(support: BearingSupport, face_y: float, end: ShaftEnd) -> list[Part]:
    length = face_y - end.shoulder.y
    outer = support.diameter
    boss = min(2.6 * end.diameter.value, 0.75 * outer)
    neck = 0.04 * length
    cone = (outer + boss) / 2
    profile = [(0, outer), (0.12 * length, outer), (0.12 * length, cone), (0.6 * length, boss)]
    profile += [(length - 2 * neck, boss), (length - neck, boss - 2 * neck)]
    shape = revolved(on_axis(face_y), -Y, [(0, 0), *profile, (length - neck, 0)])
    return [Part("input module", shape), *shaft_end(end, neck)]


def gearmotor(drive: Motor, face_y: float, fine: bool = False) -> list[Part]:
    length = face_y - drive.face_y
    plate = 0.05 * drive.flange_diameter
    neck = drive.neck_diameter
    bell = 0.78 * drive.flange_diameter
    profile = [(0, neck), (plate, neck), (plate, 0.8 * neck), (0.4 * length, 0.8 * neck), (length - plate, bell)]
    profile += [(length - plate, drive.flange_diameter), (length, drive.flange_diameter)]
    adapter = revolved(on_axis(face_y), -Y, [(0, 0), *profile, (length, 0)])
    return [
        Part("motor adapter", adapter),
        *motor(
            on_axis(drive.face_y),
            -Y,
            drive.diameter,
            drive.face_y - drive.end_y,
            drive.flange_diameter,
            plate,
            box_reach=drive.box_top,
            fine=fine,
        ),
    ]
