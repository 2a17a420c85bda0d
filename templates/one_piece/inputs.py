"""The input: a free shaft, a flange for an IEC motor, or a gearmotor's own motor."""

import re
from dataclasses import dataclass, replace

from geargeom.catalog.table import Row, key_text
from geargeom.errors import InputError, NotOffered
from geargeom.messages import mention
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import shaft_end
from geargeom.spec.interface import BOTH_SHEETS, Flange, KeepOut
from geargeom.spec.model import Note
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z, assumed, weakest
from geargeom.standards import iec60072

from ..dims import ours, require
from .body import MotorBody, Piece, Turned
from .draft import Draft
from .flanges import add_flange_face, seal_gap

_TABLES = {"motor": "motor_dimensions", "lantern": "lantern", "compact": "compact"}  # kind of input: key of the type
_ON_FACE = 0.96  # of the face that it stands on, which thus shows round it


@dataclass(frozen=True)
class Port:
    """Where the input meets the casting. Printed distances run from `datum` along `way`."""

    datum: Vec
    way: Vec
    seat: float  # from the datum to the casting's face
    diameter: float  # of what the face has room for
    placed: Dim | None = None  # the dimension that puts the input's axis where it is
    limit: Dim | None = None  # the dimension that gives `seat`, if one does

    def at(self, distance: Dim | float) -> Vec:
        return self.datum + self.way * distance

    def beside(self, way: Vec, distance: Dim) -> Dim:
        """From the origin to what lies `distance` from the input's axis toward `way`."""
        offset = self.datum.dot(way)
        if not (offset and self.placed):
            return distance
        placed = self.placed if self.placed.value == abs(offset) else replace(self.placed, value=abs(offset), letter="")
        return distance + placed if offset > 0 else distance - placed


def _rows(dims: Dimensions, kind: str) -> dict[str, Row]:
    """This size's rows for a kind of input, by frame, smallest first."""
    table = dims.type.settings.get(_TABLES[kind])
    rows = {_bare(row.key[-1]): row for row in dims.rows(str(table))} if table else {}
    return dict(sorted(rows.items(), key=lambda item: _height(item[0])))


def _bare(frame: str) -> str:
    return re.sub(r"^IEC|[\s_-]", "", key_text(frame).upper())


def _height(frame: str) -> int:
    """The axis height in a frame's name: 132 in 132M and in DRN132M4."""
    found = re.search(r"\d{2,3}", frame)
    return int(found[0]) if found else 0


def input_kinds(dims: Dimensions) -> tuple[str, ...]:
    flanged = tuple(kind for kind in _TABLES if _rows(dims, kind))
    return ("shaft", *flanged) if "input_diameter" in dims or not flanged else flanged


def _named(rows: dict[str, Row], frame: str) -> str | None:
    """The row of that very name; else that of its height alone; or for a height alone, the last of that height."""
    height = str(_height(frame))
    if frame in rows or height in rows:
        return frame if frame in rows else height
    alike = [name for name in rows if str(_height(name)) == height and (frame == height or frame in name)]
    return alike[-1] if alike else None


def settle_input(draft: Draft) -> str:
    """A frame alone takes the first kind of input that has it, and a kind alone its largest frame."""
    dims = draft.dims
    unit = draft.asked
    kinds = input_kinds(dims)
    tables = {kind: _rows(dims, kind) for kind in kinds if kind != "shaft"}
    asked = _bare(unit.motor_frame) if unit.motor_frame else None
    having = [kind for kind, rows in tables.items() if asked and _named(rows, asked)]
    kind = draft.choose("input", (*having, *(kind for kind in kinds if kind not in having)))
    if asked and kind not in having and (unit.input != "shaft"):
        choices = "; ".join(f"{one} {', '.join(rows)}" for one, rows in tables.items()) or "none"
        raise NotOffered(f"{unit.name} takes no frame {asked[:40]} so. Its frames are: {choices}.", "motor_frame")
    if kind != "shaft":
        rows = tables[kind]
        unit.offer("motor_frame", list(rows))
        frame = draft.options["motor_frame"] = _named(rows, asked) if asked else list(rows)[-1]
        if not asked:
            text = f"No motor frame was given, so the flange is for the largest, {frame}."
            draft.notes.append(Note.with_advice(text, f"Set another with {mention('motor_frame')}."))
    return kind


