"""What holds a shaft-mounted drive: the swing base that carries its motor, and the links and anchor of its arm."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from geargeom.drawing.sheets.anchors import rounded_up
from geargeom.drive import space, steelwork
from geargeom.drive.steelwork import RUNNING_GAP_MM, Link, Piece, Site, Steelwork, Support, between_levels, plates
from geargeom.errors import NotOffered
from geargeom.messages import mention
from geargeom.spec.interface import Mount, TorqueArm
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Cylinder, Vec, Volume, X, Y, Z, bounds
from geargeom.standards import iso273

_BAR = 0.8  # the width of a link or a lug, in outer diameters of the eye
_LINK = 3  # the usual length of a link, in the same
_SIDE_PLAY_MM = 1  # on each side of an eye
_ONE_TRAY = 1.25  # one rectangle serves while it is no more than this times the area of two


def _plate_mm(eye: TorqueArm) -> float:
    return max(6.0, rounded_up(0.4 * eye.diameter.value, 2))


def _boss(eye: TorqueArm, centre: Vec, offset: float, thickness: float) -> Cylinder:
    """A round end as wide as the eye, whose middle plane is `offset` along the pin."""
    near, far = (centre + eye.direction * (offset + hand * thickness / 2) for hand in (-1, 1))
    return Cylinder(near, far, eye.outer_diameter.value)


def _lug(eye: TorqueArm, centre: Vec, to: Vec, offset: float, thickness: float) -> list[Volume]:
    """A bar from `to` that ends in a boss around `centre`."""
    boss = _boss(eye, centre, offset, thickness)
    side = eye.direction.cross((to - centre) * (1 / (to - centre).length)) * round(_BAR * boss.diameter / 2)
    return [Box(boss.start - side, _boss(eye, to, offset, thickness).end + side), boss]


def _cheek_offsets(eye: TorqueArm) -> list[float]:
    return [hand * (eye.width.value / 2 + _SIDE_PLAY_MM + _plate_mm(eye) / 2) for hand in (-1, 1)]


def _pin_length(eye: TorqueArm) -> float:
    return rounded_up(eye.width.value + 2 * (_SIDE_PLAY_MM + _plate_mm(eye)) + 10, 5)


def _pin(eye: TorqueArm, centre: Vec) -> Cylinder:
    return replace(_boss(eye, centre, 0, _pin_length(eye)), diameter=eye.diameter.value)


def _link_direction(eye: TorqueArm) -> Vec:
    """Down where that has a fair lever about the output axis; else the level direction with the longest."""
    swing = eye.direction.cross(eye.centre)
    return -Z if abs(swing.z) > 0.6 * swing.length else max((-X, -Y), key=lambda way: abs(way.dot(swing)))


def arm_anchor(eye: TorqueArm, drive: Sequence[Volume], site: Site, more_pins: Sequence[Vec] = ()) -> Support:
    """Two links from `eye` to a bracket, which stands clear of the whole `drive`, or on the floor if that is given."""
    way = _link_direction(eye)
    outer = eye.outer_diameter.value
    plate = _plate_mm(eye)
    thread = site.anchor or max(10.0, iso273.stock_bolt(max(11, min(0.6 * eye.diameter.value, 39))))
    sole = max(plate, rounded_up(thread, 5))
    stand = rounded_up(0.8 * outer, 5)
    past = space.reach(drive, eye.centre, way) + RUNNING_GAP_MM
    start = eye.centre.dot(way)
    run = rounded_up(start + max(_LINK * outer + stand + sole, past + sole), 10) - start
    if site.floor_z is not None and way == -Z:
        least = max(1.1 * outer + stand + sole, past + sole)
        if (run := eye.centre.z - site.floor_z - site.grout_mm) < least:
            needed = f"the axis {math.ceil(least + site.grout_mm - eye.centre.z)} mm over the floor"
            problem = f"The arm's anchor needs {needed}, and {mention('machine.axis_height')} is {-site.floor_z:g}."
            raise NotOffered(f"{problem} Sink the anchor in a pit, and give the height over that.", "axis_height")
    ground = eye.centre + way * run
    pivot = ground - way * (sole + stand)
    bores = (_pin(eye, eye.centre), _pin(eye, pivot))
    bars = ((*_lug(eye, eye.centre, pivot, at, plate), _boss(eye, pivot, at, plate)) for at in _cheek_offsets(eye))
    links = tuple(Piece(bar, bores) for bar in bars)
    side = eye.direction.cross(way)
    rim = rounded_up(1.8 * thread, 5)
    pitch = rounded_up(max(outer, _pin_length(eye)) / 2 + 1.5 * thread, 10)
    centres = (ground + (side * i + eye.direction * k) * pitch for i in (-1, 1) for k in (-1, 1))
    holes = steelwork.anchor_holes(centres, thread, sole)
    corner = (side + eye.direction) * (pitch + rim)
    pad = Box(ground - corner, ground + corner - way * sole)
    lug = _lug(eye, pivot, ground - way * sole, 0, eye.width.value)
    pins = tuple(Piece((_pin(eye, centre),)) for centre in (*more_pins, eye.centre, pivot))
    steel = (
        Steelwork("arm link", links, ((pivot - eye.centre).length + outer, outer, plate)),
        plates("arm anchor", Piece((pad, *lug), (*steelwork.through(holes, -way), _pin(eye, pivot)))),
        Steelwork("pin", pins, (eye.diameter.value, _pin_length(eye)), round=True),
    )
    footing = Mount("arm anchor", way * ground.dot(way), way, holes, "assumed", (pad,))
    return Support(steel, footing, link=Link(eye, pivot))


def _seat(spec: Spec[Any]) -> Mount:
    """Where the base bears on the reducer: a spare face underneath, or else two saddles under its largest part."""
    if spare := next((mount for mount in spec.interface.mounts if mount.normal == -Z and mount.pads), None):
        return spare
    body = max(spec.envelope, key=space.volume_mm3).bounds
    width = rounded_up(body.size.x / 10, 10)
    x, y, z = body.low.xyz
    starts = (x + round(share * body.size.x - width / 2) for share in (0.36, 0.72))
    pads = tuple(Box(Vec(at, y + body.size.y / 5, z), Vec(at + width, y + 0.8 * body.size.y, z)) for at in starts)
    return Mount("saddles", Z * z, -Z, (), "assumed", pads)


def _plans(reducer: Box, motor: Box) -> list[Box]:
    """One rectangle for a motor in line; for one at the side, a second that runs out to it."""
    whole = bounds((reducer, motor))
    beside = motor.low.y >= reducer.high.y or motor.high.y <= reducer.low.y
    if not beside or whole.size.x * whole.size.y <= _ONE_TRAY * sum(b.size.x * b.size.y for b in (reducer, motor)):
        return [whole]
    body = Box(Vec(whole.low.x, reducer.low.y, 0), Vec(whole.high.x, reducer.high.y, 0))
    return [body, Box(Vec(motor.low.x, whole.low.y, 0), Vec(motor.high.x, whole.high.y, 0))]


def swing_base(
    spec: Spec[Any], motor: Mount, overhead: Sequence[Volume], site: Site, carried: Sequence[Mount] = ()
) -> Support:
    """A base that hangs under the reducer, pinned to its eye, and is held by links from a lug below that eye."""
    eye = spec.interface.arm
    assert eye is not None  # the arrangement asks for one
    if _link_direction(eye) != -Z:
        fix = f"Change {mention('arm_angle')}, or use a flange motor."
        raise NotOffered(f"A swing base needs the torque arm near level. {fix}")
    seat = _seat(spec)
    outer = eye.outer_diameter.value
    own: list[Volume] = [*seat.pads, _pin(eye, eye.centre), _boss(eye, eye.centre, 0, 1)]
    depth, plate = steelwork.section_for((*own, *motor.pads))
    driving = (*motor.pads, *(pad for foot in carried for pad in foot.pads))
    plans = _plans(steelwork.around(own, plate + 10), steelwork.around(driving, plate + 10))
    faces = (seat.origin.z - (0 if seat.holes else 2 * RUNNING_GAP_MM), motor.origin.z)
    top = steelwork.deck_level(bounds(plans), faces, overhead)
    decks = [between_levels(plan, top - depth, top) for plan in plans]
    on_deck = replace(eye.centre, z=top)
    lower = replace(eye, centre=replace(on_deck, z=top - depth - rounded_up(0.7 * outer, 5)), grade="assumed")
    volumes: list[Volume] = [box for deck in decks for box in steelwork.tray(deck, plate)]
    volumes += [v for at in _cheek_offsets(eye) for v in _lug(eye, eye.centre, on_deck, at, _plate_mm(eye))]
    volumes += _lug(eye, lower.centre, on_deck - Z * plate, 0, eye.width.value)
    volumes += [between_levels(pad, top, seat.origin.z) for pad in seat.pads if seat.origin.z > top]
    holes = [*steelwork.drillings(motor, top - plate), *steelwork.drillings(seat, top - plate)]
    holes += [_pin(eye, eye.centre), _pin(eye, lower.centre)]
    held = arm_anchor(lower, [*overhead, *decks], site, [eye.centre])
    base = plates("swing base", Piece(tuple(volumes), tuple(holes)))
    steel = (base, *steelwork.packing("motor packing", motor, top), *held.steel)
    return replace(held, steel=steel, decks=tuple(decks), seat=seat)
