"""The mounting drawing: three views, sections of the shaft ends and bores, and the data box."""

from collections.abc import Collection, Iterator, Mapping
from itertools import product
from string import ascii_uppercase
from typing import Any

from geargeom.drawing.layout.compose import Content, Detail
from geargeom.drawing.layout.tables import Notes, pairs
from geargeom.drawing.layout.views import Dimensioner, View
from geargeom.drawing.options import RatingData
from geargeom.drawing.sheet import Cell
from geargeom.drawing.sheets import sections
from geargeom.drawing.sheets.features import dimension_features, end_text, fit_text, key_text
from geargeom.drawing.sheets.marks import draw_centre_of_gravity, draw_cut, lifting_notes
from geargeom.drawing.sheets.notes import dims_of, errata, origins, rating_source, remarks, thermal_text, title_fields
from geargeom.drawing.sheets.repeats import leave_to_section, spans
from geargeom.drawing.sheets.rotation import draw_rotation, rotation_notes, rotation_rows
from geargeom.drawing.words import MARKS, Words, mark_of
from geargeom.loads.body import Loading, unit_body
from geargeom.loads.masses import motor_mass
from geargeom.spec.interface import Interface, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.standards import asme_b17_1, keys


def _details(interface: Interface, views: Collection[View], words: Words) -> Iterator[Detail]:
    """A section of each keyed end and bore, with its cutting plane. Of two that are alike, one serves both."""
    letters = iter(ascii_uppercase)
    ends: dict[tuple[str, float, str], list[ShaftEnd]] = {}
    for end in interface.shafts:
        ends.setdefault((end.role, end.diameter.value, end.tolerance), []).append(end)
    for alike in ends.values():
        end = alike[0]
        if key := end.key:
            letter = next(letters)
            for one in alike:
                middle = one.shoulder + one.direction * (key.start.value + key.length.value / 2)
                draw_cut(views, letter, middle, -one.direction, one.diameter.value / 2)
            fit = end_text(words, end)
            section = sections.keyed_shaft(f"{end.name} key", end.name, end.diameter, fit, key, words)
            section.caption = f"{letter}-{letter}  {section.caption}"
            yield Detail(section, 30, least=8, family="keys")
    for bore in interface.bores:
        along = sections.hollow_shaft(bore, words) if interface.machine_shaft and bore.role == "output" else None
        if along:
            if any(spans(view, bore.entry, bore.entry + bore.direction * bore.length) for view in views):
                along.dimensions = [one for one in along.dimensions if one.name != "hollow shaft length"]
            yield Detail(along, 80, least=30)
        twins = [other for other in interface.bores if other.key and other.seats[0] == bore.seats[0]]
        if bore.key and bore is twins[0]:
            letter = next(letters)
            for twin in twins:
                middle = twin.entry + twin.direction * (twin.seats[0].length.value / 2)
                draw_cut(views, letter, middle, twin.direction, twin.outer_diameter.value / 2)
            caption = words("both hubs") if len(twins) > 1 else words.name(bore.name)
            section = sections.keyed_bore(bore, bore.key, f"{letter}-{letter}  {caption}", words)
            if along:
                section.dimensions = [one for one in section.dimensions if one.prefix != "Ø"]
            yield Detail(section, 44, least=20, family="hubs")


def _is_reducer(spec: Spec[Any]) -> bool:
    return spec.unit.output is not None or spec.band is not None


def _mass(spec: Spec[Any], words: Words) -> str:
    return f"{words.marked(spec.mass_kg, 3)} kg" if spec.mass_kg else words("not published")


