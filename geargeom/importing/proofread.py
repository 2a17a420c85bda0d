"""Puts a doubt on each cell that its row's physics or its column's progression contradicts. Nothing is repaired."""

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from statistics import median

from geargeom.importing.columns import RATED, TORQUE_AND_POWER
from geargeom.importing.model import Row, Table, Value
from geargeom.numbers import figure
from geargeom.selection.duty import power_kw

_SPEED_SLACK = 0.02  # beyond the rounding of the figures
_NOMINAL_SLACK = 0.08  # of a nominal ratio against the exact one
_EFFICIENCY_SLACK = 0.06
_LOST_MARK = 5  # a figure this many times its neighbours has lost or gained a digit or a decimal mark
_REACH = 4  # rows within which a cell's neighbours are sought
_STEADY = (*RATED, "thermal_kw", "radial_load_n")


def _rounding(row: Row, *names: str) -> float:
    """The share by which the rounding of these cells can move their product."""
    return sum(row.values[name].slack / number for name in names if (number := row.number(name)))


def _ratio_name(row: Row) -> str:
    return "exact_ratio" if row.number("exact_ratio") else "ratio"


def _geared_rpm(row: Row) -> float | None:
    speed = row.number("input_rpm")
    ratio = row.number(_ratio_name(row))
    return speed / ratio if speed and ratio else None


def _power_name(row: Row) -> str:
    return next((name for name in ("power_kw", "output_power_kw", "motor_kw") if name in row.values), "power_kw")


def _efficiency(row: Row, rpm: float | None) -> float | None:
    torque = row.number("torque_nm")
    power = row.number(_power_name(row))
    return power_kw(torque, rpm) / power if torque and power and rpm else None


def _departure(rows: list[Row], at: int, name: str) -> float:
    """By what factor, as a logarithm, a cell lies outside its two neighbours. At an end, it is held to their trend."""
    near = range(max(at - _REACH, 0), min(at + _REACH + 1, len(rows)))
    listed = [(index, number) for index in near if (number := rows[index].number(name))]
    place = next((place for place, (index, _) in enumerate(listed) if index == at), None)
    if place is None or len(listed) < 3:
        return 0
    logs = [math.log(number) for _, number in listed]
    if 0 < place < len(logs) - 1:
        bounds = [logs[place - 1], logs[place + 1]]
    else:
        beside, far = logs[1:3] if place == 0 else logs[-2:-4:-1]
        bounds = [beside, beside + max(min(beside - far, 0.7), -0.7)]
    return max(min(bounds) - logs[place], logs[place] - max(bounds), 0)


def _blame(rows: list[Row], at: int, names: Iterable[str], error: float, reason: str) -> None:
    """The one cell that is out of step by about as much as the row is wrong; failing that, all of them."""
    departures = {name: _departure(rows, at, name) for name in names}
    suspects = [name for name, departure in departures.items() if departure > 0.4 * abs(math.log(error))]
    for name in suspects if len(suspects) == 1 else departures:
        rows[at].values[name].doubt = reason


def _check_speeds(rows: list[Row]) -> None:
    errors = {
        at: printed / geared
        for at, row in enumerate(rows)
        if (geared := _geared_rpm(row)) and (printed := row.number("output_rpm"))
    }
    if len(errors) > 2 and abs(median(errors.values()) - 1) > _NOMINAL_SLACK:
        speed = (rows[min(errors)].number("input_rpm") or 0) * median(errors.values())
        for at in errors:
            rows[at].values["input_rpm"].doubt = f"Ratio times output speed is about {figure(speed, 3)} rpm."
        return
    usual = median([abs(errors[at] - 1) - _rounding(rows[at], "output_rpm") for at in errors] or [0])
    efficiencies = [share for row in rows if (share := _efficiency(row, row.number("output_rpm")))]
    for at, error in errors.items():
        row = rows[at]
        ratio = _ratio_name(row)
        slack = _SPEED_SLACK if usual < 0.003 and len(errors) > 3 else _NOMINAL_SLACK
        if abs(error - 1) > slack + _rounding(row, "output_rpm", ratio):
            reason = (
                f"Input speed over ratio is {figure(_geared_rpm(row) or 0)} rpm; the row has {row.text('output_rpm')}."
            )
            names = [ratio, "output_rpm"]
            if share := _efficiency(row, row.number("output_rpm")):  # the power tells which of the two is right
                off = abs(math.log(share / median(efficiencies))) / abs(math.log(error))
                names = [ratio] if off < 0.3 else ["output_rpm"] if 0.7 < off < 1.3 else names
            _blame(rows, at, names, error, reason)


def _check_ratios(rows: list[Row]) -> None:
    for at, row in enumerate(rows):
        nominal = row.number("ratio")
        exact = row.number("exact_ratio")
        if nominal and exact and abs(math.log(exact / nominal)) > 1.5 * _NOMINAL_SLACK:
            names = ["ratio"] if row.number("output_rpm") and _geared_rpm(row) else ["ratio", "exact_ratio"]
            _blame(rows, at, names, exact / nominal, f"The nominal ratio is {nominal:g}, and the exact one {exact:g}.")


