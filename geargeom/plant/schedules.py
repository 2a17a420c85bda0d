"""The plant's tables and letters: the load schedule, the bill of materials and the enquiries."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from geargeom.drive.bill import HEADER, Item, bill_rows
from geargeom.loads.record import LoadCase, Loads
from geargeom.messages import spelt
from geargeom.plant.design import Footing
from geargeom.plant.state import Tag
from geargeom.spec.values import Vec

Table = list[Sequence[object]]

_COMPONENTS = ("Fx (N)", "Fy (N)", "Fz (N)", "Mx (N·m)", "My (N·m)", "Mz (N·m)")
_LOAD_HEADER = (
    *("tag", "case", *_COMPONENTS, "bolt tension (N)", "bolt shear (N)", "mass (kg)"),
    *(f"{what} {axis} (mm)" for what in ("centre of gravity", "point") for axis in "xyz"),
    *("anchors", "quantity", "unit", "revision", "verdict", "remarks"),
    *(f"{end} {name}" for name in _COMPONENTS for end in ("least", "most")),
)
_PLACED_HEADER = (*(f"plant point {axis} (mm)" for axis in "xyz"), "turn (°)", *(f"plant {one}" for one in _COMPONENTS))
LOAD_NOTES: Table = [
    ("How to read the schedule",),
    ("Forces and moments act on the support, together, and are for one drive of the tag's quantity.",),
    ("They are in the drive's own axes, as on its foundation sheet, with Z upward. Moments are about the point.",),
    ("Columns headed plant give the same loads and the same point in the plant's axes.",),
    ("Where a sense or a direction is open, a row has the worst one; least and most cover them all.",),
    ("Bolt tension and shear are those of the worst bolt. The sheet Anchors has each bolt's, over all cases.",),
    ("No partial factor is applied. These are screening figures, for the foundation's designer to check.",),
    ("Anchors are our proposal. The centre of gravity is an estimate. * Inferred. ** Assumed.",),
]


def _tenths(*values: float | None) -> list[float | None]:
    return [None if value is None else round(value, 1) + 0.0 for value in values]


def _loaded(tags: Sequence[Tag]) -> Iterator[tuple[Tag, Loads, Footing]]:
    for tag in tags:
        if (loads := tag.entry.design.loads) and (footing := tag.entry.design.footing):
            yield tag, loads, footing


def _remarks(tag: Tag, loads: Loads, footing: Footing) -> str:
    remarks = {
        "The drive fails its checks: do not build on these loads.": tag.entry.design.verdict == "failed",
        f"The mass of the {' and the '.join(loads.mass_assumed)} is assumed.": loads.mass_assumed,
        f"Not weighed: {', '.join(loads.not_weighed)}.": loads.not_weighed,
        "Bolted to steel, with no plinth.": not footing.plinth,
        f"The bolts' places are {'inferred' if footing.mark == '*' else 'assumed'}.": footing.mark,
    }
    return " ".join(text for text, applies in remarks.items() if applies)


def _in_plant(tag: Tag, loads: Loads, case: LoadCase) -> list[float | None]:
    if not (place := tag.place):
        return [None] * len(_PLACED_HEADER)
    force, moment = (place.turned(Vec(*one)).xyz for one in (case.force_n, case.moment_nm))
    return [*_tenths(*place(Vec(*loads.point)).xyz), place.turn, *_tenths(*force, *moment)]


def load_rows(tags: Sequence[Tag]) -> Table:
    """A tag with no drive has no loads, and no row."""
    has_places = any(tag.place for tag in tags)
    table: Table = [(*_LOAD_HEADER, *(_PLACED_HEADER if has_places else ()))]
    for tag, loads, footing in _loaded(tags):
        design = tag.entry.design
        body = _tenths(loads.mass_kg, *(loads.centre_of_gravity or (None, None, None)), *loads.point)
        about = (footing.size, tag.quantity, design.facts["unit"], tag.entry.revision, design.verdict)
        for case in loads.cases:
            figures = _tenths(*case.force_n, *case.moment_nm, case.bolt_tension_n, case.bolt_shear_n)
            extremes = _tenths(*(value for pair in zip(case.least, case.most, strict=True) for value in pair))
            placed = _in_plant(tag, loads, case) if has_places else []
            table.append(
                (tag.name, case.name, *figures, *body, *about, _remarks(tag, loads, footing), *extremes, *placed)
            )
    return table


def anchor_rows(tags: Sequence[Tag]) -> Table:
    """A row for each bolt, by its hole's number on the foundation sheet."""
    places = (f"{frame}{axis} (mm)" for frame in ("", "plant ") for axis in "xyz")
    table: Table = [("tag", "hole", "anchors", *places, "most tension (N)", "most shear (N)", "remarks")]
    for tag, loads, footing in _loaded(tags):
        for number, at in enumerate(footing.bolts, 1):
            own = [
                min(case.bolts, key=lambda bolt: (Vec(*bolt.point) - at).length) for case in loads.cases if case.bolts
            ]
            most = (max((getattr(bolt, name) for bolt in own), default=None) for name in ("tension_n", "shear_n"))
            placed = tag.place(at).xyz if tag.place else (None, None, None)
            table.append(
                (tag.name, number, footing.size, *_tenths(*at.xyz, *placed, *most), _remarks(tag, loads, footing))
            )
    return table