def _data(spec: Spec[Any], rating: RatingData, words: Words) -> Iterator[tuple[str, str]]:
    missing = words("not published")

    def given(value: float | None, unit: str) -> str:
        return missing if value is None else f"{words.figure(value)} {unit}"

    is_reducer = _is_reducer(spec)
    ratio = words.number(rating.ratio) if rating.ratio else ""
    at = f" (i = {ratio})" if rating.band and ratio else ""
    if is_reducer:
        yield words("ratio"), words.text(rating.band or ratio or str(spec.band or missing))
    is_peak = bool(rating.torques_nm) and (rating.torque_nm or 0) > rating.torques_nm[0][1]
    yield words("power at maximum" if is_peak else "rated power") + at, given(rating.power_kw, "kW")
    if is_reducer:
        limit = dict(rating.thermal_kw).get(spec.unit.cooling or "none")
        yield words("thermal limit") + at, thermal_text(limit, rating.thermal_ambient_c, spec.unit.cooling, words)
    yield words("input speed" if is_reducer else "at speed"), given(rating.speed_rpm, "rpm")
    for name, torque_nm in rating.torques_nm or (("rated", rating.torque_nm),):
        yield words(f"{name} torque") + at, given(torque_nm, "N·m")
    yield words("mass"), _mass(spec, words)
    if (motor := spec.interface.motor) and motor.mass_kg:
        yield words("motor besides"), f"{words.marked(motor.mass_kg)} kg"
    if is_reducer:
        yield words("oil"), f"{words.marked(spec.oil_l)} l" if spec.oil_l else missing
        yield words("cooling"), words.name(f"cooling {spec.unit.cooling or 'standard'}")
        yield from rotation_rows(rating.turnings, rating.backstop, words)
    interface = spec.interface
    diameters = {one.name: one.diameter for one in interface.shafts}
    diameters |= {bore.name: bore.seats[0].diameter for bore in interface.bores}
    for name, diameter in diameters.items():
        if asme_b17_1.covers(diameter.value):
            yield words.name(name).capitalize(), f"Ø{asme_b17_1.in_inches(diameter.value)} in{mark_of(diameter)}"
    for role, (key, diameter) in {end.role: (end.key, end.diameter) for end in interface.shafts if end.key}.items():
        yield words(f"{role} key"), f"{key_text(key, words)} {keys.name(diameter.value)}"
    for disc in (bore.disc for bore in spec.interface.bores if bore.disc):
        facts = (f"{words.figure(disc.torque_nm.value)} N·m" if disc.torque_nm else "", words.text(disc.bolts))
        yield words("shrink disc"), ", ".join(filter(None, facts)) or missing


def mounting(spec: Spec[Any], views: Mapping[Cell, View], rating: RatingData, words: Words) -> Content:
    """`views` have their features drawn, and get their dimensions here."""
    flanges = [mount.flange for mount in spec.interface.mounts if mount.flange]
    fits = {size: fit_text(words, size, one.spigot_tolerance) for one in flanges if (size := one.spigot_diameter)}
    dimensioner = Dimensioner(views.values())
    dimensioner.measures((one for one in spec.measures if "mounting" in one.sheets), fits)
    dimension_features(dimensioner, spec.interface, words)
    draw_rotation(views.values(), rating.turnings, words)
    details = list(_details(spec.interface, views.values(), words))
    for view, detail in product(views.values(), details):
        leave_to_section(view, detail.board)
    lifting = []
    if _is_reducer(spec):
        body = unit_body(spec, Loading(()))
        draw_centre_of_gravity(views.values(), body)
        estimate = f"{words.number(body.mass_kg, 0)} kg{MARKS['assumed']}"
        mass = _mass(spec, words) if spec.mass_kg else estimate
        if motor_mass(spec):  # the centre of gravity counts it
            is_printed = spec.mass_kg and not spec.mass_kg.uncertain and not body.estimated
            mass = words("with its motor", mass=f"{words.number(body.mass_kg, 0)} kg" if is_printed else estimate)
        lifting = lifting_notes(body, mass, words)
    dims = dims_of([*views.values(), *(detail.board for detail in details)])
    holes = [hole.diameter for mount in spec.interface.mounts for hole in mount.holes]
    notes = [
        words("marks"),
        words("housing"),
        *lifting,
        *rotation_notes(rating.turnings, words),
        *remarks(spec, words),
        *origins(dims, words),
        *rating_source(rating, words),
        *errata([*dims, *holes, spec.mass_kg, spec.oil_l], words),
    ]
    tables = (Notes(words("notes"), notes), pairs(words("data"), list(_data(spec, rating, words))))
    return Content(views, tables, title_fields(spec, rating, words("mounting drawing"), words), details)
