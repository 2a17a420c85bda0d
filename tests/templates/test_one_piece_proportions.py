"""A size whose printed figures agree with one another is built, whatever its proportions and however few they are."""

import random
import shutil
from contextlib import suppress
from functools import cache
from operator import sub

import pytest

from geargeom.catalog.registry import open_catalogs
from geargeom.errors import NotOffered
from geargeom.plugins import template_module
from geargeom.spec.dimensions import Confirmed, Dimensions
from geargeom.spec.make import band_of, find_unit, make_spec, type_of, variants
from geargeom.spec.values import X, Y
from geargeom.templates.one_piece.body import Turned
from support.editing import EXAMPLE, read, write
from support.model_faults import faults_of
from support.one_piece import ONE_PIECE, examples

SPREAD = 1.3
STOCK = ("flange_holes", "side_holes")
TOGETHER = ("flange_diameter", "flange_circle", "flange_spigot", "flange_recess", "flange_hole")
OPTIONAL = """base_width foot_thickness hole_depth input_drop input_height disc_seat_bore entry_bore flange_holes
flange_shoulder side_circle side_thread side_holes eye_offset eye_width adapter_length motor_box_reach motor_mass
fan_opening fan_input_shoulder fan_input_length mass oil lug_thickness dipstick_room"""


def agree(size, family):
    """Whether these figures could be those of a real unit. No part of ours is in this."""

    def rising(*roles):
        values = [size[role] if isinstance(role, str) else role for role in roles if role in size or role != str(role)]
        return values == sorted(set(values))

    length = size["housing_length"]
    half = size["housing_width"] / 2
    top = size["height"] - size["axis_height"]
    rear = size.get("rear_end", length / 2)
    front = length if family == "inline" else length - rear
    around = min(top, size["axis_height"], half if family == "inline" else min(rear, front))
    face = half if family in ("industrial", "shaft-mounted") else front
    hole = size.get("hole_diameter", 0)
    side_holes = size.get("side_circle", 0) + 2 * size.get("side_thread", 0)
    return all(
        (
            all(rising(role, 1.2 * around) for role in ("output_diameter", "bore", "entry_bore")),
            all(rising(half, role) for role in ("shoulder", "flange_face", "flange_shoulder")),
            rising("shoulder", "disc_end"),
            rising("disc_seat_bore", "entry_bore"),
            rising("centre_distance", 0.9 * (top if family == "square-worm" else front)),
            all(rising(face, role) for role in ("input_shoulder", "motor_face")),
            rising(size.get("hole_span_across", 0) + 1.5 * hole, "base_width"),
            rising(size.get("motor_diameter", 0) / 2, "motor_box_reach"),
            rising(1.5 * size.get("bore", 0), "side_circle") and side_holes < 2 * around,
        )
    )


@cache
def forms_of(name):
    """With those of the reducer that a gearmotor is also sold as."""
    own = type_of(examples(), find_unit(examples(), name))
    alike = [one for one in own.catalog.types.values() if one.template == own.template]
    return [unit for one in alike for unit in variants(one, name.split()[1])]


def reshaped(name, seed, forms=None):
    """A form of the unit, and other figures for all that it reads."""
    chance = random.Random(f"{name} {seed}")
    unit = chance.choice(forms or forms_of(name))
    unit_type = type_of(examples(), unit)
    dims = Dimensions(unit_type, unit.size, band_of(unit_type, unit.size, unit.ratio))
    template_module(unit_type.template, "spec").make_spec(unit, dims)
    cells = {cell.legend.role: (letter, dim.value) for letter, (cell, dim) in dims.read.items()}
    while True:
        factors = {role: SPREAD ** chance.uniform(-1, 1) for role in cells}
        factors |= dict.fromkeys(TOGETHER, SPREAD ** chance.uniform(-1, 1)) | dict.fromkeys(STOCK, 1)
        size = {role: max(1, round(value * factors[role])) for role, (_, value) in cells.items()}
        if agree(size, unit_type.template):
            return unit, Confirmed({cells[role][0]: value for role, value in size.items()}, "a test")


def specs(name, seeds):
    """Only two printed parts that collide may refuse a form, and that is said of an option."""
    for seed in seeds:
        with suppress(NotOffered):
            yield seed, make_spec(examples(), *reshaped(name, seed))


@pytest.mark.parametrize("name", ONE_PIECE.values())
def test_no_size_is_refused_over_a_part_of_ours(name):
    assert len(list(specs(name, range(25)))) >= 22


def printed_box(unit, figures):
    """From the table's letters: the length, the height, and across the output the width to the shoulders."""
    size = figures.values
    low = -size["h"]
    high = size["H"] + low
    if unit.type.startswith("HI"):
        half = max(size["W"], size.get("Wb", 0)) / 2
        return (-half, -size["L"], low), (half, 0, high)
    rear = size.get("e", size["L"] / 2)
    return (-rear, -size["G"], low), (size["L"] - rear, size["G"], high)


@pytest.mark.parametrize("name", ONE_PIECE.values())
def test_nothing_of_ours_passes_the_printed_box(name):
    """In the forms that have no flange, arm or motor, whose own sizes are printed. An input's nose runs to its own."""
    plain = [unit for unit in forms_of(name) if (unit.mounting, unit.input) == ("foot", "shaft")]
    passing = []
    for seed in range(12):
        unit, figures = reshaped(name, seed, plain)
        spec = make_spec(examples(), unit, figures).unturned()
        low, high = printed_box(unit, figures)
        (feet,) = (mount for mount in spec.interface.mounts if mount.pads)
        rims = [hole.centre + way * (1.6 * hole.diameter.value) for hole in feet.holes for way in (X, -X, Y, -Y)]
        low = list(map(min, low, *(rim.xyz for rim in rims)))  # a printed hole needs its foot
        high = list(map(max, high, *(rim.xyz for rim in rims)))
        nose = spec.interface.shaft("input")
        for blank in (blank for piece in spec.body.pieces for blank in piece.blanks):
            box = blank.bounds
            past = max(*map(sub, low, box.low.xyz), *map(sub, box.high.xyz, high))
            if past > 1e-6 and not (isinstance(blank, Turned) and blank.direction == nose.direction):
                passing.append((seed, round(past, 1), blank))
    assert passing == []


@pytest.mark.sweep
@pytest.mark.parametrize("name", ONE_PIECE.values())
def test_odd_proportions_make_true_models(name):
    assert {seed: faults for seed, spec in specs(name, range(4)) if (faults := list(faults_of(spec)))} == {}


@pytest.fixture(scope="module")
def sparse(tmp_path_factory):
    folder = shutil.copytree(EXAMPLE / "halcyon", tmp_path_factory.mktemp("catalogs") / "halcyon")
    write(folder, "legend", [row for row in read(folder, "legend") if row[2] not in OPTIONAL.split()])
    return open_catalogs(folder.parent)


@pytest.mark.parametrize("name", ONE_PIECE.values())
def test_the_interface_and_the_overall_sizes_are_enough(sparse, name):
    unit = find_unit(sparse, name)
    built = [make_spec(sparse, one) for one in variants(type_of(sparse, unit), unit.size)]
    assert {spec.unit.mounting for spec in built} == set(type_of(sparse, unit).mountings)
    thicknesses = {mount.holes[0].depth.grade for spec in built for mount in spec.interface.mounts}
    assert thicknesses == {"assumed"}
