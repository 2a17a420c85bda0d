"""What a model's PMI says: the sizes and fits of an Interface, and its datums. Nothing here loads the CAD kernel."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from geargeom.catalog.legend import UNCERTAIN, Grade
from geargeom.spec.interface import Bore, Interface, Mount, Seat, ShaftEnd
from geargeom.spec.values import Dim, Turn, Vec

MOUNTING_FACE = "A"
OUTPUT_AXIS = "B"


@dataclass(frozen=True)
class Diameter:
    """The size of the cylinder between two points of its axis."""

    name: str
    start: Vec
    end: Vec
    size: Dim
    inside: bool  # a hole, not a shaft
    fit: str = ""  # ISO 286 class
    fit_grade: Grade = "printed"
    thread: str = ""  # of a tapped hole, in words
    datum: str = ""  # the letter of the datum that its axis gives

    @property
    def doubts(self) -> list[str]:
        """Empty if both the size and the fit are certain."""
        found = [f"diameter {self.size.grade}"] if self.size.uncertain else []
        return found + ([f"fit {self.fit_grade}"] if self.fit and self.fit_grade in UNCERTAIN else [])

    def placed(self, turn: Turn, origin: Vec) -> "Diameter":
        return replace(self, start=turn(self.start) + origin, end=turn(self.end) + origin)


@dataclass(frozen=True)
class DatumFace:
    """The faces that look along `normal` and lie around `points`."""

    name: str
    normal: Vec
    points: tuple[Vec, ...]
    datum: str = MOUNTING_FACE


Callout = Diameter | DatumFace


def shaft_diameter(end: ShaftEnd) -> Diameter:
    return Diameter(end.name, end.shoulder, end.tip, end.diameter, False, end.tolerance, end.tolerance_grade)


def _seats(name: str, bore: Bore, seats: Iterable[Seat], inside: bool) -> list[Diameter]:
    """Those that have a fit, in turn from the bore's entry."""
    found = []
    start = bore.entry
    for seat in seats:
        end = start + bore.direction * seat.length
        if seat.tolerance:
            found.append(Diameter(name, start, end, seat.diameter, inside, seat.tolerance, seat.tolerance_grade))
        start = end
    if len(found) == 1:
        return found
    return [replace(one, name=f"{name} seat {number}") for number, one in enumerate(found, 1)]


def bore_diameters(bore: Bore) -> list[Diameter]:
    """A square, hexagonal or splined bore has none."""
    return _seats(bore.name, bore, bore.seats, inside=True) if bore.profile == "round" else []


def machine_shaft_diameters(interface: Interface) -> list[Diameter]:
    shaft = interface.machine_shaft
    bore = interface.bore("output")
    if shaft is None or bore is None:
        return []
    return _seats("machine shaft", bore, shaft.seats, inside=False)


def mount_diameters(mount: Mount) -> Iterator[Diameter]:
    """Its holes and its spigot."""
    for place, hole in enumerate(mount.holes, 1):
        number = hole.number or place
        depth = f"{hole.depth.value:g} deep" + (f" ({hole.depth.grade})" if hole.depth.uncertain else "")
        thread = f"M{hole.diameter.value:g}, {depth}" if hole.tapped else ""
        bottom = hole.centre - mount.normal * hole.depth
        yield Diameter(f"{mount.name} hole {number}", hole.centre, bottom, hole.diameter, True, thread=thread)
    flange = mount.flange
    if flange and flange.spigot_diameter and flange.spigot_height:
        recessed = flange.spigot_height.value < 0
        name = f"{mount.name} {'recess' if recessed else 'spigot'}"
        end = mount.origin + mount.normal * flange.spigot_height
        yield Diameter(name, mount.origin, end, flange.spigot_diameter, recessed, flange.spigot_tolerance)


def mounting_face(mount: Mount) -> DatumFace:
    middles = ((pad.low + pad.high) * 0.5 for pad in mount.pads)
    on_face = (middle + mount.normal * (mount.origin - middle).dot(mount.normal) for middle in middles)
    return DatumFace(mount.name, mount.normal, (*(hole.centre for hole in mount.holes), *on_face) or (mount.origin,))


def unit_diameters(interface: Interface) -> list[Diameter]:
    """The first output, a shaft end or a bore, gives the datum axis."""
    output = interface.shaft("output") or interface.bore("output")
    found = []
    features: tuple[ShaftEnd | Bore, ...] = (*interface.shafts, *interface.bores)
    for feature in features:
        sizes = [shaft_diameter(feature)] if isinstance(feature, ShaftEnd) else bore_diameters(feature)
        found += [replace(one, datum=OUTPUT_AXIS) for one in sizes] if feature is output else sizes
    for mount in interface.mounts:
        found += mount_diameters(mount)
    if arm := interface.arm:
        half = arm.direction * (arm.width.value / 2)
        found.append(
            Diameter("torque arm eye", arm.centre - half, arm.centre + half, arm.diameter, True, arm.tolerance)
        )
    return found


def unit_callouts(interface: Interface) -> list[Callout]:
    support = interface.support
    return [*([mounting_face(support)] if support else []), *unit_diameters(interface)]
