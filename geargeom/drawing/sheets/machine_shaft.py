"""The shaft that a hollow unit needs, for the lathe. Its shoulder is at 0 and its tip to the right."""

import math
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Any

from geargeom.checks.strength import Steel
from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.compose import Content, Detail
from geargeom.drawing.layout.room import BOTTOM, LEFT, RIGHT, TOP
from geargeom.drawing.layout.tables import Notes, Table, pairs
from geargeom.drawing.options import RatingData
from geargeom.drawing.plane import Rect
from geargeom.drawing.proposals import as_proposal
from geargeom.drawing.shapes import Arc, Line, polyline, rectangle, slot
from geargeom.drawing.sheets import sections
from geargeom.drawing.sheets.features import fit_text, is_inch_key, key_text, seat_text
from geargeom.drawing.sheets.notes import dims_of, errata, origins, seat_class_notes, title_fields
from geargeom.drawing.sheets.shaft_making import making_rows, plate_section, retainer_notes, retainer_of
from geargeom.drawing.words import Words
from geargeom.errors import InputError
from geargeom.numbers import limit_mm
from geargeom.spec.interface import Bore, MachineShaft
from geargeom.spec.model import Spec
from geargeom.standards import asme_b17_1, iso286

_KEYWAY_FIT = "N9"  # DIN 6885's normal fit


def _outline(board: Board, shaft: MachineShaft, ends: list[float]) -> None:
    radii = [seat.diameter.value / 2 for seat in shaft.seats]
    shoulder = shaft.shoulder_diameter.value / 2
    chamfer = shaft.chamfer.value
    tip = ends[-1]
    fillet = min(shaft.fillet.value, shoulder - radii[0])
    stub = -0.8 * shoulder
    steps = [(x, radius) for radius, span in zip(radii, pairwise([fillet, *ends]), strict=True) for x in span]
    steps[-1:] = [(tip - chamfer, radii[-1]), (tip, radii[-1] - chamfer)]
    for hand in (-1, 1):
        board.shapes += polyline([(x, hand * y) for x, y in steps])
        board.shapes += polyline([(stub, hand * shoulder), (0, hand * shoulder)])
        if fillet > 0:
            board.shapes.append(Arc((fillet, hand * (radii[0] + fillet)), fillet, 180 if hand > 0 else 90, 90))
    across = [(0.0, shoulder), *zip(ends, map(min, radii, radii[1:]), strict=False), *steps[-2:]]
    board.shapes += [Line((x, -y), (x, y)) for x, y in across]
    broken = [(0, -1), (0, -0.2), (-0.1, -0.1), (0.1, 0.1), (0, 0.2), (0, 1)]
    board.shapes += polyline([(stub + u * shoulder, v * shoulder) for u, v in broken], "THIN")
    board.centre_line((stub, 0), (tip, 0))
    fillet_size = shaft.fillet if shaft.printed else as_proposal(shaft.fillet)
    chamfer_size = shaft.chamfer if shaft.printed else as_proposal(shaft.chamfer)
    least = f" {board.words('least')}"
    board.dimension("shoulder", shaft.shoulder_diameter, (stub, -shoulder), (stub, shoulder), LEFT, "Ø", least)
    if fillet > 0:
        inset = fillet * (1 - math.sqrt(0.5))
        board.label(f"R{board.words.marked(fillet_size)} {board.words('most')}", (inset, radii[0] + inset))
    board.label(f"{board.words.marked(chamfer_size)} × 45°", (tip - chamfer / 2, radii[-1] - chamfer / 2))


