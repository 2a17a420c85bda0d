"""The input side: the worm's two ends, the first stage if there is one, and a shaft end or a motor flange."""

from dataclasses import dataclass, replace

from geargeom.errors import NotOffered
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import shaft_end, swept
from geargeom.spec.interface import Flange, Hole, KeepOut, Role, ShaftEnd
from geargeom.spec.space import any_meet, direction_of, meet
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z, weakest
from geargeom.standards import iec60072

from . import housing
from .body import Casting, FirstStage, MotorAdapter, WormEnd
from .draft import Draft, circle


@dataclass(frozen=True)
class Worm:
    """The worm that the motor turns. `tip` is measured along `direction` from `centre`, under or over its wheel."""

    centre: Vec
    direction: Vec
    tip: Dim
    cap: WormEnd
    rear_ends: tuple[WormEnd, ...]
    first_stage: FirstStage | None = None

    @property
    def datum(self) -> Vec:
        """Where a drawing starts its lengths along this worm: the output axis, or the centre plane."""
        return self.centre if self.first_stage else ORIGIN


def keyed_end(dims: Dimensions, name: str, role: Role, centre: Vec, direction: Vec, tip: Dim) -> ShaftEnd:
    """The input or output end whose tip lies `tip` from `centre`, with the maker's key if its table has one."""
    diameter = dims[f"{role}_diameter"]
    length = dims[f"{role}_length"]
    table = dims.type.settings.get("shaft_ends")
    key = None
    if table and dims.type.catalog.table(f"dimensions/{table}").get(diameter.value):
        key = dims.of(table, diameter.value).optional("key_length")
    if key and key.value >= length.value:
        key = None
    shoulder = centre + direction * (tip - length)
    grade = weakest(tip.grade, length.grade)
    return shaft_end(dims, name, role, shoulder, direction, diameter, length, grade, key_length=key)


def _cap(body: Casting, centre: Vec, direction: Vec, reach: float) -> WormEnd:
    room = body.bottom - body.centre_distance
    diameter = min(0.9 * body.core_width, 1.6 * room)
    return WormEnd(centre + direction * (body.length / 2), direction, reach - body.length / 2, diameter)


def _rear(draft: Draft, body: Casting, centre: Vec, direction: Vec, reach: Dim, fan_room: float | None) -> WormEnd:
    """A blind cap or, given the radius that is free for one, a fan cowl."""
    cap = _cap(body, centre, direction, reach.value)
    end = centre + direction * reach
    draft.reach(direction, reach, end)
    if fan_room is None:
        return cap
    diameter = 2 * min(fan_room, body.bottom - body.centre_distance - 2)
    intake = Cylinder(end, end + direction * (diameter / 2), diameter)
    draft.keep_outs.append(KeepOut("fan intake", intake, "half the cowl's diameter, for the air to enter"))
    return WormEnd(cap.start, direction, cap.length, diameter, fan=True)


