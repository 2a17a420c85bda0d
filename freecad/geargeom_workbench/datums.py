"""Coordinate systems on a unit's shafts and faces. They go by role, so each outlives a change of size or type."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import FreeCAD
from FreeCAD import Vector


class Frame(NamedTuple):
    """Z points out of the unit, and X at the key if there is one."""

    role: str
    origin: Sequence[float]
    z: Sequence[float]
    grade: str
    key: dict[str, Any] | None = None

    @property
    def placement(self) -> Any:
        z = Vector(*self.z)
        usual = Vector(0, 0, 1) if abs(z.x) > 0.5 else Vector(1, 0, 0)
        x = Vector(*self.key["side"]) if self.key else usual
        return FreeCAD.Placement(Vector(*self.origin), FreeCAD.Rotation(x, z.cross(x), z, "ZXY"))


def _shaft_frames(interface: dict[str, Any], role: str) -> Iterator[Frame]:
    """A bore's entry stands for a shoulder: it is where the mating part bears."""
    names = (role.capitalize(), f"Second{role.capitalize()}")
    ends = (one for one in (*interface["shafts"], *interface["bores"]) if one["role"] == role)
    for name, end in zip(names, ends):  # noqa: B905 - FreeCAD 0.20 may run Python 3.8
        if "shoulder" in end:
            yield Frame(name, end["shoulder"], end["direction"], end["grade"], end["key"])
            yield Frame(f"{name}Tip", end["tip"], end["direction"], end["grade"], end["key"])
        else:
            yield Frame(name, end["entry"], [-value for value in end["direction"]], end["grade"], end["key"])


def frames(interface: dict[str, Any]) -> Iterator[Frame]:
    """From the Interface JSON."""
    yield from _shaft_frames(interface, "output")
    yield from _shaft_frames(interface, "input")
    for use, role in (("support", "MountingFace"), ("motor", "MotorFlange")):
        if mount := next((one for one in interface["mounts"] if one["use"] == use), None):
            yield Frame(role, mount["origin"], mount["normal"], mount["grade"])
    if arm := interface["arm"]:
        yield Frame("TorqueArm", arm["centre"], arm["direction"], arm["grade"])


def datums_of(unit: Any) -> dict[str, Any]:
    """A unit's datums by role."""
    return {one.GeargeomRole: one for one in unit.InList if hasattr(one, "GeargeomRole")}


def _new(unit: Any, role: str) -> Any:
    datum = unit.Document.addObject("PartDesign::CoordinateSystem", f"{unit.Name}_{role}")
    datum.addProperty("App::PropertyString", "GeargeomRole", "Geargeom", "What it stands on", 1)
    datum.addProperty("App::PropertyString", "Grade", "Geargeom", "How sure its place is", 1)
    datum.addProperty("App::PropertyBool", "Present", "Geargeom", "False while the unit has no such feature", 1)
    datum.GeargeomRole = role
    if container := unit.getParentGeoFeatureGroup():
        container.addObject(datum)
    setattr(datum, "AttachmentSupport" if hasattr(datum, "AttachmentSupport") else "Support", [(unit, "")])
    datum.MapMode = "ObjectXY"
    return datum


def place(unit: Any, interface: dict[str, Any]) -> list[str]:
    """Move the datums, and add those that are new. Returns a warning for each lost one that something hangs on."""
    existing = datums_of(unit)
    for frame in frames(interface):
        datum = existing.pop(frame.role, None) or _new(unit, frame.role)
        datum.AttachmentOffset = frame.placement
        datum.Grade = frame.grade
        if not datum.Present:
            datum.Present = True
            datum.Visibility = True
        datum.recompute()  # a recompute that is under way does not know a new object
    warnings = []
    for role, datum in existing.items():
        datum.Present = False
        datum.Visibility = False
        users = sorted({one.Label for one in datum.InList if not hasattr(one, "Group")})
        if users:
            warnings.append(f"This unit has no {role}, so {', '.join(users)} no longer follows a real feature.")
    return warnings
