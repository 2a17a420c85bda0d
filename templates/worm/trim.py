"""The presentation trim of a worm unit. Both plates are mounting faces, so the fittings go on the ends and flanks."""

from collections.abc import Iterator, Mapping

from geargeom.geometry.fittings import Fitting, Trim, lifting_eye, nameplate, oil_plug, rim_bolts, with_grille
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Vec, X, Y, Z

from ..parts import Part, box
from .body import Casting, WormBody

_FINS = 4


def trim(spec: Spec[WormBody], parts: Mapping[str, Part], up: Vec) -> Trim:
    body = spec.body
    ends = dict(zip(("rear cap", "first-stage cap"), body.rear_ends, strict=False))
    facing = {"right cover": Y, "left cover": -Y, "input cap": body.input_end.direction}
    facing |= {name: end.direction for name, end in ends.items()}
    fittings = [one for name, out in facing.items() if name in parts for one in rim_bolts(parts[name], out)]
    finer = [with_grille(parts["fan cowl"], end.start, end.direction) for end in ends.values() if end.fan]
    return Trim([*fittings, *_ends(body.casting, up)], finer)


def _ends(casting: Casting, up: Vec) -> Iterator[Fitting]:
    """On each end wall: the nameplate, a lifting eye above it, a plug and fins, as far as there is room."""
    core = casting.core_width
    high = casting.top - casting.pad_thickness
    size = min(0.45 * core, 0.4 * high)
    for out in (X, -X):
        wall = out * (casting.length / 2)
        width = min(0.8 * core, (0.45 if casting.pad_length else 0.7) * high)  # corner pads push the eye down
        yield Fitting("nameplate", [nameplate(wall + Z * (0.06 * high + width / 4), out, -Z if up.z < 0 else Z, width)])
        if out.dot(up) >= 0:
            seats = [wall + Z * (level - 0.4 * size) for level in (high, casting.top - (casting.pad_length or 0))]
            places = [lifting_eye(seat, out, Y, size * share) for share in (1, 0.7, 0.5, 0.35) for seat in seats]
            yield Fitting("lifting eye", places, host="housing")
        yield oil_plug("housing", [wall - Z * (0.06 * high)], out, 0.45 * size)
        for i in range(_FINS):
            level = wall - Z * (0.26 + 0.1 * i) * high
            corner = Y * (core / 2) + Z * (0.016 * high)
            yield Fitting(
                "fin", [box(Box(level - out - corner, level + out * (0.08 * core) + corner))], "paint", "housing"
            )
