"""What a turner needs beyond a machine shaft's sizes: material, run-out, finish, and the plate that holds the unit."""

import math
from dataclasses import dataclass

from geargeom.checks.strength import Steel
from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.room import BOTTOM, LEFT, RIGHT, TOP
from geargeom.drawing.proposals import proposed
from geargeom.drawing.shapes import Line, straight
from geargeom.drawing.words import Words
from geargeom.errors import InputError
from geargeom.numbers import rounded_up
from geargeom.spec.interface import Bore, MachineShaft
from geargeom.spec.values import Dim
from geargeom.standards import din332, iso273, iso286, methods
from geargeom.standards.machine_shaft import end_thread, rules


@dataclass(frozen=True)
class Retainer:
    """A plate on the far face of the hollow shaft, drawn by one screw toward the machine shaft's tip."""

    thread: Dim
    depth: Dim
    is_centre_hole: bool  # of DIN 332-2
    diameter: float
    thickness: float  # under the screw's head
    recess: float  # that keeps it clear of a tip which reaches the face
    recess_diameter: float
    gap: float  # from the plate to the tip
    screw_length: float


def retainer_of(shaft: MachineShaft, bore: Bore) -> Retainer | None:
    """None where a shrink disc holds the unit."""
    figures = rules()
    tip = shaft.seats[-1].diameter.value
    usual = end_thread(tip)
    if bore.disc or usual is None:
        return None
    thread = shaft.end_thread or proposed(usual[0])
    is_usual = thread.value == usual[0] and not shaft.end_thread_depth
    depth = shaft.end_thread_depth or proposed(usual[1] if is_usual else figures.thread_depth_factor * thread.value)
    mouth = bore.seats[-1].diameter.value
    overlap = max(figures.plate_overlap_factor * mouth, figures.plate_overlap_min_mm)
    diameter = min(rounded_up(mouth + 2 * overlap, 5), math.floor(bore.outer_diameter.value))
    thickness = rounded_up(figures.plate_thickness_factor * thread.value, 2)
    short = bore.length.value - shaft.length.value
    recess = math.ceil(max(figures.tip_gap_mm - short, 0))
    grip = thickness + recess + short
    length = rounded_up(grip + figures.engagement_factor * thread.value, 5)
    length = min(length, 5 * math.floor((grip + depth.value) / 5))  # it must not bottom in the thread
    is_centre_hole = is_usual and din332.centre_hole(tip) is not None
    return Retainer(thread, depth, is_centre_hole, diameter, thickness, recess, mouth + 1, recess + short, length)


def retainer_notes(retainer: Retainer, words: Words) -> list[str]:
    thread = retainer.thread.value
    held = words("retainer", gap=retainer.gap, thread=thread, length=retainer.screw_length)
    return [f"{held} {words('centre hole', thread=thread)}" if retainer.is_centre_hole else held]


def plate_section(retainer: Retainer, words: Words) -> Board:
    """Through the plate's axis, with the face that bears on the hollow shaft at the left."""
    board = Board("end plate", words)
    outer = retainer.diameter / 2
    hole = iso273.clearance_hole(retainer.thread.value) / 2
    step = retainer.recess_diameter / 2
    floor = retainer.recess
    back = floor + retainer.thickness
    face = [(0, step), (floor, step), (floor, hole)] if floor else [(0, hole)]
    for hand in (-1, 1):
        board.cut(straight([(x, hand * y) for x, y in [(back, hole), (back, outer), (0, outer), *face]]))
    board.shapes += [Line((x, -y), (x, y)) for x, y in dict.fromkeys([face[0], face[-1], (back, hole)])]
    board.centre_line((0, 0), (back, 0))
    board.dimension("plate hole", proposed(2 * hole), (back, -hole), (back, hole), RIGHT, "Ø")
    board.dimension("plate diameter", proposed(2 * outer), (back, -outer), (back, outer), RIGHT, "Ø")
    board.dimension("plate thickness", proposed(back), (0, outer), (back, outer), TOP)
    if floor:
        board.dimension("recess diameter", proposed(2 * step), (0, -step), (0, step), LEFT, "Ø")
        board.dimension("recess depth", proposed(floor), (0, -outer), (floor, -step), BOTTOM)
    return board


def _tolerance(size_mm: float, grade: float, words: Words) -> str:
    """The width of an IT grade, in millimetres. Beyond our tables it is the grade's name."""
    try:
        return words.number(-iso286.limits(size_mm, f"h{grade:g}").lower_um / 1000, 3)
    except InputError:
        return f"IT{grade:g}"


def making_rows(shaft: MachineShaft, words: Words, checked: Steel | None = None) -> list[tuple[str, str]]:
    """`checked` is the steel that the shaft's strength was checked for."""
    figures = rules()
    steel = checked or methods.material(methods.SHAFT_MATERIAL)
    seat = min(one.diameter.value for one in shaft.seats if one.tolerance or len(shaft.seats) == 1)
    rows = [(words("shaft material"), words("shaft steel", steel=steel.name, strength=steel.yield_mpa or 0))]
    for name, size in (("seat run-out", seat), ("shoulder run-out", shaft.shoulder_diameter.value)):
        rows.append((words(name), words("to journals", value=_tolerance(size, figures.run_out_grade, words))))
    if shaft.key:
        rows.append((words("keyway symmetry"), _tolerance(shaft.key.width.value, figures.symmetry_grade, words)))
    finishes = {
        "seat finish": figures.seat_ra_um,
        "face finish" if shaft.key else "shoulder finish": figures.face_ra_um,
        "other finish": figures.other_ra_um,
    }
    rows += [(words(name), f"Ra {words.number(roughness)}") for name, roughness in finishes.items()]
    return [*rows, (words("other sizes"), words("general tolerance"))]
