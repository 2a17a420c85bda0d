"""What a drive file says of its accessories: the sizes and masses of the real ones."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, TypedDict

from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Given, Typed
from geargeom.inputs.values import Quantity, Switch
from geargeom.standards.drive_items import proportions

_SIZE = Quantity(q.LENGTH.within(5, 5000))
_MASS = Quantity(q.MASS.within(0.05, 20_000))


class _ElementKeys(TypedDict):
    diameter: Annotated[Typed, Field(_SIZE, "over the teeth or the rim of the sprocket, pinion or pulley")]
    width: Annotated[Typed, Field(_SIZE, "of its rim")]
    mass: Annotated[Typed, Field(_MASS, "with its hub")]


class _BrakeKeys(TypedDict):
    diameter: Annotated[Typed, Field(_SIZE, "of the drum, or of a brake on the motor")]
    width: Annotated[Typed, Field(_SIZE, "along the shaft")]
    mass: Annotated[Typed, Field(_MASS, "with its drum and thruster")]


class _BackstopKeys(TypedDict):
    diameter: Annotated[Typed, Field(_SIZE, "of an external backstop")]
    width: Annotated[Typed, Field(_SIZE, "along the shaft")]
    mass: Annotated[Typed, Field(_MASS, "with its torque arm")]


class _CouplingKeys(TypedDict):
    diameter: Annotated[Typed, Field(_SIZE, "the largest")]
    length: Annotated[Typed, Field(_SIZE, "over both hubs")]
    mass: Annotated[Typed, Field(_MASS, "as it runs")]


class _GuardKeys(TypedDict):
    fitted: Annotated[bool, Field(Switch(), "false leaves the guards to others; by default true")]
    clearance: Annotated[Typed, Field(Quantity(q.LENGTH.within(5, 200)), "from what turns to its guard")]
    mass: Annotated[Typed, Field(_MASS, "of all guards together")]


ITEM_SECTIONS: dict[str, Any] = {
    "element": _ElementKeys,
    "brake": _BrakeKeys,
    "backstop": _BackstopKeys,
    "fluid_coupling": _CouplingKeys,
    "rigid_coupling": _CouplingKeys,
    "guards": _GuardKeys,
}


@dataclass(frozen=True)
class WantedItem:
    """None is ours to assume."""

    section: str
    diameter_mm: float | None
    length_mm: float | None  # along the shaft
    mass_kg: float | None

    @property
    def given(self) -> bool:
        return bool(self.diameter_mm or self.length_mm or self.mass_kg)


@dataclass(frozen=True)
class WantedGuards:
    fitted: bool
    clearance_mm: float
    mass_kg: float | None
    given: bool  # the file has a clearance or a mass


@dataclass(frozen=True)
class WantedItems:
    element: WantedItem
    brake: WantedItem
    backstop: WantedItem
    fluid_coupling: WantedItem
    rigid_coupling: WantedItem
    guards: WantedGuards


def _item(section: str, given: Given) -> WantedItem:
    return WantedItem(section, given["diameter"], given["width"] or given["length"], given["mass"])


def read_items(given: Mapping[str, Given]) -> WantedItems:
    """`given` holds each section of the file by its name."""
    guards = given["guards"]
    return WantedItems(
        **{section: _item(section, given[section]) for section in ITEM_SECTIONS if section != "guards"},
        guards=WantedGuards(
            fitted="fitted" in guards or "fitted" not in guards.typed,  # a switch that is off is only in `typed`
            clearance_mm=guards["clearance"] or proportions().guard_clearance_mm,
            mass_kg=guards["mass"],
            given="clearance" in guards or "mass" in guards,
        ),
    )
