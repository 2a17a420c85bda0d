"""A coupling's solids. Each half is built at +Y, and the input half is then turned end for end.

Claws, teeth, bolts and the tyre's section are not printed. The proportions here only make the part recognisable.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from geargeom.geometry.kernel import cq
from geargeom.geometry.part import Finish
from geargeom.geometry.profile import wire
from geargeom.spec.interface import Bore, Interface
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Y, Z

from ..parts import Circle, Corner, Part, Solid, Via, prism, revolved
from .axial import ENDS
from .body import Body, Claw, FloatingGear, Gear, Star, Tyre
from .shapes import bolt_heads, flipped, joined, moved, round_diameter, sector, stack, toothed, with_keyway

_STAR_CLAWS = 4
_BUSH_TAPER = 2 * math.tan(math.radians(4))  # of the diameter, as is usual for taper bushes


def parts(spec: Spec[Body]) -> list[Part]:
    body = spec.body
    interface = spec.interface
    if isinstance(body, Star):
        return _star(body, interface)
    if isinstance(body, Claw):
        return _claw(body, interface)
    if isinstance(body, Tyre):
        return _tyre(body, interface)
    return _gear(body, interface) if isinstance(body, Gear) else _floating_gear(body, interface)


def _halves(interface: Interface, half: Callable[[Bore | None], list[Part]]) -> list[Part]:
    """`half` for each end's bore. A part with no keyway is its own outline."""
    found = []
    for role, sign in ENDS:
        for part in half(interface.bore(role)):
            shape = part.shape
            outline = None if part.outline is part.shape else part.outline
            if sign < 0:
                shape = flipped(shape)
                outline = outline and flipped(outline)
            found.append(replace(part, name=f"{role} {part.name}", shape=shape, outline=outline))
    return found


def _hub(plain: Solid, bore: Bore | None, y: float, end: float, name: str = "hub", finish: Finish = "paint") -> Part:
    """Drawings take keyways from the Spec, so the outline has none."""
    return Part(name, with_keyway(plain, bore, y, end), finish, plain)


def _star(body: Star, interface: Interface) -> list[Part]:
    radius = body.outer_diameter / 2
    face = body.gap / 2
    shoulder = body.band_width / 2
    end = body.length / 2
    pitch = math.pi / _STAR_CLAWS
    root = min(max(body.star_bore / 2 + 0.14 * radius, 0.65 * body.max_bore), 0.9 * radius)
    outside = [(body.outer_diameter, face, shoulder), (body.hub_diameter, shoulder, end)]
    wide = (body.max_bore + body.hub_diameter) / 2
    seat = end - body.bush_length
    narrow = wide - _BUSH_TAPER * body.bush_length
    angles = (pitch * (2 * index + 0.5) for index in range(_STAR_CLAWS))  # end for end mirrors them, so they alternate
    claws = [sector(root, radius, angle, 0.3 * pitch, face, -0.8 * face) for angle in angles]

    @cache
    def hub(diameter: float) -> Solid:
        inside = (
            [(end, wide), (seat, narrow), (face, narrow)] if body.bush_length else [(end, diameter), (face, diameter)]
        )
        return joined(revolved(ORIGIN, Y, [*((y, size) for size, *ends in outside for y in ends), *inside]), *claws)

    def half(bore: Bore | None) -> list[Part]:
        diameter = round_diameter(bore)
        if not body.bush_length:
            return [_hub(hub(diameter), bore, face, end)]
        bush = revolved(ORIGIN, Y, [(seat, narrow), (end, wide), (end, diameter), (seat, diameter)])
        return [Part("hub", hub(0)), _hub(bush, bore, seat, end, "taper bush", "steel")]

    legs = toothed(2 * _STAR_CLAWS, (radius, 0.2 * pitch), (root, 0.3 * pitch))
    star = prism("y", -face, face, legs, [Circle(0, 0, body.star_bore)])
    return [*_halves(interface, half), Part("star", star, "rubber")]


def _claw(body: Claw, interface: Interface) -> list[Part]:
    tip = body.claw_gap / 2
    floor = body.gap / 2
    shoulder = body.band_width / 2
    end = body.length / 2
    edge = body.ring_width / 2
    radius = body.claw_diameter / 2
    pitch = math.tau / body.claws
    root = min((max(1.25 * body.max_bore, body.recess_diameter) / 2 + radius) / 2, 0.9 * radius)
    teeth = toothed(body.claws, (root, 0.2 * pitch), (radius, 0.3 * pitch))
    outside = [(body.claw_diameter, edge, shoulder)]
    if shoulder < end:
        outside.append((body.hub_diameter, shoulder, end))

    @cache
    def hub(diameter: float) -> Solid:
        """The claws are one sketch on the turned part; the recess, or the bore, runs through both."""
        recess = max(body.recess_diameter, diameter)
        inside = [(recess, edge, floor), (diameter, floor, end)] if floor > edge else [(diameter, edge, end)]
        hole = recess if floor >= edge else diameter
        claws = prism("y", tip, edge, teeth, [Circle(0, 0, hole)] if hole else [])
        stub = [stack([(root + body.max_bore / 2, floor, tip)], [(diameter, floor, tip)])] if floor < tip else []
        return joined(stack(outside, inside), claws, *stub)

    def half(bore: Bore | None) -> list[Part]:
        return [_hub(hub(round_diameter(bore)), bore, min(tip, floor), end)]

    wrap = body.claw_diameter + 0.6 * (body.outer_diameter - body.claw_diameter)
    element = Part(
        "element", prism("y", -edge, edge, Circle(0, 0, wrap), [teeth]), "rubber", colour=body.element_colour
    )
    ring = stack([(body.outer_diameter, -edge, edge)], [(wrap, -edge, edge)])
    return [*_halves(interface, half), element, Part("retaining ring", ring, "steel")]


