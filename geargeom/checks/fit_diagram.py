"""The tolerance zones of a fit as an SVG, to scale about the zero line."""

from collections.abc import Sequence
from html import escape

from geargeom.standards.iso286 import Limits

_PANEL = 420
_MARGIN = 40
_TOP = 110
_PLOT = 240
_BAR = 90
_COLOURS = {"hole": "#9ec5e8", "shaft": "#f2c18d"}

Panel = tuple[str, Limits | None, Limits | None]  # caption, hole, shaft


def fit_svg(title: str, panels: Sequence[Panel], notes: Sequence[str]) -> str:
    """One panel for each temperature, all on one scale."""
    ends = [0, *(end for _, *zones in panels for zone in zones if zone for end in (zone.upper_um, zone.lower_um))]
    scale = _PLOT / (max(ends) - min(ends) or 1)
    zero = _TOP + max(ends) * scale
    width = max(2 * _MARGIN + _PANEL * len(panels), 640)
    height = _TOP + _PLOT + 84 + 20 * len(notes)
    body = [f'<rect width="{width}" height="{height}" fill="white"/>', _text(_MARGIN, 36, title, size=20)]
    for index, (caption, hole, shaft) in enumerate(panels):
        x = (width - _PANEL * len(panels)) / 2 + index * _PANEL
        body.append(_text(x + _PANEL / 2, _TOP - 36, caption, "middle"))
        body.append(f'<path d="M{x + 20:g} {zero:.1f}H{x + _PANEL - 20:g}" stroke="black"/>')
        for part, zone, bar_x in (("hole", hole, x + 110), ("shaft", shaft, x + 220)):
            if zone:
                body += _zone(part, zone, bar_x, zero, scale)
        body.append(_text(x + 14, zero + 5, "0", "end"))
    body += [_text(_MARGIN, _TOP + _PLOT + 76 + 20 * row, line, size=13) for row, line in enumerate(notes)]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'font-family="sans-serif" role="img">\n<title>{escape(title)}</title>\n' + "\n".join(body) + "\n</svg>\n"
    )


def _zone(part: str, zone: Limits, x: float, zero: float, scale: float) -> list[str]:
    top = zero - zone.upper_um * scale
    bottom = zero - zone.lower_um * scale
    label_x, anchor = (x - 10, "end") if part == "hole" else (x + _BAR + 10, "start")
    spread = max(0.0, 15 - (bottom - top)) / 2  # keeps the two figures of a thin zone apart
    labels = {zone.upper_um: top - spread, zone.lower_um: bottom + spread if bottom > top else top}
    # A figure that the zero line would strike through moves to its own side of the line.
    labels = {um: zero + (-10 if um > 0 else 10) if abs(y - zero) < 10 else y for um, y in labels.items() if um}
    return [
        f'<rect id="{part}-{x:g}" x="{x:g}" y="{top:.1f}" width="{_BAR}" height="{max(bottom - top, 1.5):.1f}" '
        f'fill="{_COLOURS[part]}" stroke="black"/>',
        *(_text(label_x, y + 5, f"{um:+g}".replace("-", "−"), anchor) for um, y in labels.items()),
        _text(x + _BAR / 2, _TOP + _PLOT + 34, f"{part} {zone.tolerance_class or ''}".strip(), "middle"),
    ]


def _text(x: float, y: float, text: str, anchor: str = "start", size: int = 14) -> str:
    return f'<text x="{x:g}" y="{y:.1f}" font-size="{size}" text-anchor="{anchor}">{escape(text)}</text>'
