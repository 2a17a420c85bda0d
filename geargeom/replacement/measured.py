"""An old unit that is in no catalogue, from the dimensions that someone took on site."""

import re
from collections.abc import Mapping
from typing import Any, TypedDict

from geargeom.catalog.folder import LAYOUTS
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.quantities import Kind, Number
from geargeom.messages import mention
from geargeom.replacement.fixture import Fixture, Shaft
from geargeom.spec.interface import OVERALL_SIZES, Hole, Mount
from geargeom.spec.values import ORIGIN, Box, Dim, Vec, X, Y, Z, assumed

_SIZE = q.LENGTH.within(5, 10_000)
_OFFSET = q.LENGTH.within(0, 10_000)
_HOLE = q.LENGTH.within(4, 90)
_COUNT = Kind("", {}, 4, 16)
_FOOT_REACH = 1.5  # hole diameters from a hole to the edge of its foot, and the foot's thickness; never compared
_PATTERN = ("hole_span", "hole_offset", "hole_diameter")


class MeasuredArguments(TypedDict, total=False):
    """Sizes are in mm. A shaft is `DIAMETERxLENGTH`, the span `ALONGxACROSS`, and `overall` is `LxWxH`."""

    name: str | None
    old_layout: str | None
    axis_height: Number | None
    output_shaft: Number | None
    output_shoulder: Number | None
    input_shaft: Number | None
    input_shoulder: Number | None
    input_height: Number | None
    centre_distance: Number | None
    holes: Number | None
    hole_span: str | None
    hole_offset: Number | None
    hole_diameter: Number | None
    overall: str | None


MEASURED_FIELDS = tuple(MeasuredArguments.__annotations__)


def _dim(value: float) -> Dim:
    return Dim(value, "confirmed", source="measured on site")


class _Tape:
    def __init__(self, given: Mapping[str, Any], notes: list[str]) -> None:
        self.given, self.notes = given, notes

    def one(self, field: str, kind: Kind = _SIZE) -> float | None:
        return q.optional(self.given.get(field), kind, field, self.notes)

    def several(self, field: str, form: str, least: int) -> list[float]:
        """The figures of the likes of `120x220`; none if the flag was not given."""
        if field not in self.given:
            return []
        typed = str(self.given[field])[:100]
        parts = re.split(r"[x×*]", typed.lower().lstrip("ø⌀ "))
        if not least <= len(parts) <= form.count("x") + 1:
            raise InputError(f"{mention(field)} is '{typed[:40]}'. Write {form}, in mm.", field)
        return [q.quantity(part, _SIZE, field, self.notes) for part in parts]

    def shaft(self, field: str) -> tuple[Dim | None, Dim | None]:
        sizes = self.several(field, "DIAMETERxLENGTH", 1)
        return _dim(sizes[0]) if sizes else None, _dim(sizes[1]) if sizes[1:] else None


def layout_of(given: Mapping[str, Any]) -> str:
    if "old_layout" in given:
        return q.choice(given["old_layout"], LAYOUTS, "old_layout")
    if "centre_distance" in given:
        return "parallel"
    raise InputError(
        f"Say how the old unit's shafts lie: --old-layout {', '.join(LAYOUTS)}; or --centre-distance.", "old_layout"
    )


def _holes(tape: _Tape, height: float, along: Vec, across: Vec) -> tuple[Hole, ...]:
    """Two lines of evenly spaced holes. The first row lies behind the output axis, or before a coaxial shoulder."""
    missing = [field for field in _PATTERN if field not in tape.given]
    if len(missing) == len(_PATTERN) and "holes" not in tape.given:
        return ()
    if missing:
        raise InputError(f"A hole pattern also needs {' and '.join(map(mention, missing))}. Add that.", missing[0])
    (span, width), count = tape.several("hole_span", "ALONGxACROSS", 2), tape.one("holes", _COUNT) or 4
    diameter, offset = tape.one("hole_diameter", _HOLE) or 0, tape.one("hole_offset", _OFFSET) or 0
    if count % 2:
        raise InputError(f"--holes is {count:g}. Give an even number: they stand in two lines.", "holes")
    pitch, first = span / (count / 2 - 1), -offset if along == X else offset
    if min(pitch, width) < 2 * diameter:
        raise InputError(f"{count:g} holes of {diameter:g} mm do not fit in that --hole-span. Check both.", "hole_span")
    depth = assumed(_FOOT_REACH * diameter, "not measured")
    return tuple(
        Hole(along * (first + row * pitch) + across * (side * width / 2) - Z * height, _dim(diameter), depth)
        for row in range(int(count / 2))
        for side in (-1, 1)
    )


