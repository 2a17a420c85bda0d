"""Which files a replacement gets, and their names. Nothing here loads the CAD kernel."""

from collections.abc import Collection

from geargeom.files import safe_name
from geargeom.output.assembler import MAIN, File, Subject, plan_files
from geargeom.replacement.plate import Plate
from geargeom.replacement.substitutes import Placing

OVERLAY = "overlay"
ADAPTER = "adapter"  # also of a plain packer
PROFILE = "adapter_profile"


def file_stem(new: Placing) -> str:
    return safe_name(f"{new.old.unit}_to_{new.unit}_i{new.order.unit.ratio:g}")


def files_of(new: Placing, formats: Collection[str]) -> dict[str, File]:
    """By their keys in `files`."""
    stem = file_stem(new)
    models = [Subject(MAIN, stem)]
    sheets = [Subject(OVERLAY, f"{stem}_overlay")]
    if isinstance(new.plate, Plate):
        plate = f"{stem}_{new.plate.kind}"
        models.append(Subject(ADAPTER, plate, workshop=True))
        sheets += [Subject(ADAPTER, plate), Subject(PROFILE, f"{plate}-profile", workshop=True)]
    return plan_files(formats, stem, models, sheets)


def plate_note(new: Placing) -> str | None:
    """Why it gets no adapter."""
    if isinstance(new.plate, str):
        return f"There is no adapter plate for {new.unit}: {new.plate}."
    if new.plate.why:
        return f"The plate for {new.unit} is a plain packer, not an adapter: {new.plate.why}."
    return None
