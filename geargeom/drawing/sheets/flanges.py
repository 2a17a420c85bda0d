"""How a flange is dimensioned: its holes by circle and angle, and the output from its face."""

import math

from geargeom.drawing.layout.symbols import Angle
from geargeom.drawing.layout.views import Dimensioner, View, square_to
from geargeom.drawing.plane import bearing
from geargeom.drawing.words import MARKS
from geargeom.spec.interface import Interface, Mount
from geargeom.spec.values import Dim, weakest


def dimension_from_flange(dimensioner: Dimensioner, interface: Interface) -> None:
    """From the face of a flange that carries the unit to the output's tip, or to the entry of its bore."""
    mount = interface.support
    if not mount or not mount.flange:
        return
    radius = mount.flange.outer_diameter.value / 2
    ends = [(e.tip, e.diameter, weakest(e.grade, e.length.grade)) for e in interface.shafts if e.role == "output"]
    ends += [(b.entry, b.outer_diameter, b.grade) for b in interface.bores if b.role == "output"]
    if not ends:
        return
    tip, diameter, grade = max(ends, key=lambda end: end[0].dot(mount.normal))
    reach = Dim(abs((tip - mount.origin).dot(mount.normal)), weakest(grade, mount.grade))
    ways = [axis * hand for axis in square_to(mount.normal) for hand in (1, -1)]
    choices = [(mount.origin + way * radius, tip + way * (0.45 * diameter.value), mount.normal) for way in ways]
    if reach.value > 0.005:
        dimensioner.between("from flange face", reach, choices)


def pitch_angles(view: View, mount: Mount) -> tuple[float, float] | None:
    """The first hole's bearing and the angle between holes, if they are equally spaced on a circle."""
    centre = view.camera(mount.origin)
    places = [view.camera(hole.centre) for hole in mount.holes]
    bearings = sorted(round(bearing(centre, at), 4) % 360 for at in places)
    radii = [math.dist(centre, at) for at in places]
    pitch = 360 / len(places)
    is_even = all(abs(one - bearings[0] - index * pitch) < 0.01 for index, one in enumerate(bearings))
    return (bearings[0], pitch) if mount.flange and is_even and max(radii) - min(radii) < 0.01 else None


def draw_pitch(view: View, mount: Mount, first: float, pitch: float) -> None:
    """The angle from the horizontal to the first hole, and the spacing of the rest."""
    words = view.words
    centre = view.camera(mount.origin)
    holes = sorted(mount.holes, key=lambda hole: round(bearing(centre, view.camera(hole.centre)), 4) % 360)
    at = view.camera(holes[0].centre)
    if first > 0.01:
        view.centre_line(centre, at)
        text = f"{words.number(first)}°{MARKS.get(mount.grade, '')}"
        view.labels.append(Angle(text, centre, 0.6 * math.dist(centre, at), sweep=first))
    spacing = words("equally spaced", count=len(holes), pitch=pitch)
    view.label(spacing, view.camera(holes[-1].centre), holes[-1].diameter.value / 2)
