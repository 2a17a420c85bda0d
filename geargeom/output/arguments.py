"""The fields that choose the files of a unit or a drive."""

from collections.abc import Sequence
from typing import Annotated, TypedDict

from geargeom.drawing.options import SheetArguments, SheetOptions
from geargeom.inputs.fields import Field, Given, Group, grouped
from geargeom.inputs.values import Choice, Choices, File, Switch
from geargeom.output.assembler import STEP_SCHEMAS
from geargeom.output.formats import all_formats, format_name, format_names
from geargeom.output.plan import DETAILS, FileOptions

FILES = Group("Files")
OUT = Field(File(metavar="DIR"), "the folder to write to; it is made if need be", group=FILES)
FORMATS = Field(Choices(format_names, usual_name=format_name, metavar="LIST"), "by default step,dxf", group=FILES)
DETAIL = Field(
    Choice(
        DETAILS,
        {
            "full": "full outer shape",
            "envelope": "conservative envelope",
            "presentation": "presentation, with indicative fittings",
        },
        labelled=True,
    ),
    "the envelope is one light, conservative solid; presentation adds indicative bolts, eyes and plugs",
    default="full",
)
_STEP_SCHEMA = Field(
    Choice(STEP_SCHEMAS, {"ap214": "AP214", "ap242": "AP242, with fits and datums"}, labelled=True),
    "ap242 adds fits, hole sizes and datums as PMI",
    "STEP schema",
    default=STEP_SCHEMAS[0],
)


@grouped(FILES)
class _Files(TypedDict, total=False):
    formats: Annotated[str | Sequence[str] | None, FORMATS]
    detail: Annotated[str | None, DETAIL]
    keep_out: Annotated[bool | None, Field(Switch(), "add the assumed service spaces to the model")]
    step_schema: Annotated[str | None, _STEP_SCHEMA]


class FileArguments(_Files, SheetArguments, total=False):
    """What to write, and how the sheets look."""


def file_options(given: Given) -> FileOptions:
    chosen = {name: given[name] for name in _Files.__annotations__ if name in given}
    options = FileOptions(**chosen, sheets=SheetOptions.of(given))
    for name in options.formats:
        all_formats()[name].check_installed()
    return options
