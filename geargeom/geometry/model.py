"""From a Spec to its parts: the detailed model, the envelope, and the keep-out spaces."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from geargeom.geometry.kernel import cq
from geargeom.geometry.solids import union_of

# isort: split
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf

from geargeom.errors import CatalogError
from geargeom.geometry.holes import require_holes
from geargeom.geometry.maker_body import maker_parts
from geargeom.geometry.part import Part
from geargeom.geometry.reuse import Kept, imprint
from geargeom.geometry.shafts import machine_shaft
from geargeom.geometry.solids import ShapeError, volume
from geargeom.messages import terminal_only
from geargeom.plugins import template_module
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Turn, Vec

_SOUND: Kept[bool] = Kept(4096)


def placed(parts: Iterable[Part], turn: Turn, origin: Vec = ORIGIN) -> tuple[Part, ...]:
    """`parts` turned about the origin, then moved to `origin`. The geometry itself moves; no location is left."""
    if turn == Turn() and origin == ORIGIN:
        return tuple(parts)
    move = gp_Trsf()
    move.SetDisplacement(gp_Ax3(), gp_Ax3(gp_Pnt(*origin.xyz), gp_Dir(*turn.z.xyz), gp_Dir(*turn.x.xyz)))

    def moved(shape: cq.Shape | None) -> Any:
        return None if shape is None else cq.Shape.cast(BRepBuilderAPI_Transform(shape.wrapped, move, True).Shape())

    return tuple(replace(p, shape=moved(p.shape), outline=moved(p.outline)) for p in parts)


@contextmanager
def refusing(spec: Spec[Any]) -> Iterator[None]:
    """Report the kernel's failure on impossible dimensions as a fault of the data."""
    try:
        yield
    except Exception as error:
        if not isinstance(error, ShapeError) and not type(error).__module__.startswith("OCP"):  # they share no base
            raise
        raise CatalogError(
            f"The dimensions of {spec.unit.name} make no solid: {str(error) or type(error).__name__}."
            + terminal_only(" Check any confirmed values, and run `geargeom lint` on an edited catalogue.")
        ) from error


def build_parts(spec: Spec[Any]) -> tuple[Part, ...]:
    """The detailed model, in the frame of the files and the maker's paint."""
    with refusing(spec):
        own = spec.unturned()
        family = template_module(spec.template, "solids")
        parts: list[Part] = maker_parts(own, own.maker_body) if own.maker_body else family.parts(own)
    painted = (replace(p, colour=spec.colour) if p.finish == "paint" and not p.colour else p for p in parts)
    built = placed(painted, spec.interface.turn)
    require_holes(spec, built)
    return built


def _is_sound(shape: cq.Shape) -> bool:
    return _SOUND(imprint(shape), lambda: BRepCheck_Analyzer(shape.wrapped).IsValid())


def checked_parts(spec: Spec[Any]) -> tuple[Part, ...]:
    """`build_parts`, for files that leave us: OCCT exports a broken solid without a word."""
    parts = build_parts(spec)
    with refusing(spec):
        for part in parts:
            if not _is_sound(part.shape):
                raise ShapeError(f"the faces of its {part.name} cross one another")
    return parts


def machine_shaft_parts(spec: Spec[Any]) -> tuple[Part, ...]:
    """The shaft that a hollow unit needs, in place in its bore; nothing for any other unit."""
    shaft = spec.interface.machine_shaft
    bore = spec.interface.bore("output")
    if shaft is None or bore is None:
        return ()
    with refusing(spec):
        parts = machine_shaft(shaft, bore)
    return tuple(part if shaft.printed else replace(part, name=f"{part.name} (assumed)") for part in parts)


def envelope_part(spec: Spec[Any]) -> Part:
    """The conservative envelope as one light solid."""
    with refusing(spec):
        shape = union_of(spec.envelope)
    solids = shape.Solids()
    return Part("envelope", solids[0] if len(solids) == 1 else shape, colour=spec.colour)


def keep_out_parts(spec: Spec[Any]) -> tuple[Part, ...]:
    """The service spaces. Their names say that they are ours, as colour alone must carry no meaning."""
    spaces = spec.interface.keep_outs
    return tuple(Part(f"keep-out (assumed): {one.name}", volume(one.volume), "space", drawn=False) for one in spaces)
