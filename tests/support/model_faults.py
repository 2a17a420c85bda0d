"""What is wrong with a unit's model: its STEP and STL are read back and measured against its Spec."""

import io
import math
from dataclasses import dataclass, replace

import manifold3d
import numpy as np
import trimesh
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_BuilderAlgo
from OCP.BRepTools import BRepTools
from OCP.TopTools import TopTools_ListOfShape

from geargeom.catalog.registry import open_catalogs
from geargeom.errors import DamagedData
from geargeom.geometry.kernel import cq
from geargeom.geometry.model import build_parts, checked_parts, envelope_part, machine_shaft_parts
from geargeom.geometry.solids import across
from geargeom.output.meshes import stl_bytes
from geargeom.output.step import step_bytes
from geargeom.spec.make import make_spec
from geargeom.spec.values import Box, Vec
from geargeom.standards import din332, iso273
from support.delivered import delivered
from support.step_reader import read_step

MM = 0.01
NUT_CORNERS, NUT_HEIGHT = 1.75, 0.8  # times the thread: an ISO 4032 nut is about 1.5 d across its flats


@dataclass
class Round:
    """A cylindrical face."""

    start: Vec
    end: Vec
    diameter: float


class Measured:
    """The exact planes and cylinders of some solids."""

    def __init__(self, solids):
        self.rounds, self.flats, self.kinds = [], [], set()
        compound = cq.Compound.makeCompound(solids)
        self.points = self.corners = np.array([vertex.toTuple() for vertex in compound.Vertices()])
        for face in compound.Faces():
            kind, surface = face.geomType(), BRepAdaptor_Surface(face.wrapped)
            self.kinds.add(kind)
            if kind == "PLANE":
                axis = surface.Plane().Axis()
                self.flats.append((Vec(*axis.Location().Coord()), Vec(*axis.Direction().Coord())))
            elif kind == "TORUS":
                extent = face.BoundingBox()
                corners = [(extent.xmin, extent.ymin, extent.zmin), (extent.xmax, extent.ymax, extent.zmax)]
                self.points = np.concatenate([self.points, corners])
            elif kind == "CYLINDER":
                cylinder = surface.Cylinder()
                origin, direction = Vec(*cylinder.Location().Coord()), Vec(*cylinder.Axis().Direction().Coord())
                ends = (origin + direction * v for v in BRepTools.UVBounds_s(face.wrapped)[2:])
                self.rounds.append(Round(*ends, 2 * cylinder.Radius()))

    def stretches(self, origin, direction, diameter):
        """From where to where along an axis there are faces of this diameter."""
        return [
            sorted((end - origin).dot(direction) for end in (face.start, face.end))
            for face in self.rounds
            if abs(face.diameter - float(diameter)) < MM
            and all((end - origin).cross(direction).length < MM for end in (face.start, face.end))
        ]

    def has_round(self, origin, direction, diameter, start, end):
        reached = start
        for low, high in sorted(self.stretches(origin, direction, diameter)):
            reached = max(reached, high) if low <= reached + MM else reached
        return reached >= end - MM

    def has_flat(self, point, normal):
        return any(n.cross(normal).length < 1e-6 and abs((p - point).dot(normal)) < MM for p, n in self.flats)

    def stations(self, axis):
        """The coordinates along `axis` of every corner, and of every round face's axis and silhouette."""
        found = list(self.points @ axis.xyz)
        for face in self.rounds:
            along = (face.end - face.start).dot(axis) / (face.end - face.start).length
            reach = face.diameter / 2 * math.sqrt(max(0, 1 - along**2))
            found += [end.dot(axis) + sign * reach for end in (face.start, face.end) for sign in (-1, 0, 1)]
        return np.array(found)


