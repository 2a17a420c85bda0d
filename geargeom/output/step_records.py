"""The text of a STEP file's data section: the kernel's records by solid, and the records that we add."""

import re
from typing import NamedTuple

RECORD = r"\n(#[0-9]++) = "  # the start of any but the first; `^` would make a search five times as slow
_SOLID = re.compile(RECORD + r"SHAPE_DEFINITION_REPRESENTATION\((?P<shape>#\d+),\s*(?P<representation>#\d+)\s*\);")
_BREP = re.compile(RECORD + r"(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(")
_FACE = re.compile(RECORD + r"ADVANCED_FACE\(")
_UNIT = re.compile(RECORD + r"\( LENGTH_UNIT\(\)")


def quoted(value: str) -> str:
    """A STEP string. All but plain ASCII is escaped; the quote too, as OCCT's reader trips over some doubled ones."""

    def escaped(match: re.Match[str]) -> str:
        wide = ord(match[0]) > 0xFFFF
        return f"\\X{4 if wide else 2}\\{ord(match[0]):0{8 if wide else 4}X}\\X0\\"

    return "'" + re.sub(r"[^ -&(-\[\]-~]", escaped, value) + "'"


class Product(NamedTuple):
    """References to the records of one product. The assembly has no solid and no faces."""

    definition: str
    shape: str
    representation: str
    context: str
    length_unit: str
    solid: str
    faces: tuple[str, ...]
    geometry: str  # the solid's records, less their numbers, which depend on the parts before it


def _references(text: str, record: str) -> list[str]:
    start = text.index(f"\n{record} = ") + len(record) + 1
    return re.findall(r"#\d+", text[start : text.index(";", start)])


def products(records: str) -> list[Product]:
    """The assembly, then each part. The kernel writes all that a product owns before the next one."""
    found = []
    heads = list(_SOLID.finditer(records))
    for head, end in zip(heads, [*(head.start() for head in heads[1:]), len(records)], strict=True):
        text = records[head.start() : end]
        context = _references(text, head["representation"])[-1]
        solid = _BREP.search(text)
        geometry = text[solid.start() : text.index(f"\n{context} = ")] if solid else ""
        found.append(
            Product(
                definition=_references(text, head["shape"])[0],
                shape=head["shape"],
                representation=head["representation"],
                context=context,
                length_unit=_UNIT.findall(text)[0],
                solid=solid[1] if solid else "",
                faces=tuple(_FACE.findall(geometry)),
                geometry=re.sub("#[0-9]++", "", geometry).replace(" ", "").replace("\n", ""),
            )
        )
    return found


class Added:
    """Our own records, numbered on from the kernel's."""

    def __init__(self, records: str) -> None:
        self._count = int(records[records.rindex("\n#") + 2 :].partition(" ")[0])
        self.lines: list[str] = []

    def __call__(self, record: str) -> str:
        """Add a record, and return the reference to it."""
        self._count += 1
        self.lines.append(f"#{self._count} = {record};\n")
        return f"#{self._count}"
