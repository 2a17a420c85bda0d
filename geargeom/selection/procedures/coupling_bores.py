"""Whether a coupling's hubs can be bored for the two shafts."""

from fractions import Fraction
from typing import NamedTuple

from geargeom.catalog.erratum import Erratum
from geargeom.catalog.folder import UnitType
from geargeom.findings import Finding, failed, not_asked, not_published, passed
from geargeom.messages import mention
from geargeom.selection.procedure import Assessment, Step
from geargeom.selection.procedures.coupling_checks import SMALLEST_BORE
from geargeom.selection.procedures.coupling_options import bush_name, bush_rows, has_din_keyway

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
                return _Bore(row.metric(legend.letter), row.cell_source(legend.letter), row.erratum(legend.letter))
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


def bush_of(unit_type: UnitType, size: str, shafts: tuple[float, ...]) -> str:
    """The taper bushes in words; empty for hubs that are bored to order."""
    rows = bush_rows(unit_type, size)
    names = (bush_name(row) for bore, row in rows.items() if bore in shafts or not shafts)
    return " and ".join(filter(None, dict.fromkeys(names)))


def bush_items(unit_type: UnitType, size: str, shafts: tuple[float, ...]) -> list[tuple[str, str]]:
    """The same for an enquiry, in figures that need no translation."""
    rows = [row for bore, row in bush_rows(unit_type, size).items() if bore in shafts or not shafts]
    screws = (f'{Fraction(inch).limit_denominator(64)}"' for row in rows if (inch := row.number("screw_inch")))
    items = {"Taper bushes": (row.text("bush") for row in rows), "Set screws of the bushes": screws}
    return [(item, text) for item, texts in items.items() if (text := " + ".join(filter(None, dict.fromkeys(texts))))]


def _bush_checks(unit_type: UnitType, size: str, shafts: tuple[float, ...]) -> Assessment:
    """A bush comes in its listed bores only."""
    rows = bush_rows(unit_type, size)
    source = next(iter(rows.values())).source
    bores = f"{', '.join(f'{bore:g}' for bore in rows)} mm"
    if unlisted := [shaft for shaft in shafts if shaft not in rows]:
        text = f"It has no bush of {unlisted[0]:g} mm. Its bores are {bores}."
        return Assessment((failed("bore", text, source, inputs=_SHAFTS),))
    if shafts:
        sizes = " and ".join(f"{shaft:g}" for shaft in dict.fromkeys(shafts))
        check = passed("bore", f"Its bush is made for {sizes} mm.", source, _SHAFTS)
    else:
        check = not_asked("bore", f"Its bores are {bores}. Give {mention('shaft_diameter')} to check them.", source)
    name = bush_of(unit_type, size, shafts)
    odd = (shaft for shaft in shafts if not has_din_keyway(rows[shaft]))
    warnings = tuple(f"The {shaft:g} mm bush is marked as not to DIN: ask for its keyway's depth." for shaft in odd)
    steps = (Step("taper bush", None, "", name, source),) if name else ()
    return Assessment((check,), steps, warnings if shafts else (SMALLEST_BORE,))


def bore_checks(unit_type: UnitType, size: str, shafts: tuple[float, ...]) -> Assessment:
    """The checks "bore" and "pilot-bore". They carry no margin: a bore at its limit is sound."""
    if bush_rows(unit_type, size):
        return _bush_checks(unit_type, size, shafts)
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