def _tyre(body: Tyre, interface: Interface) -> list[Part]:
    size = body.outer_diameter
    face = body.gap / 2
    end = body.length / 2
    side = min(0.15 * size, 0.25 * body.length)  # half the tyre's width
    wall = 0.2 * side
    bead = 0.54 * size
    flange = 0.68 * size
    outside = [(flange, face, side - wall), (bead, side - wall, side), (body.hub_diameter, side, end)]
    back = 1.25 * side
    room = (flange - body.hub_diameter) / 2
    ring = stack([(flange, side, back)], [(body.hub_diameter, side, back)])
    clamp = Part("clamp ring", joined(ring, *bolt_heads(6, flange - room, 0.45 * room, back, 0.15 * side)), "steel")

    def half(bore: Bore | None) -> list[Part]:
        return [_hub(stack(outside, [(round_diameter(bore), face, end)]), bore, face, end), clamp]

    def skin(y: float) -> list[Corner | Via]:
        """From the bead at `y` over the crown to the other bead."""
        centre = size / 2 - side
        return [(y, bead / 2), (y, centre), Via(0, centre + abs(y)), (-y, centre), (-y, bead / 2)]

    section = cq.Face.makeFromWires(wire(ORIGIN, Y, -Z, [*skin(side), *skin(wall - side)]))
    return [*_halves(interface, half), Part("tyre", Solid.revolve(section, 360, ORIGIN.xyz, Y.xyz), "rubber")]


def _bolted(flange: Solid, gear: Gear, back: float) -> Solid:
    """A flange with bolt heads on its face at y = `back`."""
    room = (gear.outer_diameter - gear.sleeve_diameter) / 2
    count = 6 if gear.sleeve_diameter < 6 * room else 8
    height = min(0.3 * room, 0.15 * gear.sleeve_length)
    return joined(flange, *bolt_heads(count, gear.outer_diameter - room, 0.55 * room, back, height))


def _crown(gear: Gear) -> float:
    """The diameter of the ring of teeth."""
    return (gear.hub_diameter + gear.sleeve_diameter) / 2


def _sleeve(gear: Gear) -> Solid:
    """With its flange joint at y = 0."""
    back = gear.flange_width / 2
    end = gear.sleeve_length
    outside = [(gear.outer_diameter, 0, back), (gear.sleeve_diameter, back, end)]
    return _bolted(stack(outside, [(_crown(gear), 0, 0.85 * end), (gear.hub_diameter, 0.85 * end, end)]), gear, back)


def _toothed_hub(gear: Gear, bore: float) -> Solid:
    face = gear.gap / 2
    end = gear.gap / 2 + gear.hub_length
    start, stop = (face + share * (gear.sleeve_length - face) for share in (0.45, 0.7))
    outside = [(gear.hub_diameter, face, start), (_crown(gear), start, stop), (gear.hub_diameter, stop, end)]
    return stack(outside, [(bore, face, end)])


def _gear(body: Gear, interface: Interface) -> list[Part]:
    sleeve = Part("sleeve", _sleeve(body))
    face = body.gap / 2

    def half(bore: Bore | None) -> list[Part]:
        hub = _toothed_hub(body, round_diameter(bore))
        return [_hub(hub, bore, face, face + body.hub_length, finish="steel"), sleeve]

    return _halves(interface, half)


def _floating_gear(body: FloatingGear, interface: Interface) -> list[Part]:
    gear = body.end
    face = body.shaft_gap / 2
    joint = face - gear.gap / 2
    end = face + body.rigid_length
    back = joint + gear.flange_width / 2
    sleeve = Part("sleeve", moved(flipped(_sleeve(gear)), joint))
    toothed_hub = Part("toothed hub", moved(flipped(_toothed_hub(gear, body.shaft_diameter)), joint), "steel")

    @cache
    def hub(diameter: float) -> Solid:
        outside = [(gear.outer_diameter, joint, back), (gear.sleeve_diameter, back, end)]
        return _bolted(stack(outside, [(_crown(gear), joint, face), (diameter, face, end)]), gear, back)

    def half(bore: Bore | None) -> list[Part]:
        return [_hub(hub(round_diameter(bore)), bore, face, end), sleeve, toothed_hub]

    shaft = stack([(body.shaft_diameter, gear.gap - face, face - gear.gap)])
    return [*_halves(interface, half), Part("floating shaft", shaft, "steel")]
