"""The radial load on a reducer's output shaft, against the capacity that its table of ratings may hold."""

from collections.abc import Callable, Iterator
from functools import cache

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import Curve, source_of
from geargeom.catalog.table import Row
from geargeom.errors import DamagedData
from geargeom.findings import OUR_RULE, against, failed, not_published
from geargeom.numbers import figure
from geargeom.selection.common import NO_RADIAL_LOAD, unpublished_radial
from geargeom.selection.duty import Duty, torque_nm
from geargeom.selection.procedure import RADIAL, Assessment, Rating, Step
from geargeom.selection.pull import pull_of
from geargeom.standards import methods

_RULE = "radial-load"
_UNLOADED = Assessment((NO_RADIAL_LOAD,))
_BEARING_LIFE_EXPONENT = 3  # at equal life, a ball bearing's load falls with the cube root of its speed


class RadialLoad:
    """Reads factors/elements for the pull of a sprocket or pulley, and factors/radial for a load off the middle."""

    def __init__(self, catalog: Catalog, cite: Callable[[str], str]) -> None:
        self._catalog = catalog
        self._cite = cite
        self._has = cache(self._catalog.has)

    def _row(self, table: str, key: str) -> Row | None:
        return self._catalog.table(table).get(key) if self._has(table) else None

    def assess(self, unit_type: UnitType, size: str, curve: Curve, duty: Duty, rating: Rating) -> Assessment:
        if not (duty.radial_load_n or duty.element):
            return _UNLOADED
        pull = self._pull(duty, min(duty.speed_rpm / rating.ratio, duty.output_rpm))
        load = max(duty.radial_load_n or 0, (pull and pull.value) or 0)
        steps = (pull,) if pull else ()
        if not load or curve.table.radial_load.name not in curve.table.table.index:
            return Assessment((unpublished_radial(duty, self._cite("shaft_loads")),), steps)
        usual = "solid" if "solid" in unit_type.outputs and duty.options.get("mounting") != "torque-arm" else "hollow"
        if duty.options.get("output", usual) == "hollow":
            text = f"The radial capacity is printed for a solid shaft, not a hollow one: ask about {figure(load)} N."
            return Assessment((not_published(_RULE, text, self._cite("hollow_bearings"), RADIAL),), steps)
        try:
            return self._capacity_check(load, steps, size, curve, duty)
        except DamagedData as error:
            return Assessment((failed(_RULE, error.message, inputs=RADIAL),), steps)

    def _pull(self, duty: Duty, output_rpm: float) -> Step | None:
        """The pull of a sprocket, gear or pulley, from the bare absorbed power."""
        pull = pull_of(self._catalog, duty, methods.figures_in(duty.given))
        if pull is None:
            return None
        torque = torque_nm(duty.power_kw, output_rpm)
        working = f"F = 2 T K / Dp = 2 × {figure(torque)} N·m × {pull.factor:g} / {pull.pitch_diameter_mm:g} mm"
        source = f"{self._cite('radial_load')}; {pull.source}" if pull.source else OUR_RULE
        return Step("radial load", pull.force_n(torque), "N", working, source)

    def _capacity_check(self, load: float, steps: tuple[Step, ...], size: str, curve: Curve, duty: Duty) -> Assessment:
        column = curve.table.radial_load
        reading = curve.at(duty.speed_rpm)
        for row in reading.rows:
            if row.unusable(column.name):
                raise DamagedData(f"The radial capacity at {row.text('input_rpm')} rpm is unusable ({row.source}).")
        allowed = reading.value(column)
        if not allowed:
            text = f"No radial capacity is printed for this size: ask about {figure(load)} N."
            return Assessment((not_published(_RULE, text, inputs=RADIAL),), steps)
        allowed *= min(1, curve.speeds[-1] / duty.speed_rpm) ** (1 / _BEARING_LIFE_EXPONENT)
        source = source_of(reading.rows)
        errata = tuple(erratum for row in reading.rows if (erratum := row.erratum(column.name)))
        damaged = reading._replace(errata=errata).damaged("The radial capacity")
        working = " ".join(("CR, at the middle of a solid shaft end.", *map(str, errata)))
        steps += (Step("radial capacity", allowed, "N", working, f"{source}; {self._cite('radial_mid')}"),)
        what = "The radial load, taken at the middle of a solid shaft end"
        warnings: tuple[str, ...] = ()
        if (distance := duty.load_distance_mm) is not None:
            shaft = self._row("factors/radial", size)
            if shaft is None:
                text = f"No rule is printed for a load off the middle: ask about {figure(load)} N at {distance:g} mm."
                return Assessment((not_published(_RULE, text, inputs=RADIAL),), steps)
            limits = tuple(self._limits_at(distance, allowed, shaft, column.scale))
            lowest = min(limits, key=lambda step: step.value or 0)
            steps += limits
            allowed = lowest.value or 0
            source = lowest.source
            what = f"The radial load {distance:g} mm from the shoulder of a solid shaft end"
            if (end := shaft.number("L")) and distance > end:
                beyond = f"beyond the {end:g} mm shaft end"
                warnings = (f"The radial load acts {distance:g} mm from the shoulder, {beyond}.",)
        return Assessment((against(_RULE, what, load, allowed, "N", source, RADIAL),), steps, warnings, damaged=damaged)

    def _limits_at(self, distance: float, at_middle: float, shaft: Row, newtons: float) -> Iterator[Step]:
        """The bearing's and the shaft's limit. `newtons` is the printed unit of force, in which c is given too."""
        a, b, c = map(shaft.required, "abc")
        working = f"CR × a / (b + H) = {figure(at_middle)} × {a:g} / ({b:g} + {distance:g})"
        source = f"{self._cite('radial_bearing')}; {shaft.source}"
        yield Step("radial limit of the bearing", at_middle * a / (b + distance), "N", working, source)
        if distance > 0:
            working = f"c / H = {figure(c * newtons)} N·mm / {distance:g}"
            source = f"{self._cite('radial_shaft')}; {shaft.source}"
            yield Step("radial limit of the shaft", c * newtons / distance, "N", working, source)
