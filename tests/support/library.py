"""A small maker to keep a library of, and ways to edit it and to look at the result."""

import csv
import hashlib
import re
import shutil

SIZES = ("225", "250", "280")
GEOMETRIES = 18  # TDN and TDA, three sizes, three ratio bands
_TABLES = (
    "dimensions/TDN dimensions/TDA dimensions/hollow dimensions/disc dimensions/machine_shaft ratings/TD thermal/TD"
)


def rewrite(path, keep):
    """`keep` takes each row as a dict, and returns it, changed or not, or None to drop it."""
    with path.open(encoding="utf-8", newline="") as file:
        reader = csv.DictReader(file)
        rows = [kept for row in reader if (kept := keep(row))]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, reader.fieldnames, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def edit(path, where, **cells):
    """Set cells in the rows that match `where`; with no cells, drop those rows."""
    where = {"size": where} if isinstance(where, str) else where
    rewrite(path, lambda row: (cells and row | cells) if where.items() <= row.items() else row)


def small_maker(soteco, folder):
    """Three sizes of TDN and TDA, as the maker `mini`, with no identities to bind its cells."""
    tables = _TABLES.split()
    shutil.copytree(soteco / "factors", folder / "factors")
    for name in [*tables, "errata", "legend", "fits"]:
        (folder / name).parent.mkdir(exist_ok=True)
        shutil.copy(soteco / f"{name}.csv", folder / f"{name}.csv")
    for name in tables:
        rewrite(folder / f"{name}.csv", lambda row: row["size"] in SIZES and row)

    def erratum(row):
        return (row["table"].startswith("factors/") or (row["table"] in tables and row["row"][:3] in SIZES)) and row

    def letter(row):
        names = " ".join(name for name in row["tables"].split() if f"dimensions/{name}" in tables)
        return names and row | {"tables": names}

    rewrite(folder / "errata.csv", erratum)
    rewrite(folder / "legend.csv", letter)
    sections = re.split(r"(?m)^(?=\[)", (soteco / "catalog.toml").read_text(encoding="utf-8"))
    kept = [text for text in sections if not re.match(r"\[types\.(?!TDN\]|TDA\])", text)]
    (folder / "catalog.toml").write_text("".join(kept), encoding="utf-8")
    return folder


def tree(folder):
    """Every file's hash, by its path."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest() for path in files}


def units_of(names):
    return {re.match(r"\w+/\w+/([^_]+)", name)[1] for name in names}
