"""Checks and arithmetic that several procedures share."""

from collections.abc import Sequence
from itertools import pairwise

from geargeom.findings import suffices
from geargeom.numbers import figure
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import Check, Rating


def interpolate(points: Sequence[tuple[float, float]], x: float) -> float:
    """Linear between rising `points`, and level beyond the ends: the caller decides whether that is allowed."""
    if x <= points[0][0]:
        return points[0][1]
    for (x0, y0), (x1, y1) in pairwise(points):
        if x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return points[-1][1]


def limit_check(name: str, what: str, demand: float, capacity: float, unit: str, source: str) -> Check:
    """`what` (such as "The radial load") against its limit."""
    passed = suffices(capacity, demand)
    verb = "is within" if passed else "exceeds"
    message = f"{what}, {figure(demand)} {unit}, {verb} the {figure(capacity)} {unit} allowed."
    return Check(name, "passed" if passed else "failed", message, capacity / demand - 1 if demand else None, source)


def start_check(duty: Duty, rating: Rating, source: str = "") -> Check:
    """The motor's starting torque against the maker's limit, both as power at the running speed."""
    name = "starting torque"
    if rating.peak_factor is None or rating.power_kw is None or rating.torque_nm is None:
        if duty.start_torque is None:
            return Check(name, "not-asked", "No start was given, and the maker prints no starting limit.")
        return Check(name, "not-published", f"No limit is printed: ask about {duty.start_torque:g} × motor torque.")
    allowed_kw = rating.peak_factor * rating.power_kw
    if duty.start_torque is None or duty.motor_kw is None:
        motor = f", which is {allowed_kw / duty.motor_kw:.2f} × the motor's torque" if duty.motor_kw else ""
        torque = figure(rating.peak_factor * rating.torque_nm)
        message = f"Starting torque may reach {rating.peak_factor:g} × rated, {torque} N·m at the output{motor}."
        return Check(name, "not-asked", f"{message} Give --start or --start-torque to check it.", source=source)
    what = f"Starting at {duty.start_torque:g} × the torque of a {duty.motor_kw:g} kW motor"
    return limit_check(name, what, duty.start_torque * duty.motor_kw, allowed_kw, "kW", source)


def unpublished_radial(duty: Duty, source: str = "") -> Check:
    """The radial-load check of a maker that prints no capacity."""
    if duty.radial_load_n:
        load = f"{figure(duty.radial_load_n)} N"
    elif duty.element not in (None, "coupling"):
        load = f"a {duty.element} of {duty.pitch_diameter_mm:g} mm at {figure(duty.torque_nm)} N·m"
    else:
        return Check("radial load", "not-asked", "No radial load was given.")
    return Check("radial load", "not-published", f"No radial capacity is printed: ask about {load}.", source=source)


def unpublished_axial(duty: Duty, source: str = "") -> Check:
    """The axial-load check of a maker that prints no capacity."""
    if not duty.axial_load_n:
        return Check("axial load", "not-asked", "No axial load was given.")
    message = f"No thrust capacity is printed: ask about {figure(duty.axial_load_n)} N."
    return Check("axial load", "not-published", message, source=source)
