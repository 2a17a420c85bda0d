"""The table of output formats. A format that is declared here, or by a plugin, reaches every command and the page.

A writer is imported only when a file needs it.
"""

import re
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import cache
from importlib.util import find_spec
from pkgutil import resolve_name
from typing import Literal

from geargeom import plugins
from geargeom.errors import GeargeomError, MissingDependency, how_to_install


@dataclass(frozen=True)
class Format:
    """One kind of file. `writer` names a function, as `module:function`, that returns the file's bytes.

    By `source`, it takes: `solids`, a name, the parts and a mapping of properties; `sheet`, one Sheet, for a file of
    each; `sheets`, a list of Sheets, for one file of them all.
    """

    name: str  # the word that asks for it, and the end of its keys in `files`
    suffix: str
    media_type: str
    title: str  # in the page's list of downloads
    source: Literal["solids", "sheet", "sheets", "spec"]
    writer: str
    packages: tuple[str, ...] = ()  # those that shape its bytes, besides the CAD kernel
    _: KW_ONLY
    spellings: tuple[str, ...] = ()  # other words that ask for it
    workshop: bool = False  # also gets what a part is made from: a model of that part alone, or an outline to cut
    keep_outs: bool = True  # can show service spaces apart from the unit
    whole_model: bool = False  # internal: the writer of solids takes the assembler's Model
    rated: bool = False  # a model that holds the rating, the tag and the anchors, as a sheet does
    extra: str = ""  # the extra of geargeom that installs the first of `packages`

    def check_installed(self) -> None:
        if self.extra and find_spec(self.packages[0]) is None:
            fix = how_to_install(self.extra)
            raise MissingDependency(f"{self.name.upper()} files need {self.packages[0]}. {fix}")

    @property
    def write(self) -> Callable[..., bytes]:
        self.check_installed()
        return resolve_name(self.writer)


_OUTPUT = "geargeom.output"
_DRAWING = "geargeom.drawing.writers"
_MESH = ("numpy", "trimesh", "manifold3d")
# fmt: off
_OWN = (
    Format("step", ".step", "model/step", "Solid model", "solids", f"{_OUTPUT}.step:model_step",
           spellings=("stp",), workshop=True, whole_model=True),
    Format("dxf", ".dxf", "image/vnd.dxf", "Drawing", "sheet", f"{_DRAWING}.dxf:to_dxf", ("ezdxf",), workshop=True),
    Format("pdf", ".pdf", "application/pdf", "All sheets", "sheets", f"{_DRAWING}.pdf:to_pdf", ("reportlab",)),
    Format("svg", ".svg", "image/svg+xml", "Drawing", "sheet", f"{_DRAWING}.svg:to_svg"),
    Format("stl", ".stl", "model/stl", "Mesh to print", "solids", f"{_OUTPUT}.meshes:stl_bytes", _MESH,
           keep_outs=False),
    Format("glb", ".glb", "model/gltf-binary", "Mesh for viewers", "solids", f"{_OUTPUT}.meshes:glb_bytes", _MESH),
    Format("png", ".png", "image/png", "Picture", "solids", f"{_OUTPUT}.png:png_bytes", ("numpy", "pillow")),
    Format("ifc", ".ifc", "application/x-step", "Building model", "solids", f"{_OUTPUT}.ifc.writer:model_ifc",
           ("ifcopenshell", "numpy"), whole_model=True, rated=True, extra="ifc"),
)
# These two are not asked for by name. The Interface comes with a unit's STEP, and the preview is for a report.
INTERFACE = Format("interface", ".json", "application/json", "Axes, holes and fits", "spec",
                   f"{_OUTPUT}.metadata:interface_json")
PREVIEW = Format("preview", ".png", "image/png", "Picture", "solids", f"{_OUTPUT}.png:preview_bytes")
# fmt: on
_SUBJECTS = {"mounting": "Mounting drawing", "foundation": "Foundation plan", "drilling": "Drilling template, 1:1"}
_UNLISTED = {one.name: one for one in (INTERFACE, PREVIEW)}


def format_names() -> tuple[str, ...]:
    """The words that ask for files, in the order in which the files are listed. No plugin is imported for this."""
    return (*(one.name for one in _OWN), *sorted(plugins.registered("formats")))


@cache
def all_formats() -> dict[str, Format]:
    """Ours and the plugins', by name."""
    found = {one.name: one for one in _OWN}
    for name in sorted(plugins.registered("formats")):
        declared = plugins.load("formats", name)
        usable = re.fullmatch("[a-z0-9]+", name) and name not in {*found, *_UNLISTED, "zip", "report"}
        if not (usable and isinstance(declared, Format) and declared.name == name):
            raise GeargeomError(
                f"The plugin format '{name}' cannot be used. Its entry point must lead to a Format of that name, in"
                " small letters and digits, which no other format has. Correct the plugin, or uninstall it."
            )
        found[name] = declared
    return found


def format_name(word: str) -> str:
    """`step` for `stp`. Any word that is not another spelling of a format comes back as it is."""
    return next((one.name for one in all_formats().values() if word in one.spellings), word)


def format_of(key: str) -> Format:
    """The format of a file, by its key in `files`: `mounting_dxf` is a DXF."""
    return _UNLISTED.get(key) or all_formats()[key.rpartition("_")[2]]


def asked_by(key: str) -> str:
    """The name of the format that asks for a file."""
    return "step" if key == INTERFACE.name else key.rpartition("_")[2]


def is_sheet(key: str) -> bool:
    """Whether a file is a drawing."""
    return format_of(key).source in ("sheet", "sheets")


def is_rated(key: str) -> bool:
    """Whether a file depends on the rating and on the sheets' options. Other files serve a whole ratio band."""
    return is_sheet(key) or format_of(key).rated


def file_title(key: str) -> str:
    """What the page calls a file."""
    subject = key.rpartition("_")[0]
    if not subject:
        return format_of(key).title
    return _SUBJECTS.get(subject, f"{subject.replace('_', ' ').capitalize()} {'drawing' if is_sheet(key) else 'model'}")


def media_types() -> dict[str, str]:
    """Of every file that the server sends, by suffix."""
    return {one.suffix: one.media_type for one in (*all_formats().values(), INTERFACE)} | {".zip": "application/zip"}


def media_type(key_or_suffix: str) -> str:
    """Of a key such as `mounting_dxf` or `zip`, or of a suffix such as `.dxf`."""
    suffix = ".zip" if key_or_suffix == "zip" else key_or_suffix
    return media_types()[suffix] if suffix.startswith(".") else format_of(key_or_suffix).media_type
