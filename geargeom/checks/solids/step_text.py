"""What the text of a STEP file shows, and the kernel would pass over in silence: lost entities and lost files."""

import codecs
import re
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from geargeom.checks.solids.model_file import model_kind
from geargeom.errors import InputError
from geargeom.inputs.code_pages import code_page_of

_TEXT_AND_COMMENTS = re.compile(rb"'[^']*'|/\*.*?\*/", re.DOTALL)
_SOLID_ENTITY = re.compile(rb"=\s*(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\s*\(")
_OTHER_FILE = re.compile(rb"(?:DOCUMENT_FILE|APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT)\s*\(\s*'([^']+)'")
_ESCAPED = re.compile(r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\")
_STEP_SUFFIXES = (".stp", ".step", ".p21")
_FIX = "Put that file beside it, or export the assembly as one file."


class Declared(NamedTuple):
    """What a file promises, with the files of its parts."""

    solids: int
    foreign: tuple[str, ...]  # files that it names and that are no STEP: documents, or parts that we cannot read


def as_utf8(text: bytes) -> bytes:
    """Some programs write names in the computer's own code page, and editors add a mark that the kernel refuses."""
    text = text.removeprefix(codecs.BOM_UTF8)
    if text.isascii():
        return text
    names = b" ".join(name for name in _TEXT_AND_COMMENTS.findall(text) if not name.isascii())
    return text.decode(code_page_of(names), "replace").encode()


def _solids(text: bytes) -> int:
    data = _TEXT_AND_COMMENTS.sub(b"", text).translate(None, b"\r\n")
    lost = set(re.findall(rb"#(\d+)", data)) - set(re.findall(rb"#(\d+)\s*=", data)) - {b"0"}
    if lost:
        raise InputError(f"is damaged: it refers to entity #{min(map(int, lost))}, which is missing. Export it again.")
    return len(_SOLID_ENTITY.findall(data))


def _named_files(text: bytes) -> list[str]:
    names = (name.translate(None, b"\r\n").decode() for name in _OTHER_FILE.findall(text))
    plain = (_ESCAPED.sub(lambda found: bytes.fromhex(found[1]).decode("utf-16-be", "replace"), name) for name in names)
    return list(dict.fromkeys(name.replace("\\\\", "\\") for name in plain))


def own_solids(text: bytes) -> Declared:
    return Declared(_solids(text), ())


def declared(path: Path, text: bytes, seen: set[Path]) -> Declared:
    """A refusal is worded to follow the file's name. `seen` gathers the files that have been counted."""
    seen.add(path.resolve())
    solids = _solids(text)
    foreign = []
    for name in _named_files(text):
        part = path.parent / name
        if PureWindowsPath(name).suffix.lower() not in _STEP_SUFFIXES:
            foreign.append(name)
        elif not part.is_file():
            raise InputError(f"keeps a part in {name!r}, which is missing. {_FIX}")
        elif part.resolve() not in seen:
            try:
                model_kind(part)
                within = declared(part, as_utf8(part.read_bytes()), seen)
            except InputError as error:
                cause = error.message.removeprefix(f"{part} ")
                raise InputError(f"keeps a part in {name!r}, which {cause}") from None
            solids += within.solids
            foreign += within.foreign
    return Declared(solids, tuple(foreign))
