"""Substitutes for an installed unit and their files, by the code of `replace`."""

from dataclasses import dataclass
from typing import Any

from geargeom.catalog.registry import Catalogs
from geargeom.commands.replace import (
    NO_PART,
    Replacement,
    Substitute,
    picked,
    replace,
    replacement_of,
    sheet_notes,
    substitutes_for,
)
from geargeom.errors import NotOffered
from geargeom.inputs.fields import Field, Given
from geargeom.inputs.values import Text
from geargeom.order.options import typed_options
from geargeom.order.views import cautions, damage_line, verdict_line
from geargeom.output.arguments import file_options
from geargeom.output.assembler import MAIN, File
from geargeom.output.formats import format_names
from geargeom.replacement.plan import ADAPTER, OVERLAY, PROFILE, file_stem, files_of, plate_note
from geargeom.replacement.substitutes import Placing
from geargeom.web.answers import Attachment, zipped
from geargeom.web.choosing import SOUND_DUTY
from geargeom.web.query import Query

_SOUND = SOUND_DUTY | {"rating": "1", "output_shaft": "30", "axis_height": "100"}
REPLACE = Query(replace, stand_ins=_SOUND)
FILE = Query(replace, file=Field(Text(), "a key of the candidate's files; or zip, for all those of formats"))
_OF_FILES = ("pick", "formats")
REPLACE.fields = {name: one for name, one in REPLACE.fields.items() if name not in _OF_FILES}


@dataclass(frozen=True)
class Offered(Substitute):
    """`options` name its form to the other routes. `files` has each file's name, and `file_titles` what it is."""

    options: dict[str, str]
    start_torque_nm: float | None  # the motor's, at the output, if the duty gives a start
    verdict_line: str
    cautions: tuple[str, ...]
    damage_line: str  # stands for all of `damaged_cells`
    plate_note: str | None  # why it gets no adapter
    files: dict[str, str]
    file_titles: dict[str, str]


@dataclass(frozen=True)
class Offers(Replacement):
    """`unmeasured` names what could not be compared."""

    candidates: tuple[Offered, ...]
    unmeasured: tuple[str, ...]
    readings: dict[str, str]  # by argument, how it was read where that is not plain


def form() -> tuple[dict[str, Any], ...]:
    return REPLACE.form(NO_PART)


def _title(file: File, plate: str | None) -> str:
    if file.format.source == "sheets":
        return file.format.title
    of_plate = f"{(plate or '').capitalize()} plate"
    return {
        MAIN: f"{file.format.title}, in the old unit's place",
        OVERLAY: "Overlay drawing",
        ADAPTER: f"{of_plate}: {file.format.title.lower()}",
        PROFILE: f"{of_plate}: profile to cut, 1:1",
    }[file.subjects[0]]


def _offered(one: Substitute, placing: Placing) -> Offered:
    files = files_of(placing, format_names())
    damage = damage_line(one.damaged_cells)
    return Offered(
        **vars(one),
        options=typed_options(placing.order.unit.options),
        start_torque_nm=placing.order.start_torque_nm,
        verdict_line=verdict_line(one.unit, one.verdict, one.conditions),
        cautions=tuple(line for line in cautions(one) if line != damage),
        damage_line=damage,
        plate_note=plate_note(placing),
        files={key: file.name for key, file in files.items()},
        file_titles={key: _title(file, one.plate) for key, file in files.items()},
    )


def substitutes(catalogs: Catalogs, given: Given) -> Offers:
    """Substitutes for an installed unit, with the least site work first"""
    found = substitutes_for(catalogs, given)
    result = replacement_of(found, sheet_notes(found.old, file_options(given).sheets, format_names()))
    return Offers(
        **{**vars(result), "candidates": tuple(map(_offered, result.candidates, found.placings))},
        unmeasured=tuple(sorted(found.old.fixture.unmeasured)),
        readings=REPLACE.readings(given),
    )


def download(catalogs: Catalogs, given: Given) -> Attachment:
    """One of the files that replace would write for a candidate, or a zip of them"""
    from geargeom.replacement.deliverables import contents_of

    options = file_options(given)
    placings = substitutes_for(catalogs, given).placings
    if not placings:
        raise NotOffered("There is no substitute, so there are no files. The search says what was left out.")
    new = picked(placings, given["pick"])
    key = given["file"]
    if key == "zip":
        files = files_of(new, options.formats)
        contents = contents_of(new, files, options.sheets)
        return Attachment(zipped({files[one].name: contents[one] for one in files}), f"{file_stem(new)}.zip")
    files = files_of(new, format_names())
    if key not in files:
        raise NotOffered(f"{new.unit} has no file '{key[:40]}'. Choose from: {', '.join(files)}, zip.", "file")
    return Attachment(contents_of(new, {key: files[key]}, options.sheets)[key], files[key].name)