def _sound(tags: Sequence[Tag]) -> list[Tag]:
    return [tag for tag in tags if tag.entry.design.verdict != "failed"]


def bill_by_tag(tags: Sequence[Tag]) -> Table:
    """Each tag's own bill, for all the drives of its quantity."""
    table: Table = [("Tag", *HEADER, "Revision", "Verdict")]
    for tag in tags:
        design = tag.entry.design
        for part, (item, _, *texts, _, remarks) in zip(design.parts, bill_rows(design.parts)[1:], strict=True):
            counted = (part.quantity * tag.quantity, *texts, part.mass_kg and part.mass_kg * tag.quantity)
            table.append((tag.name, item, *counted, remarks, tag.entry.revision, design.verdict))
    return table


def bill_in_all(tags: Sequence[Tag]) -> Table:
    """Like items on one line. A drive that fails its checks is not to be bought, and is left out."""
    like: dict[tuple[object, ...], list[tuple[Tag, Item]]] = defaultdict(list)
    for tag in _sound(tags):
        parts = tag.entry.design.parts
        for part, (_, _, *texts, _, remarks) in zip(parts, bill_rows(parts)[1:], strict=True):
            like[*texts, remarks].append((tag, part))
    table: Table = [(*HEADER, "Tags")]
    for number, key in enumerate(sorted(like, key=lambda key: tuple(map(str, key))), 1):
        *texts, remarks = key
        count = sum(tag.quantity * part.quantity for tag, part in like[key])
        mass = sum(tag.quantity * (part.mass_kg or 0) for tag, part in like[key]) or None
        table.append((number, count, *texts, mass, remarks, ", ".join(dict.fromkeys(tag.name for tag, _ in like[key]))))
    return table


def enquiries(tags: Sequence[Tag], project: str) -> dict[str, bytes]:
    """One letter for each addressee, in which tags that ask the very same share a position."""
    asked: dict[str, dict[str, list[Tag]]] = defaultdict(lambda: defaultdict(list))
    for tag in _sound(tags):
        for addressee, text in tag.entry.design.enquiries:
            asked[addressee][spelt(text)].append(tag)
    letters = {}
    for addressee, positions in sorted(asked.items()):
        openings = {text.partition("\n")[0] for text in positions}
        opening = openings.pop() if len(openings) == 1 else ""
        blocks = [project, opening]
        for number, (text, own) in enumerate(positions.items(), 1):
            named = ", ".join(f"{tag.name} (rev. {tag.entry.revision})" for tag in own)
            heading = f"{number}.  {sum(tag.quantity for tag in own)} ×  {named}"
            blocks.append(f"{heading}\n{'-' * min(len(heading), 100)}\n{text.removeprefix(opening).lstrip(chr(10))}")
        letters[addressee] = "\n\n".join(filter(None, blocks)).encode("utf-8-sig") + b"\n"
    return letters
