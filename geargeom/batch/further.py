"""The fields that only a whole drive has: the drive file's other keys, the options for its files, and its place."""

from functools import cache

from geargeom.drive.keys import sections
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Fields, fields_of
from geargeom.inputs.values import File, Quantity
from geargeom.output.arguments import FileArguments

_COORDINATE = Quantity(q.Kind("mm", {**q.LENGTH.suffixes, "ft": 304.8}, -1e10, 1e10))  # a surveyor's grid fits
PLACE = {
    "x": Field(_COORDINATE, "of the drive's origin in the plant"),
    "y": Field(_COORDINATE, "likewise"),
    "z": Field(_COORDINATE, "likewise, upward", default=0.0),
    "turn": Field(Quantity(q.ANGLE), "anticlockwise, seen from above", default=0.0),
}


@cache
def file_fields() -> Fields:
    """A list may come from anyone, so a cell never names a file."""
    fields = fields_of(FileArguments)
    return {name: one for name, one in fields.items() if name != "tag" and not isinstance(one.value, File)}


@cache
def further_fields() -> Fields:
    """A key of a drive file goes by `section.key`, unless the list already has a column for it."""
    keys = {
        f"{section}.{key}": one
        for section, fields in sections().items()
        for key, one in fields.items()
        if section not in ("", "duty") and not isinstance(one.value, File)
        if section != "reducer" or key in ("unit", "ratio")
    }
    return {**PLACE, **file_fields(), "arrangement": sections()[""]["arrangement"], **keys}
