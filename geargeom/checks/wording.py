"""What the rules for fits share: a figure against its limit, a missing input, and the citing of sources."""

from dataclasses import dataclass, replace

from geargeom.findings import OUR_RULE, Finding, failed, marginal, not_asked, passed
from geargeom.messages import mention
from geargeom.spec.values import Dim


@dataclass(frozen=True)
class Criterion:
    """One rule applied to one figure. `limit` is the most, the least or the size that the rule asks for."""

    rule: str
    source: str
    value: float
    limit: float
    fix: str = ""
    unit: str = "mm"

    def with_figures(self, finding: Finding) -> Finding:
        return finding.about(self.value, self.unit, self.limit)

    def passed(self, text: str) -> Finding:
        return self.with_figures(passed(self.rule, text, self.source))

    def marginal(self, text: str, fix: str = "") -> Finding:
        return self.with_figures(marginal(self.rule, text, self.source, fix or self.fix))

    def failed(self, text: str, fix: str = "") -> Finding:
        return self.with_figures(failed(self.rule, text, self.source, fix or self.fix))

    @property
    def by_our_rule(self) -> "Criterion":
        """The same, for a verdict that rests on a rule of ours as well as on the maker's figures."""
        return replace(self, source=f"{self.source}; {OUR_RULE}")


def needs_input(rule: str, field: str, hint: str = "", form: str = "") -> Finding:
    """A rule that waits for an input. `form` says how to give it."""
    return not_asked(rule, f"Not judged: give {mention(field)}{form}. {hint}".strip())


def cite(*dims: Dim) -> str:
    """Where dimensions come from, with the grade of any that is doubtful and the erratum of any that is damaged."""
    by_source: dict[str, list[str]] = {}
    for dim in dims:
        marks = [dim.letter, dim.grade if dim.uncertain else "", dim.note.rstrip(".")]
        by_source.setdefault(dim.source.rstrip(".") or OUR_RULE, []).append(" ".join(filter(None, marks)))
    shown = {source: ", ".join(dict.fromkeys(filter(None, marks))) for source, marks in by_source.items()}
    return "; ".join(f"{source} ({marks})" if marks else source for source, marks in shown.items())