def measure_centre_distance(draft: Draft, on_axis: Vec) -> None:
    """The foundation needs it only to place a motor that stands apart."""
    sheets = BOTH_SHEETS if draft.options["input"] == "shaft" else ("mounting",)
    draft.measure("centre distance", draft.dims["centre_distance"], ORIGIN, on_axis, X, sheets)


def add_input(draft: Draft, port: Port) -> None:
    """The input that `settle_input` chose."""
    kind = draft.options["input"]
    if kind == "shaft":
        add_input_shaft(draft, port, draft.dims["input_shoulder"])
        return
    dims = draft.dims
    frame = draft.options["motor_frame"]
    row = dims.of(str(dims.type.settings[_TABLES[kind]]), *_rows(dims, kind)[frame].key)
    if "motor_face" in row:
        level = row["motor_face"]
    else:
        level = dims["motor_face"] + row["adapter_length"] if "adapter_length" in row else dims["motor_face"]
    _require_outside(draft, port, level, "the motor's face")
    draft.measure("motor face", level, port.datum, port.at(level), port.way)
    girth = (_add_motor if kind == "motor" else _add_adapter)(draft, port, row, level)
    support = next((mount for mount in draft.mounts if mount.use == "support" and mount.pads), None)
    if support and (proud := (port.datum - support.origin).dot(support.normal) + girth / 2) > 0:
        draft.note(
            f"The motor flange passes the mounting face by {proud:g} mm: keep the support clear.", about_support=True
        )


def _require_outside(draft: Draft, port: Port, level: Dim, what: str) -> None:
    involved = filter(None, (level, port.limit))
    require(draft.dims, level.value >= port.seat, f"{what} would lie inside the housing", *involved)


def add_input_shaft(
    draft: Draft, port: Port, shoulder: Dim, name: str = "input shaft", length: Dim | None = None, nose: float = 0
) -> None:
    """A shaft end on its bearing housing, which runs from the casting to the shoulder, or else for `nose`."""
    dims = draft.dims
    diameter = dims["input_diameter"]
    _require_outside(draft, port, shoulder, "the input's shoulder")
    grade = weakest(shoulder.grade, (port.placed or shoulder).grade)
    length = length or dims["input_length"]
    end = shaft_end(dims, name, "input", port.at(shoulder), port.way, diameter, length, grade)
    room = shoulder.value - port.seat
    reach = min(nose or room, room - seal_gap(room))
    draft.add_end(end, shoulder, room - reach)
    draft.claim(name, "input", Cylinder(end.shoulder, end.tip, diameter.value))
    sheets = BOTH_SHEETS if port.way.x else ("mounting",)
    draft.measure(name.replace("shaft", "shoulder"), shoulder, port.datum, end.shoulder, port.way, sheets)
    if reach:
        collar = max(_ON_FACE * port.diameter, 1.6 * diameter.value)
        boss = min(0.8 * collar, 3 * diameter.value)
        plate = min(0.4 * reach, 0.1 * collar)
        barrel = max(boss, 0.76 * collar) if reach > 0.3 * collar else boss
        profile = ((0, collar), (plate, collar), (plate, barrel), (0.8 * reach, boss), (reach, 0.9 * boss))
        cover = Turned(port.at(port.seat), port.way, profile)
        draft.pieces.append(Piece(name.replace("shaft", "bearing housing"), (cover,)))


def _bell(port: Port, level: float, plate: float, throat: float, outer: float) -> Turned:
    """From the casting to a plate of the diameter `outer` whose face is at `level`."""
    length = level - port.seat
    plate = min(plate, length)
    rim = ((length - plate, outer), (length, outer))
    free = length - plate
    waist = min(0.8 * port.diameter, throat)
    collar = min(0.25 * free, 0.08 * port.diameter)
    foot = _ON_FACE * port.diameter
    neck = ((0, foot), (collar, foot), (collar, waist), (0.45 * free, waist), (0.8 * free, throat))
    return Turned(port.at(port.seat), port.way, (*neck, (free, throat), *rim) if free > 1 else ((0, outer), rim[1]))


