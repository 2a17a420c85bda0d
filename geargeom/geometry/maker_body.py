"""The parts of a unit whose body is the maker's own model.

A shaft turns, so the maker may have drawn its key at any angle. The shaft ends and the lining of a bore are therefore
ours, and agree with the sheets and with what is fitted to them.
"""

from functools import lru_cache
from typing import Any

from geargeom.catalog.bodies import require_unchanged
from geargeom.geometry.kernel import cq
from geargeom.geometry.part import Part
from geargeom.geometry.shafts import shaft_end
from geargeom.geometry.solids import ShapeError, cut, volume
from geargeom.spec.features import bore_spaces, lining
from geargeom.spec.model import MakerBody, Spec


@lru_cache(maxsize=4)
def _solids(body: MakerBody) -> list[Any]:
    solids = cq.Compound.makeCompound(cq.importers.importStep(str(body.path)).vals()).Solids()  # type: ignore[arg-type]
    if len(solids) != len(body.parts):
        raise ShapeError(f"{body.path} holds {len(solids)} solids, and its record names {len(body.parts)}")
    return solids


def maker_parts(spec: Spec[Any], body: MakerBody) -> list[Part]:
    """`spec` is in its family's own frame."""
    require_unchanged(body.path, body.sha256)
    solids = zip(body.parts, _solids(body), strict=True)
    parts = [Part(f"{name} (from the maker)", solid.copy()) for name, solid in solids]
    for end in spec.interface.shafts:
        parts += shaft_end(end)
    for bore in spec.interface.bores:
        sleeve = cut(volume(lining(bore)), *map(volume, bore_spaces(bore)))
        parts.append(Part(f"{bore.name} bore", sleeve, "steel"))
    return parts
