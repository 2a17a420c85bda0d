"""Which roles a template needs and a legend lacks: all of them, where making a Spec stops at the first."""

import random
from contextlib import suppress

from geargeom.catalog.folder import UnitType
from geargeom.plugins import template_module
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.make import band_of, bare_unit
from geargeom.spec.values import Dim

_TRIES = 400
_LENGTHS = (4, 8, 12, 20, 30, 50, 80, 120, 200, 300, 500, 800)


class _Probe(Dimensions):
    """Answers a role that the type lacks with a made-up length, so that the template goes on to ask for the next."""

    stand_ins: dict[str, float]
    asked: list[str]

    def __getitem__(self, role: str) -> Dim:
        catalog = self.type.catalog
        foreign = {name for one in catalog.types.values() for name in one.dimensions} - set(self.type.dimensions)
        if any(one.role == role for name, letters in catalog.legends.items() if name not in foreign for one in letters):
            return super().__getitem__(role)
        self.asked.append(role)
        return Dim(self.stand_ins.setdefault(role, _LENGTHS[5]), "assumed", role, "")


def missing_roles(unit_type: UnitType, size: str) -> list[str]:
    """For the type's default form. Made-up lengths may make no shape, so others are tried until the template ends."""
    template = template_module(unit_type.template, "spec")
    unit = bare_unit(unit_type, size)
    band = band_of(unit_type, size, None)
    chance = random.Random(0)
    found: dict[str, None] = {}
    best: dict[str, float] = {}
    for _ in range(_TRIES):
        probe = _Probe(unit_type, size, band)
        probe.stand_ins = {
            role: chance.choice(_LENGTHS) if chance.random() < 0.3 else was for role, was in best.items()
        }
        probe.asked = []
        with suppress(Exception):  # whatever the made-up lengths break
            template.make_spec(unit, probe)
            return list(found | dict.fromkeys(probe.asked))
        if len(set(probe.asked)) >= len(found):
            best = probe.stand_ins
        found |= dict.fromkeys(probe.asked)
    return list(found)
