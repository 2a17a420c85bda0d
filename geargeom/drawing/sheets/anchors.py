"""Our proposal for what holds a unit down, and a section through one bolt. It is no anchor design."""

import math
from dataclasses import dataclass

from geargeom.checks.bolts import bolt_findings
from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.room import BOTTOM, LEFT, RIGHT, TOP
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.plane import Point, Rect
from geargeom.drawing.proposals import proposed
from geargeom.drawing.shapes import Line, polyline, rectangle, straight
from geargeom.drawing.sheets.features import fit_text
from geargeom.drawing.words import Words
from geargeom.errors import InputError
from geargeom.findings import Finding
from geargeom.loads.body import FreeBody
from geargeom.loads.support import support_loads
from geargeom.messages import mention
from geargeom.numbers import rounded_up
from geargeom.spec.interface import Flange, Hole, Mount
from geargeom.spec.values import Dim
from geargeom.standards import iso273, methods

# ISO 4032 nuts and ISO 7089 washers, in thread diameters. They are drawn, never dimensioned.
_NUT_HEIGHT = _NUT_RADIUS = 0.85
_WASHER_HEIGHT = 0.17
_WASHER_RADIUS = 0.95
HEAD_RADIUS = 1.2  # of an anchor's head
HEAD_HEIGHT = 0.5
NUT_ALLOWANCE = 1.5  # of a bolt's length, for its washer and nut


def bolt_hole(mount: Mount) -> Hole:
    """The hole that sizes the bolts: the smallest, as they must pass them all."""
    return min(mount.holes, key=lambda hole: hole.diameter.value)


def bolt_thread(hole: Hole, asked: float | None = None) -> Dim:
    """The hole's own thread, else the one that the user `asked` for, else the largest that it clears."""
    size = hole.diameter.value
    refused = f"{mention('anchor')} M{asked or 0:g} does not"
    if hole.tapped and asked not in (None, size):
        raise InputError(f"{refused} fit the unit's holes, tapped M{size:g}. Leave it out.", "anchor")
    if hole.tapped:
        return hole.diameter
    if asked is None:
        return proposed(iso273.stock_bolt(size))
    if iso273.clearance_hole(asked, "fine") > size:
        largest = iso273.bolt_for_hole(size, "fine")
        raise InputError(f"{refused} pass the Ø{size:g} holes. Give M{largest:g} or less.", "anchor")
    return Dim(asked, "given")


def footing_findings(body: FreeBody, asked: float | None) -> tuple[Finding, ...]:
    """The bolts that the foundation sheet shows, against their loads."""
    mount = body.footing
    if not (mount and mount.holes):
        return ()
    hole = bolt_hole(mount)
    name = "fixing bolts" if mount.flange or hole.tapped else "anchor bolts"
    return bolt_findings(support_loads(body), bolt_thread(hole, asked).value, name)


def mating_hole(hole: Hole) -> Dim:
    """The hole to drill in the support: the unit's own, or where that is tapped one that clears its screw."""
    return proposed(iso273.clearance_hole(hole.diameter.value)) if hole.tapped else hole.diameter


@dataclass(frozen=True)
class Anchor:
    """An anchor bolt grouted into a pocket. What the user set carries no mark; the rest is proposed."""

    thread: Dim
    embedment: Dim
    grout: Dim
    edge: Dim  # the least, from a bolt to the plinth's edge
    pocket_width: Dim
    pocket_depth: Dim
    length: Dim

    @property
    def plinth_depth(self) -> float:
        """As drawn: enough concrete to close the pockets."""
        return self.pocket_depth.value + max(2.5 * self.thread.value, 40)


def propose_anchor(hole: Hole, options: SheetOptions) -> Anchor:
    rules = methods.figures()
    thread = bolt_thread(hole, options.anchor)
    d = thread.value
    embedment = Dim(options.embedment, "given") if options.embedment else proposed(rules.anchor_embedment_factor * d)
    grout = proposed(rules.grout_mm) if options.grout is None else Dim(options.grout, "given")
    if embedment.value < 2 * d:
        problem = f"{mention('embedment')} is too shallow to hold an M{d:g} anchor."
        raise InputError(f"{problem} Give {2 * d:g} mm or more.", "embedment")
    return Anchor(
        thread,
        embedment,
        grout,
        edge=proposed(max(rules.anchor_edge_factor * d, rules.anchor_edge_min_mm)),
        pocket_width=proposed(rounded_up(max(4 * d, 50))),
        pocket_depth=proposed(rounded_up(embedment.value + 2 * d)),
        length=proposed(rounded_up(embedment.value + grout.value + hole.depth.value + NUT_ALLOWANCE * d)),
    )


