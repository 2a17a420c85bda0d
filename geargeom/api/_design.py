"""`design`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.checks.hollow import GivenShaft, strength_rules
from geargeom.checks.limits import limit_findings
from geargeom.checks.needed import describe_needed
from geargeom.checks.strength import Load, plain_load
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.findings import Finding, no_errors
from geargeom.output.arguments import (
    FileArguments,
    FormArguments,
    read_file_options,
    read_unit_options,
    refuse_unknown,
)
from geargeom.output.bundle import make_files
from geargeom.output.plan import FileOptions, file_names, file_stem, idle_notes, rating_data
from geargeom.output.report.design import design_report
from geargeom.records import Record
from geargeom.selection.cooling import includes
from geargeom.selection.duty import Duty, torque_nm
from geargeom.selection.rated import Rated
from geargeom.selection.request import DUTY_FIELDS, DutyArguments, read_request
from geargeom.shortlist.candidate import Candidate
from geargeom.shortlist.enquiry import enquiry
from geargeom.shortlist.selection import Rejection, Selection, shortlist
from geargeom.spec.confirmed import confirmed_spec, unconfirmed_warning
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.standards import methods


class DesignArguments(DutyArguments, FormArguments, FileArguments, total=False):
    """A duty, and the options of `build`."""


@dataclass(frozen=True)
class Design(Record):
    """With no size that carries the duty, `selected` is None and nothing is written."""

    selected: Candidate | None
    files: dict[str, Path]
    findings: tuple[Finding, ...]
    rejected: tuple[Rejection, ...]
    nearest_miss: Rejection | None
    enquiry: str | None
    notes: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return self.selected is not None and no_errors(self.findings)


def _ordered(selected: Candidate, options: dict[str, Any]) -> Unit:
    """The selected unit with the user's options. They may add to what the duty needs, never take from it."""
    needs, asked = selected.cooling, options.get("cooling", selected.cooling)
    if not includes(asked, needs):
        raise InputError(
            f"{selected.unit} needs cooling ({needs}) for this duty, and --cooling is {asked}."
            f" Use --max-cooling {asked} to get a size that needs no more.",
            "cooling",
        )
    if options.get("input", "shaft") != "shaft":
        options.setdefault("motor_frame", selected.motor_frame)
    elif "motor_frame" in options:
        options.setdefault("input", None)
    return replace(selected._unit, **options)


def _peak_nm(duty: Duty, selected: Candidate) -> float | None:
    """The motor's starting torque at the output, if the duty gives a start."""
    return duty.start_torque * torque_nm(selected.motor_kw, selected.output_rpm) if duty.start_torque else None


def _findings(duty: Duty, selected: Candidate, spec: Spec[Any]) -> tuple[Finding, ...]:
    findings: list[Finding] = [*limit_findings(spec)]
    if spec.interface.machine_shaft:
        running, peak = torque_nm(duty.power_kw, selected.output_rpm), _peak_nm(duty, selected)
        load = Load(running, peak, "the motor's starting torque") if peak else plain_load(running)
        findings += [*describe_needed(spec), *strength_rules(spec, GivenShaft(), load, methods.figures())]
    for check in selected.checks:
        if check.status == "not-published":
            findings.append(Finding(check.name.replace(" ", "-"), "warning", "not-published", check.message))
    if message := unconfirmed_warning(spec):
        findings.append(Finding("unconfirmed", "warning", "note", message))
    return (*findings, *(Finding("erratum", "warning", "note", erratum) for erratum in spec.errata))


def deliver(
    catalogs: Catalogs,
    selection: Selection,
    folder: Path,
    options: FileOptions,
    form: Mapping[str, Any],
    make: Callable[..., dict[str, bytes]] = make_files,
) -> Design:
    """Build, check and report the first candidate of a selection.

    `form` holds FormArguments. `make` may stand in for `make_files`, to build a unit once for several duties.
    """
    duty, notes = selection._request.duty, list(selection.notes)
    if not selection.candidates:
        return Design(None, {}, (), selection.rejected, selection.nearest_miss, None, selection.notes)
    selected = selection.candidates[0]
    spec = confirmed_spec(catalogs, _ordered(selected, read_unit_options(form, notes)), form.get("confirmed"))
    findings, letter = _findings(duty, selected, spec), enquiry(catalogs, duty, selected, spec.unit)
    rating = rating_data(Rated(selected.ratio, duty.speed_rpm, selected._carrier.rating), "", _peak_nm(duty, selected))
    files = {key: folder / name for key, name in file_names(spec, options, selected.ratio).items()}
    contents = make(spec, rating, options, dict.fromkeys([*files, "preview"]))
    title = options.sheets.title or f"{selected.unit}{f', i = {selected.ratio:g}' if selected.ratio else ''}"
    contents["report"] = design_report(
        title, selection, spec, findings, letter, files, contents["preview"], options.sheets.project
    )
    files["report"] = folder / f"{file_stem(spec, selected.ratio)}_report.html"
    write_files({path: contents[key] for key, path in files.items()})
    notes += [*spec.notes, *idle_notes(options, bool(spec.interface.keep_outs))]
    return Design(selected, files, findings, selection.rejected, None, letter, tuple(notes))


def design(
    *, out: PathLike, catalogs: PathLike | Catalogs | None = None, **arguments: Unpack[DesignArguments]
) -> Design:
    """Select the best unit for a duty, and write its model, drawings and report into `out`: all of them, or none."""
    refuse_unknown(arguments, DesignArguments)
    opened, folder, options = open_catalogs(catalogs), check_writable(out), read_file_options(arguments)
    duty = {name: value for name, value in arguments.items() if name in DUTY_FIELDS}
    form = {name: value for name, value in arguments.items() if name in FormArguments.__annotations__}
    return deliver(opened, shortlist(opened, read_request(opened, duty)), folder, options, form)
