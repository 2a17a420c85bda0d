"""The grade and the source of what a drive file states."""

from geargeom.spec.values import Dim


def given_in_file(value: float) -> Dim:
    return Dim(value, "given", source="the drive file")
