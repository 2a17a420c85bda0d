"""Tables that rate by output torque. Each size has its own ratios, so physics checks them, and no grid."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from geargeom.catalog.folder import BY_TORQUE, UnitType
from geargeom.catalog.ratings import Column
from geargeom.catalog.table import Row, Table
from geargeom.catalog.thermal import thermal_columns
from geargeom.catalog.torque_tables import GearmotorTable, TorqueTable, efficiency_from
from geargeom.findings import failed, marginal
from geargeom.lint.finding import Cell, graded
from geargeom.lint.laws import NOMINAL_RATIO, TOLERANCE, Law, check_row
from geargeom.lint.lenient import LenientCatalog
from geargeom.selection.procedure import procedure_of
from geargeom.selection.procedures.torque_rated import TorqueRated

_GROSS = math.log(3)
_LEAST_EFFICIENCY = 0.1  # a double worm has twice that
_EFFICIENCY_STEP = 0.1  # off from both neighbours in ratio
_SLIP = 0.06  # a table may give the synchronous speed, and compute with a loaded motor's
_SAME_RATING = 0.1  # service factors are rounded to steps of 0.05 or 0.1

Ratings = TorqueTable | GearmotorTable


def torque_rated(catalog: LenientCatalog, table: Table) -> UnitType | None:
    """A type that reads this table as its ratings by torque."""
    users = catalog.users.get(table.name, ())
    return next((one for one in users if one.procedure in BY_TORQUE and one.ratings_name == table.name), None)


def check_by_torque(catalog: LenientCatalog, unit_type: UnitType) -> None:
    procedure = procedure_of(unit_type)
    assert isinstance(procedure, TorqueRated)
    ratings = procedure.table(unit_type)
    for line in _lines(ratings):
        _check_line(catalog, ratings, line)
    for row in ratings.table:
        check_row(catalog, row, list(_laws(ratings, row)), keys_too=True)
    for line in _lines(ratings):
        _check_efficiencies(catalog, ratings, line)
    if isinstance(ratings, GearmotorTable):
        _check_pairings(catalog, ratings)


def _power(ratings: Ratings) -> Column:
    return ratings.power if isinstance(ratings, TorqueTable) else ratings.motor


def _laws(ratings: Ratings, row: Row) -> Iterator[Law]:
    """A law with no tolerance is an upper bound."""
    torque = ratings.torque
    power = _power(ratings)
    exact = "effective_ratio" if row.number("effective_ratio") else "ratio"
    tolerance = _SLIP if exact == "effective_ratio" else NOMINAL_RATIO
    text = "output speed times ratio is not the input speed"
    yield Law("speed", text, {"output_rpm": 1, exact: 1, "input_rpm": -1}, tolerance=tolerance)
    text = "the exact ratio is far from the nominal one"
    yield Law("speed", text, {"effective_ratio": 1, "ratio": -1}, tolerance=2 * NOMINAL_RATIO)
    speed = {"input_rpm": 1, exact: -1} if row.number("input_rpm") and row.number(exact) else {"output_rpm": 1}
    passed_on = {torque.name: 1, power.name: -1, **speed}
    constant = efficiency_from(torque.scale, 1, power.scale)
    text = "torque times speed is more power than goes in"
    yield Law("torque", text, passed_on, constant / (1 + (TOLERANCE if exact != "ratio" else tolerance)))
    text = "torque times speed is under a tenth of the power that goes in"
    yield Law("torque", text, {name: -sign for name, sign in passed_on.items()}, _LEAST_EFFICIENCY / constant)
    for name, scale in (("efficiency", 1), ("efficiency_percent", 0.01)):
        text = f"torque times speed over the power is not the {name}"
        yield Law("torque", text, passed_on | {name: -1}, constant / scale, tolerance)
        yield Law("efficiency", f"{name} is at most {1 / scale:g}", {name: 1}, scale)
    peak = ratings.peak_torque
    yield Law(
        "torque", "the peak torque is below the rated one", {peak.name: -1, torque.name: 1}, torque.scale / peak.scale
    )
    for adapter in ratings.adapters if isinstance(ratings, TorqueTable) else ():
        if adapter.limited:
            text = f"adapter {adapter.frame} allows more torque than the gears"
            yield Law("torque", text, {adapter.column.name: 1, torque.name: -1}, adapter.column.scale / torque.scale)
    thermal = thermal_columns(row.table)
    for cooling, column in thermal.items():
        if cooling != "none" and column.rpartition("_")[2] == thermal.get("none", "").rpartition("_")[2]:
            yield Law("thermal", f"the limit with {cooling} is below that with none", {column: -1, thermal["none"]: 1})


def _lines(ratings: Ratings) -> Iterator[list[Row]]:
    """The rows of one size at one speed, or with one motor, by rising ratio."""
    by = "input_rpm" if isinstance(ratings, TorqueTable) else ratings.motor.name
    for ratios in ratings.rows.values():
        lines: dict[float | None, list[Row]] = {}
        for row in (row for rows in ratios.values() for row in rows):
            lines.setdefault(row.number(by), []).append(row)
        yield from lines.values()


def _spike(logs: Sequence[float], index: int) -> float:
    """How far a figure lies beyond both its neighbours, with its sign. At an end, the next two stand for them."""
    start = min(max(index - 1, 0), len(logs) - 3)
    others = [logs[place] for place in range(start, start + 3) if place != index]
    return logs[index] - min(max(logs[index], min(others)), max(others))


def _check_line(catalog: LenientCatalog, ratings: Ratings, line: list[Row]) -> None:
    """A lost decimal mark. Power and speed are judged times the ratio, since they fall with it."""
    is_gearmotor = isinstance(ratings, GearmotorTable)
    falling = ("output_rpm", "service_factor", _power(ratings).name)
    steady = (ratings.torque.name, ratings.peak_torque.name, *thermal_columns(ratings.table).values())
    loose = (ratings.radial_load.name, ratings.axial_load.name)
    for column in {*falling, *steady, *loose}.intersection(catalog.values(ratings.table)):
        exponent = 1 if column in falling else -1 if is_gearmotor and column == ratings.torque.name else 0
        cells = [Cell(row, column) for row in line if (row.number(column) or 0) > 0 and row.number("ratio")]
        logs = [math.log(cell.row.required(column) * cell.row.required("ratio") ** exponent) for cell in cells]
        for index, cell in enumerate(cells if len(cells) > 2 else ()):
            off = _spike(logs, index)
            catalog.deviations[cell] = abs(off)
            if abs(off) > _GROSS and not cell.erratum_status:
                verdict = marginal if column in loose and off < 0 else failed  # a bearing may have nothing to spare
                text = f"{cell.text} is out of step with the next ratios of this size"
                catalog.report_outlier(verdict("progression", text), cell, cell.row.required(column) * math.exp(-off))


def _may_be_capped(ratings: Ratings, row: Row, off: float, logs: Sequence[float]) -> bool:
    """With no service factor to spare, a gearmotor's torque may be its gears' limit, and less than its motor gives.

    A row may then stand out by being capped, or by being uncapped between two that are.
    """
    if not isinstance(ratings, GearmotorTable) or (row.number("service_factor") or 1) > 1:
        return False
    return off < 0 or sorted(logs)[-1] - sorted(logs)[-2] < _EFFICIENCY_STEP


def _check_efficiencies(catalog: LenientCatalog, ratings: Ratings, line: list[Row]) -> None:
    """P = T·n, at the efficiency of the next ratios. A worm's falls with the ratio, but does so steadily."""
    columns = (ratings.torque.name, _power(ratings).name)
    rows = []
    logs = []
    for row in line:
        ratio = row.number("effective_ratio") or row.number("ratio")
        input_rpm = row.number("input_rpm")
        speed = input_rpm / ratio if input_rpm and ratio else row.number("output_rpm")
        torque, power = map(row.number, columns)
        if speed and torque and power and min(speed, torque, power) > 0:
            rows.append(row)
            logs.append(math.log(torque * speed / power))
    is_level = len(logs) > 2 and median(abs(log - median(logs)) for log in logs) < _EFFICIENCY_STEP / 4
    for index, row in enumerate(rows if len(rows) > 2 else ()):
        off = _spike(logs, index) if is_level or 0 < index < len(rows) - 1 else 0
        cells = [Cell(row, column) for column in columns if column not in row.table.keys]
        excess = abs(off) - _EFFICIENCY_STEP - sum(Cell(row, name).rounding for name in (*columns, "output_rpm"))
        if excess > 0 and not _may_be_capped(ratings, row, off, logs) and not any(cell.excuses for cell in cells):
            cell = catalog.likeliest(cells)
            terms = ", ".join(f"{column} = {row.text(column)}" for column in columns)
            text = f"torque times speed over the power is far from that of the next ratios: {terms}"
            suggested = row.required(cell.column) * math.exp(-off if cell.column == columns[0] else off)
            catalog.report_outlier(graded("torque", text, excess), cell, suggested)


def _check_pairings(catalog: LenientCatalog, ratings: GearmotorTable) -> None:
    """The gears are the same whatever the motor, so torque times service factor is too, at one speed."""
    for ratios in ratings.rows.values():
        for rows in ratios.values():
            rated = [one for row in rows if (one := ratings.by_row[row]).rated_nm and row.text("service_factor")]
            for weaker, stronger in pairwise(rated):
                cells = [Cell(one.row, "service_factor") for one in (weaker, stronger)]
                off = math.log((stronger.rated_nm or 1) / (weaker.rated_nm or 1))
                excess = abs(off) - _SAME_RATING - sum(cell.rounding for cell in cells)
                is_alike = abs(math.log(weaker.input_rpm / stronger.input_rpm)) < 2 * _SLIP
                if excess > 0 and is_alike and not any(cell.excuses for cell in cells):
                    cell = catalog.likeliest(cells[::-1] if off > 0 else cells)
                    other = cells[1 - cells.index(cell)].row
                    text = f"torque times service factor differs from that of row {other.label}, with the same gears"
                    suggested = cell.row.required(cell.column) * math.exp(off if cell is cells[0] else -off)
                    catalog.report_outlier(graded("torque", text, excess), cell, suggested, also=[other])
