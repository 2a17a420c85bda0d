"""What share of planted single-cell faults does lint catch?

    python benchmarks/lint_faults.py [--seed N] [--faults N] [--catalog ID]

Each fault changes one cell by more than 10 %, in memory, and the rules that read its table are run again.
"""

import argparse
import random
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, is_dataclass, replace

from geargeom.catalog.registry import open_catalogs
from geargeom.catalog.table import key_text
from geargeom.lint.finding import Cell, LintFinding
from geargeom.lint.identities import read_identities
from geargeom.lint.lenient import LenientCatalog
from geargeom.lint.progression import in_size_order
from geargeom.lint.run import check_tables, views
from geargeom.lint.units import check_units
from geargeom.plugins import template_module
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.make import band_of, variants
from geargeom.spec.values import Dim

REPORTING_SEED = 90210  # never used while rules or identities are being adjusted
KINDS = ("wrong digit", "lost decimal", "shifted row")
LEAST_CHANGE = 0.10


@dataclass(frozen=True)
class Fault:
    cell: Cell
    kind: str
    text: str


@dataclass(frozen=True)
class Outcome:
    fault: Fault
    named: bool  # a new finding names the file and the row
    error: bool  # and that finding is an error
    refused: bool  # some error is new, wherever it points


def _dims_in(value: object) -> Iterator[Dim]:
    if isinstance(value, Dim):
        yield value
    elif isinstance(value, tuple) or is_dataclass(value):
        for item in value if isinstance(value, tuple) else (getattr(value, field.name) for field in fields(value)):
            yield from _dims_in(item)


def interface_cells(catalog: LenientCatalog) -> list[Cell]:
    """The cells that reach the Interface, or a measure marked as interface, of any variant."""
    cells: dict[Cell, None] = {}
    for unit_type in catalog.types.values():
        for size in unit_type.sizes:
            for unit in variants(unit_type, size):
                dims = Dimensions(unit_type, size, band_of(unit_type, size, unit.ratio))
                spec = template_module(unit_type.template, "spec").make_spec(replace(unit, ratio=None), dims)
                found = _dims_in((spec.interface, *(measure.dim for measure in spec.measures if measure.interface)))
                letters = {letter for dim in found for letter in re.split(r"[+−·/()]", dim.letter)}
                cells |= {Cell(c.row, c.column): None for name, (c, _) in dims.read.items() if name in letters}
    return list(cells)


def rated_cells(catalog: LenientCatalog, folder: str) -> list[Cell]:
    """The power that selection reads, or for a coupling its torques."""
    cells = []
    for table in (catalog.table(name) for name in catalog.table_names() if name.startswith(folder)):
        columns = [column for column in table.columns if column.startswith("power_")]
        columns = columns or [column for column in table.columns if "torque" in column]
        cells += [Cell(row, column) for row in table for column in columns if row.number(column)]
    return cells


def damaged(cell: Cell, kind: str, chance: random.Random) -> str:
    """The cell's text after a slip. A whole number loses the comma of `35,0`; a shift brings the next size's value."""
    text = cell.text
    if kind == "wrong digit":
        place = chance.choice([index for index, sign in enumerate(text) if sign.isdigit()])
        return text[:place] + chance.choice("0123456789") + text[place + 1 :]
    if kind == "lost decimal":
        return text.replace(".", "").lstrip("0") if "." in text else f"{text}0"
    line = [row for row in in_size_order(cell.row.table) if row.key[1:] == cell.row.key[1:]]
    beside = line.index(cell.row) + chance.choice((-1, 1))
    return line[beside].text(cell.column) if 0 <= beside < len(line) else text


def plant(cells: list[Cell], count: int, seed: object) -> list[Fault]:
    """`count` faults, the kinds in turn, on cells drawn evenly. Changes of 10 % or less are drawn again."""
    chance = random.Random(str(seed))
    faults: list[Fault] = []
    while cells and len(faults) < count:
        cell = chance.choice(cells)
        kind = KINDS[len(faults) % len(KINDS)]
        text = damaged(cell, kind, chance)
        if re.fullmatch(r"(0\.|[1-9])[\d.]*", text) and (value := float(text)) > 0:
            printed = cell.row.required(cell.column)
            if abs(value - printed) > LEAST_CHANGE * printed + 1e-9:
                faults.append(Fault(cell, kind, text))
    return faults


