"""What holds a shaft-mounted drive: the swing base that carries its motor, and the links and anchor of its arm."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from geargeom.drive import steelwork
from geargeom.drive.steel.blanks import Lug, Pin, Plate, extent, shared_plan, stretch
from geargeom.drive.steel.fittings import Weldment, as_fastened, bolt_spots, highest_top, lifting_lugs, pad_mm
from geargeom.drive.steel.frame import lightest_ladder, loaded_soles, motor_axis
from geargeom.drive.steel.ladder import Ladder, NoRoom, Spot, plan_ladder
from geargeom.drive.steelwork import RUNNING_GAP_MM, SIDE_PLAY_MM, Frame, Link, Site, Steelwork, Support, plates, welded
from geargeom.errors import NotOffered
from geargeom.loads.statics import volume_mm3
from geargeom.messages import mention
from geargeom.numbers import rounded_up
from geargeom.spec import space
from geargeom.spec.interface import Mount, TorqueArm
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Cylinder, Vec, Volume, X, Y, Z, bounds
from geargeom.standards import iso273, steel
from geargeom.standards.steel import Channel

_LINK = 3  # the usual length of a link, in outer diameters of the eye
_SHORTEST_LINK = 1.1
_PIN_END_MM = 8  # past each link, for a washer and a split pin
_SADDLE_INSET = 0.2  # of a saddle from the ends of the housing, in lengths of that


def _cheek_mm(eye: TorqueArm, site: Site) -> float:
    """The thickness of each link, and of each lug beside the eye."""
    return steel.stock_plate(max(site.sizes.link_mm, eye.diameter.value / 4))


def _cheeks(name: str, eye: TorqueArm, root: Vec, thickness: float, link: bool = False) -> list[Lug]:
    """One on each side of the eye."""
    offset = eye.direction * (eye.width.value / 2 + SIDE_PLAY_MM + thickness / 2)
    width = eye.outer_diameter.value
    return [Lug(name, eye.centre + way, root + way, eye.direction, width, thickness, link) for way in (-offset, offset)]


def _tongue(name: str, eye: TorqueArm, centre: Vec, root: Vec) -> Lug:
    """A lug that goes between the links, as the eye does."""
    return Lug(name, centre, root, eye.direction, eye.outer_diameter.value, eye.width.value)


def _pin(eye: TorqueArm, centre: Vec, cheek_mm: float) -> Cylinder:
    half = eye.direction * (rounded_up(eye.width.value + 2 * (SIDE_PLAY_MM + cheek_mm + _PIN_END_MM), 5) / 2)
    return Cylinder(centre - half, centre + half, eye.diameter.value)


def _link_direction(eye: TorqueArm) -> Vec:
    """Down where that has a fair lever about the output axis; else the level direction with the longest."""
    swing = eye.direction.cross(eye.centre)
    return -Z if abs(swing.z) > 0.6 * swing.length else max((-X, -Y), key=lambda way: abs(way.dot(swing)))


def run_to_ground(
    eye: TorqueArm, way: Vec, drive: Sequence[Volume], site: Site, shortest: float, spare: float, sole: float
) -> float:
    """From the eye to the anchor's underside: at least `shortest`, and `spare` more where no floor sets it."""
    past = space.reach(drive, eye.centre, way) + RUNNING_GAP_MM
    if site.floor_z is None or way != -Z:
        start = eye.centre.dot(way)
        return rounded_up(start + max(shortest + spare, past + sole), 10) - start
    least = max(shortest, past + sole)
    if (run := eye.centre.z - site.floor_z - site.grout_mm) < least:
        needed = f"the axis {math.ceil(least + site.grout_mm - eye.centre.z)} mm over the floor"
        problem = f"The arm's anchor needs {needed}, and {mention('machine.axis_height')} is {-site.floor_z:g}."
        raise NotOffered(f"{problem} Sink the anchor in a pit, and give the height over that.", "axis_height")
    return run


def anchor_thread(eye: TorqueArm, site: Site) -> float:
    return site.anchor or max(10.0, iso273.stock_bolt(max(11, min(0.6 * eye.diameter.value, 39))))


