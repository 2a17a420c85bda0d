"""Plain-text tables and lists for the terminal."""

import re
import shutil
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from geargeom.findings import Finding
from geargeom.messages import spelt

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def cell(value: object) -> str:
    """A value as one line of text; None is a dash."""
    if value is None:
        return "-"
    return f"{value:.6g}" if isinstance(value, float) else _CONTROL.sub(" ", spelt(str(value)))


def wrapped(text: str, lead: str = "") -> str:
    """`text` after `lead`, folded to the terminal with a hanging indent."""
    width = max(shutil.get_terminal_size((160, 24)).columns, len(lead) + 40)
    lines = textwrap.wrap(cell(text), width - len(lead), break_long_words=False, break_on_hyphens=False)
    return (lead + f"\n{' ' * len(lead)}".join(lines)).rstrip()


def table(header: Sequence[str], rows: Iterable[Sequence[object]], indent: str = "") -> str:
    """Aligned columns; the last one folds. An empty `header` is left out."""
    lines = [[cell(value) for value in row] for row in rows]
    lines = [list(header), *lines] if header else lines
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join(
        wrapped(
            line[-1], indent + "".join(f"{text:<{width}}  " for text, width in zip(line[:-1], widths, strict=False))
        )
        for line in lines
    )


def section(title: str, body: str) -> str:
    """A titled block, or nothing if it is empty."""
    return f"{title}\n{body}" if body else ""


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(wrapped(line, "  - ") for line in lines)


def listed(title: str, lines: Iterable[str]) -> str:
    """A titled list of those `lines` that are not empty."""
    return section(title, bullets(filter(None, lines)))


def findings(items: Iterable[Finding]) -> str:
    return table((), ((item.severity, item.rule, item.message) for item in items), "  ")


def files(written: Mapping[str, Path]) -> str:
    return section("Files", "\n".join(f"  {path}" for path in written.values()))


def paragraphs(*blocks: str) -> str:
    return "\n\n".join(block for block in blocks if block)
