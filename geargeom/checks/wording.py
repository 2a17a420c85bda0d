"""Wording that the rules for fits share."""

from geargeom.findings import OUR_RULE, Finding, not_asked
from geargeom.messages import mention
from geargeom.spec.values import Dim


def needs_input(rule: str, field: str, hint: str = "", form: str = "") -> Finding:
    """A rule that waits for an input. `form` says how to give it."""
    return not_asked(rule, f"Not judged: give {mention(field)}{form}. {hint}".strip())


def cite(*dims: Dim) -> str:
    """Where dimensions come from, with the grade of any that is doubtful and the erratum of any that is damaged."""
    by_source: dict[str, list[str]] = {}
    for dim in dims:
        marks = [dim.letter, dim.grade if dim.uncertain else "", dim.note.rstrip(".")]
        by_source.setdefault(dim.source.rstrip(".") or OUR_RULE, []).append(" ".join(filter(None, marks)))
    worded = []
    for source, marks in by_source.items():
        shown = ", ".join(dict.fromkeys(filter(None, marks)))
        worded.append(f"{source} ({shown})" if shown else source)
    return "; ".join(worded)
