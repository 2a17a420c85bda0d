"""Candidates and verdicts for the terminal."""

from collections.abc import Sequence
from typing import Any

from geargeom.commands import text
from geargeom.numbers import figure
from geargeom.order.model import Verdict
from geargeom.order.views import Candidate, Rejection, cautions, verdict_line


def verdict(subject: str, outcome: Verdict, conditions: Sequence[str]) -> str:
    return f"{text.wrapped(verdict_line(subject, outcome, conditions))}\n{text.bullets(conditions)}".strip()


def warnings(candidate: Candidate) -> str:
    return text.listed("Warnings", cautions(candidate))


def _speed(candidate: Candidate) -> str:
    tolerance = f" ±{candidate.ratio_tolerance:.0%}" if candidate.ratio_tolerance else ""
    return f"{figure(candidate.output_rpm)} ({candidate.speed_error:+.1%}{tolerance})"


def candidate_table(candidates: Sequence[Candidate]) -> str:
    rows: list[dict[str, Any]] = [
        {
            "unit": c.unit,
            "verdict": c.verdict,
            "i": c.ratio,
            "output rpm": _speed(c) if c.ratio else None,
            "factor": figure(c.service_factor),
            "rated kW": figure(c.rating_kw),
            "margin": f"{c.margin:.0%} {c.governed_by}",
            "cooling": c.cooling if c.ratio else None,
            "eff.": c.efficiency and f"{c.efficiency:.1%}",
            "loss kWh/y": c.loss_kwh_per_year and round(c.loss_kwh_per_year),
            "kg": c.mass_kg,
            "size mm": c.envelope_mm and "×".join(f"{side:.0f}" for side in c.envelope_mm),
            "motor": f"{figure(c.motor_kw)} kW {c.motor_frame or ''}" if c.ratio else None,
        }
        for c in candidates
    ]
    columns = [column for column in rows[0] if any(row[column] is not None for row in rows)]
    return text.table(columns, ([row[column] for column in columns] for row in rows))


def _cited(sentence: str, source: str) -> str:
    return f"{sentence} [{source}]" if source else sentence


def _sizes_of(unit: Candidate | Rejection | None, rejected: Sequence[Rejection]) -> str:
    own = [one for one in rejected if unit and (one.catalog, one.type) == (unit.catalog, unit.type)]
    return text.table((), ((one.unit, one.reason) for one in own), "  ")


def calculation(candidate: Candidate, rejected: Sequence[Rejection]) -> str:
    """One candidate's steps and checks, and why the smaller sizes of its type fail."""
    steps = [
        (s.name, "" if s.value is None else f"{figure(s.value)} {s.unit}", _cited(s.working, s.source))
        for s in candidate.steps
    ]
    checks = [(c.name, c.status, _cited(c.message, c.source)) for c in candidate.checks]
    return text.paragraphs(
        text.section(f"Calculation for {candidate.unit} ({candidate.description})", text.table((), steps, "  ")),
        text.section("Checks", text.table((), checks, "  ")),
        text.section("Smaller sizes", _sizes_of(candidate, rejected)),
    )


def unjudged(rejected: Sequence[Rejection]) -> str:
    by_reason: dict[str, list[str]] = {}
    for rejection in rejected:
        if rejection.size is None:
            by_reason.setdefault(rejection.reason, []).append(rejection.type)
    return text.listed("Not judged", (f"{', '.join(types)}: {why}" for why, types in by_reason.items()))


def no_answer(why: str | None, nearest: Rejection | None, rejected: Sequence[Rejection], notes: Sequence[str]) -> str:
    """What is printed when no size carries the duty."""
    return text.paragraphs(
        text.wrapped(f"FAILED: {why}"),
        text.section("Sizes of that type", _sizes_of(nearest, rejected)),
        unjudged(rejected),
        text.listed("Notes", notes),
    )
