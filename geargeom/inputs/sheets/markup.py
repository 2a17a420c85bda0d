"""The XML parts of a zipped workbook. Names are taken without their namespace, which differs between dialects."""

from collections.abc import Iterator
from functools import lru_cache
from io import BytesIO
from xml.etree.ElementTree import Element, iterparse


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    return name.rpartition("}")[2]


def elements(data: bytes, *names: str) -> Iterator[Element]:
    """Each element of these names, once it is whole. It is emptied afterwards, to keep the memory flat."""
    if b"<!ENTITY" in data:
        raise ValueError("a workbook declares no entities")
    for _, element in iterparse(BytesIO(data)):
        element.tag = _local(element.tag)
        if element.tag in names:
            yield element
            element.clear()


def attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}
