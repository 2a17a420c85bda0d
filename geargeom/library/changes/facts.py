"""A Spec as named figures, in the words of a drawing."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from geargeom.drawing.options import sheet_kinds
from geargeom.library.changes.change import shown
from geargeom.numbers import trimmed
from geargeom.spec.interface import Bore, Key, MachineShaft, Mount, Seat, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import Dim, Vec

_MOUNTING = ("mounting",)
_BOTH = ("mounting", "foundation")
_SHAFT = ("machine_shaft",)


class Fact(NamedTuple):
    """`mates` is true where a neighbouring part depends on it. A tuple is a pattern of holes."""

    value: float | str | tuple[Vec, ...]
    mates: bool
    sheets: tuple[str, ...]
    unit: str = ""
    grade: str = ""


Facts = Iterator[tuple[str, Fact]]
Figures = dict[str, Dim | Vec | float | str | None]


def _facts(owner: str, sheets: tuple[str, ...], values: Figures, mates: bool = True) -> Facts:
    for name, value in values.items():
        what = f"{owner} {name}".strip()
        if isinstance(value, Dim):
            yield what, Fact(round(value.value, 6), mates, sheets, grade=value.grade)
        elif isinstance(value, Vec):
            yield what, Fact(f"({', '.join(trimmed(axis, 3) for axis in value.xyz)})", mates, sheets)
        elif value is not None and value != "":
            yield what, Fact(value, mates, sheets)


def _key(owner: str, key: Key | None, sheets: tuple[str, ...]) -> Facts:
    if key:
        size = "×".join(shown(dim.value) for dim in (key.width, key.height, key.length))
        yield from _facts(owner, sheets, {"key": size, "keyway depth": key.shaft_depth, "hub keyway": key.hub_depth})


def _seats(owner: str, seats: tuple[Seat, ...], sheets: tuple[str, ...]) -> Facts:
    for number, seat in enumerate(seats, 1):
        name = f"{owner} step {number}" if len(seats) > 1 else owner
        length = seat.length if len(seats) > 1 else None  # a single seat has the length of its owner
        yield from _facts(name, sheets, {"diameter": seat.diameter, "length": length, "tolerance": seat.tolerance})


def _shaft(end: ShaftEnd) -> Facts:
    figures: Figures = {"diameter": end.diameter, "length": end.length, "tolerance": end.tolerance}
    figures |= {"hub tolerance": end.hub_tolerance, "shoulder at": end.shoulder, "direction": end.direction}
    yield from _facts(end.name, _MOUNTING, figures)
    yield from _key(end.name, end.key, _MOUNTING)


def _bore(bore: Bore) -> Facts:
    yield from _seats(f"{bore.name} bore", bore.seats, _MOUNTING)
    yield from _facts(bore.name, _MOUNTING, {"length": bore.length, "entry at": bore.entry, "profile": bore.profile})
    yield from _facts(bore.name, _MOUNTING, {"outer diameter": bore.outer_diameter}, mates=False)
    yield from _key(bore.name, bore.key, _MOUNTING)
    if disc := bore.disc:
        figures: Figures = {"diameter": disc.outer_diameter, "width": disc.width, "bolts": disc.bolts}
        yield from _facts("shrink disc", _MOUNTING, {**figures, "torque in N·m": disc.torque_nm}, mates=False)


def _machine_shaft(shaft: MachineShaft) -> Facts:
    yield from _seats("machine shaft", shaft.seats, _SHAFT)
    yield from _key("machine shaft", shaft.key, _SHAFT)
    figures: Figures = {"length": shaft.length, "least shoulder": shaft.shoulder_diameter}
    figures |= {"largest fillet": shaft.fillet, "chamfer": shaft.chamfer, "classes": ", ".join(shaft.tolerances)}
    figures |= {"end thread": shaft.end_thread, "end thread depth": shaft.end_thread_depth}
    yield from _facts("machine shaft", _SHAFT, figures)


def _mount(mount: Mount) -> Facts:
    sheets = _BOTH if mount.use == "support" else _MOUNTING
    figures: Figures = {"face at": mount.origin}
    if mount.holes:
        sizes = dict.fromkeys(f"{'M' if hole.tapped else ''}{shown(hole.diameter.value)}" for hole in mount.holes)
        plain = len(sizes) == 1 and not mount.holes[0].tapped
        figures |= {"hole diameter": mount.holes[0].diameter if plain else ", ".join(sizes)}
        figures |= {"hole depth": mount.holes[0].depth}  # it sets the length of the bolts
        yield f"{mount.name} holes", Fact(tuple(hole.centre for hole in mount.holes), True, sheets)
    if flange := mount.flange:
        figures |= {"outer diameter": flange.outer_diameter, "bolt circle": flange.bolt_circle}
        figures |= {"spigot diameter": flange.spigot_diameter, "spigot height": flange.spigot_height}
        figures |= {"spigot tolerance": flange.spigot_tolerance, "across flats": flange.across_flats}
    yield from _facts(mount.name, sheets, figures)


def _all(spec: Spec[Any]) -> Facts:
    face = spec.interface
    for measure in spec.measures:
        dim = measure.dim
        yield measure.name, Fact(round(dim.value, 6), measure.interface, measure.sheets, grade=dim.grade)
    for end in face.shafts:
        yield from _shaft(end)
    for bore in face.bores:
        yield from _bore(bore)
    for mount in face.mounts:
        yield from _mount(mount)
    if arm := face.arm:
        eye: Figures = {"at": arm.centre, "diameter": arm.diameter, "width": arm.width}
        yield from _facts("torque-arm eye", _BOTH, eye | {"tolerance": arm.tolerance})
    if face.machine_shaft:
        yield from _machine_shaft(face.machine_shaft)
    for name, amount, unit, sheets in (("mass", spec.mass_kg, "kg", _BOTH), ("oil", spec.oil_l, "l", _MOUNTING)):
        if amount:
            yield name, Fact(amount.value, False, sheets, unit, amount.grade)
    yield "envelope", Fact("×".join(trimmed(side, 1) for side in spec.bounds.size.xyz), False, ())
    yield from _facts("", (), {"paint": spec.colour}, mates=False)
    yield from _facts("", _MOUNTING, {"description": spec.description, "ratio band": str(spec.band or "")}, mates=False)


def facts(spec: Spec[Any]) -> dict[str, Fact]:
    found: dict[str, Fact] = {}
    kinds = sheet_kinds(spec)
    for name, fact in _all(spec):
        while name in found and found[name].value != fact.value:
            name += " (second)"
        found.setdefault(name, fact._replace(sheets=tuple(kind for kind in kinds if kind in fact.sheets)))
    return found