class Material:
    """The STL as a solid, to ask whether a space is free."""

    def __init__(self, mesh):
        self.solid = manifold3d.Manifold(manifold3d.Mesh(np.float32(mesh.vertices), np.uint32(mesh.faces)))

    def share(self, origin, direction, diameter, start, end, bore=0.0):
        """How much of a cylinder or tube is filled."""
        probe = manifold3d.Manifold.cylinder(end - start, diameter / 2, -1, 16)
        if bore:
            probe -= manifold3d.Manifold.cylinder(end - start, bore / 2, -1, 16)
        up = across(direction)
        columns = (up.cross(direction), up, direction, origin + direction * start)
        probe = probe.transform(np.array([column.xyz for column in columns]).T)
        return (self.solid ^ probe).volume() / probe.volume()


def _pieces(solids):
    """How many solids these cut one another into: as many as there are, unless two overlap."""
    if len(solids) == 1:
        return 1
    arguments, builder = TopTools_ListOfShape(), BRepAlgoAPI_BuilderAlgo()
    for solid in solids:
        arguments.Append(solid.wrapped)
    builder.SetArguments(arguments)
    builder.SetNonDestructive(True)
    builder.SetToFillHistory(False)
    builder.Build()
    pieces = cq.Shape.cast(builder.Shape())
    return len(pieces.Solids())


def _solid_faults(parts, model, size):
    if list(model.solids) != [part.name for part in parts]:
        yield f"the parts read back as {list(model.solids)}"
        return
    if size >= 1_000_000:
        yield f"the STEP has {size} bytes"
    for part in parts:
        solid = model.solids[part.name]
        if len(solid.Solids()) != 1 or not solid.isValid():
            yield f"{part.name} is not one valid solid"
        elif not math.isclose(solid.Volume(), part.shape.Volume(), rel_tol=1e-4):
            yield f"{part.name} changed its volume"
        if not np.allclose(model.colours.get(part.name, -1), part.rgb, atol=0.01):
            yield f"{part.name} lost its colour"


def _overlaps(parts):
    if _pieces([part.shape for part in parts]) != len(parts):
        pairs = [(a, b) for i, a in enumerate(parts) for b in parts[:i]]
        yield f"parts overlap: {[(a.name, b.name) for a, b in pairs if _pieces([a.shape, b.shape]) != 2]}"


def _keyway_faults(name, measured, origin, direction, key, floor):
    walls = (origin + key.side.cross(direction) * (sign * key.width.value / 2) for sign in (1, -1))
    if not measured.has_flat(origin + key.side * floor, key.side):
        yield f"{name}: no keyway floor {floor:g} from the axis"
    if not all(measured.has_flat(wall, key.side.cross(direction)) for wall in walls):
        yield f"{name}: no keyway {key.width.value:g} wide"


def _shaft_faults(end, measured):
    diameter, length = end.diameter.value, end.length.value
    if not measured.has_round(end.shoulder, end.direction, diameter, 0, length - 2):
        yield f"{end.name}: no {diameter:g} × {length:g} from its shoulder"
    if not measured.has_flat(end.tip, end.direction):
        yield f"{end.name}: no end face"
    if end.key:
        floor = diameter / 2 - end.key.shaft_depth.value
        yield from _keyway_faults(end.name, measured, end.shoulder, end.direction, end.key, floor)
    hole = din332.centre_hole(diameter)
    roomy = hole and hole.drill_depth_mm + hole.drill_mm <= length
    if roomy and not measured.stretches(end.tip, end.direction, hole.drill_mm):
        yield f"{end.name}: no centre hole"


def _seat_faults(name, seats, measured, origin, direction, chamfer=0.0):
    start = 0.0
    for seat in seats:
        end = start + seat.length.value
        if not measured.has_round(origin, direction, seat.diameter, start, end - chamfer * (seat is seats[-1])):
            yield f"{name}: no {seat.diameter.value:g} from {start:g} to {end:g}"
        start = end


def _bore_faults(bore, measured, material):
    if bore.profile == "round":
        yield from _seat_faults(bore.name, bore.seats, measured, bore.entry, bore.direction)
    if not measured.has_flat(bore.entry, bore.direction):
        yield f"{bore.name}: no face at its entry"
    if bore.key:
        floor = bore.seats[0].diameter.value / 2 + bore.key.hub_depth.value
        yield from _keyway_faults(bore.name, measured, bore.entry, bore.direction, bore.key, floor)
    least = min(seat.diameter.value for seat in bore.seats) * (0.6 if bore.profile == "spline" else 1)  # inside teeth
    if material.share(bore.entry, bore.direction, least - 0.5, -200, bore.length.value - 0.05) > 1e-6:
        yield f"{bore.name} is not open"


