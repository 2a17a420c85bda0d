"""The fields that describe a machine's shaft or a hub, and the records that they stand for."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Annotated, TypedDict

from geargeom.checks.hollow import GivenShaft
from geargeom.checks.hub import Hub
from geargeom.checks.sizes import parse_key, parse_seats, parse_size
from geargeom.checks.strength import Steel, hub_steel, steel
from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Given, Group, Typed, grouped
from geargeom.inputs.figures import named_figures
from geargeom.inputs.values import Choice, File, Parsed, Quantity, Text, Value
from geargeom.messages import mention
from geargeom.spec.arguments import RATIO, UnitArguments
from geargeom.standards import methods

SHAFT = Group("Machine shaft", "in a hollow shaft")
HUB = Group("Hub", "on a solid shaft end")
STRENGTH = Group("Strength")
IGNORE = Field(Value(metavar="NAME", repeated=True), "leave out parts of this name; * is a wildcard; repeatable")

_SPAN = Quantity(q.LENGTH.within(1, 10_000))
_DETAIL = Quantity(q.LENGTH.within(0, 100))
_YIELD = Quantity(q.Kind("MPa", {"mpa": 1, "n/mm2": 1}, 20, 3000))
_BORE = Parsed(lambda typed, name: parse_size(typed, "hole", name), words=True, metavar="BORE")
_FIGURES = named_figures([one.name for one in fields(methods.Figures)])

SEATS = Field(
    Parsed(lambda typed, _: parse_seats(typed), words=True, metavar="SEAT"),
    "140h6, limits (140 -0.01/-0.03) or measured (139.98); two seats, tip first, as 150h6+155h6",
    "Seat",
    sets="seats",
)
KEY = Field(Parsed(lambda typed, _: parse_key(str(typed)), metavar="BxH[xL]"), "width x height, like 36x20")
SHOULDER = Field(_SPAN, "the shoulder's diameter", "Shoulder diameter", sets="shoulder_mm")
FILLET = Field(_DETAIL, "the radius at the shoulder", "Fillet radius", sets="fillet_mm")
YIELD_STRENGTH = Field(_YIELD, "of the shaft, in place of the table's")
MATERIAL = Field(Text(40), "of the shaft: C45, S355 or 42CrMo4", "Shaft material", default=methods.SHAFT_MATERIAL)
_PEAK_FACTOR = Field(Quantity(q.FACTOR), "the peak, times the torque; else twice the rated torque", "Peak factor")


@grouped(SHAFT)
class _Shaft(TypedDict, total=False):
    shaft: Annotated[Typed, SEATS]
    shaft_length: Annotated[Typed, Field(_SPAN, "from shoulder to tip", sets="length_mm")]
    shoulder: Annotated[Typed, SHOULDER]
    fillet: Annotated[Typed, FILLET]
    keyway_length: Annotated[Typed, Field(_SPAN, "overall, with its round ends", sets="keyway_length_mm")]
    keyway_depth: Annotated[Typed, Field(_DETAIL, "from the seat's surface", sets="keyway_depth_mm")]
    shaft_step: Annotated[PathLike | None, Field(File(), "measure the shaft in this STEP file, then slide it in")]


@grouped(HUB)
class _Hub(TypedDict, total=False):
    hub: Annotated[Typed, Field(_BORE, "110H7, limits or measured"), "Hub bore"]
    on: Annotated[str | None, Field(Choice(("output", "input")), "", default="output"), "On which shaft"]
    hub_length: Annotated[Typed, Field(_SPAN, "the length of its bore")]
    hub_diameter: Annotated[Typed, Field(_SPAN, "the largest diameter of the hub, pulley or sprocket")]
    hub_offset: Annotated[Typed, Field(Quantity(q.LENGTH.within(0, 5000)), "from the shaft's shoulder", default=0)]
    hub_material: Annotated[str | None, Field(Text(40), "steel, grey-iron, nodular-iron, or a shaft's material")]
    hub_yield_strength: Annotated[Typed, Field(_YIELD, "of the hub, in place of the table's")]


@grouped(STRENGTH)
class _Strength(TypedDict, total=False):
    torque: Annotated[Typed, Field(Quantity(q.TORQUE), "at the shaft that is checked")]
    speed: Annotated[Typed, Field(Quantity(q.INPUT_SPEED), "at the input, for the rating; by default the maker's")]
    peak_factor: Annotated[Typed, _PEAK_FACTOR]
    start_torque: Annotated[Typed, replace(_PEAK_FACTOR, renamed="peak_factor")]
    material: Annotated[str | None, MATERIAL]
    yield_strength: Annotated[Typed, YIELD_STRENGTH]
    key_yield_strength: Annotated[Typed, Field(_YIELD, "of the key, in place of the table's")]
    figure: Annotated[
        Mapping[str, q.Number] | Sequence[str],
        Field(_FIGURES, "replace a figure of our rules; may be repeated"),
    ]


class CheckArguments(_Shaft, _Hub, _Strength, UnitArguments, total=False):
    ratio: Annotated[Typed, RATIO]
    key: Annotated[str | None, KEY]


def given_shaft(given: Given) -> GivenShaft:
    sizes = given.of(SHAFT)
    if sizes.pop("shaft_step", None) and sizes.keys() - {"seats"}:
        beside = f"Beside it give only {mention('shaft')}, for the classes, and {mention('key')}."
        raise InputError(f"{mention('shaft_step')} measures the shaft. {beside}", "shaft_step")
    key = given["key"]
    return GivenShaft(**{"keyway_length_mm": key.length_mm if key else None, **sizes}, key=key)


def _hub_material(given: Given) -> Steel | None:
    """With a strength given, the material may have any name."""
    name = given["hub_material"]
    if strength := given["hub_yield_strength"]:
        return Steel(name or "the hub's", strength, False)
    try:
        return hub_steel(name) if name else None
    except InputError as error:
        raise InputError(
            f"{error.message} For the hub that is {mention('hub_yield_strength')}.", "hub_material"
        ) from None


def given_hub(given: Given) -> Hub:
    hub = Hub(given["hub"], given["hub_length"], given["key"], given["hub_diameter"], given["hub_offset"])
    hub = replace(hub, material=_hub_material(given))
    if hub.bore and hub.outer_diameter_mm and hub.outer_diameter_mm <= hub.bore.nominal_mm:
        raise InputError(f"{mention('hub_diameter')} is no larger than the bore. Give the outer one.", "hub_diameter")
    return hub


def shaft_steel(given: Given) -> Steel:
    """With a yield strength given, the material may have any name."""
    own_mpa = given["yield_strength"]
    return Steel(given.get("material", "the shaft's"), own_mpa, False) if own_mpa else steel(given["material"])


def key_steel(given: Given) -> Steel:
    own_mpa = given["key_yield_strength"]
    return Steel("the key's", own_mpa, False) if own_mpa else steel(methods.KEY_MATERIAL)
