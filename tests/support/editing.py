"""Editing a copy of a catalogue, as its librarian would."""

import csv
from pathlib import Path

EXAMPLE = Path(__file__).parents[2] / "examples" / "catalogs"


def read(folder, table):
    with open(folder / f"{table}.csv", newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


def write(folder, table, rows):
    with open(folder / f"{table}.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def in_inches(folder, table, letter):
    """The same lengths, under a header that says inches."""
    header, *rows = read(folder, table)
    column = header.index(letter)
    header[column] += "[in]"
    for row in rows:
        row[column] = f"{float(row[column]) / 25.4:.9f}"
    write(folder, table, [header, *rows])


def _has_key(row, key):
    return row[: key.count("/") + 1] == key.split("/")


def set_cells(folder, table, key, /, **cells):
    """`key` is the row's first cells, joined by slashes."""
    rows = read(folder, table)
    (row,) = (row for row in rows if _has_key(row, key))
    for column, value in cells.items():
        row[rows[0].index(column)] = str(value)
    write(folder, table, rows)


def remove_rows(folder, table, key):
    rows = read(folder, table)
    assert any(_has_key(row, key) for row in rows)
    write(folder, table, [row for row in rows if not _has_key(row, key)])


def append(folder, name, line):
    with open(folder / name, "a", encoding="utf-8") as file:
        file.write(f"{line}\n")


def replace(folder, name, old, new):
    text = (folder / name).read_text(encoding="utf-8")
    assert old in text
    (folder / name).write_text(text.replace(old, new, 1), encoding="utf-8")


def errors(result):
    return [finding for finding in result.findings if finding.severity == "error"]
