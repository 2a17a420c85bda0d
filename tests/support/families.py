"""One unit of each housing family."""

from geargeom.catalog.registry import open_catalogs
from geargeom.spec.make import find_unit, make_spec

FAMILIES = {
    "parallel": "TDN 250",
    "bevel": "CDA 280",
    "worm": "MAGMA 10",
    "coaxial": "RALPE 5D",
    "coupling": "A4",
    "joint": "X40",
}


def spec_of(name, ratio=None, **options):
    return make_spec(open_catalogs(), find_unit(open_catalogs(), name, ratio, **options))