def worm(draft: Draft, body: Casting) -> Worm:
    dims = draft.dims
    axis = -Z * dims["centre_distance"]
    rear = dims["rear_end"]
    has_fan = bool((fan := dims.optional("fan")) and fan.value)
    draft.measure("centre distance", dims["centre_distance"], ORIGIN, axis, Z)
    # The ends have no printed section, so the envelope gives them the whole width over the covers.
    width = max(dims["cover"].value, housing.cover_reach(draft).value)

    def fill(start: float, end: float) -> None:
        draft.envelope.append(Box(Vec(start, -width, -body.bottom), Vec(end, width, body.top)))

    fill(-rear.value, 1 - body.length / 2)
    if dims.type.stages == 1:
        tip = dims["input_tip"]
        shoulder = (tip - dims["input_length"]).value
        fill(body.length / 2 - 1, shoulder)
        cowl = _rear(draft, body, axis, -X, rear, housing.cover_reach(draft).value if has_fan else None)
        return Worm(axis, X, tip, _cap(body, axis, X, shoulder), (cowl,))
    first = _first_stage(dims)
    offset = dims["first_offset"]
    drop = dims["input_drop"]
    tip = dims["first_input_tip"]
    centre = X * offset - Z * drop
    direction = Y if draft.unit.input_side == "right" else -Y
    shoulder = (tip - dims["input_length"]).value
    first_rear = dims["first_rear_end"]
    ends = (
        _rear(draft, body, axis, -X, rear, None),
        _rear(draft, first.casting, centre, -direction, first_rear, first.cover if has_fan else None),
    )
    outer = offset + dims["first_cover"]
    draft.reach(X, outer, axis + X * outer)
    draft.measure("input offset", offset, ORIGIN, centre, X)
    draft.measure("input drop", drop, ORIGIN, centre, Z)
    low = axis.z - first.casting.top
    high = axis.z + first.casting.bottom
    fill(body.length / 2 - 1, offset.value - first.cover + 1)
    draft.envelope.append(
        Box(
            Vec(offset.value - first.cover, direction.y * shoulder, low),
            Vec(outer.value, -direction.y * first_rear.value, high),
        )
    )
    draft.note(
        "The input is read as parallel to the output. The catalogue's other arrangement of the first stage is lost."
    )
    return Worm(centre, direction, tip, _cap(first.casting, centre, direction, shoulder), ends, first)


def _first_stage(dims: Dimensions) -> FirstStage:
    """Only its length, heights and outer cover are printed: the rest has the proportions of a small casting."""
    cover, top, distance = (dims[f"first_{role}"].value for role in ("cover", "axis_to_face", "centre_distance"))
    width = 1.54 * cover
    bottom = distance + dims["first_worm_to_face"].value
    casting = Casting(
        dims["first_length"].value,
        width,
        top,
        bottom,
        distance,
        housing.CORE_SHARE * width,
        0.2 * top,
        1.7 * top,
        1.8 * cover,
    )
    return FirstStage(casting, dims["first_offset"].value, cover)


def input_shaft(draft: Draft, drive: Worm) -> ShaftEnd:
    end = keyed_end(draft.dims, "input shaft", "input", drive.centre, drive.direction, drive.tip)
    draft.envelope.append(swept(end))
    draft.reach(drive.direction, drive.tip, end.tip)
    draft.measure("input tip", drive.tip, drive.datum, end.tip, drive.direction)
    return end


def motor_flange(draft: Draft, drive: Worm, occupied: Box | None) -> tuple[MotorAdapter, Dim | None]:
    """The lantern or compact flange and its mass. It is refused if it would cut into the mounting, at `occupied`."""
    dims = draft.dims
    unit = draft.unit
    direction = drive.direction
    row = dims.of(dims.type.settings[unit.input or ""], dims.size, unit.motor_frame or "")
    level = row["motor_face"]
    thickness = row["motor_flange_thickness"]
    diameter = row["motor_flange_diameter"]
    face = drive.centre + direction * level
    across = Y if direction.x else X
    back = face - direction * thickness
    disc = Cylinder(back, face, diameter.value)
    tapped = "motor_thread" in row
    size = row["motor_thread" if tapped else "motor_hole"]
    recess_depth = row["motor_recess_depth"]
    flange = Flange(diameter, row["motor_circle"], row["motor_recess"], recess_depth * -1)
    holes = tuple(Hole(at, size, thickness, tapped) for at in circle(face, across, flange.bolt_circle, 4, 45))
    _refuse_clash(draft, disc, holes, occupied)
    _give_up_covered_holes(draft, disc)
    draft.flange("motor flange", face, direction, flange, holes, "motor")
    draft.measure("motor face", level, drive.datum, face, direction)
    draft.reach(direction, level, face + Z * (diameter / 2))
    _rim(draft, face, diameter / 2, across)
    support = next((mount for mount in draft.mounts if mount.use == "support"), None)
    if support and not support.normal.dot(direction):
        proud = (face - support.origin).dot(support.normal) + diameter.value / 2
        if proud > 0:
            draft.note(
                f"The motor flange passes the mounting face by {proud:g} mm: keep the support clear.",
                about_support=True,
            )
    bell = flange.bolt_circle.value - 2.2 * size.value
    draft.envelope += [Cylinder(drive.cap.start - direction, face, max(bell, drive.cap.diameter)), disc]
    motor = iec60072.frame(unit.motor_frame or "")
    length = 3.5 * motor.axis_height_mm + motor.shaft_length_mm
    space = Cylinder(face, face + direction * length, max(diameter.value, 2 * motor.axis_height_mm))
    draft.keep_outs.append(KeepOut("motor", space, "a motor 3.5 axis heights long, and its shaft's length to draw it"))
    if unit.input == "compact":
        depth = motor.shaft_length_mm + 2
        return MotorAdapter(thickness.value, drive.cap.diameter, row["motor_shaft"].value, depth), None
    if coupling := row.optional("motor_coupling"):
        draft.note(f"The lantern holds the maker's coupling, size {coupling.value:g}, which is not drawn.")
    stub = (dims["input_diameter"].value, dims["input_length"].value)
    depth = level.value - drive.tip.value + stub[1]
    return MotorAdapter(thickness.value, bell, 0.85 * bell, depth, stub), row.optional("motor_flange_mass")


