"""Machine shafts as a user would model them, made without geargeom's own solids."""

import cadquery as cq

ASKEW = cq.Location((1234.5, -678.9, 321), (1, 2, 3), 137)


def turned(steps, shoulder=170, fillet=0, chamfer=2, keyway=None):
    """`steps` are (diameter, length) from the tip, along Z. `keyway` is (width, depth, length, start from the tip)."""
    outline = cq.Workplane("XZ").moveTo(0, 0).lineTo(steps[0][0] / 2 - chamfer, 0)
    z, radius = chamfer, None
    length = sum(step_length for _, step_length in steps)
    end = 0
    for diameter, step_length in steps:
        if diameter / 2 != radius:
            outline = outline.lineTo(diameter / 2, z)
        radius, end = diameter / 2, end + step_length
        z = end - (fillet if end == length else 0)
        outline = outline.lineTo(radius, z)
    if fillet:
        outline = outline.radiusArc((radius + fillet, length), fillet)
    if shoulder:
        outline = outline.lineTo(shoulder / 2, length).lineTo(shoulder / 2, length + 150)
    shaft = outline.lineTo(0, length + (150 if shoulder else 0)).close().revolve(360, (0, 0, 0), (0, 1, 0))
    if keyway:
        width, depth, slot_length, start = keyway
        floor = cq.Workplane("YZ", origin=(steps[0][0] / 2 - depth, 0, start + slot_length / 2))
        shaft = shaft.cut(floor.slot2D(slot_length, width, 90).extrude(depth + 30))
    return shaft.findSolid()


def saved(shape, path, **options):
    """Write it far from the origin and askew, as it would lie in a machine."""
    shape.moved(ASKEW).exportStep(str(path), **options)
    return path
