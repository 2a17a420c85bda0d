"""The main casting and its own bolting faces.

A small casting has threads in two plates and a round flange on each side. A large one has through holes and side
threads in four corner pads. The legend's roles tell which: only a large one has `pad_length`.
"""

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import BOTH_SHEETS, Flange, Hole, Use
from geargeom.spec.values import ORIGIN, Box, Dim, Vec, X, Y, Z

from .body import Casting, Cover
from .draft import Draft, Span, circle

CORE_SHARE = 0.78  # of a small casting's width that lies between its ribs
_NUT_ROOM = 1.1  # from a through hole's centre to the wall, in hole diameters


def is_large(dims: Dimensions) -> bool:
    return "pad_length" in dims


def depth(dims: Dimensions) -> Dim:
    """From the output axis down to the worm-side face."""
    return dims["worm_to_face"] + dims["centre_distance"]


def casting(dims: Dimensions) -> Casting:
    length, width, top = (dims[role].value for role in ("housing_length", "housing_width", "axis_to_top"))
    box = (length, width, top, depth(dims).value, dims["centre_distance"].value)
    if is_large(dims):
        core = dims["pitch_y"].value - 2 * _NUT_ROOM * dims["hole"].value
        thickness = dims["pad_thickness"].value
        return Casting(*box, core, thickness, 1.7 * (top - thickness), 0.88 * width, dims["pad_length"].value)
    thickness = dims["thread_depth"].value + 3
    return Casting(*box, CORE_SHARE * width, thickness, dims["side_diameter"].value, dims["side_width"].value)


def cover_reach(draft: Draft) -> Dim:
    """From the centre plane to the outside of a wheel cover."""
    if draft.unit.output == "hollow" and "hollow_cover_width" in draft.dims:
        return draft.dims["hollow_cover_width"] / 2
    return draft.dims["cover"]


def cover(draft: Draft, body: Casting) -> Cover:
    """A rim, which on a small casting is the spigot, and a bearing boss if that stands proud of it."""
    dims = draft.dims
    reach = cover_reach(draft).value
    face = body.drum_width / 2
    if is_large(dims):
        return Cover(((0.85 * body.drum_diameter, (face + reach) / 2), (0.55 * body.drum_diameter, reach)))
    spigot = dims["side_spigot"].value
    spigot_end = face + dims["side_spigot_height"].value
    return Cover(((spigot, spigot_end), *([(0.75 * spigot, reach)] if reach > spigot_end else [])))


def side_threads(dims: Dimensions, side: Vec) -> tuple[Vec, ...]:
    return circle(side * (dims["side_width"] / 2), X, dims["side_circle"], round(dims["side_holes"].value))


def _support(draft: Draft, faces: list[Vec]) -> Vec | None:
    """The face that a unit with no accessory stands on: the lowest, or failing that the worm side, against a wall."""
    if draft.unit.mounting != "housing":
        return None
    return -draft.up if -draft.up in faces else -Z


def faces(draft: Draft, body: Casting, taken: tuple[Vec, ...]) -> None:
    """Every bolting face of the casting, except those whose normals an accessory has `taken`."""
    dims = draft.dims
    normals = [-Z, Z, Y, -Y]
    if is_large(dims):
        normals += [-X, X] if dims.type.stages == 1 else [-X]
    support = _support(draft, normals)
    for normal in sorted(normals, key=lambda normal: normal != support):
        use: Use = "support" if normal == support else "spare"
        if normal in taken:
            continue
        if is_large(dims):
            _corner_face(draft, body, normal, use)
        elif normal.z:
            _plate(draft, body, normal, use)
        else:
            _side_flange(draft, normal, use)
    if support and support.z:
        level = _level(dims, support)
        outline(draft, support, level, dims["housing_length"], dims["housing_width"])
        input_height(draft, support, level)
    elif support and (support.x or is_large(dims)):
        draft.note(
            "The covers or the worm's ends stand proud of the mounting face: leave an opening for them.",
            about_support=True,
        )


def _level(dims: Dimensions, normal: Vec) -> Dim:
    if normal.z:
        return dims["axis_to_top"] if normal.z > 0 else depth(dims)
    return dims["housing_length" if normal.x else "housing_width"] / 2


