"""What a list leaves unsaid, and what was taken for it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from geargeom.batch.columns import kind_of, request_fields
from geargeom.batch.drive_list import DriveList
from geargeom.inputs.delimited import readings
from geargeom.inputs.sheets.grid import Line
from geargeom.messages import first_few, mention, terminal_only

_IN_THE_FACTOR = ("hours", "starts", "driver")  # a service factor that is given stands for these
_OF_SEVERAL_UNITS = ("power", "motor_power", "torque", "motor_torque", "radial_load", "axial_load", "brake_torque")


def _lacking(drives: DriveList, lines: Sequence[Line], name: str) -> list[Line]:
    """The rows that give neither a field nor one that stands instead of it."""
    fields = request_fields()
    first = fields[name].instead_of or name
    rivals = {other for other, one in fields.items() if (one.instead_of or other) == first}
    places = [k for k, one in enumerate(drives.columns) if one.field in rivals]
    return [line for line in lines if all(line.cells[k].blank for k in places)]


def _where(drives: DriveList, lines: Sequence[Line]) -> str:
    if len(lines) == len(drives.lines):
        return "every row"
    return first_few([drives.text(line, "tag")[:32] or line.place for line in lines], 8)


def _by_machine(drives: DriveList, flags: Mapping[str, Any]) -> list[Line]:
    """The rows whose service factor is worked out."""
    lines = (line for line in drives.lines if not drives.text(line, "service_factor"))
    return [line for line in lines if "service_factor" not in flags or drives.text(line, "machine")]


def defaults_taken(drives: DriveList, flags: Mapping[str, Any]) -> Iterator[str]:
    """Units that no header states, the flags that filled cells, and our own figures for the rest of the duty."""
    for k, one in enumerate(drives.columns):
        kind = kind_of(one.field)
        is_bare = one.field in _OF_SEVERAL_UNITS and not one.unit and one.units_from is None
        if kind and is_bare and any(readings(line.cells[k].text[:30]) for line in drives.lines):
            yield f"'{one.header}' states no unit, so its bare figures are {kind.unit}."
    for name, field in request_fields().items():
        if name in flags:
            value = f"{flags[name]}{terminal_only(f' from {mention(field.renamed or name)}')}"
        elif field.default is not None and (field.judged or name == "speed_tolerance"):
            value = field.shown(field.default)
        else:
            continue
        lines = _by_machine(drives, flags) if name in _IN_THE_FACTOR and name not in flags else drives.lines
        if lacking := _lacking(drives, lines, name):
            yield f"{field.label} {value}: {_where(drives, lacking)}."
