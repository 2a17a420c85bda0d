"""How the messages about a list's rows name an input: by its column, if it has one."""

from collections.abc import Iterable

from geargeom.batch.drive_list import DriveList
from geargeom.inputs.fields import Fields, fields_of
from geargeom.messages import Front
from geargeom.order.request import RequestArguments
from geargeom.output.arguments import FileArguments

# What a drive's messages mention, by the names of a list's columns.
_IN_A_LIST = {"motor.power": "motor_power", **dict.fromkeys(("hub_length", "shaft_length"), "machine.shaft_length")}


def by_columns(drives: DriveList, fields: Fields, base: Front, defaults: Iterable[str] = ()) -> Front:
    """Those of `fields` that have no column go as `base` names them. One that has a default too goes by both."""
    names = {one.field: f"'{one.header}'" for one in reversed(drives.columns)}
    names |= {field: f"{names[field]} ({base.name(field)})" for field in defaults if field in names}

    def name(mentioned: str) -> str:
        field = mentioned if mentioned in names else _IN_A_LIST.get(mentioned, mentioned.removeprefix("duty."))
        field = own if (own := field.removeprefix("reducer.")) in fields and own != "ratio" else field
        return names.get(field) or (base.name(field) if field in fields else f"'{field}'")

    return base._replace(name=name)


def by_labels(fields: Fields) -> Front:
    """For a written list, which is passed on to people with no terminal."""
    return Front(lambda name: f"'{fields[name].label if name in fields else name}'", has_terminal=False)


def in_files(drives: DriveList) -> Front:
    fields = {**fields_of(RequestArguments), **fields_of(FileArguments)}
    return by_columns(drives, fields, by_labels(fields))
