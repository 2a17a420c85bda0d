"""`geargeom select`."""

import argparse
from collections.abc import Sequence
from typing import Any

from geargeom.cli import text
from geargeom.cli.duty import add_duty
from geargeom.numbers import figure
from geargeom.shortlist.candidate import Candidate
from geargeom.shortlist.selection import Rejection, Selection

EXAMPLES = """
geargeom select --power 218 --speed 1500 --ratio 3.15 --machine turbocompressor --hours 24 --starts 8 --ambient 40
geargeom select --power 2,6CV --speed 1750 --output-speed 60 --service-factor 1.25 --layout right-angle
geargeom select --power 55 --speed 1500 --service-factor 1.56 --shaft-diameter 65 --shaft-diameter 48
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_duty(parser)


def _speed(candidate: Candidate) -> str:
    tolerance = f" ±{candidate.ratio_tolerance:.0%}" if candidate.ratio_tolerance else ""
    return f"{figure(candidate.output_rpm)} ({candidate.speed_error:+.1%}{tolerance})"


def candidate_table(candidates: Sequence[Candidate]) -> str:
    rows: list[dict[str, Any]] = [
        {
            "unit": c.unit,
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


def calculation(candidate: Candidate, rejected: Sequence[Rejection]) -> str:
    """One candidate in full: its steps, checks and warnings, and why the smaller sizes of its type fail."""
    steps = [
        (s.name, "" if s.value is None else f"{figure(s.value)} {s.unit}", _cited(s.working, s.source))
        for s in candidate.steps
    ]
    checks = [(c.name, c.status, _cited(c.message, c.source)) for c in candidate.checks]
    smaller = [(r.unit, r.reason) for r in rejected if (r.catalog, r.type) == (candidate.catalog, candidate.type)]
    return text.paragraphs(
        text.section(f"Calculation for {candidate.unit} ({candidate.description})", text.table((), steps, "  ")),
        text.section("Checks", text.table((), checks, "  ")),
        text.section("Warnings", text.bullets(candidate.warnings)),
        text.section("Errata used", text.bullets(candidate.errata)),
        text.section("Smaller sizes", text.table((), smaller, "  ")),
    )


def unjudged(rejected: Sequence[Rejection]) -> str:
    by_reason: dict[str, list[str]] = {}
    for rejection in rejected:
        if rejection.size is None:
            by_reason.setdefault(rejection.reason, []).append(rejection.type)
    return text.section("Not judged", text.bullets(f"{', '.join(types)}: {why}" for why, types in by_reason.items()))


def no_answer(nearest: Rejection | None, rejected: Sequence[Rejection], notes: Sequence[str]) -> str:
    """What is printed when no size carries the duty."""
    verdict = "No size carries this duty." if nearest else "Nothing can be selected for this duty."
    same_type = [r for r in rejected if nearest and (r.catalog, r.type) == (nearest.catalog, nearest.type)]
    return text.paragraphs(
        text.wrapped(f"{verdict} The nearest miss is {nearest.unit}. {nearest.reason}" if nearest else verdict),
        text.section("Sizes of that type", text.table((), ((r.unit, r.reason) for r in same_type), "  ")),
        unjudged(rejected),
        text.section("Notes", text.bullets(notes)),
    )


def _rows_taken(candidates: Sequence[Candidate]) -> str:
    taken = dict.fromkeys((c.catalog, c.machine) for c in candidates if c.machine)
    return text.section("Driven machine, as each maker lists it", text.table((), taken, "  "))


def render(result: Selection) -> str:
    if not result.candidates:
        return no_answer(result.nearest_miss, result.rejected, result.notes)
    several = len({candidate.type for candidate in result.candidates}) > 1
    return text.paragraphs(
        candidate_table(result.candidates),
        "Add --type to see the calculation and warnings of another row." if several else "",
        _rows_taken(result.candidates),
        calculation(result.candidates[0], result.rejected),
        unjudged(result.rejected),
        text.section("Notes", text.bullets(result.notes)),
        text.section(
            "Enquiry",
            "\n".join(
                text.wrapped(line.strip(), " " * (2 + len(line) - len(line.lstrip())))
                for line in (result.enquiry or "").splitlines()
            ),
        ),
    )
