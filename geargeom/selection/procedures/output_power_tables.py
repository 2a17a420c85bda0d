"""The ratings of the output-power method: rows in their printed units, read at any input speed."""

from collections.abc import Mapping
from dataclasses import dataclass

from geargeom.catalog.table import Row, Table
from geargeom.errors import CatalogError, DamagedData
from geargeom.inputs.quantities import KW_PER_CV, N_PER_KGF
from geargeom.numbers import figure
from geargeom.selection.duty import torque_nm
from geargeom.selection.procedure import Rating

_POWER = {"kw": 1.0, "cv": KW_PER_CV}
_TORQUE = {"nm": 1.0, "danm": 10.0, "kgfm": N_PER_KGF}
_FORCE = {"n": 1.0, "kgf": N_PER_KGF}
_BEARING_LIFE_EXPONENT = 3  # at equal life, a ball bearing's load falls with the cube root of its speed

Weighted = tuple[tuple[Row, float], ...]


@dataclass(frozen=True)
class Column:
    """A column whose name ends in its unit; `scale` takes it to kW, N·m or N."""

    name: str
    scale: float

    def at(self, rows: Weighted) -> float | None:
        """The weighted mean over `rows`; None if any cell is missing."""
        total = 0.0
        for row, weight in rows:
            value = row.number(self.name)
            if value is None:
                return None
            total += value * weight
        return total * self.scale


def _column(table: Table, stem: str, units: Mapping[str, float]) -> Column:
    found = (Column(f"{stem}_{unit}", scale) for unit, scale in units.items() if f"{stem}_{unit}" in table.index)
    return next(found, Column(f"{stem}_{next(iter(units))}", 1.0))


def _speed(row: Row) -> float:
    return row.required("input_rpm")


class Ratings:
    """One type's table. `interpolation` cites the maker's leave to read between its speeds."""

    def __init__(self, table: Table, interpolation: str) -> None:
        self.power = _column(table, "power", _POWER)
        self.input_power = _column(table, "input_power", _POWER)
        self.torque = _column(table, "torque", _TORQUE)
        self.radial = _column(table, "radial_load", _FORCE)
        self.has_effective_ratios = "effective_ratio" in table.index
        self._interpolation = interpolation
        table.require("size", "ratio", "input_rpm", self.power.name)
        if table.keys != ("size", "ratio", "input_rpm"):
            raise CatalogError(f'{table.path} needs the keys ["size", "ratio", "input_rpm"] under [keys]. Add them.')
        self._rows: dict[tuple[str, float], list[Row]] = {}
        for row in table:
            if row.text(self.power.name):
                self._rows.setdefault((row.key[0], row.required("ratio")), []).append(row)
        self.ratios: dict[str | None, tuple[float, ...]] = {None: tuple(sorted({ratio for _, ratio in self._rows}))}
        for size, ratio in sorted(self._rows):
            self.ratios[size] = (*self.ratios.get(size, ()), ratio)

    def top_speed(self, size: str | None = None, ratio: float = 0) -> float:
        """The fastest printed input speed of one size and ratio, or of the table's first."""
        return max(map(_speed, self._rows[size, ratio] if size else next(iter(self._rows.values()))))

    def _around(self, size: str, ratio: float, speed: float) -> Weighted:
        """The sound rows that `speed` is read from: two if it lies between them, else the nearest."""
        sound = sorted((row for row in self._rows[size, ratio] if not row.unusable(self.power.name)), key=_speed)
        slower = next((row for row in reversed(sound) if _speed(row) <= speed), None)
        faster = next((row for row in sound if _speed(row) >= speed), None)
        if slower and faster and slower is not faster:
            share = (speed - _speed(slower)) / (_speed(faster) - _speed(slower))
            return ((slower, 1 - share), (faster, share))
        nearest = slower or faster
        return ((nearest, 1.0),) if nearest else ()

    def rating(self, size: str, ratio: float, speed: float) -> Rating | None:
        printed = self._rows.get((size, ratio))
        if printed is None:
            return None
        lost = [row for row in printed if row.unusable(self.power.name)]
        rows = self._around(size, ratio, speed)
        if lost and (not rows or speed > _speed(rows[-1][0]) or any(_speed(row) == speed for row in lost)):
            erratum = lost[0].erratum(self.power.name)
            why = f"The rating at {figure(_speed(lost[0]))} rpm is unusable. {erratum.evidence if erratum else ''}"
            return Rating(None, None, ratio, lost[0].source, why.strip())
        power, torque = self.power.at(rows) or 0.0, self.torque.at(rows)
        real_ratio = rows[-1][0].number("effective_ratio") or ratio
        unit = "CV" if self.power.name.endswith("cv") else "kW"
        working = " and ".join(f"{row.text(self.power.name)} {unit} at {figure(_speed(row))} rpm" for row, _ in rows)
        column, warnings = _speed(rows[0][0]), []
        sources = [row.source for row, _ in rows]
        if len(rows) == 2:
            working = f"output power, interpolated between {working}"
            sources.append(self._interpolation)
        elif speed < column:
            power *= speed / column
            working = f"output power {working} × {figure(speed)}/{figure(column)} (our rule: constant torque)"
            warnings.append(
                f"Nothing is printed below {figure(column)} rpm: the rating is scaled at constant torque. A worm's"
                " efficiency falls at low speed, so the motor may need more than is stated."
            )
        elif speed > column:
            torque = torque and torque * column / speed
            working = f"output power {working}, kept (our rule: never scaled up)"
            warnings.append(
                f"The tables end at {figure(column)} rpm: that power is kept, and {figure(speed)} rpm needs the"
                " maker's consent."
            )
        else:
            working = f"output power {working}"
        used = {
            self.power.name: "output power",
            self.input_power.name: "input power",
            self.torque.name: "torque",
            "effective_ratio": "effective ratio",
            "efficiency": "efficiency",
        }
        errata = [(row, erratum) for row, _ in rows for name in used if (erratum := row.erratum(name))]
        warnings += [
            f"The {used[erratum.column]} at {figure(_speed(row))} rpm is {erratum.status}. {erratum.evidence}"
            for row, erratum in errata
            if erratum.status in ("derived", "disputed")
        ]
        return Rating(
            power_kw=power,
            torque_nm=torque or torque_nm(power, speed / real_ratio),
            ratio=real_ratio,
            source="; ".join(sources),
            working=working,
            warnings=tuple(warnings),
            errata=tuple(str(erratum) for _, erratum in errata),
            efficiency=Column("efficiency", 1).at(rows) or self._output_over_input(rows),
        )

    def _output_over_input(self, rows: Weighted) -> float | None:
        output, drawn = self.power.at(rows), self.input_power.at(rows)
        return output / drawn if output and drawn else None

    def radial_load(self, size: str, ratio: float, speed: float) -> tuple[float, str, tuple[str, ...]] | None:
        """The load allowed at mid shaft end in N, its source and its errata; None where none is printed."""
        rows = self._around(size, ratio, speed)
        for row, _ in rows:
            if row.unusable(self.radial.name):
                raise DamagedData(f"The radial capacity at {figure(_speed(row))} rpm is unusable ({row.source}).")
        load = self.radial.at(rows)
        if not load:
            return None
        load *= min(1.0, _speed(rows[-1][0]) / speed) ** (1 / _BEARING_LIFE_EXPONENT)
        errata = tuple(str(erratum) for row, _ in rows if (erratum := row.erratum(self.radial.name)))
        return load, "; ".join(row.source for row, _ in rows), errata
