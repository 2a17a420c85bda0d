"""A finding that also says whether its rule was judged, and the wording that all rules share."""

from dataclasses import dataclass
from typing import Literal

from geargeom.records import Finding
from geargeom.spec.values import Dim

Status = Literal["passed", "failed", "marginal", "not-asked", "not-published", "not-judged", "note"]
UNJUDGED: tuple[Status, ...] = ("not-asked", "not-published", "not-judged")
OUR_RULE = "our own rule (assumed)"


@dataclass(frozen=True)
class Verdict(Finding):
    """An `info` alone cannot tell a rule that passed from one that was never judged; `status` does."""

    status: Status = "note"


def _worded(text: str, source: str, fix: str = "") -> str:
    return text + (f" Fix: {fix}." if fix else "") + (f" Source: {source}." if source else "")


def passed(rule: str, text: str, source: str) -> Verdict:
    return Verdict(rule, "info", _worded(text, source), "passed")


def failed(rule: str, text: str, source: str, fix: str) -> Verdict:
    return Verdict(rule, "error", _worded(text, source, fix), "failed")


def marginal(rule: str, text: str, source: str, fix: str) -> Verdict:
    return Verdict(rule, "warning", _worded(text, source, fix), "marginal")


def not_asked(rule: str, flag: str, needed: str = "") -> Verdict:
    return Verdict(rule, "info", f"Not judged: give {flag}. {needed}".strip(), "not-asked")


def not_published(rule: str, why: str) -> Verdict:
    return Verdict(rule, "info", f"Not judged: {why}.", "not-published")


def not_judged(rule: str, why: str, fix: str) -> Verdict:
    """The user asked, and we cannot answer."""
    return Verdict(rule, "warning", _worded(f"Not judged: {why}.", "", fix), "not-judged")


def note(rule: str, text: str, source: str = "") -> Verdict:
    return Verdict(rule, "info", _worded(text, source), "note")


def mm(value: Dim | float) -> str:
    return f"{round(float(value), 4):.10g}"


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
