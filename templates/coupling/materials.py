"""The elastomer and the hubs' material. Left out, each is the maker's standard, and stays out of the unit's name."""

from collections.abc import Mapping
from dataclasses import replace

from geargeom.catalog.table import Row
from geargeom.inputs.fields import Field
from geargeom.inputs.values import Choice
from geargeom.selection.procedures.coupling_options import ELASTOMER, HUB_MATERIAL, elastomers, hub_materials, ordered
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.model import Note, Spec
from geargeom.spec.unit import Unit

from .body import Body

_ELASTOMERS = Choice(("std", "ht", "hd", "hdt", "hr", "std-90a", "std-80a"), {"std": "standard"}, open=True)
_HUB_MATERIALS = Choice(
    ("grey-iron", "nodular-iron", "cast-steel", "aluminium"),
    {
        "grey-iron": "gray iron, cast iron, GG25, GG 25, fundicion gris, ferro cinzento",
        "nodular-iron": "ductile iron, GGG40, GGG 40, fundicion nodular, ferro nodular",
        "cast-steel": "steel, GS45, GS 45, acero, aco",
        "aluminium": "aluminum, C135, aluminio",
    },
    open=True,
)
FIELDS = (
    Field(_ELASTOMERS, "a coupling's flexible element", "Elastomer / guarnición / elastômero", name=ELASTOMER),
    Field(_HUB_MATERIALS, "of a coupling", "Hub material / material del cubo / material do cubo", name=HUB_MATERIAL),
)


def _chosen(unit: Unit, option: str, offered: Mapping[str, Row]) -> Row | None:
    if offered:
        unit.choose(option, tuple(offered))
    return ordered(offered, unit.options, option)


def element_colour(unit: Unit, dims: Dimensions) -> str:
    element = ordered(elastomers(dims.type), unit.options, ELASTOMER)
    return (element and element.text("colour")) or str(dims.type.settings.get("element_colour", ""))


def with_materials(spec: Spec[Body], dims: Dimensions) -> Spec[Body]:
    """A type that offers no choice loses the option here, so that the core refuses it."""
    unit = spec.unit
    materials = hub_materials(dims.type, dims.size)
    element = _chosen(unit, ELASTOMER, elastomers(dims.type))
    hubs = _chosen(unit, HUB_MATERIAL, materials)
    if element is None:
        unit = unit.with_options({ELASTOMER: None})
    else:
        caution = f" {element.text('ask')}." if element.text("ask") else ""
        spec = replace(spec, notes=(*spec.notes, Note(f"Element: {element.text('name')}.{caution}")))
    if hubs is None:
        return replace(spec, unit=unit.with_options({HUB_MATERIAL: None}))
    text = f"Hubs: {hubs.text('name')}."
    mass_kg = spec.mass_kg
    if mass_kg and hubs is not next(iter(materials.values())):
        text += " The mass is printed for the standard hubs only."
        mass_kg = mass_kg.at_best("assumed")
    bores = tuple(replace(bore, material=hubs.text("id").lower()) for bore in spec.interface.bores)
    interface = replace(spec.interface, bores=bores)
    return replace(spec, unit=unit, interface=interface, mass_kg=mass_kg, notes=(*spec.notes, Note(text)))