def _mirrored(points: list[Point], hand: int) -> list[Point]:
    return [(hand * x, y) for x, y in points]


def _nut(board: Board, d: float, seat: float, sense: int) -> float:
    """A washer and a nut or head, from `seat` in the direction `sense`. Returns where they end."""
    face = seat + sense * _WASHER_HEIGHT * d
    end = seat + sense * (_WASHER_HEIGHT + _NUT_HEIGHT) * d
    board.shapes += rectangle(Rect(-_WASHER_RADIUS * d, seat, _WASHER_RADIUS * d, face))
    board.shapes += polyline([(k * _NUT_RADIUS * d, y) for k, y in ((-1, face), (-1, end), (1, end), (1, face))])
    board.shapes += [Line((x, face), (x, end)) for x in (-_NUT_RADIUS * d / 2, _NUT_RADIUS * d / 2)]
    return end


def anchor_section(anchor: Anchor, hole: Hole, words: Words) -> Board:
    """Foot, grout, plinth and pocket. The foot's underside is at 0."""
    board = Board("anchor section", words)
    d = anchor.thread.value
    foot = hole.depth.value
    edge = anchor.edge.value
    pocket = anchor.pocket_width.value / 2
    top = -anchor.grout.value
    floor = top - anchor.pocket_depth.value
    head = top - anchor.embedment.value
    base = top - anchor.plinth_depth
    neck = head + HEAD_HEIGHT * d
    tip = head + anchor.length.value
    toe = 2.2 * d
    rim = [(-edge, base), (-edge, top), (-pocket, top), (-pocket, floor), (pocket, floor), (pocket, top), (edge, top)]
    board.shapes += [*polyline(rim), *polyline([(edge, top), (edge, base), (-edge, base)], "REFERENCE")]
    board.hatch(straight([*rim, (edge, base)]), pitch=1.5)
    spread = min(toe - top, edge)
    for hand in (-1, 1):
        bolt = [(0, head), (HEAD_RADIUS * d, head), (HEAD_RADIUS * d, neck), (d / 2, neck), (d / 2, 0)]
        bed = [(toe, 0), (spread, top)] if top else []
        grout = [*bolt, *bed, (pocket, top), (pocket, floor), (0, floor)]
        board.hatch(straight(_mirrored(grout, hand)), (45, 135), 0.6)
        board.shapes += polyline(_mirrored([*bolt, (d / 2, foot)], hand))
        board.shapes += polyline(_mirrored([(d / 2, 0), *(bed or [(pocket, 0)])], hand))
        board.cut(straight(_mirrored(Rect(hole.diameter.value / 2, 0, toe, foot).corners, hand)), 135, 0.6)
    nut = _nut(board, d, foot, 1)
    board.shapes += polyline([(-d / 2, nut), (-d / 2, tip), (d / 2, tip), (d / 2, nut)])
    board.centre_line((0, floor), (0, tip))
    board.dimension("embedment", anchor.embedment, (-HEAD_RADIUS * d, head), (-edge, top), LEFT)
    board.dimension("grout", anchor.grout, (-edge, top), (-toe, 0), LEFT)
    board.dimension("pocket depth", anchor.pocket_depth, (pocket, floor), (edge, top), RIGHT)
    board.dimension("foot thickness", hole.depth, (toe, 0), (toe, foot), RIGHT)
    board.dimension("pocket width", anchor.pocket_width, (-pocket, floor), (pocket, floor), BOTTOM)
    board.dimension("edge distance", anchor.edge, (-edge, top), (0, tip), TOP, suffix=f" {words('least')}")
    board.label(f"M{words.marked(anchor.thread)}", (d / 2, (nut + tip) / 2))
    return board


def plate_thickness(thread: Dim) -> Dim:
    return proposed(rounded_up(1.2 * thread.value, 5))


