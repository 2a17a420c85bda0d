"""The cut list: every blank of the steelwork, with those that are alike on one line."""

from collections.abc import Sequence
from dataclasses import dataclass

from geargeom.drive.steel.blanks import Blank, Pin
from geargeom.drive.steelwork import Support
from geargeom.records import Record
from geargeom.standards import steel

HEADER = ("Position", "Part of", "Name", "Section", "Length (mm)", "Quantity", "Material", "Mass (kg)")


@dataclass(frozen=True)
class Cut(Record):
    """`part_of` names its line in the bill. Sizes are finished ones, and `mass_kg` is for the whole quantity."""

    position: int
    part_of: str
    name: str
    section: str
    length_mm: float
    quantity: int
    material: str
    mass_kg: float


def positions(support: Support) -> dict[Cut, list[Blank]]:
    """Each line with the blanks that it stands for."""
    found: dict[Cut, list[Blank]] = {}
    for work in support.steel:
        alike: dict[tuple[str, str, float], list[tuple[Blank, float]]] = {}
        for piece in work.pieces:
            for blank, lump in piece.weights.items():
                key = (blank.name, blank.section, round(blank.length_mm, 1))
                alike.setdefault(key, []).append((blank, lump.kg))
        for key, members in alike.items():
            blanks = [blank for blank, _ in members]
            material = blanks[0].material if isinstance(blanks[0], Pin) else steel.GRADE
            mass_kg = round(sum(kg for _, kg in members), 2)
            found[Cut(len(found) + 1, work.name, *key, len(blanks), material, mass_kg)] = blanks
    return found


def cut_list(support: Support) -> tuple[Cut, ...]:
    return tuple(positions(support))


def cut_rows(cuts: Sequence[Cut]) -> list[tuple[object, ...]]:
    """The cut list as a table, with its header."""
    return [HEADER, *(tuple(cut.to_dict().values()) for cut in cuts)]