def _face_name(normal: Vec) -> str:
    names = {-Z: "worm-side", Z: "wheel-side", Y: "right", -Y: "left", X: "input-end", -X: "rear"}
    return f"{names[normal]} face"


def _plate(draft: Draft, body: Casting, normal: Vec, use: Use) -> None:
    dims = draft.dims
    half = Vec(body.length / 2, body.width / 2, 0)
    level = _level(dims, normal)
    pad = Box(normal * level - half, normal * (level.value - body.pad_thickness) + half)
    spans = (Span.centred(X, dims["pitch_x"]), Span.centred(Y, dims["pitch_y"]))
    thread = Hole(ORIGIN, dims["thread"], dims["thread_depth"], tapped=True)
    draft.rectangle(_face_name(normal), normal, level, spans, thread, (pad,), use)


def _side_flange(draft: Draft, normal: Vec, use: Use) -> None:
    dims = draft.dims
    level = dims["side_width"] / 2
    flange = Flange(dims["side_diameter"], dims["side_circle"], dims["side_spigot"], dims["side_spigot_height"])
    holes = tuple(Hole(at, dims["side_thread"], dims["side_thread_depth"], True) for at in side_threads(dims, normal))
    draft.flange(f"{'right' if normal.y > 0 else 'left'} flange", normal * level, normal, flange, holes, use)
    if use == "support":
        draft.measure("mounting face", level, ORIGIN, normal * level + Z * (flange.outer_diameter / 2), Y)
    elif draft.unit.mounting == "housing" and normal == draft.side:
        draft.diameter("side bolt circle", flange.bolt_circle, normal * level, Z)


def _corner_face(draft: Draft, body: Casting, normal: Vec, use: Use) -> None:
    dims = draft.dims
    leg = body.pad_length or 0
    thickness = body.pad_thickness

    def upright(pitch: Dim) -> Span:  # centred on the casting's height, not on the output axis
        return Span(Z, (pitch + depth(dims) - dims["axis_to_top"]) / 2, pitch)

    if normal.y:
        spans = (Span.centred(X, dims["side_pitch_x"]), upright(dims["side_pitch_z"]))
        hole = Hole(ORIGIN, dims["side_thread"], dims["side_thread_depth"], tapped=True)
    else:
        along = Span.centred(X, dims["pitch_x"]) if normal.z else upright(dims["end_pitch"])
        spans = (along, Span.centred(Y, dims["pitch_y"]))
        hole = Hole(ORIGIN, dims["hole"], dims["pad_thickness"])
    pads = []
    for sx in (-1, 1):
        for z, sz in ((-body.bottom, -1), (body.top, 1)):
            if sx * normal.x < 0 or sz * normal.z < 0:
                continue
            corner = Vec(sx * body.length / 2, body.width / 2 * (normal.y or 1), z)
            legs = [] if normal.x else [(leg, thickness)]
            if not normal.z:
                legs.append((thickness, leg))
            through = hole.depth.value * normal.y or body.width
            pads += [Box(corner, corner - Vec(sx * dx, through, sz * dz)) for dx, dz in legs]
    draft.rectangle(_face_name(normal), normal, _level(dims, normal), spans, hole, tuple(pads), use)


def outline(draft: Draft, normal: Vec, level: Dim, length: Dim, width: Dim) -> None:
    """The size of a sole that is centred under, or over, the output axis."""
    corner = normal * level - X * (length / 2) - Y * (width / 2)
    draft.measure("base length", length, corner, corner + X * length, X, BOTH_SHEETS, interface=False)
    draft.measure("base width", width, corner, corner + Y * width, Y, BOTH_SHEETS, interface=False)


def input_height(draft: Draft, normal: Vec, level: Dim, printed: Dim | None = None) -> None:
    """The input axis above a sole that lies `level` from the output axis."""
    dims = draft.dims
    two = draft.dims.type.stages > 1
    drop = dims["input_drop" if two else "centre_distance"]
    height = level + drop if normal.z > 0 else printed or dims["input_height" if two else "worm_to_face"]
    edge = normal * level + X * (dims["housing_length"] / 2)
    axis = Vec(dims["first_offset"].value if two else edge.x, 0, -drop.value)
    draft.measure("input height", height, edge, axis, Z)
