"""The example maker that has a series of each one-piece housing."""

from functools import cache

from geargeom.catalog.registry import open_catalogs
from geargeom.spec.make import find_unit, make_spec
from support.editing import EXAMPLE

ONE_PIECE = {
    "industrial": "HP 20",
    "industrial-bevel": "HB 20",
    "square-worm": "HW 60",
    "inline": "HI 5",
    "helical-bevel": "HK 5",
    "shaft-mounted": "HF 5",
}


@cache
def examples():
    return open_catalogs(EXAMPLE)


def example_spec(name, ratio=None, **options):
    return make_spec(examples(), find_unit(examples(), name, ratio, **options))
