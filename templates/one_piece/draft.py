"""A one-piece housing's Spec in the making.

What is printed claims its room, and what we invent yields: a casting is cut back, and a pocket is left out.
"""

from dataclasses import dataclass, field, replace

from geargeom.errors import NotOffered
from geargeom.spec.interface import BuiltInMotor, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.space import direction_of, middle
from geargeom.spec.values import Box, Cylinder, Dim, Turn, Vec, Volume, X, Y, Z

from ..dims import ours
from ..drafting import Drafting, unsigned
from .body import Body, MotorBody, Piece, Pockets, Shape, hull, meet, overlap
from .holes import drillings


@dataclass
class Draft(Drafting):
    up: Vec = Z  # the unit's own direction that points up in its work position
    casting: list[Shape] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)
    cutters: list[Shape] = field(default_factory=list)
    dents: list[Shape] = field(default_factory=list)  # pockets for the look alone
    reserved: list[Shape] = field(default_factory=list)  # metal that no dent may take
    lug_holes: list[Shape] = field(default_factory=list)  # through the housing; a dent may cross them
    claimed: list[tuple[str, Volume]] = field(default_factory=list)
    necks: list[float] = field(default_factory=list)
    motor: MotorBody | None = None
    pockets: Pockets | None = None
    hood: Piece | None = None  # its envelope leaves its opening free, so it brings its own

    def claim(self, name: str, option: str, *spaces: Volume) -> None:
        """Room that printed dimensions give a part. Two such parts that collide are no form that can be had."""
        for other, taken in self.claimed:
            if any(overlap(space, taken) for space in spaces):
                raise NotOffered(
                    f"By its printed dimensions, the {name} of {self.asked.name} would run into the {other}."
                    " Take another form, or ask the maker.",
                    option,
                )
        self.claimed += [(name, space) for space in spaces]

    def add_end(self, end: ShaftEnd, shoulder: Dim, neck: float) -> None:
        self.add_shaft(end, shoulder)
        self.necks.append(neck)
        behind = Cylinder(end.shoulder - end.direction * neck, end.tip, 1.1 * end.diameter.value + 1.5)
        self.cutters.append(replace(behind, diameter=max(behind.diameter, self.envelope[-1].bounds.size.z)))
        if neck:
            self.envelope.append(Cylinder(behind.start - end.direction, end.shoulder, behind.diameter))

    @property
    def taken(self) -> list[Shape]:
        """All that a likeness must keep clear of."""
        holes = (shape for mount in self.mounts for shape in drillings(mount, self.pockets))
        return [*self.cutters, *self.reserved, *holes]

    def _settled_pieces(self) -> list[Piece]:
        """Parts that would overlap become one casting, and each is cut by all that reaches into it."""
        blanks = [*self.casting, *(blank for piece in self.pieces for blank in piece.blanks)]
        joined = [one for one in self.pieces if any(meet(one.blanks, (b for b in blanks if b not in one.blanks)))]
        while seats := [one for one in self.pieces if one not in joined and any(_touch(one, on) for on in joined)]:
            joined += seats  # what a joined part stands on
        casting = [*self.casting, *(blank for piece in joined for blank in piece.blanks)]
        own = [piece for piece in self.pieces if piece not in joined]
        taken = [*self.taken, *(blank for piece in self.pieces for blank in piece.blanks)]
        spoilt = list(meet(taken, self.dents))
        dents = [dent for dent in self.dents if dent not in spoilt]
        return [
            replace(piece, cutters=(*piece.cutters, *meet(piece.blanks, self.cutters)))
            for piece in (Piece("housing", tuple(casting), (*dents, *self.lug_holes)), *own)
        ]

    def _enclose(self, pieces: list[Piece]) -> None:
        """Put what stands out of the envelope into it, and offer it as an end of the overall sizes."""
        spaces = [hull(blank) for piece in pieces for blank in piece.blanks]
        boxes = [space.bounds for space in spaces]
        for way in (X, -X, Y, -Y, Z, -Z):
            extents = [max(box.low.dot(way), box.high.dot(way)) for box in boxes]
            far = max(extents)
            centre = middle(boxes[extents.index(far)])
            if all(far > one.dim.value + 1e-6 for one in self.reaches if one.way == way):
                self.reach(way, ours(far), centre + way * (far - centre.dot(way)))
        for space, box in zip(spaces, boxes, strict=True):
            if not any(isinstance(one, Box) and _holds(one, box) for one in self.envelope):
                self.envelope.append(space)

    def spec(self, axes: tuple[Vec, Vec, Vec] = (X, Y, Z)) -> Spec[Body]:
        """The finished Spec, turned so that Z is up. `axes` are the family's length, width and height."""
        pieces = self._settled_pieces()
        self._enclose(pieces)
        pieces += [self.hood] if self.hood else []
        length, width, _ = (Z if axis.dot(self.up) else axis for axis in axes)  # Z lies down where another stands up
        height = unsigned(self.up)
        position = self.options.get("position", 1)
        mass = self.total_mass(self.dims.optional("mass"))
        motor = self.motor
        built_in = BuiltInMotor(motor.space.start, direction_of(motor.space), motor.mass_kg) if motor else None
        spec = Spec(
            unit=self.asked.with_only(**self.options),
            interface=replace(self.interface(), motor=built_in),
            body=Body(tuple(pieces), tuple(self.necks), self.motor, self.pockets),
            envelope=tuple(self.envelope),
            measures=self.with_overall_sizes((length, width, height)),
            mass_kg=mass,
            oil_l=self.dims.optional("oil" if position == 1 else f"oil_{position}"),
            notes=tuple(self.notes),
        )
        return spec.turned(Turn.upright(self.up))


def _touch(first: Piece, second: Piece) -> bool:
    margin = Vec(1, 1, 1) * 0.01
    boxes = (blank.bounds for blank in first.blanks)
    return any(meet([Box(box.low - margin, box.high + margin) for box in boxes], second.blanks))


def _holds(outer: Box, inner: Box) -> bool:
    margins = (*(inner.low - outer.low).xyz, *(outer.high - inner.high).xyz)
    return min(margins) > -1e-6
