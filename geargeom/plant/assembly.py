"""The plant's STEP and IFC files, joined as text from those of its tags, so that few are in memory at a time."""

import re
from collections.abc import Iterable, Iterator, Sequence

from geargeom.files import safe_name
from geargeom.marks import shape_mark
from geargeom.output.step_records import products, quoted
from geargeom.output.step_tree import OCCURRENCE_RECORDS, Axes, Member, occurrence, root
from geargeom.plant.state import Store, Tag
from geargeom.plant.wanted import Place
from geargeom.spec.values import ORIGIN, X, Z

_REFERENCE = re.compile(r"'[^']*'|#(\d+)")
_AGGREGATE = re.compile(r"^#(\d+)=IFCRELAGGREGATES\(.*\n", re.MULTILINE)
_CONTAINED = re.compile(r"^#(\d+)(=IFCRELCONTAINEDINSPATIALSTRUCTURE\(.*,\()([#\d,]+)(\),#\d+\);)\n", re.MULTILINE)
_LEVELS = 3  # site, building and storey, with which every IFC file of ours begins
_UNCERTAINTY = "1.E-07"


def _axes(place: Place | None) -> Axes:
    assert place
    return Axes(*(",".join(f"{value:.12f}" for value in one.xyz) for one in (place(ORIGIN), Z, place.turned(X))))


def _member(records: str) -> Member:
    """The assembly that `records` hold. The first item of its representation is its own origin."""
    drive = products(records)[0]
    own_axes = re.findall(rf"\n{drive.representation} = \w+\('',\((#\d+)", records)[0]
    return Member(drive.representation, drive.definition, own_axes)


def _renumbered(records: str, offset: int, shared: int = 0) -> str:
    """References up to the number `shared` stay."""

    def moved(found: re.Match[str]) -> str:
        return f"#{int(found[1]) + offset}" if found[1] and int(found[1]) > shared else found[0]

    return _REFERENCE.sub(moved, records)


def _tagged(records: str, tag: Tag) -> str:
    """The drive's product is the first. Programs save it as a file of its name."""
    lead = quoted(f"{safe_name(tag.name[:40]).replace('.', '_')} - ")[:-1]
    return re.sub(
        r" = PRODUCT\('([^']*','?)", lambda found: f" = PRODUCT({lead}{found[1][:-1]}{lead}", records, count=1
    )


def layout_step(store: Store, title: str, tags: Sequence[Tag]) -> Iterator[bytes]:
    """Of tags that have places. It has the schema of the first."""
    header, _, rest = store.member(tags[0].entry, "step").decode("ascii").partition("\nDATA;\n")
    name = quoted(
        f"{safe_name(title[:48]).replace('.', '_')} ({shape_mark([(one.entry.kit, one.place) for one in tags])})"
    )
    stamp = re.sub(r"\('[^']*'", lambda _: f"({name}", header[header.rindex("\nFILE_NAME(") :], count=1)
    yield f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({quoted(title)}),'2;1');{stamp}\nDATA;\n".encode()
    whole, first = root([_axes(tag.place) for tag in tags], _UNCERTAINTY, f"{name},{name},'Drives in their places'")
    yield (rest[: rest.index("\n#3 = ") + 1] + whole).encode()
    for index, tag in enumerate(tags):
        text = store.member(tag.entry, "step").decode("ascii")
        records = _tagged(_renumbered(text[text.index("\nDATA;\n") + 7 : text.rindex("ENDSEC;")], first - 1), tag)
        first = int(records[records.rindex("\n#") + 2 :].partition(" ")[0]) + 1
        yield (records + occurrence(first, index, _member(records), f"'{index + 1}',{quoted(tag.name)},''")).encode()
        first += OCCURRENCE_RECORDS
    yield b"ENDSEC;\nEND-ISO-10303-21;\n"


def layout_ifc(parts: Iterable[bytes]) -> Iterator[bytes]:
    """Each part has the same records up to its storey, and ends with the list of what stands on that."""
    offset = 0
    lists = []
    for number, part in enumerate(parts):
        text = part.decode().replace("\r\n", "\n")
        storey = list(_AGGREGATE.finditer(text))[_LEVELS - 1]
        shared = int(storey[1])
        if not number:
            yield text[: storey.end()].encode()
        records = _renumbered(text[storey.end() :], offset, shared)
        (contained,) = _CONTAINED.finditer(records)
        lists.append(contained.groups())
        offset = int(contained[1]) - shared
        yield records[: contained.start()].encode()
    last, opening, _, closing = lists[-1]
    elements = ",".join(one[2] for one in lists)
    yield f"#{last}{opening}{elements}{closing}\nENDSEC;\nEND-ISO-10303-21;\n".encode()
