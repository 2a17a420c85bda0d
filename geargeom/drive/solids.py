"""The solids of a layout, by item, and the search for clashes between items."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

from geargeom.checks.solids.body import Body
from geargeom.checks.solids.interference import between
from geargeom.drive.layout import Layout
from geargeom.drive.motor import PlacedMotor
from geargeom.drive.steelwork import Piece, Steelwork
from geargeom.findings import Finding, failed, not_judged, passed
from geargeom.geometry.model import build_parts, machine_shaft_parts, placed
from geargeom.geometry.motors import motor
from geargeom.geometry.part import Part
from geargeom.geometry.profile import Corner
from geargeom.geometry.shafts import shaft_end
from geargeom.geometry.solids import Solid, cut, cylinder, extruded, fuse, volume
from geargeom.numbers import mm

Assembly = Mapping[str, tuple[Part, ...]]  # by the name of the item in the bill

_STEEL_COLOUR = "#8a8f7a"
_SOURCE = "the assembly's solids"


def _on_feet(stator: Solid, at: PlacedMotor) -> Solid:
    """The stator with two feet, each a sole and a web that runs up into it."""
    frame = at.motor.frame
    foot = at.foot
    side = at.up.cross(at.back)
    height = frame.axis_height_mm
    length = abs(foot.pads[0].size.dot(at.back))
    feet = []
    for pad in foot.pads:
        across = sorted(((corner - at.face).dot(side) for corner in (pad.low, pad.high)), key=abs)
        start = min((corner - at.face).dot(at.back) for corner in (pad.low, pad.high))
        hand = 1 if across[1] > 0 else -1
        sole = pad.size.z - height
        heel = hand * (frame.foot_pitch_across_mm / 2 - 1.5 * frame.foot_hole_mm)
        outline: list[Corner] = [(across[0], -height), (across[1], -height), (across[1], sole), (heel, sole)]
        outline += [(hand * 0.5 * height, -0.55 * height), (hand * 0.36 * height, -0.66 * height)]
        feet.append(extruded(at.face + at.back * start, side, at.up, length, outline[::hand]))
    holes = (cylinder(h.centre - at.up, h.centre + at.up * (h.depth.value + 1), h.diameter) for h in foot.holes)
    return cut(fuse(stator, *feet), *holes, merge=False)


def _motor(at: PlacedMotor) -> tuple[Part, ...]:
    body = at.motor
    flange = 0 if at.on_feet else body.frame.flange.outer_mm
    parts = motor(
        at.face, at.back, body.diameter_mm, body.length, flange, at.flange_thickness_mm, at.up, body.box_reach_mm
    )
    if at.on_feet:
        parts = [replace(p, shape=_on_feet(p.shape.Solids()[0], at)) if p.name == "motor" else p for p in parts]
    assumed = (replace(part, name=f"{part.name} (assumed)") for part in parts)
    return (*assumed, *(shaft_end(at.shaft) if at.shaft else ()))


def _piece(piece: Piece) -> Solid:
    return cut(fuse(*map(volume, piece.volumes)), *map(volume, piece.holes), merge=False)


def _steel(work: Steelwork) -> tuple[Part, ...]:
    names = [f"{work.name}{f' {n}' * (len(work.pieces) > 1)} (proposed)" for n in range(1, len(work.pieces) + 1)]
    colour = "" if work.round or "packing" in work.name else _STEEL_COLOUR
    return tuple(
        Part(name, _piece(piece), "steel", colour=colour) for name, piece in zip(names, work.pieces, strict=True)
    )


def _of(item: str, parts: tuple[Part, ...]) -> tuple[Part, ...]:
    return tuple(replace(part, name=f"{item}: {part.name}") for part in parts)


def assemble(layout: Layout) -> Assembly:
    """Every part has a name of its own, which says what it belongs to."""
    items = {"reducer": _of("reducer", build_parts(layout.spec))}
    if layout.placed:
        items["motor"] = _motor(layout.placed)
    for coupling in layout.couplings:
        items[coupling.name] = _of(coupling.name, placed(build_parts(coupling.spec), coupling.turn, coupling.centre))
    if end := layout.machine_end:
        items["machine shaft"] = tuple(shaft_end(end, neck=round(end.diameter.value / 2)))
    elif shaft := machine_shaft_parts(layout.spec):
        items["machine shaft"] = shaft
    return items | {work.name: _steel(work) for work in layout.support.steel}


def clash_findings(assembly: Assembly) -> list[Finding]:
    """The largest overlap of each two items. The parts of one item are its template's to keep apart."""
    items = [[Body(part.name, part.shape) for part in parts] for parts in assembly.values()]
    found: list[Finding] = []
    for first, second in combinations(items, 2):
        result = between(first, second, find_nearest=False)
        for clash in result.clashes[:1]:
            at = ", ".join(f"{round(value)}" for value in clash.centre_mm)
            text = f"'{clash.a}' and '{clash.b}' overlap by {mm(round(clash.volume_mm3, 1))} mm³ around ({at})."
            found.append(failed("clash", text, _SOURCE, "take another side, mounting or coupling"))
        for a, b in result.undecided:
            found.append(not_judged("clash", f"'{a}' or '{b}' is no sound solid", "look at the model"))
    count = sum(map(len, items))
    return found or [passed("clash", f"No two of the {len(items)} items, of {count} solids, overlap.", _SOURCE)]