def _hole_faults(mount, hole, measured, material):
    inward, diameter, depth = -mount.normal, hole.diameter.value, hole.depth.value
    name = f"{mount.name} hole at {tuple(round(value, 2) for value in hole.centre.xyz)}"
    if not measured.has_round(hole.centre, inward, diameter, 0, depth):
        yield f"{name}: no {diameter:g} × {depth:g}"
    if material.share(hole.centre, inward, 0.9 * diameter, -diameter, depth - 0.05) > 1e-6:
        yield f"{name} is not open"
    if material.share(hole.centre, inward, 1.25 * diameter, 0.05, min(1, depth), 1.1 * diameter) < 0.999:
        yield f"{name} breaks out of its pad"
    if not hole.tapped:
        bolt = iso273.bolt_for_hole(diameter)
        if material.share(hole.centre, inward, NUT_CORNERS * bolt, depth + 0.05, depth + NUT_HEIGHT * bolt) > 1e-6:
            yield f"{name} has no room for an M{bolt:g} nut"


def _mount_faults(mount, measured, material):
    if not measured.has_flat(mount.origin, mount.normal):
        yield f"{mount.name}: no face"
    for hole in mount.holes:
        yield from _hole_faults(mount, hole, measured, material)
    flange = mount.flange
    for diameter in (flange.outer_diameter, flange.spigot_height and flange.spigot_diameter) if flange else ():
        if diameter and not flange.across_flats and not measured.stretches(mount.origin, mount.normal, diameter):
            yield f"{mount.name}: no diameter {diameter.value:g}"


def _measure_faults(spec, measured):
    """Each dimension of the sheets, the overall ones too, must span two features of the solids."""
    circles = [mount for mount in spec.interface.mounts if mount.holes]
    for measure in spec.measures:
        a, b = measure.a.dot(measure.axis), measure.b.dot(measure.axis)
        if abs(b - a - measure.dim.value) > MM:
            yield f"'{measure.name}' says {measure.dim.value:g} and spans {b - a:g}"
        middle = (measure.a + measure.b) * 0.5
        if measure.kind == "diameter" and any(
            all(abs(2 * (hole.centre - middle).cross(mount.normal).length - (b - a)) < MM for hole in mount.holes)
            for mount in circles
        ):
            continue  # a bolt circle
        if measure.name == "shaft gap":
            continue  # between two shafts that are not in the model
        stations = np.append(measured.stations(measure.axis), 0)
        if any(np.abs(stations - end).min() > MM for end in (a, b)):
            yield f"'{measure.name}' ends on nothing"


def _outside(points, envelope):
    for space in sorted(envelope, key=lambda space: -math.prod(space.bounds.size.xyz)):
        if isinstance(space, Box):
            inside = ((points > np.array(space.low.xyz) - MM) & (points < np.array(space.high.xyz) + MM)).all(axis=1)
        else:
            axis, offset = space.end - space.start, points - space.start.xyz
            along = offset @ axis.xyz / axis.length
            off_squared = np.einsum("ij,ij->i", offset, offset) - along**2
            inside = (along > -MM) & (along < axis.length + MM) & (off_squared < (space.diameter / 2 + MM) ** 2)
        points = points[~inside]
    return points


def _envelope_faults(spec, mesh):
    along = np.linspace(0, 1, 7)[1:-1, None, None]
    ends = mesh.vertices[mesh.edges_unique]
    points = np.concatenate([mesh.vertices, *(ends[:, 0] * along + ends[:, 1] * (1 - along)), mesh.triangles_center])
    if len(outside := _outside(points, spec.envelope)):
        yield f"the model leaves its envelope between {outside.min(axis=0).round(1)} and {outside.max(axis=0).round(1)}"
    shape = envelope_part(spec).shape
    if len(shape.Solids()) != 1 or not shape.isValid():
        yield "the envelope is not one valid solid"


