"""What must hold between the files of a folder: legends, bands, errata, and rows that belong together."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator

from geargeom.catalog.bands import Band, banded_letters, bands_of_size, differ_by_size, split_column
from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import UNUSABLE, Row, Table, is_numeral, key_text
from geargeom.errors import InputError, did_you_mean
from geargeom.findings import failed, marginal
from geargeom.lint.finding import Cell
from geargeom.lint.lenient import LenientCatalog, type_scope
from geargeom.standards import iso286

_POSITIVE = ("dimensions/", "ratings/", "thermal/")


def _awaits_ratings(catalog: LenientCatalog, table: Table) -> bool:
    """Whether it is the empty ratings of types that say why they are not selected."""
    users = catalog.users.get(table.name, [])
    return not table.rows and bool(users) and all("not_selected" in one.settings for one in users)


def check_cells(catalog: LenientCatalog, table: Table) -> None:
    """Keys are filled, numbers are possible, and each ? is explained."""
    if not table.rows and not _awaits_ratings(catalog, table):
        catalog.note(marginal("format", f"{table.path} has no rows. Fill it in or remove it."), at=table.location)
    for column, position in table.index.items():
        positive = table.name.startswith(_POSITIVE) and column in catalog.numeric.get(table.name, ())
        for row in table:
            text = row.cells[position]
            if text[:1] in "123456789" and text:
                continue
            cell = Cell(row, column)
            if text == UNUSABLE and cell not in catalog.unreadable_cells and row.erratum(column) is None:
                line = f"{table.name},{row.label},{column},PRINTED,?,unusable,REASON"
                catalog.report(failed("erratum", f"? has no erratum. Add to errata.csv: {line}"), cell)
            elif not text and column in table.keys and column in ("size", "ratio", "input_rpm", "id"):
                catalog.report(failed("cell", "a key is empty. Fill it in, or remove the row."), cell)
            elif positive and _is_impossible(cell):
                catalog.report_outlier(failed("cell", f"{text} is not above zero"), cell, None)


def _is_impossible(cell: Cell) -> bool:
    """Below zero, or zero anywhere but in a column of marks, where it means no."""
    row, column = cell
    value = row.number(column)
    if value is None or value > 0 or cell.erratum_status:
        return False
    return value < 0 or column.startswith("power_") or any((other.number(column) or 0) > 1 for other in row.table)


def check_errata(catalog: LenientCatalog, names: Collection[str]) -> None:
    """Each erratum of the named tables points at a cell that holds its `used`."""
    existing = set(catalog.table_names())
    for entry in catalog.open("errata") or ():
        name, column, used = map(entry.text, ("table", "column", "used"))
        if name not in existing:
            text = f"there is no table {name}.{did_you_mean(name, existing)} Correct the name, or remove the erratum."
            catalog.report(marginal("erratum", text), Cell(entry, "table"))
        elif name in names and (table := catalog.open(name)):
            row = table.get(*entry.text("row").split("/", len(table.keys) - 1))
            if column not in table.index:
                text = f"{name}.csv has no column {column}.{did_you_mean(column, table.columns)} Correct the name."
                catalog.report(failed("erratum", text), Cell(entry, "column"))
            elif row is None:
                text = f"{name}.csv has no row {entry.text('row')} (its key is {'/'.join(table.keys)})."
                fix = "Remove the erratum if the row is gone."
                catalog.report(marginal("erratum", f"{text} {fix}"), Cell(entry, "row"))
            else:
                _check_erratum(catalog, entry, Cell(row, column), used)


def _check_erratum(catalog: LenientCatalog, entry: Row, cell: Cell, used: str) -> None:
    status = entry.text("status").lower()
    if cell in catalog.unreadable_cells:
        return
    if not cell.holds(used):
        text = (
            f"the cell is {cell.text or 'empty'}, but errata.csv, line {entry.line}, says that {used or 'nothing'}"
            " is used. Restore it; if the change is meant, update or remove that erratum."
        )
        figure = key_text(used)
        catalog.report(failed("erratum", text), cell, float(figure) if is_numeral(figure) else None)
    elif (status == "unusable") != (cell.text == UNUSABLE) and cell.text:
        text = f"the cell is {cell.text} and its erratum is {status}. An unusable cell is ?, and no other is."
        catalog.report(failed("erratum", text), cell)
    elif not entry.text("evidence"):
        catalog.report(failed("erratum", "it is empty. Say why the value stands."), Cell(entry, "evidence"))


def check_legend(catalog: LenientCatalog, names: Collection[str]) -> None:
    """Each column of a dimension table has a letter in the legend, and each letter has a column."""
    legend = catalog.open("legend")
    existing = [name.removeprefix("dimensions/") for name in catalog.table_names() if name.startswith("dimensions/")]
    explained: dict[str, set[str]] = defaultdict(set)
    for entry in legend or ():
        lender, _, letter = entry.text("letter").rpartition(".")
        if not entry.text("role") or not entry.text("meaning"):
            catalog.report(failed("legend", "a letter needs a role and a meaning. Fill them in."), Cell(entry, "role"))
        for name in entry.text("tables").split():
            explained[name].add(entry.text("letter"))
            holder = lender or name
            if holder not in existing:
                text = f"there is no dimensions/{holder}.csv.{did_you_mean(holder, existing)} Correct or remove it."
                catalog.report(marginal("legend", text), Cell(entry, "tables"))
            elif lender and (table := catalog.open(f"dimensions/{lender}")) and letter not in _letters(table):
                text = f"{lender}.csv has no column {letter} to borrow. Correct the letter."
                catalog.report(failed("legend", text), Cell(entry, "letter"))
    if legend is None and (catalog.folder / "legend.csv").exists():
        return
    for name in existing:
        if f"dimensions/{name}" in names and (table := catalog.open(f"dimensions/{name}")):
            letters = _letters(table)
            numbers = {split_column(column)[0] for column in catalog.values(table)}
            missing = [letter for letter in letters if letter in numbers and letter not in explained[name]]
            if missing:
                verdict = failed if any(user.template for user in catalog.users.get(table.name, ())) else marginal
                hint = did_you_mean(missing[0], explained[name] - set(letters))
                text = (
                    f"{table.path}: legend.csv does not explain {', '.join(missing)}.{hint} Add a row for each, with"
                    f" {name} under `tables`. Letters differ by case."
                )
                catalog.note(verdict("legend", text), catalog.scope_of(table.name), table.location)


def _letters(table: Table) -> list[str]:
    return list(dict.fromkeys(split_column(column)[0] for column in table.columns))


def check_fits(catalog: LenientCatalog) -> None:
    """Each class in fits.csv is one of ISO 286, and the ranges of one feature do not overlap."""
    reached: dict[str, float] = {}
    for row in sorted(catalog.open("fits") or (), key=lambda row: row.number("over_mm") or 0):
        over = row.number("over_mm") or 0
        up_to = row.number("up_to_mm") or 1e9
        if over >= up_to or over < reached.get(row.text("what"), 0):
            text = "the range is empty, or overlaps another of this feature. Let each start where the last ends."
            catalog.report(failed("fits", text), Cell(row, "over_mm"))
        reached[row.text("what")] = up_to
        try:
            iso286.limits(min(up_to, max(over + 1, 20)), row.text("class"))
        except InputError as error:
            catalog.report(failed("fits", error.message), Cell(row, "class"))


def check_bands(
    catalog: LenientCatalog, unit_type: UnitType, ratios: Callable[[str | None], Collection[float]]
) -> None:
    """Every rated ratio lies in exactly one band of each letter that has bands. `ratios` are by size, or of all."""
    for name in unit_type.dimensions:
        table = catalog.table(f"dimensions/{name}")
        odd = (column for column in table.columns if "@" in column and not split_column(column)[1])
        faults = [f"column {column} is no band. Write it like d1@7.1-11.2" for column in odd]
        for letter, columns in banded_letters(table).items():
            if not differ_by_size(columns) or table.keys != ("size",):
                faults += _band_faults(letter, list(columns.values()), ratios(None))
                continue
            for size in unit_type.sizes:
                if table.get(size) and (own := bands_of_size(table, size)[letter]):
                    faults += _band_faults(f"{letter} in size {size}", own, ratios(size))
        for fault in faults:
            catalog.note(failed("bands", f"{table.path}: {fault}."), type_scope(unit_type.id), table.location)


def _band_faults(letter: str, bands: list[Band], ratios: Collection[float]) -> Iterator[str]:
    for wrong, words in ((0, "no band"), (2, "more than one band")):
        if found := [f"{r:g}" for r in ratios if min(sum(r in band for band in bands), 2) == wrong]:
            yield (
                f"{words} of {letter} ({', '.join(map(str, bands))}) holds the rated ratio {', '.join(found)}."
                " Correct the ratio, or the ends of the band in the header; both ends are included"
            )


def check_sizes(catalog: LenientCatalog, table: Table) -> None:
    """A rating table and the dimension tables of the types that it serves list the same sizes."""
    users = catalog.users.get(table.name, [])
    if "size" not in table.index or not users or _awaits_ratings(catalog, table):
        return
    with catalog.noting():
        rated = {key_text(row.text("size")): row for row in reversed(table.rows)}
        drawn = {size for unit_type in users for size in unit_type.sizes}
        for size, row in rated.items():
            if size not in drawn and size != UNUSABLE:
                text = f"no type has a size {size}, so its rows are never used. Remove them, or add its dimensions."
                catalog.report(marginal("missing", text), Cell(row, "size"))
        for unit_type in users if table.name.startswith("ratings/") else ():
            for size, row in unit_type.size_rows.items():
                cell = Cell(row, "size")
                if size not in rated and size not in unit_type.discontinued and not cell.erratum_status:
                    text = f"{table.name}.csv does not rate this size, so it is never selected. Add its ratings."
                    catalog.report(marginal("missing", text), cell)