def _support(height: float, holes: tuple[Hole, ...]) -> Mount:
    pads: tuple[Box, ...] = ()
    if holes:
        reach, span = holes[0].depth.value, Box(holes[0].centre, holes[-1].centre)
        pads = (Box(span.low - Vec(reach, reach, 0), span.high + Vec(reach, reach, reach)),)
    return Mount("foot", -Z * height, -Z, holes, "confirmed", pads)


def _input(tape: _Tape, layout: str, height: float | None, unmeasured: set[str]) -> Shaft:
    distance, shoulder, level = (tape.one(name) for name in ("centre_distance", "input_shoulder", "input_height"))
    diameter, length = tape.shaft("input_shaft")
    if distance and layout != "parallel":
        raise InputError(
            "--centre-distance is for parallel shafts. Leave it out; --input-height places a worm.", "centre_distance"
        )
    if level and height is None:
        raise InputError("--input-height is from the base, so it needs --axis-height. Add that.", "axis_height")
    rise = level - height if level and height else 0.0
    if distance and abs(rise) > distance:
        raise InputError(
            "--input-height puts the input further away than --centre-distance. Check both.", "input_height"
        )
    unknown = {
        "input shaft": diameter is None,
        "input position": not (shoulder and length),
        "centre distance": layout == "parallel" and not distance,
        "input height": layout == "right-angle" and not level,
    }
    unmeasured.update(name for name, missing in unknown.items() if missing)
    out = X if layout == "right-angle" else -Y
    aside = X * ((distance**2 - rise**2) ** 0.5 if distance else 0)
    return Shaft(out * (shoulder or 0) + aside + Z * rise, out, "confirmed", diameter, length)


def measured_fixture(given: Mapping[str, Any], hollow: bool, notes: list[str]) -> Fixture:
    """A level unit on feet; with a hollow shaft and no axis height, one that hangs on the machine's shaft."""
    tape, layout = _Tape(given, notes), layout_of(given)
    height, (diameter, length) = tape.one("axis_height"), tape.shaft("output_shaft")
    for field, missing in (("output_shaft", diameter is None), ("axis_height", height is None and not hollow)):
        if missing:
            raise InputError(
                f"An old unit with no catalogue name needs {mention(field)}. Measure it and add it.", field
            )
    if height is None and not given.keys().isdisjoint((*_PATTERN, "holes")):
        raise InputError("A hole pattern needs --axis-height with it. Add that.", "axis_height")
    if layout == "coaxial" and "output_shoulder" in given:
        raise InputError("A coaxial unit is measured from its output shoulder. Leave that flag out.", "output_shoulder")
    along, across = (-Y, X) if layout == "coaxial" else (X, Y)
    holes, shoulder = _holes(tape, height or 0, along, across), tape.one("output_shoulder")
    overall = tape.several("overall", "LxWxH", 3)
    unknown = {
        "output position": layout != "coaxial" and not shoulder,
        "hole pattern": height is not None and not holes,
        "torque arm": height is None,
        "envelope": not overall,
    }
    unmeasured = {name for name, missing in unknown.items() if missing}
    assert diameter is not None
    guess = abs(holes[0].centre.y) if holes else 2 * diameter.value  # only to draw the shaft somewhere
    place = ORIGIN if layout == "coaxial" else Y * (shoulder or guess)
    sizes = dict(zip(OVERALL_SIZES, overall, strict=False))
    sizes |= {"axis height": height} if height else {}
    return Fixture(
        name=" ".join(filter(str.isprintable, str(given.get("name", ""))[:40].split())) or "old unit",
        output=Shaft(place, Y, "confirmed", diameter, length, hollow=hollow, seats=(diameter.value,) * hollow),
        input=_input(tape, layout, height, unmeasured),
        outputs=int(not hollow),
        support=_support(height, holes) if height else None,
        measures={name: _dim(value) for name, value in sizes.items()},
        unmeasured=frozenset(unmeasured),
    )
