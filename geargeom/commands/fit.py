"""`geargeom fit`."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from geargeom.checks.fit_diagram import Panel, fit_svg
from geargeom.checks.sizes import Part, parse_size, tidy
from geargeom.checks.zones import describe_fit, mounting_temperature_c, warmed
from geargeom.commands import text
from geargeom.errors import InputError
from geargeom.files import PathLike, safe_name, write_files
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Typed, read_inputs
from geargeom.inputs.quantities import Number
from geargeom.inputs.values import File, Parsed, Quantity, Value
from geargeom.messages import mention
from geargeom.numbers import limit_mm
from geargeom.records import Record
from geargeom.standards import methods
from geargeom.standards.iso286 import Fit, FitKind, Limits

EXAMPLES = """
geargeom fit 95 H7/m6
geargeom fit 140 H7 --shaft 139.98
geargeom fit 140 H7 --shaft 140 -0.01/-0.03
geargeom fit 110 H7/p6 --temperature 90 --hub-material grey-iron --out fit.svg
"""
_EXPANSION = q.Kind("µm/(m·K)", {}, 0.1, 250)
_CLASS = r"[A-Za-z]{1,2}[0-9]{1,2}"


@dataclass(frozen=True)
class Zone(Record):
    """`tolerance_class` is None for a part given by its limits or as measured."""

    tolerance_class: str | None
    upper_um: float
    lower_um: float
    max_mm: float
    min_mm: float


@dataclass(frozen=True)
class HotFit(Record):
    hub_temperature_c: float
    shaft_temperature_c: float
    min_clearance_um: float
    max_clearance_um: float
    kind: FitKind


@dataclass(frozen=True)
class FitResult(Record):
    """A negative clearance is an interference. With only a hole or only a shaft, there is no fit."""

    size_mm: float
    hole: Zone | None
    shaft: Zone | None
    min_clearance_um: float | None
    max_clearance_um: float | None
    kind: FitKind | None
    hot: HotFit | None
    mounting_temperature_c: int | None
    notes: tuple[str, ...]
    files: dict[str, Path]


def _expansion(material: Any, name: str) -> float:
    if isinstance(material, str) and not re.fullmatch(r"[0-9.,]+", material.strip()):
        return methods.material(material).expansion_um_per_m_k
    return q.quantity(material, _EXPANSION, name)


_MEASURED = Field(Value(metavar="SIZE", words=True), "by its limits in mm, or as measured")
_MATERIAL = Field(Parsed(_expansion), "steel, grey-iron, or an expansion in µm/(m·K)", default="steel")


def fit(
    size: Annotated[Number, Field(Value(metavar="FIT", words=True), "a size in mm, then one class or both")],
    classes: str = "",
    *,
    hole: Annotated[Typed, _MEASURED] = None,
    shaft: Annotated[Typed, _MEASURED] = None,
    temperature: Annotated[Typed, Field(Quantity(q.TEMPERATURE), "also give the fit with both parts this warm")] = None,
    shaft_temperature: Annotated[Typed, Field(Quantity(q.TEMPERATURE), "if it differs from the hub's")] = None,
    hub_material: Annotated[Number, _MATERIAL] = "steel",
    shaft_material: Annotated[Number, _MATERIAL] = "steel",
    out: Annotated[PathLike | None, Field(File(), "draw the tolerance zones in this SVG file, or in a folder")] = None,
) -> FitResult:
    """`fit(95, "H7/m6")`; `fit("140 H7", shaft="139.98")`. `out` is an SVG file, or a folder for one."""
    given = read_inputs(fit, locals())
    nominal, hole_zone, shaft_zone = _zones(tidy(f"{size} {classes}", "size"), hole, shaft)
    hub_alpha = given["hub_material"]
    shaft_alpha = given["shaft_material"]
    figures = methods.figures()
    room_c = figures.reference_temperature_c
    panels: list[Panel] = [(f"deviations in µm at {room_c:g} °C", hole_zone, shaft_zone)]
    cold = Fit(hole_zone, shaft_zone) if hole_zone and shaft_zone else None
    notes = [f"At {room_c:g} °C: {describe_fit(cold)}."] if cold else []
    hot = mounting_c = None
    if given.first_of(("temperature", "shaft_temperature")):
        if cold is None:
            raise InputError("A fit at temperature needs a hole and a shaft, like 95 H7/m6.", "temperature")
        hub_c = given.get("temperature", room_c)
        shaft_c = given.get("shaft_temperature", hub_c)
        warm = Fit(warmed(cold.hole, hub_alpha, hub_c), warmed(cold.shaft, shaft_alpha, shaft_c))
        hot = HotFit(hub_c, shaft_c, warm.min_clearance_um, warm.max_clearance_um, warm.kind)
        panels.append((f"hub at {hub_c:g} °C, shaft at {shaft_c:g} °C", warm.hole, warm.shaft))
        notes.append(f"Hub at {hub_c:g} °C, shaft at {shaft_c:g} °C: {describe_fit(warm)}.")
    if cold and (mounting_c := mounting_temperature_c(cold, hub_alpha, figures)):
        play_um = figures.mounting_clearance_factor * nominal * 1000
        notes.append(f"Heat the hub to {mounting_c} °C to slide it on with {play_um:g} µm of play (our own rule).")
    if hot or mounting_c:
        notes.append(f"Expansion: hub {hub_alpha:g}, shaft {shaft_alpha:g} µm/(m·K).")
    return FitResult(
        size_mm=nominal,
        hole=_zone(hole_zone),
        shaft=_zone(shaft_zone),
        min_clearance_um=cold.min_clearance_um if cold else None,
        max_clearance_um=cold.max_clearance_um if cold else None,
        kind=cold.kind if cold else None,
        hot=hot,
        mounting_temperature_c=mounting_c,
        notes=tuple(notes),
        files={} if out is None else {"svg": _draw(Path(out), nominal, panels, notes)},
    )


def _written(classes: str, hole: Number | None, shaft: Number | None) -> dict[Part, str]:
    """What is said of each part: after the size, or by its own argument."""
    written: dict[Part, str] = {}
    if pair := re.fullmatch(rf"({_CLASS})(?: ?/ ?| |-(?=[A-Za-z])|(?=[A-Za-z]))(.+)", classes):
        written = {"hole": pair[1], "shaft": pair[2]}
    elif classes:
        written = {"hole" if classes[0].isupper() else "shaft": classes}
    flags: dict[Part, Number | None] = {"hole": hole, "shaft": shaft}
    for part, value in flags.items():
        if value is None:
            continue
        if part in written:
            raise InputError(f"The {part} is given twice: as {written[part]} and with {mention(part)}. Keep one.", part)
        written[part] = tidy(value, part)
    return written


def _zones(text: str, hole: Number | None, shaft: Number | None) -> tuple[float, Limits | None, Limits | None]:
    match = re.fullmatch(r"([0-9.,]+) ?(?:mm)? ?(.*)", text)
    if not match:
        raise InputError(f"Cannot read the fit {text!r}. Write a size and classes, like 95 H7/m6.", "size")
    size, rest = match.groups()
    nominal = parse_size(size, "shaft", "size").nominal_mm
    written = _written(rest, hole, shaft)
    if not written:
        if not nominal.is_integer():  # a measured shaft alone has nothing to be compared with
            example = f"fit {nominal:.0f} H7 {mention('shaft')} {size}"
            raise InputError(f"Give a nominal size and the hole too: {example}.", "size")
        raise InputError(f"Give tolerance classes after the size, like {size} H7/m6.", "size")
    zones = {}
    for part, typed in written.items():
        has_size = re.match(r"[0-9]*[1-9]", typed)  # a part may repeat the nominal size or leave it out
        read = parse_size(typed if has_size else f"{size} {typed}", part, part).near(nominal)
        if read.nominal_mm != nominal:
            sizes = f"The {part} is Ø{read.nominal_mm:g}, and the fit is for Ø{nominal:g}"
            raise InputError(f"{sizes}. Use one size.", part)
        zones[part] = read.zone or Limits(nominal, 0, 0)
    return nominal, zones.get("hole"), zones.get("shaft")


def _zone(zone: Limits | None) -> Zone | None:
    return Zone(zone.tolerance_class, zone.upper_um, zone.lower_um, zone.max_mm, zone.min_mm) if zone else None


def _draw(out: Path, nominal: float, panels: list[Panel], notes: list[str]) -> Path:
    title = f"{nominal:g} " + "/".join(zone.tolerance_class or f"({zone.deviations})" for zone in panels[0][1:] if zone)
    if out.suffix.lower() != ".svg":
        if out.suffix and not out.is_dir():
            raise InputError(f"The diagram is SVG, not {out.suffix}. Name an .svg file or a folder.", "out")
        out /= f"{safe_name(f'fit {title}')}.svg"
    write_files({out: fit_svg(f"Ø{title}, ISO 286", panels, notes).encode()})
    return out


def render(result: FitResult) -> str:
    rows = []
    for part, zone in (("hole", result.hole), ("shaft", result.shaft)):
        if zone:
            deviations = (f"{um:+g}" if um else "0" for um in (zone.upper_um, zone.lower_um))
            rows.append((part, zone.tolerance_class, *deviations, limit_mm(zone.max_mm), limit_mm(zone.min_mm)))
    header = (f"Ø{result.size_mm:g}", "class", "upper µm", "lower µm", "largest mm", "smallest mm")
    written = [f"Wrote {path}" for path in result.files.values()]
    return text.paragraphs(text.table(header, rows), "\n".join(map(text.wrapped, (*result.notes, *written))))