def _machine_shaft_faults(spec, files):
    shaft = spec.interface.machine_shaft
    bore = spec.interface.bore("output")
    parts = machine_shaft_parts(spec)
    data = files["machine_shaft_step"].read_bytes() if files else step_bytes("machine shaft", parts)
    model = read_step(data)
    yield from _solid_faults(parts, model, len(data))
    measured = Measured(model.solids.values())
    yield from _seat_faults("machine shaft", shaft.seats, measured, bore.entry, bore.direction, shaft.chamfer.value)


def faults_of(spec, files=None):
    """Every check. The STEP is taken from `files` if they are given, and compared with solids that are built here."""
    parts = build_parts(spec)
    interface = spec.interface
    data = files["step"].read_bytes() if files else step_bytes(spec.unit.name, parts)
    model = read_step(data)
    yield from _solid_faults(parts, model, len(data))
    yield from _overlaps(parts)
    measured = Measured(model.solids.values())
    if odd := measured.kinds - {"PLANE", "CYLINDER", "CONE", "TORUS"}:
        yield f"has faces of kind {odd}"
    mesh = trimesh.load_mesh(io.BytesIO(stl_bytes("unit", parts)), "stl")
    if not mesh.is_volume:
        yield "the STL is not watertight"
        return
    material = Material(mesh)
    for end in interface.shafts:
        yield from _shaft_faults(end, measured)
        if material.share(end.shoulder, end.direction, 0.5 * end.diameter.value, -0.8, -0.2) < 0.99:
            yield f"{end.name} hangs in the air"
    for bore in interface.bores:
        yield from _bore_faults(bore, measured, material)
    for mount in interface.mounts:
        yield from _mount_faults(mount, measured, material)
    if arm := interface.arm:
        half = arm.width.value / 2
        if not measured.has_round(arm.centre, arm.direction, arm.diameter, -half, half):
            yield "the torque arm has no eye"
        if material.share(arm.centre, arm.direction, 0.9 * arm.diameter.value, -half, half) > 1e-6:
            yield "the torque arm's eye is not open"
    yield from _measure_faults(spec, measured)
    yield from _envelope_faults(spec, mesh)
    if interface.machine_shaft:
        yield from _machine_shaft_faults(spec, files)


def input_faults_of(spec, files=None):
    """For a housing that was checked in full with another input: its solids, input shafts, motor flange and extents."""
    solids = read_step(files["step"] if files else step_bytes(spec.unit.name, checked_parts(spec))).solids
    yield from (f"{name} is not valid" for name, solid in solids.items() if not solid.isValid())
    measured = Measured(solids.values())
    for end in spec.interface.shafts:
        yield from _shaft_faults(end, measured)
    for mount in spec.interface.mounts:
        for hole in mount.holes:
            if not measured.has_round(hole.centre, -mount.normal, hole.diameter, 0, hole.depth.value):
                yield f"{mount.name}: no hole at {hole.centre.xyz}"
    yield from _measure_faults(spec, measured)
    if len(_outside(measured.corners, spec.envelope)):
        yield "a corner leaves the envelope"


def checks_for(units):
    """Whether to check each unit in full. Every size gets that in each mounting and output, and with each input."""
    seen, chosen = set(), []
    for unit in units:
        forms = {replace(unit, ratio=None, input=None), (unit.size, unit.input)}
        chosen.append(not forms <= seen)
        seen |= forms
    return chosen


def spec_unless_lost(unit):
    """The Spec of a bundled unit, or None if it is refused for a lost cell."""
    try:
        return make_spec(open_catalogs(), unit)
    except DamagedData:
        return None


def unit_faults(unit, in_full=True):
    """The faults of a bundled unit's delivered model, or None if it is refused for a lost cell."""
    spec = spec_unless_lost(unit)
    if spec is None:
        return None
    check = faults_of if in_full else input_faults_of
    return list(check(spec, delivered(spec)))
