"""What travels with a model: its properties, and the Interface as JSON. Both hold for a whole ratio band."""

import json
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from typing import Any

from geargeom.catalog.legend import UNCERTAIN
from geargeom.errors import InputError
from geargeom.records import plain
from geargeom.spec.interface import Hole, Mount, Seat, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import Vec
from geargeom.standards import iso286

INTERFACE_FORMAT = 1
_NOT_CERTIFIED = "Read from a catalogue whose illustrations are lost. Confirm with a certified drawing from the maker."
_DETAILS = {
    "full": "outer shape; roundings and necks are assumed",
    "envelope": "conservative envelope",
    "presentation": "outer shape; roundings and necks are assumed, and parts named indicative are for show only",
}


def listed(words: Sequence[str], last: str = "and") -> str:
    return f" {last} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def settled_options(spec: Spec[Any]) -> dict[str, Any]:
    """The options that apply to the unit, with those that its template declares."""
    return plain(spec.unit.options)


def options_text(spec: Spec[Any]) -> str:
    return ", ".join(
        f"{name.replace('_', ' ')} {' and '.join(map(str, value)) if isinstance(value, list) else value}"
        for name, value in settled_options(spec).items()
    )


def mass_text(spec: Spec[Any]) -> str:
    """With its grade, if that is doubtful. Empty where the maker prints none."""
    if not (mass := spec.mass_kg):
        return ""
    return f"{mass.value:g} kg ({mass.grade})" if mass.uncertain or mass.grade == "confirmed" else f"{mass.value:g} kg"


def doubts(spec: Spec[Any]) -> list[tuple[str, str]]:
    """(grade, what) for each doubtful letter that was read, and each feature whose place is doubtful."""
    found = [(dim.grade, f"{letter} = {dim.value:g} ({what})") for letter, what, dim in spec.to_confirm]
    face = spec.interface
    places = [(feature.grade, feature.name) for group in (face.shafts, face.bores) for feature in group]
    places += [(mount.grade, f"{mount.name} holes") for mount in face.mounts]
    places += [(face.arm.grade, "torque arm")] if face.arm else []
    found += [(grade, f"place of the {name}") for grade, name in places]
    return [(grade, what) for grade, what in found if grade in UNCERTAIN]


def _detail_text(spec: Spec[Any], detail: str) -> str:
    if spec.maker_body and detail != "envelope":
        return f"the maker's own model, {spec.maker_body.source}; shaft ends and bores are from the table"
    return _DETAILS[detail]


def properties(spec: Spec[Any], detail: str = "full") -> dict[str, str]:
    """The attributes of a unit's model."""
    doubtful = doubts(spec)
    found = {
        "unit": spec.unit.name,
        "maker": spec.maker,
        "description": spec.description,
        "options": options_text(spec),
        "ratio band": str(spec.band or ""),
        "mass": mass_text(spec) or "not published",
        "detail": _detail_text(spec, detail),
        **{f"{grade} dimensions": "; ".join(what for its, what in doubtful if its == grade) for grade in UNCERTAIN},
        "confirmed dimensions": "; ".join(one.text for one in spec.confirmed),
        "status": _NOT_CERTIFIED,
    }
    return {name: value for name, value in found.items() if value}


def machine_shaft_properties(spec: Spec[Any]) -> dict[str, str]:
    shaft = spec.interface.machine_shaft
    if shaft is None:
        return {}
    seats = (f"{seat.diameter.value:g} {seat.tolerance or 'relief'} x {seat.length.value:g}" for seat in shaft.seats)
    return {
        "unit": spec.unit.name,
        "description": f"machine shaft for {spec.unit.name}, in the unit's frame",
        "seats from the shoulder": "; ".join(seats),
        "grade": "from the maker's table" if shaft.printed else "assumed: our proposal, as the maker prints none",
        "status": _NOT_CERTIFIED,
    }


def _is_told(record: Any, name: str) -> bool:
    """A hole has a number and a drawing only where a hole table gave them."""
    if isinstance(record, Mount):
        return name != "thickness"
    return not isinstance(record, Hole) or name not in ("number", "drawing") or bool(getattr(record, name))


def _data(value: Any) -> Any:
    if isinstance(value, Vec):
        return plain(value.xyz)
    if isinstance(value, tuple):
        return [_data(item) for item in value]
    if not is_dataclass(value):
        return plain(value)
    data = {field.name: _data(getattr(value, field.name)) for field in fields(value) if _is_told(value, field.name)}
    if isinstance(value, ShaftEnd):
        data["tip"] = _data(value.tip)
    if isinstance(value, (ShaftEnd, Seat)):
        try:
            limits = iso286.limits(value.diameter.value, value.tolerance)
            data["limits"] = plain({"upper_um": limits.upper_um, "lower_um": limits.lower_um})
        except InputError:
            data["limits"] = None  # a relief, or a class beyond our tables
    return data


def interface_json(spec: Spec[Any]) -> bytes:
    """Axes, shoulders, holes, mounting planes, tolerances and grades, in the model's frame, for a macro to mate by."""
    document = {
        "format": INTERFACE_FORMAT,
        "unit": spec.unit.name,
        "catalog": spec.unit.catalog,
        "length_unit": "mm",
        "options": settled_options(spec),
        "ratio_band": _data(spec.band),
        "mass_kg": _data(spec.mass_kg),
        **_data(spec.interface),
        "envelope": _data(spec.envelope),
        "bounds": _data(spec.bounds),
        "notes": plain(spec.notes),
        **({"confirmed": plain(spec.confirmed)} if spec.confirmed else {}),
        **({"centre_of_gravity": _data(spec.centre_of_gravity)} if spec.centre_of_gravity else {}),
    }
    return (json.dumps(document, indent=2) + "\n").encode()
