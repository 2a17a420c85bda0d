"""What the families' outputs share."""

from dataclasses import replace

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import standard_key
from geargeom.spec.interface import Bore, KeepOut, Key, ShaftEnd
from geargeom.spec.values import Cylinder, Dim, Z


def hub_room(end: ShaftEnd, reason: str = "room to draw off a hub: one shaft length") -> KeepOut:
    """The space beyond a shaft end that its hub passes through."""
    space = Cylinder(end.tip, end.tip + end.direction * end.length, 3 * end.diameter.value)
    return KeepOut(end.name.replace("shaft", "hub"), space, reason)


def through_key(diameter: Dim, length: Dim) -> Key:
    """Of a hollow shaft whose keyway runs from end to end."""
    return replace(standard_key(diameter, length, Z, length), start=Dim(0, length.grade, source="through keyway"))


def machine_shaft_classes(dims: Dimensions, bore: Bore) -> tuple[tuple[str, ...], str]:
    """The maker's class for the shaft that goes into `bore`, if it names one, and the note that cites it."""
    rule = dims.type.catalog.fit("machine_shaft", bore.seats[-1].diameter.value)
    return ((rule.text("class"),), f"{rule.text('class')}: {rule.source}") if rule else ((), "")