def _refuse_clash(draft: Draft, disc: Cylinder, holes: tuple[Hole, ...], occupied: Box | None) -> None:
    """The flange, and the nuts behind it, must clear the mounting; a base or arm leaves no room on its side."""
    unit = draft.unit
    direction = direction_of(disc)
    seats = [(hole.centre - direction * hole.depth, hole.diameter.value) for hole in holes if not hole.tapped]
    nuts = [Cylinder(seat, seat - direction * (0.8 * size), 1.8 * size).bounds for seat, size in seats]
    pads = [pad for mount in draft.mounts if mount.use == "support" and occupied for pad in mount.pads]
    if direction.dot(draft.side) > 0.5 and unit.mounting in ("base", "torque-arm"):
        fix = "Put the input on the other side"
    elif (occupied and meet(disc.bounds, occupied)) or any_meet(nuts, pads):
        fix = "Take the other kind of flange, or ask the maker"
    else:
        return
    raise NotOffered(
        f"On {unit.name} the {unit.input} flange or its bolts would run into the {unit.mounting}. {fix}.", "input"
    )


def _give_up_covered_holes(draft: Draft, disc: Cylinder) -> None:
    """A spare hole is of no use where the motor flange stands within two diameters in front of it."""
    for index, mount in enumerate(draft.mounts):
        if mount.use != "spare" or mount.normal.cross(disc.end - disc.start).length:
            continue
        gap = (disc.start - mount.origin).dot(mount.normal)
        covered = [
            hole
            for hole in mount.holes
            if 0 <= gap < 2 * hole.diameter.value
            and (hole.centre - disc.start).cross(mount.normal).length < (disc.diameter + hole.diameter.value) / 2
        ]
        if covered:
            draft.mounts[index] = replace(mount, holes=tuple(hole for hole in mount.holes if hole not in covered))
            draft.note(
                f"The motor flange stands {gap:g} mm in front of the {mount.name} and covers {len(covered)} of its"
                " holes. Covered holes are left out.",
                about_support=True,
            )


def _rim(draft: Draft, face: Vec, radius: Dim, across: Vec) -> None:
    """Offer a motor flange's rim as an end of the overall sizes."""
    dims = draft.dims
    drop = dims["centre_distance" if across == Y else "input_drop"]
    draft.reach(-Z, radius + drop, face - Z * radius)
    draft.reach(Z, radius - drop, face + Z * radius)
    if across == Y:
        draft.reach(Y, radius, face + Y * radius)
        draft.reach(-Y, radius, face - Y * radius)
    else:
        draft.reach(X, dims["first_offset"] + radius, face + X * radius)
