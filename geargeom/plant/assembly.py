"""The plant's STEP and IFC files, joined as text from those of its tags, so that few are in memory at a time."""

import re
from collections.abc import Iterable, Iterator, Sequence

from geargeom.files import safe_name
from geargeom.marks import shape_mark
from geargeom.output.step_records import products, quoted
from geargeom.plant.state import Store, Tag
from geargeom.plant.wanted import Place
from geargeom.spec.values import ORIGIN, X, Z

_REFERENCE = re.compile(r"'[^']*'|#(\d+)")
_AGGREGATE = re.compile(r"^#(\d+)=IFCRELAGGREGATES\(.*\n", re.MULTILINE)
_CONTAINED = re.compile(r"^#(\d+)(=IFCRELCONTAINEDINSPATIALSTRUCTURE\(.*,\()([#\d,]+)(\),#\d+\);)\n", re.MULTILINE)
_LEVELS = 3  # site, building and storey, with which every IFC file of ours begins
_PER_TAG = 10  # records that place one tag
_FIRST_TAG = 20  # the number of the first of those
_ROOT = """\
#1 = APPLICATION_CONTEXT('mechanical design');
#2 = SHAPE_DEFINITION_REPRESENTATION(#3,#9);
#3 = PRODUCT_DEFINITION_SHAPE('','',#4);
#4 = PRODUCT_DEFINITION('design','',#5,#8);
#5 = PRODUCT_DEFINITION_FORMATION('','',#6);
#6 = PRODUCT({name},{name},'Drives in their places',(#7));
#7 = PRODUCT_CONTEXT('',#1,'mechanical');
#8 = PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#9 = SHAPE_REPRESENTATION('',({axes}),#10);
#10 = ( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#14))
  GLOBAL_UNIT_ASSIGNED_CONTEXT((#11,#12,#13)) REPRESENTATION_CONTEXT('Plant','3D') );
#11 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );
#12 = ( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) );
#13 = ( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() );
#14 = UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),#11,'distance_accuracy_value','confusion accuracy');
#15 = PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#6));
"""


def _axes(first: int, place: Place) -> str:
    point, up, along = (",".join(f"{value:.12f}" for value in one.xyz) for one in (place(ORIGIN), Z, place.turned(X)))
    return (
        f"#{first} = AXIS2_PLACEMENT_3D('',#{first + 1},#{first + 2},#{first + 3});\n"
        f"#{first + 1} = CARTESIAN_POINT('',({point}));\n"
        f"#{first + 2} = DIRECTION('',({up}));\n"
        f"#{first + 3} = DIRECTION('',({along}));\n"
    )


def _occurrence(first: int, number: int, tag: Tag, records: str) -> str:
    """Places the assembly that `records` hold. The first item of its representation is its own origin."""
    assert tag.place
    drive = products(records)[0]
    own_axes = re.findall(rf"\n{drive.representation} = \w+\('',\((#\d+)", records)[0]
    return _axes(first, tag.place) + (
        f"#{first + 4} = CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{first + 5},#{first + 7});\n"
        f"#{first + 5} = ( REPRESENTATION_RELATIONSHIP('','',{drive.representation},#9)\n"
        f"  REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{first + 6}) SHAPE_REPRESENTATION_RELATIONSHIP() );\n"
        f"#{first + 6} = ITEM_DEFINED_TRANSFORMATION('','',{own_axes},#{first});\n"
        f"#{first + 7} = PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',#{first + 8});\n"
        f"#{first + 8} = NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{quoted(tag.name)},'',#4,{drive.definition},$);\n"
    )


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
    header = store.member(tags[0].entry, "step").decode("ascii").partition("\nDATA;\n")[0]
    name = quoted(
        f"{safe_name(title[:48]).replace('.', '_')} ({shape_mark([(one.entry.kit, one.place) for one in tags])})"
    )
    stamp = re.sub(r"\('[^']*'", lambda _: f"({name}", header[header.rindex("\nFILE_NAME(") :], count=1)
    yield f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({quoted(title)}),'2;1');{stamp}\nDATA;\n".encode()
    firsts = range(_FIRST_TAG, _FIRST_TAG + _PER_TAG * len(tags), _PER_TAG)
    yield _ROOT.format(name=name, axes=",\n  ".join(f"#{first}" for first in (16, *firsts))).encode()
    yield _axes(16, Place(0, 0, 0, 0)).encode()
    offset = firsts.stop
    for number, (first, tag) in enumerate(zip(firsts, tags, strict=True), 1):
        text = store.member(tag.entry, "step").decode("ascii")
        records = _tagged(_renumbered(text[text.index("\nDATA;\n") + 7 : text.rindex("ENDSEC;")], offset), tag)
        offset = int(records[records.rindex("\n#") + 2 :].partition(" ")[0])
        yield (records + _occurrence(first, number, tag, records)).encode()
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