def _view(shaft: MachineShaft, words: Words) -> Board:
    board = Board("machine shaft", words)
    ends = [*accumulate(seat.length.value for seat in shaft.seats[:-1]), shaft.length.value]
    _outline(board, shaft, ends)
    tip = ends[-1]
    shoulder = shaft.shoulder_diameter.value / 2
    if key := shaft.key:
        start = key.start.value
        stop = start + key.length.value
        board.shapes += slot((start, 0), (stop, 0), key.width.value / 2)
        side = BOTTOM if len(ends) > 1 else TOP
        board.dimension("keyway start", key.start, (0, side.sign * shoulder), (start, 0), side)
        board.dimension("keyway length", key.length, (start, 0), (stop, 0), side)
    if shaft.end_thread:
        half = shaft.end_thread.value / 2
        if depth := shaft.end_thread_depth:
            board.shapes += rectangle(Rect(tip - depth.value, -half, tip, half), "HIDDEN")
            board.dimension("end thread", shaft.end_thread, (tip, -half), (tip, half), RIGHT, "M")
            board.dimension("end thread depth", depth, (tip - depth.value, half), (tip, half), TOP)
        else:
            board.label(f"M{words.marked(shaft.end_thread)}", (tip, 0))
    last = shaft.seats[-1].diameter.value / 2 - shaft.chamfer.value
    for index, (seat, start, end) in enumerate(zip(shaft.seats, [0, *ends], ends, strict=False)):
        radius = seat.diameter.value / 2
        fit = seat_text(words, seat)
        if end < tip:
            board.seat("seat", seat.diameter, start + 0.75 * (end - start), fit)
        else:
            x = tip - shaft.chamfer.value
            board.dimension("seat", seat.diameter, (x, -radius), (x, radius), RIGHT, "Ø", fit)
        if seat.tolerance and len(ends) > 1 and math.isclose(seat.length.value, end - start):
            a = (start, -radius if index else -shoulder)
            b = (end, -last if end == tip else -radius)
            board.dimension("seat length", seat.length, a, b, BOTTOM)
    board.dimension("shaft length", shaft.length, (0, -shoulder), (tip, -last), BOTTOM)
    return board


def _limit_rows(shaft: MachineShaft, bore: Bore | None, words: Words) -> list[tuple[str, ...]]:
    """Each seat's limits for the micrometer, and its clearance in the bore of the same size."""
    rows = [tuple(words(key) for key in ("seat", "largest", "smallest", "in bore", "clearance"))]
    classes = {seat.diameter.value: seat.tolerance for seat in bore.seats} if bore else {}
    for size, tolerance in dict.fromkeys((s.diameter.value, s.tolerance) for s in shaft.seats if s.tolerance):
        try:
            limits = iso286.limits(size, tolerance)
            fit = iso286.fit(size, classes[size], tolerance) if classes.get(size) else None
        except InputError:  # beyond the tables: the class on the view says it all
            continue
        sizes = (limit_mm(value).replace(".", words.point) for value in (limits.max_mm, limits.min_mm))
        play = words("from to", low=fit.min_clearance_um, high=fit.max_clearance_um) + " µm" if fit else ""
        rows.append((f"Ø{words.number(size, 4)} {tolerance}", *sizes, classes.get(size, ""), play))
    return rows if len(rows) > 1 else []


def machine_shaft(
    spec: Spec[Any], shaft: MachineShaft, rating: RatingData, words: Words, steel: Steel | None = None
) -> Content:
    """`steel` is that of a drive, whose shaft was checked in it."""
    bore = spec.interface.bore("output")
    retainer = retainer_of(shaft, bore) if bore else None
    view = _view(
        replace(shaft, end_thread=retainer.thread, end_thread_depth=retainer.depth) if retainer else shaft, words
    )
    details = []
    notes = [words("marks")] if shaft.printed else [words("marks"), words("shaft proposal")]
    notes += seat_class_notes(shaft.tolerance_note, words)
    if shaft.key:
        seat = shaft.seats[0]
        keyway = fit_text(words, shaft.key.width, _KEYWAY_FIT, assumed=True)
        if is_inch := is_inch_key(shaft.key):
            keyway = f" +{words.number(asme_b17_1.width_tolerance_mm(seat.diameter.value))}/0"
        fit = seat_text(words, seat)
        details = [Detail(sections.keyed_shaft("keyway", "keyway", seat.diameter, fit, shaft.key, words, keyway))]
        notes.append(words("inch shaft key" if is_inch else "shaft key", key=key_text(shaft.key, words)))
    notes += [words("disc seat"), words("disc retains")] if bore and bore.disc else []
    if retainer:
        details.append(Detail(plate_section(retainer, words)))
        notes += retainer_notes(retainer, words)
    for board in () if shaft.printed else (view, *(detail.board for detail in details)):
        board.propose()
    dims = [*dims_of([view, *(detail.board for detail in details)]), shaft.fillet, shaft.chamfer]
    notes += [words("shaft checked" if steel else "shaft beyond"), *origins(dims, words), *errata(dims, words)]
    tables = (
        Notes(words("notes"), notes),
        Table(words("limits"), _limit_rows(shaft, bore, words), numeric=(1, 2)),
        pairs(words("shaft making"), making_rows(shaft, words, steel)),
    )
    document = words("machine shaft" if shaft.printed else "shaft drawing proposal")
    return Content({(0, 0): view}, tables, title_fields(spec, rating, document, words), details)
