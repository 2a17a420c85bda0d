"""The words on the sheets, a file per subject: English, Spanish, Portuguese.

Keep to the letters of Windows-1252, which every font has. A key stands in one file only.
"""

import tomllib
from functools import cache
from importlib.resources import files


@cache
def tables_of(package: str) -> dict[str, list[str]]:
    """All TOML files of a package as one table."""
    tables = sorted((path for path in files(package).iterdir() if path.name.endswith(".toml")), key=str)
    return tomllib.loads("\n".join(path.read_text(encoding="utf-8") for path in tables))


def phrases() -> dict[str, list[str]]:
    return tables_of(__name__)