class Trial:
    """One maker, linted once as it is and then again for each fault."""

    def __init__(self, catalog_id: str) -> None:
        self.catalog = LenientCatalog(open_catalogs()[catalog_id].folder, catalog_id)
        self.identities = read_identities(self.catalog)
        check_tables(self.catalog, self.catalog.table_names(), self.identities)
        for unit_type in self.catalog.types.values():
            check_units(self.catalog, unit_type, None)
        self.before = set(self.catalog.findings)
        self.deviations = self.catalog.deviations

    @contextmanager
    def _planted(self, fault: Fault) -> Iterator[None]:
        row = fault.cell.row
        position = row.table.index[fault.cell.column]
        printed = row.cells[position]
        row.cells[position] = fault.text
        try:
            yield
        finally:
            row.cells[position] = printed

    def findings(self, fault: Fault) -> list[LintFinding]:
        catalog = self.catalog
        row = fault.cell.row
        catalog.deviations = dict(self.deviations)
        catalog.findings.clear()
        with self._planted(fault):
            check_tables(catalog, [row.table.name], self.identities)
            sizes = [key_text(row.text("size"))] if "size" in row.table.index else None
            for unit_type in catalog.users.get(row.table.name, ()) if row.table.name.startswith("dimensions/") else ():
                check_units(catalog, unit_type, sizes)
        for key in self.before:
            catalog.findings.pop(key, None)
        return list(views(catalog, catalog.types.values()))

    def outcome(self, fault: Fault) -> Outcome:
        return judged(fault, self.findings(fault))


def judged(fault: Fault, findings: list[LintFinding]) -> Outcome:
    row = fault.cell.row
    named = [f for f in findings if (f.file, f.line) == (f"{row.table.name}.csv", row.line)]
    error, refused = (any(f.severity == "error" for f in group) for group in (named, findings))
    return Outcome(fault, bool(named), error, refused)


def groups(catalog: LenientCatalog) -> dict[str, list[Cell]]:
    return {
        "interface dimensions": interface_cells(catalog),
        "ratings": rated_cells(catalog, "ratings/"),
        "thermal limits": rated_cells(catalog, "thermal/"),
    }


def _line(label: str, cells: int, outcomes: list[Outcome]) -> str:
    shares = [[o.named for o in outcomes], [o.error for o in outcomes], [o.refused for o in outcomes]]
    shares += [[o.named for o in outcomes if o.fault.kind == kind] for kind in KINDS]
    return f"| {label} | {cells} | " + " | ".join(f"{100 * sum(s) / max(len(s), 1):.1f}" for s in shares) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=REPORTING_SEED)
    parser.add_argument("--faults", type=int, default=300, help="for each maker and group of cells")
    parser.add_argument("--catalog", help="one maker")
    parser.add_argument("--missed", action="store_true", help="list the faults that no finding names")
    flags = parser.parse_args()
    print(f"Seed {flags.seed}, {flags.faults} faults a row. Shares in per cent.\n")
    print(f"| Maker | Cells | Count | Named | Named as an error | Any error | {' | '.join(KINDS)} |\n{'|---' * 9}|")
    for catalog_id in [flags.catalog] if flags.catalog else open_catalogs().ids:
        trial = Trial(catalog_id)
        for group, cells in groups(trial.catalog).items():
            outcomes = [trial.outcome(fault) for fault in plant(cells, flags.faults, (flags.seed, catalog_id, group))]
            if outcomes:
                print(_line(f"{catalog_id} | {group}", len(cells), outcomes), flush=True)
            for fault in (outcome.fault for outcome in outcomes if flags.missed and not outcome.named):
                row, column = fault.cell
                print(f"    {row.table.name} {row.label} {column}: {fault.cell.text} to {fault.text}")


if __name__ == "__main__":
    main()
