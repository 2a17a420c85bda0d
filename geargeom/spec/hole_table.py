"""A certified drawing's hole table, applied to a Spec: holes moved, resized, added and removed."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from geargeom.numbers import trimmed
from geargeom.spec.certified import MOST_CHANGE, REMOVED, Confirmation, HoleRow, usual_spelling
from geargeom.spec.hole_metal import with_metal
from geargeom.spec.hole_sizes import following
from geargeom.spec.holes import by_number, face_axes
from geargeom.spec.interface import Hole, Mount
from geargeom.spec.model import Note, Spec
from geargeom.spec.values import Dim, Vec

_SAME_MM = 0.011  # a sheet's table is rounded to a hundredth
_ON_FACE_MM = 0.06
_MOST_HOLES = 200


def _centre(mount: Mount, row: HoleRow, old: Hole | None) -> tuple[Vec, bool]:
    """Where the row puts the hole, and whether it gives the whole of that place."""
    if row.polar:
        circle, degrees = row.polar
        right, up = face_axes(mount.normal)
        angle = math.radians(degrees)
        return mount.origin + (right * math.cos(angle) + up * math.sin(angle)) * (circle / 2), True
    place = []
    whole = True
    was = old.centre if old else mount.origin
    for axis, given, before, normal in zip("XYZ", row.xyz, was.xyz, mount.normal.xyz, strict=True):
        if normal and given is not None and abs(given - before) > _ON_FACE_MM:
            raise row.error(
                f"{axis} = {given:g} is off the {mount.name}, which lies at {axis} = {trimmed(before, 2)}. To move the"
                " face, confirm its letter. If the row is for another form, name its mount or position."
            )
        if given is None and not normal and old is None:
            raise row.error(f"an added hole of the {mount.name} needs its {axis}.")
        whole &= bool(normal) or given is not None
        place.append(before if normal or given is None or abs(given - before) < _SAME_MM else given)
    return Vec(*place), whole


def _drilled(mount: Mount, row: HoleRow, number: int, old: Hole | None) -> Hole:
    """An added hole is like the face's first, in all that its row leaves open."""
    like = old or mount.holes[0]
    centre, whole = _centre(mount, row, old)
    hole = replace(like, centre=centre, number=number, drawing=row.drawing if whole else "")
    for what, given, ours in (("diameter", row.diameter, like.diameter), ("depth", row.depth, like.depth)):
        if given and not 1 / MOST_CHANGE < given / ours.value < MOST_CHANGE:
            raise row.error(f"its {what} is {given:g}, where ours is {ours.value:g}. Check the decimal mark.")
    if row.diameter:
        hole = replace(hole, diameter=Dim(row.diameter, "confirmed", source=row.drawing), tapped=row.tapped)
    if row.depth:
        hole = replace(hole, depth=Dim(row.depth, "confirmed", source=row.drawing))
    surplus = hole.depth.value - like.depth.value
    if not like.tapped and (surplus > 0 or (surplus < 0 and not hole.tapped)):
        raise row.error(
            f"the {mount.name} is {like.depth.value:g} thick, and a plain hole goes right through it. Leave the depth"
            f" out, and confirm the thickness{f' by its letter, {like.depth.letter}' if like.depth.letter else ''}."
        )
    return hole


def _applied(mount: Mount, rows: Sequence[HoleRow]) -> dict[int, tuple[HoleRow, Hole | None]]:
    """What each row makes of its hole, by number. A hole that is removed is None."""
    old = by_number(mount)
    done: dict[int, tuple[HoleRow, Hole | None]] = {}
    last = max([*old, *(row.number or 0 for row in rows)])
    for row in rows:
        number = row.number or max([last, *done]) + 1
        if number in done:
            raise row.error(f"hole {number} of the {mount.name} has a second row. Keep one.")
        if number in old and row.action == "add":
            raise row.error(f"the {mount.name} has a hole {number}. Give an added one a number over {len(old)}.")
        if number not in old and row.action in ("move", "remove"):
            raise row.error(f"the {mount.name} has no hole {number}. Its holes are 1 to {len(old)}, as on the sheet.")
        if len(done) >= _MOST_HOLES:
            raise row.error(f"a face takes {_MOST_HOLES} holes at most.")
        done[number] = (row, None if row.action == "remove" else _drilled(mount, row, number, old.get(number)))
    return done


def _require_pattern(mount: Mount, rows: dict[int, HoleRow]) -> None:
    last = [*rows.values()][-1]
    holes = mount.holes
    for a, b in combinations(holes, 2):
        if (a.centre - b.centre).length <= (a.diameter.value + b.diameter.value) / 2:
            raise (rows.get(b.number) or rows.get(a.number) or last).error(
                f"holes {a.number} and {b.number} of the {mount.name} would run together. The numbers are those of"
                " the sheet's hole table."
            )
    if mount.use == "spare":
        return
    arms = [hole.centre - holes[0].centre for hole in holes]
    if not any(a.cross(b).length > 1 for a, b in combinations(arms, 2)):
        raise last.error(f"the {mount.name} needs three holes that are not in one line, or its bolts hold no moment.")
    if len({hole.diameter.value if hole.tapped else 0 for hole in holes}) > 1:
        raise last.error(f"the {mount.name} is fixed one way: make its holes all plain, or all of one thread.")


