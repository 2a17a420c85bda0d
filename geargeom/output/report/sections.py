"""The sections that reports are made of."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

from geargeom.catalog.folder import Catalog
from geargeom.findings import Finding
from geargeom.messages import mention, terminal_only
from geargeom.numbers import figure
from geargeom.order.enquiry import stated_duty
from geargeom.order.model import Order, Verdict
from geargeom.order.views import Candidate, Rejection, verdict_line
from geargeom.output.report.page import Html, badge, bullets, joined, link, section, source_note, table, tag
from geargeom.spec.interface import Bore, Mount, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import Dim

CAUTION = tag(
    "p",
    "The catalogue's illustrations are lost, so the meaning of some dimensions is our reading. These are marked"
    " inferred or assumed. Have the maker confirm them before you drill or pour.",
    css="caution",
)


def _amount(value: float | None, unit: str = "") -> Html | None:
    return None if value is None else tag("span", f"{figure(value)} {unit}".strip(), css="figure")


def _facts(rows: Iterable[tuple[str, object]]) -> Html:
    return table((), (row for row in rows if row[1] not in (None, "")))


def summary(candidate: Candidate) -> Html:
    """The key figures of a selected unit."""
    c = candidate
    tolerance = f", ratio tolerance ±{c.ratio_tolerance:.0%}" if c.ratio_tolerance else ""
    torques = list(c.torques_nm.items()) or [("rated", c.rated_torque_nm or 0)]
    rows = [
        ("Unit", joined(tag("b", c.unit), f", {c.description}" if c.description else "")),
        ("Ratio", c.ratio),
        ("Output speed", c.ratio and f"{figure(c.output_rpm)} rpm ({c.speed_error:+.1%}{tolerance})"),
        ("Rating", f"{figure(c.rating_kw)} kW, for {figure(c.required_kw)} kW required"),
        ("Thermal limit", next((check.message for check in c.checks if check.name == "thermal"), None)),
        ("Required torque", _amount(c.required_torque_nm, "N·m")),
        *((f"{name.capitalize()} torque", _amount(nm, "N·m")) for name, nm in torques if nm),
        ("Service factor", _amount(c.service_factor)),
        ("Margin", f"{c.margin:.0%}, {c.governed_by}"),
        ("Cooling", c.ratio and c.cooling),
        ("Efficiency", c.efficiency and f"{c.efficiency:.1%}; {c.loss_kwh_per_year:.0f} kWh lost a year"),
        ("Mass", _amount(c.mass_kg, "kg") or "not published"),
        ("Motor", c.ratio and f"{figure(c.motor_kw)} kW{f', IEC {c.motor_frame}' if c.motor_frame else ''}"),
    ]
    return _facts(rows)


def verdict_section(subject: str, verdict: Verdict, conditions: Sequence[str], warnings: Iterable[str]) -> Html:
    """What a reader must see first."""
    line = tag("p", tag("b", verdict_line(subject, verdict, conditions)))
    cautions = bullets(joined(badge("warning"), " ", one) for one in warnings if one)
    return tag("div", line, bullets(conditions), cautions, css=f"verdict {verdict}")


def duty_section(order: Order) -> Html:
    return section("Duty", _facts(stated_duty(order).items()), bullets(order.request.duty.notes))


def calculation_section(candidate: Candidate, title: str = "Calculation") -> Html:
    steps = ((s.name, _amount(s.value, s.unit) or "", s.working, source_note(s.source)) for s in candidate.steps)
    checks = ((c.name, badge(c.status), c.message, source_note(c.source)) for c in candidate.checks)
    working = table(("Step", "Value", "Working", "Source"), steps)
    return section(title, working, table(("Check", "Result", "Numbers", "Source"), checks))


def rejected_section(rejected: Sequence[Rejection]) -> Html:
    return section("Rejected sizes", table((), ((r.unit, r.reason) for r in rejected)))


def alternatives_section(candidates: Sequence[Candidate]) -> Html:
    rows = []
    for c in candidates:
        figures = (c.ratio, _amount(c.output_rpm), _amount(c.rating_kw), f"{c.margin:.0%}")
        rows.append((c.unit, badge(c.verdict), *figures, c.cooling, c.mass_kg))
    header = ("Unit", "Verdict", "Ratio", "Output rpm", "Rated kW", "Margin", "Cooling", "kg")
    return section("Other units that carry the duty", table(header, rows))


def findings_section(title: str, findings: Iterable[Finding]) -> Html:
    """An `info` may be a pass or a rule that was never judged, so those show their status."""
    rows = ((one.rule, badge(one.status if one.severity == "info" else one.severity), one.message) for one in findings)
    return section(title, table((), rows))


def confirm_section(spec: Spec[Any]) -> Html:
    """What to ask the maker, and how to hand the answer back."""
    rows = []
    for letter, meaning, dim in spec.to_confirm:
        reading = f"{meaning} (see the errata)" if dim.note else meaning
        rows.append((letter, dim.value, badge(dim.grade), reading, source_note(dim.source)))
    how = f"Put the maker's answers in a CSV file with the columns unit, letter and value, for {mention('confirmed')}."
    settled = ((one.name, one.value, badge("confirmed"), one.drawing) for one in spec.confirmed)
    return section(
        f"Dimensions of {spec.unit.name} to confirm with the maker",
        table(("Letter", "Value", "Grade", "Our reading", "Source"), rows),
        tag("p", terminal_only(how)) if rows else Html(),
        table(("Confirmed", "Value", "Grade", "Drawing"), settled),
        bullets(spec.notes),
    )


def sources_section(spec: Spec[Any]) -> Html:
    """The catalogue's letter and page for each dimension, which the sheets leave out."""
    named = [(one.name, one.dim) for one in spec.measures]
    interface = spec.interface
    parts: list[ShaftEnd | Bore | Mount] = [*interface.shafts, *interface.bores, *interface.mounts]
    for part in parts:
        named += ((part.name, dim) for dim in _dims_in(part))
    others = {
        "torque arm": interface.arm,
        "machine shaft": interface.machine_shaft,
        "mass": spec.mass_kg,
        "oil": spec.oil_l,
    }
    named += ((name, dim) for name, part in others.items() for dim in _dims_in(part))
    cited = dict.fromkeys((name, dim) for name, dim in named if dim.letter and dim.source)
    rows = ((name, dim.letter, round(dim.value, 3), badge(dim.grade), source_note(dim.source)) for name, dim in cited)
    return section(
        f"Sources of the dimensions of {spec.unit.name}", table(("Of", "Letter", "Value", "Grade", "Source"), rows)
    )


def _dims_in(value: object) -> Iterator[Dim]:
    if isinstance(value, Dim):
        yield value
    elif isinstance(value, tuple):
        for item in value:
            yield from _dims_in(item)
    elif is_dataclass(value):
        yield from _dims_in(tuple(getattr(value, one.name) for one in fields(value)))


def errata_section(errata: Iterable[str], *catalogs: Catalog) -> Html:
    """Of an imported maker, nobody is known to have held the cells against the print."""
    imported = dict.fromkeys(one.maker for one in catalogs if one.is_imported)
    advice = "were imported from its pages, and may be misread. Compare this unit's row with its page before you order."
    origins = (tag("p", f"The figures of {maker} {advice}", css="caution") for maker in imported)
    none = "None is recorded." if imported else "None: every cell used is as printed."
    return section("Errata used", *origins, bullets(dict.fromkeys(errata)) or tag("p", none))


def enquiry_section(enquiry: str) -> Html:
    return section("Enquiry", tag("pre", enquiry))


def files_section(files: Mapping[str, Path]) -> Html:
    return section("Files", table((), ((key.replace("_", " "), link(path.name)) for key, path in files.items())))
