"""The bill of materials. Its texts are sizes and standards, which read the same in every language of a sheet."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from typing import Any

from geargeom.checks.bolts import worst_bolt
from geargeom.checks.needed import toleranced_seats
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.sheets.anchors import bolt_hole, propose_anchor
from geargeom.drawing.sheets.features import key_text
from geargeom.drawing.words import MARKS, Words
from geargeom.drive.accessory import Accessory
from geargeom.drive.buffers import BOLT, BUFFER
from geargeom.drive.couplings import Coupling
from geargeom.drive.items import purchase
from geargeom.drive.layout import Layout
from geargeom.drive.loads import drive_body
from geargeom.drive.seating import Seating
from geargeom.drive.steelwork import Steelwork, bolt_for
from geargeom.loads.support import SupportLoads, support_loads
from geargeom.order.enquiry import backstop_words
from geargeom.output.metadata import options_text
from geargeom.records import IF_SET, Record
from geargeom.spec.interface import Key, MachineShaft, Mount, Seat, ShaftEnd
from geargeom.spec.values import Dim
from geargeom.standards.steel import BUFFER_BOLT_CLASS

HEADER = ("Item", "Quantity", "Name", "Designation", "Maker", "Bores and shafts", "Keys", "Mass (kg)", "Remarks")
_FLANGE_FORMS = {0: " B5", 1: " V1", -1: " V3"}  # of IEC 60034-7, by which way the body runs: level, up, down
_ASSUMED = MARKS["assumed"]
_PACKING_REMARKS = {
    "motor packing": "Steel; our proposal. Machine it 2 mm low and make that up with shims on alignment.",
    "reducer packing": "Steel; our proposal. Leave it 2 mm high, so that the motor takes shims on alignment.",
}


@dataclass(frozen=True)
class Item(Record):
    """One line. `mass_kg` is for the whole quantity, and None where nobody publishes it. * is inferred, ** assumed."""

    item: int
    quantity: int
    name: str
    designation: str
    maker: str = ""
    bores: str = ""
    keys: str = ""
    mass_kg: float | None = None
    mass_assumed: bool = False
    remarks: str = ""
    centre_mm: tuple[float, ...] = field(default=(), metadata=IF_SET)  # of gravity, of an accessory
    duty: Mapping[str, float | str] = field(default_factory=dict, metadata=IF_SET, hash=False)  # that it is bought by


def _item(name: str, designation: str, mass: Dim | None, remarks: str, quantity: int = 1, **texts: Any) -> Item:
    """A line that has no number yet."""
    item = Item(0, quantity, name, designation, remarks=remarks, **texts)
    return replace(item, mass_kg=mass.value, mass_assumed=mass.uncertain) if mass else item


@dataclass(frozen=True)
class _Lines:
    layout: Layout
    words: Words

    @cached_property
    def loads(self) -> SupportLoads:
        return support_loads(drive_body(self.layout))

    def seat(self, seat: Seat) -> str:
        tolerance = seat.tolerance + MARKS.get(seat.tolerance_grade, "")
        return f"Ø{self.words.marked(seat.diameter)} {tolerance}".strip()

    def end(self, end: ShaftEnd) -> str:
        tolerance = end.tolerance + MARKS.get(end.tolerance_grade, "")
        return f"Ø{self.words.marked(end.diameter)} {tolerance} × {self.words.marked(end.length)}"

    def keyway(self, key: Key | None) -> str:
        return key_text(key, self.words, with_length=False) if key else ""

    def key(self, shaft: ShaftEnd | MachineShaft | None) -> str:
        return key_text(shaft.key, self.words) if shaft and shaft.key else ""

    def motor(self) -> Item:
        motor = self.layout.motor
        placed = self.layout.placed
        wanted = motor.wanted
        form = "" if placed is None else " B3" if placed.on_feet else _FLANGE_FORMS[round(placed.back.z)]
        supply = {"poles": wanted.poles, "hertz": wanted.frequency_hz, "speed": wanted.speed_rpm}
        rating = self.words("motor rating", power=motor.power_kw, **supply)
        designation = f"IEC {motor.frame.name}{form}, {rating}"
        shaft = placed.shaft if placed else None
        stub = f"Ø{self.words.marked(motor.shaft_diameter)} × {self.words.marked(motor.shaft_length)}"
        size = self.end(shaft) if shaft else stub
        remarks = "Any maker's. Its body is assumed." if placed else "Supplied on the reducer."
        return _item("motor", designation, motor.mass_kg, remarks, bores=size, keys=self.key(shaft))

    def hubs(self, hubs: Sequence[Seating]) -> dict[str, Any]:
        return {
            "bores": " / ".join(self.seat(hub.bore.seats[0]) for hub in hubs),
            "keys": " / ".join(self.keyway(hub.bore.key) or "-" for hub in hubs),
        }

    def accessory(self, one: Accessory) -> Item:
        hubs = one.joint.from_driving_side if one.joint else [one.seating] if one.seating else []
        text = purchase.remarks(one)
        if one.joint:
            text += f" Bores from the driving side. Shaft ends {self.words.marked(one.joint.gap)} mm apart."
        mass = one.mass_kg if one.components else None
        item = _item(one.name, purchase.designation(one, self.words), mass, text, **self.hubs(hubs))
        if not one.components:
            return replace(item, maker=self.layout.spec.maker, duty=one.duty)
        return replace(item, centre_mm=tuple(round(value, 1) for value in one.centre.xyz), duty=one.duty)

    def coupling(self, coupling: Coupling) -> Item:
        spec = coupling.order.model
        hubs = coupling.joint.from_driving_side
        text = f"{spec.description.capitalize()}. Bores from the driving side, finished."
        text += f" Shaft ends {self.words.marked(coupling.gap)} mm apart."
        for hub in hubs:
            if hub.overhang_mm > 0.5:
                text += f" Counterbore the hub on the {hub.end.name} by {self.words.number(hub.overhang_mm)} mm."
        return _item(coupling.name, spec.unit.name, spec.mass_kg, text, maker=spec.maker, **self.hubs(hubs))

    def reducer(self) -> Item:
        spec = self.layout.spec
        ends = sorted(spec.interface.shafts, key=lambda end: end.role)
        bores = [self.end(end) for end in ends]
        keys = [self.key(end) or "-" for end in ends]
        for bore in spec.interface.bores:
            bores.append(" + ".join(map(self.seat, toleranced_seats(bore.seats))))
            keys.append(self.words("shrink disc").lower() if bore.disc else self.keyway(bore.key))
        oil = f" Oil: {spec.oil_l.value:g} l." if spec.oil_l else ""
        text = f"{spec.description[:1].upper()}{spec.description[1:]}; {options_text(spec)}.{oil}"
        if self.layout.order.has_backstop:
            text += f" With {backstop_words(self.layout.order.duty)}."
        name = f"{spec.unit.name}, i = {self.words.number(self.layout.order.unit.ratio or 1)}"
        joints: dict[str, Any] = {"bores": " / ".join(bores), "keys": " / ".join(keys)}
        return _item("reducer", name, spec.mass_kg, text, maker=spec.maker, **joints)

    def machine_shaft(self) -> Iterator[Item]:
        material = self.layout.file.machine.material.name
        if end := self.layout.machine_end:
            remarks = "Part of the machine. Only its end is shown."
            yield _item("machine shaft", material, None, remarks, bores=self.end(end), keys=self.key(end))
        elif shaft := self.layout.spec.interface.machine_shaft:
            seats = f"{' + '.join(map(self.seat, toleranced_seats(shaft.seats)))} × {self.words.marked(shaft.length)}"
            origin = "as the maker prints it" if shaft.printed else "our proposal"
            remarks = f"Part of the machine. Its end is {origin}."
            yield _item("machine shaft", material, None, remarks, bores=seats, keys=self.key(shaft))

    def steel(self, work: Steelwork) -> Item:
        size = " × ".join(self.words.number(side, 1) for side in work.size) + _ASSUMED
        remarks = _PACKING_REMARKS.get(work.name, "Steel; our proposal. The cut list has its parts.")
        if (frame := self.layout.support.frame) and frame.ladder.sides[0] in work.pieces[0].blanks:
            size = f"{frame.ladder.channel.name}, {size}"
        if not work.pieces[0].blanks:
            remarks = "Steel; our proposal, with no check of its strength."
        prefix = "Ø" if work.round else ""
        if work.name == BUFFER:
            force = max(case.arm_force_n or 0 for case in self.loads.cases)
            remarks = f"From the reducer's maker, for {self.words.figure(force / 1000)} kN. Its size is assumed."
        elif work.name == BOLT:
            prefix = "M"
            remarks = f"Property class {BUFFER_BOLT_CLASS}, locked in the post. Cut it to suit the real buffers."
        mass = work.mass_kg if work.mass_kg.value else None  # a washer rounds to nothing
        return _item(work.name, prefix + size, mass, remarks, len(work.pieces))

    def bolts(self, name: str, mount: Mount, thread: float | None = None) -> Item:
        hole = bolt_hole(mount)
        size = f"M{thread or bolt_for(hole):g}{'' if hole.tapped or thread else _ASSUMED}"
        remarks = "Into tapped holes, with washers." if hole.tapped else "With nuts and washers."
        return _item(name, size, None, f"{remarks} Length to suit. Not modelled.", len(mount.holes))

    def fasteners(self, options: SheetOptions) -> Iterator[Item]:
        footing = self.layout.footing
        placed = self.layout.placed
        interface = self.layout.spec.interface
        if motor_seat := placed.foot if placed and placed.on_feet else interface.motor_flange:
            yield self.bolts("motor bolt", motor_seat)
        frame = self.layout.support.frame
        seat = frame.reducer if frame and not frame.holds else interface.support or self.layout.support.seat
        if seat and seat.holes and seat is not footing:
            yield self.bolts("reducer bolt", seat)
        hole = bolt_hole(footing)
        if footing.flange or hole.tapped:
            yield self.bolts("reducer bolt", footing, options.anchor)
        else:
            anchor = propose_anchor(hole, options)
            size = f"M{self.words.marked(anchor.thread)} × {self.words.marked(anchor.length)}"
            remarks = "With nuts and washers. A proposal: the civil engineer decides. Not modelled."
            worst = worst_bolt(self.loads, anchor.thread.value)
            if worst and worst.least_class:
                remarks = f"Property class {worst.least_class.name} or better. {remarks}"
            yield _item("anchor bolt", size, None, remarks, len(footing.holes))


def bill(layout: Layout, options: SheetOptions, lang: str = "en") -> tuple[Item, ...]:
    """Numbered along the power's flow, then guards, steelwork and the bolts. Names and remarks are always English."""
    lines = _Lines(layout, Words(lang))
    bought = [one for one in layout.accessories if not one.is_guard]
    items = [lines.motor()]
    if layout.input_coupling:
        items.append(lines.coupling(layout.input_coupling))
    items += [lines.accessory(one) for one in bought if one.shaft != "output"]
    items.append(lines.reducer())
    if layout.output_coupling:
        items.append(lines.coupling(layout.output_coupling))
    items += [lines.accessory(one) for one in bought if one.shaft == "output"]
    items += lines.machine_shaft()
    items += [lines.accessory(one) for one in layout.accessories if one.is_guard]
    items += [*map(lines.steel, layout.support.steel), *lines.fasteners(options)]
    return tuple(replace(item, item=number) for number, item in enumerate(items, 1))


def _remarks(item: Item) -> str:
    """With what the marks mean, as a row may be copied out by itself. A mass stays a number, so its doubt goes here."""
    marks = re.findall(r"\*+", f"{item.designation} {item.bores} {item.keys} {item.remarks}")
    meanings = [f"{mark} {grade.capitalize()}." for grade, mark in MARKS.items() if mark in marks]
    return " ".join([f"{item.remarks} The mass is an estimate." if item.mass_assumed else item.remarks, *meanings])


def bill_rows(items: Sequence[Item]) -> list[tuple[object, ...]]:
    """The bill as a table, with its header."""
    cells = attrgetter("item", "quantity", "name", "designation", "maker", "bores", "keys", "mass_kg")
    return [HEADER, *((*cells(item), _remarks(item)) for item in items)]
