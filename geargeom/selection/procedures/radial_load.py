"""The radial load on a reducer's output shaft, against the capacity that its table of ratings may hold."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import Column, Reading, next_to, source_of
from geargeom.catalog.table import Row
from geargeom.errors import DamagedData
from geargeom.findings import OUR_RULE, against, failed, not_published
from geargeom.numbers import figure
from geargeom.selection.common import NO_RADIAL_LOAD, unpublished_radial
from geargeom.selection.duty import Duty, torque_nm
from geargeom.selection.procedure import RADIAL, Assessment, Rating, Step
from geargeom.selection.pull import pull_of

_RULE = "radial-load"
_UNLOADED = Assessment((NO_RADIAL_LOAD,))
_BEARING_LIFE_EXPONENT = 3  # at equal life, a ball bearing's load falls with the cube root of its speed


class Capacity(NamedTuple):
    newtons: float
    source: str
    errata: tuple[str, ...]
    damaged: tuple[str, ...]


class ShaftLimits(NamedTuple):
    """One column of forces, in the rows of one size and ratio by input speed."""

    rows: Mapping[float, Row]
    column: Column

    @property
    def is_listed(self) -> bool:
        return any(self.column.name in row.table.index for row in self.rows.values())

    def at(self, rpm: float, what: str) -> Capacity | None:
        """None if none is printed. A limit holds at slower speeds. Raises DamagedData beside an unusable cell."""
        name = self.column.name
        speeds = next_to(sorted(speed for speed, row in self.rows.items() if row.text(name)), rpm)
        if not speeds:
            return None
        rows = tuple(self.rows[speed] for speed in speeds)
        for speed, row in zip(speeds, rows, strict=True):
            if row.unusable(name):
                raise DamagedData(f"The {what} capacity at {figure(speed)} rpm is unusable ({row.source}).")
        errata = tuple(erratum for row in rows if (erratum := row.erratum(name)))
        share = (rpm - speeds[0]) / (speeds[1] - speeds[0]) if len(speeds) > 1 else 0
        reading = Reading(None, "", rows, source_of(rows), errata, share=share)
        newtons = reading.value(self.column)
        if not newtons:
            return None
        newtons *= min(1, speeds[-1] / rpm) ** (1 / _BEARING_LIFE_EXPONENT)
        return Capacity(newtons, reading.source, tuple(map(str, errata)), reading.damaged(f"The {what} capacity"))


def is_hollow(unit_type: UnitType, duty: Duty) -> bool:
    usual = "solid" if "solid" in unit_type.outputs and duty.options.get("mounting") != "torque-arm" else "hollow"
    return bool(duty.options.get("output", usual) == "hollow")


def distance_table(unit_type: UnitType) -> str:
    """The name of the table for a load off the middle, which need not exist."""
    return f"factors/{unit_type.settings.get('radial', 'radial')}"


class RadialLoad:
    """Reads factors/elements for the pull of a sprocket or pulley, and factors/radial for a load off the middle."""

    def __init__(self, catalog: Catalog, cite: Callable[[str], str]) -> None:
        self._catalog = catalog
        self._cite = cite
        self._has = cache(self._catalog.has)

    def _row(self, table: str, key: str) -> Row | None:
        return self._catalog.table(table).get(key) if self._has(table) else None

    def _cited(self, topic: str, row_source: str) -> str:
        """A row, after the rule's own place if the folder gives one."""
        rule = self._cite(topic)
        return row_source if rule == self._catalog.source else f"{rule}; {row_source}"

    def assess(self, unit_type: UnitType, size: str, limits: ShaftLimits, duty: Duty, rating: Rating) -> Assessment:
        if not (duty.radial_load_n or duty.element):
            return _UNLOADED
        pull = self._pull(duty, min(duty.speed_rpm / rating.ratio, duty.output_rpm))
        load = max(duty.radial_load_n or 0, (pull and pull.value) or 0)
        steps = (pull,) if pull else ()
        if not load or not limits.is_listed:
            return Assessment((unpublished_radial(duty, self._cite("shaft_loads")),), steps)
        if is_hollow(unit_type, duty):
            text = f"The radial capacity is printed for a solid shaft, not a hollow one: ask about {figure(load)} N."
            return Assessment(
                (not_published(_RULE, text, self._cite("hollow_bearings"), RADIAL).about(load, "N"),), steps
            )
        try:
            return self._capacity_check(load, steps, self._row(distance_table(unit_type), size), limits, duty)
        except DamagedData as error:
            return Assessment((failed(_RULE, error.message, inputs=RADIAL),), steps)

    def _pull(self, duty: Duty, output_rpm: float) -> Step | None:
        """The pull of a sprocket, gear or pulley, from the bare absorbed power."""
        pull = pull_of(self._catalog, duty, duty.figures)
        if pull is None:
            return None
        torque = torque_nm(duty.power_kw, output_rpm)
        working = f"F = 2 T K / Dp = 2 × {figure(torque)} N·m × {pull.factor:g} / {pull.pitch_diameter_mm:g} mm"
        source = self._cited("radial_load", pull.source) if pull.source else OUR_RULE
        return Step("radial load", pull.force_n(torque), "N", working, source)

    def _capacity_check(
        self, load: float, steps: tuple[Step, ...], shaft: Row | None, printed: ShaftLimits, duty: Duty
    ) -> Assessment:
        capacity = printed.at(duty.speed_rpm, "radial")
        if capacity is None:
            text = f"No radial capacity is printed for this size: ask about {figure(load)} N."
            return Assessment((not_published(_RULE, text, inputs=RADIAL).about(load, "N"),), steps)
        allowed = capacity.newtons
        source = capacity.source
        damaged = capacity.damaged
        working = " ".join(("CR, at the middle of a solid shaft end.", *capacity.errata))
        steps += (Step("radial capacity", allowed, "N", working, self._cited("radial_mid", source)),)
        what = "The radial load, taken at the middle of a solid shaft end"
        warnings: tuple[str, ...] = ()
        if (distance := duty.load_distance_mm) is not None:
            if shaft is None:
                text = f"No rule is printed for a load off the middle: ask about {figure(load)} N at {distance:g} mm."
                return Assessment((not_published(_RULE, text, inputs=RADIAL).about(load, "N"),), steps)
            limits = tuple(self._limits_at(distance, allowed, shaft, printed.column.scale))
            lowest = min(limits, key=lambda step: step.value or 0)
            steps += limits
            allowed = lowest.value or 0
            source = lowest.source
            what = f"The radial load {distance:g} mm from the shoulder of a solid shaft end"
            if (end := shaft.metric("L")) and distance > end:
                beyond = f"beyond the {end:g} mm shaft end"
                warnings = (f"The radial load acts {distance:g} mm from the shoulder, {beyond}.",)
        return Assessment((against(_RULE, what, load, allowed, "N", source, RADIAL),), steps, warnings, damaged=damaged)

    def _limits_at(self, distance: float, at_middle: float, shaft: Row, newtons: float) -> Iterator[Step]:
        """The bearing's and the shaft's limit. `newtons` is the printed unit of force, in which c is given too."""
        a = _length(shaft, "a")
        b = _length(shaft, "b")
        working = f"CR × a / (b + H) = {figure(at_middle)} × {a:g} / ({b:g} + {distance:g})"
        source = self._cited("radial_bearing", shaft.source)
        yield Step("radial limit of the bearing", at_middle * a / (b + distance), "N", working, source)
        f = _length(shaft, "f") if shaft.text("f") else 0
        if shaft.text("c") and f + distance > 0:
            c = shaft.required("c") * newtons * a / shaft.required("a")
            working = f"c / H = {figure(c)} N·mm / {distance:g}"
            if f:
                working = f"c / (f + H) = {figure(c)} N·mm / ({f:g} + {distance:g})"
            source = self._cited("radial_shaft", shaft.source)
            yield Step("radial limit of the shaft", c / (f + distance), "N", working, source)


def _length(row: Row, column: str) -> float:
    """In mm."""
    return row.metric(column) or row.required(column)
