"""Answers to what a power-thermal maker asks with an order. The questions are in its catalog.toml."""

from geargeom.catalog.folder import Catalog
from geargeom.errors import CatalogError
from geargeom.numbers import figure
from geargeom.selection.duty import Duty

_USUAL = {
    "Driven machine": "machine",
    "Absorbed power": "power",
    "Input speed": "input_speed",
    "Output speed": "output_speed",
    "Hours a day": "hours",
    "Starts an hour": "starts",
    "Ambient temperature": "ambient",
}


def enquiry_items(catalog: Catalog, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
    questions = catalog.selection.get("enquiry", _USUAL)
    answers = _answers(ratio, duty)
    if not isinstance(questions, dict) or any(str(field) not in answers for field in questions.values()):
        raise CatalogError(
            f'{catalog.path}: [selection.enquiry] must hold lines like "Input speed" = "input_speed".'
            f' The answers are {", ".join(filter(None, answers))}, or "" for one that is left to the user.'
        )
    return tuple((question, answers[field]) for question, field in questions.items())


def _answers(ratio: float, duty: Duty) -> dict[str, str]:
    def given(value: float | None, unit: str) -> str:
        return "" if value is None else f"{figure(value)} {unit}".strip()

    # With a service factor given, hours and starts are defaults that nobody stated.
    stated = duty.service_factor is None
    pitch = f" of {duty.pitch_diameter_mm:g} mm pitch diameter" if duty.pitch_diameter_mm else ""
    loads = (
        (duty.radial_load_n, "N radial"),
        (duty.load_distance_mm, "mm from the shoulder"),
        (duty.axial_load_n, "N axial"),
    )
    slowest = f", down to {figure(duty.min_speed_rpm)} rpm by inverter" if duty.min_speed_rpm else ""
    return {
        "": "",
        "machine": duty.machine or "",
        "driver": f"{duty.cylinders}-cylinder {duty.driver}" if duty.cylinders else duty.driver,
        "motor_power": given(duty.motor_kw, "kW"),
        "power": given(duty.power_kw, "kW"),
        "torque": given(duty.torque_nm, "N·m"),
        "input_speed": given(duty.speed_rpm, "rpm") + slowest,
        "output_speed": given(duty.output_rpm, "rpm"),
        "ratio": f"{ratio:g}",
        "hours": given(duty.hours if stated else None, "h"),
        "starts": given(duty.starts if stated else None, ""),
        "duty_cycle": given(duty.duty_cycle, "%"),
        "ambient": given(duty.ambient_c, "°C"),
        "element": f"{duty.element}{pitch}" if duty.element else "",
        "shaft_loads": ", ".join(given(value, unit) for value, unit in loads if value),
    }
