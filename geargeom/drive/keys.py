"""The sections and keys of a drive file."""

from dataclasses import replace
from typing import Annotated, Literal, TypedDict, get_args

from geargeom.checks.arguments import FILLET, KEY, MATERIAL, SEATS, SHOULDER, YIELD_STRENGTH
from geargeom.drawing.options import title_keys
from geargeom.drive.items.wanted import ITEM_SECTIONS
from geargeom.drive.wanted_motor import MotorKeys
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import DUTY_GROUPS, FORM, Field, Fields, Typed, fields_of, in_groups
from geargeom.inputs.values import Choice, Quantity, Text, Value
from geargeom.order.request import RequestArguments
from geargeom.spec.arguments import RATIO, UNIT

FORMAT = 1
Arrangement = Literal["base-frame", "shaft-mounted", "flange-motor"]

COUPLING_OPTIONS = ("elastomer", "hub_material")
NARROWING_KEYS = ("catalog", "type", "layout", "mounting", "output")  # these may stand under [duty] or [reducer]
# Of couplings, or the [motor]'s own.
_NO_KEYS = ("shaft_diameter", "motor_frame", "bore_profile", "length", *COUPLING_OPTIONS)


class _TopKeys(TypedDict):
    format: Annotated[int, Field(Value(), f"the file's version, {FORMAT}")]
    title: Annotated[str, Field(Text(120), "for the sheets and the report")]
    tag: Annotated[str, Field(Text(60), "the equipment's number in the plant, such as CV-101")]
    arrangement: Annotated[str, Field(Choice(get_args(Arrangement)), "by default the first that can be made")]


class _MachineKeys(TypedDict):
    shaft: Annotated[Typed, SEATS]
    shaft_length: Annotated[Typed, Field(Quantity(q.LENGTH.within(10, 1400)), "from shoulder to tip", needs=("shaft",))]
    key: Annotated[str, replace(KEY, needs=("shaft",))]
    shoulder: Annotated[Typed, SHOULDER]
    fillet: Annotated[Typed, FILLET]
    material: Annotated[str, MATERIAL]
    yield_strength: Annotated[Typed, YIELD_STRENGTH]
    axis: Annotated[str, Field(Choice(("level", "down", "up")), "which way the reducer's output points")]
    axis_height: Annotated[Typed, Field(Quantity(q.LENGTH.within(20, 20_000)), "over the floor")]


class _ReducerKeys(TypedDict):
    unit: Annotated[str, UNIT]
    ratio: Annotated[Typed, RATIO]


class _CouplingKeys(TypedDict):
    input: Annotated[str, Field(Text(), "a series, several with commas, or one size")]
    output: Annotated[str, Field(Text(), "the same; rigid is a flanged one, and none leaves the shaft bare")]
    service_factor: Annotated[Typed, Field(Quantity(q.SERVICE_FACTOR), "for both, in place of their series' own")]


def sections() -> dict[str, Fields]:
    """The keys of each section; "" is the top of the file."""
    requested = fields_of(RequestArguments)
    fields = {name: one for name, one in requested.items() if name not in _NO_KEYS}
    narrowing = {name: fields[name] for name in NARROWING_KEYS}
    return {
        "": {**title_keys(), **fields_of(_TopKeys)},
        "duty": {**in_groups(fields, *DUTY_GROUPS), **narrowing},
        "machine": fields_of(_MachineKeys),
        "reducer": {**fields_of(_ReducerKeys), **narrowing, **in_groups(fields, FORM)},
        "motor": fields_of(MotorKeys),
        "couplings": {**fields_of(_CouplingKeys), **{name: requested[name] for name in COUPLING_OPTIONS}},
        **{name: fields_of(keys) for name, keys in ITEM_SECTIONS.items()},
    }
