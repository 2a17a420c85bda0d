"""What stands beside ratings by torque: the tables of service factors and shaft constants."""

from itertools import permutations

from geargeom.catalog.folder import UnitType
from geargeom.catalog.table import Row, Table
from geargeom.errors import did_you_mean
from geargeom.findings import failed
from geargeom.lint.finding import Cell
from geargeom.lint.lenient import LenientCatalog, type_scope
from geargeom.selection.procedure import procedure_of
from geargeom.selection.procedures.axial_load import holds_combined
from geargeom.selection.procedures.load_class import CLASS_TABLE, FURTHER, SERVICE_TABLE
from geargeom.selection.procedures.radial_load import distance_table
from geargeom.selection.procedures.torque_rated import TorqueRated

_FOR_ALL_REDUCERS = ("backstop", "gears", "efficiency", "stage_efficiency")  # keys that a type's own may hide
_BANDS = ("up_to_hours", "up_to_starts")


def check_service(catalog: LenientCatalog, unit_type: UnitType) -> None:
    """For a type that is rated by torque. What only some duties read is read here, so that its faults show."""
    procedure = procedure_of(unit_type)
    assert isinstance(procedure, TorqueRated)
    constants = procedure.constants_of(unit_type)
    for key in ("peak_factor", "axial_share", "motor_rpm"):
        constants.get(key)
    constants.get("ratio_tolerance", at_most=0.5)
    procedure.constants.get("reversing_factor")
    holds_combined(constants)
    procedure.efficiency_of(unit_type)
    procedure.own_motor(unit_type, "", None)
    for key in _FOR_ALL_REDUCERS:
        catalog.selection.get(key)
    for name in procedure.classes.further_of(unit_type):
        catalog.table(f"factors/service_{name}").require(
            "driver" if name == "driver" else FURTHER[name].column, "factor"
        )
    if distances := catalog.open(distance_table(unit_type)):
        distances.require("size", "a", "b")
    elif "radial" in unit_type.settings and not catalog.has(distance_table(unit_type)):
        text = f"{catalog.path}, [types.{unit_type.id}]: there is no {distance_table(unit_type)}.csv. Correct the name."
        catalog.note(failed("settings", text), type_scope(unit_type.id))
    if by_inertia := catalog.open(CLASS_TABLE):
        by_inertia.require("load_class", "up_to_inertia_ratio")
    if service := catalog.open(SERVICE_TABLE):
        service.require("load_class", "up_to_hours", "factor")
        _check_rising(catalog, service)
    known = {row.text("load_class") for row in service or ()}
    for row in (*procedure.machine_rows(unit_type), *(by_inertia or ())):
        if (name := row.text("load_class")) not in (*known, "", "?"):
            text = f"{SERVICE_TABLE}.csv has no factors for class {name}.{did_you_mean(name, known)} Add them."
            catalog.report(failed("missing", text), Cell(row, "load_class"))


def _is_milder(row: Row, other: Row) -> bool:
    ends = ((row.number(band) or float("inf"), other.number(band) or float("inf")) for band in _BANDS)
    return row.text("load_class") == other.text("load_class") and all(own <= others for own, others in ends)


def _check_rising(catalog: LenientCatalog, table: Table) -> None:
    for milder, harsher in permutations((row for row in table if row.number("factor")), 2):
        cell = Cell(harsher, "factor")
        is_explained = cell.erratum_status or Cell(milder, "factor").erratum_status
        if _is_milder(milder, harsher) and milder.required("factor") > harsher.required("factor") and not is_explained:
            text = f"{cell.text} is below the {milder.text('factor')} of row {milder.label}, which is a milder duty"
            catalog.report_outlier(failed("order", text), cell, None, also=[milder])
