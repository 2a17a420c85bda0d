"""The solids of a layout, by item, and the search for clashes between items."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations
from typing import Any

from geargeom.checks.solids.body import Body
from geargeom.checks.solids.interference import between
from geargeom.drive.accessory import Accessory
from geargeom.drive.buffers import BUFFER
from geargeom.drive.layout import Layout
from geargeom.drive.motor import PlacedMotor
from geargeom.drive.steel.solids import piece_solid
from geargeom.drive.steelwork import PACKING, Steelwork, through
from geargeom.findings import Finding, failed, not_judged, passed
from geargeom.geometry.model import build_parts, machine_shaft_parts, placed
from geargeom.geometry.motors import motor
from geargeom.geometry.part import Finish, Part
from geargeom.geometry.presentation import indicative, presentation_parts
from geargeom.geometry.profile import Corner
from geargeom.geometry.shafts import shaft_end
from geargeom.geometry.solids import Solid, cut, extruded, fuse, remains, volume
from geargeom.numbers import trimmed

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
        inner, outer = sorted(((corner - at.face).dot(side) for corner in pad.corners), key=abs)
        start = min((corner - at.face).dot(at.back) for corner in pad.corners)
        hand = 1 if outer > 0 else -1
        sole = pad.size.z - height
        heel = hand * (frame.foot_pitch_across_mm / 2 - 1.5 * frame.foot_hole_mm)
        outline: list[Corner] = [(inner, -height), (outer, -height), (outer, sole), (heel, sole)]
        outline += [(hand * 0.5 * height, -0.55 * height), (hand * 0.36 * height, -0.66 * height)]
        feet.append(extruded(at.face + at.back * start, side, at.up, length, outline[::hand]))
    return cut(fuse(stator, *feet), *map(volume, through(foot.holes, at.up)), merge=False)


def _motor(at: PlacedMotor, fine: bool = False) -> tuple[Part, ...]:
    body = at.motor
    flange = 0 if at.on_feet else body.frame.flange.outer_mm
    thickness = at.flange_thickness_mm
    parts = motor(at.face, at.back, body.diameter_mm, body.length, flange, thickness, at.up, body.box_reach_mm, fine)
    if at.on_feet:
        parts = [replace(p, shape=_on_feet(p.shape.Solids()[0], at)) if p.name == "motor" else p for p in parts]
    assumed = (replace(part, name=indicative(part.name) if fine else f"{part.name} (assumed)") for part in parts)
    return (*assumed, *(shaft_end(at.shaft) if at.shaft else ()))


def _steel(work: Steelwork) -> Iterator[Part]:
    """Pins, spacers and packing stay bright; the rest is painted."""
    colour = "" if work.round or work.name in PACKING else _STEEL_COLOUR
    finish: Finish = "rubber" if work.name == BUFFER else "steel"
    for number, piece in enumerate(work.pieces, 1):
        name = f"{work.name} {number}" if len(work.pieces) > 1 else work.name
        yield Part(f"{name} (proposed)", piece_solid(piece), finish, colour=colour)


def _accessory(item: Accessory, coupling: Sequence[Part]) -> Iterator[Part]:
    """What sits on the input `coupling` is turned out to fit it. Offcuts of a notched guard are dropped."""
    mark = "proposed" if item.is_guard else "assumed"
    for one in item.components:
        tools: list[Any] = [volume(space) for space in (*one.hollows, *one.openings)]
        if item.foot and not item.is_guard and one.hollows:
            tools += [part.projected for part in coupling]
        if pieces := remains(fuse(*map(volume, one.volumes)), *tools):
            yield Part(f"{item.name}: {one.name} ({mark})", max(pieces, key=Solid.Volume), one.finish)


@lru_cache(maxsize=1)  # the layout that was checked last is as a rule the one that is written
def assemble(layout: Layout) -> Assembly:
    """Every part has a name of its own, which says what it belongs to."""
    built = {"reducer": build_parts(layout.spec)}
    built |= {one.name: placed(build_parts(one.order.model), one.turn, one.centre) for one in layout.couplings}
    named = {item: tuple(replace(part, name=f"{item}: {part.name}") for part in built[item]) for item in built}
    items = {"reducer": named.pop("reducer")} | ({"motor": _motor(layout.placed)} if layout.placed else {}) | named
    for one in layout.accessories:
        if parts := tuple(_accessory(one, items.get("input coupling", ()))):
            items[one.name] = parts
    if end := layout.machine_end:
        items["machine shaft"] = tuple(shaft_end(end, neck=round(end.diameter.value / 2)))
    elif shaft := machine_shaft_parts(layout.spec):
        items["machine shaft"] = shaft
    return items | {work.name: tuple(_steel(work)) for work in layout.support.steel}


def presentation(layout: Layout) -> Assembly:
    """The assembly with a finer motor, and with those of the reducer's fittings that the other items leave room for."""
    items = dict(assemble(layout))
    if layout.placed:
        items["motor"] = _motor(layout.placed, fine=True)
    others = [part for item, parts in items.items() if item != "reducer" for part in parts]
    trimmed_parts = presentation_parts(layout.spec, build_parts(layout.spec), others)
    return items | {"reducer": tuple(replace(part, name=f"reducer: {part.name}") for part in trimmed_parts)}


def clash_findings(layout: Layout) -> list[Finding]:
    """The largest overlap of each two items. The parts of one item are its template's to keep apart."""
    items = [[Body(part.name, part.shape) for part in parts] for parts in assemble(layout).values()]
    found: list[Finding] = []
    for first, second in combinations(items, 2):
        result = between(first, second, find_nearest=False)
        for clash in result.clashes[:1]:
            at = ", ".join(f"{round(value)}" for value in clash.centre_mm)
            text = f"'{clash.a}' and '{clash.b}' overlap by {trimmed(clash.volume_mm3, 1)} mm³ around ({at})."
            found.append(failed("clash", text, _SOURCE, "take another side, mounting or coupling"))
        for a, b in result.undecided:
            found.append(not_judged("clash", f"'{a}' or '{b}' is no sound solid", "look at the model"))
    count = sum(map(len, items))
    return found or [passed("clash", f"No two of the {len(items)} items, of {count} solids, overlap.", _SOURCE)]
