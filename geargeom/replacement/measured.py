"""An old unit that is in no catalogue, from the dimensions that someone took on site."""

from typing import Annotated, TypedDict

from geargeom.catalog.folder import LAYOUTS
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Given, Group, MissingInput, Typed, grouped
from geargeom.inputs.values import Quantity, Text, sides, whole_number
from geargeom.messages import mention
from geargeom.replacement.fixture import Fixture, Shaft
from geargeom.selection.arguments import LAYOUT
from geargeom.spec.interface import OVERALL_SIZES, Hole, Mount
from geargeom.spec.values import ORIGIN, Box, Dim, Vec, X, Y, Z, assumed

_SIZE = Quantity(q.LENGTH.within(5, 10_000))
_SHAFT = sides(_SIZE.kind, "diameter x length", 1, 2)
_FOOT_REACH = 1.5  # hole diameters from a hole to the edge of its foot, and the foot's thickness; never compared
_PATTERN = ("hole_span", "hole_offset", "hole_diameter")


@grouped(Group("An old unit in no catalogue", "in place of its name; what is left out is not compared"))
class MeasuredArguments(TypedDict, total=False):
    name: Annotated[str | None, Field(Text(), "for the drawings")]
    old_layout: Annotated[str | None, Field(LAYOUT, "how its shafts lie"), "Shaft layout"]
    axis_height: Annotated[Typed, Field(_SIZE, "from the base to the output axis; none if it is shaft-mounted")]
    output_shaft: Annotated[Typed, Field(_SHAFT, "the end, or the bore of a hollow output: 120x220"), "Output size"]
    output_shoulder: Annotated[Typed, Field(_SIZE, "from midway between the two lines of holes")]
    input_shaft: Annotated[Typed, Field(_SHAFT, "the end"), "Input size"]
    input_shoulder: Annotated[
        Typed, Field(_SIZE, "parallel: as the output's; right-angle: from the output axis; coaxial: from its shoulder")
    ]
    input_height: Annotated[Typed, Field(_SIZE, "from the base to the input axis", needs=("axis_height",))]
    centre_distance: Annotated[Typed, Field(_SIZE, "between parallel shafts")]
    holes: Annotated[Typed, Field(whole_number(4, 16), "how many, evenly spaced in two lines", default=4)]
    hole_span: Annotated[str | None, Field(sides(_SIZE.kind, "along x across", 2, 2), "between the outer holes")]
    hole_offset: Annotated[
        Typed, Field(Quantity(q.LENGTH.within(0, 10_000)), "from the output axis (coaxial: shoulder) to the end row")
    ]
    hole_diameter: Annotated[Typed, Field(Quantity(q.LENGTH.within(4, 90)), "")]
    overall: Annotated[
        str | None, Field(sides(_SIZE.kind, "length x width x height", 3, 3), "with the shaft ends"), "Overall size"
    ]


def _dim(value: float) -> Dim:
    return Dim(value, "confirmed", source="measured on site")


def _diameter_and_length(given: Given, name: str) -> tuple[Dim | None, Dim | None]:
    sizes = list(given.get(name, ()))
    return _dim(sizes[0]) if sizes else None, _dim(sizes[1]) if sizes[1:] else None


