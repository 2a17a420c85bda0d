"""An output format: the names of a model's parts."""

from collections.abc import Mapping, Sequence

from geargeom.geometry.part import Part
from geargeom.output.formats import Format

PARTS = Format("parts", ".txt", "text/plain", "List of parts", "solids", "acme_gears.lists:write")


def write(name: str, parts: Sequence[Part], properties: Mapping[str, str]) -> bytes:
    return "\n".join(part.name for part in parts).encode()
