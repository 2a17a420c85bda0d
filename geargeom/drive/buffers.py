"""What holds a lug for rubber buffers: a bolt through the lug and a buffer on each side, into an anchored post."""

import math
from collections.abc import Sequence
from dataclasses import replace

from geargeom.drive import steelwork
from geargeom.drive.steel.blanks import Pin, Plate
from geargeom.drive.steelwork import Link, Piece, Site, Steelwork, Support, plates, welded
from geargeom.drive.swing import anchor_plate, anchor_thread, run_to_ground
from geargeom.numbers import rounded_up
from geargeom.spec.interface import EYE_ROOM, TorqueArm
from geargeom.spec.values import Cylinder, Vec, Volume
from geargeom.standards import iso273, steel

BUFFER = "rubber buffer"
BOLT = "buffer bolt"
_RUBBER_KG_M3 = 1200


def _tube(body: Cylinder, bore: float, way: Vec) -> Piece:
    return Piece((body,), (Cylinder(body.start - way, body.end + way, bore),))


def buffer_anchor(eye: TorqueArm, drive: Sequence[Volume], site: Site) -> Support:
    """The post runs along the lug's hole, down or level, to a plate that is clear of the whole `drive`."""
    rules = steel.rules()
    way = eye.direction * -math.copysign(1, sum(eye.direction.xyz))
    bolt = iso273.stock_bolt(eye.diameter.value)
    room = EYE_ROOM * eye.outer_diameter.value
    across = max(5 * math.floor(room / 5), min(math.floor(room), 2 * bolt))  # a stock bar, where there is room
    length = rounded_up(rules.buffer_length_factor * bolt, 5)
    washer = math.ceil(bolt / 3)
    face = eye.width.value / 2
    seat = face + length

    def round_part(start: float, end: float, diameter: float) -> Cylinder:
        return Cylinder(eye.centre + way * start, eye.centre + way * end, diameter)

    head = -seat - washer
    reach = rounded_up(seat - head + rules.tapped_depth_factor * bolt, 5)  # the bolt's length
    tapped = round_part(seat - 1, head + reach + 5, bolt)
    thread = anchor_thread(eye, site)
    sole = steel.stock_plate(max(site.sizes.sole_mm, thread / 2))
    run = run_to_ground(eye, way, drive, site, head + reach + 10 + sole, 0, sole)
    footing = anchor_plate(eye.centre + way * run, way, across, thread, sole)
    post = Pin("anchor post", round_part(seat, run - sole, across), steel.GRADE)
    drilled = (*steelwork.through(footing.holes, -way), tapped)
    buffers = tuple(_tube(round_part(start, start + length, across), bolt, way) for start in (-seat, face))
    screw = Piece((round_part(head - 0.65 * bolt, head, 1.5 * bolt), round_part(head, head + reach, bolt)))
    works = (
        Steelwork(BUFFER, buffers, (across, length), round=True, density_kg_m3=_RUBBER_KG_M3),
        Steelwork("buffer washer", (_tube(round_part(head, -seat, across), bolt, way),), (across, washer), round=True),
        Steelwork(BOLT, (screw,), (bolt, reach), round=True),
        plates("arm anchor", welded((Plate("anchor plate", footing.pads[0]), post), drilled)),
    )
    link = Link(eye, eye.centre + way * seat, buffered=True)
    return Support(works, footing, link=link, sizes=replace(site.sizes, sole_mm=sole))
