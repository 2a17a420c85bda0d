"""Hatched sections of shaft ends and bores, drawn from the Interface."""

import math

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.room import BOTTOM, LEFT, RIGHT, TOP
from geargeom.drawing.plane import Rect
from geargeom.drawing.shapes import Arc, Line, Vertex, edges, straight
from geargeom.drawing.sheets.features import bore_steps, seat_text
from geargeom.drawing.words import Words
from geargeom.spec.interface import Bore, Key
from geargeom.spec.values import Dim
from geargeom.standards import keys


def _bulge(sweep: float) -> float:
    return math.tan(sweep / 4)


def keyed_shaft(
    name: str, caption: str, diameter: Dim, fit: str, key: Key, words: Words, keyway_fit: str | None = None
) -> Board:
    """Across a shaft and its key; with `keyway_fit`, across the empty keyway."""
    board = Board(name, words, caption=words.name(caption))
    radius = diameter.value / 2
    half = key.width.value / 2
    lip = math.sqrt(radius**2 - half**2)
    floor = radius - key.shaft_depth.value
    round_part = _bulge(math.tau - 2 * math.asin(half / radius))
    board.cut([(-half, lip, round_part), (half, lip, 0), (half, floor, 0), (-half, floor, 0)])
    top = lip if keyway_fit is not None else floor + key.height.value
    if keyway_fit is None:
        board.cut(straight(Rect(-half, floor, half, top).corners), 135, 0.5)
        over = diameter + key.height - key.shaft_depth
        board.dimension("height over key", over, (0, -radius), (half, top), RIGHT)
    board.cross((0, 0), radius)
    board.centre_line((0, 0), (0, top))
    board.dimension("diameter", diameter, (-radius, 0), (radius, 0), BOTTOM, "Ø", fit)
    board.dimension("key width", key.width, (-half, top), (half, top), TOP, suffix=keyway_fit or "")
    deeper = words.number(keys.depth_tolerance_mm(diameter.value))
    limits = "" if keyway_fit is None else f" 0/-{deeper}"  # a keyway that is too shallow jams the key
    board.dimension("under keyway", diameter - key.shaft_depth, (0, -radius), (-half, floor), LEFT, suffix=limits)
    return board


def keyed_bore(bore: Bore, key: Key, caption: str, words: Words) -> Board:
    """Across a hub or a hollow shaft."""
    board = Board(f"{bore.name} keyway", words, caption=caption)
    seat = bore.seats[0]
    radius = seat.diameter.value / 2
    half = key.width.value / 2
    lip = math.sqrt(radius**2 - half**2)
    top = radius + key.hub_depth.value
    outer = max(bore.outer_diameter.value / 2, math.hypot(top, half))
    rest = math.pi - math.asin(half / radius)
    for hand in (-1, 1):
        inside: list[Vertex] = [(0, top, 0), (hand * half, top, 0), (hand * half, lip, -hand * _bulge(rest))]
        board.hatch([(0, -outer, hand), (0, outer, 0), *inside, (0, -radius, 0)])
    board.shapes += edges([(-half, lip, _bulge(2 * rest)), (half, lip, 0), (half, top, 0), (-half, top, 0)])
    board.shapes.append(Arc((0, 0), outer))
    board.cross((0, 0), outer)
    fit = seat_text(words, seat)
    board.dimension("diameter", seat.diameter, (-radius, 0), (radius, 0), BOTTOM, "Ø", fit)
    board.dimension("keyway width", key.width, (-half, top), (half, top), TOP)
    board.dimension("over keyway", seat.diameter + key.hub_depth, (0, -radius), (half, top), RIGHT)
    return board


def hollow_shaft(bore: Bore, words: Words) -> Board:
    """Along a hollow shaft. The machine's shaft enters from the left."""
    board = Board(f"{bore.name} section", words, caption=words("hollow section"))
    steps = list(bore_steps(bore))
    length = bore.length.value
    outer = bore.outer_diameter.value / 2
    clamped = length - bore.disc.width.value if bore.disc else length
    for hand in (-1, 1):
        least = steps[0][2] + bore.key.hub_depth.value if bore.key and hand > 0 else 0
        wall = [(x, max(radius, least)) for start, end, radius in steps for x in (start, end)]
        wall += [(length, outer), (0, outer)]
        board.cut(straight((x, hand * y) for x, y in dict.fromkeys(wall)))
        if bore.disc:
            ring = Rect(clamped, outer, length, bore.disc.outer_diameter.value / 2)
            board.cut(straight((x, hand * y) for x, y in ring.corners), 135)
        if least:
            board.shapes += [Line((start, radius), (end, radius)) for start, end, radius in steps if radius < least]
    for x in (0.0, *(end for _, end, _ in steps)):
        reach = max(radius for start, end, radius in steps if start <= x <= end)
        top = steps[0][2] + bore.key.hub_depth.value if bore.key and x in (0, length) else 0
        board.shapes.append(Line((x, -reach), (x, max(reach, top))))
    board.centre_line((0, 0), (length, 0))

    for index, (seat, (start, end, radius)) in enumerate(zip(bore.seats, steps, strict=True)):
        fit = seat_text(words, seat)
        if 0 < index < len(steps) - 1:
            board.seat("bore", seat.diameter, (start + end) / 2, fit)
        else:
            x, side = (end, RIGHT) if index else (start, LEFT)
            board.dimension("bore", seat.diameter, (x, -radius), (x, radius), side, "Ø", fit)
        if seat.tolerance and len(steps) > 1 and math.isclose(seat.length.value, end - start):
            board.dimension("seat length", seat.length, (start, -radius), (end, -radius), BOTTOM)
    board.dimension("hollow shaft length", bore.length, (0, -outer), (length, -outer), BOTTOM)
    x, side = (0.0, LEFT) if bore.disc else (length, RIGHT)
    board.dimension("hollow shaft diameter", bore.outer_diameter, (x, -outer), (x, outer), side, "Ø")
    if bore.disc:
        rim = bore.disc.outer_diameter.value / 2
        board.dimension("disc diameter", bore.disc.outer_diameter, (length, -rim), (length, rim), RIGHT, "Ø")
        board.dimension("disc width", bore.disc.width, (clamped, rim), (length, rim), TOP)
    return board
