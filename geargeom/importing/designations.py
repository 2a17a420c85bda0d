"""Takes the ratio and the motor off a designation, which leaves the size."""

import re
from dataclasses import replace

from geargeom.importing.model import Row

FRAMES = ("56", "63", "71", "80", "90", "100", "112", "132", "160", "180", "200", "225", "250", "280", "315")  # IEC
_MOTOR = rf"(?:[A-Z]{{1,4}} ?)?(?:{'|'.join(FRAMES)}) ?(?:[A-Z]{{1,3}}[a-z]?[ /-]?\d{{0,2}}|/\d)[A-Za-z]?"
_WITH_MOTOR = re.compile(rf"(.*?\d[A-Z]?)[ /+–-]+({_MOTOR})")
_FIELD = re.compile(r"[ _/–-]+(?:i ?=? ?)?(\d+(?:[.,]\d+)?)(?![\w.,])")


def ends_in_motor(text: str) -> bool:
    return bool(_WITH_MOTOR.fullmatch(text[:80]))


def is_motor(text: str) -> bool:
    return bool(re.fullmatch(_MOTOR, text[:80]))


def _before_ratio(row: Row) -> str:
    """What stands before the row's own ratio in `KB 63_12.5 P80`; empty if that is not there."""
    text = row.text("size")[:80]
    starts = [one.start() for one in _FIELD.finditer(text) if float(one[1].replace(",", ".")) == row.number("ratio")]
    return next((text[:start] for start in reversed(starts) if re.search(r"\d", text[:start])), "")


def part_designations(rows: list[Row]) -> None:
    """One size may end in its ratio by chance, so most rows must do so."""
    sizes = [_before_ratio(row) for row in rows]
    has_ratios = len({row.text("ratio") for row, size in zip(rows, sizes, strict=True) if size}) > 1
    has_ratios = has_ratios and sum(map(bool, sizes)) > 0.6 * len(rows)
    for row, size in zip(rows, sizes, strict=True):
        whole = row.values.get("size")
        if whole and has_ratios:
            doubt = whole.doubt or ("" if size else "The other designations hold their row's ratio, and this does not.")
            row.values["size"] = replace(whole, read=size or whole.read, doubt=doubt)
        elif whole and "motor_kw" in row.values and (found := _WITH_MOTOR.fullmatch(row.text("size")[:80])):
            row.values["size"] = replace(whole, read=found[1])
            row.values.setdefault("motor", replace(whole, read=found[2], doubt=""))
