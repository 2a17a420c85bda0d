"""Whether a coupling's hubs can be bored for the two shafts."""

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row
from geargeom.selection.procedure import Check

Cell = tuple[Row, str]


def _cell(unit_type: UnitType, size: str, role: str) -> Cell | None:
    """The filled cell that the legend gives this role."""
    catalog = unit_type.catalog
    for name in unit_type.dimensions:
        row = catalog.table(f"dimensions/{name}").get(size)
        for legend in catalog.legends.get(name, ()):
            if legend.role == role and row and row.text(legend.letter):
                return row, legend.letter
    return None


def _limit(name: str, cell: Cell, shafts: tuple[float, ...], largest: bool) -> Check:
    row, column = cell
    limit, what = row.number(column), "largest bore" if largest else "pilot bore"
    note = f" {row.erratum(column)}" if row.erratum(column) else ""
    if limit is None:
        return Check(name, "failed" if shafts else "not-asked", f"The {what} is unusable.{note}", source=row.source)
    if not shafts:
        message = f"The {what} is {limit:g} mm. Give --shaft-diameter to check it."
        return Check(name, "not-asked", message, source=row.source)
    shaft = max(shafts) if largest else min(shafts)
    if shaft > limit if largest else shaft < limit:
        message = f"The {shaft:g} mm shaft is {'over' if largest else 'under'} the {what}, {limit:g} mm.{note}"
        return Check(name, "failed", message, source=row.source)
    message = f"The {shaft:g} mm shaft is not {'over' if largest else 'under'} the {what}, {limit:g} mm."
    return Check(name, "passed", message, source=row.source)


def bore_checks(unit_type: UnitType, size: str, shafts: tuple[float, ...]) -> tuple[list[Check], list[str]]:
    """The checks "bore" and "pilot bore", and their warnings. They carry no margin: a bore at its limit is sound."""
    largest, pilot, sure = (_cell(unit_type, size, role) for role in ("max_bore", "pilot_bore", "sure_bore"))
    checks, warnings = [], []
    for name, cell in (("bore", largest), ("pilot bore", pilot)):
        if cell:
            checks.append(_limit(name, cell, shafts, cell is largest))
            if erratum := cell[0].erratum(cell[1]):
                warnings.append(str(erratum))
        else:
            checks.append(Check(name, "not-published" if shafts else "not-asked", f"No {name} limit is printed."))
    if not shafts:
        return checks, warnings
    if largest and max(shafts) == largest[0].number(largest[1]):
        warnings.append(f"The {max(shafts):g} mm bore is at the hub's limit.")
    if pilot and min(shafts) == pilot[0].number(pilot[1]):
        warnings.append(f"The {min(shafts):g} mm bore equals the pilot bore, which leaves no stock: order it finished.")
    if sure and (limit := sure[0].number(sure[1])) and max(shafts) > limit:
        warnings.append(
            f"The {max(shafts):g} mm bore is over the lower of two printed limits, {limit:g} mm, and the note that"
            f" tells them apart is lost ({sure[0].source}). Confirm the bore and its keyway with the maker."
        )
    return checks, warnings
