"""The sizes and position numbers that the views of the shop's sheet share."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from geargeom.drawing.layout.views import Dimensioner, View
from geargeom.drawing.proposals import proposed
from geargeom.drawing.sheets.features import group_prefix, hole_groups
from geargeom.drawing.words import Words
from geargeom.drive.steel.blanks import Blank, stretch
from geargeom.drive.steel.cut_list import Cut
from geargeom.drive.steelwork import Steelwork
from geargeom.spec import space
from geargeom.spec.interface import Mount
from geargeom.spec.values import Box, Cylinder, Vec

_FAR_MM = 1e5
_SHARES = (0.2, 0.8, 0.5, 0.05, 0.95)  # of a blank's sides, where a leader may end


def face_of(box: Box, way: Vec) -> list[Vec]:
    """The corners that lie furthest along `way`."""
    return [corner for corner in space.all_corners(box) if corner.dot(way) > stretch(box, way)[1] - 1e-6]


def own_size(dimensioner: Dimensioner, name: str, starts: Sequence[Vec], ends: Sequence[Vec], axis: Vec) -> None:
    """A size of our own, between whichever of two sets of points draw best."""
    if (length := abs((ends[0] - starts[0]).dot(axis))) > 0.01:
        dimensioner.between(name, proposed(length), [(a, b, axis) for a in starts for b in ends])


def _leader_ends(view: View, blanks: Sequence[Blank], every: Sequence[Blank]) -> Iterator[Vec]:
    """Points of `blanks` that nothing else hides."""
    camera = view.camera
    for blank, across, up in product(blanks, _SHARES, _SHARES):
        box = blank.volumes[0].bounds
        at = space.middle(box)
        for way, share in ((camera.right, across), (camera.up, up)):
            at += way * ((share - 0.5) * abs(box.size.dot(way)))
        sight = Cylinder(at, at + camera.eye * _FAR_MM, 0.1)
        if not space.any_meet([sight], (one for other in every if other is not blank for one in other.volumes)):
            yield at


def number_positions(views: Sequence[View], lines: Mapping[Cut, list[Blank]], work: Steelwork) -> None:
    """Each position of `work`, in the view that has the fewest numbers yet among those that show it."""
    every = [blank for piece in work.pieces for blank in piece.blanks]
    for cut, blanks in lines.items():
        if cut.part_of != work.name:
            continue
        seen = [(view, at) for view in views if (at := next(_leader_ends(view, blanks, every), None))]
        view, at = min(seen, key=lambda pair: len(pair[0].labels), default=(views[0], space.middle(blanks[0].bounds)))
        view.label(str(cut.position), view.camera(at))


def holes_text(mount: Mount, words: Words) -> str:
    return ", ".join(group_prefix(same) + words.marked(same[0].diameter) for same in hole_groups(mount))
