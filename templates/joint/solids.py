"""The solids of joints and their accessories. Forks and folds are not printed: their proportions are ours."""

import math
from dataclasses import replace

from geargeom.spec.interface import Bore, Interface
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Box, Vec, Y, Z

from ..coupling.axial import ENDS
from ..coupling.shapes import flipped, hexagon, joined, moved, rolled, round_diameter, stack, toothed, with_keyway
from ..parts import (
    Circle,
    Outline,
    Part,
    Solid,
    bore_cutter,
    box,
    common,
    cut,
    cylinder,
    hole_cutters,
    prism,
    revolved,
)
from .body import Bar, Body, Boot, Joint, Slide, Spline, SplineHub

# Shares of the joint's diameter. An ear is narrower than the slot, so crossed forks clear each other, and its flat
# is wider than the pin, so every edge is a line, a circle or an ellipse, which drawings project quickly.
_SLOT = 0.56
_EAR = 0.44
_FLAT = 0.94
_PIN = 0.24
_SLEEVE = 0.9


def parts(spec: Spec[Body]) -> list[Part]:
    body = spec.body
    if isinstance(body, Boot):
        return [Part("boot", _boot(body), "rubber")]
    if isinstance(body, Bar):
        return [Part("splined bar", prism("y", -body.length / 2, body.length / 2, _section(body.spline)), "steel")]
    if isinstance(body, SplineHub):
        return [Part("splined hub", _spline_hub(body, spec.interface), "steel")]
    return _joint(body, spec.interface)


def _section(profile: Spline | float) -> Outline:
    if not isinstance(profile, Spline):
        return hexagon(profile)
    tooth = math.asin(profile.width / profile.tip)
    root = math.asin(profile.width / profile.root)
    return toothed(profile.count, (profile.tip / 2, tooth), (profile.root / 2, math.pi / profile.count - root))


def _ear(body: Joint) -> Solid:
    """The upper ear of a fork whose pivot is at the origin and whose root is toward +Y."""
    size = body.diameter
    root = body.fork_depth
    ear = _EAR * size / 2
    slot = _SLOT * size / 2
    flat = _FLAT * size / 2
    side = [(ear / 2, -ear), (ear, -ear / 2), (ear, 1.05 * ear), (0.36 * size, root)]
    outline = [*side, *((-x, y) for x, y in reversed(side))]
    return common(prism("z", slot, flat, outline, [Circle(0, 0, _PIN * size)]), cylinder(Y * -size, Y * size, size))


def _cross(size: float) -> Solid:
    """The centre block with its four pins."""
    corner = Vec(_SLOT, _EAR, _SLOT) * (size / 2)
    pin = cylinder(Z * corner.z, Z * (_FLAT * size / 2), _PIN * size)
    return joined(box(Box(-corner, corner)), *(rolled(pin, angle) for angle in (0, 90, 180, 270)))


def _ears(ear: Solid, y: float, roll: float = 0) -> list[Solid]:
    return [moved(rolled(ear, roll + angle), y) for angle in (0, 180)]


def _end_yoke(body: Joint, ears: list[Solid], bore: Bore | None) -> tuple[Solid, Solid]:
    """The yoke at +Y, and its outline without the keyway."""
    root = body.pivots[-1] + body.fork_depth
    end = body.length / 2
    floor = end - (bore.length.value if bore else 0)
    diameter = round_diameter(bore)
    hub = stack([(body.diameter, root, end)], [(0, root, floor), (diameter, floor, end)] if diameter else ())
    if bore and not diameter:
        hub = cut(hub, bore_cutter(replace(bore, entry=Y * end, direction=-Y)), merge=False)
    plain = joined(hub, *ears)
    return with_keyway(plain, bore, floor, end), plain


def _joint(body: Joint, interface: Interface) -> list[Part]:
    ear = _ear(body)
    cross = _cross(body.diameter)
    single = len(body.pivots) == 1
    found = []
    yokes = {}
    for role, sign in ENDS:
        bore = interface.bore(role)
        roll = 90 if single and sign > 0 else 0
        kind = (roll, bore and (bore.seats, bore.key, bore.profile))  # like ends are built once
        if kind not in yokes:
            yokes[kind] = _end_yoke(body, _ears(ear, body.pivots[-1], roll), bore)
        shape, outline = yokes[kind]
        if sign < 0:
            shape = flipped(shape)
            outline = flipped(outline)
        found.append(Part(f"{role} yoke", shape, "steel", outline))
    if single:
        return [*found, Part("cross", cross, "dark")]
    found += [Part(f"{role} cross", moved(cross, y), "dark") for (role, _), y in zip(ENDS, body.pivots, strict=True)]
    inner = _ears(ear, body.pivots[0], 90)  # both inner forks lie in one plane, or the motion would be uneven
    if body.slide:
        return [*found, *_slide(body, body.slide, inner)]
    root = body.pivots[0] + body.fork_depth
    middle = joined(stack([(body.diameter, root, -root)]), *inner, *map(flipped, inner))
    return [*found, Part("centre yoke", middle, "steel")]


def _slide(body: Joint, slide: Slide, ears: list[Solid]) -> list[Part]:
    """Both halves are built at -Y, where `ears` are."""
    start = -body.length / 2
    root = body.pivots[0] + body.fork_depth
    shoulder, mouth, tip = (start + length for length in (slide.joint_length, slide.sleeve_length, slide.shaft_length))
    yoke = (body.diameter, root, shoulder)
    section = _section(slide.profile)
    plain = joined(stack([yoke, (_SLEEVE * body.diameter, shoulder, mouth)]), *ears)
    sleeve = cut(plain, prism("y", root + 0.05 * body.fork_depth, mouth, section), merge=False)
    shaft = joined(stack([yoke]), *ears, prism("y", shoulder, tip, section))
    return [Part("sleeve", sleeve, "steel", plain), Part("sliding shaft", flipped(shaft), "steel")]


def _boot(body: Boot) -> Solid:
    neck = body.neck_diameter
    crest = body.outer_diameter
    end = body.length / 2
    wall = 0.12 * (crest - neck)  # it counts twice, as all here are diameters
    cuff = 0.72 * end
    folds = 5 if body.length > 1.3 * crest else 3  # odd, so that a crest lies at y = 0
    pitch = 2 * cuff / folds
    trough = neck + 0.45 * (crest - neck)
    inside = [(-end, neck), (-cuff, neck)]
    for index in range(folds):
        y = -cuff + pitch * (index + 0.5)
        inside += [(y - 0.1 * pitch, crest - wall), (y + 0.1 * pitch, crest - wall), (y + pitch / 2, trough)]
    inside[-1:] = [(cuff, neck), (end, neck)]
    return revolved(ORIGIN, Y, [*inside, *((y, diameter + wall) for y, diameter in reversed(inside))])


def _spline_hub(body: SplineHub, interface: Interface) -> Solid:
    face = -body.length / 2
    end = body.length / 2
    back = face + body.flange_width
    flange = [(body.flange_diameter, face, back)] if body.flange_width else []
    holes = [cutter for mount in interface.mounts for cutter in hole_cutters(mount)]
    blank = stack([*flange, (body.diameter, back, end)])
    return cut(blank, prism("y", face, end, _section(body.spline)), *holes, merge=False)
