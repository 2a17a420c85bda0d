"""A drive as a building model knows it."""

from geargeom.drawing.options import SheetOptions
from geargeom.drive.layout import Layout
from geargeom.drive.loads import drive_body
from geargeom.order.enquiry import designation
from geargeom.output.equipment import Equipment, figures, issue_texts, load_sets, rating_figures
from geargeom.output.fixings import fixing_of
from geargeom.output.plan import rating_data


def drive_equipment(layout: Layout, options: SheetOptions) -> Equipment:
    order = layout.order
    duty = figures(
        MotorPower=(layout.motor.power_kw, "kW"),
        AbsorbedPower=(order.duty.power_kw, "kW"),
        OutputSpeed=(order.duty.output_rpm, "rpm"),
    )
    rating = rating_figures(layout.spec, rating_data(order.rated))
    return Equipment(
        kind="drive",
        tag=options.tag,
        project=options.project,
        maker=layout.spec.maker,
        designation=designation(order.unit, order.unit.ratio),
        data={**issue_texts(options), **duty, **rating, "Marks": "* inferred, ** assumed"},
        sets=load_sets(drive_body(layout)),
        fixing=fixing_of(layout.footing, layout.spec.interface, options, layout.site.floor_z),
    )