def engagement(hole: Hole) -> Dim:
    """How far a screw should enter a tapped hole without touching its bottom."""
    return proposed(math.floor(min(1.5 * hole.diameter.value, 0.85 * hole.depth.value)))


def screw_section(hole: Hole, words: Words) -> Board:
    """A screw through a steel support into a tapped hole of the housing."""
    board = Board("screw section", words)
    d = hole.diameter.value
    depth = hole.depth.value
    plate = plate_thickness(hole.diameter)
    clear = mating_hole(hole)
    inside = engagement(hole)
    wide = 2.5 * d
    high = depth + d
    left = [(-wide, high), (-wide, 0), (-d / 2, 0), (-d / 2, depth)]
    wall = left + _mirrored(left[::-1], -1)
    board.hatch(straight(wall))
    board.shapes += polyline(wall[1:-1]) + polyline([wall[1], wall[0], wall[-1], wall[-2]], "REFERENCE")
    for hand in (-1, 1):
        board.cut(straight(_mirrored(Rect(clear.value / 2, -plate.value, wide, 0).corners, hand)), 135)
        board.shapes.append(Line((hand * d / 2, -plate.value), (hand * d / 2, 0)))
    board.shapes.append(Line((-d / 2, inside.value), (d / 2, inside.value)))
    board.centre_line((0, _nut(board, d, -plate.value, -1)), (0, high))
    board.dimension("thread depth", hole.depth, (wide, 0), (d / 2, depth), RIGHT)
    board.dimension("engagement", inside, (-wide, 0), (-d / 2, inside.value), LEFT)
    board.dimension("support thickness", plate, (-wide, -plate.value), (-wide, 0), LEFT)
    board.dimension("thread", hole.diameter, (-d / 2, depth), (d / 2, depth), TOP, "M")
    under = ((-clear.value / 2, -plate.value), (clear.value / 2, -plate.value))
    board.dimension("clearance hole", clear, *under, BOTTOM, "Ø")
    return board


def flange_opening(flange: Flange, hole: Hole) -> Dim:
    """The hole in the middle of a mating flange: the seat of the unit's spigot, if it has one."""
    recessed = flange.spigot_height and flange.spigot_height.value < 0
    if flange.spigot_diameter and not recessed:
        return flange.spigot_diameter
    room = flange.spigot_diameter.value if flange.spigot_diameter else flange.bolt_circle.value
    return proposed(math.floor(room - 3 * hole.diameter.value))


def flange_section(flange: Flange, hole: Hole, thread: Dim, words: Words) -> Board:
    """The mating flange, with two holes turned into the plane. The unit is on the left."""
    board = Board("flange section", words)
    spigot = flange.spigot_diameter
    rise = flange.spigot_height.value if flange.spigot_height else 0
    thickness = proposed(max(plate_thickness(thread).value, rounded_up(rise + 1, 5)))
    opening = flange_opening(flange, hole)
    drilled = mating_hole(hole).value / 2
    t = thickness.value
    inner, pitch, outer = (size.value / 2 for size in (opening, flange.bolt_circle, flange.outer_diameter))
    lip = spigot.value / 2 if spigot and rise < 0 else 0
    proud = 0.8 * rise if lip else 0
    for hand in (-1, 1):
        hub = [(t, inner), (t, pitch - drilled), (0, pitch - drilled)]
        hub += [(0, lip), (proud, lip), (proud, inner)] if lip else [(0, inner)]
        for loop in (hub, Rect(0, pitch + drilled, t, outer).corners):
            board.cut(straight((x, hand * y) for x, y in loop), pitch=0.6)
        board.shapes += [Line((x, hand * (pitch - drilled)), (x, hand * (pitch + drilled))) for x in (0, t)]
        board.centre_line((0, hand * pitch), (t, hand * pitch))
    board.shapes += [Line((x, -inner), (x, inner)) for x in (proud, t)]
    board.centre_line((proud, 0), (t, 0))
    seat = fit_text(words, opening, "H7", assumed=True) if opening is spigot else ""
    board.dimension("flange opening", opening, (t, -inner), (t, inner), RIGHT, "Ø", seat)
    if spigot and lip:
        board.dimension("spigot", spigot, (proud, -lip), (proud, lip), LEFT, "Ø", fit_text(words, spigot, "h7", True))
    board.dimension("flange thickness", thickness, (0, outer), (t, outer), TOP)
    return board
