"""From models and sheets to files, in any format. A unit, a drive and a replacement all go through here."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from geargeom.geometry.part import Part
from geargeom.messages import spelt
from geargeom.output.callouts import Callout
from geargeom.output.formats import Format, all_formats

if TYPE_CHECKING:
    from geargeom.drawing.sheet import Sheet
    from geargeom.output.equipment import Equipment

MAIN = ""  # the key of the model of the whole
TIME_STAMP = "2000-01-01T00:00:00"  # of every file that must have one
STEP_SCHEMAS = ("ap214", "ap242")


class Subject(NamedTuple):
    """A model or a sheet that can be filed. `stem` is its file's name without the suffix."""

    key: str
    stem: str
    workshop: bool = False  # only for the formats that a part is made from


class Model(NamedTuple):
    name: str
    parts: Sequence[Part]
    properties: Mapping[str, str]
    callouts: Sequence[Callout] = ()
    step_schema: str = STEP_SCHEMAS[0]
    equipment: Callable[[], "Equipment"] | None = None  # called only for a building model


class File(NamedTuple):
    """`subjects` are the keys of the model or the sheets that it holds."""

    name: str
    format: Format
    subjects: tuple[str, ...]


def plan_files(
    formats: Collection[str], stem: str, models: Sequence[Subject], sheets: Sequence[Subject]
) -> dict[str, File]:
    """The files that `formats` ask for, by their keys in `files`. `stem` names a file that holds all the sheets."""
    files = {}
    for kind in (kind for kind in all_formats().values() if kind.name in formats):
        subjects = [one for one in (models if kind.source == "solids" else sheets) if kind.workshop or not one.workshop]
        if kind.source == "sheets":
            files[kind.name] = File(stem + kind.suffix, kind, tuple(one.key for one in subjects))
        else:
            for one in subjects:
                key = kind.name if one.key == MAIN else f"{one.key}_{kind.name}"
                files[key] = File(one.stem + kind.suffix, kind, (one.key,))
    return files


def _model_bytes(kind: Format, model: Model) -> bytes:
    shown = [part for part in model.parts if kind.keep_outs or part.finish != "space"]
    properties = {label: spelt(text) for label, text in model.properties.items()}
    if kind.whole_model:
        return kind.write(model._replace(parts=shown, properties=properties))
    return kind.write(model.name, shown, properties)


def assemble(
    files: Mapping[str, File],
    model: Callable[[str], Model],
    draw: Callable[[set[str]], Mapping[str, "Sheet"]],
    subject_name: str = "",
) -> dict[str, bytes]:
    """The bytes of each file. `model` builds one model and `draw` some sheets, by key, if a file needs them.

    `subject_name` says what the sheets are of, in the names of their blocks.
    """
    model = cache(model)
    wanted = {key for file in files.values() if file.format.source != "solids" for key in file.subjects}
    drawn = draw(wanted) if wanted else {}
    # A bare sheet has no blocks. Left as it is, it is written once for all the variants that share it.
    sheets = {key: replace(sheet, subject=subject_name) if sheet.title_block else sheet for key, sheet in drawn.items()}
    contents = {}
    for key, (_, kind, subjects) in files.items():
        if kind.source == "solids":
            contents[key] = _model_bytes(kind, model(subjects[0]))
        elif kind.source == "sheet":
            contents[key] = kind.write(sheets[subjects[0]])
        else:
            contents[key] = kind.write([sheets[subject] for subject in subjects])
    return contents
