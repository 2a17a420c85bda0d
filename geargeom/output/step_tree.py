"""The records of an assembly. Those of a solid serve in any file, at any number."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from geargeom.output.step_records import Product

_NUMBER = re.compile("#([0-9]++)")
_STRETCH = re.compile(".{60}[^,]*,")  # of a long record, which goes on in the next line
_WHOLE = 3  # the number of the assembly's first record, after the two that name the schema
_ORIGIN = 11  # of the axes that all parts share; those of each part's place follow
_UNNAMED = "'','',''"  # an id, a name and a description
OCCURRENCE_RECORDS = 5


class Axes(NamedTuple):
    """A place, each vector as it is written."""

    point: str = "0.,0.,0."
    up: str = "0.,0.,1."
    along: str = "1.,0.,-0."


class Member(NamedTuple):
    """The references by which an assembly holds a product. `axes` are the product's own origin."""

    representation: str
    definition: str
    axes: str


class SolidRecords(NamedTuple):
    """`text` has `%d` for each of `numbers`, which count from the solid's own record."""

    text: str
    numbers: tuple[int, ...]
    length: int  # in records
    uncertainty: str


def solid_records(records: str, product: Product) -> SolidRecords:
    """Cut out of the kernel's `records`. Its line breaks go, as they depend on the lengths of the numbers."""
    start = records.index(f"\n{product.solid} = ")
    end = records.index(f"\n{product.context} = ", start)
    pieces = _NUMBER.split(records[start:end].replace(" ", "").replace("\n", ""))
    lines = "#%d".join(pieces[::2]).replace("=", " = ").split(";")
    text = ";\n".join([line if len(line) < 100 else _STRETCH.sub("\\g<0>\n  ", line) for line in lines])
    first = int(product.solid[1:])
    uncertainty = records[end : end + 1000].partition("(LENGTH_MEASURE(")[2].partition(")")[0]
    return SolidRecords(text, tuple([int(number) - first for number in pieces[1::2]]), len(lines) - 1, uncertainty)


def _product(n: int, names: str = _UNNAMED) -> str:
    """Seven records. Its representation is the next."""
    return (
        f"#{n} = SHAPE_DEFINITION_REPRESENTATION(#{n + 1},#{n + 7});\n"
        f"#{n + 1} = PRODUCT_DEFINITION_SHAPE('','',#{n + 2});\n"
        f"#{n + 2} = PRODUCT_DEFINITION('design','',#{n + 3},#{n + 6});\n"
        f"#{n + 3} = PRODUCT_DEFINITION_FORMATION('','',#{n + 4});\n"
        f"#{n + 4} = PRODUCT({names},(#{n + 5}));\n"
        f"#{n + 5} = PRODUCT_CONTEXT('',#2,'mechanical');\n"
        f"#{n + 6} = PRODUCT_DEFINITION_CONTEXT('part definition',#2,'design');\n"
    )


def _axes(n: int, axes: Axes) -> str:
    """Four records."""
    return (
        f"#{n} = AXIS2_PLACEMENT_3D('',#{n + 1},#{n + 2},#{n + 3});\n"
        f"#{n + 1} = CARTESIAN_POINT('',({axes.point}));\n"
        f"#{n + 2} = DIRECTION('',({axes.up}));\n"
        f"#{n + 3} = DIRECTION('',({axes.along}));\n"
    )


def _context(n: int, uncertainty: str) -> str:
    """Five records."""
    return (
        f"#{n} = ( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{n + 4}))\n"
        f"  GLOBAL_UNIT_ASSIGNED_CONTEXT((#{n + 1},#{n + 2},#{n + 3}))\n"
        "  REPRESENTATION_CONTEXT('Context #1','3D Context with UNIT and UNCERTAINTY') );\n"
        f"#{n + 1} = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );\n"
        f"#{n + 2} = ( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) );\n"
        f"#{n + 3} = ( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() );\n"
        f"#{n + 4} = UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({uncertainty}),#{n + 1},\n"
        "  'distance_accuracy_value','confusion accuracy');\n"
    )


def _category(n: int, product: int) -> str:
    return f"#{n} = PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{product + 4}));\n"


def occurrence(n: int, index: int, member: Member, names: str = _UNNAMED) -> str:
    """OCCURRENCE_RECORDS records, which put a member at the place `index` of the assembly's root."""
    place = _ORIGIN + 4 * (index + 1)
    return (
        f"#{n} = CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{n + 1},#{n + 3});\n"
        f"#{n + 1} = ( REPRESENTATION_RELATIONSHIP('','',{member.representation},#{_WHOLE + 7})\n"
        f"  REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{n + 2}) SHAPE_REPRESENTATION_RELATIONSHIP() );\n"
        f"#{n + 2} = ITEM_DEFINED_TRANSFORMATION('','',{member.axes},#{place});\n"
        f"#{n + 3} = PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',#{n + 4});\n"
        f"#{n + 4} = NEXT_ASSEMBLY_USAGE_OCCURRENCE({names},#{_WHOLE + 2},{member.definition},$);\n"
    )


def root(places: Sequence[Axes], uncertainty: str, names: str = _UNNAMED) -> tuple[str, int]:
    """An assembly's own records, to follow the two that name the schema, and the number of the record after them."""
    numbers = range(_ORIGIN, _ORIGIN + 4 * (len(places) + 1), 4)
    items = ",\n  ".join(f"#{number}" for number in numbers)
    context = numbers.stop
    pieces = [_product(_WHOLE, names), f"#{_WHOLE + 7} = SHAPE_REPRESENTATION('',({items}),#{context});\n"]
    pieces += map(_axes, numbers, (Axes(), *places))
    pieces += [_context(context, uncertainty), _category(context + 5, _WHOLE)]
    return "".join(pieces), context + 6


def tree(application: str, solids: Sequence[SolidRecords]) -> str:
    """In the kernel's own form and order. `application` is the two records that name the schema."""
    finest = min((one.uncertainty for one in solids), key=float)
    whole, product = root([Axes()] * len(solids), finest)
    pieces = [application, whole]
    for index, solid in enumerate(solids):
        first = product + 8
        context = first + solid.length
        pieces += [
            _product(product),
            f"#{product + 7} = ADVANCED_BREP_SHAPE_REPRESENTATION('',(#{_ORIGIN},#{first}),#{context});\n",
            solid.text % tuple([first + number for number in solid.numbers]),
            _context(context, solid.uncertainty),
            occurrence(context + 5, index, Member(f"#{product + 7}", f"#{product + 2}", f"#{_ORIGIN}")),
            _category(context + 10, product),
        ]
        product = context + 11
    return "".join(pieces)
