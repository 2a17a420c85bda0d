"""The loads on a support for the terminal."""

from geargeom.commands import text
from geargeom.loads.record import Loads
from geargeom.numbers import figure, trimmed

_COLUMNS = ("torque", "Fx", "Fy", "Fz", "Mx", "My", "Mz", "bolt tension", "bolt shear", "arm", "shaft bending")


def _kilo(value: float | None) -> str | None:
    return None if value is None else figure(round(value, 1) / 1000, 3)


def loads_table(loads: Loads | None) -> str:
    if loads is None:
        return ""
    rows = []
    for case in loads.cases:
        others = (case.bolt_tension_n, case.bolt_shear_n, case.arm_force_n, case.output_bending_nm or None)
        rows.append([case.name, *map(_kilo, (case.output_torque_nm, *case.force_n, *case.moment_nm, *others))])
    header = ("case", *_COLUMNS)
    filled = [index for index in range(len(header)) if any(row[index] is not None for row in rows)]
    table = text.table([header[index] for index in filled], ([row[index] for index in filled] for row in rows), "  ")
    if any(case.least != case.most for case in loads.cases):
        table += "\n  Each row is for the worst sense and direction. The foundation sheet has each column's extremes."
    if loads.mass_assumed:
        table += f"\n  The mass of the {' and of the '.join(loads.mass_assumed)} is assumed."
    if loads.not_weighed:
        table += f"\n  No mass is published for the {' or the '.join(loads.not_weighed)}: add that weight."
    point = ", ".join(trimmed(value, 1) for value in loads.point)
    return text.section(f"Loads on the support at ({point}) mm, in kN and kN·m", table)
