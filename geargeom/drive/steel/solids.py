"""The solid of a piece of steelwork. Loads the CAD kernel."""

from geargeom.drive.steel.blanks import Bar, Blank, Lug, Pin
from geargeom.drive.steelwork import Piece
from geargeom.geometry.profile import Corner
from geargeom.geometry.solids import Solid, cut, extruded, fuse, volume
from geargeom.spec.values import Z


def _channel(bar: Bar) -> Solid:
    channel = bar.channel
    low = -channel.height_mm
    toe = channel.width_mm
    outline: list[Corner] = [(0, 0), (0, low), (toe, low), (toe, low + channel.flange_mm)]
    outline += [(channel.web_mm, level, channel.root_mm) for level in (low + channel.flange_mm, -channel.flange_mm)]
    outline += [(toe, -channel.flange_mm), (toe, 0)]
    start = bar.start if bar.toes.cross(Z).dot(bar.run) > 0 else bar.end
    return extruded(start, bar.toes, Z, bar.length_mm, outline)


def _lug(lug: Lug) -> Solid:
    half = lug.width_mm / 2
    tip = lug.reach_mm + half
    heel = tip - lug.length_mm
    outline: list[Corner] = [(tip, -half, half), (tip, half, half)]
    outline += [(heel, side, half) if lug.link else (heel, side) for side in (half, -half)]
    face = lug.root - lug.normal * (lug.thickness_mm / 2)
    return extruded(face, lug.run, lug.normal.cross(lug.run), lug.thickness_mm, outline)


def _blank(blank: Blank) -> Solid:
    if isinstance(blank, Bar):
        return _channel(blank)
    if isinstance(blank, Lug):
        return _lug(blank)
    return volume(blank.body if isinstance(blank, Pin) else blank.bounds)


def piece_solid(piece: Piece) -> Solid:
    """In two booleans, however many parts it has."""
    shapes = [*map(_blank, piece.blanks)] or [*map(volume, piece.volumes)]
    return cut(fuse(*shapes), *map(volume, piece.holes), merge=False)