def anchor_plate(ground: Vec, way: Vec, clear_mm: float, thread: float, sole: float) -> Mount:
    """A square with its underside at `ground`, whose four anchors leave `clear_mm` free between their nuts."""
    first, second = (axis for axis in (X, Y, Z) if not axis.dot(way))
    pitch = rounded_up(clear_mm / 2 + 1.5 * thread, 10)
    centres = (ground + (first * i + second * k) * pitch for i in (-1, 1) for k in (-1, 1))
    corner = (first + second) * (pitch + rounded_up(1.8 * thread, 5))
    pad = Box(ground - corner, ground + corner - way * sole)
    holes = steelwork.anchor_holes(centres, thread, sole)
    return Mount("arm anchor", way * ground.dot(way), way, holes, "assumed", (pad,))


def arm_anchor(eye: TorqueArm, drive: Sequence[Volume], site: Site, above: TorqueArm | None = None) -> Support:
    """Two links from `eye` to a bracket, which stands clear of the whole `drive`, or on the floor if that is given.

    `above` is the reducer's eye, where `eye` is the lug of a swing base that is pinned to it.
    """
    way = _link_direction(above or eye)
    outer = eye.outer_diameter.value
    cheek = _cheek_mm(eye, site)
    thread = anchor_thread(eye, site)
    sole = steel.stock_plate(max(site.sizes.sole_mm, cheek, thread / 2))
    stand = rounded_up(0.8 * outer, 5)
    shortest = _SHORTEST_LINK * outer + stand + sole
    ground = eye.centre + way * run_to_ground(eye, way, drive, site, shortest, (_LINK - _SHORTEST_LINK) * outer, sole)
    pivot = ground - way * (sole + stand)
    bores = [_pin(eye, centre, cheek) for centre in (*([above.centre] if above else []), eye.centre, pivot)]
    links = tuple(welded([link], bores[-2:]) for link in _cheeks("arm link", eye, pivot, cheek, link=True))
    pin_length = (bores[0].end - bores[0].start).length
    footing = anchor_plate(ground, way, max(outer, pin_length), thread, sole)
    bracket = (Plate("anchor plate", footing.pads[0]), _tongue("anchor lug", eye, pivot, ground - way * sole))
    pins = tuple(welded([Pin("pin", bore, site.sizes.pin_material)]) for bore in bores)
    works = (
        Steelwork("arm link", links, ((pivot - eye.centre).length + outer, outer, cheek)),
        plates("arm anchor", welded(bracket, (*steelwork.through(footing.holes, -way), bores[-1]))),
        Steelwork("pin", pins, (eye.diameter.value, pin_length), round=True),
    )
    return Support(works, footing, link=Link(eye, pivot), sizes=replace(site.sizes, link_mm=cheek, sole_mm=sole))


def _saddle_spot(body: Box, eye: TorqueArm, motor: Mount, channel: Channel) -> Spot:
    """Under the housing's end that is away from the motor, whose weight presses the base up against it there."""
    along = motor_axis(motor)
    away = along if (eye.centre - space.middle(bounds(motor.pads))).dot(along) > 0 else -along
    low, high = stretch(body, away)
    beside_eye = eye.centre.dot(away) + channel.width_mm + steel.rules().weld_gap_mm
    place = max(round(high - _SADDLE_INSET * (high - low)), beside_eye)
    if place > high:
        raise NoRoom
    across = X + Y - along
    low, high = stretch(body, across)
    inset = _SADDLE_INSET * (high - low)
    at = away * place + across * min(max(eye.centre.dot(across), low + inset), high - inset)
    return Spot(at, inset / 2, eye.centre)


def _saddle(ladder: Ladder, spot: Spot, body: Box) -> Box:
    inset = ladder.across * round(_SADDLE_INSET / 2 * body.size.dot(ladder.across))
    return shared_plan(Box(body.low + inset, body.high - inset), ladder.under(spot.at).bounds, ladder.top, body.low.z)


def _lug_plate(eye: TorqueArm, cheek_mm: float) -> Box:
    """On the top of the frame at level 0, for the lugs to stand on."""
    feet = extent(_cheeks("", eye, eye.centre - Z, cheek_mm))
    x, y = (rounded_up(feet.size.dot(axis) + 2 * cheek_mm, 10) / 2 for axis in (X, Y))
    half = Vec(x, y, 0)
    centre = replace(eye.centre, z=0)
    return Box(centre - half, centre + half + Z * cheek_mm)


def no_swing_base(spec: Spec[Any]) -> str | None:
    """Why this form of a unit cannot carry one."""
    eye = spec.interface.arm
    if spec.interface.has_buffer_lug:
        return "Its torque arm is a lug for rubber buffers, which holds no swing base. Use a flange motor."
    if eye and _link_direction(eye) != -Z:
        turnable = "arm_angle" in spec.unit.options
        fix = f"Change {mention('arm_angle')}, or use a flange motor." if turnable else "Use a flange motor."
        return f"A swing base needs the torque arm near level. {fix}"
    return None


