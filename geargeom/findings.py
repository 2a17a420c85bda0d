"""A Finding: what one rule made of one thing. Selection, fits, clashes, drives and lint all report with it."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Literal

from geargeom.numbers import figure
from geargeom.records import Record

Severity = Literal["error", "warning", "info"]
Status = Literal["passed", "failed", "marginal", "not-asked", "not-published", "not-judged", "note"]
UNJUDGED: tuple[Status, ...] = ("not-asked", "not-published", "not-judged")
OUR_RULE = "our own rule (assumed)"
_ROUNDING = 1e-9  # equality passes, whichever unit the two sides were converted from

Inputs = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Finding(Record):
    """Code goes by `rule`, `status` and the numbers. `message` is the text, the fix and the source, for people."""

    rule: str  # a code, such as "radial-load"
    severity: Severity
    status: Status
    text: str
    _: KW_ONLY
    fix: str = ""
    source: str = ""
    value: float | None = None
    limit: float | None = None
    unit: str = ""  # of the value and the limit
    margin: float | None = None  # the limit over the value, less one
    reserve: bool = False  # the margin is one of strength; a bore or a speed just fits or does not
    inputs: Inputs = ()  # the fields that the rule judged, or would have judged if it had a limit
    message: str = field(init=False)

    def __post_init__(self) -> None:
        source = f" Source: {self.source}." if self.source else ""
        object.__setattr__(self, "message", f"{self.text_and_fix}{source}")

    @property
    def name(self) -> str:
        return self.rule.replace("-", " ")

    def about(self, value: float | None, unit: str, limit: float | None = None) -> "Finding":
        """With the figures that its text gives, so that a translation can give them too."""
        return replace(self, value=value, unit=unit, limit=limit)

    @property
    def text_and_fix(self) -> str:
        return f"{self.text} Fix: {self.fix}." if self.fix else self.text


def passed(rule: str, text: str, source: str = "", inputs: Inputs = ()) -> Finding:
    """The rule was judged, and it holds."""
    return Finding(rule, "info", "passed", text, source=source, inputs=inputs)


def failed(rule: str, text: str, source: str = "", fix: str = "", inputs: Inputs = ()) -> Finding:
    """The rule is broken."""
    return Finding(rule, "error", "failed", text, source=source, fix=fix, inputs=inputs)


def marginal(rule: str, text: str, source: str = "", fix: str = "", inputs: Inputs = ()) -> Finding:
    """It may work, and the message says on what condition."""
    return Finding(rule, "warning", "marginal", text, source=source, fix=fix, inputs=inputs)


def not_asked(rule: str, text: str, source: str = "") -> Finding:
    """An input that the rule needs was not given."""
    return Finding(rule, "info", "not-asked", text, source=source)


def not_published(rule: str, text: str, source: str = "", inputs: Inputs = ()) -> Finding:
    """The maker prints no limit to judge by.

    In an Order it is a condition if the user gave one of `inputs`.
    """
    return Finding(rule, "info", "not-published", text, source=source, inputs=inputs)


def not_judged(rule: str, why: str, fix: str, inputs: Inputs = ()) -> Finding:
    """It was asked for, but it lies beyond the tables or the means at hand."""
    return Finding(rule, "warning", "not-judged", f"Not judged: {why}.", fix=fix, inputs=inputs)


def warning(rule: str, text: str) -> Finding:
    """A fact to heed, with no verdict."""
    return Finding(rule, "warning", "note", text)


def note(rule: str, text: str, source: str = "") -> Finding:
    """A fact, with no verdict."""
    return Finding(rule, "info", "note", text, source=source)


def prefixed(lead: str, finding: Finding) -> Finding:
    """With words before its text that say which part it is about."""
    return replace(finding, text=f"{lead} {finding.text}")


def suffices(limit: float, value: float) -> bool:
    return value <= limit * (1 + _ROUNDING)


def against(
    rule: str, what: str, value: float, limit: float, unit: str, source: str, inputs: Inputs = (), reserve: bool = True
) -> Finding:
    """`what`, such as "The radial load", against its limit."""
    within = suffices(limit, value)
    margin = limit / value - 1 if value else None
    of = f" {unit}" if unit else ""
    return Finding(
        rule,
        "info" if within else "error",
        "passed" if within else "failed",
        f"{what}, {figure(value)}{of}, {'is within' if within else 'exceeds'} the {figure(limit)}{of} allowed.",
        source=source,
        value=value,
        limit=limit,
        unit=unit,
        margin=max(margin, 0.0) if margin and within else margin,
        reserve=reserve,
        inputs=inputs,
    )


def no_errors(findings: Iterable[Finding]) -> bool:
    return all(finding.severity != "error" for finding in findings)
