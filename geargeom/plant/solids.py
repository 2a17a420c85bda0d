"""A tag's solids as its kit keeps them, and the jobs on the placed solids of several tags. Loads the CAD kernel."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geargeom.checks.solids.body import Body
from geargeom.checks.solids.interference import between
from geargeom.drive.outputs import Outputs
from geargeom.drive.solids import assemble
from geargeom.findings import Finding, failed, marginal, not_judged
from geargeom.geometry.kernel import cq
from geargeom.geometry.part import Finish, Part
from geargeom.geometry.solids import volume
from geargeom.messages import spelt
from geargeom.numbers import trimmed
from geargeom.output.assembler import MAIN, Model
from geargeom.output.equipment import Equipment
from geargeom.plant.state import Store, Tag
from geargeom.plant.stored import dumped, revived
from geargeom.spec.values import Vec

_SOURCE = "the drives' solids, where the list places them"
_PLINTH = "plinth (proposed)"


class _Look(NamedTuple):
    name: str
    finish: Finish
    colour: str


@dataclass(frozen=True)
class _About:
    name: str
    properties: dict[str, str]
    equipment: Equipment | None
    shown: tuple[_Look, ...]  # the parts of the model that is delivered
    checked: tuple[_Look, ...]  # those of the full assembly


def _packed(parts: Sequence[Part]) -> bytes:
    stream = io.BytesIO()
    cq.Compound.makeCompound([part.shape.copy() for part in parts]).exportBin(stream)
    return stream.getvalue()


def _unpacked(data: bytes, looks: Sequence[_Look]) -> list[Part]:
    shapes = cq.Shape.importBin(io.BytesIO(data))
    return [Part(look.name, shape, look.finish, colour=look.colour) for look, shape in zip(looks, shapes, strict=True)]


def solid_members(outputs: Outputs) -> dict[str, bytes]:
    model = outputs.model(MAIN)
    checked = [part for item in assemble(outputs.layout).values() for part in item]
    looks = (tuple(_Look(part.name, part.finish, part.colour) for part in parts) for parts in (model.parts, checked))
    properties = {label: spelt(text) for label, text in model.properties.items()}
    about = _About(model.name, properties, model.equipment() if model.equipment else None, *looks)
    return {"about": dumped(about), "shown": _packed(model.parts), "checked": _packed(checked)}


def _model(store: Store, tag: Tag) -> Model:
    about = revived(_About, store.member(tag.entry, "about"))
    parts = _unpacked(store.member(tag.entry, "shown"), about.shown)
    return Model(about.name, parts, about.properties, equipment=lambda: about.equipment or Equipment("drive"))


def part_ifc(store: Store, name: str, tag: Tag) -> bytes:
    """One tag's part of the building model `name`."""
    from geargeom.output.ifc.writer import Placed, plant_ifc

    assert tag.place
    return plant_ifc(name, [Placed(_model(store, tag), Vec(*tag.place[:3]), tag.place.turn)], among_others=True)


def _bodies(store: Store, tag: Tag, origin: Vec) -> tuple[list[Body], list[Body]]:
    """The drive and its plinth, about `origin`: far out on a surveyor's grid the kernel would lose its digits."""
    footing = tag.entry.design.footing
    assert tag.place and footing
    where = cq.Location((Vec(*tag.place[:3]) - origin).xyz, (0, 0, 1), tag.place.turn)
    parts = _unpacked(store.member(tag.entry, "checked"), revived(_About, store.member(tag.entry, "about")).checked)
    plinths = []
    if footing.plinth:
        concrete = volume(footing.plinth)
        plinths.append(
            Body(_PLINTH, (concrete.cut(volume(footing.opening)) if footing.opening else concrete).moved(where))
        )
    return [Body(part.name, part.shape.moved(where)) for part in parts], plinths


def meeting(store: Store, first: Tag, second: Tag) -> Finding | None:
    """The largest overlap of two drives. A plinth is only our proposal, so to meet one is a warning."""
    assert first.place
    origin = Vec(*first.place[:3])
    drive, plinth = _bodies(store, first, origin)
    other, its_plinth = _bodies(store, second, origin)
    undecided: list[tuple[str, str]] = []
    for ours, theirs in ((drive, other), ([*plinth, *drive], its_plinth), (plinth, other)):
        if not (ours and theirs):
            continue
        result = between(ours, theirs, find_nearest=False)
        undecided += result.undecided
        for clash in result.clashes[:1]:
            at = ", ".join(f"{round(value)}" for value in (Vec(*clash.centre_mm) + origin).xyz)
            pair = f"'{clash.a}' of {first.name} and '{clash.b}' of {second.name}"
            text = f"{pair} overlap by {trimmed(clash.volume_mm3 / 1000, 1)} cm³ around ({at})."
            if _PLINTH in (clash.a, clash.b):
                fix = "move one, or have the civil engineer shape the concrete for both"
                return marginal("plant-clash", text, _SOURCE, fix)
            return failed("plant-clash", text, _SOURCE, "move or turn one, or take its other side")
    for a, b in undecided:
        return not_judged(
            "plant-clash", f"'{a}' of {first.name} or '{b}' of {second.name} is no sound solid", "look at the model"
        )
    return None
