"""Options on the input that both families have: cooling and the motor lantern."""

import math
from typing import Any

from geargeom.errors import NotOffered
from geargeom.messages import mention
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import Flange, Hole, KeepOut, Mount, ShaftEnd
from geargeom.spec.values import Cylinder, Dim, X, assumed
from geargeom.standards import iec60072

from ..dims import ours
from ..drafting import settle_cooling, unsigned
from .body import Lantern
from .draft import Draft
from .housing import thickest_input
from .outputs import hollow_kinds

_SHAFT_GAP = 20  # between the two shaft tips inside a lantern


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    """The options that tell one size's geometries apart. What the type's name settles is left out."""
    found: list[dict[str, Any]] = [{}]
    choices = {"mounting": dims.type.mountings, "output": dims.type.outputs, "input": input_kinds(dims)}
    for option, offered in choices.items():
        if len(offered) > 1:
            found = [{**variant, option: choice} for variant in found for choice in offered]
    kinds = hollow_kinds(dims)
    return [
        {**variant, **extra}
        for variant in found
        for extra in (
            [{"hollow": kind} for kind in kinds]
            if len(kinds) > 1 and variant.get("output", dims.type.outputs[0]) == "hollow"
            else [{}]
        )
    ]


def input_kinds(dims: Dimensions) -> tuple[str, ...]:
    return ("shaft", "lantern") if "lantern_diameter" in dims else ("shaft",)


def wants_lantern(draft: Draft) -> bool:
    """Settle the input. A motor frame alone asks for the lantern."""
    kinds = input_kinds(draft.dims)
    if draft.asked.motor_frame and len(kinds) == 1:
        raise NotOffered(
            f"The catalogue prints no motor lantern for {draft.asked.name}. Leave {mention('motor_frame')} out.",
            "motor_frame",
        )
    return draft.choose("input", kinds[::-1] if draft.asked.motor_frame else kinds) == "lantern"


def wants_cowl(draft: Draft) -> bool:
    return settle_cooling(draft, "fan_diameter" in draft.dims and "fan_reach" in draft.dims)


def add_cowl(draft: Draft, cowl: Cylinder) -> None:
    draft.cowl = cowl
    way = cowl.end - cowl.start
    intake = Cylinder(cowl.end, cowl.end + way * (cowl.diameter / 4 / way.length), cowl.diameter)
    draft.envelope.append(cowl)
    draft.keep_outs.append(KeepOut("fan intake", intake, "free air for a quarter of the cowl's diameter"))


def _motor_frames(draft: Draft, diameter: Dim) -> list[iec60072.Frame]:
    """The IEC frames whose flange is the lantern's. One that was asked for has to be among them."""
    frames = [f for f in map(iec60072.frame, iec60072.frame_names()) if f.flange.outer_mm == diameter.value]
    draft.asked.offer("motor_frame", [frame.name for frame in frames])
    if draft.asked.motor_frame:
        asked = iec60072.frame(draft.asked.motor_frame)
        if asked not in frames:
            fix = (
                f"Use {', '.join(frame.name for frame in frames)}."
                if frames
                else f"Leave {mention('motor_frame')} out."
            )
            raise NotOffered(
                f"The lantern of {draft.asked.name} has a {diameter.value:g} mm flange, and frame {asked.name} has"
                f" {asked.flange.outer_mm:g} mm. {fix}",
                "motor_frame",
            )
        draft.options["motor_frame"] = asked.name
    if not frames:
        raise NotOffered(
            f"The lantern of {draft.asked.name} has {diameter.letter} = {diameter.value:g}, which is no IEC B5 flange."
            f" Correct it, or build the unit with {mention('input')} shaft.",
            "input",
        )
    return frames


def add_lantern(draft: Draft, end: ShaftEnd, shoulder: Dim) -> None:
    """A lantern over the upright input `end`, whose shoulder is `shoulder` from the origin."""
    dims = draft.dims
    up = end.direction
    diameter = dims["lantern_diameter"]
    frames = _motor_frames(draft, diameter)
    motor_end = max(end.length.value, *(frame.shaft_length_mm for frame in frames))
    height = assumed(end.length.value + motor_end + _SHAFT_GAP, f"both shaft ends and {_SHAFT_GAP} mm between them")
    height = draft.dims.unlettered("lantern height", height)
    face = end.shoulder + up * height
    iec = frames[0].flange
    across = up.cross(X)
    thickness = round(diameter.value / 20)

    def standard(value: float) -> Dim:
        return assumed(value, f"the B5 flange of this diameter, {iec60072.SOURCE}")

    angles = ((i + 0.5) * math.tau / iec.holes for i in range(iec.holes))
    centres = (face + (X * math.cos(a) + across * math.sin(a)) * (iec.pitch_circle_mm / 2) for a in angles)
    holes = tuple(Hole(centre, standard(iec.hole_mm), ours(thickness)) for centre in centres)
    flange = Flange(diameter, standard(iec.pitch_circle_mm), standard(iec.spigot_mm), ours(-round(thickness / 3)))
    draft.mounts.append(Mount("motor flange", face, up, holes, "assumed", flange=flange, use="motor"))
    tube = max(round(iec.pitch_circle_mm - 3 * iec.hole_mm - diameter.value / 10), 2 * thickest_input(dims))
    draft.lantern = Lantern(Cylinder(end.shoulder, face, tube), thickness)
    draft.envelope.append(Cylinder(end.shoulder - up, face, diameter.value))
    draft.reach(up, shoulder + height, face)
    draft.add_round("lantern diameter", face, diameter, {X: dims["centre_distance"], unsigned(across): None})
    draft.measure("lantern height", height, end.shoulder, face, up)
    draft.note(
        f"The catalogue gives only the lantern's diameter, which suits IEC {', '.join(f.name for f in frames)}."
        " Its height and its holes are assumed."
    )
