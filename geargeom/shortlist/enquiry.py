"""The enquiry for a selected unit, ready to send to its maker."""

from geargeom.catalog.registry import Catalogs
from geargeom.numbers import figure
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import procedure_of
from geargeom.shortlist.candidate import Candidate
from geargeom.shortlist.form import spec_or_reason
from geargeom.spec.unit import OPTIONS, Unit


def designation(unit: Unit, ratio: float | None) -> str:
    """The unit's name, ratio and options in words. The makers' own execution codes are lost, so none is given."""
    parts = [unit.name, *([f"i = {ratio:g}"] if ratio else [])]
    for option in OPTIONS:
        value = getattr(unit, option)
        if option == "bores" and value:
            parts.append(f"bore {' and '.join(f'{bore:g}' for bore in value)} mm")
        elif value not in (None, (), "none"):
            parts.append(f"{option.replace('_', ' ')} {value:{'g' if isinstance(value, float) else ''}}")
    return ", ".join(parts)


def enquiry(catalogs: Catalogs, duty: Duty, candidate: Candidate, unit: Unit | None = None) -> str:
    """Plain text: the designation, what this maker asks for, and the checks that only the maker can make."""
    carrier = candidate._carrier
    if unit is None:
        spec = spec_or_reason(catalogs, candidate._unit)
        unit = candidate._unit if isinstance(spec, str) else spec.unit
    asked = procedure_of(carrier.type).enquiry(carrier.type, carrier.size, carrier.ratio, duty) or (
        ("Absorbed power", f"{figure(duty.power_kw)} kW"),
        ("Input speed", f"{figure(duty.speed_rpm)} rpm"),
    )
    requests = [
        f"{check.name.capitalize()}. {check.message}" for check in candidate.checks if check.status == "not-published"
    ]
    requests += [
        f"The rating: we read {figure(candidate.rating_kw)} kW at {figure(duty.speed_rpm)} rpm, and need"
        f" {figure(candidate.required_kw)} kW with a service factor of {figure(candidate.service_factor)}.",
        "The dimensions, with a certified drawing that shows the shaft arrangement.",
    ]
    lines = [
        f"To {carrier.type.catalog.maker}: please quote for",
        f"  {designation(unit, candidate.ratio)}",
        f"  ({candidate.description})" if candidate.description else "",
        "Duty",
        *(f"  {item}: {answer or '________'}" for item, answer in asked),
        "Please confirm",
        *(f"  {number}. {request}" for number, request in enumerate(requests, 1)),
    ]
    return "\n".join(filter(None, lines))
