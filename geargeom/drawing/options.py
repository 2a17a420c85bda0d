"""What a caller says about sheets. Nothing here imports ezdxf or the CAD kernel."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any, Literal, TypedDict

from geargeom.citations import LANGUAGES
from geargeom.drawing.title_inputs import STATUS, Assignment, Assignments, Revision, Revisions
from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.inputs.fields import Field, Fields, Given, Group, Typed, fields_of, grouped
from geargeom.inputs.quantities import LENGTH, Kind, quantity
from geargeom.inputs.values import Choice, File, Parsed, Quantity, Switch, Text
from geargeom.loads.body import Loading
from geargeom.messages import mention
from geargeom.order.rotation import Turning
from geargeom.spec.model import Spec
from geargeom.standards import iso273

SheetKind = Literal["mounting", "foundation", "machine_shaft", "drilling", "installation"]

PAPERS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
DRAWINGS = Group("Drawings")
TITLE_BLOCK = Group("Title block")
ANCHORS = Group("Anchors", "in place of our proposal")

_PROJECTION = Choice(("first", "third"), {"first": "first angle", "third": "third angle"}, labelled=True)
_FRAME = Choice(("layout", "model"), {"layout": "in a layout", "model": "in model space"}, labelled=True)
_LANGUAGE = Choice(LANGUAGES, {"en": "english", "es": "español", "pt": "português"}, labelled=True)
_DXF_VERSION = Choice(("R2018", "R2010"), {"R2018": "2018", "R2010": "2010"})
_MAP = Field(
    Assignments(metavar="PLACE=VALUE", repeated=True),
    "what goes in an attribute, beside a label or at x,y, as ZNR=drawing-number; may be repeated",
    needs=("title_block",),
)
_REVISION_ROW = Field(
    Revisions(metavar="ROW", repeated=True),
    "a row of the revision table, as B|2027-03-01|Anchors moved|JM|RS; may be repeated, oldest first",
    sets="revisions",
)


def _thread(typed: Any, name: str) -> float:
    size = typed.strip().lstrip("Mm") if isinstance(typed, str) else typed
    thread = quantity(size, Kind("mm", {"mm": 1}, 3, 100), name)
    try:
        iso273.clearance_hole(thread)
    except InputError as error:
        raise InputError(f"{mention(name)}: {error.message}", name) from None
    return thread


@grouped(DRAWINGS)
class _Drawings(TypedDict, total=False):
    sheet: Annotated[
        str | None, Field(Choice(tuple(PAPERS)), "by default the smallest from A3 that reads well", "Paper")
    ]
    projection: Annotated[str | None, Field(_PROJECTION, "", default="first")]
    frame: Annotated[str | None, Field(_FRAME, "model is for programs with no layouts", "DXF frame", default="layout")]
    dxf_version: Annotated[str | None, Field(_DXF_VERSION, "", "DXF version", default="R2018")]


@grouped(DRAWINGS)
class _Language(TypedDict, total=False):
    lang: Annotated[str | None, Field(_LANGUAGE, "", "Language", default="en")]
    cite: Annotated[bool | None, Field(Switch(), "list catalogue letters and pages on the sheets", "Cite sources")]


@grouped(TITLE_BLOCK)
class _TitleBlock(TypedDict, total=False):
    title_block: Annotated[PathLike | None, Field(File(), "your company's own, or its whole sheet, from a DXF")]
    title_block_map: Annotated[str | Sequence[str] | None, _MAP]
    title: Annotated[str | None, Field(Text(120), "")]
    project: Annotated[str | None, Field(Text(120), "")]
    tag: Annotated[str | None, Field(Text(60), "the equipment's number in the plant, such as CV-101")]
    drawing_number: Annotated[str | None, Field(Text(40), "{tag} and {sheet} in it are filled in")]
    revision: Annotated[str | None, Field(Text(8), "")]
    revision_row: Annotated[str | Sequence[str] | None, _REVISION_ROW]
    drawn_by: Annotated[str | None, Field(Text(40, metavar="NAME"), "")]
    approved_by: Annotated[str | None, Field(Text(40, metavar="NAME"), "")]
    owner: Annotated[str | None, Field(Text(80, metavar="NAME"), "the drawing's legal owner")]
    date: Annotated[str | None, Field(Text(20), "of issue")]
    status: Annotated[str | None, Field(STATUS, "stamped on each sheet")]


@grouped(ANCHORS)
class _Anchors(TypedDict, total=False):
    anchor: Annotated[
        Typed, Field(Parsed(_thread), "a thread, such as M24; by default the largest that the holes clear")
    ]
    embedment: Annotated[Typed, Field(Quantity(LENGTH.within(20, 3000)), "")]
    grout: Annotated[Typed, Field(Quantity(LENGTH.within(0, 200)), "its thickness")]


class PaperArguments(_Drawings, _TitleBlock, total=False):
    """What any sheet takes."""


class SheetArguments(PaperArguments, _Language, _Anchors, total=False):
    """What a unit's or a drive's sheets take."""


def title_keys() -> Fields:
    """The fields that say what stands in a title block, which a drive file can give too."""
    return {name: one for name, one in fields_of(_TitleBlock).items() if name not in ("title_block", "title_block_map")}


@dataclass(frozen=True)
class SheetOptions:
    """The values of SheetArguments, as read."""

    sheet: str | None = None  # None: the smallest paper from A3 up on which the sheet reads well
    projection: str = "first"
    frame: str = "layout"
    lang: str = "en"
    cite: bool = False
    dxf_version: str = "R2018"
    title: str = ""
    project: str = ""
    tag: str = ""
    drawing_number: str = ""
    revision: str = ""
    drawn_by: str = ""
    date: str = ""
    approved_by: str = ""
    owner: str = ""
    status: str = ""
    revisions: tuple[Revision, ...] = ()  # oldest first
    title_block: Path | None = None
    title_block_map: tuple[Assignment, ...] = ()
    anchor: float | None = None  # the thread: 24 for M24
    embedment: float | None = None
    grout: float | None = None
    # The rest is set by whoever has the sheets drawn.
    verdict: str = ""  # of the duty, if there is one; it limits what the stamp may say
    sheet_number: int = 1
    sheet_count: int = 1

    def or_else(self, values: Mapping[str, Any]) -> "SheetOptions":
        """With those of `values` that it does not have yet."""
        return replace(self, **{name: value for name, value in values.items() if not getattr(self, name)})

    def in_set(self, key: str, keys: Iterable[str]) -> "SheetOptions":
        """For the sheet `key`, among the `keys` of all framed sheets of its set in the order of their pages."""
        pages = list(keys)
        return replace(self, sheet_number=pages.index(key) + 1, sheet_count=len(pages))

    def in_plant(self, tag: str, distinct: str) -> "SheetOptions":
        """For one of many tags. `distinct` is a spelling of it that no other has, and enters the drawing number."""
        number = self.drawing_number
        if "{tag}" not in number:
            number = f"{number}-{{tag}}" if number else "{tag}"
        return replace(self, tag=tag, drawing_number=number.replace("{tag}", distinct))

    @classmethod
    def of(cls, given: Given) -> "SheetOptions":
        return cls(**given.of(DRAWINGS, TITLE_BLOCK, ANCHORS))


@dataclass(frozen=True)
class RatingData:
    """The figures of the data box and the loads. One that is None reads "not published"."""

    ratio: float | None = None  # the printed ratio that the figures hold for
    band: str = ""  # "7.1-11.2" on a sheet for a whole band; `ratio` is then the one with the highest torque
    power_kw: float | None = None
    speed_rpm: float | None = None  # at the input
    torque_nm: float | None = None  # rated, at the output
    peak_factor: float | None = None  # the maker's starting limit over the rated torque; None: our assumed one
    start_torque_nm: float | None = None  # the user's own peak at the output, which replaces `peak_factor`
    source: str = ""
    efficiency: float | None = None  # 0 to 1; it raises the input torque
    loading: Loading | None = field(default=None, hash=False)  # a duty's, in place of the loads from the rating
    turnings: tuple[Turning, ...] = ()  # the shafts, if a duty gives their senses
    backstop: bool = False
    thermal_kw: tuple[tuple[str, float], ...] = ()  # by cooling, at `thermal_ambient_c`
    thermal_ambient_c: float | None = None
    torques_nm: tuple[tuple[str, float], ...] = ()  # a coupling's limits by name, the one for running first


def sheet_kinds(spec: Spec[Any]) -> tuple[SheetKind, ...]:
    """The sheets that a unit gets. A drilling template is for a cutter: it has no frame and no page in a PDF."""
    interface = spec.interface
    wanted: dict[SheetKind, object] = {
        "mounting": True,
        "foundation": interface.support or interface.arm or interface.machine_shaft,
        "machine_shaft": interface.machine_shaft,
        "drilling": interface.support and interface.support.holes,
    }
    return tuple(kind for kind, applies in wanted.items() if applies)
