"""A small plant, and ways to read its folder."""

import csv

from support.library import tree

HEADER = "Tag,Qty,Power,Speed,Output speed,Service factor,Arrangement,Layout,motor.mass (kg),x (m),y (m),z,Turn"
# Two gearmotors that stand well apart, and a duty that no reducer carries.
FIRST = "M-1,1,2,1450,48,1.2,flange-motor,coaxial,,10,20,500,90"
SECOND = "M/2,3,3,1450,48,1.2,flange-motor,coaxial,,12,20,500,0"
HOPELESS = "X-9,1,900,1450,2,1.2,,,,,,,"


def listed(folder, *rows, header=HEADER):
    path = folder / "list.csv"
    path.write_text("\n".join((header, *rows)), encoding="utf-8")
    return path


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def snapshot(folder):
    """All that a user sees of it."""
    return {name: digest for name, digest in tree(folder).items() if name[0] != "."}
