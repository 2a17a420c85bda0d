"""What a substitute changes on site: underneath it, at the machine's end, at the motor's, and around it."""

from collections.abc import Iterable
from dataclasses import dataclass

from geargeom.records import Record
from geargeom.replacement.arm import arm_work
from geargeom.replacement.difference import Difference, Pair, class_of_fit
from geargeom.replacement.ends import input_work, output_work
from geargeom.replacement.plate import Plate
from geargeom.replacement.room import room_work
from geargeom.replacement.support import support_work


@dataclass(frozen=True)
class SiteWork(Record):
    """What it takes to put a unit in."""

    site_work: str  # all of it in one line; * marks what rests on an inferred dimension, ** on an assumed one
    effort: float  # our own points, by which candidates are ranked
    differences: tuple[Difference, ...]
    unchanged: tuple[Difference, ...]
    plate: str | None  # "adapter" or "packer", where one can be drawn
    fit: str  # "checks only", "light work", "moderate work" or "heavy work"


def site_work(pair: Pair, plate: Plate | str, running: Iterable[Difference]) -> SiteWork:
    """All that is compared, whether it differs or not. `running` are the differences that are not of shape."""
    old, new = (unit.support for unit in pair)
    held = support_work(pair, old, new, plate) if old and new else arm_work(pair)
    compared = (*held, *output_work(pair), *input_work(pair), *room_work(pair), *running)
    differences = tuple(one for one in compared if one.work)
    unchanged = tuple(one for one in compared if not one.work)
    line = "; ".join(one.work + one.mark for one in differences) or "none"
    effort = round(sum(one.effort for one in compared), 2)
    kind = plate.kind if isinstance(plate, Plate) else None
    return SiteWork(line, effort, differences, unchanged, kind, class_of_fit(differences))
