"""Which files a unit gets, and their names. Nothing here loads the CAD kernel or ezdxf."""

from dataclasses import dataclass, field
from typing import Any

from geargeom.drawing.options import RatingData, SheetOptions, sheet_kinds
from geargeom.files import safe_name
from geargeom.output.metadata import settled_options
from geargeom.selection.rated import Rated
from geargeom.spec.model import Spec

FORMATS = ("step", "dxf", "pdf", "svg", "stl", "glb", "png")
DETAILS = ("full", "envelope")
MODEL_KEYS = ("step", "stl", "glb", "png")

# Per option: how a file name spells it, and the one value that goes without saying.
_IN_NAMES: dict[str, tuple[str, object]] = {
    "output": ("{}", "solid"),
    "output_side": ("out-{}", "right"),
    "input_side": ("in-{}", "left"),
    "position": ("pos{}", 1),
    "cooling": ("{}", "none"),
    "bores": ("bore{}", None),
    "input": ("{}", "shaft"),
    "motor_frame": ("IEC{}", None),
    "arm_angle": ("arm{}", 0),
    "length": ("L{}", None),
}


@dataclass(frozen=True)
class FileOptions:
    """What to write. `detail` and `keep_out` shape the models and the picture; the sheets always show full detail."""

    formats: tuple[str, ...] = ("step", "dxf")
    detail: str = "full"
    keep_out: bool = False
    sheets: SheetOptions = field(default_factory=SheetOptions)


def file_stem(spec: Spec[Any], ratio: float | None = None) -> str:
    """A name that no other geometry of the catalogue has, such as `TDN-250_i7.1-11.2_foot`.

    With a `ratio` it names that in place of the band, for sheets that give one ratio's figures.
    """
    words = [spec.unit.name, *([f"i{ratio:g}"] if ratio else [f"i{spec.band}"] if spec.band else [])]
    for option, value in settled_options(spec).items():
        spelling, usual = _IN_NAMES.get(option, ("{}", None))
        if value != usual:
            words.append(spelling.format("-".join(map(str, value)) if isinstance(value, list) else value))
    return safe_name("_".join(words))


def file_names(spec: Spec[Any], options: FileOptions, ratio: float | None = None) -> dict[str, str]:
    """The name of each file that the unit gets, by its key in a command's `files`."""
    stem = file_stem(spec, ratio)
    model = stem + "_envelope" * (options.detail == "envelope") + "_keep-out" * options.keep_out
    sheets = {kind: f"{stem}_{kind.replace('_', '-')}" for kind in sheet_kinds(spec)}
    shaft = {"machine_shaft_step": f"{stem}_machine-shaft.step"} if spec.interface.machine_shaft else {}
    by_format = {
        **{key: {key: f"{model}.{key}"} for key in MODEL_KEYS},
        "step": {"step": f"{model}.step", "interface": f"{stem}_interface.json", **shaft},
        "dxf": {f"{kind}_dxf": f"{name}.dxf" for kind, name in sheets.items()},
        "svg": {f"{kind}_svg": f"{name}.svg" for kind, name in sheets.items() if kind != "drilling"},
        "pdf": {"pdf": f"{stem}.pdf"},
    }
    return {key: name for kind in FORMATS if kind in options.formats for key, name in by_format[kind].items()}


def is_sheet(key: str) -> bool:
    """Whether a file is a drawing. Only drawings depend on the rating."""
    return key.rpartition("_")[2] in ("dxf", "svg", "pdf")


def rating_data(rated: Rated, band: str = "", start_torque_nm: float | None = None) -> RatingData:
    """A rating as the sheets take it. Give `band` for sheets that serve a whole band, with its strongest ratio."""
    rating = rated.rating
    return RatingData(
        ratio=rated.ratio,
        band=band,
        power_kw=rating.power_kw if rating else None,
        speed_rpm=rated.speed_rpm if rating else None,
        torque_nm=rating.torque_nm if rating else None,
        peak_factor=rating.peak_factor if rating else None,
        efficiency=rating.efficiency if rating else None,
        start_torque_nm=start_torque_nm,
        source=rating.source if rating else "",
    )
