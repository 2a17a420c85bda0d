"""Semantic PMI as AP242 records: diameters, fits and datums, each tied to its faces.

They are written here because OCCT writes a grade as its place in an enumeration, IT6 as '8'.
A size or fit that is inferred or assumed is a reference dimension with no tolerance, and a note gives the class:
a program that drops notes then finds no limits to machine or inspect to.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from geargeom.errors import OutputError
from geargeom.geometry.part import Part
from geargeom.messages import mention
from geargeom.output.callouts import Callout, Diameter
from geargeom.output.faces import Faces
from geargeom.output.step_records import Added, Product, quoted


class Attached(NamedTuple):
    """A callout on one part. `faces` are places in the kernel's order."""

    callout: Callout
    faces: tuple[int, ...]


def attach(callouts: Sequence[Callout], part: Part, product: Product) -> list[Attached]:
    """Those of the callouts that have faces on this part."""
    if not callouts or part.finish == "space":
        return []
    faces = Faces(part.shape)
    found = [Attached(callout, places) for callout in callouts if (places := faces.of(callout))]
    if found and faces.count != len(product.faces):
        problem = f"The CAD kernel changed the faces of the {part.name} in writing them, so they cannot carry PMI."
        raise OutputError(f"{problem} Use {mention('step_schema')} ap214.")
    return found


def _notes(size: Diameter) -> list[str]:
    if not size.doubts:
        return [size.thread] if size.thread else []
    what = size.thread or f"{size.size.value:g} {size.fit}".strip()
    return ["auxiliary", f"{what}: {', '.join(size.doubts)}; to be confirmed"]


class _Annotator:
    """Writes one part's PMI. A face has one shape aspect, which its dimension and its datum share."""

    def __init__(self, product: Product, add: Added) -> None:
        self._product = product
        self._add = add
        self._aspects: dict[int, str] = {}

    def _fields(self, name: str) -> str:
        return f"({quoted(name)},'',{self._product.shape},.T.)"

    def _aspect(self, name: str, face: int, kind: str = "SHAPE_ASPECT") -> str:
        if face not in self._aspects:
            aspect = self._aspects[face] = self._add(kind + self._fields(name))
            item = f"{self._product.representation},{self._product.faces[face]}"
            self._add(f"GEOMETRIC_ITEM_SPECIFIC_USAGE({quoted(name)},'',{aspect},{item})")
        return self._aspects[face]

    def _composite(self, record: str, name: str, faces: Sequence[int]) -> str:
        whole = self._add(record)
        for face in faces:
            self._add(f"SHAPE_ASPECT_RELATIONSHIP('','',{whole},{self._aspect(name, face)})")
        return whole

    def datum(self, letter: str, members: Sequence[Attached]) -> None:
        faces = [face for member in members for face in member.faces]
        name = " and ".join(member.callout.name for member in members)
        if len(faces) == 1:
            feature = self._aspect(name, faces[0], "DATUM_FEATURE")
        else:
            for member in members:
                for face in member.faces:
                    self._aspect(member.callout.name, face)
            record = f"( COMPOSITE_SHAPE_ASPECT() DATUM_FEATURE() SHAPE_ASPECT{self._fields(name)} )"
            feature = self._composite(record, name, faces)
        datum = self._add(f"DATUM('','',{self._product.shape},.F.,{quoted(letter)})")
        self._add(f"SHAPE_ASPECT_RELATIONSHIP('','',{feature},{datum})")

    def diameter(self, size: Diameter, faces: Sequence[int]) -> None:
        add = self._add
        if len(faces) == 1:
            feature = self._aspect(size.name, faces[0])
        else:
            feature = self._composite(f"COMPOSITE_SHAPE_ASPECT{self._fields(size.name)}", size.name, faces)
        dimension = add(f"DIMENSIONAL_SIZE({feature},'diameter')")
        figure = f"{size.size.value:.6f}".rstrip("0")
        measure = f"MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE({figure}),{self._product.length_unit})"
        kinds = "LENGTH_MEASURE_WITH_UNIT() MEASURE_REPRESENTATION_ITEM()"
        items = [add(f"( {kinds} {measure} REPRESENTATION_ITEM('nominal value') )")]
        items += [add(f"DESCRIPTIVE_REPRESENTATION_ITEM('dimensional note',{quoted(note)})") for note in _notes(size)]
        values = add(f"SHAPE_DIMENSION_REPRESENTATION('',({','.join(items)}),{self._product.context})")
        add(f"DIMENSIONAL_CHARACTERISTIC_REPRESENTATION({dimension},{values})")
        if size.fit and not size.doubts:
            letters = re.sub(r"\d+$", "", size.fit)
            grade = size.fit.removeprefix(letters)
            zone = "hole" if size.inside else "shaft"
            limits = add(f"LIMITS_AND_FITS({quoted(letters)},'{zone}',{quoted(grade)},'ISO 286')")
            add(f"PLUS_MINUS_TOLERANCE({limits},{dimension})")


def add_pmi(attached: Sequence[Attached], product: Product, add: Added) -> None:
    annotator = _Annotator(product, add)
    for letter in sorted({one.callout.datum for one in attached} - {""}):
        annotator.datum(letter, [one for one in attached if one.callout.datum == letter])
    for callout, faces in attached:
        if isinstance(callout, Diameter):
            annotator.diameter(callout, faces)
