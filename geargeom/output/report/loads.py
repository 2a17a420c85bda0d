"""The report's section on loads."""

from geargeom.drawing.load_rows import LoadRows
from geargeom.drawing.words import Words
from geargeom.loads.body import FreeBody
from geargeom.loads.support import support_loads
from geargeom.output.report.page import Html, section, table, tag


def _masses(rows: LoadRows) -> Html:
    masses = ((mass.name, rows.words.figure(mass.kg), rows.place(mass.centre)) for mass in rows.body.masses)
    return table(("Part", "Mass, kg", "Centre of gravity, mm"), masses)


def _shafts(rows: LoadRows) -> Html:
    moments = ("Output torque", "Output bending at the shoulder", "Input torque", "Input bending at the shoulder")
    header = ("Case", *(f"{name}, {rows.moment_unit}" for name in moments), f"Radial force, {rows.force_unit}")
    lines = []
    for case in rows.loads.cases:
        output = case.shaft
        values = (output.torque_nm, output.bending_nm, case.input_shaft.torque_nm, case.input_shaft.bending_nm)
        lines.append((rows.name(case), *map(rows.amount, (*values, output.radial_n))))
    return table(header, lines)


def _bolts(rows: LoadRows) -> Html:
    cases = rows.loads.cases
    header = ("Bolt at, mm", *(f"{rows.name(case)}: tension / shear, {rows.force_unit}" for case in cases))
    lines = []
    for bolts in zip(*(case.bolts for case in cases), strict=True):
        forces = (f"{rows.amount(bolt.tension_n)} / {rows.amount(bolt.shear_n)}" for bolt in bolts)
        lines.append((rows.place(bolts[0].centre), *forces))
    return table(header, lines)


def loads_section(body: FreeBody) -> Html:
    words = Words()
    rows = LoadRows(support_loads(body), words)
    header, *cases = rows.cases()
    return section(
        "Loads on the foundation",
        tag("p", f"{rows.title}. {words('load signs')}"),
        table(header, cases),
        table(("Load", "Rule and inputs"), rows.rules()),
        _masses(rows),
        _shafts(rows),
        _bolts(rows),
        tag("p", f"{words('loads omit')} ** marks an assumed figure."),
    )
