"""Which forms of a size exist, and the settling of those that were asked for."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from geargeom.errors import CatalogError, Location, NotOffered
from geargeom.messages import mention
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.unit import Unit
from geargeom.spec.values import Vec, X, Y, Z

from .draft import Draft
from .inputs import input_kinds

FREE_PADS = ("foot",)  # the mounts whose pads may grow round a moved hole
SAMPLES = Path(__file__).with_name("sample")  # a maker's folder, as no bundled maker has these families
Positions = Mapping[int, tuple[Vec, str]]  # the unit's own direction that points up, and that in words
RIGHT_ANGLE_POSITIONS: Positions = {
    1: (Z, "level"),
    2: (-X, "input down"),
    3: (-Z, "upside down"),
    4: (X, "input up"),
    5: (-Y, "lying on its right side"),
    6: (Y, "lying on its left side"),
}


def mountings(dims: Dimensions, known: tuple[str, ...]) -> list[str]:
    """Those of the type that this size has dimensions for. The first is always tried, so that its lack is named."""
    listed = dims.type.mountings
    if unknown := [name for name in listed if name not in known]:
        raise CatalogError(
            f"{dims.type.catalog.path}: the template {dims.type.template} has no mounting '{unknown[0]}'."
            f" Use {', '.join(known)}.",
            Location("catalog.toml"),
        )
    needs = {"foot": "hole_span", "flange": "flange_diameter", "torque-arm": "eye_diameter"}
    in_legend = {letter.role for letters in dims.type.catalog.legends.values() for letter in letters}
    return [name for name in listed if needs[name] in dims or needs[name] not in in_legend] or [listed[0]]


def outputs(dims: Dimensions, mounting: str) -> list[str]:
    return ["hollow"] if mounting == "torque-arm" else list(dims.type.outputs)


def hollow_kinds(dims: Dimensions) -> tuple[str, ...]:
    if "disc_end" not in dims:
        return ("keyed",)
    return ("keyed", "disc") if "bore" in dims else ("disc",)


def buildable(
    dims: Dimensions, known: tuple[str, ...], make: Callable[[Unit, Dimensions], Any]
) -> list[dict[str, Any]]:
    """Each mounting, output and kind of input, but for those whose printed parts collide."""
    bare = Unit(dims.type.catalog.id, dims.type.id, dims.size, dims.type.name(dims.size))
    every = [
        {"mounting": mounting, "output": output, "input": kind} | ({"hollow": hollow} if hollow else {})
        for mounting in mountings(dims, known)
        for output in outputs(dims, mounting)
        for hollow in (hollow_kinds(dims) if output == "hollow" else (None,))
        for kind in input_kinds(dims)
    ]

    def collides(variant: dict[str, Any]) -> bool:
        try:
            make(bare.with_options(variant), dims)
        except NotOffered as refusal:
            return refusal.field is not None
        except CatalogError:
            return False  # whoever builds it is told
        return False

    return [variant for variant in every if variant["input"] == "shaft" or not collides(variant)]


def begin(unit: Unit, dims: Dimensions, known: tuple[str, ...]) -> Draft:
    """A draft with its mounting and its kind of output settled."""
    draft = Draft(unit, dims)
    offered = mountings(dims, known)
    if unit.mounting is None and unit.output == "solid":
        offered.sort(key="torque-arm".__eq__)
    mounting = draft.choose("mounting", tuple(offered))
    if mounting == "torque-arm" and unit.output == "solid":
        raise NotOffered(
            f"A torque arm needs the hollow shaft. Give {mention('output')} hollow, or another mounting.", "output"
        )
    kinds = outputs(dims, mounting)
    if unit.hollow or unit.bores:
        kinds.sort(key="solid".__eq__)
    draft.choose("output", tuple(kinds))
    return draft


def settle_position(draft: Draft, positions: Positions, first: int = 1) -> None:
    """Makers number their work positions differently, so a note puts ours in words, beside the maker's code."""
    position = draft.asked.choose("position", sorted(positions, key=lambda number: number != first))
    draft.options["position"] = position
    draft.up, words = positions[position]
    if position != 1:
        codes = draft.dims.type.settings.get("positions", ())
        has_code = isinstance(codes, list | tuple) and len(codes) >= position
        order = f"Order it as {codes[position - 1]}." if has_code else "Give the maker these words, not the number."
        draft.note(f"Position {position} is {words}. {order}", about_support=True)
