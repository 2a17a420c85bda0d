"""The bolts that hold a drive down, against their loads."""

from collections.abc import Iterator

from geargeom.checks.bolts import bolt_findings
from geargeom.drawing.sheets.anchors import bolt_hole, footing_findings
from geargeom.drive.layout import Layout
from geargeom.drive.loads import drive_body
from geargeom.drive.steelwork import bolt_for
from geargeom.findings import Finding
from geargeom.loads.support import support_loads


def fixing_findings(layout: Layout) -> Iterator[Finding]:
    """Those on the foundation; and on a base frame, those of the reducer too."""
    yield from footing_findings(drive_body(layout), layout.site.anchor)
    seat = layout.spec.interface.support
    if layout.support.footing and seat and seat.holes:
        yield from bolt_findings(support_loads(layout.order.body), bolt_for(bolt_hole(seat)), "reducer's bolts")
