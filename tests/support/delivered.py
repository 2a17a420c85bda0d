"""The files that `regen` delivered, so that the sweeps measure those and do not write each geometry again.

`GEARGEOM_TEST_LIBRARY` names a whole library, written from this checkout with no file flags. Without it, each test
writes the files that it reads.
"""

import json
import os
from functools import cache
from pathlib import Path

from geargeom.output.plan import file_stem
from support.families import spec_of

LIBRARY = os.environ.get("GEARGEOM_TEST_LIBRARY")


@cache
def library_files():
    """For each geometry, as its catalogue and the stem of its name: the path of each file by key."""
    manifest = json.loads(Path(LIBRARY, "manifest.json").read_bytes())
    geometries = {}
    for record in manifest["files"]:
        catalog, _, stem = record["geometry"].split("/")
        geometries.setdefault((catalog, stem), {})[record["key"]] = Path(LIBRARY, record["path"])
    return geometries


def delivered(spec):
    """A geometry's files by key, or None if there is no library. A library that lacks the geometry fails the test."""
    if not LIBRARY:
        return None
    geometry = (spec.unit.catalog, file_stem(spec))
    assert geometry in library_files(), f"the library lacks {geometry}"
    return library_files()[geometry]


def delivered_step(name, ratio=None, **options):
    """The library's STEP of a unit. None if there is no library, or an option is given: it has only the usual forms."""
    if not LIBRARY or any(value is not None for value in options.values()):
        return None
    return delivered(spec_of(name, ratio))["step"]
