"""What must hold between the files of a folder: legends, bands, errata, and rows that belong together."""

from collections import defaultdict
from collections.abc import Collection

from geargeom.catalog.bands import Band, split_column
from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import UNUSABLE, Row, Table, key_text
from geargeom.errors import InputError, did_you_mean
from geargeom.lint.book import Book
from geargeom.lint.finding import Cell, says
from geargeom.standards import iso286

_POSITIVE = ("dimensions/", "ratings/", "thermal/")


def check_cells(book: Book, table: Table) -> None:
    """Keys are filled, numbers are possible, and each ? is explained."""
    if not table.rows:
        book.note("format", "warning", f"{table.path} has no rows. Fill it in or remove it.", f"{table.name}.csv")
    signed = not table.name.startswith(_POSITIVE)
    for column in table.columns:
        position, numeric = table.index[column], column in book.numeric.get(table.name, ())
        for row in table:
            text = row.cells[position]
            if text[:1] in "123456789" and text:
                continue
            cell = Cell(row, column)
            if text == UNUSABLE and cell not in book.misread and row.erratum(column) is None:
                line = f"{table.name},{'/'.join(row.key)},{column},PRINTED,?,unusable,REASON"
                book.report("erratum", "error", cell, f"? has no erratum. Add to errata.csv: {line}")
            elif not text and column in table.keys and column in ("size", "ratio", "input_rpm", "id"):
                book.report("cell", "error", cell, "a key is empty. Fill it in, or remove the row.")
            elif numeric and not signed and _is_impossible(cell):
                book.oddity("cell", "error", cell, f"{text} is not above zero", None)


def _is_impossible(cell: Cell) -> bool:
    """Below zero, or zero anywhere but in a column of marks, where it means no."""
    row, column = cell
    value = row.number(column)
    if value is None or value > 0 or cell.explained:
        return False
    return value < 0 or column.startswith("power_") or any((other.number(column) or 0) > 1 for other in row.table)


def check_errata(book: Book, names: Collection[str] | None) -> None:
    """Each erratum of the named tables, or of all, points at a cell that holds its `used`."""
    errata = book.open("errata")
    existing = set(book.table_names())
    for entry in errata or ():
        name, column, used = entry.text("table"), entry.text("column"), entry.text("used")
        if name not in existing:
            text = f"there is no table {name}.{did_you_mean(name, existing)} Correct the name, or remove the erratum."
            book.report("erratum", "warning", Cell(entry, "table"), text)
        elif (names is None or name in names) and (table := book.open(name)):
            row = table.get(*entry.text("row").split("/", len(table.keys) - 1))
            if column not in table.index:
                text = f"{name}.csv has no column {column}.{did_you_mean(column, table.columns)} Correct the name."
                book.report("erratum", "error", Cell(entry, "column"), text)
            elif row is None:
                text = (
                    f"{name}.csv has no row {entry.text('row')} (its key is {'/'.join(table.keys)})."
                    " Remove the erratum if the row is gone."
                )
                book.report("erratum", "warning", Cell(entry, "row"), text)
            else:
                _check_erratum(book, entry, Cell(row, column), used)


def _check_erratum(book: Book, entry: Row, cell: Cell, used: str) -> None:
    status = entry.text("status").lower()
    if cell in book.misread:
        return
    if not says(used, cell):
        text = (
            f"the cell is {cell.text or 'empty'}, but errata.csv, line {entry.line}, says that {used or 'nothing'}"
            " is used. Restore it; if the change is meant, update or remove that erratum."
        )
        number = key_text(used).replace(".", "", 1).isdecimal()
        book.report("erratum", "error", cell, text, float(key_text(used)) if number else None)
    elif (status == "unusable") != (cell.text == UNUSABLE) and cell.text:
        text = f"the cell is {cell.text} and its erratum is {status}. An unusable cell is ?, and no other is."
        book.report("erratum", "error", cell, text)
    elif not entry.text("evidence"):
        book.report("erratum", "error", Cell(entry, "evidence"), "it is empty. Say why the value stands.")


