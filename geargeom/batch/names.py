"""The names of a list's folders."""

import unicodedata
from collections.abc import Iterable, Sequence

from geargeom.batch.rows import Drive
from geargeom.batch.tables import FILES
from geargeom.files import safe_name

LONGEST = 60  # characters of a tag in a folder's name, which leaves room for the files' on Windows


def identity(name: str) -> str:
    """Equal for names that are one folder on a file system that ignores case or composes accents."""
    return unicodedata.normalize("NFKC", name).upper().casefold()


def folder_names(rows: Sequence[Drive], reserved: Iterable[str] = ()) -> list[str]:
    """A distinct name for each row. A tag that is a valid name as it stands has the first claim to it."""
    taken = set(map(identity, (*FILES.values(), *reserved)))
    names = [safe_name(drive.tag[:LONGEST]) for drive in rows]
    for index in sorted(range(len(rows)), key=lambda k: names[k] != rows[k].tag):
        while identity(names[index]) in taken:
            names[index] += f"_row-{rows[index].line.number}"
        taken.add(identity(names[index]))
    return names