def _check_adapters(rows: list[Row]) -> None:
    for row in rows:
        for name in (name for name in row.values if name.startswith("adapter_")):
            if (row.number(name) or 0) > (row.number("torque_nm") or math.inf):
                row.values[name].doubt = "It is more than the rated torque."


def _check_power(rows: list[Row]) -> None:
    """A gearmotor's motor may be larger than its torque needs, so there only an efficiency over one is a fault."""
    speeds = [_geared_rpm(row) or row.number("output_rpm") for row in rows]
    shares = {at: share for at, row in enumerate(rows) if (share := _efficiency(row, speeds[at]))}
    for at, share in shares.items():
        row = rows[at]
        power = _power_name(row)
        slack = _EFFICIENCY_SLACK + _rounding(row, "torque_nm", power, "" if _geared_rpm(row) else "output_rpm")
        near = sorted(shares[other] for other in sorted(shares, key=lambda other: abs(other - at))[1:5])
        usual = median(near or [1])
        if power == "motor_kw":
            is_odd = share > 1.1 + slack or share < 0.15
        else:
            spread = abs(math.log(near[-2] / near[1])) + abs(1 - usual) / 2 if len(near) > 2 else 1
            is_odd = share > 1 + slack or share < 0.15 or abs(math.log(share / usual)) > slack + spread
        if is_odd:
            reason = f"Torque times speed is {share:.0%} of the power; in the rows beside it, {usual:.0%}."
            names = ["torque_nm", power]
            if not row.number("output_rpm") and _departure(rows, at, "ratio") > 0:
                names.append("ratio")
            is_shared = sum(other.values.get(power) is row.values[power] for other in rows) > 1
            _blame(rows, at, names[:1] if is_shared else names, share / usual if share != usual else share, reason)


def _check_steps(rows: list[Row], names: Iterable[str], factor: float) -> None:
    """The worst cell first, so that it does not cast doubt on its neighbours."""
    for name in names:
        for _ in rows:
            departures = [_departure(rows, at, name) for at in range(len(rows))]
            inner = [at for at in range(1, len(rows) - 1) if departures[at] > math.log(factor)]
            worst = max(inner or range(len(rows)), key=lambda at: departures[at])
            if departures[worst] <= math.log(factor if inner else max(factor, _LOST_MARK)):
                break
            rows[worst].values[name].doubt = "It is far out of step with the rows above and below it."


def _groups(rows: list[Row], *names: str) -> list[list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row.text(name) for name in names)].append(row)
    return [group[start : start + 200] for group in groups.values() for start in range(0, len(group), 200)]


def _distinct(rows: list[Row], name: str) -> list[Row]:
    """One row for each printed cell of a column."""
    first: dict[Value, Row] = {}
    for row in (row for row in rows if name in row.values):
        first.setdefault(row.values[name], row)
    return list(first.values())


def _check_factors(rows: list[Row]) -> None:
    """More hours never lower a factor."""
    for group in _groups(rows, "load_class", "up_to_starts"):
        ordered = sorted(group, key=lambda row: row.number("up_to_hours") or 0)
        for pair in pairwise(ordered):
            milder, harsher = (row.number("factor") for row in pair)
            if milder and harsher and milder > harsher and pair[0].text("up_to_hours") != pair[1].text("up_to_hours"):
                for row in pair:
                    row.values["factor"].doubt = f"The factor falls from {milder:g} to {harsher:g} with more hours."


def _check_sizes(rows: list[Row]) -> None:
    """Of one size and speed, a run of ratios that comes again with other loads is of another size."""
    first: dict[str, Row] = {}
    again = 0
    for row in rows:
        twin = first.setdefault(row.text("ratio"), row)
        loads = [(row.number(name), twin.number(name)) for name in TORQUE_AND_POWER]
        again += any(one and other and abs(math.log(one / other)) > 0.15 for one, other in loads)
    if again >= max(3, 0.25 * len(rows)) and all(row.text("size") and row.text("ratio") for row in rows):
        for row in rows:
            row.values["size"].doubt = "Its ratios come twice, with other loads, as if they were of two sizes."


def proofread(table: Table) -> None:
    if table.kind == "factors":
        _check_factors(table.rows)
        return
    if table.kind == "loads":
        for rows in _groups(table.rows, "variant", "output_rpm", "input_rpm", "ratio"):
            _check_steps(rows, ("radial_load_n", "axial_load_n"), _LOST_MARK)
        return
    if table.kind == "dimensions":
        for rows in _groups(table.rows, "type"):
            for name in (*table.letters, "mass_kg"):
                _check_steps(_distinct(rows, name), [name], 3 if table.page.scanned else _LOST_MARK)
        return
    for rows in _groups(table.rows, "motor_kw" if table.is_gearmotor else "size", "input_rpm"):
        _check_speeds(rows)
        _check_ratios(rows)
        _check_power(rows)
        _check_adapters(rows)
        if not table.is_gearmotor:
            _check_sizes(rows)
            _check_steps(rows, ("ratio", *_STEADY), 2.5 if table.page.scanned else _LOST_MARK)
