"""Whether a coupling's hubs can be bored for the two shafts."""

from typing import NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Erratum
from geargeom.findings import Finding, failed, not_asked, not_published, passed
from geargeom.messages import mention
from geargeom.selection.procedure import Assessment

_SHAFTS = ("shaft_diameter",)


class _Bore(NamedTuple):
    diameter_mm: float | None  # None if the cell is unusable
    source: str
    erratum: Erratum | None


def _bore(unit_type: UnitType, size: str, role: str) -> _Bore | None:
    """The filled cell that the legend gives this role."""
    catalog = unit_type.catalog
    for name in unit_type.dimensions:
        row = catalog.table(f"dimensions/{name}").get(size)
        for legend in catalog.legends.get(name, ()):
            if legend.role == role and row and row.text(legend.letter):
                return _Bore(row.number(legend.letter), row.source, row.erratum(legend.letter))
    return None


def _check(name: str, bore: _Bore | None, shafts: tuple[float, ...]) -> Finding:
    rule = name.replace(" ", "-")
    largest = name == "bore"
    if bore is None:
        text = f"No {name} limit is printed."
        return not_published(rule, text, inputs=_SHAFTS if largest else ()) if shafts else not_asked(rule, text)
    limit, source, erratum = bore
    what = "largest bore" if largest else "pilot bore"
    note = f" {erratum}" if erratum else ""
    if limit is None:
        text = f"The {what} is unusable.{note}"
        return failed(rule, text, source, inputs=_SHAFTS) if shafts else not_asked(rule, text, source)
    if not shafts:
        return not_asked(rule, f"The {what} is {limit:g} mm. Give {mention('shaft_diameter')} to check it.", source)
    shaft = max(shafts) if largest else min(shafts)
    beyond = f"{'over' if largest else 'under'} the {what}, {limit:g} mm."
    if shaft > limit if largest else shaft < limit:
        return failed(rule, f"The {shaft:g} mm shaft is {beyond}{note}", source, inputs=_SHAFTS)
    return passed(rule, f"The {shaft:g} mm shaft is not {beyond}", source, _SHAFTS)


def bore_checks(unit_type: UnitType, size: str, shafts: tuple[float, ...]) -> Assessment:
    """The checks "bore" and "pilot-bore". They carry no margin: a bore at its limit is sound."""
    largest = _bore(unit_type, size, "max_bore")
    pilot = _bore(unit_type, size, "pilot_bore")
    sure = _bore(unit_type, size, "sure_bore")
    warnings = []
    if shafts and largest and max(shafts) == largest.diameter_mm:
        warnings.append(f"The {max(shafts):g} mm bore is at the hub's limit.")
    if shafts and pilot and min(shafts) == pilot.diameter_mm:
        warnings.append(f"The {min(shafts):g} mm bore equals the pilot bore, which leaves no stock: order it finished.")
    if shafts and sure and sure.diameter_mm and max(shafts) > sure.diameter_mm:
        warnings.append(
            f"The {max(shafts):g} mm bore is over the lower of two printed limits, {sure.diameter_mm:g} mm, and the"
            f" note that tells them apart is lost ({sure.source}). Confirm the bore and its keyway with the maker."
        )
    checks = (_check("bore", largest, shafts), _check("pilot bore", pilot, shafts))
    damaged = tuple(str(bore.erratum) for bore in (largest, pilot) if bore and bore.erratum)
    return Assessment(checks, warnings=tuple(warnings), damaged=damaged)
