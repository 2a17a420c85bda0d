"""Whether a universal joint is made with bores for the two shafts. An unprinted round one is a special order."""

import re

from geargeom.catalog.folder import UnitType
from geargeom.findings import Finding, failed, not_asked, not_published, passed
from geargeom.messages import mention
from geargeom.selection.duty import Duty

_SHAFTS = ("shaft_diameter",)
_BLIND = "blind"


def _printed(unit_type: UnitType, size: str, stem: str) -> list[float]:
    """The usable cells whose roles are `stem_1`, `stem_2` and so on."""
    catalog = unit_type.catalog
    found = set()
    for name in unit_type.dimensions:
        row = catalog.table(f"dimensions/{name}").get(size)
        for legend in catalog.legends.get(name, ()):
            if row and re.fullmatch(rf"{stem}_\d+", legend.role) and (value := row.metric(legend.letter)):
                found.add(value)
    return sorted(found)


def _listed(sizes: list[float]) -> str:
    return f"{' and '.join(f'{size:g}' for size in sizes)} mm" if sizes else "none"


def bore_check(unit_type: UnitType, size: str, duty: Duty) -> Finding:
    """A square or hexagonal shaft is given across its flats."""
    source = unit_type.size_rows[size].source
    if not duty.shaft_diameters_mm:
        listed = _listed(_printed(unit_type, size, "bore"))
        return not_asked(
            "bore", f"Its round bores are {listed}. Give {mention('shaft_diameter')} to check them.", source
        )
    profiles = str(duty.options.get("bore_profile", "round")).split("+")
    if set(profiles) == {_BLIND}:
        fix = f"leave {mention('bore_profile')} out to have it bored, or {mention('shaft_diameter')} to get it solid"
        return failed("bore", "Blind ends are solid, and take no shaft as they come.", source, fix, _SHAFTS)
    special = []
    for shaft, profile in zip(duty.shaft_diameters_mm, (profiles[0], profiles[-1]), strict=True):
        shape = profile if profile in ("square", "hexagon") else "round"
        bores = _printed(unit_type, size, "bore" if shape == "round" else shape)
        if profile == _BLIND and bores and shaft <= max(bores):
            continue
        if shape == "round" and shaft not in bores and shaft < max(bores, default=0):
            special.append(shaft)
        elif shaft not in bores:
            text = f"It has no {shape} bore of {shaft:g} mm, only {_listed(bores)}."
            return failed("bore", text, source, "machine the shaft to a printed bore", _SHAFTS)
    if special:
        text = (
            f"Its round bores are {_listed(_printed(unit_type, size, 'bore'))}, so a bore of"
            f" {_listed(list(dict.fromkeys(special)))} is a special order: have the maker confirm it."
        )
        return not_published("special-bore", text, source, _SHAFTS)
    shafts = _listed(list(dict.fromkeys(duty.shaft_diameters_mm)))
    return passed("bore", f"It takes shafts of {shafts}.", source, _SHAFTS)