def _holes(given: Given, along: Vec, across: Vec) -> tuple[Hole, ...]:
    """Two lines of evenly spaced holes. The first row lies behind the output axis, or before a coaxial shoulder."""
    if not given.first_of((*_PATTERN, "holes")):
        return ()
    if missing := [name for name in ("axis_height", *_PATTERN) if name not in given]:
        raise MissingInput(f"A hole pattern also needs {' and '.join(map(mention, missing))}. Add that.", missing[0])
    span, width = given["hole_span"]
    count = given["holes"]
    diameter = given["hole_diameter"]
    if count % 2:
        raise InputError(f"{mention('holes')} is {count}. Give an even number: they stand in two lines.", "holes")
    pitch = span / (count / 2 - 1)
    if min(pitch, width) < 2 * diameter:
        crowded = f"{count} holes of {diameter:g} mm do not fit in that {mention('hole_span')}"
        raise InputError(f"{crowded}. Check both.", "hole_span")
    first = -given["hole_offset"] if along == X else given["hole_offset"]
    base = -Z * given["axis_height"]
    depth = assumed(_FOOT_REACH * diameter, "not measured")
    return tuple(
        Hole(base + along * (first + row * pitch) + across * (side * width / 2), _dim(diameter), depth)
        for row in range(count // 2)
        for side in (-1, 1)
    )


def _support(height: float, holes: tuple[Hole, ...]) -> Mount:
    if not holes:
        return Mount("foot", -Z * height, -Z, (), "confirmed")
    reach = holes[0].depth.value
    span = Box(holes[0].centre, holes[-1].centre)
    pad = Box(span.low - Vec(reach, reach, 0), span.high + Vec(reach, reach, reach))
    return Mount("foot", -Z * height, -Z, holes, "confirmed", (pad,))


def _input(given: Given, layout: str) -> Shaft:
    distance = given["centre_distance"]
    level = given["input_height"]
    if distance and layout != "parallel":
        fix = f"Leave it out; {mention('input_height')} places a worm."
        raise InputError(f"{mention('centre_distance')} is for parallel shafts. {fix}", "centre_distance")
    rise = level - given["axis_height"] if level else 0.0
    if distance and abs(rise) > distance:
        too_far = f"{mention('input_height')} puts the input further away than {mention('centre_distance')}"
        raise InputError(f"{too_far}. Check both.", "input_height")
    out = X if layout == "right-angle" else -Y
    aside = X * ((distance**2 - rise**2) ** 0.5 if distance else 0)
    place = out * (given["input_shoulder"] or 0) + aside + Z * rise
    return Shaft(place, out, "confirmed", *_diameter_and_length(given, "input_shaft"))


def measured_fixture(given: Given, hollow: bool) -> Fixture:
    """A level unit on feet; with a hollow shaft and no axis height, one that hangs on the machine's shaft."""
    if not given.first_of(("old_layout", "centre_distance")):
        ways = f"{mention('old_layout')} {', '.join(LAYOUTS)}; or {mention('centre_distance')}"
        raise MissingInput(f"Say how the old unit's shafts lie: {ways}.", "old_layout")
    layout = given["old_layout"] or "parallel"
    for name in ("output_shaft",) if hollow else ("output_shaft", "axis_height"):
        if name not in given:
            raise MissingInput(f"An old unit with no catalogue name needs {mention(name)}. Measure and add it.", name)
    if layout == "coaxial" and "output_shoulder" in given:
        fix = f"Leave {mention('output_shoulder')} out."
        raise InputError(f"A coaxial unit is measured from its output shoulder. {fix}", "output_shoulder")
    height = given["axis_height"]
    diameter, length = _diameter_and_length(given, "output_shaft")
    holes = _holes(given, -Y, X) if layout == "coaxial" else _holes(given, X, Y)
    shoulder = given["output_shoulder"]
    overall = given["overall"] or ()
    driven = _input(given, layout)
    unknown = {
        "input shaft": driven.diameter is None,
        "input position": not (given["input_shoulder"] and driven.length),
        "centre distance": layout == "parallel" and not given["centre_distance"],
        "input height": layout == "right-angle" and not given["input_height"],
        "output position": layout != "coaxial" and not shoulder,
        "hole pattern": height is not None and not holes,
        "torque arm": height is None,
        "envelope": not overall,
    }
    assert diameter is not None
    guess = abs(holes[0].centre.y) if holes else 2 * diameter.value  # only to draw the shaft somewhere
    place = ORIGIN if layout == "coaxial" else Y * (shoulder or guess)
    sizes = dict(zip(OVERALL_SIZES, overall, strict=False))
    sizes |= {"axis height": height} if height else {}
    return Fixture(
        name=" ".join(given.get("name", "old unit")[:40].split()),
        output=Shaft(place, Y, "confirmed", diameter, length, hollow=hollow, seats=(diameter.value,) if hollow else ()),
        input=driven,
        outputs=int(not hollow),
        support=_support(height, holes) if height else None,
        measures={name: _dim(value) for name, value in sizes.items()},
        overall=dict(zip((Y, X, Z) if layout == "coaxial" else (X, Y, Z), overall, strict=False)),
        unmeasured=frozenset(name for name, missing in unknown.items() if missing),
    )
