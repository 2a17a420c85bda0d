"""What a caller says about sheets. Nothing here imports ezdxf or the CAD kernel."""

import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.inputs.quantities import LENGTH, Kind, Number, choice, optional
from geargeom.spec.model import Spec
from geargeom.standards import iso273

SheetKind = Literal["mounting", "foundation", "machine_shaft", "drilling"]

PAPERS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
CHOICES = {
    "sheet": tuple(PAPERS),
    "projection": ("first", "third"),
    "frame": ("layout", "model"),
    "lang": ("en", "es", "pt"),
    "dxf_version": ("R2018", "R2010"),
}
LONGEST = {"title": 120, "project": 120, "drawing_number": 40, "revision": 8, "drawn_by": 40, "date": 20}
_THREAD = Kind("mm", {"mm": 1}, 3, 100)
_EMBEDMENT = LENGTH.within(20, 3000)
_GROUT = LENGTH.within(0, 200)


@dataclass(frozen=True)
class SheetOptions:
    """The drawing flags, under their own names. Make one from what a user typed with `parse`."""

    sheet: str | None = None  # None: the smallest paper from A3 up on which the sheet reads well
    projection: str = "first"
    frame: str = "layout"
    lang: str = "en"
    dxf_version: str = "R2018"
    title: str = ""
    project: str = ""
    drawing_number: str = ""
    revision: str = ""
    drawn_by: str = ""
    date: str = ""
    title_block: Path | None = None
    anchor: float | None = None  # the thread: 24 for M24
    embedment: float | None = None
    grout: float | None = None

    @classmethod
    def parse(cls, **flags: Number | PathLike | None) -> "SheetOptions":
        """Options from typed text or numbers. None leaves a default."""
        given = {name: value for name, value in flags.items() if value is not None}
        values: dict[str, Any] = {}
        for name, value in given.items():
            number = value if isinstance(value, (int, float)) else str(value)
            if name in CHOICES:
                word = f"R{value}" if name == "dxf_version" and str(value).isdigit() else value
                values[name] = choice(word, CHOICES[name], name)
            elif name in LONGEST:
                values[name] = _one_line(str(value), name)
            elif name == "title_block":
                values[name] = Path(str(value))
            elif name == "anchor":
                values[name] = _thread(number)
            elif name in ("embedment", "grout"):
                values[name] = optional(number, _EMBEDMENT if name == "embedment" else _GROUT, name)
            else:
                raise TypeError(f"SheetOptions has no option {name!r}")
        return cls(**values)


def _one_line(text: str, field: str) -> str:
    flag = f"--{field.replace('_', '-')}"
    if len(text) > LONGEST[field]:
        raise InputError(f"{flag} has {len(text)} characters, and its box holds {LONGEST[field]}. Shorten it.", field)
    text = unicodedata.normalize("NFC", text)
    printable = (" " if unicodedata.category(c) in ("Cc", "Cs", "Cn", "Zl", "Zp") else c for c in text)
    return "".join(printable).strip()


def _thread(value: Number) -> float | None:
    thread = optional(value.strip().lstrip("Mm") if isinstance(value, str) else value, _THREAD, "anchor")
    try:
        iso273.clearance_hole(thread or 0)
    except InputError as error:
        raise InputError(f"--anchor: {error}", "anchor") from None
    return thread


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
    cooling: str | None = None  # None: the Spec's
    source: str = ""
    efficiency: float | None = None  # 0 to 1; it raises the input torque


def sheet_kinds(spec: Spec[Any]) -> tuple[SheetKind, ...]:
    """The sheets that a unit gets. A drilling template is for a cutter: it has no frame and no page in a PDF."""
    interface = spec.interface
    held = interface.support or interface.arm or interface.machine_shaft
    wanted: dict[SheetKind, object] = {
        "mounting": True,
        "foundation": held,
        "machine_shaft": interface.machine_shaft,
        "drilling": interface.support and interface.support.holes,
    }
    return tuple(kind for kind, applies in wanted.items() if applies)
