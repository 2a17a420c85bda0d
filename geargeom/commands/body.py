"""`geargeom body`."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Annotated, Any, Unpack

from geargeom.catalog.bodies import stored_bodies
from geargeom.catalog.registry import Catalogs, maker_folders, open_catalogs
from geargeom.checks.arguments import IGNORE
from geargeom.checks.solids.model_file import load_kernel, model_kind
from geargeom.commands import text
from geargeom.errors import DamagedData, InputError, NotOffered
from geargeom.files import PathLike, check_writable, write_files
from geargeom.findings import Finding, no_errors, note
from geargeom.inputs.fields import Field, Typed, read_inputs
from geargeom.inputs.values import File, Switch
from geargeom.messages import mention
from geargeom.output.metadata import options_text, settled_options
from geargeom.records import Record, for_front
from geargeom.spec.arguments import RATIO, SIDES, UNIT, UnitArguments, named_unit
from geargeom.spec.make import band_of, table_spec, type_of, variants
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit

EXAMPLES = """
geargeom body HP 20 --model examples/pages/HP20.step --catalogs examples/catalogs --check
geargeom body HP 20 --model HP20.step --ratio 10 --cooling fan --ignore "nameplate*" --catalogs makers
"""
_BEYOND_VARIANTS = {"output_side": (None, *SIDES), "input_side": (None, *SIDES), "cooling": (None, "fan")}


@dataclass(frozen=True)
class Adopted(Record):
    """`options` and `ratio_band` are the form that the model was taken for. Nothing is stored unless it is `ok`."""

    ok: bool
    unit: str
    catalog: str
    ratio_band: str | None
    options: dict[str, Any]
    form: str
    findings: tuple[Finding, ...]
    files: dict[str, Path]


def _forms(catalogs: Catalogs, unit: Unit) -> Iterator[Spec[Any]]:
    """The form that was asked for, then each other that has the options which were given."""
    yield table_spec(catalogs, unit)
    unit_type = type_of(catalogs, unit)
    band = band_of(unit_type, unit.size, unit.ratio) if unit.ratio else None
    of_band = (one for one in variants(unit_type, unit.size) if band is None or one.ratio == band.low)
    for variant, values in product(of_band, product(*_BEYOND_VARIANTS.values())):
        options = dict(zip(_BEYOND_VARIANTS, values, strict=True)) | unit.options
        with suppress(NotOffered, DamagedData):
            yield table_spec(catalogs, variant.with_options(options))


def _require_own_folder(catalogs: Catalogs, unit: Unit) -> None:
    folder = catalogs.folder_of(unit.catalog)
    if catalogs.folder is None or unit.catalog not in maker_folders(catalogs.folder):
        raise InputError(
            f"The model is kept in its maker's folder, and that of {unit.name} is installed with geargeom. Copy"
            f" {folder} into a folder of your own, and give that as {mention('catalogs')}."
            f" To compare and keep nothing, add {mention('check')}.",
            "catalogs",
        )
    check_writable(folder)


def body(
    unit: Annotated[str, UNIT],
    *,
    model: Annotated[PathLike, Field(File(), "the maker's STEP file of that unit")],
    ratio: Annotated[Typed, RATIO] = None,
    ignore: Annotated[Sequence[str], IGNORE] = (),
    check: Annotated[bool, Field(Switch(), "only compare it with the table")] = False,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[UnitArguments],
) -> Adopted:
    """Place a maker's model in our frame and check it against the table. If it agrees, keep it in the maker's folder.

    It is taken for the form that it is most like, among those that have the options which are given.
    """
    given = read_inputs(body, locals())
    opened = open_catalogs(catalogs)
    found = named_unit(opened, unit, given)
    unit_type = type_of(opened, found)
    path = Path(model)
    check = "check" in given
    if "confirmed" in given:
        fix = f"Correct the table itself, and leave {mention('confirmed')} out."
        raise InputError(f"A maker's model is checked against the table, as it serves every job. {fix}", "confirmed")
    if unit_type.kind != "reducer":
        raise InputError(f"{found.name} is a coupling, and only a reducer takes a maker's model.", "unit")
    if model_kind(path) != "step":
        raise InputError(f"{path} is a mesh, which has no cylinders to check. Ask the maker for STEP.", "model")
    if not check:
        _require_own_folder(opened, found)
    forms = list(_forms(opened, found))
    load_kernel(for_step=True)
    from geargeom.bodies.adoption import place, stored

    placed = place(path, forms, ignore)
    spec = placed.spec
    if spec.unit.input == "motor" and spec.unit.motor_frame and not (found.motor_frame or check):
        problem = f"The interface of {found.name} does not tell which motor the model has."
        raise InputError(f"{problem} Give {mention('motor_frame')}.", "motor_frame")
    findings = [*placed.findings, *(note("reading", one) for one in given.notes)]
    files = {}
    if no_errors(findings) and not check:
        record, step = stored(placed, path)
        step_path = record.step_path(unit_type.catalog)
        files = {"step": step_path, "record": step_path.with_suffix(".json")}
        write_files({files["step"]: step, files["record"]: record.as_json()})
        stored_bodies.cache_clear()
    result = Adopted(
        ok=no_errors(findings),
        unit=found.name,
        catalog=found.catalog,
        ratio_band=str(spec.band) if spec.band else None,
        options=settled_options(spec),
        form=", ".join(filter(None, (f"i {spec.band}" if spec.band else "", options_text(spec)))),
        findings=tuple(sorted(findings, key=lambda one: ("error", "warning", "info").index(one.severity))),
        files=files,
    )
    return for_front(result)


def render(result: Adopted) -> str:
    if not result.ok:
        verdict = f"The model does not agree with the table of {result.unit}, so it is not used. The nearest form is"
    elif result.files:
        verdict = f"The model agrees with the table, and is now the body of {result.unit} in this form"
    else:
        verdict = f"The model agrees with the table of {result.unit} in this form"
    headline = text.wrapped(f"{verdict}: {result.form}.")
    return text.paragraphs(headline, text.findings(result.findings), text.files(result.files))