def _beside_bolts(at: Vec, bolts: Sequence[Spot], along: Vec, channel: Channel) -> Vec:
    """An eye that is too near a row of bolts for a cross member of its own shares theirs."""
    shifts = ((spot.at - at).dot(along) for spot in bolts if spot.hole_mm)
    shift = min(shifts, key=abs, default=math.inf)
    return at + along * shift if abs(shift) < channel.width_mm / 2 else at


def swing_base(
    spec: Spec[Any], motor: Mount, overhead: Sequence[Volume], site: Site, carried: Sequence[Mount] = ()
) -> Support:
    """A frame that hangs under the reducer, pinned to its eye, and is held by links from a lug below that eye.

    It is screwed to a spare face under the housing, or else bears on the housing with a saddle. `carried` are as on
    a base frame.
    """
    eye = spec.interface.arm
    assert eye is not None  # the arrangement asks for one
    along = motor_axis(motor)
    cheek = _cheek_mm(eye, site)
    plate = _lug_plate(eye, cheek)
    body = max(spec.envelope, key=volume_mm3).bounds
    spare = next((one for one in spec.interface.mounts if one.normal == -Z and one.pads and one.holes), None)
    room = plate.size.dot(X + Y - along) / 2

    def held(channel: Channel) -> list[Spot]:
        return bolt_spots(spare) if spare else [_saddle_spot(body, eye, motor, channel)]

    def plan(channel: Channel) -> Ladder:
        at_eye = Spot(_beside_bolts(eye.centre, held(channel), along, channel), room, held(channel)[0].at)
        return plan_ladder((*held(channel), at_eye, *bolt_spots(motor)), along, channel, loaded_soles(carried))

    ladder = lightest_ladder(plan, site.sizes.channel)
    ladder = ladder.reaching(pad for foot in carried for pad in foot.pads)
    lug_mm = steel.stock_plate(max(site.sizes.lifting_lug_mm, ladder.channel.flange_mm))
    parts = [extent(ladder.bars), plate, *(lug.bounds for lug in lifting_lugs(ladder, lug_mm))]
    under_reducer = spare.origin.z - pad_mm(spare) if spare else body.low.z - 2 * RUNNING_GAP_MM
    ladder = ladder.at_level(highest_top(parts, (under_reducer, motor.origin.z - pad_mm(motor)), overhead))

    base = Weldment(ladder)
    base.seat(motor, "motor packing", overhead, ribbed=False)
    if spare:
        base.seat(spare, "reducer packing", overhead, ribbed=False)
        seat = spare
        holds = [Box(spot.at, spot.at) for spot in bolt_spots(spare)]
    else:
        saddle = _saddle(ladder, held(ladder.channel)[0], body)
        base.blanks.append(Plate("saddle", saddle))
        seat = Mount("saddles", Z * body.low.z, -Z, (), "assumed", (saddle,))
        holds = [saddle, plate]
    base.add_shelves(carried)
    underside = ladder.top - ladder.channel.height_mm - cheek
    base.blanks += [Plate("lug plate", steelwork.between_levels(plate, z, z + cheek)) for z in (ladder.top, underside)]
    base.add_rib(ladder.under(eye.centre), eye.centre, [0])
    drop = rounded_up(0.7 * eye.outer_diameter.value, 5)
    lower = replace(eye, centre=replace(eye.centre, z=underside - drop), grade="assumed")
    base.blanks += _cheeks("eye lug", eye, replace(eye.centre, z=ladder.top + cheek), cheek)
    base.blanks.append(_tongue("link lug", eye, lower.centre, lower.centre + Z * drop))
    base.holes += [_pin(eye, centre, cheek) for centre in (eye.centre, lower.centre)]
    deck = extent(ladder.bars)
    arm = arm_anchor(lower, [*overhead, deck], site, eye)
    return replace(
        arm,
        steel=(*base.finished("swing base", lug_mm), *arm.steel),
        decks=(deck,),
        seat=seat,
        frame=Frame(ladder, as_fastened(seat), as_fastened(motor), tuple(holds)),
        sizes=replace(arm.sizes, channel=ladder.channel, lifting_lug_mm=lug_mm),
    )