def check_legend(book: Book, names: Collection[str]) -> None:
    """Each column of a dimension table has a letter in the legend, and each letter has a column."""
    legend = book.open("legend")
    existing = [name.removeprefix("dimensions/") for name in book.table_names() if name.startswith("dimensions/")]
    explained: dict[str, set[str]] = defaultdict(set)
    for entry in legend or ():
        lender, _, letter = entry.text("letter").rpartition(".")
        if not entry.text("role") or not entry.text("meaning"):
            book.report("legend", "error", Cell(entry, "role"), "a letter needs a role and a meaning. Fill them in.")
        for name in entry.text("tables").split():
            explained[name].add(entry.text("letter"))
            holder = lender or name
            if holder not in existing:
                text = f"there is no dimensions/{holder}.csv.{did_you_mean(holder, existing)} Correct or remove it."
                book.report("legend", "warning", Cell(entry, "tables"), text)
            elif lender and (table := book.open(f"dimensions/{lender}")) and letter not in _letters(table):
                text = f"{lender}.csv has no column {letter} to borrow. Correct the letter."
                book.report("legend", "error", Cell(entry, "letter"), text)
    if legend is None and (book.folder / "legend.csv").exists():
        return
    for name in existing:
        if f"dimensions/{name}" in names and (table := book.open(f"dimensions/{name}")):
            letters = _letters(table)
            numbers = {split_column(column)[0] for column in book.values(table)}
            missing = [letter for letter in letters if letter in numbers and letter not in explained[name]]
            if missing:
                built = any(unit_type.template for unit_type in book.users.get(table.name, ()))
                hint = did_you_mean(missing[0], explained[name] - set(letters))
                text = (
                    f"{table.path}: legend.csv does not explain {', '.join(missing)}.{hint} Add a row for each, with"
                    f" {name} under `tables`. Letters differ by case."
                )
                scope = book.scope_of_table(table.name)
                book.note("legend", "error" if built else "warning", text, f"{table.name}.csv", scope=scope)


def _letters(table: Table) -> list[str]:
    return list(dict.fromkeys(split_column(column)[0] for column in table.columns))


def check_fits(book: Book) -> None:
    """Each class in fits.csv is one of ISO 286, and the ranges of one feature do not overlap."""
    reached: dict[str, float] = {}
    for row in sorted(book.open("fits") or (), key=lambda row: row.number("over_mm") or 0):
        over, up_to = row.number("over_mm") or 0, row.number("up_to_mm") or 1e9
        if over >= up_to or over < reached.get(row.text("what"), 0):
            text = "the range is empty, or overlaps another of this feature. Let each start where the last ends."
            book.report("fits", "error", Cell(row, "over_mm"), text)
        reached[row.text("what")] = up_to
        try:
            iso286.limits(min(up_to, max(over + 1, 20)), row.text("class"))
        except InputError as error:
            book.report("fits", "error", Cell(row, "class"), str(error))


def check_bands(book: Book, unit_type: UnitType, ratios: Collection[float]) -> None:
    """Every rated ratio lies in exactly one band of each letter that has bands."""
    for name in unit_type.dimensions:
        table = book.table(f"dimensions/{name}")
        bands: dict[str, list[Band]] = defaultdict(list)
        faults = []
        for column in table.columns:
            letter, band = split_column(column)
            if band:
                bands[letter].append(band)
            elif "@" in column:
                faults.append(f"column {column} is no band. Write it like d1@7.1-11.2")
        for letter, own in bands.items():
            for wrong, words in ((0, "no band"), (2, "more than one band")):
                if found := [f"{r:g}" for r in ratios if min(sum(r in band for band in own), 2) == wrong]:
                    faults.append(
                        f"{words} of {letter} ({', '.join(map(str, own))}) holds the rated ratio {', '.join(found)}."
                        " Correct the ratio, or the ends of the band in the header; both ends are included"
                    )
        for fault in faults:
            scope = frozenset({(unit_type.id, "")})
            book.note("bands", "error", f"{table.path}: {fault}.", f"{table.name}.csv", scope=scope)


def check_sizes(book: Book, table: Table) -> None:
    """A rating table and the dimension tables of the types that it serves list the same sizes."""
    users = book.users.get(table.name, [])
    if "size" not in table.index or not users:
        return
    with book.noting("format"):
        rated = {key_text(row.text("size")): row for row in reversed(table.rows)}
        drawn = {size for unit_type in users for size in unit_type.sizes}
        for size, row in rated.items():
            if size not in drawn:
                text = f"no type has a size {size}, so its rows are never used. Remove them, or add its dimensions."
                book.report("missing", "warning", Cell(row, "size"), text)
        for unit_type in users if table.name.startswith("ratings/") else ():
            for size, row in unit_type.size_rows.items():
                cell = Cell(row, "size")
                if size not in rated and size not in unit_type.discontinued and not cell.explained:
                    text = f"{table.name}.csv does not rate this size, so it is never selected. Add its ratings."
                    book.report("missing", "warning", cell, text)