def _add_adapter(draft: Draft, port: Port, row: Dimensions, level: Dim) -> float:
    """A flange for a standard motor. What its table leaves out is that of the frame's B5 flange."""
    frame = draft.options["motor_frame"]
    try:
        iec = iec60072.frame(_height(frame))
    except InputError:
        iec = None

    def size(role: str, standard: float | None) -> Dim:
        if role in row or standard is None:
            return row[role]
        return assumed(standard, f"the B5 flange of frame {frame}, {iec60072.SOURCE}")

    outer = size("motor_flange_diameter", iec.flange.outer_mm if iec else None)
    b5 = iec.flange if iec and iec.flange.outer_mm == outer.value else None
    circle = size("motor_circle", b5.pitch_circle_mm if b5 else None)
    recess = size("motor_recess", b5.spigot_mm if b5 else None)
    hole = size("motor_hole", b5.hole_mm if b5 else None)
    room = level.value - port.seat
    require(draft.dims, room > 0, "the motor's flange would have no thickness", *filter(None, (level, port.limit)))
    plate = ours(min(round(outer.value / 18), room))
    flange = Flange(outer, circle, recess, ours(-0.4 * plate.value))
    face = port.at(level)
    grade = weakest(level.grade, (port.placed or level).grade)
    add_flange_face(draft, "motor flange", face, port.way, flange, hole, plate, b5.holes if b5 else 4, grade, "motor")
    disc = Cylinder(face - port.way * plate, face, outer.value)
    draft.claim("motor flange", "input", Cylinder(face - port.way * 0.1, face, outer.value))
    throat = max(circle.value - 2.2 * hole.value, 0.5 * circle.value)
    draft.pieces.append(Piece("motor adapter", (_bell(port, level.value, plate.value, throat, outer.value),)))
    shaft = row.get("motor_shaft") or (iec and iec.shaft_diameter_mm)
    if shaft and float(shaft) < 0.7 * port.diameter:
        draft.cutters.append(Cylinder(face, face - port.way * min(room, 2.2 * float(shaft)), float(shaft)))
    _reach_around(draft, port, disc, outer)
    draft.reach(port.way, level, face + Z * (outer / 2))
    length = 3.5 * _height(frame) + (iec.shaft_length_mm if iec else 0) or 2 * outer.value
    space = Cylinder(face, face + port.way * length, max(outer.value, 2 * _height(frame)))
    draft.keep_outs.append(KeepOut("motor", space, "a motor 3.5 axis heights long, and its shaft's length to draw it"))
    draft.extra_masses.append(("motor adapter", row.optional("adapter_mass")))
    return outer.value


def _reach_around(draft: Draft, port: Port, space: Cylinder, diameter: Dim) -> None:
    for way in (X, -X, Y, -Y, Z, -Z):
        if not way.dot(space.end - space.start):
            draft.reach(way, port.beside(way, diameter / 2), space.end + way * (diameter / 2))


def _add_motor(draft: Draft, port: Port, row: Dimensions, level: Dim) -> float:
    """The maker's own motor. Its terminal box is on the side that is up in the first position."""
    length = row["motor_length"]
    diameter = row["motor_diameter"]
    face = port.at(level)
    space = Cylinder(face, port.at(level + length), diameter.value)
    side = X if port.way.y and port.datum.x else Z
    box = row.get("motor_box_reach") or assumed(round(0.8 * diameter.value), "a terminal box, 0.8 diameters out")
    require(draft.dims, box.value > diameter.value / 2, "the terminal box would lie inside the motor", box, diameter)
    draft.motor = MotorBody(space, side, box.value, row.optional("motor_mass"))
    across = side.cross(port.way) * (0.2 * diameter.value)
    terminals = Box(port.at(level + length * 0.13) - across, port.at(level + length * 0.72) + across + side * box)
    draft.claim("motor", "input", space)
    draft.cutters += [space, terminals]
    draft.envelope += [Cylinder(face - port.way, space.end, diameter.value), terminals]
    if level.value > port.seat:
        rim = 0.95 * diameter.value
        draft.pieces.append(Piece("motor adapter", (_bell(port, level.value, rim / 16, 0.8 * rim, rim),)))
    _reach_around(draft, port, Cylinder(face, port.at(level + length * 0.8), diameter.value), diameter)
    draft.reach(side, port.beside(side, box), port.at(level + length * 0.3) + side * box)
    draft.reach(port.way, level + length, space.end)
    draft.measure("motor length", length, face, space.end, port.way, interface=False)
    behind = Cylinder(space.end, space.end + port.way * (diameter.value / 2), diameter.value)
    draft.keep_outs.append(KeepOut("motor", behind, "half the motor's diameter, for its fan's air and cover"))
    return diameter.value