def _on_one_circle(mount: Mount) -> Mount:
    """A flange whose bolt circle is that of its holes. Coordinates that were rounded are put back on it."""
    if not (mount.flange and mount.holes):
        return mount
    radii = [(hole.centre - mount.origin).length for hole in mount.holes]
    circle = mount.flange.bolt_circle
    drawings = ", ".join(dict.fromkeys(hole.drawing for hole in mount.holes if hole.drawing))
    placed = all(hole.drawing for hole in mount.holes)
    if max(radii) - min(radii) > 2 * _SAME_MM:
        if all(abs(radius - circle.value / 2) > _SAME_MM for radius in radii):
            circle = Dim(round(2 * max(radii), 2), "confirmed" if placed else mount.grade, source=drawings)
        return replace(mount, flange=replace(mount.flange, bolt_circle=circle))
    mean = 2 * sum(radii) / len(radii)
    diameter = round(mean, 1 if abs(mean - round(mean, 1)) < 2 * _SAME_MM else 2)
    if placed or abs(diameter - circle.value) > 2 * _SAME_MM:
        circle = Dim(diameter, "confirmed" if placed else mount.grade, source=drawings)
    holes = tuple(
        replace(hole, centre=mount.origin + (hole.centre - mount.origin) * (circle.value / 2 / radius))
        for hole, radius in zip(mount.holes, radii, strict=True)
    )
    return replace(mount, holes=holes, flange=replace(mount.flange, bolt_circle=circle))


def hole_confirmation(row: HoleRow, face: str, number: int | None) -> Confirmation:
    """What the row gives, in signs that need no translation."""
    said = [f"{axis} {value:g}" for axis, value in zip("XYZ", row.xyz, strict=True) if value is not None]
    if row.polar:
        circle, degrees = row.polar
        said.append(f"Ø{circle:g} / {degrees:g}°")
    if row.diameter:
        said.append(f"{'M' if row.tapped else 'Ø'}{row.diameter:g}")
    if row.depth:
        said.append(f"depth {row.depth:g}")
    value = REMOVED if row.action == "remove" else ", ".join(said) or "as it is"
    return Confirmation(f"{face} hole {number or 'added'}", value, row.drawing, face, number)


def _notes(spec: Spec[Any], mount: Mount) -> Iterator[str]:
    """A template's doubts about a pattern lapse once the drawing has placed every hole."""
    settled = mount.use == "support" and mount.grade == "confirmed"
    return (note for note in spec.notes if not (settled and isinstance(note, Note) and note.about_holes))


def _with_face(spec: Spec[Any], old: Mount, rows: Sequence[HoleRow], may_grow: bool) -> Spec[Any]:
    done = _applied(old, rows)
    kept = {number: replace(hole, number=number) for number, hole in by_number(old).items()}
    merged = kept | {number: hole for number, (_, hole) in done.items()}
    holes = tuple(hole for _, hole in sorted(merged.items()) if hole)
    grade = "confirmed" if holes and all(hole.drawing for hole in holes) else old.grade
    new = replace(old, holes=holes, grade=grade, thickness=old.holes[0].depth.value)
    by_hole = {number: row for number, (row, _) in done.items()}
    _require_pattern(new, by_hole)
    new = _on_one_circle(with_metal(new, old, by_hole, may_grow))
    grown = [pad for pad in new.pads if pad not in old.pads]
    text = f"The {new.name}'s pads are drawn larger than the catalogue's, to hold the confirmed holes."
    notes = [Note(text, about_support=True)] if grown else []
    if left := ", ".join(str(number) for number in kept if number not in done):
        advice = f"The hole table says nothing of these holes of the {new.name}, so they stay as we read them: {left}."
        notes.append(Note(advice, on_sheet=""))
    mounts = tuple(new if mount is old else mount for mount in spec.interface.mounts)
    return replace(
        spec,
        interface=replace(spec.interface, mounts=mounts),
        envelope=(*spec.envelope, *grown),
        measures=following(spec.measures, old, new),
        notes=(*_notes(spec, new), *notes),
        confirmed=(*spec.confirmed, *(hole_confirmation(row, new.name, number) for number, row in by_hole.items())),
    )


def with_holes(spec: Spec[Any], rows: Sequence[HoleRow], free_pads: Collection[str]) -> tuple[Spec[Any], list[HoleRow]]:
    """The corrected Spec, and the rows that are for another form. The pads of the mounts in `free_pads` may grow."""
    mounts = [mount for mount in spec.interface.mounts if mount.holes]
    carrier = spec.interface.support or (mounts[0] if len(mounts) == 1 and mounts[0].use == "spare" else None)
    idle = list(rows)
    for mount in mounts:
        names = (usual_spelling(mount.name), *([""] if mount is carrier else []))
        if own := [row for row in idle if row.mount in names and row.is_for(spec.unit)]:
            spec = _with_face(spec, mount, own, mount.name in free_pads)
            idle = [row for row in idle if row not in own]
    return spec, idle
